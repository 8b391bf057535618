use std::fmt;

use linrec::closed_form::{ClosedForm, Numerics, RootSet};
use linrec::text::Question;
use linrec::{Integer, Options, Ring, to_decimal};

use crate::ring::PerRing;
use crate::{AnyOpenRule, AnySequence, Error, Note};

/// More roots of one polynomial, or more terms before the formula holds, would bury the formula.
const MOST_LISTED: usize = 12;

/// A closed form, with what people are told about it. It displays as one line, such as
/// `a(n) = 2^(n-1) for n >= 1, with a(0) = 1`.
#[derive(Clone, Debug)]
pub struct Solution {
    form: ClosedForm,
}

impl AnySequence {
    /// A formula in n for its terms.
    ///
    /// # Errors
    /// Unless the arithmetic is exact, and as [`Sequence::closed_form`](linrec::Sequence::closed_form).
    pub fn solve(&self, options: &Options) -> Result<Solution, Error> {
        match self.constant()? {
            PerRing::General(sequence) if sequence.ring().characteristic().is_zero() => {
                Question::ClosedForm.screen(sequence, options)?;
                Ok(Solution { form: sequence.expanded_with(options)?.closed_form_with(options)? })
            }
            _ => Err(linrec::Error::NeedsRationals.into()),
        }
    }
}

impl AnyOpenRule {
    /// A formula in n, with free constants, for all the sequences that obey it.
    ///
    /// # Errors
    /// As [`AnySequence::solve`].
    pub fn solve(&self, options: &Options) -> Result<Solution, Error> {
        let PerRing::General(rule) = &self.0 else {
            return Err(linrec::Error::NeedsRationals.into());
        };
        Ok(Solution { form: rule.homogeneous.general_solution(Some(&rule.particular), options)? })
    }
}

impl Solution {
    /// The formula in each format, and where it holds.
    pub fn form(&self) -> &ClosedForm {
        &self.form
    }

    /// The values of the roots that the formula sums over, and the growth.
    ///
    /// # Errors
    /// If the progress hook asks to stop.
    pub fn numerics(&self, options: &Options) -> Result<Numerics, Error> {
        Ok(self.form.numerics(options)?)
    }

    /// The [`numerics`](Self::numerics) as lines for people.
    ///
    /// # Errors
    /// The same.
    pub fn remarks(&self, options: &Options) -> Result<Vec<String>, Error> {
        let Numerics { root_sets, growth, .. } = self.numerics(options)?;
        let growth = growth.map(|growth| growth.to_string());
        let growth = growth.filter(|growth| *growth != self.form.to_string());
        let growth = growth.map(|growth| format!("growth: a(n) ~ {growth}"));
        Ok(root_sets.iter().map(roots).chain(growth).collect())
    }

    /// A note if factoring gave up.
    pub fn factoring_note(&self) -> Option<Note> {
        let message = "factoring gave up, so the polynomial of a sum over roots may have factors; \
                       the formula is still right";
        (!self.form.is_fully_factored()).then(|| Note { message: message.to_owned(), place: None })
    }

    /// A note to go with the bare formula, if that does not hold from the first index.
    pub fn start_note(&self) -> Option<Note> {
        let (form, from) = (&self.form, self.form.holds_from());
        let is_late =
            !form.earlier_terms().is_empty() || (form.free_constants() > 0 && !from.is_zero());
        let message = format!("the formula holds from n = {} on", to_decimal(from));
        is_late.then_some(Note { message, place: None })
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (from, earlier) = (self.form.holds_from(), self.form.earlier_terms());
        write!(f, "a(n) = {} for n >= {}", self.form, to_decimal(from))?;
        if earlier.len() <= MOST_LISTED {
            let first: Integer = from - earlier.len();
            for (i, term) in earlier.iter().enumerate() {
                write!(f, ", {}a({}) = {term}", if i == 0 { "with " } else { "" }, &first + i)?;
            }
        }
        Ok(())
    }
}

fn roots(set: &RootSet) -> String {
    let listed: Vec<_> = set.values.iter().take(MOST_LISTED).map(ToString::to_string).collect();
    let values = match (set.unity_order, set.values.len()) {
        (Some(order), _) => format!("exp(2*pi*i*k/{order}) for k coprime to {order}"),
        (None, 0) => "their values could not be found within the budget".to_owned(),
        (None, ..=MOST_LISTED) => listed.join(", "),
        (None, _) => listed.join(", ") + ", and others that are no larger",
    };
    format!("roots of {set}: {values}")
}
