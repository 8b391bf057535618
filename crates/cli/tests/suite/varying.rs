//! Coefficients that depend on n.

use serde_json::json;

use crate::support::run;

const MOTZKIN: &str = "'(n+2)*M(n) = (2n+1)*M(n-1) + (3n-3)*M(n-2)' --init 1,1";

#[test]
fn every_notation_reaches_a_far_term() {
    for text in [
        r"'\frac{1}{n+1}\binom{2n}{n}'",
        r"'\prod_{k=2}^{n} \frac{n+k}{k}'",
        "'C(2n,n) - C(2n,n-1)'",
        "'Table[CatalanNumber[n], {n, 0, 30}]'",
        "'4^n Pochhammer[1/2, n]/Gamma[n + 2]'",
        "'2^n (2n-1)!!/(n+1)!'",
        "'rsolve((n+2)*y(n+1) - (4*n+2)*y(n), y(n), {y(0): 1})'",
        "'a := n -> mul(4*k - 2, k = 1..n)/GAMMA(n+2):'",
        "'c[0]: 1$ c[n] := (4*n-2)/(n+1)*c[n-1]$'",
        "'a(n) = prod(k=1, n, (4*k-2)/(k+1))'",
        "'D-finite with recurrence -(n+1)*a(n) +2*(2*n-1)*a(n-1)=0.' --init 1",
        "--gf 'G.f.: 2/(1 + sqrt(1 - 4*x)).'",
        "--gf 'CoefficientList[Series[(1 - Sqrt[1 - 4 x])/(2 x), {x, 0, 30}], x]'",
        "--gf 'Vec((1 - sqrt(1 - 4*x + O(x^40)))/(2*x))'",
        r"--gf '\frac{1 - \sqrt{1 - 4x}}{2x}'",
    ] {
        run(&format!("term {text} --at 5 --at 1000001707 --mod 10^9+7"))
            .prints_lines("42 601445295");
    }
}

#[test]
fn a_residue_is_the_exact_term_reduced() {
    run(&format!("terms {MOTZKIN} --from 1697 --count 4 --mod 7")).prints_lines("2 1 4 4");
    run(&format!("term {MOTZKIN} --at 1700 --mod 7 --ext t^2+1")).prints("4\n");
    run("term 'harmonic(n)' --at 8 --mod 3").prints("2\n");
    run("terms 'harmonic(n)' --count 5 --mod 3").is_unmet("index 3 has no residue");
}

#[test]
fn indices_before_the_first_and_towers() {
    run("term 'a(n) = (n + 1/2)*a(n-1), a(0) = 1' --at -2").prints("-4\n");
    run("term 'a(n) = n*a(n-1), a(0) = 1' --at -1").is_unmet("index -1");
    run("term 'binomial(2n, n)/(2n+1)' --at 2 --at -1").prints_lines("6/5 0");
    run("term '(n+2)/(n+1)' --at 10^30 --mod 7").prints("5\n");
    run("term '1/(n+1)' --at 10^30 --digits 2").prints("1.0e-30\n");
    run("term 'subfactorial(n)' --at '10^(10^50) + 6' --mod 1000").prints("265\n");
    run("sum 'n!' --to '2^(2^99)' --mod 100").prints("14\n");
    run("term '1/n!' --at '2^(2^99)' --mod 101").is_unmet("shares no factor");
}

#[test]
fn other_questions_answer_or_say_what_they_need() {
    run(&format!("term {MOTZKIN} --of 'M(2n+1)/n!' --at 2")).prints("21/2\n");
    run(&format!("term {MOTZKIN} --at 10 --algorithm naive")).prints("2188\n");
    run(&format!("term {MOTZKIN} --at 10 --algorithm tangle")).is_unmet("constant coefficients");
    run(&format!("period {MOTZKIN} --mod 7")).is_unmet("constant coefficients");
    run("check 'Sum_{k=0..n} k*k!' --against '(n+1)! - 1'")
        .prints("they agree for all n >= 0 (proved)\n");
    run("term --gf '(1 + sqrt(1 - 4x))/(2x)' --at 1").is_bad_input("pole");
    run("term --gf 'sqrt(2 - x)' --at 1").is_bad_input("rational coefficients");
}

#[test]
fn info_has_the_rule_and_its_singular_indices() {
    let info =
        run("info '(n - 7)*b(n) = b(n-1) - n^2*b(n-2), b(0) = 1, b(1) = 2' --at 5 --json").json();
    let found =
        ["kind", "signature", "rule", "order", "degree", "singular", "last"].map(|key| &info[key]);
    assert_eq!(
        json!(found),
        json!(["varying", null, "(n-7)*a(n) = a(n-1) - n^2*a(n-2)", 2, 2, ["7"], "6"])
    );
    assert!(info["method"].is_string());
}
