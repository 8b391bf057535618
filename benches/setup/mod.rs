//! What the benchmarks of linear maps share: one thread, short runs, and seeded inputs.

use std::time::Duration;

use criterion::Criterion;
use linrec_poly::ff::{ChaCha8Rng, SeedableRng};
use linrec_poly::{Poly, PrimeField, Ring};

/// Runs `benchmarks` on one thread, for about a second each, over GF(998244353).
pub(crate) fn run(benchmarks: impl FnOnce(&mut Criterion, &mut Inputs)) {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().unwrap();
    let mut criterion = Criterion::default()
        .sample_size(10)
        .nresamples(2_000)
        .warm_up_time(Duration::from_millis(150))
        .measurement_time(Duration::from_millis(750))
        .configure_from_args();
    let field = PrimeField::new(998_244_353).unwrap();
    benchmarks(&mut criterion, &mut Inputs { field, rng: ChaCha8Rng::seed_from_u64(0) });
    criterion.final_summary();
}

/// Random vectors and polynomials.
pub(crate) struct Inputs {
    pub(crate) field: PrimeField,
    rng: ChaCha8Rng,
}

impl Inputs {
    pub(crate) fn vector(&mut self, len: usize) -> Vec<u64> {
        (0..len).map(|_| self.field.random(&mut self.rng)).collect()
    }

    pub(crate) fn monic(&mut self, degree: usize) -> Poly<PrimeField> {
        let coeffs = [self.vector(degree), vec![1]].concat();
        Poly::new(&self.field, coeffs)
    }
}
