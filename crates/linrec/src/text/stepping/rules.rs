//! The rules of a text, with the ring that their terms are wanted in.

use std::rc::Rc;
use std::sync::Arc;

use linrec_poly::{CoefficientRing, Integer, Rationals};
use linrec_syntax::formula::{Beside, Clauses, Statement, UNNAMED};
use linrec_syntax::tree::{Expr, Node};
use linrec_syntax::{Edition, Grammar, Result};

use super::periodic;
use super::program::{Known, Member, Program, add_block, property};
use super::stepper::{Stepper, first_with_value};
use crate::text::LazySequence;
use crate::text::compile::{Compiler, Definition};
use crate::text::evaluate::Workspace;
use crate::text::lazy::Source;
use crate::{Error, Options, Sequence};

/// The sequences of any text that defines its terms, of which one is meant.
///
/// This is the last resort: a term costs a step for each term that it needs. Those of the sequences that
/// have constant coefficients still take their fast route.
///
/// ```
/// use linrec::text::Reader;
/// use linrec::{Options, PrimeField};
///
/// let reader = Reader::new(&PrimeField::new(1_000_000_007)?);
/// let josephus = reader.rules("J(1) = 1, J(2n) = 2J(n) - 1, J(2n+1) = 2J(n) + 1", None)?;
/// let mut stepper = josephus.stepper(Options::default());
/// assert_eq!(stepper.term((1_u64 << 60) + 20)?, 41);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rules<R: CoefficientRing> {
    pub(super) program: Arc<Program>,
    pub(super) ring: R,
    /// The values and the sequences that are known only in the ring, by their places.
    pub(super) constants: Arc<[R::Elem]>,
    pub(super) given: Vec<Arc<Sequence<R>>>,
    is_exact: bool,
    skipped: usize,
}

impl<R: CoefficientRing> Rules<R> {
    /// The ring of the terms.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The first index of the sequence that is meant.
    pub fn offset(&self) -> &Integer {
        &self.members()[self.main()].first
    }

    /// By how many indices that lies after the start that the text implies, since the expression has no
    /// value there, as `1/n` has none at 0.
    pub fn skipped(&self) -> usize {
        self.skipped
    }

    /// All the sequences. Their trees refer to them by their places here.
    pub fn members(&self) -> &[Member] {
        &self.program.members
    }

    /// The place of the one that is meant.
    pub fn main(&self) -> usize {
        self.program.main
    }

    /// What computes its terms, within the memory limit of `options` and with their progress hook.
    pub fn stepper(&self, options: Options) -> Stepper<R> {
        Stepper::new(self.clone(), options)
    }

    /// Whether all its values are numbers, and none is known only in the ring.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The same rules in another ring, if they are [exact](Self::is_exact).
    pub fn in_ring<S: CoefficientRing>(&self, ring: &S) -> Option<Rules<S>> {
        let (program, ring, constants) = (self.program.clone(), ring.clone(), Arc::from([]));
        let Self { is_exact, skipped, .. } = *self;
        is_exact.then_some(Rules { program, ring, constants, given: Vec::new(), is_exact, skipped })
    }

    /// The property of the rules that keeps the sequence from having constant coefficients, such as
    /// "the rule is not linear in its terms".
    pub fn obstacle(&self) -> Option<String> {
        self.members()[self.main()].obstacle.as_ref().map(property)
    }

    /// The sequence, if there is no [`obstacle`](Self::obstacle).
    pub fn constant(&self) -> Option<LazySequence<R>> {
        let (main, definitions) = (self.main(), Program::definitions(self.members()));
        if let Some(Known::InRing(place)) = self.members()[main].known {
            return Some(Sequence::clone(&self.given[place]).into());
        }
        definitions[main].as_ref()?;
        let place = definitions[..main].iter().flatten().count();
        let named = |(definition, member): (Option<Definition>, &Member)| {
            Some(Definition { name: member.name.to_string(), ..definition? })
        };
        let named = definitions.into_iter().zip(self.members()).filter_map(named).collect();
        Some(LazySequence::of_formula(&self.ring, &[], named, place))
    }

    /// The exact recurrence of an expression in the index and the members, from the index `from` on.
    ///
    /// # Errors
    /// If its structure shows none with constant coefficients, or that is too large.
    pub fn recurrence(&self, expr: &Expr, from: &Integer) -> Result<Sequence<Rationals>> {
        recurrence(&self.program, expr, from)
    }

    /// The same rules, all of which are stepped. That is the oracle for the faster routes.
    ///
    /// # Errors
    /// If a rule cannot be solved for its latest term.
    pub fn without_recurrences(&self) -> Result<Self> {
        let mut members = self.members().to_vec();
        members
            .iter_mut()
            .filter(|member| !member.statements.is_empty())
            .for_each(|member| member.known = None);
        Ok(Self { program: Program::new(members, self.main())?.into(), ..self.clone() })
    }

    /// A sequence with constant coefficients and the others that its text names, to be
    /// [combined](crate::text::Reader::combined_rules).
    ///
    /// # Errors
    /// If one that is known only in the ring is too large to expand.
    pub fn of_sequence(sequence: &LazySequence<R>) -> std::result::Result<Self, Error> {
        let (mut members, mut given) = (Vec::new(), Vec::new());
        let mut known = |name: &str, sequence: &Sequence<R>| match sequence.rational() {
            Some(exact) => Member::of_recurrence(name, exact),
            None => {
                given.push(Arc::new(sequence.clone()));
                let first = sequence.offset();
                Member::new(
                    name,
                    first.clone(),
                    Some(first.clone()),
                    Some(Known::InRing(given.len() - 1)),
                )
            }
        };
        let main = if let Source::Formula(definitions, main) = &sequence.source {
            for (place, definition) in definitions.iter().enumerate() {
                members.push(match definition.form.traits.is_exact && sequence.given.is_none() {
                    true => Member::of_definition(&definition.name, definition.clone()),
                    false => known(&definition.name, sequence.member(place).expanded()?),
                });
            }
            *main
        } else {
            members.push(known(UNNAMED, sequence.expanded()?));
            0
        };
        Ok(Self::new(sequence.ring(), Vec::new(), given, Program::new(members, main)?))
    }

    pub(crate) fn of_clauses(
        ring: &R,
        constants: Vec<R::Elem>,
        clauses: &Clauses,
        beside: Option<Beside>,
    ) -> Result<Self> {
        Ok(Self::new(ring, constants, Vec::new(), Program::of_clauses(clauses, beside)?))
    }

    fn new(
        ring: &R,
        constants: Vec<R::Elem>,
        given: Vec<Arc<Sequence<R>>>,
        mut program: Program,
    ) -> Self {
        let (is_exact, skipped) = (is_exact(&program), first_with_value(&program));
        program.members[program.main].first += skipped;
        if let Some(recurrences) = is_exact.then(|| periodic::recurrences(&program)).flatten() {
            let mut members = program.members.clone();
            for (place, sequence) in recurrences {
                let known = Member::of_recurrence(&members[place].name, sequence);
                members[place].know(known);
            }
            program = Program::new(members, program.main).unwrap_or(program);
        }
        Self {
            program: program.into(),
            ring: ring.clone(),
            constants: constants.into(),
            given,
            is_exact,
            skipped,
        }
    }

    /// The rules with one more sequence, for an expression in the others. It alone has a name then.
    pub(crate) fn combined(
        &self,
        text: &str,
        names: &[String],
        constants: &[R::Elem],
        edition: Edition,
    ) -> Result<Self> {
        // The earlier constants keep their places, but have no names here.
        let names = [&vec![String::new(); self.constants.len()], names].concat();
        let expr = Grammar { constants: &names, edition }
            .combination(text, &visible_names(&self.program))?;
        let program = with_expression(self.members().to_vec(), expr)?;
        Ok(Self::new(
            &self.ring,
            [&self.constants, constants].concat(),
            self.given.clone(),
            program,
        ))
    }
}

/// After a combination, only its result has a name.
fn visible_names(program: &Program) -> Vec<String> {
    let name =
        |member: &Member| if member.is_hidden { String::new() } else { member.name.to_string() };
    program.members.iter().map(name).collect()
}

fn with_expression(mut members: Vec<Member>, right: Expr) -> Result<Program> {
    let (sequence, span) = (members.len(), right.span);
    members.iter_mut().for_each(|member| member.is_hidden = true);
    members.push(Member::new(UNNAMED, Integer::ZERO, None, None));
    let left = Expr::term(sequence, Expr::new(Node::Variable, span), span);
    let statement =
        Statement { sequence, left, right, bound: None, start: None, earlier: None, span };
    add_block(&mut members, &[&statement], &vec![None; sequence + 1])?;
    Program::new(members, sequence)
}

fn is_exact(program: &Program) -> bool {
    program.members.iter().all(|member| {
        let sides = member.statements.iter().flat_map(|rule| [&rule.left, &rule.right]);
        let mut trees = sides.chain(member.values.iter().map(|given| &given.value));
        !matches!(member.known, Some(Known::InRing(_)))
            && !trees.any(|tree| tree.any(|part| matches!(part.node, Node::Constant(_))))
    })
}

pub(super) fn recurrence(
    program: &Program,
    expr: &Expr,
    from: &Integer,
) -> Result<Sequence<Rationals>> {
    let (definitions, workspace) =
        (Program::definitions(&program.members), Workspace::new(None, None));
    let form = Compiler { definitions: &definitions, workspace: &workspace }.form(expr, from)?;
    workspace.exact_sequence(&form, from).map(Rc::unwrap_or_clone)
}
