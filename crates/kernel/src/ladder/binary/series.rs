//! Squaring modulo P in characteristic 2, without a division.
//!
//! A residue s is kept as the first terms of F = s/P, a series in 1/x. Then s²/P = P·F², and F² is
//! G(x²), where G has the squares of F's terms. So the next terms are those of two middle products
//! of G, by the even and by the odd coefficients of P, interleaved. That is a third of the work of
//! Barrett's method.
//!
//! A row holds n > d terms as the polynomial ⌊xⁿ·F⌋. The first d are right, and they are enough for
//! the first d + 1 of the square.

use dashu_int::ops::BitTest;

use crate::big::Natural;
use crate::binary::field::Reducer;
use crate::binary::row::{LINE, ORIGIN, Row, add_shifted, interleave, read, row_len, square_into};
use crate::binary::stencil::Stencil;
use crate::binary::{BinaryField, BitPoly};
use crate::ladder::climb;
use crate::simd::CarrylessUnit;
use crate::thresholds::BINARY_HEAD_START_BITS;
use crate::{Report, Stopped, parallel, with_carryless};

/// The nanoseconds of a word of work, as [`parallel`] counts it.
const WORD_TIME: f64 = 2.0;

/// A monic P of positive degree over GF(2), or over an extension with a slot for each coefficient.
#[derive(Debug)]
pub struct PackedModulus<'a> {
    /// How it multiplies words.
    pub unit: CarrylessUnit,
    /// The field of the coefficients, unless it is GF(2).
    pub extension: Option<&'a BinaryField>,
    /// P.
    pub poly: BitPoly,
    /// The degree of P.
    pub degree: usize,
}

impl PackedModulus<'_> {
    fn width(&self) -> usize {
        self.extension.map_or(1, BinaryField::width)
    }

    /// x^exponent mod P, which is the polynomial part of F·P.
    pub fn power(&self, exponent: &Natural, report: Report<'_>) -> Result<BitPoly, Stopped> {
        let Self { unit, extension, ref poly, degree } = *self;
        let width = self.width();
        let ladder = self.climb(exponent, report)?;
        let (series, terms) = (ladder.series(), 2 * ladder.half_terms);
        let mut by_poly = Stencil::new(unit, poly, terms * width, degree * width);
        let mut residue = Row::zero(row_len(degree * width));
        by_poly.add_to(unit, &mut residue, &Row::holding(&series, by_poly.reach()));
        if let Some(field) = extension {
            Reducer::new(field, degree, 1).reduce(unit, &mut residue);
        }
        Ok(read(&residue, degree * width))
    }

    /// The ladder at `exponent`, after at least one step.
    fn climb(&self, exponent: &Natural, report: Report<'_>) -> Result<SeriesLadder, Stopped> {
        let (width, degree) = (self.width(), self.degree);
        let (mut ladder, mut steps) = (SeriesLadder::new(self), exponent.bit_len().max(1));
        let start = if degree >= 4 && degree * width >= BINARY_HEAD_START_BITS && steps > 1 {
            // For e below its degree, the top half of P gives the same terms of x^e/P.
            let (dropped, kept) = (degree / 4 * 2, degree - degree / 4 * 2);
            let poly = self.poly.slice(dropped * width, (kept + 1) * width);
            steps = steps.saturating_sub(kept.ilog2() as usize).max(1);
            let top = Self { poly, degree: kept, ..*self };
            let below = top.climb(&(exponent >> steps), &|_, _| Ok(()))?;
            read(&below.squares, 2 * below.half_terms * width)
        } else {
            let place = (2 * ladder.half_terms - degree) * width;
            BitPoly::from_placed_words(place, [(place, 1)].into_iter())
        };
        ladder.squares = Row::holding(&start, ladder.squares.len());
        climb(exponent, steps, report, |bit| ladder.step(bit))?;
        Ok(ladder)
    }
}

#[derive(Debug)]
struct SeriesLadder {
    unit: CarrylessUnit,
    width: usize,
    /// n/2.
    half_terms: usize,
    /// G.
    squares: Row,
    /// The middle products by the even and by the odd coefficients of P.
    stencils: [Stencil; 2],
    /// Their work, for [`parallel`].
    words: usize,
    /// Their results, in two rows, and a line that may be read beyond them.
    halves: Row,
    /// The square of a half, after `margin` words of zeros to shift in.
    spread: Row,
    margin: usize,
    /// For the halves and for G.
    reducers: Option<[Reducer; 2]>,
    last_bit: bool,
}

impl SeriesLadder {
    fn new(modulus: &PackedModulus<'_>) -> Self {
        let (unit, width, half_terms) = (modulus.unit, modulus.width(), modulus.degree / 2 + 1);
        let (bits, margin) = (half_terms * width, row_len(2 * width));
        let halves = modulus.poly.halves(width, half_terms);
        let stencils = halves.each_ref().map(|half| Stencil::new(unit, half, bits, bits));
        let reach = stencils[0].reach().max(stencils[1].reach());
        let reducers =
            |field| [Reducer::new(field, half_terms, 2), Reducer::new(field, 2 * half_terms, 1)];
        Self {
            unit,
            width,
            half_terms,
            squares: Row::zero(reach.max(row_len(2 * bits))),
            words: (stencils[0].time(unit).min(stencils[1].time(unit)) / WORD_TIME) as usize,
            stencils,
            halves: Row::zero(2 * row_len(bits) + LINE),
            spread: Row::zero(margin + 2 * row_len(bits)),
            margin,
            reducers: modulus.extension.map(reducers),
            last_bit: false,
        }
    }

    /// From the exponent e to 2e + bit.
    fn step(&mut self, bit: bool) {
        let (unit, bits) = (self.unit, self.half_terms * self.width);
        let (len, squares) = (row_len(bits), &mut *self.squares);
        self.halves.fill(0);
        let ([by_even, by_odd], (even, odd)) = (&mut self.stencils, self.halves.split_at_mut(len));
        if parallel::pays(self.words) {
            parallel::join(
                self.words,
                || by_even.add_to(unit, even, squares),
                || by_odd.add_to(unit, odd, squares),
            );
        } else {
            by_even.add_to(unit, even, squares);
            by_odd.add_to(unit, odd, squares);
        }
        self.last_bit = bit;
        let squares = &mut squares[..row_len(2 * bits)];
        if self.width == 1 && cfg!(target_endian = "little") {
            let halves = [&self.halves[..], &self.halves[len..]];
            return with_carryless!(unit, |_| interleave(squares, halves, bit));
        }
        if let Some([of_halves, _]) = &mut self.reducers {
            of_halves.reduce(unit, &mut self.halves);
        }
        // Spreading the bits squares each term and leaves an empty slot after it.
        squares.fill(0);
        with_carryless!(
            unit,
            |_| for (parity, half) in self.halves.chunks(len).take(2).enumerate() {
                square_into(&mut self.spread[self.margin - 2..], half);
                self.spread[self.margin - 2..self.margin].fill(0);
                let raised = (parity + usize::from(bit)) * self.width;
                add_shifted(squares, &self.spread, 64 * self.margin - ORIGIN - raised);
            }
        );
        if let Some([_, of_squares]) = &mut self.reducers {
            of_squares.reduce(unit, squares);
        }
    }

    /// F, which is the halves interleaved as they were before their squaring.
    fn series(&self) -> BitPoly {
        let (width, bits) = (self.width, self.half_terms * self.width);
        if width == 1 {
            return read(&self.squares, 2 * bits);
        }
        let halves =
            Vec::from_iter(self.halves.chunks(row_len(bits)).take(2).map(|half| read(half, bits)));
        let raised = usize::from(self.last_bit);
        let slot =
            |i: usize| halves[i % 2].placed_words(i / 2 * width, width, (i + raised) * width);
        BitPoly::from_placed_words(2 * bits, (0..2 * self.half_terms - raised).flat_map(slot))
    }
}
