//! All the complex roots of a squarefree integer polynomial, each within a proved disc.
//!
//! The Ehrlich–Aberth iteration moves d floating-point guesses at once. The disc of radius d·|P/P′|
//! around any point holds a root, so d such discs that do not meet hold one each. P is evaluated in
//! floats with a bound on the error, and exactly wherever that error drowns the value.

use std::f64::consts::TAU;

use linrec_poly::Integer;
use num_complex::Complex64;

use super::decimal::{log10, scaled_down};
use crate::error::Error;
use crate::exact::numbers::bits;
use crate::options::Options;

/// The radius of a disc, relative to the size of its centre.
pub(crate) const TOLERANCE: f64 = 1e-11;

/// The work allowed, in steps of Horner's rule on floats.
const BUDGET: usize = 1 << 26;
const MOST_SWEEPS: usize = 1000;

/// The centres of the discs, or `None` if the budget or the range of floats is not enough. That of
/// a real root is real. The polynomial must not vanish at 0.
pub(crate) fn roots(
    coeffs: &[Integer],
    options: &Options,
) -> Result<Option<Vec<Complex64>>, Error> {
    let (degree, mut polynomial) = (coeffs.len() - 1, Polynomial::new(coeffs));
    let (mut points, mut moving) = (first_guesses(coeffs), Vec::from_iter(0..degree));
    for _ in 0..MOST_SWEEPS {
        for i in std::mem::take(&mut moving) {
            options.report("finding roots", polynomial.work.min(BUDGET), BUDGET)?;
            let point = points[i];
            if polynomial.work > BUDGET || !(1e-140..1e140).contains(&point.norm()) {
                return Ok(None);
            }
            if let Some(step) = polynomial.newton_step(point) {
                let others = points.iter().enumerate().filter(|&(j, _)| j != i);
                let repulsion: Complex64 = others.map(|(_, other)| (point - other).inv()).sum();
                points[i] -= (step.inv() - repulsion).inv();
                moving.push(i);
            }
        }
        if moving.is_empty() {
            return Ok(isolated(points));
        }
    }
    Ok(None)
}

/// With discs this far apart, one that meets the real axis also holds the conjugate of its root.
fn isolated(mut points: Vec<Complex64>) -> Option<Vec<Complex64>> {
    for (i, point) in points.iter().enumerate() {
        let gap = 100.0 * TOLERANCE * TOLERANCE * point.norm_sqr();
        if points[..i].iter().any(|other| (point - other).norm_sqr() <= gap) {
            return None;
        }
    }
    for point in &mut points {
        if point.im.abs() <= TOLERANCE * point.norm() {
            point.im = 0.0;
        }
    }
    Some(points)
}

/// Points on circles, whose radii come from the upper convex hull of the points (i, log |cᵢ|).
fn first_guesses(coeffs: &[Integer]) -> Vec<Complex64> {
    let heights: Vec<_> = coeffs.iter().map(log10).collect();
    let slope = |from: usize, to: usize| (heights[to] - heights[from]) / (to - from) as f64;
    let mut hull = Vec::new();
    for i in (0..coeffs.len()).filter(|&i| !coeffs[i].is_zero()) {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, i)) {
            hull.pop();
        }
        hull.push(i);
    }
    let circle = |edge: &[usize]| {
        let (start, count, radius) =
            (edge[0], edge[1] - edge[0], 10_f64.powf(-slope(edge[0], edge[1])));
        // Off the real axis, which the iteration could never leave.
        let angle = move |k| TAU * k as f64 / count as f64 + 0.7 + start as f64;
        (0..count).map(move |k| Complex64::from_polar(radius, angle(k)))
    };
    hull.windows(2).flat_map(circle).collect()
}

/// P and x·P′.
struct Polynomial {
    exact: [Vec<Integer>; 2],
    /// Both, over one power of two.
    floats: [Vec<f64>; 2],
    work: usize,
}

impl Polynomial {
    fn new(coeffs: &[Integer]) -> Self {
        let exact = [coeffs.to_vec(), coeffs.iter().enumerate().map(|(i, c)| c * i).collect()];
        let places = coeffs.iter().map(bits).max().unwrap_or(0);
        let floats =
            exact.each_ref().map(|list| list.iter().map(|c| scaled_down(c, places)).collect());
        Self { exact, floats, work: 0 }
    }

    /// P/P′ at the point, or `None` if a root lies within the tolerance.
    fn newton_step(&mut self, point: Complex64) -> Option<Complex64> {
        let degree = self.exact[0].len() - 1;
        // Half of the tolerance is left for the rounding of the point and of this test.
        let is_close = |value: f64, slope: f64| degree as f64 * value <= 0.5 * TOLERANCE * slope;
        self.work += degree;
        let [(value, value_error), (slope, slope_error)] =
            self.floats.each_ref().map(|coeffs| float_value(coeffs, point));
        if is_close(value.norm() + value_error, slope.norm() - slope_error) {
            return None;
        }
        if value.norm() > 4.0 * value_error && slope.norm() > 4.0 * slope_error {
            return Some(point * value.fdiv(slope));
        }
        let [value, slope] = self.exact.each_ref().map(|coeffs| exact_value(coeffs, point));
        let places = value.iter().chain(&slope).map(bits).max().unwrap_or(0);
        self.work += degree * (25 + places / 128);
        let [value, slope] = [value, slope]
            .map(|[re, im]| Complex64::new(scaled_down(&re, places), scaled_down(&im, places)));
        (!is_close(value.norm(), slope.norm())).then(|| point * value.fdiv(slope))
    }
}

/// The value and a running bound on its error. Outside the unit circle, both are divided by the
/// d-th power of the point.
fn float_value(coeffs: &[f64], point: Complex64) -> (Complex64, f64) {
    let is_outside = point.norm_sqr() > 1.0;
    let point = if is_outside { point.inv() } else { point };
    let (size, mut value, mut error) = (point.norm(), Complex64::ZERO, 0.0);
    for i in 0..coeffs.len() {
        value = value * point + coeffs[if is_outside { i } else { coeffs.len() - 1 - i }];
        error = error * size + value.l1_norm();
    }
    // The second part covers what has underflowed.
    (value, 4.0 * f64::EPSILON * error + 1e-250)
}

/// The real and imaginary parts of the value at the point rounded to 60 bits, times a power of two
/// that depends only on the point and the degree.
fn exact_value(coeffs: &[Integer], point: Complex64) -> [Integer; 2] {
    let exponent = point.norm().log2().floor() - 60.0;
    let (up, down) = (exponent.max(0.0) as usize, (-exponent).max(0.0) as usize);
    let [x, y] =
        [point.re, point.im].map(|part| Integer::from((part / exponent.exp2()) as i64) << up);
    coeffs.iter().rev().enumerate().fold([Integer::ZERO, Integer::ZERO], |[re, im], (i, c)| {
        [&re * &x - &im * &y + (c << (down * i)), re * &y + im * &x]
    })
}
