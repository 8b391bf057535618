//! Products whose operands are transformed once and used many times.
//!
//! This is how algorithms stay in the transform domain without knowing the ring. Where the ring has
//! no transform, or the length is too short for one, an image is just the coefficients. Shared with
//! the crates above; not public interface. All values must come from the same [`Convolution`].

use std::sync::Arc;

use crate::coefficient_ring::CoefficientRing;
use crate::embedding::Embedding;
use crate::ntt::{Spectrum, SpectrumTerm, Twist};
use crate::parallel;
use crate::untransformed::{middle_product, multiply};

#[derive(Clone, Debug)]
enum Form<E> {
    Coefficients(Vec<E>),
    Values(Spectrum),
}

impl<E> Form<E> {
    fn coefficients(&self) -> &[E] {
        match self {
            Self::Coefficients(coefficients) => coefficients,
            Self::Values(_) => unreachable!("an image from another convolution"),
        }
    }

    fn values(&self) -> &Spectrum {
        match self {
            Self::Values(spectrum) => spectrum,
            Self::Coefficients(_) => unreachable!("an image from another convolution"),
        }
    }
}

/// A polynomial, ready to be a factor.
#[derive(Clone, Debug)]
pub struct Image<E>(Form<E>);

/// The values of a linear form, ready for transposed products.
#[derive(Clone, Debug)]
pub struct FormImage<E>(Form<E>);

/// A product of two images, possibly negated and possibly times x.
#[derive(Debug)]
pub struct Term<'a, E> {
    left: &'a Form<E>,
    right: &'a Form<E>,
    twist: Twist,
}

/// A transposed product: the form c ↦ (Σⱼ bⱼ·cᵢ₊ⱼ)ᵢ for an image b, twisted like a [`Term`].
#[derive(Debug)]
pub struct FormTerm<'a, E>(Term<'a, E>);

impl<E> Image<E> {
    /// The product with `other`.
    pub fn times<'a>(&'a self, other: &'a Self) -> Term<'a, E> {
        Term { left: &self.0, right: &other.0, twist: Twist::default() }
    }
}

impl<E> FormImage<E> {
    /// The transposed product by `factor`.
    pub fn times<'a>(&'a self, factor: &'a Image<E>) -> FormTerm<'a, E> {
        FormTerm(Term { left: &self.0, right: &factor.0, twist: Twist::default() })
    }
}

impl<'a, E> Term<'a, E> {
    /// With the sign changed.
    #[must_use]
    pub fn negated(self) -> Self {
        Self { twist: Twist { negated: true, ..self.twist }, ..self }
    }

    /// Times x.
    #[must_use]
    pub fn shifted(self) -> Self {
        Self { twist: Twist { shifted: true, ..self.twist }, ..self }
    }

    fn values(&self) -> SpectrumTerm<'a> {
        SpectrumTerm { left: self.left.values(), right: self.right.values(), twist: self.twist }
    }
}

impl<E> FormTerm<'_, E> {
    /// With the sign changed.
    #[must_use]
    pub fn negated(self) -> Self {
        Self(self.0.negated())
    }

    /// With the factor times x.
    #[must_use]
    pub fn shifted(self) -> Self {
        Self(self.0.shifted())
    }
}

/// Products of one length over one ring.
#[derive(Clone, Debug)]
pub struct Convolution<R: CoefficientRing> {
    ring: R,
    capacity: usize,
    embedding: Option<Arc<dyn Embedding<R::Elem>>>,
    wraps: bool,
}

impl<R: CoefficientRing> Convolution<R> {
    /// For products of up to `len` coefficients, and their transposes. Longer ones are
    /// right only if there is no transform.
    pub fn new(ring: &R, len: usize) -> Self {
        let long_enough = len >= ring.product_profile().transform_from;
        let embedding = long_enough.then(|| ring.embedding(len)).flatten();
        let capacity = embedding.as_ref().map_or(len, |embedding| embedding.transform().len());
        Self { ring: ring.clone(), capacity, embedding, wraps: false }
    }

    /// The same without a transform, for factors of which one is short.
    pub(crate) fn plain(ring: &R, len: usize) -> Self {
        Self { ring: ring.clone(), capacity: len, embedding: None, wraps: false }
    }

    /// For products modulo x^capacity − 1, where the capacity is at least `len` and at least 1.
    pub fn cyclic(ring: &R, len: usize) -> Self {
        let transformed = (len >= ring.product_profile().transform_from)
            .then(|| Self::new(ring, len.next_power_of_two()))
            .filter(Self::has_transform);
        let plain = || Self::plain(ring, len.max(1));
        Self { wraps: true, ..transformed.unwrap_or_else(plain) }
    }

    /// The ring.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The most coefficients that a product can have.
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// Whether images are transforms.
    pub fn has_transform(&self) -> bool {
        self.embedding.is_some()
    }

    /// The work of one transform, for [`parallel`].
    pub fn words(&self) -> usize {
        self.embedding.as_ref().map_or(self.capacity, |embedding| embedding.transform().words())
    }

    /// The coefficients modulo x^capacity − 1.
    pub fn wrap(&self, mut coefficients: Vec<R::Elem>) -> Vec<R::Elem> {
        if let Some((low, high)) = coefficients.split_at_mut_checked(self.capacity) {
            high.chunks(self.capacity.max(1)).for_each(|chunk| self.ring.add_slice(low, chunk));
            coefficients.truncate(self.capacity);
        }
        coefficients
    }

    /// The image of a polynomial, which fits the capacity unless the convolution is cyclic.
    pub fn image(&self, coefficients: &[R::Elem]) -> Image<R::Elem> {
        if self.wraps && coefficients.len() > self.capacity {
            return self.image(&self.wrap(coefficients.to_vec()));
        }
        Image(match &self.embedding {
            None => Form::Coefficients(coefficients.to_vec()),
            Some(embedding) => Form::Values(embedding.transform().evaluate(
                coefficients.len(),
                |run, rows, stride| {
                    embedding.encode(&coefficients[run], rows, stride);
                },
            )),
        })
    }

    /// The image here of a polynomial that fits, if its image in `longer` already holds it.
    pub(crate) fn restrict(&self, longer: &Self, image: &Image<R::Elem>) -> Option<Image<R::Elem>> {
        let (own, longer) = (self.embedding.as_ref()?, longer.embedding.as_ref()?);
        Some(Image(Form::Values(own.transform().restrict(longer.transform(), image.0.values())?)))
    }

    /// The image of a linear form. Missing values are zero.
    pub fn form_image(&self, values: &[R::Elem]) -> FormImage<R::Elem> {
        let is_bounded = self.wraps || self.has_transform();
        let values = if is_bounded { &values[..values.len().min(self.capacity)] } else { values };
        FormImage(match &self.embedding {
            None if self.wraps => {
                let mut period = values.to_vec();
                period.resize(self.capacity, self.ring.zero());
                period.extend_from_within(..);
                Form::Coefficients(period)
            }
            None => Form::Coefficients(values.to_vec()),
            Some(embedding) => Form::Values(embedding.transform().interpolate_transposed(
                values.len(),
                |run, rows, stride| {
                    embedding.encode(&values[run], rows, stride);
                },
            )),
        })
    }

    /// The first `count` coefficients of a sum of one or two products. They lie within the capacity.
    pub fn sum<const N: usize>(&self, terms: [Term<'_, R::Elem>; N], count: usize) -> Vec<R::Elem> {
        const { assert!(N == 1 || N == 2, "the primes leave room for two products") };
        if let Some(embedding) = &self.embedding {
            let (terms, mut out) = (terms.map(|term| term.values()), Vec::with_capacity(count));
            embedding
                .transform()
                .sum(&terms, count, &mut |digits| embedding.decode(digits, &mut out));
            return out;
        }
        let mut sum = Vec::new();
        for Term { left, right, twist } in terms {
            let product = multiply(&self.ring, left.coefficients(), right.coefficients());
            self.accumulate(&mut sum, product, usize::from(twist.shifted), twist);
        }
        let mut sum = if self.wraps { self.wrap(sum) } else { sum };
        sum.resize(count, self.ring.zero());
        sum
    }

    fn accumulate(&self, sum: &mut Vec<R::Elem>, addend: Vec<R::Elem>, at: usize, twist: Twist) {
        if sum.is_empty() && at == 0 && !twist.negated {
            *sum = addend;
            return;
        }
        sum.resize(sum.len().max(at + addend.len()), self.ring.zero());
        match twist.negated {
            true => self.ring.sub_slice(&mut sum[at..], &addend),
            false => self.ring.add_slice(&mut sum[at..], &addend),
        }
    }

    /// The first `count` coefficients of a·b.
    pub fn mul(&self, a: &Image<R::Elem>, b: &Image<R::Elem>, count: usize) -> Vec<R::Elem> {
        self.sum([a.times(b)], count)
    }

    /// The first `count` values of a sum of one or two transposed products. Unless the convolution
    /// is cyclic, a polynomial of `count` coefficients times each factor must fit the capacity.
    pub fn sum_transposed<const N: usize>(
        &self,
        terms: [FormTerm<'_, R::Elem>; N],
        count: usize,
    ) -> Vec<R::Elem> {
        const { assert!(N == 1 || N == 2, "the primes leave room for two products") };
        let mut out = Vec::with_capacity(count);
        if let Some(embedding) = &self.embedding {
            let terms = terms.map(|term| term.0.values());
            embedding
                .transform()
                .sum_transposed(&terms, count, &mut |digits| embedding.decode(digits, &mut out));
            return out;
        }
        for FormTerm(Term { left, right, twist }) in terms {
            let values = left.coefficients().get(usize::from(twist.shifted)..).unwrap_or_default();
            let product = middle_product(&self.ring, values, right.coefficients(), count);
            self.accumulate(&mut out, product, 0, twist);
        }
        out
    }

    /// The images of the even and of the odd coefficients of a polynomial.
    pub fn halves(&self, coefficients: &[R::Elem]) -> [Image<R::Elem>; 2] {
        [0, 1].map(|parity| {
            let pairs = coefficients.get(parity..).unwrap_or_default().chunks(2);
            self.image(&pairs.map(|pair| pair[0].clone()).collect::<Vec<_>>())
        })
    }

    /// [`halves`](Self::halves) of a sum of two products, which has `len` coefficients. A prime with
    /// its own transform does this without leaving the transform domain, at half the cost.
    pub fn halves_of_sum(&self, terms: [Term<'_, R::Elem>; 2], len: usize) -> [Image<R::Elem>; 2] {
        let Some(embedding) = &self.embedding else {
            let mut halves = [len.div_ceil(2), len / 2].map(Vec::with_capacity);
            let sum = self.sum(terms, len);
            sum.into_iter().enumerate().for_each(|(i, c)| halves[i % 2].push(c));
            return halves.map(|half| Image(Form::Coefficients(half)));
        };
        let (terms, mut run) = (terms.each_ref().map(Term::values), Vec::new());
        let halves =
            embedding.transform().halves_of_sum(&terms, len, &mut |digits, rows, stride| {
                run.clear();
                embedding.decode(digits, &mut run);
                embedding.encode(&run, rows, stride);
            });
        halves.map(|half| Image(Form::Values(half)))
    }

    /// The form on `len` coefficients that is one transposed product on the even ones and another
    /// on the odd ones. This is the transpose of [`halves_of_sum`](Self::halves_of_sum), at its cost.
    pub fn form_of_halves(
        &self,
        [even, odd]: [FormTerm<'_, R::Elem>; 2],
        len: usize,
    ) -> FormImage<R::Elem> {
        let merge = |embedding: &Arc<dyn Embedding<_>>| {
            embedding.transform().multiply_and_merge([even.0.values(), odd.0.values()])
        };
        if let Some(form) = self.embedding.as_ref().and_then(merge) {
            return FormImage(Form::Values(form));
        }
        let (even, odd) = parallel::join(
            self.words(),
            || self.sum_transposed([even], len.div_ceil(2)),
            || self.sum_transposed([odd], len / 2),
        );
        let mut form = vec![self.ring.zero(); len];
        for (parity, half) in [even, odd].into_iter().enumerate() {
            half.into_iter().enumerate().for_each(|(i, value)| form[2 * i + parity] = value);
        }
        self.form_image(&form)
    }
}
