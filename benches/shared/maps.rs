//! Linear maps and tangling contexts at n = 10^5.

use linrec_tangle::Tangler;
use linrec_transpose::*;

use crate::shared::{TRANSFORM_PRIME, field, random_elems, random_monic};

const LEN: usize = 100_000;

/// Composition is quadratic, so it gets a shorter input.
const COMPOSITION_LEN: usize = 4_000;

/// A map with a vector for each of its directions.
pub(crate) struct Sample {
    pub(crate) name: &'static str,
    pub(crate) map: Box<dyn LinearMap<PrimeField> + Sync>,
    pub(crate) input: Vec<u64>,
    pub(crate) form: Vec<u64>,
}

fn sample(name: &'static str, map: impl LinearMap<PrimeField> + Sync + 'static) -> Sample {
    let [input, form] = [map.input_len(), map.output_len()]
        .map(|len| random_elems(&field(TRANSFORM_PRIME), len, 0));
    Sample { name, map: Box::new(map), input, form }
}

pub(crate) fn maps() -> Result<Vec<Sample>, Error> {
    let ring = field(TRANSFORM_PRIME);
    let monic = |degree| random_monic(&ring, degree, degree as u64);
    let moduli: Vec<_> = (0..LEN as u64 / 100).map(|seed| random_monic(&ring, 100, seed)).collect();
    let evaluation = Evaluation::new(&ring, &ring.elems(0..LEN)?, LEN)?;
    let composition = ModularComposition::new(
        &monic(COMPOSITION_LEN - 1),
        &monic(COMPOSITION_LEN),
        COMPOSITION_LEN,
    )?;
    Ok(vec![
        sample("product", Product::new(&monic(LEN - 1), LEN)?),
        sample("remainder", Remainder::new(&monic(LEN), 2 * LEN)?),
        sample("modular product", ModularProduct::new(&monic(LEN - 1), &monic(LEN))?),
        sample("Taylor shift", TaylorShift::new(&ring, &123_456_789, LEN)?),
        sample("remainder tree", RemainderTree::new(&ring, &moduli, LEN)?),
        sample("interpolation", evaluation.interpolation()?),
        sample("evaluation", evaluation),
        sample("modular composition", composition),
    ])
}

/// Contexts for a small, a middling and a large Q, each with a polynomial to convert.
pub(crate) fn contexts() -> [(Tangler<PrimeField>, Poly<PrimeField>); 3] {
    let ring = field(TRANSFORM_PRIME);
    [2, 100, 10_000].map(|degree| {
        let context =
            Tangler::new(&random_monic(&ring, degree, 1), LEN / degree).expect("squarefree");
        (context, random_monic(&ring, LEN - 1, 2))
    })
}
