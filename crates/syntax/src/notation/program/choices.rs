//! Cases that depend on more than the size of the index, which stay in their expression.

use std::mem::{replace, take};

use super::conditions::Branch;
use super::language::{Custom, Form};
use super::tree::{Kind, Operator, Tree};
use super::writer::Writer;
use crate::notation::error::Foreign;
use crate::{Relation, Result, Span, parse_integer};

impl<'t> Writer<'t> {
    /// Writes `(value if test else …)`.
    pub(super) fn choice(&mut self, branches: &[Branch<'t>], span: Span) -> Result<()> {
        let [(test, value), rest @ ..] = branches else {
            return Err(self.recursion.undefined(span));
        };
        let Some(test) = test else { return self.fill("(#)", &[value], span) };
        let before = take(&mut self.output);
        let written = self.test(test);
        let test = replace(&mut self.output, before);
        written?;
        // In an initial value, the case that does not hold may have terms that do not exist.
        let verdict = self
            .recursion
            .is_in_value()
            .then(|| parse_integer(&format!("(1 if {} else 0)", test.text())).ok());
        match verdict.flatten() {
            Some(truth) if truth.is_one() => return self.fill("(#)", &[value], span),
            Some(_) => return self.choice(rest, span),
            None => {}
        }
        self.fill("(# if ", &[value], span)?;
        self.output.append(test);
        if !rest.is_empty() {
            self.output.glue(" else ");
            self.inside(value, |writer| writer.choice(rest, span))?;
        }
        self.output.push(")", span);
        Ok(())
    }

    /// Writes a condition in the grammar's spelling.
    pub(super) fn test(&mut self, test: &'t Tree<'t>) -> Result<()> {
        let (language, span) = (self.program.language, test.span);
        let joined = |writer: &mut Self, left, word, right: &dyn Fn(&mut Self) -> Result<()>| {
            writer.output.push("(", span);
            writer.inside(test, |writer| writer.test(left))?;
            writer.output.glue(word);
            writer.inside(test, right)?;
            writer.output.push(")", span);
            Ok(())
        };
        match (self.program.form(test), &test.kind) {
            (
                Some((Form::Operator(operator @ (Operator::And | Operator::Or)), [left, right])),
                _,
            ) => {
                let word = if operator == Operator::And { " and " } else { " or " };
                joined(self, left, word, &|writer| writer.test(right))
            }
            _ if language.has(Custom::Python)
                && test.operands(Operator::Compare(Relation::Equal)).is_some() =>
            {
                Err(Foreign::Identity.at(span))
            }
            (Some((Form::Operator(Operator::Compare(relation)), [left, right])), _) => {
                let pattern = format!("@ {} @", relation.sign());
                match self.program.form(left) {
                    // In `0 <= n <= 2`, the left side is a comparison that ends in n.
                    Some((Form::Operator(Operator::Compare(_)), [_, middle]))
                        if !language.has(Custom::TruthValues) =>
                    {
                        joined(self, left, " and ", &|writer| {
                            writer.fill(&pattern, &[middle, right], span)
                        })
                    }
                    _ => self.fill(&pattern, &[left, right], span),
                }
            }
            (_, Kind::Call(name, arguments)) if let Some(pattern) = predicate(name, arguments) => {
                self.fill(
                    pattern,
                    &arguments.iter().take(pattern.matches('@').count()).collect::<Vec<_>>(),
                    span,
                )
            }
            _ if language.has(Custom::TruthValues) => self.fill("@ ≠ 0", &[test], span),
            _ => Err(Foreign::Condition.at(span)),
        }
    }
}

fn predicate(name: &str, arguments: &[Tree<'_>]) -> Option<&'static str> {
    match (name, arguments.len(), arguments.last()?.name()) {
        ("EvenQ" | "evenp", 1, _) | ("type", 2, Some("even")) => Some("@ is even"),
        ("OddQ" | "oddp", 1, _) | ("type", 2, Some("odd")) => Some("@ is odd"),
        ("Divisible", 2, _) => Some("@ is divisible by @"),
        _ => None,
    }
}
