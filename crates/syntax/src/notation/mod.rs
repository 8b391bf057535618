//! Other tools' notations, as layers in front of the one grammar.
//!
//! A text is first read as it stands. If its syntax is wrong, each notation whose marks the text bears
//! translates it into the grammar's spelling. The translation remembers where its pieces came from,
//! for the places of errors. Only a language that unmistakably claims a text comes first.

mod cases;
mod error;
mod latex;
mod maple;
mod mathematica;
mod maxima;
mod pari;
mod program;
mod sympy;
mod translation;

use error::Foreign;
use program::{Dialect, Language};
use translation::Translation;

use crate::grammar::attribution::without_attribution;
use crate::{Edition, Result, TextError, TextErrorKind};

const LANGUAGES: [&Language; 5] = [
    &mathematica::LANGUAGE,
    &sympy::LANGUAGE,
    &maple::LANGUAGE,
    &maxima::LANGUAGE,
    &pari::LANGUAGE,
];

/// What a text is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Rules and values, or a closed form.
    Formula,
    /// A generating function.
    Series,
    /// A polynomial, or another expression that defines nothing.
    Expression,
}

/// What `reader` makes of the text, or else of its translation.
pub fn read<T>(
    text: &str,
    goal: Goal,
    edition: Edition,
    reader: impl Fn(&str) -> Result<T>,
) -> Result<T> {
    let translated = || {
        let read = |found: Translation| reader(found.text()).map_err(|error| found.locate(error));
        translate(text, goal, edition).map(|translation| translation.and_then(read))
    };
    let is_claimed = edition != Edition::First && LANGUAGES.iter().any(|one| (one.claims)(text));
    // A text that only looks like a program may still be the grammar's own.
    let is_verdict = |error: &TextError| {
        error.kind() != TextErrorKind::Syntax || error.cause_as() == Some(&Foreign::Binomial)
    };
    let claimed = is_claimed.then(translated).flatten();
    claimed.filter(|read| read.as_ref().map_or_else(is_verdict, |_| true)).unwrap_or_else(|| {
        reader(text).or_else(|error| {
            (error.kind() == TextErrorKind::Syntax).then(translated).flatten().ok_or(error)?
        })
    })
}

/// Whether a formula lists its first terms and does not say what their indices are, as
/// Mathematica's `LinearRecurrence` does. It is read with 0 for the first, and the caller may give it
/// another.
///
/// ```
/// # use linrec_syntax::notation::leaves_offset_open;
/// assert!(leaves_offset_open("LinearRecurrence[{1, 1}, {2, 1}, 30]"));
/// assert!(!leaves_offset_open("a[0] = 1; a[n_] := 2 a[n - 1]"));
/// ```
pub fn leaves_offset_open(formula: &str) -> bool {
    translate(formula, Goal::Formula, Edition::default())
        .is_some_and(|found| found.is_ok_and(|t| t.is_offset_open))
}

/// `None` if the text bears no notation's marks.
fn translate(text: &str, goal: Goal, edition: Edition) -> Option<Result<Translation>> {
    let text = without_attribution(text);
    if latex::has_command(text) {
        return Some(latex::translate(text, goal, edition));
    }
    // Of the errors, the first from a language that parsed the text is likeliest to be apt, and
    // else the one that stands furthest.
    let (mut refusal, mut syntax_error) = (None, None);
    for language in LANGUAGES.into_iter().filter(|language| (language.recognizes)(text)) {
        let dialect = Dialect { language, edition };
        match program::parse(text, dialect) {
            Ok(statements) => match program::translate(text, statements, dialect, goal) {
                Ok(translation) => return Some(Ok(translation)),
                Err(error) if Foreign::may_be_other_language(&error) => {
                    refusal = refusal.or(Some(error))
                }
                Err(error) => return Some(Err(error)),
            },
            Err(error) => {
                let both = [Some(error), syntax_error].into_iter().flatten();
                syntax_error = both.max_by_key(|error| error.span().start);
            }
        }
    }
    let in_latex = || latex::has_delimiter(text).then(|| latex::translate(text, goal, edition));
    refusal.or(syntax_error).map(Err).or_else(in_latex)
}
