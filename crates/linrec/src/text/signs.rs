//! The values of the signs in a forcing term, which repeat after a transient.

use super::span::Span;

/// A set of a rule's signs: bit i for the i-th.
pub(super) type SignSet = u64;

/// The signs of a rule, from the first index at which it is applied.
pub(super) struct SignPattern {
    /// A sign is known by the place of its exponent.
    pub(super) places: Vec<Span>,
    /// The negative signs at each step of the transient and of one period.
    pub(super) steps: Vec<SignSet>,
    pub(super) transient: usize,
}

impl SignPattern {
    /// Signs that never change.
    pub(super) fn constant(places: &[Span], negative: SignSet) -> Self {
        Self { places: places.to_vec(), steps: vec![negative], transient: 0 }
    }

    pub(super) fn period(&self) -> usize {
        self.steps.len() - self.transient
    }

    /// Whether the sign at `place` is −1 at this step.
    pub(super) fn is_negative(&self, place: Span, step: usize) -> bool {
        let late = step.checked_sub(self.transient);
        let negative = self.steps[late.map_or(step, |late| self.transient + late % self.period())];
        self.places.iter().position(|known| *known == place).is_some_and(|i| negative >> i & 1 == 1)
    }
}
