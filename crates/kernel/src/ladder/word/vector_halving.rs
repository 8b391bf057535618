//! Bostan and Mori's method at a small order on vectors, for an odd modulus m < 2^30.
//!
//! A wide product reads only the even lanes. So a load at offset −j gives the coefficients 2i − j
//! for several i at once, which is what coefficient 2i of a product by Q(−x) needs.

use crate::big::Natural;
use crate::ladder::bits::{descend, seldom};
use crate::simd::Lanes;
use crate::thresholds::VECTOR_HALVING_DEGREE;
use crate::word::{WordModulus, inverse_of_odd};
use crate::{Report, Stopped, with_lanes};

/// The coefficients of the longest denominator.
const LEN: usize = VECTOR_HALVING_DEGREE + 1;

/// This many products of residues fit 64 bits.
const LAZY_TERMS: usize = 16;

/// Zeros before the coefficients, and after them: the reach of a vector.
const MARGIN: usize = 16;

/// The term at `index`, for the monic `p` of degree d and d `initial` terms.
pub(super) fn term(
    modulus: &WordModulus,
    p: &[u64],
    initial: &[u64],
    index: &Natural,
    report: Report<'_>,
) -> Result<u64, Stopped> {
    with_lanes!(modulus.simd(), |lanes| {
        let halving = VectorHalving::new(lanes, modulus, p.len());
        let (mut current, mut next) =
            (&mut halving.pack(modulus, p, initial), &mut Fraction::zero());
        descend(
            index,
            seldom(report),
            #[inline(always)]
            |is_odd, _| {
                halving.step(current, is_odd.into(), next);
                std::mem::swap(&mut current, &mut next);
                Ok(())
            },
        )?;
        Ok(current.polys[0][MARGIN].into())
    })
}

/// N/Q, with Q times 2^32, which each Montgomery reduction takes off.
#[repr(align(64))]
struct Fraction {
    /// N and Q, between their margins.
    polys: [[u32; LEN + 2 * MARGIN]; 2],
    /// Q(−x), with values up to and including m.
    conjugate: [u32; LEN],
}

impl Fraction {
    fn zero() -> Self {
        Self { polys: [[0; LEN + 2 * MARGIN]; 2], conjugate: [0; LEN] }
    }
}

/// The constants of a step.
#[derive(Clone, Copy)]
struct VectorHalving<L: Lanes> {
    lanes: L,
    /// The coefficients of Q.
    len: usize,
    modulus: L::Vector,
    /// 1/m mod 2^32.
    inverse: L::Vector,
}

impl<L: Lanes> VectorHalving<L> {
    #[inline(always)]
    fn new(lanes: L, modulus: &WordModulus, len: usize) -> Self {
        let m = modulus.get() as u32;
        let inverse = inverse_of_odd(m.into()) as u32;
        Self { lanes, len: len.min(LEN), modulus: lanes.splat(m), inverse: lanes.splat(inverse) }
    }

    #[inline(always)]
    fn pack(self, modulus: &WordModulus, p: &[u64], initial: &[u64]) -> Fraction {
        let mut fraction = Fraction::zero();
        for i in 0..self.len {
            let numerator =
                initial.get(..=i).map_or(0, |terms| modulus.dot(terms, &p[initial.len() - i..]));
            let scaled = modulus.reduce(p[self.len - 1 - i] << 32);
            fraction.polys[0][MARGIN + i] = numerator as u32;
            fraction.polys[1][MARGIN + i] = scaled as u32;
            fraction.conjugate[i] = if i % 2 == 1 { modulus.sub(0, scaled) } else { scaled } as u32;
        }
        fraction
    }

    #[inline(always)]
    fn step(self, current: &Fraction, parity: usize, next: &mut Fraction) {
        let (lanes, mut at) = (self.lanes, 0);
        let odd_lanes = lanes.repeat(&[0, u32::MAX]);
        while at < self.len {
            let (mut totals, mut first) = ([lanes.splat(0); 2], 0);
            while first < self.len {
                let lower = self.sums(current, parity, 2 * at, first);
                let upper = self.sums(current, parity, 2 * at + L::WIDTH, first);
                totals = [
                    self.add_reduced(totals[0], lower[0], upper[0]),
                    self.add_reduced(totals[1], lower[1], upper[1]),
                ];
                first += LAZY_TERMS;
            }
            let [top, bottom] = totals;
            let change = lanes.sub(self.modulus, lanes.add(bottom, bottom));
            lanes.store(&mut next.polys[0][MARGIN + at..], top);
            lanes.store(&mut next.polys[1][MARGIN + at..], bottom);
            lanes.store(&mut next.conjugate[at..], lanes.add(bottom, lanes.min(change, odd_lanes)));
            at += L::WIDTH;
        }
    }

    /// For N and Q, the wide coefficients `lowest`, `lowest` + 2, … of their product with a batch
    /// of the terms of Q(−x). Those of N are one higher if the parity is odd.
    #[inline(always)]
    fn sums(
        self,
        current: &Fraction,
        parity: usize,
        lowest: usize,
        first: usize,
    ) -> [L::Vector; 2] {
        let (lanes, [top, bottom]) = (self.lanes, &current.polys);
        let mut sums = [lanes.splat(0); 2];
        // The other terms would meet only zeros.
        let reaching = first.max((lowest + 1).saturating_sub(self.len))
            ..self.len.min(first + LAZY_TERMS).min(lowest + L::WIDTH);
        for j in reaching {
            let (weight, from) = (lanes.splat(current.conjugate[j]), MARGIN + lowest - j);
            sums[0] =
                lanes.add_wide(sums[0], lanes.mul_wide(lanes.load(&top[from + parity..]), weight));
            sums[1] = lanes.add_wide(sums[1], lanes.mul_wide(lanes.load(&bottom[from..]), weight));
        }
        sums
    }

    /// total + sums/2^32, below m. The high halves of the sums are below 4m.
    #[inline(always)]
    fn add_reduced(self, total: L::Vector, lower: L::Vector, upper: L::Vector) -> L::Vector {
        let (lanes, m) = (self.lanes, self.modulus);
        let (twice, [low, high]) = (lanes.add(m, m), lanes.deinterleave(lower, upper));
        let high = lanes.add(lanes.min(high, lanes.sub(high, twice)), lanes.add(total, m));
        let sum = lanes.sub(high, lanes.mul_high(lanes.mul_low(low, self.inverse), m));
        let sum = lanes.min(sum, lanes.sub(sum, twice));
        lanes.min(sum, lanes.sub(sum, m))
    }
}
