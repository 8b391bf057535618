//! The five ways to give a sequence, and its indices.

use crate::support::run;

#[test]
fn every_form_gives_the_same_terms() {
    for form in [
        "'a(n) = 2a(n-1) + 3a(n-2), a(0) = 2, a(1) = 2'",
        "'a(n) = 2a(n-1) + 3a(n-2)' --init 2,2",
        "'3^n + (-1)^n'",
        "--signature 2,3 --init 2,2",
        "--charpoly (x-3)*(x+1) --init [2,2]",
        "--charpoly 2x^2-4x-6 --init 2;2",
        "--gf (2-2x)/(1-2x-3x^2)",
        "--guess 2,2,10,26,82",
    ] {
        run(&format!("terms {form} --count 6")).prints_lines("2 2 10 26 82 242");
    }
}

#[test]
fn a_leading_minus_works_everywhere() {
    run("term --signature -1,2 --init -1,-3 --offset -5 --at -3").prints("1\n");
    run("term --signature=-1,2 --init=-1,-3 --at=2").prints("1\n");
    run("term '-a(n) = 2a(n-1), a(0) = 1' --at 3").prints("-8\n");
    run("term -n^2 --at 3").prints("-9\n");
    run("term --gf -1/(1-2x) --at 3").prints("-8\n");
    run("term --charpoly -x+2 --init 1 --at 3").prints("8\n");
    run("term --guess -1,-2,-4 --at 3").prints("-8\n");
    assert_eq!(run("guess -1,2,-4 --json").json()["signature"][0], "-2");
}

#[test]
fn forms_that_clash_or_lack_a_part_are_refused() {
    run("term --at 1").is_bad_input("required");
    run("term --signature 1 --gf 1/(1-x) --at 1").is_bad_input("cannot be used with");
    run("term --gf 1/(1-x) --init 1 --at 1").is_bad_input("cannot be used with");
    run("term --gf 1/(1-x) --offset 1 --at 1").is_bad_input("cannot be used with");
    run("term --signature 1,1 --at 1").is_bad_input("--init");
    run("term --signature 1,1,1 --init 1,2 --at 1").is_bad_input("--init");
    run("term 'a(n) = 2a(n-1), a(0) = 1' --offset 3 --at 5").is_bad_input("--offset");
    run("term --signture 1,1 --init 0,1 --at 1").is_bad_input("--signature");
    run("term --signature 1,1 --init --at 1").is_bad_input("value is required");
}

#[test]
fn order_zero_is_the_zero_sequence() {
    run("terms --signature '' --init '' --count 2").prints_lines("0 0");
    run("jump --signature [] --at 5").prints("");
}

#[test]
fn extra_initial_terms_all_stand() {
    run("terms --signature 2 --init 1,2,4 --count 4").prints_lines("1 2 4 8");
    let outcome = run("terms --signature 2 --init 5,1,2 --offset 10 --count 4");
    assert_eq!(outcome.stdout, "5\n1\n2\n4\n");
    assert!(
        outcome.stderr.starts_with("note: ") && outcome.stderr.contains("n = 12"),
        "{outcome:?}"
    );
}

#[test]
fn a_guess_needs_a_spare_term() {
    run("term --guess 1,1,2,3,5 --offset 1 --at 10").prints("55\n");
    run("term --guess 1,1,2,3 --at 10").is_unmet("spare");
}

#[test]
fn going_backwards_says_what_stops_it() {
    run("term --signature 3 --init 2 --at -2").prints("2/9\n");
    run("term --signature 3 --init 2 --at -1 --mod 9").is_unmet("invertible");
    run("term --signature 3 --init 2,5 --at -1").is_unmet("backwards");
}

#[test]
fn a_fault_in_a_formula_is_pointed_at() {
    let outcome = run("term 'a(n) = a(n-1) + $, a(0) = 1' --at 5");
    outcome.is_bad_input("FORMULA, column 17");
    outcome.is_bad_input("   | a(n) = a(n-1) + $, a(0) = 1\n   |                 ^");
    run("term n --at 1/2").is_bad_input("--at");
}

#[test]
fn what_is_too_large_is_refused() {
    run("term --signature 2,1 --init 0,1 --at 10^18").is_unmet("--mod");
    run("term n --at 9^9^9^9").is_unmet("--at");
    run("jump --charpoly (x-1)^(10^15) --at 5 --mod 7").is_unmet("--charpoly");
}

#[test]
fn of_picks_or_combines_sequences() {
    let system = "'x(n) = y(n-1), y(n) = x(n-1) + y(n-1), x(0) = 0, y(0) = 1'";
    run(&format!("terms {system} --of y --count 4")).prints_lines("1 1 2 3");
    run("terms --gf 1/(1-2x) --of 'a(2n) - n' --count 3").prints_lines("1 3 14");
    run("terms --guess 1,2,4 --of a^2 --mod 10 --count 4").prints("1\n4\n6\n4\n");
    run(&format!("term {system} --of z(n) --at 1")).is_bad_input("--of, column 1");
}

#[test]
fn a_modulus_in_the_rule_serves_every_question() {
    let generator = "'x(n+1) = (5x(n) + 1) mod 2^64, x(0) = 7'";
    run(&format!("terms {generator} --from 2^64 --count 2")).prints_lines("7 36");
    assert_eq!(run(&format!("period {generator} --json")).json()["period"], "18446744073709551616");
    run(&format!("sum {generator} --from 2^64 --to 2^64+1")).prints("43\n");
    run(&format!("sum {generator} --to 10^18")).is_unmet("too long to repeat");
}

#[test]
fn a_near_index_does_not_pay_for_the_order() {
    run("terms --gf 1/(1-x-x^(10^12)) --from 10 --count 2 --mod 7").prints_lines("1 1");
    run("sum --gf (1+x)^100000 --to 1").prints("100001\n");
    run("term n^(10^15) --at 1 --at 2 --mod 3").prints_lines("1 1");
    run("info n^(10^15) --mod 3").is_unmet("limit");
}
