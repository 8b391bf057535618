//! A basis of chains v, Mv, M²v, …, in which a power of M costs O(n³) in all.
//!
//! A chain ends when its next vector is a combination of all so far. In this basis M only shifts the
//! coordinates, and adds that relation for each that falls off the end of its chain. The first vectors
//! are random so that chains are long, but every step is exact: luck changes only the time.

use std::mem::replace;
use std::ops::Range;

use linrec_poly::ff::{ChaCha8Rng, SeedableRng};
use linrec_poly::{CoefficientRing, Poly};

use super::dense::Dense;
use super::echelon::{Echelon, Insertion};
use super::operator::Operator;
use crate::error::Error;
use crate::options::Options;

pub(super) struct Chains<'a, R: CoefficientRing> {
    ring: &'a R,
    size: usize,
    /// The vectors, one after another.
    basis: Vec<R::Elem>,
    echelon: Echelon<'a, R>,
    chains: Vec<Chain<R::Elem>>,
}

struct Chain<E> {
    /// Its part of the basis.
    span: Range<usize>,
    /// The coordinates of M times its last vector. They end with the chain, and zeros in front are left
    /// out.
    relation: Vec<E>,
}

impl<E: Clone> Chain<E> {
    /// Whether its relation involves earlier chains.
    fn is_coupled(&self) -> bool {
        self.relation.len() > self.span.len()
    }

    /// The monic P for which P(M) takes the chain into the earlier ones.
    fn polynomial<R: CoefficientRing<Elem = E>>(&self, ring: &R) -> Poly<R> {
        let mut coeffs = vec![ring.one()];
        coeffs.extend(self.relation.iter().rev().take(self.span.len()).map(|c| ring.neg(c)));
        coeffs.resize(self.span.len() + 1, ring.zero());
        coeffs.reverse();
        Poly::new(ring, coeffs)
    }
}

impl<'a, R: CoefficientRing> Chains<'a, R> {
    /// `None` if elimination meets zero divisors.
    #[inline(never)]
    pub(super) fn new(
        operator: &Operator<'a, R>,
        options: &Options,
    ) -> Result<Option<Self>, Error> {
        let (ring, size) = (operator.matrix.ring(), operator.matrix.size());
        let (basis, echelon) = (Vec::with_capacity(size * size), Echelon::new(ring, size));
        let mut found = Self { ring, size, basis, echelon, chains: Vec::new() };
        let mut rng = ChaCha8Rng::seed_from_u64(options.seed);
        while let Some(free) = found.echelon.free_place() {
            let mut first: Vec<_> = (0..size).map(|_| ring.random(&mut rng)).collect();
            let mut chain = found.grow(operator, &first, options)?;
            if chain.as_ref().is_some_and(|chain| chain.span.is_empty()) {
                first[free] = ring.add(&first[free], &ring.one());
                chain = found.grow(operator, &first, options)?;
            }
            if let Some(coupled) = chain.as_ref().filter(|chain| chain.is_coupled())
                && let Some(correction) = found.correction(coupled)?
            {
                found.basis.truncate(coupled.span.start * size);
                found.echelon.truncate(coupled.span.start);
                ring.add_combination(&mut first, &found.basis, &correction);
                chain = found.grow(operator, &first, options)?;
            }
            let Some(chain) = chain else { return Ok(None) };
            found.chains.push(chain);
        }
        Ok(Some(found))
    }

    /// Adds the chain that starts with `first`.
    fn grow(
        &mut self,
        operator: &Operator<'a, R>,
        first: &[R::Elem],
        options: &Options,
    ) -> Result<Option<Chain<R::Elem>>, Error> {
        let (start, mut vector) = (self.echelon.rank(), first.to_vec());
        loop {
            options.report("finding a basis for the matrix", self.echelon.rank(), self.size)?;
            match self.echelon.insert(&vector) {
                Insertion::Added => {
                    let next = operator.apply(&vector);
                    self.basis.extend(replace(&mut vector, next));
                }
                Insertion::Dependent(mut relation) => {
                    relation.drain(..relation.iter().take_while(|c| self.ring.is_zero(c)).count());
                    return Ok(Some(Chain { span: start..self.echelon.rank(), relation }));
                }
                Insertion::NoPivot => return Ok(None),
            }
        }
    }

    /// The coordinates of what to add to a chain's first vector v, so that its relation leaves the earlier
    /// chains alone as far as it can. If P(M)v = Σ Qⱼ(M)vⱼ, that is −Σ (Qⱼ div P)(M)vⱼ. With lucky
    /// vectors no remainder is left, and the chains give the Frobenius form.
    fn correction(&self, chain: &Chain<R::Elem>) -> Result<Option<Vec<R::Elem>>, Error> {
        let (ring, own) = (self.ring, chain.polynomial(self.ring));
        let mut relation = vec![ring.zero(); chain.span.end - chain.relation.len()];
        relation.extend(chain.relation.iter().map(|c| ring.neg(c)));
        let mut correction = vec![ring.zero(); chain.span.start];
        for Chain { span, .. } in self.chains.iter().filter(|c| c.span.len() > chain.span.len()) {
            let quotient = Poly::new(ring, relation[span.clone()].to_vec()).quotient(&own)?;
            correction[span.start..][..quotient.coeffs().len()].clone_from_slice(quotient.coeffs());
        }
        Ok(correction.iter().any(|c| !ring.is_zero(c)).then_some(correction))
    }

    /// A monic divisor P of the characteristic polynomial with P(M) = 0. As a rule it is the least.
    pub(super) fn annihilator(&self) -> Result<Poly<R>, Error> {
        let mut product = self.chains[0].polynomial(self.ring);
        for chain in &self.chains[1..] {
            let own = chain.polynomial(self.ring);
            if chain.is_coupled() || !product.remainder(&own)?.is_zero() {
                product *= &own;
            }
        }
        Ok(product)
    }

    /// Multiplies by M, on `coordinates` that end where a chain does.
    fn shift(&self, coordinates: &mut [R::Elem]) {
        let (ring, len) = (self.ring, coordinates.len());
        coordinates.rotate_right(1);
        let mut fallen = Vec::new();
        for chain in self.chains.iter().take_while(|chain| chain.span.end <= len) {
            let top = &mut coordinates[if chain.span.end == len { 0 } else { chain.span.end }];
            if !ring.is_zero(top) {
                fallen.push((chain, replace(top, ring.zero())));
            }
        }
        for (Chain { span, relation }, top) in fallen {
            ring.add_scaled(&mut coordinates[span.end - relation.len()..], relation, &top);
        }
    }

    /// The coordinates of r(M)v for the first vector v of a chain, up to the chain's end.
    fn first_image(&self, chain: &Chain<R::Elem>, r: &Poly<R>) -> Result<Vec<R::Elem>, Error> {
        let (ring, start) = (self.ring, chain.span.start);
        let mut image = vec![ring.zero(); chain.span.end];
        if chain.is_coupled() {
            for coefficient in r.coeffs().iter().rev() {
                self.shift(&mut image);
                image[start] = ring.add(&image[start], coefficient);
            }
        } else {
            let rest = r.remainder(&chain.polynomial(ring))?;
            image[start..][..rest.coeffs().len()].clone_from_slice(rest.coeffs());
        }
        Ok(image)
    }

    /// r(M).
    pub(super) fn evaluate(self, r: &Poly<R>, options: &Options) -> Result<Dense<R::Elem>, Error> {
        let (ring, size) = (self.ring, self.size);
        let mut images = Vec::with_capacity(size * size);
        for chain in &self.chains {
            let mut image = self.first_image(chain, r)?;
            for index in chain.span.clone() {
                images.extend_from_slice(&image);
                images.resize((index + 1) * size, ring.zero());
                self.shift(&mut image);
            }
        }
        let mut inverse = Vec::with_capacity(size * size);
        for (index, unit) in Dense::identity(ring, size).rows().enumerate() {
            options.report("leaving the basis", index, size)?;
            inverse.append(&mut self.echelon.coordinates(unit));
        }
        // Each of the three has its vectors as rows, so their product is the transpose.
        let [inverse, images, basis] =
            [inverse, images, self.basis].map(|entries| Dense { size, entries });
        Ok(inverse.times(ring, &images).times(ring, &basis).transposed())
    }
}
