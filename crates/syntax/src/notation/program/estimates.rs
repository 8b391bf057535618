//! What can be told of the value of an expression before it is translated.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use dashu_int::ops::BitTest;

use super::language::Form;
use super::tree::{Kind, Operator, Tree};
use super::writer::{Local, Writer};
use crate::{Integer, Rational};

/// Longer numbers count as unknown.
const MOST_BITS: usize = 1 << 17;

/// A number from `low` to `high`, plus multiples of how far variables are above their least values.
struct Estimate<'t> {
    low: Rational,
    high: Rational,
    slopes: BTreeMap<&'t str, Rational>,
}

impl Estimate<'_> {
    fn between(low: Rational, high: Rational) -> Self {
        Self { low, high, slopes: BTreeMap::new() }
    }

    fn exactly(value: Rational) -> Self {
        Self::between(value.clone(), value)
    }

    fn constant(&self) -> Option<Rational> {
        (self.slopes.is_empty() && self.low == self.high).then(|| self.low.clone())
    }

    fn plus(mut self, other: Self) -> Self {
        for (name, slope) in other.slopes {
            *self.slopes.entry(name).or_insert(whole(0)) += slope;
        }
        self.slopes.retain(|_, slope| !slope.numer().is_zero());
        Self { low: self.low + other.low, high: self.high + other.high, ..self }
    }

    fn scaled(mut self, factor: &Rational) -> Self {
        self.slopes.values_mut().for_each(|slope| *slope *= factor);
        let (low, high) = (self.low * factor, self.high * factor);
        let (low, high) = if is_negative(factor) { (high, low) } else { (low, high) };
        Self { low, high, ..self }
    }

    fn times(self, other: Self) -> Option<Self> {
        match other.constant() {
            Some(factor) => Some(self.scaled(&factor)),
            None => Some(other.scaled(&self.constant()?)),
        }
    }

    fn inverse(&self) -> Option<Self> {
        Some(Self::exactly(self.constant().filter(|value| !value.numer().is_zero())?.recip()))
    }

    fn floor(self) -> Self {
        match self.constant() {
            Some(value) => Self::exactly(value.floor()),
            // A fraction falls by less than 1, which matters to a bound that is then rounded up.
            None => {
                let ends = [&self.low, &self.high];
                let parts: Integer =
                    self.slopes.values().chain(ends).map(Rational::denom).product();
                let fall = Rational::new(Integer::ONE - &parts, parts);
                let fall = if self.low == self.high { fall } else { whole(-1) };
                Self { low: self.low + fall, ..self }
            }
        }
    }

    /// The least integer that it can be.
    fn least(&self) -> Option<i64> {
        i64::try_from(self.low.ceil().numer())
            .ok()
            .filter(|_| !self.slopes.values().any(is_negative))
    }
}

fn whole(value: impl Into<Integer>) -> Rational {
    value.into().into()
}

fn is_negative(value: &Rational) -> bool {
    *value.numer() < Integer::ZERO
}

fn bits(value: &Rational) -> usize {
    value.numer().bit_len().max(value.denom().bit_len())
}

fn power(base: &Rational, exponent: i64) -> Option<Rational> {
    let count = usize::try_from(exponent.unsigned_abs()).ok()?;
    let power = (count.checked_mul(bits(base))? <= MOST_BITS)
        .then(|| Rational::new_raw(base.numer().pow(count), base.denom().pow(count)))?;
    if exponent < 0 { Estimate::exactly(power).inverse()?.constant() } else { Some(power) }
}

/// The value of `12`, `2.5` or `1e9`.
pub(super) fn literal(number: &str) -> Option<Rational> {
    let (mantissa, exponent) = number.split_once('e').unwrap_or((number, "0"));
    let (before, after) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: Integer =
        (number.len() < MOST_BITS).then(|| [before, after].concat().parse().ok())??;
    Some(power(&whole(10), exponent.parse::<i64>().ok()? - after.len() as i64)? * digits)
}

impl<'t> Writer<'t> {
    pub(super) fn constant(&mut self, tree: &'t Tree<'t>) -> Option<Rational> {
        self.estimate(tree)?.constant()
    }

    pub(super) fn integer(&mut self, tree: &'t Tree<'t>) -> Option<i64> {
        self.constant(tree).filter(Rational::is_integer)?.numer().try_into().ok()
    }

    /// Whether it is evidently an integer if the variables are.
    pub(super) fn is_integer(&mut self, tree: &'t Tree<'t>) -> bool {
        self.estimate(tree).is_some_and(|Estimate { low, high, slopes }| {
            low == high && slopes.values().chain([&low]).all(Rational::is_integer)
        })
    }

    /// A lower bound for an integer expression.
    pub(super) fn least(&mut self, tree: &'t Tree<'t>) -> Option<i64> {
        self.estimate(tree)?.least()
    }

    pub(super) fn least_difference(
        &mut self,
        from: &'t Tree<'t>,
        less: &'t Tree<'t>,
    ) -> Option<i64> {
        self.estimate(from)?.plus(self.estimate(less)?.scaled(&whole(-1))).least()
    }

    /// A lower bound for an integer `steep` wherever it has overtaken `flat`, if both rise evenly.
    pub(super) fn least_once_ahead(
        &mut self,
        steep: &'t Tree<'t>,
        flat: &'t Tree<'t>,
    ) -> Option<i64> {
        let (steep, flat) = (self.estimate(steep)?, self.estimate(flat)?);
        let (name, slope) = steep.slopes.first_key_value()?;
        let lesser =
            flat.slopes.get(name).filter(|&lesser| !is_negative(lesser) && lesser < slope)?;
        // The variable cancels in steep + weight·(flat − steep), which is at most `steep` there.
        let weight = slope / (slope - lesser);
        steep.scaled(&(whole(1) - &weight)).plus(flat.scaled(&weight)).least()
    }

    /// How it compares with 0, if that is evident and does not vary.
    pub(super) fn sign(&mut self, tree: &'t Tree<'t>) -> Option<Ordering> {
        let tree = self.resolved(tree).ok()?;
        let base = tree.operands(Operator::Power).and_then(|[base, _]| self.constant(base));
        let value = base.filter(|base| !is_negative(base)).or_else(|| self.constant(tree))?;
        Some(value.numer().cmp(&Integer::ZERO))
    }

    fn estimate(&mut self, tree: &'t Tree<'t>) -> Option<Estimate<'t>> {
        let tree = self.resolved(tree).ok()?;
        let estimate = self.inside(tree, |writer| Ok(writer.bare_estimate(tree))).ok()??;
        self.paid(estimate, tree)
    }

    /// Long numbers count against the limit on the length of the translation.
    fn paid(&mut self, estimate: Estimate<'t>, tree: &Tree<'t>) -> Option<Estimate<'t>> {
        let numbers = estimate.slopes.values().chain([&estimate.low, &estimate.high]);
        let size = numbers.map(bits).sum::<usize>() / 2;
        (size <= MOST_BITS && self.budget.spend(size / 8, tree.span).is_ok()).then_some(estimate)
    }

    fn bare_estimate(&mut self, tree: &'t Tree<'t>) -> Option<Estimate<'t>> {
        let program = self.program;
        match (&tree.kind, program.form(tree)) {
            (Kind::Number(number), _) => literal(number).map(Estimate::exactly),
            // The index of an equation is taken to start at 0.
            (Kind::Name(name), _) => match self.local(name).unwrap_or(Local::Name(name, Some(0))) {
                Local::Number(value) => Some(Estimate::exactly(whole(value))),
                Local::Name(name, least) => Some(Estimate {
                    slopes: [(name, whole(1))].into(),
                    ..Estimate::exactly(whole(least?))
                }),
            },
            (Kind::Sum(summands), _) => {
                let mut known =
                    summands.iter().filter(|own| program.order_variable(&own.tree).is_none());
                known.try_fold(Estimate::exactly(whole(0)), |sum, summand| {
                    let sign = whole(if summand.is_inverted { -1 } else { 1 });
                    let sum = sum.plus(self.estimate(&summand.tree)?.scaled(&sign));
                    self.paid(sum, tree)
                })
            }
            (Kind::Product(factors), _) => {
                factors.iter().try_fold(Estimate::exactly(whole(1)), |product, factor| {
                    let own = self.estimate(&factor.tree)?;
                    self.paid(
                        product.times(if factor.is_inverted { own.inverse()? } else { own })?,
                        tree,
                    )
                })
            }
            (_, Some((Form::Operator(operator), [left, right]))) => {
                self.operation(operator, left, right)
            }
            (_, Some((form @ (Form::Sum | Form::Product), arguments))) => {
                let range = (program.language.iteration)(arguments)?;
                let (from, to) = (self.integer(range.from)?, self.integer(range.to)?);
                let empty = Estimate::exactly(whole(u8::from(form == Form::Product)));
                (from..=to).try_fold((from <= to).then_some(empty)?, |all, value| {
                    let own = self
                        .with(range.variable, Local::Number(value), |w| w.estimate(range.body))?;
                    self.paid(if form == Form::Sum { all.plus(own) } else { all.times(own)? }, tree)
                })
            }
            _ => match tree.term().filter(|(name, _)| !program.functions.contains_key(name))? {
                ("floor" | "Floor", value) => Some(self.estimate(value)?.floor()),
                ("ceiling" | "Ceiling" | "ceil", value) => {
                    Some(self.estimate(value)?.scaled(&whole(-1)).floor().scaled(&whole(-1)))
                }
                _ => None,
            },
        }
    }

    fn operation(
        &mut self,
        operator: Operator,
        left: &'t Tree<'t>,
        right: &'t Tree<'t>,
    ) -> Option<Estimate<'t>> {
        if operator == Operator::Power {
            return power(&self.constant(left)?, self.integer(right)?).map(Estimate::exactly);
        }
        // The languages agree on integers and positive divisors.
        let divisor = self.constant(right).filter(|divisor| *divisor > whole(0))?;
        match operator {
            Operator::Divide => Some(self.estimate(left)?.scaled(&divisor.recip())),
            Operator::Quotient => Some(self.estimate(left)?.scaled(&divisor.recip()).floor()),
            Operator::Remainder | Operator::LooseRemainder => Some(match self.integer(left) {
                Some(value) => {
                    Estimate::exactly(whole(value) - (whole(value) / &divisor).floor() * divisor)
                }
                None => Estimate::between(whole(0), divisor),
            }),
            _ => None,
        }
    }
}
