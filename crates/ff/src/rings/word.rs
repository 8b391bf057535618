//! The two rings over a word modulus.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

use dashu_int::ops::UnsignedAbs;
use dashu_int::{Sign, Word};
use linrec_kernel::Error;
use linrec_kernel::simd::InstructionSet;
use linrec_kernel::word::WordModulus;
use rand_chacha::rand_core::Rng;

use crate::number::{Integer, IntoInteger, Natural, Rational};
use crate::primality::has_prime_modulus;
use crate::ring::{Field, Ring, checked};

/// The field GF(p) for a prime p < 2^64, with elements in 0..p.
///
/// ```
/// use linrec_ff::{PrimeField, Ring};
///
/// let field = PrimeField::new(7)?;
/// assert_eq!(field.inv(&3), Some(5));
/// assert!(PrimeField::new(91).is_err());
/// # Ok::<(), linrec_ff::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct PrimeField {
    modulus: WordModulus,
}

/// The ring Z/m for 2 ≤ m ≤ 2^64, with elements in 0..m. It is a field when m is prime.
///
/// ```
/// use linrec_ff::{ResidueRing, Ring};
///
/// let ring = ResidueRing::new(1_000_000_000)?;
/// assert_eq!(ring.inv(&3), Some(666_666_667));
/// assert_eq!(ring.inv(&2), None);
/// # Ok::<(), linrec_ff::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct ResidueRing {
    modulus: WordModulus,
    is_prime: bool,
}

impl PrimeField {
    /// The integers modulo `prime`, which is proved prime in a few microseconds.
    ///
    /// # Errors
    /// [`Error::ModulusTooSmall`] below 2, and [`Error::NotPrime`] for a composite number.
    pub fn new(prime: u64) -> Result<Self, Error> {
        let ring = ResidueRing::new(prime)?;
        if ring.is_prime { Ok(Self { modulus: ring.modulus }) } else { Err(Error::NotPrime(prime)) }
    }

    /// p.
    pub fn modulus(&self) -> u64 {
        self.modulus.wrapped()
    }

    fn has_prime_modulus(&self) -> bool {
        true
    }
}

impl Field for PrimeField {}

impl ResidueRing {
    /// The integers modulo `modulus`, which is tested for primality but never factored.
    ///
    /// # Errors
    /// [`Error::ModulusTooSmall`] below 2, and [`Error::ModulusTooLarge`] above 2^64.
    pub fn new(modulus: impl IntoInteger) -> Result<Self, Error> {
        let modulus = modulus.into_integer();
        match u128::try_from(&modulus) {
            Ok(value) if (2..=1 << 64).contains(&value) => {
                let untested = Self { modulus: WordModulus::new(value), is_prime: false };
                Ok(Self { is_prime: has_prime_modulus(&untested), ..untested })
            }
            _ if modulus > Integer::ONE => Err(Error::ModulusTooLarge(modulus)),
            _ => Err(Error::ModulusTooSmall(modulus)),
        }
    }

    /// m.
    pub fn modulus(&self) -> u128 {
        self.modulus.get()
    }

    fn has_prime_modulus(&self) -> bool {
        self.is_prime
    }
}

impl From<PrimeField> for ResidueRing {
    fn from(field: PrimeField) -> Self {
        Self { modulus: field.modulus, is_prime: true }
    }
}

macro_rules! word_ring {
    ($ring:ident) => {
        impl $ring {
            /// The same ring, with kernels that use the highest available level up to `limit`.
            #[must_use]
            pub fn with_instruction_set(mut self, limit: InstructionSet) -> Self {
                self.modulus = self.modulus.with_instruction_set(limit);
                self
            }

            /// The level that its kernels use.
            pub fn instruction_set(&self) -> InstructionSet {
                self.modulus.instruction_set()
            }
        }

        impl AsRef<WordModulus> for $ring {
            #[inline]
            fn as_ref(&self) -> &WordModulus {
                &self.modulus
            }
        }

        impl PartialEq for $ring {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                self.modulus.wrapped() == other.modulus.wrapped()
            }
        }

        impl Eq for $ring {}

        impl Hash for $ring {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.modulus.wrapped().hash(state);
            }
        }

        impl fmt::Debug for $ring {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({})", stringify!($ring), self.modulus())
            }
        }

        impl Ring for $ring {
            type Elem = u64;

            #[inline]
            fn zero(&self) -> u64 {
                0
            }

            #[inline]
            fn one(&self) -> u64 {
                1
            }

            #[inline]
            fn add(&self, a: &u64, b: &u64) -> u64 {
                self.modulus.add(*checked(self, a), *checked(self, b))
            }

            #[inline]
            fn sub(&self, a: &u64, b: &u64) -> u64 {
                self.modulus.sub(*checked(self, a), *checked(self, b))
            }

            #[inline]
            fn mul(&self, a: &u64, b: &u64) -> u64 {
                self.modulus.mul(*checked(self, a), *checked(self, b))
            }

            #[inline]
            fn characteristic(&self) -> Natural {
                self.modulus.get().into()
            }

            #[inline]
            fn inv(&self, a: &u64) -> Option<u64> {
                self.modulus.inv(*checked(self, a))
            }

            #[inline]
            fn is_field(&self) -> bool {
                self.has_prime_modulus()
            }

            #[inline]
            fn cardinality(&self) -> Option<Natural> {
                Some(self.characteristic())
            }

            #[inline]
            fn normalize(&self, a: u64) -> u64 {
                self.of_u64(a)
            }

            #[inline]
            fn is_normalized(&self, a: &u64) -> bool {
                *a <= self.modulus.wrapped().wrapping_sub(1)
            }

            #[inline]
            fn normalized<'a>(&self, elems: &'a [u64]) -> Cow<'a, [u64]> {
                self.modulus.reduced(elems)
            }

            #[inline]
            fn of_u64(&self, n: u64) -> u64 {
                if n < self.modulus.wrapped() { n } else { self.modulus.reduce(n) }
            }

            fn of_integer(&self, n: &Integer) -> u64 {
                let (sign, words) = n.as_sign_words();
                let magnitude = match words {
                    [] => 0,
                    &[word] => self.of_u64(Word::into(word)),
                    _ => (n.unsigned_abs() % self.modulus.get()) as u64,
                };
                if sign == Sign::Negative { self.neg(&magnitude) } else { magnitude }
            }

            fn to_rational(&self, a: &u64) -> Option<Rational> {
                Some(Integer::from(*a).into())
            }

            fn random(&self, rng: &mut dyn Rng) -> u64 {
                self.modulus.append(self.of_u64(rng.next_u64()), rng.next_u64())
            }

            #[inline]
            fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
                self.modulus.dot(a, b)
            }

            fn add_slice(&self, a: &mut [u64], b: &[u64]) {
                let (a, b) = self.modulus.reduced_pair(a, b);
                self.modulus.add_slice(a, &b);
            }

            fn sub_slice(&self, a: &mut [u64], b: &[u64]) {
                let (a, b) = self.modulus.reduced_pair(a, b);
                self.modulus.sub_slice(a, &b);
            }

            #[inline]
            fn mul_slice(&self, a: &mut [u64], b: &[u64]) {
                let (a, b) = self.modulus.reduced_pair(a, b);
                self.modulus.mul_slice(a, &b);
            }

            fn scale_slice(&self, a: &mut [u64], factor: &u64) {
                self.modulus.scale_slice(self.modulus.reduced_in_place(a), self.of_u64(*factor));
            }

            fn add_scaled(&self, a: &mut [u64], b: &[u64], factor: &u64) {
                let (a, b) = self.modulus.reduced_pair(a, b);
                self.modulus.add_scaled(a, &b, self.of_u64(*factor));
            }

            fn add_combination(&self, a: &mut [u64], rows: &[u64], weights: &[u64]) {
                let (rows, weights) = (self.modulus.shortened(rows), self.normalized(weights));
                self.modulus.add_combination(self.modulus.reduced_in_place(a), &rows, &weights);
            }

            fn add_sliding_dots(&self, a: &mut [u64], b: &[u64], weights: &[u64]) {
                let b = self.modulus.shortened(&b[..b.len().min(a.len() + weights.len())]);
                let weights = self.normalized(&weights[..weights.len().min(b.len())]);
                self.modulus.add_sliding_dots(self.modulus.reduced_in_place(a), &b, &weights);
            }
        }
    };
}

word_ring!(PrimeField);
word_ring!(ResidueRing);
