//! The ring that hands each operation to the ring inside it.
//!
//! Every method that one of those rings overrides must be forwarded here, or its speed is lost.
//! The others keep their defaults, as they do there.

use linrec::ff::{self, Rng};
use linrec::poly::convolution::{Embedding, ProductProfile};
use linrec::poly::ladder::{HalvingLadder, SquaringLadder};
use linrec::{
    BigResidueRing, CoefficientRing, ExtensionField, Integer, Natural, Rational, Rationals,
    ResidueRing, Ring,
};

use super::elem::{GeneralElem, Variant, wrap_all};
use super::view::View;

/// A ring whose elements are too large for a branch on each operation to matter.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum GeneralRing {
    Exact(Rationals),
    Big(BigResidueRing),
    OverWords(ExtensionField<ResidueRing>),
    /// Its base is a [`Big`](Self::Big), which spares a third copy of the polynomial code.
    OverBig(ExtensionField<GeneralRing>),
}

macro_rules! forward {
    ($general:expr, $ring:ident => $body:expr) => {
        match $general {
            GeneralRing::Exact($ring) => $body,
            GeneralRing::Big($ring) => $body,
            GeneralRing::OverWords($ring) => $body,
            GeneralRing::OverBig($ring) => $body,
        }
    };
}

impl Ring for GeneralRing {
    type Elem = GeneralElem;

    fn zero(&self) -> GeneralElem {
        forward!(self, ring => ring.zero().wrap())
    }

    fn one(&self) -> GeneralElem {
        forward!(self, ring => ring.one().wrap())
    }

    fn add(&self, a: &GeneralElem, b: &GeneralElem) -> GeneralElem {
        forward!(self, ring => ring.add(a.inner(), b.inner()).wrap())
    }

    fn sub(&self, a: &GeneralElem, b: &GeneralElem) -> GeneralElem {
        forward!(self, ring => ring.sub(a.inner(), b.inner()).wrap())
    }

    fn mul(&self, a: &GeneralElem, b: &GeneralElem) -> GeneralElem {
        forward!(self, ring => ring.mul(a.inner(), b.inner()).wrap())
    }

    fn characteristic(&self) -> Natural {
        forward!(self, ring => ring.characteristic())
    }

    fn inv(&self, a: &GeneralElem) -> Option<GeneralElem> {
        forward!(self, ring => ring.inv(a.inner()).map(Variant::wrap))
    }

    fn is_field(&self) -> bool {
        forward!(self, ring => ring.is_field())
    }

    fn cardinality(&self) -> Option<Natural> {
        forward!(self, ring => ring.cardinality())
    }

    fn neg(&self, a: &GeneralElem) -> GeneralElem {
        forward!(self, ring => ring.neg(a.inner()).wrap())
    }

    fn equal(&self, a: &GeneralElem, b: &GeneralElem) -> bool {
        forward!(self, ring => ring.equal(a.inner(), b.inner()))
    }

    fn is_zero(&self, a: &GeneralElem) -> bool {
        forward!(self, ring => ring.is_zero(a.inner()))
    }

    fn is_one(&self, a: &GeneralElem) -> bool {
        forward!(self, ring => ring.is_one(a.inner()))
    }

    fn normalize(&self, a: GeneralElem) -> GeneralElem {
        forward!(self, ring => ring.normalize(Variant::out_of(a)).wrap())
    }

    fn is_normalized(&self, a: &GeneralElem) -> bool {
        forward!(self, ring => ring.is_normalized(a.inner()))
    }

    fn of_u64(&self, n: u64) -> GeneralElem {
        forward!(self, ring => ring.of_u64(n).wrap())
    }

    fn of_integer(&self, n: &Integer) -> GeneralElem {
        forward!(self, ring => ring.of_integer(n).wrap())
    }

    fn of_rational(&self, fraction: &Rational) -> Result<GeneralElem, ff::Error> {
        forward!(self, ring => ring.of_rational(fraction).map(Variant::wrap))
    }

    fn to_rational(&self, a: &GeneralElem) -> Option<Rational> {
        forward!(self, ring => ring.to_rational(a.inner()))
    }

    fn elem_text(&self, a: &GeneralElem) -> Option<String> {
        forward!(self, ring => ring.elem_text(a.inner()))
    }

    fn tower_height(&self) -> usize {
        forward!(self, ring => ring.tower_height())
    }

    fn random(&self, rng: &mut dyn Rng) -> GeneralElem {
        forward!(self, ring => ring.random(rng).wrap())
    }

    fn dot(&self, a: &[GeneralElem], b: &[GeneralElem]) -> GeneralElem {
        let len = a.len().min(b.len());
        forward!(self, ring => ring.dot(&View::new(&a[..len]), &View::new(&b[..len])).wrap())
    }

    fn add_scaled(&self, a: &mut [GeneralElem], b: &[GeneralElem], factor: &GeneralElem) {
        let len = a.len().min(b.len());
        self.add_combination(&mut a[..len], &b[..len], std::slice::from_ref(factor));
    }

    fn add_combination(
        &self,
        a: &mut [GeneralElem],
        rows: &[GeneralElem],
        weights: &[GeneralElem],
    ) {
        let rows = &rows[..rows.len().min(a.len() * weights.len())];
        forward!(self, ring => update(a, |a| {
            ring.add_combination(a, &View::new(rows), &View::new(weights));
        }));
    }

    fn add_sliding_dots(&self, a: &mut [GeneralElem], b: &[GeneralElem], weights: &[GeneralElem]) {
        let b = &b[..b.len().min(a.len() + weights.len())];
        forward!(self, ring => update(a, |a| {
            ring.add_sliding_dots(a, &View::new(b), &View::new(weights));
        }));
    }

    fn batch_inv(&self, values: &[GeneralElem]) -> Option<Vec<GeneralElem>> {
        forward!(self, ring => ring.batch_inv(&View::new(values)).map(wrap_all))
    }
}

impl CoefficientRing for GeneralRing {
    fn convolve(&self, a: &[GeneralElem], b: &[GeneralElem]) -> Vec<GeneralElem> {
        forward!(self, ring => {
            // A ring knows a square by the address of its operands.
            let (left, right) = (View::new(a), (!std::ptr::eq(a, b)).then(|| View::new(b)));
            wrap_all(ring.convolve(&left, right.as_ref().unwrap_or(&left)))
        })
    }

    fn product_profile(&self) -> ProductProfile {
        forward!(self, ring => ring.product_profile())
    }

    fn embedding(&self, len: usize) -> Option<Embedding<GeneralElem>> {
        forward!(self, ring => Some(ring.embedding(len)?.map(Variant::inside, Variant::wrap)))
    }

    fn squaring_ladder(
        &self,
        degree: usize,
        p: Option<&[GeneralElem]>,
        bits: usize,
    ) -> Option<SquaringLadder<'_, GeneralElem>> {
        forward!(self, ring => {
            let ladder = ring.squaring_ladder(degree, p.map(View::new).as_deref(), bits)?;
            Some(SquaringLadder::new(ladder.time, move |p, exponent, report| {
                ladder.power(&View::new(p), exponent, report).map(wrap_all)
            }))
        })
    }

    fn halving_ladder(&self, degree: usize, bits: usize) -> Option<HalvingLadder<'_, GeneralElem>> {
        forward!(self, ring => {
            let ladder = ring.halving_ladder(degree, bits)?;
            Some(HalvingLadder::new(ladder.time, move |p, initial, index, report| {
                ladder.term(&View::new(p), &View::new(initial), index, report).map(Variant::wrap)
            }))
        })
    }
}

/// Lets `change` work on what the elements hold.
fn update<T: Variant>(elems: &mut [GeneralElem], change: impl FnOnce(&mut [T])) {
    let take = |elem| T::out_of(std::mem::replace(elem, GeneralElem::Big(Natural::ZERO)));
    let mut taken: Vec<T> = elems.iter_mut().map(take).collect();
    change(&mut taken);
    elems.iter_mut().zip(taken).for_each(|(elem, inner)| *elem = inner.wrap());
}
