//! Guessed recurrences, with a note where the first terms do not belong.

use linrec::Sequence;

use crate::ring::map_ring;
use crate::{AnySequence, Error, Guess, Reader, TermList};

impl Reader {
    /// [`TermList::guess`], with a note if the first terms break the rule of the others.
    ///
    /// # Errors
    /// The same.
    pub fn guess(&self, terms: TermList) -> Result<Guess, Error> {
        let guess = terms.guess()?;
        if guess.spare > 0 {
            self.note_stray_terms(&guess.sequence);
        }
        Ok(guess)
    }

    /// The sequence of [`guess`](Self::guess), if at least one term is spare to confirm it.
    ///
    /// # Errors
    /// If none is, with a message that says how many more are needed, or if the ring is not a field.
    pub fn confirmed_guess(&self, terms: TermList) -> Result<AnySequence, Error> {
        let sequence = AnySequence::new(map_ring!(terms.entries, list => {
            Sequence::guess_confirmed(&list.ring, list.elems)?.sequence.with_offset(terms.offset)
        }));
        self.note_stray_terms(&sequence);
        Ok(sequence)
    }

    /// Each zero at the end of a shortest signature is there for one such term.
    fn note_stray_terms(&self, sequence: &AnySequence) {
        let zeros = sequence
            .signature()
            .into_iter()
            .flatten()
            .fold(0, |run, c| if c.is_zero() { run + 1 } else { 0 });
        let subject = match zeros {
            0 => return,
            1 => "the first term does".to_owned(),
            count => format!("the first {count} terms do"),
        };
        let message = format!(
            "{subject} not follow the rule of the others; if the list starts with a count, a year \
             or a heading, remove that, because it shifts every index"
        );
        self.note(message, None);
    }
}
