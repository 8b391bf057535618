//! LaTeX: `$a_n = \frac{1}{2} a_{n-1}$`, `\begin{cases} … \end{cases}`.
//!
//! It is rewritten token by token, and the grammar judges the result. What is unknown stays as it
//! is, and is refused there.

mod commands;
mod groups;
mod phrases;
mod piecewise;
mod tokens;
mod translator;

use super::Goal;
use super::translation::Translation;
use crate::{Edition, Result};

/// Whether it has a command such as `\cdot`. PARI's `n\2` and its comments after `\\` are none.
pub(super) fn has_command(text: &str) -> bool {
    text.match_indices('\\').any(|(at, _)| {
        let name = &text.as_bytes()[at + 1..];
        !text[..at].ends_with('\\')
            && name.get(..2).is_some_and(|n| n.iter().all(u8::is_ascii_alphabetic))
    })
}

pub(super) fn has_delimiter(text: &str) -> bool {
    text.contains(['$', '\\']) || text.contains(['&', '~', '{']) && text.contains('_')
}

pub(super) fn translate(text: &str, goal: Goal, edition: Edition) -> Result<Translation> {
    let tokens = tokens::tokenize(text)?;
    let mut translator = translator::Translator::new(text, &tokens, goal, edition);
    translator.run(&tokens)?;
    Ok(translator.output)
}
