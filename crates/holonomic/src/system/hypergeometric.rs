//! Systems of order 1 whose ratio has only linear factors.

use linrec::Integer;

use super::System;
use super::polynomials::Factored;

/// (slope·k + offset)^exponent, with a positive slope that is coprime to the offset.
#[derive(Clone, Debug)]
pub(crate) struct LinearFactor {
    pub(crate) slope: Integer,
    pub(crate) offset: Integer,
    pub(crate) exponent: i64,
}

/// The ratio of the state at k to that at k − 1.
#[derive(Clone, Debug)]
pub(crate) struct Hypergeometric {
    /// The numerator and the denominator of its constant factor, which are coprime.
    pub(crate) constant: [Integer; 2],
    pub(crate) factors: Vec<LinearFactor>,
}

impl System {
    /// The ratio, if a term is a rational function of the place times the product of the ratios.
    pub(crate) fn hypergeometric(&self) -> Option<&Hypergeometric> {
        let find = || {
            let ([first, _], [(0, _)]) = (&self.step[..], &self.reading[0][..]) else {
                return None;
            };
            let ([(0, top)], true) = (&first[..], self.patches.is_empty()) else { return None };
            let (top, bottom, mut factors) =
                (Factored::new(top).ok()?, &self.denominator, Vec::new());
            for (powers, sign) in [(&top.powers, 1), (&bottom.powers, -1)] {
                for (base, exponent) in powers {
                    let [offset, slope] = <&[_; 2]>::try_from(base.coeffs()).ok()?.clone();
                    factors.push(LinearFactor { slope, offset, exponent: sign * *exponent as i64 });
                }
            }
            Some(Hypergeometric { constant: [top.content, bottom.content.clone()], factors })
        };
        self.found.hypergeometric.get_or_init(find).as_ref()
    }

    /// For such a system, the numerator and the denominator by which the term at `place` differs from
    /// the product of the ratios. The numerator is 0 if one of those is.
    pub(crate) fn cofactor(&self, ratio: &Hypergeometric, place: &Integer) -> [Integer; 2] {
        let vanishes = |factor: &LinearFactor| {
            let root = -&factor.offset;
            factor.slope.is_one() && Integer::ZERO < root && root <= *place
        };
        match ratio.factors.iter().any(vanishes) {
            true => [Integer::ZERO, Integer::ONE],
            false => [0, 1].map(|i| self.reading[i][0].1.eval(place) * &self.state[i]),
        }
    }
}
