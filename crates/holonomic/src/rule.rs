//! Sequences from a scalar rule, by its companion matrix.

use linrec::{Integer, Integers, IntoInteger, Poly, Rational};

use crate::definition::{Holonomic, Patch, Polynomial, Reading, Side, Step};
use crate::error::Error;
use crate::system::polynomials::reflected;

/// The rule p₀(n)·a(n) + p₁(n)·a(n−1) + … + pᵣ(n)·a(n−r) = f(n).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// p₀, …, pᵣ.
    pub coefficients: Vec<Polynomial>,
    /// f.
    pub forcing: Polynomial,
}

impl Rule {
    /// The rule with these coefficients and f = 0.
    pub fn homogeneous(coefficients: Vec<Polynomial>) -> Self {
        Self { coefficients, forcing: Poly::zero(&Integers) }
    }

    /// The side whose state is a(n), …, a(n−r+1), 1, from the r `terms` in that order.
    fn side<'a>(&self, start: Integer, terms: impl Iterator<Item = &'a Rational>) -> Side {
        let (leading, order) = (&self.coefficients[0], self.coefficients.len() - 1);
        let mut matrix = vec![vec![Poly::zero(&Integers); order + 1]; order + 1];
        let mut reading = Reading::component(0, order + 1);
        let mut denominator = leading.clone();
        if order == 0 {
            let weights = vec![self.forcing.clone()];
            reading = Reading { weights, denominator };
            denominator = Poly::one(&Integers);
        }
        matrix[0] = self.coefficients[1..].iter().map(|p| -p).collect();
        matrix[0].push(self.forcing.clone());
        (1..order).for_each(|row| matrix[row][row - 1] = denominator.clone());
        matrix[order][order] = denominator.clone();
        let state = terms.take(order).cloned().chain([Integer::ONE.into()]).collect();
        Side::new(Step { matrix, denominator }, reading, start, state)
    }

    /// The rule of b(n) = a(−n).
    fn mirrored(&self) -> Self {
        let order = Integer::from(self.coefficients.len() - 1);
        let coefficients = self.coefficients.iter().rev().map(|p| reflected(p, &order)).collect();
        Self { coefficients, forcing: reflected(&self.forcing, &order) }
    }
}

impl Holonomic {
    /// The sequence that has the `initial` terms from `offset` on, and then follows `rule`. Each of
    /// the `later` terms, an index and a value, stands in place of what the rule gives there, as a
    /// singular index needs. The sequence runs backwards by the same rule.
    ///
    /// # Errors
    /// [`linrec::Error::TooFewInitialTerms`], and [`Error::Malformed`] if p₀ is the zero polynomial or
    /// a later term is not later.
    pub fn from_rule(
        rule: &Rule,
        offset: impl IntoInteger,
        initial: Vec<Rational>,
        later: impl IntoIterator<Item = (Integer, Rational)>,
    ) -> Result<Self, Error> {
        if rule.coefficients.first().is_none_or(Poly::is_zero) {
            return Err(Error::Malformed("the coefficient of a(n) is 0 at every index"));
        }
        let order = rule.coefficients.iter().rposition(|p| !p.is_zero()).unwrap_or(0);
        let rule = Rule { coefficients: rule.coefficients[..=order].to_vec(), ..rule.clone() };
        let (offset, found) = (offset.into_integer(), initial.len());
        if found < order {
            return Err(linrec::Error::TooFewInitialTerms { order, found }.into());
        }
        let future = rule.side(&offset + found.max(1) - 1_u8, initial.iter().rev());
        let past = Some(rule.mirrored().side(-&offset, initial.iter()).mirrored());
        let listed = initial.into_iter().enumerate().map(|(i, term)| (&offset + i, term)).collect();
        let mut sequence = Self { future, past, listed, offset, lowest: None };
        for (index, value) in later {
            if order > 0 {
                let entry = |is_one: bool| Rational::from(Integer::from(is_one));
                let source = |row: usize| if row == order { Some(row) } else { row.checked_sub(1) };
                let row = |i| (0..=order).map(|j| entry(source(i) == Some(j))).collect();
                let mut constant = vec![entry(false); order + 1];
                constant[0] = value.clone();
                let patch = Patch { matrix: (0..=order).map(row).collect(), constant };
                sequence = sequence.with_patch(&index, patch)?;
            }
            sequence = sequence.with_term(index, value);
        }
        Ok(sequence)
    }
}
