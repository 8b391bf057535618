use linrec_kernel::thresholds::FEWEST_VECTOR_BITS;

/// How products over one ring behave: where they change algorithm, and roughly what they cost. Times
/// are in nanoseconds on the machine that they were tuned on, and only their ratios matter.
#[derive(Clone, Copy, Debug)]
pub struct ProductProfile {
    /// The schoolbook loop takes products whose shorter operand is below this.
    pub(crate) schoolbook_below: usize,
    /// A transform, if the ring has one, takes those whose shorter operand is at least this.
    pub(crate) transform_from: usize,
    pub(crate) element_time: f64,
    pub(crate) dot_time: f64,
    /// The time of a product of two polynomials of n coefficients, over n·log₂ n.
    pub(crate) product_time: f64,
    /// The longest transform modulo the ring's own prime, or 0 if it has none.
    pub(crate) own_transform_len: usize,
}

impl ProductProfile {
    /// A ring of which nothing is known.
    pub(crate) const GENERIC: Self = Self {
        schoolbook_below: 16,
        transform_from: usize::MAX,
        element_time: 20.0,
        dot_time: 20.0,
        product_time: 400.0,
        own_transform_len: 0,
    };
    /// A ring whose own product packs the coefficients, and so takes all lengths.
    pub(crate) const PACKED: Self = Self {
        schoolbook_below: 2,
        element_time: 100.0,
        dot_time: 100.0,
        product_time: 40.0,
        ..Self::GENERIC
    };
    /// A modulus below 2^31.
    pub(crate) const NARROW: Self = Self {
        element_time: 2.0,
        dot_time: 0.13,
        product_time: 1.8,
        ..Self::transformed_from(128)
    };
    /// A prime below 2^30 that has its own roots of unity.
    pub(crate) const TRANSFORM_PRIME: Self =
        Self { schoolbook_below: 40, transform_from: 40, product_time: 0.55, ..Self::NARROW };
    /// A modulus from 2^31 to 2^64.
    pub(crate) const WIDE: Self =
        Self { element_time: 4.0, dot_time: 0.53, product_time: 3.8, ..Self::transformed_from(48) };
    /// Moduli that the Fourier transform takes in one limb, in two, and in more.
    pub(crate) const IN_LIMBS: [Self; 3] = [
        Self { schoolbook_below: 56, transform_from: 56, product_time: 0.5, ..Self::NARROW },
        Self { schoolbook_below: 96, transform_from: 96, product_time: 1.1, ..Self::NARROW },
        Self { schoolbook_below: 40, transform_from: 40, product_time: 2.5, ..Self::WIDE },
    ];
    /// GF(2), where carry-less products hold out for long.
    pub(crate) const BINARY: Self =
        Self { schoolbook_below: 16, transform_from: 1 << 21, product_time: 0.3, ..Self::NARROW };

    /// That of an extension of this `degree`, whose elements are allocated and whose products are
    /// packed into one over this ring.
    pub(crate) fn extended(self, degree: usize) -> Self {
        let by_sums = self.dot_time * (degree as f64).powi(2);
        let element_time = Self::PACKED.element_time + 2.0 * by_sums.min(self.product_time(degree));
        let product_time = 2.0 * degree as f64 * self.product_time + element_time / 6.0;
        Self { element_time, dot_time: element_time / 2.0, product_time, ..Self::PACKED }
    }

    /// A modulus above a word. Once its products are worth vectors, they all go over the integers.
    pub(crate) fn of_big_modulus(bits: usize) -> Self {
        let words = bits as f64 / 64.0;
        let element_time = 60.0 + (1.2 * words).min(300.0) * words;
        // A sum of products of a few words stays on the stack.
        let (shortest, dot_time) = match bits {
            ..=320 => (32, 4.0 + 0.7 * words * words),
            321..=576 => (16, 4.0 + 0.7 * words * words),
            _ => (8, element_time),
        };
        Self {
            schoolbook_below: if 2 * bits < FEWEST_VECTOR_BITS { shortest } else { 2 },
            element_time,
            dot_time,
            product_time: 9.0 * words,
            ..Self::transformed_from(shortest)
        }
    }

    const fn transformed_from(len: usize) -> Self {
        Self { schoolbook_below: len, transform_from: len, ..Self::GENERIC }
    }

    /// The shortest operands that go through a transform, if the ring has one.
    pub fn transform_from(&self) -> usize {
        self.transform_from
    }

    /// Whether the ring is a prime field with roots of unity for a transform of `len` points. Values
    /// then need not return to coefficients between products.
    pub fn has_own_transform(&self, len: usize) -> bool {
        len <= self.own_transform_len
    }

    /// The time of a product and a sum of single elements.
    pub fn element_time(&self) -> f64 {
        self.element_time
    }

    /// The time of one term in a long sum of products.
    pub fn dot_time(&self) -> f64 {
        self.dot_time
    }

    /// The time of a product of two polynomials of `len` coefficients.
    pub fn product_time(&self, len: usize) -> f64 {
        let transforms = self.product_time * len as f64 * (len.max(2) as f64).log2();
        50.0 * self.element_time + transforms.min(self.element_time * (len as f64).powi(2))
    }
}
