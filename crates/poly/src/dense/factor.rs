use linrec_ff::Ring;
use linrec_kernel::parallel;

use crate::dense::Poly;
use crate::error::Error;
use crate::product::CoefficientRing;

/// A power of a polynomial, kept unexpanded.
#[derive(Clone, Debug, PartialEq)]
pub struct Factor<R: Ring> {
    /// The polynomial.
    pub base: Poly<R>,
    /// Its exponent.
    pub multiplicity: usize,
}

impl<R: Ring<Elem: Eq>> Eq for Factor<R> {}

impl<R: Ring> From<Poly<R>> for Factor<R> {
    fn from(base: Poly<R>) -> Self {
        Self { base, multiplicity: 1 }
    }
}

impl<R: CoefficientRing> Factor<R> {
    /// base^multiplicity.
    pub fn new(base: Poly<R>, multiplicity: usize) -> Self {
        Self { base, multiplicity }
    }

    /// The degree of the power: 0 for a zero base, and `usize::MAX` if it is more than that.
    pub fn degree(&self) -> usize {
        self.base.degree().unwrap_or(0).saturating_mul(self.multiplicity)
    }

    /// The power itself, in O(M(n)).
    pub fn expand(&self) -> Poly<R> {
        self.base.pow(self.multiplicity)
    }

    /// The product of the powers, in O(M(n) log k) for k of them.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    #[inline(never)]
    pub fn product(ring: &R, factors: &[Self]) -> Result<Poly<R>, Error> {
        match factors {
            [] => Ok(Poly::one(ring)),
            [factor] if factor.base.ring() == ring => Ok(factor.expand()),
            [_] => Err(Error::RingMismatch),
            _ => {
                let (left, right) = factors.split_at(balanced_cut(factors, Self::degree));
                let degree = left.iter().map(Self::degree).fold(0, usize::saturating_add);
                let (left, right) = parallel::join(
                    degree,
                    || Self::product(ring, left),
                    || Self::product(ring, right),
                );
                Ok(left? * right?)
            }
        }
    }

    /// The inverse of `value` modulo the power: modulo the base by Euclid, then by Newton's
    /// iteration. O(M(n) + M(f) log f) for a base of degree f.
    ///
    /// # Errors
    /// [`Error::NotCoprime`], and those of [`Poly::gcd`].
    pub fn invert(&self, value: &Poly<R>) -> Result<Poly<R>, Error> {
        Self::invert_modulo_product(std::slice::from_ref(self), value)
    }

    pub(crate) fn invert_modulo_product(
        factors: &[Self],
        value: &Poly<R>,
    ) -> Result<Poly<R>, Error> {
        let product = Self::product(value.ring(), factors)?;
        if factors.iter().all(|factor| factor.multiplicity <= 1) {
            return value.inverse_mod(&product);
        }
        let value = value.remainder(&product)?;
        let halve = |factor: &Self| Self::new(factor.base.clone(), factor.multiplicity.div_ceil(2));
        let rough =
            Self::invert_modulo_product(&factors.iter().map(halve).collect::<Vec<_>>(), &value)?;
        let error = (&value * &rough - Poly::one(value.ring())).remainder(&product)?;
        Ok(&rough - (&rough * error).remainder(&product)?)
    }
}

/// Where to cut two or more items so that both sides are non-empty and near in total degree.
pub(crate) fn balanced_cut<T>(items: &[T], degree: impl Fn(&T) -> usize) -> usize {
    // Each counts one more, so that constants are spread evenly too.
    let weight = |item: &T| degree(item) as u128 + 1;
    let total: u128 = items.iter().map(weight).sum();
    let mut before = 0;
    let starts_in_first_half = |item: &&T| {
        before += weight(item);
        2 * before - weight(item) <= total
    };
    items.iter().take_while(starts_in_first_half).count().clamp(1, items.len() - 1)
}
