//! The cost model for growing terms: rough nanoseconds, of which only the ratios matter.

use linrec_kernel::parallel;
use linrec_poly::Integer;
use linrec_poly::ladder::Ladder;

use super::growth::Growth;
use crate::exact::ExactRule;
use crate::exact::numbers::bits;
use crate::exact::polynomials::FEW_TAPS;
use linrec_kernel::signed_digits::{DIGIT_BITS, MOST_DIGITS, MOST_DIVIDED_DIGITS, MOST_WIDTH};

/// Making a number, passing over one of its words, and multiplying two words.
const NUMBER: f64 = 25.0;
const WORD: f64 = 1.0;
const WORD_PRODUCT: f64 = 0.2;

/// A product by a transform, and each word of its result.
const TRANSFORM: f64 = 1000.0;
const TRANSFORM_WORD: f64 = 22.0;

/// A product of two packed digits.
const DIGIT_PRODUCT: f64 = 0.8;

/// A long division takes this many products.
const DIVISION: f64 = 10.0;

/// A square takes this share of a product's time.
const SQUARE: f64 = 0.7;

/// The passes that a step of a walk takes on fractions, for each one on integers.
const FRACTION_PASSES: f64 = 8.0;

/// Analysing any sequence, and each unit of its order.
const ANALYSIS: f64 = 20e3;
const ANALYSIS_PER_ORDER: f64 = 2e3;

/// What a method would take.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cost {
    pub(super) time: f64,
    /// The bits of the numbers that it holds at one time.
    pub(super) held: f64,
    /// The bits of its largest product.
    pub(super) product: f64,
}

/// The bytes that any exact job needs for each unit of the order, however short its numbers are.
const BYTES_PER_ORDER: u64 = 250;

/// The copies of its numbers that a method has at one time, and the size of the transforms for a
/// product over that of its result. They are measured.
const HELD_COPIES: f64 = 2.0;
const PRODUCT_COPIES: f64 = 11.0;

pub(crate) fn least_memory(order: usize) -> u64 {
    BYTES_PER_ORDER * order as u64
}

impl Cost {
    pub(super) const NONE: Self = Self { time: 0.0, held: 0.0, product: 0.0 };

    /// The bytes that the long numbers need.
    pub(super) fn memory(&self) -> u64 {
        ((HELD_COPIES * self.held + PRODUCT_COPIES * self.product) / 8.0) as u64
    }
}

/// A polynomial with `len` coefficients of up to `bits`.
#[derive(Clone, Copy)]
struct Operand {
    len: f64,
    bits: f64,
}

fn pass(bits: f64) -> f64 {
    NUMBER + WORD * bits / 64.0
}

pub(super) fn integer_product(a: f64, b: f64) -> f64 {
    let schoolbook = pass(a + b) + WORD_PRODUCT * a * b / 4096.0;
    schoolbook.min(TRANSFORM + TRANSFORM_WORD * (a + b) / 64.0)
}

impl Operand {
    /// The digits of a coefficient, if the polynomial can be packed into `most_digits`.
    fn width(self, most_digits: usize) -> Option<f64> {
        let width = self.bits / DIGIT_BITS as f64 + 1.0;
        (width <= MOST_WIDTH as f64 && self.len * width <= most_digits as f64).then_some(width)
    }
}

fn product(a: Operand, b: Operand) -> f64 {
    product_packed_up_to(MOST_DIGITS, a, b)
}

fn product_packed_up_to(most_digits: usize, a: Operand, b: Operand) -> f64 {
    if let Some((a_width, b_width)) = a.width(most_digits).zip(b.width(most_digits)) {
        return NUMBER * (a.len + b.len) / 2.0 + DIGIT_PRODUCT * a.len * b.len * a_width * b_width;
    }
    let slot = 3.0 * NUMBER + TRANSFORM_WORD * (a.bits + b.bits + 64.0) / 64.0;
    (a.len * b.len * integer_product(a.bits, b.bits)).min(TRANSFORM + (a.len + b.len - 1.0) * slot)
}

/// What the model needs to know of a sequence.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    order: f64,
    /// The nonzero coefficients of the rule, and the bits of the longest.
    taps: f64,
    coefficient_bits: f64,
    pub(super) initial_bits: f64,
    /// log₂ of the rule's stretch.
    stretch_bits: f64,
    pub(super) growth: Growth,
}

/// A squarefree part, for the cost of Hermite's reduction.
#[derive(Clone, Copy, Debug)]
pub(super) struct PartShape {
    pub(super) degree: f64,
    pub(super) multiplicity: f64,
}

impl Shape {
    pub(super) fn new(rule: &ExactRule, initial: &[Integer], growth: Growth) -> Self {
        let longest = |numbers: &[Integer]| numbers.iter().map(bits).max().unwrap_or(0) as f64;
        Self {
            order: rule.order() as f64,
            taps: rule.q[1..].iter().filter(|c| !c.is_zero()).count() as f64,
            coefficient_bits: longest(&rule.q),
            initial_bits: longest(initial),
            stretch_bits: (bits(&rule.stretch()) - 1) as f64,
            growth,
        }
    }

    pub(super) fn term_bits(&self, index: f64) -> f64 {
        self.initial_bits + self.growth.numerator * index
    }

    fn answer_bits(&self, index: f64, count: f64) -> f64 {
        count * (self.initial_bits + self.growth.total() * index)
    }

    /// The product of the denominator and the initial terms.
    fn numerator(&self) -> Cost {
        let [q, initial] = [self.coefficient_bits, self.initial_bits]
            .map(|bits| Operand { len: self.order, bits });
        let (whole, held) = (product(q, initial), 2.0 * self.order * (q.bits + initial.bits));
        match self.taps * self.order * integer_product(q.bits, initial.bits) {
            by_taps if by_taps < whole => Cost { time: by_taps, held: held / 2.0, product: 0.0 },
            _ => Cost { time: whole, held: held / 2.0, product: held },
        }
    }

    /// Finding the shortest recurrence and its growth.
    pub(super) fn analysis(&self) -> Cost {
        let numerator = self.numerator();
        Cost { time: ANALYSIS + ANALYSIS_PER_ORDER * self.order + numerator.time, ..numerator }
    }

    /// The remainder of `excess` further coefficients of `bits`.
    fn division_time(&self, excess: f64, bits: f64) -> f64 {
        let taps = self.taps.min(2.0 * FEW_TAPS as f64);
        excess * taps * integer_product(self.coefficient_bits, bits)
    }

    /// One step of a walk, among terms of so many `bits`.
    pub(super) fn step(&self, bits: f64) -> f64 {
        let passes = if self.growth.denominator > 0.0 { FRACTION_PASSES } else { 1.0 };
        passes * (self.taps + 1.0) * integer_product(self.coefficient_bits, bits)
    }

    pub(super) fn walking(&self, index: f64, count: f64) -> Cost {
        let steps = (index + count - self.order).max(0.0);
        let time = NUMBER * self.order + steps * self.step(self.term_bits(steps / 2.0));
        Cost { time, held: self.answer_bits(steps, count.max(self.order)), product: 0.0 }
    }

    pub(super) fn ladder(&self, ladder: Ladder, index: f64, count: f64) -> Cost {
        match ladder {
            Ladder::Squaring => self.squaring(index, count),
            Ladder::Halving => self.halving(index, count),
        }
    }

    fn squaring(&self, index: f64, count: f64) -> Cost {
        let (order, padding) = (self.order, self.order * self.stretch_bits);
        let at = |exponent: f64| Operand {
            len: order,
            bits: self.growth.numerator * exponent + padding,
        };
        let product = |a, b| product_packed_up_to(MOST_DIVIDED_DIGITS, a, b);
        let top = if count > 1.0 { index } else { index / 2.0 };
        let terms = Operand { len: order + count, bits: self.term_bits(order) + padding };
        let mut time = self.division_time(order, terms.bits);
        time += match count > 1.0 {
            true => product(at(top), terms)
                .min(order * count * integer_product(at(top).bits, terms.bits)),
            false => product(at(top), terms) + order * integer_product(at(top).bits, at(top).bits),
        };
        let mut exponent = top;
        while exponent >= order {
            let half = at(exponent / 2.0);
            time += SQUARE * product(half, half);
            time += match half.width(MOST_DIVIDED_DIGITS).filter(|_| padding == 0.0) {
                Some(width) => 2.0 * DIGIT_PRODUCT * order * order * width,
                None => self.division_time(order, 2.0 * half.bits),
            };
            exponent /= 2.0;
        }
        let (long, answer) = (at(top).bits, self.answer_bits(index, count));
        // At order 2 the coefficients are multiplied one by one.
        let slots = match order.min(count) > FEW_TAPS as f64 {
            true => 2.0 * order + count,
            false if order > 2.0 => 2.0 * order,
            false => 1.0,
        };
        Cost { time, held: (order * long).max(answer), product: (slots * long).max(answer / count) }
    }

    fn halving(&self, index: f64, count: f64) -> Cost {
        let Growth { numerator, measure, .. } = self.growth;
        let mut cost = Cost::NONE;
        let (mut rest, mut doubled) = (index, 1.0);
        while rest >= 1.0 {
            let len = (self.order.min(rest) + 1.0) / 2.0;
            // Without fractions, coefficient k is also at most the largest root to the k.
            let rate =
                if self.stretch_bits > 0.0 { measure } else { measure.min(numerator * 2.0 * len) };
            let q = Operand { len, bits: self.coefficient_bits.min(self.order) + rate * doubled };
            let top = Operand { len, bits: q.bits + self.initial_bits };
            cost.time += count * 2.0 * (product(top, q) + SQUARE * product(q, q));
            cost.held = cost.held.max(2.0 * len * (top.bits + q.bits));
            cost.product = cost.product.max((2.0 * len - 1.0) * (top.bits + q.bits));
            (rest, doubled) = ((rest / 2.0).floor(), 2.0 * doubled);
        }
        if self.stretch_bits > 0.0 {
            let half = measure * doubled / 2.0;
            cost.time += count * DIVISION * integer_product(half, half);
        }
        // The numerator and the denominator each have a thread.
        cost.product *= if parallel::pays((cost.held / 64.0) as usize) { 2.0 } else { 1.0 };
        let numerator = self.numerator();
        Cost {
            time: cost.time + numerator.time,
            held: cost.held,
            product: cost.product.max(numerator.product),
        }
    }

    /// Hermite's reduction of a numerator of `len` coefficients, and then a ladder on the `radical`.
    pub(super) fn hermite(
        &self,
        radical: &Self,
        parts: &[PartShape],
        len: f64,
        ladder: Ladder,
        [index, count]: [f64; 2],
    ) -> Cost {
        let size = radical.order;
        let root_bits = radical.coefficient_bits + size * radical.stretch_bits + size.log2();
        let numerator_bits = self.initial_bits + self.order * self.stretch_bits;
        let (mut carried_bits, mut time) = (numerator_bits, len * len / 2.0 * pass(numerator_bits));
        for &PartShape { degree, multiplicity } in
            parts.iter().filter(|part| part.multiplicity > 1.0)
        {
            let resultant_bits = (degree + size) * root_bits;
            let primes = resultant_bits / 14.0;
            time += primes * (10e3 + degree * (ANALYSIS_PER_ORDER + pass(resultant_bits)));
            let gained = multiplicity * (resultant_bits + (index + multiplicity).log2());
            let carried = Operand { len: size, bits: carried_bits + gained / 2.0 };
            let step = 3.0 * product(carried, Operand { len: degree, bits: resultant_bits })
                + 8.0 * size * pass(carried.bits);
            time += count * (multiplicity - 1.0) * step;
            carried_bits += gained;
        }
        let radical = Self { initial_bits: carried_bits, ..*radical };
        let climb = radical.ladder(ladder, index, count.min(2.0));
        let each = (size + 2.0) * integer_product(radical.term_bits(index), carried_bits);
        let held =
            climb.held + (len + count * size) * carried_bits + self.answer_bits(index, count);
        Cost { time: time + climb.time + count * each, held, ..climb }
    }
}
