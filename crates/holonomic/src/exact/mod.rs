//! Exact terms.

use std::sync::Arc;

use linrec::{Integer, Options, Rational};
use num_integer::Integer as _;

use crate::error::Error;
use crate::system::{Rows, System, map};

pub(crate) fn apply(rows: &Rows<Integer>, state: &[Integer]) -> Vec<Integer> {
    rows.iter().map(|row| row.iter().map(|(j, entry)| entry * &state[*j]).sum()).collect()
}

/// An exact state that moves forwards.
pub(crate) struct Walk {
    system: Arc<System>,
    place: Integer,
    state: Vec<Integer>,
}

impl Walk {
    pub(crate) fn new(system: Arc<System>) -> Self {
        Self { state: system.state.clone(), place: Integer::ZERO, system }
    }

    pub(crate) fn term(&mut self, place: &Integer, options: &Options) -> Result<Rational, Error> {
        let count = |k: &Integer| usize::try_from(k).unwrap_or(usize::MAX);
        while self.place < *place {
            linrec::hooks::report(options, "stepping", count(&self.place), count(place))?;
            self.place += 1_u8;
            self.state = apply(&self.system.step_at(&self.place), &self.state);
            let content = self.state.iter().rev().fold(Integer::ZERO, |content, c| content.gcd(c));
            self.state.iter_mut().for_each(|c| *c /= &content);
        }
        let mut parts = apply(&map(&self.system.reading, |p| p.eval(place)), &self.state);
        Ok(Rational::new(parts.swap_remove(0), parts.swap_remove(0)))
    }
}

pub(crate) fn terms_at(
    system: &Arc<System>,
    places: &[Integer],
    options: &Options,
) -> Result<Vec<Rational>, Error> {
    let mut walk = Walk::new(system.clone());
    places.iter().map(|place| walk.term(place, options)).collect()
}
