//! `linrec jump`.

use serde_json::json;

use crate::support::run;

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
fn jump_takes_any_form_of_rule() {
    for rule in ["--gf x/(1-2x-x^2)", "'a(n) = 2a(n-1) + a(n-2)'", "--guess 0,1,2,5,12"] {
        run(&format!("jump {rule} --at 5")).prints_lines("12 29");
    }
    for rule in ["'x(n+1) = 5x(n) + 3' --mod 16", "'x(n+1) = (5x(n) + 3) mod 16, x(0) = 1'"] {
        run(&format!("jump {rule} --at 3")).prints("2\n15\nmultiplier  13\nincrement   13\n");
    }
}
