//! The terms of a form at consecutive indices, computed a whole vector at a time. That way n^k·c^n
//! costs O(log k) operations a term, and is never expanded.

use std::iter::successors;

use linrec_poly::{CoefficientRing, Integer, Poly, ProductTree};
use linrec_syntax::algebra::{Algebra, square_and_multiply};
use linrec_syntax::constant::{Affine, binomial, checked_order, digits};
use linrec_syntax::tree::Expr;
use linrec_syntax::{Result, Span};

use super::evaluator::Evaluator;
use crate::exact::fractions;
use crate::sequence::Sequence;
use crate::text::error::{At, Unsupported};
use crate::text::form::{Form, Kind, Staircase, Summand};
use crate::text::value::function::rational_function;

/// Up to this stride, the terms in between are cheaper than a jump for each term.
const LONGEST_WALKED_STRIDE: usize = 64;

/// A form that builds on its earlier terms runs from its start at most this far, or for as long as
/// the terms that are wanted.
const LONGEST_RUN: f64 = (1 << 24) as f64;

/// The terms that are wanted: `count` > 0 from the index `start` on.
#[derive(Clone, Copy)]
struct Run<'i> {
    start: &'i Integer,
    count: usize,
    span: Span,
}

impl<R: CoefficientRing> Evaluator<'_, R> {
    pub(super) fn values(
        &self,
        form: &Form,
        start: &Integer,
        count: usize,
    ) -> Result<Vec<R::Elem>> {
        let run = Run { start, count, span: form.span };
        self.gauge().check_len(count).at(form.span)?;
        if let Some(known) = self.recalled(form, run) {
            return Ok(known);
        }
        self.settled(form, run, self.in_ring(form, run))
    }

    fn recalled(&self, form: &Form, run: Run) -> Option<Vec<R::Elem>> {
        Some(self.memo.of(form, run.start)?.values.get(..run.count)?.to_vec())
    }

    fn settled(&self, form: &Form, run: Run, values: Result<Vec<R::Elem>>) -> Result<Vec<R::Elem>> {
        let exactly = || self.reduced_values(form, run.start, run.count);
        let values = values.or_else(|error| self.or_exactly(form, error, exactly))?;
        if let Some(mut known) = self.memo.of(form, run.start) {
            known.values.clone_from(&values);
        }
        Ok(values)
    }

    /// Each case is a function of its own. Without optimisation, one frame for all of them would be
    /// too large for a thread's stack at the deepest nesting.
    fn in_ring(&self, form: &Form, run: Run) -> Result<Vec<R::Elem>> {
        match &form.kind {
            Kind::Sum(summands) => self.of_sum(summands, run),
            Kind::Product(factors) => self.of_product(factors, run),
            Kind::Power(base, exponent) => self.of_power(base, *exponent, run),
            Kind::Binomial(top, count) => self.of_binomial(top, *count, run),
            Kind::Composition { outer, index } => self.of_composition(outer, index, run),
            Kind::Remainder { of, modulus } => self.of_remainder(of, modulus, run),
            Kind::Alias(of) => {
                self.values(of, run.start, run.count).map_err(|error| error.at(run.span))
            }
            _ => self.of_basic(form, run),
        }
    }

    fn of_basic(&self, form: &Form, run: Run) -> Result<Vec<R::Elem>> {
        let Run { start, count, span } = run;
        let is_near = |first: &Integer| {
            (start - first).to_f64().value()
                <= form.traits.order.min(LONGEST_RUN) + (count + 64) as f64
        };
        match &form.kind {
            Kind::Constant(expr) => self.repeated(self.scalars.evaluate(expr)?, run),
            Kind::Index => self.indices(run),
            Kind::Polynomial(expr) => self.of_polynomial(expr, run),
            Kind::Geometric { base, exponent } => self.of_geometric(base, exponent, run),
            Kind::Known(sequence) => {
                self.gauge().window(&self.image(sequence, span)?, start, count).at(span)
            }
            Kind::Convolution { parts, firsts, from } => self
                .gauge()
                .window(&self.convolution(parts, firsts, from, span)?, start, count)
                .at(span),
            Kind::PartialSums { of, first } if is_near(first) => {
                self.of_partial_sums(of, first, run)
            }
            Kind::PartialSums { first, .. } => {
                self.gauge().window(&*self.sequence(form, first)?, start, count).at(span)
            }
            Kind::Solution { system, member } => match &system.rules[*member].offset {
                first if first <= start && is_near(first) => {
                    let skipped = checked_order(start - first, span)?;
                    Ok(self.run(system, *member, skipped + count)?.split_off(skipped))
                }
                first => self.gauge().window(&*self.sequence(form, first)?, start, count).at(span),
            },
            _ => self.gauge().window(self.given(span)?, start, count).at(span),
        }
    }

    pub(super) fn given(&self, span: Span) -> Result<&Sequence<R>> {
        self.memo.given.as_deref().ok_or_else(|| span.error(Unsupported::NeedsExact))
    }

    fn of_sum(&self, summands: &[Summand], run: Run) -> Result<Vec<R::Elem>> {
        let mut sum = vec![self.ring().zero(); run.count];
        for Summand { form, negated } in summands {
            let update = if *negated { R::sub_slice } else { R::add_slice };
            update(self.ring(), &mut sum, &self.values(form, run.start, run.count)?);
        }
        Ok(sum)
    }

    fn of_product(&self, factors: &[Form], run: Run) -> Result<Vec<R::Elem>> {
        let mut product = vec![self.ring().one(); run.count];
        for factor in factors {
            self.multiply(&mut product, &self.values(factor, run.start, run.count)?, run.span)?;
        }
        Ok(product)
    }

    fn multiply(&self, product: &mut [R::Elem], factor: &[R::Elem], span: Span) -> Result<()> {
        self.gauge()
            .check_total(self.gauge().total(product) + self.gauge().total(factor))
            .at(span)?;
        self.ring().mul_slice(product, factor);
        Ok(())
    }

    fn of_power(&self, base: &Form, exponent: usize, run: Run) -> Result<Vec<R::Elem>> {
        let (ring, gauge) = (self.ring(), self.gauge());
        let values = self.values(base, run.start, run.count)?;
        gauge.check_total(gauge.total(&values) * exponent as f64).at(run.span)?;
        if gauge.is_exact() {
            let power = |value| self.scalars.raised(value, &exponent.into(), run.span);
            return values.iter().map(power).collect();
        }
        square_and_multiply(vec![ring.one(); run.count], &values, &exponent.into(), |a, b| {
            let mut product = a.clone();
            self.multiply(&mut product, b, run.span).map(|()| product)
        })
    }

    fn of_binomial(&self, top: &Form, count: usize, run: Run) -> Result<Vec<R::Elem>> {
        let (ring, mut factors) = (self.ring(), self.values(top, run.start, run.count)?);
        if let Some(tops) = fractions(ring, &factors) {
            self.gauge().check_total(self.gauge().total(&factors) * count as f64).at(run.span)?;
            let exact =
                |top| self.scalars.of_rational(&binomial(top, count.into(), run.span)?, run.span);
            return tops.into_iter().map(exact).collect();
        }
        let scale = self.inverse_factorial(count, run.span)?;
        let ones = vec![ring.one(); run.count];
        let mut product = ones.clone();
        for _ in 0..count {
            ring.mul_slice(&mut product, &factors);
            ring.sub_slice(&mut factors, &ones);
        }
        ring.scale_slice(&mut product, &scale);
        Ok(product)
    }

    pub(super) fn inverse_factorial(&self, count: usize, span: Span) -> Result<R::Elem> {
        let ring = self.ring();
        let factorial =
            (1..=count as u64).fold(ring.one(), |all, k| ring.mul(&all, &ring.of_u64(k)));
        self.scalars.inverse(&factorial, span)
    }

    fn of_composition(&self, outer: &Form, index: &Staircase, run: Run) -> Result<Vec<R::Elem>> {
        if index.len() == 1 && index.rise.is_one() {
            return self.values(outer, &index.at(run.start), run.count);
        }
        let indices: Vec<_> = (0..run.count).map(|step| index.at(&(run.start + step))).collect();
        let (least, most) = (indices.iter().fold(&indices[0], Ord::min), indices.iter().max());
        let place = |index: &Integer| usize::try_from(index - least).unwrap_or(usize::MAX);
        let spread = most.map_or(0, place);
        let is_dense = spread / LONGEST_WALKED_STRIDE < run.count;
        if is_dense && let Ok(all) = self.values(outer, least, spread + 1) {
            return Ok(indices.iter().map(|index| all[place(index)].clone()).collect());
        }
        let (mut values, mut held) = (Vec::with_capacity(run.count), 0.0);
        for index in &indices {
            values.extend(self.values(outer, index, 1)?);
            let last = self.gauge().total(&values[values.len() - 1..]);
            held += last;
            self.gauge()
                .check_total(held + last * (run.count - values.len()) as f64)
                .at(run.span)?;
        }
        Ok(values)
    }

    fn of_remainder(&self, of: &Form, modulus: &Integer, run: Run) -> Result<Vec<R::Elem>> {
        if self.is_trivial(modulus) {
            return self.values(of, run.start, run.count);
        }
        let residues = self.workspace.residues(of, modulus, run.start, run.count, run.span)?;
        Ok(residues.iter().map(|residue| self.ring().of_integer(residue)).collect())
    }

    fn of_partial_sums(&self, of: &Form, first: &Integer, run: Run) -> Result<Vec<R::Elem>> {
        let (ring, end) = (self.ring(), run.start + run.count - first);
        let mut sums = self.terms(of, first, checked_order(end.max(Integer::ZERO), run.span)?)?;
        for place in 1..sums.len() {
            sums[place] = ring.add(&sums[place], &sums[place - 1]);
        }
        let mut values = vec![ring.zero(); run.count.saturating_sub(sums.len())];
        values.extend(sums.drain(sums.len().saturating_sub(run.count)..));
        Ok(values)
    }

    fn repeated(&self, value: R::Elem, run: Run) -> Result<Vec<R::Elem>> {
        self.gauge().check_total(self.gauge().digits(&value) * run.count as f64).at(run.span)?;
        Ok(vec![value; run.count])
    }

    fn indices(&self, run: Run) -> Result<Vec<R::Elem>> {
        let ring = self.ring();
        let mut indices = self.repeated(ring.of_integer(run.start), run)?;
        let steps: Vec<_> = (0..run.count as u64).map(|step| ring.of_u64(step)).collect();
        ring.add_slice(&mut indices, &steps);
        Ok(indices)
    }

    fn of_geometric(&self, base: &Expr, exponent: &Affine, run: Run) -> Result<Vec<R::Elem>> {
        let (ring, scalars, base) = (self.ring(), &self.scalars, self.scalars.evaluate(base)?);
        let first = scalars.raised(&base, &exponent.at(run.start), run.span)?;
        let ratio = scalars.raised(&base, &exponent.slope, run.span)?;
        let (gauge, count) = (self.gauge(), run.count as f64);
        let mean_digits = gauge.digits(&first) + gauge.digits(&ratio) * count / 2.0;
        gauge.check_total(count * mean_digits).at(run.span)?;
        Ok(successors(Some(first), |value| Some(ring.mul(value, &ratio))).take(run.count).collect())
    }

    pub(super) fn polynomial(&self, expr: &Expr) -> Result<Poly<R>> {
        rational_function(expr, &self.scalars)?.into_polynomial(&self.scalars, expr.span)
    }

    /// In O(M(n) log n), where a vector for each summand would be quadratic.
    fn of_polynomial(&self, expr: &Expr, run: Run) -> Result<Vec<R::Elem>> {
        let (ring, gauge, poly) = (self.ring(), self.gauge(), self.polynomial(expr)?);
        if gauge.is_exact() {
            let index_digits = digits(run.start).max(digits(&run.count.into()));
            let each = gauge.growth(&poly) + index_digits * poly.coeffs().len() as f64;
            gauge.check_total(each * run.count as f64).at(run.span)?;
        }
        let linear = |index| Poly::new(ring, vec![ring.neg(&index), ring.one()]);
        let moduli: Vec<_> = self.indices(run)?.into_iter().map(linear).collect();
        let remainders = ProductTree::new(ring, &moduli).and_then(|tree| tree.reduce(&poly));
        let remainders = remainders.at(run.span)?;
        Ok(remainders.iter().map(|remainder| remainder.coeff(0)).collect())
    }
}
