//! How a long loop reports its progress, and is told to stop.

/// A [`Report`] has asked to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("stopped on request")]
pub struct Stopped;

/// What a long loop calls now and then, with the steps that are done and all its steps.
pub type Report<'a> = &'a (dyn Fn(usize, usize) -> Result<(), Stopped> + Sync);
