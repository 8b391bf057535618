//! `linrec limit`, `find` and `check`, and infinity as an index.

use serde_json::json;

use crate::support::{PELL, feed, run};

#[test]
fn limits_are_exact_or_refused_with_the_reason() {
    run("limit '3 + 1/2^n'").prints("3\n");
    assert_eq!(
        run(&format!("limit {PELL} --ratio --digits 5 --json")).json(),
        json!({"limit": "2.4142"})
    );
    run("limit 'x(n) = x(n-1)/2 + 1'").prints("2\n");
    run("limit 'x(n) = 2x(n-1) + 1'").is_bad_input("initial terms");
    run("limit 1/n!").is_unmet("constant coefficients");
    run("limit '(-1)^n'").is_unmet("period 2");
    run("limit 1/2^n --mod 7").is_bad_input("leave --mod out");
    for infinity in ["inf", "Infinity", "oo", "∞"] {
        run(&format!("sum 1/2^n --from -1 --to {infinity}")).prints("4\n");
    }
    run("sum 1/3^n --to inf --digits 3").prints("1.50\n");
    run("power --matrix '[0.9 0.5; 0.1 0.5]' --at inf --vector 100,20").prints_lines("100 20");
    run("power --matrix '[0 1; 1 0]' --at inf").is_unmet("period 2");
    run("power --matrix '[1 1; 1 0]' --at 100 --digits 2")
        .prints("5.7e+20 3.5e+20\n3.5e+20 2.2e+20\n");
}

#[test]
fn conditions_are_read_as_people_type_them() {
    let loan = "find 'B(k) = 1.005 B(k-1) - 300, B(0) = 20000' --where";
    for condition in ["B(k) <= 0", "0 ≥ B_k", "a(n) < 0", "B < 0", "B(k) < 0 < B(k-1)"] {
        run(&format!("{loan} '{condition}'")).prints("82\n");
    }
    for condition in ["a(n) mod 7 = 6", "a(n) % 7 == 6", "a(n) = 6 mod 7", "a(n) ≡ -1 (mod 7)"] {
        run(&format!("find 'Fibonacci(n)' --where '{condition}'")).prints("7\n");
    }
    run("find 'Fibonacci(n)' --where 'a(n) mod (10^9+7) = 0' --from 1").prints("1000000008\n");
    assert_eq!(run("find 'Lucas(n)' --where a(n)=0 --mod 5 --json").json(), json!({"index": null}));
    run("find n --where a(n)>0 --mod 5").is_bad_input("no order");
    run("find n --where a(n)").is_bad_input("no comparison");
    run("find n --where 'a(n) > b(n)'").is_bad_input("--where, column 8");
}

#[test]
fn check_proves_or_names_the_first_difference() {
    run(&format!("check {PELL} --against x/(1-2x-x^2)"))
        .prints("they agree for all n >= 0 (proved)\n");
    run("check n^5-n --against 0 --mod 30").prints("they agree for all n >= 0 (proved)\n");
    run("check --gf 1/(1-2x) --against 8,16,32 --offset 3").prints("they agree for n = 3 to 5\n");
    run("check n^2 --against n --to 1").prints("they agree for n = 0 to 1 (not proved beyond)\n");
    feed("check 'a(n) = -a(n-1), a(1) = 1' --against @-", "1\n-1\n1\n")
        .prints("they agree for n = 1 to 3\n");

    let differing = feed("check 2^n --against @- --json", "# regions\n2 4\n3 8\n4 16\n5 31\n");
    let object: serde_json::Value = serde_json::from_str(&differing.stdout).unwrap();
    assert_eq!(differing.status, Some(3));
    assert_eq!(
        (&object["first_difference"], &object["terms"]),
        (&json!("5"), &json!(["32", "31"]))
    );
    assert!(run(&format!("check {PELL} --against 1,2,5,12,29")).stderr.contains("at n = 1"));
}

#[test]
fn find_uses_no_term_before_the_first() {
    run("find n^2 --where a(n)<a(n-1)").prints("none\n");
}

#[test]
fn rules_of_any_kind_are_searched_and_checked() {
    let squaring = "'g(n) = g(n-1)^2 + 1, g(0) = 0'";
    run(&format!("find {squaring} --where g(n)>10^100")).prints("11\n");
    run(&format!("check {squaring} --against 0,1,2,5,26")).prints("they agree for n = 0 to 4\n");
    run("find n! --where a(n)>10^n").prints("25\n");
    run("find 'Fibonacci(n)' --where '|a(n+1)/a(n) - 1.618034| < 10^-6'").prints("16\n");
    let generator = "find 'x(n+1) = (1103515245 x(n) + 12345) mod 2^31, x(0) = 1' --where";
    run(&format!("{generator} x(n)=42")).prints("594033389\n");
    run(&format!("{generator} x(n)>2*10^9")).prints("5\n");
}
