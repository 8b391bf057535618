//! Each command's output, plain and as JSON.

use std::io::{BufRead, BufReader};

use serde_json::json;

use crate::support::{Folder, run};

const PELL: &str = "--signature 2,1 --init 0,1";

#[test]
fn term_prints_a_line_for_each_index() {
    run(&format!("term {PELL} --at 10")).prints("2378\n");
    run(&format!("term {PELL} --at 7 --at -4 --at 0x2 --at 1e1")).prints_lines("169 -12 2 2378");
    let json = run(&format!("term {PELL} --at 3 --at 2^2 --json")).json();
    assert_eq!(json, json!({"indices": ["3", "4"], "terms": ["5", "12"]}));
}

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
fn a_closed_pipe_ends_an_endless_run_quietly() {
    let folder = Folder::new();
    let mut child =
        folder.command(&format!("terms {PELL} --count 10^30 --mod 97")).spawn().unwrap();
    let first_line = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(first_line.unwrap().unwrap(), "0");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let (folder, full) = (Folder::new(), std::fs::File::create("/dev/full").unwrap());
    let output = folder.command(&format!("term {PELL} --at 5")).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(output.stderr.starts_with(b"error: cannot write"));
}

#[test]
fn sum_includes_both_ends() {
    let sum = |options| run(&format!("sum {PELL} {options}"));
    sum("--to 4").prints("20\n");
    sum("--from 3 --to 3").prints("5\n");
    sum("--from -2 --to 1").prints("0\n");
    sum("--from 3 --to 2").prints("0\n");
    sum("--from 3 --to 1").is_bad_input("--to");
    assert_eq!(sum("--from 2 --to 4 --json").json(), json!({"from": "2", "to": "4", "sum": "19"}));
}

#[test]
fn guess_counts_the_spare_terms() {
    let guess = |list| {
        let json = run(&format!("guess {list} --json")).json();
        json!([json["order"], json["signature"], json["spare"]])
    };
    assert_eq!(guess("0,1,2,5,12,29"), json!([2, ["2", "1"], 2]));
    assert_eq!(guess("8,4,2,1"), json!([1, ["1/2"], 2]));
    assert_eq!(guess("7,1,3,9,27"), json!([2, ["3", "0"], 1]));
    assert_eq!(guess("0,0,0"), json!([0, [], 3]));
    assert_eq!(guess("0,0,3")[2], -3);
    assert_eq!(guess("1,6,1,6 --mod 7"), json!([1, ["6"], 2]));
    assert!(run("guess 1,2,4,8 --offset 5").stdout.contains("a(n) = 2*a(n-1), a(5) = 1"));
    run("guess 1,2,4,8 --mod 10").is_unmet("prime");
    run("guess []").is_bad_input("no terms");
}

#[test]
fn the_formula_of_a_guess_gives_the_terms_back() {
    for (list, ring) in [
        ("7,1,-3,9,-27,81", ""),
        ("1/2,1,5/4,11/8,23/16", ""),
        ("0,0", ""),
        ("4,5,0,0,0", ""),
        ("1,t+1,2*t,2*t+1", "--mod 3 --ext t^2+1"),
    ] {
        let json = run(&format!("guess {list} --offset -1 --json {ring}")).json();
        let formula = json["formula"].as_str().unwrap();
        let count = list.split(',').count();
        let line = format!("terms '{formula}' --from -1 --count {count} --format list {ring}");
        assert_eq!(run(&line).stdout, list.replace(',', ", ") + "\n", "{line}");
    }
}

#[test]
fn info_describes_the_sequence_and_the_plan() {
    let json = run("info --charpoly (x-1)^2*(x-2) --init 0,0,1 --json").json();
    assert_eq!(json["order"], 3);
    assert_eq!(json["signature"], json!(["4", "-5", "2"]));
    assert_eq!(
        json["squarefree"],
        json!([{"factor": "x-2", "multiplicity": 1}, {"factor": "x-1", "multiplicity": 2}])
    );
    let generating_function = json["generating_function"].as_str().unwrap();
    run(&format!("terms --gf '{generating_function}' --count 5")).prints_lines("0 0 1 4 11");

    let json = run(&format!("info {PELL} --mod 10 --at 10^9 --algorithm fiduccia --json")).json();
    assert_eq!((&json["method"], &json["squarefree"]), (&json!("fiduccia"), &json!(null)));
    assert!(run(&format!("info {PELL} --mod 7 --at 10^9")).stdout.contains("method"));
}

#[test]
fn the_generating_function_keeps_the_offset() {
    for offset in [0, 1, 3] {
        let json = run(&format!("info --signature 2 --init 3 --offset {offset} --json")).json();
        let generating_function = json["generating_function"].as_str().unwrap();
        run(&format!("term --gf '{generating_function}' --at 4"))
            .prints(&format!("{}\n", 48 >> offset));
    }
}

#[test]
fn jump_prints_every_coefficient() {
    run("jump --signature 2,1 --at 5").prints_lines("12 29");
    run("jump --charpoly x^3-2 --at 3").prints_lines("2 0 0");
    run("jump --signature 2 --at -3").prints("1/8\n");
    run("jump --charpoly 0x13 --at 7 --mod 2 --hex").prints("0xb\n");
    run("jump --charpoly x^70+1 --at 10^3*70+68 --mod 2 --hex").prints("0x100000000000000000\n");
    run("jump --charpoly x^2 --at 5 --mod 2 --hex").prints("0x0\n");
    let json = run("jump --signature 2,1 --at 5 --json").json();
    assert_eq!(json, json!({"index": "5", "coefficients": ["12", "29"]}));
    let json = run("jump --charpoly 0x13 --at 7 --mod 2 --hex --json").json();
    assert_eq!(json, json!({"index": "7", "hex": "0xb"}));
    run("jump --signature 1,1 --at 5 --mod 3 --hex").is_bad_input("--mod 2");
    run("jump --at 5").is_bad_input("--charpoly");
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    for command in ["", "term", "terms", "sum", "guess", "info", "jump", "judge", "completions"] {
        let help = run(&format!("{command} --help"));
        assert_eq!(help.status, Some(0));
        assert!(help.stdout.contains(&format!("Examples:\n  linrec {command}")), "{help:?}");
        let examples = help.stdout.lines().filter_map(|line| line.strip_prefix("  linrec "));
        for example in examples.filter(|example| !example.contains(['@', '<', '>'])) {
            assert_eq!(run(example).status, Some(0), "{example}");
        }
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(run(&format!("completions {shell}")).stdout.contains("signature"));
    }
    run("-V").prints(concat!("linrec ", env!("CARGO_PKG_VERSION"), "\n"));
    run("").is_bad_input("Usage");
}
