//! Operations whose recurrence has products of the roots as its roots.
//!
//! The factors of the operands often show it. Otherwise its order has a known bound, so over a field
//! or modulo a number twice as many terms prove it. Over another ring, it is the characteristic
//! polynomial of a matrix.

use linrec_poly::{CoefficientRing, Factor, Integer, IntoInteger, IntoNatural, Modulus, Poly};

use super::{Annihilator, Gauge};
use crate::error::Error;
use crate::limits::{MAX_DETERMINANT_ORDER, MAX_MODULAR_DERIVED_ORDER};
use crate::matrix::{characteristic_polynomial, shortest_recurrence};
use crate::options::Options;
use crate::recurrence::{MOST_USEFUL_FACTORS, Recurrence, is_evident_field, require_order};
use crate::sequence::Sequence;
use crate::solver::Solver;

/// A square matrix.
type Rows<E> = Vec<Vec<E>>;

/// Up to this stride, the terms in between are cheaper than a modular product for each term.
const LONGEST_WALKED_STRIDE: usize = 64;

impl<R: CoefficientRing> Sequence<R> {
    /// a(n)·b(n), from the later of their first indices. Its order is at most the product N of
    /// theirs. It takes O(M(N) log N) over a field, O(N²) modulo a composite number, and O(N⁴) over
    /// another ring. Where one operand is known to be a short sum of polynomials times powers, the factors of
    /// the recurrence stay known, and any ring takes the time of a field.
    ///
    /// ```
    /// use linrec::{Integers, Ring, Sequence};
    ///
    /// let fibonacci = Sequence::from_signature(&Integers, [1, 1], [0, 1])?;
    /// let squares = fibonacci.termwise_product(&fibonacci)?;
    /// assert_eq!(squares.term(10)?, Integers.elem(55 * 55)?);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Poly`] if the rings differ, [`Error::OrderTooLarge`], [`Error::NeedsField`] if N is
    /// above [`MAX_MODULAR_DERIVED_ORDER`] or [`MAX_DETERMINANT_ORDER`], and those of [`Solver`].
    pub fn termwise_product(&self, other: &Self) -> Result<Self, Error> {
        self.require_same_ring(other)?;
        let (ring, [a, b]) = (self.ring(), [self, other].map(Self::recurrence));
        let gauge = Gauge::new(ring, None);
        let [left, right] = [a, b].map(Annihilator::of_core);
        let are_few = left.len().saturating_mul(right.len()) <= MOST_USEFUL_FACTORS;
        let shown = if are_few { left.product(&right, &gauge) } else { Ok(None) };
        let rule = Rule::new(shown, a.core_order().saturating_mul(b.core_order()), &gauge)?;
        let (offset, preamble) =
            (self.offset().max(other.offset()), self.preamble().max(other.preamble()));
        let mut terms = self.run(offset, preamble + 2 * rule.bound)?;
        ring.mul_slice(&mut terms, &other.run(offset, preamble + 2 * rule.bound)?);
        let kronecker_product = || {
            let [a, b] = [a, b].map(|rule| multiplication_matrix(&Poly::x(ring), rule.core()));
            let (a, b) = (a?, b?);
            let row = |a: &[_], b: &[_]| {
                a.iter().flat_map(|a| b.iter().map(|b| ring.mul(a, b))).collect()
            };
            Ok(a.iter().flat_map(|a| b.iter().map(|b| row(a, b))).collect())
        };
        Ok(rule.sequence(terms, &[self, other], &kronecker_product)?.with_offset(offset.clone()))
    }

    /// b(n) = a(stride·n + start) from index 0, of order at most d. Over a field it takes two far
    /// terms and O(d·M(d)) at most. The rest is as for a [product](Self::termwise_product).
    ///
    /// ```
    /// use linrec::{Rationals, Ring, Sequence};
    ///
    /// let fibonacci = Sequence::from_signature(&Rationals, [1, 1], [0, 1])?;
    /// let even = fibonacci.subsequence(3, 0)?;
    /// assert_eq!(even.recurrence().signature(), Rationals.elems([4, 1])?);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NeedsField`] as for a product, with d for N, and those of [`Solver`].
    pub fn subsequence(
        &self,
        stride: impl IntoNatural,
        start: impl IntoInteger,
    ) -> Result<Self, Error> {
        let (stride, start, ring) =
            (Integer::from(stride.into_natural()), start.into_integer(), self.ring());
        if stride.is_zero() {
            return Self::new(Recurrence::from_signature(ring, [1])?, vec![self.term(start)?]);
        }
        // The first terms may come before the core of the recurrence holds.
        let before_core = (self.offset() + self.preamble() - &start).max(Integer::ZERO);
        let irregular = match start >= *self.offset() {
            true => usize::try_from((before_core + &stride - 1_u8) / &stride).unwrap_or_default(),
            false => 0,
        };
        let mut terms = Solver::new(self.recurrence())
            .terms_at(self, (0..irregular).map(|n| &start + n * &stride))?;
        let (core, order) = (self.recurrence().core(), self.recurrence().core_order());
        let gauge = Gauge::new(ring, None);
        let shown = Annihilator::of_core(self.recurrence()).composed(1, &stride, &gauge);
        let rule = Rule::new(shown, order, &gauge)?;
        let step = || {
            let power = Recurrence::from_characteristic(core.clone())?.power_of_x(stride.clone());
            power.map(|coeffs| Poly::new(ring, coeffs))
        };
        let from = &start + irregular * &stride;
        match usize::try_from(&stride) {
            Ok(short @ ..=LONGEST_WALKED_STRIDE) => {
                terms.extend(self.terms_from(from)?.step_by(short).take(2 * rule.bound))
            }
            _ => {
                let state = self.run(&from, order)?;
                terms.extend(project_powers(&step()?, core, &state, 2 * rule.bound)?);
            }
        }
        rule.sequence(terms, &[self], &|| multiplication_matrix(&step()?, core))
    }
}

/// What is known of a recurrence before any of its terms are.
struct Rule<R: CoefficientRing> {
    factors: Option<Vec<Factor<R>>>,
    /// Its order is at most this.
    bound: usize,
}

impl<R: CoefficientRing> Rule<R> {
    /// Where the factors are too large to work with, the terms may still do.
    fn new(
        shown: Result<Option<Annihilator<R>>, Error>,
        bound: usize,
        gauge: &Gauge<R>,
    ) -> Result<Self, Error> {
        let factors = shown.ok().flatten().and_then(|shown| shown.factors(gauge).ok());
        let bound = factors.as_ref().map_or(bound, |all| all.iter().map(Factor::degree).sum());
        Ok(Self { factors, bound: require_order(bound)? })
    }

    /// The sequence of `terms`, whose last 2·bound follow the rule and the powers of `matrix`.
    fn sequence(
        self,
        mut terms: Vec<R::Elem>,
        sources: &[&Sequence<R>],
        matrix: &dyn Fn() -> Result<Rows<R::Elem>, Error>,
    ) -> Result<Sequence<R>, Error> {
        let (ring, options) = (sources[0].ring(), Options::default());
        let (preamble, is_field) = (terms.len() - 2 * self.bound, is_evident_field(ring));
        // Over a field it costs little to see whether the terms leave some factors out.
        let searches =
            is_field || self.factors.is_none() && self.bound <= MAX_MODULAR_DERIVED_ORDER;
        let shortest = searches.then(|| shortest_recurrence(ring, &terms[preamble..], &options));
        let shortest = if is_field { shortest.transpose()? } else { shortest.and_then(Result::ok) };
        let recurrence = match (self.factors, shortest) {
            (Some(factors), None) => Recurrence::from_factors(ring, factors),
            (Some(factors), Some(shortest)) if shortest.degree() == Some(self.bound) => {
                Recurrence::from_factors(ring, factors)
            }
            (_, Some(shortest)) => Recurrence::from_characteristic(shortest),
            _ if self.bound <= MAX_DETERMINANT_ORDER => Recurrence::from_characteristic(
                characteristic_polynomial(ring, matrix()?, &options)?,
            ),
            _ => Err(Error::NeedsField { what: "a product or a subsequence of so high an order" }),
        }?;
        // A shortest recurrence may run backwards where those of the sources do not.
        let runs_back = |rule: &Recurrence<R>| ring.inv(&rule.core().coeff(0)).is_some();
        let invents_past =
            runs_back(&recurrence) && !sources.iter().all(|s| runs_back(s.recurrence()));
        terms.truncate(preamble + recurrence.order());
        let sequence = Sequence::derived(recurrence, terms, Integer::ZERO, sources)?;
        Ok(if invents_past { sequence.without_past() } else { sequence })
    }
}

/// That of `factor` modulo `p`.
fn multiplication_matrix<R: CoefficientRing>(
    factor: &Poly<R>,
    p: &Poly<R>,
) -> Result<Rows<R::Elem>, Error> {
    let size = p.coeffs().len() - 1;
    (0..size).map(|k| Ok(factor.clone().shifted_up(k).remainder(p)?.into_padded(size))).collect()
}

/// The values of a linear form on the first `count` powers of `step` modulo `p`.
fn project_powers<R: CoefficientRing>(
    step: &Poly<R>,
    p: &Poly<R>,
    form: &[R::Elem],
    count: usize,
) -> Result<Vec<R::Elem>, Error> {
    let (modulus, mut power) = (Modulus::new(p)?, Poly::one(p.ring()));
    let mut values = Vec::with_capacity(count);
    while values.len() < count {
        values.push(p.ring().dot(power.coeffs(), form));
        power = modulus.mul(&power, step)?;
    }
    Ok(values)
}
