//! `linrec guess`.

use serde_json::json;

use crate::support::run;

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
    run("term --guess 1,2,4,8 --mod 10 --at 5").prints("2\n");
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
