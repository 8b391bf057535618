//! The sequences of a formula, one group of rules after another.

use linrec_poly::{Integer, Natural};

use super::block::Block;
use super::draft::{Draft, Members};
use super::grouping::blocks;
use crate::text::compile::{Compiler, Definition};
use crate::text::error::{InitialValues, Result};
use crate::text::evaluate::Workspace;
use crate::text::syntax::clauses::{Clauses, Statement};
use crate::text::syntax::equation::Assignment;
use crate::text::syntax::tree::Expr;
use crate::text::syntax::vocabulary::quoted;

/// The first terms of the sequence that the text defines first, given beside it.
pub(crate) struct Beside {
    pub(crate) offset: Integer,
    pub(crate) values: Vec<Expr>,
}

/// The sequences by the places of their names, for a ring of this characteristic.
pub(crate) fn define(
    clauses: &Clauses,
    beside: Option<Beside>,
    characteristic: &Natural,
) -> Result<Vec<Definition>> {
    let (count, main) = (clauses.names.len(), clauses.main());
    let (mut values, mut offsets) = (vec![Vec::new(); count], vec![None; count]);
    clauses.assignments.iter().for_each(|value| values[value.sequence].push(value.clone()));
    if let Some(Beside { offset, values: given }) = beside {
        if let Some(own) = values[main.sequence].first() {
            return Err(own.span.error(InitialValues::GivenTwice));
        }
        let Statement { sequence, span, .. } = *main;
        let assign = |(value, i): (Expr, usize)| Assignment {
            sequence,
            first: &offset + i,
            count: 1,
            is_range: false,
            value,
            span,
        };
        values[sequence] = given.into_iter().zip(0..).map(assign).collect();
        offsets[sequence] = Some(offset);
    }
    for (values, offset) in values.iter_mut().zip(&mut offsets) {
        values.sort_by(|a, b| a.first.cmp(&b.first));
        *offset = values.first().map(|value| value.first.clone()).or(offset.take());
    }

    let (workspace, mut definitions) = (Workspace::new(None), vec![None; count]);
    for statements in blocks(&clauses.rules) {
        let members: Vec<_> = statements.iter().map(|statement| statement.sequence).collect();
        let drafts =
            statements.iter().map(|statement| Draft::new(statement, Members(&members), count));
        let block = Block {
            drafts: drafts.collect::<Result<_>>()?,
            names: members.iter().map(|&member| quoted(&clauses.names[member])).collect(),
            compiler: Compiler { definitions: &definitions, workspace: &workspace },
        };
        let values = members.iter().map(|&member| std::mem::take(&mut values[member])).collect();
        let offsets = members.iter().map(|&member| offsets[member].take()).collect();
        for (member, definition) in
            members.iter().zip(block.define(values, offsets, characteristic)?)
        {
            definitions[*member] =
                Some(Definition { name: clauses.names[*member].clone(), ..definition });
        }
    }
    Ok(definitions.into_iter().flatten().collect())
}
