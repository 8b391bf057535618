//! Integers from their residues.

use linrec_ff::{Integer, Natural, PrimeField, ResidueRing, Ring};

/// Distinct primes above 2^29, without end. Those with the most roots of unity come first,
/// because their products are the fastest. They come as [`ResidueRing`]s, so that work modulo them
/// shares its compiled code with work modulo any word.
pub fn word_primes() -> impl Iterator<Item = ResidueRing> {
    let with_roots = (8..24).rev().flat_map(|twos: u32| {
        (1_u64 << (28 - twos)..1 << (29 - twos)).rev().map(move |k| ((2 * k + 1) << twos) + 1)
    });
    let candidates = with_roots.chain((0..1 << 62).rev());
    candidates.filter_map(|candidate| PrimeField::new(candidate).ok()).map(ResidueRing::from)
}

/// A list of integers, known modulo a growing product of primes.
#[derive(Clone, Debug)]
pub struct IntegerRemainders {
    modulus: Natural,
    residues: Vec<Natural>,
}

impl Default for IntegerRemainders {
    fn default() -> Self {
        Self { modulus: Natural::ONE, residues: Vec::new() }
    }
}

impl IntegerRemainders {
    /// The product of the primes so far.
    pub fn modulus(&self) -> &Natural {
        &self.modulus
    }

    /// The least non-negative residues.
    pub fn residues(&self) -> &[Natural] {
        &self.residues
    }

    /// Adds what is known modulo a new prime, by Garner's rule. A missing residue is 0.
    pub fn push(&mut self, field: &ResidueRing, residues: &[u64]) {
        let prime = field.modulus() as u64;
        let inverse = field.inv(&(&self.modulus % prime)).expect("the primes are distinct");
        self.residues.resize(self.residues.len().max(residues.len()), Natural::ZERO);
        for (known, residue) in
            self.residues.iter_mut().zip(residues.iter().chain(std::iter::repeat(&0)))
        {
            let digit = field.mul(&field.sub(residue, &(&*known % prime)), &inverse);
            *known += &self.modulus * digit;
        }
        self.modulus *= prime;
    }

    /// The integer of least size with this residue, which is below the modulus.
    pub fn balanced(&self, residue: &Natural) -> Integer {
        let opposite = &self.modulus - residue;
        if opposite < *residue { -Integer::from(opposite) } else { residue.clone().into() }
    }
}
