//! Moduli above a word, as integers modulo many primes.

use std::sync::Arc;

use dashu_int::ops::BitTest;
use linrec_ff::lanes::Simd;
use linrec_ff::{BigResidueRing, Natural, Ring};

use super::interface::{Embedding, limb_weights, product_basis};
use crate::integer::{from_u64_words, limbs, u64_words};
use crate::ntt::{Basis, Digits, Factor, Transform, combine_rows};

pub(crate) fn of_big_residues(
    ring: &BigResidueRing,
    len: usize,
) -> Option<Arc<dyn Embedding<Natural>>> {
    let bits = ring.modulus().bit_len();
    let basis = product_basis(bits as f64, len)?;
    let mut weight_columns = vec![vec![0; basis.primes().len() + 1]; bits.div_ceil(64)];
    for (i, weight) in basis.weights(ring).iter().enumerate() {
        weight_columns
            .iter_mut()
            .zip(u64_words(weight))
            .for_each(|(column, word)| column[i] = word);
    }
    Some(Arc::new(BigResidues {
        ring: ring.clone(),
        transform: Transform::over(Simd::default(), basis, len),
        basis,
        limb_weights: limb_weights(basis, bits.div_ceil(32)),
        weight_columns,
    }))
}

#[derive(Debug)]
struct BigResidues {
    ring: BigResidueRing,
    transform: Transform,
    basis: &'static Basis,
    limb_weights: Vec<Factor<u32>>,
    /// Column j has word j of the weight of each digit.
    weight_columns: Vec<Vec<u64>>,
}

impl Embedding<Natural> for BigResidues {
    fn transform(&self) -> &Transform {
        &self.transform
    }

    fn encode(&self, coefficients: &[Natural], rows: &mut [u32], stride: usize) {
        let width = coefficients.len().next_multiple_of(16);
        let count = self.limb_weights.len() / self.basis.primes().len();
        let mut limb_rows = vec![0; count * width];
        for (i, coefficient) in coefficients.iter().enumerate() {
            let column = limb_rows[i..].iter_mut().step_by(width);
            column.zip(limbs(coefficient.as_words())).for_each(|(to, limb)| *to = limb);
        }
        let primes = self.basis.primes().iter().zip(self.limb_weights.chunks(count));
        for ((prime, weights), row) in primes.zip(rows.chunks_mut(stride)) {
            combine_rows(
                self.transform.simd(),
                prime.get(),
                &limb_rows,
                width,
                weights,
                &mut row[..width],
            );
        }
    }

    fn decode(&self, Digits { rows, stride, len }: Digits<'_>, out: &mut Vec<Natural>) {
        let mut digits = vec![0; rows.len() / stride];
        let mut words = vec![0; self.weight_columns.len() + 1];
        for i in 0..len {
            digits
                .iter_mut()
                .zip(rows[i..].iter().step_by(stride))
                .for_each(|(to, &from)| *to = from);
            // At most 65 products of 94 bits meet in a column.
            let mut carry = 0_u128;
            for (word, column) in words.iter_mut().zip(&self.weight_columns) {
                let products = column
                    .iter()
                    .zip(&digits)
                    .map(|(&w, &digit)| u128::from(w) * u128::from(digit));
                carry += products.sum::<u128>();
                (*word, carry) = (carry as u64, carry >> 64);
            }
            words[self.weight_columns.len()] = carry as u64;
            out.push(self.ring.normalize(from_u64_words(&words)));
        }
    }
}
