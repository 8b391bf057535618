//! From the closure of a text to its sequence: where the state starts, and what comes before it.

use linrec::{Integer, Integers, Poly};

use super::closure::Closure;
use super::compiler::{Compiler, zeros};
use super::form::{Atom, Monomial, Origin};
use super::line::Line;
use super::obstacle::{MAX_LEAD, Obstacle, Result, small};
use super::reading::Text;
use super::recursion::Recursion;
use super::sources::Source;
use crate::definition::{Holonomic, Polynomial, Reading, Step};
use crate::rule::Rule;

/// The most classes of indices that floors and remainders may need.
const MAX_PERIOD: usize = 24;

/// The most terms before the starting state that are listed.
const MAX_EARLY_TERMS: usize = 1 << 9;

/// A larger step takes too long to invert.
const MAX_REVERSIBLE: usize = 12;

pub(super) fn sequence(text: &Text<'_>) -> Result<Holonomic> {
    let (mut period, mut failure) = (1, None);
    loop {
        let mut compiler = Compiler::new(text, period, text.first().clone());
        let obstacle = match compiler.closure(text.main) {
            Ok(closure) => return compiler.assembled(closure),
            Err(Obstacle::Size) if compiler.has_wild_coefficient => Obstacle::Coefficient,
            Err(obstacle) => obstacle,
        };
        let obstacle = *failure.get_or_insert(obstacle);
        match usize::try_from(&compiler.wanted_period) {
            Ok(wanted @ ..=MAX_PERIOD) if wanted > period => period = wanted,
            _ => return Err(obstacle),
        }
    }
}

impl Compiler<'_> {
    fn assembled(&self, closure: Closure) -> Result<Holonomic> {
        let lags = self.lags(&closure);
        let sequence = match (&*self.sources.all[0], &lags) {
            (Source::Rule(rule), Some(lags)) if let Some(scalar) = scalar_rule(&closure, lags) => {
                self.of_rule(rule, &scalar)?
            }
            _ => self.of_system(closure, lags.as_deref())?,
        };
        Ok(match self.lowest() {
            Some(lowest) => sequence.without_terms_below(lowest),
            None => sequence,
        })
    }

    /// The places of a(n), a(n − 1) and so on in the state, if a has a rule and the term is the first.
    fn lags(&self, closure: &Closure) -> Option<Vec<usize>> {
        let place = |lag: i32| {
            let atom = Atom { origin: Origin::Sequence(0), at: Line::index().plus(-lag) };
            let wanted = (0, Monomial::of(atom, 1));
            closure.components[..closure.dimension].iter().position(|own| *own == wanted)
        };
        let lags: Vec<_> = (0..).map_while(place).collect();
        let starts_first = matches!(&*self.sources.all[0], Source::Rule(rule) if rule.earliest == *self.text.first());
        (self.period == 1 && starts_first && !lags.is_empty()).then_some(lags)
    }

    /// The index below which the rules are not stated, if there is one.
    fn lowest(&self) -> Option<Integer> {
        let bounds = self.sources.all.iter().filter_map(|source| match &**source {
            Source::Rule(rule) => rule.lowest.clone(),
            _ => None,
        });
        bounds.chain(self.is_one_sided.then(|| self.text.first().clone())).max()
    }

    /// A single rule takes its given values wherever they are.
    fn of_rule(&self, recursion: &Recursion, rule: &Rule) -> Result<Holonomic> {
        let first = self.text.first();
        let mut count = small(&(&self.valid_from - first), MAX_LEAD)? as usize + 1;
        let mut later = &recursion.given[recursion.given.partition_point(|i| *i < first + count)..];
        while later.first() == Some(&(first + count)) {
            (count, later) = (count + 1, &later[1..]);
        }
        let term = |index: &Integer| self.text.term(recursion.sequence, index);
        let initial = (0..count).map(|step| term(&(first + step))).collect::<Result<_>>()?;
        let later = later.iter().map(|index| Ok((index.clone(), term(index)?)));
        let later = later.collect::<Result<Vec<_>>>()?;
        Holonomic::from_rule(rule, first.clone(), initial, later).map_err(|_| Obstacle::Value)
    }

    fn of_system(&self, closure: Closure, lags: Option<&[usize]>) -> Result<Holonomic> {
        let (first, start) = (self.text.first(), self.start(&closure)?);
        let mut early = Vec::new();
        let mut index = (&start - MAX_EARLY_TERMS).max(first.clone());
        while index < start {
            match self.text.term(self.text.main, &index) {
                Ok(term) => early.push(term),
                Err(Obstacle::Size) => return Err(Obstacle::Size),
                Err(_) => early.clear(),
            }
            index += 1_u8;
        }
        let state = self.state(&closure, &start)?;
        let is_listed = &start - early.len() == *first;
        let past = lags.filter(|_| is_listed).and_then(|lags| self.reversed(&closure, lags));
        let sequence = Holonomic::new(closure.step, closure.reading, start, state);
        let mut sequence = sequence.map_err(|_| Obstacle::Value)?.with_early_terms(early);
        sequence.past = past.and_then(|past| past.running_backwards().past);
        Ok(sequence)
    }

    /// The first index from which on the state is valid, and divides by zero only where the text does.
    fn start(&self, Closure { step, reading, poles, singular, .. }: &Closure) -> Result<Integer> {
        let mut start = self.sources.past_values.iter().fold(&self.valid_from, Ord::max).clone();
        let end = singular.iter().filter(|&index| *index > start).min();
        for (denominator, real, after) in
            [(&step.denominator, singular, 0), (&reading.denominator, poles, 1)]
        {
            for zero in zeros(&denominator.into())? {
                if !real.contains(&zero) && end.is_none_or(|end| zero < *end) {
                    start = start.max(zero + after);
                }
            }
        }
        // Where one of several sequences ends, another may go on. Stepping finds those few terms.
        let ends_soon = end.is_some_and(|end| end - &start < MAX_LEAD.into());
        if ends_soon && !self.sources.is_single() { Err(Obstacle::Value) } else { Ok(start) }
    }

    /// The sequence as it is read from the oldest term of the state, from its first values on. So a
    /// step back needs no term that is earlier than the one asked for.
    fn reversed(&self, closure: &Closure, lags: &[usize]) -> Option<Holonomic> {
        let (first, lag) = (self.text.first(), Integer::from(lags.len() - 1));
        if self.is_one_sided || self.valid_from > first + &lag || closure.dimension > MAX_REVERSIBLE
        {
            return None;
        }
        let state = self.state(closure, &(first + &lag)).ok()?;
        let shifted = |p: &Polynomial| p.taylor_shift(&lag);
        let matrix = closure.step.matrix.iter().map(|row| row.iter().map(shifted).collect());
        let step =
            Step { matrix: matrix.collect(), denominator: shifted(&closure.step.denominator) };
        let reading = Reading::component(*lags.last()?, closure.dimension);
        Holonomic::new(step, reading, first.clone(), state).ok()
    }
}

/// The rule of a state that has only the `lags` of one sequence, and perhaps a constant.
fn scalar_rule(Closure { components, step, .. }: &Closure, lags: &[usize]) -> Option<Rule> {
    let constant = components.iter().position(|(_, monomial)| *monomial == Monomial::one());
    if lags.len() + usize::from(constant.is_some()) != components.len() {
        return None;
    }
    let row = &step.matrix[lags[0]];
    let earlier = lags.iter().map(|&place| -&row[place]);
    Some(Rule {
        coefficients: [step.denominator.clone()].into_iter().chain(earlier).collect(),
        forcing: constant
            .and_then(|place| row.get(place).cloned())
            .unwrap_or(Poly::zero(&Integers)),
    })
}
