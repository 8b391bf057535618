//! A term on demand: from the memo, from its given value or its rule, or by a sweep from the start.

use linrec_poly::Integer;
use linrec_syntax::{Fault, TextErrorKind};
use num_integer::Integer as _;

use super::error::{Flow, Stop, Undefined, Why, error_of, stop};
use super::meter::Forecast;
use super::number::Number::{self, Small};
use super::program::{Known, Member};
use super::walk::{Domain, evaluate};

/// Terms nest on the thread's stack until their trees are this deep together.
const DEEPEST: usize = 160;

/// So many sweeps may run inside each other.
const MOST_SWEEPS: usize = 8;

/// A sequence that has been asked for forgotten terms this often keeps all from then on.
const MOST_REWINDS: u32 = 8;

/// The most terms of a recurrence that are fetched together.
const LARGEST_BATCH: usize = 1 << 12;

/// A chain of waiting terms is endless if it is this long and still above the index that was asked for.
const LONGEST_ASCENT: usize = 1 << 16;

#[inline]
pub(super) fn term<'w, D: Domain<'w>>(
    domain: &mut D,
    sequence: usize,
    index: &Number,
) -> Flow<D::Value> {
    match domain.memo().tables[sequence].in_run(index) {
        Some(known) => known.clone(),
        None => missed(domain, sequence, index),
    }
}

fn missed<'w, D: Domain<'w>>(domain: &mut D, sequence: usize, index: &Number) -> Flow<D::Value> {
    let walk = domain.exact();
    let (member, depth, sweeps) =
        (&walk.program.members[sequence], walk.state.depth, walk.state.sweeps);
    let table = &mut domain.memo().tables[sequence];
    if let Some([start, period]) = table.cycle
        && index.compare(&Small(start + period))?.is_ge()
    {
        let phase = (index.integer()? - start).mod_floor(&period.into());
        return term(domain, sequence, &(phase + start).into());
    }
    let (origin, start, end, is_sweeping) =
        (table.origin, table.start, table.end(), table.is_sweeping);
    if let Some(known) = table.scattered(index) {
        return if *index == Small(end) {
            remembered(domain, sequence, index, known)
        } else {
            known
        };
    }
    if !member.reaches(index) {
        return Err(stop(Why::Missing(member.term(index))));
    }
    if let Some(known) = &member.known {
        return fetched(domain, sequence, known, index);
    }
    let waiting = &domain.memo().waiting;
    if !waiting.is_empty() && waiting.contains(&(sequence, index.clone())) {
        return Err(stop(Why::Undefined(Undefined::Circle(member.term(index)))));
    }
    if depth > DEEPEST {
        return Err(stop(Why::Deep(sequence, index.clone())));
    }
    let is_forgotten = matches!(index, Small(index) if (origin..start).contains(index));
    if is_forgotten {
        forget(domain, sequence);
        let table = &mut domain.memo().tables[sequence];
        table.rewinds = if is_sweeping { MOST_REWINDS } else { table.rewinds + 1 };
    }
    let is_ahead = !is_sweeping && index.compare(&Small(end))?.is_gt();
    if member.chain.is_chained && sweeps < MOST_SWEEPS && (is_forgotten || is_ahead) {
        return swept(domain, sequence, index);
    }
    let value = computed(domain, member, index);
    remembered(domain, sequence, index, value)
}

pub(super) fn forget<'w, D: Domain<'w>>(domain: &mut D, sequence: usize) {
    let table = &mut domain.memo().tables[sequence];
    let bytes = table.bytes;
    table.clear();
    domain.exact().state.meter.bytes -= bytes;
}

/// The value that the text gives, or else the one that a rule does.
fn computed<'w, D: Domain<'w>>(domain: &mut D, member: &Member, index: &Number) -> Flow<D::Value> {
    let Some((expr, at)) = member.definition(index)? else {
        return Err(stop(Why::Missing(member.term(index))));
    };
    let state = &mut *domain.exact().state;
    state.meter.tick()?;
    state.depth += member.height;
    let outer = std::mem::replace(&mut state.index, at);
    let value = evaluate(domain, expr);
    let state = &mut *domain.exact().state;
    (state.index, state.depth) = (outer, state.depth - member.height);
    value.map_err(|stop| located(stop, member, index))
}

/// The fault of an expression as that of its term.
#[cold]
pub(super) fn located(cause: Stop, member: &Member, index: &Number) -> Stop {
    let term = member.term(index);
    stop(match &*cause {
        Why::Missing(needed) => Why::Undefined(Undefined::Missing(term, needed.clone())),
        Why::Fault(error) => match error.cause_as() {
            Some(Fault::DivisionByZero) => Why::Undefined(Undefined::DivisionByZero(term)),
            Some(Fault::Digits(_)) => Why::Halt(error_of(Undefined::TooLong(term))),
            _ if error.kind() == TextErrorKind::Limit => {
                Why::Halt(error_of(Undefined::Fault(term, error.clone())))
            }
            _ => Why::Undefined(Undefined::Fault(term, error.clone())),
        },
        _ => return cause,
    })
}

/// Whether the stop is a property of the term, and not of the way to it.
fn is_lasting<V>(value: &Flow<V>) -> bool {
    !matches!(value.as_ref().map_err(|stop| &**stop), Err(Why::Deep(..) | Why::Halt(_)))
}

#[inline]
fn remembered<'w, D: Domain<'w>>(
    domain: &mut D,
    sequence: usize,
    index: &Number,
    value: Flow<D::Value>,
) -> Flow<D::Value> {
    let (size, member) = (domain.size(), &domain.exact().program.members[sequence]);
    let chain = &member.chain;
    if is_lasting(&value) && (chain.is_used || chain.is_chained || member.known.is_some()) {
        let table = &mut domain.memo().tables[sequence];
        let is_windowed = chain.is_chained && table.rewinds < MOST_REWINDS;
        let before = table.bytes;
        table.insert(
            index,
            value.clone(),
            if is_windowed { chain.window } else { usize::MAX },
            size,
        );
        let after = table.bytes;
        let meter = &mut domain.exact().state.meter;
        meter.bytes = meter.bytes + after - before;
    }
    value
}

/// While neighbours are asked for, each batch is twice as long as the last.
fn fetched<'w, D: Domain<'w>>(
    domain: &mut D,
    sequence: usize,
    known: &Known,
    index: &Number,
) -> Flow<D::Value> {
    let member = &domain.exact().program.members[sequence];
    let table = &mut domain.memo().tables[sequence];
    let has = |index: Number| table.in_run(&index).is_some() || table.scattered(&index).is_some();
    let (rises, falls) = (has(index.plus(&Small(1), true)?), has(index.plus(&Small(1), false)?));
    let count = if rises == falls { 1 } else { LARGEST_BATCH.min(2 * table.batch) };
    table.batch = count;
    let from = if falls { index.plus(&Small(count as i64 - 1), true)? } else { index.clone() };
    let batch = member.reaches(&from).then(|| domain.known(known, &from, count).ok()).flatten();
    let Some(batch) = batch else {
        let value = domain.known(known, index, 1).map(|mut one| one.remove(0));
        return remembered(
            domain,
            sequence,
            index,
            value.map_err(|stop| located(stop, member, index)),
        );
    };
    let wanted = batch[if falls { count - 1 } else { 0 }].clone();
    for (value, step) in batch.into_iter().zip(0..) {
        remembered(domain, sequence, &from.plus(&Small(step), false)?, Ok(value))?;
    }
    Ok(wanted)
}

/// What `job` gives. A term that lies too deep for it is found first, from an empty stack.
#[inline]
pub(super) fn settled<'w, D: Domain<'w>, T>(
    domain: &mut D,
    mut job: impl FnMut(&mut D) -> Flow<T>,
) -> Flow<T> {
    loop {
        match job(domain) {
            Err(ref stop) if let Why::Deep(sequence, index) = &**stop => {
                unwound(domain, *sequence, index)?
            }
            outcome => return outcome,
        }
    }
}

/// Puts a term in the memo, after the deeper ones that it needs.
#[cold]
fn unwound<'w, D: Domain<'w>>(domain: &mut D, sequence: usize, root: &Number) -> Flow<()> {
    const BYTES_EACH: u64 = 128;
    let members = &domain.exact().program.members;
    let (mut stack, mut outcome) = (vec![(sequence, root.clone())], Ok(()));
    let highest_words = 4 * root.words()[0] + 64;
    domain.exact().state.meter.bytes += BYTES_EACH;
    while let Some((sequence, index)) = stack.last().cloned() {
        let member = &members[sequence];
        domain.memo().waiting.insert((sequence, index.clone()));
        let is_endless = index.words()[0] > highest_words
            || stack.len() > LONGEST_ASCENT && index.compare(root).is_ok_and(|order| order.is_gt());
        if is_endless {
            outcome =
                Err(stop(Why::Halt(error_of(Undefined::Runaway(members[stack[0].0].term(root))))));
        }
        if outcome.is_ok() {
            let value = computed(domain, member, &index);
            match remembered(domain, sequence, &index, value) {
                Err(ref stop) if let Why::Deep(sequence, index) = &**stop => {
                    stack.push((*sequence, index.clone()));
                    domain.exact().state.meter.bytes += BYTES_EACH;
                    continue;
                }
                Err(stop) if matches!(*stop, Why::Halt(_)) => outcome = Err(stop),
                _ => {}
            }
        }
        domain.memo().waiting.remove(&(sequence, index));
        domain.exact().state.meter.bytes -= BYTES_EACH;
        stack.pop();
    }
    outcome
}

/// The term, after all those before it. That needs no stack, and only a window of the memo.
fn swept<'w, D: Domain<'w>>(domain: &mut D, sequence: usize, index: &Number) -> Flow<D::Value> {
    let table = &mut domain.memo().tables[sequence];
    let was_sweeping = std::mem::replace(&mut table.is_sweeping, true);
    let steps = (index.integer()? - table.end() + Integer::ONE).to_f64().value();
    let state = &mut *domain.exact().state;
    state.sweeps += 1;
    let mut forecast = Forecast::new(&mut state.meter, steps);
    let last = if let Small(last) = index { *last } else { i64::MAX };
    let outcome = sweep(domain, sequence, last, &mut forecast);
    domain.memo().tables[sequence].is_sweeping = was_sweeping;
    let state = &mut *domain.exact().state;
    state.sweeps -= 1;
    forecast.finish(&mut state.meter);
    outcome.and_then(|()| term(domain, sequence, index))
}

/// Extends the run to `last`, or until it is seen to repeat, by Brent's method.
fn sweep<'w, D: Domain<'w>>(
    domain: &mut D,
    sequence: usize,
    last: i64,
    forecast: &mut Forecast,
) -> Flow<()> {
    let member = &domain.exact().program.members[sequence];
    let (lag, first) =
        (member.chain.own_lag.unwrap_or(usize::MAX), domain.memo().tables[sequence].end());
    let (mut undefined, mut saved, mut saved_at, mut span) = (0, Vec::new(), first, 1);
    for done in 1.. {
        let table = &domain.memo().tables[sequence];
        let (index, known) = (table.end(), table.scattered(&Small(table.end())));
        if index > last {
            break;
        }
        let value = known
            .unwrap_or_else(|| settled(domain, |domain| computed(domain, member, &Small(index))));
        let is_free = index >= member.free_from;
        match remembered(domain, sequence, &Small(index), value) {
            Err(stop) if matches!(*stop, Why::Halt(_)) => return Err(stop),
            Err(stop) if is_free && matches!(*stop, Why::Undefined(_)) => {
                undefined += 1;
                if undefined >= lag {
                    return Err(stop);
                }
            }
            Ok(value) if is_free && member.chain.is_autonomous => {
                undefined = 0;
                let is_repeated = saved.first() == Some(&value);
                let is_due = index - saved_at >= span.max(lag as i64);
                if (is_repeated || is_due) && domain.is_closed() {
                    let table = &mut domain.memo().tables[sequence];
                    let state =
                        table.run.iter().rev().take(lag).map_while(|term| term.as_ref().ok());
                    if table.cycle.is_none() && saved.len() == lag && state.clone().eq(&saved) {
                        table.cycle = Some([saved_at, index - saved_at]);
                        break;
                    }
                    if is_due && table.end() == index + 1 {
                        (saved, saved_at, span) = (state.cloned().collect(), index, 2 * span);
                    }
                }
            }
            _ => undefined = 0,
        }
        forecast.step(&mut domain.exact().state.meter, done)?;
    }
    Ok(())
}
