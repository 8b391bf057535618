use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_int::ops::BitTest;
use linrec_poly::{CoefficientRing, Factor, IntoElem, Poly, Ring};

use crate::error::Error;
use crate::exact::reversed_product;
use crate::limits::MAX_ORDER;

/// Beyond this many known factors, comparing them in pairs costs more than starting from P.
pub(crate) const MOST_USEFUL_FACTORS: usize = 256;

/// A longer modulus takes seconds or hours to test for being prime.
const MOST_TESTED_BITS: usize = 1 << 14;

/// The rule a(n) = c₁·a(n−1) + … + c_d·a(n−d), whose characteristic polynomial is
/// P = x^d − c₁·x^(d−1) − … − c_d. Clones share their coefficients.
///
/// ```
/// use linrec::{Factor, Integers, Poly, Recurrence};
///
/// let x_minus_1 = Poly::from_coeffs(&Integers, [-1, 1])?;
/// let quadratics = Recurrence::from_factors(&Integers, vec![Factor::new(x_minus_1, 3)])?;
/// assert_eq!(quadratics, Recurrence::from_signature(&Integers, [3, -3, 1])?);
/// # Ok::<(), linrec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Recurrence<R: CoefficientRing>(Arc<Parts<R>>);

/// P = x^transient·core.
#[derive(Debug)]
struct Parts<R: CoefficientRing> {
    transient: usize,
    /// Monic, with a nonzero constant term.
    core: Poly<R>,
    /// Monic factors whose product is the core, if the caller knew some.
    factors: Option<Vec<Factor<R>>>,
}

impl<R: CoefficientRing> Recurrence<R> {
    /// From c₁, …, c_d: the order of the OEIS, Mathematica and SymPy. Trailing zeros count towards
    /// the order.
    ///
    /// # Errors
    /// [`Error::Ring`] for a fraction that has no value, or [`Error::OrderTooLarge`].
    pub fn from_signature(
        ring: &R,
        signature: impl IntoIterator<Item: IntoElem<R>>,
    ) -> Result<Self, Error> {
        Self::from_signature_elems(ring, ring.elems(signature)?)
    }

    /// [`from_signature`](Self::from_signature), for elements of any ring.
    ///
    /// # Errors
    /// [`Error::OrderTooLarge`].
    pub fn from_signature_elems(ring: &R, signature: Vec<R::Elem>) -> Result<Self, Error> {
        let mut coeffs: Vec<_> =
            signature.into_iter().map(|c| ring.neg(&ring.normalize(c))).collect();
        coeffs.reverse();
        coeffs.reserve_exact(1);
        coeffs.push(ring.one());
        Self::from_characteristic(Poly::new(ring, coeffs))
    }

    /// From P, or a unit times P.
    ///
    /// # Errors
    /// [`Error::Poly`] if it is zero or its leading coefficient is not a unit, or
    /// [`Error::OrderTooLarge`].
    pub fn from_characteristic(characteristic: Poly<R>) -> Result<Self, Error> {
        require_order(characteristic.degree().unwrap_or(0))?;
        let monic = characteristic.monic()?;
        let transient = monic.valuation().unwrap_or(0);
        let core = if transient == 0 { monic } else { monic.shifted_down(transient) };
        Ok(Self(Arc::new(Parts { transient, core, factors: None })))
    }

    /// From factors of P, which need not be squarefree or coprime. The solver uses them in place of
    /// a search for repeated factors. O(M(d) log k) for k factors.
    ///
    /// ```
    /// use linrec::{Factor, Poly, PrimeField, Recurrence, Sequence};
    ///
    /// // (x − 2)² has the sequence n·2ⁿ.
    /// let field = PrimeField::new(998_244_353)?;
    /// let square = Factor::new(Poly::from_coeffs(&field, [-2, 1])?, 2);
    /// let rule = Recurrence::from_factors(&field, vec![square])?;
    /// assert_eq!(Sequence::new(rule, vec![0, 2])?.term(10)?, 10 * 1024);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`from_characteristic`](Self::from_characteristic) for each base, and [`Error::Poly`] for
    /// a base over another ring.
    #[inline(never)]
    pub fn from_factors(ring: &R, factors: Vec<Factor<R>>) -> Result<Self, Error> {
        require_order(factors.iter().map(Factor::degree).fold(0, usize::saturating_add))?;
        let (mut transient, mut kept) = (0, Vec::new());
        for Factor { base, multiplicity } in
            factors.into_iter().filter(|factor| factor.multiplicity > 0)
        {
            let base = Poly::zero(ring).checked_add(&base)?.monic()?;
            let zeros = base.valuation().unwrap_or(0);
            transient += zeros * multiplicity;
            kept.extend(
                Some(Factor::new(base.shifted_down(zeros), multiplicity))
                    .filter(|factor| factor.degree() > 0),
            );
        }
        let degree = kept.iter().map(Factor::degree).sum::<usize>();
        let product = match reversed_product(ring, &kept, 1, degree + 1) {
            Some(reversal) => Poly::new(ring, reversal).reversed(degree + 1),
            None => Factor::product(ring, &kept)?,
        };
        if product.valuation() != Some(0) {
            // Zero divisors in the constant terms have made a further power of x.
            return Self::from_characteristic(product.shifted_up(transient));
        }
        Ok(Self(Arc::new(Parts { transient, core: product, factors: Some(kept) })))
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &R {
        self.0.core.ring()
    }

    /// d.
    pub fn order(&self) -> usize {
        self.0.transient + self.core_order()
    }

    /// c₁, …, c_d.
    pub fn signature(&self) -> Vec<R::Elem> {
        let ring = self.ring();
        let mut signature: Vec<_> =
            self.0.core.coeffs().iter().rev().skip(1).map(|c| ring.neg(c)).collect();
        signature.resize(self.order(), ring.zero());
        signature
    }

    /// P.
    pub fn characteristic(&self) -> Poly<R> {
        self.0.core.clone().shifted_up(self.0.transient)
    }

    /// Monic factors whose product is P: those that it was made from, or else P alone, with any
    /// power of x apart.
    pub fn factors(&self) -> Vec<Factor<R>> {
        let mut factors =
            self.0.factors.clone().unwrap_or_else(|| vec![self.0.core.clone().into()]);
        factors.push(Factor::new(Poly::x(self.ring()), self.0.transient));
        factors.retain(|factor| factor.degree() > 0);
        factors
    }

    /// The [squarefree decomposition](Poly::squarefree_decomposition) of P.
    ///
    /// # Errors
    /// [`Error::NeedsField`].
    pub fn squarefree_decomposition(&self) -> Result<Vec<Factor<R>>, Error> {
        require_field(self.ring(), "a squarefree decomposition")?;
        let (mut parts, transient) = (self.core_parts()?, self.0.transient);
        match parts.binary_search_by_key(&transient, |part| part.multiplicity) {
            Ok(place) => parts[place].base = parts[place].base.clone().shifted_up(1),
            Err(place) if transient > 0 => {
                parts.insert(place, Factor::new(Poly::x(self.ring()), transient))
            }
            Err(_) => {}
        }
        Ok(parts)
    }

    /// P without its factor x^k, which only delays the start of the recurrence.
    pub(crate) fn core(&self) -> &Poly<R> {
        &self.0.core
    }

    pub(crate) fn core_order(&self) -> usize {
        self.0.core.coeffs().len() - 1
    }

    /// The k of P = x^k·core.
    pub(crate) fn transient(&self) -> usize {
        self.0.transient
    }

    /// Factors of the core, if they say more than the core does.
    pub(crate) fn useful_factors(&self) -> Option<&[Factor<R>]> {
        self.0.factors.as_deref().filter(|factors| factors.len() <= MOST_USEFUL_FACTORS)
    }

    /// The squarefree decomposition of the core.
    #[inline(never)]
    pub(crate) fn core_parts(&self) -> Result<Vec<Factor<R>>, Error> {
        Ok(match self.useful_factors() {
            Some(factors) => Factor::squarefree_decomposition(factors)?,
            None => self.0.core.squarefree_decomposition()?,
        })
    }

    /// With one more factor, which is monic and a unit at 0. The old ones are not expanded again.
    pub(crate) fn times(&self, factor: Factor<R>) -> Result<Self, Error> {
        require_order(self.order().saturating_add(factor.degree()))?;
        let core = &self.0.core * factor.expand();
        let factors = self.0.factors.as_ref().map(|known| [&known[..], &[factor]].concat());
        Ok(Self(Arc::new(Parts { transient: self.0.transient, core, factors })))
    }

    /// The core and its known factors under a map that keeps products, such as to a larger ring.
    pub(crate) fn map_core<S: CoefficientRing>(
        &self,
        map: impl Fn(&Poly<R>) -> Option<Poly<S>>,
    ) -> Option<Recurrence<S>> {
        let map_factor =
            |factor: &Factor<R>| Some(Factor::new(map(&factor.base)?, factor.multiplicity));
        let factors =
            self.0.factors.as_ref().and_then(|factors| factors.iter().map(map_factor).collect());
        Some(Recurrence(Arc::new(Parts { transient: 0, core: map(&self.0.core)?, factors })))
    }

    /// The recurrence of the same sequences read backwards.
    pub(crate) fn mirrored(&self) -> Result<Self, Error> {
        let mirrored = self.map_core(|poly| poly.reversed(poly.coeffs().len()).monic().ok());
        mirrored.filter(|_| self.0.transient == 0).ok_or(Error::LastCoefficientNotInvertible)
    }
}

impl<R: CoefficientRing> PartialEq for Recurrence<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.transient == other.0.transient && self.0.core == other.0.core)
    }
}

impl<R: CoefficientRing<Elem: Eq>> Eq for Recurrence<R> {}

impl<R: CoefficientRing<Elem: Hash>> Hash for Recurrence<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0.transient, &self.0.core).hash(state);
    }
}

pub(crate) fn require_order(order: usize) -> Result<usize, Error> {
    if order <= MAX_ORDER { Ok(order) } else { Err(Error::OrderTooLarge) }
}

/// Whether it is a field that is quick to tell, for work that can do without one.
pub(crate) fn is_evident_field<R: Ring>(ring: &R) -> bool {
    ring.characteristic().bit_len() <= MOST_TESTED_BITS && ring.is_field()
}

pub(crate) fn require_field<R: Ring>(ring: &R, what: &'static str) -> Result<(), Error> {
    if ring.is_field() { Ok(()) } else { Err(Error::NeedsField { what }) }
}
