//! Subsequences a(stride·n + start), in which roots whose ratio is a root of unity become one.
//!
//! Such roots can cancel there, as in 2ⁿ + (−2)ⁿ + 1 at odd n.

use linrec_poly::rational::{self, word_primes};
use linrec_poly::{Integer, Poly, Rational, ResidueRing, Ring, minimal_polynomial};
use num_integer::Integer as _;

use super::sequence::{ExactRule, ExactSequence};
use crate::error::Error;
use crate::options::Options;

impl ExactSequence {
    /// The greatest common divisor of the lags.
    fn common_lag(&self) -> usize {
        let lags = self.rule.q.iter().enumerate().filter(|(_, c)| !c.is_zero());
        lags.fold(0, |common, (lag, _)| common.gcd(&lag))
    }

    /// A k for which two roots have the same k-th power: a divisor of all lags, or else the least up to
    /// `longest`, as far as a prime can tell. The recurrence must be the shortest.
    pub(crate) fn merging_stride(
        &self,
        longest: usize,
        options: &Options,
    ) -> Result<Option<usize>, Error> {
        if let lag @ 2.. = self.common_lag() {
            return Ok(Some(lag));
        }
        let order = self.order();
        let series = |field: ResidueRing| {
            let image =
                |f: &[Integer]| Poly::new(&field, f.iter().map(|c| field.of_integer(c)).collect());
            let q = Some(image(&self.rule.q)).filter(|q| q.degree() == Some(order))?;
            image(self.numerator()).div_series(&q, 2 * order * longest).ok()
        };
        let Some(terms) = (longest > 1).then(|| word_primes().find_map(series)).flatten() else {
            return Ok(None);
        };
        for stride in 2..=longest {
            options.report("looking for roots that cancel", stride, longest)?;
            let section: Vec<_> = (0..2 * order).map(|n| terms.coeff(n * stride)).collect();
            if minimal_polynomial(terms.ring(), &section)?.degree() < Some(order) {
                return Ok(Some(stride));
            }
        }
        Ok(None)
    }

    /// How many of its terms determine a section.
    pub(crate) fn section_len(&self, stride: usize) -> usize {
        if stride == self.common_lag() { self.order() / stride } else { 2 * self.order() }
    }

    /// The section for each of the `starts`, which are different and below the stride.
    pub(crate) fn sections(
        &self,
        stride: usize,
        starts: &[usize],
        options: &Options,
    ) -> Result<Vec<Self>, Error> {
        let (len, mut sorted) = (self.section_len(stride), starts.to_vec());
        sorted.sort_unstable();
        let place = |n: usize| sorted.binary_search(&(n % stride));
        let end = (len - 1) * stride + sorted.last().map_or(0, |last| last + 1);
        let kept = self.walk(end, &|n| place(n).is_ok(), &|done, total| {
            options.report("taking a subsequence", done, total)
        })?;
        let unscaled = |term: &Rational| self.fraction(term.numer().clone(), term.denom().clone());
        let section = |&start: &usize| {
            let own = kept.iter().skip(place(start).unwrap_or_default()).step_by(starts.len());
            let mut terms: Vec<_> = own.map(unscaled).collect();
            let p: Vec<_> = match len < self.order() {
                true => self.rule.characteristic().into_iter().step_by(stride).collect(),
                false => rational::minimal_polynomial(&terms)?.into_coeffs(),
            };
            terms.truncate(p.len() - 1);
            Ok(Self::new(ExactRule::new(p), terms))
        };
        starts.iter().map(section).collect()
    }
}
