//! Rational functions as products of powers, expanded only where a sum needs it.

use linrec_poly::{CoefficientRing, Factor, Integer, Poly, Ring};
use linrec_syntax::constant::checked_order;
use linrec_syntax::{Fault, Result, Span};

use super::scalar::Scalars;
use crate::exact::later_coefficients;
use crate::operations::{Base, BaseMap};
use crate::text::error::{At, Unsupported};

/// scale·x^shift·∏ base^exponent.
///
/// A base is not constant, and its constant term is 1, or else neither zero nor a unit; only the
/// first kind has negative exponents. So 1 − x and x − 1 share a base, and the denominator is
/// invertible as a series. No exponent is zero, and the function 0 has no shift and no bases.
pub(crate) struct Factored<R: Ring> {
    scale: R::Elem,
    shift: i64,
    powers: BaseMap<R, i64>,
    /// The degrees of the products of the positive and of the negative powers.
    degrees: [i64; 2],
}

/// coefficient·x^degree.
pub(crate) struct Monomial<E> {
    coefficient: E,
    degree: i64,
}

impl<R: CoefficientRing> Factored<R> {
    pub(crate) fn constant(scale: R::Elem) -> Self {
        Self { scale, shift: 0, powers: BaseMap::default(), degrees: [0; 2] }
    }

    pub(crate) fn x(ring: &R) -> Self {
        Self { shift: 1, ..Self::constant(ring.one()) }
    }

    /// x^shift·poly.
    fn of_poly(poly: Poly<R>, shift: i64) -> Self {
        let ring = poly.ring().clone();
        let Some(valuation) = poly.valuation() else { return Self::constant(ring.zero()) };
        let poly = if valuation == 0 { poly } else { poly.shifted_down(valuation) };
        let mut function =
            Self { shift: shift + valuation as i64, ..Self::constant(poly.coeff(0)) };
        if !poly.is_constant() {
            let base = match ring.inv(&function.scale) {
                Some(inverse) if ring.is_one(&inverse) => poly,
                Some(inverse) => poly.scaled(&inverse),
                None => {
                    function.scale = ring.one();
                    poly
                }
            };
            function.include(Base(base), 1);
        }
        function
    }

    /// The sum of monomials, in time linear in their number and the spread of their degrees.
    pub(crate) fn of_monomials(
        scalars: &Scalars<R>,
        monomials: &[Monomial<R::Elem>],
        span: Span,
    ) -> Result<Self> {
        let degrees = || monomials.iter().map(|monomial| monomial.degree);
        let lowest = degrees().min().unwrap_or(0);
        let spread = checked_order(degrees().max().unwrap_or(0) - lowest, span)?;
        scalars.gauge.check_len(spread).at(span)?;
        let ring = scalars.ring;
        let mut coeffs = vec![ring.zero(); spread + 1];
        for Monomial { coefficient, degree } in monomials {
            let sum = &mut coeffs[(degree - lowest) as usize];
            *sum = ring.add(sum, coefficient);
        }
        Ok(Self::of_poly(Poly::new(ring, coeffs), lowest))
    }

    pub(crate) fn as_monomial(&self) -> Option<Monomial<R::Elem>> {
        self.powers
            .is_empty()
            .then(|| Monomial { coefficient: self.scale.clone(), degree: self.shift })
    }

    /// The exponent of the first term of the series.
    pub(crate) fn valuation(&self) -> i64 {
        self.shift
    }

    /// The degree of the numerator less that of the denominator.
    pub(crate) fn degree(&self) -> i64 {
        self.shift + self.degrees[0] - self.degrees[1]
    }

    pub(crate) fn negated(self, ring: &R) -> Self {
        Self { scale: ring.neg(&self.scale), ..self }
    }

    /// Multiplies by base^exponent.
    fn include(&mut self, base: Base<R>, exponent: i64) {
        let degree = base.0.coeffs().len() as i64 - 1;
        let before = self.powers.remove(&base).unwrap_or(0);
        let after = before + exponent;
        self.degrees[0] += degree * (after.max(0) - before.max(0));
        self.degrees[1] -= degree * (after.min(0) - before.min(0));
        if after != 0 {
            self.powers.insert(base, after);
        }
    }

    /// The function, if its numerator and its denominator are within the limit on degrees.
    fn checked(self, ring: &R, span: Span) -> Result<Self> {
        if ring.is_zero(&self.scale) {
            return Ok(Self::constant(self.scale));
        }
        checked_order(self.degrees[0] + self.shift.max(0), span)?;
        checked_order(self.degrees[1] - self.shift.min(0), span)?;
        Ok(self)
    }

    pub(crate) fn product(mut self, other: Self, scalars: &Scalars<R>, span: Span) -> Result<Self> {
        self.scale = scalars.times(&self.scale, &other.scale, span)?;
        self.shift += other.shift;
        other.powers.into_iter().for_each(|(base, exponent)| self.include(base, exponent));
        self.checked(scalars.ring, span)
    }

    pub(crate) fn power(
        self,
        exponent: &Integer,
        scalars: &Scalars<R>,
        span: Span,
    ) -> Result<Self> {
        // The bound keeps every degree far inside a word until it is checked.
        let times = i64::from(i32::try_from(exponent).map_err(|_| span.error(Fault::Order))?);
        let mut power = Self::constant(scalars.ring.one());
        power.shift = self.shift * times;
        for (base, multiplicity) in self.powers {
            if times < 0 {
                scalars.inverse(&base.0.coeff(0), span)?;
            }
            power.include(base, multiplicity * times);
        }
        let power = power.checked(scalars.ring, span)?;
        Self { scale: scalars.raised(&self.scale, exponent, span)?, ..power }
            .checked(scalars.ring, span)
    }

    /// The sum. Each base keeps the lower of its two exponents, so the denominator is the least
    /// common multiple as far as the bases show it, and shared factors stay unexpanded.
    pub(crate) fn sum(mut self, mut other: Self, scalars: &Scalars<R>, span: Span) -> Result<Self> {
        let ring = scalars.ring;
        if ring.is_zero(&self.scale) || ring.is_zero(&other.scale) {
            return Ok(if ring.is_zero(&self.scale) { other } else { self });
        }
        let mut common = Self { shift: self.shift.min(other.shift), ..Self::constant(ring.one()) };
        for base in self.powers.keys().chain(other.powers.keys()) {
            let [own, others] = [&self, &other].map(|part| part.powers.get(base).map_or(0, |e| *e));
            if own.min(others) != 0 && !common.powers.contains_key(base) {
                common.include(base.clone(), own.min(others));
            }
        }
        let common = common.checked(ring, span)?;
        for part in [&mut self, &mut other] {
            part.shift -= common.shift;
            common.powers.iter().for_each(|(base, exponent)| part.include(base.clone(), -exponent));
        }
        let (left, right) = (self.checked(ring, span)?, other.checked(ring, span)?);
        let rest = left.into_polynomial(scalars, span)? + right.into_polynomial(scalars, span)?;
        common.product(Self::of_poly(rest, 0), scalars, span)
    }

    /// The factors of a polynomial, its scale and the power of x among them.
    pub(crate) fn into_factors(self, scalars: &Scalars<R>, span: Span) -> Result<Vec<Factor<R>>> {
        let ring = scalars.ring;
        let (scale, shift) =
            (Poly::constant(ring, self.scale.clone()), self.polynomial_shift(span)?);
        let [mut factors, _] = self.into_sides(scalars, span)?;
        factors.extend((shift > 0).then(|| Factor::new(Poly::x(ring), shift)));
        factors.push(scale.into());
        Ok(factors)
    }

    pub(crate) fn into_polynomial(self, scalars: &Scalars<R>, span: Span) -> Result<Poly<R>> {
        self.polynomial_shift(span)?;
        Ok(self.into_series(scalars, span)?.numerator)
    }

    pub(crate) fn into_series(self, scalars: &Scalars<R>, span: Span) -> Result<Series<R>> {
        let shift = usize::try_from(self.shift).map_err(|_| span.error(Unsupported::Pole))?;
        let scale = self.scale.clone();
        let [numerator, denominator] = self.into_sides(scalars, span)?;
        let numerator = Factor::product(scalars.ring, &numerator).at(span)?;
        scalars
            .gauge
            .check_total(
                scalars.gauge.digits(&scale) * numerator.coeffs().len().saturating_sub(1) as f64,
            )
            .at(span)?;
        Ok(Series { numerator: numerator.scaled(&scale).shifted_up(shift), denominator })
    }

    /// `count` exact coefficients from that of x^from on, without the ones before them.
    pub(crate) fn later_coefficients(
        &self,
        ring: &R,
        from: usize,
        count: usize,
    ) -> Option<Vec<R::Elem>> {
        let from = from.checked_sub(usize::try_from(self.shift).ok()?)?;
        let powers = self.powers.iter().map(|(Base(base), exponent)| (base, *exponent));
        let mut coeffs = later_coefficients(ring, powers, from..from + count)?;
        ring.scale_slice(&mut coeffs, &self.scale);
        Some(coeffs)
    }

    fn polynomial_shift(&self, span: Span) -> Result<usize> {
        let shift = usize::try_from(self.shift).ok().filter(|_| self.degrees[1] == 0);
        shift.ok_or_else(|| span.error(Unsupported::NotPolynomial))
    }

    /// The powers above and below the bar, if each side can be expanded.
    fn into_sides(self, scalars: &Scalars<R>, span: Span) -> Result<[Vec<Factor<R>>; 2]> {
        let mut sides = [Vec::new(), Vec::new()];
        for (Base(base), exponent) in self.powers {
            sides[usize::from(exponent < 0)]
                .push(Factor::new(base, exponent.unsigned_abs() as usize));
        }
        sides.iter().try_for_each(|side| scalars.gauge.check_product(side).at(span))?;
        Ok(sides)
    }
}

/// A rational function that is a power series.
pub(crate) struct Series<R: Ring> {
    pub(crate) numerator: Poly<R>,
    pub(crate) denominator: Vec<Factor<R>>,
}
