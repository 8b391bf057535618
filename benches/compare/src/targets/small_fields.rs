//! GF(2) and extension fields: one library call, from building the sequence to having the term.

use linrec::{CoefficientRing, ExtensionField, Gf2, Integer, Poly, Recurrence, Ring, Sequence};

use crate::extensions;
use crate::peers::Peer;
use crate::report::{Target, peer_heading, peer_row};
use crate::shared::*;
use crate::timing::{Job, side_by_side};

/// The seconds that a row may take, beyond its first round.
const BUDGET: f64 = 1.0;

/// No peer may win.
const LEVEL: f64 = 1.0;

pub fn binary() {
    peer_heading("GF(2) at 2^128");
    let dense = [(32, LEVEL), (128, 1.5), (256, LEVEL), (512, LEVEL), (1024, 1.5), (4000, LEVEL)];
    for (order, least) in dense.into_iter().chain([(19_937, 3.0), (1_000_000, 3.0)]) {
        over_two(&format!("Order {order}"), random_monic(&field(2), order, 1).coeffs(), least);
    }
    let sparse: [&[usize]; 6] = [
        &[127, 1],
        &[607, 273],
        &[1279, 418],
        &[19_937, 9842],
        &[19_937, 7000, 300, 21],
        &[1_000_000, 1234],
    ];
    for exponents in sparse {
        let name: String = exponents.iter().map(|e| format!("x^{e} + ")).collect();
        over_two(&format!("{name}1"), &with_terms(exponents), LEVEL);
    }
}

pub fn extensions() {
    peer_heading("Extension fields at 10^18");
    let (bytes, blocks) = (with_terms(&[8, 4, 3, 2]), with_terms(&[128, 7, 2, 1]));
    let rows = [
        (&bytes, &[(2, LEVEL), (10, 1.5), (1000, 1.5)][..]),
        (&irreducible(2, 33), &[(3, LEVEL), (100, LEVEL)]),
        (&blocks, &[(2, LEVEL), (10, LEVEL), (100, 1.5)]),
        (&with_terms(&[571, 10, 5, 2]), &[(2, LEVEL), (30, LEVEL)]),
    ];
    for (defining, orders) in rows {
        for &(order, least) in orders {
            over_extension(&Gf2, defining, order, least);
            over_extension(&field(2), defining, order, least);
        }
    }
    for (order, least) in [(2, LEVEL), (10, 3.0), (10_000, 3.0)] {
        over_extension(&field(TRANSFORM_PRIME), &[3, 0, 1], order, least);
    }
    for (prime, degree) in [(3, 5), (3, 40), (PLAIN_PRIME, 12), (WIDE_PRIME, 3)] {
        for order in [2, 10, 300] {
            over_extension(&field(prime), &irreducible(prime, degree), order, LEVEL);
        }
    }
}

/// 1, and the powers of x with these exponents, of which the first is the highest.
fn with_terms(exponents: &[usize]) -> Vec<u64> {
    (0..=exponents[0]).map(|e| u64::from(e == 0 || exponents.contains(&e))).collect()
}

fn irreducible(prime: u64, degree: usize) -> Vec<u64> {
    let mut candidates = (0..).map(|seed| random_monic(&field(prime), degree, seed));
    candidates.find(|poly| ExtensionField::new(poly).is_ok()).expect("no end").into_coeffs()
}

/// The inputs are copied outside the timed part.
fn library_call<'a, R: CoefficientRing>(
    p: &'a Poly<R>,
    initial: &'a [R::Elem],
    index: &'a Integer,
) -> Job<'a, R::Elem> {
    Job(Box::new(move |repeats| {
        let mut inputs = vec![(p.clone(), initial.to_vec()); repeats];
        let mut job = Job::new(|| {
            let (p, initial) = inputs.pop().expect("one for each run");
            let recurrence = Recurrence::from_characteristic(p).expect("monic");
            Sequence::new(recurrence, initial).expect("enough terms").term(index).expect("a term")
        });
        job.0(repeats)
    }))
}

fn over_two(name: &str, p: &[u64], least: f64) {
    fn row<R: CoefficientRing>(ring: &R, name: &str, p: &[u64], least: f64) {
        let (index, initial) = (Integer::ONE << 128, random_elems(ring, p.len() - 1, 0));
        let theirs = Peer::Ntl.power(2, p, &index);
        let theirs = theirs.map(|power| ring.dot(&ring.elems(power).expect("integers"), &initial));
        let p = Poly::from_coeffs(ring, p).expect("integers");
        let seconds = side_by_side(BUDGET, [library_call(&p, &initial, &index), theirs]);
        peer_row(name, &[Peer::Ntl], &seconds, Target::AtLeast(least));
    }
    row(&Gf2, &format!("{name}, `Gf2`"), p, least);
    row(&field(2), &format!("{name}, words"), p, least);
}

fn over_extension<F: CoefficientRing<Elem: Copy + Into<u64>>>(
    base: &F,
    defining: &[u64],
    order: usize,
    least: f64,
) {
    let poly = |coeffs: &[u64]| Poly::from_coeffs(base, coeffs).expect("integers");
    let ring = ExtensionField::new(&poly(defining)).expect("irreducible");
    let (prime, degree) = (u64::try_from(base.characteristic()).expect("a word"), ring.degree());
    let (p, initial) = (random_monic(&ring, order, 1), random_elems(&ring, order, 0));
    let (index, peers) = (word_index(), [Peer::Flint, Peer::Ntl]);
    let [flint, ntl] = peers.map(|peer| {
        let words = p.coeffs().iter().flat_map(|c| c.clone().into_padded(degree)).map(Into::into);
        extensions::power(peer, prime, defining.to_vec(), words.collect(), &index)
            .map(|power| ring.dot(&Vec::from_iter(power.chunks(degree).map(poly)), &initial))
    });
    let seconds = side_by_side(BUDGET, [library_call(&p, &initial, &index), flint, ntl]);
    let over = if size_of::<F::Elem>() == 1 { " over `Gf2`" } else { "" };
    let name = format!("GF({prime}^{degree}){over}, order {order}");
    peer_row(&name, &peers, &seconds, Target::AtLeast(least));
}
