//! The state of a sequence: the monomials of its form, and all that their steps lead to.

use linrec::{Integer, Integers, Poly, Rational};

use super::compiler::Compiler;
use super::form::{Form, Monomial, Origin, checked, number_power, raised};
use super::line::Line;
use super::obstacle::{MAX_DEGREE, MAX_DIMENSION, Obstacle, Result};
use crate::definition::{Polynomial, Reading, Step};
use crate::quotient::Quotient;

/// The weights of some components.
type Row = Vec<(usize, Quotient)>;

pub(super) struct Closure {
    /// Each is its monomial at the indices with its residue, and 0 at the others.
    pub(super) components: Vec<(usize, Monomial)>,
    /// The first so many are the state. The others only must have values.
    pub(super) dimension: usize,
    pub(super) step: Step,
    pub(super) reading: Reading,
    /// The indices at which the text divides by zero in a term, and in a step.
    pub(super) poles: Vec<Integer>,
    pub(super) singular: Vec<Integer>,
}

impl Compiler<'_> {
    pub(super) fn closure(&mut self, sequence: usize) -> Result<Closure> {
        let (mut components, mut weights) = (Vec::new(), Vec::new());
        for residue in 0..self.period {
            self.residue = residue;
            let form = self.named_term(sequence, &Line::index())?;
            weights.extend(row_of(form, residue, &mut components)?);
        }
        let mut poles = std::mem::take(&mut self.holes);
        self.sources.start_stepping();
        let mut rows = Vec::new();
        self.explore(&mut components, &mut rows)?;
        let dimension = components.len();
        while let Some((residue, watched)) = self.watched.pop() {
            row_of(Form::term(watched, Quotient::number(1)), residue, &mut components)?;
            self.explore(&mut components, &mut rows)?;
        }
        let mut singular: Vec<_> = self.holes.iter().map(|hole| hole + 1_u8).collect();
        if self.is_one_sided {
            poles.retain(|index| *index >= self.valid_from);
            singular.retain(|index| *index > self.valid_from);
        }
        let (matrix, denominator) = cleared(&rows[..dimension], dimension, &singular)?;
        let step = Step { matrix, denominator };
        let (mut weights, denominator) = cleared(&[weights], dimension, &poles)?;
        let reading = Reading { weights: weights.remove(0), denominator };
        Ok(Closure { components, dimension, step, reading, poles, singular })
    }

    /// Adds the step of each component that has none yet.
    fn explore(
        &mut self,
        components: &mut Vec<(usize, Monomial)>,
        rows: &mut Vec<Row>,
    ) -> Result<()> {
        while let Some((residue, monomial)) = components.get(rows.len()).cloned() {
            self.residue = (residue + self.period - 1) % self.period;
            let row = row_of(self.next(&monomial)?, self.residue, components)?;
            rows.push(row.into_iter().map(|(place, weight)| (place, weight.shifted(-1))).collect());
        }
        Ok(())
    }

    /// A monomial at n + 1.
    fn next(&mut self, Monomial { base, powers }: &Monomial) -> Result<Form> {
        let start = Form::term(Monomial::geometric(base.clone()), Quotient::constant(base.clone()));
        powers.iter().try_fold(start, |product, (atom, exponent)| {
            let next = match &atom.origin {
                Origin::Product(product) => self.next_product(product, &atom.at)?,
                Origin::Sequence(place) => self.term(*place, &(&atom.at + &atom.at.slope))?,
            };
            let power = self.raised(next, *exponent)?;
            self.times(&product, &power)
        })
    }

    /// The exact state at an index.
    pub(super) fn state(&self, closure: &Closure, index: &Integer) -> Result<Vec<Rational>> {
        let component = |(residue, Monomial { base, powers }): &(usize, Monomial)| {
            if !self.has_residue(index, *residue) {
                return Ok(Rational::default());
            }
            powers.iter().try_fold(number_power(base, index)?, |product, (atom, exponent)| {
                let at = atom.at.at(index).to_integer();
                let value = match &atom.origin {
                    Origin::Product(product) => product.value(&at)?,
                    Origin::Sequence(place) => self.value(*place, &at)?,
                };
                Ok(match exponent {
                    1 => product * value,
                    _ => {
                        product * raised(&Quotient::constant(value), *exponent)?.numerator.coeff(0)
                    }
                })
            })
        };
        let mut state = closure.components.iter().map(component).collect::<Result<Vec<_>>>()?;
        state.truncate(closure.dimension);
        Ok(state)
    }
}

/// A form in terms of the components, to which it adds those that are missing.
fn row_of(form: Form, residue: usize, components: &mut Vec<(usize, Monomial)>) -> Result<Row> {
    let mut row = Vec::new();
    for (monomial, weight) in form.0 {
        let of_class = components.iter().enumerate().filter(|(_, (own, _))| *own == residue);
        let similar =
            of_class.filter_map(|(place, (_, own))| Some((place, monomial.over(own)?))).next();
        row.push(match similar {
            Some((place, ratio)) => (place, checked(&weight * &ratio)?),
            None if components.len() == MAX_DIMENSION => return Err(Obstacle::Size),
            None => {
                components.push((residue, monomial));
                (components.len() - 1, weight)
            }
        });
    }
    Ok(row)
}

/// The matrix of some rows over a common denominator, which is 0 at each of the `holes`.
fn cleared(
    rows: &[Row],
    width: usize,
    holes: &[Integer],
) -> Result<(Vec<Vec<Polynomial>>, Polynomial)> {
    let weights: Vec<_> = rows.iter().flatten().map(|(_, weight)| weight).collect();
    let (numerators, denominator) = Quotient::cleared(&weights);
    let mut lost = Poly::one(&Integers);
    for hole in holes {
        if !(denominator.eval(hole) * lost.eval(hole)).is_zero() {
            lost *= Poly::new(&Integers, vec![-hole, Integer::ONE]);
        }
    }
    let mut matrix = vec![vec![Poly::zero(&Integers); width]; rows.len()];
    let places = rows.iter().enumerate().flat_map(|(i, row)| row.iter().map(move |(j, _)| (i, *j)));
    for ((i, j), numerator) in places.zip(numerators) {
        matrix[i][j] += numerator * &lost;
    }
    let denominator = denominator * lost;
    if denominator.degree() > Some(MAX_DEGREE) {
        Err(Obstacle::Size)
    } else {
        Ok((matrix, denominator))
    }
}
