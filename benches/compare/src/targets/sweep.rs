//! Grids of shapes between and beside the rows of the other sections. No peer may win on any that
//! takes over 100 µs.

use linrec::{BigResidueRing, Integer};

use super::exact::Rule;
use super::residues::{
    big_jump_times, big_ring, big_times, quadratic_times, word_jump_times, word_times,
};
use crate::report::SHORT_SECONDS;
use crate::shared::*;

/// Seconds for each cell.
const BUDGET: f64 = 0.12;

/// A table of the fastest peer's time over linrec's. `times` has linrec's first, or is empty to skip a cell.
fn grid<R: Copy>(
    title: &str,
    rows: &[(&str, R)],
    columns: &[usize],
    times: impl Fn(R, usize) -> Vec<f64>,
) {
    let names: String = columns.iter().map(|column| format!(" {column} |")).collect();
    println!("\n## {title}\n\n| |{names}\n|{}", "---|".repeat(columns.len() + 1));
    for &(name, row) in rows {
        let cell = |&column: &usize| match &times(row, column)[..] {
            [] => " |".to_owned(),
            [ours, peers @ ..] => match peers.iter().copied().fold(f64::MAX, f64::min) / ours {
                ratio @ 1.0.. => format!(" {ratio:.1} |"),
                ratio if *ours < SHORT_SECONDS => format!(" {ratio:.2} |"),
                ratio => format!(" {ratio:.2}, **missed** |"),
            },
        };
        println!("| {name} |{}", columns.iter().map(cell).collect::<String>());
    }
}

pub fn run() {
    let primes = [
        ("3", 3),
        ("65521", 65_521),
        ("2^31 − 1", (1 << 31) - 1),
        ("2^40 − 87", (1 << 40) - 87),
        ("2^62 − 57", (1 << 62) - 57),
        ("2^64 − 59", u64::MAX - 58),
    ];
    for (name, index) in [("10^18", word_index()), ("10^5", Integer::from(100_000))] {
        let title = format!("Modulo a word, at {name}, by order");
        grid(&title, &primes, &[1, 3, 7, 20, 50, 64, 200, 2048, 20_000], |prime, order| {
            word_times(BUDGET, &Shape::power(order, 1).sequence(&field(prime)), &index)
        });
    }
    let orders = [1, 2, 4, 7, 15, 28, 57, 200, 2048];
    grid("x^D mod P modulo a word, at 10^18, by order", &primes, &orders, |prime, order| {
        word_jump_times(BUDGET, prime, order)
    });
    let odd = [65, 128, 200, 400, 600, 900, 1500, 4096, 8192, 12_000]
        .map(|bits| (format!("{bits} bits"), big_ring(bits)));
    let even = [30, 100].map(|zeros| {
        (format!("10^{zeros}"), BigResidueRing::new(Integer::from(10).pow(zeros)).unwrap())
    });
    let rings = Vec::from_iter(odd.iter().chain(&even).map(|(name, ring)| (name.as_str(), ring)));
    let bits = |ring: &BigResidueRing| ring.modulus().to_le_bytes().len() * 8;
    grid(
        "Modulo a big number, at 10^18, by order",
        &rings,
        &[1, 2, 4, 8, 16, 32, 64, 200],
        |ring, order| match bits(ring) * order {
            ..400_000 => big_times(BUDGET, ring, order).into(),
            _ => Vec::new(),
        },
    );
    grid(
        "x^D mod P modulo a big number, at 10^18, by order",
        &rings,
        &[2, 4, 9, 20, 64],
        |ring, order| match bits(ring) * order {
            ..200_000 => big_jump_times(BUDGET, ring, order).into(),
            _ => Vec::new(),
        },
    );
    let title =
        "Order 2 modulo a big number, against GMP's ladder, by the bits of the coefficients";
    grid(title, &rings, &[1, 10, 18, 30, 60], |ring, size| {
        let signature = [(1 << size) / 3 + 1, (1 << size) - 1];
        quadratic_times(BUDGET, ring, signature, bits(ring).min(500)).into()
    });
    let orders = [1, 2, 3, 4, 7, 12, 50, 300].map(|order| (order.to_string(), order));
    let orders = orders.each_ref().map(|(name, order)| (name.as_str(), *order));
    let indices = [30, 300, 3000, 30_000, 300_000];
    grid("Exact terms of each order, by index", &orders, &indices, |order, index| {
        match index > order {
            true => Rule::random(order).times(BUDGET, index as u64).into(),
            false => Vec::new(),
        }
    });
}
