//! Stability, limits and infinite sums, on sequences and matrices whose roots are known.

use linrec::text::Reader;
use linrec::{
    Decimal, Divergence, Error, Factor, Integer, Matrix, MatrixSolver, Options, Poly, Ratio,
    Rational, Rationals, Recurrence, ResidueRing, Ring, Sequence, Stability,
};
use proptest::prelude::*;

use crate::support::{config, iterate};

fn fraction(top: i32, bottom: i32) -> Rational {
    Rational::new(top.into(), bottom.into())
}

fn formula(text: &str) -> Sequence<Rationals> {
    Reader::new(&Rationals).formula(text).unwrap()
}

fn why<T: std::fmt::Debug>(outcome: Result<T, Error>) -> Divergence {
    match outcome {
        Err(Error::NoLimit { why, .. }) => why,
        other => panic!("{other:?}"),
    }
}

fn is_near(a: &Rational, b: &Rational) -> bool {
    (a - b).pow(2) < fraction(1, 10).pow(16)
}

/// A real root or a complex pair, with its size, which is 1 or very near it one time in three.
fn root() -> impl Strategy<Value = (Poly<Rationals>, Rational)> {
    let tiny = || fraction(1, 10).pow(50);
    let size = prop_oneof![
        6 => (1..21).prop_map(|k| fraction(k, 19)),
        1 => Just(fraction(1, 1) - tiny()),
        1 => Just(fraction(1, 1) + tiny()),
        1 => Just(fraction(1, 1)),
    ];
    (size, -5..=5_i32).prop_map(|(size, cosine)| {
        let coeffs = match cosine {
            -5 | 5 => vec![&size * fraction(cosine, 5), Rationals.one()],
            _ => vec![size.pow(2), &size * fraction(2 * cosine, 5), Rationals.one()],
        };
        (Poly::new(&Rationals, coeffs), size)
    })
}

/// A matrix whose rows add up to 1.
fn chain() -> impl Strategy<Value = Matrix<Rationals>> {
    let weight = || prop_oneof![2 => Just(0), 1 => 1..4_i32];
    let rows = (1..6_usize)
        .prop_flat_map(move |n| prop::collection::vec(prop::collection::vec(weight(), n), n));
    rows.prop_map(|rows| {
        let rows = rows.into_iter().enumerate().map(|(place, mut row)| {
            row[place] += i32::from(row.iter().all(|&weight| weight == 0));
            Vec::from_iter(row.iter().map(|&weight| fraction(weight, row.iter().sum())))
        });
        Matrix::from_rows(&Rationals, rows).unwrap()
    })
}

fn entries(matrix: &Matrix<Rationals>) -> Vec<Rational> {
    matrix.rows().collect::<Vec<_>>().concat()
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn stability_follows_the_roots(roots in prop::collection::vec(root(), 1..7)) {
        let one = Rationals.one();
        let is_repeated = |poly| roots.iter().filter(|(other, _)| other == poly).count() > 1;
        let expected = if roots.iter().any(|(poly, size)| *size > one || (*size == one && is_repeated(poly))) {
            Stability::Unstable
        } else if roots.iter().any(|(_, size)| *size == one) {
            Stability::Marginal
        } else {
            Stability::Stable
        };
        let factors = roots.iter().map(|(poly, _)| Factor::from(poly.clone())).collect();
        let rule = Recurrence::from_factors(&Rationals, factors).unwrap();
        prop_assert_eq!(rule.stability(&Options::default()), Ok(expected));
    }

    #[test]
    fn limits_and_sums_are_near_late_terms(
        signature in prop::collection::vec(-2..3_i32, 1..4),
        initial in prop::collection::vec(-9..9_i32, 3..6),
    ) {
        let signature = signature.iter().map(|&c| fraction(c, 9));
        let terms = Sequence::from_signature(&Rationals, signature, initial).unwrap();
        let (options, early) = (Options::default(), iterate(&terms, 150));
        let sums = terms.infinite_sums(&options).unwrap();
        prop_assert!(is_near(&sums.term(2).unwrap(), &early[2..].iter().sum()));
        prop_assert_eq!(terms.partial_sums().unwrap().limit(&options), sums.term(0));
    }

    #[test]
    fn steady_states_are_near_late_powers(matrix in chain()) {
        let (solver, [late, next]) = (MatrixSolver::new(&matrix), [900, 901].map(|k| entries(&matrix.power(k).unwrap())));
        let vector = Vec::from_iter((0..matrix.size()).map(|k| fraction(k as i32, 3)));
        match solver.limit() {
            Ok(limit) => {
                prop_assert!(entries(&limit).iter().zip(&late).all(|(a, b)| is_near(a, b)));
                prop_assert_eq!(solver.limit_times(&vector), limit.power_times(1, &vector));
            }
            refusal => {
                prop_assert!(matches!(why(refusal), Divergence::Periodic(_)));
                prop_assert!(!late.iter().zip(&next).all(|(a, b)| is_near(a, b)));
            }
        }
    }

    #[test]
    fn digits_of_powers_are_the_exact_entries_rounded(
        values in prop::collection::vec((-3..4_i32, 1..4_i32), 9),
        index in -90..200_i32,
    ) {
        let values = values.into_iter().map(|(top, bottom)| fraction(top, bottom)).collect();
        let matrix = Matrix::from_elems(&Rationals, 3, values).unwrap();
        let rounded = |all: Vec<Rational>| all.iter().map(|entry| Decimal::of_fraction(entry, 12).unwrap()).collect();
        let (solver, vector) = (MatrixSolver::new(&matrix), Rationals.elems([1, -2, 0]).unwrap());
        prop_assert_eq!(solver.power_digits(index, None, 12), matrix.power(index).map(|power| rounded(entries(&power))));
        prop_assert_eq!(solver.power_digits(index, Some(&vector), 12), matrix.power_times(index, &vector).map(rounded));
    }

    #[test]
    fn irreducible_factors_multiply_back(coeffs in prop::collection::vec(0..7_u64, 1..12), prime in prop::sample::select(&[2_u64, 3, 101][..])) {
        let (field, options) = (ResidueRing::new(prime).unwrap(), Options::default());
        let rule = Recurrence::from_signature(&field, coeffs).unwrap();
        let factors = rule.irreducible_factors(&options).unwrap().unwrap();
        prop_assert_eq!(Factor::product(&field, &factors).unwrap(), rule.characteristic());
        for Factor { base, .. } in factors {
            prop_assert!(linrec::ExtensionField::new(&base).is_ok());
        }
    }
}

#[test]
fn a_missing_limit_has_its_reason() {
    let options = &Options::default();
    assert_eq!(why(formula("n").limit(options)), Divergence::Unbounded);
    assert_eq!(why(formula("(1 + 1/10^70)^n").limit(options)), Divergence::Unbounded);
    assert_eq!(
        why(formula("(n mod 3) + (-1)^n + 1/2^n").limit(options)),
        Divergence::Periodic(6_u8.into())
    );
    let rotation = formula("a(n) = 6/5*a(n-1) - a(n-2), a(0) = 1, a(1) = 3");
    assert_eq!(why(rotation.limit(options)), Divergence::Oscillating);
    assert_eq!(
        why(formula("3 + 1/2^n").infinite_sums(options)),
        Divergence::TermsTendTo(fraction(3, 1))
    );
    // Its root 2 is absent.
    assert_eq!(
        formula("a(n) = 3a(n-1) - 2a(n-2), a(0) = a(1) = 5").limit(options),
        Ok(fraction(5, 1))
    );

    for rows in [[[1, 1], [0, 1]], [[-1, 1], [0, -1]], [[2, 0], [0, 1]]] {
        let matrix = Matrix::from_rows(&Rationals, rows).unwrap();
        assert_eq!(why(MatrixSolver::new(&matrix).limit()), Divergence::Unbounded);
    }
    let swap = Matrix::from_rows(&Rationals, [[0, 1], [1, 0]]).unwrap();
    let even = vec![fraction(1, 2); 2];
    assert_eq!(MatrixSolver::new(&swap).limit_times(&even), Ok(even));
}

#[test]
fn a_ratio_needs_one_leading_root() {
    let ratio = |text| formula(text).ratio_limit(12, &Options::default());
    for (text, root) in [("n*(-3)^n + 3^n", -3), ("floor(n/3)", 1), ("2^n + (2 - 1/10^60)^n*n", 2)]
    {
        assert_eq!(ratio(text), Ok(Ratio::Exact(Integer::from(root).into())), "{text}");
    }
    let golden = ratio("Fibonacci(n)*(n + (-1)^n)");
    assert!(matches!(golden, Ok(Ratio::Rounded(digits)) if digits.to_string() == "1.61803398875"));
    for text in ["3^n + (-3)^n", "Fibonacci(n)*(2 + (-1)^n)", "2^n*(3 + cos(pi*n/3))", "n mod 2"] {
        assert_eq!(why(ratio(text)), Divergence::TiedRoots, "{text}");
    }
    assert_eq!(why(ratio("0^n")), Divergence::Vanishing);
}
