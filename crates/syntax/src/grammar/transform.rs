//! The z-transform, which is a series in 1/z, told from a generating function in z by how it is written.

use crate::tree::{Expr, Node, Operand};

/// The powers whose coefficients are the terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Powers {
    Rising,
    Falling,
}

/// What the words around an expression say of it.
pub(super) struct Hints<'t> {
    pub(super) variable: &'t str,
    /// The H of `H(z) =`.
    pub(super) name: Option<&'t str>,
    pub(super) is_called_generating: bool,
}

/// `None` if writers use the expression in both senses.
pub(super) fn powers(expr: &Expr, hints: &Hints<'_>) -> Option<Powers> {
    let mut survey = Survey::default();
    survey.walk(expr, false);
    let may_be_transform = hints.variable.eq_ignore_ascii_case("z") && !hints.is_called_generating;
    let is_signal = matches!(hints.name, Some("H" | "X" | "Y"));
    let only_falls = survey.falls && !survey.rises;
    if may_be_transform && only_falls && (survey.has_delay || is_signal) {
        return Some(Powers::Falling);
    }
    let is_doubtful = match may_be_transform {
        true => survey.divisors.iter().any(|divisor| {
            divisor.iter().any(|summand| is_delay(&summand.expr))
                || is_tabled(expr, divisor, is_signal)
        }),
        false => only_falls && survey.has_delay && !survey.divisors.is_empty(),
    };
    (!is_doubtful).then_some(Powers::Rising)
}

/// The powers of an expression that is the variable or its reciprocal.
pub(super) fn powers_of(base: &Expr) -> Option<Powers> {
    match [Powers::Rising, Powers::Falling].map(|powers| Monomial::first(base, powers)) {
        [Monomial { degree: 1.0, coefficient: 1.0 }, Monomial { degree: 1.0, .. }] => {
            Some(Powers::Rising)
        }
        [Monomial { degree: -1.0, coefficient: 1.0 }, Monomial { degree: -1.0, .. }] => {
            Some(Powers::Falling)
        }
        _ => None,
    }
}

/// The expression with the reciprocal of its variable.
pub(super) fn mirrored(expr: &Expr) -> Expr {
    expr.replaced(&mut |part| match &part.node {
        Node::Variable => Some(Expr::power(part.clone(), Expr::number(-1, part.span), part.span)),
        Node::Power { base, exponent } if matches!(base.node, Node::Variable) => {
            Some(Expr::power(*base.clone(), exponent.clone().negated(), part.span))
        }
        _ => None,
    })
}

/// Whether it is like `0.5/z`, and not like `(1/(1-z) - 1)/z`, where the z cancels.
fn is_delay(summand: &Expr) -> bool {
    let mut survey = Survey::default();
    survey.walk(summand, false);
    survey.falls && !survey.rises
}

/// Whether the function looks like `z/(z - 0.5)`, as tables of z-transforms have it. Algebra systems
/// also print generating functions with the highest power first, as `-z/(z^2 + z - 1)`. There the
/// constant of each divisor is ±1, and the first term is rarely negative.
fn is_tabled(function: &Expr, divisor: &[Operand], is_signal: bool) -> bool {
    let [low, high] = [Powers::Rising, Powers::Falling].map(|p| Monomial::of_sum(divisor, p));
    let leads = Monomial::of_sum(&divisor[..1], Powers::Falling).degree == high.degree;
    let is_causal = Monomial::first(function, Powers::Falling).degree <= 0.0;
    let start = Monomial::first(function, Powers::Rising);
    let is_unit = low.coefficient.abs() == 1.0;
    let is_stable = low.coefficient.abs() < high.coefficient.abs();
    let is_odd_start = start.degree > 0.0 && (!is_unit || start.coefficient < 0.0);
    is_causal
        && (leads || low.coefficient < 0.0 && high.coefficient > 0.0)
        && (is_signal || is_odd_start || is_stable && !is_unit)
}

/// How the variable stands in the summands of an expression.
#[derive(Default)]
struct Survey<'e> {
    rises: bool,
    falls: bool,
    /// Whether it has a negative exponent, and is not only divided by.
    has_delay: bool,
    /// The sums that the expression divides by.
    divisors: Vec<&'e [Operand]>,
}

impl<'e> Survey<'e> {
    fn walk(&mut self, expr: &'e Expr, divides: bool) {
        match &expr.node {
            _ if expr.is_constant() => {}
            Node::Sum(operands) if let [only] = &operands[..] => self.walk(&only.expr, divides),
            Node::Sum(operands) => {
                self.divisors.extend(divides.then_some(&operands[..]));
                operands.iter().for_each(|operand| self.walk(&operand.expr, false));
            }
            Node::Product(operands) => {
                operands.iter().for_each(|o| self.walk(&o.expr, divides != o.inverted));
            }
            Node::Power { base, exponent } => {
                let count = Monomial::first(exponent, Powers::Rising).coefficient;
                self.has_delay |= count < 0.0 && matches!(base.node, Node::Variable);
                if count != 0.0 {
                    self.walk(base, divides != (count < 0.0));
                }
            }
            _ if divides => self.falls = true,
            _ => self.rises = true,
        }
    }
}

/// An estimate, which overlooks what cancels. It decides only how a text is read, and no term.
#[derive(Clone, Copy)]
struct Monomial {
    degree: f64,
    coefficient: f64,
}

impl Monomial {
    const ONE: Self = Self { degree: 0.0, coefficient: 1.0 };

    /// The first of the expansion in these powers.
    fn first(expr: &Expr, powers: Powers) -> Self {
        match &expr.node {
            Node::Number(value) => Self { coefficient: value.to_f64().value(), ..Self::ONE },
            Node::Variable => Self { degree: 1.0, ..Self::ONE },
            Node::Sum(operands) => Self::of_sum(operands, powers),
            Node::Product(operands) => operands.iter().fold(Self::ONE, |product, operand| {
                let count = if operand.inverted { -1.0 } else { 1.0 };
                product.times(Self::first(&operand.expr, powers), count)
            }),
            Node::Power { base, exponent } => Self::ONE
                .times(Self::first(base, powers), Self::first(exponent, powers).coefficient),
            _ => Self::ONE,
        }
    }

    fn of_sum(operands: &[Operand], powers: Powers) -> Self {
        let summands = operands.iter().map(|Operand { expr, inverted }| {
            let own = Self::first(expr, powers);
            Self { coefficient: if *inverted { -own.coefficient } else { own.coefficient }, ..own }
        });
        let earlier = |a: Self, b: Self| match a.degree == b.degree {
            true => Self { coefficient: a.coefficient + b.coefficient, ..a },
            false if (a.degree < b.degree) == (powers == Powers::Rising) => a,
            false => b,
        };
        summands.reduce(earlier).unwrap_or(Self::ONE)
    }

    fn times(self, base: Self, count: f64) -> Self {
        Self {
            degree: self.degree + base.degree * count,
            coefficient: self.coefficient * base.coefficient.powf(count),
        }
    }
}
