use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, OnceLock};

use linrec_kernel::parallel::cached;
use linrec_poly::{CoefficientRing, IntoNatural, Poly};
use linrec_transpose::LinearMap;

use crate::algebra::Algebra;
use crate::basis::Basis;
use crate::bivariate::Bivariate;
use crate::component::Component;
use crate::divide_and_conquer::{DivideAndConquer, divide_and_conquer};
use crate::error::Error;
use crate::hankel::HankelTangling;
use crate::power_of_x::{last_row, power_of_x};
use crate::untangling::{Untangling, untanglings};

/// An algorithm for tangling. All give the same result, over every field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tangling {
    /// Hyun, Melczer and St-Pierre's: a Hankel system from a random linear form, drawn again while
    /// the system is singular. Each call draws its own form, and takes two transposed untanglings
    /// and O(M(n) + M(f) log f) more.
    LasVegas {
        /// Decides the draws, and so the running time, but never the result.
        seed: u64,
    },
    /// The same system from a fixed form that never makes it singular. The context keeps its
    /// inverse, so each call after the first takes one transposed untangling and O(M(n)) more.
    #[default]
    Deterministic,
    /// Van der Hoeven and Lecerf's: tangle the low half, untangle it to full precision, subtract,
    /// divide by the image of a power of Q, and tangle that. O(M(n) log² m).
    DivideAndConquer,
}

/// The isomorphism between K\[x\]/Qᵐ and K\[y, x\]/(Q(y), (x − y)ᵐ), for a squarefree Q of degree f.
/// Both have dimension n = fm.
///
/// Each algorithm prepares its tables when it is first used, and the context keeps them. Share it
/// by reference among any number of threads.
///
/// ```
/// use linrec_tangle::{Poly, PrimeField, Tangler};
///
/// let field = PrimeField::new(101)?;
/// let q = Poly::from_coeffs(&field, [-1, -1, 1])?;
/// let context = Tangler::new(&q, 3)?;
/// let remainder = context.tangle(&context.power_of_x(1000))?;
/// assert_eq!(remainder, Poly::x(&field).pow(1000).remainder(&q.pow(3))?);
/// # Ok::<(), linrec_tangle::Error>(())
/// ```
#[derive(Clone)]
pub struct Tangler<R: CoefficientRing> {
    algebra: Arc<Algebra<R>>,
    untanglings: OnceLock<BTreeMap<usize, Untangling<R>>>,
    deterministic: OnceLock<Arc<HankelTangling<R>>>,
    divide_and_conquer: OnceLock<DivideAndConquer<R>>,
}

impl<R: CoefficientRing> Tangler<R> {
    /// The context for Q = `base`, made monic, and m = `multiplicity`, in O(M(f) log f). Q may
    /// vanish at 0, and m may exceed the characteristic.
    ///
    /// # Errors
    /// [`Error::ConstantBase`], [`Error::ZeroMultiplicity`], [`Error::TooLarge`],
    /// [`Error::NotSquarefree`], or [`Error::Poly`] unless the coefficients form a field.
    pub fn new(base: &Poly<R>, multiplicity: usize) -> Result<Self, Error> {
        Ok(Self {
            algebra: Arc::new(Algebra::new(base, multiplicity)?),
            untanglings: OnceLock::new(),
            deterministic: OnceLock::new(),
            divide_and_conquer: OnceLock::new(),
        })
    }

    /// Q, monic.
    pub fn base(&self) -> &Poly<R> {
        self.algebra.base()
    }

    /// m.
    pub fn multiplicity(&self) -> usize {
        self.algebra.multiplicity()
    }

    /// n.
    pub fn dimension(&self) -> usize {
        self.algebra.dimension()
    }

    /// The element with these first coefficients in `basis`, and zeros after them. Each is a
    /// polynomial in y, of any degree. [`Basis`] gives the cost.
    ///
    /// # Errors
    /// [`Error::TooManyCoefficients`] for more than m, or [`Error::Poly`] if the rings differ.
    pub fn element(&self, basis: Basis, coeffs: &[Poly<R>]) -> Result<Bivariate<R>, Error> {
        let (algebra, most) = (&self.algebra, self.multiplicity());
        if coeffs.len() > most {
            return Err(Error::TooManyCoefficients { most, found: coeffs.len() });
        }
        let mut rows = Vec::with_capacity(self.dimension());
        for coefficient in coeffs {
            rows.extend(algebra.row(coefficient)?);
        }
        rows.resize(self.dimension(), algebra.field().zero());
        Ok(Bivariate::new(algebra, basis.read(algebra, rows)?))
    }

    /// x^D = Σ binom(D, j)·y^(D−j)·(x − y)ʲ for D = `exponent`, in O(M(f) log D + n). In
    /// characteristic 0 the numbers themselves have about D digits, unless Q is cyclotomic.
    pub fn power_of_x(&self, exponent: impl IntoNatural) -> Bivariate<R> {
        let (algebra, exponent) = (&self.algebra, exponent.into_natural());
        let y_power = algebra.modulus().pow_x(&exponent - last_row(algebra, &exponent));
        let y_power = y_power.into_padded(algebra.degree());
        Bivariate::new(algebra, power_of_x(algebra, y_power, &exponent))
    }

    /// [`power_of_x`](Self::power_of_x) in O(n), for a caller who has its one costly ingredient:
    /// `y_power` = y^(D−m+1) mod Q, or 1 if D < m − 1. That is taken on trust, and any other value
    /// multiplies the result by its ratio to the right one.
    ///
    /// # Errors
    /// [`Error::Poly`] if the rings differ.
    pub fn power_of_x_from(
        &self,
        y_power: &Poly<R>,
        exponent: impl IntoNatural,
    ) -> Result<Bivariate<R>, Error> {
        let (algebra, exponent) = (&self.algebra, &exponent.into_natural());
        Ok(Bivariate::new(algebra, power_of_x(algebra, algebra.row(y_power)?, exponent)))
    }

    /// The image Σ C^\[j\](y)·(x − y)ʲ of C = `poly`, in O(M(n) log m). The Hasse derivative C^\[j\]
    /// is C⁽ʲ⁾/j! wherever that makes sense. C may have any degree.
    ///
    /// # Errors
    /// [`Error::Poly`] if the rings differ.
    pub fn untangle(&self, poly: &Poly<R>) -> Result<Bivariate<R>, Error> {
        if poly.ring() != self.algebra.field() {
            return Err(linrec_poly::Error::RingMismatch.into());
        }
        let untangling = self.untangling()?;
        let reduced = match poly.coeffs().len() > self.dimension() {
            true => poly.remainder(&untangling.map().power_of(self.base()))?,
            false => poly.clone(),
        };
        let rows = untangling.apply_unchecked(&reduced.into_padded(self.dimension()));
        Ok(Bivariate::new(&self.algebra, rows))
    }

    /// The polynomial of degree below n that untangles to `element`, by the default [`Tangling`],
    /// which is the fastest. O(M(n) log m).
    ///
    /// # Errors
    /// [`Error::AlgebraMismatch`] for an element of another pair (Q, m).
    pub fn tangle(&self, element: &Bivariate<R>) -> Result<Poly<R>, Error> {
        self.tangle_with(element, Tangling::default())
    }

    /// [`tangle`](Self::tangle), by the algorithm named.
    ///
    /// # Errors
    /// As [`tangle`](Self::tangle).
    pub fn tangle_with(
        &self,
        element: &Bivariate<R>,
        tangling: Tangling,
    ) -> Result<Poly<R>, Error> {
        element.require_in(&self.algebra)?;
        let coeffs = self.tangling_map(tangling)?.apply_unchecked(element.coordinates());
        Ok(Poly::new(self.algebra.field(), coeffs))
    }

    /// The transpose of untangling, at the same cost: from the values of a linear form λ at the
    /// yⁱ·(x − y)ʲ, in the order of [`Bivariate::coordinates`], to λ(1), λ(x), …, λ(xⁿ⁻¹).
    ///
    /// # Errors
    /// [`Error::Map`] unless there are n values.
    pub fn untangle_transposed(&self, form: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        Ok(self.untangling()?.apply_transposed(form)?)
    }

    /// The transpose of tangling, at the same cost, and so the inverse of
    /// [`untangle_transposed`](Self::untangle_transposed). It takes n terms of a sequence that obeys
    /// Qᵐ to the weights wᵢⱼ of its closed form aₖ = Σ wᵢⱼ·binom(k, j)·\[yⁱ\](yᵏ⁻ʲ mod Q).
    ///
    /// # Errors
    /// [`Error::Map`] unless there are n values.
    pub fn tangle_transposed(&self, form: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        Ok(self.tangling_map(Tangling::default())?.apply_transposed(form)?)
    }

    /// Untangling as a [`LinearMap`], from n coefficients to n [coordinates](Bivariate::coordinates).
    /// The first call prepares it, in O(M(n)).
    ///
    /// # Errors
    /// [`Error::TooLarge`] if its tables cannot be allocated.
    pub fn untangling_map(&self) -> Result<Arc<dyn LinearMap<R> + Send + Sync + '_>, Error> {
        Ok(self.untangling()?.clone())
    }

    /// A tangling as a [`LinearMap`], from n [coordinates](Bivariate::coordinates) to n
    /// coefficients. Preparing it costs O(M(n) log m) and some gcds of degree f. A Las Vegas map
    /// keeps the form that it has drawn.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if its tables cannot be allocated.
    pub fn tangling_map(
        &self,
        tangling: Tangling,
    ) -> Result<Arc<dyn LinearMap<R> + Send + Sync + '_>, Error> {
        let (algebra, untangling) = (&self.algebra, self.untangling()?);
        Ok(match tangling {
            // Both algebras are K[x]/Q, and both conversions the identity.
            _ if self.multiplicity() == 1 => untangling.clone(),
            Tangling::LasVegas { seed } => {
                Arc::new(HankelTangling::las_vegas(algebra, untangling, seed)?)
            }
            Tangling::Deterministic => {
                let build = || HankelTangling::deterministic(algebra, untangling).map(Arc::new);
                cached(&self.deterministic, build)?.clone()
            }
            Tangling::DivideAndConquer => {
                let build = || divide_and_conquer(algebra, self.untanglings()?);
                cached(&self.divide_and_conquer, build)?.clone()
            }
        })
    }

    /// The sequence that obeys Qᵐ and starts with these n terms, on the bivariate side.
    pub(crate) fn component(&self, terms: &[R::Elem]) -> Result<Component<R>, Error> {
        Ok(Component::new(&self.algebra, &self.tangle_transposed(terms)?))
    }

    fn untanglings(&self) -> Result<&BTreeMap<usize, Untangling<R>>, Error> {
        cached(&self.untanglings, || untanglings(&self.algebra))
    }

    fn untangling(&self) -> Result<&Untangling<R>, Error> {
        Ok(&self.untanglings()?[&self.multiplicity()])
    }
}

impl<R: CoefficientRing> fmt::Debug for Tangler<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tangler")
            .field("base", self.base())
            .field("multiplicity", &self.multiplicity())
            .finish_non_exhaustive()
    }
}
