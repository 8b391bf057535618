//! The state of a translation: its text so far, what the names stand for, and its limits.

use super::definitions::Recursion;
use super::language::{Custom, Form};
use super::statements::Program;
use super::tree::{Kind, Tree};
use crate::limits::MAX_NESTING;
use crate::notation::Goal;
use crate::notation::error::Foreign;
use crate::notation::translation::{Budget, Translation};
use crate::{Fault, Result};

/// What a parameter or the variable of a sum stands for.
#[derive(Clone, Copy)]
pub(super) enum Local<'t> {
    /// A variable, with its least value if that is known.
    Name(&'t str, Option<i64>),
    Number(i64),
}

/// What has been met in writing.
#[derive(Default)]
pub(super) struct Seen<'t> {
    pub(super) first_sequence: Option<&'t str>,
    /// Uses of names that stand for no value, as an index does.
    pub(super) unknowns: usize,
    pub(super) order_variable: Option<&'t str>,
    /// Whether something was more than a sum of monomials.
    pub(super) has_closed_form: bool,
    /// Numbers that the tool holds in floating point, and those of them that it must round.
    pub(super) floats: usize,
    pub(super) rounded_floats: usize,
}

pub(super) struct Writer<'t> {
    pub(super) program: &'t Program<'t>,
    pub(super) output: Translation,
    pub(super) locals: Vec<(&'t str, Local<'t>)>,
    pub(super) seen: Seen<'t>,
    pub(super) goal: Goal,
    pub(super) recursion: Recursion<'t>,
    depth: usize,
    pub(super) budget: Budget,
}

impl<'t> Writer<'t> {
    pub(super) fn new(program: &'t Program<'t>, goal: Goal) -> Self {
        let (output, seen, recursion) = Default::default();
        let budget = Budget::of(program.text);
        Self { program, output, locals: Vec::new(), seen, goal, recursion, depth: 0, budget }
    }

    /// Does `work` on a part of `tree`, within the limits on depth and length.
    pub(super) fn inside<T>(
        &mut self,
        tree: &Tree<'t>,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let cost = match &tree.kind {
            Kind::Number(text) | Kind::Name(text) | Kind::Call(text, _) => text.len(),
            _ => 1,
        };
        self.budget.spend(cost, tree.span)?;
        if self.depth > MAX_NESTING {
            return Err(tree.span.error(Fault::Nesting));
        }
        self.depth += 1;
        let outcome = work(self);
        self.depth -= 1;
        outcome
    }

    pub(super) fn local(&self, name: &str) -> Option<Local<'t>> {
        self.locals.iter().rfind(|(own, _)| *own == name).map(|&(_, local)| local)
    }

    /// The tree behind any variables, and calls that change no value.
    pub(super) fn resolved(&mut self, mut tree: &'t Tree<'t>) -> Result<&'t Tree<'t>> {
        for _ in 0..MAX_NESTING {
            let variable = tree.name().filter(|name| self.local(name).is_none());
            tree = match (
                variable.and_then(|v| self.program.variables.get(v)),
                self.program.form(tree),
            ) {
                (_, Some((Form::Same, [value]))) if self.changes_value(tree, value)? => {
                    return Err(Foreign::Unread.at(tree.span));
                }
                (Some(value), _) | (_, Some((Form::Same, [value]))) => value,
                _ => return Ok(tree),
            };
            self.budget.spend(1, tree.span)?;
        }
        Err(tree.span.error(Fault::Nesting))
    }

    /// Whether a call that mostly changes nothing cuts something off here.
    fn changes_value(&mut self, call: &Tree<'t>, value: &'t Tree<'t>) -> Result<bool> {
        let language = self.program.language;
        match call.callee() {
            "Integer" if language.has(Custom::Python) => {
                self.inside(call, |writer| Ok(!writer.is_integer(value)))
            }
            // Within arithmetic, they make a polynomial of a series.
            "Normal" | "removeO" => {
                Ok(language.is_faithful() && self.goal == Goal::Series && self.depth > 0)
            }
            _ => Ok(false),
        }
    }

    /// Does `work` while `name` stands for `local`.
    pub(super) fn with<T>(
        &mut self,
        name: &'t str,
        local: Local<'t>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.locals.push((name, local));
        let outcome = work(self);
        self.locals.pop();
        outcome
    }
}
