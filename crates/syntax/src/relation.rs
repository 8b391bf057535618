//! How two numbers compare.

use std::cmp::Ordering;

/// A comparison of one number with another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `<`.
    Less,
    /// `<=`.
    AtMost,
    /// `=`.
    Equal,
    /// `!=`.
    Unequal,
    /// `>=`.
    AtLeast,
    /// `>`.
    Greater,
}

impl Relation {
    /// Whether it holds between two numbers in this order.
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::AtLeast => order.is_ge(),
            Self::Greater => order.is_gt(),
        }
    }

    /// The grammar's sign for it.
    pub(crate) fn sign(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::Unequal => "≠",
            order => Self::SIGNS.iter().find(|(_, own)| *own == order).map_or("", |(sign, _)| sign),
        }
    }

    /// The signs that all notations share, longer ones before their starts.
    pub(crate) const SIGNS: [(&str, Self); 8] = {
        use Relation::{AtLeast, AtMost, Greater, Less};
        [
            ("<=", AtMost),
            ("≤", AtMost),
            ("⩽", AtMost),
            ("<", Less),
            (">=", AtLeast),
            ("≥", AtLeast),
            ("⩾", AtLeast),
            (">", Greater),
        ]
    };

    /// The one whose sign the text starts with, and the length of that.
    pub(crate) fn starting(text: &str) -> Option<(Self, usize)> {
        let (sign, relation) = Self::SIGNS.iter().find(|(sign, _)| text.starts_with(sign))?;
        Some((*relation, sign.len()))
    }

    /// The same with its sides exchanged.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Equal | Self::Unequal => self,
            Self::AtLeast => Self::AtMost,
            Self::Greater => Self::Less,
        }
    }
}
