//! A sequence over GF(2) or GF(2^k), continued as bytes by exclusive or alone.
//!
//! The product N of the conjugates of the denominator has coefficients in GF(2), so each bit of the terms obeys
//! it. In characteristic 2, N(x)² = N(x²), so the rule also holds with all its lags doubled. Doubling makes the
//! lags whole bytes, and then so long that a tap acts on many vectors at a time.

use linrec::{CoefficientRing, Poly};

/// The lags are doubled until the shortest has this many bytes.
const LONG_LAG: usize = 1 << 10;

/// Or until the longest would have more than this many.
const LONGEST_LAG: usize = 1 << 20;

/// The most bits that the taps may read for one term, of GF(2) and of an extension. With more, the
/// ring's own products are faster.
const MOST_BITS_READ: [usize; 2] = [1 << 9, 1 << 17];

/// The highest degree of N over an extension.
const HIGHEST_NORM: usize = 1 << 16;

/// Each byte is the sum of those at these lags, which rise.
pub(super) struct Feedback(Vec<usize>);

impl Feedback {
    /// How many terms must come first, if they have `width` bits and a rule of this order. It covers the
    /// longest lag, and the cost of making N. `None` if N is too long to make.
    pub(super) fn lead(order: usize, width: usize) -> Option<usize> {
        (width == 1 || order * width <= HIGHEST_NORM)
            .then(|| order * (8 * width + width * width / 2))
    }

    /// From the characteristic polynomial, unless that has too many taps or none.
    pub(super) fn new<R: CoefficientRing>(characteristic: &Poly<R>, width: usize) -> Option<Self> {
        let ring = characteristic.ring();
        let denominator = characteristic.reversed(characteristic.coeffs().len());
        let conjugate =
            |p: &Poly<R>| Poly::new(ring, p.coeffs().iter().map(|c| ring.mul(c, c)).collect());
        let others = std::iter::successors(Some(conjugate(&denominator)), |p| Some(conjugate(p)));
        let norm =
            others.take_while(|p| *p != denominator).fold(denominator.clone(), |all, p| all * p);
        // The fewest bytes that hold a power of two of terms.
        let bytes = width >> width.trailing_zeros().min(3);
        let taps = norm.coeffs().iter().enumerate().skip(1).filter(|(_, c)| !ring.is_zero(c));
        let lags: Vec<_> = taps.map(|(lag, _)| lag * bytes).collect();
        (1..=MOST_BITS_READ[usize::from(width > 1)])
            .contains(&(lags.len() * width))
            .then_some(Self(lags))
    }

    /// Appends `count` bytes to `bytes`, which obey the rule and reach to the longest lag. Those that are too
    /// old to matter may be dropped.
    pub(super) fn extend(&mut self, bytes: &mut Vec<u8>, count: usize) {
        let reach = |lags: &[usize]| lags[lags.len() - 1];
        let (kept, lags) = (2 * reach(&self.0), &mut self.0);
        if bytes.len() > 2 * kept + count {
            bytes.drain(..bytes.len() - kept);
        }
        let end = bytes.len() + count;
        while bytes.len() < end {
            let start = bytes.len();
            while lags[0] < LONG_LAG && 2 * reach(lags) <= start.min(LONGEST_LAG) {
                lags.iter_mut().for_each(|lag| *lag *= 2);
            }
            bytes.extend_from_within(start - lags[0]..start.min(end - lags[0]));
            let (known, new) = bytes.split_at_mut(start);
            for lag in &lags[1..] {
                new.iter_mut().zip(&known[start - lag..]).for_each(|(sum, byte)| *sum ^= byte);
            }
        }
    }
}
