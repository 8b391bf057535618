//! The algorithm of Hyun, Melczer and St-Pierre: x^D in the bivariate form of each squarefree part,
//! tangled, and joined by Chinese remaindering.

use dashu_int::ops::BitTest;
use linrec_kernel::parallel;
use linrec_poly::ladder::Ladder;
use linrec_poly::{CoefficientRing, Natural, Poly};
use linrec_tangle::{ProductTangler, Tangling};

use crate::error::Error;
use crate::options::Options;

/// Steps 2 and 3, with a ladder for each part. Only one power of y modulo each depends on the bits of D.
pub(super) fn power<R: CoefficientRing>(
    context: &ProductTangler<R>,
    ladders: &[Ladder],
    index: &Natural,
    options: &Options,
) -> Result<Poly<R>, Error> {
    let parts: Vec<_> = context.parts().iter().zip(ladders).collect();
    let size: usize = parts.iter().map(|(part, _)| part.base().coeffs().len() - 1).sum();
    let work = size.saturating_mul(index.bit_len()).saturating_add(context.dimension());
    let element = parallel::map(work, &parts, |&(part, &ladder)| {
        let lowest = index - index.clone().min((part.multiplicity() - 1).into());
        let power = super::ladder::power(ladder, part.base(), &lowest, options)?;
        Ok(part.power_of_x_from(&Poly::new(part.base().ring(), power), index)?)
    });
    let element = element.into_iter().collect::<Result<Vec<_>, Error>>()?;
    options.report("tangling", 0, 1)?;
    Ok(context.tangle_with(&element, Tangling::LasVegas { seed: options.seed })?)
}
