//! The values of the roots that a formula cannot write out.

use std::fmt;

use linrec_poly::{FactorKind, IntegerFactor, Integers, Poly};
use num_complex::Complex64;

use super::aberth;
use super::component::{Component, Shape};
use super::decimal::{DIGITS, from_float, rounded};
use super::format::Format;
use super::growth::{Growth, Reach};
use super::layout::{polynomial_in_root, reading_order};
use crate::error::Error;
use crate::options::Options;

/// What can be said of a [`ClosedForm`](super::ClosedForm) in rounded numbers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Numerics {
    /// The roots of each sum over roots, in the formula's order.
    pub root_sets: Vec<RootSet>,
    /// The leading term, if one root is proved to dominate. A general solution has none.
    pub growth: Option<Growth>,
}

/// The roots of one polynomial. It displays as the equation that they solve.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RootSet {
    /// The polynomial.
    pub polynomial: Poly<Integers>,
    /// If the roots are the roots of unity of one order, that order.
    pub unity_order: Option<usize>,
    /// The real roots and one of each conjugate pair, from the largest down. It is empty for roots
    /// of unity, and if the roots could not be told apart within a budget of about a second.
    pub values: Vec<RootValue>,
}

/// A real root, or the two roots `real` ± `imaginary`·i, with an error below 10^−11 of their size.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RootValue {
    /// The real part.
    pub real: f64,
    /// The imaginary part. It is positive, or exactly 0 for a real root.
    pub imaginary: f64,
}

impl RootValue {
    pub(super) fn size(&self) -> f64 {
        self.real.hypot(self.imaginary)
    }
}

impl Numerics {
    pub(super) fn new(
        components: &[Component],
        free: &[IntegerFactor],
        options: &Options,
    ) -> Result<Self, Error> {
        let mut factors: Vec<_> =
            free.iter().chain(components.iter().map(|component| &component.factor)).collect();
        factors.retain(|factor| matches!(Shape::of(factor), Shape::SumOverRoots));
        factors.sort_by(|a, b| reading_order(a, b));
        factors.dedup_by_key(|factor| factor.base.clone());
        let root_sets = factors.into_iter().map(|factor| RootSet::new(factor, options));
        let root_sets = root_sets.collect::<Result<Vec<_>, _>>()?;
        let reach = |component| Reach::of(component, &root_sets);
        let reaches = components.iter().map(reach).collect::<Option<Vec<_>>>();
        let growth = reaches.filter(|_| free.is_empty()).and_then(|reaches| Growth::of(&reaches));
        Ok(Self { root_sets, growth })
    }
}

impl RootSet {
    fn new(factor: &IntegerFactor, options: &Options) -> Result<Self, Error> {
        let (unity_order, roots) = match factor.kind {
            FactorKind::Cyclotomic(order) => (Some(order), None),
            _ => (None, aberth::roots(factor.base.coeffs(), options)?),
        };
        let value = |root: Complex64| RootValue { real: root.re, imaginary: root.im };
        let mut values: Vec<_> =
            roots.into_iter().flatten().filter(|root| root.im >= 0.0).map(value).collect();
        // In fewer digits, so that rounding does not decide between roots of one size.
        let key = |value: &RootValue| ((value.size().ln() * 1e9).round(), value.real);
        values.sort_by(|a, b| key(b).partial_cmp(&key(a)).expect("the roots are finite"));
        Ok(Self { polynomial: factor.base.clone(), unity_order, values })
    }
}

impl fmt::Display for RootSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = 0", Format::Text.write(&polynomial_in_root(&self.polynomial)))
    }
}

/// Ten digits of the larger part, and as many places of the other.
impl fmt::Display for RootValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = |part: f64| part.abs().log10().floor();
        let text = |part: f64| {
            let digits = DIGITS as f64 + place(part) - place(self.real.abs().max(self.imaginary));
            (digits >= 1.0).then(|| rounded(&from_float(part), digits as usize))
        };
        let sign = if self.real < 0.0 { "-" } else { "" };
        match (text(self.real), text(self.imaginary)) {
            (Some(real), Some(imaginary)) => write!(f, "{sign}{real} ± {imaginary}i"),
            (Some(real), None) if self.imaginary > 0.0 => write!(f, "{sign}{real} ± 0i"),
            (Some(real), None) => write!(f, "{sign}{real}"),
            (None, imaginary) => write!(f, "±{}i", imaginary.unwrap_or_default()),
        }
    }
}
