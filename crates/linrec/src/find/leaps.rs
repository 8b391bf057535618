//! The search that leaps over ranges in which a condition cannot hold.

use linrec_poly::{Integer, Integers, Poly, Rationals, ResidueRing, Ring};
use num_integer::Integer as _;

use super::condition::{Comparison, Condition};
use super::modes::Modes;
use super::steps::Outcome;
use crate::asymptotics::{Root, Signs, dominant};
use crate::error::Error;
use crate::exact::numbers::bits;
use crate::exact::{ExactRule, ExactSequence};
use crate::limits::MAX_LEAPING_WORK;
use crate::options::Options;
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;

/// The shortest leap is 2^this. Where it fails, so many terms are tested one by one.
const SHORTEST_LEAP: usize = 5;

/// Classes are tried after this many such failures and exact ties, and one more for each 8 roots.
const PATIENCE: usize = 8;

/// They are also tried if the index gains this many bits, since no root may be proved to dominate.
const FARTHEST_BITS: usize = 512;

/// What an exact sign or a class costs for each root, in products of discs.
const EXACT_WORK: usize = 256;

/// What a round of the search costs beside its products.
const ROUND_WORK: usize = 4;

/// The moduli that are tried on an equation, and the operations for each.
const MOST_MODULUS: u64 = 256;
const MODULUS_WORK: usize = 1 << 16;

/// The strides that are tried, times the squared order.
const STRIDE_WORK: usize = 1 << 22;

/// A quasi-polynomial of up to this period is split into its polynomials at once.
const MOST_POLYNOMIALS: usize = 1 << 11;

/// Sequences from index 0, by their shortest recurrences, with no transient.
type Tails = Condition<Sequence<Rationals>>;

pub(super) struct Leaps<'a> {
    /// The products of short discs that are left.
    pub(super) budget: u64,
    pub(super) options: &'a Options,
}

impl Leaps<'_> {
    /// Looks from `from` on. It may stop at `end`.
    pub(super) fn search(
        &mut self,
        condition: &Tails,
        from: Integer,
        end: Option<Integer>,
    ) -> Result<Outcome, Error> {
        let sequences: Vec<_> = condition.operands().collect();
        if let Some((stride @ 2.., len)) = quasi_period(&sequences) {
            let terms = condition
                .try_map(&mut |a| Ok::<_, Error>(Vec::from_iter(a.terms().take(stride * len))))?;
            let rule = Recurrence::from_characteristic(
                (Poly::x(&Rationals) - Poly::one(&Rationals)).pow(len),
            )?;
            let section = |class: usize| {
                terms.try_map(&mut |terms| {
                    Sequence::new(
                        rule.clone(),
                        terms[class..].iter().step_by(stride).cloned().collect(),
                    )?
                    .minimal()
                })
            };
            return self.by_classes(&section, EXACT_WORK, stride, from, end);
        }
        let roots = sequences.iter().map(|sequence| self.roots(sequence));
        let roots = roots.collect::<Result<Vec<_>, _>>()?;
        let order: usize = sequences.iter().map(|sequence| sequence.order()).sum();
        let (mut at, mut log, mut steps) = (from.clone(), SHORTEST_LEAP, 0);
        let (mut modes, mut precision, mut is_blurred) = (Vec::<Modes>::new(), 64, true);
        let (mut stalls, mut may_split) = (0, true);
        while end.as_ref().is_none_or(|end| at < *end) {
            let products = modes.iter_mut().map(|modes| std::mem::take(&mut modes.products));
            if !self.spend(products.sum::<usize>() * (1 + precision / 512) + ROUND_WORK)? {
                return Ok(Outcome::Undecided(at));
            }
            // Powers lose the bits of the index, and neighbouring terms may agree in as many again.
            if is_blurred || precision < 2 * bits(&at) + 64 {
                precision = (2 * precision).max(2 * bits(&at) + 64);
                let each = sequences.iter().zip(&roots);
                let each =
                    each.map(|(a, roots)| Modes::new(a, roots, &at, precision, self.options));
                let made = each.collect::<Result<Option<Vec<_>>, _>>()?;
                (is_blurred, modes) = (made.is_none(), made.unwrap_or_default());
                self.spend(order * order / 8 * (precision / 512))?;
                continue;
            }
            let is_adrift = bits(&at) > bits(&from) + FARTHEST_BITS;
            if (is_adrift || stalls > PATIENCE + order / 8) && std::mem::take(&mut may_split) {
                let has_negative = roots
                    .iter()
                    .flat_map(|(all, _)| all)
                    .any(|root| root.has_sign(Signs::NEGATIVE));
                if let Some(stride) = self.stride(&sequences)?.or(has_negative.then_some(2)) {
                    let section = |class| {
                        condition.try_map(&mut |a| a.subsequence(stride as u64, class)?.minimal())
                    };
                    let from = if is_adrift { from } else { at };
                    return self.by_classes(&section, EXACT_WORK * order, stride, from, end);
                }
                if let Condition::Compare(sequence, Comparison::Equal) = condition
                    && (2..=MOST_MODULUS)
                        .any(|modulus| avoids_zero(sequence, modulus, &at) == Some(true))
                {
                    break;
                }
            }

            let mut may_hold = |signs: &dyn Fn(&mut Modes) -> Signs| {
                condition.may_hold(&modes.iter_mut().map(signs).collect::<Vec<_>>())
            };
            let leap = if steps > 0 {
                let mut signs: Vec<_> = modes.iter().map(Modes::signs_here).collect();
                for (place, sequence) in sequences.iter().enumerate() {
                    if signs[place] == Signs::ANY && condition.may_hold(&signs) {
                        signs[place] = self.exact_sign(sequence, &at)?;
                        (is_blurred, stalls) =
                            (is_blurred || signs[place] != Signs::ZERO, stalls + 1);
                    }
                }
                if condition.may_hold(&signs) {
                    return Ok(Outcome::Found(at));
                }
                steps -= 1;
                0
            } else if !may_hold(&Modes::signs_for_ever) {
                break;
            } else if !may_hold(&|modes| modes.signs_ahead(log)) {
                log += 1;
                log - 1
            } else {
                if log > SHORTEST_LEAP {
                    log -= 1;
                } else {
                    (steps, stalls) = (1 << SHORTEST_LEAP, stalls + 1);
                }
                continue;
            };
            modes.iter_mut().for_each(|modes| modes.advance(leap));
            at += Integer::ONE << leap;
        }
        Ok(Outcome::Nowhere)
    }

    /// Whether any budget is left after this work.
    fn spend(&mut self, work: usize) -> Result<bool, Error> {
        self.budget = self.budget.saturating_sub(work as u64 + 1);
        let total = MAX_LEAPING_WORK as usize;
        self.options.report("searching", total - self.budget as usize, total)?;
        Ok(self.budget > 0)
    }

    fn roots(&self, sequence: &Sequence<Rationals>) -> Result<(Vec<Root>, Option<usize>), Error> {
        let roots = Root::all(sequence.recurrence().core(), self.options)?;
        match dominant(&roots, |root| root.has_sign(Signs::POSITIVE), usize::ge, self.options) {
            Err(Error::RootsNotSeparated) => Ok((roots, None)),
            place => Ok((roots, place?)),
        }
    }

    fn exact_sign(&mut self, sequence: &Sequence<Rationals>, at: &Integer) -> Result<Signs, Error> {
        self.spend(EXACT_WORK * sequence.order())?;
        let term = sequence.term_digits(at, 1, self.options)?;
        Ok(match term.digits() {
            "0" => Signs::ZERO,
            _ if term.is_negative() => Signs::NEGATIVE,
            _ => Signs::POSITIVE,
        })
    }

    /// A stride at which two roots of one of the sequences become one.
    fn stride(&self, sequences: &[&Sequence<Rationals>]) -> Result<Option<usize>, Error> {
        for sequence in sequences.iter().filter(|sequence| sequence.order() > 1) {
            let (order, core) = (sequence.order(), sequence.recurrence().core());
            let rule = ExactRule::new(core.coeffs().to_vec());
            let exact = ExactSequence::new(rule, sequence.initial_terms().to_vec());
            // A root of unity of degree d has an order below 6d.
            let longest = (6 * order + 60).min(STRIDE_WORK / (order * order));
            if let Some(stride) = exact.merging_stride(longest, self.options)? {
                return Ok(Some(stride));
            }
        }
        Ok(None)
    }

    /// The same search in each class of the index's remainder by `stride`. Each `section` takes so much `work` to make.
    fn by_classes(
        &mut self,
        section: &dyn Fn(usize) -> Result<Tails, Error>,
        work: usize,
        stride: usize,
        from: Integer,
        mut end: Option<Integer>,
    ) -> Result<Outcome, Error> {
        let mut outcome = Outcome::Nowhere;
        for class in 0..stride {
            let inward = |index: &Integer| (index + (stride - 1 - class)) / stride;
            self.spend(work)?;
            // A class that cannot be decided must leave the others some budget to end before it.
            let kept = if class + 1 < stride { self.budget / 4 } else { 0 };
            self.budget -= kept;
            let found = match self.budget {
                0 => Outcome::Undecided(inward(&from)),
                _ => self.search(&section(class)?, inward(&from), end.as_ref().map(inward))?,
            };
            self.budget += kept;
            let (index, ending): (_, fn(_) -> _) = match found {
                Outcome::Found(index) => (index * stride + class, Outcome::Found),
                Outcome::Undecided(index) => (index * stride + class, Outcome::Undecided),
                Outcome::Nowhere => continue,
            };
            if end.as_ref().is_none_or(|end| index < *end) {
                (end, outcome) = (Some(index.clone()), ending(index));
            }
        }
        Ok(outcome)
    }
}

/// A stride along which all the sequences are polynomials, and a bound on the length of those, if both are small.
fn quasi_period(sequences: &[&Sequence<Rationals>]) -> Option<(usize, usize)> {
    let (mut stride, mut len) = (1_usize, 1);
    for sequence in sequences {
        let core = Poly::from_coeffs(&Integers, sequence.recurrence().core().coeffs()).ok()?;
        let mut own = 0;
        for power in core.binomial_powers().ok()??.into_iter().filter(|power| power.exponent > 0) {
            stride =
                Some(stride.lcm(&power.period)).filter(|&stride| stride <= MOST_POLYNOMIALS)?;
            own += power.exponent as usize;
        }
        len = len.max(own);
    }
    (stride * len * len <= STRIDE_WORK).then_some((stride, len))
}

/// Whether the residues of the terms go round a cycle without 0, which they have entered by `from`.
fn avoids_zero(sequence: &Sequence<Rationals>, modulus: u64, from: &Integer) -> Option<bool> {
    let (ring, order) = (ResidueRing::new(modulus).ok()?, sequence.order());
    let weights = ring.elems(sequence.recurrence().signature().into_iter().rev()).ok()?;
    let mut terms = ring.elems(sequence.initial_terms()).ok()?;
    // No cycle is entered later than this.
    let start = usize::try_from(from).unwrap_or(usize::MAX).min(order * modulus.ilog2() as usize);
    for n in 0..MODULUS_WORK.checked_div(order)? {
        if n >= start && terms[n] == 0 {
            return Some(false);
        } else if n > start && terms[n..] == terms[start..][..order] {
            return Some(true);
        }
        terms.push(ring.dot(&weights, &terms[n..]));
    }
    None
}
