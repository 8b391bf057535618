//! The rules of a generating function that has roots of rational functions.
//!
//! Such a function is a sum of *radicals*, each a product of fractional powers of polynomials, with
//! rational functions as weights. A radical z has a rational logarithmic derivative, which gives a rule
//! for its coefficients. The weights add a rule with constant coefficients.

use std::fmt::Write;

use linrec::{Integer, Poly, Rational, Rationals};

use super::radicals::{Radical, Radicals, Unread};
use crate::quotient::{Quotient, whole};
use linrec_syntax::TextError;
use linrec_syntax::algebra::Algebra;
use linrec_syntax::constant::rational;
use linrec_syntax::tree::{Expr, Function, Node};

type Series = Poly<Rationals>;

/// A formula whose first rule gives the coefficients of a function such as `(1 - sqrt(1 - 4x))/(2x)`.
/// It is `None` if the function has no roots of its variable. The tree is that of [`Grammar::series`](linrec_syntax::Grammar::series).
///
/// # Errors
/// A function of another kind, one that is no power series with rational coefficients, or too large a one.
pub fn rules_of_series(function: &Expr) -> Result<Option<String>, TextError> {
    let is_root = |part: &Expr| match &part.node {
        Node::Power { exponent, .. } => rational(exponent).is_ok_and(|count| !count.is_integer()),
        node => matches!(node, Node::Call(Function::Sqrt, _)),
    };
    if !function.any(|part| !part.is_constant() && is_root(part)) {
        return Ok(None);
    }
    let (mut roots, mut weights) = (Vec::new(), vec![Quotient::number(0)]);
    for (radical, weight) in Radicals.evaluate(function)? {
        if radical.is_empty() {
            weights[0] = weight;
        } else {
            let (root, weight) =
                Root::new(radical, weight).map_err(|why| function.span.error(why))?;
            roots.push(root);
            weights.push(weight);
        }
    }
    // x^pole·divisor·a = factors[0] + factors[1]·z1 + …
    let (factors, divisor) = Quotient::cleared(&weights.iter().collect::<Vec<_>>());
    let factors: Vec<_> = factors.iter().map(|p| Quotient::from(p).numerator).collect();
    let pole = divisor.valuation().unwrap_or(0);
    let divisor = Quotient::from(&divisor.shifted_down(pole)).numerator;
    let lengths = factors.iter().zip(0..).map(|(p, i)| p.coeffs().len().saturating_sub(i.min(1)));
    let len = lengths.fold(pole + divisor.coeffs().len().max(2) - 1, usize::max);
    let parts = roots.iter().zip(&factors[1..]).map(|(root, factor)| root.series(len) * factor);
    let sum = parts.fold(factors[0].clone(), |sum, part| sum + part).truncated(len);
    if sum.valuation().is_some_and(|lowest| lowest < pole) {
        return Err(function.span.error(Unread::Pole));
    }
    let first = sum.shifted_down(pole).div_series(&divisor, len - pole);
    let first = first.expect("the divisor is not 0 at 0").into_padded(len - pole);

    let mut text = format!("({})*a(n) = 0", divisor.coeff(0));
    push_terms(&mut text, "a", 0, (-&divisor).coeffs().iter().enumerate().skip(1));
    for (i, (root, factor)) in roots.iter().zip(&factors[1..]).enumerate() {
        // The term that comes first is the latest in the state, which is smallest if it just spans them.
        let mut terms: Vec<_> = factor.coeffs().iter().enumerate().collect();
        terms.rotate_left(factor.coeffs().len().saturating_sub(root.order()));
        push_terms(&mut text, &format!("z{}", i + 1), pole, terms.into_iter());
    }
    push_values(&mut text, "a", &first);
    for (i, root) in roots.iter().enumerate() {
        root.push_rule(&mut text, &format!("z{}", i + 1));
    }
    Ok(Some(text))
}

/// A radical z with z(0) = 1 and base·z′ = slope·z.
struct Root {
    base: Series,
    slope: Series,
}

impl Root {
    /// It takes all the powers of its polynomials from `weight`, and returns the rest.
    fn new(radical: Radical, mut weight: Quotient) -> Result<(Self, Quotient), Unread> {
        let (mut base, mut slope) = (Poly::one(&Rationals), Poly::zero(&Rationals));
        for (factor, mut exponent) in radical {
            if factor.is_constant() || factor.coeff(0) != whole(1) {
                return Err(Unread::Irrational);
            }
            let rising = Quotient::from(factor.clone());
            let falling = rising.inverse().expect("it is not 0");
            while (&weight.numerator % &factor).is_zero() {
                (weight, exponent) = (&weight * &falling, exponent + whole(1));
            }
            while (&weight.denominator % &factor).is_zero() {
                (weight, exponent) = (&weight * &rising, exponent - whole(1));
            }
            slope = slope * &factor + factor.derivative().scaled(&exponent) * &base;
            base *= factor;
        }
        Ok((Self { base, slope }, weight))
    }

    fn order(&self) -> usize {
        self.base.coeffs().len() - 1
    }

    /// The weight of z(n − lag) in n·z(n).
    fn weight(&self, lag: usize) -> Series {
        let rise = self.base.coeff(lag);
        Poly::new(&Rationals, vec![self.slope.coeff(lag - 1) + &rise * Integer::from(lag), -rise])
    }

    fn series(&self, len: usize) -> Series {
        let weights: Vec<_> = (1..=self.order()).map(|lag| self.weight(lag)).collect();
        let mut terms = vec![whole(1)];
        for n in (1..len).map(whole) {
            let earlier = weights.iter().zip(terms.iter().rev()).filter(|(w, _)| !w.is_zero());
            terms.push(earlier.map(|(weight, term)| weight.eval(&n) * term).sum::<Rational>() / n);
        }
        Poly::new(&Rationals, terms)
    }

    fn push_rule(&self, text: &mut String, name: &str) {
        let _ = write!(text, "; n*{name}(n) = 0");
        for (lag, weight) in (1..=self.order()).map(|lag| (lag, self.weight(lag))) {
            if !weight.is_zero() {
                let _ = write!(
                    text,
                    " + ({})*{name}(n-{lag})",
                    weight.to_text("n", ToString::to_string)
                );
            }
        }
        push_values(text, name, &self.series(self.order()).into_padded(self.order()));
    }
}

/// Adds weight·name(n + lead − lag) for each lag and weight.
fn push_terms<'w>(
    text: &mut String,
    name: &str,
    lead: usize,
    terms: impl Iterator<Item = (usize, &'w Rational)>,
) {
    for (lag, weight) in terms.filter(|(_, weight)| !weight.numer().is_zero()) {
        let _ = write!(text, " + ({weight})*{name}(n{:+})", lead as isize - lag as isize);
    }
}

fn push_values(text: &mut String, name: &str, values: &[Rational]) {
    for (index, value) in values.iter().enumerate() {
        let _ = write!(text, ", {name}({index}) = {value}");
    }
}
