//! The notations of LaTeX and of computer algebra systems.

use linrec::limits::MAX_NESTING;
use linrec::text::TextErrorKind::{Limit, Syntax, Unsupported};

use crate::support::{assert_refused, exact};

/// Asserts that each text gives the terms in `expected`, which spaces part, from the index 0.
#[track_caller]
fn assert_all(is_series: bool, expected: &str, texts: &[&str]) {
    let mut failures = String::new();
    for text in texts {
        let read =
            if is_series { exact().generating_function(text) } else { exact().formula(text) };
        let found = read.map(|sequence| {
            let terms = (0..expected.split(' ').count()).map(|n| sequence.term(n));
            let texts = terms.map(|term| term.map_or("?".to_owned(), |term| term.to_string()));
            texts.collect::<Vec<_>>().join(" ")
        });
        if found.as_deref() != Ok(expected) {
            failures += &format!("{text}\n    {found:?}\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

const PELL: &str = "0 1 2 5 12 29";

#[test]
fn rules_in_latex() {
    assert_all(
        false,
        PELL,
        &[
            r"$a_n = 2a_{n-1} + a_{n-2}$ with $a_0 = 0$ and $a_1 = 1$.",
            r"\[ P_{n+2} = 2 \times P_{n+1} + P_n \quad (n \ge 0) \] \(P_0=0,\; P_1=1\)",
            r"$$x_n = 2\,x_{n-1} + x_{n-2} \qquad (3)$$ $x_0 = 0$ $x_1 = 1$",
            r"a_0 = 0 \quad a_1 = 1 \quad a_n = 2a_{n-1} + a_{n-2}, \quad n = 2, 3, \ldots",
            r"Let $\{a_n\}$ be the sequence defined by $a_0=0, a_1=1$ and $a_{n}=2a_{n-1}+a_{n-2}$ for all integers $n \geq 2$.",
            r"Solve the recurrence relation $\frac{a_{n+1} - a_{n-1}}{2} = a_n$, $a_0=0$, $a_1=1$, $\forall n \in \mathbb{N}$",
            r"\begin{align*} a_0 &= 0 & a_1 &= 1 \\[4pt] a_n &= 2a_{n-1} \\ &\quad + a_{n-2} \tag{1} \end{align*}",
            r"\left\{ \begin{array}{rcl} u_0 &=& 0 \\ u_1 &=& 1 \\ u_{n+2} &=& 2u_{n+1} + u_n \end{array} \right.",
            r"P(n) = \begin{cases} 0 & \text{if } n = 0, \\ 1 & \text{if $n = 1$,} \\ 2P(n-1) + P(n-2) & \text{otherwise.} \end{cases}",
            r"$$a_k = \left\{\begin{array}{ll} 2a_{k-1} + a_{k-2}, & k > 1 \\ k, & 0 \le k \le 1 \end{array}\right.$$",
            r"a_n = \begin{cases} n & n = 0, 1 \\ a_{n-1} + \sum\limits_{k=1}^{2} a_{n-k} & n \geq 2 \\ \end{cases}",
            r"{a_n} = 2{a_{n - 1}} + {a_{n - 2}},\,{a_0} = 0,\,{a_1} = 1",
            r"\alpha_n = 2\alpha_{n-1} + \alpha_{n-2},\ \alpha_0 = 0,\ \alpha_1 = 1",
            r"\frac{\left(1+\sqrt2\right)^n - {(1-\sqrt{2})}^n}{2\sqrt{2}}",
            r"$$x_{n+1} = x_n + y_n$$ $$y_{n+1} = 2x_n + y_n$$ with $x_0 = 0$ and $y_0 = 1$",
        ],
    );
}

#[test]
fn expressions_in_latex() {
    assert_all(
        false,
        "0 1 3 6 10",
        &[
            r"\binom{n+1}{2}",
            r"{n+1 \choose 2}",
            r"{n^2 + n \over 2}",
            r"\frac12 n(n+1)",
            r"$T_n = \sum_{k=0}^n k$",
            r"\sum_{1 \le k \le n} k",
            r"\left\lfloor \dfrac{(2n+1)^2}{8} \right\rfloor",
            r"\frac{1\,000 n (n+1)}{2{,}000}",
        ],
    );
    assert_all(false, "0 2 8 24", &[r"$n2^n$", r"$2^nn$", r"n \cdot 2^{n}"]);
    assert_all(
        false,
        "? 1 3 7",
        &[r"T(n) = \begin{cases} 1 & n = 1 \\ 2T(n-1) + 1 & \text{else} \end{cases}"],
    );
    assert_all(false, "1 0 -1 0", &[r"\cos\frac{n\pi}{2}", r"\cos{\frac{\pi n}{2}}"]);
    assert_all(false, "1 1 0 -2", &[r"\frac{(1+i)^n + (1-i)^n}{2}"]);
    assert_all(
        false,
        "1 6 7 4",
        &[
            r"x_{n+1} \equiv 5x_n + 1 \pmod{8}, x_0 = 1",
            r"x_0 = 1, x_{n+1} \equiv 5x_n + 1 \mod 2^3",
        ],
    );
}

#[test]
fn rules_in_programs() {
    assert_all(
        false,
        PELL,
        &[
            "RSolve[{a[n] == 2 a[n - 1] + a[n - 2], a[0] == 0, a[1] == 1}, a[n], n] // Simplify",
            "In[3]:= RSolveValue[a[n + 2] == 2a[n + 1] + a[n] && a[0] == 0 && a[1] == 1, a, n]",
            "RecurrenceTable[{x[0] == 0, y[0] == 1, y[n + 1] == 2 x[n] + y[n], x[n + 1] == x[n] + y[n]}, {x, y}, {n, 0, 9}]",
            "Clear[f]; c = 2\nf[0] = 0; f[1] = 1\nf[n_Integer] := f[n] = c f[n - 1] + f[n - 2] (* Pell *)\nf /@ Range[0, 9]",
            "a[n_] := If[n < 2, n, 2 a[n - 1] + a[n - 2]]; Table[a[k], {k, 0, 20}]",
            "a[n_] := 2 a[n - 1] + a[n - 2]; a[n_ /; n <= 1] := n; Array[a, 9, 0]",
            "a[n_] := Piecewise[{{0, n == 0}, {1, n == 1}}, 2 a[n - 1] + a[n - 2]]",
            "LinearRecurrence[{2, 1}, {0, 1}, {3, 9}] (* _A. Name_, Jan 02 2003 *)",
            "Join[{0}, LinearRecurrence[{2, 1}, {1, 2}, 30]]",
            "Table[Simplify[((1 + Sqrt[2])^n - (1 - Sqrt[2])^n)/(2 Sqrt[2])], {n, 0, 30}]",
            "rsolve(y(n+2) - 2*y(n+1) - y(n), y(n), [0, 1])",
            "import sympy as sp\nn = sp.symbols('n', integer=True)\ny = sp.Function('y')\n\
         f = sp.Eq(y(n), 2*y(n-1) + y(n-2))\nprint(sp.rsolve(f, y(n), init={y(0): 0, y(1): 1}))",
            ">>> rsolve(Rational(1, 2)*(y(n+2) - y(n)) - y(n+1), y(n), {0: 0, 1: S(1)}).simplify()",
            "> restart; eq := f(n) = 2*f(n-1) + f(n-2):\n> rsolve({eq, f(0) = 0, f(1) = 1}, {f}, 'makeproc');",
            "{f(n) = 2f(n-1) + f(n-2), f(0) = 0, f(1) = 1}",
            "a := proc(n) option remember; if n = 0 then 0; elif n = 1 then 1; else 2*a(n-1) + a(n-2); end if; end proc:\nseq(a(n), n = 0..30);",
            "a:= n-> `if`(n<2, n, 2*a(n-1)+a(n-2)): seq(a(n), n=0..9); # Pell",
            "c: 2; u[0]: 0; u[1]: 1; u[n] := c*u[n-1] + u[n-2];",
            "u[0]: 0$ u[1]: 1$ u[n] := 2*u[n-1] + u[n-2]$ makelist(u[n], n, 0, 9);",
            "(%i1) load(\"solve_rec\")$\n(%i2) solve_rec(a[n] = 2*a[n-1] + a[n-2], a[n], a[0] = 0, a[1] = 1);",
            "a(n) := if n < 2 then n else 2*a(n-1) + a(n-2)$ /* Pell */",
            "(PARI) {a(n) = if(n < 2, n, 2*a(n-1) + a(n-2))}; \\\\ Pell",
            "a(n) = if(n == 0, 0, if(n < 3, [1, 2][n], 2*a(n-1) + a(n-2)))",
        ],
    );
}

#[test]
fn each_language_keeps_its_precedence() {
    assert_all(false, "0 1/2 1 3/2", &["Table[1/2n, {n, 9}]", "a[n_] := 2^-1 n"]);
    assert_all(false, "1 2 1 2", &["vector(9, n, n % 2 + 1)", "seq(1 + (n + 2 mod 2), n = 0..9);"]);
    assert_all(
        false,
        "0 0 3 3",
        &["a(n) = n\\2*3", "[n//2*3 for n in range(9)]", "Table[3 Quotient[n, 2], {n, 9}]"],
    );
    assert_all(
        false,
        "0 1 4 9",
        &[
            "Sum[2 k - 1, {k, n}]",
            "Sum(2*k - 1, (k, 1, n)).doit()",
            "a := n -> add(2*k - 1, k = 1..n);",
            "makelist(sum(2*k - 1, k, 1, n), n, 0, 9)",
            "a(n) = sum(k = 1, n, 2*k - 1)",
            "b[0] = 0; b[n_] := b[n - 1] + 1; Table[b[n]^2, {n, 0, 9}]",
        ],
    );
}

#[test]
fn generating_functions() {
    assert_all(
        true,
        PELL,
        &[
            r"$$G(z) = \sum_{n \ge 0} a_n z^n = \frac{z}{1 - 2z - z^2}$$",
            r"x\left(1 - 2x - x^{2}\right)^{-1}",
            "CoefficientList[Series[x/(1 - 2 x - x^2), {x, 0, 40}], x]",
            "nn = 30; f[t_] := t/(1 - 2 t - t^2); CoefficientList[Normal@Series[f[z], {z, 0, nn}], z]",
            "Table[SeriesCoefficient[x/(1 - 2 x - x^2), {x, 0, n}], {n, 0, 9}]",
            "CoefficientList[x/(1 - 2 x - x^2) + O[x]^30, x]",
            "series(x/(1 - 2*x - x**2), x, 0, 10).removeO()",
            "(q/(1 - 2*q - q**2)).series(q, n=10)",
            "g := x/(1-2*x-x^2): seq(coeff(series(g, x = 0, n+1), x, n), n = 0..30);",
            "taylor(x/(1-2*x-x^2), x, 0, 10);",
            "concat(0, Vec(x/(1-2*x-x^2) + O(x^40))) \\\\ _A. Name_, Jan 02 2003",
            "my(N=66, x='x+O('x^N)); Vec(x/(1-2*x-x^2))",
            "a(n) = polcoeff(x/(1-2*x-x^2) + x*O(x^n), n)",
        ],
    );
    assert_all(
        true,
        "1 1 2 3 4 5",
        &[
            r"\prod_{k=1}^{3} \frac{1}{1-x^k}",
            "Series[Product[1/(1 - x^k), {k, 3}], {x, 0, 9}]",
            "Vec(1/prod(k=1, 3, 1-x^k) + O(x^9))",
        ],
    );
}

#[test]
fn errors_point_into_the_pasted_text() {
    assert_refused(
        |text| exact().formula(text),
        Unsupported,
        &[
            r"$a_0 = 1$, $a_n = 1 + «n \cdot a_{n-1}»$",
            "RSolve[{a[0] == 1, a[n] == 1 + «n a[n - 1]»}, a[n], n]",
            "rsolve(y(n+1) - «y(n)**2», y(n), [2])",
        ],
    );
    assert_refused(
        |text| exact().formula(text),
        Syntax,
        &[
            r"$a_n = «\log» n$",
            r"$2^«10» n$",
            r"n + 2«\frac{1}{2}»",
            r"$2«{n+1}»$",
            r"$a_0 = 1, a_n = 2a_{n-1}\;«(2)»$",
            r"\frac«{»n",
            "«Table[n^2, {n, 0, 9, 2}]»",
            "«a[n_]» := If[n < 5, n]",
            "a[n_] := 1; «a[n_]» := 2",
            "Table[«Round[n/2]», {n, 9}]",
            "RSolve[{a[n] == a[n - 1], a[0] == 1}, «b[n]», n]",
            "LinearRecurrence[{1, 1}, «{1}», 9]",
            "«CoefficientList[Series[1/(1 - x), {x, 0, 9}], x]»",
            "u[0]: 3$ u[n] := 2*«$»",
            "vector(9, n, n«!!»)",
            "a(n) = sum(k=0, n, 2^«{k+1}»)",
            "vector(9, n, «Mod(2, 7)»^n)",
            r"\lfloor n/3 «\rceil»",
            r"«\sin \frac{\pi}{2} n»",
        ],
    );
    assert_refused(
        |text| exact().generating_function(text),
        Syntax,
        &[
            "Series[1/(2 - x), {x, «1», 9}]",
            "«1 + x + 2*x^2 + O(x^3)»",
            "series(1/(2 - x), x, «1», 9)",
            "series(1/(2 - x**2), x, «5»)",
            "Vec((1/(1-x))«'» + O(x^9))",
            "«Vec((1 + 2*x)^3)»",
            "«concat(1, Vec(1/(1-x) + O(x^9)))»",
            "seq(«coeff(series(1/(1-x), x, 99), x, 2*n)», n = 0..9);",
            "«LinearRecurrence[{1}, {1}, 9]»",
        ],
    );
}

#[test]
fn depth_and_growth_are_limited() {
    let nested = |opening: &str, closing: &str, depth| {
        format!("{}n{}", opening.repeat(depth), closing.repeat(depth))
    };
    assert_all(false, "0 1 2", &[&format!("$n{}$", r"\quad (1) \\".repeat(20_000))]);
    let doubling: String = (0..60).map(|k| format!("v{} = v{k} + v{k}; ", k + 1)).collect();
    for text in [
        nested(r"\frac{1}{", "}", 10 * MAX_NESTING),
        nested("Simplify[", "]", 10 * MAX_NESTING),
        format!("vector(9, n, n{})", " % 2".repeat(10 * MAX_NESTING)),
        "p = q; q = p; Table[p, {n, 9}]".to_owned(),
        doubling + "v0 = n; Table[v60, {n, 9}]",
    ] {
        assert_eq!(exact().formula(&text).unwrap_err().kind(), Limit, "{text}");
    }
    assert_all(false, "0 1 2", &[&nested(r"\frac{", "}{1}", 100), &nested("Simplify[", "]", 250)]);
}
