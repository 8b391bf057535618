//! Refusals that come before a text is expanded.
//!
//! At an order in the millions, the exact recurrence takes gigabytes and many seconds to write out.
//! The generating function modulo a prime is far cheaper, the more so if it has few terms, and it
//! proves lower bounds on the roots of the shortest recurrence. A question is refused here only if
//! those bounds show that it would be refused later.

mod fraction;
mod outline;
mod question;
mod sparse;

pub use question::Question;
pub(super) use question::least_order;
