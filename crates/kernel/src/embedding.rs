//! A transform, with the way to it from coefficients and back.

use std::fmt::{self, Debug};
use std::ops::Deref;
use std::sync::Arc;

use crate::ntt::{Graeffe, Spectrum, SpectrumProduct, Transform, Transposition};

/// Where products of polynomials with elements of type `E` are taken value by value.
pub trait Domain<E>: Send + Sync {
    /// The most coefficients of a product.
    fn capacity(&self) -> usize;

    /// The work of one transform.
    fn words(&self) -> usize;

    /// The transform, if it is one modulo primes.
    fn transform(&self) -> Option<&Transform> {
        None
    }

    /// Graeffe's step for polynomials of this length, if the elements are words modulo the transform's prime.
    fn graeffe(&self) -> Option<&Graeffe> {
        None
    }

    /// For a length that is a power of two, an embedding whose products wrap around at it, unless this
    /// one's do.
    fn cyclic(&self) -> Option<Embedding<E>> {
        None
    }

    /// The values of a polynomial or, transposed, of a linear form.
    fn values(&self, direction: Transposition, coefficients: &[E]) -> Spectrum;

    /// [`values`](Self::values), for elements that lie apart.
    fn values_of_each(&self, direction: Transposition, coefficients: &[&E]) -> Spectrum;

    /// The first `len` coefficients of a sum of one or two products.
    fn sum(&self, direction: Transposition, terms: &[SpectrumProduct<'_>], len: usize) -> Vec<E>;

    /// The values of the even and of the odd coefficients of such a sum, which has `len`.
    fn halves_of_sum(&self, terms: &[SpectrumProduct<'_>], len: usize) -> [Spectrum; 2];
}

/// A transform of one length, with the way to it from elements of type `E` and back. Only this
/// crate makes one; a type that wraps such elements can [`map`](Self::map) it.
pub struct Embedding<E>(Arc<dyn Domain<E>>);

impl<E> Embedding<E> {
    pub(crate) fn new(domain: impl Domain<E> + 'static) -> Self {
        Self(Arc::new(domain))
    }

    /// The same transform, for a type that wraps these elements.
    pub fn map<Outer: 'static>(
        self,
        to_inner: fn(&Outer) -> &E,
        to_outer: fn(E) -> Outer,
    ) -> Embedding<Outer>
    where
        E: 'static,
    {
        Embedding::new(Wrapped { inner: self.0, to_inner, to_outer })
    }
}

impl<E> Deref for Embedding<E> {
    type Target = Arc<dyn Domain<E>>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<E> Clone for Embedding<E> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<E> Debug for Embedding<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Embedding").field("capacity", &self.0.capacity()).finish_non_exhaustive()
    }
}

struct Wrapped<Inner, Outer> {
    inner: Arc<dyn Domain<Inner>>,
    to_inner: fn(&Outer) -> &Inner,
    to_outer: fn(Inner) -> Outer,
}

impl<Inner: 'static, Outer: 'static> Domain<Outer> for Wrapped<Inner, Outer> {
    fn capacity(&self) -> usize {
        self.inner.capacity()
    }

    fn words(&self) -> usize {
        self.inner.words()
    }

    fn transform(&self) -> Option<&Transform> {
        self.inner.transform()
    }

    fn cyclic(&self) -> Option<Embedding<Outer>> {
        Some(self.inner.cyclic()?.map(self.to_inner, self.to_outer))
    }

    fn values(&self, direction: Transposition, coefficients: &[Outer]) -> Spectrum {
        self.values_of_each(direction, &Vec::from_iter(coefficients))
    }

    fn values_of_each(&self, direction: Transposition, coefficients: &[&Outer]) -> Spectrum {
        let inner = coefficients.iter().copied().map(self.to_inner);
        self.inner.values_of_each(direction, &Vec::from_iter(inner))
    }

    fn sum(
        &self,
        direction: Transposition,
        terms: &[SpectrumProduct<'_>],
        len: usize,
    ) -> Vec<Outer> {
        self.inner.sum(direction, terms, len).into_iter().map(self.to_outer).collect()
    }

    fn halves_of_sum(&self, terms: &[SpectrumProduct<'_>], len: usize) -> [Spectrum; 2] {
        self.inner.halves_of_sum(terms, len)
    }
}
