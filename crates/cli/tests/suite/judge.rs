//! Library Checker's formats.

use crate::support::{Folder, feed, run};

const KTH: &str = "judge kth_term_of_linearly_recurrent_sequence";
const CONSECUTIVE: &str = "judge consecutive_terms_of_linear_recurrent_sequence";
const FIND: &str = "judge find_linear_recurrence";
const SUM: &str = "judge sum_of_exponential_times_polynomial";

#[test]
fn the_terms_come_before_the_coefficients() {
    feed(KTH, "2 6\n0 1\n2 1\n").prints("70\n");
    feed(KTH, "1 1000000000000000001\n5\n998244352\n").prints("998244348\n");
    feed(CONSECUTIVE, "2 3 4\n0 1\n2 1\n").prints("5 12 29 70\n");
    assert_eq!(feed(&format!("{KTH} --json"), "1 3\n1\n2\n").json()["terms"][0], "8");
}

#[test]
fn a_recurrence_is_found() {
    feed(FIND, "5\n0 1 2 5 12\n").prints("2\n2 1\n");
    feed(FIND, "2\n0 0\n").prints("0\n\n");
    feed(FIND, "0\n").prints("0\n\n");
    assert_eq!(feed(&format!("{FIND} --json"), "3\n1 3 9").json()["order"], 1);
}

#[test]
fn sums_agree_with_adding_up() {
    for (r, d, n) in [(0, 0, 0), (0, 0, 5), (0, 2, 5), (1, 0, 7), (1, 3, 11), (3, 0, 1), (3, 4, 9)]
    {
        let sum: u64 = (0..n).map(|i| u64::pow(r, i) * u64::from(i).pow(d)).sum();
        feed(SUM, format!("{r} {d} {n}\n")).prints(&format!("{sum}\n"));
    }
}

#[test]
fn input_may_be_a_saved_file() {
    let folder = Folder::new();
    folder.write("in.txt", "\u{feff}# Pell\r\n2 6\r\n0 1\r\n2 1\r\n");
    folder.run(&format!("{KTH} @in.txt --mod 998244353")).prints("70\n");
}

#[test]
fn declared_lengths_must_match() {
    feed(KTH, "1000000000000 5\n1 1\n1 1\n").is_bad_input("has 4");
    feed(KTH, "1 5\n1 1\n1 1\n").is_bad_input("has 4");
    feed(FIND, "3\n1 2\n").is_bad_input("has 2");
    feed(SUM, "2 5").is_bad_input("r d n");
    feed(SUM, "2 -5 3").is_bad_input("negative");
    feed(SUM, "2 1000000000000 3").is_unmet("limit");
    feed(KTH, "").is_bad_input("empty");
    run(&format!("{KTH} --mod 7")).is_bad_input("998244353");
}
