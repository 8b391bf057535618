//! From an index that is too long to write out to a short one with the same residue.
//!
//! If the step never divides by a factor of the modulus m, it repeats after m indices. The state then
//! follows the powers of one matrix modulo m.

use linrec::hooks::{Cycle, reduce_tower};
use linrec::text::Tower;
use linrec::{BigResidueRing, Integer, Natural, Options, Poly, poly::Modulus};
use num_integer::Integer as _;

use crate::definition::{Holonomic, Polynomial};
use crate::error::Error;

impl Holonomic {
    /// An index whose term has the same residue as that at `tower`. It is `None` unless the tower is
    /// positive, and no denominator on the way shares a factor with the modulus. The `primes` are
    /// factors that would be hard to find.
    ///
    /// # Errors
    /// As [`linrec::Sequence::reduce_index`].
    pub fn reduce_index(
        &self,
        tower: &Tower,
        modulus: &Natural,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Option<Integer>, Error> {
        let index = self.reduce(tower, None, modulus, primes, options)?;
        let is_unit =
            |n: &Integer| self.reading().denominator.eval(n).gcd(&modulus.clone().into()).is_one();
        Ok(index.filter(is_unit))
    }

    /// The same for the end of a sum that starts at `from`.
    ///
    /// # Errors
    /// As [`reduce_index`](Self::reduce_index).
    pub fn reduce_end(
        &self,
        from: &Integer,
        tower: &Tower,
        modulus: &Natural,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Option<Integer>, Error> {
        self.reduce(tower, Some(from), modulus, primes, options)
    }

    fn reduce(
        &self,
        tower: &Tower,
        summed_from: Option<&Integer>,
        modulus: &Natural,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Option<Integer>, Error> {
        let (start, state) = self.start();
        let mut divisors = self.step().denominator.clone();
        if summed_from.is_some() {
            divisors *= &self.reading().denominator;
        }
        let patches = self.future.patches.values();
        let patched =
            patches.flat_map(|patch| patch.matrix.iter().flatten().chain(&patch.constant));
        for number in state.iter().chain(patched) {
            divisors = divisors.scaled(number.denom());
        }
        let given = self.listed.keys().chain(self.future.patches.keys()).chain(summed_from);
        let cycle = Cycle {
            modulus,
            dimension: self.dimension() + usize::from(summed_from.is_some()),
            start: given.fold(start, Ord::max) + 1_u8,
            holds_modulo: &|prime| has_no_root(&divisors, prime) == Some(true),
        };
        Ok(reduce_tower(tower, &cycle, primes, options)?)
    }
}

/// Whether a polynomial is coprime to x^prime − x.
fn has_no_root(p: &Polynomial, prime: &Natural) -> Option<bool> {
    let field = BigResidueRing::new(prime.clone()).ok()?;
    let (p, x) = (Poly::from_coeffs(&field, p.coeffs()).ok()?.monic().ok()?, Poly::x(&field));
    if p.is_constant() {
        return Some(true);
    }
    let frobenius = Modulus::new(&p).ok()?.pow(&x, prime.clone()).ok()?;
    Some((frobenius - x).gcd(&p).ok()?.is_constant())
}
