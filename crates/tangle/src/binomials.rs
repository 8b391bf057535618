//! Binomial coefficients in a field of any characteristic.

use linrec_poly::{Integer, Ring};

/// The characteristic p, if it is one of 1, …, `bound` − 1.
pub(crate) fn characteristic_below<R: Ring>(field: &R, bound: usize) -> Option<usize> {
    usize::try_from(field.characteristic()).ok().filter(|p| (1..bound).contains(p))
}

/// binom(top, j) for j < `len`: the series (1 + t)^top, in O(len) operations.
pub(crate) fn binomials<R: Ring>(field: &R, top: &Integer, len: usize) -> Vec<R::Elem> {
    let Some(p) = characteristic_below(field, len) else {
        return by_ratios(field, field.of_integer(top), len);
    };
    // Lucas: (1 + t)^(d + p·e) = (1 + t)^d·(1 + t^p)^e.
    let digit = (top % Integer::from(p) + p) % Integer::from(p);
    let fine = by_ratios(field, field.of_integer(&digit), p);
    let coarse = binomials(field, &((top - digit) / p), len.div_ceil(p));
    coarse.iter().flat_map(|a| fine.iter().map(move |b| field.mul(a, b))).take(len).collect()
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
