//! Lengths between powers of two.
//!
//! A product is taken modulo xⁿ + 1 for a few falling powers of two n, its *blocks*. Each modulus is 2
//! modulo the later ones, so Chinese remaindering needs only sums and halves. It runs on the words
//! themselves, and adds nothing to the rounding errors.

use std::ops::Range;

use super::limbs::lifted;
use crate::simd::FloatLanes;

const MOST_BLOCKS: usize = 3;

/// A block has at least four complex vectors. A later one is not worth its fixed cost below this.
pub(crate) const SHORTEST_BLOCK: usize = 32;
const SHORTEST_LATER_BLOCK: usize = 64;

/// The blocks of one length, modulo m as in [`Limbs`](super::limbs::Limbs). They lie side by side.
#[derive(Clone, Copy, Debug)]
pub(super) struct Blocks {
    lanes: FloatLanes,
    modulus: u64,
    /// Each of its bits is a block.
    pub(super) len: usize,
}

impl Blocks {
    /// An even modulus has no halves, and gets one block.
    pub(super) fn holding(lanes: FloatLanes, modulus: u64, len: usize) -> Self {
        let whole = len.max(SHORTEST_BLOCK).next_power_of_two();
        let mut len = len.max(1).next_multiple_of(SHORTEST_LATER_BLOCK.max(whole / 32));
        while len.count_ones() as usize > MOST_BLOCKS {
            len += 1 << len.trailing_zeros();
        }
        let has_halves = modulus % 2 == 1 || modulus == 0;
        Self { lanes, modulus, len: if has_halves && 6 * len < 5 * whole { len } else { whole } }
    }

    /// The place of each block, longest first.
    pub(super) fn places(self) -> impl Iterator<Item = Range<usize>> {
        let from =
            move |start: usize| Some(start..start + (1 << (self.len - start).checked_ilog2()?));
        std::iter::successors(from(0), move |place| from(place.end))
    }

    /// Adds `from` to `to`, or subtracts it if `negated`. The shorter is modulo xⁿ + 1: it is the sum of
    /// the longer's stretches with alternating signs, or is repeated with them.
    #[inline(never)]
    pub(super) fn add_wrapped(self, to: &mut [u64], from: &[u64], negated: bool) {
        let (modulus, len) = (self.modulus, to.len().min(from.len()).max(1));
        self.lanes.enter(
            #[inline(always)]
            move || {
                for turn in 0..to.len().max(from.len()).div_ceil(len) {
                    let (to, from) = match to.len() > len {
                        true => (&mut to[turn * len..], from),
                        false => (&mut *to, &from[(turn * len).min(from.len())..]),
                    };
                    let pairs = to.iter_mut().zip(from);
                    if negated != (turn % 2 == 1) {
                        pairs.for_each(|(a, b)| *a = lifted(a.wrapping_sub(*b), modulus));
                    } else {
                        pairs.for_each(|(a, b)| {
                            *a = lifted(a.wrapping_add(b.wrapping_sub(modulus)), modulus)
                        });
                    }
                }
            },
        );
    }

    fn halve(self, words: &mut [u64]) {
        let half = self.modulus.div_ceil(2);
        self.lanes.enter(
            #[inline(always)]
            move || {
                for word in words {
                    *word = (*word as i64 >> 1) as u64 + (half & (*word & 1).wrapping_neg());
                }
            },
        );
    }

    /// From the remainders in the blocks to the coefficients, by Garner's rule.
    pub(super) fn join(self, words: &mut [u64]) {
        let (first, later) = words.split_at_mut(1 << self.len.ilog2());
        if !later.is_empty() {
            let rest = Self { len: later.len(), ..self };
            rest.places().for_each(|place| self.add_wrapped(&mut later[place], first, true));
            self.halve(later);
            rest.join(later);
            self.add_wrapped(&mut first[..later.len()], later, false);
        }
    }

    /// The transpose of [`join`](Self::join).
    pub(super) fn join_transposed(self, words: &mut [u64]) {
        let (first, later) = words.split_at_mut(1 << self.len.ilog2());
        if !later.is_empty() {
            let rest = Self { len: later.len(), ..self };
            self.add_wrapped(later, &first[..later.len()], false);
            rest.join_transposed(later);
            self.halve(later);
            rest.places().for_each(|place| self.add_wrapped(first, &later[place], true));
        }
    }

    /// The transpose of taking the remainders in the blocks.
    pub(super) fn unwrap(self, words: &mut [u64]) {
        let (first, later) = words.split_at_mut(1 << self.len.ilog2());
        if !later.is_empty() {
            // Past the first block, its own values change sign and those of the others repeat.
            let (rest, periodic) = (Self { len: later.len(), ..self }, later.to_vec());
            later.fill(0);
            self.add_wrapped(later, &first[..periodic.len()], true);
            for place in rest.places() {
                self.add_wrapped(first, &periodic[place.clone()], false);
                self.add_wrapped(later, &periodic[place], false);
            }
        }
    }
}
