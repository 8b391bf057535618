//! The Taylor shift C(x) ↦ C(x + a), and its transpose.

use std::iter::successors;

use linrec_kernel::parallel;

use crate::dense::Poly;
use crate::product::{CoefficientRing, Multiplier};
use crate::thresholds::CLASSICAL_SHIFT_LEN;

impl<R: CoefficientRing> Poly<R> {
    /// C(x + `offset`), over any ring. Its coefficients are the Hasse derivatives of C at `offset`.
    ///
    /// O(M(n)) if the characteristic is positive and 2, …, deg C are units, else O(M(n) log n).
    ///
    /// ```
    /// use linrec_poly::{Poly, PrimeField};
    ///
    /// let fourth = Poly::x(&PrimeField::new(3)?).pow(4);
    /// assert_eq!(fourth.taylor_shift(&1).to_string(), "x^4+x^3+x+1");
    /// # Ok::<(), linrec_poly::Error>(())
    /// ```
    #[must_use]
    pub fn taylor_shift(&self, offset: &R::Elem) -> Self {
        let shifter = Shifter::new(self.ring(), offset, self.coeffs().len());
        self.with_coeffs(shifter.shift(self.coeffs()))
    }
}

/// A shift prepared for slices of one length.
#[derive(Clone, Debug)]
pub struct Shifter<R: CoefficientRing>(Method<R>);

#[derive(Clone, Debug)]
enum Method<R: CoefficientRing> {
    Factorials(ByFactorials<R>),
    Bisection(ByBisection<R>),
}

impl<R: CoefficientRing> Shifter<R> {
    /// For the shift by `offset` of `len` coefficients.
    pub fn new(ring: &R, offset: &R::Elem, len: usize) -> Self {
        let offset = ring.normalize(offset.clone());
        // In characteristic 0, factorials would only make the numbers longer.
        let try_factorials = len > CLASSICAL_SHIFT_LEN && !ring.characteristic().is_zero();
        Self(match try_factorials.then(|| ByFactorials::new(ring, &offset, len)).flatten() {
            Some(method) => Method::Factorials(method),
            None => Method::Bisection(ByBisection::new(ring, offset, len)),
        })
    }

    /// The coefficients of C(x + a).
    pub fn shift(&self, coeffs: &[R::Elem]) -> Vec<R::Elem> {
        match &self.0 {
            Method::Factorials(method) => method.shift(coeffs),
            Method::Bisection(method) => method.shift(coeffs),
        }
    }

    /// The values of a linear form at the powers of x + a, from those at the powers of x.
    pub fn shift_transposed(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        match &self.0 {
            Method::Factorials(method) => method.shift_transposed(form),
            Method::Bisection(method) => method.shift_transposed(form),
        }
    }
}

/// Coefficient j of the result is Σₖ (j + k)!·Cⱼ₊ₖ·aᵏ/k!, over j!: one middle product.
#[derive(Clone, Debug)]
struct ByFactorials<R: CoefficientRing> {
    factorials: Vec<R::Elem>,
    reciprocals: Vec<R::Elem>,
    by_exponential: Multiplier<R>,
}

impl<R: CoefficientRing> ByFactorials<R> {
    /// Nothing unless the factorials are units.
    fn new(ring: &R, offset: &R::Elem, len: usize) -> Option<Self> {
        let mut factorials = vec![ring.one(); len];
        for k in 2..len {
            factorials[k] = ring.mul(&factorials[k - 1], &ring.of_u64(k as u64));
        }
        let reciprocals = ring.batch_inv(&factorials)?;
        let powers = successors(Some(ring.one()), |power| Some(ring.mul(power, offset)));
        let mut exponential: Vec<_> = powers.take(len).collect();
        ring.mul_slice(&mut exponential, &reciprocals);
        let by_exponential = Multiplier::new(ring, &exponential, len);
        Some(Self { factorials, reciprocals, by_exponential })
    }

    fn weighted(&self, mut values: Vec<R::Elem>, weights: &[R::Elem]) -> Vec<R::Elem> {
        self.by_exponential.ring().mul_slice(&mut values, weights);
        values
    }

    fn shift(&self, coeffs: &[R::Elem]) -> Vec<R::Elem> {
        let scaled = self.weighted(coeffs.to_vec(), &self.factorials);
        self.weighted(self.by_exponential.mul_transposed(&scaled, coeffs.len()), &self.reciprocals)
    }

    fn shift_transposed(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        let scaled = self.weighted(form.to_vec(), &self.reciprocals);
        self.weighted(self.by_exponential.mul_low(&scaled, form.len()), &self.factorials)
    }
}

/// C = C₀ + xʰ·C₁ goes to C₀(x + a) + (x + a)ʰ·C₁(x + a), with no division.
#[derive(Clone, Debug)]
struct ByBisection<R: CoefficientRing> {
    /// (x + a)ᵏ for k up to [`CLASSICAL_SHIFT_LEN`].
    small_powers: Vec<Poly<R>>,
    /// (x + a)ʰ for h = [`CLASSICAL_SHIFT_LEN`] times 1, 2, 4, ….
    large_powers: Vec<Multiplier<R>>,
}

impl<R: CoefficientRing> ByBisection<R> {
    fn new(ring: &R, offset: R::Elem, len: usize) -> Self {
        let linear = Poly::from_normalized(ring, vec![offset, ring.one()]);
        let powers = successors(Some(Poly::one(ring)), |power| Some(power * &linear));
        let small_powers: Vec<_> = powers.take(len.min(CLASSICAL_SHIFT_LEN) + 1).collect();
        let mut power = small_powers[small_powers.len() - 1].clone();
        let mut large_powers = Vec::new();
        for h in
            successors(Some(CLASSICAL_SHIFT_LEN), |h| h.checked_mul(2)).take_while(|&h| h < len)
        {
            if h > CLASSICAL_SHIFT_LEN {
                power = &power * &power;
            }
            large_powers.push(Multiplier::new(ring, power.coeffs(), h.min(len - h)));
        }
        Self { small_powers, large_powers }
    }

    fn ring(&self) -> &R {
        self.small_powers[0].ring()
    }

    /// The largest h below `len`, with (x + a)ʰ.
    fn cut(&self, len: usize) -> Option<(usize, &Multiplier<R>)> {
        let cuts = self.large_powers.iter().map(|power| (power.factor_len() - 1, power));
        cuts.take_while(|&(h, _)| h < len).last()
    }

    fn shift(&self, coeffs: &[R::Elem]) -> Vec<R::Elem> {
        let ring = self.ring();
        let Some((h, by_power)) = self.cut(coeffs.len()) else {
            let mut sum = vec![ring.zero(); coeffs.len()];
            for (power, c) in self.small_powers.iter().zip(coeffs) {
                ring.add_scaled(&mut sum, power.coeffs(), c);
            }
            return sum;
        };
        let (low, mut sum) = parallel::join(
            h,
            || self.shift(&coeffs[..h]),
            || by_power.mul(&self.shift(&coeffs[h..])),
        );
        ring.add_slice(&mut sum, &low);
        sum
    }

    fn shift_transposed(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        let Some((h, by_power)) = self.cut(form.len()) else {
            let powers = self.small_powers[..form.len()].iter();
            return powers.map(|power| self.ring().dot(power.coeffs(), form)).collect();
        };
        let (mut values, later) = parallel::join(
            h,
            || self.shift_transposed(&form[..h]),
            || self.shift_transposed(&by_power.mul_transposed(form, form.len() - h)),
        );
        values.extend(later);
        values
    }
}
