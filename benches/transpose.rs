//! Each linear map beside its transpose, which should cost at most 1.25 times as much.

mod setup;

use criterion::{Criterion, SamplingMode};
use linrec_transpose::*;
use setup::Inputs;

const LEN: usize = 100_000;

/// Composition is quadratic, so it gets a shorter input.
const COMPOSITION_LEN: usize = 4_000;

type NamedMap = (&'static str, Box<dyn LinearMap<PrimeField>>);

fn maps(inputs: &mut Inputs) -> Result<Vec<NamedMap>, Error> {
    let (field, factor, modulus) = (inputs.field, inputs.monic(LEN - 1), inputs.monic(LEN));
    let moduli: Vec<_> = (0..LEN / 100).map(|_| inputs.monic(100)).collect();
    let evaluation = Evaluation::new(&field, &field.elems(0..LEN)?, LEN)?;
    let interpolation = evaluation.interpolation()?;
    let [inner, small_modulus] = [COMPOSITION_LEN - 1, COMPOSITION_LEN].map(|d| inputs.monic(d));
    let composition = ModularComposition::new(&inner, &small_modulus, COMPOSITION_LEN)?;
    Ok(vec![
        ("product", Box::new(Product::new(&factor, LEN)?)),
        ("remainder", Box::new(Remainder::new(&modulus, 2 * LEN)?)),
        ("modular product", Box::new(ModularProduct::new(&factor, &modulus)?)),
        ("taylor shift", Box::new(TaylorShift::new(&field, &inputs.vector(1)[0], LEN)?)),
        ("remainder tree", Box::new(RemainderTree::new(&field, &moduli, LEN)?)),
        ("evaluation", Box::new(evaluation)),
        ("interpolation", Box::new(interpolation)),
        ("modular composition", Box::new(composition)),
    ])
}

fn both_directions(criterion: &mut Criterion, inputs: &mut Inputs) {
    for (name, map) in maps(inputs).unwrap() {
        let (input, form) = (inputs.vector(map.input_len()), inputs.vector(map.output_len()));
        criterion
            .benchmark_group(name)
            .sampling_mode(SamplingMode::Flat)
            .bench_function("forward", |b| b.iter(|| map.apply(&input).unwrap()))
            .bench_function("transposed", |b| b.iter(|| map.apply_transposed(&form).unwrap()));
    }
}

fn main() {
    setup::run(both_directions);
}
