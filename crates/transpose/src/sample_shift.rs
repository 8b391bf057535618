//! The shift of sample points, after Bostan, Gaudry and Schost.
//!
//! By Lagrange's formula, f(a + i) = Δᵢ·Σⱼ wⱼ·f(j)/(a + i − j), where Δᵢ is the product of those n
//! denominators and wⱼ = ±1/(j!·(n − 1 − j)!). So the map is a Hankel matrix between two diagonal ones.

use linrec_poly::CoefficientRing;
use linrec_poly::convolution::{Convolution, TransformedForm};

use crate::error::{Error, require_room};
use crate::map::LinearMap;

/// From the values of a polynomial of degree below n at 0, …, n − 1 to its values at the k points
/// a, …, a + k − 1. Its transpose takes weights at those points to weights at the first ones that have
/// the same n power sums.
///
/// Preparing it and either direction cost O(M(n + k)).
///
/// ```
/// use linrec_transpose::{LinearMap, PrimeField, SampleShift};
///
/// let shift = SampleShift::new(&PrimeField::new(1009)?, 3, &10, 2)?;
/// assert_eq!(shift.apply(&[0, 1, 4])?, [100, 121]);
/// assert_eq!(shift.apply_transposed(&[1, 0])?, [36, 1009 - 80, 45]);
/// # Ok::<(), linrec_transpose::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SampleShift<R: CoefficientRing> {
    convolution: Convolution<R>,
    /// The inverses of a − n + 1, …, a + k − 1.
    kernel: TransformedForm<R::Elem>,
    /// w, from the last point to the first.
    weights: Vec<R::Elem>,
    /// Δ.
    scales: Vec<R::Elem>,
}

impl<R: CoefficientRing> SampleShift<R> {
    /// Prepares n = `len`, a = `first` and k = `count`.
    ///
    /// # Errors
    /// [`Error::PointsCollide`] unless 1, …, n − 1 and a − n + 1, …, a + k − 1 are units, and
    /// [`Error::TooLarge`].
    pub fn new(ring: &R, len: usize, first: &R::Elem, count: usize) -> Result<Self, Error> {
        require_room::<R>(len.saturating_add(count))?;
        let (one, total) = (ring.one(), (len + count).saturating_sub(1));
        let lowest = ring.sub(&ring.normalize(first.clone()), &ring.of_u64(len as u64));
        let gaps: Vec<_> = (1..=total as u64).map(|i| ring.add(&lowest, &ring.of_u64(i))).collect();
        let inverses = ring.batch_inv(&gaps).ok_or(Error::PointsCollide)?;

        // Each Δ is the one before, with a gap put in and another taken out.
        let mut scale = gaps.iter().take(len).fold(one.clone(), |all, gap| ring.mul(&all, gap));
        let mut scales = gaps[len.min(total)..].to_vec();
        ring.mul_slice(&mut scales, &inverses);
        for ratio in &mut scales {
            let next = ring.mul(&scale, ratio);
            *ratio = std::mem::replace(&mut scale, next);
        }
        scales.resize(count, scale);

        let factorial = (1..len as u64).fold(one, |all, i| ring.mul(&all, &ring.of_u64(i)));
        let mut inverse = ring.inv(&factorial).ok_or(Error::PointsCollide)?;
        let mut weights = Vec::with_capacity(len);
        for i in (0..len as u64).rev() {
            let next = ring.mul(&inverse, &ring.of_u64(i));
            weights.push(std::mem::replace(&mut inverse, next));
        }
        let reversed: Vec<_> = weights.iter().rev().cloned().collect();
        ring.mul_slice(&mut weights, &reversed);
        weights.iter_mut().skip(1).step_by(2).for_each(|weight| *weight = ring.neg(weight));

        let convolution = Convolution::new(ring, total.max(len).max(count));
        Ok(Self { kernel: convolution.transform_form(&inverses), convolution, weights, scales })
    }

    /// The Hankel matrix between two diagonal ones.
    fn between(&self, mut input: Vec<R::Elem>, [before, after]: [&[R::Elem]; 2]) -> Vec<R::Elem> {
        let convolution = &self.convolution;
        self.ring().mul_slice(&mut input, before);
        let factor = convolution.transform(&input);
        let mut output = convolution.sum_transposed([self.kernel.times(&factor)], after.len());
        self.ring().mul_slice(&mut output, after);
        output
    }
}

impl<R: CoefficientRing> LinearMap<R> for SampleShift<R> {
    fn ring(&self) -> &R {
        self.convolution.ring()
    }

    fn input_len(&self) -> usize {
        self.weights.len()
    }

    fn output_len(&self) -> usize {
        self.scales.len()
    }

    fn apply_unchecked(&self, input: &[R::Elem]) -> Vec<R::Elem> {
        self.between(input.iter().rev().cloned().collect(), [&self.weights, &self.scales])
    }

    fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        let mut output = self.between(form.to_vec(), [&self.scales, &self.weights]);
        output.reverse();
        output
    }
}
