//! Finds polynomials over the rationals from their images modulo primes, until a proof accepts them.

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use linrec_ff::{Integer, Natural, Rational, Rationals, ResidueRing};

use super::{IntegerRemainders, word_primes};
use crate::dense::Poly;
use crate::error::Error;

/// A fraction must be this many bits shorter than the modulus, so that a wrong one is rarely
/// offered for proof.
const SPARE_BITS: usize = 8;

/// A result modulo one prime.
#[derive(Debug)]
pub struct Reduction<S> {
    /// What tells the images of the true result from those of an unlucky prime, such as degrees.
    /// Images of one shape have the same number of polynomials.
    pub shape: S,
    /// The images.
    pub polys: Vec<Poly<ResidueRing>>,
}

/// All the images of one shape.
struct Candidate<S> {
    shape: S,
    polys: Vec<IntegerRemainders>,
    primes: usize,
    next_attempt: usize,
}

/// Collects `image` modulo more and more primes, and offers what they give to `prove`. Only
/// finitely many primes are unlucky, so the true shape gets enough of them.
///
/// # Errors
/// If the primes run out, which takes a `prove` that accepts nothing.
pub fn reconstruct<S: PartialEq, T>(
    image: impl Fn(&ResidueRing) -> Option<Reduction<S>>,
    prove: impl Fn(&S, Vec<Poly<Rationals>>) -> Option<T>,
) -> Result<T, Error> {
    let mut candidates: Vec<Candidate<S>> = Vec::new();
    let proved = word_primes().find_map(|field| {
        let Reduction { shape, polys } = image(&field)?;
        let place = candidates.iter().position(|known| known.shape == shape).unwrap_or_else(|| {
            let polys = vec![IntegerRemainders::default(); polys.len()];
            candidates.push(Candidate { shape, polys, primes: 0, next_attempt: 1 });
            candidates.len() - 1
        });
        let candidate = &mut candidates[place];
        for (known, poly) in candidate.polys.iter_mut().zip(&polys) {
            known.push(&field, poly.coeffs());
        }
        candidate.primes += 1;
        if candidate.primes < candidate.next_attempt {
            return None;
        }
        candidate.next_attempt += candidate.primes.div_ceil(3);
        prove(&candidate.shape, candidate.polys.iter().map(fractions).collect::<Option<_>>()?)
    });
    proved.ok_or(Error::NotAField)
}

/// Coefficients tend to share their denominator, so each is first tried over the one so far.
fn fractions(known: &IntegerRemainders) -> Option<Poly<Rationals>> {
    let modulus = known.modulus();
    let mut denominator = Natural::ONE;
    let fraction = |residue: &Natural| {
        let scaled = residue * &denominator % modulus;
        let mut numerator = known.balanced(&scaled);
        if (&numerator).unsigned_abs().bit_len() + 2 * SPARE_BITS > modulus.bit_len() {
            let further;
            (numerator, further) = small_fraction(scaled, modulus)?.into_raw();
            denominator *= further.unsigned_abs();
        }
        (denominator.bit_len() < modulus.bit_len())
            .then(|| Rational::new(numerator, denominator.clone().into()))
    };
    let coeffs = known.residues().iter().map(fraction).collect::<Option<_>>()?;
    Some(Poly::from_normalized(&Rationals, coeffs))
}

/// Wang's reconstruction: a fraction with this residue whose parts are below √modulus.
pub fn small_fraction(residue: Natural, modulus: &Natural) -> Option<Rational> {
    let most_bits = modulus.bit_len().saturating_sub(SPARE_BITS) / 2;
    let (mut previous, mut remainder) = (modulus.clone(), residue);
    let (mut previous_cofactor, mut cofactor) = (Integer::ZERO, Integer::ONE);
    while remainder.bit_len() > most_bits {
        let (quotient, next) = previous.div_rem(&remainder);
        let next_cofactor = previous_cofactor - quotient * &cofactor;
        (previous, remainder, previous_cofactor, cofactor) =
            (remainder, next, cofactor, next_cofactor);
    }
    ((&cofactor).unsigned_abs().bit_len() <= most_bits)
        .then(|| Rational::new(remainder.into(), cofactor))
}
