//! Hypergeometric terms modulo a prime p, at any index, by Wilson's theorem.
//!
//! The units among a·t + b over a range of t are a quotient of two factorials below p, up to sign. The
//! multiples of p are p times another progression, which is p times shorter. So a term is a power of p
//! times a few factorials for each digit of its index, and one pass of giant steps finds them all.

use linrec::{BigResidueRing, Integer, Integers, Natural, Options, Poly, Ring};
use num_integer::Integer as _;

use super::Fault;
use super::cost::Job;
use super::residues::{Products, quotients};
use crate::error::Error;
use crate::integers::{log2, real, split_power};
use crate::matrix::{Rows, Shape};
use crate::plan::{Meter, Method, Plan};
use crate::system::System;
use crate::system::hypergeometric::LinearFactor;

/// The nanoseconds that one digit of an index takes, for each bit of that index.
const DIGIT_TIME: f64 = 0.1;

/// p^valuation times a fraction of units, times some factorials to their exponents.
struct Term {
    valuation: Integer,
    units: [Natural; 2],
    factorials: Vec<(Integer, i64)>,
}

/// The terms at some places.
pub(super) struct Wilson {
    field: BigResidueRing,
    prime: Integer,
    terms: Vec<Term>,
    /// The numbers whose factorials are needed, in order.
    wanted: Vec<Integer>,
}

impl Wilson {
    /// `None` unless the system is hypergeometric and the `modulus` is prime, and the last of the places
    /// is far enough for this to pay.
    pub(super) fn new(
        system: &System,
        modulus: &Natural,
        places: &[Integer],
        options: &Options,
    ) -> Result<Option<Self>, Error> {
        let (prime, last) = (Integer::from(modulus.clone()), &places[places.len() - 1]);
        let Some(ratio) = (2_u8 * last > prime).then(|| system.hypergeometric()).flatten() else {
            return Ok(None);
        };
        let Some(field) = BigResidueRing::new(modulus).ok().filter(Ring::is_field) else {
            return Ok(None);
        };
        // The denominator goes first. After it the valuation only rises, and a positive one is final.
        let mut factors: Vec<_> = ratio.factors.iter().collect();
        factors.sort_by_key(|factor| factor.exponent);
        let divides = factors.first().is_some_and(|factor| factor.exponent < 0);
        let digits = (log2(last) / log2(&prime) + 1.0) * (places.len() * factors.len()) as f64;
        let time = if divides { digits * log2(last) * DIGIT_TIME } else { 0.0 };
        Plan::new(Method::Period, time, 0.0).require(options)?;
        let meter = Meter::new(options, "reading the digits of the index", digits as u64);
        let mut this = Self { field, prime, terms: Vec::new(), wanted: Vec::new() };
        for place in places {
            let [top, bottom] = system.cofactor(ratio, place);
            let valuation = top.is_zero().into();
            let mut term = Term { valuation, units: [Natural::ONE; 2], factorials: Vec::new() };
            if !top.is_zero() {
                let [above, below] = &ratio.constant;
                let powers = [
                    (&top, 1.into()),
                    (&bottom, (-1).into()),
                    (above, place.clone()),
                    (below, -place),
                ];
                powers
                    .into_iter()
                    .for_each(|(base, exponent)| this.multiply(&mut term, base, exponent));
                for factor in &factors {
                    this.multiply_range(&mut term, factor, place, &meter)?;
                }
            }
            term.factorials.retain(|_| term.valuation.is_zero());
            this.wanted.extend(term.factorials.iter().map(|(n, _)| n.clone()));
            this.terms.push(term);
        }
        this.wanted.sort_unstable();
        this.wanted.dedup();
        Ok(Some(this))
    }

    /// Multiplies by base^exponent, for a base other than 0.
    fn multiply(&self, term: &mut Term, base: &Integer, exponent: Integer) {
        let (field, (valuation, unit)) = (&self.field, split_power(base, self.field.modulus()));
        term.valuation += &exponent * valuation;
        let part = &mut term.units[usize::from(exponent < Integer::ZERO)];
        let exponent = exponent.into_parts().1 % (field.modulus() - 1_u8);
        *part = field.mul(part, &field.pow(&field.of_integer(&unit), exponent));
    }

    /// Multiplies by the values of `factor` from 1 to `place`, none of which is 0. A factor of the
    /// numerator stops once the term is a multiple of p.
    fn multiply_range(
        &self,
        term: &mut Term,
        factor: &LinearFactor,
        place: &Integer,
        meter: &Meter,
    ) -> Result<(), Error> {
        let (p, LinearFactor { slope, exponent, .. }) = (&self.prime, factor);
        let Some(inverse) = self.field.inv(&self.field.of_integer(slope)) else {
            self.multiply(term, &factor.offset, place * exponent);
            return Ok(());
        };
        // The range is below < t ≤ top.
        let (mut offset, mut below, mut top) =
            (factor.offset.clone(), Integer::ZERO, place.clone());
        while below < top && (*exponent < 0 || term.valuation <= Integer::ZERO) {
            meter.add(1)?;
            let root = (-&offset * &inverse).mod_floor(p);
            let [low, high] = [&below, &top].map(|end| (end - &root).div_mod_floor(p));
            let multiples = &high.0 - &low.0;
            self.multiply(term, slope, (top - below - &multiples) * exponent);
            term.valuation += &multiples * exponent;
            // Each whole period is −1, and so is n!·(p − 1 − n)! for an even n.
            let mut signs = multiples;
            for (n, exponent) in [(high.1, *exponent), (low.1, -exponent)] {
                let mirror = p - 1_u8 - &n;
                if mirror < n {
                    signs += n + 1_u8;
                    term.factorials.push((mirror, -exponent));
                } else {
                    term.factorials.push((n, exponent));
                }
            }
            self.multiply(term, &Integer::NEG_ONE, (signs * exponent).is_odd().into());
            (offset, below, top) = ((slope * root + offset) / p, low.0, high.0);
        }
        Ok(())
    }

    fn step() -> Rows<Poly<Integers>> {
        vec![vec![(0, Poly::x(&Integers))]]
    }

    /// The length of a giant step, and the cost.
    pub(super) fn plan(&self, options: &Options) -> (u64, Plan) {
        let (steps, cuts) = (self.wanted.last().map_or(0.0, real), self.wanted.len() as f64);
        let (bits, base) = (log2(&self.prime), real(&self.prime));
        Job { shape: Shape::of(&Self::step()), steps, cuts, vectors: 1.0, bits, base }.plan(options)
    }

    /// The residue of each term that has one.
    pub(super) fn residues(self, options: &Options) -> Result<Vec<Option<Natural>>, Fault> {
        let (field, (stride, plan)) = (&self.field, self.plan(options));
        plan.require(options)?;
        let cuts: Vec<_> =
            self.wanted.iter().map(|n| n.try_into().expect("the plan allows it")).collect();
        let (step, origin, vectors) = (&Self::step(), &Integer::ONE, &[vec![Natural::ONE]]);
        let products = Products { step, origin, cuts: &cuts, vectors, restarts: false, stride };
        let factorials = products.modulo(field.modulus(), options)?;
        let mut parts = [Vec::new(), Vec::new()];
        for term in &self.terms {
            let mut units = term.units.clone();
            for (n, exponent) in &term.factorials {
                let factorial = &factorials[self.wanted.partition_point(|other| other < n)][0][0];
                let part = &mut units[usize::from(*exponent < 0)];
                *part = field.mul(part, &field.pow(factorial, exponent.unsigned_abs()));
            }
            parts.iter_mut().zip(units).for_each(|(part, unit)| part.push(unit));
        }
        let units = quotients(field.modulus(), &parts).expect("they are units");
        let residue = |(term, unit): (&Term, _)| match term.valuation.is_zero() {
            true => Some(unit),
            false => (term.valuation > Integer::ZERO).then_some(Natural::ZERO),
        };
        Ok(self.terms.iter().zip(units).map(residue).collect())
    }
}
