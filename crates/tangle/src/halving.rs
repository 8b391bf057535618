//! How both recursions cut a multiplicity in two.

use std::collections::BTreeMap;

use linrec_poly::Ring;

use crate::binomials::characteristic_below;
use crate::error::Error;

/// A multiplicity m = low + high, such that no binom(low + j, j) with j < high vanishes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cut {
    pub(crate) low: usize,
    pub(crate) high: usize,
}

impl Cut {
    /// The most even cut, or none for m = 1. If `low` is a multiple of the largest power of p below
    /// m, then adding j to it carries nothing in base p, and Lucas' theorem gives a unit.
    pub(crate) fn of<R: Ring>(field: &R, m: usize) -> Option<Self> {
        let grain = characteristic_below(field, m).map_or(1, |p| p.pow((m - 1).ilog(p)));
        let low = m.div_ceil(grain) / 2 * grain;
        (m > 1).then_some(Self { low, high: m - low })
    }
}

/// One value for each multiplicity that cutting m again and again leads to, m included. There are
/// O(log m) of them. `build` gets each after its halves, with the values so far.
pub(crate) fn for_each_multiplicity<R: Ring, T>(
    field: &R,
    m: usize,
    mut build: impl FnMut(usize, &BTreeMap<usize, T>) -> Result<T, Error>,
) -> Result<BTreeMap<usize, T>, Error> {
    let (mut built, mut pending) = (BTreeMap::new(), vec![m]);
    while let Some(&next) = pending.last() {
        let mut halves = Cut::of(field, next).into_iter().flat_map(|cut| [cut.low, cut.high]);
        if let Some(missing) = halves.find(|half| !built.contains_key(half)) {
            pending.push(missing);
        } else {
            built.insert(next, build(next, &built)?);
            pending.pop();
        }
    }
    Ok(built)
}
