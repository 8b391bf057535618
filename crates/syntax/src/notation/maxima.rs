//! Maxima: `u[0]: 3$ u[n] := …$`, `solve_rec(…)`, `taylor(…, x, 0, 30)`.

use super::program::{Custom, Form, Iteration, Language, Operator, Style, Tree};
use super::translation::bears;
use crate::Relation;

pub(super) const LANGUAGE: Language = Language {
    name: "Maxima",
    recognizes,
    claims: |_| false,
    customs: &[Custom::ReflectedBinomials],
    style: Style::Keywords,
    comments: &[("/*", "*/")],
    prompts: &[("(%i", ")"), ("(%o", "\n"), ("(Maxima", ")")],
    ignored: &["'", "\""],
    operators: &[
        (":=", Operator::Assign),
        (":", Operator::Assign),
        ("=", Operator::Compare(Relation::Equal)),
        ("!!", Operator::DoubleFactorial),
        ("$", Operator::End),
    ],
    declarations: &["load", "kill"],
    constants: &[("%phi", "((1 + sqrt(5))/2)"), ("%pi", "pi"), ("%i", "I")],
    forms: &[
        (&["solve_rec"], Form::SolveWith),
        (&["makelist", "create_list"], Form::Table),
        (&["taylor", "powerseries"], Form::SeriesAt),
        (&["coeff", "ratcoef"], Form::Coefficient),
        (&["sum"], Form::Sum),
        (&["product"], Form::Product),
        (&["fib"], Form::Function("Fibonacci")),
        (&["double_factorial"], Form::Function("factorial2")),
        (&["harmonic_number"], Form::Function("harmonic")),
        (&["mod"], Form::Operator(Operator::Remainder)),
        (&["entier"], Form::Function("floor")),
        (&["ratsimp", "expand", "factor", "radcan", "print"], Form::Same),
    ],
    iteration,
};

fn recognizes(text: &str) -> bool {
    // A dollar that opens LaTeX stands before its formula, and one that ends a statement after it.
    let ends_statement = text.split_once('$').is_some_and(|(before, after)| {
        before.contains([':', '('])
            && !before.trim_end().ends_with([':', ',', '.'])
            && !after.starts_with(['$', '\\'])
            && !text.contains("_{")
            && (!before.ends_with(char::is_whitespace) || !after.starts_with(char::is_alphanumeric))
    });
    ends_statement
        || bears(
            text,
            &[
                "solve_rec(",
                "makelist(",
                "taylor(",
                "powerseries(",
                "(%i",
                "%phi",
                "(Maxima)",
                "double_factorial(",
                "harmonic_number(",
            ],
        )
        || text.contains(":=") && bears(text, &["]:", "] :", "then ", "sum("])
}

/// `body, k, 0, n`, or `body, k, n` from 1.
fn iteration<'t>(arguments: &'t [Tree<'t>]) -> Option<Iteration<'t>> {
    match arguments {
        [body, variable, to] if to.items().is_none() => Iteration::new(body, variable, None, to),
        [body, variable, from, to] => Iteration::new(body, variable, Some(from), to),
        _ => None,
    }
}
