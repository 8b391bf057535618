//! The values that each sequence starts from.

use std::borrow::Cow;

use dashu_int::ops::DivEuclid;

use super::clauses::{Clauses, Statement};
use super::equation::Assignment;
use super::references::resolve;
use crate::constant::{Affine, checked_order, integer};
use crate::tree::Expr;
use crate::{Edition, Fault, Integer, Result};

/// The first terms of the [main](Clauses::main) sequence, given beside the text.
#[derive(Debug)]
pub struct Beside {
    /// The index of the first.
    pub offset: Integer,
    /// Consecutive terms.
    pub values: Vec<Expr>,
}

/// A formula in which each given term at a fixed index has been replaced by its value.
#[derive(Debug)]
pub struct Resolved<'c> {
    /// In the order of the text.
    pub rules: Cow<'c, [Statement]>,
    /// The constant values of each sequence, sorted by their first index.
    pub values: Vec<Vec<Assignment>>,
    /// The first index of each sequence, if its values fix one.
    pub offsets: Vec<Option<Integer>>,
}

impl Clauses {
    /// Sorts the values by their sequences, and puts them in wherever they are used.
    pub fn resolved(&self, beside: Option<Beside>) -> Result<Resolved<'_>> {
        let (count, main) = (self.names.len(), self.main());
        let (mut values, mut offsets) = (vec![Vec::new(); count], vec![None; count]);
        self.assignments.iter().for_each(|value| values[value.sequence].push(value.clone()));
        if let Some(Beside { offset, values: given }) = beside {
            if let Some(own) = values[main.sequence].first() {
                return Err(own.span.error(Fault::GivenTwice));
            }
            let Statement { sequence, span, .. } = *main;
            let assign =
                |(value, i): (_, usize)| Assignment::single(sequence, &offset + i, value, span);
            values[sequence] = given.into_iter().zip(0..).map(assign).collect();
            offsets[sequence] = Some(offset);
        }
        for (values, offset) in values.iter_mut().zip(&mut offsets) {
            values.sort_by(|a, b| a.first.cmp(&b.first));
            *offset = values.first().map(|value| value.first.clone()).or(offset.take());
        }

        let mut rules = Cow::Borrowed(&self.rules[..]);
        let refers = rules.iter().flat_map(Statement::terms).any(|(_, at)| at.is_constant());
        // In the first edition, a term of another sequence is no constant even at a fixed index.
        let is_replaced = refers && self.edition != Edition::First;
        resolve(if is_replaced { rules.to_mut() } else { &mut [] }, &mut values, &self.names)?;
        Ok(Resolved { rules, values, offsets })
    }
}

/// How many terms the values give before the first hole. They are sorted by their first index.
pub fn consecutive(values: &[Assignment]) -> Result<usize> {
    let Some(Assignment { first: offset, span, .. }) = values.first() else { return Ok(0) };
    let mut end = offset.clone();
    for value in values {
        if value.first <= end {
            end = end.max(&value.first + value.count);
        }
    }
    checked_order(end - offset, *span)
}

/// How many terms the sorted values give in all.
pub fn distinct(values: &[Assignment]) -> usize {
    let (mut count, mut end) = (0, None::<Integer>);
    for value in values {
        let own_end = &value.first + value.count;
        let start = end.as_ref().map_or(&value.first, |end| end.max(&value.first));
        count += usize::try_from(&own_end - start).unwrap_or(0);
        end = end.max(Some(own_end));
    }
    count
}

/// The least n at which a rising subscript is `index` or more.
pub fn first_reaching(subscript: &Expr, index: &Integer) -> Option<Integer> {
    if let Ok(Affine { slope, intercept, .. }) = Affine::of(subscript) {
        return (slope > Integer::ZERO).then(|| -(intercept - index).div_euclid(slope));
    }
    // One such as floor(n/2) is searched by bisection, from 0 on.
    let reaches = |n: u64| Some(integer(&subscript.with_index(&n.into())).ok()? >= *index);
    let (mut low, mut high) =
        (0, (0..20).map(|bit| 1 << bit).find(|&n| reaches(n) != Some(false))?);
    while low < high {
        let middle = (low + high) / 2;
        (low, high) = if reaches(middle)? { (low, middle) } else { (middle + 1, high) };
    }
    Some(low.into())
}
