//! `--mod` and `--ext`.

use crate::support::run;

#[test]
fn exact_arithmetic_has_fractions_and_long_numbers() {
    run("terms --signature 1/2,-1/3 --init 1,2/4 --count 4").prints_lines("1 1/2 -1/12 -5/24");
    run("term --signature 10 --init -1 --at 100000")
        .prints(&format!("-1{}\n", "0".repeat(100_000)));
    let long = "-123456789012345678901234567890";
    run(&format!("term --signature 10 --init {long} --at 1")).prints(&format!("{long}0\n"));
}

#[test]
fn moduli_of_every_size() {
    // The terms of 1, −3, 9, −27, … at 0, 1 and 41.
    for (modulus, terms) in [
        ("2", "1 1 1"),
        ("1000", "1 997 597"),
        ("2^64", "1 18446744073709551613 420491770248316829"),
        ("2^64+1", "1 18446744073709551614 420491770248316831"),
        ("10^21", "1 999999999999999999997 963527003622829213597"),
    ] {
        run(&format!("term --signature -3 --init 1 --at 0 --at 1 --at 41 --mod {modulus}"))
            .prints_lines(terms);
    }
    run("term n --at 1 --mod 1").is_bad_input("at least 2");
    run("term n --at 1 --mod -7").is_bad_input("at least 2");
}

#[test]
fn a_fraction_needs_an_invertible_denominator() {
    run("term --signature 1 --init 1/3 --at 9 --mod 10").prints("7\n");
    run("term --signature 1 --init 1/5 --at 9 --mod 10").is_bad_input("1/5");
}

#[test]
fn extension_fields_over_small_and_large_primes() {
    run("terms --signature 't + 1' --init 1 --count 5 --mod 3 --ext t^2+1")
        .prints_lines("1 t+1 2*t 2*t+1 2");
    run("term t^n --at 10^18+1 --mod 2 --ext t^2+t+1").prints("t+1\n");
    run("term --signature t --init 1 --at 10^18+1 --mod 2^127-1 --ext t^2+1").prints("t\n");
    let json = run("guess 1,t,2,2*t --mod 3 --ext t^2+1 --json").json();
    assert_eq!(json["signature"][0], "t");
}

#[test]
fn an_extension_must_be_a_field() {
    run("term n --at 1 --mod 5 --ext t^2+1").is_bad_input("irreducible");
    run("term n --at 1 --mod 4 --ext t^2+t+1").is_bad_input("prime");
    run("term n --at 1 --ext t^2+1").is_bad_input("--mod");
    run("term --signature 1,t --init 1,1 --at 1 --mod 5").is_bad_input("not a number");
}
