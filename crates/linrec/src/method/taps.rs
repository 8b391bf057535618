//! A rule of few terms, which is run without looking at its zeros.

use linrec_poly::Ring;

/// A tap with at least this lag acts on whole slices.
const FAR_LAG: usize = 16;

/// How much cheaper an operation is in a slice than by itself.
const SLICE_GAIN: f64 = 4.0;

/// A coefficient. Most rules have only ±1, which need no product.
#[derive(Clone, Debug)]
pub(crate) enum Weight<E> {
    One,
    MinusOne,
    Other(E),
}

impl<E> Weight<E> {
    pub(crate) fn new(ring: &impl Ring<Elem = E>, factor: E) -> Self {
        match factor {
            _ if ring.is_one(&factor) => Self::One,
            _ if ring.is_one(&ring.neg(&factor)) => Self::MinusOne,
            _ => Self::Other(factor),
        }
    }

    /// sumsᵢ ← sumsᵢ + weight·termsᵢ, as far as both go.
    pub(crate) fn add_to(&self, ring: &impl Ring<Elem = E>, sums: &mut [E], terms: &[E]) {
        match self {
            Self::One => ring.add_slice(sums, terms),
            Self::MinusOne => ring.sub_slice(sums, terms),
            Self::Other(factor) => ring.add_scaled(sums, terms, factor),
        }
    }
}

/// Positive lags in rising order, with their weights.
#[derive(Clone, Debug)]
pub(crate) struct Taps<E> {
    near: Vec<(usize, Weight<E>)>,
    far: Vec<(usize, Weight<E>)>,
}

impl<E> Taps<E> {
    /// Those that divide a series by 1 + Σ c·x^lag, from these pairs (lag, c).
    pub(crate) fn dividing_by<'e>(
        ring: &impl Ring<Elem = E>,
        terms: impl Iterator<Item = (usize, &'e E)>,
    ) -> Self
    where
        E: 'e,
    {
        let taps = terms.map(|(lag, c)| (lag, Weight::new(ring, ring.neg(c))));
        let (near, far) = taps.partition(|(lag, _)| *lag < FAR_LAG);
        Self { near, far }
    }

    /// What a term costs, in operations on single elements.
    pub(crate) fn operations(&self) -> f64 {
        self.near.len() as f64 + self.far.len() as f64 / SLICE_GAIN
    }

    /// Adds Σ weight·terms[k − lag] to each terms[k] in turn, from k = `start` on. It goes in blocks, within
    /// which only the near taps act.
    pub(crate) fn feed_back(&self, ring: &impl Ring<Elem = E>, terms: &mut [E], mut start: usize) {
        let block = self.far.first().map_or(terms.len(), |(lag, _)| *lag);
        while start < terms.len() {
            let end = terms.len().min(start + block);
            let (known, new) = terms[..end].split_at_mut(start);
            for (lag, weight) in self.far.iter().take_while(|(lag, _)| *lag < end) {
                let first = start.max(*lag);
                weight.add_to(ring, &mut new[first - start..], &known[first - lag..]);
            }
            for k in (start..end).take_while(|_| !self.near.is_empty()) {
                for (lag, weight) in self.near.iter().take_while(|(lag, _)| *lag <= k) {
                    let (sum, term) = (&terms[k], &terms[k - lag]);
                    terms[k] = match weight {
                        Weight::One => ring.add(sum, term),
                        Weight::MinusOne => ring.sub(sum, term),
                        Weight::Other(factor) => ring.add(sum, &ring.mul(term, factor)),
                    };
                }
            }
            start = end;
        }
    }
}
