use linrec::text::Question;
use linrec::{Integer, Options, Plan, Solver};

use crate::element::stream;
use crate::kind::Kind;
use crate::ring::{in_ring, map_ring};
use crate::{AnySequence, Element, Elements, Error};

impl AnySequence {
    /// a(index).
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn term(&self, index: Integer, options: &Options) -> Result<Element, Error> {
        let mut terms = self.terms_at(&[index], options)?;
        Ok(terms.next().expect("there is a term for each index"))
    }

    /// The terms at several indices. The recurrence is analysed once for all of them.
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
            let direct = |index| sequence.direct_terms(index, 1, options)?.pop();
            if let Some(terms) = indices.iter().map(direct).collect::<Option<Vec<_>>>() {
                break 'found stream(terms);
            }
            if let Some(last) = indices.iter().max() {
                asked.screen(Question::Term(last, None), options).map_err(Error::of_terms)?;
            }
            let sequence = sequence.expanded_with(options)?;
            let solver = Solver::with_options(sequence.recurrence(), options.clone());
            let terms = match indices {
                [index] => solver.term(sequence, index.clone()).map(|term| vec![term]),
                _ => solver.terms_at(sequence, indices.iter().cloned()),
            };
            stream(terms.map_err(Error::of_terms)?)
        })))
    }

    /// The method that [`term`](Self::term) would take, and why. No term is computed.
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn plan(&self, index: Integer, options: &Options) -> Result<Plan, Error> {
        self.screen(Question::Term(&index, None), options)?;
        Ok(in_ring!(self.expanded_with(options)?, sequence => {
            Solver::with_options(sequence.recurrence(), options.clone()).plan(sequence, index)?
        }))
    }
}
