//! Arithmetic on rational functions of x and their roots.

use dashu_int::ops::{NthRoot, UnsignedAbs};
use linrec::{Integer, Poly, Rational, Rationals};
use linrec_syntax::algebra::{Algebra, square_and_multiply};
use linrec_syntax::constant::rational;
use linrec_syntax::tree::{Expr, Function, Node};
use linrec_syntax::{Cause, Fault, Result, Span, TextErrorKind};

use super::form::{checked, number_power, raised};
use super::obstacle::{MAX_DEGREE, small};
use crate::quotient::{Quotient, whole};
use crate::system::polynomials::Factored;

/// The most radicals in a sum.
const MAX_RADICALS: usize = 16;

/// Distinct bases with exponents between 0 and 1. A base is an irreducible polynomial that is 1 at 0.
/// It may also be x or a number, which must cancel in the end.
pub(super) type Radical = Vec<(Poly<Rationals>, Rational)>;

/// Distinct radicals, with weights that are not 0.
type Sum = Vec<(Radical, Quotient)>;

#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(super) enum Unread {
    #[error("a generating function may have only + - * /, powers, and roots of rational functions")]
    Function,
    #[error(
        "what stands under a root must be a rational function, and have no sum of roots itself"
    )]
    Nested,
    #[error("a divisor that is a sum may have square roots, and no higher roots")]
    Divisor,
    #[error(
        "this is no series with rational coefficients; scale what stands under a root to 1 at x = 0"
    )]
    Irrational,
    #[error(
        "this function has a pole at 0, so it is no power series; check the sign of the root, or multiply by a power of x"
    )]
    Pole,
    #[error(
        "a function with roots may have degree {MAX_DEGREE} and {MAX_RADICALS} different roots at most"
    )]
    Size,
}

impl Cause for Unread {
    fn kind(&self) -> TextErrorKind {
        if matches!(self, Self::Size) { TextErrorKind::Limit } else { TextErrorKind::Unsupported }
    }
}

pub(super) struct Radicals;

fn of_function(function: Quotient) -> Sum {
    if function.is_zero() { Vec::new() } else { vec![(Vec::new(), function)] }
}

/// Multiplies a term by base^exponent.
fn raise(
    term: &mut (Radical, Quotient),
    base: &Poly<Rationals>,
    exponent: &Rational,
    span: Span,
) -> Result<()> {
    let own = term.0.iter().position(|(own, _)| own == base).map(|place| term.0.remove(place).1);
    let exponent = own.unwrap_or_default() + exponent;
    let weight = small(exponent.floor().numer(), MAX_DEGREE)
        .and_then(|count| raised(&base.clone().into(), count))
        .and_then(|power| checked(&term.1 * &power));
    term.1 = weight.map_err(|_| span.error(Unread::Size))?;
    if !exponent.is_integer() {
        term.0.push((base.clone(), &exponent - exponent.floor()));
    }
    Ok(())
}

/// The rational root of this order, if there is one.
fn exact_root(number: &Rational, order: &Integer) -> Option<Rational> {
    let order = usize::try_from(order).ok().filter(|&order| order <= MAX_DEGREE)?;
    let [above, below] = [number.numer(), number.denom()].map(|part| {
        Some(part)
            .filter(|&part| order % 2 == 1 || *part > Integer::ZERO)
            .map(|part| NthRoot::nth_root(part, order))
    });
    Some(Rational::new(above?, below?)).filter(|root| root.pow(order as i32) == *number)
}

impl Radicals {
    /// A power with a fraction as its exponent, on the branch that is positive for small x > 0.
    fn root(&self, value: Sum, exponent: &Rational, span: Span) -> Result<Sum> {
        let (radical, weight) = match &value[..] {
            [] => return self.pow(value, exponent.numer(), span),
            [term] => term,
            _ => return Err(span.error(Unread::Nested)),
        };
        let (mut term, mut constant) = ((Vec::new(), Quotient::number(1)), whole(1));
        for (base, own) in radical {
            raise(&mut term, base, &(own * exponent), span)?;
        }
        let (above, below) = Quotient::cleared(&[weight]);
        for (side, sign) in [(&above[0], 1), (&below, -1)] {
            let Factored { content, powers } =
                Factored::new(side).map_err(|_| span.error(Unread::Size))?;
            constant *= whole(content).pow(sign);
            for (base, count) in powers {
                let (base, count) = (Quotient::from(&base).numerator, sign * count as i32);
                let lowest = base.coeff(base.valuation().unwrap_or(0));
                constant *= lowest.pow(count);
                raise(&mut term, &base.scaled(&lowest.recip()), &(exponent * whole(count)), span)?;
            }
        }
        match exact_root(&constant, exponent.denom()) {
            Some(root) => {
                let power =
                    number_power(&root, exponent.numer()).map_err(|_| span.error(Unread::Size))?;
                term.1 = &term.1 * &Quotient::constant(power);
            }
            None if constant < whole(0) => return Err(span.error(Unread::Irrational)),
            None => raise(&mut term, &Poly::constant(&Rationals, constant), exponent, span)?,
        }
        Ok(vec![term])
    }

    /// 1/value. Each conjugate clears one square root from the divisor.
    fn inverse(&self, mut value: Sum, span: Span) -> Result<Sum> {
        let mut above = of_function(Quotient::number(1));
        while value.len() > 1 {
            let mut powers = value.iter().flat_map(|(radical, _)| radical);
            if powers.clone().any(|(_, exponent)| *exponent.denom() != 2.into()) {
                return Err(span.error(Unread::Divisor));
            }
            let cleared = powers.next().cloned().expect("distinct radicals are not all 1");
            let flipped = |(radical, weight): &(Radical, Quotient)| {
                (radical.clone(), if radical.contains(&cleared) { -weight } else { weight.clone() })
            };
            let conjugate: Sum = value.iter().map(flipped).collect();
            above = self.mul(above, conjugate.clone(), span)?;
            value = self.mul(value, conjugate, span)?;
        }
        let (radical, weight) = value.pop().ok_or_else(|| span.error(Fault::DivisionByZero))?;
        let mut term = (Vec::new(), weight.inverse().expect("no weight is 0"));
        radical.iter().try_for_each(|(base, exponent)| raise(&mut term, base, &-exponent, span))?;
        self.mul(above, vec![term], span)
    }
}

impl Algebra for Radicals {
    type Value = Sum;

    fn leaf(&self, expr: &Expr) -> Result<Sum> {
        match &expr.node {
            Node::Variable => Ok(of_function(Poly::x(&Rationals).into())),
            Node::Call(Function::Sqrt, radicand) => {
                self.root(self.evaluate(&radicand[0])?, &whole(2).recip(), expr.span)
            }
            _ if expr.is_constant() => Ok(of_function(Quotient::constant(rational(expr)?))),
            _ => Err(expr.span.error(Unread::Function)),
        }
    }

    fn neg(&self, a: Sum) -> Sum {
        a.into_iter().map(|(radical, weight)| (radical, -&weight)).collect()
    }

    fn add(&self, mut a: Sum, b: Sum, span: Span) -> Result<Sum> {
        for (radical, weight) in b {
            let is_same = |own: &Radical| {
                own.len() == radical.len() && own.iter().all(|power| radical.contains(power))
            };
            match a.iter_mut().find(|(own, _)| is_same(own)) {
                Some((_, sum)) => {
                    *sum = checked(&*sum + &weight).map_err(|_| span.error(Unread::Size))?
                }
                None => a.push((radical, weight)),
            }
        }
        a.retain(|(_, weight)| !weight.is_zero());
        if a.len() > MAX_RADICALS { Err(span.error(Unread::Size)) } else { Ok(a) }
    }

    fn mul(&self, a: Sum, b: Sum, span: Span) -> Result<Sum> {
        let mut product = Vec::new();
        for ((left, a), (right, b)) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
            let mut term = (left.clone(), checked(a * b).map_err(|_| span.error(Unread::Size))?);
            right.iter().try_for_each(|(base, exponent)| raise(&mut term, base, exponent, span))?;
            product = self.add(product, vec![term], span)?;
        }
        Ok(product)
    }

    fn pow(&self, a: Sum, exponent: &Integer, span: Span) -> Result<Sum> {
        let base = if *exponent < Integer::ZERO { self.inverse(a, span)? } else { a };
        let times = |a: &Sum, b: &Sum| self.mul(a.clone(), b.clone(), span);
        square_and_multiply(
            of_function(Quotient::number(1)),
            &base,
            &exponent.unsigned_abs(),
            times,
        )
    }

    fn power(&self, base: &Expr, exponent: &Expr, span: Span) -> Result<Sum> {
        match rational(exponent)? {
            count if count.is_integer() => self.pow(self.evaluate(base)?, count.numer(), span),
            fraction => self.root(self.evaluate(base)?, &fraction, span),
        }
    }
}
