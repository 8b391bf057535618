//! PARI/GP: `Vec(… + O(x^40))`, `a(n) = if(n < 2, n, …)`.

use super::program::{Custom, Form, Iteration, Language, Operator, Style, Tree};
use super::translation::bears;
use crate::Relation;

pub(super) const LANGUAGE: Language = Language {
    name: "PARI/GP",
    recognizes,
    claims: |_| false,
    customs: &[
        Custom::Residues,
        Custom::EuclideanQuotients,
        Custom::TruthValues,
        Custom::ZeroOtherwise("if"),
    ],
    style: Style::Plain,
    comments: &[("\\\\", "\n"), ("/*", "*/")],
    prompts: &[("?", ""), ("gp >", ""), ("(PARI", ")")],
    ignored: &["'", "{", "}"],
    operators: &[
        ("==", Operator::Compare(Relation::Equal)),
        ("!=", Operator::Compare(Relation::Unequal)),
        ("=", Operator::Assign),
        ("->", Operator::Arrow),
        ("..", Operator::Range),
        ("\\", Operator::Quotient),
        ("%", Operator::Remainder),
    ],
    declarations: &["default"],
    constants: &[],
    forms: &[
        (&["Vec"], Form::SeriesTerms),
        (&["concat"], Form::Join),
        (&["vector"], Form::Table),
        (&["Ser", "taylor"], Form::SeriesTo),
        (&["polcoeff", "polcoef"], Form::Coefficient),
        (&["O"], Form::Order),
        (&["sum"], Form::Sum),
        (&["prod"], Form::Product),
        (&["if"], Form::If),
        // It makes a residue, whose powers and sums are reduced too.
        (&["Mod"], Form::Unread),
        (&["my", "local"], Form::Statements),
        (&["print", "simplify"], Form::Same),
    ],
    iteration,
};

fn recognizes(text: &str) -> bool {
    let divides = text.match_indices('\\').any(|(at, _)| {
        !text[..at].ends_with('\\')
            && text[at + 1..].trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
    });
    let starts_range = |(at, call): (usize, &str)| {
        text[at + call.len()..]
            .trim_start_matches(|c: char| c.is_alphabetic() || c == ' ')
            .starts_with('=')
    };
    divides
        || ["sum(", "prod("].iter().any(|call| text.match_indices(call).any(starts_range))
        || bears(text, &["Vec(", "Ser(", "O(", "polcoef", "vector(", "if(", "(PARI"])
        || text.contains("\\\\ _")
}

/// `k = 0, n, body`, the OEIS's `k = 0..n, body`, or `count, k, body` from 1.
fn iteration<'t>(arguments: &'t [Tree<'t>]) -> Option<Iteration<'t>> {
    match (arguments, arguments.first()?.operands(Operator::Assign)) {
        ([_, to, body], Some([variable, from])) => Iteration::new(body, variable, Some(from), to),
        ([_, body], Some([variable, range])) => {
            let [from, to] = range.operands(Operator::Range)?;
            Iteration::new(body, variable, Some(from), to)
        }
        ([count, variable, body], None) => Iteration::new(body, variable, None, count),
        _ => None,
    }
}
