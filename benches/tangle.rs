//! Untangling, its transpose and the three tanglings at n = 10^5, with the context built. The
//! default tangling should be the fastest, and cost at most three untanglings.

mod setup;

use criterion::{Criterion, SamplingMode};
use linrec_tangle::{Tangler, Tangling};
use setup::Inputs;

/// The degree of Q, and the multiplicity.
const SHAPES: [(usize, usize); 3] = [(2, 50_000), (100, 1_000), (10_000, 10)];

const TANGLINGS: [(&str, Tangling); 3] = [
    ("deterministic", Tangling::Deterministic),
    ("las vegas", Tangling::LasVegas { seed: 0 }),
    ("divide and conquer", Tangling::DivideAndConquer),
];

fn conversions(criterion: &mut Criterion, inputs: &mut Inputs) {
    for (degree, multiplicity) in SHAPES {
        let context = Tangler::new(&inputs.monic(degree), multiplicity).unwrap();
        let (poly, form) =
            (inputs.monic(context.dimension() - 1), inputs.vector(context.dimension()));
        let element = context.untangle(&poly).unwrap();
        let mut group = criterion.benchmark_group(format!("f={degree} m={multiplicity}"));
        group.sampling_mode(SamplingMode::Flat);
        group.bench_function("untangle", |b| b.iter(|| context.untangle(&poly).unwrap()));
        group.bench_function("untangle transposed", |b| {
            b.iter(|| context.untangle_transposed(&form).unwrap());
        });
        for (name, tangling) in TANGLINGS {
            // This first call also builds the tables.
            assert_eq!(context.tangle_with(&element, tangling).unwrap(), poly);
            group.bench_function(format!("tangle {name}"), |b| {
                b.iter(|| context.tangle_with(&element, tangling).unwrap());
            });
        }
        group.bench_function("tangle transposed", |b| {
            b.iter(|| context.tangle_transposed(&form).unwrap());
        });
    }
}

fn main() {
    setup::run(conversions);
}
