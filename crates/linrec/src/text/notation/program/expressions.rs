//! Expressions in the grammar's spelling, with the program's variables filled in.

use super::language::{Form, Iteration};
use super::tree::{Kind, Operand, Operator, Tree};
use super::writer::{Local, Writer};
use crate::text::decimal::Decimal;
use crate::text::error::Result;
use crate::text::notation::Goal;
use crate::text::notation::error::Foreign;
use crate::text::span::Span;

/// The loosest expression that needs no brackets in some place.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Sum,
    Product,
    Power,
    Atom,
}

impl<'p, 't> Writer<'p, 't> {
    pub(super) fn whole(&mut self, tree: &'p Tree<'t>) -> Result<()> {
        self.write(tree, Place::Sum)
    }

    pub(super) fn factor(&mut self, tree: &'p Tree<'t>) -> Result<()> {
        self.write(tree, Place::Power)
    }

    /// The grammar would take `_` for the start of a subscript.
    pub(super) fn name(&mut self, name: &str, span: Span) {
        self.output.push(&name.replace('_', "U"), span);
    }

    /// Writes `pattern` with the next of `parts` for each `#`, or for each `@` as an atom.
    fn fill(&mut self, pattern: &str, parts: &[&'p Tree<'t>], span: Span) -> Result<()> {
        let mut parts = parts.iter();
        for piece in pattern.split_inclusive(['#', '@']) {
            self.output.push(piece.trim_end_matches(['#', '@']), span);
            if let Some(part) = parts.next() {
                self.write(part, if piece.ends_with('#') { Place::Sum } else { Place::Atom })?;
            }
        }
        Ok(())
    }

    fn write(&mut self, tree: &'p Tree<'t>, place: Place) -> Result<()> {
        let tree = self.resolved(tree)?;
        let own_place = match (&tree.kind, self.program.form(tree)) {
            (Kind::Sum(_), _) => Place::Sum,
            (Kind::Product(_), _) => Place::Product,
            (_, Some((Form::Operator(Operator::Power), _))) => Place::Power,
            _ => Place::Atom,
        };
        let [opening, closing] = if own_place < place { ["(", ")"] } else { ["", ""] };
        self.output.push(opening, tree.span);
        self.inside(tree, |writer| writer.bare(tree))?;
        self.output.push(closing, tree.span);
        Ok(())
    }

    fn bare(&mut self, tree: &'p Tree<'t>) -> Result<()> {
        match (&tree.kind, self.program.form(tree)) {
            (_, Some((form, arguments))) => return self.form(form, arguments, tree.span),
            // A fourth decimal shows that the point marks no thousands.
            (Kind::Number(number), _)
                if Decimal::parse(number).is_some_and(|d| d.may_mark_thousands()) =>
            {
                self.output.push(&format!("{number}0"), tree.span);
            }
            (Kind::Number(number), _) => self.output.push(number, tree.span),
            (Kind::Name(name), _) => self.leaf(name, tree.span),
            (Kind::Call(name, arguments), _) => return self.call(name, arguments, tree.span),
            (Kind::Sum(operands), _) => return self.sum(operands),
            (Kind::Product(operands), _) => return self.product(operands),
            _ => return Err(Foreign::Unread.at(tree.span)),
        }
        Ok(())
    }

    fn leaf(&mut self, name: &'t str, span: Span) {
        let constant = self.program.language.constants.iter().find(|(own, _)| *own == name);
        match (self.local(name), constant) {
            (Some(Local::Number(value)), _) => self.output.push(&format!("({value})"), span),
            (None, Some((_, spelling))) => self.output.push(spelling, span),
            (local, _) => {
                self.seen.unknowns += 1;
                self.name(if let Some(Local::Name(other)) = local { other } else { name }, span);
            }
        }
    }

    fn sum(&mut self, operands: &'p [Operand<'t>]) -> Result<()> {
        let mut is_first = true;
        for Operand { tree, is_inverted } in operands {
            if self.goal == Goal::Series
                && let Some(variable) = self.program.order_variable(tree)
            {
                self.seen.order_variable = Some(variable);
                continue;
            }
            self.output.glue(match (is_inverted, is_first) {
                (true, _) => " - ",
                (false, false) => " + ",
                (false, true) => "",
            });
            self.write(tree, Place::Product)?;
            is_first = false;
        }
        Ok(())
    }

    fn product(&mut self, operands: &'p [Operand<'t>]) -> Result<()> {
        for (place, Operand { tree, is_inverted }) in operands.iter().enumerate() {
            let unknowns = self.seen.unknowns;
            self.output.glue(if *is_inverted {
                "/"
            } else if place > 0 {
                "*"
            } else {
                ""
            });
            self.factor(tree)?;
            self.seen.has_closed_form |= *is_inverted && self.seen.unknowns > unknowns;
        }
        Ok(())
    }

    /// A term of a sequence, or a function that the grammar knows by the same name.
    fn call(&mut self, name: &'t str, arguments: &'p [Tree<'t>], span: Span) -> Result<()> {
        let definitions = self.program.functions.get(name).map(Vec::as_slice);
        if let (Goal::Series, Some([definition]), [argument]) = (self.goal, definitions, arguments)
            && let (None, Some(variable)) = (&definition.guard, argument.name())
            && !self.program.variables.contains_key(variable)
        {
            let local = self.local(variable).unwrap_or(Local::Name(variable));
            self.locals.push((definition.parameter, local));
            self.write(&definition.body, Place::Atom)?;
            self.locals.pop();
            return Ok(());
        }
        if name.eq_ignore_ascii_case("round") {
            return Err(Foreign::Rounding.at(span));
        }
        self.seen.first_sequence.get_or_insert(name);
        self.function(name, arguments, span)
    }

    fn function(&mut self, name: &str, arguments: &'p [Tree<'t>], span: Span) -> Result<()> {
        self.name(name, span);
        let pattern = format!("({})", vec!["#"; arguments.len()].join(", "));
        self.fill(&pattern, &arguments.iter().collect::<Vec<_>>(), span)
    }

    fn form(&mut self, form: Form, arguments: &'p [Tree<'t>], span: Span) -> Result<()> {
        match (form, arguments) {
            (Form::Function(name), _) => self.function(name, arguments, span),
            (Form::Operator(operator), [left, right]) => {
                let pattern = match operator {
                    Operator::Power => "@^@",
                    Operator::Range => "#..#",
                    Operator::Divide => "(@/@)",
                    Operator::Quotient => "floor(@/@)",
                    Operator::Remainder | Operator::LooseRemainder => "mod(#, #)",
                    _ => return Err(Foreign::Unread.at(span)),
                };
                self.seen.has_closed_form |= left.height > 0 || right.height > 0;
                self.fill(pattern, &[left, right], span)
            }
            (Form::Sum | Form::Product, _) => {
                let iteration = (self.program.language.iteration)(arguments);
                self.fold(form, &iteration.ok_or_else(|| Foreign::Arguments.at(span))?, span)
            }
            (Form::Part, _) => match self.part(arguments)? {
                Some(item) => self.write(item, Place::Atom),
                None => Err(Foreign::Arguments.at(span)),
            },
            (Form::SeriesAt | Form::SeriesTo | Form::CoefficientAt | Form::Coefficient, _)
            | (Form::Coefficients | Form::SeriesTerms | Form::Order, _)
                if self.goal == Goal::Formula =>
            {
                Err(Foreign::IsSeries.at(span))
            }
            (Form::SolveOver | Form::SolveWith | Form::LinearRecurrence, _)
                if self.goal == Goal::Series =>
            {
                Err(Foreign::IsRecurrence.at(span))
            }
            _ => Err(Foreign::Unread.at(span)),
        }
    }

    /// The item of a list, unless its position is outside.
    pub(super) fn part(&mut self, arguments: &'p [Tree<'t>]) -> Result<Option<&'p Tree<'t>>> {
        let unread = || Foreign::Unread.at(arguments[0].span);
        let [list, position] = arguments else { return Err(unread()) };
        let items = self.resolved(list)?.items().ok_or_else(unread)?;
        let position = self.integer(position).ok_or_else(|| Foreign::Unread.at(position.span))?;
        Ok(usize::try_from(position).ok().and_then(|position| items.get(position.checked_sub(1)?)))
    }

    fn fold(&mut self, form: Form, iteration: &Iteration<'p, 't>, span: Span) -> Result<()> {
        self.seen.has_closed_form = true;
        self.output.push(if form == Form::Sum { "(Sum_{" } else { "(Product_{" }, span);
        self.name(iteration.variable, span);
        match iteration.from {
            Some(from) => self.fill("=#..#} ", &[from, iteration.to], span)?,
            None => self.fill("=1..#} ", &[iteration.to], span)?,
        }
        self.locals.push((iteration.variable, Local::Name(iteration.variable)));
        self.fill("(#))", &[iteration.body], span)?;
        self.locals.pop();
        Ok(())
    }
}
