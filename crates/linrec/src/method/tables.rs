//! Many terms of one sequence, by tables. The low bits j of an index pick the d terms from a(j) on, and the
//! other bits h a power of x. Then a(h + j) is the dot product of those terms with x^h mod P.

use linrec_kernel::parallel;
use linrec_poly::ladder::{DigitTables, Exponents};
use linrec_poly::{CoefficientRing, Poly};
use linrec_tangle::LinearMap;
use linrec_tangle::transpose::ModularProduct;

use super::stream::Terms;
use crate::error::Error;
use crate::options::Options;
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;

/// About so many elements lie between two reports.
const PIECE_LEN: usize = 1 << 14;

/// The sequence that obeys `p` and starts with these d terms.
pub(crate) fn core_sequence<R: CoefficientRing>(
    p: &Poly<R>,
    initial: Vec<R::Elem>,
) -> Result<Sequence<R>, Error> {
    Sequence::new(Recurrence::from_characteristic(p.clone())?, initial)
}

/// The d consecutive terms from each of 2^`low_bits` indices on.
pub(crate) struct Windows<'a, R: CoefficientRing> {
    p: &'a Poly<R>,
    terms: Vec<R::Elem>,
    /// Between the starts of two windows in `terms`. They overlap if the indices are consecutive.
    spacing: usize,
    low_bits: usize,
}

impl<'a, R: CoefficientRing> Windows<'a, R> {
    /// From the `first` window. The indices lie s apart if there is a `leap` x^s mod P.
    #[inline(never)]
    pub(crate) fn new(
        p: &'a Poly<R>,
        first: Vec<R::Elem>,
        leap: Option<Vec<R::Elem>>,
        low_bits: usize,
        options: &Options,
    ) -> Result<Self, Error> {
        let (order, spacing) = (first.len(), if leap.is_some() { first.len() } else { 1 });
        let len = ((1 << low_bits) - 1) * spacing + order;
        let mut terms = Vec::with_capacity(len);
        let report = |done| options.report("tabulating terms", done, len);
        if let Some(leap) = leap {
            let leap = ModularProduct::new(&Poly::new(p.ring(), leap), p);
            let leap = leap.map_err(linrec_tangle::Error::from)?;
            terms.extend(first);
            while terms.len() < len {
                report(terms.len())?;
                terms.extend(leap.apply_transposed_unchecked(&terms[terms.len() - order..]));
            }
        } else {
            let mut run = Terms::new(&core_sequence(p, first.clone())?, first, 0, Some(len as u64));
            while let piece @ [_, ..] = run.next_slice(PIECE_LEN) {
                report(terms.len())?;
                terms.extend_from_slice(piece);
            }
        }
        Ok(Self { p, terms, spacing, low_bits })
    }

    /// The terms at `places` among the indices. `base` is the power of x that leaps over all the
    /// windows, unless no place lies beyond them.
    #[inline(never)]
    pub(crate) fn terms_at(
        &self,
        places: Exponents<'_>,
        tables: &DigitTables,
        base: Option<&Vec<R::Elem>>,
        options: &Options,
    ) -> Result<Vec<R::Elem>, Error> {
        let (ring, order) = (self.p.ring(), self.p.coeffs().len() - 1);
        let window = |&digit: &u32| &self.terms[digit as usize * self.spacing..][..order];
        let digits = places.digits(0, self.low_bits);
        let Some(base) = base else {
            return Ok(digits.iter().map(|digit| window(digit)[0].clone()).collect());
        };
        let report = &options.reporter("multiplying by tables");
        let (count, high_bits) = (places.count(), places.bits().saturating_sub(self.low_bits));
        // If the high bits have fewer values than there are places, each value gets one power.
        let picks = (high_bits <= count.ilog2() as usize).then(|| match high_bits {
            0 => vec![0; count],
            _ => places.digits(self.low_bits, high_bits),
        });
        let values = Vec::from_iter(0..picks.as_ref().map_or(0, |_| 1 << high_bits));
        let (exponents, skipped) =
            if picks.is_some() { (Exponents::Words(&values), 0) } else { (places, self.low_bits) };
        let powers = tables.powers(self.p, base.clone(), exponents, skipped, report)?;
        let len = PIECE_LEN.div_ceil(order);
        let pieces: Vec<_> = digits.chunks(len).zip((0..).step_by(len)).collect();
        let terms = parallel::map(count * order / 8, &pieces, |&(digits, start)| {
            let power = |i| &powers[picks.as_ref().map_or(i, |picks| picks[i] as usize) * order..];
            let term = |(i, digit)| ring.dot(&power(start + i)[..order], window(digit));
            options.report("taking dot products", start, count)?;
            Ok(Vec::from_iter(digits.iter().enumerate().map(term)))
        });
        Ok(terms.into_iter().collect::<Result<Vec<_>, Error>>()?.concat())
    }
}
