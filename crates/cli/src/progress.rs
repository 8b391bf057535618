//! A progress bar on standard error, for work that has kept a terminal silent for a second.
//!
//! The state is global because the terminal is. Without a terminal nothing here starts.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const PATIENCE: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);
const WITH_STEPS: &str = "{spinner} {msg} [{bar:24}] {percent}%";
const WITHOUT_STEPS: &str = "{spinner} {msg}";

static DISPLAY: OnceLock<Mutex<Display>> = OnceLock::new();

struct Display {
    stage: &'static str,
    done: u64,
    /// 0 if the steps are not counted.
    total: u64,
    started: Instant,
    /// `None` once the work is over.
    silent_since: Option<Instant>,
    bar: Option<ProgressBar>,
}

impl Display {
    fn draw(&mut self) {
        if self.silent_since.is_none_or(|since| since.elapsed() < PATIENCE) {
            return;
        }
        let steps = if self.total > 0 { WITH_STEPS } else { WITHOUT_STEPS };
        let template = format!("{steps} {} s", self.started.elapsed().as_secs());
        let Ok(style) = ProgressStyle::with_template(&template) else { return };
        let bar = self.bar.get_or_insert_with(ProgressBar::no_length);
        bar.set_style(style.progress_chars("=> "));
        bar.update(|state| {
            state.set_len(self.total);
            state.set_pos(self.done);
        });
        bar.set_message(self.stage);
    }

    fn clear(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }
}

fn display() -> Option<MutexGuard<'static, Display>> {
    Some(DISPLAY.get()?.lock().unwrap_or_else(PoisonError::into_inner))
}

/// Starts to watch the clock if standard error is a terminal, and says whether it is.
pub(crate) fn start() -> bool {
    if !io::stderr().is_terminal() {
        return false;
    }
    let started = Instant::now();
    let silent_since = Some(started);
    DISPLAY.get_or_init(|| {
        Mutex::new(Display {
            stage: "reading",
            done: 0,
            total: 0,
            started,
            silent_since,
            bar: None,
        })
    });
    // It takes a thread of its own, because some stages are one long step that reports nothing.
    let watch = || {
        loop {
            thread::sleep(FRAME);
            if let Some(mut display) = display() {
                display.draw();
            }
        }
    };
    thread::Builder::new().spawn(watch).is_ok()
}

/// Names work whose steps are not counted.
pub(crate) fn begin(stage: &'static str) {
    report(stage, 0, 0);
}

pub(crate) fn report(stage: &'static str, done: u64, total: u64) {
    if let Some(mut display) = display() {
        (display.stage, display.done, display.total) = (stage, done, total);
    }
}

/// Gives the terminal to `work`.
pub(crate) fn suspend<T>(work: impl FnOnce() -> T) -> T {
    let Some(mut display) = display() else { return work() };
    display.clear();
    let result = work();
    display.silent_since = display.silent_since.map(|_| Instant::now());
    result
}

pub(crate) fn stop() {
    if let Some(mut display) = display() {
        display.clear();
        display.silent_since = None;
    }
}
