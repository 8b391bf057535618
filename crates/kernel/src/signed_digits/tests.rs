use super::*;

fn schoolbook(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let mut product = vec![Integer::ZERO; a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(to, y)| *to += x * y);
    }
    product
}

/// Numbers of `bits` whose digits are the largest of each sign, and their neighbours.
fn extremes(len: usize, bits: usize) -> Vec<Integer> {
    let halves = (DIGIT_BITS - 1..bits).step_by(DIGIT_BITS).map(|bit| Integer::ONE << bit);
    let (halves, ones) = (halves.sum::<Integer>(), (Integer::ONE << bits) - Integer::ONE);
    let kinds = [&halves - 1, -&halves, ones.clone(), halves, -ones, Integer::ZERO, 1.into()];
    kinds.into_iter().cycle().take(len).collect()
}

/// However many digits they have.
fn whole(coeffs: &[Integer]) -> Packed {
    let width = width_of(coeffs.iter()).unwrap();
    Packed::zero(coeffs.len(), width).topped(coeffs.iter().rev(), width)
}

#[test]
fn products_are_exact_at_every_width() {
    for bits in
        (1..=MOST_WIDTH).flat_map(|width| [55, 2, 1, 0].map(|less| width * DIGIT_BITS - less))
    {
        let len = MOST_DIGITS / (bits + 2).div_ceil(DIGIT_BITS);
        let (a, b) = (extremes(len, bits), extremes(len.min(9), bits / 2 + 1));
        let Some((x, y)) = Packed::new(&a).zip(Packed::new(&b)) else {
            assert!(bits + 2 > MOST_WIDTH * DIGIT_BITS);
            continue;
        };
        assert_eq!(x.unpack(), a);
        assert_eq!(x.product_at(&y, 0..len + b.len() - 1, false).unpack(), schoolbook(&a, &b));
        let square = schoolbook(&a, &a);
        assert_eq!(x.product_at(&x, 0..2 * len - 1, true).unpack(), square);
    }
}

#[test]
fn the_largest_taps_fit_a_division() {
    for (order, tap_bits, bits) in
        [(1, 56, 56), (5, 56, 926), (7, 1, 114), (40, 3, 56), (30, 56, 2)]
    {
        let tap = Integer::ONE - (Integer::ONE << tap_bits);
        let q = [vec![Integer::ONE], vec![tap; order]].concat();
        let a = vec![(Integer::ONE << bits) - 1; order];
        let found = whole(&a).square_modulo(1, &Taps::new(&q).unwrap());
        let mut expected = [vec![Integer::ZERO], schoolbook(&a, &a)].concat();
        while expected.len() > order {
            let top = expected.pop().unwrap();
            expected.iter_mut().rev().zip(&q[1..]).for_each(|(to, c)| *to -= &top * c);
        }
        assert_eq!(found.unpack(), expected);
    }
}

#[test]
fn the_form_is_a_term_of_the_square() {
    for (order, bits, initial_bits) in
        [(1, 54, 1), (2, 926, 3), (5, 926, 926), (7, 170, 100), (40, 578, 56)]
    {
        let q = [vec![Integer::ONE], extremes(order, 56)].concat();
        let (a, mut terms) = (extremes(order, bits), extremes(order, initial_bits));
        let (packed, taps) = (whole(&a), Taps::new(&q).unwrap());
        let found = [0, 1].map(|shift| packed.form(&taps, &terms, shift).unwrap());
        for n in order..2 * order {
            terms.push((1..=order).map(|lag| -&q[lag] * &terms[n - lag]).sum());
        }
        let square = schoolbook(&a, &a);
        assert_eq!(
            found,
            [0, 1].map(|shift| square
                .iter()
                .zip(&terms[shift..])
                .map(|(c, a)| c * a)
                .sum::<Integer>())
        );
    }
}
