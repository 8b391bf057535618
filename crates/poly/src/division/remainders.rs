//! Reduction modulo many polynomials, and Chinese remaindering.

use linrec_kernel::parallel;

use crate::dense::{Factor, Poly, balanced_cut};
use crate::division::Modulus;
use crate::error::Error;
use crate::product::CoefficientRing;

/// Moduli P₁, …, Pₖ at the leaves of a tree, with the product of its leaves at each node.
///
/// With n the degree of the whole product, building it and each pass through it cost
/// O(M(n) log k).
#[derive(Clone, Debug)]
pub struct ProductTree<R: CoefficientRing> {
    modulus: Modulus<R>,
    leaves: usize,
    children: Option<Box<[Self; 2]>>,
}

impl<R: CoefficientRing> ProductTree<R> {
    /// The tree of `moduli`, in their order. With none, it has no leaves and its product is 1.
    ///
    /// # Errors
    /// Those of [`Modulus::new`] for each, and [`Error::RingMismatch`].
    pub fn new(ring: &R, moduli: &[Poly<R>]) -> Result<Self, Error> {
        if moduli.iter().any(|modulus| modulus.ring() != ring) {
            return Err(Error::RingMismatch);
        }
        let total = total_degree(moduli);
        Self::node(ring, moduli, total)
    }

    /// A node gets remainders modulo its parent, so their quotients are as long as its sibling.
    fn node(ring: &R, moduli: &[Poly<R>], sibling_degree: usize) -> Result<Self, Error> {
        let (product, children) = match moduli {
            [] => (Poly::one(ring), None),
            [modulus] => (modulus.clone(), None),
            _ => {
                let (left, right) = moduli.split_at(balanced_cut(moduli, |m| m.coeffs().len()));
                let (left, right) = parallel::join(
                    total_degree(moduli),
                    || Self::node(ring, left, total_degree(right)),
                    || Self::node(ring, right, total_degree(left)),
                );
                let children = [left?, right?];
                (children[0].product() * children[1].product(), Some(Box::new(children)))
            }
        };
        let step = sibling_degree.min(4 * product.coeffs().len().max(64));
        Ok(Self {
            modulus: Modulus::for_quotients(&product, step)?,
            leaves: moduli.len(),
            children,
        })
    }

    /// ∏ Pᵢ.
    pub fn product(&self) -> &Poly<R> {
        self.modulus.poly()
    }

    /// ∏ Pᵢ, prepared.
    pub fn modulus(&self) -> &Modulus<R> {
        &self.modulus
    }

    /// The two subtrees, unless there is at most one leaf.
    pub fn children(&self) -> Option<&[Self; 2]> {
        self.children.as_deref()
    }

    /// `poly` mod Pᵢ for each i.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn reduce(&self, poly: &Poly<R>) -> Result<Vec<Poly<R>>, Error> {
        self.descend(self.modulus.reduce(poly)?, &|remainder, child, _| {
            child.modulus.reduce(remainder)
        })
    }

    /// (∏ Pⱼ)/Pᵢ mod Pᵢ for each i.
    fn cofactors(&self) -> Result<Vec<Poly<R>>, Error> {
        self.descend(Poly::one(self.modulus.ring()), &|above, child, sibling| {
            let modulus = &child.modulus;
            modulus.mul(&modulus.reduce(above)?, &modulus.reduce(sibling.product())?)
        })
    }

    /// The values at the leaves, where `step` makes a child's from its parent's and its sibling.
    fn descend(
        &self,
        value: Poly<R>,
        step: &(impl Fn(&Poly<R>, &Self, &Self) -> Result<Poly<R>, Error> + Sync),
    ) -> Result<Vec<Poly<R>>, Error> {
        let Some([left, right]) = self.children() else {
            return Ok(vec![value; self.leaves]);
        };
        let (values, later) = parallel::join(
            self.modulus.degree(),
            || left.descend(step(&value, left, right)?, step),
            || right.descend(step(&value, right, left)?, step),
        );
        let mut values = values?;
        values.extend(later?);
        Ok(values)
    }

    /// Σ numeratorsᵢ·(∏ Pⱼ)/Pᵢ: the numerator of the sum of the fractions numeratorsᵢ/Pᵢ.
    ///
    /// # Errors
    /// [`Error::WrongCount`], or [`Error::RingMismatch`].
    pub fn sum_fractions(&self, numerators: &[Poly<R>]) -> Result<Poly<R>, Error> {
        self.require_count(numerators)?;
        let Some([left, right]) = self.children() else {
            let zero = Poly::zero(self.modulus.ring());
            return numerators.iter().try_fold(zero, |sum, numerator| sum.checked_add(numerator));
        };
        let (first, second) = numerators.split_at(left.leaves);
        let (first, second) = parallel::join(
            self.modulus.degree(),
            || left.sum_fractions(first).map(|sum| sum * right.product()),
            || right.sum_fractions(second).map(|sum| sum * left.product()),
        );
        Ok(first? + second?)
    }

    fn require_count(&self, values: &[Poly<R>]) -> Result<(), Error> {
        let (expected, found) = (self.leaves, values.len());
        if expected == found { Ok(()) } else { Err(Error::WrongCount { expected, found }) }
    }

    fn for_each_leaf<'a>(&'a self, visit: &mut impl FnMut(&'a Modulus<R>)) {
        match self.children() {
            Some(children) => children.iter().for_each(|child| child.for_each_leaf(visit)),
            None if self.leaves == 1 => visit(&self.modulus),
            None => {}
        }
    }
}

fn total_degree<R: CoefficientRing>(polys: &[Poly<R>]) -> usize {
    polys.iter().filter_map(Poly::degree).sum()
}

/// Chinese remaindering modulo pairwise coprime powers, over a field.
///
/// ```
/// use linrec_poly::{ChineseRemainder, Factor, Poly, PrimeField};
///
/// let field = PrimeField::new(101)?;
/// let (x, one) = (Poly::x(&field), Poly::one(&field));
/// let moduli = [Factor::new(x.clone(), 2), Factor::new(&x - &one, 1)];
/// let remaindering = ChineseRemainder::new(&field, &moduli)?;
/// assert_eq!(remaindering.combine(&[Poly::zero(&field), one])?, x.pow(2));
/// # Ok::<(), linrec_poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ChineseRemainder<R: CoefficientRing> {
    tree: ProductTree<R>,
    /// The inverse of each modulus's cofactor, but 0 for the anchor.
    weights: Vec<Poly<R>>,
    /// A modulus with at least half of the degree. Its remainder is taken as it is and then corrected
    /// by the others, as in Garner's method, which saves the largest inverse.
    anchor: Option<usize>,
}

impl<R: CoefficientRing> ChineseRemainder<R> {
    /// Prepares the k `moduli`, of total degree n, in O(M(n) log k) and a gcd for each base.
    ///
    /// # Errors
    /// [`Error::NotCoprime`], [`Error::NotAField`], and those of [`ProductTree::new`].
    pub fn new(ring: &R, moduli: &[Factor<R>]) -> Result<Self, Error> {
        Self::grouped(ring, &moduli.chunks(1).collect::<Vec<_>>())
    }

    /// [`new`](Self::new), where each modulus is the product of several powers.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn grouped(ring: &R, moduli: &[&[Factor<R>]]) -> Result<Self, Error> {
        Poly::one(ring).require_field()?;
        let products = moduli.iter().map(|factors| Factor::product(ring, factors));
        let products = products.collect::<Result<Vec<_>, _>>()?;
        let tree = ProductTree::new(ring, &products)?;
        let degree = tree.modulus.degree();
        let anchor =
            products.iter().position(|product| product.degree() >= Some(degree.div_ceil(2)));
        let cofactors: Vec<_> = tree.cofactors()?.into_iter().enumerate().collect();
        let weights = parallel::map(degree, &cofactors, |(i, cofactor)| match anchor == Some(*i) {
            true => Ok(Poly::zero(ring)),
            false => Factor::invert_modulo_product(moduli[*i], cofactor),
        });
        Ok(Self { weights: weights.into_iter().collect::<Result<_, _>>()?, tree, anchor })
    }

    /// The tree of the moduli.
    pub fn tree(&self) -> &ProductTree<R> {
        &self.tree
    }

    /// The polynomial of degree below n that has these remainders, in O(M(n) log k).
    ///
    /// # Errors
    /// [`Error::WrongCount`], or [`Error::RingMismatch`].
    pub fn combine(&self, remainders: &[Poly<R>]) -> Result<Poly<R>, Error> {
        self.tree.require_count(remainders)?;
        let mut moduli = Vec::with_capacity(remainders.len());
        self.tree.for_each_leaf(&mut |modulus| moduli.push(modulus));
        let start = match self.anchor {
            Some(anchor) => moduli[anchor].reduce(&remainders[anchor])?,
            None => Poly::zero(self.tree.modulus.ring()),
        };
        let numerators = self.tree.reduce(&start)?.into_iter().enumerate().map(|(i, reached)| {
            moduli[i].mul(&remainders[i].checked_sub(&reached)?, &self.weights[i])
        });
        Ok(start + self.tree.sum_fractions(&numerators.collect::<Result<Vec<_>, _>>()?)?)
    }

    /// The transpose of [`combine`](Self::combine), at the same cost. It splits the sequence that starts
    /// with these n `terms` and obeys the product into a sum of sequences that each obey one modulus, and
    /// gives as many terms of each as its degree. That is a decomposition into partial fractions.
    ///
    /// # Errors
    /// [`Error::WrongCount`].
    pub fn combine_transposed(&self, terms: &[R::Elem]) -> Result<Vec<Vec<R::Elem>>, Error> {
        let (whole, degree) = (&self.tree.modulus, self.tree.modulus.degree());
        if terms.len() != degree {
            return Err(Error::WrongCount { expected: degree, found: terms.len() });
        }
        // A fraction over P is the series of the terms in 1/x.
        let reversal = |modulus: &Modulus<R>| modulus.poly().reversed(modulus.degree() + 1);
        let expand = |numerator: &Poly<R>, modulus: &Modulus<R>, len| {
            let series =
                numerator.reversed(modulus.degree()).div_series(&reversal(modulus), len)?;
            Ok(series.into_padded(len))
        };
        let series = Poly::new(whole.ring(), terms.to_vec());
        let numerator = (series * reversal(whole)).truncated(degree).reversed(degree);
        let mut moduli = Vec::new();
        self.tree.for_each_leaf(&mut |modulus| moduli.push(modulus));
        let mut numerators = self.tree.reduce(&numerator)?;
        for (i, own) in numerators.iter_mut().enumerate() {
            *own = moduli[i].mul(own, &self.weights[i])?;
        }
        let summand = |(i, modulus): (usize, &&Modulus<R>)| match self.anchor == Some(i) {
            true => {
                let rest = &numerator - self.tree.sum_fractions(&numerators)?;
                expand(&rest, whole, modulus.degree())
            }
            false => expand(&numerators[i], modulus, modulus.degree()),
        };
        moduli.iter().enumerate().map(summand).collect()
    }
}
