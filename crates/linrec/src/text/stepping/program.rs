//! The sequences of a text, each with what defines its terms. Nothing here knows a ring.

use std::sync::Arc;

use linrec_poly::{Integer, Natural, Rationals};
use linrec_syntax::constant::rational;
use linrec_syntax::formula::{
    Assignment, Beside, Clauses, Resolved, Statement, blocks, first_reaching,
};
use linrec_syntax::tree::{Expr, Function, Node};
use linrec_syntax::{Fault, Result, Span, TextError, TextErrorKind, quoted};
use num_integer::Integer as _;

use super::chains::{Chain, chains};
use super::error::{Flow, Term};
use super::isolate::Explicit;
use super::number::Number::{self, Small};
use crate::Sequence;
use crate::text::compile::{Compiler, Definition};
use crate::text::error::{InitialValues, Obstacle, Unsupported};
use crate::text::evaluate::Workspace;
use crate::text::form::Form;
use crate::text::formula::define_block;

/// What a term's own frames add to the depth of its tree.
const TERM_DEPTH: usize = 4;

/// One of the sequences of some [`Rules`](super::Rules).
#[derive(Clone, Debug)]
pub struct Member {
    /// What the text calls it.
    pub name: Arc<str>,
    /// Its first index.
    pub first: Integer,
    /// The least index that has a term, unless there are terms wherever its expression has a value.
    pub least: Option<Integer>,
    /// Its rules as they are written. There are none if it was given by its recurrence.
    pub statements: Vec<Statement>,
    /// Its given values, sorted by their first index. They stand, whatever the rules say.
    pub values: Vec<Assignment>,
    pub(super) known: Option<Known>,
    /// Whether it is a part of a combination, which later texts cannot name.
    pub(super) is_hidden: bool,
    /// Why it has no recurrence with constant coefficients.
    pub(super) obstacle: Option<TextError>,
    /// Its rules, those with the longest stride first, unless it is known.
    pub(super) rules: Vec<Explicit>,
    pub(super) chain: Chain,
    /// The depth of its deepest tree.
    pub(super) height: usize,
    /// From this index on, no value is given and every bound is met.
    pub(super) free_from: i64,
}

/// A sequence that has a recurrence with constant coefficients, and so needs no steps.
#[derive(Clone, Debug)]
pub(super) enum Known {
    Exact(Definition),
    /// By its place among those that have values only in the ring.
    InRing(usize),
}

impl Member {
    /// Whether it is known to have a recurrence with constant coefficients.
    pub fn has_constant_coefficients(&self) -> bool {
        self.known.is_some()
    }

    pub(super) fn new(
        name: &str,
        first: Integer,
        least: Option<Integer>,
        known: Option<Known>,
    ) -> Self {
        Self {
            name: name.into(),
            first,
            least,
            statements: Vec::new(),
            values: Vec::new(),
            known,
            is_hidden: false,
            obstacle: None,
            rules: Vec::new(),
            chain: Chain::default(),
            height: 0,
            free_from: i64::MIN,
        }
    }

    pub(super) fn of_definition(name: &str, definition: Definition) -> Self {
        let is_bounded = definition.has_values || !definition.form.traits.has_past;
        let least = is_bounded.then(|| definition.earliest.clone());
        Self::new(name, definition.first.clone(), least, Some(Known::Exact(definition)))
    }

    pub(super) fn of_recurrence(name: &str, sequence: Sequence<Rationals>) -> Self {
        let (first, form) = (sequence.offset().clone(), Form::known(sequence, Span::of("")));
        let definition = Definition {
            name: name.to_owned(),
            form,
            earliest: first.clone(),
            first,
            has_values: true,
        };
        Self::of_definition(name, definition)
    }

    /// Takes on the recurrence of another form of itself.
    pub(super) fn know(&mut self, Self { first, least, known, .. }: Self) {
        (self.first, self.least, self.known, self.obstacle) = (first, least, known, None);
    }

    pub(super) fn term(&self, index: &Number) -> Term {
        Term { name: self.name.clone(), index: index.integer().unwrap_or_default() }
    }

    /// Where a run of its terms starts. One that starts too far out has none.
    pub(super) fn least_small(&self) -> i64 {
        let least = self.values.first().map_or(&self.first, |value| &value.first);
        i32::try_from(least).map_or(i64::MAX / 2, i64::from)
    }

    pub(super) fn reaches(&self, index: &Number) -> bool {
        self.least
            .as_ref()
            .is_none_or(|least| index.compare(&least.into()).is_ok_and(|order| order.is_ge()))
    }

    /// The expression of a term, and the value of the index in it.
    #[inline]
    pub(super) fn definition(&self, index: &Number) -> Flow<Option<(&Expr, Number)>> {
        if let &Small(index) = index
            && (self.free_from..i64::MAX / 2).contains(&index)
        {
            return Ok(self.rules.iter().find_map(|rule| {
                let (at, rest) = match index - rule.start {
                    distance if rule.stride == 1 => (distance, 0),
                    distance => distance.div_mod_floor(&rule.stride),
                };
                (rest == 0).then_some((&rule.value, Small(at)))
            }));
        }
        Ok(self.early_definition(&index.integer()?))
    }

    fn early_definition(&self, index: &Integer) -> Option<(&Expr, Number)> {
        let before = &self.values[..self.values.partition_point(|value| value.first <= *index)];
        if let Some(given) = before.iter().rfind(|value| *index < &value.first + value.count) {
            return Some((&given.value, index.into()));
        }
        if let Some(earlier) = self
            .statements
            .iter()
            .find_map(|rule| rule.earlier.as_ref())
            .filter(|_| before.is_empty())
        {
            return Some((earlier, index.into()));
        }
        // Two slips in a bound leave no doubt: > for ≥, and one on the subscript n + 2 written as one on n.
        let within = |is_lenient: bool| {
            self.rules.iter().find_map(|rule| {
                let (at, rest) = (index - rule.start).div_mod_floor(&rule.stride.into());
                let highest =
                    if is_lenient { at.clone().max(index.clone()) + 1_u8 } else { at.clone() };
                let is_met = rule.least.as_ref().is_none_or(|least| *least <= highest);
                (rest.is_zero() && is_met).then(|| (&rule.value, at.into()))
            })
        };
        within(false).or_else(|| within(true))
    }

    /// Makes its rules explicit, unless it is known.
    fn prepare(&mut self) -> Result<()> {
        let statements = if self.known.is_some() { &[][..] } else { &self.statements };
        let rules =
            statements.iter().map(|statement| Explicit::of(statement, statements.len() == 1));
        self.rules = rules.collect::<Result<_>>()?;
        self.rules.sort_by_key(|rule| -rule.stride);
        self.height =
            TERM_DEPTH + self.rules.iter().map(|rule| height(&rule.value)).max().unwrap_or(0);
        let ends = self.values.iter().map(|value| &value.first + value.count);
        let free_from = ends.chain(self.rules.iter().filter_map(Explicit::first_index)).max();
        self.free_from =
            free_from.map_or(i64::MIN / 2, |index| index.try_into().unwrap_or(i64::MAX));
        self.free_from = self.free_from.max(i64::MIN / 2);
        Ok(())
    }

    /// Refuses two values for one term.
    fn check_values(&self) -> Result<()> {
        let mut longest = None::<&Assignment>;
        for value in &self.values {
            let end = |value: &Assignment| &value.first + value.count;
            if let Some(earlier) = longest.filter(|earlier| value.first < end(earlier))
                && rational(&earlier.value)? != rational(&value.value)?
            {
                return Err(value.span.error(InitialValues::Conflict(value.first.clone())));
            }
            longest = longest.filter(|earlier| end(earlier) >= end(value)).or(Some(value));
        }
        Ok(())
    }
}

impl Explicit {
    /// The first index that its bound allows.
    fn first_index(&self) -> Option<Integer> {
        Some(self.least.as_ref()? * self.stride + self.start)
    }
}

fn height(expr: &Expr) -> usize {
    1 + expr.node.children().map(height).max().unwrap_or(0)
}

#[derive(Clone, Debug)]
pub(super) struct Program {
    pub(super) members: Vec<Member>,
    pub(super) main: usize,
    pub(super) has_autonomous: bool,
}

impl Program {
    pub(super) fn of_clauses(clauses: &Clauses, beside: Option<Beside>) -> Result<Self> {
        let Resolved { rules, values, offsets } = clauses.resolved(beside)?;
        let unplaced = |name: &String| Member::new(name, Integer::ZERO, None, None);
        let mut members: Vec<_> = clauses.names.iter().map(unplaced).collect();
        members.iter_mut().zip(values).for_each(|(member, values)| member.values = values);
        for block in blocks(&rules) {
            add_block(&mut members, &block, &offsets)?;
        }
        Self::new(members, clauses.main().sequence)
    }

    pub(super) fn new(mut members: Vec<Member>, main: usize) -> Result<Self> {
        members.iter_mut().try_for_each(Member::prepare)?;
        let chains = chains(&members.iter().map(|member| &member.rules[..]).collect::<Vec<_>>());
        for (member, chain) in members.iter_mut().zip(chains) {
            member.chain = Chain {
                is_chained: chain.is_chained && member.least_small() < i64::MAX / 2,
                ..chain
            };
            if let (Some(needed), []) = (chain.own_lag, &member.values[..]) {
                let cause = InitialValues::TooFew { name: quoted(&member.name), needed, found: 0 };
                return Err(member.statements[0].span.error(cause));
            }
        }
        let has_autonomous = members.iter().any(|member| member.chain.is_autonomous);
        Ok(Self { members, main, has_autonomous })
    }

    /// What the compiler of constant recurrences may use.
    pub(super) fn definitions(members: &[Member]) -> Vec<Option<Definition>> {
        let definition = |member: &Member| match &member.known {
            Some(Known::Exact(definition)) => Some(definition.clone()),
            _ => None,
        };
        members.iter().map(definition).collect()
    }
}

/// Gives the members of rules that feed each other those rules, and their recurrence if they have one.
/// `offsets` are the first indices that values fix.
pub(super) fn add_block(
    members: &mut [Member],
    block: &[&Statement],
    offsets: &[Option<Integer>],
) -> Result<()> {
    block.iter().for_each(|&rule| members[rule.sequence].statements.push(rule.clone()));
    let obstacle = match constant_definitions(members, block, offsets) {
        Ok(definitions) => {
            for (rule, definition) in block.iter().zip(definitions) {
                let member = &mut members[rule.sequence];
                member.know(Member::of_definition(&member.name, definition));
            }
            return Ok(());
        }
        Err(error) if matches!(error.kind(), TextErrorKind::Unsupported | TextErrorKind::Limit) => {
            error
        }
        Err(error) => return Err(error),
    };
    // Those with values come first, since the others start where all that they use is defined.
    let mut places: Vec<_> = block.iter().map(|rule| rule.sequence).collect();
    places.sort_by_key(|&place| (offsets[place].is_none(), place));
    places.dedup();
    for place in places {
        members[place].check_values()?;
        members[place].prepare()?;
        let (first, least) = start(members, place, offsets[place].as_ref());
        let member = &mut members[place];
        (member.first, member.least, member.obstacle) = (first, least, Some(obstacle.clone()));
    }
    Ok(())
}

fn constant_definitions(
    members: &[Member],
    block: &[&Statement],
    offsets: &[Option<Integer>],
) -> Result<Vec<Definition>> {
    for rule in block {
        let has_cases = rule
            .right
            .any(|part| matches!(part.node, Node::Call(Function::If, _)) && !part.is_constant());
        if has_cases || members[rule.sequence].statements.len() > 1 {
            return Err(rule.span.error(Unsupported::Cases));
        }
        for (used, _) in rule.terms() {
            match &members[used] {
                Member { obstacle: Some(obstacle), .. } => return Err(obstacle.clone()),
                Member { known: Some(Known::InRing(_)), .. } => {
                    return Err(rule.span.error(Unsupported::NeedsExact));
                }
                _ => {}
            }
        }
    }
    let (definitions, workspace) = (Program::definitions(members), Workspace::new(None, None));
    let names: Vec<_> = members.iter().map(|member| member.name.to_string()).collect();
    let values = block.iter().map(|rule| members[rule.sequence].values.clone()).collect();
    let compiler = Compiler { definitions: &definitions, workspace: &workspace };
    let defined = define_block(block, values, &names, offsets, compiler, &Natural::ZERO)?;
    match defined.iter().all(|definition| definition.form.traits.is_exact) {
        true => Ok(defined),
        false => Err(block[0].span.error(Unsupported::NeedsExact)),
    }
}

/// The first and the least index of a member that is stepped.
fn start(members: &[Member], place: usize, offset: Option<&Integer>) -> (Integer, Option<Integer>) {
    let Member { statements, rules, .. } = &members[place];
    if let Some(start) = statements.iter().find_map(|rule| rule.start.as_ref()) {
        return (offset.into_iter().fold(start, Ord::max).clone(), None);
    }
    if let Some(first) =
        offset.cloned().or_else(|| rules.iter().filter_map(Explicit::first_index).min())
    {
        return (first.clone(), Some(first));
    }
    let (mut base, mut needed, mut is_recursive) = (Integer::ZERO, None, false);
    for rule in rules {
        for (used, subscript) in rule.value.terms() {
            is_recursive |= used == place;
            base = base.min(members[used].first.clone());
            let reaching = members[used]
                .least
                .as_ref()
                .filter(|_| rules.len() == 1 && !subscript.any(is_conditional));
            let reaching = reaching.and_then(|least| first_reaching(subscript, least));
            needed = needed.max(reaching.map(|at| at * rule.stride + rule.start));
        }
    }
    let first = needed.into_iter().fold(base, Ord::max);
    (first.clone(), is_recursive.then_some(first))
}

fn is_conditional(part: &Expr) -> bool {
    matches!(part.node, Node::Local(_) | Node::Term { .. })
}

/// The property of a rule that an error of the compiler of constant recurrences points to.
pub(super) fn property(error: &TextError) -> String {
    let property = match (error.cause_as(), error.cause_as(), error.cause_as::<Obstacle>()) {
        (Some(Unsupported::NotLinear | Unsupported::SignOfLatestTerm), ..) => {
            "the rule is not linear in its terms"
        }
        (Some(Unsupported::VaryingCoefficient), ..) => "a coefficient depends on the index",
        (Some(Unsupported::Cases), ..) => "the rule has cases",
        (Some(Unsupported::NeedsExact), ..) => {
            "the rule needs exact values, where only residues are known"
        }
        (Some(Unsupported::PartialModulus), ..) => "a remainder is taken of a part of the rule",
        (_, Some(Fault::Subscript), _) => "a subscript is not the index plus a constant",
        (_, Some(Fault::Exponent), _) => "an exponent does not grow evenly",
        (_, Some(Fault::Modulus), _) => "a modulus varies",
        (_, _, Some(obstacle)) => obstacle.reason(),
        _ => return error.to_string().split(';').next().unwrap_or_default().to_owned(),
    };
    property.to_owned()
}
