//! The choice of a route to a power of a matrix, in a ring whose elements do not grow. Times are rough
//! nanoseconds, of which only the ratios matter.

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_poly::convolution::ProductProfile;
use linrec_poly::{CoefficientRing, Integer, Natural};
use num_integer::Integer as _;

use super::footprint::Footprint;
use crate::recurrence::is_evident_field;

/// The product of the primes below 53. Modulo a number coprime to it, most residues are units.
const SMALL_PRIMES: u64 = 614_889_782_588_491_410;

/// Random vectors miss that a matrix is singular with a chance of 2 to the minus this, at most.
const CERTAINTY_BITS: usize = 42;

/// The powers that Paterson and Stockmeyer's method keeps take at most so many bytes.
const MOST_KEPT_BYTES: f64 = 256e6;

/// One term of a product of matrices on vector lanes.
const VECTOR_TERM: f64 = 0.05;

/// The index whose ladder is timed. Others are in proportion to their bits.
const TIMED_BITS: usize = 64;

/// A way to M^D.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PowerRoute {
    /// Each column by D products with a vector.
    Stepping {
        steps: usize,
    },
    Squaring,
    /// In a basis of chains. If zero divisors prevent one, as the next route.
    Chains {
        stride: usize,
    },
    /// x^D modulo the characteristic polynomial, at the matrix by Horner's rule in M^stride.
    Characteristic {
        stride: usize,
    },
}

/// A way to M^D·v.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum VectorRoute {
    Stepping {
        steps: usize,
    },
    Whole(PowerRoute),
    /// x^D modulo a polynomial that annihilates v, and so many random vectors too.
    Annihilator {
        trials: usize,
    },
}

/// The costs for one matrix.
#[derive(Clone, Debug)]
pub(crate) struct MatrixCosts {
    size: f64,
    sparse_len: Option<usize>,
    profile: ProductProfile,
    element_bytes: f64,
    kernels: Kernels,
    /// The time of x^D mod P for each bit of D.
    ladder_step: f64,
    /// If elimination works in the ring, log₂ of a lower bound on the primes of its characteristic.
    prime_bits: Option<usize>,
    /// Whether a vector that is not 0 is all but sure to have an invertible entry.
    has_pivots: bool,
}

/// Which of the kernels on words a ring has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kernels {
    None,
    Sparse,
    SparseAndDense,
}

fn fastest<T>(candidates: impl IntoIterator<Item = Option<(T, f64)>>) -> (T, f64) {
    let fastest = candidates.into_iter().flatten().min_by(|a, b| a.1.total_cmp(&b.1));
    fastest.expect("some route always applies")
}

impl MatrixCosts {
    /// `eliminates` says that the ring is a finite field or the residues of a number.
    pub(crate) fn new<R: CoefficientRing>(
        ring: &R,
        size: usize,
        sparse_len: Option<usize>,
        eliminates: bool,
    ) -> Self {
        let (profile, characteristic) = (ring.product_profile(), ring.characteristic());
        let ladder_step = match ring.squaring_ladder(size.max(1), None, TIMED_BITS) {
            Some(ladder) => ladder.time / TIMED_BITS as f64,
            None => 2.0 * profile.product_time(size),
        };
        let is_field = eliminates && is_evident_field(ring);
        let has_pivots =
            is_field || eliminates && characteristic.gcd(&SMALL_PRIMES.into()) == Natural::ONE;
        let prime_bits = eliminates.then(|| match (is_field, has_pivots) {
            (true, _) => characteristic.bit_len() - 1,
            (false, true) => 5,
            (false, false) => 1,
        });
        let kernels = match ring.as_words(&[]).map(|(modulus, _)| modulus.narrow()) {
            None => Kernels::None,
            Some(None) => Kernels::Sparse,
            Some(Some(_)) => Kernels::SparseAndDense,
        };
        let (size, element_bytes) = (size as f64, Footprint::element_bytes(ring));
        Self {
            size,
            sparse_len,
            profile,
            element_bytes,
            kernels,
            ladder_step,
            prime_bits,
            has_pivots,
        }
    }

    /// A dot product as long as a row.
    fn dot(&self) -> f64 {
        4.0 * self.profile.element_time() + self.size * self.profile.dot_time()
    }

    /// A product with a vector.
    fn apply(&self) -> f64 {
        let element = self.profile.element_time();
        30.0 + match (self.sparse_len, self.kernels) {
            (None, _) => self.size * self.dot(),
            (Some(len), Kernels::None) => (len as f64 + self.size) * element,
            (Some(len), _) => len as f64 + self.size * element,
        }
    }

    /// A product of two matrices.
    fn product(&self) -> f64 {
        let entry = match self.kernels {
            Kernels::SparseAndDense => 4.0 + self.size * VECTOR_TERM,
            Kernels::None | Kernels::Sparse => self.dot(),
        };
        100.0 + self.size.powi(2) * entry
    }

    fn ladder(&self, index: &Integer) -> f64 {
        1000.0 + self.ladder_step * index.unsigned_abs().bit_len() as f64
    }

    fn matrix_bytes(&self) -> f64 {
        self.size.powi(2) * self.element_bytes
    }

    /// The fastest route to M^index, and its time.
    pub(super) fn timed_power(&self, index: &Integer) -> (PowerRoute, f64) {
        let (size, element) = (self.size, self.profile.element_time());
        let stepping = usize::try_from(index).ok().map(|steps| {
            (PowerRoute::Stepping { steps }, size * (steps as f64 * self.apply() + size * element))
        });
        let squaring = Natural::try_from(index.clone()).ok().map(|exponent| {
            let products = (exponent.bit_len() + exponent.count_ones()).saturating_sub(2);
            (PowerRoute::Squaring, products as f64 * self.product())
        });
        let stride = size.sqrt().min(MOST_KEPT_BYTES / self.matrix_bytes()).max(1.0) as usize;
        let elimination = size * (300.0 + 2.0 * size * self.dot());
        let chains = self.has_pivots.then(|| {
            let time = size * self.apply() + elimination + 2.0 * self.product();
            (PowerRoute::Chains { stride }, 1000.0 + time + self.ladder(index))
        });
        // In a ring of which nothing is known, such as floating point, squaring is the safer route.
        let characteristic = (self.prime_bits.is_some() || squaring.is_none()).then(|| {
            let products = stride as f64 + size / stride as f64 - 2.0;
            let time = 2.5 * elimination + products * self.product();
            (PowerRoute::Characteristic { stride }, time + self.ladder(index))
        });
        fastest([squaring, stepping, chains, characteristic])
    }

    pub(crate) fn power(&self, index: &Integer) -> PowerRoute {
        self.timed_power(index).0
    }

    /// The fastest route to M^index·v, and its time.
    pub(super) fn timed_vector(&self, index: &Integer) -> (VectorRoute, f64) {
        let stepping = usize::try_from(index).ok();
        let stepping =
            stepping.map(|steps| (VectorRoute::Stepping { steps }, steps as f64 * self.apply()));
        let (whole, whole_time) = self.timed_power(index);
        let annihilator = self.prime_bits.map(|bits| {
            let trials = if *index < Integer::ZERO { CERTAINTY_BITS.div_ceil(bits) } else { 0 };
            let walks = (4 + trials) as f64 * self.size * (self.apply() + 2.0 * self.dot());
            (VectorRoute::Annihilator { trials }, 3000.0 + walks + 2.0 * self.ladder(index))
        });
        fastest([stepping, Some((VectorRoute::Whole(whole), whole_time)), annihilator])
    }

    pub(crate) fn vector(&self, index: &Integer) -> VectorRoute {
        self.timed_vector(index).0
    }

    /// The bytes that a route holds beside the matrix.
    pub(crate) fn power_bytes(&self, route: PowerRoute) -> u64 {
        let matrices = match route {
            PowerRoute::Stepping { .. } => 2,
            PowerRoute::Squaring => 5,
            PowerRoute::Chains { .. } => 8,
            PowerRoute::Characteristic { stride } => stride + 5,
        };
        (matrices as f64 * self.matrix_bytes()) as u64
    }

    /// The bytes of a walk that keeps so many terms, and then finds their recurrence.
    pub(crate) fn walk_bytes(&self, kept: usize) -> u64 {
        ((6.0 * self.size + 10.0 * kept as f64) * self.element_bytes) as u64
    }
}
