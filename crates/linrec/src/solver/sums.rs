//! Sums of terms, as differences of partial sums.

use linrec_poly::{CoefficientRing, Integer};

use super::exact::single_root_sum;
use super::prepared::Solver;
use crate::error::Error;
use crate::exact::{FractionStep, fractions, support};
use crate::options::Options;
use crate::sequence::Sequence;

/// If the partial sums are too large, up to this many terms are tried one by one.
const FEW_TERMS: u8 = 64;

/// a(from) + … + a(to), where `from` ≤ `to`.
pub(crate) fn sum<R: CoefficientRing>(
    sequence: &Sequence<R>,
    from: Integer,
    to: Integer,
    options: Options,
) -> Result<R::Elem, Error> {
    if from < *sequence.offset() {
        // So that an error speaks of this sequence and not of its sums.
        sequence.require_past(&from)?;
        sequence.recurrence().mirrored()?;
    }
    if let Some(sum) = single_root_sum(sequence, &from, &to, &options)? {
        return Ok(sum);
    }
    let count = u8::try_from(&to - &from + 1_u8).ok().filter(|&count| count <= FEW_TERMS);
    match (by_partial_sums(sequence, &from, to, &options), count) {
        // Growing roots may cancel in these terms, though not in all before them.
        (Err(Error::AnswerTooLarge { .. }), Some(count)) => {
            let (ring, solver) =
                (sequence.ring(), Solver::with_options(sequence.recurrence(), options));
            let add = |sum, i| Ok(ring.add(&sum, &solver.term(sequence, &from + i)?));
            (0..count).try_fold(ring.zero(), add)
        }
        (sum, _) => sum,
    }
}

fn by_partial_sums<R: CoefficientRing>(
    sequence: &Sequence<R>,
    from: &Integer,
    to: Integer,
    options: &Options,
) -> Result<R::Elem, Error> {
    let (ring, sums) = (sequence.ring(), sequence.partial_sums()?);
    let solver = Solver::with_options(sums.recurrence(), options.clone());
    if from == sequence.offset() {
        return solver.term(&sums, to);
    }
    let ends = solver.terms_at(&sums, [to, from - 1_u8])?;
    let exact = || {
        let p = fractions(ring, sums.recurrence().core().coeffs())?;
        let mut primes = support(&p, &fractions(ring, sums.initial_terms())?);
        if from < sequence.offset() {
            primes *= p[0].numer();
        }
        Some(FractionStep::difference(primes).next(fractions(ring, &ends)?.iter()))
    };
    exact().map_or_else(|| Ok(ring.sub(&ends[0], &ends[1])), |sum| Ok(ring.of_rational(&sum)?))
}
