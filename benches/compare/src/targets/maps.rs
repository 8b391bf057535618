//! Transposed maps against their forward maps, and tangling against untangling.

use crate::maps::{Sample, contexts, maps};
use crate::report::{Target, pair_heading, pair_row};
use crate::timing::{Job, side_by_side};

const BUDGET: f64 = 1.0;

fn ratio<A, B>(job: &str, first: impl Fn() -> A, second: impl Fn() -> B, most: f64) {
    let seconds = side_by_side(BUDGET, [Job::new(first).unchecked(), Job::new(second).unchecked()]);
    pair_row(job, seconds, Target::AtMost(most));
}

pub fn run() {
    pair_heading("Linear maps at n = 100000 (composition: 4000), modulo 998244353, once prepared");
    for Sample { name, map, input, form } in maps().unwrap() {
        ratio(
            &format!("Transposed {name}, over forward"),
            || map.apply_transposed(&form).unwrap(),
            || map.apply(&input).unwrap(),
            1.25,
        );
    }
    for (context, poly) in contexts() {
        let shape = format!(
            "({})^{}",
            context.dimension() / context.multiplicity(),
            context.multiplicity()
        );
        let (untangle, element) =
            (|| context.untangle(&poly).unwrap(), context.untangle(&poly).unwrap());
        let tangle = || context.tangle(&element).unwrap();
        assert!(tangle() == poly, "tangling does not undo untangling");
        ratio(&format!("{shape}: tangling, over untangling"), tangle, untangle, 3.0);
        ratio(
            &format!("{shape}: transposed untangling, over forward"),
            || context.untangle_transposed(poly.coeffs()).unwrap(),
            untangle,
            1.25,
        );
        ratio(
            &format!("{shape}: transposed tangling, over forward"),
            || context.tangle_transposed(poly.coeffs()).unwrap(),
            tangle,
            1.25,
        );
    }
}
