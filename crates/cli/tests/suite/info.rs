//! `linrec info`.

use serde_json::json;

use crate::support::{PELL, run};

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
fn what_info_prints_for_people_reads_back() {
    for (given, written) in [
        ("--signature 1,1,-1 --init 1,1,2", "1/((1-x)(1-x^2))"),
        ("n^2", "x(1+x)/(1-x)^3"),
        ("--gf 1/(2-x)", "(1/2)/(1-x/2)"),
        ("--signature 0,-3/4 --init -2,0 --offset 2", "-2x^2/(1+3x^2/4)"),
        ("--gf 1/(1-x-x^2)^2 --mod 5", "1/(1+4x+4x^2)^2"),
    ] {
        assert!(
            run(&format!("info {given}")).stdout.contains(&format!("  {written}\n")),
            "{given}"
        );
        let modulus = given.find("--mod").map_or("", |place| &given[place..]);
        let check = run(&format!(
            "check --gf {written} --against '{}' {modulus}",
            run(&format!("info {given} --json")).json()["generating_function"].as_str().unwrap()
        ));
        check.prints("they agree for all n >= 0 (proved)\n");
    }
}

#[test]
fn stability_is_that_of_the_rule_without_its_forcing_term() {
    let stable = |given: &str| run(&format!("info {given} --json")).json()["stable"].clone();
    assert_eq!(stable("'x(n) = x(n-1)/2 + n, x(0) = 1'"), true);
    assert_eq!(stable("'x(n) = x(n-1)/2 + 1'"), true);
    assert_eq!(stable("--signature 1,-1"), false);
    assert_eq!(stable("--signature 1,-1 --mod 7"), json!(null));
}

#[test]
fn many_indices_of_repeated_factors_are_tangled() {
    let indices: Vec<_> = (1..300_u64).map(|k| k.pow(7).to_string()).collect();
    let line =
        format!("info --gf 1/(1-x-x^2)^1000 --mod 998244353 --json --at {}", indices.join(","));
    assert_eq!(run(&line).json()["method"], "tangle");
}
