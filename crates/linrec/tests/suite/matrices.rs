//! Powers of matrices and their sequences, against plain squaring.

use std::ops::ControlFlow;

use linrec::Selector::{Place, Vector};
use linrec::ff::{ChaCha8Rng, Rng};
use linrec::*;
use proptest::prelude::*;

use crate::support::{config, elems, modulo, rng, word_ring};

type Rows<R> = Vec<Vec<<R as Ring>::Elem>>;

fn apply<R: Ring>(ring: &R, rows: &Rows<R>, vector: &[R::Elem]) -> Vec<R::Elem> {
    rows.iter().map(|row| ring.dot(row, vector)).collect()
}

fn product<R: Ring>(ring: &R, a: &Rows<R>, b: &Rows<R>) -> Rows<R> {
    let columns = (0..b.len()).map(|j| b.iter().map(|row| row[j].clone()).collect()).collect();
    a.iter().map(|row| apply(ring, &columns, row)).collect()
}

fn identity<R: Ring>(ring: &R, size: usize) -> Rows<R> {
    (0..size).map(|i| (0..size).map(|j| ring.of_u64((i == j).into())).collect()).collect()
}

fn squaring<R: Ring>(ring: &R, rows: &Rows<R>, index: u64) -> Rows<R> {
    (0..u64::BITS - index.leading_zeros()).rev().fold(identity(ring, rows.len()), |power, bit| {
        let square = product(ring, &power, &power);
        if index >> bit & 1 == 1 { product(ring, &square, rows) } else { square }
    })
}

fn matrix<R: Ring>(ring: &R, rows: &Rows<R>) -> Matrix<R> {
    Matrix::from_elems(ring, rows.len(), rows.concat()).unwrap()
}

fn rows_of<R: Ring>(matrix: &Matrix<R>) -> Rows<R> {
    matrix.rows().map(|row| row.into_owned()).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Dense,
    Sparse,
    /// Jordan blocks for 0, 1 and 2, so neither cyclic nor invertible as a rule.
    Jordan,
    Nilpotent,
    /// Copies of one block.
    Repeated,
    /// Multiples of 2, 5 and 10, which are zero divisors in some rings.
    Divisible,
    /// Triangular with ±1 on the diagonal, and so invertible in every ring.
    Invertible,
}

fn kind() -> impl Strategy<Value = Kind> {
    use Kind::*;
    prop::sample::select(vec![Dense, Sparse, Jordan, Nilpotent, Repeated, Divisible, Invertible])
}

fn random_rows<R: Ring>(ring: &R, kind: Kind, size: usize, rng: &mut ChaCha8Rng) -> Rows<R> {
    let mut rows = vec![vec![ring.zero(); size]; size];
    let block: Rows<R> = (0..3).map(|_| elems(ring, 3, rng)).collect();
    for (i, j) in (0..size).flat_map(|i| (0..size).map(move |j| (i, j))) {
        let (any, die) = (ring.random(rng), rng.next_u32() as usize);
        rows[i][j] = match kind {
            Kind::Dense => any,
            Kind::Sparse if die % size < 2 => any,
            Kind::Jordan if i == j => ring.of_u64((3 * i / size) as u64),
            Kind::Jordan | Kind::Nilpotent if j == i + 1 => ring.of_u64((die % 3).min(1) as u64),
            Kind::Repeated if i / 3 == j / 3 => block[i % 3][j % 3].clone(),
            Kind::Divisible => ring.mul(&any, &ring.of_u64([2, 4, 5, 10, 16][die % 5])),
            Kind::Invertible if i == j => ring.of_integer(&[1, -1][die % 2].into()),
            Kind::Invertible if i < j && die % 3 == 0 => any,
            _ => continue,
        };
    }
    // Similarities hide the structure.
    for _ in 0..if kind == Kind::Sparse { 0 } else { 2 * size } {
        let [i, j] = [(); 2].map(|()| rng.next_u32() as usize % size);
        if i != j {
            let other = rows[j].clone();
            ring.add_slice(&mut rows[i], &other);
            rows.iter_mut().for_each(|row| row[j] = ring.sub(&row[j], &row[i]));
        }
    }
    rows
}

/// Every question at `index` and at its negative.
fn check<R: CoefficientRing>(ring: &R, rows: &Rows<R>, is_invertible: bool, index: u64, seed: u64) {
    let (size, matrix, rng) = (rows.len(), matrix(ring, rows), &mut rng(seed));
    let solver = MatrixSolver::with_options(&matrix, Options::default().with_seed(seed));
    let (weights, vector) = (elems(ring, size, rng), elems(ring, size, rng));
    let (i, j) = (seed as usize % size, (seed >> 8) as usize % size);
    let (sequence, entry) = (
        solver.sequence(Vector(&weights), Vector(&vector)).unwrap(),
        solver.sequence(Place(i), Place(j)).unwrap(),
    );
    assert!(sequence.order() <= size);
    for rule in [None, Some(&vector[..])].map(|vector| solver.recurrence(vector).unwrap()) {
        let terms = sequence.terms().take(rule.order() + size).collect();
        assert_eq!(Sequence::new(rule, terms).unwrap().holds_only_from(), None);
    }
    let agree = |index: Integer, power: &Rows<R>| {
        let column = apply(ring, power, &vector);
        assert_eq!(sequence.term(index.clone()).unwrap(), ring.dot(&weights, &column));
        assert_eq!(entry.term(index.clone()).unwrap(), power[i][j]);
        assert_eq!(solver.power_times(index, &vector).unwrap(), column);
    };
    let power = squaring(ring, rows, index);
    assert_eq!(rows_of(&solver.power(Integer::from(index)).unwrap()), power);
    agree(index.into(), &power);
    let start =
        linrec::hooks::sequence_start(&solver, Vector(&weights), Vector(&vector), 5).unwrap();
    assert!(start.terms().take(5).eq(sequence.terms().take(5)));
    match solver.power(-Integer::from(index)) {
        Ok(inverse) => {
            assert_eq!(product(ring, &rows_of(&inverse), &power), identity(ring, size));
            agree(-Integer::from(index), &rows_of(&inverse));
        }
        Err(error) => {
            assert!(!is_invertible);
            assert_eq!(error, MatrixError::NotInvertible.into());
            assert_eq!(solver.power_times(-Integer::from(index), &vector), Err(error));
        }
    }
}

fn check_kind<R: CoefficientRing>(ring: &R, kind: Kind, size: usize, index: u64, seed: u64) {
    let rows = random_rows(ring, kind, size, &mut rng(seed));
    check(ring, &rows, kind == Kind::Invertible, index, seed);
}

fn index() -> impl Strategy<Value = u64> {
    (any::<u64>(), 0..64_u32).prop_map(|(bits, shift)| bits >> shift)
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn powers_modulo_words(ring in word_ring(), kind in kind(), size in 1..20_usize, index in index(), seed: u64) {
        check_kind(&ring, kind, size, index, seed);
    }

    #[test]
    fn powers_modulo_tiny_numbers(modulus in 2..37_u64, kind in kind(), size in 1..12_usize, index in index(), seed: u64) {
        check_kind(&modulo(modulus), kind, size, index, seed);
    }
}

proptest! {
    #![proptest_config(config(25))]

    #[test]
    fn powers_in_other_finite_rings(kind in kind(), size in 1..6_usize, index in index(), seed: u64) {
        let gf9 = ExtensionField::new(&Poly::from_coeffs(&PrimeField::new(3)?, [1, 0, 1])?)?;
        check_kind(&gf9, kind, size, index, seed);
        check_kind(&Gf2, kind, 4 * size, index >> 40, seed);
        check_kind(&BigResidueRing::new(Integer::from(10).pow(30))?, kind, size, index, seed);
        // A composite modulus whose zero divisors are rare, but do turn up.
        check_kind(&modulo(53 * 59), kind, 3 * size, index, seed);
    }

    #[test]
    fn exact_powers(kind in kind(), size in 1..6_usize, index in 0..12_u64, is_far: bool, seed: u64) {
        check_kind(&Integers, kind, size, if is_far { 40 * index } else { index }, seed);
        let mut rows = random_rows(&Rationals, kind, size, &mut rng(seed));
        rows[0].iter_mut().for_each(|entry| *entry /= Rational::from(Integer::from(6)));
        check(&Rationals, &rows, kind == Kind::Invertible, if is_far { 4 * index } else { index }, seed);
    }
}

#[test]
fn elimination_that_meets_zero_divisors_gives_way() {
    let ring = modulo(53 * 59);
    let mut rows = random_rows(&ring, Kind::Dense, 12, &mut rng(1));
    rows.iter_mut().for_each(|row| ring.scale_slice(row, &53));
    check(&ring, &rows, false, u64::MAX, 1);
}

#[test]
fn larger_exact_matrices_have_every_answer() {
    for (kind, index) in [(Kind::Dense, 1), (Kind::Dense, 3), (Kind::Jordan, 9), (Kind::Sparse, 2)]
    {
        check_kind(&Integers, kind, 17, index, 5);
    }
    let rows = random_rows(&Rationals, Kind::Dense, 9, &mut rng(2));
    check(&Rationals, &rows, true, 3, 2);
}

#[test]
fn far_exact_powers_are_right_by_every_route() {
    let field = modulo((1 << 61) - 1);
    let image = |rows: &Rows<Rationals>| rows.iter().map(|row| field.elems(row).unwrap()).collect();
    for (kind, size, index) in [
        (Kind::Dense, 4, 3000),
        (Kind::Jordan, 9, 5000),
        (Kind::Dense, 24, 45),
        (Kind::Dense, 14, 1500),
        (Kind::Sparse, 20, 2000),
        (Kind::Repeated, 20, 2500),
        (Kind::Nilpotent, 20, 900),
        (Kind::Invertible, 15, 4000),
    ] {
        let mut rows = random_rows(&Rationals, kind, size, &mut rng(index));
        for (divisor, index) in [(1, index), (6, index / 8)] {
            rows[0].iter_mut().for_each(|entry| *entry /= Integer::from(divisor));
            let expected = squaring(&field, &image(&rows), index);
            assert_eq!(image(&rows_of(&matrix(&Rationals, &rows).power(index).unwrap())), expected);
        }
    }
}

/// One step round a cycle, on which the vertices below `weak` have the weight 0.
fn cycle(ring: &ResidueRing, size: usize, weak: usize) -> Matrix<ResidueRing> {
    let edges = (weak..size).map(|from| (from, (from + 1) % size, 1));
    Matrix::from_entries(ring, size, edges).unwrap()
}

#[test]
fn a_long_sparse_walk_is_not_cut_short_by_its_zeros() {
    for ring in [2, 12, 998_244_353].map(modulo) {
        let (size, far) = (300, 10_i64.pow(18));
        let walks = cycle(&ring, size, 0).entry_sequence(0, size - 1).unwrap();
        assert_eq!(walks.order(), size);
        assert_eq!([walks.term(-1), walks.term(far)], [Ok(1), Ok(0)]);
        let mut vector = elems(&ring, size, &mut rng(3));
        let moved = cycle(&ring, size, 0).power_times(far, &vector).unwrap();
        vector.rotate_left(far as usize % size);
        assert_eq!(moved, vector);
    }
}

#[test]
fn a_sparse_matrix_is_tested_for_an_inverse() {
    let (ring, size) = (modulo(1_000_000_007), 200);
    let mut vector = elems(&ring, size, &mut rng(4));
    let moved = cycle(&ring, size, 0).power_times(-3, &vector).unwrap();
    vector.rotate_right(3);
    assert_eq!(moved, vector);
    let refusal = cycle(&ring, size, 1).power_times(-3, &vec![0; size]);
    assert_eq!(refusal, Err(MatrixError::NotInvertible.into()));
}

#[test]
fn a_large_graph_with_few_eigenvalues_takes_few_steps() {
    let edges = (0..4096).flat_map(|from| (0..12).map(move |bit| (from, from ^ 1 << bit, 1)));
    let cube = Matrix::from_entries(&modulo(1 << 40), 4096, edges).unwrap();
    let short = Options::default().with_progress(|progress| match progress.total {
        ..=256 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    });
    let across = MatrixSolver::with_options(&cube, short).sequence(Place(0), Place(4095)).unwrap();
    assert_eq!(across.term(12), Ok(479_001_600));
}

#[test]
fn exact_powers_cost_what_their_answers_do() {
    let (far, half) = (Integer::from(10).pow(30), Rational::new(1.into(), 2.into()));
    let shear = |corner: Rational| {
        let [zero, one] = [Rationals.zero(), Rationals.one()];
        Matrix::from_rows(&Rationals, [[one.clone(), corner], [zero, one]]).unwrap()
    };
    assert_eq!(shear(half.clone()).power(-far.clone()), Ok(shear(half * -far.clone())));

    let mixed = Matrix::from_rows(&Integers, [[1, 0], [0, 2]]).unwrap();
    let fixed = Integers.elems([7, 0]).unwrap();
    assert_eq!(mixed.power_times(far.clone(), &fixed), Ok(fixed));
    assert!(matches!(mixed.power(far.clone()), Err(Error::AnswerTooLarge { .. })));
    let ones = Matrix::from_rows(&Integers, vec![[1; 120]; 120]).unwrap();
    assert!(matches!(ones.power(far), Err(Error::AnswerTooLarge { .. })));
    let frugal = MatrixSolver::with_options(&mixed, Options::default().with_memory_limit(1 << 20));
    assert!(matches!(frugal.power(100_000_000), Err(Error::NotEnoughMemory { .. })));
}

#[test]
fn a_ring_with_no_division_has_powers_too() {
    let ring = Numeric::<i128>::ring(0);
    let fibonacci = Matrix::from_rows(&ring, [[1, 1], [1, 0]]).unwrap();
    assert_eq!(rows_of(&fibonacci.power(10).unwrap()), [[89, 55], [55, 34]]);
    assert_eq!(rows_of(&fibonacci.power(-2).unwrap()), [[1, -1], [-1, 2]]);
    assert_eq!(fibonacci.entry_sequence(0, 1).unwrap().term(20), Ok(6765));
}

#[test]
fn wrong_shapes_are_refused() {
    let ring = modulo(7);
    let refusal = |matrix: Result<Matrix<ResidueRing>, Error>| match matrix {
        Err(Error::Matrix(error)) => error,
        other => panic!("{other:?}"),
    };
    let ragged = Matrix::from_rows(&ring, [vec![1, 2], vec![3]]);
    assert_eq!(refusal(ragged), MatrixError::NotSquare { size: 2, found: 1 });
    assert_eq!(refusal(Matrix::from_elems(&ring, 0, Vec::new())), MatrixError::Empty);
    assert_eq!(refusal(Matrix::from_entries(&ring, usize::MAX, [])), MatrixError::TooLarge);
    let outside = Matrix::from_entries(&ring, 2, [(0, 2, 1)]);
    assert_eq!(refusal(outside), MatrixError::OutOfRange { size: 2, index: 2 });

    let twice = Matrix::from_entries(&ring, 2, [(0, 1, 5), (1, 1, 7), (0, 1, 4)]).unwrap();
    assert_eq!(Ok(&twice), Matrix::from_rows(&ring, [[0, 2], [0, 0]]).as_ref());
    let short = MatrixError::WrongLength { expected: 2, found: 1 };
    assert_eq!(twice.power_times(1, &[1]), Err(short.into()));
    let huge = Matrix::from_entries(&ring, 1_000_000, [(0, 0, 1)]).unwrap();
    let frugal = MatrixSolver::with_options(&huge, Options::default().with_memory_limit(1 << 30));
    assert!(matches!(frugal.power(2), Err(Error::NotEnoughMemory { .. })));
}

#[test]
fn large_matrices_of_long_residues_agree_with_plain_squaring() {
    let ring = BigResidueRing::new(Integer::from(10).pow(70) + 1).unwrap();
    let rows: Rows<BigResidueRing> = (0..48).map(|seed| elems(&ring, 48, &mut rng(seed))).collect();
    let power = MatrixSolver::new(&matrix(&ring, &rows)).power(5).unwrap();
    assert_eq!(rows_of(&power), squaring(&ring, &rows, 5));
}
