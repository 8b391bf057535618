//! Products whose operands are transformed once and used many times.

use linrec_kernel::embedding::Embedding;
use linrec_kernel::ntt::{Graeffe, SignedShift, Spectrum, SpectrumProduct, Transposition};
use linrec_kernel::parallel;

use crate::product::CoefficientRing;
use crate::product::untransformed::{middle_product, multiply};

#[derive(Clone, Debug)]
enum Form<E> {
    Coefficients(Vec<E>),
    Values(Spectrum),
}

impl<E> Form<E> {
    fn coefficients(&self) -> &[E] {
        match self {
            Self::Coefficients(coefficients) => coefficients,
            Self::Values(_) => unreachable!("an operand from another convolution"),
        }
    }

    fn values(&self) -> &Spectrum {
        match self {
            Self::Values(spectrum) => spectrum,
            Self::Coefficients(_) => unreachable!("an operand from another convolution"),
        }
    }
}

/// A polynomial, ready to be a factor.
#[derive(Clone, Debug)]
pub struct Transformed<E>(Form<E>);

/// The values of a linear form, ready for transposed products.
#[derive(Clone, Debug)]
pub struct TransformedForm<E>(Form<E>);

/// A product of two operands, possibly negated and possibly times x.
#[derive(Debug)]
pub struct Product<'a, E> {
    left: &'a Form<E>,
    right: &'a Form<E>,
    by: SignedShift,
}

/// A transposed product: the form c ↦ (Σⱼ bⱼ·cᵢ₊ⱼ)ᵢ for an operand b, signed and shifted
/// like a [`Product`].
#[derive(Debug)]
pub struct FormProduct<'a, E>(Product<'a, E>);

impl<E> Transformed<E> {
    /// The product with `other`.
    pub fn times<'a>(&'a self, other: &'a Self) -> Product<'a, E> {
        Product { left: &self.0, right: &other.0, by: SignedShift::default() }
    }
}

impl<E> TransformedForm<E> {
    /// The transposed product by `factor`.
    pub fn times<'a>(&'a self, factor: &'a Transformed<E>) -> FormProduct<'a, E> {
        FormProduct(Product { left: &self.0, right: &factor.0, by: SignedShift::default() })
    }
}

impl<'a, E> Product<'a, E> {
    /// With the sign changed.
    #[must_use]
    pub fn negated(self) -> Self {
        Self { by: SignedShift { negated: true, ..self.by }, ..self }
    }

    /// Times x.
    #[must_use]
    pub fn shifted(self) -> Self {
        Self { by: SignedShift { shifted: true, ..self.by }, ..self }
    }

    fn values(&self) -> SpectrumProduct<'a> {
        SpectrumProduct { left: self.left.values(), right: self.right.values(), by: self.by }
    }
}

impl<E> FormProduct<'_, E> {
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

/// Products of one length over one ring, whose operands are transformed once and used many times.
///
/// This is how algorithms stay in the transform domain without knowing the ring. A [`Transformed`]
/// polynomial is its values or, where the ring has no transform or the length is too short for one,
/// just its coefficients. All operands of a product must come from the same convolution.
#[derive(Clone, Debug)]
pub struct Convolution<R: CoefficientRing> {
    ring: R,
    capacity: usize,
    embedding: Option<Embedding<R::Elem>>,
    wraps: bool,
}

impl<R: CoefficientRing> Convolution<R> {
    /// For products of up to `len` coefficients, and their transposes. Longer ones are
    /// right only if there is no transform.
    pub fn new(ring: &R, len: usize) -> Self {
        let long_enough = len >= ring.product_profile().transform_from;
        let embedding = long_enough.then(|| ring.embedding(len)).flatten();
        let capacity = embedding.as_ref().map_or(len, |embedding| embedding.capacity());
        Self { ring: ring.clone(), capacity, embedding, wraps: false }
    }

    /// For products of up to `len` coefficients without a transform, for factors of which one is short.
    pub(crate) fn plain(ring: &R, len: usize) -> Self {
        Self { ring: ring.clone(), capacity: len, embedding: None, wraps: false }
    }

    /// For products modulo x^capacity − 1, where the capacity is at least `len` and at least 1.
    pub(crate) fn cyclic(ring: &R, len: usize) -> Self {
        let long_enough = len >= ring.product_profile().transform_from;
        let embedding = long_enough.then(|| ring.embedding(len.next_power_of_two())).flatten();
        let embedding = embedding.map(|embedding| embedding.cyclic().unwrap_or(embedding));
        let capacity = embedding.as_ref().map_or(len.max(1), |embedding| embedding.capacity());
        Self { ring: ring.clone(), capacity, embedding, wraps: true }
    }

    /// The ring.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The most coefficients that a product can have.
    pub(crate) fn capacity(&self) -> usize {
        self.capacity
    }

    /// Whether operands are held as values.
    pub(crate) fn has_transform(&self) -> bool {
        self.embedding.is_some()
    }

    /// The work of one transform, for [`parallel`].
    pub fn words(&self) -> usize {
        self.embedding.as_ref().map_or(self.capacity, |embedding| embedding.words())
    }

    /// Graeffe's step for polynomials of this length, modulo a prime with its own transform. It never
    /// returns to coefficients, and takes about half the time of [`halves_of_sum`](Self::halves_of_sum).
    pub fn graeffe(&self) -> Option<&Graeffe> {
        self.embedding.as_ref()?.graeffe()
    }

    /// The coefficients modulo x^capacity − 1.
    fn wrap(&self, mut coefficients: Vec<R::Elem>) -> Vec<R::Elem> {
        if let Some((low, high)) = coefficients.split_at_mut_checked(self.capacity) {
            high.chunks(self.capacity.max(1)).for_each(|chunk| self.ring.add_slice(low, chunk));
            coefficients.truncate(self.capacity);
        }
        coefficients
    }

    /// A polynomial as an operand. It fits the capacity unless the convolution is cyclic.
    pub fn transform(&self, coefficients: &[R::Elem]) -> Transformed<R::Elem> {
        if self.wraps && coefficients.len() > self.capacity {
            return self.transform(&self.wrap(coefficients.to_vec()));
        }
        Transformed(match &self.embedding {
            None => Form::Coefficients(coefficients.to_vec()),
            Some(embedding) => Form::Values(embedding.values(Transposition::Direct, coefficients)),
        })
    }

    /// The values of a polynomial that fits, if its values in `longer` include them.
    pub(crate) fn restrict(
        &self,
        longer: &Self,
        transformed: &Transformed<R::Elem>,
    ) -> Option<Transformed<R::Elem>> {
        let [own, longer] = [self, longer].map(|each| each.embedding.as_ref()?.transform());
        Some(Transformed(Form::Values(own?.restrict(longer?, transformed.0.values())?)))
    }

    /// A linear form as an operand. Missing values are zero.
    pub fn transform_form(&self, values: &[R::Elem]) -> TransformedForm<R::Elem> {
        let is_bounded = self.wraps || self.has_transform();
        let values = if is_bounded { &values[..values.len().min(self.capacity)] } else { values };
        TransformedForm(match &self.embedding {
            None if self.wraps => {
                let mut period = values.to_vec();
                period.resize(self.capacity, self.ring.zero());
                period.extend_from_within(..);
                Form::Coefficients(period)
            }
            None => Form::Coefficients(values.to_vec()),
            Some(embedding) => Form::Values(embedding.values(Transposition::Transposed, values)),
        })
    }

    /// The first `count` coefficients of a sum of one or two products. They lie within the capacity.
    pub fn sum<const N: usize>(
        &self,
        products: [Product<'_, R::Elem>; N],
        count: usize,
    ) -> Vec<R::Elem> {
        const { assert!(N == 1 || N == 2, "the primes leave room for two products") };
        if let Some(embedding) = &self.embedding {
            return embedding.sum(
                Transposition::Direct,
                &products.map(|product| product.values()),
                count,
            );
        }
        let mut sum = Vec::new();
        for Product { left, right, by } in products {
            let product = multiply(&self.ring, left.coefficients(), right.coefficients());
            self.accumulate(&mut sum, product, usize::from(by.shifted), by);
        }
        let mut sum = if self.wraps { self.wrap(sum) } else { sum };
        sum.resize(count, self.ring.zero());
        sum
    }

    fn accumulate(&self, sum: &mut Vec<R::Elem>, addend: Vec<R::Elem>, at: usize, by: SignedShift) {
        if sum.is_empty() && at == 0 && !by.negated {
            *sum = addend;
            return;
        }
        sum.resize(sum.len().max(at + addend.len()), self.ring.zero());
        match by.negated {
            true => self.ring.sub_slice(&mut sum[at..], &addend),
            false => self.ring.add_slice(&mut sum[at..], &addend),
        }
    }

    /// The first `count` coefficients of a·b.
    pub fn mul(
        &self,
        a: &Transformed<R::Elem>,
        b: &Transformed<R::Elem>,
        count: usize,
    ) -> Vec<R::Elem> {
        self.sum([a.times(b)], count)
    }

    /// The first `count` values of a sum of one or two transposed products. Unless the convolution
    /// is cyclic, a polynomial of `count` coefficients times each factor must fit the capacity.
    pub fn sum_transposed<const N: usize>(
        &self,
        products: [FormProduct<'_, R::Elem>; N],
        count: usize,
    ) -> Vec<R::Elem> {
        const { assert!(N == 1 || N == 2, "the primes leave room for two products") };
        if let Some(embedding) = &self.embedding {
            return embedding.sum(
                Transposition::Transposed,
                &products.map(|product| product.0.values()),
                count,
            );
        }
        let mut out = Vec::new();
        for FormProduct(Product { left, right, by }) in products {
            let values = left.coefficients().get(usize::from(by.shifted)..).unwrap_or_default();
            let product = middle_product(&self.ring, values, right.coefficients(), count);
            self.accumulate(&mut out, product, 0, by);
        }
        out
    }

    /// The transforms of the even and of the odd coefficients of a polynomial.
    pub fn halves(&self, coefficients: &[R::Elem]) -> [Transformed<R::Elem>; 2] {
        [0, 1].map(|parity| {
            let pairs = coefficients.get(parity..).unwrap_or_default().chunks(2);
            self.transform(&pairs.map(|pair| pair[0].clone()).collect::<Vec<_>>())
        })
    }

    /// [`halves`](Self::halves) of a sum of two products, which has `len` coefficients.
    pub fn halves_of_sum(
        &self,
        products: [Product<'_, R::Elem>; 2],
        len: usize,
    ) -> [Transformed<R::Elem>; 2] {
        let Some(embedding) = &self.embedding else {
            let mut halves = [len.div_ceil(2), len / 2].map(Vec::with_capacity);
            let sum = self.sum(products, len);
            sum.into_iter().enumerate().for_each(|(i, c)| halves[i % 2].push(c));
            return halves.map(|half| Transformed(Form::Coefficients(half)));
        };
        let halves = embedding.halves_of_sum(&products.each_ref().map(Product::values), len);
        halves.map(|half| Transformed(Form::Values(half)))
    }

    /// The form on `len` coefficients that is one transposed product on the even ones and another
    /// on the odd ones. This is the transpose of [`halves_of_sum`](Self::halves_of_sum), at its cost.
    pub fn form_of_halves(
        &self,
        [even, odd]: [FormProduct<'_, R::Elem>; 2],
        len: usize,
    ) -> TransformedForm<R::Elem> {
        let (even, odd) = parallel::join(
            self.words(),
            || self.sum_transposed([even], len.div_ceil(2)),
            || self.sum_transposed([odd], len / 2),
        );
        let mut form = vec![self.ring.zero(); len];
        for (parity, half) in [even, odd].into_iter().enumerate() {
            half.into_iter().enumerate().for_each(|(i, value)| form[2 * i + parity] = value);
        }
        self.transform_form(&form)
    }
}
