use linrec::text::Question;
use linrec::{Integer, Options, Ring};

use crate::kind::Kind;
use crate::ring::map_ring;
use crate::{AnySequence, Element, Error};

impl AnySequence {
    /// a(from) + … + a(to). It is 0 if `to` is one below `from`.
    ///
    /// # Errors
    /// If `to` is lower still, since conventions disagree there and a slip is likelier. Otherwise
    /// see [`AnySequence`].
    pub fn sum(&self, from: Integer, to: Integer, options: &Options) -> Result<Element, Error> {
        require_range(&from, &to)?;
        if let Kind::Other(other) = &self.0 {
            return other.sum(from, to, options);
        }
        Ok(Element(map_ring!(self.constant()?, sequence => {
            let count = usize::try_from(&to - &from + 1_u8).ok();
            let terms = count.map_or(Ok(None), |count| sequence.terms_by_operands(&from, count, options))?;
            let ring = sequence.ring();
            let sum = terms.map(|terms| terms.iter().fold(ring.zero(), |sum, term| ring.add(&sum, term)));
            let sum = sum.or_else(|| sequence.direct_sum(&from, count?, options));
            match sum.or_else(|| sequence.periodic_sum(&from, &to, options)) {
                Some(sum) => sum,
                None => {
                    self.screen(Question::Sum(&from, &to, None), options).map_err(Error::of_terms)?;
                    let sequence = sequence.expanded_with(options)?;
                    sequence.sum_with(from, to, options.clone()).map_err(Error::of_terms)?
                }
            }
        })))
    }
}

pub(super) fn require_range(from: &Integer, to: &Integer) -> Result<(), Error> {
    if to + 1 < *from {
        return Err(Error::bad_input(format!(
            "the sum starts at {from}, which is past --to; raise --to, or lower --from"
        )));
    }
    Ok(())
}
