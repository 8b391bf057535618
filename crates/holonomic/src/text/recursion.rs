//! A rule of the text, solved for its latest term.

use std::collections::{BTreeSet, HashSet};

use linrec::Integer;
use linrec::text::Member;
use linrec_syntax::Relation;
use linrec_syntax::constant::{Affine, integer, shift};
use linrec_syntax::formula::{Bound, Statement};
use linrec_syntax::tree::{Expr, Function, Node};

use super::obstacle::{Obstacle, Result};

/// The most values that a text may give to one sequence.
const MAX_GIVEN: usize = 1 << 20;

/// weight·a(n + latest) = rest.
pub(super) struct Recursion {
    pub(super) sequence: usize,
    pub(super) latest: Integer,
    /// `None` for 1.
    pub(super) weight: Option<Expr>,
    pub(super) rest: Expr,
    /// Whether the sequence depends on none of its own terms.
    pub(super) is_closed_form: bool,
    /// The increasing indices of the terms that the text gives.
    pub(super) given: Vec<Integer>,
    /// The least index of a term that other rules may use.
    pub(super) earliest: Integer,
    /// The least index of a term that the rule defines.
    pub(super) stated_from: Integer,
    /// The index below which the rule may not run backwards, if there is one.
    pub(super) lowest: Option<Integer>,
}

impl Recursion {
    pub(super) fn new(sequence: usize, members: &[Member]) -> Result<Self> {
        let Member { first, statements, values, .. } = &members[sequence];
        let statement = &merged(statements).ok_or(Obstacle::Subscript)?;
        let Statement { sequence, left, right, bound, start, .. } = statement;
        if values.iter().map(|value| value.count).sum::<usize>() > MAX_GIVEN {
            return Err(Obstacle::Size);
        }
        let given = values.iter().flat_map(|value| (0..value.count).map(|i| &value.first + i));
        let given = Vec::from_iter(given.collect::<BTreeSet<_>>());
        let cycle = cycle(*sequence, members);
        let (mut shifts, mut is_closed_form) = (Vec::new(), true);
        if degree(left, &cycle)?.max(degree(right, &cycle)?) > 1 {
            return Err(Obstacle::Nonlinear);
        }
        for (used, subscript) in statement.terms().filter(|(used, _)| cycle.contains(used)) {
            let is_summed = subscript.any(|part| matches!(part.node, Node::Local(_)));
            if is_summed || subscript.is_constant() || used != *sequence {
                is_closed_form = false;
            }
            if !is_summed && !subscript.is_constant() {
                let shift = shift(subscript).map_err(|_| Obstacle::Subscript)?;
                shifts.extend((used == *sequence).then_some(shift));
            }
        }
        let (Some(oldest), Some(latest)) = (shifts.iter().min(), shifts.iter().max()) else {
            return Err(Obstacle::Subscript);
        };
        is_closed_form &= oldest == latest;

        let is_latest = |part: &Expr| {
            matches!(&part.node, Node::Term { sequence: own, subscript }
                if own == sequence && shift(subscript).is_ok_and(|own| own == *latest))
        };
        let (weight, rest) = if is_latest(left) && !right.any(is_latest) {
            (None, right.clone())
        } else {
            let difference = left.clone().minus(right.clone());
            let [without, with] = [0, 1].map(|value| {
                difference
                    .replaced(&mut |part| is_latest(part).then(|| Expr::number(value, part.span)))
            });
            (Some(with.minus(without.clone())), without.negated())
        };
        let earliest = given.iter().take(1).fold(first, Ord::min).clone();
        let stated = bound.as_ref().map(|bound| &bound.least + latest);
        let has_no_past = start.is_some() || is_closed_form && !given.is_empty();
        let lowest = bound.as_ref().map(|bound| &bound.least + oldest);
        Ok(Self {
            sequence: *sequence,
            latest: latest.clone(),
            weight,
            rest,
            is_closed_form,
            given,
            stated_from: stated.max(Some(earliest.clone())).unwrap_or_default(),
            earliest,
            lowest: lowest.max(has_no_past.then(|| first.clone())),
        })
    }
}

/// One rule for a sequence, which has cases if the text has rules such as those for a(2n) and a(2n+1).
fn merged(statements: &[Statement]) -> Option<Statement> {
    if let [only] = statements {
        return Some(only.clone());
    }
    let Statement { sequence, span, .. } = *statements.first()?;
    let (index, number) =
        (Expr::new(Node::Variable, span), |value: &Integer| Expr::number(value.clone(), span));
    let (mut cases, mut bound) = (Vec::new(), None::<Bound>);
    for statement in statements {
        let Node::Term { subscript, .. } = &statement.left.node else { return None };
        let at = Affine::in_index(subscript).ok()?.filter(|at| at.slope > Integer::ZERO)?;
        let own = statement
            .bound
            .as_ref()
            .map(|own| Bound { least: at.at(&own.least) - &at.slope + 1_u8, span });
        bound = bound.into_iter().chain(own).max_by_key(|bound| bound.least.clone());
        let past = index.clone().minus(number(&at.intercept));
        let counter = past.clone().over(number(&at.slope));
        let value = statement
            .right
            .replaced(&mut |part| matches!(part.node, Node::Variable).then(|| counter.clone()));
        let rest = Expr::call(Function::Mod, vec![past, number(&at.slope)], span);
        let holds =
            Expr::call(Function::Compare(Relation::Equal), vec![rest, Expr::number(0, span)], span);
        cases.push((at.slope, [holds, value]));
    }
    // The rule with the longest stride comes first, and so is the outermost case.
    cases.reverse();
    cases.sort_by(|a, b| a.0.cmp(&b.0));
    let right = cases.into_iter().fold(None, |otherwise, (_, case)| {
        Some(Expr::call(Function::If, case.into_iter().chain(otherwise).collect(), span))
    });
    Some(Statement {
        left: Expr::term(sequence, index, span),
        right: right?,
        bound,
        ..statements[0].clone()
    })
}

/// A sequence, and those that depend on it.
fn cycle(sequence: usize, members: &[Member]) -> HashSet<usize> {
    let uses = |member: &Member| -> HashSet<_> {
        member.statements.iter().flat_map(Statement::terms).map(|(used, _)| used).collect()
    };
    let uses: Vec<_> = members.iter().map(uses).collect();
    let (mut found, mut open) = (HashSet::from([sequence]), vec![sequence]);
    while let Some(used) = open.pop() {
        open.extend(
            (0..members.len()).filter(|&user| uses[user].contains(&used) && found.insert(user)),
        );
    }
    found
}

/// The degree of an expression in the terms of some sequences, if it is a polynomial in them.
fn degree(expr: &Expr, sequences: &HashSet<usize>) -> Result<usize> {
    let degrees = expr.node.children().map(|child| degree(child, sequences));
    let degrees = degrees.collect::<Result<Vec<_>>>()?;
    let most = degrees.iter().copied().max().unwrap_or(0);
    match &expr.node {
        Node::Term { sequence, .. } if most == 0 => Ok(usize::from(sequences.contains(sequence))),
        Node::Term { .. } => Err(Obstacle::Subscript),
        _ if most == 0 => Ok(0),
        Node::Sum(_) => Ok(most),
        Node::Call(Function::If, _) if degrees[0] == 0 => Ok(most),
        Node::Product(operands)
            if operands.iter().zip(&degrees).all(|(o, d)| !o.inverted || *d == 0) =>
        {
            Ok(degrees.iter().sum())
        }
        Node::Fold(fold) if !fold.is_product && degrees[..2] == [0, 0] => Ok(most),
        Node::Power { exponent, .. } if integer(exponent).is_ok_and(|count| count.is_one()) => {
            Ok(most)
        }
        _ => Err(Obstacle::Nonlinear),
    }
}
