//! Conditions on the signs of sequences.

use crate::asymptotics::Signs;

/// How a value compares with another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `=`
    Equal,
    /// `!=`
    Unequal,
    /// `>=`
    AtLeast,
    /// `>`
    Greater,
}

impl Comparison {
    /// Whether it needs an order, which residues lack.
    pub fn needs_order(self) -> bool {
        !matches!(self, Self::Equal | Self::Unequal)
    }

    fn admits(self, signs: Signs) -> bool {
        let admitted = match self {
            Self::Less => Signs::NEGATIVE.0,
            Self::AtMost => !Signs::POSITIVE.0,
            Self::Equal => Signs::ZERO.0,
            Self::Unequal => !Signs::ZERO.0,
            Self::AtLeast => !Signs::NEGATIVE.0,
            Self::Greater => Signs::POSITIVE.0,
        };
        admitted & signs.0 != 0
    }
}

/// What must hold at an index: comparisons of sequences with 0, joined by "and" and "or". `S` is a
/// [`Sequence`](crate::Sequence), or something that is to become one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition<S> {
    /// The term compares so with 0.
    Compare(S, Comparison),
    /// All of these hold.
    All(Vec<Self>),
    /// At least one of these holds.
    Any(Vec<Self>),
}

impl<S> Condition<S> {
    /// Its comparisons, from left to right.
    pub fn comparisons(&self) -> Vec<(&S, Comparison)> {
        match self {
            Self::Compare(operand, comparison) => vec![(operand, *comparison)],
            Self::All(parts) | Self::Any(parts) => {
                parts.iter().flat_map(Self::comparisons).collect()
            }
        }
    }

    /// What they compare.
    pub fn operands(&self) -> impl Iterator<Item = &S> {
        self.comparisons().into_iter().map(|(operand, _)| operand)
    }

    /// The same condition on other operands.
    ///
    /// # Errors
    /// The first of `map`.
    pub fn try_map<'a, T, E>(
        &'a self,
        map: &mut dyn FnMut(&'a S) -> Result<T, E>,
    ) -> Result<Condition<T>, E> {
        let mut each = |parts: &'a [Self]| {
            parts.iter().map(|part| part.try_map(map)).collect::<Result<_, _>>()
        };
        Ok(match self {
            Self::All(parts) => Condition::All(each(parts)?),
            Self::Any(parts) => Condition::Any(each(parts)?),
            Self::Compare(operand, comparison) => Condition::Compare(map(operand)?, *comparison),
        })
    }

    /// Whether it can hold if the operands have these signs.
    #[inline]
    pub(super) fn may_hold(&self, signs: &[Signs]) -> bool {
        match self {
            Self::Compare(_, comparison) => comparison.admits(signs[0]),
            _ => self.may_hold_from(signs, &mut 0),
        }
    }

    fn may_hold_from(&self, signs: &[Signs], used: &mut usize) -> bool {
        // No part is skipped, since each moves on to the signs of the next.
        let mut count =
            |parts: &[Self]| parts.iter().filter(|part| part.may_hold_from(signs, used)).count();
        match self {
            Self::All(parts) => count(parts) == parts.len(),
            Self::Any(parts) => count(parts) > 0,
            Self::Compare(_, comparison) => {
                *used += 1;
                comparison.admits(signs[*used - 1])
            }
        }
    }
}
