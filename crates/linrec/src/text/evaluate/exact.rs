//! The way round a division that the ring cannot do: n(n+1)/2 is evaluated exactly, and then reduced.

use dashu_int::ops::BitTest;
use linrec_poly::{CoefficientRing, Factor, Integer, Poly, Rational, Rationals};
use linrec_syntax::{Result, Span, TextError, TextErrorKind};

use super::evaluator::Evaluator;
use super::workspace::Workspace;
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;
use crate::text::error::{At, is_of_ring};
use crate::text::form::{Form, Quotient};

/// Up to this order, the exact recurrence is cheaper than exact terms at a far index may be.
const SMALL_ORDER: f64 = 1024.0;

/// So many terms past the origin are near enough to compute exactly.
const NEAR: usize = 256;

impl<R: CoefficientRing> Evaluator<'_, R> {
    /// What `exactly` gives, if the ring may be to blame for `error`.
    pub(super) fn or_exactly<T>(
        &self,
        form: &Form,
        error: TextError,
        exactly: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let is_rationals = self.gauge().is_exact() && self.ring().is_field();
        if is_rationals || !form.traits.is_exact || !is_of_ring(&error) {
            return Err(error);
        }
        exactly().map_err(|other| if other.kind() == TextErrorKind::Limit { other } else { error })
    }

    pub(super) fn reduced_values(
        &self,
        form: &Form,
        start: &Integer,
        count: usize,
    ) -> Result<Vec<R::Elem>> {
        if let Some(values) = self.by_wider_modulus(form, start, count) {
            return values;
        }
        // Exact terms at a far index may be too large, so the recurrence starts where the text does.
        let from = Integer::from(form.traits.origin);
        let by_recurrence =
            || self.gauge().window(&self.reduced_late(form, &from)?, start, count).at(form.span);
        let by_terms = || self.elems(&self.workspace.exact_values(form, start, count)?, form.span);
        let is_far = start - &from > (NEAR + count).into();
        match (is_far, form.traits.order <= SMALL_ORDER) {
            (false, _) => by_terms(),
            (true, true) => by_recurrence().or_else(|_| by_terms()),
            (true, false) => by_terms().or_else(|error| by_recurrence().map_err(|_| error)),
        }
    }

    /// N/D modulo M follows from N modulo M·D, at any index.
    fn by_wider_modulus(
        &self,
        form: &Form,
        start: &Integer,
        count: usize,
    ) -> Option<Result<Vec<R::Elem>>> {
        let Quotient { numerator, denominator, .. } = Quotient::evident(form)?;
        let modulus =
            Some(self.ring().characteristic() * &denominator).filter(|_| !denominator.is_one());
        let modulus = modulus.filter(|modulus| !modulus.is_zero())?;
        let residues = self.workspace.residues(&numerator, &modulus, start, count, form.span);
        let fraction = |residue| Rational::new(residue, denominator.clone());
        Some(self.elems(&residues.ok()?.into_iter().map(fraction).collect::<Vec<_>>(), form.span))
    }

    pub(super) fn reduced(&self, form: &Form, from: &Integer) -> Result<Sequence<R>> {
        self.image(&*self.workspace.exact_sequence(form, from)?, form.span)
    }

    /// As [`sequence`](Self::sequence), but from a later index if first terms have no value in the
    /// ring, as that of 2^(n−1) at 0 with an even modulus.
    pub(crate) fn sequence_or_tail(&self, form: &Form, from: &Integer) -> Result<Sequence<R>> {
        let sequence = self.sequence(form, from).map(|shared| Sequence::clone(&shared));
        sequence.or_else(|error| self.or_exactly(form, error, || self.reduced_late(form, from)))
    }

    fn reduced_late(&self, form: &Form, from: &Integer) -> Result<Sequence<R>> {
        let (sequence, span) = (self.workspace.exact_sequence(form, from)?, form.span);
        self.image(&sequence, span).or_else(|error| {
            let initial = sequence.initial_terms();
            let tail = |skipped: usize| {
                let terms =
                    self.workspace.exact_window(&sequence, &(from + skipped), initial.len());
                let tail = Sequence::new(sequence.recurrence().clone(), terms.ok()?).ok()?;
                self.image(&tail.without_past().with_offset(from + skipped), span).ok()
            };
            // If a prime leaves the denominators at all, they lose it once in each order's worth of
            // steps. After that every tail has values, so the first is found by bisection.
            let bits = initial.iter().map(|term| term.denom().bit_len()).max().unwrap_or(0);
            // What runs backwards in the ring keeps its denominators.
            let last = self.ring().of_rational(&sequence.recurrence().core().coeff(0)).ok();
            let bits =
                if last.and_then(|last| self.ring().inv(&last)).is_some() { 1 } else { bits };
            let (mut early, mut late) = (0, 1);
            let mut found = loop {
                match tail(late) {
                    Some(found) => break found,
                    None if late >= initial.len() * bits => return Err(error),
                    None => (early, late) = (late, 2 * late),
                }
            };
            while early + 1 < late {
                let middle = early.midpoint(late);
                match tail(middle) {
                    Some(earlier) => (found, late) = (earlier, middle),
                    None => early = middle,
                }
            }
            Ok(found)
        })
    }

    /// The same sequence in the ring. Its factors stay known if they have values there.
    pub(super) fn image(&self, sequence: &Sequence<Rationals>, span: Span) -> Result<Sequence<R>> {
        let terms = self.elems(sequence.initial_terms(), span)?;
        let factors = |exact: &Recurrence<Rationals>| {
            let image = |Factor { base, multiplicity }: Factor<Rationals>| {
                let base = Poly::new(self.ring(), self.elems(base.coeffs(), span)?);
                Ok(Factor::new(base, multiplicity))
            };
            exact.factors().into_iter().map(image).collect::<Result<_>>()
        };
        let factors = factors(sequence.recurrence())
            .or_else(|_| factors(&Workspace::shortest_rule(sequence, span)?))?;
        Ok(self.started(factors, terms, span)?.placed_as(sequence))
    }

    fn elems(&self, values: &[Rational], span: Span) -> Result<Vec<R::Elem>> {
        values.iter().map(|value| self.scalars.of_rational(value, span)).collect()
    }
}
