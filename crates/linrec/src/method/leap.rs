//! Many terms at a time, none of which waits for another.
//!
//! With r = x^S mod P, every term is a(n + S) = Σ rⱼ·a(n + j). So the last S terms give the next S − d + 1 by
//! one middle product with a fixed factor: in vectors at a low order, and else by two transforms.

use linrec_poly::convolution::ProductProfile;
use linrec_poly::{CoefficientRing, Modulus, Multiplier, Poly};

/// S is at least this, to spread the fixed costs of a product.
const SHORTEST_SPAN: usize = 512;

/// S is also at least so many times the order, so that most of a transform gives new terms.
const SPAN_IN_ORDERS: usize = 4;

/// Above this order, the S terms would take much more memory than the sequence does.
const HIGHEST_ORDER: usize = 1 << 18;

/// The measured time of a leap by transforms, with its way from words and back, in products of that length.
const TRANSFORMS_IN_PRODUCTS: f64 = 1.3;

#[derive(Clone, Debug)]
pub(super) enum Leap<R: CoefficientRing> {
    Dots(Vec<R::Elem>),
    Transformed(Multiplier<R>),
}

/// S, if leaps pay. They need residues in words, since r is long however short the coefficients of P are.
pub(super) fn span<R: CoefficientRing>(ring: &R, order: usize) -> Option<usize> {
    ((1..=HIGHEST_ORDER).contains(&order) && ring.as_words(&[]).is_some())
        .then(|| SHORTEST_SPAN.max((SPAN_IN_ORDERS * order).next_power_of_two()))
}

/// The time of a term by dot products, and by transforms.
pub(super) fn times(profile: &ProductProfile, order: usize, span: usize) -> [f64; 2] {
    let transforms = TRANSFORMS_IN_PRODUCTS * profile.product_time(span / 2);
    [profile.dot_time() * order as f64, transforms / (span + 1 - order) as f64]
}

impl<R: CoefficientRing> Leap<R> {
    pub(super) fn new(p: &Poly<R>, span: usize) -> Option<Self> {
        let (ring, modulus) = (p.ring(), Modulus::new(p).ok()?);
        let order = modulus.degree();
        let weights = modulus.pow_x(span as u64).into_padded(order);
        Some(match times(&ring.product_profile(), order, span) {
            [by_dots, by_transforms] if by_dots <= by_transforms => Self::Dots(weights),
            _ => Self::Transformed(Multiplier::new(ring, &weights, span + 1 - order)),
        })
    }

    /// Appends the terms that the last `span` of `terms` give.
    pub(super) fn extend(&self, ring: &R, terms: &mut Vec<R::Elem>, span: usize) {
        let len = terms.len();
        match self {
            Self::Dots(weights) => {
                terms.resize(len + span + 1 - weights.len(), ring.zero());
                let (known, new) = terms.split_at_mut(len);
                ring.add_sliding_dots(new, &known[len - span..], weights);
            }
            Self::Transformed(by) => {
                terms.extend(by.mul_transposed(&terms[len - span..], span + 1 - by.factor_len()));
            }
        }
    }
}
