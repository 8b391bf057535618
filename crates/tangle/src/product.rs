//! The isomorphism for any polynomial: Chinese remaindering, and a [`Tangler`] for each part.

use linrec_kernel::parallel;
use linrec_poly::{ChineseRemainder, CoefficientRing, Factor, IntoNatural, Poly};

use crate::bivariate::Bivariate;
use crate::error::Error;
use crate::sequence::UntangledSequence;
use crate::tangler::{Tangler, Tangling};

/// The isomorphism between K\[x\]/P for P = ∏ Qᵢ^mᵢ and the product of the bivariate algebras of its
/// *parts* Qᵢ^mᵢ. An element on that side is a list with a [`Bivariate`] for each part.
///
/// Below, d is the degree of P, and d̄ that of ∏ Qᵢ. Share the context by reference among any number
/// of threads.
///
/// ```
/// use linrec_tangle::{Poly, PrimeField, ProductTangler};
///
/// let field = PrimeField::new(101)?;
/// let x = Poly::x(&field);
/// let p = Poly::from_coeffs(&field, [-1, -1, 1])?.pow(3) * Poly::from_coeffs(&field, [-2, 1])?.pow(5);
/// let context = ProductTangler::new(&p)?;
/// assert_eq!(context.parts().len(), 2);
/// assert_eq!(context.untangle(&x.pow(1000))?, context.power_of_x(1000));
/// assert_eq!(context.tangle(&context.power_of_x(1000))?, x.pow(1000).remainder(&p)?);
/// # Ok::<(), linrec_tangle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ProductTangler<R: CoefficientRing> {
    field: R,
    parts: Vec<Tangler<R>>,
    /// `None` if there is one part.
    remaindering: Option<ChineseRemainder<R>>,
}

impl<R: CoefficientRing> ProductTangler<R> {
    /// The context for P = `poly`, whose parts are its squarefree decomposition, in O(M(d) log d).
    ///
    /// # Errors
    /// [`Error::Poly`] if it is zero, or unless its coefficients form a field.
    pub fn new(poly: &Poly<R>) -> Result<Self, Error> {
        Self::from_parts(poly.ring(), &poly.squarefree_decomposition()?)
    }

    /// The context for the product of `parts`, whose bases are squarefree and coprime. They keep their
    /// order.
    ///
    /// # Errors
    /// Those of [`Tangler::new`] for each, and [`Error::Poly`] if two share a factor or the rings differ.
    #[inline(never)]
    pub fn from_parts(field: &R, parts: &[Factor<R>]) -> Result<Self, Error> {
        if parts.iter().any(|part| part.base.ring() != field) {
            return Err(linrec_poly::Error::RingMismatch.into());
        }
        let degree = parts.iter().map(Factor::degree).fold(0, usize::saturating_add);
        let tanglers =
            parallel::map(degree, parts, |part| Tangler::new(&part.base, part.multiplicity));
        let parts = tanglers.into_iter().collect::<Result<Vec<_>, _>>()?;
        let power = |part: &Tangler<R>| Factor::new(part.base().clone(), part.multiplicity());
        let remaindering = (parts.len() != 1)
            .then(|| ChineseRemainder::new(field, &Vec::from_iter(parts.iter().map(power))));
        Ok(Self { field: field.clone(), remaindering: remaindering.transpose()?, parts })
    }

    /// The context of each part.
    pub fn parts(&self) -> &[Tangler<R>] {
        &self.parts
    }

    /// d.
    pub fn dimension(&self) -> usize {
        self.parts.iter().map(Tangler::dimension).sum()
    }

    /// `work` on each part and its input, side by side.
    fn for_each_part<T: Sync, U: Send>(
        &self,
        inputs: &[T],
        work: impl Fn(&Tangler<R>, &T) -> Result<U, Error> + Sync,
    ) -> Result<Vec<U>, Error> {
        if inputs.len() != self.parts.len() {
            return Err(Error::AlgebraMismatch);
        }
        let pairs: Vec<_> = self.parts.iter().zip(inputs).collect();
        parallel::map(self.dimension(), &pairs, |(part, input)| work(part, input))
            .into_iter()
            .collect()
    }

    /// x^D for D = `exponent`, in O(M(d̄) log D + d).
    pub fn power_of_x(&self, exponent: impl IntoNatural) -> Vec<Bivariate<R>> {
        let exponent = exponent.into_natural();
        parallel::map(self.dimension(), &self.parts, |part| part.power_of_x(&exponent))
    }

    /// The image of `poly`, which may have any degree, in O(M(d) log d).
    ///
    /// # Errors
    /// [`Error::Poly`] if the rings differ.
    pub fn untangle(&self, poly: &Poly<R>) -> Result<Vec<Bivariate<R>>, Error> {
        match &self.remaindering {
            Some(joint) => self.for_each_part(&joint.tree().reduce(poly)?, Tangler::untangle),
            None => Ok(vec![self.parts[0].untangle(poly)?]),
        }
    }

    /// The polynomial of degree below d that untangles to `element`, in O(M(d) log d).
    ///
    /// # Errors
    /// [`Error::AlgebraMismatch`] unless there is one element of each part, in their order.
    pub fn tangle(&self, element: &[Bivariate<R>]) -> Result<Poly<R>, Error> {
        self.tangle_with(element, Tangling::default())
    }

    /// [`tangle`](Self::tangle), by the algorithm named.
    ///
    /// # Errors
    /// As [`tangle`](Self::tangle).
    pub fn tangle_with(
        &self,
        element: &[Bivariate<R>],
        tangling: Tangling,
    ) -> Result<Poly<R>, Error> {
        let mut remainders =
            self.for_each_part(element, |part, own| part.tangle_with(own, tangling))?;
        match &self.remaindering {
            Some(joint) => Ok(joint.combine(&remainders)?),
            None => Ok(remainders.swap_remove(0)),
        }
    }

    /// The sequence with the characteristic polynomial P and these d `initial` terms, moved across the
    /// isomorphism by the transpose of tangling, in O(M(d) log d). Its terms then need no product of
    /// length d.
    ///
    /// # Errors
    /// [`Error::Poly`] unless there are d terms.
    #[inline(never)]
    pub fn sequence(&self, initial: &[R::Elem]) -> Result<UntangledSequence<R>, Error> {
        let (expected, found) = (self.dimension(), initial.len());
        if expected != found {
            return Err(linrec_poly::Error::WrongCount { expected, found }.into());
        }
        let initial = self.field.normalized(initial).into_owned();
        let summands = match &self.remaindering {
            Some(joint) => joint.combine_transposed(&initial)?,
            None => vec![initial.clone()],
        };
        let components = self.for_each_part(&summands, |part, terms| part.component(terms))?;
        Ok(UntangledSequence::new(&self.field, initial, components))
    }
}
