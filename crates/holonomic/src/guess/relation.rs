//! A rule over any ring, held against a list of terms.

use linrec::{CoefficientRing, Integer, Poly, Recurrence};

/// p₀(n)·a(n) + … + pᵣ(n)·a(n−r) = f(n), over any ring.
#[derive(Clone, Debug, PartialEq)]
pub struct Relation<R: CoefficientRing> {
    /// p₀, …, pᵣ.
    pub coefficients: Vec<Poly<R>>,
    /// f.
    pub forcing: Poly<R>,
}

/// The one term of a list that keeps it from following a rule.
#[derive(Clone, Debug, PartialEq)]
pub struct Slip<E> {
    /// Its place in the list, from 0.
    pub place: usize,
    /// What the others make it.
    pub expected: E,
}

impl<R: CoefficientRing> From<&Recurrence<R>> for Relation<R> {
    /// Without the zeros at the end of its signature.
    fn from(recurrence: &Recurrence<R>) -> Self {
        let (ring, characteristic) = (recurrence.ring(), recurrence.characteristic());
        let coeffs = characteristic.coeffs().iter().skip_while(|coeff| ring.is_zero(coeff));
        let mut coefficients: Vec<_> =
            coeffs.map(|coeff| Poly::new(ring, vec![coeff.clone()])).collect();
        coefficients.reverse();
        Self { coefficients, forcing: Poly::zero(ring) }
    }
}

impl<R: CoefficientRing> Relation<R> {
    /// r.
    pub fn order(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub(super) fn polynomials(&self) -> impl Iterator<Item = &Poly<R>> {
        self.coefficients.iter().chain([&self.forcing])
    }

    /// The summands of the equation for the term at a place, which must be at least the order. `offset` is
    /// the index of the first term.
    pub(super) fn summands(
        &self,
        terms: &[R::Elem],
        offset: &Integer,
        place: usize,
    ) -> impl Iterator<Item = R::Elem> {
        let ring = self.forcing.ring();
        let index = ring.of_integer(&(offset + place));
        let forcing = ring.neg(&self.forcing.eval(&index));
        let products = self.coefficients.iter().zip(terms[..=place].iter().rev());
        products
            .map(move |(coefficient, term)| ring.mul(&coefficient.eval(&index), term))
            .chain([forcing])
    }

    fn defect(&self, terms: &[R::Elem], offset: &Integer, place: usize) -> R::Elem {
        let ring = self.forcing.ring();
        self.summands(terms, offset, place)
            .fold(ring.zero(), |sum, summand| ring.add(&sum, &summand))
    }

    /// The places of the terms whose equations fail.
    pub(super) fn failures(
        &self,
        terms: &[R::Elem],
        offset: &Integer,
    ) -> impl DoubleEndedIterator<Item = usize> {
        let ring = self.forcing.ring();
        (self.order()..terms.len())
            .filter(move |&place| !ring.is_zero(&self.defect(terms, offset, place)))
    }

    /// The term whose correction makes all the `terms` follow the rule, if there is one. It is not the first,
    /// which a rule may well leave out.
    pub fn slip(&self, terms: &[R::Elem], offset: &Integer) -> Option<Slip<R::Elem>> {
        let (ring, order) = (self.forcing.ring(), self.order());
        let failures: Vec<_> = self.failures(terms, offset).take(order + 2).collect();
        let (first, last) = (*failures.first()?, *failures.last()?);
        let corrected = |place: usize| {
            let weight = self.coefficients[first - place].eval(&ring.of_integer(&(offset + first)));
            let expected = ring.sub(
                &terms[place],
                &ring.mul(&self.defect(terms, offset, first), &ring.inv(&weight)?),
            );
            let start = place.saturating_sub(order);
            let mut near = terms[start..terms.len().min(place + order + 1)].to_vec();
            near[place - start] = expected.clone();
            self.failures(&near, &(offset + start))
                .next()
                .is_none()
                .then_some(Slip { place, expected })
        };
        (last - order..=first).find_map(corrected).filter(|slip| slip.place > 0)
    }
}
