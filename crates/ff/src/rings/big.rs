//! Residues modulo a number of any size.

use std::fmt;
use std::iter::once;
use std::sync::{Arc, OnceLock};

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_kernel::Error;
use linrec_kernel::big::BigModulus;
use rand_chacha::rand_core::Rng;

use crate::number::{Integer, IntoInteger, Natural, Rational};
use crate::primality::has_prime_modulus;
use crate::ring::{Ring, checked};

/// The ring Z/m for any m ≥ 2, with elements in 0..m. Below 2^64,
/// [`ResidueRing`](crate::ResidueRing) is much faster.
///
/// It is a field when m passes the Baillie–PSW test, which runs the first time that
/// [`is_field`](Ring::is_field) is asked. The modulus is never factored.
///
/// ```
/// use linrec_ff::{BigResidueRing, Integer, Ring};
///
/// let field = BigResidueRing::new(Integer::from(2).pow(255) - 19)?;
/// assert!(field.is_field());
/// # Ok::<(), linrec_ff::Error>(())
/// ```
#[derive(Clone)]
pub struct BigResidueRing(Arc<Prepared>);

struct Prepared {
    modulus: BigModulus,
    is_prime: OnceLock<bool>,
}

impl BigResidueRing {
    /// The integers modulo `modulus`.
    ///
    /// # Errors
    /// [`Error::ModulusTooSmall`] below 2.
    pub fn new(modulus: impl IntoInteger) -> Result<Self, Error> {
        let modulus = modulus.into_integer();
        if modulus < Integer::from(2) {
            return Err(Error::ModulusTooSmall(modulus));
        }
        let modulus = BigModulus::new(modulus.unsigned_abs());
        Ok(Self(Arc::new(Prepared { modulus, is_prime: OnceLock::new() })))
    }

    /// m.
    pub fn modulus(&self) -> &Natural {
        self.0.modulus.get()
    }
}

impl AsRef<BigModulus> for BigResidueRing {
    fn as_ref(&self) -> &BigModulus {
        &self.0.modulus
    }
}

impl PartialEq for BigResidueRing {
    fn eq(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }
}

impl Eq for BigResidueRing {}

impl fmt::Debug for BigResidueRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BigResidueRing({})", self.modulus())
    }
}

impl Ring for BigResidueRing {
    type Elem = Natural;

    fn zero(&self) -> Natural {
        Natural::ZERO
    }

    fn one(&self) -> Natural {
        Natural::ONE
    }

    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        let sum = checked(self, a) + checked(self, b);
        if sum >= *self.modulus() { sum - self.modulus() } else { sum }
    }

    fn sub(&self, a: &Natural, b: &Natural) -> Natural {
        if checked(self, a) >= checked(self, b) { a - b } else { a + self.modulus() - b }
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        self.0
            .modulus
            .sum_of_products(&Natural::ZERO, &mut once((checked(self, a), checked(self, b))))
    }

    fn characteristic(&self) -> Natural {
        self.modulus().clone()
    }

    fn inv(&self, a: &Natural) -> Option<Natural> {
        self.0.modulus.inv(a)
    }

    fn is_field(&self) -> bool {
        *self.0.is_prime.get_or_init(|| has_prime_modulus(self))
    }

    fn cardinality(&self) -> Option<Natural> {
        Some(self.characteristic())
    }

    fn normalize(&self, a: Natural) -> Natural {
        self.0.modulus.reduce(a)
    }

    fn is_normalized(&self, a: &Natural) -> bool {
        a < self.modulus()
    }

    fn of_u64(&self, n: u64) -> Natural {
        self.normalize(n.into())
    }

    fn of_integer(&self, n: &Integer) -> Natural {
        self.0.modulus.reduce_signed(n)
    }

    fn to_rational(&self, a: &Natural) -> Option<Rational> {
        Some(Integer::from(a.clone()).into())
    }

    fn random(&self, rng: &mut dyn Rng) -> Natural {
        let mut bytes = vec![0; self.modulus().bit_len() / 8 + 9];
        rng.fill_bytes(&mut bytes);
        self.normalize(Natural::from_le_bytes(&bytes))
    }

    fn dot(&self, a: &[Natural], b: &[Natural]) -> Natural {
        self.0.modulus.sum_of_products(&Natural::ZERO, &mut a.iter().zip(b))
    }

    fn add_scaled(&self, a: &mut [Natural], b: &[Natural], factor: &Natural) {
        let len = a.len().min(b.len());
        self.add_combination(&mut a[..len], &b[..len], std::slice::from_ref(factor));
    }

    fn add_combination(&self, a: &mut [Natural], rows: &[Natural], weights: &[Natural]) {
        let rows = rows.chunks_exact(a.len().max(1));
        for (i, a) in a.iter_mut().enumerate() {
            let column = rows.clone().map(|row| &row[i]);
            *a = self.0.modulus.sum_of_products(a, &mut column.zip(weights));
        }
    }

    fn add_sliding_dots(&self, a: &mut [Natural], b: &[Natural], weights: &[Natural]) {
        for (i, a) in a.iter_mut().enumerate().take(b.len()) {
            *a = self.0.modulus.sum_of_products(a, &mut b[i..].iter().zip(weights));
        }
    }
}
