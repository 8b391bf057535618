//! The traits that every algorithm is written against.

use std::borrow::Cow;
use std::fmt::Debug;

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_kernel::Error;
use rand_chacha::rand_core::Rng;

use crate::number::{Integer, IntoNatural, Natural, Rational};

/// Rows of this many elements are inverted side by side, so that their products vectorise.
const INVERSION_ROW: usize = 256;

/// A commutative ring with 1 ≠ 0. The ring is a value, cheap to clone; elements are plain data.
///
/// Six methods are required. A field also overrides [`inv`](Self::inv) and
/// [`is_field`](Self::is_field), and a finite one [`cardinality`](Self::cardinality). The rest
/// have defaults, which a ring may override for speed.
///
/// An element is in *normal form* when it is as the ring's own methods return it, such as a residue
/// below the modulus. [`elem`](Self::elem) and [`normalize`](Self::normalize) give that form.
/// Methods on single elements require it: the rings of this crate assert it in debug builds, and give
/// a meaningless result otherwise. Methods on slices take any form, and return the normal one.
/// Methods on two slices stop at the end of the shorter one.
///
/// ```
/// use linrec_ff::{Natural, Ring, check_laws};
///
/// /// The integers modulo 256.
/// #[derive(Clone, Debug, PartialEq)]
/// struct Bytes;
///
/// impl Ring for Bytes {
///     type Elem = u8;
///     fn zero(&self) -> u8 { 0 }
///     fn one(&self) -> u8 { 1 }
///     fn add(&self, a: &u8, b: &u8) -> u8 { a.wrapping_add(*b) }
///     fn sub(&self, a: &u8, b: &u8) -> u8 { a.wrapping_sub(*b) }
///     fn mul(&self, a: &u8, b: &u8) -> u8 { a.wrapping_mul(*b) }
///     fn characteristic(&self) -> Natural { 256_u32.into() }
/// }
///
/// assert_eq!(Bytes.elem(-1), Ok(255));
/// assert_eq!(check_laws(&Bytes, 0), Ok(()));
/// ```
pub trait Ring: Clone + Debug + PartialEq + Send + Sync {
    /// An element.
    type Elem: Clone + Debug + PartialEq + Send + Sync;

    /// 0.
    fn zero(&self) -> Self::Elem;

    /// 1.
    fn one(&self) -> Self::Elem;

    /// a + b.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// a − b.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// a·b.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The least n > 0 with n·1 = 0, or 0 if there is none.
    fn characteristic(&self) -> Natural;

    /// 1/a, or `None` if a is not a unit. The default knows only the units ±1.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        (self.is_one(a) || self.is_one(&self.neg(a))).then(|| a.clone())
    }

    /// Whether [`inv`](Self::inv) inverts every nonzero element.
    ///
    /// This is a question for run time, because a modulus is. Algorithms that divide ask it, and
    /// return an error when the answer is no.
    fn is_field(&self) -> bool {
        false
    }

    /// The number of elements, or `None` if it is infinite or unknown.
    fn cardinality(&self) -> Option<Natural> {
        None
    }

    /// −a.
    #[inline]
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// Whether a = b. Prefer it to `==`, which on long fractions can exhaust the stack.
    #[inline]
    fn equal(&self, a: &Self::Elem, b: &Self::Elem) -> bool {
        a == b
    }

    /// Whether a = 0.
    #[inline]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *checked(self, a) == self.zero()
    }

    /// Whether a = 1.
    #[inline]
    fn is_one(&self, a: &Self::Elem) -> bool {
        *checked(self, a) == self.one()
    }

    /// a^exponent, with 0^0 = 1, in O(log exponent) products.
    fn pow(&self, a: &Self::Elem, exponent: impl IntoNatural) -> Self::Elem {
        let exponent = exponent.into_natural();
        (0..exponent.bit_len()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    /// The normal form of `a`. A ring that overrides it should also override
    /// [`is_normalized`](Self::is_normalized).
    #[inline]
    fn normalize(&self, a: Self::Elem) -> Self::Elem {
        a
    }

    /// Whether `a` is in normal form.
    #[inline]
    fn is_normalized(&self, _a: &Self::Elem) -> bool {
        true
    }

    /// The elements in normal form, copied only if one of them is not in it.
    fn normalized<'a>(&self, elems: &'a [Self::Elem]) -> Cow<'a, [Self::Elem]> {
        match elems.iter().all(|a| self.is_normalized(a)) {
            true => Cow::Borrowed(elems),
            false => elems.iter().map(|a| self.normalize(a.clone())).collect(),
        }
    }

    /// n·1.
    fn of_u64(&self, n: u64) -> Self::Elem {
        by_doubling(self, &n.into())
    }

    /// n·1.
    fn of_integer(&self, n: &Integer) -> Self::Elem {
        let magnitude = by_doubling(self, &n.unsigned_abs());
        if *n < Integer::ZERO { self.neg(&magnitude) } else { magnitude }
    }

    /// The value of a fraction.
    ///
    /// # Errors
    /// [`Error::UndefinedFraction`] if the denominator is not a unit.
    fn of_rational(&self, fraction: &Rational) -> Result<Self::Elem, Error> {
        let numerator = self.of_integer(fraction.numer());
        if fraction.is_integer() {
            return Ok(numerator);
        }
        match self.inv(&self.of_integer(fraction.denom())) {
            Some(inverse) => Ok(self.mul(&numerator, &inverse)),
            None => Err(Error::UndefinedFraction(fraction.clone())),
        }
    }

    /// A fraction whose value is `a` (for a residue, the least non-negative integer), if the ring
    /// knows one. The default knows none.
    ///
    /// In characteristic 0 this lets a solver use its exact integer methods and size limits.
    fn to_rational(&self, _a: &Self::Elem) -> Option<Rational> {
        None
    }

    /// The element for an integer of any type, a fraction, or an element in any form.
    ///
    /// # Errors
    /// As [`of_rational`](Self::of_rational).
    fn elem(&self, value: impl IntoElem<Self>) -> Result<Self::Elem, Error> {
        value.into_elem(self)
    }

    /// [`elem`](Self::elem) of each value.
    ///
    /// # Errors
    /// As [`of_rational`](Self::of_rational).
    fn elems(
        &self,
        values: impl IntoIterator<Item: IntoElem<Self>>,
    ) -> Result<Vec<Self::Elem>, Error> {
        // Collecting results would grow the vector step by step.
        let values = values.into_iter();
        let mut elems = Vec::with_capacity(values.size_hint().0);
        for value in values {
            elems.push(value.into_elem(self)?);
        }
        Ok(elems)
    }

    /// `a` as text that reads back as `a`, for a ring whose elements do not print so themselves: a
    /// `bool` would print as `true`, and an element of an extension field in x. The default is `None`.
    fn elem_text(&self, _a: &Self::Elem) -> Option<String> {
        None
    }

    /// How many extension fields are stacked to make this ring. It decides the name of the generator
    /// of the next one.
    fn tower_height(&self) -> usize {
        0
    }

    /// A random element, for Las Vegas algorithms and tests. The default is a multiple of 1.
    fn random(&self, rng: &mut dyn Rng) -> Self::Elem {
        self.of_u64(rng.next_u64())
    }

    /// Σ aᵢ·bᵢ.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let product = |(a, b)| self.mul(&normal(self, a), &normal(self, b));
        a.iter().zip(b).fold(self.zero(), |sum, pair| self.add(&sum, &product(pair)))
    }

    /// aᵢ ← aᵢ + bᵢ.
    fn add_slice(&self, a: &mut [Self::Elem], b: &[Self::Elem]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.add(&normal(self, a), &normal(self, b)));
    }

    /// aᵢ ← aᵢ − bᵢ.
    fn sub_slice(&self, a: &mut [Self::Elem], b: &[Self::Elem]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.sub(&normal(self, a), &normal(self, b)));
    }

    /// aᵢ ← aᵢ·bᵢ.
    fn mul_slice(&self, a: &mut [Self::Elem], b: &[Self::Elem]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.mul(&normal(self, a), &normal(self, b)));
    }

    /// aᵢ ← factor·aᵢ.
    fn scale_slice(&self, a: &mut [Self::Elem], factor: &Self::Elem) {
        let factor = normal(self, factor);
        a.iter_mut().for_each(|a| *a = self.mul(&normal(self, a), &factor));
    }

    /// aᵢ ← aᵢ + factor·bᵢ.
    fn add_scaled(&self, a: &mut [Self::Elem], b: &[Self::Elem], factor: &Self::Elem) {
        let factor = normal(self, factor);
        for (a, b) in a.iter_mut().zip(b) {
            *a = self.add(&normal(self, a), &self.mul(&normal(self, b), &factor));
        }
    }

    /// a ← a + Σⱼ weightsⱼ·rowⱼ, where `rows` holds whole rows as long as a, one after another.
    fn add_combination(&self, a: &mut [Self::Elem], rows: &[Self::Elem], weights: &[Self::Elem]) {
        for (row, weight) in rows.chunks_exact(a.len().max(1)).zip(weights) {
            self.add_scaled(a, row, weight);
        }
    }

    /// aᵢ ← aᵢ + Σⱼ weightsⱼ·bᵢ₊ⱼ, with b read as zero past its end: the schoolbook loop.
    fn add_sliding_dots(&self, a: &mut [Self::Elem], b: &[Self::Elem], weights: &[Self::Elem]) {
        for (j, weight) in weights.iter().enumerate().take(b.len()) {
            if j == 0 || !self.is_zero(&normal(self, weight)) {
                self.add_scaled(a, &b[j..], weight);
            }
        }
    }

    /// The inverses of all `values`, for one inversion and three products each, or `None` if one
    /// of them is not a unit.
    fn batch_inv(&self, values: &[Self::Elem]) -> Option<Vec<Self::Elem>> {
        let width = if values.len() > 2 * INVERSION_ROW { INVERSION_ROW } else { 1 };
        // First each place gets the product of the values above it in its column.
        let mut inverses = Vec::with_capacity(values.len());
        let mut columns = vec![self.one(); width];
        for row in values.chunks(width) {
            inverses.extend_from_slice(&columns[..row.len()]);
            self.mul_slice(&mut columns, row);
        }
        columns = match columns.as_slice() {
            [product] => vec![self.inv(product)?],
            products => self.batch_inv(products)?,
        };
        for (above, row) in inverses.chunks_mut(width).zip(values.chunks(width)).rev() {
            self.mul_slice(above, &columns);
            self.mul_slice(&mut columns, row);
        }
        Some(inverses)
    }
}

/// A ring that is a field by its type: [`Ring::is_field`] is true for all its values.
pub trait Field: Ring {
    /// a/b.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if b = 0.
    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem, Error> {
        Ok(self.mul(a, &self.inv(b).ok_or(Error::DivisionByZero)?))
    }
}

/// A value that names an element of the ring `R`: a primitive or big integer, a `bool`, a
/// fraction, or a reference to one of these.
pub trait IntoElem<R: Ring> {
    /// The element.
    ///
    /// # Errors
    /// [`Error::UndefinedFraction`] for a fraction whose denominator is not a unit.
    fn into_elem(self, ring: &R) -> Result<R::Elem, Error>;
}

/// `a`, which must be in normal form.
#[inline(always)]
#[track_caller]
pub(crate) fn checked<'a, R: Ring>(ring: &R, a: &'a R::Elem) -> &'a R::Elem {
    debug_assert!(ring.is_normalized(a), "an element is not reduced; make it with Ring::elem");
    a
}

#[inline]
fn normal<'a, R: Ring>(ring: &R, a: &'a R::Elem) -> Cow<'a, R::Elem> {
    if ring.is_normalized(a) { Cow::Borrowed(a) } else { Cow::Owned(ring.normalize(a.clone())) }
}

fn by_doubling<R: Ring>(ring: &R, n: &Natural) -> R::Elem {
    let one = ring.one();
    (0..n.bit_len()).rev().fold(ring.zero(), |value, bit| {
        let double = ring.add(&value, &value);
        if n.bit(bit) { ring.add(&double, &one) } else { double }
    })
}
