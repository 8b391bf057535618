//! The algorithm of Hyun, Melczer and St-Pierre: x^D in the bivariate form of each squarefree part,
//! tangled, and joined by Chinese remaindering.

use linrec_poly::{ChineseRemainder, CoefficientRing, Factor, Natural, Poly, parallel};
use linrec_tangle::{Tangler, Tangling};

use super::general;
use crate::error::Error;
use crate::options::Options;

/// The paper's algorithm for one polynomial, with all that does not depend on the index.
#[derive(Debug)]
pub(crate) struct Paper<R: CoefficientRing> {
    tanglers: Vec<Tangler<R>>,
    /// `None` if there is one part.
    remaindering: Option<ChineseRemainder<R>>,
    degree: usize,
}

impl<R: CoefficientRing> Paper<R> {
    /// `parts` is the squarefree decomposition of `p`, which is step 1.
    pub(crate) fn new(p: &Poly<R>, parts: &[Factor<R>]) -> Result<Self, Error> {
        let degree = p.coeffs().len() - 1;
        let (tanglers, remaindering) = parallel::join(
            degree,
            || parallel::map(degree, parts, |part| Tangler::new(&part.base, part.multiplicity)),
            || (parts.len() > 1).then(|| ChineseRemainder::new(p.ring(), parts)),
        );
        let tanglers = tanglers.into_iter().collect::<Result<_, _>>()?;
        Ok(Self { tanglers, remaindering: remaindering.transpose()?, degree })
    }

    /// Steps 2 and 3.
    pub(crate) fn power(&self, index: &Natural, options: &Options) -> Result<Poly<R>, Error> {
        let of_part = |tangler: &Tangler<R>| power_modulo_part(tangler, index, options);
        let Some(remaindering) = &self.remaindering else {
            return of_part(&self.tanglers[0]);
        };
        let powers = parallel::map(self.degree, &self.tanglers, of_part);
        Ok(remaindering.combine(&powers.into_iter().collect::<Result<Vec<_>, _>>()?)?)
    }
}

/// x^D mod Q^m. Only one power of y modulo Q depends on the bits of D.
fn power_modulo_part<R: CoefficientRing>(
    tangler: &Tangler<R>,
    index: &Natural,
    options: &Options,
) -> Result<Poly<R>, Error> {
    let lowest = index - index.clone().min((tangler.multiplicity() - 1).into());
    let bivariate =
        tangler.power_of_x_from(&general::power(tangler.base(), &lowest, options)?, index)?;
    options.report("tangling", 0, 1)?;
    Ok(tangler.tangle_with(&bivariate, Tangling::LasVegas { seed: options.seed })?)
}
