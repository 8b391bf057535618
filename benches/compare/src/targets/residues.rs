//! One library call modulo a number, from building the sequence to having the term.

use linrec::ff::InstructionSet;
use linrec::{BigResidueRing, CoefficientRing, Integer, PrimeField, Recurrence, Ring, Sequence};

use crate::peers::{self, Peer};
use crate::report::{Target, pair_heading, pair_row, peer_heading, peer_row};
use crate::shared::*;
use crate::timing::{Job, side_by_side};

/// Seconds for each row.
const BUDGET: f64 = 1.5;

/// Builds `sequence` again from its coefficients, and finds one term.
pub fn call<R: CoefficientRing + 'static>(
    sequence: &Sequence<R>,
    index: &Integer,
) -> Job<'static, R::Elem> {
    let (ring, index) = (sequence.ring().clone(), index.clone());
    let (signature, initial) =
        (sequence.recurrence().signature(), sequence.initial_terms().to_vec());
    Job::new(move || {
        let recurrence = Recurrence::from_signature_elems(&ring, signature.clone()).unwrap();
        Sequence::new(recurrence, initial.clone()).unwrap().term(index.clone()).unwrap()
    })
}

/// The seconds of linrec, of FLINT, and of NTL where it has a chance.
pub fn word_times(budget: f64, sequence: &Sequence<PrimeField>, index: &Integer) -> Vec<f64> {
    let ours = call(sequence, index).map(|term| term.to_string());
    let [flint, ntl] = [Peer::Flint, Peer::Ntl].map(|peer| peer.term(sequence, index));
    // NTL takes minutes on the longest jobs, and is behind FLINT on all long ones. Its words have 60 bits.
    match sequence.order() * index.as_sign_words().1.len() {
        ..=100_000 if sequence.ring().modulus() < 1 << 60 => {
            side_by_side(budget, [ours, flint, ntl]).into()
        }
        _ => side_by_side(budget, [ours, flint]).into(),
    }
}

/// Builds `recurrence` again, and finds x^(10^18) mod P. That is the peers' own call.
fn jump<R: CoefficientRing + 'static>(recurrence: &Recurrence<R>) -> Job<'static, Vec<R::Elem>> {
    let (ring, signature, index) =
        (recurrence.ring().clone(), recurrence.signature(), word_index());
    Job::new(move || {
        let recurrence = Recurrence::from_signature_elems(&ring, signature.clone()).unwrap();
        recurrence.power_of_x(index.clone()).unwrap()
    })
}

/// The seconds of linrec and its peers, for x^(10^18) modulo a random polynomial.
pub fn word_jump_times(budget: f64, prime: u64, order: usize) -> Vec<f64> {
    let sequence = Shape::power(order, 1).sequence(&field(prime));
    let (ours, p) = (jump(sequence.recurrence()), sequence.recurrence().characteristic());
    let [flint, ntl] =
        [Peer::Flint, Peer::Ntl].map(|peer| peer.power(prime, p.coeffs(), &word_index()));
    match prime < 1 << 60 {
        true => side_by_side(budget, [ours, flint, ntl]).into(),
        false => side_by_side(budget, [ours, flint]).into(),
    }
}

/// The same modulo a big number.
pub fn big_jump_times(budget: f64, ring: &BigResidueRing, order: usize) -> [f64; 2] {
    let sequence = Shape::power(order, 1).sequence(ring);
    let p = sequence.recurrence().characteristic();
    side_by_side(
        budget,
        [jump(sequence.recurrence()), peers::big_power(ring.modulus(), p.coeffs(), &word_index())],
    )
}

pub fn word_row(job: &str, sequence: &Sequence<PrimeField>, index: &Integer, ratio: f64) {
    let seconds = word_times(BUDGET, sequence, index);
    peer_row(job, &[Peer::Flint, Peer::Ntl][..seconds.len() - 1], &seconds, Target::AtLeast(ratio));
}

pub fn words() {
    peer_heading("Modulo a word, at 10^18");
    let (index, orders) = (word_index(), [2, 10, 30, 100, 300, 1000, 10_000, 100_000]);
    for (prime, name, ratios) in [
        (TRANSFORM_PRIME, "998244353", [5.0, 5.0, 1.0, 5.0, 1.0, 5.0, 1.0, 15.0]),
        (PLAIN_PRIME, "10^9 + 7", [1.0, 1.0, 1.0, 5.0, 1.0, 5.0, 1.0, 6.0]),
        (WIDE_PRIME, "2^60 − 93", [3.0, 3.0, 1.0, 3.0, 1.0, 5.0, 1.0, 5.0]),
    ] {
        for (order, ratio) in orders.into_iter().zip(ratios) {
            let sequence = Shape::power(order, 1).sequence(&field(prime));
            word_row(&format!("Order {order} modulo {name}"), &sequence, &index, ratio);
        }
    }
    let (ring, order) = (field(PLAIN_PRIME), 100_000);
    let signature = (1..=order).map(|lag| lag == 1 || lag == order);
    let lagged = Sequence::from_signature(&ring, signature, random_elems(&ring, order, 0)).unwrap();
    word_row("a(n−1) + a(n−100000) modulo 10^9 + 7", &lagged, &index, 2.0);
    for (prime, name, ratio) in
        [(TRANSFORM_PRIME, "998244353", 2.0), (PLAIN_PRIME, "10^9 + 7", 1.0)]
    {
        let portable = field(prime).with_instruction_set(InstructionSet::Portable);
        let sequence = Shape::power(order, 1).sequence(&portable);
        word_row(&format!("Order {order} modulo {name}, `portable`"), &sequence, &index, ratio);
    }
}

pub fn big_ring(bits: usize) -> BigResidueRing {
    BigResidueRing::new((Integer::ONE << bits) / 7_u8 * 6_u8 + 1_u8).unwrap()
}

/// The seconds of linrec and of GMP's ladder, at order 2.
pub fn quadratic_times(
    budget: f64,
    ring: &BigResidueRing,
    signature: [u64; 2],
    index_bits: usize,
) -> [f64; 2] {
    let index = (Integer::ONE << index_bits) / 7_u8 * 5_u8;
    let sequence = Sequence::from_signature(ring, signature, [2, 7]).unwrap();
    let theirs = peers::quadratic_power(ring.modulus(), signature, &index);
    let theirs = theirs.map(|power| ring.dot(&power, sequence.initial_terms()));
    side_by_side(budget, [call(&sequence, &index), theirs])
}

/// The seconds of linrec and of FLINT, for a random rule at 10^18.
pub fn big_times(budget: f64, ring: &BigResidueRing, order: usize) -> [f64; 2] {
    let (sequence, index) = (Shape::power(order, 1).sequence(ring), word_index());
    let p = sequence.recurrence().characteristic();
    let theirs = peers::big_power(ring.modulus(), p.coeffs(), &index);
    let theirs = theirs.map(|power| ring.dot(&power, sequence.initial_terms()));
    side_by_side(budget, [call(&sequence, &index), theirs])
}

pub fn big_moduli() {
    pair_heading("Order 2 with small coefficients: a ladder of GMP's products, over linrec");
    for (bits, ratio) in [
        (128, 1.0),
        (256, 1.5),
        (512, 1.0),
        (1024, 1.0),
        (2048, 1.0),
        (8000, 1.0),
        (30_000, 1.0),
        (200_000, 1.0),
    ] {
        let index_bits = if bits > 30_000 { 64 } else { bits.min(2048) };
        let [ours, theirs] = quadratic_times(BUDGET, &big_ring(bits), [3, 5], index_bits);
        let job = format!("Modulo {bits} bits, at {index_bits} bits");
        pair_row(&job, [theirs, ours], Target::AtLeast(ratio).unless_short(ours));
    }
    peer_heading("Modulo a big number, at 10^18");
    let curve = BigResidueRing::new(Integer::from(2).pow(255) - 19).unwrap();
    for (ring, name, orders) in [
        (curve, "2^255 − 19", &[(3, 2.0), (10, 2.0), (50, 1.0), (1000, 1.0)][..]),
        (big_ring(128), "128 bits", &[(10, 1.0), (100, 1.0)]),
        (big_ring(1000), "1000 bits", &[(3, 1.0), (100, 1.0)]),
        (big_ring(2048), "2048 bits", &[(10, 1.5), (60, 1.0), (1000, 1.5)]),
        (big_ring(30_000), "30000 bits", &[(3, 1.0), (20, 1.0)]),
    ] {
        for &(order, ratio) in orders {
            let (job, seconds) =
                (format!("Order {order} modulo {name}"), big_times(BUDGET, &ring, order));
            peer_row(&job, &[Peer::Flint], &seconds, Target::AtLeast(ratio));
        }
    }
}
