//! One halving of the index, and its transpose.

use dashu_int::ops::BitTest;
use linrec_poly::convolution::{Convolution, Image, Product};
use linrec_poly::{CoefficientRing, Natural, parallel};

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

/// How many halvings bring `index` to at most `order`, where a series inverse is cheaper.
pub(super) fn halvings(index: &Natural, order: usize) -> usize {
    let too_long = index.bit_len().saturating_sub(order.bit_len());
    too_long + usize::from(index >> too_long > order.into())
}

/// The images of a polynomial's even and odd coefficients.
#[derive(Clone)]
pub(crate) struct Halves<E> {
    even: Image<E>,
    odd: Image<E>,
}

impl<E: Clone + Send + Sync> Halves<E> {
    pub(crate) fn new<R: CoefficientRing<Elem = E>>(
        convolution: &Convolution<R>,
        coeffs: &[E],
    ) -> Self {
        let [even, odd] = convolution.halves(coeffs);
        Self { even, odd }
    }

    /// Those of a product of `len` coefficients.
    pub(super) fn of_product<R: CoefficientRing<Elem = E>>(
        convolution: &Convolution<R>,
        product: Product<E>,
        len: usize,
    ) -> Self {
        let [even, odd] = convolution.split(product, len);
        Self { even, odd }
    }

    /// V, for this Q.
    pub(crate) fn next_denominator<R: CoefficientRing<Elem = E>>(
        &self,
        convolution: &Convolution<R>,
    ) -> Product<E> {
        self.next_numerator(convolution, self, Parity::Even)
    }

    /// U, for this Q.
    pub(crate) fn next_numerator<R: CoefficientRing<Elem = E>>(
        &self,
        convolution: &Convolution<R>,
        numerator: &Self,
        parity: Parity,
    ) -> Product<E> {
        let Self { even, odd } = numerator;
        convolution.sum(match parity {
            Parity::Even => [even.times(&self.even), odd.times(&self.odd).negated().shifted()],
            Parity::Odd => [odd.times(&self.even), even.times(&self.odd).negated()],
        })
    }

    /// The transpose of [`next_numerator`](Self::next_numerator): a linear form on U, as one on N.
    pub(super) fn previous_form<R: CoefficientRing<Elem = E>>(
        &self,
        convolution: &Convolution<R>,
        form: &[E],
        parity: Parity,
    ) -> Vec<E> {
        let (len, form) = (form.len(), convolution.form_image(form));
        let (by_even, by_odd) = (form.times(&self.even), form.times(&self.odd).negated());
        let (on_even, on_odd) = match parity {
            Parity::Even => (by_even, by_odd.shifted()),
            Parity::Odd => (by_odd, by_even),
        };
        let (on_even, on_odd) = parallel::join(
            convolution.words(),
            || convolution.sum_transposed([on_even], len.div_ceil(2)),
            || convolution.sum_transposed([on_odd], len / 2),
        );
        let mut form = vec![convolution.ring().zero(); len];
        form.iter_mut().step_by(2).zip(on_even).for_each(|(to, from)| *to = from);
        form.iter_mut().skip(1).step_by(2).zip(on_odd).for_each(|(to, from)| *to = from);
        form
    }
}
