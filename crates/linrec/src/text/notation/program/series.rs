//! A program as a generating function: the expression inside the calls that expand it.

use super::language::Form;
use super::tree::{Kind, Operator, Tree};
use super::writer::{Local, Writer};
use crate::limits::MAX_NESTING;
use crate::text::error::{Limit, Result};
use crate::text::notation::cases::Relation;
use crate::text::notation::error::Foreign;
use crate::text::notation::translation::Translation;

/// What the calls around the expression have said.
#[derive(Default)]
struct Expansion<'t> {
    variable: Option<&'t str>,
    /// The variable of a table, until a coefficient is taken at it.
    index: Option<&'t str>,
    /// Whether the expression must be cut off by an O, or it would be no series.
    needs_order: bool,
}

impl<'p, 't> Writer<'p, 't> {
    pub(super) fn series(mut self) -> Result<Translation> {
        let program = self.program;
        if let Some(equation) = program.equations.first() {
            return Err(Foreign::IsRecurrence.at(equation.span));
        }
        let mut expansion = Expansion::default();
        let mut definitions = program.functions.values().flatten();
        let whole = match (program.result(), definitions.next(), definitions.next()) {
            (Some(result), ..) => result,
            (None, Some(definition), None) if definition.guard.is_none() => {
                expansion.index = Some(definition.parameter);
                &definition.body
            }
            _ => return Err(Foreign::NoResult.at(program.span)),
        };
        let function = self.innermost(whole, &mut expansion)?;
        // The parameter of `A(x) := …` is its variable, but that of a table can only be an index.
        if expansion.index.is_some() && program.result().is_some() {
            return Err(Foreign::Unread.at(whole.span));
        }
        let variable = expansion.variable.or(expansion.index).or(program.series_variable);
        self.locals.extend(variable.map(|variable| (variable, Local::Name(variable))));
        self.whole(function)?;

        let order_variable = self.seen.order_variable;
        if order_variable.is_some() && !self.seen.has_closed_form {
            return Err(Foreign::Truncated.at(function.span));
        }
        if expansion.needs_order && order_variable.or(program.series_variable).is_none() {
            return Err(Foreign::Arguments.at(whole.span));
        }
        let expression = std::mem::take(&mut self.output);
        if let Some(variable) = variable.or(order_variable).filter(|name| !name.is_empty()) {
            self.name(&format!("A({variable}) = "), function.span);
        }
        self.output.append(expression);
        // What a tool expands is no z-transform.
        if let Some(variable) = expansion.variable.or(order_variable).filter(|v| !v.is_empty()) {
            self.name(&format!(" in powers of {variable}"), function.span);
        }
        Ok(self.output)
    }

    fn innermost(
        &mut self,
        mut tree: &'p Tree<'t>,
        found: &mut Expansion<'t>,
    ) -> Result<&'p Tree<'t>> {
        for _ in 0..MAX_NESTING {
            tree = self.resolved(tree)?;
            match self.inner(tree, found)? {
                Some(inner) => tree = inner,
                None => return Ok(tree),
            }
        }
        Err(tree.span.error(Limit::Nesting))
    }

    /// What one call expands or lists, unless the tree is no such call.
    fn inner(
        &mut self,
        tree: &'p Tree<'t>,
        found: &mut Expansion<'t>,
    ) -> Result<Option<&'p Tree<'t>>> {
        let unread = || Foreign::Arguments.at(tree.span);
        let is_harmless = |argument: &Tree| match argument.kind {
            Kind::Name(name) => name.len() == 1 || name == "polynom",
            _ => argument.height == 0,
        };
        Ok(Some(match self.program.form(tree) {
            Some((Form::Table | Form::Comprehension, _)) if found.index.is_none() => {
                let (body, index) = self.table(tree).ok_or_else(unread)?;
                found.index = Some(index);
                body
            }
            Some((form @ (Form::Coefficients | Form::SeriesTerms), [series, rest @ ..])) => {
                found.needs_order = form == Form::SeriesTerms;
                rest.iter().all(is_harmless).then_some(series).ok_or_else(unread)?
            }
            // PARI leaves out the zeros that a series starts with, and people put them back.
            Some((Form::Join, [zeros, series])) if self.is_zeros(zeros) => series,
            Some((Form::Coefficient, [series, variable @ .., index])) => {
                self.centre(variable, Form::SeriesTo, found)?;
                take_index(index, found).then_some(series).ok_or_else(unread)?
            }
            Some((
                form @ (Form::SeriesAt | Form::SeriesTo | Form::CoefficientAt),
                [function, rest @ ..],
            )) => {
                let rest = if let [list] = rest { list.items().unwrap_or(rest) } else { rest };
                self.centre(rest, form, found)?;
                found.needs_order = false;
                let is_read = form != Form::CoefficientAt
                    || rest.last().is_some_and(|i| take_index(i, found));
                is_read.then_some(function).ok_or_else(unread)?
            }
            _ => {
                let call =
                    tree.term().filter(|(_, at)| found.index.is_some() && at.name() == found.index);
                match call.and_then(|(name, _)| self.program.functions.get(name)).map(Vec::as_slice)
                {
                    Some([definition]) if definition.guard.is_none() => {
                        found.index = Some(definition.parameter);
                        &definition.body
                    }
                    _ => return Ok(None),
                }
            }
        }))
    }

    /// Takes the variable from the arguments after the function, and checks that the centre is 0.
    fn centre(
        &mut self,
        arguments: &'p [Tree<'t>],
        form: Form,
        found: &mut Expansion<'t>,
    ) -> Result<()> {
        // An order that is given by its keyword may stand anywhere.
        let is_order = |argument: &&Tree| {
            argument.operands(Operator::Assign).is_some_and(|[key, _]| key.name() == Some("n"))
        };
        let mut arguments = arguments.iter().filter(|argument| !is_order(argument));
        let Some(first) = arguments.next() else { return Ok(()) };
        let (variable, centre) = match first.operands(Operator::Compare(Relation::Equal)) {
            Some([variable, centre]) => (variable, Some(centre)),
            None if form == Form::SeriesTo => (first, None),
            None => (first, arguments.next()),
        };
        // An order of 1 or 2 is of no use, so it is likelier another language's centre.
        let order = arguments.next().filter(|_| form == Form::SeriesTo && centre.is_none());
        let centre = centre.or(order.filter(|&order| {
            matches!(self.integer(order), Some(..=2)) || arguments.next().is_some()
        }));
        if let Some(centre) = centre.filter(|&centre| self.integer(centre) != Some(0)) {
            return Err(Foreign::Centre.at(centre.span));
        }
        match variable.name() {
            Some(name) if *found.variable.get_or_insert(name) == name => Ok(()),
            _ => Err(Foreign::Arguments.at(variable.span)),
        }
    }

    fn is_zeros(&mut self, tree: &'p Tree<'t>) -> bool {
        matches!(self.program.form(tree), Some((Form::Table, [_])))
            || (tree.items().unwrap_or(std::slice::from_ref(tree)).iter())
                .all(|item| self.integer(item) == Some(0))
    }
}

/// Whether a coefficient is taken at the variable of the table, or without one at a plain index.
fn take_index<'t>(index: &Tree<'t>, found: &mut Expansion<'t>) -> bool {
    found.index.take().map_or(index.height == 0, |variable| index.name() == Some(variable))
}
