//! Which squarefree parts the lift takes together.
//!
//! A group takes as many steps as its highest multiplicity, each at the size of all its parts. So a
//! large simple part and a small one of huge multiplicity are better apart, although groups must
//! then be joined by Chinese remaindering.

use std::ops::Range;

use linrec_poly::ladder::Ladder;
use linrec_poly::{CoefficientRing, Factor};

use super::cost::{CostModel, log2};
use super::route::{Closing, Group, Lifting};

/// The shape of a squarefree part.
#[derive(Clone, Copy, Debug)]
pub(super) struct PartSize {
    pub(super) degree: usize,
    pub(super) multiplicity: usize,
}

impl PartSize {
    pub(super) fn new(degree: usize, multiplicity: usize) -> Self {
        Self { degree, multiplicity }
    }

    pub(super) fn of<R: CoefficientRing>(parts: &[Factor<R>]) -> Vec<Self> {
        let size = |part: &Factor<R>| Self {
            degree: part.base.coeffs().len() - 1,
            multiplicity: part.multiplicity,
        };
        parts.iter().map(size).collect()
    }

    /// d̄.
    pub(super) fn squarefree_degree(parts: &[Self]) -> usize {
        parts.iter().map(|part| part.degree).sum()
    }

    /// The parts of the root in a Frobenius step.
    fn roots(parts: &[Self], prime: usize) -> Vec<Self> {
        let root = |part: &Self| Self { multiplicity: part.multiplicity.div_ceil(prime), ..*part };
        let mut roots: Vec<_> = parts.iter().map(root).collect();
        roots.dedup_by(|later, earlier| {
            let is_alike = later.multiplicity == earlier.multiplicity;
            earlier.degree += if is_alike { later.degree } else { 0 };
            is_alike
        });
        roots
    }

    fn total_degree(parts: &[Self]) -> usize {
        parts.iter().map(|part| part.degree * part.multiplicity).sum()
    }
}

/// Consecutive parts that are lifted together.
#[derive(Clone, Debug)]
struct Cut {
    parts: Range<usize>,
    /// The characteristic, if they go by the Frobenius step.
    frobenius: Option<usize>,
}

/// Groups that cover the parts, with their time apart from the powers modulo squarefree polynomials.
#[derive(Clone, Debug)]
struct Grouping {
    cuts: Vec<Cut>,
    time: f64,
}

impl CostModel<'_> {
    /// The whole lift, for an index of `bits`.
    pub(super) fn lift(&self, parts: &[PartSize], bits: usize) -> f64 {
        self.grouping(parts).time + self.power(PartSize::squarefree_degree(parts), bits).time
    }

    /// The ladder for a power of x modulo the product of `parts`, without their multiplicities.
    pub(super) fn ladder_for(&self, parts: &[PartSize], bits: usize) -> Ladder {
        self.power(PartSize::squarefree_degree(parts), bits).ladder
    }

    /// The cheapest groups for parts in order of multiplicity, each with its way of lifting.
    pub(super) fn groups(&self, parts: &[PartSize], bits: usize) -> Vec<Group> {
        let lifting = |cut: &Cut| match (&parts[cut.parts.clone()], cut.frobenius) {
            (parts, Some(prime)) => Lifting::Frobenius {
                prime,
                root: self.groups(&PartSize::roots(parts, prime), bits),
            },
            (parts, None) => {
                let (size, closing, mut reached) =
                    (PartSize::squarefree_degree(parts), self.closing(parts), 1);
                let stage = |part: &PartSize| {
                    let steps =
                        part.multiplicity - std::mem::replace(&mut reached, part.multiplicity);
                    self.stepping(size, steps, closing).0
                };
                let stages = parts.iter().map(stage).collect();
                Lifting::Direct { ladder: self.ladder_for(parts, bits), stages, closing }
            }
        };
        let group = |cut: Cut| Group { lifting: lifting(&cut), parts: cut.parts };
        self.grouping(parts).cuts.into_iter().map(group).collect()
    }

    fn grouping(&self, parts: &[PartSize]) -> Grouping {
        let light =
            parts.partition_point(|part| self.prime.is_none_or(|prime| part.multiplicity <= prime));
        let Some(prime) = self.prime.filter(|_| light < parts.len()) else {
            let together = Grouping {
                cuts: vec![Cut { parts: 0..light, frobenius: None }],
                time: self.direct(parts),
            };
            let joining = self.remaindering(parts);
            return if together.time < joining {
                together
            } else {
                together.or_cheaper(self.apart(parts, joining))
            };
        };
        let by_frobenius = |from: usize| Cut { parts: from..parts.len(), frobenius: Some(prime) };
        let together = Grouping { cuts: vec![by_frobenius(0)], time: self.frobenius(parts, prime) };
        if light == 0 || together.time < self.remaindering(parts) {
            return together;
        }
        let mut apart = self.apart(
            &parts[..light],
            self.remaindering(parts) + self.frobenius(&parts[light..], prime),
        );
        apart.cuts.push(by_frobenius(light));
        together.or_cheaper(apart)
    }

    /// The best cuts into direct groups, by dynamic programming, with `extra` time added.
    fn apart(&self, parts: &[PartSize], extra: f64) -> Grouping {
        let mut best = vec![Grouping { cuts: Vec::new(), time: extra }];
        for end in 1..=parts.len() {
            // Among many parts, groups of 1, 2, 4, … of them and the whole are choice enough.
            let starts = (0..=end.ilog2()).map(|k| end - (1 << k)).chain([0]);
            let time = |&start: &usize| best[start].time + self.direct(&parts[start..end]);
            let start = starts.min_by(|a, b| time(a).total_cmp(&time(b))).unwrap_or(0);
            let cuts =
                [&best[start].cuts[..], &[Cut { parts: start..end, frobenius: None }]].concat();
            best.push(Grouping { cuts, time: time(&start) });
        }
        best.swap_remove(parts.len())
    }

    fn closing(&self, parts: &[PartSize]) -> Closing {
        match self.prime {
            Some(prime) if prime <= PartSize::total_degree(parts) => Closing::Digits,
            _ => Closing::Formula,
        }
    }

    fn direct(&self, parts: &[PartSize]) -> f64 {
        let (size, degree) = (PartSize::squarefree_degree(parts), PartSize::total_degree(parts));
        if size == degree {
            return 0.0;
        }
        let closing = match self.closing(parts) {
            Closing::Digits => {
                self.elements(60.0 * (degree / size) as f64)
                    + 0.4 * log2(degree / size) * self.product(degree)
            }
            Closing::Formula => {
                self.elements(3.0 * degree as f64) + 3.0 * self.unbalanced_product(degree, size)
            }
        };
        let steps = parts.last().map_or(0, |part| part.multiplicity - 1);
        let stages = parts.len() as f64 * (self.elements(1000.0) + 5.0 * self.product(size));
        self.gcd(size) + stages + self.stepping(size, steps, self.closing(parts)).1 + closing
    }

    fn frobenius(&self, parts: &[PartSize], prime: usize) -> f64 {
        let roots = PartSize::roots(parts, prime);
        let spread = prime.saturating_mul(PartSize::total_degree(&roots));
        let excess = spread - PartSize::total_degree(parts);
        self.grouping(&roots).time
            + self.elements(spread as f64)
            + 2.0 * self.unbalanced_product(spread, excess.min(spread / 4))
    }

    /// Chinese remaindering, with the inverses that it needs.
    pub(super) fn remaindering(&self, parts: &[PartSize]) -> f64 {
        self.gcd(PartSize::squarefree_degree(parts))
            + 18.0 * self.product(PartSize::total_degree(parts))
    }
}

impl Grouping {
    fn or_cheaper(self, other: Self) -> Self {
        if other.cuts.len() > 1 && other.time < self.time { other } else { self }
    }
}
