//! `linrec term`.

use serde_json::json;

use crate::support::{PELL, feed, run};

#[test]
fn term_prints_a_line_for_each_index() {
    run(&format!("term {PELL} --at 10")).prints("2378\n");
    run(&format!("term {PELL} --at 7 --at -4 --at 0x2 --at 1e1")).prints_lines("169 -12 2 2378");
    let json = run(&format!("term {PELL} --at 3 --at 2^2 --json")).json();
    assert_eq!(json, json!({"indices": ["3", "4"], "terms": ["5", "12"]}));
}

#[test]
fn at_takes_a_list() {
    for (list, indices) in [
        ("7,3,50", "7 3 50"),
        ("100, 200, 300", "100 200 300"),
        ("0,100,200", "0 100 200"),
        ("5 -3", "5 -3"),
        ("5 - 3", "2"),
        ("10^3 +7", "1007"),
        ("[1e3; -2^4]", "1000 -16"),
        ("10^3 + 1, 2^64, 0x10", "1001 18446744073709551616 16"),
        ("10^3 2^4", "1000 16"),
    ] {
        run(&format!("term n --at '{list}'")).prints_lines(indices);
    }
    let json = run("term n --mod 1000 --at 4 --at '3, 7^(10^100) + 3, 5' --json").json();
    assert_eq!(json["terms"], json!(["4", "3", "4", "5"]));
    assert!(json["indices"][2].as_str().unwrap().starts_with("7^1000"));
    run("term 2^n --at '10, 100' --digits 2").prints_lines("1.0e+3 1.3e+30");
    // The layout speaks of the terms.
    run("term --signature 0,1 --init 01 --mod 2 --layout bits --at '10, 11'").prints_lines("0 1");
}

#[test]
fn at_takes_a_file() {
    for text in [
        "9\n-7\n9\n",
        "n\r\n9\r\n-7\r\n9\r\n",
        "# indices\n9, -7, 9",
        r#"{"indices": ["9", "-7", "9"]}"#,
    ] {
        feed("term n --at @-", text).prints_lines("9 -7 9");
    }
    feed("term n --at @- --column when", "who,when\nann,12\nbob,5\n").prints_lines("12 5");
    let many: String = (0..5000_u64).map(|k| format!("{}\n", k.pow(5))).collect();
    feed("term n --mod 2^64 --at @-", &many).prints(&many);
}

#[test]
fn at_refuses_what_may_be_no_list_of_indices() {
    for number in ["1,000", "7,000", "12,500", "-1,234,567", "1 000"] {
        run(&format!("term n --at '{number}'")).is_bad_input("thousands separators");
    }
    run("term n --at 12,500 --layout plain").prints_lines("12 500");
    run("term n --at '1, 2.5'").is_bad_input("whole number");
}
