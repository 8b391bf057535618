use crate::product::{CoefficientRing, Convolution, Transformed};

/// Longer blocks than this, and than the factor, would only take more memory.
const LONGEST_BLOCK: usize = 1 << 22;

/// A fixed factor with its transform, for many products and transposed products.
///
/// It works on coefficient slices, zeros included, like [`multiply`](crate::multiply), and saves a
/// third of that function's work.
///
/// ```
/// use linrec_poly::{Multiplier, PrimeField};
///
/// let by = Multiplier::new(&PrimeField::new(101)?, &[1, 10], 2);
/// assert_eq!(by.mul(&[2, 3]), [2, 23, 30]);
/// assert_eq!(by.mul_transposed(&[1, 2, 3], 2), [21, 32]);
/// # Ok::<(), linrec_poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Multiplier<R: CoefficientRing> {
    convolution: Convolution<R>,
    transformed: Transformed<R::Elem>,
    len: usize,
}

impl<R: CoefficientRing> Multiplier<R> {
    /// Prepares `factor` for operands of up to `operand_len` coefficients. Longer ones work too,
    /// in blocks of that length.
    #[inline(never)]
    pub fn new(ring: &R, factor: &[R::Elem], operand_len: usize) -> Self {
        let block = operand_len.clamp(1, LONGEST_BLOCK.max(factor.len()));
        Self::with(Convolution::new(ring, factor.len().max(1) + block - 1), factor)
    }

    pub(crate) fn with(convolution: Convolution<R>, factor: &[R::Elem]) -> Self {
        Self {
            transformed: convolution.transform(&convolution.ring().normalized(factor)),
            len: factor.len(),
            convolution,
        }
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &R {
        self.convolution.ring()
    }

    /// The number of coefficients of the factor.
    pub fn factor_len(&self) -> usize {
        self.len
    }

    /// The longest operand that one product takes.
    fn block(&self) -> usize {
        match self.convolution.has_transform() {
            true => self.convolution.capacity() + 1 - self.len.max(1),
            false => usize::MAX,
        }
    }

    /// The product with the factor, or nothing if either is empty.
    pub fn mul(&self, operand: &[R::Elem]) -> Vec<R::Elem> {
        let is_empty = operand.is_empty() || self.len == 0;
        self.mul_low(operand, if is_empty { 0 } else { operand.len() + self.len - 1 })
    }

    /// The first `count` coefficients of the product with the factor, padded with zeros.
    #[inline(never)]
    pub fn mul_low(&self, operand: &[R::Elem], count: usize) -> Vec<R::Elem> {
        let (convolution, block) = (&self.convolution, self.block());
        let mut product = Vec::new();
        for (i, chunk) in operand[..operand.len().min(count)].chunks(block).enumerate() {
            let start = i * block;
            let len = (count - start).min(chunk.len() + self.len.max(1) - 1);
            let piece = convolution.mul(
                &convolution.transform(&self.ring().normalized(chunk)),
                &self.transformed,
                len,
            );
            if start == 0 {
                product = piece;
                product.reserve_exact(count - len);
            } else {
                let overlap = product.len() - start;
                self.ring().add_slice(&mut product[start..], &piece);
                product.extend(piece.into_iter().skip(overlap));
            }
        }
        product.resize(count, self.ring().zero());
        product
    }

    /// The transpose of [`mul`](Self::mul) on `count` coefficients: the sums Σⱼ factorⱼ·valuesᵢ₊ⱼ for
    /// i < `count`, with `values` read as zero past its end.
    #[inline(never)]
    pub fn mul_transposed(&self, values: &[R::Elem], count: usize) -> Vec<R::Elem> {
        let (convolution, block) = (&self.convolution, self.block());
        let mut sums = Vec::new();
        for start in (0..count.min(values.len())).step_by(block) {
            let end = count.min(start.saturating_add(block)) + self.len;
            let form = convolution
                .transform_form(&self.ring().normalized(&values[start..values.len().min(end)]));
            let piece = convolution
                .sum_transposed([form.times(&self.transformed)], block.min(count - start));
            if start == 0 { sums = piece } else { sums.extend(piece) }
        }
        sums.resize(count, self.ring().zero());
        sums
    }
}
