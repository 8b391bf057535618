//! The algorithm of Hyun, Melczer and St-Pierre: x^D in the bivariate form of each squarefree part,
//! tangled, and joined by Chinese remaindering.

use linrec_poly::ladder::Ladder;
use linrec_poly::{CoefficientRing, Factor, Natural, Poly};
use linrec_tangle::{Tangler, Tangling};

use super::joined::Joined;
use crate::error::Error;
use crate::options::Options;

/// The paper's algorithm for one polynomial, with all that does not depend on the index.
#[derive(Debug)]
pub(super) struct Tangle<R: CoefficientRing>(Joined<R, Tangler<R>>);

impl<R: CoefficientRing> Tangle<R> {
    /// `parts` is the squarefree decomposition, which is step 1.
    #[inline(never)]
    pub(super) fn new(ring: &R, parts: &[Factor<R>]) -> Result<Self, Error> {
        let tangler = |i: usize| Ok(Tangler::new(&parts[i].base, parts[i].multiplicity)?);
        Joined::new(ring, &Vec::from_iter(parts.chunks(1)), &tangler).map(Self)
    }

    /// Steps 2 and 3.
    pub(super) fn power(
        &self,
        ladders: &[Ladder],
        index: &Natural,
        options: &Options,
    ) -> Result<Poly<R>, Error> {
        self.0.power(index, &|i, tangler| power_modulo_part(tangler, ladders[i], index, options))
    }
}

/// x^D mod Q^m. Only one power of y modulo Q depends on the bits of D.
fn power_modulo_part<R: CoefficientRing>(
    tangler: &Tangler<R>,
    ladder: Ladder,
    index: &Natural,
    options: &Options,
) -> Result<Poly<R>, Error> {
    let lowest = index - index.clone().min((tangler.multiplicity() - 1).into());
    let power = super::ladder::power(ladder, tangler.base(), &lowest, options)?;
    let bivariate = tangler.power_of_x_from(&Poly::new(tangler.base().ring(), power), index)?;
    options.report("tangling", 0, 1)?;
    Ok(tangler.tangle_with(&bivariate, Tangling::LasVegas { seed: options.seed })?)
}
