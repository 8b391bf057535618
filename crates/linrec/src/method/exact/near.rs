//! A near term of an integer sequence, one step after another in machine words.

use smallvec::SmallVec;

/// After more steps than this, most terms have outgrown the words, and more products take longer than a ladder.
const MOST_STEPS: usize = 48;
const MOST_PRODUCTS: usize = 4000;

/// Terms stay below this many bits, and the sizes of the coefficients sum to below the rest of two words.
const TERM_BITS: u32 = 111;
const WEIGHT_BITS: u32 = i128::BITS - 1 - TERM_BITS;

/// Whether [`near_term`] is worth trying.
pub(crate) fn is_near(order: usize, index: usize) -> bool {
    index < order + MOST_STEPS && index.saturating_mul(order) <= MOST_PRODUCTS
}

/// The term at `index` for the monic polynomial that has `lower` coefficients. `None` if one of the numbers
/// is missing, or the terms outgrow two words.
pub(crate) fn near_term(
    lower: &mut dyn Iterator<Item = Option<i64>>,
    initial: &mut dyn Iterator<Item = Option<i64>>,
    index: usize,
) -> Option<i128> {
    let (mut weights, mut terms) = (SmallVec::<[i64; 16]>::new(), SmallVec::<[i128; 64]>::new());
    for (weight, term) in lower.zip(initial) {
        weights.push(weight?);
        terms.push(term?.into());
    }
    let size =
        weights.iter().try_fold(0_u64, |sum, weight| sum.checked_add(weight.unsigned_abs()))?;
    (size < 1 << WEIGHT_BITS).then_some(())?;
    for start in 0..(index + 1).saturating_sub(weights.len()) {
        let sum: i128 =
            weights.iter().zip(&terms[start..]).map(|(&w, term)| i128::from(w) * term).sum();
        terms.push((sum.unsigned_abs() < 1 << TERM_BITS).then_some(-sum)?);
    }
    Some(terms[index])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_goes_on_exactly_until_the_terms_outgrow_their_bits() {
        let term = |ratio: i64, first: i64, index| {
            near_term(&mut [Some(-ratio)].into_iter(), &mut [Some(first)].into_iter(), index)
        };
        assert_eq!(term(-2, 1, 109), Some(-1 << 109));
        assert_eq!(term(2, 1, 111), None);
        assert_eq!(term(65_535, i64::MIN, 3), Some(i128::from(i64::MIN) * 65_535_i128.pow(3)));
        assert_eq!(term(65_535, i64::MIN, 4), None);
        assert_eq!(term(65_536, 1, 1), None);
    }
}
