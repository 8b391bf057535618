//! The cases of a function, from its guards and conditionals.

use super::language::{Custom, Form};
use super::tree::{Operator, Tree, ZERO};
use super::writer::Writer;
use crate::notation::cases::Condition;
use crate::notation::error::Foreign;
use crate::{Relation, Result};

/// A value with its test, unless it is for all other cases.
pub(super) type Branch<'t> = (Option<&'t Tree<'t>>, &'t Tree<'t>);

/// The cases of a function, in the order in which they are tried.
#[derive(Default)]
pub(super) struct Cases<'t> {
    pub(super) conditions: Vec<Condition>,
    /// Each with its parameter.
    pub(super) values: Vec<(&'t str, &'t Tree<'t>)>,
}

impl<'t> Writer<'t> {
    /// Adds the cases of `value`, which is reached where `outer` holds.
    pub(super) fn gather(
        &mut self,
        value: &'t Tree<'t>,
        parameter: &'t str,
        outer: Condition,
        cases: &mut Cases<'t>,
    ) -> Result<()> {
        let Some(branches) = self.branches(value) else {
            cases.conditions.push(outer);
            cases.values.push((parameter, value));
            return Ok(());
        };
        // Without a last branch for all else, later cases would wrongly fill in for it.
        let mut is_complete = false;
        for (test, branch) in branches {
            is_complete |= test.is_none();
            let condition = match test.map(|test| self.condition(test, parameter)) {
                // From such a test on, the cases stay in their expression.
                Some(Err(_)) if self.program.language.is_faithful() => {
                    cases.conditions.push(outer);
                    cases.values.push((parameter, value));
                    return Ok(());
                }
                Some(condition) => condition?.and(&outer),
                None => Some(outer.clone()),
            };
            let condition = condition.ok_or_else(|| Foreign::Condition.at(value.span))?;
            self.inside(branch, |writer| writer.gather(branch, parameter, condition, cases))?;
        }
        match is_complete || outer.is_unlimited() {
            true => Ok(()),
            false => Err(Foreign::Condition.at(value.span)),
        }
    }

    /// Those of a conditional, or `None` for anything else.
    pub(super) fn branches(&self, value: &'t Tree<'t>) -> Option<Vec<Branch<'t>>> {
        let mut branches: Vec<Branch<'t>> = match self.program.form(value)? {
            (Form::If, arguments) => (arguments.chunks(2))
                .map(|pair| {
                    (pair.split_last().and_then(|(_, test)| test.first()), &pair[pair.len() - 1])
                })
                .collect(),
            (Form::Piecewise, arguments) => pieces(arguments),
            _ => return None,
        };
        if self.program.language.has(Custom::ZeroOtherwise(value.callee())) {
            branches.push((None, &ZERO));
        }
        branches
            .iter_mut()
            .for_each(|(test, _)| *test = test.filter(|test| test.name() != Some("True")));
        Some(branches)
    }

    pub(super) fn condition(&mut self, test: &'t Tree<'t>, parameter: &str) -> Result<Condition> {
        let language = self.program.language;
        let condition = match self.program.form(test) {
            Some((Form::Operator(operator @ (Operator::And | Operator::Or)), [left, right])) => {
                let (left, right) =
                    (self.condition(left, parameter)?, self.condition(right, parameter)?);
                if operator == Operator::And { left.and(&right) } else { left.or(right) }
            }
            _ if language.has(Custom::Python)
                && test.operands(Operator::Compare(Relation::Equal)).is_some() =>
            {
                return Err(Foreign::Identity.at(test.span));
            }
            Some((Form::Operator(Operator::Compare(relation)), [left, right])) => {
                match self.program.form(left) {
                    Some((Form::Operator(Operator::Compare(_)), _))
                        if language.has(Custom::TruthValues) =>
                    {
                        let earlier = self.condition(left, parameter)?;
                        let truths = self
                            .integer(right)
                            .and_then(|number| Condition::compare(relation, number));
                        truths.and_then(|truths| earlier.with_truth_in(&truths))
                    }
                    // In `0 <= n <= 2`, the left side is a comparison that ends in n.
                    Some((Form::Operator(Operator::Compare(_)), [_, middle])) => {
                        let earlier = self.condition(left, parameter)?;
                        self.comparison([middle, right], relation, parameter)
                            .and_then(|own| own.and(&earlier))
                    }
                    _ => self.comparison([left, right], relation, parameter),
                }
            }
            // A printer may show `Eq(n, 2)` as `n = 2`.
            Some((Form::Operator(Operator::Assign), [left, right]))
                if language.has(Custom::Python) =>
            {
                self.comparison([left, right], Relation::Equal, parameter)
            }
            // In PARI, any number but 0 is true.
            _ if test.name() == Some(parameter) => Condition::compare(Relation::Unequal, 0),
            _ => None,
        };
        condition.ok_or_else(|| Foreign::Condition.at(test.span))
    }

    fn comparison(
        &mut self,
        sides: [&'t Tree<'t>; 2],
        relation: Relation,
        parameter: &str,
    ) -> Option<Condition> {
        match sides.map(|side| side.name() == Some(parameter)) {
            [true, false] => Condition::compare(relation, self.integer(sides[1])?),
            [false, true] => Condition::compare(relation.mirrored(), self.integer(sides[0])?),
            _ => None,
        }
    }
}

/// The condition and the value of each pair, whether or not the pairs stand in a list. Anything
/// else is the value for all other cases.
fn pieces<'t>(arguments: &'t [Tree<'t>]) -> Vec<Branch<'t>> {
    let listed = |argument: &'t Tree<'t>| match argument.items() {
        Some(pairs @ [first, ..]) if first.items().is_some() => pairs,
        _ => std::slice::from_ref(argument),
    };
    let piece = |piece: &'t Tree<'t>| match piece.items() {
        Some([value, test]) => (Some(test), value),
        _ => (None, piece),
    };
    arguments.iter().flat_map(listed).map(piece).collect()
}
