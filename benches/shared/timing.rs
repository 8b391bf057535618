//! Criterion's settings, short enough for all benchmarks to finish in five minutes.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

pub(crate) fn quick() -> Criterion {
    Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(250))
}

/// Times `work` in a pool of this many threads.
pub(crate) fn bench_on<T>(
    threads: usize,
    criterion: &mut Criterion,
    group: &str,
    name: &str,
    work: impl Fn() -> T + Sync,
) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("a pool");
    let run = |repeats: u64| {
        let started = Instant::now();
        (0..repeats).for_each(|_| drop(black_box(work())));
        started.elapsed()
    };
    let mut group = criterion.benchmark_group(group);
    group.sampling_mode(SamplingMode::Flat);
    group.bench_function(name, |bencher| {
        bencher.iter_custom(|repeats| pool.install(|| run(repeats)))
    });
}

pub(crate) fn bench<T>(
    criterion: &mut Criterion,
    group: &str,
    name: &str,
    work: impl Fn() -> T + Sync,
) {
    bench_on(1, criterion, group, name, work);
}
