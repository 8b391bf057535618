//! Exact terms: beside FLINT and GMP, and as the answer grows.

use linrec::{Factor, Integer, Integers, Poly, Rational, Rationals, Ring, Sequence, Solver};

use crate::report::{Target, duration, heading, row};
use crate::shared::{TRANSFORM_PRIME, field, random_monic};
use crate::timing::{Job, Timed, side_by_side};

/// The seconds for one row.
const BUDGET: f64 = 1.0;

/// Answers are compared modulo this.
const MODULUS: u64 = (1 << 61) - 1;

/// Above this order, Fiduccia's method on FLINT is far behind, and would take minutes.
const HIGHEST_SQUARED_ORDER: usize = 30;

#[repr(C)]
struct ExactRequest {
    signature: *const i64,
    initial: *const i64,
    order: usize,
    index: u64,
    modulus: u64,
    repeats: usize,
    residue: *mut u64,
}

type Call = unsafe extern "C" fn(&ExactRequest) -> f64;

unsafe extern "C" {
    fn flint_exact_halving(job: &ExactRequest) -> f64;
    fn flint_exact_squaring(job: &ExactRequest) -> f64;
    fn flint_exact_fibonacci(job: &ExactRequest) -> f64;
    fn gmp_exact_fibonacci(job: &ExactRequest) -> f64;
}

pub struct Rule {
    name: String,
    signature: Vec<i64>,
    initial: Vec<i64>,
    peers: [Call; 2],
}

impl Rule {
    fn new(name: &str, signature: Vec<i64>, initial: Vec<i64>) -> Self {
        let is_short = signature.len() <= HIGHEST_SQUARED_ORDER;
        let second = if is_short { flint_exact_squaring } else { flint_exact_halving };
        Self { name: name.into(), signature, initial, peers: [flint_exact_halving, second] }
    }

    /// Coefficients and initial terms are single nonzero digits of either sign.
    pub fn random(order: usize) -> Self {
        let digits = |seed| {
            let residues = random_monic(&field(TRANSFORM_PRIME), order, seed).into_coeffs();
            let digit = |&r: &u64| (r / 2 % 9 + 1) as i64 * if r % 2 == 0 { 1 } else { -1 };
            residues[..order].iter().map(digit).collect()
        };
        Self::new(&format!("Order {order}"), digits(1), digits(2))
    }

    fn peer(&self, call: Call, index: u64) -> Job<'_, u64> {
        Job(Box::new(move |repeats| {
            let (signature, initial) = (self.signature.as_ptr(), self.initial.as_ptr());
            let (order, mut value) = (self.signature.len(), 0);
            let residue = &raw mut value;
            let request = ExactRequest {
                signature,
                initial,
                order,
                index,
                modulus: MODULUS,
                repeats,
                residue,
            };
            // SAFETY: both lists have `order` entries, and outlive the call.
            let seconds = unsafe { call(&request) };
            Timed { value, seconds }
        }))
    }

    /// The seconds of linrec, and of the two peers.
    pub fn times(&self, budget: f64, index: u64) -> [f64; 3] {
        let ours = Job::new(|| {
            let sequence = Sequence::from_signature(&Integers, &self.signature, &self.initial);
            sequence.unwrap().term(index).unwrap()
        });
        let ours = ours.map(|term| field(MODULUS).of_integer(&term));
        let [first, second] = self.peers.map(|call| self.peer(call, index));
        side_by_side(budget, [ours, first, second])
    }

    fn compare(&self, exponent: u32, at_least: f64) {
        let [ours, first, second] = self.times(BUDGET, 10_u64.pow(exponent));
        let (job, theirs) = (format!("{} at 10^{exponent}", self.name), first.min(second));
        let target = Target::AtLeast(at_least).unless_short(ours);
        row(&[&job, &duration(ours), &duration(theirs)], theirs / ours, target);
    }
}

pub fn against_peers() {
    heading("Exact terms, one library call", &["Job", "linrec", "Fastest peer"]);
    let peers: [Call; 2] = [flint_exact_fibonacci, gmp_exact_fibonacci];
    let fibonacci = Rule { peers, ..Rule::new("Fibonacci", vec![1, 1], vec![0, 1]) };
    for (exponent, at_least) in [(4, 0.5), (5, 0.5), (6, 1.3), (7, 1.3), (8, 1.3)] {
        fibonacci.compare(exponent, at_least);
    }
    let targets = [(5, 3, 1.0), (5, 7, 1.5), (100, 5, 1.5), (1000, 5, 1.5)];
    let beside =
        [(2, 2), (2, 3), (2, 6), (3, 4), (5, 2), (5, 5), (10, 3), (10, 6), (20, 5), (30, 3)];
    let beside = beside.into_iter().chain([(100, 3), (100, 4), (1000, 4)]);
    for (order, exponent, at_least) in targets.into_iter().chain(beside.map(|(d, e)| (d, e, 1.0))) {
        Rule::random(order).compare(exponent, at_least);
    }
    Rule::new("Five ones", vec![1; 5], vec![1; 5]).compare(3, 1.0);
    Rule::new("Five ones", vec![1; 5], vec![1; 5]).compare(7, 1.5);
    Rule::new("A thousand ones", vec![1; 1000], vec![1; 1000]).compare(5, 1.5);
}

type Question = fn(&Sequence<Rationals>, u64) -> Vec<Rational>;

const QUESTIONS: [(&str, Question); 4] = [
    ("term", |sequence, index| vec![sequence.term(index).unwrap()]),
    ("sum", |sequence, index| vec![sequence.sum(index / 2, index).unwrap()]),
    ("jump", |sequence, index| sequence.recurrence().power_of_x(index).unwrap()),
    ("run of 30", |sequence, index| {
        Solver::new(sequence.recurrence()).run(sequence, index, 30).unwrap().collect()
    }),
];

pub fn as_the_answer_grows() {
    heading("Exact answers, ten times as long", &["Job", "At 2·10^5", "At 2·10^6"]);
    let over = |denominator: i32| Rational::new(Integer::NEG_ONE, denominator.into());
    for (name, lags) in [("1 − x − x²", [1, 1]), ("1 − x/2 − x²/3", [2, 3])] {
        let base = Poly::new(&Rationals, vec![Rationals.one(), over(lags[0]), over(lags[1])]);
        for multiplicity in [1, 10] {
            let factors = [Factor::new(base.clone(), multiplicity)];
            let sequence =
                Sequence::from_generating_function(&Poly::one(&Rationals), &factors).unwrap();
            for (question, ask) in QUESTIONS {
                let job = |index| {
                    let sequence = &sequence;
                    Job::new(move || ask(sequence, index)).unchecked()
                };
                let [near, far] = side_by_side(BUDGET / 2.0, [job(200_000), job(2_000_000)]);
                let name = format!("{question} of 1/({name})^{multiplicity}");
                row(&[&name, &duration(near), &duration(far)], far / near, Target::AtMost(25.0));
            }
        }
    }
}
