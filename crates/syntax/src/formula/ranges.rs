//! Values that a condition gives, as in `g(k) = 1 for 0 <= k < 7` and `f(n) = 0 for n < 0`.

use super::bound::Range;
use super::clauses::{Clauses, Statement};
use super::equation::{Assignment, Equation};
use crate::constant::shift;
use crate::error::Syntax;
use crate::tree::{Expr, Node};
use crate::{Integer, Result, Span};

/// Adds the values of the equations. A range without a first index reaches back as far as the rules do.
/// `otherwise` is the place of that word, which makes every value a special case.
pub(super) fn add_ranges(
    clauses: &mut Clauses,
    ranged: Vec<(Equation, Range)>,
    otherwise: Option<Span>,
) -> Result<()> {
    let (mut endless, mut spans) = (Vec::new(), Vec::new());
    for (equation, Range { first, last, span }) in ranged {
        let owners = owners(&equation, &clauses.rules, first.is_none());
        let owners = owners.ok_or_else(|| span.error(Syntax::UpperBound))?;
        spans.extend(owners.iter().map(|&owner| (owner, span)));
        match first {
            Some(first) => clauses.assignments.extend(equation.over([first, last])?),
            None => endless.push((equation, owners, last)),
        }
    }
    if spans.is_empty() && otherwise.is_none() {
        return Ok(());
    }
    clauses.assignments.sort_by(|a, b| a.first.cmp(&b.first));
    let values_of = |sequence| clauses.assignments.iter().filter(move |v| v.sequence == sequence);

    // The least index of each sequence that anything uses.
    let mut needed = vec![Integer::ZERO; clauses.names.len()];
    for (place, rule) in clauses.rules.iter_mut().enumerate() {
        let own = endless.iter().filter(|(_, owners, _)| owners.contains(&place));
        let lowest = own.clone().min_by_key(|(.., last)| last);
        rule.earlier = lowest.and_then(|(equation, ..)| equation.sides.last().cloned());
        let ends = own.map(|(.., last)| last + 1_u8);
        let first = values_of(rule.sequence).next().map(|value| value.first.clone());
        rule.start = (ends.clone().min())
            .map(|end| first.iter().fold(end.min(Integer::ZERO), |a, b| a.min(b.clone())));
        // The sequence and the k of each term at n + k.
        let shifts: Vec<_> =
            rule.terms().filter_map(|(used, at)| Some((used, shift(at).ok()?))).collect();
        let own_shifts = shifts.iter().filter(|(sequence, _)| *sequence == rule.sequence);
        let latest = own_shifts.map(|(_, shift)| shift).max().cloned().unwrap_or_default();
        let stated = rule.bound.as_ref().map_or(Integer::ZERO, |bound| &bound.least + &latest);
        // A sum over earlier terms may be empty, so it does not make the rule need a first value.
        let is_local = |part: &Expr| matches!(part.node, Node::Local(_));
        let own_terms = rule
            .terms()
            .filter(|&(used, at)| used == rule.sequence && at.has_variable() && !at.any(is_local));
        // A sequence starts with its first value, so a special case would drop the terms before it.
        let case = spans.iter().find(|(owner, _)| *owner == place).map(|(_, span)| *span);
        if let Some(span) = case.or(otherwise)
            && rule.start.is_none()
            && own_terms.count() == 1
            && first.as_ref().is_some_and(|first| stated < *first)
        {
            return Err(span.error(Syntax::SpecialCase));
        }
        let applied = first_open(ends.max().or(first).unwrap_or(stated), values_of(rule.sequence));
        let reached = shifts.into_iter().map(|(used, shift)| (used, &applied - &latest + shift));
        for (used, index) in reached.chain(rule.start.clone().map(|s| (rule.sequence, s))) {
            needed[used] = index.min(needed[used].clone());
        }
    }
    for (equation, owners, last) in endless {
        let first = owners.iter().map(|&owner| &needed[clauses.rules[owner].sequence]);
        let first = first.fold(&last, Ord::min).clone();
        clauses.assignments.extend(equation.over([first, last])?);
    }
    Ok(())
}

/// The places of the rules whose sequences the equation gives values to. `None` if one has no rule,
/// or if an endless range would need earlier and earlier terms.
fn owners(equation: &Equation, rules: &[Statement], is_endless: bool) -> Option<Vec<usize>> {
    let (value, terms) = equation.sides.split_last()?;
    let is_general = |part: &Expr| matches!(part.node, Node::Term { .. }) && part.has_variable();
    let owner = |term: &Expr| match &term.node {
        Node::Term { sequence, subscript }
            if !is_endless || matches!(subscript.node, Node::Variable) =>
        {
            rules.iter().position(|rule| rule.sequence == *sequence)
        }
        _ => None,
    };
    let is_read = equation.is_rule() && !(is_endless && value.any(is_general));
    terms.iter().map(owner).collect::<Option<_>>().filter(|_| is_read)
}

/// The first index from `index` on that none of the sorted values gives.
fn first_open<'v>(index: Integer, values: impl Iterator<Item = &'v Assignment>) -> Integer {
    values.fold(index, |index, value| match value.first <= index {
        true => index.max(&value.first + value.count),
        false => index,
    })
}
