//! A definition by cases, as initial values and one rule with its bound.

use std::ops::{Range, RangeInclusive};

use super::error::Foreign;
use crate::Relation;

/// Each index up to the last case is written out, so they must be near.
const FARTHEST: i64 = 1000;
const MOST_RANGES: usize = 64;

/// The indices for which a case holds.
#[derive(Clone, Debug)]
pub(super) struct Condition(Vec<RangeInclusive<i64>>);

impl Condition {
    pub(super) fn always() -> Self {
        Self(vec![i64::MIN..=i64::MAX])
    }

    /// The index stands in `relation` to `number`.
    pub(super) fn compare(relation: Relation, number: i64) -> Option<Self> {
        (-FARTHEST..=FARTHEST).contains(&number).then(|| {
            let (below, above) = (i64::MIN..=number - 1, number + 1..=i64::MAX);
            Self(match relation {
                Relation::Less => vec![below],
                Relation::AtMost => vec![i64::MIN..=number],
                Relation::Equal => vec![number..=number],
                Relation::Unequal => vec![below, above],
                Relation::AtLeast => vec![number..=i64::MAX],
                Relation::Greater => vec![above],
            })
        })
    }

    pub(super) fn or(mut self, other: Self) -> Option<Self> {
        self.0.extend(other.0);
        (self.0.len() <= MOST_RANGES).then_some(self)
    }

    pub(super) fn and(&self, other: &Self) -> Option<Self> {
        let pairs = self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b)));
        let common = pairs.map(|(a, b)| *a.start().max(b.start())..=*a.end().min(b.end()));
        Self(Vec::new()).or(Self(common.filter(|range| !range.is_empty()).collect()))
    }

    /// Where its truth, as 0 or 1, is among the numbers for which `test` holds.
    pub(super) fn with_truth_in(self, test: &Self) -> Option<Self> {
        let opposite = self.0.iter().try_fold(Self::always(), |rest, range| {
            let below = range.start().checked_sub(1).map(|end| i64::MIN..=end);
            let above = range.end().checked_add(1).map(|start| start..=i64::MAX);
            rest.and(&Self(below.into_iter().chain(above).collect()))
        })?;
        let mut parts =
            [opposite, self].into_iter().zip(0..).filter(|&(_, truth)| test.holds(truth));
        parts.try_fold(Self(Vec::new()), |all, (part, _)| all.or(part))
    }

    /// The indices at which it starts or stops to hold.
    pub(super) fn ends(&self) -> impl Iterator<Item = i64> {
        let ends = self.0.iter().flat_map(|range| [*range.start(), *range.end()]);
        ends.filter(|end| (i64::MIN + 1..i64::MAX).contains(end))
    }

    pub(super) fn is_unlimited(&self) -> bool {
        self.0.contains(&(i64::MIN..=i64::MAX))
    }

    pub(super) fn holds(&self, index: i64) -> bool {
        self.0.iter().any(|range| range.contains(&index))
    }
}

/// Which case gives which term. The first that holds counts.
#[derive(Debug)]
pub(super) struct Schedule {
    /// The case of all later terms.
    pub(super) general: usize,
    /// The index from which that case holds, unless it always does.
    pub(super) bound: Option<i64>,
    /// The indices of that case before any other, from 0 or from a lower index that a case starts
    /// at. A recursion has no terms there.
    pub(super) leading: Range<i64>,
    /// The indices between those and the bound, with their cases.
    pub(super) initial: Vec<(i64, usize)>,
}

impl Schedule {
    pub(super) fn new(conditions: &[Condition]) -> Result<Self, Foreign> {
        let case = |index| conditions.iter().position(|condition| condition.holds(index));
        let general = case(i64::MAX).ok_or(Foreign::NoGeneralCase)?;
        let last_end = conditions.iter().flat_map(Condition::ends).max();
        let bound = last_end.and_then(|last| {
            (-FARTHEST - 1..=last).rev().find(|&index| case(index) != Some(general)).map(|k| k + 1)
        });
        let starts =
            conditions.iter().flat_map(|condition| &condition.0).map(|range| *range.start());
        let first = starts.filter(|&start| start > i64::MIN).fold(0, i64::min);
        let end = bound.unwrap_or(first);
        let special = (first..end).find(|&index| case(index) != Some(general)).unwrap_or(end);
        let initial = (special..end).filter_map(|index| Some((index, case(index)?))).collect();
        Ok(Self { general, bound, leading: first..special, initial })
    }
}
