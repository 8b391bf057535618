//! Whether a question is over before it could be handed to another thread.

use linrec::{CoefficientRing, Integer, Sequence};

use crate::AnySequence;
use crate::kind::Kind;
use crate::ring::in_ring;
use crate::value::{fraction_bits, integer_bits};

/// Products of words that take a few milliseconds.
const FEW_PRODUCTS: f64 = (1 << 22) as f64;

/// Several terms stay on one thread if they take up to so many products for each unit of the order.
const UNSHARED_PRODUCTS: f64 = (1 << 15) as f64;

/// What an operation on an element that is no bare word costs at least, in such products.
const BOXED_COST: f64 = 16.0;

/// A longer modulus takes too long to test for primality, which any question may come to do.
const MOST_MODULUS_BITS: usize = 1024;

/// Leading digits are quick up to so many of them, for a rule and an index of at most so many bits in all.
/// That leaves no room for much cancellation, apart from the exact one that algebra removes.
const FEW_DIGITS: usize = 2000;
const SHORT_RULE_BITS: usize = 256;
const LOW_ORDER: usize = 6;

impl AnySequence {
    /// Whether `count` terms from a(from) on surely take no more than milliseconds, unless a method
    /// is forced. It goes by the cost of schoolbook methods, and takes next to no time itself.
    pub fn is_quick(&self, from: &Integer, count: u64) -> bool {
        self.products(from, count) <= FEW_PRODUCTS
    }

    /// The same for the terms at `indices`, which then are too little work to be shared among threads.
    pub fn are_quick(&self, indices: impl Iterator<Item = Integer>) -> bool {
        let products: f64 = indices.map(|index| self.products(&index, 1)).sum();
        let is_unshared = |order| products <= UNSHARED_PRODUCTS * (order + 1) as f64;
        self.has_recurrence() && products <= FEW_PRODUCTS && self.order().is_ok_and(is_unshared)
    }

    /// The same for so many leading `digits` of a(index).
    pub fn are_digits_quick(&self, index: &Integer, digits: usize) -> bool {
        let Kind::Constant(sequence) = &self.0 else { return false };
        digits <= FEW_DIGITS
            && in_ring!(sequence, sequence => sequence.already_expanded().is_some_and(|sequence| {
                let (ring, initial) = (sequence.ring(), sequence.initial_terms());
                initial.len() <= LOW_ORDER
                    && integer_bits(&(index - sequence.offset()))
                        + total_bits(ring, initial)
                        + total_bits(ring, &sequence.recurrence().signature())
                        <= SHORT_RULE_BITS
            }))
    }

    fn products(&self, from: &Integer, count: u64) -> f64 {
        let Kind::Constant(sequence) = &self.0 else { return f64::INFINITY };
        in_ring!(sequence, sequence => sequence.already_expanded().map_or(f64::INFINITY, |sequence| {
            products(sequence, &(from - sequence.offset()), count as f64)
        }))
    }
}

fn total_bits<R: CoefficientRing>(ring: &R, elems: &[R::Elem]) -> usize {
    let fractions = elems.iter().filter_map(|elem| ring.to_rational(elem));
    fractions.map(|fraction| fraction_bits(&fraction)).sum()
}

fn products<R: CoefficientRing>(sequence: &Sequence<R>, distance: &Integer, count: f64) -> f64 {
    let (ring, len) = (sequence.ring(), sequence.initial_terms().len() as f64 + 1.0);
    if len * len > FEW_PRODUCTS {
        return f64::INFINITY;
    }
    let (element_bits, squarings) = match ring.cardinality() {
        Some(size) => match integer_bits(&size.into()) {
            bits @ ..=MOST_MODULUS_BITS => (bits as f64, integer_bits(distance) as f64),
            _ => return f64::INFINITY,
        },
        None => {
            let bits = |elems: &[R::Elem]| total_bits(ring, elems) as f64;
            // No step, forwards or backwards, adds more bits than the whole signature has.
            let growth = bits(&sequence.recurrence().signature()) + 1.0;
            let steps = distance.to_f64().value().abs() + count;
            // The last squaring costs as much as all the others.
            (bits(sequence.initial_terms()) + growth * steps, 2.0)
        }
    };
    let product_cost = match size_of::<R::Elem>() <= size_of::<u64>() {
        true => 1.0,
        false => BOXED_COST + (element_bits / 64.0).powi(2),
    };
    len * (len * squarings + count) * product_cost
}
