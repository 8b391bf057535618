//! Indices and exponents that grow evenly, such as 2n + 1, floor(n/2) and n mod 3.

use dashu_int::ops::DivRemEuclid;
use linrec_poly::Integer;
use linrec_syntax::constant::Affine;

/// A function g on the integers with g(n + period) = g(n) + rise, after a transient.
#[derive(Clone, Debug)]
pub(crate) struct Staircase {
    pub(crate) first: Integer,
    /// From g(first) on, through the transient and one period.
    pub(crate) values: Vec<Integer>,
    pub(crate) transient: usize,
    pub(crate) rise: Integer,
    /// Whether the pattern also holds before `first`.
    pub(crate) has_past: bool,
}

impl From<Affine> for Staircase {
    fn from(Affine { slope, intercept, .. }: Affine) -> Self {
        Self {
            first: Integer::ZERO,
            values: vec![intercept],
            transient: 0,
            rise: slope,
            has_past: true,
        }
    }
}

impl Staircase {
    /// n + places.
    pub(crate) fn shift(places: Integer) -> Self {
        Affine { slope: Integer::ONE, intercept: places, terms: Vec::new() }.into()
    }

    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }

    pub(crate) fn period(&self) -> usize {
        self.len() - self.transient
    }

    pub(crate) fn at(&self, index: &Integer) -> Integer {
        let position = index - &self.first;
        if let Ok(early) = usize::try_from(&position)
            && early < self.transient
        {
            return self.values[early].clone();
        }
        let (periods, phase) =
            (position - self.transient).div_rem_euclid(Integer::from(self.period()));
        &self.values[self.transient + usize::try_from(phase).unwrap_or(0)] + periods * &self.rise
    }

    /// The least value from the index `from` on. `None` if the values fall without end.
    pub(crate) fn least(&self, from: &Integer) -> Option<Integer> {
        (0..self.len())
            .map(|step| self.at(&(from + step)))
            .min()
            .filter(|_| self.rise >= Integer::ZERO)
    }
}
