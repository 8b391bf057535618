use super::*;

/// The terms of the rule with this `signature`, from `initial` on.
fn terms([c1, c2]: [i64; 2], initial: [i64; 2], count: usize) -> Vec<Integer> {
    let mut terms = Vec::from(initial.map(Integer::from));
    (2..count).for_each(|k| terms.push(c1 * &terms[k - 1] + c2 * &terms[k - 2]));
    terms
}

#[test]
fn powers_and_forms_match_iteration() {
    let most = WEIGHT_LIMIT.isqrt() as i64 / 2;
    // The powers of the last two have long runs of ones and of zeros, or do not grow.
    for signature in [
        [1, 1],
        [-7, 5],
        [2, -9],
        [0, 3],
        [most, most],
        [-most, most],
        [most + 1, -most],
        [3, -2],
        [1, -1],
    ] {
        let q = [1, -signature[0], -signature[1]].map(Integer::from);
        let count = if signature[0].abs() < 9 { 8000 } else { 400 };
        let starts = [[1, 0], [0, 1], [-3, 8], [7, 0], [most / 2, -1]];
        let sequences = starts.map(|initial| terms(signature, initial, count + 2));
        for exponent in (0..70).chain((70..count / 2).step_by(count / 90)) {
            let mut power = PairPower::towards(&q, exponent as u64).unwrap();
            let reached = power.exponent as usize;
            assert_eq!(exponent >> (exponent.bit_len() - reached.bit_len()), reached);
            assert!(
                reached == exponent || power.coeffs.iter().any(|c| c.len > MOST_CLIMBING_WORDS)
            );
            assert_eq!(power.unpack(), [0, 1].map(|k| sequences[k][reached].clone()));
            for (terms, shift) in sequences.iter().flat_map(|terms| [(terms, 0), (terms, 1)]) {
                match power.form(&terms[..2], shift) {
                    Some(term) => {
                        assert_eq!(term, terms[2 * reached + shift], "{signature:?} {exponent}")
                    }
                    None => assert!(signature[0] == 0 || terms[3].bit_len() > 12, "{signature:?}"),
                }
            }
        }
    }
}

#[test]
fn other_rules_are_refused() {
    for q in
        [&[1, 1][..], &[1, 1, 1, 1], &[2, 1, 1], &[1, 1 << 31, 1], &[1, -(1 << 31), -(1_i64 << 31)]]
    {
        assert!(
            PairPower::towards(&Vec::from_iter(q.iter().map(|&c| c.into())), 100).is_none(),
            "{q:?}"
        );
    }
}
