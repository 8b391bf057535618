//! Integer sequences that grow like a polynomial: modulo primes, up to a proved bound.

use dashu_int::ops::{BitTest, DivRem};
use linrec_poly::{
    Integer, IntegerRemainders, Integers, Natural, Poly, PrimeField, Ring, multiply_integers,
    parallel, word_primes,
};

use super::cyclotomic::Cyclotomic;
use super::size::{digits, require_answers};
use crate::error::Error;
use crate::method::Engine;
use crate::options::Options;
use crate::plan::{Goal, Plan};
use crate::recurrence::Recurrence;
use crate::sequence::{denominator_of, numerator_of};

/// Primes between two reports. They run in parallel.
const PRIMES_ABREAST: usize = 32;

/// An integer sequence whose characteristic polynomial has only roots of unity.
#[derive(Debug)]
pub(super) struct Slow {
    characteristic: Poly<Integers>,
    initial: Vec<Integer>,
    numerator: Poly<Integers>,
    form: Cyclotomic,
}

impl Slow {
    /// `None` unless the monic `characteristic` is such a polynomial.
    pub(super) fn new(
        characteristic: Poly<Integers>,
        initial: Vec<Integer>,
    ) -> Result<Option<Self>, Error> {
        let denominator = denominator_of(&characteristic);
        let slow = |form| Self {
            numerator: numerator_of(&denominator, &initial),
            characteristic,
            initial,
            form,
        };
        Ok(Cyclotomic::of(&denominator)?.map(slow))
    }

    fn bound(&self, index: &Natural, count: usize) -> f64 {
        self.form.bound(self.numerator.coeffs(), &(index + count))
    }

    pub(super) fn require_size(&self, index: &Natural, count: usize) -> Result<(), Error> {
        require_answers(digits(self.bound(index, count), &Natural::ONE), count)
    }

    fn engine(&self, field: &PrimeField) -> Result<Engine<PrimeField>, Error> {
        Ok(Engine::new(Recurrence::from_characteristic(Poly::from_coeffs(
            field,
            self.characteristic.coeffs(),
        )?)?))
    }

    /// The plan modulo the first prime.
    pub(super) fn plan(&self, index: &Natural, options: &Options) -> Result<Plan, Error> {
        let field = word_primes().next().ok_or(Error::OrderTooLarge)?;
        self.engine(&field)?.plan(Goal::Term, index, options)
    }

    /// `count` terms from `index` on, where `count` is at most the order.
    pub(super) fn window(
        &self,
        index: &Natural,
        count: usize,
        options: &Options,
    ) -> Result<Vec<Integer>, Error> {
        // Both the number of primes and the work for each grow with the bits of the index.
        let (period, samples) = (self.form.period(), self.form.multiplicity());
        let sample_bits = (&period * samples + self.initial.len()).bit_len();
        if samples as f64 * (sample_bits as f64).powi(2) < (index.bit_len() as f64).powi(2) {
            self.by_interpolation(index, count, &period, options)
        } else {
            self.by_primes(index, count, options)
        }
    }

    fn by_primes(
        &self,
        index: &Natural,
        count: usize,
        options: &Options,
    ) -> Result<Vec<Integer>, Error> {
        // The modulus must exceed twice the bound, and each prime has at least 29 bits.
        let needed = (self.bound(index, count) as usize + 2).div_ceil(29);
        let primes: Vec<_> = word_primes().take(needed).collect();
        let quiet = if needed > PRIMES_ABREAST { &Options::default() } else { options };
        let mut known = IntegerRemainders::default();
        for (number, fields) in primes.chunks(PRIMES_ABREAST).enumerate() {
            options.report("working modulo primes", number * PRIMES_ABREAST, needed)?;
            let work = fields.len() * self.initial.len() * index.bit_len();
            let window = |field: &PrimeField| {
                self.engine(field)?.window(&field.elems(&self.initial)?, index, count, quiet)
            };
            for (field, residues) in fields.iter().zip(parallel::map(work, fields, window)) {
                known.push(field, &residues?);
            }
        }
        Ok(known.residues().iter().map(|residue| known.balanced(residue)).collect())
    }

    /// Along steps of the period, the terms are a polynomial of degree below the multiplicity.
    /// Newton's formula extends it from its first values.
    fn by_interpolation(
        &self,
        index: &Natural,
        count: usize,
        period: &Natural,
        options: &Options,
    ) -> Result<Vec<Integer>, Error> {
        let (periods, start) = index.div_rem(period);
        let sample = |j: usize| self.by_primes(&(&start + period * j), count, options);
        let mut differences =
            (0..self.form.multiplicity()).map(sample).collect::<Result<Vec<_>, _>>()?;
        let (mut sums, mut binomial) = (vec![Integer::ZERO; count], Integer::ONE);
        for j in 0..differences.len() {
            options.report("interpolating", j, differences.len())?;
            if j > 0 {
                binomial =
                    multiply_integers(&binomial, &(Integer::from(periods.clone()) - (j - 1))) / j;
            }
            for (sum, difference) in sums.iter_mut().zip(&differences[j]) {
                *sum += multiply_integers(&binomial, difference);
            }
            for later in (j + 1..differences.len()).rev() {
                let (before, after) = differences.split_at_mut(later);
                Integers.sub_slice(&mut after[0], &before[later - 1]);
            }
        }
        Ok(sums)
    }
}
