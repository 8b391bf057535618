//! The closed form of a sequence, and the general solution of a rule.

use std::fmt;

use linrec_poly::{
    CoefficientRing, FactorKind, Integer, IntegerFactor, Poly, Rational, Rationals, Ring,
};

use super::component::Component;
use super::expression::Expr;
use super::format::Format;
use super::numerics::Numerics;
use super::untangling::{Decomposition, decompose, factors_of};
use super::{general, layout};
use crate::error::Error;
use crate::options::Options;
use crate::recurrence::Recurrence;
use crate::sequence::{GeneratingFunction, Sequence};

/// A formula in n: a sum of polynomials in n times the n-th powers of the characteristic roots. It
/// displays in [`Format::Text`].
#[derive(Clone, Debug)]
pub struct ClosedForm {
    formula: Expr,
    from: Integer,
    earlier: Vec<Rational>,
    components: Vec<Component>,
    /// The factors whose roots have free constants.
    free: Vec<IntegerFactor>,
}

impl<R: CoefficientRing> Sequence<R> {
    /// The closed form, which has only the roots of the shortest recurrence.
    ///
    /// # Errors
    /// [`Error::NeedsRationals`] unless the terms are integers or fractions, and
    /// [`Error::ClosedFormTooLong`].
    pub fn closed_form(&self) -> Result<ClosedForm, Error> {
        self.closed_form_with(&Options::default())
    }

    /// [`closed_form`](Self::closed_form), with a hook for its progress.
    ///
    /// # Errors
    /// The same, or [`Error::Cancelled`].
    pub fn closed_form_with(&self, options: &Options) -> Result<ClosedForm, Error> {
        Ok(ClosedForm::new(decomposition(self, options)?, Vec::new()))
    }
}

impl<R: CoefficientRing> Recurrence<R> {
    /// The formula, with the free constants C0, C1, …, for all the sequences from index 0 that obey
    /// the recurrence. With a `particular` sequence, it is the formula for that one plus any of
    /// them, from its first index: the general solution of a rule with a forcing term.
    ///
    /// ```
    /// use linrec::{Integers, Options, Recurrence};
    ///
    /// let rule = Recurrence::from_signature(&Integers, [4, -4])?;
    /// let solution = rule.general_solution(None, &Options::default())?;
    /// assert_eq!(solution.to_string(), "(C0 + C1*n)*2^n");
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Sequence::closed_form_with`].
    pub fn general_solution(
        &self,
        particular: Option<&Sequence<R>>,
        options: &Options,
    ) -> Result<ClosedForm, Error> {
        let free = factors_of(&exact(self.core())?, options)?;
        let (first, Decomposition { from, components, .. }) = match particular {
            Some(sequence) => (sequence.offset().clone(), decomposition(sequence, options)?),
            None => Default::default(),
        };
        let from = from.max(first + self.transient());
        let components = general::unabsorbed(components, &free);
        Ok(ClosedForm::new(Decomposition { from, earlier: Vec::new(), components }, free))
    }
}

fn decomposition<R: CoefficientRing>(
    sequence: &Sequence<R>,
    options: &Options,
) -> Result<Decomposition, Error> {
    let GeneratingFunction { numerator, denominator } = sequence.generating_function();
    decompose(&exact(&numerator)?, &exact(&denominator)?, sequence.offset(), options)
}

fn exact<R: Ring>(poly: &Poly<R>) -> Result<Poly<Rationals>, Error> {
    let ring = poly.ring();
    let coeffs = poly.coeffs().iter().map(|c| ring.to_rational(c));
    let coeffs = ring.characteristic().is_zero().then(|| coeffs.collect::<Option<_>>()).flatten();
    Ok(Poly::new(&Rationals, coeffs.ok_or(Error::NeedsRationals)?))
}

impl ClosedForm {
    fn new(decomposition: Decomposition, free: Vec<IntegerFactor>) -> Self {
        let Decomposition { from, earlier, components } = decomposition;
        let formula = layout::formula(general::free_terms(&free), &components);
        Self { formula, from, earlier, components, free }
    }

    /// The formula, without `a(n) =`.
    pub fn to_text(&self, format: Format) -> String {
        format.write(&self.formula)
    }

    /// The least index, from the sequence's first on, from which the formula gives every term.
    pub fn holds_from(&self) -> &Integer {
        &self.from
    }

    /// The terms from the first index up to just before [`holds_from`](Self::holds_from). A general
    /// solution has none.
    pub fn earlier_terms(&self) -> &[Rational] {
        &self.earlier
    }

    /// The number of free constants.
    pub fn free_constants(&self) -> usize {
        self.free.iter().map(|factor| factor.multiplicity * (factor.base.coeffs().len() - 1)).sum()
    }

    /// Whether each sum over roots has an irreducible polynomial. If [factoring](Poly::factor) has
    /// run out of budget, the formula is still right, but may not be the simplest.
    pub fn is_fully_factored(&self) -> bool {
        let mut factors =
            self.components.iter().map(|component| &component.factor).chain(&self.free);
        factors.all(|factor| factor.kind != FactorKind::Unsplit)
    }

    /// The values of the roots that the formula sums over, and the growth.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn numerics(&self, options: &Options) -> Result<Numerics, Error> {
        Numerics::new(&self.components, &self.free, options)
    }
}

impl fmt::Display for ClosedForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text(Format::Text))
    }
}
