use linrec_kernel::parallel;
use linrec_poly::{CoefficientRing, Poly, ProductTree};

use crate::error::{Error, require_room};
use crate::map::LinearMap;
use crate::remainder::extend;

/// The remainders of one polynomial modulo P₁, …, Pₖ, laid end to end with deg Pᵢ coefficients
/// each. Its transpose takes the first terms of k sequences, with these characteristic polynomials,
/// to n terms of their sum.
///
/// Both directions share one [`ProductTree`]. With d = Σ deg Pᵢ, building it and either direction
/// cost O(M(d) log k), plus O(M(d)·n/d) if n > d.
///
/// ```
/// use linrec_transpose::{LinearMap, Poly, PrimeField, RemainderTree};
///
/// let field = PrimeField::new(101)?;
/// let moduli = [Poly::from_coeffs(&field, [-1, -1, 1])?, Poly::from_coeffs(&field, [-2, 1])?];
/// let tree = RemainderTree::new(&field, &moduli, 6)?;
/// assert_eq!(tree.apply(&[0, 0, 0, 0, 0, 1])?, [3, 5, 32]);
/// assert_eq!(tree.apply_transposed(&[0, 1, 1])?, [1, 3, 5, 10, 19, 37]); // Fibonacci + 2ᵏ
/// # Ok::<(), linrec_transpose::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RemainderTree<R: CoefficientRing> {
    tree: ProductTree<R>,
    input_len: usize,
}

impl<R: CoefficientRing> RemainderTree<R> {
    /// Prepares `moduli`, which need not be coprime, for n = `input_len`.
    ///
    /// # Errors
    /// [`Error::Poly`] for a modulus over another ring, or whose leading coefficient is not a unit,
    /// and [`Error::TooLarge`].
    pub fn new(ring: &R, moduli: &[Poly<R>], input_len: usize) -> Result<Self, Error> {
        require_room::<R>(input_len)?;
        Ok(Self { tree: ProductTree::new(ring, moduli)?, input_len })
    }
}

/// The remainders at the leaves of `tree`.
fn descend<R: CoefficientRing>(tree: &ProductTree<R>, coeffs: &[R::Elem]) -> Vec<R::Elem> {
    let remainder = tree.modulus().reduce_coeffs(coeffs.to_vec());
    let Some([left, right]) = tree.children() else { return remainder };
    let (mut leaves, later) = parallel::join(
        remainder.len(),
        || descend(left, &remainder),
        || descend(right, &remainder),
    );
    leaves.extend(later);
    leaves
}

/// The transpose of [`descend`] on `len` coefficients.
fn ascend<R: CoefficientRing>(
    tree: &ProductTree<R>,
    leaves: &[R::Elem],
    len: usize,
) -> Vec<R::Elem> {
    let modulus = tree.modulus();
    let Some([left, right]) = tree.children() else { return extend(modulus, leaves, len) };
    let (first, second) = leaves.split_at(left.modulus().degree());
    let (mut sum, addend) = parallel::join(
        leaves.len(),
        || ascend(left, first, leaves.len()),
        || ascend(right, second, leaves.len()),
    );
    modulus.ring().add_slice(&mut sum, &addend);
    extend(modulus, &sum, len)
}

impl<R: CoefficientRing> LinearMap<R> for RemainderTree<R> {
    fn ring(&self) -> &R {
        self.tree.modulus().ring()
    }

    fn input_len(&self) -> usize {
        self.input_len
    }

    fn output_len(&self) -> usize {
        self.tree.modulus().degree()
    }

    fn apply_unchecked(&self, input: &[R::Elem]) -> Vec<R::Elem> {
        descend(&self.tree, input)
    }

    fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        ascend(&self.tree, form, self.input_len)
    }
}
