//! A series from its logarithmic derivative.

use linrec_poly::{CoefficientRing, middle_product};

use crate::error::Error;
use crate::operations::Gauge;

/// Within so many coefficients, each is a dot product.
const DOT_PRODUCTS: usize = 32;

/// 1/1, …, 1/(len − 1), if the ring has them.
pub(super) fn inverses<R: CoefficientRing>(gauge: &Gauge<R>, len: usize) -> Option<Vec<R::Elem>> {
    let (ring, numbers) = (gauge.ring, (1..len as u64).map(|n| gauge.ring.of_u64(n)));
    match gauge.is_exact() {
        // A batch would go through the factorials.
        true => numbers.map(|n| ring.inv(&n)).collect(),
        false => ring.batch_inv(&numbers.collect::<Vec<_>>()),
    }
}

/// The series F with F(0) = 1 and x·F′/F = Σ sₖ·x^k, to the length of `s`, in O(M(n) log n).
///
/// Its coefficients obey n·fₙ = Σ sₖ·fₙ₋ₖ. Unlike Newton's iteration, that needs no inverse series, whose exact
/// coefficients may be far longer.
pub(super) fn exponential<R: CoefficientRing>(
    gauge: &Gauge<R>,
    s: &[R::Elem],
    inverses: &[R::Elem],
) -> Result<Vec<R::Elem>, Error> {
    let (ring, len, mut held) = (gauge.ring, s.len(), gauge.total(s));
    let nearest: Vec<_> = s[1..len.min(DOT_PRODUCTS)].iter().rev().cloned().collect();
    // Past the known coefficients are the parts of the sums that have been added so far.
    let mut f = vec![ring.zero(); len];
    f[0] = ring.one();
    for start in (0..len).step_by(DOT_PRODUCTS) {
        let end = len.min(start + DOT_PRODUCTS);
        for n in start.max(1)..end {
            let recent = ring.dot(&f[start..n], &nearest[nearest.len() - (n - start)..]);
            f[n] = ring.mul(&ring.add(&f[n], &recent), &inverses[n - 1]);
        }
        held += gauge.total(&f[start..end]);
        gauge.check_total(held)?;
        if end < len {
            // The longest aligned block that ends here adds to the block of that length after it.
            let block = 1 << end.trailing_zeros();
            let known: Vec<_> = f[end - block..end].iter().rev().cloned().collect();
            let sums = middle_product(ring, &s[1..], &known, block.min(len - end));
            ring.add_slice(&mut f[end..], &sums);
        }
    }
    Ok(f)
}
