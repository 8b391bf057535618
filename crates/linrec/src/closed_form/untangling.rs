//! From a generating function to the component of each factor of its denominator.
//!
//! Write Σ a(from + k)·x^(−k−1) = N/P, and let Q^m be a factor of P. At a root y of Q, the expansion
//! of N/P in z = x − y is z^(−m)·Σ gⱼ·zʲ, and its pole adds Σ g_(m−1−j)·binom(k, j)·y^(k−j) to the
//! term. Untangling gives the gⱼ as polynomials in y, so no root is ever needed.

use linrec_poly::rational::ClearedFractions;
use linrec_poly::{Integer, IntegerFactor, Integers, Poly, Rational, Rationals, Ring};
use linrec_tangle::{Basis, Tangler};

use super::component::{Component, Shape, at_root, over_rationals, power_of_root};
use crate::error::Error;
use crate::limits::MAX_CLOSED_FORM_ORDER;
use crate::options::Options;

/// Above this degree, dividing out a quotient of polynomials in a root only makes it far longer.
const HIGHEST_DIVIDED_DEGREE: usize = 24;

/// A sequence as some first terms, and from then on a sum of components.
#[derive(Default)]
pub(super) struct Decomposition {
    pub(super) from: Integer,
    pub(super) earlier: Vec<Rational>,
    pub(super) components: Vec<Component>,
}

/// For the coefficients of `numerator`/`denominator`, where the first has the index `offset`.
pub(super) fn decompose(
    numerator: &Poly<Rationals>,
    denominator: &Poly<Rationals>,
    offset: &Integer,
    options: &Options,
) -> Result<Decomposition, Error> {
    let lowest = numerator.cofactors(denominator)?;
    let (numerator, denominator) = (lowest.first, lowest.second);
    let order = denominator.coeffs().len() - 1;
    let characteristic = denominator.reversed(order + 1);
    let factors = factors_of(&characteristic, options)?;

    let transient = numerator.coeffs().len().saturating_sub(order);
    let earlier = numerator.div_series(&denominator, transient)?;
    let residue = (numerator - &earlier * &denominator).shifted_down(transient).reversed(order);
    let (from, count) = (offset + transient, factors.len());
    let (mut components, derivative) = (Vec::new(), characteristic.derivative());
    for factor in factors {
        options.report("untangling", components.len(), count)?;
        components.push(component_of(
            factor,
            &residue,
            [&characteristic, &derivative],
            &from,
            options,
        )?);
    }
    Ok(Decomposition { from, earlier: earlier.into_padded(transient), components })
}

/// The factors over the integers.
pub(super) fn factors_of(
    characteristic: &Poly<Rationals>,
    options: &Options,
) -> Result<Vec<IntegerFactor>, Error> {
    let order = characteristic.coeffs().len() - 1;
    if order > MAX_CLOSED_FORM_ORDER {
        return Err(Error::ClosedFormTooLong { order });
    }
    let cleared = Poly::new(&Integers, ClearedFractions::new(characteristic.coeffs()).numerators);
    Ok(cleared.factor(&options.reporter("factoring"))?.factors)
}

/// The component of a factor, in the simplest form found.
fn component_of(
    factor: IntegerFactor,
    numerator: &Poly<Rationals>,
    [characteristic, derivative]: [&Poly<Rationals>; 2],
    from: &Integer,
    options: &Options,
) -> Result<Component, Error> {
    let base = over_rationals(&factor.base);
    let component = |weights, divisor| Component {
        factor: factor.clone(),
        weights,
        divisor,
        shift: from.clone(),
    };
    let mut forms = Vec::new();
    let is_divided = base.coeffs().len() <= HIGHEST_DIVIDED_DEGREE + 1;
    if factor.multiplicity > 1 {
        let pole = pole(&base, factor.multiplicity, numerator, characteristic)?;
        forms.push(component(in_powers_of_index(&base, pole, from, options)?, None));
    } else {
        // The residue at a simple root is N/P′.
        let (value, slope) = (at_root(numerator, &base)?, at_root(derivative, &base)?);
        if is_divided {
            let residue = match slope.coeffs() {
                [number] => value.clone().scaled(&number.recip()),
                _ => at_root(&(&value * slope.inverse_mod(&base)?), &base)?,
            };
            forms.push(component(vec![residue], None));
        }
        if !is_divided || matches!(Shape::of(&factor), Shape::SumOverRoots) {
            forms.push(component(vec![value], Some(slope)));
        }
    }
    Component::simplest(forms)
}

/// g₀, …, g_(m−1).
fn pole(
    base: &Poly<Rationals>,
    multiplicity: usize,
    numerator: &Poly<Rationals>,
    characteristic: &Poly<Rationals>,
) -> Result<Vec<Poly<Rationals>>, Error> {
    // The expansion of P starts with m zeros.
    let expansion = Tangler::new(base, 2 * multiplicity)?.untangle(characteristic)?;
    let tangler = Tangler::new(base, multiplicity)?;
    let unit = tangler.element(Basis::Taylor, &expansion.coeffs(Basis::Taylor)?[multiplicity..])?;
    Ok(tangler.untangle(numerator)?.checked_mul(&unit.inverse()?)?.coeffs(Basis::Taylor)?)
}

/// The coefficients, by powers of n, of Σ g_(m−1−j)·y^(−j)·binom(n − from, j).
fn in_powers_of_index(
    base: &Poly<Rationals>,
    pole: Vec<Poly<Rationals>>,
    from: &Integer,
    options: &Options,
) -> Result<Vec<Poly<Rationals>>, Error> {
    let (degree, multiplicity) = (base.coeffs().len() - 1, pole.len());
    let (inverse, mut power) = (power_of_root(base, -1)?, Poly::one(&Rationals));
    let mut rows = Vec::new();
    for g in pole.iter().rev() {
        rows.extend((g * &power).remainder(base)?.into_padded(degree));
        power = (&power * &inverse).remainder(base)?;
    }

    // Horner's rule on the falling factorials, in integers: all is times (m − 1)!.
    let ClearedFractions { numerators, denominator } = ClearedFractions::new(&rows);
    let (mut sum, mut scale) = (Vec::new(), Integer::ONE);
    for (j, row) in numerators.chunks(degree).enumerate().rev() {
        options.report("collecting powers of n", multiplicity - 1 - j, multiplicity)?;
        let mut next: Vec<_> = row.iter().map(|c| c * &scale).chain(sum.iter().cloned()).collect();
        Integers.add_scaled(&mut next, &sum, &-(from + j));
        sum = next;
        scale *= j.max(1);
    }
    let denominator = denominator * scale;
    let fraction = |c: &Integer| Rational::new(c.clone(), denominator.clone());
    Ok(sum
        .chunks(degree)
        .map(|row| Poly::new(&Rationals, row.iter().map(fraction).collect()))
        .collect())
}
