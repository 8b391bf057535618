//! A program as a formula: the rule of the sequence that it asks for, and then all other clauses.

use std::mem::take;

use super::language::Form;
use super::tree::{Kind, Operator, Tree};
use super::writer::Writer;
use crate::notation::error::Foreign;
use crate::notation::translation::Translation;
use crate::{Relation, Result, Span};

/// The names for a sequence that the program lists and does not name. It must not use the name
/// itself, or an undefined `a(n-1)` would make a rule.
const UNNAMED: [&str; 2] = ["a", "listedSequence"];

struct Clause<'t> {
    text: Translation,
    /// The sequence that it is the rule of, if it is a rule.
    rule_of: Option<&'t str>,
    start: usize,
}

/// The sequence that a program asks for, and where it does so.
type Wanted<'t> = Option<(&'t str, Span)>;

impl<'t> Writer<'t> {
    pub(super) fn formula(mut self) -> Result<Translation> {
        let (program, mut clauses) = (self.program, Vec::new());
        let mut functions: Vec<_> = program.functions.iter().collect();
        functions.sort_by_key(|(_, definitions)| definitions[0].span.start);
        self.gather_functions(&functions)?;
        for (name, definitions) in functions {
            self.rule(name, definitions[0].span)?;
            clauses.push(self.clause(definitions[0].span));
        }
        for equation in &program.equations {
            self.equations(equation, &mut clauses)?;
        }
        let wanted = match program.result() {
            Some(result) => self.result(result, &mut clauses)?,
            None if clauses.is_empty() => return Err(Foreign::NoResult.at(program.span)),
            None => None,
        };
        let is_wanted =
            |clause: &Clause| wanted.is_some_and(|(name, _)| clause.rule_of == Some(name));
        clauses.sort_by_key(|clause| (!is_wanted(clause), clause.rule_of.is_none(), clause.start));
        if let Some((_, span)) = wanted.filter(|_| !clauses.first().is_some_and(is_wanted)) {
            return Err(Foreign::NoRule.at(span));
        }
        for (place, clause) in clauses.into_iter().enumerate() {
            self.output.glue(if place > 0 { "; " } else { "" });
            self.output.append(clause.text);
        }
        Ok(self.output)
    }

    /// Ends the clause that is being written.
    fn clause(&mut self, source: Span) -> Clause<'t> {
        let seen = take(&mut self.seen);
        let rule_of = seen.first_sequence.filter(|_| seen.unknowns > 0);
        Clause { text: take(&mut self.output), rule_of, start: source.start }
    }

    fn result(
        &mut self,
        result: &'t Tree<'t>,
        clauses: &mut Vec<Clause<'t>>,
    ) -> Result<Wanted<'t>> {
        let result = self.resolved(result)?;
        let unread = || Foreign::Arguments.at(result.span);
        let (body, index) = match self.program.form(result) {
            Some((form @ (Form::SolveOver | Form::SolveWith), [equations, unknown, rest @ ..])) => {
                self.equations(equations, clauses)?;
                let name = self.unknown(unknown)?;
                rest.iter().try_for_each(|argument| self.further(form, name, argument, clauses))?;
                return Ok(Some((name, unknown.span)));
            }
            Some((Form::LinearRecurrence | Form::Join, _)) if clauses.is_empty() => {
                return self.linear_recurrence(result).map(|()| None);
            }
            Some((Form::Map, [function, rest @ ..])) if rest.iter().all(is_plain_range) => {
                return Ok(Some((function.name().ok_or_else(unread)?, function.span)));
            }
            Some((Form::Table | Form::Comprehension, _)) => {
                self.table(result).ok_or_else(unread)?
            }
            _ if self.program.is_equation(result) => {
                return self.equations(result, clauses).map(|()| None);
            }
            _ => (result, result.term().and_then(|(_, index)| index.name()).unwrap_or("n")),
        };
        let body = self.resolved(body)?;
        let is_own_index = |at: &Tree| match at.kind {
            Kind::Number(_) => std::ptr::eq(body, result),
            _ => at.name() == Some(index),
        };
        if let Some((name, _)) = body.term().filter(|(_, at)| is_own_index(at))
            && clauses.iter().any(|clause| clause.rule_of == Some(name))
        {
            return Ok(Some((name, body.span)));
        }
        let name = UNNAMED[usize::from(self.program.uses_name(UNNAMED[0]))];
        let is_listed_from_one = match self.program.form(result) {
            Some((Form::Table, arguments)) => (self.program.language.iteration)(arguments)
                .is_some_and(|range| self.integer(range.from) > Some(0)),
            _ => false,
        };
        self.definition(name, index, body, is_listed_from_one)?;
        clauses.push(self.clause(result.span));
        Ok(Some((name, result.span)))
    }

    /// The body and the variable of a list of values.
    pub(super) fn table(&self, table: &'t Tree<'t>) -> Option<(&'t Tree<'t>, &'t str)> {
        match self.program.form(table)? {
            (Form::Comprehension, [body, variable, range]) if is_plain_range(range) => {
                Some((body, variable.name()?))
            }
            (Form::Table, arguments) => (self.program.language.iteration)(arguments)
                .map(|found| (found.body, found.variable)),
            _ => None,
        }
    }

    /// The name in `a`, `a(n)`, `a(10)`, or in the first of a list of such.
    fn unknown(&mut self, unknown: &'t Tree<'t>) -> Result<&'t str> {
        let unknown = self.resolved(unknown)?;
        let first = unknown.items().and_then(<[_]>::first).unwrap_or(unknown);
        let term = first.term().filter(|(_, index)| index.height == 0);
        first.name().or(term.map(|(name, _)| name)).ok_or_else(|| Foreign::Arguments.at(first.span))
    }

    /// Writes an equation, or each of a list. An expression alone is equal to 0.
    fn equations(&mut self, tree: &'t Tree<'t>, clauses: &mut Vec<Clause<'t>>) -> Result<()> {
        let tree = self.resolved(tree)?;
        if let Some(items) = tree.items().or(tree.operands(Operator::And).map(|sides| &sides[..])) {
            return self
                .inside(tree, |w| items.iter().try_for_each(|item| w.equations(item, clauses)));
        }
        if !self.sides(tree)? {
            self.output.glue(" = 0");
        }
        clauses.push(self.clause(tree.span));
        Ok(())
    }

    /// Writes `… = … = …`, and tells whether there was a sign.
    fn sides(&mut self, tree: &'t Tree<'t>) -> Result<bool> {
        use Operator::{Assign, Compare};
        let Some((Form::Operator(Assign | Compare(Relation::Equal)), [left, right])) =
            self.program.form(tree)
        else {
            return self.whole(tree).map(|()| false);
        };
        self.inside(tree, |writer| {
            writer.sides(left)?;
            writer.output.glue(" = ");
            writer.sides(right).map(|_| true)
        })
    }

    /// An argument of a solver after the unknown, which is `name`.
    fn further(
        &mut self,
        form: Form,
        name: &'t str,
        argument: &'t Tree<'t>,
        clauses: &mut Vec<Clause<'t>>,
    ) -> Result<()> {
        let keyword =
            argument.operands(Operator::Assign).filter(|[key, _]| key.name() == Some("init"));
        let argument = self.resolved(keyword.map_or(argument, |[_, value]| value))?;
        match (form, argument.items()) {
            _ if argument.name().is_some() => Ok(()),
            (Form::SolveOver, Some([_, _] | [_, _, _])) => Ok(()),
            (Form::SolveWith, _) if self.program.is_equation(argument) => {
                self.equations(argument, clauses)
            }
            (Form::SolveWith, None) if matches!(argument.term(), Some(("genfunc", _))) => Ok(()),
            (Form::SolveWith, Some(values)) => {
                values.iter().enumerate().try_for_each(|(place, item)| {
                    let (key, value) =
                        item.operands(Operator::Arrow).map_or((None, item), |[k, v]| (Some(k), v));
                    match key.map(|key| (key, self.integer(key))) {
                        None => self.name(&format!("{name}({place})"), item.span),
                        Some((key, Some(index))) => {
                            self.name(&format!("{name}({index})"), key.span)
                        }
                        Some((key, None)) => self.whole(key)?,
                    }
                    self.output.glue(" = ");
                    self.whole(value)?;
                    clauses.push(self.clause(item.span));
                    Ok(())
                })
            }
            _ => Err(Foreign::Arguments.at(argument.span)),
        }
    }

    /// Writes a signature with its initial terms, before which a join may put more.
    fn linear_recurrence(&mut self, call: &'t Tree<'t>) -> Result<()> {
        let (mut lists, last) = match self.program.form(call) {
            Some((Form::Join, [earlier @ .., last])) => {
                (earlier.iter().collect(), self.resolved(last)?)
            }
            _ => (Vec::new(), call),
        };
        let Some((Form::LinearRecurrence, [signature, initial, ..])) = self.program.form(last)
        else {
            return self.whole(last).and(Err(Foreign::Arguments.at(call.span)));
        };
        let mut items = |list: &'t Tree<'t>| {
            let items = self.resolved(list)?.items().filter(|items| !items.is_empty());
            items.ok_or_else(|| Foreign::Arguments.at(list.span))
        };
        let (coefficients, own_terms) = (items(signature)?, items(initial)?);
        lists.push(initial);
        let terms = lists.into_iter().map(items).collect::<Result<Vec<_>>>()?;
        if own_terms.len() < coefficients.len() {
            return Err(Foreign::Arguments.at(initial.span));
        }
        self.output.push("a(n) = ", signature.span);
        for (coefficient, lag) in coefficients.iter().zip(1..) {
            self.output.glue(if lag > 1 { " + " } else { "" });
            self.factor(coefficient)?;
            self.output.push(&format!("*a(n-{lag})"), coefficient.span);
        }
        for (index, term) in terms.into_iter().flatten().enumerate() {
            self.output.push(&format!(", a({index}) = "), term.span);
            self.whole(term)?;
        }
        self.output.is_offset_open = true;
        Ok(())
    }
}

/// Whether it is a count, or a range without a step.
fn is_plain_range(range: &Tree<'_>) -> bool {
    match &range.kind {
        Kind::Call("Range" | "range", ends) => ends.len() <= 2,
        _ => range.height == 0,
    }
}
