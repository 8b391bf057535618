//! A program as a generating function: the expression inside the calls that expand it.

use super::language::Form;
use super::tree::{Kind, Operand, Operator, Tree};
use super::writer::{Local, Writer};
use crate::limits::MAX_NESTING;
use crate::notation::error::Foreign;
use crate::notation::translation::{Translation, bears};
use crate::{Fault, Integer, Rational, Relation, Result};

/// An O after a polynomial only says how many terms are wanted if it is this far out, and more than
/// three times as far as the last power, as in `1/(1 - x - x^2 + O(x^40))`.
const LEAST_COUNT: i64 = 20;

/// The power of this prime in the value of a function at it is the function's order at 0, unless
/// the prime happens to divide the first coefficient.
const PROBE: i64 = 2_147_483_629;

/// What the calls around the expression have said.
#[derive(Default)]
struct Expansion<'t> {
    variable: Option<&'t str>,
    /// The variable of a table, until a coefficient is taken at it.
    index: Option<&'t str>,
    /// Whether the expression must be cut off by an O, or it would be no series.
    needs_order: bool,
    /// The number of zeros that are put before the list, and whether the list lacks its own.
    zeros: Option<(i64, bool)>,
}

impl<'t> Writer<'t> {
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
        self.locals.extend(variable.map(|variable| (variable, Local::Name(variable, None))));
        self.whole(function)?;

        let order_variable = self.seen.order_variable;
        if order_variable.is_some() && !self.seen.has_closed_form {
            return Err(Foreign::Truncated.at(function.span));
        }
        if expansion.needs_order && order_variable.or(program.series_variable).is_none() {
            return Err(Foreign::Arguments.at(whole.span));
        }
        let expression = std::mem::take(&mut self.output);
        let variable = variable.or(order_variable).filter(|name| !name.is_empty());
        if let Some(variable) = variable {
            self.name(&format!("A({variable}) = "), function.span);
        }
        let variable = variable.unwrap_or("x");
        let shift = match expansion.zeros {
            // PARI leaves out the zeros that a series starts with, and people put them back.
            Some((zeros, true)) => zeros - self.valuation(function, variable, zeros)?,
            other => other.map_or(0, |(zeros, _)| zeros),
        };
        if shift > 0 {
            self.name(&format!("{variable}^{shift}*("), whole.span);
        }
        self.output.append(expression);
        self.output.glue(if shift > 0 { ")" } else { "" });
        // What a tool expands is no z-transform.
        if let Some(variable) = expansion.variable.or(order_variable).filter(|v| !v.is_empty()) {
            self.name(&format!(" in powers of {variable}"), function.span);
        }
        Ok(self.output)
    }

    /// The number of zeros that the series starts with, up to `most`.
    fn valuation(&mut self, function: &'t Tree<'t>, variable: &'t str, most: i64) -> Result<i64> {
        let value = self.with(variable, Local::Number(PROBE), |writer| writer.constant(function));
        let value = value.ok_or_else(|| Foreign::Valuation.at(function.span))?.into_raw().0;
        let quotients = std::iter::successors(Some(value), |value| {
            (!value.is_zero() && value % PROBE == 0).then(|| value / PROBE)
        });
        Ok(most.min(quotients.count() as i64 - 1))
    }

    /// Refuses an O among the `summands` that is at another point, or that ends the known terms.
    pub(super) fn check_order(
        &mut self,
        order: &'t Tree<'t>,
        variable: &'t str,
        summands: &'t [Operand<'t>],
    ) -> Result<()> {
        if !self.program.language.is_faithful() {
            return Ok(());
        }
        let is_shifted = |part: &Tree| match &part.kind {
            Kind::Product(factors) => factors.iter().any(|factor| factor.is_inverted),
            kind => matches!(kind, Kind::Sum(_)),
        };
        if variable.is_empty() && order.parts().any(is_shifted) {
            return Err(Foreign::Centre.at(order.span));
        }
        let mut others = summands.iter().filter(|other| !std::ptr::eq(&other.tree, order));
        let degree =
            others.try_fold(0, |most, other| Some(self.degree(&other.tree, variable)?.max(most)));
        match (degree, self.degree(order, variable)) {
            (Some(degree), Some(known))
                if known < LEAST_COUNT || known <= degree.saturating_mul(3) =>
            {
                Err(Foreign::Truncated
                    .at(summands[0].tree.span.to(summands[summands.len() - 1].tree.span)))
            }
            _ => Ok(()),
        }
    }

    /// The degree of a polynomial that has no power of a sum, or of the power in an O.
    fn degree(&mut self, tree: &'t Tree<'t>, variable: &str) -> Option<i64> {
        let tree = self.resolved(tree).ok()?;
        let degree = |writer: &mut Self| match (&tree.kind, writer.program.form(tree)) {
            (Kind::Name(name), _) if *name == variable => Some(1),
            (Kind::Sum(summands), _) => summands.iter().try_fold(0, |most, summand| {
                Some(writer.degree(&summand.tree, variable)?.max(most))
            }),
            (Kind::Product(factors), _) => factors.iter().try_fold(0_i64, |sum, factor| {
                let own = writer.degree(&factor.tree, variable);
                sum.checked_add(own.filter(|&own| own == 0 || !factor.is_inverted)?)
            }),
            (_, Some((Form::Order, [power]))) => writer.degree(power, variable),
            (_, Some((Form::Operator(Operator::Power), [base, exponent])))
                if base.name() == Some(variable)
                    || writer.program.order_variable(base).is_some() =>
            {
                writer.integer(exponent).filter(|&count| count >= 0)
            }
            _ => writer.constant(tree).map(|_| 0),
        };
        self.inside(tree, |writer| Ok(degree(writer))).ok()?
    }

    fn innermost(
        &mut self,
        mut tree: &'t Tree<'t>,
        found: &mut Expansion<'t>,
    ) -> Result<&'t Tree<'t>> {
        for _ in 0..MAX_NESTING {
            tree = self.resolved(tree)?;
            match self.inner(tree, found)? {
                Some(inner) => tree = inner,
                None => return Ok(tree),
            }
        }
        Err(tree.span.error(Fault::Nesting))
    }

    /// What one call expands or lists, unless the tree is no such call.
    fn inner(
        &mut self,
        tree: &'t Tree<'t>,
        found: &mut Expansion<'t>,
    ) -> Result<Option<&'t Tree<'t>>> {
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
            Some((Form::Join, [zeros, list])) if self.is_zeros(zeros) => {
                if self.program.language.is_faithful() {
                    let count = match self.program.form(zeros) {
                        Some((Form::Table, [count])) => self.integer(count).ok_or_else(unread)?,
                        _ => zeros.items().map_or(1, |items| items.len() as i64),
                    };
                    let count = count.saturating_add(found.zeros.map_or(0, |(outer, _)| outer));
                    let list = self.resolved(list)?;
                    found.zeros = match self.program.form(list) {
                        Some((Form::SeriesTerms, _)) => Some((count, true)),
                        Some((Form::Coefficients | Form::Join, _)) => Some((count, false)),
                        _ => return Err(unread()),
                    };
                }
                list
            }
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
        arguments: &'t [Tree<'t>],
        form: Form,
        found: &mut Expansion<'t>,
    ) -> Result<()> {
        // An order that is given by its keyword may stand anywhere.
        let is_order = |argument: &&Tree| {
            argument.operands(Operator::Assign).is_some_and(|[key, _]| key.name() == Some("n"))
        };
        let is_faithful = self.program.language.is_faithful();
        let value = |argument: &'t Tree<'t>| match argument.operands(Operator::Assign) {
            Some([key, value]) if matches!(key.name(), Some("x" | "x0")) => value,
            _ => argument,
        };
        let mut arguments = arguments.iter().filter(|argument| !is_order(argument)).map(value);
        let Some(first) = arguments.next() else { return Ok(()) };
        let (variable, centre) = match first.operands(Operator::Compare(Relation::Equal)) {
            Some([variable, centre]) => (variable, Some(centre)),
            None if form == Form::SeriesTo => (first, None),
            None => (first, arguments.next()),
        };
        let (order, further) = (arguments.next(), arguments.next());
        // Maxima's `asymp` after the order expands at infinity.
        let surplus = if form == Form::SeriesTo { arguments.next() } else { further };
        if let Some(surplus) = surplus.filter(|_| is_faithful) {
            return Err(Foreign::Centre.at(surplus.span));
        }
        // Where Maple has the order, others have the centre. An order of 1 or 2 is of no use.
        let text = self.program.text;
        let may_be_sympy = bears(text, &["series("]) && !text.contains(['^', ';', ':']);
        let centre = centre.or(order.filter(|&order| {
            let is_centre = may_be_sympy
                || order.name() == Some("oo")
                || self.least(order).is_none()
                || self
                    .constant(order)
                    .is_some_and(|order| order < Rational::from(Integer::from(3)));
            form == Form::SeriesTo && (further.is_some() || is_faithful && is_centre)
        }));
        if let Some(centre) = centre.filter(|&centre| self.integer(centre) != Some(0)) {
            return Err(Foreign::Centre.at(centre.span));
        }
        match variable.name() {
            Some(name) if *found.variable.get_or_insert(name) == name => Ok(()),
            _ => Err(Foreign::Arguments.at(variable.span)),
        }
    }

    fn is_zeros(&mut self, tree: &'t Tree<'t>) -> bool {
        matches!(self.program.form(tree), Some((Form::Table, [_])))
            || (tree.items().unwrap_or(std::slice::from_ref(tree)).iter())
                .all(|item| self.integer(item) == Some(0))
    }
}

/// Whether a coefficient is taken at the variable of the table, or without one at a plain index.
fn take_index<'t>(index: &Tree<'t>, found: &mut Expansion<'t>) -> bool {
    found.index.take().map_or(index.height == 0, |variable| index.name() == Some(variable))
}
