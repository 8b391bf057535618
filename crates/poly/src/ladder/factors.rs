//! Residues modulo a polynomial, prepared for many products each.

use linrec_kernel::word::picked;

use crate::dense::Poly;
use crate::product::{CoefficientRing, Convolution, Transformed};

/// Products modulo a monic P of degree d > 0. Residues lie end to end, with d coefficients each.
pub(super) struct FixedProducts<'a, R: CoefficientRing> {
    p: &'a Poly<R>,
    /// Without them, a factor b is the matrix of the xⁱ·b mod P.
    transforms: Option<Transforms<R>>,
}

/// For Shoup's product: beside a factor b lies b′ = ⌊b·x^d / P⌋, and the quotient of a·b by P is the top
/// half of a·b′.
struct Transforms<R: CoefficientRing> {
    whole: Convolution<R>,
    /// The remainder has d coefficients, so its products may wrap around. That pays only where it needs
    /// no other kind of transform.
    wrapping: Option<Convolution<R>>,
    /// ⌊x^2d / P⌋.
    reciprocal: Transformed<R::Elem>,
    p: Transformed<R::Elem>,
}

/// Factors in one of their two forms. The other list is empty.
pub(super) struct Factors<E> {
    matrices: Vec<E>,
    /// b and b′.
    pairs: Vec<[Transformed<E>; 2]>,
}

impl<'a, R: CoefficientRing> FixedProducts<'a, R> {
    pub(super) fn new(p: &'a Poly<R>, by_matrices: bool) -> Self {
        Self { p, transforms: (!by_matrices).then(|| Transforms::new(p)) }
    }

    pub(super) fn degree(&self) -> usize {
        self.p.coeffs().len() - 1
    }

    pub(super) fn prepare(&self, residues: &[R::Elem]) -> Factors<R::Elem> {
        let (ring, degree) = (self.p.ring(), self.degree());
        let (mut matrices, mut pairs) = (Vec::new(), Vec::new());
        if let Some(transforms) = &self.transforms {
            pairs.extend(residues.chunks(degree).map(|residue| transforms.pair(residue)));
            return Factors { matrices, pairs };
        }
        // Narrow words sum rows on vectors. Other rings reduce a dot product only once, and get columns.
        let words = ring.as_words_mut(&mut []).and(ring.as_words(&[]));
        let by_rows = words.is_some_and(|(modulus, _)| modulus.narrow().is_some());
        matrices.reserve_exact(residues.len() * degree);
        for residue in residues.chunks(degree) {
            let start = matrices.len();
            matrices.extend_from_slice(residue);
            for _ in 1..degree {
                let end = matrices.len();
                let top = ring.neg(&matrices[end - 1]);
                matrices.push(ring.zero());
                matrices.extend_from_within(end - degree..end - 1);
                ring.add_scaled(&mut matrices[end..], self.p.coeffs(), &top);
            }
            if !by_rows {
                for (i, j) in (0..degree).flat_map(|i| (0..i).map(move |j| (i, j))) {
                    matrices.swap(start + i * degree + j, start + j * degree + i);
                }
            }
        }
        Factors { matrices, pairs }
    }

    /// Multiplies each residue whose digit is j > 0 by factor j − 1.
    pub(super) fn multiply(&self, residues: &mut [R::Elem], digits: &[u32], by: &Factors<R::Elem>) {
        let (ring, degree) = (self.p.ring(), self.degree());
        if let Some(transforms) = &self.transforms {
            for (residue, &digit) in residues.chunks_mut(degree).zip(digits) {
                if digit > 0 {
                    let pair = &by.pairs[digit as usize - 1];
                    residue.swap_with_slice(&mut transforms.product(residue, pair));
                }
            }
        } else if let Some((modulus, matrices)) = ring.as_words(&by.matrices)
            && let Some(residues) = ring.as_words_mut(residues)
        {
            modulus.times_picked(degree, residues, digits, matrices);
        } else {
            for (residue, matrix) in picked(degree, residues, digits, &by.matrices) {
                let product = matrix.chunks(degree).map(|column| ring.dot(column, residue));
                residue.swap_with_slice(&mut product.collect::<Vec<_>>());
            }
        }
    }
}

impl<R: CoefficientRing> Transforms<R> {
    fn new(p: &Poly<R>) -> Self {
        let (ring, len) = (p.ring(), p.coeffs().len());
        let whole = Convolution::new(ring, 2 * (len - 1));
        let wraps = ring.product_profile().has_own_transform(2 * len);
        let wrapping = wraps.then(|| Convolution::cyclic(ring, len - 1));
        let wrapping = wrapping.filter(Convolution::has_transform);
        let reciprocal = p.reversed(len).inverse_series(len).expect("it is monic").reversed(len);
        Self {
            reciprocal: whole.transform(reciprocal.coeffs()),
            p: wrapping.as_ref().unwrap_or(&whole).transform(p.coeffs()),
            whole,
            wrapping,
        }
    }

    /// ⌊a·b / x^d⌋ for the residue a, and a as an operand of the remainder's products.
    fn top_half(
        &self,
        residue: &[R::Elem],
        other: &Transformed<R::Elem>,
    ) -> (Vec<R::Elem>, Transformed<R::Elem>) {
        let (whole, degree) = (&self.whole, residue.len());
        let transformed = whole.transform(residue);
        let top = whole.mul(&transformed, other, 2 * degree).split_off(degree);
        let Some(wrapping) = &self.wrapping else { return (top, transformed) };
        (top, wrapping.restrict(whole, &transformed).unwrap_or_else(|| wrapping.transform(residue)))
    }

    fn pair(&self, factor: &[R::Elem]) -> [Transformed<R::Elem>; 2] {
        let (ratio, factor) = self.top_half(factor, &self.reciprocal);
        [factor, self.whole.transform(&ratio)]
    }

    fn product(
        &self,
        residue: &[R::Elem],
        [factor, ratio]: &[Transformed<R::Elem>; 2],
    ) -> Vec<R::Elem> {
        let (low, degree) = (self.wrapping.as_ref().unwrap_or(&self.whole), residue.len());
        let (quotient, residue) = self.top_half(residue, ratio);
        let quotient = low.transform(&quotient);
        low.sum([residue.times(factor), quotient.times(&self.p).negated()], degree)
    }
}
