//! What the languages of computer algebra have in common.
//!
//! A [`Language`] is a table of spellings. With it, a text is parsed by that language's own rules
//! of precedence, and then written out with brackets wherever the grammar could read otherwise.

mod choices;
mod clauses;
mod conditions;
mod definitions;
mod estimates;
mod expressions;
mod folds;
mod language;
mod lexer;
mod operands;
mod parser;
mod series;
mod statements;
mod tree;
mod writer;

pub(super) use language::{Custom, Dialect, Form, Iteration, Language, Style};
pub(super) use parser::parse;
use statements::Program;
pub(super) use tree::{Kind, Operator, Tree};
use writer::Writer;

use super::Goal;
use super::error::Foreign;
use super::translation::Translation;
use crate::Result;

pub(super) fn translate<'t>(
    text: &'t str,
    statements: Vec<Tree<'t>>,
    dialect: Dialect,
    goal: Goal,
) -> Result<Translation> {
    let program = Program::new(statements, dialect, text)?;
    let mut writer = Writer::new(&program, goal);
    match goal {
        Goal::Formula => writer.formula(),
        Goal::Series => writer.series(),
        Goal::Expression => {
            writer.whole(program.result().ok_or_else(|| Foreign::NoResult.at(program.span))?)?;
            Ok(writer.output)
        }
    }
}
