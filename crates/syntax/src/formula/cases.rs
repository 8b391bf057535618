//! A formula whose rules hold under any conditions, as in `a(n) = n/2 if n is even, 3n + 1 otherwise`.
//! The cases for one term become one rule that chooses between them.

use super::bound::{Bound, Condition, Range, condition};
use super::clauses::{Written, eat_connective};
use super::equation::Equation;
use crate::constant::Affine;
use crate::cursor::Gap;
use crate::error::Syntax;
use crate::grammar::state::Parser;
use crate::grammar::token::Symbol;
use crate::tree::{Dependence, Expr, Node};
use crate::{Integer, Relation, Result, Span};

/// Cases up to this index give the first values of a recursion.
const LAST_VALUE: u16 = 1000;

/// Each case for a term makes its tree deeper.
const MOST_CASES: usize = 64;

struct Guard {
    test: Expr,
    /// The same, if it only bounds the index.
    plain: Option<Condition>,
    /// Whether it stands before its equation.
    leads: bool,
    span: Span,
}

impl Guard {
    /// Without the word `if`, what has a term is an equation.
    fn parse(parser: &mut Parser<'_>, follows_if: bool) -> Option<Self> {
        let (start, span) = (parser.cursor, parser.peek().span);
        let general = parser.attempt(|parser| parser.condition().ok());
        let end = std::mem::replace(&mut parser.cursor, start);
        let plain = parser.attempt(|parser| {
            condition(parser).ok().filter(|_| parser.rest.len() <= end.rest.len())
        });
        let test = match &plain {
            Some(plain) => test_of(plain, span),
            None => {
                let is_test = |test: &Expr| {
                    test.has_variable() && (follows_if || test.terms().next().is_none())
                };
                let test = general.filter(is_test)?;
                parser.cursor = end;
                test
            }
        };
        Some(Self { test, plain, leads: false, span: parser.since(span) })
    }

    fn bound(&self) -> Option<&Bound> {
        if let Some(Condition::Bound(bound)) = &self.plain { Some(bound) } else { None }
    }
}

fn test_of(plain: &Condition, span: Span) -> Expr {
    let index = |relation, end: &Integer| {
        Expr::new(Node::Variable, span).compared(relation, Expr::number(end.clone(), span))
    };
    match plain {
        Condition::Bound(Bound { least, .. }) => index(Relation::AtLeast, least),
        Condition::Range(Range { first: None, last, .. }) => index(Relation::AtMost, last),
        Condition::Range(Range { first: Some(first), last, .. }) => {
            index(Relation::AtLeast, first).and(index(Relation::AtMost, last))
        }
    }
}

/// What stands between two clauses.
#[derive(Default)]
struct Gulf {
    /// Whether there is only a word such as `if`, whether that comes last, and whether a sentence ends.
    is_word: bool,
    has_if: bool,
    has_stop: bool,
}

impl Gulf {
    fn pass(parser: &mut Parser<'_>) -> Self {
        let first = parser.peek();
        let is_word = !matches!(first.symbol, Symbol::Punctuation(_))
            && first.gap != Gap::Line
            && !first.is_word("and");
        let mut gulf = Self { is_word, has_stop: first.gap == Gap::Line, ..Self::default() };
        while eat_connective(parser) || parser.eat_phrase("or") || parser.eat_phrase("else") {
            let passed = parser.previous;
            gulf.has_stop |= matches!(passed.symbol, Symbol::Punctuation(';' | '.'))
                || parser.peek().gap == Gap::Line;
            gulf.has_if = passed.is_among(&["if", "when", "whenever"])
                || gulf.has_if && passed.symbol == Symbol::Punctuation(',');
        }
        gulf
    }
}

impl Written {
    /// `None` if the text has no case that is more than a bound on its only rule.
    pub(super) fn parse_cases(
        parser: &mut Parser<'_>,
        has_otherwise: bool,
    ) -> Result<Option<Self>> {
        let (mut written, mut guards) = (Self::default(), Vec::<Option<Guard>>::new());
        let (mut waiting, mut bounds, mut follows_guard) = (None::<Guard>, Vec::new(), false);
        // A condition between commas may belong to the rule after it, unless that has its own.
        let (mut between_commas, mut floating) = (None, Vec::<(usize, Span)>::new());
        let unclear = |guard: &Guard| guard.span.error(Syntax::AmbiguousCase);
        // Of two conditions for one equation, a bound is taken to apply to all the cases.
        let mut set_aside = |guard: Guard| {
            guard.bound().map(|bound| bounds.push(bound.clone())).ok_or_else(|| unclear(&guard))
        };
        loop {
            let gulf = Gulf::pass(parser);
            if parser.peek().symbol == Symbol::End {
                break;
            }
            let Some(mut guard) = Guard::parse(parser, gulf.has_if) else {
                if gulf.has_if {
                    return Err(parser
                        .condition()
                        .err()
                        .unwrap_or_else(|| parser.previous.span.error(Syntax::Case)));
                }
                if written.parse_case(parser)? {
                    let is_rule = written.equations.last().is_some_and(Equation::is_rule);
                    guards.push(waiting.take_if(|_| is_rule));
                    floating.extend(
                        between_commas.filter(|_| is_rule).map(|span| (guards.len() - 1, span)),
                    );
                }
                (follows_guard, between_commas) = (false, None);
                continue;
            };
            // A colon of more than one byte stands for a word such as `otherwise`.
            let next = parser.peek();
            let announces = next.is_word("then")
                || next.symbol == Symbol::Punctuation(':') && next.span.len() == 1;
            let may_follow = !gulf.has_stop && waiting.is_none() && (gulf.is_word || !announces);
            let last = guards
                .last_mut()
                .filter(|_| may_follow && written.equations.last().is_some_and(Equation::is_rule));
            match last {
                Some(Some(earlier)) if follows_guard && !gulf.has_if => {
                    (earlier.test, earlier.plain) = (earlier.test.clone().and(guard.test), None);
                }
                Some(last)
                    if !follows_guard
                        && last.as_ref().is_none_or(|own| {
                            own.leads && own.bound().is_some() && gulf.is_word
                        }) =>
                {
                    let is_loose = !gulf.is_word && next.symbol == Symbol::Punctuation(',');
                    between_commas = (is_loose && !has_otherwise).then_some(guard.span);
                    last.replace(guard).map(&mut set_aside).transpose()?;
                    follows_guard = true;
                }
                _ => {
                    guard.leads = true;
                    waiting.replace(guard).map(&mut set_aside).transpose()?;
                }
            }
        }
        waiting.map(set_aside).transpose()?;
        if let Some((_, span)) = floating.into_iter().find(|&(place, _)| guards[place].is_none()) {
            return Err(span.error(Syntax::AmbiguousCase));
        }
        parser.finish()?;
        let is_plain = |guard: &&Guard| guard.plain.is_some();
        let rule_count = written.equations.iter().filter(|equation| equation.is_rule()).count();
        if guards.iter().all(Option::is_none)
            || rule_count < 2 && guards.iter().flatten().any(|guard| is_plain(&guard))
        {
            return Ok(None);
        }
        written.merge(guards, bounds)?;
        written.require_used(parser).map(|()| Some(written))
    }

    /// As [`parse_clause`](Self::parse_clause). A value alone is another case of the last rule.
    fn parse_case(&mut self, parser: &mut Parser<'_>) -> Result<bool> {
        let left =
            self.equations.last().filter(|last| last.is_rule()).map(|last| last.sides[0].clone());
        let bare = parser.attempt(|parser| {
            let value = left.as_ref().and_then(|_| parser.expression().ok())?;
            (parser.peek().symbol != Symbol::Equals).then_some(value)
        });
        let is_equation = match left.zip(bare) {
            Some((left, value)) => {
                let span = value.span;
                self.equations.push(Equation::new(vec![left, value], span));
                true
            }
            None => self.parse_clause(parser)?,
        };
        let next = parser.peek();
        let is_parted = matches!(
            next.symbol,
            Symbol::Name(_) | Symbol::Punctuation(_) | Symbol::Open(_) | Symbol::End
        );
        if is_parted || next.gap == Gap::Line {
            Ok(is_equation)
        } else {
            Err(parser.unexpected("an operator or a comma"))
        }
    }

    fn merge(&mut self, guards: Vec<Option<Guard>>, bounds: Vec<Bound>) -> Result<()> {
        let all: Vec<_> = std::mem::take(&mut self.equations).into_iter().zip(guards).collect();
        let has_terms = |equation: &Equation| {
            equation.sides.last().is_some_and(|side| side.dependence == Dependence::Terms)
        };
        let recursive: Vec<_> = all
            .iter()
            .filter(|(rule, _)| has_terms(rule))
            .filter_map(|(rule, _)| Some(head(rule)?.0))
            .collect();
        let mut groups = Vec::<(Option<_>, Vec<(Equation, Option<Guard>)>)>::new();
        for (equation, guard) in all {
            let head = head(&equation);
            let is_value = matches!(guard.as_ref().and_then(|guard| guard.plain.as_ref()), Some(Condition::Range(range)) if range.last <= LAST_VALUE.into())
                && !has_terms(&equation)
                && head.as_ref().is_some_and(|head| recursive.contains(&head.0));
            if let (None, Some(guard)) = (&head, &guard)
                && guard.bound().is_none()
            {
                return Err(guard.span.error(Syntax::AmbiguousCase));
            }
            let head = head.filter(|_| !is_value);
            match groups.iter_mut().find(|(own, _)| head.is_some() && *own == head) {
                Some((_, cases)) => cases.push((equation, guard)),
                None => groups.push((head, vec![(equation, guard)])),
            }
        }
        for (place, (head, mut cases)) in groups.into_iter().enumerate() {
            let plain =
                cases[0].1.as_mut().filter(|_| head.is_none()).and_then(|guard| guard.plain.take());
            let lone_bound =
                cases[0].1.as_ref().filter(|_| cases.len() == 1).and_then(Guard::bound).cloned();
            self.equations.push(match plain.or(lone_bound.map(Condition::Bound)) {
                Some(Condition::Range(range)) => {
                    self.ranges.push((place..place + 1, range));
                    cases.remove(0).0
                }
                Some(Condition::Bound(bound)) => {
                    self.bounds.push((place, bound));
                    cases.remove(0).0
                }
                None => {
                    self.bounds.extend(
                        bounds
                            .iter()
                            .filter(|_| head.is_some())
                            .map(|bound| (place, bound.clone())),
                    );
                    chosen(cases)?
                }
            });
        }
        Ok(())
    }
}

/// The sequence, the stride and the start of the term that a rule has alone on its left.
fn head(equation: &Equation) -> Option<(usize, Integer, Integer)> {
    let [Expr { node: Node::Term { sequence, subscript }, .. }, _] = &equation.sides[..] else {
        return None;
    };
    let Affine { slope, intercept, .. } =
        Affine::in_index(subscript).ok()?.filter(|_| equation.is_rule())?;
    Some((*sequence, slope, intercept))
}

/// The first case that holds counts. But one for a single index comes first wherever it stands, of two
/// bounds the higher does, and a bound that opens a sentence gives way to the other cases.
fn chosen(mut cases: Vec<(Equation, Option<Guard>)>) -> Result<Equation> {
    cases.sort_by_key(|(_, guard)| match guard.as_ref().map(|guard| (&guard.plain, guard.leads)) {
        Some((Some(Condition::Range(range)), _)) if range.first.as_ref() == Some(&range.last) => 0,
        Some((Some(Condition::Bound(_)), true)) => 2,
        Some(_) => 1,
        None => 3,
    });
    let least =
        |(_, guard): &(Equation, Option<Guard>)| Some(guard.as_ref()?.bound()?.least.clone());
    for bounded in cases.chunk_by_mut(|a, b| least(a).and(least(b)).is_some()) {
        bounded.sort_by_key(|case| std::cmp::Reverse(least(case)));
    }
    if cases.len() > MOST_CASES {
        return Err(cases[MOST_CASES].0.span.error(crate::Fault::Parts));
    }
    let (mut merged, last) = cases.pop().expect("a group has a case");
    let Some(value) = merged.sides.pop() else { return Ok(merged) };
    let mut value = match last {
        Some(guard) => guard.test.choosing(value, None),
        None => value,
    };
    for (mut equation, guard) in cases.into_iter().rev() {
        let guard = guard.ok_or_else(|| merged.span.error(crate::Fault::SecondRule))?;
        value = guard.test.choosing(equation.sides.remove(1), Some(value));
    }
    merged.sides.push(value);
    Ok(merged)
}
