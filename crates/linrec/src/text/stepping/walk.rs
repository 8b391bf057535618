//! The walk over a tree, for exact values and for residues.

use linrec_syntax::tree::{Expr, Fold, Function, Node, Operand};
use linrec_syntax::{Fault, Span};

use super::demand::term;
use super::error::{Flow, Stop, Unread, Why, fault, stop};
use super::exact::Exact;
use super::memo::Memo;
use super::meter::Forecast;
use super::number::Number::{self, Small};
use super::program::Known;

/// An arithmetic, with the terms that are known in it.
pub(super) trait Domain<'w>: Sized {
    type Value: Clone + PartialEq;

    /// The exact arithmetic, which also holds the index and the budget.
    fn exact(&mut self) -> &mut Exact<'w>;

    fn memo(&mut self) -> &mut Memo<Self::Value>;

    /// The exact value of an expression.
    fn number(&mut self, expr: &Expr) -> Flow<Number>;

    fn of_number(&mut self, number: Number) -> Flow<Self::Value>;

    fn constant(&mut self, place: usize) -> Flow<Self::Value>;

    fn add(&mut self, a: Self::Value, b: Self::Value, is_minus: bool) -> Flow<Self::Value>;

    fn mul(&mut self, a: Self::Value, b: Self::Value) -> Flow<Self::Value>;

    fn div(&mut self, a: Self::Value, b: Self::Value) -> Flow<Self::Value>;

    fn pow(&mut self, a: Self::Value, exponent: Number) -> Flow<Self::Value>;

    fn call(&mut self, function: Function, arguments: &[Expr]) -> Flow<Self::Value>;

    /// Another way to the value of an expression that has met [`Why::Undecided`].
    fn exactly(&mut self, expr: &Expr) -> Flow<Self::Value>;

    /// Consecutive terms of a sequence that has a recurrence.
    fn known(&mut self, known: &Known, from: &Number, count: usize) -> Flow<Vec<Self::Value>>;

    /// The bytes that a value holds outside itself.
    fn size(&self) -> impl Fn(&Self::Value) -> u64 + use<'w, Self>;

    /// Whether terms that agree in this arithmetic have had the same successors so far.
    fn is_closed(&self) -> bool;
}

/// Leaves are handled in the caller's frame.
#[inline]
pub(super) fn evaluate<'w, D: Domain<'w>>(domain: &mut D, expr: &Expr) -> Flow<D::Value> {
    let walk = domain.exact();
    walk.state.meter.operations += 1;
    let number = match &expr.node {
        Node::Number(value) => value.into(),
        Node::Variable => walk.state.index.clone(),
        Node::Local(local) => walk.state.locals[*local].clone(),
        _ => return operation(domain, expr),
    };
    domain.of_number(number)
}

/// Each case is a function of its own, to keep the frames of a deep tree small.
fn operation<'w, D: Domain<'w>>(domain: &mut D, expr: &Expr) -> Flow<D::Value> {
    let value = match &expr.node {
        Node::Term { sequence, subscript } => return term_at(domain, *sequence, subscript),
        Node::Sum(operands) => sum(domain, operands),
        Node::Product(operands) => product(domain, operands),
        Node::Power { base, exponent } => power(domain, base, exponent),
        Node::Call(Function::If, cases) => chosen(domain, cases),
        Node::Call(function, arguments) => domain.call(*function, arguments),
        Node::Fold(fold) => over_range(domain, fold),
        Node::Constant(place) => domain.constant(*place),
        _ => evaluate(domain, expr),
    };
    value.or_else(|stop| recovered(domain, expr, stop))
}

#[cold]
fn recovered<'w, D: Domain<'w>>(domain: &mut D, expr: &Expr, stop: Stop) -> Flow<D::Value> {
    match (&*stop, &expr.node) {
        (Why::Undecided, _) => domain.exactly(expr),
        // A rule need not be given a term whose coefficient vanishes.
        (Why::Missing(_), Node::Product(operands)) => {
            let mut coefficients = operands.iter().filter(|o| o.expr.terms().next().is_none());
            let mut is_zero =
                |o: &Operand| domain.number(&o.expr).is_ok_and(|value| value == Small(0));
            let mut divisors = operands.iter().filter(|o| o.inverted);
            match divisors.all(|o| o.expr.terms().next().is_none() && !is_zero(o))
                && coefficients.any(is_zero)
            {
                true => domain.of_number(Small(0)),
                false => Err(stop),
            }
        }
        _ => Err(stop),
    }
}

fn term_at<'w, D: Domain<'w>>(domain: &mut D, sequence: usize, subscript: &Expr) -> Flow<D::Value> {
    // Nearly every subscript is the index less a small number.
    if let Node::Sum(operands) = &subscript.node
        && let [Operand { expr: first, inverted: false }, Operand { expr: second, inverted }] =
            &operands[..]
        && let (Node::Variable, Node::Number(lag), Small(index)) =
            (&first.node, &second.node, &domain.exact().state.index)
        && let Ok(lag) = i32::try_from(lag)
        && let Some(index) = index.checked_add(if *inverted { -i64::from(lag) } else { lag.into() })
    {
        return term(domain, sequence, &Small(index));
    }
    match domain.number(subscript)? {
        index if index.is_integer() => term(domain, sequence, &index),
        other => Err(stop(Span::of("").error(Unread::Subscript(other.rational()?.to_string())))),
    }
}

fn sum<'w, D: Domain<'w>>(domain: &mut D, operands: &[Operand]) -> Flow<D::Value> {
    let (mut sum, rest) = match operands {
        [Operand { expr, inverted: false }, rest @ ..] => (evaluate(domain, expr)?, rest),
        all => (domain.of_number(Small(0))?, all),
    };
    for Operand { expr, inverted } in rest {
        let value = evaluate(domain, expr)?;
        sum = domain.add(sum, value, *inverted)?;
    }
    Ok(sum)
}

fn product<'w, D: Domain<'w>>(domain: &mut D, operands: &[Operand]) -> Flow<D::Value> {
    match fraction(domain, operands)? {
        (above, Some(below)) => domain.div(above, below),
        (above, None) => Ok(above),
    }
}

/// The product of the factors, and that of the divisors if there are any.
pub(super) fn fraction<'w, D: Domain<'w>>(
    domain: &mut D,
    operands: &[Operand],
) -> Flow<(D::Value, Option<D::Value>)> {
    let (mut above, mut below) = (None, None);
    for Operand { expr, inverted } in operands {
        let (value, part) =
            (evaluate(domain, expr)?, if *inverted { &mut below } else { &mut above });
        *part = Some(match part.take() {
            Some(earlier) => domain.mul(earlier, value)?,
            None => value,
        });
    }
    Ok((above.map_or_else(|| domain.of_number(Small(1)), Ok)?, below))
}

fn power<'w, D: Domain<'w>>(domain: &mut D, base: &Expr, exponent: &Expr) -> Flow<D::Value> {
    let (base, exponent) = (evaluate(domain, base)?, domain.number(exponent)?);
    domain.pow(base, exponent)
}

fn chosen<'w, D: Domain<'w>>(domain: &mut D, cases: &[Expr]) -> Flow<D::Value> {
    let place = if domain.number(&cases[0])? == Small(0) { 2 } else { 1 };
    evaluate(domain, cases.get(place).ok_or_else(|| fault(Fault::NoCase))?)
}

/// A range that only grows at its end goes on from its last value.
fn over_range<'w, D: Domain<'w>>(domain: &mut D, fold: &Fold) -> Flow<D::Value> {
    let (from, to) = (domain.number(&fold.from)?, domain.number(&fold.to)?);
    if !(from.is_integer() && to.is_integer()) {
        return Err(fault(Fault::NotInteger));
    }
    let site = std::ptr::from_ref(fold).addr();
    let empty = (
        from.clone(),
        from.plus(&Small(1), true)?,
        domain.of_number(Small(fold.is_product.into()))?,
    );
    let saved =
        domain.memo().folds.entry(site).or_insert_with(|| is_closed(fold).then(|| empty.clone()));
    let (is_saved, resumed) = (saved.is_some(), saved.clone());
    let (_, done, value) = match resumed {
        Some(saved) if saved.0 == from && saved.1.compare(&to)?.is_le() => saved,
        _ => empty,
    };
    let locals = &mut domain.exact().state.locals;
    locals.resize(locals.len().max(fold.local + 1), Small(0));
    let outer = locals[fold.local].clone();
    let value = accumulated(domain, value, [&done, &to], fold.is_product, |domain, index| {
        domain.exact().state.locals[fold.local] = index.clone();
        evaluate(domain, &fold.body)
    });
    domain.exact().state.locals[fold.local] = outer;
    if let (true, Ok(value)) = (is_saved && done.compare(&to)?.is_le(), &value) {
        domain.memo().folds.insert(site, Some((from, to, value.clone())));
    }
    value
}

/// Whether the body has no index but its own, and those of ranges inside it.
fn is_closed(fold: &Fold) -> bool {
    let is_inner = |local| {
        fold.body.any(|part| matches!(&part.node, Node::Fold(inner) if inner.local == local))
    };
    !fold.body.any(|part| match part.node {
        Node::Local(local) => local != fold.local && !is_inner(local),
        ref node => matches!(node, Node::Variable),
    })
}

/// `value` plus or times the `next` of each integer after the first end, up to the second.
pub(super) fn accumulated<'w, D: Domain<'w>>(
    domain: &mut D,
    mut value: D::Value,
    [after, last]: [&Number; 2],
    is_product: bool,
    mut next: impl FnMut(&mut D, &Number) -> Flow<D::Value>,
) -> Flow<D::Value> {
    let count = last.plus(after, true)?.integer()?.to_f64().value().max(0.0);
    let mut forecast = Forecast::new(&mut domain.exact().state.meter, count);
    let mut index = after.clone();
    let result = (|| {
        // The budget ends the loop long before a count stops being exact.
        for done in 1..=count as u64 {
            index = domain.exact().add(index.clone(), Small(1), false)?;
            let member = next(domain, &index)?;
            value = if is_product {
                domain.mul(value, member)
            } else {
                domain.add(value, member, false)
            }?;
            forecast.step(&mut domain.exact().state.meter, done)?;
        }
        Ok(value)
    })();
    forecast.finish(&mut domain.exact().state.meter);
    result
}
