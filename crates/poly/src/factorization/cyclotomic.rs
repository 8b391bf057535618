//! Cyclotomic factors. A value modulo a prime points to each, and a division proves it.

use linrec_ff::{Integer, Integers, ResidueRing, Ring};

use super::modular::reduce;
use super::prime_divisors;
use crate::dense::{Factor, Poly};
use crate::error::Error;

/// A root of unity of order k has degree φ(k), and k/φ(k) < 7 for every k < 10^13.
const MOST_ORDER_PER_DEGREE: usize = 7;

/// It has a transform, and is above twice any degree that fits in memory, so a residue shows a power sum.
const PRIME: u64 = 998_244_353;

/// Modulo a prime above this, a value is seldom zero by chance.
const LEAST_PRIME: u64 = 1 << 28;

/// A power of the cyclotomic polynomial Φ, whose roots are the roots of unity of one order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CyclotomicFactor {
    /// The order of the roots.
    pub order: usize,
    /// The exponent of Φ.
    pub multiplicity: usize,
}

/// A power of 1 − x^period.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BinomialPower {
    /// The degree of the binomial.
    pub period: usize,
    /// It may be negative.
    pub exponent: i64,
}

/// A polynomial as a product of cyclotomic polynomials and a rest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CyclotomicSplit {
    /// The cyclotomic factors, by increasing order.
    pub factors: Vec<CyclotomicFactor>,
    /// What is left. No root of it is a root of unity.
    pub rest: Poly<Integers>,
}

impl Poly<Integers> {
    /// The cyclotomic polynomial whose roots are the roots of unity of exactly this `order`.
    ///
    /// # Panics
    /// If the order is 0, or the result does not fit in memory.
    pub fn cyclotomic(order: usize) -> Self {
        assert!(order > 0, "a root of unity has a positive order");
        let Binomials { above, below } = Binomials::of(order);
        let coeffs = rescale(vec![Integer::ONE], &above, &below);
        Self::from_normalized(&Integers, coeffs.expect("the quotient is a polynomial"))
    }

    /// Splits off all the cyclotomic factors, in O(d²) word operations and O(d) additions for each
    /// factor found. If multiplicities are high, take the squarefree decomposition first.
    ///
    /// ```
    /// use linrec_poly::{Integers, Poly};
    ///
    /// let split = Poly::from_coeffs(&Integers, [-2, 1, 0, -2, 1])?.split_cyclotomic()?;
    /// assert_eq!(split.factors.iter().map(|factor| factor.order).collect::<Vec<_>>(), [2, 6]);
    /// assert_eq!(split.rest.to_string(), "x-2");
    /// # Ok::<(), linrec_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    pub fn split_cyclotomic(&self) -> Result<CyclotomicSplit, Error> {
        let mut room = mirrored_degree(self)?;
        let (mut factors, mut rest) = (Vec::new(), self.clone());
        let mut order = 0;
        while order < MOST_ORDER_PER_DEGREE * room {
            order += 1;
            let degree = prime_divisors(order).iter().fold(order, |n, p| n / p * (p - 1));
            if degree > room || !may_vanish(&rest, order) {
                continue;
            }
            let Binomials { above, below } = Binomials::of(order);
            let mut multiplicity = 0;
            while let Some(quotient) = rescale(rest.coeffs().to_vec(), &below, &above) {
                rest = rest.with_coeffs(quotient);
                multiplicity += 1;
            }
            room -= multiplicity * degree;
            factors.extend((multiplicity > 0).then_some(CyclotomicFactor { order, multiplicity }));
        }
        Ok(CyclotomicSplit { factors, rest })
    }

    /// The polynomial as ∏ (1 − x^k)^eₖ, if its constant term is 1 and all its roots are roots of unity.
    /// The exponents are found modulo a prime and then proved, in a few products.
    ///
    /// ```
    /// use linrec_poly::{Integers, Poly};
    ///
    /// // 1 + x + x² = (1 − x³)/(1 − x)
    /// let powers = Poly::from_coeffs(&Integers, [1, 1, 1])?.binomial_powers()?.unwrap();
    /// assert!(powers.iter().map(|power| (power.period, power.exponent)).eq([(1, -1), (3, 1)]));
    /// assert_eq!(Poly::from_coeffs(&Integers, [1, 3, 1])?.binomial_powers()?, None);
    /// # Ok::<(), linrec_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    pub fn binomial_powers(&self) -> Result<Option<Vec<BinomialPower>>, Error> {
        let (coeffs, degree) = (self.coeffs(), self.degree().ok_or(Error::ZeroPolynomial)?);
        let is_mirrored =
            |sign: i8| coeffs.iter().zip(coeffs.iter().rev()).all(|(a, b)| *a == b * sign);
        if !coeffs[0].is_one() || !(is_mirrored(1) || is_mirrored(-1)) {
            return Ok(None);
        }
        // The n-th power sum of the roots is Σ k·eₖ over the k that divide n, and at most the degree in size.
        let (image, len) =
            (reduce(&ResidueRing::new(PRIME)?, self), MOST_ORDER_PER_DEGREE * degree + 1);
        let negated = image.derivative().shifted_up(1).div_series(&image, len)?.into_padded(len);
        let balanced =
            |residue: u64| (if residue <= PRIME / 2 { 0 } else { PRIME as i64 }) - residue as i64;
        let mut sums: Vec<_> = negated.into_iter().map(balanced).collect();
        if sums.iter().any(|sum| sum.unsigned_abs() > degree as u64) {
            return Ok(None);
        }
        let mut powers = Vec::new();
        for period in 1..len {
            let weight = sums[period];
            if weight % period as i64 != 0 {
                return Ok(None);
            }
            if weight != 0 {
                sums[period..].iter_mut().step_by(period).for_each(|sum| *sum -= weight);
                powers.push(BinomialPower { period, exponent: weight / period as i64 });
            }
        }
        let product = |sign: i64| {
            let factor = |&BinomialPower { period, exponent }: &BinomialPower| {
                let base = Self::one(&Integers) - Self::one(&Integers).shifted_up(period);
                Some(Factor::new(base, usize::try_from(sign * exponent).ok()?))
            };
            Factor::product(&Integers, &powers.iter().filter_map(factor).collect::<Vec<_>>())
        };
        Ok((product(-1)? * self == product(1)?).then_some(powers))
    }
}

/// A bound on the degree of the cyclotomic part, which also divides the reversal.
fn mirrored_degree(poly: &Poly<Integers>) -> Result<usize, Error> {
    let degree = poly.degree().ok_or(Error::ZeroPolynomial)?;
    let image = reduce(&ResidueRing::new(PRIME)?, poly);
    Ok(image.gcd(&image.reversed(degree + 1))?.degree().unwrap_or(degree))
}

/// Whether a root of unity of this order is a root modulo a prime that has one.
fn may_vanish(poly: &Poly<Integers>, order: usize) -> bool {
    let (primes, order) = (prime_divisors(order), order as u64);
    let vanishes_modulo = |cofactor: u64| {
        let field = ResidueRing::new(cofactor * order + 1).ok().filter(Ring::is_field)?;
        let is_primitive =
            |root: &u64| primes.iter().all(|&p| field.pow(root, order / p as u64) != 1);
        let root = (2..).map(|base| field.pow(&base, cofactor)).find(is_primitive)?;
        Some(reduce(&field, poly).eval(&root) == 0)
    };
    (LEAST_PRIME / order + 1..).find_map(vanishes_modulo).unwrap_or(true)
}

/// A cyclotomic polynomial as a quotient of products of binomials x^k − 1, each given by its k.
struct Binomials {
    above: Vec<usize>,
    below: Vec<usize>,
}

impl Binomials {
    /// By Möbius inversion.
    fn of(order: usize) -> Self {
        let start = Self { above: vec![order], below: Vec::new() };
        prime_divisors(order).into_iter().fold(start, |Self { above, below }, prime| {
            let join = |kept: &[usize], divided: &[usize]| {
                kept.iter().copied().chain(divided.iter().map(|k| k / prime)).collect()
            };
            Self { above: join(&above, &below), below: join(&below, &above) }
        })
    }
}

/// Multiplies a nonzero polynomial by some binomials and divides it by others, if they divide it.
fn rescale(mut coeffs: Vec<Integer>, times: &[usize], over: &[usize]) -> Option<Vec<Integer>> {
    for &k in times {
        coeffs.splice(..0, std::iter::repeat_n(Integer::ZERO, k));
        for i in k..coeffs.len() {
            let (low, high) = coeffs.split_at_mut(i);
            low[i - k] -= &high[0];
        }
    }
    for &k in over {
        for i in (k..coeffs.len()).rev() {
            let (low, high) = coeffs.split_at_mut(i);
            low[i - k] += &high[0];
        }
        if coeffs.len() <= k || coeffs.drain(..k).any(|c| !c.is_zero()) {
            return None;
        }
    }
    Some(coeffs)
}
