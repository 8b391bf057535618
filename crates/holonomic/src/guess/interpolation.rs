//! The polynomials of least degree that combine some columns to zero at given points, by Kötter's method.

use linrec::{CoefficientRing, Integer, Poly};

use super::relation::Relation;

/// The columns a(n), …, a(n − order), and perhaps 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Ansatz {
    pub(super) order: usize,
    pub(super) is_forced: bool,
}

/// A combination that is zero at the last points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fit {
    pub(super) ansatz: Ansatz,
    pub(super) equations: usize,
    pub(super) unknowns: usize,
}

struct Row<E> {
    degree: usize,
    /// Its values at the points that are still to come.
    residuals: Vec<E>,
    /// By degree, and then by column. It is empty if only the degree is wanted.
    coeffs: Vec<E>,
}

/// A reduced basis of the combinations that are zero at the points so far. Those are taken from the last
/// one back, since it is the first terms that often break a rule.
struct Basis<'r, R: CoefficientRing> {
    ring: &'r R,
    rows: Vec<Row<R::Elem>>,
    points: Vec<R::Elem>,
}

impl<'r, R: CoefficientRing> Basis<'r, R> {
    fn new(
        ring: &'r R,
        terms: &[R::Elem],
        offset: &Integer,
        ansatz: Ansatz,
        has_coeffs: bool,
    ) -> Self {
        let (order, width) = (ansatz.order, ansatz.width());
        let first = ring.of_integer(&(offset + order));
        let points: Vec<_> = (0..terms.len() - order)
            .map(|step| ring.add(&first, &ring.of_u64(step as u64)))
            .collect();
        let row = |column: usize| {
            let residuals = match order.checked_sub(column) {
                Some(start) => terms[start..][..points.len()].to_vec(),
                None => vec![ring.one(); points.len()],
            };
            let unit = |place| if place == column { ring.one() } else { ring.zero() };
            Row {
                degree: 0,
                residuals,
                coeffs: (0..if has_coeffs { width } else { 0 }).map(unit).collect(),
            }
        };
        Self { ring, rows: (0..width).map(row).collect(), points }
    }

    /// The row of least degree that fails at the next point clears it from the others, and then takes
    /// the factor that vanishes there.
    fn advance(&mut self) {
        let (ring, width) = (self.ring, self.rows.len());
        let point = self.points.pop().expect("a point is left");
        let values: Vec<_> = self.rows.iter_mut().filter_map(|row| row.residuals.pop()).collect();
        let failing = (0..width).filter(|&place| !ring.is_zero(&values[place]));
        let Some(place) = failing.min_by_key(|&place| self.rows[place].degree) else { return };
        let mut pivot = self.rows.remove(place);
        let inverse = ring.neg(&ring.inv(&values[place]).expect("the ring is a field"));
        let others = values[..place].iter().chain(&values[place + 1..]);
        for (row, value) in
            self.rows.iter_mut().zip(others).filter(|(_, value)| !ring.is_zero(value))
        {
            let factor = ring.mul(value, &inverse);
            ring.add_scaled(&mut row.residuals, &pivot.residuals, &factor);
            ring.add_scaled(&mut row.coeffs, &pivot.coeffs, &factor);
        }
        let mut distances = self.points.clone();
        ring.sub_slice(&mut distances, &vec![point.clone(); self.points.len()]);
        ring.mul_slice(&mut pivot.residuals, &distances);
        if !pivot.coeffs.is_empty() {
            let mut raised = [&vec![ring.zero(); width][..], &pivot.coeffs].concat();
            ring.add_scaled(&mut raised, &pivot.coeffs, &ring.neg(&point));
            pivot.coeffs = raised;
        }
        pivot.degree += 1;
        self.rows.insert(place, pivot);
    }

    fn lowest(&self) -> &Row<R::Elem> {
        self.rows.iter().min_by_key(|row| row.degree).expect("there is a column")
    }
}

impl Ansatz {
    pub(super) fn width(self) -> usize {
        self.order + 1 + usize::from(self.is_forced)
    }

    /// The fit with the most spare equations, if that is at least `needed`.
    pub(super) fn fit<R: CoefficientRing>(
        self,
        ring: &R,
        terms: &[R::Elem],
        offset: &Integer,
        needed: usize,
    ) -> Option<Fit> {
        let (mut basis, mut best) = (Basis::new(ring, terms, offset, self, false), None);
        let (count, mut least) = (basis.points.len(), needed);
        for equations in 1..=count {
            basis.advance();
            // A common factor is free, so one unknown does not count.
            let unknowns = self.width() * (basis.lowest().degree + 1) - 1;
            if unknowns + least > count {
                break;
            }
            if unknowns + least <= equations {
                (best, least) =
                    (Some(Fit { ansatz: self, equations, unknowns }), equations - unknowns + 1);
            }
        }
        best
    }
}

impl Fit {
    /// Its polynomials, or `None` if it does not hold in this field.
    pub(super) fn relation<R: CoefficientRing>(
        self,
        ring: &R,
        terms: &[R::Elem],
        offset: &Integer,
    ) -> Option<Relation<R>> {
        let (width, mut basis) =
            (self.ansatz.width(), Basis::new(ring, terms, offset, self.ansatz, true));
        (0..self.equations).for_each(|_| basis.advance());
        let row = Some(basis.lowest()).filter(|row| row.coeffs.len() == self.unknowns + 1)?;
        let column = |place| {
            Poly::new(ring, row.coeffs.iter().skip(place).step_by(width).cloned().collect())
        };
        let forcing = if self.ansatz.is_forced { -column(width - 1) } else { Poly::zero(ring) };
        Some(Relation { coefficients: (0..=self.ansatz.order).map(column).collect(), forcing })
    }
}
