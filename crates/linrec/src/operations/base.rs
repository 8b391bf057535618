//! Maps whose keys are polynomials, which gather equal factors in linear time.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, DefaultHasher, Hash, Hasher};

use linrec_poly::{Poly, Ring};

/// So many coefficients at each end of a polynomial go into its hash.
const HASHED_COEFFICIENTS: usize = 4;

/// A polynomial as the key of a map.
#[derive(Clone, PartialEq)]
pub(crate) struct Base<R: Ring>(pub(crate) Poly<R>);

impl<R: Ring> Eq for Base<R> {}

impl<R: Ring> Hash for Base<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let coeffs = self.0.coeffs();
        coeffs.len().hash(state);
        // A ring's elements have no hash of their own, but most know their value as a fraction.
        let ends = coeffs
            .iter()
            .take(HASHED_COEFFICIENTS)
            .chain(coeffs.iter().rev().take(HASHED_COEFFICIENTS));
        for fraction in ends.filter_map(|c| self.0.ring().to_rational(c)) {
            fraction.into_raw().hash(state);
        }
    }
}

/// A map from polynomials, whose order is the same in every run.
pub(crate) type BaseMap<R, V> = HashMap<Base<R>, V, BuildHasherDefault<DefaultHasher>>;
