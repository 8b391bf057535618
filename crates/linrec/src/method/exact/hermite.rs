//! Repeated growing roots, by Hermite's reduction: long numbers appear only at the squarefree degree.
//!
//! Term n is the residue at infinity of yⁿ·A/P. A derivative has no residue, so with θ = y·d/dy the
//! term does not change if (θ + n + 1)·G is added to A/P, for any fraction G. A suitable G lowers the
//! multiplicity of one part of P. In the end A′/R is left, for the squarefree part R, and its
//! coefficients have grown by about log n bits at each step. A ladder modulo R does the rest.

use linrec_poly::ladder::Ladder;
use linrec_poly::rational::ClearedFractions;
use linrec_poly::{Factor, Integer, Integers, Poly, Rationals, rational};

use super::squaring::Power;
use super::{Window, halving, squaring};
use crate::error::Error;
use crate::exact::numbers::{exact_quotient, power, product, times, times_powers};
use crate::exact::polynomials::Monic;
use crate::exact::{ExactRule, ExactSequence, lowest_terms};
use crate::options::Options;

type IntegerPoly = Poly<Integers>;

/// Values that are each the term at one `index` of a sequence of the squarefree part, over a known number.
pub(super) struct Lowered {
    rule: ExactRule,
    index: u64,
    /// The initial terms of each sequence.
    sequences: Vec<Vec<Integer>>,
    /// A value is term·factor/(divisor·denominator). The first division is exact.
    factor: Integer,
    divisor: Integer,
    denominator: Integer,
}

impl Lowered {
    /// `count` terms from `index` on. `parts` is the squarefree decomposition of the characteristic
    /// polynomial.
    pub(super) fn terms(
        sequence: &ExactSequence,
        parts: &[Factor<Rationals>],
        index: u64,
        count: usize,
        options: &Options,
    ) -> Result<Self, Error> {
        // The reduction works on sⁿ·a(n), whose polynomials are monic and have integer coefficients.
        let (stretch, q) = (sequence.rule.stretch(), &sequence.rule.q);
        let mut numerator = sequence.numerator().to_vec();
        times_powers(numerator.iter_mut(), &stretch);
        let numerator = numerator.into_iter().rev().map(|c| exact_quotient(c, &q[0]));
        // The factor y^shift of A only moves the index.
        let shift = (sequence.order() - numerator.len()) as u64;
        let parts: Vec<_> = parts.iter().map(|part| stretched(part, &stretch)).collect();
        let reduction = Reduction::new(&parts, numerator.collect(), options)?;

        let (radical, index) = (Monic::new(reduction.radical.coeffs())?, index + shift);
        let (mut sequences, mut divisor) = (Vec::new(), Integer::ONE);
        let mut power_of_y = Poly::one(&Integers);
        for i in 0..count as u64 {
            let reduced;
            (reduced, divisor) = reduction.at(index + i, options)?;
            let moved = scaled(&(reduced * &power_of_y), &power(&stretch, count as u64 - 1 - i));
            let mut initial = expansion(radical.remainder(moved.into_coeffs()), &radical)?;
            times_powers(initial.iter_mut().rev(), &stretch);
            sequences.push(initial);
            power_of_y = poly(radical.remainder(power_of_y.shifted_up(1).into_coeffs()));
        }
        Ok(Self {
            rule: unstretched(&reduction.radical, &stretch),
            index,
            sequences,
            factor: power(&stretch, shift),
            divisor,
            denominator: power(&stretch, (count + radical.degree() - 2) as u64),
        })
    }

    /// The values after a linear `map` to as many, which is taken while the numbers are short.
    pub(super) fn mapped(mut self, map: &dyn Fn(Vec<Integer>) -> Vec<Integer>) -> Self {
        for k in 0..self.rule.order() {
            let column = self.sequences.iter_mut().map(|initial| std::mem::take(&mut initial[k]));
            let column = map(column.collect());
            self.sequences.iter_mut().zip(column).for_each(|(initial, term)| initial[k] = term);
        }
        self
    }

    /// The values themselves. Several share one power of x, and so need squaring as their `ladder`.
    pub(super) fn evaluate(self, ladder: Ladder, options: &Options) -> Result<Window, Error> {
        let (rule, index) = (&self.rule, self.index);
        let Window { numerators, denominator } = match (ladder, &self.sequences[..]) {
            (Ladder::Squaring, [initial]) => squaring::window(rule, initial, index, 1, options)?,
            (Ladder::Halving, [initial]) => {
                halving::window(rule, &rule.numerator(initial), index, 1, options)?
            }
            (_, several) => Power::new(rule, index, options)?.term_of_each(several, options)?,
        };
        let divide = |(done, numerator)| {
            options.report("combining", done, self.sequences.len())?;
            Ok(exact_quotient(times(numerator, &self.factor), &self.divisor))
        };
        let numerators = numerators.into_iter().enumerate().map(divide);
        let numerators = numerators.collect::<Result<_, Error>>()?;
        Ok(Window { numerators, denominator: times(denominator, &self.denominator) })
    }
}

fn poly(coeffs: Vec<Integer>) -> IntegerPoly {
    Poly::new(&Integers, coeffs)
}

fn theta(f: &IntegerPoly) -> IntegerPoly {
    f.derivative().shifted_up(1)
}

fn scaled(f: &IntegerPoly, factor: &Integer) -> IntegerPoly {
    poly(f.coeffs().iter().map(|c| product(c, factor)).collect())
}

/// The part with its roots multiplied by `stretch`.
fn stretched(part: &Factor<Rationals>, stretch: &Integer) -> Factor<Integers> {
    let ClearedFractions { mut numerators, denominator } =
        ClearedFractions::new(part.base.coeffs());
    times_powers(numerators.iter_mut().rev(), stretch);
    let coeffs = numerators.into_iter().map(|c| exact_quotient(c, &denominator));
    Factor::new(poly(coeffs.collect()), part.multiplicity)
}

/// The rule whose roots are those of `p` over `stretch`.
fn unstretched(p: &IntegerPoly, stretch: &Integer) -> ExactRule {
    let coefficient =
        |(c, lag): (&Integer, _)| lowest_terms(c.clone(), power(stretch, lag), stretch);
    ExactRule::new(
        p.coeffs().iter().zip((0..p.coeffs().len() as u64).rev()).map(coefficient).collect(),
    )
}

/// The first d coefficients of numerator/R in powers of 1/y, which are the terms of its sequence.
fn expansion(numerator: Vec<Integer>, radical: &Monic) -> Result<Vec<Integer>, Error> {
    let mut raised = poly(numerator).shifted_up(radical.degree()).into_coeffs();
    let mut terms = radical.divide(&mut raised)?;
    terms.resize(radical.degree(), Integer::ZERO);
    terms.reverse();
    Ok(terms)
}

/// What the reduction of one fraction needs for every index.
struct Reduction {
    radical: IntegerPoly,
    stages: Vec<Stage>,
    /// The numerator without the digits that the stages take.
    rest: IntegerPoly,
}

/// The steps that bring one part Q down to multiplicity 1, while the other parts U stay as they are.
struct Stage {
    part: Monic,
    multiplicity: usize,
    /// S, the squarefree part of U.
    others: IntegerPoly,
    /// W = S·θ(U/S)/(U/S).
    others_slope: IntegerPoly,
    /// S·θQ.
    slope: IntegerPoly,
    /// The inverse of the slope modulo Q is `inverse`/`resultant`.
    inverse: IntegerPoly,
    resultant: Integer,
    /// The numerator in base Q, lowest first. Missing digits are 0.
    digits: Vec<IntegerPoly>,
}

impl Reduction {
    fn new(
        parts: &[Factor<Integers>],
        mut numerator: Vec<Integer>,
        options: &Options,
    ) -> Result<Self, Error> {
        let radical = parts.iter().fold(Poly::one(&Integers), |product, part| product * &part.base);
        let without = |f: &IntegerPoly, part: &IntegerPoly| {
            Monic::new(part.coeffs())?.divide(&mut f.coeffs().to_vec()).map(poly)
        };
        let mut stages = Vec::new();
        for (number, Factor { base, multiplicity }) in parts.iter().enumerate() {
            if *multiplicity == 1 {
                continue;
            }
            let (part, others) = (Monic::new(base.coeffs())?, without(&radical, base)?);
            let mut others_slope = Poly::zero(&Integers);
            for later in &parts[number + 1..] {
                let weight = scaled(&theta(&later.base), &(later.multiplicity - 1).into());
                others_slope += weight * without(&others, &later.base)?;
            }
            let slope = theta(base) * &others;
            let ClearedFractions { numerators: inverse, denominator: resultant } =
                rational::inverse(&part.remainder(slope.coeffs().to_vec()), base.coeffs())?;
            let mut digits = Vec::new();
            while digits.len() + 1 < *multiplicity && !numerator.is_empty() {
                options.report("lowering multiplicities", digits.len(), *multiplicity)?;
                let quotient = part.divide(&mut numerator)?;
                digits.push(poly(std::mem::replace(&mut numerator, quotient)));
            }
            stages.push(Stage {
                part,
                multiplicity: *multiplicity,
                others,
                others_slope,
                slope,
                inverse: poly(inverse),
                resultant,
                digits,
            });
        }
        Ok(Self { radical, stages, rest: poly(numerator) })
    }

    /// A′ for this index, and the number that it is to be divided by, which is the same for all.
    fn at(&self, index: u64, options: &Options) -> Result<(IntegerPoly, Integer), Error> {
        let (mut carried, mut divisor) = (Poly::zero(&Integers), Integer::ONE);
        for stage in &self.stages {
            for (done, lowered) in (1..stage.multiplicity).rev().enumerate() {
                options.report("lowering multiplicities", done, stage.multiplicity)?;
                if let Some(digit) = stage.digits.get(done) {
                    carried += scaled(digit, &divisor);
                }
                carried = stage.step(&carried, lowered, index)?;
                divisor = times(divisor, &(&stage.resultant * lowered));
            }
        }
        Ok((carried + scaled(&self.rest, &divisor), divisor))
    }
}

impl Stage {
    /// From T/(Q^(j+1)·U) to T′/(Q^j·U), for j = `lowered`, by G = B·S/(j·Q^j·U) with B·S·θQ ≡ T mod Q:
    /// j·T′ = j·(T − B·S·θQ)/Q + S·(θ + n + 1)B − W·B. It returns j·T′ times the resultant.
    fn step(&self, t: &IntegerPoly, lowered: usize, index: u64) -> Result<IntegerPoly, Error> {
        let b = poly(self.part.remainder((t * &self.inverse).into_coeffs()));
        let mut divisible = (scaled(t, &self.resultant) - &b * &self.slope).into_coeffs();
        let quotient = poly(self.part.divide(&mut divisible)?);
        let moved = poly(b.coeffs().iter().zip(index + 1..).map(|(c, k)| c * k).collect());
        Ok(scaled(&quotient, &lowered.into()) + moved * &self.others - b * &self.others_slope)
    }
}
