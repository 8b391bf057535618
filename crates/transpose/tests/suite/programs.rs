//! Mechanical transposition, and reversed textbook programs as a second oracle.

use linrec_transpose::poly::ResidueRing;
use linrec_transpose::*;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::support::*;

type Tape<'tape> = Recorder<'tape, ResidueRing>;
type Wires<'tape> = Vec<Wire<'tape>>;

/// sum ← sum + a·b.
fn add_multiple<'t>(tape: &mut Tape<'t>, sum: &mut [Wire<'t>], a: Wire<'t>, b: &[u64]) {
    for (sum, b) in sum.iter_mut().zip(b) {
        let term = tape.scale(a, b);
        *sum = tape.add(*sum, term);
    }
}

fn product<'t>(tape: &mut Tape<'t>, a: &[Wire<'t>], b: &Poly<ResidueRing>) -> Wires<'t> {
    let mut sum = vec![Wire::ZERO; a.len() + b.degree().unwrap_or(0)];
    (0..a.len()).for_each(|i| add_multiple(tape, &mut sum[i..], a[i], b.coeffs()));
    sum
}

/// Long division by a polynomial whose leading coefficient is −1.
fn remainder<'t>(tape: &mut Tape<'t>, a: &[Wire<'t>], p: &Poly<ResidueRing>) -> Wires<'t> {
    let (mut rest, degree) = (a.to_vec(), p.degree().unwrap());
    for top in (degree..a.len()).rev() {
        let leading = rest[top];
        add_multiple(tape, &mut rest[top - degree..top], leading, p.coeffs());
    }
    rest.resize(degree, Wire::ZERO);
    rest
}

/// a(g) by Horner's rule, with `cut` applied after each step.
fn horner<'t>(
    tape: &mut Tape<'t>,
    a: &[Wire<'t>],
    g: &Poly<ResidueRing>,
    cut: impl Fn(&mut Tape<'t>, &[Wire<'t>]) -> Wires<'t>,
) -> Wires<'t> {
    a.iter().rev().fold(cut(tape, &[]), |sum, &c| {
        let mut sum = product(tape, &sum, g);
        sum.push(Wire::ZERO);
        sum[0] = tape.add(sum[0], c);
        cut(tape, &sum)
    })
}

fn resized<'t>(wires: &[Wire<'t>], len: usize) -> Wires<'t> {
    (0..len).map(|i| wires.get(i).copied().unwrap_or(Wire::ZERO)).collect()
}

/// The two directions of `map` have the matrices of the program `body` and of its reversal.
fn compare(
    map: &dyn LinearMap<ResidueRing>,
    body: impl for<'t> FnOnce(&mut Tape<'t>, &[Wire<'t>]) -> Wires<'t>,
) {
    let program = Program::record(map.ring(), map.input_len(), body).unwrap();
    assert_eq!(Matrix::of(&map), Matrix::of(&program));
    assert_eq!(Matrix::of(&map.transposed()), Matrix::of(&program.reversed()));
}

/// An operation, its operands among the earlier wires, and a constant.
type Instruction = (u8, Index, Index, u64);

/// Every wire that no instruction reads is an output, and so are the `extra` ones.
fn random_program(
    ring: &ResidueRing,
    inputs: usize,
    code: &[Instruction],
    extra: &[Index],
) -> Program<ResidueRing> {
    Program::record(ring, inputs, |tape, inputs| {
        let (mut wires, mut read) = (inputs.to_vec(), Vec::new());
        for (operation, a, b, constant) in code {
            let (a, b) = (*a.get(&wires), *b.get(&wires));
            read.extend([a, if *operation < 2 { b } else { a }]);
            wires.push(match operation {
                0 => tape.add(a, b),
                1 => tape.sub(a, b),
                _ => tape.scale(-a, constant),
            });
        }
        let unread = wires.iter().copied().filter(|wire| !read.contains(wire));
        unread.chain(extra.iter().map(|index| -*index.get(&wires))).collect()
    })
    .unwrap()
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn reversal_transposes_at_tellegens_cost(
        ring in ring(),
        inputs in 1..8_usize,
        code in prop::collection::vec((0..3_u8, any::<Index>(), any::<Index>(), any::<u64>()), 0..60),
        extra in prop::collection::vec(any::<Index>(), 0..4),
    ) {
        let program = random_program(&ring, inputs, &code, &extra);
        let reversed = program.reversed();
        let (matrix, transposed) = (Matrix::of(&program).unwrap(), Matrix::of(&reversed).unwrap());
        prop_assert_eq!(matrix.rows(), transposed.columns());
        prop_assert_eq!(Matrix::of(&(&program).transposed()), Ok(transposed));

        let (cost, reversed_cost) = (program.cost(), reversed.cost());
        prop_assert_eq!(cost.scalings, code.iter().filter(|instruction| instruction.0 == 2).count());
        prop_assert_eq!(cost.scalings + cost.additions, code.len());
        prop_assert_eq!(reversed_cost.scalings, cost.scalings);
        prop_assert_eq!(reversed_cost.additions + inputs, cost.additions + program.output_len());
        prop_assert_eq!(reversed.reversed().cost(), cost);
    }

    #[test]
    fn transposes_by_hand_match_reversed_programs(ring in ring(), len in 0..45_usize, degree in 0..9_usize, seed: u64) {
        let source = &mut Source::new(&ring, seed);
        let (b, p, points) = (source.poly(degree + 1), source.modulus(degree), source.vector(len));
        compare(&Product::new(&b, len).unwrap(), |tape, a| product(tape, a, &b));
        compare(&Remainder::new(&p, len).unwrap(), |tape, a| remainder(tape, a, &p));
        compare(&ModularProduct::new(&b, &p).unwrap(), |tape, a| {
            let product = product(tape, a, &b);
            remainder(tape, &product, &p)
        });
        compare(&ModularComposition::new(&b, &p, len).unwrap(), |tape, a| {
            horner(tape, a, &b, |tape, sum| remainder(tape, sum, &p))
        });
        let linear = source.poly(1) + Poly::x(&ring);
        compare(&TaylorShift::new(&ring, &linear.coeff(0), len).unwrap(), |tape, a| {
            horner(tape, a, &linear, |_, sum| resized(sum, len))
        });
        let moduli = [p, source.modulus(1), source.modulus(4)];
        compare(&RemainderTree::new(&ring, &moduli, len).unwrap(), |tape, a| {
            moduli.iter().flat_map(|p| remainder(tape, a, p)).collect()
        });
        compare(&Evaluation::new(&ring, &points, degree).unwrap(), |tape, a| {
            let constants = points.iter().map(|&point| Poly::constant(&ring, point));
            constants.flat_map(|point| horner(tape, a, &point, |_, sum| resized(sum, 1))).collect()
        });
    }
}

#[test]
fn transposed_interpolation_matches_lagranges_formula_reversed() {
    let field = modulo(193);
    let points: Vec<_> = (0..40).map(|i| 3 * i + 1).collect();
    let factor = |&point: &u64| Poly::x(&field) - Poly::constant(&field, point);
    let vanishing = points.iter().map(factor).reduce(|a, b| a * b).unwrap();
    compare(&Interpolation::new(&field, &points).unwrap(), |tape, values| {
        let mut sum = vec![Wire::ZERO; points.len()];
        for (point, &value) in points.iter().zip(values) {
            let cofactor = vanishing.div_exact(&factor(point)).unwrap();
            let weight = field.inv(&cofactor.eval(point)).unwrap();
            add_multiple(tape, &mut sum, value, cofactor.scaled(&weight).coeffs());
        }
        sum
    });
}

#[test]
fn zeros_and_unused_results_cost_nothing_backwards() {
    let program = Program::record(&modulo(7), 2, |tape, x| {
        let (_unused, zero) = (tape.add(x[0], x[1]), tape.scale(Wire::ZERO, &3));
        vec![zero, tape.sub(zero, x[0])]
    })
    .unwrap();
    assert_eq!(program.cost(), OperationCount { additions: 1, scalings: 0 });
    assert_eq!(program.apply(&[1, 2]), Ok(vec![0, 6]));
    assert_eq!(program.reversed().cost(), OperationCount::default());
    assert_eq!(program.reversed().apply(&[1, 2]), Ok(vec![5, 0]));
}
