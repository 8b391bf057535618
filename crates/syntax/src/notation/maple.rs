//! Maple: `rsolve({…}, f(n));`, `a := proc(n) … end:`, `series(…, x, 30)`.

use super::program::{Custom, Form, Iteration, Kind, Language, Operator, Style, Tree};
use super::translation::bears;
use crate::Relation;

pub(super) const LANGUAGE: Language = Language {
    name: "Maple",
    recognizes,
    claims: |text| {
        text.contains(":=") && text.contains("mod") && text.trim_end().ends_with([':', ';'])
    },
    customs: &[
        Custom::Residues,
        Custom::ZeroOtherwise("piecewise"),
        Custom::Karr("sum"),
        Custom::Karr("product"),
        Custom::ReflectedBinomials,
    ],
    style: Style::Keywords,
    comments: &[("#", "\n"), ("(*", "*)")],
    prompts: &[(">", "")],
    ignored: &["'", "`", "combinat:-", "gfun:-"],
    operators: &[
        (":=", Operator::Assign),
        ("≔", Operator::Assign),
        ("=", Operator::Compare(Relation::Equal)),
        ("->", Operator::Arrow),
        ("→", Operator::Arrow),
        ("..", Operator::Range),
        ("mod", Operator::LooseRemainder),
        (":", Operator::End),
    ],
    declarations: &["restart", "with"],
    constants: &[],
    forms: &[
        (&["rsolve"], Form::SolveWith),
        (&["seq"], Form::Table),
        (&["series", "taylor"], Form::SeriesTo),
        (&["coeff", "coeftayl"], Form::Coefficient),
        (&["seriestolist", "convert"], Form::Coefficients),
        (&["O"], Form::Order),
        (&["add", "sum"], Form::Sum),
        (&["mul", "product"], Form::Product),
        (&["if", "ifelse", "piecewise"], Form::If),
        (&["modp"], Form::Operator(Operator::Remainder)),
        (&["simplify", "expand", "factor", "normal", "print"], Form::Same),
    ],
    iteration,
};

fn recognizes(text: &str) -> bool {
    // SymPy's `series(f, x, 3)` has a centre where Maple's has an order.
    if bears(text, &["**", ".series", "sympy"]) && !text.contains(":=") {
        return false;
    }
    bears(
        text,
        &["rsolve(", "series(", "taylor(", "coeftayl(", "seq(", "proc(", "proc (", "combinat"],
    ) || text.contains(":=") && (text.contains("->") || text.trim_end().ends_with([':', ';']))
        || text.contains("..") && bears(text, &["add(", "sum(", "mul(", "product("])
        || text.trim_start().starts_with('{') && text.contains('=') && !text.contains(['_', '\\'])
}

/// `body, k = 0..n`
fn iteration<'t>(arguments: &'t [Tree<'t>]) -> Option<Iteration<'t>> {
    let [body, Tree { kind: Kind::Binary(Operator::Compare(Relation::Equal), sides), .. }] =
        arguments
    else {
        return None;
    };
    let [from, to] = sides[1].operands(Operator::Range)?;
    Iteration::new(body, &sides[0], Some(from), to)
}
