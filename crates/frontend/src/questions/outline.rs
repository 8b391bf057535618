//! The structure of a sequence whose coefficients depend on the index, and the cost of any term.

use linrec::{Integer, Options, Rational};

use crate::{AnySequence, Error};

/// A linear rule whose coefficients are polynomials in the index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VaryingRule {
    /// Such as `(n+1)*a(n) = 2*(2*n-1)*a(n-1)`. It is exact in any ring.
    pub text: String,
    /// How many earlier terms it reaches back.
    pub order: usize,
    /// The highest degree of its coefficients.
    pub degree: usize,
    /// The first index at which it is applied.
    pub from: Integer,
    /// The indices from there on at which the coefficient of a(n) is 0.
    pub singular: Vec<Integer>,
    /// The exact terms that it needs, each after its index. They are `None` if one is not at hand.
    pub values: Option<Vec<(Integer, Rational)>>,
    /// The rule and those terms, as text that a [`Reader`](crate::Reader) reads back.
    pub formula: Option<String>,
}

/// How a term would be computed, whatever the kind of its sequence.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Forecast {
    /// The name of the method.
    pub method: String,
    /// Why that one.
    pub reason: String,
    /// For an exact term, about how many decimal digits it has, with those of its denominator.
    pub digits: Option<u64>,
    /// About how many bytes the method needs.
    pub memory: u64,
    /// About how long it takes on one thread, if that is estimated.
    pub seconds: Option<f64>,
}

impl AnySequence {
    /// Its rule, if it is of the kind `varying` and the rule is not too large to derive.
    pub fn varying_rule(&self) -> Option<VaryingRule> {
        let scalar = self.varying()?.scalar()?;
        Some(VaryingRule {
            text: scalar.rule.to_string(),
            order: scalar.rule.order(),
            degree: scalar.rule.degree(),
            from: scalar.from.clone(),
            singular: scalar.singular.clone(),
            values: scalar.values.clone(),
            formula: scalar.formula(),
        })
    }

    /// The first index that a rule of the kind `varying` leaves without a value, so that its terms end.
    pub fn end(&self) -> Option<Integer> {
        self.varying()?.sequence().singular_index().ok()?
    }

    /// [`plan`](Self::plan) for any kind. It is `None` if the text is evaluated as it stands.
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn forecast(&self, index: Integer, options: &Options) -> Result<Option<Forecast>, Error> {
        if !self.has_constant_coefficients() {
            return self.varying().map_or(Ok(None), |varying| varying.forecast(index, options));
        }
        let plan = self.plan(index, options)?;
        Ok(Some(Forecast {
            method: plan.algorithm.name().to_owned(),
            reason: plan.reason.to_string(),
            digits: plan.digits,
            memory: plan.memory,
            seconds: None,
        }))
    }
}
