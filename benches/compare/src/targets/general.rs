//! Polynomials with no repeated factors, against the faster peer.

use std::hint::black_box;

use linrec::ff::InstructionSet;
use linrec::{Algorithm, Poly};

use crate::command::Invocation;
use crate::peers::Peer;
use crate::report::{Target, peer_heading, peer_row};
use crate::shared::*;
use crate::timing::{Job, compare};

const BOTH: [Peer; 2] = [Peer::Flint, Peer::Ntl];

/// The targets assume AVX-512. Without it, two thirds will do.
fn at_least(ratio: f64) -> Target {
    Target::AtLeast(if InstructionSet::default() == InstructionSet::Avx512 {
        ratio
    } else {
        (ratio * 200.0 / 3.0).round() / 100.0
    })
}

pub fn far_terms() {
    peer_heading("Far terms at index 10^18, whole process");
    for (order, prime, ratio) in [
        (100_000, TRANSFORM_PRIME, 12.0),
        (1_000_000, TRANSFORM_PRIME, 10.0),
        (100_000, PLAIN_PRIME, 4.0),
        (100_000, WIDE_PRIME, 4.0),
    ] {
        let sequence = Shape::power(order, 1).sequence(&field(prime));
        let (command, [flint, ntl]) =
            (Invocation::term(&sequence), BOTH.map(|peer| peer.term(&sequence, &word_index())));
        let seconds = compare([command.at(&word_index(), Algorithm::Auto), flint, ntl]);
        peer_row(&format!("Order {order} modulo {prime}"), &BOTH, &seconds, at_least(ratio));
    }
}

pub fn library_calls() {
    peer_heading("One library call");
    let (ring, index) = (field(TRANSFORM_PRIME), word_index());
    for order in [2, 10, 100, 1000] {
        let sequence = Shape::power(order, 1).sequence(&ring);
        let ours = Job::new(|| black_box(&sequence).term(black_box(index.clone())).unwrap());
        let [flint, ntl] = BOTH.map(|peer| peer.term(&sequence, &index));
        let seconds = compare([ours.map(|term| term.to_string()), flint, ntl]);
        peer_row(
            &format!("Order {order} at 10^18 modulo {TRANSFORM_PRIME}"),
            &BOTH,
            &seconds,
            at_least(5.0),
        );
    }
    for (prime, ratio) in [(TRANSFORM_PRIME, 3.0), (PLAIN_PRIME, 1.5), (WIDE_PRIME, 1.5)] {
        let [a, b] = [1, 2].map(|seed| random_monic(&field(prime), 99_999, seed));
        let [flint, ntl] = BOTH.map(|peer| peer.product(prime, a.coeffs(), b.coeffs()));
        let seconds = compare([Job::new(|| &a * &b).map(Poly::into_coeffs), flint, ntl]);
        peer_row(
            &format!("Product of length 100000 modulo {prime}"),
            &BOTH,
            &seconds,
            at_least(ratio),
        );
    }
    let [a, b] = [1, 2].map(|seed| random_monic(&ring, 99_990, seed) * random_monic(&ring, 10, 3));
    let [flint, ntl] = BOTH.map(|peer| peer.gcd(TRANSFORM_PRIME, a.coeffs(), b.coeffs()));
    let ours = Job::new(|| a.gcd(&b).unwrap()).map(|gcd| gcd.into_padded(a.coeffs().len()));
    peer_row(
        &format!("Gcd at degree 100000 modulo {TRANSFORM_PRIME}"),
        &BOTH,
        &compare([ours, flint, ntl]),
        at_least(4.0),
    );
}
