//! One constructor for each kind of form, which works out its traits.

use std::sync::Arc;

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{CoefficientRing, Integer, Rational, Rationals};
use linrec_syntax::Span;
use linrec_syntax::constant::{Affine, integer, is_written_integer};
use linrec_syntax::tree::{Expr, Node};

use super::kind::{Traits, origin};
use super::{Form, Integrality, Kind, Staircase, Summand, System};
use crate::sequence::Sequence;

/// Running rules takes the stack of about this many simple operations.
const DEPTH_OF_RULES: usize = 8;

fn is_exact(expr: &Expr) -> bool {
    !expr.any(|part| matches!(part.node, Node::Constant(_)))
}

fn integrality(is_integer: bool, is_reversible: bool) -> Integrality {
    match (is_integer, is_reversible) {
        (false, _) => Integrality::Unknown,
        (true, false) => Integrality::Onwards,
        (true, true) => Integrality::Everywhere,
    }
}

fn order_of_power(order: f64, exponent: usize) -> f64 {
    order.powf(exponent as f64).min((exponent as f64 + 1.0).powf(order - 1.0))
}

impl Integrality {
    /// That of a sequence whose first terms and recurrence show it.
    pub(crate) fn of(sequence: &Sequence<Rationals>) -> Self {
        let coeffs = sequence.recurrence().core().coeffs();
        integrality(
            coeffs.iter().chain(sequence.initial_terms()).all(Rational::is_integer),
            sequence.is_regular() && coeffs[0].numer().unsigned_abs().is_one(),
        )
    }
}

impl Form {
    pub(crate) fn constant(expr: Expr) -> Self {
        let integrality = integrality(is_written_integer(&expr), true);
        let (traits, span) =
            (Traits { integrality, is_exact: is_exact(&expr), ..Traits::ONE }, expr.span);
        Self::new(Kind::Constant(expr), traits, span)
    }

    pub(crate) fn number(value: impl Into<Integer>, span: Span) -> Self {
        Self::constant(Expr::number(value, span))
    }

    pub(crate) fn index(span: Span) -> Self {
        Self::new(Kind::Index, Traits { order: 2.0, ..Traits::ONE }, span)
    }

    pub(crate) fn polynomial(expr: Expr, degree: usize) -> Self {
        let (order, integrality, span) = (degree as f64 + 1.0, Integrality::Unknown, expr.span);
        let traits = Traits { order, integrality, is_exact: is_exact(&expr), ..Traits::ONE };
        Self::new(Kind::Polynomial(expr), traits, span)
    }

    /// base^exponent, for use from the index `from` on.
    pub(crate) fn geometric(base: Expr, exponent: Affine, from: &Integer, span: Span) -> Self {
        let is_unit = integer(&base).is_ok_and(|base| base.unsigned_abs().is_one());
        let is_rising = exponent.slope >= Integer::ZERO && exponent.at(from) >= Integer::ZERO;
        let integrality = integrality(is_unit || is_rising && is_written_integer(&base), is_unit);
        let traits = Traits { integrality, is_exact: is_exact(&base), ..Traits::ONE };
        Self::new(Kind::Geometric { base, exponent }, traits, span)
    }

    pub(crate) fn known(sequence: Sequence<Rationals>, span: Span) -> Self {
        let (order, integrality) = (sequence.order() as f64, Integrality::of(&sequence));
        let traits = Traits {
            order,
            integrality,
            has_past: sequence.is_regular(),
            origin: origin(sequence.offset()),
            ..Traits::ONE
        };
        Self::new(Kind::Known(sequence), traits, span)
    }

    pub(crate) fn given<R: CoefficientRing>(sequence: &Sequence<R>, span: Span) -> Self {
        let traits = Traits {
            order: sequence.order() as f64,
            integrality: Integrality::Unknown,
            has_past: sequence.has_past,
            origin: origin(sequence.offset()),
            is_pointwise: false,
            is_exact: sequence.ring().characteristic().is_zero(),
            ..Traits::ONE
        };
        Self::new(Kind::Given, traits, span)
    }

    pub(crate) fn sum(summands: Vec<Summand>, span: Span) -> Self {
        if let [Summand { form, negated: false }] = &summands[..] {
            return form.clone();
        }
        let forms = || summands.iter().map(|summand| &summand.form);
        let traits = Traits::over(forms(), forms().map(|form| form.traits.order).sum());
        Self::new(Kind::Sum(summands), traits, span)
    }

    pub(crate) fn minus(self, other: Self, span: Span) -> Self {
        let summands =
            [(self, false), (other, true)].map(|(form, negated)| Summand { form, negated });
        Self::sum(summands.into(), span)
    }

    pub(crate) fn negated(self) -> Self {
        match &self.kind {
            Kind::Sum(summands) if let [Summand { form, negated: true }] = &summands[..] => {
                form.clone()
            }
            _ => Self::sum(vec![Summand { form: self.clone(), negated: true }], self.span),
        }
    }

    pub(crate) fn product(mut factors: Vec<Self>, span: Span) -> Self {
        // Exact arithmetic can rescue n(n+1)/2 with an even modulus only as a whole.
        let exact_count = factors.iter().filter(|factor| factor.traits.is_exact).count();
        if 1 < exact_count && exact_count < factors.len() {
            let exact;
            (exact, factors) = factors.into_iter().partition(|factor| factor.traits.is_exact);
            factors.push(Self::product(exact, span));
        }
        if let [only] = &factors[..] {
            return only.clone();
        }
        let order = factors.iter().map(|factor| factor.traits.order.max(1.0)).product();
        let traits = Traits::over(&factors, order);
        Self::new(Kind::Product(factors), traits, span)
    }

    pub(crate) fn scaled(self, factor: &Rational) -> Self {
        let span = self.span;
        match factor.numer() == factor.denom() {
            true => self,
            false => Self::product(vec![Self::constant(Expr::fraction(factor, span)), self], span),
        }
    }

    pub(crate) fn power(self, exponent: usize, span: Span) -> Self {
        let traits = Traits::over([&self], order_of_power(self.traits.order, exponent));
        Self::new(Kind::Power(self, exponent), traits, span)
    }

    pub(crate) fn binomial(self, count: usize, span: Span) -> Self {
        let mut traits = Traits::over([&self], order_of_power(self.traits.order + 1.0, count));
        traits.size += count as f64;
        Self::new(Kind::Binomial(self, count), traits, span)
    }

    /// self(index(n)) for n from `from` on, where `self` was made for the indices from `first` on.
    pub(crate) fn at(self, first: &Integer, index: Staircase, from: &Integer, span: Span) -> Self {
        let stays_onwards = index.least(from).is_some_and(|least| least >= *first);
        let mut traits = Traits::over([&self], self.traits.order * index.len() as f64);
        traits.has_past = index.has_past && (traits.has_past || index.rise.is_zero());
        if traits.integrality == Integrality::Onwards && !stays_onwards {
            traits.integrality = Integrality::Unknown;
        }
        traits.origin = origin(from);
        Self::new(Kind::Composition { outer: self, index }, traits, span)
    }

    pub(crate) fn partial_sums(self, first: Integer, span: Span) -> Self {
        let mut traits = Traits::over([&self], self.traits.order + 1.0);
        (traits.has_past, traits.is_pointwise) = (false, false);
        traits.integrality = traits.integrality.min(Integrality::Onwards);
        traits.depth += DEPTH_OF_RULES;
        Self::new(Kind::PartialSums { of: self, first }, traits, span)
    }

    pub(crate) fn convolution(
        parts: [Self; 2],
        firsts: [Integer; 2],
        from: &Integer,
        span: Span,
    ) -> Self {
        let mut traits = Traits::over(&parts, parts[0].traits.order + parts[1].traits.order);
        (traits.has_past, traits.is_pointwise, traits.origin) = (false, false, origin(from));
        traits.integrality = traits.integrality.min(Integrality::Onwards);
        traits.depth += DEPTH_OF_RULES;
        Self::new(Kind::Convolution { parts, firsts, from: from.clone() }, traits, span)
    }

    /// The terms must be integers from the index `from` on.
    pub(crate) fn remainder(
        self,
        modulus: Integer,
        from: &Integer,
        has_past: bool,
        span: Span,
    ) -> Self {
        if modulus.is_one() {
            return Self::number(0, span);
        }
        let mut traits = Traits::over([&self], modulus.to_f64().value().powf(self.traits.order));
        (traits.integrality, traits.origin) = (integrality(true, has_past), origin(from));
        (traits.has_past, traits.is_pointwise) = (has_past && traits.has_past, true);
        traits.depth += DEPTH_OF_RULES;
        Self::new(Kind::Remainder { of: self, modulus }, traits, span)
    }

    pub(crate) fn solution(system: Arc<System>, member: usize) -> Self {
        let forcings = || system.rules.iter().filter_map(|rule| rule.forcing.as_ref());
        let order = forcings().map(|forcing| forcing.traits.order).sum::<f64>();
        let mut traits = Traits::over(forcings(), order + system.reach() as f64);
        let rule = &system.rules[member];
        traits.is_exact &= system.rules.iter().all(|rule| {
            let weights = rule.weights.iter().map(|weight| &weight.factor);
            weights.chain(rule.values.iter().map(|value| &value.value)).all(is_exact)
        });
        (traits.has_past, traits.is_pointwise) = (rule.has_past, false);
        (traits.integrality, traits.size) = (Integrality::Unknown, 1.0);
        traits.depth += DEPTH_OF_RULES;
        traits.origin = origin(&rule.offset);
        let span = rule.span;
        Self::new(Kind::Solution { system, member }, traits, span)
    }

    pub(crate) fn alias(self, span: Span) -> Self {
        self.retold(span, |_| {})
    }

    /// The same terms, with something that the caller knows about them.
    pub(crate) fn retold(self, span: Span, change: impl FnOnce(&mut Traits)) -> Self {
        let mut traits = Traits::over([&self], self.traits.order);
        change(&mut traits);
        Self::new(Kind::Alias(self), traits, span)
    }
}
