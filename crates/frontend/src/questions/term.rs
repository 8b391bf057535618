use std::iter;

use linrec::text::Question;
use linrec::{Integer, Options, Plan, Solver};

use crate::element::stream;
use crate::kind::Kind;
use crate::ring::{PerRing, in_ring, map_ring};
use crate::{AnySequence, Element, Elements, Error, Run};

impl AnySequence {
    /// a(index).
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn term(&self, index: Integer, options: &Options) -> Result<Element, Error> {
        let mut terms = self.terms_at(&[index], options)?;
        Ok(terms.next().expect("there is a term for each index"))
    }

    /// The terms at several indices. They share their work, as in [`Solver::terms_at`].
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn terms_at(&self, indices: &[Integer], options: &Options) -> Result<Elements, Error> {
        if let Kind::Other(other) = &self.0 {
            return other.terms_at(indices, options);
        }
        let residues = self.as_residues(options);
        let asked = residues.as_ref().unwrap_or(self);
        Ok(Elements(map_ring!(asked.constant()?, sequence => 'found: {
            if let Some(terms) = sequence.terms_at_by_operands(indices, options)? {
                break 'found stream(terms);
            }
            if let Some(terms) = sequence.direct_terms_at(indices, options) {
                break 'found stream(terms);
            }
            if indices.is_empty() {
                break 'found stream([]);
            }
            asked.screen_terms(indices, options).map_err(Error::of_terms)?;
            let sequence = sequence.expanded_with(options)?;
            let solver = Solver::with_options(sequence.recurrence(), options.clone());
            let terms = match indices {
                [index] => solver.term(sequence, index.clone()).map(|term| vec![term]),
                _ => solver.terms_at(sequence, indices.iter().cloned()),
            };
            stream(terms.map_err(Error::of_terms)?)
        })))
    }

    /// [`terms_at`](Self::terms_at) for indices that fit a word. At a low order modulo a word, making
    /// an [`Integer`] of each would take as long as its term does.
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn terms_at_words(&self, indices: Vec<i64>, options: &Options) -> Result<Run, Error> {
        if let Kind::Constant(PerRing::Word(sequence)) = &self.0
            && let Some(sequence) = sequence.already_expanded()
        {
            let solver = Solver::with_options(sequence.recurrence(), options.clone());
            let terms = solver.terms_at(sequence, indices).map_err(Error::of_terms)?;
            let count = Some(terms.len() as u64);
            return Run::of_blocks(count, iter::once(Ok(Elements(PerRing::Word(stream(terms))))));
        }
        self.terms_in_batches(indices.into_iter().map(Integer::from), options)
    }

    /// The method that [`term`](Self::term) would take, and why. No term is computed.
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn plan(&self, index: Integer, options: &Options) -> Result<Plan, Error> {
        self.plan_at(&[index], options)
    }

    /// The same for [`terms_at`](Self::terms_at).
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn plan_at(&self, indices: &[Integer], options: &Options) -> Result<Plan, Error> {
        self.screen_terms(indices, options)?;
        Ok(in_ring!(self.expanded_with(options)?, sequence => {
            let solver = Solver::with_options(sequence.recurrence(), options.clone());
            match indices {
                [index] => solver.plan(sequence, index.clone())?,
                _ => solver.plan_at(sequence, indices.iter().cloned())?,
            }
        }))
    }

    /// Refuses indices whose last term is surely past the limits. A word never is.
    fn screen_terms(&self, indices: &[Integer], options: &Options) -> Result<(), linrec::Error> {
        let may_grow = matches!(self.0, Kind::Constant(PerRing::General(_)));
        let last = may_grow.then(|| indices.iter().max()).flatten();
        last.map_or(Ok(()), |last| self.screen(Question::Term(last, None), options))
    }
}
