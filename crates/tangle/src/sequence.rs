//! A linear recurrent sequence on the bivariate side of the isomorphism.

use dashu_int::ops::BitTest;
use linrec_poly::ladder::{Report, Stopped};
use linrec_poly::{CoefficientRing, IntoNatural, Natural};

use crate::component::Component;
use crate::thresholds::BATCH_POWERS_LEN;

/// A linear recurrent sequence, ready for many far terms. [`ProductTangler::sequence`] makes one.
///
/// A term is a(D) = ℓ(x^D mod P) for the linear form ℓ of the initial terms. This holds ℓ as a form λ on
/// the bivariate side, where a(D) is the sum over the parts of Σⱼ binom(D, j)·λⱼ(y^(D−j)). So a term takes
/// one power of y modulo each Qᵢ, and O(M(d̄) log D + d) in all. That is right in every characteristic.
///
/// ```
/// use linrec_tangle::{Poly, PrimeField, ProductTangler};
///
/// // The sequence n² + 2ⁿ obeys (x − 1)³·(x − 2).
/// let field = PrimeField::new(1_000_000_007)?;
/// let p = Poly::from_coeffs(&field, [-1, 1])?.pow(3) * Poly::from_coeffs(&field, [-2, 1])?;
/// let sequence = ProductTangler::new(&p)?.sequence(&[1, 3, 8, 17])?;
/// assert_eq!(sequence.term(10), 1124);
/// assert_eq!(sequence.terms_at([20, 2, 1_000_000_006]), [1_048_976, 8, 2]);
/// # Ok::<(), linrec_tangle::Error>(())
/// ```
///
/// [`ProductTangler::sequence`]: crate::ProductTangler::sequence
#[derive(Clone, Debug)]
pub struct UntangledSequence<R: CoefficientRing> {
    field: R,
    initial: Vec<R::Elem>,
    components: Vec<Component<R>>,
}

impl<R: CoefficientRing> UntangledSequence<R> {
    pub(crate) fn new(field: &R, initial: Vec<R::Elem>, components: Vec<Component<R>>) -> Self {
        Self { field: field.clone(), initial, components }
    }

    /// a(index), where the first initial term has the index 0. In characteristic 0 it has about as many
    /// digits as the index says, unless all roots of P are roots of unity.
    pub fn term(&self, index: impl IntoNatural) -> R::Elem {
        self.terms_at([index]).swap_remove(0)
    }

    /// The terms at several indices, in their order. They share tables for the powers of y and a tree for
    /// the sums over j, so each costs far less than a single [`term`](Self::term).
    pub fn terms_at(&self, indices: impl IntoIterator<Item: IntoNatural>) -> Vec<R::Elem> {
        let indices: Vec<_> = indices.into_iter().map(IntoNatural::into_natural).collect();
        self.terms_at_with(&indices, &|_, _| Ok(())).expect("nothing asks it to stop")
    }

    /// [`terms_at`](Self::terms_at), which calls `report` often and from any thread, with the steps that
    /// are done and all its steps.
    ///
    /// # Errors
    /// [`Stopped`], if `report` returns it.
    #[inline(never)]
    pub fn terms_at_with(
        &self,
        indices: &[Natural],
        report: Report<'_>,
    ) -> Result<Vec<R::Elem>, Stopped> {
        let given = |index: &Natural| self.initial.get(usize::try_from(index).ok()?).cloned();
        let far: Vec<_> = indices.iter().filter(|index| given(index).is_none()).cloned().collect();
        let mut sums = vec![self.field.zero(); far.len()];
        let steps = |component: &Component<R>| component.degree() * far.len();
        let (mut done, total) = (0, self.components.iter().map(steps).sum());
        for component in &self.components {
            let len = (BATCH_POWERS_LEN / component.degree()).max(2);
            for (sums, batch) in sums.chunks_mut(len).zip(far.chunks(len)) {
                let share = component.degree() * batch.len();
                let report = |own: usize, all: usize| {
                    report(done + (share as f64 * own as f64 / all.max(1) as f64) as usize, total)
                };
                let bits = batch.iter().map(BitTest::bit_len).sum::<usize>() / batch.len();
                self.field.add_slice(sums, &component.terms_at(batch, bits, &report)?);
                done += share;
            }
        }
        let mut sums = sums.into_iter();
        Ok(indices.iter().filter_map(|index| given(index).or_else(|| sums.next())).collect())
    }
}
