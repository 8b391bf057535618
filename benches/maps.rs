//! Each linear map beside its transpose, and untangling beside the three tanglings.

#[path = "shared/maps.rs"]
mod maps;
mod shared;
#[path = "shared/timing.rs"]
mod timing;

use criterion::{Criterion, criterion_group, criterion_main};
use linrec_tangle::Tangling;
use maps::Sample;
use timing::{bench, quick};

fn transposes(criterion: &mut Criterion) {
    for Sample { name, map, input, form } in maps::maps().unwrap() {
        bench(criterion, name, "forward", || map.apply(&input).unwrap());
        bench(criterion, name, "transposed", || map.apply_transposed(&form).unwrap());
    }
}

fn tanglings(criterion: &mut Criterion) {
    for (context, poly) in maps::contexts() {
        let group = format!(
            "f={} m={}",
            context.dimension() / context.multiplicity(),
            context.multiplicity()
        );
        let (element, form) = (context.untangle(&poly).unwrap(), poly.coeffs());
        bench(criterion, &group, "untangle", || context.untangle(&poly).unwrap());
        bench(criterion, &group, "untangle transposed", || {
            context.untangle_transposed(form).unwrap()
        });
        for tangling in
            [Tangling::Deterministic, Tangling::LasVegas { seed: 0 }, Tangling::DivideAndConquer]
        {
            // This first call also builds the tables.
            assert_eq!(context.tangle_with(&element, tangling).unwrap(), poly);
            bench(criterion, &group, &format!("{tangling:?}"), || {
                context.tangle_with(&element, tangling).unwrap()
            });
        }
        bench(criterion, &group, "tangle transposed", || context.tangle_transposed(form).unwrap());
    }
}

criterion_group! { name = benches; config = quick(); targets = transposes, tanglings }
criterion_main!(benches);
