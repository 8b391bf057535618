//! The scalar rule of a sequence, as people write it.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};

use linrec::{Integer, Integers, Options, Poly, Rational};

use crate::arithmetic::Exact;
use crate::definition::{Holonomic, Polynomial, Reading, Step};
use crate::quotient::{Quotient, whole};
use crate::rule::Rule;
use crate::system::polynomials::Factored;

/// The most that the dimension times the degree of an entry may be in the elimination, which then
/// takes about a second.
const MAX_SIZE: usize = 600;

/// The most early terms that a rule is checked on.
const MAX_EARLY: usize = 64;

/// A term that a rule needs is computed up to this far past the start.
const FARTHEST_VALUE: usize = 1 << 12;

/// A sequence as a rule in its own terms alone.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scalar {
    /// The rule. One of lower order may exist.
    pub rule: Rule,
    /// The first index at which it is applied.
    pub from: Integer,
    /// The indices from there on at which its leading coefficient is 0.
    pub singular: Vec<Integer>,
    /// The terms that it does not give, each after its index. They are `None` if one is not at hand.
    pub values: Option<Vec<(Integer, Rational)>>,
    /// The least index at which it may be undone, if there is one.
    bound: Option<Integer>,
}

impl Scalar {
    /// The rule and its values, as a formula.
    pub fn formula(&self) -> Option<String> {
        let values =
            self.values.as_ref()?.iter().map(|(index, value)| format!(", a({index}) = {value}"));
        let bound = self.bound.as_ref().map(|bound| format!(" for n >= {bound}"));
        Some([self.rule.to_string()].into_iter().chain(bound).chain(values).collect())
    }
}

impl Holonomic {
    /// Its terms from the index `first` on by a scalar rule, unless that is too large to derive.
    pub fn scalar(&self, first: &Integer) -> Option<Scalar> {
        let start = self.start().0;
        let (rule, mut from) = match self.companion_rule() {
            Some(rule) => (rule, start + 1_u8),
            None => {
                let mut rule = self.eliminated()?;
                // The relation holds from the start on, even if its first terms have no weight in it.
                let from = start + rule.coefficients.len() - 1_u8;
                rule.coefficients.truncate(rule.order() + 1);
                (rule, from)
            }
        };
        let order = rule.order();
        for _ in 0..MAX_EARLY {
            if &from - order <= *self.offset() || !self.obeys(&rule, &(&from - 1_u8)) {
                break;
            }
            from -= 1_u8;
        }
        let zeros = Factored::new(&rule.coefficients[0]).ok()?;
        let singular: BTreeSet<_> = zeros.integer_roots().filter(|zero| *zero >= from).collect();
        let end = self.singular_index().ok()?;
        let is_reached = |index: &&Integer| end.as_ref().is_none_or(|end| *index < end);
        let later = self.listed.range(start + 1_u8..).map(|(index, _)| index);
        let mut indices: BTreeSet<_> =
            singular.iter().chain(later).filter(is_reached).cloned().collect();
        let is_near = |index: &Integer| {
            self.listed.contains_key(index) || index - start < FARTHEST_VALUE.into()
        };
        let count = usize::try_from(&from - first)
            .ok()
            .filter(|_| first == self.offset() && indices.iter().all(is_near));
        let values = count.and_then(|count| {
            indices.extend((0..count).map(|step| first + step));
            let indices = Vec::from_iter(indices);
            let terms = self.terms_at(&indices, &Exact, &Options::default()).ok()?;
            Some(indices.into_iter().zip(terms).collect())
        });
        let bound = self
            .lower_bound()
            .map(|lowest| if lowest < first { lowest + order } else { from.clone() });
        Some(Scalar { rule, from, singular: Vec::from_iter(singular), values, bound })
    }

    /// Whether the rule gives the term at this index.
    fn obeys(&self, Rule { coefficients, forcing }: &Rule, index: &Integer) -> bool {
        let indices: Vec<_> = (0..coefficients.len()).map(|lag| index - lag).collect();
        self.terms_at(&indices, &Exact, &Options::default()).is_ok_and(|terms| {
            let sum: Rational =
                terms.iter().zip(coefficients).map(|(a, p)| a * p.eval(index)).sum();
            sum == whole(forcing.eval(index)) && !coefficients[0].eval(index).is_zero()
        })
    }

    /// Whether component `row` is the earlier value of component `column`.
    fn copies(&self, row: usize, column: usize) -> bool {
        let Step { matrix, denominator } = self.step();
        let is_due =
            |(j, p): (usize, &Polynomial)| if j == column { p == denominator } else { p.is_zero() };
        matrix[row].iter().enumerate().all(is_due)
    }

    /// The rule that [`from_rule`](Self::from_rule) made the step of.
    fn companion_rule(&self) -> Option<Rule> {
        let order = self.dimension().checked_sub(1).filter(|&order| order > 0)?;
        let is_companion = *self.reading() == Reading::component(0, order + 1)
            && (1..order).all(|row| self.copies(row, row - 1))
            && self.copies(order, order)
            && self.start().1[order] == whole(1);
        let Step { matrix, denominator } = self.step();
        let earlier = matrix[0][..order].iter().map(|p| -p);
        let coefficients = [denominator.clone()].into_iter().chain(earlier).collect();
        is_companion.then(|| Rule { coefficients, forcing: matrix[0][order].clone() })
    }

    /// The first linear relation among a(n), a(n + 1) and so on, as forms in the state at n.
    fn eliminated(&self) -> Option<Rule> {
        let (size, zero) = (self.dimension(), Quotient::number(0));
        let over = |row: &[Polynomial], denominator: &Polynomial| {
            let scale = Quotient::from(denominator).inverse().expect("no denominator is 0");
            row.iter().map(|p| &Quotient::from(p) * &scale).collect::<Vec<_>>()
        };
        let step: Vec<_> =
            self.step().matrix.iter().map(|row| over(row, &self.step().denominator)).collect();
        let mut form = over(&self.reading().weights, &self.reading().denominator);
        // Each has its pivot, and after the form its weights of the terms.
        let mut reduced: Vec<(usize, Vec<Quotient>)> = Vec::new();
        for order in 0..=size {
            let mut row = [form.clone(), vec![zero.clone(); size + 1]].concat();
            row[size + order] = Quotient::number(1);
            for (pivot, earlier) in &reduced {
                let factor = -&(&row[*pivot] * &earlier[*pivot].inverse()?);
                row = row.iter().zip(earlier).map(|(a, b)| a + &(&factor * b)).collect();
                row.iter().all(|entry| entry.degree() * size <= MAX_SIZE).then_some(())?;
            }
            // What stays in the constant components is the forcing term.
            if let Some(pivot) = (0..size).find(|&i| !row[i].is_zero() && !self.copies(i, i)) {
                reduced.push((pivot, row));
                let column = |j| {
                    form.iter()
                        .zip(&step)
                        .fold(zero.clone(), |sum, (w, row): (_, &Vec<_>)| &sum + &(w * &row[j]))
                };
                form = (0..size).map(|j| column(j).shifted(1)).collect();
                continue;
            }
            let parts =
                row.iter().zip(self.start().1).map(|(w, c)| w * &Quotient::constant(c.clone()));
            let forcing = parts.fold(zero.clone(), |sum, part| &sum + &part);
            let all: Vec<_> = row[size..=size + order].iter().rev().chain([&forcing]).collect();
            let back = -Integer::from(order);
            let mut coefficients: Vec<_> =
                Quotient::cleared(&all).0.iter().map(|p| p.taylor_shift(&back)).collect();
            let forcing = coefficients.pop()?;
            return Some(Rule { coefficients, forcing });
        }
        None
    }
}

impl Rule {
    /// How many earlier terms it reaches back.
    pub fn order(&self) -> usize {
        self.coefficients.iter().rposition(|p| !p.is_zero()).unwrap_or(0)
    }

    /// The highest degree of its coefficients.
    pub fn degree(&self) -> usize {
        self.coefficients.iter().filter_map(Poly::degree).max().unwrap_or(0)
    }
}

/// Such as `(n+2)*a(n) = (2*n+1)*a(n-1) + 3*(n-1)*a(n-2)`, with the coefficients in their factors.
impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let zero = Poly::zero(&Integers);
        let (leading, earlier) = self.coefficients.split_first().unwrap_or((&zero, &[]));
        let terms =
            earlier.iter().zip(1..).map(|(p, lag)| product(&-p, Some(format!("a(n-{lag})"))));
        let right: Vec<_> = terms.chain([product(&self.forcing, None)]).flatten().collect();
        let right =
            if right.is_empty() { "0".to_owned() } else { right.join(" + ").replace("+ -", "- ") };
        write!(
            f,
            "{} = {right}",
            product(leading, Some("a(n)".to_owned())).unwrap_or("0".to_owned())
        )
    }
}

/// A polynomial in its factors, times a term. It is `None` for 0.
fn product(p: &Polynomial, term: Option<String>) -> Option<String> {
    let Factored { content, mut powers } = Factored::new(p).ok()?;
    powers.sort_by_key(|(base, _)| !base.coeff(0).is_zero());
    let power = |(base, exponent): &(Polynomial, usize)| {
        let base = base.to_text("n", ToString::to_string);
        let base = if base == "n" { base } else { format!("({base})") };
        if *exponent == 1 { base } else { format!("{base}^{exponent}") }
    };
    let factors = powers.iter().map(power).chain(term).collect::<Vec<_>>().join("*");
    Some(match content.to_string() {
        number if factors.is_empty() => number,
        number if number == "1" => factors,
        number if number == "-1" => format!("-{factors}"),
        number => format!("{number}*{factors}"),
    })
}
