//! SymPy: `rsolve(…, y(n), {y(0): 3})`, `series(…, x, 0, 30)`.

use super::program::{Custom, Form, Iteration, Kind, Language, Operator, Style, Tree};
use super::translation::bears;
use crate::Relation;

pub(super) const LANGUAGE: Language = Language {
    name: "SymPy",
    recognizes,
    claims: |_| false,
    customs: &[
        Custom::Python,
        Custom::Karr("Sum"),
        Custom::Karr("summation"),
        Custom::Karr("Product"),
        Custom::Karr("product"),
    ],
    style: Style::Methods,
    comments: &[("#", "\n")],
    prompts: &[(">>>", ""), ("...", ""), ("In [", ":"), ("Out[", "\n"), ("(Python", ")")],
    ignored: &["'", "\"", "\\", "sympy.", "sp.", "sym.", "sy.", "math."],
    operators: &[
        ("==", Operator::Compare(Relation::Equal)),
        ("=", Operator::Assign),
        (":", Operator::Arrow),
        ("|", Operator::Or),
        ("&", Operator::And),
        ("//", Operator::Quotient),
        ("%", Operator::Remainder),
    ],
    declarations: &["from", "import", "symbols", "Symbol", "Function", "var", "init_printing"],
    constants: &[("GoldenRatio", "((1 + sqrt(5))/2)")],
    forms: &[
        (&["rsolve"], Form::SolveWith),
        (&["linrec"], Form::LinearRecurrence),
        (&["series"], Form::SeriesAt),
        (&["coeff"], Form::Coefficient),
        (&["O", "Order"], Form::Order),
        (&["Sum", "summation"], Form::Sum),
        (&["Product", "product"], Form::Product),
        (&["Piecewise"], Form::Piecewise),
        (&["Eq"], Form::Operator(Operator::Compare(Relation::Equal))),
        (&["Ne"], Form::Operator(Operator::Compare(Relation::Unequal))),
        (&["Or"], Form::Operator(Operator::Or)),
        (&["And"], Form::Operator(Operator::And)),
        (&["Mod"], Form::Operator(Operator::Remainder)),
        (&["Rational", "Fraction"], Form::Operator(Operator::Divide)),
        (&["Pow", "pow"], Form::Operator(Operator::Power)),
        (&["comb"], Form::Function("binomial")),
        (
            &[
                "S", "Integer", "sympify", "simplify", "expand", "factor", "together", "apart",
                "doit", "removeO", "print", "pprint",
            ],
            Form::Same,
        ),
    ],
    iteration,
};

fn recognizes(text: &str) -> bool {
    let calls = ["rsolve(", "linrec(", "series(", "Eq(", "Rational(", "Piecewise(", "summation("];
    bears(text, &calls)
        || bears(text, &["Sum(", "Product(", "sympy", "symbols(", "Function(", ">>>", "in range("])
        || text.contains("**") && bears(text, &["//", "O(", "S(", "Mod("])
}

/// `body, (k, 0, n)`
fn iteration<'t>(arguments: &'t [Tree<'t>]) -> Option<Iteration<'t>> {
    let [body, Tree { kind: Kind::List(range), .. }] = arguments else { return None };
    let [variable, from, to] = &range[..] else { return None };
    Iteration::new(body, variable, Some(from), to)
}
