//! Jobs that do not fit under a cap of 512 MiB.

#![cfg(target_os = "linux")]

use std::process::Command;

use crate::support::*;

/// The status, stdout and stderr of the command under the cap.
fn capped(line: &str) -> (Option<i32>, String, String) {
    let script = r#"ulimit -v 524288 && exec "$0" "$@""#;
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_linrec"), "--threads", "1"]).args(words(line));
    let output = shell.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code(), text(output.stdout), text(output.stderr))
}

#[track_caller]
fn one_line_of_refusal(line: &str) -> String {
    let (status, stdout, stderr) = capped(line);
    assert_eq!((status, &*stdout, stderr.lines().count()), (Some(1), "", 1), "{stderr}");
    stderr
}

#[test]
fn a_job_that_would_not_fit_is_refused_with_both_figures() {
    for line in [
        "term --signature 1,1 --init 0,1 --at 9*10^8",
        "jump --signature 1,1,1,1,1,1 --at 3*10^8",
        "jump --charpoly x^6000000-x-1 --at 10^18 --mod 2^61-1 --algorithm bostan-mori",
    ] {
        let message = one_line_of_refusal(line);
        assert!(message.contains("of memory, and only"), "{message}");
        assert_eq!(message.matches("iB").count(), 2, "{message}");
    }
}

#[test]
fn a_failed_allocation_ends_in_a_message() {
    let message = one_line_of_refusal("info a(n)=a(n-1)+a(n-40000000)");
    assert!(message.contains("out of memory"), "{message}");
}

#[test]
fn a_huge_order_is_refused_for_its_own_cause_before_it_is_expanded() {
    for (line, cause) in [
        ("solve --gf 1/(1-x-x^49000000)", "roots"),
        ("solve --charpoly x^49000000-x-1", "roots"),
        ("solve a(n)=a(n-1)+a(n-49000000)", "roots"),
        ("term --gf 1/(1-x-x^49000000) --at 10^18 --digits 5", "precision"),
        ("terms --gf 1/(1-x-x^49000000) --from 10^18 --count 3 --digits 5", "precision"),
        ("sum --gf 1/(1-x-x^49000000) --to 10^18", "more digits"),
        ("info --gf 1/(1-x-x^49000000) --at 10^18", "more digits"),
        ("info --gf 1/(1-x-x^49000000)", "of memory, and only"),
        ("info --charpoly x^49000000-x-1 --at 10^18", "more digits"),
        ("period --gf 1/(1-x-x^49000000)", "no period"),
        ("jump --charpoly x^49000000-x-1 --at 10^18", "more digits"),
    ] {
        let message = one_line_of_refusal(line);
        assert!(message.contains(cause), "{line}: {message}");
    }
}

#[test]
fn near_digits_of_a_huge_order_need_no_recurrence() {
    let digits = |question| capped(&format!("{question} --gf 1/(1-2x-x^49000000) --digits 3")).1;
    assert_eq!(digits("term --at 20"), "1.05e+6\n");
    assert_eq!(digits("sum --to 20"), "2.10e+6\n");
    assert_eq!(digits("terms --from 20 --count 2"), "1.05e+6\n2.10e+6\n");
}

#[test]
fn a_job_that_fits_still_runs() {
    let line = "term --gf 1/(1-x-x^200000) --at 10^6 --mod 998244353";
    assert_eq!(capped(line), (Some(0), run(line).stdout, String::new()));
}

#[test]
fn info_tells_the_size_and_the_memory() {
    let plan = run("info --signature 10 --init 1 --at 10^8 --json").json();
    let figure = |key: &str| plan[key].as_u64().unwrap();
    assert!(figure("digits").abs_diff(100_000_001) < 1000, "{plan}");
    assert!(figure("memory") > 41_000_000, "the answer alone has that many bytes: {plan}");
    assert!(run(&format!("info {PELL} --mod 7 --at 10^9 --json")).json()["digits"].is_null());
}
