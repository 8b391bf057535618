//! A sequence as a sum over its roots, and the signs that it can have on a range of indices.

use dashu_int::ops::BitTest;
use linrec_poly::{Integer, Poly, Rational, Rationals};

use crate::asymptotics::{Disc, Root, Signs, taylor};
use crate::error::Error;
use crate::options::Options;
use crate::sequence::Sequence;

/// The differences that are summed before a remainder is bounded, beyond the highest multiplicity.
const FURTHER_DIFFERENCES: usize = 6;

/// At the present index plus t, the real part of rootᵗ·Σ weightⱼ·binom(t, j).
struct Mode {
    weights: Vec<Disc>,
    is_positive: bool,
    /// The root raised to each power of two that has been needed.
    powers: Vec<Disc>,
    /// Their absolute values.
    sizes: Vec<Disc>,
}

/// A sequence, seen from an index that moves on.
pub(super) struct Modes {
    modes: Vec<Mode>,
    /// The place of a positive root that no other exceeds in size, or at its size in multiplicity.
    dominant: Option<usize>,
    /// binom(2^k, j) for each k, as far as j is needed and they are not 0.
    binomials: Vec<Vec<Disc>>,
    precision: usize,
    /// The products of discs since this was last reset.
    pub(super) products: usize,
}

impl Modes {
    /// For a sequence from index 0 with these `roots`, none of them absent, at the `index`. It is
    /// `None` if the precision is too low.
    pub(super) fn new(
        sequence: &Sequence<Rationals>,
        (roots, dominant): &(Vec<Root>, Option<usize>),
        index: &Integer,
        precision: usize,
        options: &Options,
    ) -> Result<Option<Self>, Error> {
        let discs = |poly: &Poly<Rationals>| -> Vec<_> {
            poly.coeffs().iter().map(|c| Disc::fraction(c, precision)).collect()
        };
        // a(n) is the sum of the residues of zⁿ·whole/below.
        let whole = sequence.generating_function().numerator.reversed(sequence.order());
        let (below, mut modes) = (discs(sequence.recurrence().core()), Vec::new());
        let (mut above, mut reduced_by) = (Vec::new(), None);
        for root in roots {
            // The weights of the other factors may be far larger, and would cancel here.
            if reduced_by.replace(&root.factor) != Some(&root.factor) {
                let factor = Poly::from_coeffs(&Rationals, root.factor.base.coeffs())?;
                above = discs(&whole.remainder(&factor.pow(root.factor.multiplicity))?);
            }
            let (value, count) = (root.value(precision, options)?, root.factor.multiplicity);
            options.report("weighing the roots", modes.len(), roots.len())?;
            let divisor = taylor(&below, &value, 2 * count).split_off(count);
            let Some((unit, inverse)) = divisor[0].inverse().zip(value.inverse()) else {
                return Ok(None);
            };
            let mut weights: Vec<Disc> = Vec::with_capacity(count);
            for coefficient in taylor(&above, &value, count) {
                let known = weights.iter().rev().zip(&divisor[1..]).map(|(a, b)| a * b).sum();
                weights.push(&(&coefficient - &known) * &unit);
            }
            weights.reverse();
            // A complex root stands for its conjugate too.
            let mut scale = Disc::integer(if root.is_real() { 1 } else { 2 }, precision);
            for weight in &mut weights {
                (*weight, scale) = (&*weight * &scale, &scale * &inverse);
            }
            let is_positive = root.has_sign(Signs::POSITIVE);
            modes.push(Mode {
                weights,
                is_positive,
                sizes: vec![value.size()],
                powers: vec![value],
            });
        }
        let (dominant, products) = (*dominant, sequence.order());
        let mut modes = Self { modes, dominant, binomials: Vec::new(), precision, products };
        for log in (0..index.bit_len()).filter(|&log| index.bit(log)) {
            options.report("weighing the roots", log, index.bit_len())?;
            modes.advance(log);
        }
        Ok(Some(modes))
    }

    fn highest_multiplicity(&self) -> usize {
        self.modes.iter().map(|mode| mode.weights.len()).max().unwrap_or(0)
    }

    /// Extends the tables to leaps of 2^log.
    fn prepare(&mut self, log: usize) {
        while self.binomials.len() <= log {
            let (leap, mut row) = (Integer::ONE << self.binomials.len(), vec![self.one()]);
            let most = self.highest_multiplicity() + FURTHER_DIFFERENCES;
            for j in (0..most).take_while(|&j| leap > j.into()) {
                let factor = Rational::new_raw(&leap - j, (j + 1).into());
                row.push(&row[j] * &Disc::fraction(&factor, self.precision));
            }
            for Mode { powers, sizes, .. } in &mut self.modes {
                for table in [powers, sizes] {
                    table.extend(table.last().map(|last| last * last));
                }
            }
            self.products += 2 * (self.modes.len() + row.len());
            self.binomials.push(row);
        }
    }

    fn one(&self) -> Disc {
        Disc::integer(1, self.precision)
    }

    /// Moves the index on by 2^log.
    pub(super) fn advance(&mut self, log: usize) {
        self.prepare(log);
        for Mode { weights, powers, .. } in &mut self.modes {
            for j in 0..weights.len() {
                let later = weights[j + 1..].iter().zip(&self.binomials[log][1..]);
                self.products += 1 + later.len();
                let gain: Disc = later.map(|(a, b)| a * b).sum();
                weights[j] = &(std::mem::take(&mut weights[j]) + gain) * &powers[log];
            }
        }
    }

    /// Those of the term at the present index.
    pub(super) fn signs_here(&self) -> Signs {
        self.modes.iter().map(|mode| mode.weights[0].real_part()).sum::<Disc>().signs()
    }

    /// Those of the next 2^log terms.
    ///
    /// The terms are divided by the powers of the size of the root that weighs most at present. Modes
    /// that then vary slowly may cancel, so they are expanded together by Newton's forward formula,
    /// Σ Δʲ·binom(t, j) with a remainder. The others count by their sizes alone.
    pub(super) fn signs_ahead(&mut self, log: usize) -> Signs {
        self.prepare(log);
        let Some(leader) = self.modes.iter().max_by_key(|mode| mode.weights[0].level()) else {
            return Signs::ZERO;
        };
        let Some((unit, far_unit)) = leader.sizes[0].inverse().zip(leader.sizes[log].inverse())
        else {
            return Signs::ANY;
        };
        let (binomials, one) = (&self.binomials[log], self.one());
        let mut differences = vec![Disc::default(); binomials.len()];
        let (count, mut error) = (binomials.len() - 1, Disc::default());
        for mode in &self.modes {
            if std::ptr::eq(mode, leader) && mode.is_positive {
                // Only its polynomial is left.
                for (difference, weight) in differences.iter_mut().zip(&mode.weights) {
                    *difference = std::mem::take(difference) + weight.clone();
                }
                self.products += 2 + mode.weights.len();
                continue;
            }
            let (ratio, mut weights) = (&mode.powers[0] * &unit, mode.weights.clone());
            let (rise, mut share) = (&ratio - &one, &one);
            if rise.is_zero() || rise.level() + log <= Integer::ZERO {
                for difference in &mut differences[..count] {
                    *difference = std::mem::take(difference) + weights[0].real_part();
                    for j in 0..weights.len() {
                        let carried = weights.get(j + 1).map(|next| next * &ratio);
                        weights[j] = &weights[j] * &rise + carried.unwrap_or_default();
                    }
                }
                self.products += 2 * count * weights.len();
                share = &binomials[count];
            }
            let growth = &mode.sizes[log] * &far_unit;
            let excess =
                if growth.is_below(&one) { Disc::default() } else { (&growth - &one).size() };
            let size: Disc = weights.iter().zip(binomials).map(|(w, b)| &w.size() * b).sum();
            error = error + &(&size * share) * &(excess + one.clone());
            self.products += 4 + 2 * weights.len();
        }
        // Only the differences of the other sign can take the terms towards 0.
        let sign = differences[0].signs();
        let adverse = differences.iter().zip(binomials).skip(1).filter(|(d, _)| d.signs() != sign);
        let loss = error + adverse.map(|(d, binomial)| &d.size() * binomial).sum();
        if loss.is_below(&differences[0].size()) { sign } else { Signs::ANY }
    }

    /// Those of all the terms from the present index on. The dominant mode must outweigh the others
    /// in the coefficient of each binom(t, j).
    pub(super) fn signs_for_ever(&mut self) -> Signs {
        let Some(place) = self.dominant else {
            return if self.modes.is_empty() { Signs::ZERO } else { Signs::ANY };
        };
        let leader = &self.modes[place];
        let sign = leader.weights[0].signs();
        if sign == Signs::ANY || leader.weights.iter().any(|weight| weight.signs() != sign) {
            return Signs::ANY;
        }
        let mut margins: Vec<_> = leader.weights.iter().map(Disc::size).collect();
        for mode in self.modes.iter().take(place).chain(&self.modes[place + 1..]) {
            self.products += 2 * mode.weights.len();
            let mut peak = self.one();
            // For a ratio r below 1, rᵗ·binom(t, j) is at most 1/(1 − r)ʲ.
            let mut factor = Disc::default();
            if mode.weights.len() > margins.len() {
                let Some(inverse) = (&leader.sizes[0] - &mode.sizes[0]).inverse() else {
                    return Signs::ANY;
                };
                factor = &inverse * &leader.sizes[0];
            }
            for (j, weight) in mode.weights.iter().enumerate() {
                let (place, loss) = if j < margins.len() {
                    (j, weight.size())
                } else {
                    (0, &weight.size() * &peak)
                };
                (margins[place], peak) = (&margins[place] - &loss, &peak * &factor);
            }
        }
        if margins.iter().all(|margin| margin.signs() == Signs::POSITIVE) {
            sign
        } else {
            Signs::ANY
        }
    }
}
