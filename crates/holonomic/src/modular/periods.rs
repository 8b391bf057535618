//! Products of steps modulo a power of a base b, with one level for each digit of the index.
//!
//! The b steps from b·x on are a matrix of polynomials in x, and modulo b^t those have degree below t.
//! That matrix is the step of the next level, which has b times fewer steps to take. Modulo b itself it
//! is constant, so the steps are periodic, and a power reaches any index.
//!
//! Where b divides the denominators, n steps taken one by one lose about n/b digits. A period loses
//! only a few, and [shearing](super::shearing) makes it a step like that of the level before. A step
//! that stays nilpotent is multiplied in a balanced tree, of which only the levels lose any.

use std::collections::BTreeMap;

use dashu_int::ops::BitTest;
use linrec::ff::bit_len;
use linrec::{BigResidueRing, Integer, Integers, Natural, Options, Poly, Ring};
use linrec_kernel::parallel;
use num_integer::Integer as _;

use super::Fault;
use super::adic::Adic;
use super::cost::Job;
use super::residues::Products;
use crate::definition::Polynomial;
use crate::integers::real;
use crate::matrix::{column, map};
use crate::plan::{Meter, Method, Plan};
use crate::splitting::differences;
use crate::system::System;
use crate::system::polynomials::constant;

/// Up to this many steps are not worth a level, or a ring, of their own.
pub(super) const FEW_STEPS: u8 = 32;

/// Fewer periods than this do not repay a further level.
pub(super) const FEWEST_PERIODS: usize = 2;

/// The way to the states of one system, modulo powers of one base.
pub(super) struct Levels<'a> {
    pub(super) system: &'a System,
    pub(super) base: &'a Natural,
    /// If not, all steps are taken at the first level, modulo one power.
    pub(super) has_periods: bool,
    pub(super) options: &'a Options,
}

impl Levels<'_> {
    /// The states at increasing `places`, from work that starts with so many `digits`.
    pub(super) fn states(&self, places: &[Integer], digits: usize) -> Result<Vec<Adic>, Fault> {
        let (system, base, last) = (self.system, self.base, &places[places.len() - 1]);
        let mut state = Adic::constant(&column(system.state.iter().cloned()), digits, base)?;
        let (mut place, mut states) = (Integer::ZERO, Vec::with_capacity(places.len()));
        loop {
            let (end, first) = (system.unpatched_until(&place, last), &place + 1_u8);
            let wanted = places[states.len()..].iter().take_while(|k| **k <= end);
            let ends: Vec<_> =
                wanted.chain((end < *last).then_some(&end)).map(|k| k - &place).collect();
            let step = Adic::exact(map(&system.step, |p| p.taylor_shift(&first)), digits, base)?;
            states.extend(self.products(&step, &ends, &state, 0)?);
            let Some(before) = states.pop_if(|_| end < *last) else { return Ok(states) };
            place = end + 1_u8;
            state = Adic::constant(&system.step_at(&place), digits, base)?.after(&before, base)?;
        }
    }

    /// step(n − 1)⋯step(0)·initial, for each n of the `ends`, which do not decrease. The step comes from
    /// so many `idle` rounds of shearing, which have taken nothing out.
    fn products(
        &self,
        step: &Adic,
        ends: &[Integer],
        initial: &Adic,
        idle: usize,
    ) -> Result<Vec<Adic>, Fault> {
        let (base, last) = (Integer::from(self.base.clone()), &ends[ends.len() - 1]);
        if step.degree() == 0 && *last > Integer::from(FEW_STEPS) * ends.len() {
            return self.powers(step, ends, initial);
        }
        if !self.has_periods || *last <= FEW_STEPS.into() {
            return self.within_level(step, &Integer::ZERO, ends, initial);
        }
        let is_nilpotent = step.is_nilpotent(self.base);
        if is_nilpotent && idle + 1 < step.rows.len() {
            return self.after_shearing(step, ends, initial, idle);
        }
        // A tree of numbers is cheaper than one of polynomials, unless there are many periods.
        if *last < &base * if is_nilpotent { 2 * step.digits } else { FEWEST_PERIODS } {
            return self.within_level(step, &Integer::ZERO, ends, initial);
        }
        let digits: Vec<_> = ends.iter().map(|end| end.div_rem(&base)).collect();
        let groups: Vec<_> = digits.chunk_by(|a, b| a.0 == b.0).collect();
        let periods: Vec<_> = groups.iter().map(|group| group[0].0.clone()).collect();
        let states = self.products(&self.period(step)?, &periods, initial, 0)?;

        // The steps that are left depend only on their place modulo base^digits.
        let (modulus, mut tails) = (base.pow(step.digits), BTreeMap::<_, Vec<_>>::new());
        for (i, (count, rest)) in
            groups.iter().enumerate().flat_map(|(i, g)| g.iter().map(move |d| (i, d)))
        {
            tails.entry(count * &base % &modulus).or_default().push((rest.clone(), i));
        }
        let mut found = BTreeMap::new();
        for (origin, mut tails) in tails {
            tails.sort();
            let (rests, first) =
                (Vec::from_iter(tails.iter().map(|tail| tail.0.clone())), tails[0].1);
            let is_shared = tails.iter().any(|tail| tail.1 != first);
            let identity = is_shared.then(|| Adic::identity(step.rows.len(), step.digits));
            let start = identity.as_ref().unwrap_or(&states[first]);
            for ((rest, i), tail) in
                tails.into_iter().zip(self.within_level(step, &origin, &rests, start)?)
            {
                found.insert(
                    (i, rest),
                    if is_shared { tail.after(&states[i], self.base)? } else { tail },
                );
            }
        }
        let keys =
            groups.iter().enumerate().flat_map(|(i, g)| g.iter().map(move |d| (i, d.1.clone())));
        Ok(keys.map(|key| found[&key].clone()).collect())
    }

    /// [`products`](Self::products) in the basis that one round of shearing gives.
    fn after_shearing(
        &self,
        step: &Adic,
        ends: &[Integer],
        initial: &Adic,
        idle: usize,
    ) -> Result<Vec<Adic>, Fault> {
        let (base, [basis, rest]) = (self.base, step.sheared(self.base)?);
        let turned = rest.shifted(1).after(&basis, base)?;
        let idle = if turned.digits < rest.digits { 0 } else { idle + 1 };
        let start = rest.at(&Integer::ZERO, base)?.after(initial, base)?;
        let shorter: Vec<_> = ends.iter().filter(|n| !n.is_zero()).map(|n| n - 1_u8).collect();
        let mut states = vec![initial.clone(); ends.len() - shorter.len()];
        for (state, end) in self.products(&turned, &shorter, &start, idle)?.iter().zip(&shorter) {
            states.push(basis.at(end, base)?.after(state, base)?);
        }
        Ok(states)
    }

    /// [`products`](Self::products) for a constant step.
    fn powers(&self, step: &Adic, ends: &[Integer], initial: &Adic) -> Result<Vec<Adic>, Fault> {
        let bits = bit_len(&ends[ends.len() - 1]);
        let meter = Meter::new(self.options, "raising a period to a power", bits as u64);
        let (mut square, mut states) = (step.clone(), vec![initial.clone(); ends.len()]);
        for bit in 0..bits {
            if bit > 0 {
                square = square.after(&square, self.base)?;
            }
            for (state, _) in states.iter_mut().zip(ends).filter(|(_, end)| end.bit(bit)) {
                *state = square.after(state, self.base)?;
            }
            meter.add(1)?;
        }
        Ok(states)
    }

    /// [`products`](Self::products) from `origin` on, without a further level.
    fn within_level(
        &self,
        step: &Adic,
        origin: &Integer,
        ends: &[Integer],
        initial: &Adic,
    ) -> Result<Vec<Adic>, Fault> {
        let last = &ends[ends.len() - 1];
        let is_long = *last > FEW_STEPS.into() && !step.is_nilpotent(self.base);
        if is_long || !self.has_periods {
            return self.in_one_ring(step, origin, ends, initial, false);
        }
        let time = real(last) * self.value_time(step.degree() as f64, step.digits);
        Plan::new(Method::Period, time, 0.0).require(self.options)?;
        let meter = Meter::new(self.options, "multiplying steps", real(last) as u64);
        // A balanced tree that grows from the left: each subtree has its leaves and its product, and
        // then the state after it, if that has been needed.
        let mut stack: Vec<(u64, Adic, Option<Adic>)> = Vec::new();
        let (mut done, mut states) = (Integer::ZERO, Vec::with_capacity(ends.len()));
        for end in ends {
            while done < *end {
                let (mut leaves, mut block) = (1, step.at(&(origin + &done), self.base)?);
                while let Some((_, earlier, _)) = stack.pop_if(|top| top.0 == leaves) {
                    (leaves, block) = (2 * leaves, block.after(&earlier, self.base)?);
                }
                stack.push((leaves, block, None));
                done += 1_u8;
                meter.add(1)?;
            }
            let mut state = initial;
            for (_, block, after) in &mut stack {
                state = match after {
                    Some(known) => known,
                    None => after.insert(block.after(state, self.base)?),
                };
            }
            states.push(state.clone());
        }
        Ok(states)
    }

    /// The same modulo one power of the base, by giant steps if they pay.
    fn in_one_ring(
        &self,
        step: &Adic,
        origin: &Integer,
        ends: &[Integer],
        initial: &Adic,
        restarts: bool,
    ) -> Result<Vec<Adic>, Fault> {
        let (digits, vectors) = (step.digits.min(initial.digits), &initial.columns());
        let job = self.job(step.degree() as f64, digits, real(&ends[ends.len() - 1]), ends.len());
        let (stride, plan) = Job { vectors: vectors.len() as f64, ..job }.plan(self.options);
        plan.require(self.options)?;
        let cuts: Vec<_> =
            ends.iter().map(|end| end.try_into().expect("the plan allows it")).collect();
        let products =
            Products { step: &step.rows, origin, cuts: &cuts, vectors, restarts, stride };
        let images = products.modulo(&self.base.pow(digits), self.options)?;
        if restarts {
            let rows = (0..step.rows.len()).map(|i| {
                let entry = |j| {
                    interpolate(
                        images.iter().map(|image| &image[j]).map(|c: &Vec<_>| &c[i]),
                        self.base,
                    )
                };
                (0..vectors.len()).map(|j| Ok((j, entry(j)?))).collect()
            });
            return Ok(vec![Adic::new(rows.collect::<Result<_, Fault>>()?, digits, self.base)?]);
        }
        images.into_iter().map(|columns| Adic::of_columns(columns, digits, self.base)).collect()
    }

    /// The step of the next level.
    fn period(&self, step: &Adic) -> Result<Adic, Fault> {
        let (degree, digits) = (step.degree() as f64, step.digits);
        if self.interpolation(degree, digits).is_some() && !step.is_nilpotent(self.base) {
            let ends: Vec<_> = (1..=step.digits).map(|i| Integer::from(self.base * i)).collect();
            let identity = Adic::identity(step.rows.len(), step.digits);
            return Ok(self.in_one_ring(step, &Integer::ZERO, &ends, &identity, true)?.remove(0));
        }
        let time = self.tree_time(degree, digits);
        Plan::new(Method::Period, time, 0.0).require(self.options)?;
        let count = self.base.try_into().expect("the plan allows it");
        self.tree(step, 0, count, &Meter::new(self.options, "multiplying a period", count))
    }

    /// The product of step(b·x + i) for `count` values of i from `first` on.
    fn tree(&self, step: &Adic, first: u64, count: u64, meter: &Meter) -> Result<Adic, Fault> {
        if count == 1 {
            meter.add(1)?;
            return step.spread(first, self.base);
        }
        let (earlier, later) = parallel::join(
            count as usize * step.digits * step.degree(),
            || self.tree(step, first, count / 2, meter),
            || self.tree(step, first + count / 2, count - count / 2, meter),
        );
        later?.after(&earlier?, self.base)
    }
}

/// The polynomial with t `values` at 0, 1, …, modulo base^t, by Newton's formula.
fn interpolate<'a>(
    values: impl Iterator<Item = &'a Natural>,
    base: &Natural,
) -> Result<Polynomial, Fault> {
    let mut values: Vec<_> = values.cloned().map(Integer::from).collect();
    differences(&mut values);
    let ring = BigResidueRing::new(base.pow(values.len())).expect("a base is above 1");
    let mut sum = Poly::zero(&Integers);
    for (k, difference) in values.into_iter().enumerate().rev() {
        let inverse = ring.inv(&ring.of_u64(k as u64 + 1));
        let inverse = inverse.ok_or_else(|| Fault::small_factor(base, k as u64 + 1))?;
        let product = sum.clone().shifted_up(1) - sum.scaled(&k.into());
        let reduced =
            product.coeffs().iter().map(|c| ring.mul(&ring.of_integer(c), &inverse).into());
        sum = Poly::new(&Integers, reduced.collect()) + constant(difference);
    }
    Ok(sum)
}
