//! GF(2^k) by Kronecker's substitution: each coefficient has a *slot* of 2k − 1 bits, in which
//! products of elements can be summed before they are reduced.

use super::bit_poly::BitPoly;
use super::product::add_product;
use super::row::{ORIGIN, Row, add_words, read, row_len, zip_into};
use super::stencil::Stencil;
use crate::simd::CarrylessUnit;
use crate::with_carryless;

/// GF(2)\[t\]/(T).
#[derive(Debug)]
pub struct BinaryField {
    /// How it multiplies words.
    pub unit: CarrylessUnit,
    /// k.
    pub degree: usize,
    /// T.
    pub modulus: BitPoly,
    /// ⌊t^(2k − 1) / T⌋.
    pub reciprocal: BitPoly,
}

impl BinaryField {
    /// The bits of a slot.
    pub fn width(&self) -> usize {
        2 * self.degree - 1
    }

    /// The sum of the products of the first `slots` of a with those of b, not yet reduced.
    pub fn sum_of_products(&self, a: &BitPoly, b: &BitPoly, slots: usize) -> BitPoly {
        let len = self.degree.div_ceil(64);
        let (mut sum, mut factors) = (vec![0; 2 * len], vec![0; 2 * len]);
        for slot in 0..slots {
            let words = [a, b].map(|poly| poly.placed_words(slot * self.width(), self.degree, 0));
            factors
                .iter_mut()
                .zip(words.into_iter().flatten())
                .for_each(|(to, (_, word))| *to = word);
            add_product(self.unit, &mut sum, &factors[..len], &factors[len..]);
        }
        BitPoly::new(sum)
    }

    /// The first `slots` of `poly`, each modulo T.
    pub fn reduced(&self, poly: &BitPoly, slots: usize) -> BitPoly {
        let bits = slots * self.width();
        let mut row = Row::holding(poly, row_len(bits));
        Reducer::new(self, slots, 1).reduce(self.unit, &mut row);
        read(&row, bits)
    }
}

/// Barrett's reduction of all the slots of some rows at once. Only the top k − 1 bits of each slot
/// are multiplied, so the products of neighbours do not meet.
#[derive(Debug)]
pub(crate) struct Reducer {
    /// The top k − 1 bits of each slot.
    mask: Row,
    by_reciprocal: Stencil,
    by_modulus: Stencil,
    tops: Row,
    quotients: Row,
}

impl Reducer {
    /// For `rows` of `slots` each, one after another.
    pub(crate) fn new(field: &BinaryField, slots: usize, rows: usize) -> Self {
        let (degree, width) = (field.degree, field.width());
        let (len, ones) = (row_len(slots * width), BitPoly::new(vec![u64::MAX; degree / 64 + 1]));
        let top = |i| ones.placed_words(0, degree - 1, ORIGIN + i * width + degree);
        let (tops, mut mask) =
            (BitPoly::from_placed_words(64 * len, (0..slots).flat_map(top)), Row::zero(rows * len));
        mask.chunks_mut(len).for_each(|row| add_words(row, tops.words()));
        let bits = 64 * len * (rows - 1) + slots * width;
        let by_reciprocal = Stencil::new(field.unit, &field.reciprocal, degree - 1, bits);
        let by_modulus = Stencil::new(field.unit, &field.modulus, degree, bits);
        let tops = Row::zero(by_reciprocal.reach().max(by_modulus.reach()));
        Self { mask, by_reciprocal, by_modulus, tops, quotients: Row::zero(rows * len) }
    }

    pub(crate) fn reduce(&mut self, unit: CarrylessUnit, rows: &mut [u64]) {
        self.keep_tops(unit, Some(rows));
        self.quotients.fill(0);
        self.by_reciprocal.add_to(unit, &mut self.quotients, &self.tops);
        self.keep_tops(unit, None);
        self.by_modulus.add_to(unit, rows, &self.tops);
    }

    /// Keeps the top bits of each slot of `rows`, or else of the quotients.
    fn keep_tops(&mut self, unit: CarrylessUnit, rows: Option<&[u64]>) {
        let rows = rows.unwrap_or(&self.quotients);
        with_carryless!(unit, |_| zip_into(&mut self.tops, rows, &self.mask, |a, b| a & b));
    }
}
