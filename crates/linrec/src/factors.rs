//! The factors of a characteristic polynomial, for people to read.

use dashu_int::ops::BitTest;
use linrec_poly::rational::ClearedFractions;
use linrec_poly::{CoefficientRing, Factor, FactorKind, Integers, Poly, Rational};

use crate::error::Error;
use crate::exact::fractions;
use crate::exact::numbers::bits;
use crate::options::Options;
use crate::recurrence::Recurrence;

/// A squarefree part is factored up to this degree, and this many bits in its longest coefficient.
const MOST_DEGREE: usize = 200;
const MOST_BITS: usize = 1 << 12;

/// A product of cyclotomic polynomials is factored up to this degree.
const MOST_CYCLOTOMIC_DEGREE: usize = 2000;

/// Over a finite field, the most that the degree times the bits of its size may be.
const MOST_FIELD_BITS: usize = 1 << 12;

impl<R: CoefficientRing> Recurrence<R> {
    /// The monic irreducible factors of the characteristic polynomial by increasing degree, over the
    /// rationals or a finite field. It is `None` over another ring, and where that would not be quick:
    /// in general, if a squarefree part has a degree above 200.
    ///
    /// ```
    /// use linrec::{Options, Rationals, Recurrence};
    ///
    /// let rule = Recurrence::from_signature(&Rationals, [2, 0, -1])?;
    /// let factors = rule.irreducible_factors(&Options::default())?.unwrap();
    /// assert_eq!(factors.iter().map(ToString::to_string).collect::<String>(), "(x-1)(x^2-x-1)");
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn irreducible_factors(&self, options: &Options) -> Result<Option<Vec<Factor<R>>>, Error> {
        let (ring, report, mut all) = (self.ring(), options.reporter("factoring"), Vec::new());
        if !ring.is_field() {
            return Ok(None);
        }
        for Factor { base, multiplicity } in self.squarefree_decomposition()? {
            let degree = base.coeffs().len() - 1;
            let is_small = |size: usize| degree <= MOST_DEGREE && degree * size <= MOST_FIELD_BITS;
            if degree == 1 {
                all.push(Factor::new(base, multiplicity));
            } else if let Some(coeffs) = fractions(ring, base.coeffs()) {
                let Some(found) = over_integers(&coeffs, options)? else { return Ok(None) };
                for factor in found {
                    all.push(Factor::new(
                        Poly::from_coeffs(ring, factor.coeffs())?.monic()?,
                        multiplicity,
                    ));
                }
            } else if ring.cardinality().is_some_and(|size| is_small(size.bit_len())) {
                for group in base.distinct_degree_factors(&report)? {
                    all.extend(
                        group
                            .split(&report)?
                            .into_iter()
                            .map(|base| Factor::new(base, multiplicity)),
                    );
                }
            } else {
                return Ok(None);
            }
        }
        all.sort_by_key(|factor| factor.base.coeffs().len());
        Ok(Some(all))
    }

    /// The denominator 1 − c₁·x − … − c_d·x^d as people write it: in factors that are 1 at 0, with
    /// those that have roots of unity gathered into binomials 1 − x^k where they can be.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn denominator_factors(&self, options: &Options) -> Result<Vec<Factor<R>>, Error> {
        let ring = self.ring();
        // Modulo a number, the factors that were written say more than the irreducible ones.
        let is_exact = ring.characteristic().is_zero();
        let irreducible = if is_exact { self.irreducible_factors(options)? } else { None };
        let mut factors = irreducible.unwrap_or_else(|| self.factors());
        let (mut binomials, mut orders) = (Vec::new(), Vec::new());
        for Factor { base, .. } in &mut factors {
            let coeffs =
                fractions(ring, base.coeffs()).filter(|c| c.len() <= MOST_CYCLOTOMIC_DEGREE);
            orders.push(coeffs.map(|coeffs| unity_order(&coeffs)).transpose()?.flatten());
            *base = base.reversed(base.coeffs().len());
        }
        let mut periods: Vec<_> = orders.iter().flatten().copied().collect();
        periods.sort_unstable();
        for period in periods.into_iter().rev() {
            let divisors = (1..=period).filter(|order| period.is_multiple_of(*order));
            let places = divisors.map(|order| orders.iter().position(|own| *own == Some(order)));
            let Some(places) = places.collect::<Option<Vec<_>>>() else { continue };
            let count = places.iter().map(|&place| factors[place].multiplicity).min().unwrap_or(0);
            places.iter().for_each(|&place| factors[place].multiplicity -= count);
            binomials.insert(
                0,
                Factor::new(Poly::one(ring) - Poly::one(ring).shifted_up(period), count),
            );
        }
        binomials.extend(factors);
        binomials.retain(|factor| factor.degree() > 0);
        binomials.sort_by_key(|factor| factor.base.coeffs().len());
        Ok(binomials)
    }
}

fn cleared(coeffs: &[Rational]) -> Poly<Integers> {
    Poly::new(&Integers, ClearedFractions::new(coeffs).numerators)
}

/// The k of a polynomial whose roots are just the roots of unity of order k.
fn unity_order(coeffs: &[Rational]) -> Result<Option<usize>, Error> {
    let split = cleared(coeffs).split_cyclotomic()?;
    let [only] = split.factors[..] else { return Ok(None) };
    Ok((only.multiplicity == 1 && split.rest.is_constant()).then_some(only.order))
}

fn over_integers(
    coeffs: &[Rational],
    options: &Options,
) -> Result<Option<Vec<Poly<Integers>>>, Error> {
    if coeffs.len() > MOST_CYCLOTOMIC_DEGREE + 1 {
        return Ok(None);
    }
    let whole = cleared(coeffs);
    let rest = whole.split_cyclotomic()?.rest.into_coeffs();
    if rest.len() > MOST_DEGREE + 1 || rest.iter().any(|c| bits(c) > MOST_BITS) {
        return Ok(None);
    }
    let factors = whole.factor(&options.reporter("factoring"))?.factors.into_iter();
    Ok(factors.map(|factor| (factor.kind != FactorKind::Unsplit).then_some(factor.base)).collect())
}
