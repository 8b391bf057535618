//! Which sequences need all their earlier terms, and so are better stepped from their start.
//!
//! Beside that choice, this settles how many terms are kept. Neither can change a value.

use linrec_syntax::tree::{Expr, Fold, Function, Node};

use super::isolate::{Explicit, progression};

/// A rule with no shorter lag than this needs few of its earlier terms.
const LONGEST_LINK: i64 = 64;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Chain {
    /// Whether every term needs one just before it, of its own sequence or of another such.
    pub(super) is_chained: bool,
    /// How many of its last terms are kept, as long as no earlier one is asked for.
    pub(super) window: usize,
    /// If every term needs one of so many before it, a run of that many without a value never ends.
    pub(super) own_lag: Option<usize>,
    /// Whether those terms are all that it needs, not even the index, so that it can enter a cycle.
    pub(super) is_autonomous: bool,
    /// Whether any rule uses its terms.
    pub(super) is_used: bool,
}

/// For each sequence, from the rules of each.
pub(super) fn chains(all: &[&[Explicit]]) -> Vec<Chain> {
    let mut chains: Vec<_> = all
        .iter()
        .map(|rules| Chain { is_chained: !rules.is_empty(), ..Chain::default() })
        .collect();
    // The largest set in which every rule leads to a member.
    while let Some(free) = (0..all.len()).find(|&own| {
        let is_link = |used: usize, lag| {
            chains[used].is_chained && (-LONGEST_LINK..=LONGEST_LINK).contains(&lag)
        };
        chains[own].is_chained
            && !all[own].iter().all(|rule| needs(&rule.value, rule, &is_link, true))
    }) {
        chains[free].is_chained = false;
    }
    // One sequence may run ahead of another by the lags of all the rules between them.
    let mut slack = 2;
    for (own, rules) in all.iter().enumerate() {
        let (mut own_lag, mut other_lag) = (0, 0);
        for rule in *rules {
            for (used, subscript) in rule.value.terms() {
                let lag = lag(rule, subscript).unwrap_or(0).unsigned_abs() as usize;
                let longest = if used == own { &mut own_lag } else { &mut other_lag };
                (*longest, chains[used].is_used) = (lag.max(*longest), true);
            }
        }
        slack += other_lag;
        let is_link = |used, lag| used == own && lag > 0;
        let is_linked =
            !rules.is_empty() && rules.iter().all(|rule| needs(&rule.value, rule, &is_link, false));
        chains[own].window = own_lag;
        chains[own].own_lag = is_linked.then_some(own_lag);
        chains[own].is_autonomous = is_linked
            && matches!(rules, [rule] if rule.stride == 1 && is_autonomous(&rule.value, rule, own));
    }
    chains.into_iter().map(|chain| Chain { window: chain.window + slack, ..chain }).collect()
}

/// How far a subscript lies before the term that the rule defines, if that is fixed.
pub(super) fn lag(rule: &Explicit, subscript: &Expr) -> Option<i64> {
    progression(subscript)
        .filter(|&[stride, _]| stride == rule.stride)
        .map(|[_, start]| rule.start - start)
}

/// Whether the expression uses a term that `is_link` by its sequence and its lag, in every case.
fn needs(
    expr: &Expr,
    rule: &Explicit,
    is_link: &dyn Fn(usize, i64) -> bool,
    in_sums: bool,
) -> bool {
    let within = |part| needs(part, rule, is_link, in_sums);
    match &expr.node {
        Node::Term { sequence, subscript } => {
            lag(rule, subscript).is_some_and(|lag| is_link(*sequence, lag)) || within(subscript)
        }
        Node::Call(Function::If, cases) => within(&cases[0]) || cases[1..].iter().all(within),
        Node::Fold(fold) => {
            let Fold { local, from, to, body, .. } = &**fold;
            let at = |end| needs(&body.with_local(*local, end), rule, is_link, false);
            within(from) || within(to) || in_sums && (at(from) || at(to))
        }
        node => node.children().any(within),
    }
}

fn is_autonomous(expr: &Expr, rule: &Explicit, own: usize) -> bool {
    match &expr.node {
        Node::Variable => false,
        Node::Term { sequence, subscript } => *sequence == own && lag(rule, subscript) > Some(0),
        node => node.children().all(|child| is_autonomous(child, rule, own)),
    }
}
