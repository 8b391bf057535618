//! Many remainders modulo one big number.

use linrec_ff::{BigResidueRing, InstructionSet, Integer};

use super::{Barrett, LongModulus};

/// The faster reduction for the length of a modulus m. A remainder lies between −m and 3m.
pub(crate) enum Reducer<'a> {
    Digits(Barrett<'a>),
    Long(Box<LongModulus>),
}

impl<'a> Reducer<'a> {
    /// For sums of up to so many `products` of remainders.
    pub(crate) fn new(ring: &'a BigResidueRing, products: usize, limit: InstructionSet) -> Self {
        let growth = products.ilog2() as usize + 1;
        match LongModulus::suits(ring, limit) {
            true => Self::Long(Box::new(LongModulus::new(ring.modulus(), growth, limit))),
            false => Self::Digits(Barrett::new(ring, 3 + growth / 2, limit)),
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
