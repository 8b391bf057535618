//! A function of the index, as a rule and the initial values that it has before the rule holds.
//!
//! An initial value is written as the tool would compute it: each term in it gives way to its own value.

use std::collections::{BTreeMap, HashMap};
use std::mem::{replace, take};
use std::rc::Rc;

use super::conditions::Cases;
use super::statements::Definition;
use super::tree::{Operator, Tree};
use super::writer::{Local, Writer};
use crate::notation::cases::{Condition, Schedule};
use crate::notation::error::Foreign;
use crate::{Result, Span, TextError};

/// The functions of a program, and the terms whose values are being written.
#[derive(Default)]
pub(super) struct Recursion<'t> {
    functions: HashMap<&'t str, Rc<Function<'t>>>,
    calls: Vec<(&'t str, i64)>,
    /// Whether the last error only says that a term has no value.
    is_undefined: bool,
}

impl Recursion<'_> {
    pub(super) fn is_in_value(&self) -> bool {
        !self.calls.is_empty()
    }

    pub(super) fn undefined(&mut self, span: Span) -> TextError {
        self.is_undefined = true;
        Foreign::Arguments.at(span)
    }
}

struct Function<'t> {
    cases: Cases<'t>,
    /// What statements such as `a[3] = 0` assign. They come before all cases.
    assigned: BTreeMap<i64, &'t Tree<'t>>,
    /// The least and the greatest index that a case or an assignment names.
    named: [i64; 2],
    /// Whether it is a list such as `vector(9, n, a(n-1))`, which has no use for a term at 0.
    is_listed_from_one: bool,
}

impl<'t> Function<'t> {
    fn new(cases: Cases<'t>, assigned: BTreeMap<i64, &'t Tree<'t>>) -> Self {
        let indices =
            cases.conditions.iter().flat_map(Condition::ends).chain(assigned.keys().copied());
        let named =
            indices.fold([i64::MAX, i64::MIN], |[low, high], at| [low.min(at), high.max(at)]);
        Self { cases, assigned, named, is_listed_from_one: false }
    }

    /// The parameter and the expression for a term.
    fn at(&self, index: i64) -> Option<(&'t str, &'t Tree<'t>)> {
        let case = || self.cases.conditions.iter().position(|condition| condition.holds(index));
        self.assigned
            .get(&index)
            .map(|&value| ("", value))
            .or_else(|| Some(self.cases.values[case()?]))
    }

    /// Whether a recursion that goes from one index to the other never meets another case.
    fn is_endless(&self, from: i64, to: i64) -> bool {
        to == from || to < from && from < self.named[0] || to > from && from > self.named[1]
    }
}

impl<'t> Writer<'t> {
    pub(super) fn gather_functions(
        &mut self,
        functions: &[(&&'t str, &'t Vec<Definition<'t>>)],
    ) -> Result<()> {
        let mut assigned = self.assignments();
        for &(&name, definitions) in functions {
            let mut cases = Cases::default();
            for Definition { parameter, guard, body, .. } in definitions {
                let condition = match guard {
                    Some(guard) => self.condition(guard, parameter)?,
                    None => Condition::always(),
                };
                self.gather(body, parameter, condition, &mut cases)?;
            }
            let function = Function::new(cases, assigned.remove(name).unwrap_or_default());
            self.recursion.functions.insert(name, function.into());
        }
        Ok(())
    }

    /// The values of `a[0] = a[1] = 1`, by name and index.
    fn assignments(&mut self) -> HashMap<&'t str, BTreeMap<i64, &'t Tree<'t>>> {
        let (program, mut assigned) = (self.program, HashMap::<_, BTreeMap<_, _>>::new());
        for mut value in program.equations.iter().filter(|_| program.language.is_faithful()) {
            let mut terms = Vec::new();
            while let Some([target, rest]) = value.operands(Operator::Assign) {
                terms.extend(target.term().and_then(|(name, at)| Some((name, self.integer(at)?))));
                value = rest;
            }
            for (name, index) in terms {
                assigned.entry(name).or_default().insert(index, value);
            }
        }
        assigned
    }

    /// Defines the sequence `name` by an expression in `parameter`.
    pub(super) fn definition(
        &mut self,
        name: &'t str,
        parameter: &'t str,
        body: &'t Tree<'t>,
        is_listed_from_one: bool,
    ) -> Result<()> {
        let mut cases = Cases::default();
        self.gather(body, parameter, Condition::always(), &mut cases)?;
        let function = Function { is_listed_from_one, ..Function::new(cases, BTreeMap::new()) };
        self.recursion.functions.insert(name, function.into());
        self.rule(name, body.span)
    }

    /// Writes the rule of a function, its bound, and the initial values that no statement assigns.
    pub(super) fn rule(&mut self, name: &'t str, span: Span) -> Result<()> {
        let function = self.recursion.functions[name].clone();
        let schedule = Schedule::new(&function.cases.conditions).map_err(|fault| fault.at(span))?;
        let (parameter, rule) = function.cases.values[schedule.general];
        self.seen.first_sequence = Some(name);
        let start = self.initial_values(name, &function, &schedule, span)?;
        let values = take(&mut self.output);

        self.name(&format!("{name}({parameter}) = "), span);
        self.seen.unknowns += 1;
        self.with(parameter, Local::Name(parameter, Some(start)), |writer| writer.whole(rule))?;
        if schedule.bound.is_some() {
            self.name(&format!(", {parameter} >= {start}"), span);
        }
        self.output.append(values);
        Ok(())
    }

    /// Returns the index from which the rule gives the terms.
    fn initial_values(
        &mut self,
        name: &'t str,
        function: &Function<'t>,
        schedule: &Schedule,
        span: Span,
    ) -> Result<i64> {
        let (program, special) = (self.program, schedule.initial.iter().map(|&(index, _)| index));
        if !program.language.is_faithful() {
            for index in special {
                self.initial_value(name, index, span)?;
            }
            return Ok(schedule.bound.unwrap_or(0));
        }
        let special = special.chain(function.assigned.keys().copied());
        let mut first = special.clone().min().or(schedule.bound).unwrap_or(0);
        let start = special
            .map(|index| index.saturating_add(1))
            .chain(schedule.bound)
            .fold(first, i64::max);
        let mut next = first;
        while first > schedule.leading.start && self.initial_value(name, first - 1, span)? {
            first -= 1;
        }
        // With `if(n < 0, 0, …)`, the first terms rest on terms that no sequence has.
        let (parameter, rule) = function.cases.values[schedule.general];
        let terms = rule.parts().filter_map(Tree::term);
        let terms = terms.filter(|(own, _)| program.functions.contains_key(own));
        let earliest = self.with(parameter, Local::Number(0), |writer| {
            terms.filter_map(|(_, at)| writer.integer(at)).fold(0, i64::min)
        });
        let lag = if function.is_listed_from_one { 0 } else { earliest.saturating_neg() };
        while next < start.max(first.saturating_add(lag)) {
            let has_value =
                function.assigned.contains_key(&next) || self.initial_value(name, next, span)?;
            if !has_value && Some(next) >= schedule.bound {
                break;
            }
            next += 1;
        }
        Ok(start.max(next))
    }

    /// Writes `, a(3) = …`, and tells whether the term has a value.
    fn initial_value(&mut self, name: &'t str, index: i64, span: Span) -> Result<bool> {
        self.budget.spend(name.len(), span)?;
        let earlier = take(&mut self.output);
        let outcome = self.value(name, index, span);
        let value = replace(&mut self.output, earlier);
        if take(&mut self.recursion.is_undefined) {
            return Ok(false);
        }
        self.name(&format!(", {name}({index}) = "), outcome?);
        self.output.append(value);
        Ok(true)
    }

    /// Writes the value of a term, and returns its place.
    fn value(&mut self, name: &'t str, index: i64, span: Span) -> Result<Span> {
        let function = self.recursion.functions[name].clone();
        let is_endless = (self.recursion.calls.iter())
            .any(|&(own, from)| own == name && function.is_endless(from, index));
        let Some((parameter, value)) = function.at(index).filter(|_| !is_endless) else {
            return Err(self.recursion.undefined(span));
        };
        let locals = replace(&mut self.locals, vec![(parameter, Local::Number(index))]);
        self.recursion.calls.push((name, index));
        let outcome = self.whole(value);
        self.recursion.calls.pop();
        self.locals = locals;
        outcome.map(|()| value.span)
    }

    /// Within an initial value, writes the value of a term of a function. Tells whether it did.
    pub(super) fn term_by_its_value(
        &mut self,
        name: &'t str,
        arguments: &'t [Tree<'t>],
        span: Span,
    ) -> Result<bool> {
        if let [index] = arguments
            && self.program.language.is_faithful()
            && self.recursion.is_in_value()
            && self.program.functions.contains_key(name)
            && let Some(index) = self.integer(index)
        {
            self.output.glue("(");
            self.value(name, index, span)?;
            self.output.glue(")");
            return Ok(true);
        }
        Ok(false)
    }
}
