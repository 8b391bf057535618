//! The options that every command has, put into effect.

use std::ffi::OsStr;
use std::ops::ControlFlow;

use linrec::ff::InstructionSet;
use linrec::{ExtensionField, Options, poly};

use crate::args::Settings;
use crate::failure::Failure;
use crate::notation::{GENERATOR, Notation};
use crate::{progress, values};

const MAX_THREADS: u64 = 1024;

/// Sets up the threads and the progress bar, and returns the solver's options.
pub(crate) fn apply(settings: &Settings) -> Result<Options, Failure> {
    InstructionSet::from_environment()
        .map_err(|error| Failure::bad_input(format!("LINREC_SIMD: {error}")))?;
    if let Some(threads) = &settings.threads {
        limit_threads(values::word("--threads", threads, 1..=MAX_THREADS)? as usize)?;
    }
    let mut options = Options::from(settings.algorithm);
    if let Some(seed) = &settings.seed {
        options = options.with_seed(values::word("--seed", seed, 0..=u64::MAX)?);
    }
    if progress::start() {
        options = options.with_progress(|now| {
            progress::report(now.stage, now.done, now.total);
            ControlFlow::Continue(())
        });
    }
    Ok(options)
}

fn limit_threads(threads: usize) -> Result<(), Failure> {
    // Left alone, rayon starts one for each core, and only when a job is large enough to need them.
    let is_default =
        |threads| std::thread::available_parallelism().is_ok_and(|cores| cores.get() == threads);
    if threads > 1 && std::env::var_os("RAYON_NUM_THREADS").is_none() && is_default(threads) {
        return Ok(());
    }
    // This thread is one of them, so `--threads 1` starts none.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread();
    pool.build_global().map_err(|error| Failure::unmet(error).advise("ask for fewer --threads"))
}

/// The field that `--ext` defines over `base`.
pub(crate) fn extension<F: Notation>(base: &F, ext: &OsStr) -> Result<ExtensionField<F>, Failure> {
    if !base.is_field() {
        return Err(Failure::bad_input("--ext needs a prime --mod, and this modulus is composite"));
    }
    let defining = values::parsed("--ext", ext, |text| base.reader().polynomial(text, GENERATOR))?;
    ExtensionField::new(&defining).map_err(|error| match error {
        poly::Error::Reducible => Failure::bad_input(format!("--ext: {error}"))
            .advise("give one that has no factors modulo the prime"),
        other => Failure::bad_input(other),
    })
}
