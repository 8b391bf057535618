//! Strings of bits, and hexadecimal numbers that stand for polynomials.

use crate::support::{Outcome, feed, run};

#[track_caller]
fn notes(outcome: Outcome, stdout: &str, note: &str) {
    assert_eq!((outcome.status, outcome.stdout.trim()), (Some(0), stdout), "{outcome:?}");
    assert!(outcome.stderr.contains(note), "{outcome:?}");
}

#[test]
fn a_lone_run_is_bits_where_one_term_is_too_few() {
    let bits = "1 0 0 1 0 1 1 1 0";
    run("terms --guess 1001011 --mod 2 --count 9").prints_lines(bits);
    feed("terms --guess @- --mod 2 --count 9", "# key\r\n1001011\r\n").prints_lines(bits);
    run("terms --signature 0,1,1 --init 100 --mod 2 --count 9").prints_lines(bits);
    run("terms 's(n) = s(n-2) + s(n-3)' --init 100 --mod 2 --count 9").prints_lines(bits);
    assert_eq!(run("guess 0110110 --mod 2 --json").json()["order"], 2);
    notes(run("term --signature 1 --init 10 --mod 2 --at 0"), "0", "--layout bits");
    notes(run("term --signature 1,1 --init '10 11' --mod 2 --at 1"), "1", "--layout bits");
    run("terms --signature 1,1 --init 10,11 --mod 2 --count 3").prints_lines("0 1 1");
    run("term --signature 1,1 --init 10 --mod 3 --at 0").is_bad_input("--init");
}

#[test]
fn the_layout_makes_every_digit_a_bit() {
    let line = "terms --guess @- --layout bits --mod 2 --count 9";
    feed(line, "stream\n10 01 # four\n0_11\n").prints_lines("1 0 0 1 0 1 1 1 0");
    feed(line, "1001\n0121\n").is_bad_input("line 2, column 3");
    run("term --signature 2,1 --init 01 --layout bits --at 6").prints("70\n");
}

#[test]
fn a_capture_in_hexadecimal_is_not_cut_to_one_bit() {
    for capture in ["0x9af1", "0x9a 0xf1", "0x9a,0xf1", "0b1001101011110001"] {
        run(&format!("guess {capture} --mod 2")).is_bad_input("--layout bits");
        let options = "--layout bits --mod 2 --count 16 --format list";
        let bits = run(&format!("terms --signature [] --init '{capture}' {options}")).stdout;
        assert_eq!(bits.replace(", ", ""), "1001101011110001\n");
    }
}

#[test]
fn bytes_are_read_and_printed_in_hexadecimal() {
    let aes = "--mod 2 --ext 0x11b --hex";
    for form in [
        "--signature 0x13 --init 0x57",
        "--charpoly x+0x13 --init 0x57",
        "--gf 0x57/(1+0x13*x)",
        "'a(n) = 0x13 a(n-1), a(0) = 0x57'",
        "0x57*(t^4+t+1)^n",
    ] {
        run(&format!("terms {form} --count 2 {aes}")).prints_lines("0x57 0xfe");
    }
    run(&format!("term 0x53^n --at -1 {aes}")).prints("0xca\n");
    run(&format!("sum 0x02^n --to 3 {aes}")).prints("0xf\n");
    run(&format!("jump --signature 0x02 --at 8 {aes}")).prints("0x1b\n");
    let guess = run(&format!("guess 0x5a,0xb4,0x73 {aes} --json")).json();
    assert_eq!(guess["formula"], "a(n) = 0x2*a(n-1), a(0) = 0x5a");
    run(&format!("term --signature 0x153 --init 1 --at 1 {aes}")).is_bad_input("more bits");
    run(&format!("term --signature 53 --init 1 --at 1 {aes}")).is_bad_input("like 0x1b");
    run("term n --at 1 --mod 2 --hex").is_bad_input("--ext");
    run("term n --at 1 --mod 3 --ext 0x11b").is_bad_input("--mod 2");
    run("term n --at 1 --mod 2 --ext 0x1b").is_bad_input("top term");
}

#[test]
fn a_hexadecimal_integer_in_a_field_gets_a_note() {
    notes(run("term --signature t --init 0x53 --mod 2 --ext 0x11b --at 1"), "t", "--hex");
    notes(run("term 0x53*t^n --mod 3 --ext t^2+1 --at 1"), "2*t", "modulo 3");
}

#[test]
fn a_polynomial_from_a_catalogue_of_crcs_gets_a_note() {
    let jump = |polynomial| run(&format!("jump --charpoly {polynomial} --mod 2 --hex --at 1"));
    for (printed, whole) in [
        ("0x04C11DB7", "0x104c11db7"),
        ("0x4C11DB7", "0x104c11db7"),
        ("0xEDB88320", "0x104c11db7"),
        ("0x1021", "0x11021"),
        ("0xA001", "0x18005"),
        ("0x07", "0x107"),
    ] {
        notes(jump(printed), "0x2", whole);
        jump(whole).prints("0x2\n");
    }
    jump("0x80000009").prints("0x2\n");
}
