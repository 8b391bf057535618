//! The roots of unity of the tree, which all transforms share.
//!
//! The root of the tree is x^n − i. Node k at depth t is x^(n/2^t) − r⁴, where r is the root of unity
//! of order 2^(t+4) to the power 1 + 4k′, and k′ is k with its t bits reversed. Its grandchildren have
//! r, −r, ir and −ir in place of r⁴.
//!
//! The roots are found in fixed point, so they are the same on every machine and in every rounding mode.

use std::convert::Infallible;
use std::sync::OnceLock;

use bytemuck::cast;

use crate::parallel::cached;
use crate::simd::FloatVector;
use crate::thresholds::LONGEST_FOURIER_BLOCK;

/// r, r² and r³ for four nodes, each as real parts and imaginary parts.
pub(super) type Quad = [[FloatVector; 2]; 3];

/// The last nodes have four complex coefficients.
pub(super) const DEPTHS: usize = (LONGEST_FOURIER_BLOCK / 8).ilog2() as usize + 1;

const FRACTION_BITS: u32 = 62;

/// A point of the unit circle.
#[derive(Clone, Copy)]
struct Fixed([i64; 2]);

impl Fixed {
    /// Of half the angle, in the first quadrant.
    fn sqrt(self) -> Self {
        let [cos, sin] = self.0.map(|part| part as u128);
        let twice_cos = (((1 << FRACTION_BITS) + cos) << (FRACTION_BITS + 1)).isqrt();
        let sin = (sin << (FRACTION_BITS + 1)) / twice_cos;
        Self([twice_cos, sin].map(|twice| twice.div_ceil(2) as i64))
    }

    fn mul(self, other: Self) -> Self {
        let ([a, b], [c, d]) = (self.0.map(i128::from), other.0.map(i128::from));
        let round = |wide: i128| ((wide + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS) as i64;
        Self([round(a * c - b * d), round(a * d + b * c)])
    }
}

/// A number in fixed point, rounded as an integer so that its conversion is exact.
fn nearest_double(fixed: i64) -> f64 {
    let dropped =
        (fixed.unsigned_abs() >> f64::MANTISSA_DIGITS).checked_ilog2().map_or(0, |top| top + 1);
    let rounded = (fixed + (1 << dropped >> 1)) >> dropped << dropped;
    rounded as f64 / (1_u64 << FRACTION_BITS) as f64
}

/// The roots of the nodes at one depth.
pub(super) fn at_depth(depth: u32) -> &'static [Quad] {
    static TABLES: [OnceLock<Vec<Quad>>; DEPTHS] = [const { OnceLock::new() }; DEPTHS];
    let Ok(table) = cached(&TABLES[depth as usize], || Ok::<_, Infallible>(table(depth as usize)));
    table
}

#[cold]
fn table(depth: usize) -> Vec<Quad> {
    let eighth_turn = Fixed([0, 1 << FRACTION_BITS]).sqrt();
    let turns: Vec<_> = std::iter::successors(Some(eighth_turn), |turn| Some(turn.sqrt()))
        .take(depth + 2)
        .collect();
    // Bit j of a node's number turns its root by 1/2^(j+3).
    let mut roots = vec![turns[depth + 1]];
    for turn in &turns[..depth] {
        (0..roots.len()).for_each(|k| roots.push(roots[k].mul(*turn)));
    }
    let quad = |roots: &[Fixed]| {
        let mut quad = [[[0.0; 4]; 2]; 3];
        for (lane, &root) in roots.iter().enumerate() {
            let square = root.mul(root);
            for (to, Fixed(parts)) in quad.iter_mut().zip([root, square, square.mul(root)]) {
                [to[0][lane], to[1][lane]] = parts.map(nearest_double);
            }
        }
        cast(quad)
    };
    roots.chunks(4).map(quad).collect()
}
