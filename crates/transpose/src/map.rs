use std::sync::Arc;

use linrec_poly::Ring;

use crate::error::{Error, require_len, require_same_ring};

/// A linear map A from Rⁿ to Rᵐ, together with its transpose Aᵀ from Rᵐ to Rⁿ.
///
/// Vectors have fixed lengths and keep their zeros. A polynomial is the vector of its coefficients,
/// lowest degree first, and a linear form is the vector of its values at 1, x, x², ….
///
/// Call [`apply`](Self::apply) and [`apply_transposed`](Self::apply_transposed). For a map of your
/// own, write their unchecked forms and run [`check_transpose`](crate::check_transpose).
///
/// ```
/// use linrec_transpose::{LinearMap, PrimeField, Ring, check_transpose};
///
/// /// The sum of three numbers, whose transpose makes three copies of one.
/// struct Sum(PrimeField);
///
/// impl LinearMap<PrimeField> for Sum {
///     fn ring(&self) -> &PrimeField { &self.0 }
///     fn input_len(&self) -> usize { 3 }
///     fn output_len(&self) -> usize { 1 }
///     fn apply_unchecked(&self, x: &[u64]) -> Vec<u64> { vec![self.0.dot(x, &[1; 3])] }
///     fn apply_transposed_unchecked(&self, y: &[u64]) -> Vec<u64> { y.repeat(3) }
/// }
///
/// let sum = Sum(PrimeField::new(101)?);
/// check_transpose(&sum, 0)?;
/// assert_eq!((&sum).then((&sum).transposed())?.apply(&[1, 2, 3])?, [6, 6, 6]);
/// # Ok::<(), linrec_transpose::Error>(())
/// ```
pub trait LinearMap<R: Ring> {
    /// The ring of the entries.
    fn ring(&self) -> &R;

    /// n: the number of columns of A.
    fn input_len(&self) -> usize;

    /// m: the number of rows of A.
    fn output_len(&self) -> usize;

    /// The m entries of Ax. It may assume that x has n entries, in the ring's normal form.
    fn apply_unchecked(&self, input: &[R::Elem]) -> Vec<R::Elem>;

    /// The n entries of Aᵀy. It may assume that y has m entries, in the ring's normal form.
    fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem>;

    /// Ax.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless x has n entries.
    fn apply(&self, input: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        require_len(self.input_len(), input.len())?;
        Ok(self.apply_unchecked(&normalized(self.ring(), input)))
    }

    /// Aᵀy: the linear form x ↦ ⟨Ax, y⟩.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless y has m entries.
    fn apply_transposed(&self, form: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        require_len(self.output_len(), form.len())?;
        Ok(self.apply_transposed_unchecked(&normalized(self.ring(), form)))
    }

    /// Aᵀ as a map, at no cost. A reference to a map is a map too, so `(&a).transposed()` keeps A.
    fn transposed(self) -> Transposed<Self>
    where
        Self: Sized,
    {
        Transposed(self)
    }

    /// The map x ↦ B(Ax) for B = `next`, at no cost.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless B takes m entries, and [`Error::Poly`] if its ring differs.
    fn then<B: LinearMap<R>>(self, next: B) -> Result<Composed<Self, B>, Error>
    where
        Self: Sized,
    {
        require_same_ring(self.ring(), next.ring())?;
        require_len(next.input_len(), self.output_len())?;
        Ok(Composed { first: self, second: next })
    }
}

pub(crate) fn normalized<R: Ring>(ring: &R, entries: &[R::Elem]) -> Vec<R::Elem> {
    entries.iter().map(|entry| ring.normalize(entry.clone())).collect()
}

/// The transpose of a map, from [`LinearMap::transposed`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transposed<A>(A);

impl<R: Ring, A: LinearMap<R>> LinearMap<R> for Transposed<A> {
    fn ring(&self) -> &R {
        self.0.ring()
    }

    fn input_len(&self) -> usize {
        self.0.output_len()
    }

    fn output_len(&self) -> usize {
        self.0.input_len()
    }

    fn apply_unchecked(&self, input: &[R::Elem]) -> Vec<R::Elem> {
        self.0.apply_transposed_unchecked(input)
    }

    fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        self.0.apply_unchecked(form)
    }
}

/// One map followed by another, from [`LinearMap::then`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Composed<A, B> {
    first: A,
    second: B,
}

impl<R: Ring, A: LinearMap<R>, B: LinearMap<R>> LinearMap<R> for Composed<A, B> {
    fn ring(&self) -> &R {
        self.first.ring()
    }

    fn input_len(&self) -> usize {
        self.first.input_len()
    }

    fn output_len(&self) -> usize {
        self.second.output_len()
    }

    fn apply_unchecked(&self, input: &[R::Elem]) -> Vec<R::Elem> {
        self.second.apply_unchecked(&self.first.apply_unchecked(input))
    }

    fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        self.first.apply_transposed_unchecked(&self.second.apply_transposed_unchecked(form))
    }
}

/// A pointer to a map is a map.
macro_rules! through_pointers {
    ($($pointer:ty),*) => {$(
        impl<R: Ring, A: LinearMap<R> + ?Sized> LinearMap<R> for $pointer {
            fn ring(&self) -> &R {
                A::ring(self)
            }

            fn input_len(&self) -> usize {
                A::input_len(self)
            }

            fn output_len(&self) -> usize {
                A::output_len(self)
            }

            fn apply_unchecked(&self, input: &[R::Elem]) -> Vec<R::Elem> {
                A::apply_unchecked(self, input)
            }

            fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem> {
                A::apply_transposed_unchecked(self, form)
            }
        }
    )*};
}

through_pointers!(&A, Box<A>, Arc<A>);
