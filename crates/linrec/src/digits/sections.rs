//! Subsequences a(stride·n + start), in which roots whose ratio is a root of unity become one.

use linrec_poly::rational::word_primes;
use linrec_poly::{Poly, Rational, Rationals, ResidueRing, minimal_polynomial};

use super::series::Series;
use crate::error::Error;
use crate::options::Options;
use crate::recurrence::Recurrence;
use crate::sequence::{Sequence, common_lag, denominator_of};

/// Strides are tried up to this many times the order and a few more, as a root of unity of degree d
/// has an order below 6d, while a section can be found from this many terms.
const STRIDES_PER_ORDER: usize = 6;
const FURTHER_STRIDES: usize = 60;
const MOST_SECTIONED_TERMS: usize = 1 << 18;

/// The most bits, by a rough bound, of the exact terms from which sections are found.
const MOST_KEPT_BITS: f64 = 1e10;

impl Series {
    /// A k for which two roots have the same k-th power, as far as a prime can tell.
    pub(super) fn merging_stride(&self, options: &Options) -> Result<Option<usize>, Error> {
        let order = self.order();
        if let lag @ 2.. = common_lag(self.denominator()) {
            return Ok(Some(lag));
        }
        let longest =
            (STRIDES_PER_ORDER * order + FURTHER_STRIDES).min(MOST_SECTIONED_TERMS / (2 * order));
        let len = 2 * order * longest;
        let reduce = |field: ResidueRing| {
            let image = |f: &Poly<Rationals>| Poly::from_coeffs(&field, f.coeffs()).ok();
            let denominator = image(self.denominator()).filter(|q| q.degree() == Some(order))?;
            image(self.numerator())?.div_series(&denominator, len).ok()
        };
        let Some(terms) = word_primes().find_map(reduce) else { return Ok(None) };
        for stride in 2..=longest {
            options.report("looking for roots that cancel", stride, longest)?;
            let section: Vec<_> = (0..2 * order).map(|n| terms.coeff(n * stride)).collect();
            if minimal_polynomial(terms.ring(), &section)?.degree() < Some(order) {
                return Ok(Some(stride));
            }
        }
        Ok(None)
    }

    /// The section for each of the `starts`, which are different and below the stride, unless their
    /// first terms are too long.
    pub(super) fn sections(
        &self,
        stride: usize,
        starts: &[usize],
        options: &Options,
    ) -> Result<Option<Vec<Self>>, Error> {
        let (order, denominator) = (self.order(), self.denominator());
        let each = 2 * if stride == common_lag(denominator) { order / stride } else { order };
        let len = each * stride;
        if (each * starts.len()) as f64 * len as f64 * self.bits_per_step() as f64 > MOST_KEPT_BITS
        {
            return Ok(None);
        }
        let rule = Recurrence::from_characteristic(denominator_of(denominator))?;
        let initial = self.numerator().div_series(denominator, order)?.into_padded(order);
        let mut kept = vec![Vec::new(); starts.len()];
        for (n, term) in Sequence::new(rule, initial)?.terms().take(len).enumerate() {
            options.report("taking a subsequence", n, len)?;
            if let Some(place) = starts.iter().position(|&start| start == n % stride) {
                kept[place].push(term);
            }
        }
        let section = |terms: Vec<Rational>| {
            let characteristic = minimal_polynomial(&Rationals, &terms)?;
            Self::of(&characteristic, &terms[..characteristic.coeffs().len() - 1])
        };
        kept.into_iter().map(section).collect::<Result<_, _>>().map(Some)
    }
}
