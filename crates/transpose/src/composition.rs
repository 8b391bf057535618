use linrec_kernel::parallel;
use linrec_poly::{CoefficientRing, Poly};

use crate::error::{Error, require_room};
use crate::map::LinearMap;
use crate::modular_product::ModularProduct;

/// The composition F ↦ F(G) mod P, from n coefficients to d = deg P, by Brent and Kung's baby and
/// giant steps. Its transpose is Shoup's power projection: it takes a linear form ℓ on R\[x\]/P to
/// ℓ(1), ℓ(G), …, ℓ(Gⁿ⁻¹).
///
/// Both directions share the first √n powers of G, which take O(√n·M(d)) operations and √n·d
/// elements of memory. Either then costs O(√n·M(d) + nd).
///
/// ```
/// use linrec_transpose::{LinearMap, ModularComposition, Poly, PrimeField};
///
/// let field = PrimeField::new(101)?;
/// let fibonacci = Poly::from_coeffs(&field, [-1, -1, 1])?;
/// let at_square = ModularComposition::new(&Poly::x(&field).pow(2), &fibonacci, 5)?;
/// assert_eq!(at_square.apply(&[1, 0, 0, 1, 0])?, [6, 8]); // 1 + x⁶
/// assert_eq!(at_square.apply_transposed(&[0, 1])?, [0, 1, 3, 8, 21]); // every other term
/// # Ok::<(), linrec_transpose::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModularComposition<R: CoefficientRing> {
    /// 1, G, …, Gᵏ⁻¹.
    baby_steps: Vec<Vec<R::Elem>>,
    /// The product by Gᵏ.
    giant_step: ModularProduct<R>,
    input_len: usize,
}

impl<R: CoefficientRing> ModularComposition<R> {
    /// Prepares G = `inner`, of any degree, and P = `modulus` for n = `input_len`.
    ///
    /// # Errors
    /// [`Error::Poly`] if the rings differ, or unless the leading coefficient of P is a unit, and
    /// [`Error::TooLarge`].
    pub fn new(inner: &Poly<R>, modulus: &Poly<R>, input_len: usize) -> Result<Self, Error> {
        let (ring, baby_step) = (modulus.ring(), ModularProduct::new(inner, modulus)?);
        let (degree, block) = (baby_step.input_len(), input_len.isqrt().max(1));
        require_room::<R>(input_len.max(block.saturating_mul(degree)))?;
        let (mut powers, mut power) = (Vec::new(), Poly::one(ring).into_padded(degree));
        for _ in 0..block {
            let next = baby_step.apply_unchecked(&power);
            powers.push(std::mem::replace(&mut power, next));
        }
        let giant_step = baby_step.with_factor(&Poly::new(ring, power))?;
        Ok(Self { baby_steps: powers, giant_step, input_len })
    }

    /// The value at G of a block of up to k coefficients.
    fn combine(&self, block: &[R::Elem]) -> Vec<R::Elem> {
        let mut sum = vec![self.ring().zero(); self.output_len()];
        for (power, coefficient) in self.baby_steps.iter().zip(block) {
            self.ring().add_scaled(&mut sum, power, coefficient);
        }
        sum
    }

    /// The transpose of [`combine`](Self::combine) on `count` coefficients.
    fn project(&self, form: &[R::Elem], count: usize) -> Vec<R::Elem> {
        self.baby_steps[..count].iter().map(|power| self.ring().dot(power, form)).collect()
    }
}

impl<R: CoefficientRing> LinearMap<R> for ModularComposition<R> {
    fn ring(&self) -> &R {
        self.giant_step.ring()
    }

    fn input_len(&self) -> usize {
        self.input_len
    }

    fn output_len(&self) -> usize {
        self.giant_step.output_len()
    }

    fn apply_unchecked(&self, input: &[R::Elem]) -> Vec<R::Elem> {
        let mut blocks = input.chunks(self.baby_steps.len()).rev();
        let top = self.combine(blocks.next().unwrap_or_default());
        blocks.fold(top, |sum, block| {
            let (mut sum, addend) = parallel::join(
                sum.len(),
                || self.giant_step.apply_unchecked(&sum),
                || self.combine(block),
            );
            self.ring().add_slice(&mut sum, &addend);
            sum
        })
    }

    fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        let (mut values, mut form) = (Vec::new(), form.to_vec());
        while values.len() + self.baby_steps.len() < self.input_len {
            let (next, block) = parallel::join(
                form.len(),
                || self.giant_step.apply_transposed_unchecked(&form),
                || self.project(&form, self.baby_steps.len()),
            );
            values.extend(block);
            form = next;
        }
        values.extend(self.project(&form, self.input_len - values.len()));
        values
    }
}
