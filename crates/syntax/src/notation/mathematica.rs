//! Mathematica: `RSolve[…]`, `a[n_] := a[n] = …`, `LinearRecurrence[…]`, `Series[…]`.

use super::program::{Custom, Form, Iteration, Kind, Language, Operator, Style, Tree};
use super::translation::bears;
use crate::Relation;

pub(super) const LANGUAGE: Language = Language {
    name: "Mathematica",
    recognizes,
    claims: |text| text.contains("Binomial["),
    customs: &[Custom::ZeroOtherwise("Piecewise"), Custom::ReflectedBinomials],
    style: Style::Brackets,
    comments: &[("(*", "*)")],
    prompts: &[("In[", ":="), ("Out[", "\n")],
    ignored: &[],
    operators: &[
        (":=", Operator::Assign),
        ("==", Operator::Compare(Relation::Equal)),
        ("!=", Operator::Compare(Relation::Unequal)),
        ("!!", Operator::DoubleFactorial),
        ("=", Operator::Assign),
        ("->", Operator::Arrow),
        ("/;", Operator::Provided),
        ("?", Operator::Provided),
        ("/@", Operator::Map),
        ("//", Operator::Afterwards),
        ("@", Operator::Apply),
    ],
    declarations: &["Clear", "ClearAll", "Remove", "Needs"],
    constants: &[("GoldenRatio", "((1 + sqrt(5))/2)")],
    forms: &[
        (&["RSolve", "RSolveValue", "RecurrenceTable"], Form::SolveOver),
        (&["LinearRecurrence"], Form::LinearRecurrence),
        (&["Join"], Form::Join),
        (&["Table"], Form::Table),
        (&["Array", "Map"], Form::Map),
        (&["Series"], Form::SeriesAt),
        (&["SeriesCoefficient"], Form::CoefficientAt),
        (&["Coefficient"], Form::Coefficient),
        (&["CoefficientList"], Form::Coefficients),
        (&["O"], Form::Order),
        (&["Sum"], Form::Sum),
        (&["Product"], Form::Product),
        (&["If", "Which"], Form::If),
        (&["Piecewise"], Form::Piecewise),
        (&["Quotient"], Form::Operator(Operator::Quotient)),
        (&["Mod"], Form::Operator(Operator::Remainder)),
        (&["Power"], Form::Operator(Operator::Power)),
        (&["LucasL"], Form::Function("Lucas")),
        (
            &[
                "Simplify",
                "FullSimplify",
                "Expand",
                "Factor",
                "Together",
                "Apart",
                "Normal",
                "Evaluate",
                "Flatten",
                "Print",
            ],
            Form::Same,
        ),
    ],
    iteration,
};

fn recognizes(text: &str) -> bool {
    let calls = LANGUAGE.forms.iter().flat_map(|(names, _)| *names).chain(&[
        "Fibonacci",
        "Binomial",
        "Factorial",
        "Factorial2",
        "Subfactorial",
        "Gamma",
        "Pochhammer",
        "CatalanNumber",
        "HarmonicNumber",
        "Floor",
        "Ceiling",
        "Sqrt",
    ]);
    calls.into_iter().any(|name| bears(text, &[&format!("{name}[")]))
        || bears(text, &["_]", "_Integer", "_?", "/;", "(*", "In[", "GoldenRatio"])
        || text.contains("==")
            && !bears(text, &["if("])
            && (text.contains("&&") || text.trim_start().starts_with('{'))
}

/// `body, {k, 0, n}`, or `body, {k, n}` from 1.
fn iteration<'t>(arguments: &'t [Tree<'t>]) -> Option<Iteration<'t>> {
    let [body, Tree { kind: Kind::List(range), .. }] = arguments else { return None };
    match &range[..] {
        [_, Tree { kind: Kind::List(_), .. }] => None,
        [variable, to] => Iteration::new(body, variable, None, to),
        [variable, from, to] => Iteration::new(body, variable, Some(from), to),
        _ => None,
    }
}
