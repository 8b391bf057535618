//! One call's work, from its start to its value, its warnings or its exception.

use std::any::Any;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use linrec::{Bytes, Natural, Options, Progress};
use linrec_frontend::{Error, Note, Reader};
use pyo3::prelude::*;

use super::rounding::with_nearest;
use super::settings::Settings;
use super::teams::Caller;
use crate::convert::{helper, refusal};

/// How often a waiting caller looks for signals and reports the progress.
const GLANCE: Duration = Duration::from_millis(50);

/// How long work may take.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pace {
    /// Milliseconds at most, so waking a thread for it would be much of its cost.
    Quick,
    Unknown,
}

impl Pace {
    pub(crate) fn quick_if(is_quick: bool) -> Self {
        if is_quick { Self::Quick } else { Self::Unknown }
    }
}

/// What work is given.
pub(crate) struct Job {
    pub(crate) options: Options,
    pub(crate) primes: Vec<Natural>,
    shared: Arc<Shared>,
}

/// What the work and its caller tell each other.
#[derive(Default)]
struct Shared {
    is_cancelled: AtomicBool,
    progress: Mutex<Option<Progress>>,
    notes: Mutex<Vec<Note>>,
    is_done: Mutex<bool>,
    done: Condvar,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Job {
    /// `reader`, with this job's options, and with its notes as warnings.
    pub(crate) fn reader(&self, reader: Reader) -> Reader {
        let shared = Arc::clone(&self.shared);
        let reader = reader.with_options(self.options.clone());
        reader.with_notes(move |note| locked(&shared.notes).push(note))
    }

    pub(crate) fn note(&self, note: Note) {
        locked(&self.shared.notes).push(note);
    }

    /// Fails once nobody waits for the answer.
    pub(crate) fn go_on(&self) -> Result<(), Error> {
        match self.shared.is_cancelled.load(Ordering::Relaxed) {
            true => Err(linrec::Error::Cancelled.into()),
            false => Ok(()),
        }
    }
}

/// Runs `work`. Its notes become warnings, and its error or its panic an exception.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    pace: Pace,
    work: impl FnOnce(&Job) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let settings = Settings::current(py)?;
    let (settings, shared) = (settings.get(), Arc::<Shared>::default());
    let (options, primes) = (settings.options.clone(), settings.primes.clone());
    let job = Job { options, primes, shared: Arc::clone(&shared) };
    let guarded = move |job: &Job| with_nearest(|| catch_unwind(AssertUnwindSafe(|| work(job))));
    let outcome = if pace == Pace::Quick && !settings.forces_method {
        guarded(&job)
    } else {
        let slot = Arc::new(Mutex::new(None));
        let own = Arc::clone(&slot);
        run_aside(py, settings, job, Box::new(move |job| *locked(&own) = Some(guarded(job))))?;
        locked(&slot).take().expect("finished work has left its outcome")
    };
    let notes = std::mem::take(&mut *locked(&shared.notes));
    for note in notes {
        helper!(py, "_errors", "warn")?.call1((note.to_string(),))?;
    }
    outcome.map_err(|panic| bug(py, &*panic))?.map_err(|error| refusal(py, &error))
}

/// After an exception, the work goes on in the background as far as its next report of progress.
fn run_aside(
    py: Python<'_>,
    settings: &Settings,
    mut job: Job,
    work: Box<dyn FnOnce(&Job) + Send>,
) -> PyResult<()> {
    let [shared, hooked, finished] = [(); 3].map(|()| Arc::clone(&job.shared));
    let is_followed = settings.progress.is_some();
    job.options = job.options.with_progress(move |now| {
        if is_followed {
            *locked(&hooked.progress) = Some(now);
        }
        match hooked.is_cancelled.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    });
    let caller = Caller::new();
    let Some(team) = caller.team(settings.threads) else {
        // The system starts no thread. The work is still done, though nothing can stop it.
        py.detach(move || work(&job));
        return Ok(());
    };
    let shortage = team.shortage();
    let finish = move || {
        *locked(&finished.is_done) = true;
        finished.done.notify_one();
    };
    team.start(Box::new(move || work(&job)), Box::new(finish));
    let watch = || {
        while !py.detach(|| shared.is_done_soon()) {
            py.check_signals()?;
            if let Some(bytes) = shortage.refused_bytes() {
                let size = Bytes(bytes as u64);
                let message = format!("out of memory: the system refused {size} more");
                return Err(refusal(py, &Error::unmet(message)));
            }
            let now = locked(&shared.progress).take();
            if let Some((report, now)) = settings.progress.as_ref().zip(now) {
                report.call1(py, (now.stage, now.done, now.total))?;
            }
        }
        Ok(())
    };
    watch().inspect_err(|_| shared.is_cancelled.store(true, Ordering::Relaxed))
}

impl Shared {
    fn is_done_soon(&self) -> bool {
        let wait = self.done.wait_timeout_while(locked(&self.is_done), GLANCE, |done| !*done);
        *wait.unwrap_or_else(PoisonError::into_inner).0
    }
}

fn bug(py: Python<'_>, panic: &(dyn Any + Send)) -> PyErr {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
    let made = helper!(py, "_errors", "InternalError")
        .and_then(|class| class.call1((format!("a fault in linrec stopped the work: {text}"),)));
    made.map_or_else(|error| error, PyErr::from_value)
}
