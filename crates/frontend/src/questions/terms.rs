use std::iter;

use linrec::text::Question;
use linrec::{Integer, Options, Solver};

use crate::element::stream;
use crate::kind::Kind;
use crate::ring::map_ring;
use crate::{AnySequence, Element, Elements, Error, Run};

/// Up to this step, the terms in between cost less than a far term does.
const LONGEST_WALK: usize = 256;

/// So many far terms share one analysis of the recurrence.
const LARGEST_BATCH: usize = 256;

impl AnySequence {
    /// `count` consecutive terms from a(from) on, or all of them if it is `None`. They are computed
    /// as they are taken, so memory does not grow with their number beyond the order.
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn terms(
        &self,
        from: Integer,
        count: Option<u64>,
        options: &Options,
    ) -> Result<Run, Error> {
        let run = self.plain_terms(from, count, options)?;
        self.in_binary_field(run)
    }

    /// The same, with each term made by the ring's own arithmetic.
    pub(crate) fn plain_terms(
        &self,
        from: Integer,
        count: Option<u64>,
        options: &Options,
    ) -> Result<Run, Error> {
        if let Kind::Other(other) = &self.0 {
            return other.terms(from, count, options);
        }
        let (residues, len) =
            (self.as_residues(options), count.and_then(|count| usize::try_from(count).ok()));
        let asked = residues.as_ref().unwrap_or(self);
        let terms = Elements(map_ring!(asked.constant()?, sequence => 'found: {
            if let Some(len) = len
                && let Some(terms) = (sequence.terms_by_operands(&from, len, options)?)
                    .or_else(|| sequence.direct_terms(&from, len, options))
            {
                break 'found stream(terms);
            }
            if count != Some(0) {
                asked.screen(Question::Term(&from, None), options).map_err(Error::of_terms)?;
            }
            let sequence = sequence.expanded_with(options)?;
            let solver = Solver::with_options(sequence.recurrence(), options.clone());
            let terms = match count {
                Some(count) => solver.run(sequence, from, count),
                None => solver.terms_from(sequence, from),
            };
            Box::new(terms.map_err(Error::of_terms)?)
        }));
        Run::of_blocks(count, iter::once(Ok(terms)))
    }

    /// a(from), a(from + step) and so on, `count` in all. They are computed as they are taken, by
    /// walking or by jumping, and end after an error.
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn terms_by_step(
        &self,
        from: Integer,
        step: Integer,
        count: u64,
        options: &Options,
    ) -> Result<Run, Error> {
        if let Ok(short @ 1..=LONGEST_WALK) = usize::try_from(&step) {
            let span = count
                .checked_sub(1)
                .map_or(Some(0), |steps| steps.checked_mul(short as u64)?.checked_add(1));
            return self.terms(from, span, options)?.every(short);
        }
        let indices = (0..count).map(move |k| &from + &step * k);
        Run::of_blocks(Some(count), self.batches(indices, options))
    }

    /// As [`terms_at`](Self::terms_at), for any number of indices. The terms are computed a few at a
    /// time as they are taken, and end after an error.
    pub fn terms_in_batches<I: Iterator<Item = Integer> + Send>(
        &self,
        indices: I,
        options: &Options,
    ) -> impl Iterator<Item = Result<Element, Error>> + Send + use<I> {
        self.batches(indices, options).flat_map(|batch| match batch {
            Ok(terms) => terms.map(Ok).collect(),
            Err(error) => vec![Err(error)],
        })
    }

    fn batches<I: Iterator<Item = Integer>>(
        &self,
        indices: I,
        options: &Options,
    ) -> impl Iterator<Item = Result<Elements, Error>> + use<I> {
        let (sequence, options, mut indices, mut len) =
            (self.clone(), options.clone(), Some(indices), 1);
        iter::from_fn(move || {
            let batch: Vec<_> = indices.as_mut()?.take(len).collect();
            len = LARGEST_BATCH.min(2 * len);
            let terms = (!batch.is_empty()).then(|| sequence.terms_at(&batch, &options))?;
            Some(terms.inspect_err(|_| indices = None))
        })
    }
}
