//! Far terms on one thread: by order, by method and shape, and by ring.

mod shared;
#[path = "shared/timing.rs"]
mod timing;

use criterion::{Criterion, criterion_group, criterion_main};
use linrec::*;
use shared::*;
use timing::{bench, quick};

fn orders(criterion: &mut Criterion) {
    let index = word_index();
    for order in [2, 10, 100, 1000, 10_000, 65_000, 66_000, 100_000] {
        let sequence = Shape::power(order, 1).sequence(&field(TRANSFORM_PRIME));
        bench(criterion, "order", &order.to_string(), || sequence.term(index.clone()).unwrap());
    }
    let sequence = Shape::power(100_000, 1).sequence(&field(TRANSFORM_PRIME));
    bench(criterion, "order", "100000, a run of as many terms", || {
        sequence.terms_from(index.clone()).unwrap().nth(99_999)
    });
    let terms: Vec<_> = sequence.terms().take(200_000).collect();
    bench(criterion, "order", "100000, guessed", || {
        Sequence::guess(sequence.ring(), &terms).unwrap()
    });
}

fn methods(criterion: &mut Criterion) {
    let shapes = [
        Shape::power(20_000, 1),
        Shape::power(2, 10_000),
        Shape::power(100, 200),
        Shape::power(2000, 10),
        Shape(vec![(10_000, 1), (2, 5000)]),
        Shape::staircase(10, 60),
    ];
    for shape in shapes {
        let sequence = shape.sequence(&field(TRANSFORM_PRIME));
        for bits in [60, 1000] {
            let index = long_index(bits);
            for &algorithm in
                Algorithm::ALL.iter().filter(|&&algorithm| algorithm != Algorithm::Naive)
            {
                let solver = || Solver::with_options(sequence.recurrence(), algorithm);
                bench(criterion, &format!("{shape}, {bits} bits"), algorithm.name(), || {
                    solver().term(&sequence, index.clone()).unwrap()
                });
            }
        }
    }
}

fn rings(criterion: &mut Criterion) {
    fn finite<R: CoefficientRing>(criterion: &mut Criterion, name: &str, ring: &R, order: usize) {
        let sequence = Shape::power(order, 1).sequence(ring);
        bench(criterion, "ring", &format!("{name}, order {order}"), || {
            sequence.term(word_index()).unwrap()
        });
    }
    finite(criterion, "10^9 + 7", &field(PLAIN_PRIME), 100_000);
    finite(criterion, "a prime of 60 bits", &field(WIDE_PRIME), 100_000);
    finite(criterion, "2^64", &ResidueRing::new(1_u128 << 64).unwrap(), 10_000);
    finite(criterion, "GF(2)", &field(2), 19_937);
    finite(
        criterion,
        "2^255 − 19",
        &BigResidueRing::new(Integer::from(2).pow(255) - 19).unwrap(),
        10_000,
    );
    let squares = Poly::from_coeffs(&field(TRANSFORM_PRIME), [3, 0, 1]).unwrap();
    finite(criterion, "GF(p^2)", &ExtensionField::new(&squares).unwrap(), 10_000);

    let fibonacci = Sequence::from_signature(&Rationals, [1, 1], [0, 1]).unwrap();
    bench(criterion, "exact", "Fibonacci at 10^7, printed", || {
        to_decimal(fibonacci.term(10_000_000).unwrap().numer())
    });
    let one = Poly::one(&Rationals);
    let parts: Vec<_> = (1..=100).map(|k| (&one - one.clone().shifted_up(k)).into()).collect();
    let partitions = Sequence::from_generating_function(&one, &parts).unwrap();
    bench(criterion, "exact", "partitions of 10^18 into at most 100 parts", || {
        partitions.term(word_index()).unwrap()
    });
}

criterion_group! { name = benches; config = quick(); targets = orders, methods, rings }
criterion_main!(benches);
