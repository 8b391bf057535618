//! The lift of all parts: in groups, joined by Chinese remaindering.

use dashu_int::ops::DivRem;
use linrec_poly::{CoefficientRing, Factor, Natural, Poly};

use super::direct::Direct;
use crate::error::Error;
use crate::method::joined::Joined;
use crate::options::Options;
use crate::plan::{Group, Lifting};

/// The lift for one polynomial, with all that does not depend on the index.
#[derive(Debug)]
pub(crate) struct Lift<R: CoefficientRing>(Joined<R, PreparedGroup<R>>);

#[derive(Debug)]
enum PreparedGroup<R: CoefficientRing> {
    Direct(Direct<R>),
    Frobenius(Box<Frobenius<R>>),
}

impl<R: CoefficientRing> Lift<R> {
    /// `parts` is the squarefree decomposition of `p`.
    #[inline(never)]
    pub(crate) fn new(p: &Poly<R>, parts: &[Factor<R>], groups: &[Group]) -> Result<Self, Error> {
        let moduli: Vec<_> = groups.iter().map(|group| &parts[group.parts.clone()]).collect();
        let (ring, product) = (p.ring(), (groups.len() == 1).then_some(p));
        let prepare = |i: usize| match &groups[i].lifting {
            Lifting::Direct { closing, .. } => {
                Direct::new(ring, moduli[i], product, *closing).map(PreparedGroup::Direct)
            }
            Lifting::Frobenius { prime, root } => {
                Frobenius::new(ring, moduli[i], product, *prime, root)
                    .map(Box::new)
                    .map(PreparedGroup::Frobenius)
            }
        };
        Joined::new(ring, &moduli, &prepare).map(Self)
    }

    /// `p` is the polynomial that it was made for.
    pub(crate) fn power(
        &self,
        p: &Poly<R>,
        groups: &[Group],
        index: &Natural,
        options: &Options,
    ) -> Result<Poly<R>, Error> {
        self.0.power(index, &|i, prepared| match (prepared, &groups[i].lifting) {
            (PreparedGroup::Direct(group), Lifting::Direct { ladder, stages, .. }) => {
                group.power(p, *ladder, stages, index, options)
            }
            (PreparedGroup::Frobenius(group), Lifting::Frobenius { root, .. }) => {
                group.power(root, index, options)
            }
            _ => unreachable!("the groups are the same for every index"),
        })
    }
}

/// For multiplicities above the characteristic p. If c is x^⌊D/p⌋ modulo ∏ Qᵢ^⌈mᵢ/p⌉, then
/// x^(D mod p)·c^p is x^D modulo P, and a p-th power only spreads the coefficients out.
#[derive(Debug)]
struct Frobenius<R: CoefficientRing> {
    prime: usize,
    product: Poly<R>,
    root_product: Poly<R>,
    root: Lift<R>,
}

impl<R: CoefficientRing> Frobenius<R> {
    fn new(
        ring: &R,
        parts: &[Factor<R>],
        product: Option<&Poly<R>>,
        prime: usize,
        groups: &[Group],
    ) -> Result<Self, Error> {
        let merge = |alike: &[Factor<R>]| {
            let bases: Vec<_> = alike.iter().map(|part| part.base.clone().into()).collect();
            Ok(Factor::new(Factor::product(ring, &bases)?, alike[0].multiplicity.div_ceil(prime)))
        };
        let alike =
            parts.chunk_by(|a, b| a.multiplicity.div_ceil(prime) == b.multiplicity.div_ceil(prime));
        let roots = alike.map(merge).collect::<Result<Vec<_>, Error>>()?;
        let product = product.cloned().map_or_else(|| Factor::product(ring, parts), Ok)?;
        let root_product = Factor::product(ring, &roots)?;
        Ok(Self { prime, product, root: Lift::new(&root_product, &roots, groups)?, root_product })
    }

    fn power(
        &self,
        groups: &[Group],
        index: &Natural,
        options: &Options,
    ) -> Result<Poly<R>, Error> {
        let (ring, (quotient, shift)) = (self.product.ring(), index.div_rem(self.prime));
        let (root, prime) = (
            self.root.power(&self.root_product, groups, &quotient, options)?,
            Natural::from(self.prime),
        );
        let is_prime_field = ring.cardinality().as_ref() == Some(&prime);
        let mut spread = vec![ring.zero(); self.prime * root.coeffs().len()];
        for (to, from) in spread.iter_mut().skip(shift).step_by(self.prime).zip(root.into_coeffs())
        {
            *to = if is_prime_field { from } else { ring.pow(&from, &prime) };
        }
        Ok(Poly::new(ring, spread).remainder(&self.product)?)
    }
}
