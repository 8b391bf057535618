//! Where work runs: quick work on the calling thread, and the rest on threads of its own while the
//! caller waits without the GIL and watches for signals.

#[cfg(unix)]
mod fork;
mod heap;
mod job;
mod rounding;
mod settings;
mod teams;

pub(crate) use job::{Job, Pace, run};
pub(crate) use settings::Settings;

/// Sets the process up, once.
pub(crate) fn prepare() {
    static PREPARED: std::sync::Once = std::sync::Once::new();
    PREPARED.call_once(|| {
        teams::keep_callers_serial();
        #[cfg(unix)]
        fork::register();
    });
}
