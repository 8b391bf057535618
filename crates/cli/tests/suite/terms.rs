//! `linrec terms`.

use serde_json::json;

use crate::support::{PELL, run};

#[test]
fn terms_has_four_layouts() {
    let terms = |options| run(&format!("terms {PELL} {options}"));
    terms("--count 5").prints_lines("0 1 2 5 12");
    terms("--count 3 --from 3 --format list").prints("5, 12, 29\n");
    terms("--count 3 --offset -1 --format bfile").prints("-1 0\n0 1\n1 2\n");
    terms("--count 0").prints("");
    assert_eq!(
        terms("--count 2 --from 4 --json").json(),
        json!({"from": "4", "terms": ["12", "29"]})
    );
    assert_eq!(terms("--count 0 --json").json(), json!({"from": "0", "terms": []}));
    terms("--count -1").is_bad_input("negative");
    terms("--count 1 --format list --json").is_bad_input("--json");
}

#[test]
fn a_long_run_of_terms_obeys_the_recurrence() {
    let outcome = run(&format!("terms {PELL} --count 200000 --mod 1000003"));
    let terms: Vec<u64> = outcome.stdout.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!((terms.len(), &terms[..2]), (200_000, &[0, 1][..]));
    assert!(terms.windows(3).all(|a| a[2] == (2 * a[1] + a[0]) % 1_000_003));
}

#[test]
fn refusals_name_the_way_out() {
    run("terms 3^(n-2) --mod 9 --count 3").is_unmet("--from 2");
    run("terms 3^(n-2) --mod 9 --count 3 --from 2").prints_lines("1 3 0");
    run("terms n --count 3 --mod 998,244,353").is_bad_input("commas");
    run("terms n --count 1.000").is_bad_input("1000, or 1.0 ");
}

#[test]
fn to_is_the_last_index() {
    run("terms 2^n --from 3 --to 5").prints_lines("8 16 32");
    run("terms 'a(n) = 2a(n-1), a(1) = 1' --to 3").prints_lines("1 2 4");
    run("terms 2^n --to -2").is_bad_input("past --to");
    run("terms 2^n --to 2 --count 2").is_bad_input("cannot be used with");
}

#[test]
fn indices_count_through_zero_and_carries() {
    let expected: String = (-12..112).map(|n| format!("{n} {n}\n")).collect();
    run("terms n --from -12 --count 124 --format bfile").prints(&expected);
}

#[test]
fn bits_are_packed_highest_first() {
    let register =
        |options| run(&format!("terms --signature 0,1,1 --init 1,0,0 --mod 2 {options}"));
    register("--count 10 --format bits").prints("1001011100\n");
    register("--count 12 --format hex").prints("0x972\n");
    register("--count 8 --from 1 --format bytes").prints(".");
    let padded = register("--count 5 --from 1 --format bytes");
    assert_eq!(padded.stdout, "(");
    assert!(padded.stderr.contains("3 zero bit"), "{padded:?}");
    register("--count 0 --format bytes").prints("");
    register("--count 8 --format hex --digits 3").is_bad_input("--digits");
    run("terms n --mod 3 --count 8 --format bits").is_bad_input("--mod 2");
}

#[test]
fn a_packed_term_may_have_many_bits() {
    run("terms n --mod 256 --from 65 --count 3 --format bytes").prints("ABC");
    run("terms n --mod 8 --count 4 --format bits").prints("000001010011\n");
    run("terms 2^n --mod 2^68 --from 66 --count 1 --format hex").prints("0x40000000000000000\n");
    run("terms 'x(n+1) = (5x(n) + 1) mod 16, x(0) = 0' --count 4 --format hex").prints("0x016f\n");
    run("terms --signature 0x02 --init 0x5a --mod 2 --ext 0x11b --hex --count 3 --format hex")
        .prints("0x5ab473\n");
}
