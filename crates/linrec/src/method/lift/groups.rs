//! The lift of all parts: in groups, joined by Chinese remaindering.

use dashu_int::ops::DivRem;
use linrec_poly::{ChineseRemainder, CoefficientRing, Factor, Natural, Poly, parallel};

use super::group::Group;
use crate::error::Error;
use crate::options::Options;
use crate::plan::{CostModel, Grouping, PartSize, Route};

/// The lift for one polynomial, with all that does not depend on the index.
#[derive(Debug)]
pub(crate) struct Lift<R: CoefficientRing> {
    groups: Vec<AnyGroup<R>>,
    /// `None` if there is one group.
    remaindering: Option<ChineseRemainder<R>>,
    degree: usize,
}

#[derive(Debug)]
enum AnyGroup<R: CoefficientRing> {
    Direct(Group<R>),
    Frobenius(Frobenius<R>),
}

impl<R: CoefficientRing> Lift<R> {
    /// `parts` is the squarefree decomposition of `p`.
    pub(crate) fn new(p: &Poly<R>, parts: &[Factor<R>]) -> Result<Self, Error> {
        let (ring, degree) = (p.ring(), p.coeffs().len() - 1);
        let Grouping { groups: routes, .. } = CostModel::new(ring).grouping(&PartSize::of(parts));
        let known_product = (routes.len() == 1).then_some(p);
        let prepare = |route: &Route| {
            let parts = &parts[route.parts.clone()];
            Ok(match route.frobenius {
                Some(prime) => {
                    AnyGroup::Frobenius(Frobenius::new(ring, parts, known_product, prime)?)
                }
                None => AnyGroup::Direct(Group::new(ring, parts, known_product)?),
            })
        };
        let remaindering = || {
            let of_group = |route: &Route| &parts[route.parts.clone()];
            (routes.len() > 1).then(|| {
                ChineseRemainder::grouped(ring, &routes.iter().map(of_group).collect::<Vec<_>>())
            })
        };
        let (groups, remaindering) = parallel::join(
            if routes.len() > 1 { degree } else { 0 },
            || parallel::map(degree, &routes, prepare),
            remaindering,
        );
        Ok(Self {
            groups: groups.into_iter().collect::<Result<_, Error>>()?,
            remaindering: remaindering.transpose()?,
            degree,
        })
    }

    pub(crate) fn power(&self, index: &Natural, options: &Options) -> Result<Poly<R>, Error> {
        let power = |group: &AnyGroup<R>| match group {
            AnyGroup::Direct(group) => group.power(index, options),
            AnyGroup::Frobenius(group) => group.power(index, options),
        };
        let Some(remaindering) = &self.remaindering else {
            return power(&self.groups[0]);
        };
        let powers = parallel::map(self.degree, &self.groups, power)
            .into_iter()
            .collect::<Result<Vec<_>, _>>()?;
        Ok(remaindering.combine(&powers)?)
    }
}

/// For multiplicities above the characteristic p. If c is x^⌊D/p⌋ modulo ∏ Qᵢ^⌈mᵢ/p⌉, then
/// x^(D mod p)·c^p is x^D modulo P, and a p-th power only spreads the coefficients out.
#[derive(Debug)]
struct Frobenius<R: CoefficientRing> {
    prime: usize,
    product: Poly<R>,
    root: Lift<R>,
}

impl<R: CoefficientRing> Frobenius<R> {
    fn new(
        ring: &R,
        parts: &[Factor<R>],
        product: Option<&Poly<R>>,
        prime: usize,
    ) -> Result<Self, Error> {
        let merge = |alike: &[Factor<R>]| {
            let bases: Vec<_> = alike.iter().map(|part| part.base.clone().into()).collect();
            Ok(Factor::new(Factor::product(ring, &bases)?, alike[0].multiplicity.div_ceil(prime)))
        };
        let alike =
            parts.chunk_by(|a, b| a.multiplicity.div_ceil(prime) == b.multiplicity.div_ceil(prime));
        let roots = alike.map(merge).collect::<Result<Vec<_>, Error>>()?;
        let product = product.cloned().map_or_else(|| Factor::product(ring, parts), Ok)?;
        Ok(Self { prime, product, root: Lift::new(&Factor::product(ring, &roots)?, &roots)? })
    }

    fn power(&self, index: &Natural, options: &Options) -> Result<Poly<R>, Error> {
        let (ring, (quotient, shift)) = (self.product.ring(), index.div_rem(self.prime));
        let (root, prime) = (self.root.power(&quotient, options)?, Natural::from(self.prime));
        let is_prime_field = ring.cardinality().as_ref() == Some(&prime);
        let mut spread = vec![ring.zero(); self.prime * root.coeffs().len()];
        for (to, from) in spread.iter_mut().skip(shift).step_by(self.prime).zip(root.into_coeffs())
        {
            *to = if is_prime_field { from } else { ring.pow(&from, &prime) };
        }
        Ok(Poly::from_normalized(ring, spread).remainder(&self.product)?)
    }
}
