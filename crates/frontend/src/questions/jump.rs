use linrec::text::{Index, Question};
use linrec::{CoefficientRing, Integer, Natural, Options, Sequence, Solver};

use crate::element::stream;
use crate::kind::Kind;
use crate::ring::{PerRing, map_ring};
use crate::sequence::Expanded;
use crate::{AnyOpenRule, AnyRecurrence, AnyRing, AnySequence, Elements, Error};

/// How to move a sequence some steps ahead.
#[derive(Debug)]
#[non_exhaustive]
pub struct Jump {
    /// The ring of the numbers, which is that of the rule's own modulus if it has one.
    pub ring: AnyRing,
    /// As [`AnyRecurrence::jump`].
    pub coefficients: Elements,
    /// If each step is x ↦ a·x + c with c ≠ 0, the a and c of all the steps together.
    pub affine: Option<Elements>,
}

impl AnySequence {
    /// The jump of its recurrence. The `primes` are as for [`reduce_index`](Self::reduce_index).
    ///
    /// # Errors
    /// As [`AnyRecurrence::jump`], and unless it has constant coefficients.
    pub fn jump(
        &self,
        distance: &Index,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Jump, Error> {
        if let PerRing::General(exact) = self.constant()?
            && let Some(modulus) = exact.modulus()
        {
            let ring = AnyRing::modulo(modulus.clone())?;
            let residues = || Some(map_ring!(&ring.0, ring => exact.as_residues(ring)?));
            if let Some(residues) = residues().map(|residues| Self(Kind::Constant(residues)))
                && residues.expand(options).is_ok()
            {
                return residues.jump(distance, primes, options);
            }
        }
        if let Index::Written(distance) = distance {
            self.screen(Question::Jump(distance), options)?;
        }
        jump(self.expanded_with(options)?, distance, primes, options)
    }
}

impl AnyOpenRule {
    /// The jump of its recurrence, with that of any forcing term.
    ///
    /// # Errors
    /// As [`AnyRecurrence::jump`].
    pub fn jump(
        &self,
        distance: &Index,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Jump, Error> {
        jump(map_ring!(&self.0, rule => &rule.particular), distance, primes, options)
    }
}

fn jump(
    sequence: Expanded<'_>,
    distance: &Index,
    primes: &[Natural],
    options: &Options,
) -> Result<Jump, Error> {
    let rule = AnyRecurrence(map_ring!(&sequence, sequence => sequence.recurrence().clone()));
    let distance = rule.reduce_index(distance, primes, options)?;
    let affine = || {
        Some(Elements(
            map_ring!(&sequence, sequence => stream(affine(sequence, &distance, options)?)),
        ))
    };
    let ring = AnyRing(map_ring!(&sequence, sequence => sequence.ring().to_owned()));
    Ok(Jump { ring, coefficients: rule.jump(distance.clone(), options)?, affine: affine() })
}

/// x(n + 1) = a·x(n) + c has the signature 1 + a, −a.
fn affine<R: CoefficientRing>(
    sequence: &Sequence<R>,
    distance: &Integer,
    options: &Options,
) -> Option<[R::Elem; 2]> {
    let (ring, rule) =
        (sequence.ring(), Some(sequence.recurrence()).filter(|rule| rule.order() == 2)?);
    let ([first, second], [.., x, y]) = (&rule.signature()[..], sequence.initial_terms()) else {
        return None;
    };
    let (a, c) = (ring.neg(second), ring.add(y, &ring.mul(second, x)));
    if !ring.is_one(&ring.add(first, second)) || ring.is_zero(&c) {
        return None;
    }
    let r = Solver::with_options(rule, options.clone()).power_of_x(distance.clone()).ok()?;
    Some([ring.add(&r[0], &ring.mul(&r[1], &a)), ring.mul(&r[1], &c)])
}

impl AnyRecurrence {
    /// The coefficients r of x^distance modulo the characteristic polynomial, lowest degree first.
    /// Every sequence with this recurrence has a(n + distance) = Σ rₖ·a(n + k).
    ///
    /// # Errors
    /// As a [`Solver`].
    pub fn jump(&self, distance: Integer, options: &Options) -> Result<Elements, Error> {
        Ok(Elements(map_ring!(&self.0, recurrence => {
            stream(Solver::with_options(recurrence, options.clone()).power_of_x(distance)?)
        })))
    }
}
