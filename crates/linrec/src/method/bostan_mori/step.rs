//! One halving of the index, and its transpose.
//!
//! Modulo a prime with its own transform, the kernel's [`Graeffe`] takes the step. Any other ring takes it
//! by sums of products of the halves.

use dashu_int::ops::BitTest;
pub(crate) use linrec_kernel::ntt::Parity;
use linrec_kernel::ntt::{BlockForm, Blocks, Graeffe};
use linrec_kernel::parallel;
use linrec_poly::convolution::{Convolution, Product, Transformed, TransformedForm};
use linrec_poly::{CoefficientRing, Natural};

const MIXED: &str = "an operand from another convolution";

/// How many halvings bring `index` to three quarters of the order. From there, another costs more than
/// it takes off the series inverse that ends the job. Two threads share only the halvings, and so go twice as far.
pub(super) fn halvings(index: &Natural, order: usize) -> usize {
    let near = (order - order / 4) >> usize::from(parallel::pays(order));
    let too_long = index.bit_len().saturating_sub(near.bit_len());
    too_long + usize::from(index >> too_long > near.into())
}

/// Graeffe's step with `elems` as its words, if the ring has one.
fn in_words<'a, R: CoefficientRing>(
    convolution: &'a Convolution<R>,
    elems: &'a [R::Elem],
) -> Option<(&'a Graeffe, &'a [u64])> {
    let (_, words) = convolution.ring().as_words(elems)?;
    Some((convolution.graeffe()?, words))
}

fn of_words<R: CoefficientRing>(ring: &R, words: Vec<u64>) -> Vec<R::Elem> {
    words.into_iter().map(|word| ring.of_u64(word)).collect()
}

fn graeffe<R: CoefficientRing>(convolution: &Convolution<R>) -> &Graeffe {
    convolution.graeffe().expect(MIXED)
}

/// A polynomial, ready for a step.
pub(crate) enum EvenOdd<E> {
    /// The transforms of its even and of its odd coefficients.
    Halves([Transformed<E>; 2]),
    Blocks(Blocks),
}

impl<E: Clone + Send + Sync> EvenOdd<E> {
    pub(crate) fn new<R: CoefficientRing<Elem = E>>(
        convolution: &Convolution<R>,
        coeffs: &[E],
    ) -> Self {
        match in_words(convolution, coeffs) {
            Some((graeffe, words)) => Self::Blocks(graeffe.blocks(words)),
            None => Self::Halves(convolution.halves(coeffs)),
        }
    }

    /// The product with `other`, modulo x^len.
    pub(super) fn low_product<R: CoefficientRing<Elem = E>>(
        &self,
        convolution: &Convolution<R>,
        other: Self,
        len: usize,
    ) -> Self {
        let ([even, odd], [other_even, other_odd]) = match (self, other) {
            (Self::Halves(own), Self::Halves(other)) => (own, other),
            (Self::Blocks(own), Self::Blocks(other)) => {
                return Self::Blocks(graeffe(convolution).low_product(other, own, len));
            }
            _ => unreachable!("{MIXED}"),
        };
        let half = |products, len| convolution.transform(&convolution.sum::<2>(products, len));
        let halves = parallel::join(
            convolution.words(),
            || half([other_even.times(even), other_odd.times(odd).shifted()], len.div_ceil(2)),
            || half([other_odd.times(even), other_even.times(odd)], len / 2),
        );
        Self::Halves(halves.into())
    }

    /// V, for this Q.
    pub(crate) fn next_denominator(&self) -> Next<'_, E> {
        self.next_numerator(self, Parity::Even)
    }

    /// U, for this Q.
    pub(crate) fn next_numerator<'a>(&'a self, numerator: &'a Self, parity: Parity) -> Next<'a, E> {
        match (self, numerator) {
            (Self::Halves([q_even, q_odd]), Self::Halves([even, odd])) => Next::Sum(match parity {
                Parity::Even => [even.times(q_even), odd.times(q_odd).negated().shifted()],
                Parity::Odd => [odd.times(q_even), even.times(q_odd).negated()],
            }),
            (Self::Blocks(q), Self::Blocks(numerator)) => Next::Blocks((numerator, parity), q),
            _ => unreachable!("{MIXED}"),
        }
    }

    /// U and V, for this Q of degree `order`.
    pub(super) fn next_fraction<R: CoefficientRing<Elem = E>>(
        &self,
        convolution: &Convolution<R>,
        numerator: Self,
        parity: Parity,
        order: usize,
    ) -> (Self, Self) {
        if let (Self::Blocks(q), Self::Blocks(numerator)) = (self, &numerator) {
            let both = graeffe(convolution).step([(numerator, parity), (q, Parity::Even)], q);
            return both.map(Self::Blocks).into();
        }
        // The old numerator goes at once, so that on one thread its memory serves the denominator.
        parallel::join(
            convolution.words(),
            move || self.next_numerator(&numerator, parity).halves(convolution, order),
            || self.next_denominator().halves(convolution, order + 1),
        )
    }

    /// The transpose of [`next_numerator`](Self::next_numerator): a linear form on U, as one on N.
    pub(super) fn previous_form<R: CoefficientRing<Elem = E>>(
        &self,
        convolution: &Convolution<R>,
        form: &Form<E>,
        parity: Parity,
        len: usize,
    ) -> Form<E> {
        match (self, form) {
            (Self::Halves([even, odd]), Form::Whole(form)) => {
                let (by_even, by_odd) = (form.times(even), form.times(odd).negated());
                let on_halves = match parity {
                    Parity::Even => [by_even, by_odd.shifted()],
                    Parity::Odd => [by_odd, by_even],
                };
                Form::Whole(convolution.form_of_halves(on_halves, len))
            }
            (Self::Blocks(q), Form::Blocks(form)) => {
                Form::Blocks(graeffe(convolution).step_transposed(form, parity, q))
            }
            _ => unreachable!("{MIXED}"),
        }
    }
}

/// U or V, not yet computed.
pub(crate) enum Next<'a, E> {
    Sum([Product<'a, E>; 2]),
    Blocks((&'a Blocks, Parity), &'a Blocks),
}

impl<E> Next<'_, E> {
    /// Ready for another step, if it has `len` coefficients.
    pub(super) fn halves<R: CoefficientRing<Elem = E>>(
        self,
        convolution: &Convolution<R>,
        len: usize,
    ) -> EvenOdd<E> {
        match self {
            Self::Sum(products) => EvenOdd::Halves(convolution.halves_of_sum(products, len)),
            Self::Blocks(left, q) => {
                let [blocks] = graeffe(convolution).step([left], q);
                EvenOdd::Blocks(blocks)
            }
        }
    }

    /// Its first `count` coefficients.
    pub(crate) fn coefficients<R: CoefficientRing<Elem = E>>(
        self,
        convolution: &Convolution<R>,
        count: usize,
    ) -> Vec<E> {
        match self {
            Self::Sum(products) => convolution.sum(products, count),
            Self::Blocks(left, q) => of_words(
                convolution.ring(),
                graeffe(convolution).step_to_coefficients(left, q, count),
            ),
        }
    }
}

/// A linear form on numerators, ready for a transposed step.
pub(super) enum Form<E> {
    Whole(TransformedForm<E>),
    Blocks(BlockForm),
}

impl<E> Form<E> {
    /// From its values on 1, x, x², …
    pub(super) fn new<R: CoefficientRing<Elem = E>>(
        convolution: &Convolution<R>,
        values: &[E],
    ) -> Self {
        match in_words(convolution, values) {
            Some((graeffe, words)) => Self::Blocks(graeffe.form(words)),
            None => Self::Whole(convolution.transform_form(values)),
        }
    }

    /// The first `count` of those values.
    pub(super) fn values<R: CoefficientRing<Elem = E>>(
        self,
        convolution: &Convolution<R>,
        count: usize,
    ) -> Vec<E> {
        let ring = convolution.ring();
        match self {
            Self::Whole(form) => convolution
                .sum_transposed([form.times(&convolution.transform(&[ring.one()]))], count),
            Self::Blocks(form) => of_words(ring, graeffe(convolution).form_values(form, count)),
        }
    }
}
