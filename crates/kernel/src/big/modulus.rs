use std::sync::Arc;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::UnsignedAbs;

use super::{Integer, Natural};

/// A modulus m ≥ 2 of any size, prepared for division. It is cheap to clone.
#[derive(Clone, Debug)]
pub struct BigModulus(Arc<(Natural, ConstDivisor)>);

impl BigModulus {
    /// `modulus` must be at least 2.
    pub fn new(modulus: Natural) -> Self {
        let divisor = ConstDivisor::new(modulus.clone());
        Self(Arc::new((modulus, divisor)))
    }

    /// m.
    #[inline]
    pub fn get(&self) -> &Natural {
        &self.0.0
    }

    /// The residue of any number.
    #[inline]
    pub fn reduce(&self, a: Natural) -> Natural {
        if a < *self.get() { a } else { a % &self.0.1 }
    }

    /// The least non-negative residue of a number of either sign.
    pub fn reduce_signed(&self, a: &Integer) -> Natural {
        let magnitude = self.reduce(a.unsigned_abs());
        if *a < Integer::ZERO { self.neg(&magnitude) } else { magnitude }
    }

    /// −a, for a below m.
    pub fn neg(&self, a: &Natural) -> Natural {
        if a.is_zero() { Natural::ZERO } else { self.get() - a }
    }

    /// 1/a, or `None` if a is not a unit.
    pub fn inv(&self, a: &Natural) -> Option<Natural> {
        self.0.1.reduce(a.clone()).inv().map(|inverse| inverse.residue())
    }

    #[cfg(test)]
    pub(crate) fn random(&self, rng: &mut impl rand_chacha::rand_core::Rng) -> Natural {
        let mut bytes = vec![0; size_of_val(self.get().as_words()) + 8];
        rng.fill_bytes(&mut bytes);
        self.reduce(Natural::from_le_bytes(&bytes))
    }
}
