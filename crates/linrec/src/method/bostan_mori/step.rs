//! One halving of the index, and its transpose.

use dashu_int::ops::BitTest;
use linrec_kernel::parallel;
use linrec_poly::convolution::{Convolution, Product, Transformed, TransformedForm};
use linrec_poly::{CoefficientRing, Natural};

/// The lowest bit of an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parity {
    Even,
    Odd,
}

impl Parity {
    /// That of `index` after `halvings`.
    pub(crate) fn of(index: &Natural, halvings: usize) -> Self {
        if index.bit(halvings) { Self::Odd } else { Self::Even }
    }
}

/// How many halvings bring `index` to at most half the order, where a series inverse is cheaper.
pub(super) fn halvings(index: &Natural, order: usize) -> usize {
    let near = order.div_ceil(2);
    let too_long = index.bit_len().saturating_sub(near.bit_len());
    too_long + usize::from(index >> too_long > near.into())
}

/// The transforms of a polynomial's even and odd coefficients.
pub(crate) struct EvenOdd<E> {
    even: Transformed<E>,
    odd: Transformed<E>,
}

impl<E: Clone + Send + Sync> EvenOdd<E> {
    pub(crate) fn new<R: CoefficientRing<Elem = E>>(
        convolution: &Convolution<R>,
        coeffs: &[E],
    ) -> Self {
        let [even, odd] = convolution.halves(coeffs);
        Self { even, odd }
    }

    /// The halves of the product with `other`, modulo x^len.
    pub(super) fn low_product<R: CoefficientRing<Elem = E>>(
        &self,
        convolution: &Convolution<R>,
        other: Self,
        len: usize,
    ) -> Self {
        let half =
            |products, len| convolution.transform(&Next(products).coefficients(convolution, len));
        let (even, odd) = parallel::join(
            convolution.words(),
            || {
                half(
                    [other.even.times(&self.even), other.odd.times(&self.odd).shifted()],
                    len.div_ceil(2),
                )
            },
            || half([other.odd.times(&self.even), other.even.times(&self.odd)], len / 2),
        );
        Self { even, odd }
    }

    /// V, for this Q.
    pub(crate) fn next_denominator(&self) -> Next<'_, E> {
        self.next_numerator(self, Parity::Even)
    }

    /// U, for this Q.
    pub(crate) fn next_numerator<'a>(&'a self, numerator: &'a Self, parity: Parity) -> Next<'a, E> {
        let Self { even, odd } = numerator;
        Next(match parity {
            Parity::Even => [even.times(&self.even), odd.times(&self.odd).negated().shifted()],
            Parity::Odd => [odd.times(&self.even), even.times(&self.odd).negated()],
        })
    }

    /// The transpose of [`next_numerator`](Self::next_numerator): a linear form on U, as one on N.
    pub(super) fn previous_form<R: CoefficientRing<Elem = E>>(
        &self,
        convolution: &Convolution<R>,
        form: &TransformedForm<E>,
        parity: Parity,
        len: usize,
    ) -> TransformedForm<E> {
        let (by_even, by_odd) = (form.times(&self.even), form.times(&self.odd).negated());
        let on_halves = match parity {
            Parity::Even => [by_even, by_odd.shifted()],
            Parity::Odd => [by_odd, by_even],
        };
        convolution.form_of_halves(on_halves, len)
    }
}

/// U or V, not yet computed.
pub(crate) struct Next<'a, E>([Product<'a, E>; 2]);

impl<E> Next<'_, E> {
    /// Its halves, if it has `len` coefficients.
    pub(super) fn halves<R: CoefficientRing<Elem = E>>(
        self,
        convolution: &Convolution<R>,
        len: usize,
    ) -> EvenOdd<E> {
        let [even, odd] = convolution.halves_of_sum(self.0, len);
        EvenOdd { even, odd }
    }

    /// Its first `count` coefficients.
    pub(crate) fn coefficients<R: CoefficientRing<Elem = E>>(
        self,
        convolution: &Convolution<R>,
        count: usize,
    ) -> Vec<E> {
        convolution.sum(self.0, count)
    }
}
