//! The roots of a polynomial over the rationals to any precision, and which of them is the largest.

use std::cmp::Ordering;
use std::rc::Rc;

use linrec_poly::rational::ClearedFractions;
use linrec_poly::{FactorKind, Integer, IntegerFactor, Integers, Poly, Rational, Rationals};
use num_complex::Complex64;

use super::disc::{Disc, Signs, taylor};
use crate::closed_form::aberth::{self, TOLERANCE};
use crate::error::Error;
use crate::exact::numbers::bits;
use crate::limits::MAX_ISOLATED_ROOTS;
use crate::options::Options;

const FIRST_PRECISION: usize = 128;
const MOST_NEWTON_STEPS: usize = 64;

/// Two sizes are proved equal only if the precision for that, times the degrees, is below this.
const MOST_TIE_BITS: usize = 1 << 21;

/// Otherwise they are compared up to this precision.
const NEAR_TIE_PRECISION: usize = 1 << 12;

/// A real root, or a pair of conjugate ones.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    pub(crate) factor: Rc<IntegerFactor>,
    /// The root less `origin`, to within the tolerance. It is not used for a rational root.
    seed: Complex64,
    origin: u8,
}

impl Root {
    /// Those of a polynomial that is not 0 at 0.
    pub(crate) fn all(poly: &Poly<Rationals>, options: &Options) -> Result<Vec<Self>, Error> {
        if poly.coeffs().len() > MAX_ISOLATED_ROOTS + 1 {
            return Err(Error::RootsNotSeparated);
        }
        let whole = Poly::new(&Integers, ClearedFractions::new(poly.coeffs()).numerators);
        let mut roots = Vec::new();
        for factor in whole.factor(&options.reporter("factoring"))?.factors {
            let mut root = Self { factor: factor.into(), seed: Complex64::ONE, origin: 0 };
            let seeds = loop {
                if root.degree() == 1 {
                    break vec![root.seed];
                }
                match aberth::roots(root.shifted().coeffs(), options)? {
                    Some(seeds) => break seeds,
                    // Slow growth crowds roots around 1, where floats cannot tell them apart.
                    None if root.origin == 0 => root.origin = 1,
                    None => return Err(Error::RootsNotSeparated),
                }
            };
            let upper = seeds.into_iter().filter(|seed| seed.im >= 0.0);
            roots.extend(upper.map(|seed| Self { seed, ..root.clone() }));
        }
        Ok(roots)
    }

    fn shifted(&self) -> Poly<Integers> {
        match self.origin {
            0 => self.factor.base.clone(),
            origin => self.factor.base.taylor_shift(&origin.into()),
        }
    }

    fn degree(&self) -> usize {
        self.factor.base.coeffs().len() - 1
    }

    pub(crate) fn is_real(&self) -> bool {
        self.seed.im == 0.0
    }

    /// Whether it is surely real and of this sign.
    pub(crate) fn has_sign(&self, sign: Signs) -> bool {
        self.is_real() && self.rough().signs() == sign
    }

    pub(super) fn rational(&self) -> Option<Rational> {
        let [constant, leading] = self.factor.base.coeffs() else { return None };
        Some(Rational::new_raw(-constant, leading.clone()))
    }

    fn rough(&self) -> Disc {
        let origin = Disc::integer(self.origin, FIRST_PRECISION);
        match self.rational() {
            Some(root) => Disc::fraction(&root, FIRST_PRECISION),
            None => Disc::around(self.seed, 2.0 * TOLERANCE, FIRST_PRECISION) + origin,
        }
    }

    /// Its value to `accuracy` bits, by Newton's iteration.
    ///
    /// A root lies within d·|P/P′| of any point, and no other root is as near the seed as that disc.
    pub(crate) fn value(&self, accuracy: usize, options: &Options) -> Result<Disc, Error> {
        let mut precision = accuracy + 32;
        if let Some(root) = self.rational() {
            return Ok(Disc::fraction(&root, precision));
        }
        let (poly, seed) = (self.shifted(), Disc::around(self.seed, 0.0, precision));
        let leash = Disc::around((self.seed.norm() * 4.0 * TOLERANCE).into(), 0.0, precision);
        let mut point = seed.centre(precision);
        for done in 0..MOST_NEWTON_STEPS {
            options.report("refining a root", done, MOST_NEWTON_STEPS)?;
            let number = |value: Integer| Disc::integer(value, precision);
            let coeffs: Vec<_> = poly.coeffs().iter().cloned().map(number).collect();
            let local = taylor(&coeffs, &point, 2);
            let step = local[1].inverse().map(|inverse| &local[0] * &inverse);
            if let Some(step) = &step {
                let disc = point.clone() + (step * &number(self.degree().into())).as_error();
                let root = disc.clone() + number(self.origin.into());
                if root.has_accuracy(accuracy) && (&disc - &seed).size().is_below(&leash) {
                    return Ok(root);
                }
            }
            match step.filter(|step| step.has_accuracy(2)) {
                Some(step) => point = &point - &step,
                None if precision < 4 * accuracy + (1 << 16) => precision += precision / 2,
                None => break,
            }
            point = point.centre(precision);
        }
        Err(Error::RootsNotSeparated)
    }

    /// Compares the absolute values exactly.
    ///
    /// The difference of their squares is an algebraic number of bounded degree and height, so by
    /// Liouville's inequality it is 0 if it is small enough.
    fn compare_sizes(&self, other: &Self, options: &Options) -> Result<Ordering, Error> {
        let both = [self, other];
        if both.iter().all(|root| matches!(root.factor.kind, FactorKind::Cyclotomic(_))) {
            return Ok(Ordering::Equal);
        }
        let height = |root: &&Self| root.factor.base.coeffs().iter().map(bits).max().unwrap_or(0);
        let conjugates = both.map(|root| root.degree().pow(if root.is_real() { 1 } else { 2 }));
        let tie_bits = (2 * both.iter().map(height).sum::<usize>() + 8)
            .saturating_mul(conjugates[0].saturating_mul(conjugates[1]));
        let is_in_reach = tie_bits <= MOST_TIE_BITS / (self.degree() + other.degree());
        let mut accuracy = FIRST_PRECISION;
        while is_in_reach || accuracy <= NEAR_TIE_PRECISION {
            let [a, b] =
                [self.value(accuracy, options)?.size(), other.value(accuracy, options)?.size()];
            let gap = &(&a * &a) - &(&b * &b);
            match gap.signs() {
                Signs::NEGATIVE => return Ok(Ordering::Less),
                Signs::POSITIVE => return Ok(Ordering::Greater),
                _ if gap.is_zero() || -gap.level() > tie_bits.into() => return Ok(Ordering::Equal),
                _ => accuracy *= 2,
            }
        }
        Err(Error::RootsNotSeparated)
    }
}

/// The place of a `candidate` that no root exceeds in size. It must also win by `wins_tie`, given both
/// multiplicities, against each other root of its size.
pub(crate) fn dominant(
    roots: &[Root],
    candidate: fn(&Root) -> bool,
    wins_tie: fn(&usize, &usize) -> bool,
    options: &Options,
) -> Result<Option<usize>, Error> {
    let sizes: Vec<_> = roots.iter().map(|root| root.rough().size()).collect();
    'candidates: for (place, root) in roots.iter().enumerate().filter(|(_, root)| candidate(root)) {
        if sizes.iter().any(|size| sizes[place].is_below(size)) {
            continue;
        }
        let is_rival = |rival: &usize| *rival != place && !sizes[*rival].is_below(&sizes[place]);
        for rival in (0..roots.len()).filter(is_rival).map(|rival| &roots[rival]) {
            match root.compare_sizes(rival, options)? {
                Ordering::Greater => {}
                Ordering::Equal
                    if wins_tie(&root.factor.multiplicity, &rival.factor.multiplicity) => {}
                _ => continue 'candidates,
            }
        }
        return Ok(Some(place));
    }
    Ok(None)
}
