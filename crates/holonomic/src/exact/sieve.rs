//! Products of linear factors, by the exponent of each prime.
//!
//! How often a prime divides the terms of a progression follows from counting multiples, as in
//! Legendre's formula. The exponents above and below cancel before anything is multiplied.

use std::collections::BTreeMap;
use std::f64::consts::LOG10_2;

use linrec::poly::multiply_integers;
use linrec::{Integer, Natural, Options, Rational};
use linrec_kernel::parallel;
use num_integer::Integer as _;

use super::cost::{TRANSFORM_TIME, state_bits};
use crate::error::Error;
use crate::integers::{cancel, log2, lowest_terms, real, split_power};
use crate::plan::{Meter, Method, Plan};
use crate::system::System;

/// A progression of up to this many terms is multiplied out.
const FEW_TERMS: u64 = 500;

/// The odd numbers that are sieved at a time.
const SEGMENT: usize = 1 << 15;

/// The product of the numbers from `first` to `last` in steps of `slope`, to a power. None of them is
/// 0, or shares a factor with the slope.
struct Progression {
    first: i64,
    last: i64,
    slope: i64,
    exponent: i64,
}

impl Progression {
    fn largest(&self) -> i64 {
        self.first.abs().max(self.last.abs())
    }

    /// The exponent of `prime` in it.
    fn valuation(&self, prime: i64) -> i64 {
        let Self { first, last, slope, exponent } = *self;
        let (mut power, mut count) = (prime, 0);
        while power <= self.largest() && (slope == 1 || slope % prime != 0) {
            // The multiples power·u that belong have u in one class modulo the slope.
            let (below, top) = ((first - 1).div_euclid(power), last.div_euclid(power));
            count += match slope {
                1 => top - below,
                _ => {
                    let class = (power % slope).extended_gcd(&slope).x * (first % slope);
                    (top - class).div_euclid(slope) - (below - class).div_euclid(slope)
                }
            };
            power = power.saturating_mul(prime);
        }
        count * exponent
    }

    fn is_negative(&self) -> bool {
        let negatives = (self.last.min(-1) - self.first).div_euclid(self.slope) + 1;
        negatives > 0 && negatives & self.exponent & 1 == 1
    }
}

/// One term, as a short fraction times a constant to the power `place` and some long progressions.
pub(super) struct Sieve {
    short: [Integer; 2],
    constant: [Integer; 2],
    place: Integer,
    progressions: Vec<Progression>,
}

impl Sieve {
    /// `None` unless the system is hypergeometric, and the long progressions fit machine words.
    pub(super) fn new(system: &System, place: &Integer) -> Option<Self> {
        let ratio = (*place > FEW_TERMS.into()).then(|| system.hypergeometric())??;
        let (short, place) = (system.cofactor(ratio, place), place.clone());
        let mut sieve =
            Self { short, constant: [Integer::ONE; 2], place, progressions: Vec::new() };
        if sieve.short[0].is_zero() {
            return Some(sieve);
        }
        sieve.constant = ratio.constant.clone();
        // Factors that run through the same progression telescope: only the changes of exponent count.
        let mut changes = BTreeMap::<_, i64>::new();
        for factor in &ratio.factors {
            let (slope, class) = (&factor.slope, factor.offset.mod_floor(&factor.slope));
            let first = slope + &factor.offset;
            let end = &first + slope * &sieve.place;
            *changes.entry((slope, class.clone(), first)).or_default() += factor.exponent;
            *changes.entry((slope, class, end)).or_default() -= factor.exponent;
        }
        let mut exponent = 0;
        for (((slope, _, first), change), (_, _, end)) in changes.iter().zip(changes.keys().skip(1))
        {
            exponent += change;
            if exponent == 0 {
                continue;
            }
            if let Ok(count @ ..=FEW_TERMS) = u64::try_from((end - first) / *slope) {
                let product: Integer = (0..count).map(|i| first + *slope * i).product();
                sieve.short[usize::from(exponent < 0)] *=
                    product.pow(exponent.unsigned_abs() as usize);
                continue;
            }
            let word = |n: &Integer| i64::try_from(n).ok().filter(|n| n.unsigned_abs() < 1 << 50);
            let (first, last, slope) =
                (word(first)?, word(&(end - *slope))?, i32::try_from(*slope).ok()?);
            sieve.progressions.push(Progression { first, last, slope: slope.into(), exponent });
        }
        Some(sieve)
    }

    /// No prime above this divides a progression.
    fn bound(&self) -> i64 {
        self.progressions.iter().map(Progression::largest).fold(2, i64::max)
    }

    pub(super) fn plan(&self, system: &System, options: &Options) -> Result<Plan, Error> {
        let growth: f64 = self.constant.iter().map(log2).sum();
        let bits = match self.progressions.is_empty() {
            true if growth == 0.0 => 0.0,
            true => growth * real(&self.place),
            false => state_bits(system, &self.place, options)?,
        } + self.short.iter().map(log2).sum::<f64>();
        let (words, bound) = (bits / 64.0 + 1.0, self.bound() as f64);
        let sieving = bound * (1.0 + 0.6 * self.progressions.len() as f64);
        // The trees of primes have about as many bits as the bound.
        let levels = 12.0 * words + 3.0 * words.log2() * words.min(bound / 32.0);
        let plan =
            Plan::new(Method::PrimeSieve, sieving + levels * TRANSFORM_TIME * 2.0, 120.0 * words);
        Ok(Plan { digits: Some((bits * LOG10_2).ceil() as u64), ..plan })
    }

    pub(super) fn term(&self, options: &Options) -> Result<Rational, Error> {
        // The plan has refused a far place, unless the constant is ±1.
        let count = u64::try_from(&self.place).unwrap_or(0);
        let mut rests = self.constant.clone().map(|c| Integer::from(c.into_parts().1));
        let (mut parts, mut twos) = ([Powers::default(), Powers::default()], 0);
        let meter = Meter::new(options, "sieving", self.bound() as u64);
        for_each_prime(self.bound() as u64, &meter, &mut |prime| {
            let mut exponent: i64 =
                self.progressions.iter().map(|p| p.valuation(prime as i64)).sum();
            for (rest, sign) in rests.iter_mut().zip([1, -1]).filter(|(rest, _)| !rest.is_one()) {
                let (valuation, other) = split_power(rest, &prime.into());
                (exponent, *rest) = (exponent + sign * valuation as i64 * count as i64, other);
            }
            match prime {
                2 => twos = exponent,
                _ => parts[usize::from(exponent < 0)].push(prime, exponent.unsigned_abs()),
            }
        })?;
        let mut long = [Integer::ZERO; 2];
        for (i, shift) in [twos, -twos].into_iter().enumerate() {
            long[i] = parts[i].value(&rests[i], count, options)? << shift.max(0) as usize;
        }
        let signs = self.constant.iter().map(|c| *c < Integer::ZERO && self.place.is_odd());
        let signs = signs.chain(self.progressions.iter().map(Progression::is_negative));
        let is_negative = signs.fold(false, |odd, is_negative| odd != is_negative);

        let short = lowest_terms(self.short.clone(), &self.short[1], &meter)?.into_raw();
        if short.0.is_zero() {
            return Ok(Rational::default());
        }
        let [top, bottom] = long;
        let (mut upper, mut lower) = ([top, short.1.clone()], [bottom, short.0.clone()]);
        cancel(&mut upper, &short.1, &meter)?;
        cancel(&mut lower, &short.0, &meter)?;
        let top = multiply_integers(&upper[0], &lower[1]);
        let bottom = multiply_integers(&lower[0], &upper[1]);
        Ok(Rational::new_raw(if is_negative { -top } else { top }, bottom))
    }
}

/// A product of powers. For each bit, it has the primes whose exponent has that bit, packed in words.
#[derive(Default)]
struct Powers(Vec<Vec<u64>>);

impl Powers {
    fn push(&mut self, prime: u64, exponent: u64) {
        let bits = (u64::BITS - exponent.leading_zeros()) as usize;
        self.0.resize_with(self.0.len().max(bits), || vec![1]);
        for (_, words) in
            self.0[..bits].iter_mut().enumerate().filter(|(i, _)| exponent >> i & 1 == 1)
        {
            let last = words.len() - 1;
            match words[last].checked_mul(prime) {
                Some(product) => words[last] = product,
                None => words.push(prime),
            }
        }
    }

    /// The product, times base^exponent, with one square for each bit.
    fn value(&self, base: &Integer, exponent: u64, options: &Options) -> Result<Integer, Error> {
        let bits = self.0.len().max((u64::BITS - exponent.leading_zeros()) as usize);
        let (mut value, meter) =
            (Integer::ONE, Meter::new(options, "multiplying primes", bits as u64));
        for bit in (0..bits).rev() {
            let words = self.0.get(bit).map_or(&[][..], Vec::as_slice);
            let square = || multiply_integers(&value, &value);
            let (square, primes) =
                parallel::join(4 * words.len(), square, || product(words, &meter));
            let factor = if exponent >> bit & 1 == 1 { primes? * base } else { primes? };
            value = multiply_integers(&square, &factor);
            meter.add(1)?;
        }
        Ok(value)
    }
}

fn product(words: &[u64], meter: &Meter) -> Result<Integer, Error> {
    if words.len() <= 16 {
        return Ok(words.iter().fold(Natural::ONE, |product, &word| product * word).into());
    }
    if words.len() > SEGMENT {
        meter.add(0)?;
    }
    let (low, high) = words.split_at(words.len() / 2);
    let (low, high) =
        parallel::join(8 * words.len(), || product(low, meter), || product(high, meter));
    Ok(multiply_integers(&low?, &high?))
}

/// Visits the primes up to `bound` ≥ 2 in order, by a segmented sieve of Eratosthenes.
fn for_each_prime(bound: u64, meter: &Meter, visit: &mut dyn FnMut(u64)) -> Result<(), Error> {
    visit(2);
    // The odd number 2i + 1 has the place i. Each prime has the place of its next odd multiple.
    let (mut sieving, end) = (Vec::<(usize, u64)>::new(), bound.div_ceil(2));
    for start in (1..end).step_by(SEGMENT) {
        let mut is_prime = vec![true; (end - start).min(SEGMENT as u64) as usize];
        let cross_out = |is_prime: &mut [bool], (prime, next): &mut (usize, u64)| {
            let mut place = (*next - start) as usize;
            while let Some(flag) = is_prime.get_mut(place) {
                (*flag, place) = (false, place + *prime);
            }
            *next = start + place as u64;
        };
        sieving.iter_mut().for_each(|entry| cross_out(&mut is_prime, entry));
        for i in 0..is_prime.len() {
            if is_prime[i] {
                let prime = 2 * (start + i as u64) + 1;
                visit(prime);
                if prime.saturating_mul(prime) <= bound {
                    let mut entry = (prime as usize, prime * prime / 2);
                    cross_out(&mut is_prime, &mut entry);
                    sieving.push(entry);
                }
            }
        }
        meter.add(2 * SEGMENT as u64)?;
    }
    Ok(())
}
