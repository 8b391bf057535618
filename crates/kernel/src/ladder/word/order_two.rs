//! Bostan and Mori's method at the orders 1 and 2, whose four coefficients stay in registers. It is for
//! indices of thousands of digits, which are asked of these orders most.

use std::hint::select_unpredictable;

use crate::big::Natural;
use crate::ladder::bits::{descend, seldom};
use crate::word::WordModulus;
use crate::{Report, Stopped};

/// The term at `index`, for the monic `p` of degree d ≤ 2 and d `initial` terms.
pub(super) fn term(
    modulus: &WordModulus,
    p: &[u64],
    initial: &[u64],
    index: &Natural,
    report: Report<'_>,
) -> Result<u64, Stopped> {
    let m = *modulus;
    // The series is (n₀ + n₁·x)/(1 + q₁·x + q₂·x²).
    let [mut n0, mut n1, mut q1, mut q2] = match *initial {
        [a0, a1] => [a0, m.add(a1, m.mul(a0, p[1])), p[1], p[0]],
        _ => [initial[0], 0, p[0], 0],
    };
    descend(index, seldom(report), |is_odd, _| {
        let (by_q1, by_q2) = select_unpredictable(is_odd, (n0, n1), (n1, n0));
        let (by_q1, by_q2) = (m.mul(by_q1, q1), m.mul(by_q2, q2));
        (n0, n1) =
            select_unpredictable(is_odd, (m.sub(n1, by_q1), by_q2), (n0, m.sub(by_q2, by_q1)));
        (q1, q2) = (m.sub(m.add(q2, q2), m.mul(q1, q1)), m.mul(q2, q2));
        Ok(())
    })?;
    Ok(n0)
}
