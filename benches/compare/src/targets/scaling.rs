//! Threads, orders, memory, and the share of the butterflies.

use linrec::{Algorithm, Integer};
use linrec::poly::convolution::Convolution;

use crate::command::Invocation;
use crate::report::{Target, heading, pair_heading, pair_row, row};
use crate::shared::*;
use crate::timing::{Job, compare, side_by_side};

fn command(shape: &Shape) -> Invocation {
    Invocation::term(&shape.sequence(&field(TRANSFORM_PRIME)))
}

fn threads(job: &str, shape: &Shape, index: &Integer, algorithm: Algorithm, target: Target) {
    let command = command(shape);
    let on =
        |threads| command.job(&format!("--at {index} --algorithm {algorithm} --threads {threads}"));
    pair_row(&format!("{job}: one thread, over two"), compare([on(1), on(2)]), target);
}

fn orders(orders: [usize; 2], target: Target) {
    let commands = orders.map(|order| command(&Shape::power(order, 1)));
    let seconds = compare(
        commands.each_ref().map(|command| command.at(&word_index(), Algorithm::Auto).unchecked()),
    );
    pair_row(&format!("Order {}, over {}", orders[0], orders[1]), seconds, target);
}

/// What a second thread gains, over what a second job beside the first gains, which is all that the machine
/// has. `job` makes one on so many threads.
fn threads_against_jobs<'a>(
    name: &str,
    job: &(dyn Fn(usize) -> Job<'a, ()> + Sync),
    target: Target,
) {
    let both = Job::new(|| {
        std::thread::scope(|scope| {
            scope.spawn(|| job(1).0(1).value);
            job(1).0(1).value
        })
    });
    let [one, two, both] = side_by_side(10.0, [job(1), job(2), both]);
    pair_row(&format!("{name}: one thread, over two"), [one, two], Target::None);
    pair_row(
        &format!("{name}: half of two jobs at once, over two threads"),
        [both / 2.0, two],
        target,
    );
}

fn two_threads() {
    let shape = Shape::power(1_000_000, 1);
    let (sequence, command) = (shape.sequence(&field(TRANSFORM_PRIME)), command(&shape));
    let term = || sequence.term(word_index()).unwrap();
    let call = |threads| Job::new(move || on_threads(threads, term)).unchecked();
    threads_against_jobs("Order 1000000, library call", &call, Target::AtLeast(0.85));
    let process = |threads| command.job(&format!("--at 10^18 --threads {threads}")).unchecked();
    threads_against_jobs("Order 1000000", &process, Target::None);
}

pub fn run() {
    pair_heading("Threads and orders, modulo 998244353, whole process");
    two_threads();
    for order in [2, 100, 1000, 10_000, 40_000] {
        // Two runs of the same command differ by up to a twentieth.
        threads(
            &format!("Order {order}"),
            &Shape::power(order, 1),
            &word_index(),
            Algorithm::Auto,
            Target::AtLeast(0.95),
        );
    }
    let parts = Shape(vec![(2000, 11), (2000, 12), (2000, 13), (2000, 14)]);
    threads(
        &format!("{parts} by `tangle` at 2^1000 − 1"),
        &parts,
        &long_index(1000),
        Algorithm::Tangle,
        Target::None,
    );

    orders([66_000, 65_000], Target::AtMost(1.6));
    for order in [10_000, 100_000, 1_000_000] {
        orders([10 * order, order], Target::AtMost(14.0));
    }
    decompositions();
    butterfly_floor();

    heading("Peak memory at order 1000000, in bytes a coefficient", &["Threads", "Peak"]);
    let million = command(&Shape::power(1_000_000, 1));
    for threads in ["1", "2"] {
        let bytes = million.peak_memory(&format!("--at 10^18 --threads {threads}"));
        row(&[threads, &format!("{:.0} MB", bytes / 1e6)], bytes / 1e6, Target::AtMost(200.0));
    }
}

fn decompositions() {
    let shapes = [Shape::staircase(10, 200), Shape(vec![(700, 99), (700, 100), (600, 102)])];
    let polys =
        shapes.map(|shape| shape.sequence(&field(TRANSFORM_PRIME)).recurrence().characteristic());
    let seconds =
        compare(polys.each_ref().map(|p| Job::new(|| p.squarefree_decomposition()).unchecked()));
    pair_row("Squarefree parts of total degree 2000: 200 of them, over 3", seconds, Target::None);
}

/// Against what the butterflies of an untruncated run would take, if each were as fast as in a
/// transform that fits the first cache.
fn butterfly_floor() {
    let (ring, command) = (field(TRANSFORM_PRIME), command(&Shape::power(100_000, 1)));
    let (convolution, coeffs) = (Convolution::new(&ring, 1 << 11), random_elems(&ring, 1 << 11, 0));
    let [whole, short] = compare([
        command.at(&word_index(), Algorithm::Auto).unchecked(),
        Job::new(|| convolution.transform(&coeffs)).unchecked(),
    ]);
    let floor = short * 180.0 * f64::from(17 << 16) / f64::from(11 << 10);
    pair_row(
        "Order 100000, over the butterflies of 180 transforms of length 2^17",
        [whole, floor],
        Target::None,
    );
}
