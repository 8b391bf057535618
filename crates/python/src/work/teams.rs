//! A pool of threads for each job that is running.
//!
//! In one shared pool, a short job would wait behind a long one, or behind one that was interrupted
//! and has not yet noticed. Rayon's global pool could not be replaced in a forked child either.

use std::num::NonZero;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::heap::Shortage;
use super::rounding::round_to_nearest;

/// As much as the main thread of the command has.
const STACK_BYTES: usize = 8 << 20;
const MOST_IDLE_TEAMS: usize = 4;

pub(super) struct Team {
    pool: ThreadPool,
    shortage: Arc<Shortage>,
}

#[derive(Default)]
pub(super) struct Teams {
    idle: Vec<Team>,
    /// The number of calls that wait for a team's work.
    callers: usize,
    cores: Option<usize>,
}

pub(super) fn teams() -> MutexGuard<'static, Teams> {
    static TEAMS: Mutex<Teams> = Mutex::new(Teams { idle: Vec::new(), callers: 0, cores: None });
    TEAMS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives the global pool no thread but this one, so that the library never shares work through it.
pub(super) fn keep_callers_serial() {
    // It fails only if the pool exists, and no other code has this copy of rayon.
    let _ = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global();
}

/// A call that counts towards those that share the cores, until it is dropped.
pub(super) struct Caller;

impl Caller {
    pub(super) fn new() -> Self {
        teams().callers += 1;
        Self
    }

    /// A team of `threads`, or of this call's share of the cores, or as many as the system will start.
    pub(super) fn team(&self, threads: Option<NonZero<usize>>) -> Option<Team> {
        let mut teams = teams();
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        let share = *teams.cores.get_or_insert_with(cores) / teams.callers.max(1);
        let size = threads.map_or(share.max(1), NonZero::get);
        let fits = |team: &Team| team.pool.current_num_threads() == size;
        if let Some(place) = teams.idle.iter().rposition(fits) {
            return Some(teams.idle.remove(place));
        }
        drop(teams);
        std::iter::successors(Some(size), |size| (*size > 1).then_some(size / 2))
            .find_map(Team::new)
    }
}

impl Drop for Caller {
    fn drop(&mut self) {
        let mut teams = teams();
        teams.callers = teams.callers.saturating_sub(1);
    }
}

impl Team {
    fn new(size: usize) -> Option<Self> {
        let shortage = Arc::new(Shortage::default());
        let (on_start, on_exit) = (Arc::clone(&shortage), Shortage::leave);
        let builder = ThreadPoolBuilder::new()
            .num_threads(size)
            .stack_size(STACK_BYTES)
            .thread_name(|_| "linrec".to_owned())
            .start_handler(move |_| {
                round_to_nearest();
                Arc::clone(&on_start).join();
            })
            .exit_handler(move |_| on_exit());
        Some(Self { pool: builder.build().ok()?, shortage })
    }

    pub(super) fn shortage(&self) -> Arc<Shortage> {
        Arc::clone(&self.shortage)
    }

    /// Runs `work`, becomes idle, and then runs `finish`. So the caller's next job finds this team.
    pub(super) fn start(self, work: Box<dyn FnOnce() + Send>, finish: Box<dyn FnOnce() + Send>) {
        let slot = Arc::new(Mutex::new(None));
        let mut held = slot.lock().unwrap_or_else(PoisonError::into_inner);
        let own = Arc::clone(&slot);
        held.insert(self).pool.spawn(move || {
            work();
            let team = own.lock().unwrap_or_else(PoisonError::into_inner).take();
            let mut teams = teams();
            teams.idle.extend(team);
            if teams.idle.len() > MOST_IDLE_TEAMS {
                teams.idle.remove(0);
            }
            drop(teams);
            finish();
        });
    }
}
