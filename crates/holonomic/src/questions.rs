//! Terms, runs and sums, from the listed terms and the two sides.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::{fmt, iter};

use linrec::{Integer, IntoInteger, Options, Rational};

use crate::arithmetic::{Arithmetic, Blocks, Evaluate, Exact};
use crate::definition::Holonomic;
use crate::error::Error;
use crate::plan::Plan;
use crate::system::System;

/// Terms before the start are found downwards, this many at a time, and then reversed.
const REVERSED_TERMS: usize = 1 << 16;

/// Consecutive terms, in blocks that are computed as they are taken. No block is empty, and the
/// blocks end after an error.
pub struct Run<T>(Blocks<T>);

impl<T: 'static> Iterator for Run<T> {
    type Item = Result<Vec<T>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let block = self.0.next();
        if let Some(Err(_)) = block {
            self.0 = Box::new(iter::empty());
        }
        block
    }
}

impl<T> fmt::Debug for Run<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run").finish_non_exhaustive()
    }
}

/// Consecutive terms that have one source.
enum Stretch {
    Listed(Integer, Rational),
    /// The lowest place, and the highest if there is one.
    Future(Arc<System>, Integer, Option<Integer>),
    Past(Arc<System>, Integer, Integer),
}

impl Holonomic {
    /// a(index).
    ///
    /// # Errors
    /// [`Error::Singular`], [`Error::Pole`], [`Error::NoResidue`], [`Error::TooSlow`], and as
    /// [`Error::Linrec`] an index below the first, a limit on size or memory, or a request to stop.
    pub fn term<A: Arithmetic>(
        &self,
        index: impl IntoInteger,
        arithmetic: &A,
        options: &Options,
    ) -> Result<A::Value, Error> {
        Ok(self.terms_at(&[index.into_integer()], arithmetic, options)?.remove(0))
    }

    /// The terms at `indices`, in their order. They share their work.
    ///
    /// # Errors
    /// As [`term`](Self::term).
    pub fn terms_at<A: Arithmetic>(
        &self,
        indices: &[Integer],
        arithmetic: &A,
        options: &Options,
    ) -> Result<Vec<A::Value>, Error> {
        let mut terms = vec![None; indices.len()];
        let mut sides = [(None, Vec::new()), (None, Vec::new())];
        for (i, index) in indices.iter().enumerate() {
            match self.listed.get(index) {
                Some(term) => terms[i] = Some(arithmetic.of_fraction(term, index, options)?),
                None => {
                    let (system, place) = self.locate(index)?;
                    let side = &mut sides[usize::from(*index < self.future.start)];
                    side.0 = Some(system);
                    side.1.push((place, i));
                }
            }
        }
        for (system, mut wanted) in sides {
            let Some(system) = system else { continue };
            wanted.sort_unstable();
            let groups = || wanted.chunk_by(|a, b| a.0 == b.0);
            let places: Vec<_> = groups().map(|group| group[0].0.clone()).collect();
            for (group, term) in groups().zip(arithmetic.terms_at(system, &places, options)?) {
                for ((_, i), term) in group.iter().zip(iter::repeat_n(term, group.len())) {
                    terms[*i] = Some(term);
                }
            }
        }
        Ok(terms.into_iter().flatten().collect())
    }

    /// The terms from a(from) on. There are `count` of them, or no end if that is `None`.
    ///
    /// # Errors
    /// As [`term`](Self::term). A singular index or a pole among `count` terms is an error here. In a
    /// run without end it comes after the terms before it, as other errors do.
    pub fn run<A: Arithmetic>(
        &self,
        from: impl IntoInteger,
        count: Option<u64>,
        arithmetic: &A,
        options: &Options,
    ) -> Result<Run<A::Value>, Error> {
        let from = from.into_integer();
        let to = count.map(|count| &from + count - 1_u8);
        let (stretches, fault) = self.stretches(from, to);
        if let Some(fault) = fault.clone().filter(|_| count.is_some() || stretches.is_empty()) {
            return Err(fault);
        }
        let (arithmetic, options) = (arithmetic.clone(), options.clone());
        let blocks = move |stretch| -> Blocks<A::Value> {
            let (arithmetic, options) = (arithmetic.clone(), options.clone());
            match stretch {
                Stretch::Listed(index, term) => Box::new(iter::once(
                    arithmetic.of_fraction(&term, &index, &options).map(|term| vec![term]),
                )),
                Stretch::Future(system, first, last) => {
                    let count = last.and_then(|last| (last - &first + 1_u8).try_into().ok());
                    let run = arithmetic.run(system, first, count, options);
                    run.unwrap_or_else(|error| Box::new(iter::once(Err(error))))
                }
                Stretch::Past(system, first, mut last) => Box::new(iter::from_fn(move || {
                    let left = usize::try_from(&last - &first + 1_u8).unwrap_or(usize::MAX);
                    let count = Some(left.min(REVERSED_TERMS)).filter(|&count| count > 0)?;
                    last -= count;
                    let (system, first) = (system.clone(), &last + 1_u8);
                    let run = arithmetic.run(system, first, Some(count as u64), options.clone());
                    let blocks = run.and_then(Iterator::collect::<Result<Vec<_>, _>>);
                    Some(blocks.map(|blocks| blocks.into_iter().flatten().rev().collect()))
                })),
            }
        };
        Ok(Run(Box::new(stretches.into_iter().flat_map(blocks).chain(fault.map(Err)))))
    }

    /// a(from) + … + a(to), which is 0 if `to` is below `from`. Modulo a number it is the exact sum,
    /// reduced, so its terms need have no residues.
    ///
    /// # Errors
    /// As [`term`](Self::term), with [`Error::SumHasNoResidue`].
    pub fn sum<A: Arithmetic>(
        &self,
        from: impl IntoInteger,
        to: impl IntoInteger,
        arithmetic: &A,
        options: &Options,
    ) -> Result<A::Value, Error> {
        let (from, to) = (from.into_integer(), to.into_integer());
        let (stretches, fault) = self.stretches(from.clone(), Some(to.clone()));
        fault.map_or(Ok(()), Err)?;
        // Each side has one range of places, with the listed terms that lie inside it.
        let mut ranges: [Option<(Arc<System>, Integer, Integer)>; 2] = [None, None];
        for stretch in stretches {
            match stretch {
                Stretch::Past(system, first, last) => {
                    ranges[0].get_or_insert((system, Integer::ZERO, last)).1 = first;
                }
                Stretch::Future(system, first, Some(last)) => {
                    ranges[1].get_or_insert((system, first, Integer::ZERO)).2 = last;
                }
                _ => {}
            }
        }
        let mut known = Rational::default();
        let mut listed = [BTreeMap::new(), BTreeMap::new()];
        for (index, term) in self.listed.range(&from..).take_while(|(index, _)| **index <= to) {
            let inside = ranges.iter().enumerate().find_map(|(side, range)| {
                let (system, first, last) = range.as_ref()?;
                Some((side, system.place(index))).filter(|(_, k)| first <= k && k <= last)
            });
            match inside {
                Some((side, place)) => drop(listed[side].insert(place, term.clone())),
                None => known += term,
            }
        }
        let mut sides =
            ranges.into_iter().zip(listed).filter_map(|(r, l)| Some((r?, l))).peekable();
        let total = loop {
            let Some(((system, first, last), listed)) = sides.next() else {
                break arithmetic.of_fraction(&known, &to, options);
            };
            let sums = system.sums(&first, &known, &listed)?;
            if sides.peek().is_none() {
                break arithmetic.terms_at(&sums, &[last], options).map(|mut sum| sum.remove(0));
            }
            known = Exact.terms_at(&sums, &[last], options)?.remove(0);
        };
        total.map_err(|error| match error {
            Error::NoResidue { .. } => Error::SumHasNoResidue,
            other => other,
        })
    }

    /// How [`term`](Self::term) would find a(index). The plan may pass the limits.
    ///
    /// # Errors
    /// [`Error::Singular`], [`Error::Pole`], and an index below the first.
    pub fn plan(
        &self,
        index: impl IntoInteger,
        arithmetic: &impl Arithmetic,
        options: &Options,
    ) -> Result<Plan, Error> {
        let index = index.into_integer();
        if self.listed.contains_key(&index) {
            return Ok(Plan::FREE);
        }
        let (system, place) = self.locate(&index)?;
        arithmetic.plan(system, &place, options)
    }

    /// The side that has an index which is not listed.
    fn side(&self, index: &Integer) -> Result<&Arc<System>, Error> {
        match &self.past {
            _ if *index >= self.future.start => self.future.system(),
            Some(past) if self.lower_bound().is_none_or(|bound| bound <= index) => past.system(),
            _ => {
                let first = self.lower_bound().unwrap_or(&self.offset).clone();
                Err(linrec::Error::NoPast { first }.into())
            }
        }
    }

    fn locate(&self, index: &Integer) -> Result<(&Arc<System>, Integer), Error> {
        let system = self.side(index)?;
        let place = system.place(index);
        system.require_terms(&place, &place)?;
        Ok((system, place))
    }

    /// The stretches from one index to another, up to the first index that has no term, and the error
    /// that this has.
    fn stretches(&self, mut from: Integer, to: Option<Integer>) -> (Vec<Stretch>, Option<Error>) {
        let mut stretches = Vec::new();
        while to.as_ref().is_none_or(|to| from <= *to) {
            if let Some(term) = self.listed.get(&from) {
                stretches.push(Stretch::Listed(from.clone(), term.clone()));
                from += 1_u8;
                continue;
            }
            let (system, place) = match self.locate(&from) {
                Ok(found) => found,
                Err(fault) => return (stretches, Some(fault)),
            };
            let faults = system.poles.iter().chain(&system.singular).map(|k| system.index(k));
            let listed = self.listed.range(&from..).next().map(|(index, _)| index.clone());
            let ends = faults.chain(listed).chain([self.future.start.clone()]);
            let end = ends.chain(to.iter().map(|to| to + 1_u8)).filter(|end| *end > from).min();
            let last = end.as_ref().map(|end| system.place(&(end - 1_u8)));
            stretches.push(match last {
                Some(last) if from < self.future.start => {
                    Stretch::Past(system.clone(), last, place)
                }
                last => Stretch::Future(system.clone(), place, last),
            });
            let Some(end) = end else { break };
            from = end;
        }
        (stretches, None)
    }
}
