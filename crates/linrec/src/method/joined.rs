//! x^D modulo several coprime moduli side by side, joined by Chinese remaindering.

use dashu_int::ops::BitTest;
use linrec_kernel::parallel;
use linrec_poly::{ChineseRemainder, CoefficientRing, Factor, Natural, Poly};

use crate::error::Error;

/// Gives x^D modulo the modulus with a given number, from its piece.
type PowerOfPiece<'a, R, Piece> = &'a (dyn Fn(usize, &Piece) -> Result<Poly<R>, Error> + Sync);

/// A `Piece` for each modulus, which holds what its power needs for every index.
#[derive(Debug)]
pub(super) struct Joined<R: CoefficientRing, Piece> {
    pieces: Vec<Piece>,
    /// `None` if there is one modulus.
    remaindering: Option<ChineseRemainder<R>>,
    degree: usize,
    squarefree_degree: usize,
}

impl<R: CoefficientRing, Piece: Send + Sync> Joined<R, Piece> {
    /// Each of the `moduli` is a product of parts. `prepare` makes the piece with a given number.
    pub(super) fn new(
        ring: &R,
        moduli: &[&[Factor<R>]],
        prepare: &(dyn Fn(usize) -> Result<Piece, Error> + Sync),
    ) -> Result<Self, Error> {
        let parts = || moduli.iter().copied().flatten();
        let degree = parts().map(Factor::degree).sum();
        let squarefree_degree = parts().filter_map(|part| part.base.degree()).sum();
        let (pieces, remaindering) = parallel::join(
            if moduli.len() > 1 { degree } else { 0 },
            || for_each_number(degree, moduli.len(), prepare),
            || (moduli.len() > 1).then(|| ChineseRemainder::grouped(ring, moduli)),
        );
        Ok(Self {
            pieces: pieces?,
            remaindering: remaindering.transpose()?,
            degree,
            squarefree_degree,
        })
    }

    /// x^index modulo the product.
    pub(super) fn power(
        &self,
        index: &Natural,
        power: PowerOfPiece<'_, R, Piece>,
    ) -> Result<Poly<R>, Error> {
        let Some(remaindering) = &self.remaindering else {
            return power(0, &self.pieces[0]);
        };
        let work =
            self.squarefree_degree.saturating_mul(index.bit_len()).saturating_add(self.degree);
        let powers = for_each_number(work, self.pieces.len(), &|i| power(i, &self.pieces[i]))?;
        Ok(remaindering.combine(&powers)?)
    }
}

fn for_each_number<T: Send>(
    work: usize,
    count: usize,
    make: &(dyn Fn(usize) -> Result<T, Error> + Sync),
) -> Result<Vec<T>, Error> {
    parallel::map(work, &Vec::from_iter(0..count), |&i| make(i)).into_iter().collect()
}
