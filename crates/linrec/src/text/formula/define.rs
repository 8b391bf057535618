//! The sequences of a formula, one group of rules after another.

use std::borrow::Cow;
use std::rc::Rc;

use linrec_poly::{Integer, Natural};

use super::block::Block;
use super::draft::{Draft, Members};
use super::grouping::blocks;
use super::references::resolve;
use crate::text::compile::{Compiler, Definition};
use crate::text::edition::Edition;
use crate::text::error::{InitialValues, Result};
use crate::text::evaluate::Workspace;
use crate::text::form::Form;
use crate::text::syntax::clauses::{Clauses, Statement};
use crate::text::syntax::equation::Assignment;
use crate::text::syntax::tree::{Expr, Node};
use crate::text::syntax::vocabulary::quoted;

/// In a chain that is too long to evaluate by recursion, a sequence is expanded once it takes this
/// depth, or this many operations a term.
const LINK_DEPTH: usize = 64;
const LINK_SIZE: f64 = 1024.0;

/// A chain in which each rule uses the next twice doubles its operations at each of so many links.
const LONGEST_DOUBLING: usize = 20;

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

    let mut rules = Cow::Borrowed(&clauses.rules[..]);
    let is_fixed =
        |part: &Expr| matches!(&part.node, Node::Term { subscript, .. } if subscript.is_constant());
    let refers = rules.iter().any(|rule| rule.left.any(is_fixed) || rule.right.any(is_fixed));
    // In the first edition, a term of another sequence is no constant even at a fixed index.
    let is_replaced = refers && clauses.edition != Edition::First;
    resolve(if is_replaced { rules.to_mut() } else { &mut [] }, &mut values, &clauses.names)?;

    let groups = Groups { blocks: blocks(&rules), names: &clauses.names, offsets, characteristic };
    let links = groups.blocks.len();
    if links == 1 {
        return groups.define(values, false);
    }
    let is_large =
        |definition: &Definition| definition.form.traits.size.log2() > LONGEST_DOUBLING as f64;
    match groups.define(values.clone(), false) {
        Err(error) if error.is_of_chain() => groups.define(values, true),
        Ok(all) if links > LONGEST_DOUBLING && all.iter().any(is_large) => {
            groups.define(values, true)
        }
        defined => defined,
    }
}

struct Groups<'g> {
    blocks: Vec<Vec<&'g Statement>>,
    names: &'g [String],
    offsets: Vec<Option<Integer>>,
    characteristic: &'g Natural,
}

impl Groups<'_> {
    /// In a long chain, some sequences give way to their exact recurrences, which need no recursion.
    fn define(
        &self,
        mut values: Vec<Vec<Assignment>>,
        is_long_chain: bool,
    ) -> Result<Vec<Definition>> {
        let count = self.names.len();
        let (workspace, mut definitions) = (Workspace::new(None), vec![None; count]);
        for statements in &self.blocks {
            let members: Vec<_> = statements.iter().map(|statement| statement.sequence).collect();
            let drafts =
                statements.iter().map(|statement| Draft::new(statement, Members(&members), count));
            let block = Block {
                drafts: drafts.collect::<Result<_>>()?,
                names: members.iter().map(|&member| quoted(&self.names[member])).collect(),
                compiler: Compiler { definitions: &definitions, workspace: &workspace },
            };
            let values =
                members.iter().map(|&member| std::mem::take(&mut values[member])).collect();
            let offsets = members.iter().map(|&member| self.offsets[member].clone()).collect();
            let defined = block.define(values, offsets, self.characteristic)?;
            for (&member, mut definition) in members.iter().zip(defined) {
                let Definition { form, earliest, .. } = &mut definition;
                if is_long_chain
                    && (form.traits.depth > LINK_DEPTH || form.traits.size > LINK_SIZE)
                    && let Ok(sequence) = (Compiler { definitions: &[], workspace: &workspace })
                        .exact_sequence(form, earliest)
                {
                    *form = Form::known(Rc::unwrap_or_clone(sequence), form.span);
                }
                definitions[member] =
                    Some(Definition { name: self.names[member].clone(), ..definition });
            }
        }
        Ok(definitions.into_iter().flatten().collect())
    }
}
