//! Binomial coefficients in a field of any characteristic.

use std::ops::Range;

use linrec_kernel::parallel;
use linrec_poly::{CoefficientRing, Integer, Multiplier, Poly, Ring};

use crate::thresholds::LONGEST_FALLING_LEAF;

/// The characteristic p, if it is one of 1, …, `bound` − 1.
pub(crate) fn characteristic_below<R: Ring>(field: &R, bound: usize) -> Option<usize> {
    usize::try_from(field.characteristic()).ok().filter(|p| (1..bound).contains(p))
}

/// binom(top, j) for j < `len`: the series (1 + t)^top, in O(len) operations.
pub(crate) fn binomials<R: Ring>(field: &R, top: &Integer, len: usize) -> Vec<R::Elem> {
    let Some(p) = characteristic_below(field, len) else {
        return by_ratios(field, field.of_integer(top), len);
    };
    // Lucas: (1 + t)^top is the product of the (1 + t^(pⁱ))^dᵢ over the digits dᵢ of top in base p.
    let mut rest = top.clone();
    let mut next_factor = |len| {
        let digit = (&rest % Integer::from(p) + p) % Integer::from(p);
        rest = (&rest - &digit) / p;
        by_ratios(field, field.of_integer(&digit), p.min(len))
    };
    let mut values = next_factor(len);
    while values.len() < len {
        let block = values.len();
        for weight in &next_factor(len.div_ceil(block))[1..] {
            let start = values.len();
            values.extend_from_within(..block.min(len - start));
            field.scale_slice(&mut values[start..], weight);
        }
    }
    values
}

/// binom(h + j, j) for j < `len`, which is binom(−h − 1, j) up to sign.
pub(crate) fn diagonal_binomials<R: Ring>(field: &R, h: usize, len: usize) -> Vec<R::Elem> {
    let mut values = binomials(field, &(-Integer::from(h) - 1), len);
    values.iter_mut().skip(1).step_by(2).for_each(|value| *value = field.neg(value));
    values
}

/// Each is (top − j + 1)/j times the one before. The characteristic is 0 or at least `len`.
fn by_ratios<R: Ring>(field: &R, top: R::Elem, len: usize) -> Vec<R::Elem> {
    let counts: Vec<_> = (1..len as u64).map(|j| field.of_u64(j)).collect();
    let mut ratios = vec![field.add(&top, &field.one()); counts.len()];
    field.sub_slice(&mut ratios, &counts);
    let reciprocals = field.batch_inv(&counts).expect("counts below the characteristic are units");
    field.mul_slice(&mut ratios, &reciprocals);
    let mut values = vec![field.one(); len];
    for (j, ratio) in ratios.iter().enumerate() {
        values[j + 1] = field.mul(&values[j], ratio);
    }
    values
}

/// For each list of m weights cⱼ, the m coefficients of Σ cⱼ·binom(x, j), in O(M(m) log m). The
/// characteristic is 0 or at least m.
pub(crate) fn in_powers<R: CoefficientRing>(
    field: &R,
    mut lists: Vec<Vec<R::Elem>>,
) -> Vec<Vec<R::Elem>> {
    let len = lists.first().map_or(0, Vec::len);
    let mut factorials = vec![field.one(); len];
    for j in 2..len {
        factorials[j] = field.mul(&factorials[j - 1], &field.of_u64(j as u64));
    }
    let reciprocals = field.batch_inv(&factorials).expect("these factorials are units");
    lists.iter_mut().for_each(|list| field.mul_slice(list, &reciprocals));
    let mut sums = falling_sums(field, &lists, 0..len);
    sums.pop();
    sums
}

/// With Fⱼ = (x − a)·…·(x − j + 1) for the `places` a ≤ j < b: Σ cⱼ·Fⱼ for each list, and last F_b.
fn falling_sums<R: CoefficientRing>(
    field: &R,
    lists: &[Vec<R::Elem>],
    places: Range<usize>,
) -> Vec<Vec<R::Elem>> {
    let len = places.len();
    if len <= LONGEST_FALLING_LEAF {
        let (mut rows, mut product) = (Vec::new(), Poly::one(field).into_padded(len + 1));
        for j in places.clone() {
            rows.extend_from_slice(&product[..len]);
            product.rotate_right(1);
            let root = field.of_u64(j as u64);
            field.add_scaled(&mut product, &rows[rows.len() - len..], &field.neg(&root));
        }
        let sum = |list: &Vec<R::Elem>| {
            let mut sum = vec![field.zero(); len];
            field.add_combination(&mut sum, &rows, &list[places.clone()]);
            sum
        };
        return lists.iter().map(sum).chain([product]).collect();
    }
    let middle = places.start + len / 2;
    let (mut low, high) = parallel::join(
        len * lists.len(),
        || falling_sums(field, lists, places.start..middle),
        || falling_sums(field, lists, middle..places.end),
    );
    let product = low.pop().expect("the product comes last");
    let by_product = Multiplier::new(field, &product, places.end - middle + 1);
    let mut sums = parallel::map(len * lists.len(), &high, |sum| by_product.mul(sum));
    sums.iter_mut().zip(&low).for_each(|(sum, low)| field.add_slice(sum, low));
    sums
}
