//! The statements of a program, sorted by what they do.

use std::collections::HashMap;

use super::language::{Dialect, Form};
use super::tree::{Kind, Operator, Tree};
use crate::notation::error::Foreign;
use crate::{Relation, Result, Span};

pub(super) struct Program<'t> {
    pub(super) language: Dialect,
    pub(super) text: &'t str,
    pub(super) span: Span,
    pub(super) variables: HashMap<&'t str, Tree<'t>>,
    pub(super) functions: HashMap<&'t str, Vec<Definition<'t>>>,
    /// Equations, and assignments to single terms.
    pub(super) equations: Vec<Tree<'t>>,
    /// The x of `x = 'x + O('x^30)`, which makes every expression in it a series.
    pub(super) series_variable: Option<&'t str>,
    result: Option<Tree<'t>>,
    last_variable: Option<&'t str>,
}

/// `a(parameter) := body`, perhaps only where `guard` holds.
pub(super) struct Definition<'t> {
    pub(super) parameter: &'t str,
    pub(super) guard: Option<Tree<'t>>,
    pub(super) body: Tree<'t>,
    /// The left side.
    pub(super) span: Span,
}

impl<'t> Program<'t> {
    pub(super) fn new(statements: Vec<Tree<'t>>, language: Dialect, text: &'t str) -> Result<Self> {
        let mut program = Self {
            language,
            text,
            span: Span::of(text),
            variables: HashMap::new(),
            functions: HashMap::new(),
            equations: Vec::new(),
            series_variable: None,
            result: None,
            last_variable: None,
        };
        statements.into_iter().try_for_each(|statement| program.add(statement))?;
        for definitions in program.functions.values_mut().filter(|_| language.is_faithful()) {
            join_guarded(definitions)?;
        }
        Ok(program)
    }

    /// The statement that only computes, or else the last variable of a text that has no rule.
    pub(super) fn result(&self) -> Option<&Tree<'t>> {
        let has_rules = !self.functions.is_empty() || !self.equations.is_empty();
        self.result
            .as_ref()
            .or_else(|| self.variables.get(self.last_variable.filter(|_| !has_rules)?))
    }

    pub(super) fn uses_name(&self, name: &str) -> bool {
        self.text.split(|c: char| !c.is_alphabetic()).any(|word| word == name)
    }

    /// What a call means, with its arguments. A function that the program defines hides the
    /// language's own.
    pub(super) fn form<'a>(&self, tree: &'a Tree<'t>) -> Option<(Form, &'a [Tree<'t>])> {
        match &tree.kind {
            Kind::Form(form, arguments) => Some((*form, arguments)),
            Kind::Binary(operator, sides) => Some((Form::Operator(*operator), &sides[..])),
            Kind::Call(name, arguments) if !self.functions.contains_key(name) => {
                Some((self.language.form(name)?, arguments))
            }
            _ => None,
        }
    }

    /// The variable of `O(x^9)`, `x*O(x^n)` or `O[x]^9`, which is empty if it cannot be told.
    pub(super) fn order_variable(&self, tree: &Tree<'t>) -> Option<&'t str> {
        match (self.form(tree), &tree.kind) {
            (Some((Form::Order, [power])), _) => Some(
                power
                    .operands(Operator::Power)
                    .map_or(power, |[base, _]| base)
                    .name()
                    .unwrap_or(""),
            ),
            (Some((Form::Operator(Operator::Power), [base, _])), _) => self.order_variable(base),
            (_, Kind::Product(factors)) => {
                factors.iter().filter(|f| !f.is_inverted).find_map(|f| self.order_variable(&f.tree))
            }
            _ => None,
        }
    }

    pub(super) fn is_equation(&self, tree: &Tree<'t>) -> bool {
        match (self.form(tree), tree.items()) {
            (Some((Form::Operator(operator), _)), _) => matches!(
                operator,
                Operator::Assign | Operator::Compare(Relation::Equal) | Operator::And
            ),
            (_, Some([first, ..])) => self.is_equation(first),
            _ => false,
        }
    }

    fn add(&mut self, statement: Tree<'t>) -> Result<()> {
        let has_statements = matches!(self.form(&statement), Some((Form::Statements, _)));
        let defines =
            statement.operands(Operator::Assign).is_some_and(|[target, _]| is_head(target));
        match statement.kind {
            Kind::Call(_, statements) if has_statements => {
                statements.into_iter().try_for_each(|statement| self.add(statement))
            }
            Kind::Binary(_, sides) if defines => {
                let [target, value] = *sides;
                self.define(target, value)
            }
            _ if self.is_equation(&statement) => {
                self.equations.push(statement);
                Ok(())
            }
            _ => {
                let span = statement.span;
                self.result
                    .replace(statement)
                    .map_or(Ok(()), |_| Err(Foreign::SecondResult.at(span)))
            }
        }
    }

    fn define(&mut self, target: Tree<'t>, value: Tree<'t>) -> Result<()> {
        let span = target.span;
        let (target, outer_guard) = without_guard(target);
        let (name, parameter, body) = match (target.kind, value.kind) {
            (Kind::Name(name), Kind::Binary(Operator::Arrow, sides)) => {
                let [parameter, body] = *sides;
                (name, parameter, body)
            }
            (Kind::Name(name), kind) => return self.assign(name, Tree { kind, ..value }, span),
            (Kind::Call(name, mut arguments), kind) if arguments.len() == 1 => {
                (name, arguments.remove(0), Tree { kind, ..value })
            }
            _ => return Err(Foreign::Unread.at(span)),
        };
        let (parameter, inner_guard) = without_guard(parameter);
        // `n_?EvenQ` has the name of a test for its guard.
        let applied = |guard: Tree<'t>| match guard.name() {
            Some(test) => Tree::new(
                Kind::Call(
                    test,
                    vec![Tree::new(Kind::Name(parameter.name().unwrap_or("")), guard.span)?],
                ),
                guard.span,
            ),
            None => Ok(guard),
        };
        let inner_guard = inner_guard.map(applied).transpose()?;
        let parameter = parameter.name().ok_or_else(|| Foreign::Unread.at(parameter.span))?;
        let (body, last_guard) = without_guard(without_memory(body, name, parameter));
        let mut guards = [outer_guard, inner_guard, last_guard].into_iter().flatten();
        let definition = Definition { parameter, guard: guards.next(), body, span };
        if let Some(second) = guards.next() {
            return Err(Foreign::Unread.at(second.span));
        }
        // Definitions with a guard come first, wherever they stand.
        let known = self.functions.entry(name).or_default();
        let has_general = known.last().is_some_and(|last| last.guard.is_none());
        if has_general && definition.guard.is_none() || self.variables.contains_key(name) {
            return Err(Foreign::Redefined.at(span));
        }
        known.insert(known.len() - usize::from(has_general), definition);
        Ok(())
    }

    fn assign(&mut self, name: &'t str, value: Tree<'t>, span: Span) -> Result<()> {
        if let Kind::Sum(operands) = &value.kind
            && let [own, order] = &operands[..]
            && (own.tree.name(), own.is_inverted) == (Some(name), false)
            && self.order_variable(&order.tree) == Some(name)
        {
            self.series_variable = Some(name);
            return Ok(());
        }
        self.last_variable = Some(name);
        match self.variables.insert(name, value).is_some() || self.functions.contains_key(name) {
            true => Err(Foreign::Redefined.at(span)),
            false => Ok(()),
        }
    }
}

/// Makes one conditional of definitions whose guards call a function, as `/; EvenQ[n]` does.
fn join_guarded(definitions: &mut Vec<Definition<'_>>) -> Result<()> {
    let Definition { parameter, span, .. } = definitions[0];
    let calls = |guard: &Tree<'_>| guard.parts().any(|part| !part.callee().is_empty());
    if definitions.iter().any(|own| own.guard.as_ref().is_some_and(calls))
        && definitions.iter().all(|own| own.parameter == parameter)
    {
        let parts =
            definitions.drain(..).flat_map(|own| own.guard.into_iter().chain([own.body])).collect();
        definitions.push(Definition {
            parameter,
            guard: None,
            body: Tree::new(Kind::Form(Form::If, parts), span)?,
            span,
        });
    }
    Ok(())
}

/// Whether it is a name, or a name with one parameter.
fn is_head(target: &Tree<'_>) -> bool {
    fn bare<'a, 't>(tree: &'a Tree<'t>) -> &'a Tree<'t> {
        tree.operands(Operator::Provided).map_or(tree, |[bare, _]| bare)
    }
    let target = bare(target);
    target.term().map_or(target, |(_, argument)| bare(argument)).name().is_some()
}

fn without_guard(tree: Tree<'_>) -> (Tree<'_>, Option<Tree<'_>>) {
    match tree.kind {
        Kind::Binary(Operator::Provided, sides) => {
            let [bare, guard] = *sides;
            (bare, Some(guard))
        }
        _ => (tree, None),
    }
}

/// The body without the `a[n] =` by which a function remembers its values.
fn without_memory<'t>(body: Tree<'t>, name: &str, parameter: &str) -> Tree<'t> {
    let own_term = body.operands(Operator::Assign).and_then(|[target, _]| target.term());
    let remembers =
        own_term.is_some_and(|(own, index)| own == name && index.name() == Some(parameter));
    match body.kind {
        Kind::Binary(_, sides) if remembers => {
            let [_, value] = *sides;
            value
        }
        _ => body,
    }
}
