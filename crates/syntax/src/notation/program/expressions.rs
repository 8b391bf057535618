//! Expressions in the grammar's spelling, with the program's variables filled in.

use std::cmp::Ordering;

use super::estimates::literal;
use super::language::{Custom, Form};
use super::tree::{Kind, ONE, Operand, Operator, Tree, ZERO};
use super::writer::{Local, Seen, Writer};
use crate::grammar::function::Callee;
use crate::notation::Goal;
use crate::notation::error::Foreign;
use crate::{Decimal, Integer, Rational, Result, Span};

/// The loosest expression that needs no brackets in some place.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Sum,
    Product,
    Power,
    Atom,
}

impl<'t> Writer<'t> {
    pub(super) fn whole(&mut self, tree: &'t Tree<'t>) -> Result<()> {
        self.write(tree, Place::Sum)
    }

    pub(super) fn factor(&mut self, tree: &'t Tree<'t>) -> Result<()> {
        self.write(tree, Place::Power)
    }

    /// The grammar would take `_` for the start of a subscript.
    pub(super) fn name(&mut self, name: &str, span: Span) {
        self.output.push(&name.replace('_', "U"), span);
    }

    /// Writes `pattern` with the next of `parts` for each `#`, or for each `@` as an atom.
    pub(super) fn fill(&mut self, pattern: &str, parts: &[&'t Tree<'t>], span: Span) -> Result<()> {
        let mut parts = parts.iter();
        for piece in pattern.split_inclusive(['#', '@']) {
            self.output.push(piece.trim_end_matches(['#', '@']), span);
            if let Some(part) = parts.next() {
                self.write(part, if piece.ends_with('#') { Place::Sum } else { Place::Atom })?;
            }
        }
        Ok(())
    }

    fn write(&mut self, tree: &'t Tree<'t>, place: Place) -> Result<()> {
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

    fn bare(&mut self, tree: &'t Tree<'t>) -> Result<()> {
        match (&tree.kind, self.program.form(tree)) {
            (_, Some((form, arguments))) => return self.form(form, arguments, tree),
            (Kind::Number(number), _) => self.number(number, tree.span),
            (Kind::Name(name), _) => self.leaf(name, tree.span),
            (Kind::Call(name, arguments), _) => return self.call(name, arguments, tree.span),
            (Kind::Sum(operands), _) => return self.sum(operands),
            (Kind::Product(operands), _) => return self.product(operands),
            _ => return Err(Foreign::Unread.at(tree.span)),
        }
        Ok(())
    }

    fn number(&mut self, number: &str, span: Span) {
        if number.contains(['.', 'e']) && !number.starts_with("0x") {
            let is_exact = |value: Rational| (value * (Integer::ONE << 32)).is_integer();
            self.seen.floats += 1;
            self.seen.rounded_floats += usize::from(!literal(number).is_some_and(is_exact));
        }
        // A fourth decimal shows that the point marks no thousands.
        let is_doubtful = Decimal::parse(number).is_some_and(|d| d.may_mark_thousands());
        self.output.push(&[number, if is_doubtful { "0" } else { "" }].concat(), span);
    }

    fn leaf(&mut self, name: &'t str, span: Span) {
        let constant = self.program.language.constants.iter().find(|(own, _)| *own == name);
        match (self.local(name), constant) {
            (Some(Local::Number(value)), _) => self.output.push(&format!("({value})"), span),
            (None, Some((_, spelling))) => self.output.push(spelling, span),
            (local, _) => {
                self.seen.unknowns += 1;
                self.name(if let Some(Local::Name(other, _)) = local { other } else { name }, span);
            }
        }
    }

    fn sum(&mut self, operands: &'t [Operand<'t>]) -> Result<()> {
        let mut is_first = true;
        for Operand { tree, is_inverted } in operands {
            if self.goal == Goal::Series
                && let Some(variable) = self.program.order_variable(tree)
            {
                self.check_order(tree, variable, operands)?;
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

    fn product(&mut self, operands: &'t [Operand<'t>]) -> Result<()> {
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
    fn call(&mut self, name: &'t str, arguments: &'t [Tree<'t>], span: Span) -> Result<()> {
        let definitions = self.program.functions.get(name).map(Vec::as_slice);
        if let (Goal::Series, Some([definition]), [argument]) = (self.goal, definitions, arguments)
            && let (None, Some(variable)) = (&definition.guard, argument.name())
            && !self.program.variables.contains_key(variable)
        {
            let local = self.local(variable).unwrap_or(Local::Name(variable, None));
            self.locals.push((definition.parameter, local));
            self.write(&definition.body, Place::Atom)?;
            self.locals.pop();
            return Ok(());
        }
        if name.eq_ignore_ascii_case("round") {
            return Err(Foreign::Rounding.at(span));
        }
        if self.term_by_its_value(name, arguments, span)? {
            return Ok(());
        }
        let is_function = |name: &str| {
            Callee::called(name).is_some() && !self.program.functions.contains_key(name)
        };
        if self.seen.first_sequence.is_none_or(|first| is_function(first) && !is_function(name)) {
            self.seen.first_sequence = Some(name);
        }
        self.function(name, arguments, span)
    }

    fn function(&mut self, name: &str, arguments: &'t [Tree<'t>], span: Span) -> Result<()> {
        let known = name.to_ascii_lowercase();
        if let ("binomial", [top, bottom]) = (&*known, arguments)
            && self.program.language.has(Custom::ReflectedBinomials)
            && !self.is_plain_binomial(top, bottom)
        {
            return Err(Foreign::Binomial.at(span));
        }
        self.seen.has_closed_form |= known == "sqrt";
        self.name(name, span);
        let pattern = format!("({})", vec!["#"; arguments.len()].join(", "));
        let arguments: Vec<_> = arguments.iter().collect();
        match &*known {
            "floor" | "ceiling" | "ceil" => self.rounding(&pattern, &arguments, span),
            _ => self.fill(&pattern, &arguments, span),
        }
    }

    /// Whether it keeps clear of bottom ≤ top < 0, where the conventions differ.
    fn is_plain_binomial(&mut self, top: &'t Tree<'t>, bottom: &'t Tree<'t>) -> bool {
        self.least(top) >= Some(0)
            || self.least(bottom) >= Some(0)
            || self.least_difference(bottom, top) > Some(0)
            || self.least_once_ahead(top, bottom) >= Some(0)
    }

    /// Fills a pattern whose value jumps, so that the last bit of a float can change it.
    fn rounding(&mut self, pattern: &str, parts: &[&'t Tree<'t>], span: Span) -> Result<()> {
        // A float has no residue, however exact it is.
        let doubts = |seen: &Seen| {
            if pattern.starts_with("modp") { seen.floats } else { seen.rounded_floats }
        };
        let before = doubts(&self.seen);
        self.fill(pattern, parts, span)?;
        match self.program.language.is_faithful() && doubts(&self.seen) > before {
            true => Err(Foreign::Float.at(span)),
            false => Ok(()),
        }
    }

    /// A quotient or a remainder. The grammar's are those for a positive divisor.
    fn division(
        &mut self,
        is_quotient: bool,
        [left, right]: [&'t Tree<'t>; 2],
        span: Span,
    ) -> Result<()> {
        let language = self.program.language;
        let sign = self.sign(right);
        let is_negative = language.is_faithful() && sign == Some(Ordering::Less);
        let pattern = match (is_quotient, is_negative) {
            (true, true) if language.has(Custom::EuclideanQuotients) => "ceiling(@/@)",
            (true, _) if language.has(Custom::EuclideanQuotients) && sign.is_none() => {
                // The root is the absolute value.
                let pattern = "(floor(@/sqrt(@^2))*sqrt(@^2)/@)";
                return self.rounding(pattern, &[left, right, right, right], span);
            }
            (true, _) => "floor(@/@)",
            (false, true) if language.has(Custom::Residues) => "modp(#, -@)",
            (false, false) if language.has(Custom::Residues) => "modp(#, #)",
            (false, true) => "(-mod(-@, -@))",
            (false, false) => "mod(#, #)",
        };
        self.rounding(pattern, &[left, right], span)
    }

    fn form(&mut self, form: Form, arguments: &'t [Tree<'t>], tree: &'t Tree<'t>) -> Result<()> {
        let span = tree.span;
        match (form, arguments) {
            (Form::Function(name), _) => self.function(name, arguments, span),
            _ if self.goal == Goal::Formula
                && self.program.language.is_faithful()
                && let Some(branches) = self.branches(tree) =>
            {
                self.choice(&branches, span)
            }
            (Form::Operator(Operator::Compare(_) | Operator::And | Operator::Or), _)
                if self.program.language.has(Custom::TruthValues) =>
            {
                self.choice(&[(Some(tree), &ONE), (None, &ZERO)], span)
            }
            (Form::Operator(operator), [left, right]) => {
                self.seen.has_closed_form |= left.height > 0 || right.height > 0;
                let pattern = match operator {
                    Operator::Power => "@^@",
                    Operator::Range => "#..#",
                    Operator::Divide => "(@/@)",
                    Operator::Quotient | Operator::Remainder | Operator::LooseRemainder => {
                        return self.division(operator == Operator::Quotient, [left, right], span);
                    }
                    _ => return Err(Foreign::Unread.at(span)),
                };
                self.fill(pattern, &[left, right], span)
            }
            (Form::Sum | Form::Product, _) => {
                let iteration = (self.program.language.iteration)(arguments);
                self.fold(
                    form == Form::Product,
                    &iteration.ok_or_else(|| Foreign::Arguments.at(span))?,
                    tree,
                )
            }
            (Form::Part, _) => match self.part(arguments)? {
                Some(item) => self.write(item, Place::Atom),
                None => Err(self.recursion.undefined(span)),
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
    fn part(&mut self, arguments: &'t [Tree<'t>]) -> Result<Option<&'t Tree<'t>>> {
        let unread = || Foreign::Unread.at(arguments[0].span);
        let [list, position] = arguments else { return Err(unread()) };
        let items = self.resolved(list)?.items().ok_or_else(unread)?;
        let position = self.integer(position).ok_or_else(|| Foreign::Unread.at(position.span))?;
        Ok(usize::try_from(position).ok().and_then(|position| items.get(position.checked_sub(1)?)))
    }
}
