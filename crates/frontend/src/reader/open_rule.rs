//! Rules without initial values.

use linrec::hooks::impulse_response;
use linrec::text::{self, OpenRule, TextError, TextErrorKind};
use linrec::{CoefficientRing, ResidueRing, Ring};

use crate::kind::is_of_other_kind;
use crate::record::Wanted;
use crate::ring::{GeneralRing, PerRing, in_ring, map_ring};
use crate::{AnyRecurrence, AnyRing, AnySequence, Error, Reader, Source};

/// An [`OpenRule`] over a ring that is chosen at run time.
#[derive(Clone, Debug, PartialEq)]
pub struct AnyOpenRule(pub(crate) PerRing<OpenRule<ResidueRing>, OpenRule<GeneralRing>>);

impl From<AnyRecurrence> for AnyOpenRule {
    fn from(recurrence: AnyRecurrence) -> Self {
        Self(map_ring!(recurrence.0, recurrence => recurrence.into()))
    }
}

impl AnyOpenRule {
    /// Whether it has no forcing term.
    pub fn is_homogeneous(&self) -> bool {
        in_ring!(&self.0, rule => {
            let ring = rule.homogeneous.ring();
            *rule.particular.recurrence() == rule.homogeneous
                && rule.particular.initial_terms().iter().all(|term| ring.is_zero(term))
        })
    }

    /// The sequence that starts 0, …, 0, 1 and has the rule's recurrence, with that of any forcing
    /// term. No shorter recurrence gives it, so it can stand for all the others.
    ///
    /// # Errors
    /// As [`impulse_response`].
    pub fn impulse_response(&self) -> Result<AnySequence, Error> {
        let response = map_ring!(&self.0, rule => impulse_response(rule.particular.recurrence())?);
        Ok(AnySequence::new(response))
    }
}

impl Reader {
    /// A rule such as `a(n) = 2a(n-1) + 1`. It is `None` for a text that has initial values, needs
    /// none, or cannot do without them: that is for [`formula`](Self::formula). In exact arithmetic,
    /// a rule that has a modulus of its own is read modulo that.
    ///
    /// # Errors
    /// See [`Reader`].
    pub fn open_rule(&self, source: &Source) -> Result<Option<AnyOpenRule>, Error> {
        let modulus = match &self.ring.0 {
            PerRing::General(ring @ GeneralRing::Exact(_)) => {
                self.parse_in(ring, source, Wanted::Formula, |reader, text| {
                    unless_of_other_kind(reader, text, reader.open_rule_modulus(text))
                })?
            }
            _ => None,
        };
        let own = modulus.and_then(|modulus| AnyRing::modulo(modulus).ok());
        Ok(Some(AnyOpenRule(map_ring!(&own.as_ref().unwrap_or(&self.ring).0, ring => {
            match self.parse_in(ring, source, Wanted::Formula, |reader, text| unless_of_other_kind(reader, text, reader.open_rule(text)))? {
                Some(rule) => rule,
                None => return Ok(None),
            }
        }))))
    }
}

/// A text of another kind is no open rule, and no error here unless it lacks its values.
fn unless_of_other_kind<R: CoefficientRing, T>(
    reader: &text::Reader<R>,
    text: &str,
    outcome: Result<Option<T>, TextError>,
) -> Result<Option<T>, TextError> {
    match outcome {
        Err(error) if is_of_other_kind(&error) => match reader.rules(text, None) {
            Err(lack) if lack.kind() == TextErrorKind::InitialValues => Err(lack),
            _ => Ok(None),
        },
        outcome => outcome,
    }
}
