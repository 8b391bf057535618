//! What the packed ladder costs, in the planner's nanoseconds.

use crate::binary::middle::MiddleShape;
use crate::binary::stencil::shift_time;
use crate::simd::CarrylessUnit;
use crate::thresholds::BINARY_HEAD_START_BITS;

/// Coefficients that are counted at a time.
const RUN: usize = 256;

/// How full a monic polynomial is below its leading term.
#[derive(Clone, Copy, Debug)]
pub struct Density {
    /// Roughly the coefficients up to the last that is not zero.
    span: usize,
    /// The terms, if they are few.
    terms: Option<usize>,
}

impl Density {
    /// That of a polynomial with no zeros.
    pub fn full(degree: usize) -> Self {
        Self { span: degree, terms: None }
    }

    /// That of the coefficients `p`, in any form whose 0 is `zero`.
    pub fn of<T: PartialEq>(p: &[T], zero: &T) -> Self {
        let degree = p.len() - 1;
        // With more terms than this, shifts lose to products.
        let (most, mut span, mut terms) = (4 * degree.isqrt(), 0, 1);
        for (i, run) in p[..degree].rchunks(RUN).enumerate() {
            let count = run.iter().filter(|&c| c != zero).count();
            if count > 0 {
                (span, terms) = (span.max(degree - i * RUN), terms + count);
            }
            if terms > most {
                return Self { span, terms: None };
            }
        }
        Self { span, terms: Some(terms) }
    }
}

/// The time of a power with an exponent of `bits`, modulo a polynomial whose slots have `width` bits.
pub fn power_time(
    unit: CarrylessUnit,
    width: usize,
    degree: usize,
    density: Density,
    bits: usize,
) -> f64 {
    let words = |slots: usize| (slots / 2 + 1) * width / 64 + 1;
    let (len, size) = (words(degree), degree * width);
    let products = 2.0 * MiddleShape::new(unit, len, words(density.span)).time;
    let pass = shift_time(unit, len);
    let mut step =
        10.0 * pass + products.min(density.terms.map_or(products, |terms| terms as f64 * pass));
    if width > 1 {
        step += 8.0 * (3.0 * pass + MiddleShape::new(unit, len, width / 128 + 1).time);
    }
    let skipped = if size < BINARY_HEAD_START_BITS { 0 } else { degree.ilog2() as usize };
    (bits.saturating_sub(skipped) + 4) as f64 * step + size as f64
}
