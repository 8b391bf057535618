//! The squarefree decomposition of a product, from those of its factors.

use std::collections::BTreeMap;

use crate::dense::Factor;
use crate::error::Error;
use crate::gcd::Cofactors;
use crate::product::CoefficientRing;

impl<R: CoefficientRing> Factor<R> {
    /// The [squarefree decomposition](crate::Poly::squarefree_decomposition) of the product of
    /// `factors`, without expanding it. They need not be squarefree or coprime.
    ///
    /// It takes a decomposition of each base, and a gcd for each pair of a new and a known part.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], and those of that method for each base.
    pub fn squarefree_decomposition(factors: &[Self]) -> Result<Vec<Self>, Error> {
        let mut parts = Vec::new();
        for factor in factors.iter().filter(|factor| factor.multiplicity > 0) {
            factor.base.require_same_ring(&factors[0].base)?;
            for part in factor.base.squarefree_decomposition()? {
                parts = refine(
                    parts,
                    Self::new(part.base, part.multiplicity.saturating_mul(factor.multiplicity)),
                )?;
            }
        }
        Ok(parts)
    }
}

/// The decomposition `parts`, times a power of one more monic squarefree polynomial.
#[inline(never)]
pub(super) fn refine<R: CoefficientRing>(
    parts: Vec<Factor<R>>,
    new: Factor<R>,
) -> Result<Vec<Factor<R>>, Error> {
    let mut by_multiplicity = BTreeMap::new();
    let mut add = |base: crate::dense::Poly<R>, multiplicity: usize| {
        if !base.is_constant() {
            let known = by_multiplicity.remove(&multiplicity);
            by_multiplicity
                .insert(multiplicity, known.into_iter().fold(base, |base, known| base * &known));
        }
    };
    let mut unmatched = new.base;
    for Factor { base, multiplicity } in parts {
        if unmatched.is_constant() {
            add(base, multiplicity);
            continue;
        }
        let Cofactors { gcd, first, second } = base.cofactors(&unmatched)?;
        add(first, multiplicity);
        add(gcd, multiplicity.saturating_add(new.multiplicity));
        unmatched = second;
    }
    add(unmatched, new.multiplicity);
    Ok(by_multiplicity
        .into_iter()
        .map(|(multiplicity, base)| Factor::new(base, multiplicity))
        .collect())
}
