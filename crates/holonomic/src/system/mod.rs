//! The form of a sequence that all the methods take: a product of integer matrices.
//!
//! The state is a vector of integers whose last component is the denominator of the others, so only
//! its direction matters. A step, a patch and a forcing term are then all one kind of matrix. A
//! *place* k counts the steps from the start.

mod backwards;
pub(crate) mod hypergeometric;
pub(crate) mod polynomials;
mod sums;

use std::collections::BTreeMap;
use std::sync::OnceLock;

use linrec::{Integer, Rational};
use num_integer::Integer as _;

use self::hypergeometric::Hypergeometric;
use self::polynomials::{Factored, constant, log_size, quotient};
use crate::definition::{Polynomial, Side};
use crate::error::Error;
use crate::matrix::{Rows, Shape, map};

/// The state x(k) = H(k)·x(k−1), and the term that is read from it.
#[derive(Clone, Debug)]
pub struct System {
    /// H. Its last row has only q, on the diagonal.
    pub(crate) step: Rows<Polynomial>,
    pub(crate) denominator: Factored,
    /// Two rows, which give the numerator and the denominator of the term.
    pub(crate) reading: Rows<Polynomial>,
    /// x(0).
    pub(crate) state: Vec<Integer>,
    /// The constant matrices that replace H at some places.
    pub(crate) patches: BTreeMap<Integer, Rows<Integer>>,
    /// The first place that cannot be reached.
    pub(crate) singular: Option<Integer>,
    /// The places that have a state but no term.
    pub(crate) poles: Vec<Integer>,
    start: Integer,
    is_mirrored: bool,
    pub(crate) found: Found,
}

/// What is found out about a system when it is first needed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Found {
    shape: OnceLock<Shape>,
    hypergeometric: OnceLock<Option<Hypergeometric>>,
    /// The α and β with which the exact state at k has about α·k·log₂ k + β·k bits.
    pub(crate) growth: OnceLock<[f64; 2]>,
}

impl System {
    pub(crate) fn of_side(side: &Side) -> Result<Self, Error> {
        let (start, last) = (&side.start, side.state.len());
        let shifted = |row: &[Polynomial]| sparse(row.iter().map(|p| p.taylor_shift(start)));
        let corner = |p: &Polynomial| vec![(last, p.taylor_shift(start))];
        let mut step: Rows<_> = side.step.matrix.iter().map(|row| shifted(row)).collect();
        step.push(corner(&side.step.denominator));
        let reading = vec![shifted(&side.reading.weights), corner(&side.reading.denominator)];
        let mut patches = BTreeMap::new();
        for (index, patch) in &side.patches {
            let mut entries = Vec::new();
            for (row, constant) in patch.matrix.iter().zip(&patch.constant) {
                entries.extend(row.iter().chain([constant]).cloned());
            }
            let entries = cleared(&entries);
            let (denominator, entries) = entries.split_last().expect("it has a denominator");
            let row = |row: &[Integer]| {
                row.iter().cloned().enumerate().filter(|(_, c)| !c.is_zero()).collect()
            };
            let mut rows: Rows<_> = entries.chunks(last + 1).map(row).collect();
            rows.push(vec![(last, denominator.clone())]);
            patches.insert(index - start, rows);
        }
        let denominator = Factored::new(&step[last][0].1)?;
        let is_open = |k: &Integer| *k > Integer::ZERO && !patches.contains_key(k);
        let singular = denominator.integer_roots().filter(is_open).min();
        let poles = Factored::new(&reading[1][0].1)?.integer_roots().collect();
        let (state, start, is_mirrored) = (cleared(&side.state), start.clone(), side.is_mirrored);
        let found = Found::default();
        Ok(Self {
            step,
            denominator,
            reading,
            state,
            patches,
            singular,
            poles,
            start,
            is_mirrored,
            found,
        }
        .simplified())
    }

    /// The number of components, with the denominator.
    pub(crate) fn size(&self) -> usize {
        self.state.len()
    }

    pub(crate) fn shape(&self) -> Shape {
        *self.found.shape.get_or_init(|| Shape::of(&self.step))
    }

    /// About how many bits one step near `place` adds to a product of steps.
    pub(crate) fn step_bits(&self, place: &Integer) -> f64 {
        self.step.iter().flatten().map(|(_, p)| log_size(p, place)).fold(1.0, f64::max)
    }

    /// The last place up to `limit` that steps without a patch lead to from `place`.
    pub(crate) fn unpatched_until(&self, place: &Integer, limit: &Integer) -> Integer {
        let patched = self.patches.range(place + 1_u8..).next().map(|(k, _)| k - 1_u8);
        patched.filter(|last| last < limit).unwrap_or_else(|| limit.clone())
    }

    /// The user's index of a place.
    pub(crate) fn index(&self, place: &Integer) -> Integer {
        if self.is_mirrored { -(&self.start + place) } else { &self.start + place }
    }

    pub(crate) fn place(&self, index: &Integer) -> Integer {
        if self.is_mirrored { -index - &self.start } else { index - &self.start }
    }

    /// Refuses the places from `first` to `last`, if one of them has no term.
    pub(crate) fn require_terms(&self, first: &Integer, last: &Integer) -> Result<(), Error> {
        if let Some(place) = self.singular.as_ref().filter(|&place| place <= last) {
            return Err(Error::Singular { index: self.index(place) });
        }
        match self.poles.iter().filter(|&place| first <= place && place <= last).min() {
            Some(place) => Err(Error::Pole { index: self.index(place) }),
            None => Ok(()),
        }
    }

    /// The matrix that leads to `place`.
    pub(crate) fn step_at(&self, place: &Integer) -> Rows<Integer> {
        self.patches.get(place).cloned().unwrap_or_else(|| map(&self.step, |p| p.eval(place)))
    }

    pub(crate) fn reading_at(&self, place: &Integer) -> Rows<Integer> {
        map(&self.reading, |p| p.eval(place))
    }

    /// The same terms from fewer components and lower degrees.
    fn simplified(mut self) -> Self {
        self.merge_constants();
        self.drop_unread();
        for i in 0..self.denominator.powers.len() {
            let base = self.denominator.powers[i].0.clone();
            while self.denominator.powers[i].1 > 0 && self.cancel(&base) {
                self.denominator.powers[i].1 -= 1;
            }
        }
        self.denominator.powers.retain(|(_, exponent)| *exponent > 0);
        let coeffs = self.step.iter().flatten().flat_map(|(_, p)| p.coeffs());
        let content = coeffs.fold(Integer::ZERO, |content, c| content.gcd(c));
        self.cancel(&constant(content.clone()));
        self.denominator.content /= content;
        self
    }

    /// Divides the step by `factor`, if that divides each entry.
    fn cancel(&mut self, factor: &Polynomial) -> bool {
        let row =
            |row: &Vec<_>| row.iter().map(|(j, p)| Some((*j, quotient(p, factor)?))).collect();
        let step: Option<Rows<_>> = self.step.iter().map(row).collect();
        step.map(|step| self.step = step).is_some()
    }

    /// Reads the denominator in place of each component that is always a whole multiple of it.
    fn merge_constants(&mut self) {
        fn is_constant<T: PartialEq>(rows: &Rows<T>, i: usize) -> bool {
            matches!(&rows[i][..], [(j, entry)] if *j == i && *entry == rows[rows.len() - 1][0].1)
        }
        let last = self.size() - 1;
        for i in 0..last {
            let (multiple, rest) = self.state[i].div_rem(&self.state[last]);
            let stays = self.patches.values().all(|rows| is_constant(rows, i));
            if !(rest.is_zero() && stays && is_constant(&self.step, i)) {
                continue;
            }
            let moved = |row: &[(usize, Polynomial)]| {
                let mut dense = vec![constant(0); last + 1];
                row.iter().for_each(|(j, p)| dense[*j] = p.clone());
                let entry = std::mem::replace(&mut dense[i], constant(0));
                dense[last] += entry.scaled(&multiple);
                sparse(dense)
            };
            self.step.iter_mut().chain(&mut self.reading).for_each(|row| *row = moved(row));
            for row in self.patches.values_mut().flatten() {
                let constants: Vec<_> = row.drain(..).map(|(j, c)| (j, constant(c))).collect();
                row.extend(moved(&constants).into_iter().map(|(j, p)| (j, p.coeff(0))));
            }
        }
    }

    /// Drops the components on which no term depends.
    fn drop_unread(&mut self) {
        let mut is_read = vec![false; self.size()];
        let mut open: Vec<_> = self.reading.iter().flatten().map(|(j, _)| *j).collect();
        while let Some(i) = open.pop() {
            if !std::mem::replace(&mut is_read[i], true) {
                open.extend(self.step[i].iter().map(|(j, _)| *j));
                open.extend(self.patches.values().flat_map(|rows| &rows[i]).map(|(j, _)| *j));
            }
        }
        fn keep<T>(items: &mut Vec<T>, is_read: &[bool]) {
            let mut flags = is_read.iter();
            items.retain(|_| flags.next() == Some(&true));
        }
        let renumber = |j: &mut usize| *j = is_read[..*j].iter().filter(|&&read| read).count();
        keep(&mut self.state, &is_read);
        keep(&mut self.step, &is_read);
        self.step.iter_mut().chain(&mut self.reading).flatten().for_each(|(j, _)| renumber(j));
        for rows in self.patches.values_mut() {
            keep(rows, &is_read);
            rows.iter_mut().flatten().for_each(|(j, _)| renumber(j));
        }
    }
}

fn sparse(row: impl IntoIterator<Item = Polynomial>) -> Vec<(usize, Polynomial)> {
    row.into_iter().enumerate().filter(|(_, p)| !p.is_zero()).collect()
}

/// The numerators over the least common denominator, and then that denominator.
fn cleared(fractions: &[Rational]) -> Vec<Integer> {
    let common = fractions.iter().fold(Integer::ONE, |common, f| common.lcm(f.denom()));
    let mut integers: Vec<_> = fractions.iter().map(|f| &common / f.denom() * f.numer()).collect();
    integers.push(common);
    integers
}
