//! The relatives of the factorial, written out in factorials, binomials and sums.

use crate::tree::{Expr, Fold, Function, Node};
use crate::{Fault, Result, Span};

/// The most nodes in an argument that is copied. Nested copies would grow exponentially.
const MAX_COPIED: usize = 1 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Combinatorial {
    /// n!! = n·(n − 2)·…, from (−1)!! = 1 on.
    DoubleFactorial,
    /// The number of derangements.
    Subfactorial,
    /// Γ of an integer.
    Gamma,
    /// x·(x + 1)·…, with a number of factors.
    Rising,
    /// x·(x − 1)·…, with a number of factors.
    Falling,
    Catalan,
    /// 1 + 1/2^r + … + 1/n^r, where r is 1 unless it is given.
    Harmonic,
}

impl Combinatorial {
    /// By the name that any of the tools has for it, in lower case.
    pub(crate) fn called(name: &str) -> Option<Self> {
        Some(match name {
            "doublefactorial" | "factorial2" => Self::DoubleFactorial,
            "subfactorial" | "a000166" => Self::Subfactorial,
            "gamma" | "Γ" => Self::Gamma,
            "pochhammer" | "risingfactorial" | "rf" => Self::Rising,
            "fallingfactorial" | "factorialpower" | "ff" => Self::Falling,
            "catalan" | "catalannumber" | "a000108" => Self::Catalan,
            "harmonic" | "harmonicnumber" => Self::Harmonic,
            _ => return None,
        })
    }

    /// How many arguments it takes, if it is given so many.
    pub(crate) fn arity(self, given: usize) -> usize {
        match self {
            Self::Rising | Self::Falling => 2,
            Self::Harmonic => given.min(2),
            _ => 1,
        }
    }

    /// A sum runs over the local name with the number `locals`, which it then counts.
    pub(crate) fn applied(
        self,
        arguments: &[Expr],
        locals: &mut usize,
        span: Span,
    ) -> Result<Expr> {
        if arguments.iter().flat_map(Expr::parts).nth(MAX_COPIED).is_some() {
            return Err(span.error(Fault::Parts));
        }
        let number = |value: i8| Expr::number(value, span);
        let factorial = |count| Expr::call(Function::Factorial, vec![count], span);
        let binomial = |top, bottom| Expr::call(Function::Binomial, vec![top, bottom], span);
        let falling = |top, count: Expr| binomial(top, count.clone()).times(factorial(count));
        let (x, second, local) = (arguments[0].clone(), arguments.get(1).cloned(), *locals);
        let k = Expr::new(Node::Local(local), span);
        let mut sum = |from, to, body| {
            *locals += 1;
            let fold = Fold { is_product: false, local, from: number(from), to, body };
            Expr::new(Node::Fold(fold.into()), span)
        };
        let second = second.unwrap_or_else(|| number(1));
        let expr = match self {
            Self::DoubleFactorial => {
                let parity = Expr::call(Function::IntegerMod, vec![x.clone(), number(2)], span);
                let count = x.clone().plus(parity).over(number(2));
                Expr::power(number(2), count.clone(), span).times(falling(x.over(number(2)), count))
            }
            Self::Subfactorial => {
                let sign = Expr::power(number(-1), k.clone(), span);
                factorial(x.clone()).times(sum(0, x, sign.over(factorial(k))))
            }
            Self::Gamma => factorial(x.minus(number(1))),
            Self::Rising => falling(x.plus(second.clone()).minus(number(1)), second),
            Self::Falling => falling(x, second),
            Self::Catalan => {
                binomial(x.clone().times(number(2)), x.clone()).over(x.plus(number(1)))
            }
            Self::Harmonic => sum(1, x, number(1).over(Expr::power(k, second, span))),
        };
        // An index is evaluated in integers, and these are whole only in the end.
        if matches!(self, Self::DoubleFactorial | Self::Subfactorial) && arguments[0].is_constant()
        {
            return Ok(Expr::call(Function::Floor, vec![expr], span));
        }
        Ok(Expr { span, ..expr })
    }
}
