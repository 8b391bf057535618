//! Many remainders modulo one big number.

use dashu_int::ops::UnsignedAbs;

use super::{Barrett, LongModulus, convolve};
use crate::big::{BigModulus, Integer, Natural};
use crate::simd::InstructionSet;

/// This many reductions repay the division that prepares Barrett's method.
const FEWEST_PREPARED_REDUCTIONS: usize = 3;

/// The faster reduction for the length of a modulus m. A remainder lies between −m and 3m.
pub(crate) enum Reducer<'a> {
    Digits(Barrett<'a>),
    Long(Box<LongModulus>),
}

impl<'a> Reducer<'a> {
    /// For sums of up to so many `products` of remainders.
    pub(crate) fn new(modulus: &'a BigModulus, products: usize, limit: InstructionSet) -> Self {
        let growth = products.ilog2() as usize + 1;
        match LongModulus::suits(modulus, limit) {
            true => Self::Long(Box::new(LongModulus::new(modulus.get(), growth, limit))),
            false => Self::Digits(Barrett::new(modulus, 3 + growth / 2, limit)),
        }
    }

    pub(crate) fn remainder(&mut self, number: Integer) -> Integer {
        match self {
            Self::Digits(barrett) => {
                let (sign, size) = number.into_parts();
                Integer::from_parts(sign, barrett.reduce(&size))
            }
            Self::Long(modulus) => modulus.remainder(number),
        }
    }
}

/// The product of two polynomials with reduced coefficients, as one over the integers.
pub fn convolve_residues(modulus: &BigModulus, a: &[Natural], b: &[Natural]) -> Vec<Natural> {
    let signed = |residues: &[Natural]| Vec::from_iter(residues.iter().cloned().map(Integer::from));
    let (first, second) = (signed(a), (!std::ptr::eq(a, b)).then(|| signed(b)));
    let product = convolve(&first, second.as_ref().unwrap_or(&first)).into_iter();
    if product.len() < FEWEST_PREPARED_REDUCTIONS {
        return product.map(|c| modulus.reduce(c.unsigned_abs())).collect();
    }
    let mut reducer = Reducer::new(modulus, a.len(), InstructionSet::default());
    product.map(|c| modulus.reduce(reducer.remainder(c).unsigned_abs())).collect()
}
