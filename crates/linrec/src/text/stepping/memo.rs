//! The terms that are remembered.

use std::collections::{HashMap, HashSet, VecDeque};

use super::error::Flow;
use super::number::Number;
use super::program::Program;

/// What has been found in one arithmetic.
#[derive(Debug)]
pub(super) struct Memo<V> {
    /// By the places of the sequences.
    pub(super) tables: Vec<Table<V>>,
    /// The terms that wait for a deeper one.
    pub(super) waiting: HashSet<(usize, Number)>,
    /// By the address of a sum or a product over a range: where it last started and ended, with its
    /// value. It is `None` if its body varies with more than its own index.
    pub(super) folds: HashMap<usize, Option<(Number, Number, V)>>,
}

impl<V> Memo<V> {
    pub(super) fn new(program: &Program) -> Self {
        let tables =
            program.members.iter().map(|member| Table::new(member.least_small())).collect();
        Self { tables, waiting: HashSet::new(), folds: HashMap::new() }
    }
}

/// The terms of one sequence: a run of consecutive ones, and any others.
#[derive(Debug)]
pub(super) struct Table<V> {
    /// The first index of the sequence, and that of the run.
    pub(super) origin: i64,
    pub(super) start: i64,
    pub(super) run: VecDeque<Flow<V>>,
    scattered: HashMap<Number, Flow<V>>,
    pub(super) bytes: u64,
    /// Whether its run is being extended.
    pub(super) is_sweeping: bool,
    /// How often a forgotten term was asked for.
    pub(super) rewinds: u32,
    /// From this index on, the terms repeat with this period.
    pub(super) cycle: Option<[i64; 2]>,
    /// How many terms were last fetched together, if they have a recurrence.
    pub(super) batch: usize,
}

impl<V> Table<V> {
    pub(super) fn new(origin: i64) -> Self {
        Self {
            origin,
            start: origin,
            run: VecDeque::new(),
            scattered: HashMap::new(),
            bytes: 0,
            is_sweeping: false,
            rewinds: 0,
            cycle: None,
            batch: 1,
        }
    }

    /// The index after the run.
    #[inline]
    pub(super) fn end(&self) -> i64 {
        self.start + self.run.len() as i64
    }

    #[inline]
    pub(super) fn in_run(&self, index: &Number) -> Option<&Flow<V>> {
        let Number::Small(index) = index else { return None };
        self.run.get(usize::try_from(index.checked_sub(self.start)?).ok()?)
    }

    /// A term outside the run.
    #[inline]
    pub(super) fn scattered(&self, index: &Number) -> Option<Flow<V>>
    where
        V: Clone,
    {
        match self.scattered.is_empty() {
            true => None,
            false => self.scattered.get(index).cloned(),
        }
    }

    /// Keeps the last `window` terms of the run. `size` gives the bytes that a value holds elsewhere.
    #[inline]
    pub(super) fn insert(
        &mut self,
        index: &Number,
        term: Flow<V>,
        window: usize,
        size: impl Fn(&V) -> u64,
    ) {
        // A growing container takes up to twice its contents.
        let size =
            |term: &Flow<V>| 2 * size_of::<Flow<V>>() as u64 + term.as_ref().map_or(0, &size);
        let bytes = size(&term);
        if *index == Number::Small(self.end()) {
            self.run.push_back(term);
            self.bytes += bytes;
            if self.run.len() > window
                && let Some(old) = self.run.pop_front()
            {
                (self.start, self.bytes) = (self.start + 1, self.bytes - size(&old));
            }
        } else if self.scattered.insert(index.clone(), term).is_none() {
            self.bytes += bytes + 8 * (4 + index.words()[0]);
        }
    }

    /// Forgets the terms, but not what it has learnt about them.
    pub(super) fn clear(&mut self) {
        let Self { is_sweeping, rewinds, cycle, .. } = *self;
        *self = Self { is_sweeping, rewinds, cycle, ..Self::new(self.origin) };
    }
}
