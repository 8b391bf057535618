use linrec_ff::{Integer, Rational};
use linrec_kernel::integer;
use num_integer::Integer as _;

/// Fractions over their least common denominator.
#[derive(Debug)]
pub struct ClearedFractions {
    /// Each fraction times the denominator.
    pub numerators: Vec<Integer>,
    /// The denominator.
    pub denominator: Integer,
}

impl ClearedFractions {
    /// Clears the denominators.
    pub fn new(fractions: &[Rational]) -> Self {
        fractions.to_vec().into()
    }
}

impl From<Vec<Rational>> for ClearedFractions {
    fn from(fractions: Vec<Rational>) -> Self {
        let mut denominator = Integer::ONE;
        for own in fractions.iter().map(Rational::denom).filter(|own| !own.is_one()) {
            denominator *= own / denominator.gcd(own);
        }
        let numerator = |fraction: Rational| match fraction.into_raw() {
            (numerator, own) if own == denominator || numerator.is_zero() => numerator,
            (numerator, own) => numerator * (&denominator / own),
        };
        Self { numerators: fractions.into_iter().map(numerator).collect(), denominator }
    }
}

/// The product of two polynomials over the rationals, as one over the integers.
pub(crate) fn convolve(a: &[Rational], b: &[Rational]) -> Vec<Rational> {
    let (left, right) =
        (ClearedFractions::new(a), (!std::ptr::eq(a, b)).then(|| ClearedFractions::new(b)));
    let right = right.as_ref().unwrap_or(&left);
    let denominator = &left.denominator * &right.denominator;
    let fraction = |numerator: Integer| match denominator.is_one() {
        true => numerator.into(),
        false => Rational::new(numerator, denominator.clone()),
    };
    integer::convolve(&left.numerators, &right.numerators).into_iter().map(fraction).collect()
}
