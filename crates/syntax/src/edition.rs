//! Which reading of the language a text was written for.

/// The rules by which a text is read. A stored text keeps the terms that it had when it was stored,
/// so whoever stores a text stores its edition too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Edition {
    /// That of Python pickles of version 1. It differs where `CHANGELOG.md` says so.
    First,
    /// That of `docs/formulas.md`.
    #[default]
    Second,
}
