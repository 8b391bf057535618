//! The arithmetic of a ring that is not the rationals.

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_poly::{CoefficientRing, Integer};
use linrec_syntax::constant::{check_number, power_digits};
use linrec_syntax::tree::{Expr, Function, Node};
use linrec_syntax::{Span, TextErrorKind};

use super::error::{Flow, OverBudget, Why, error_of, stop};
use super::exact::{Exact, FETCH_OPERATIONS, exact_call, exact_value};
use super::factorials::FactorialTable;
use super::memo::Memo;
use super::number::Number::{self, Small};
use super::number::placeless;
use super::program::Known;
use super::rules::Rules;
use super::walk::{Domain, accumulated, evaluate};
use crate::Error;
use crate::operations::Gauge;
use crate::text::error::{At, is_of_ring};
use crate::text::evaluate::{self, Evaluator, Workspace};

/// The longest table of factorials.
const LONGEST_TABLE: i64 = 1 << 24;

/// A binomial with so few factors is multiplied out, and does not extend the table.
const FEW_FACTORS: i64 = 16;

#[derive(Debug)]
pub(super) struct RingState<E> {
    pub(super) memo: Memo<E>,
    factorials: FactorialTable<E>,
    /// The operations in a product beyond the first, and the bytes that an element holds outside itself.
    product_cost: u64,
    element_bytes: u64,
    /// Whether an exact term has been needed.
    has_used_exact_terms: bool,
}

impl<E: Clone> RingState<E> {
    pub(super) fn new<R: CoefficientRing<Elem = E>>(rules: &Rules<R>) -> Self {
        let words = rules.ring.cardinality().map_or(1, |size| size.bit_len() as u64 / 64 + 1);
        let is_word = size_of::<E>() <= size_of::<u64>();
        Self {
            memo: Memo::new(&rules.program),
            factorials: FactorialTable::new(&rules.ring, 1),
            product_cost: if is_word { 0 } else { 12 + words * words / 2 },
            element_bytes: if is_word { 0 } else { 16 + 8 * words },
            has_used_exact_terms: false,
        }
    }
}

pub(super) struct Residues<'w, R: CoefficientRing> {
    pub(super) exact: Exact<'w>,
    pub(super) rules: &'w Rules<R>,
    pub(super) state: &'w mut RingState<R::Elem>,
}

impl<'w, R: CoefficientRing> Domain<'w> for Residues<'w, R> {
    type Value = R::Elem;

    #[inline]
    fn exact(&mut self) -> &mut Exact<'w> {
        &mut self.exact
    }

    #[inline]
    fn memo(&mut self) -> &mut Memo<R::Elem> {
        &mut self.state.memo
    }

    #[inline]
    fn number(&mut self, expr: &Expr) -> Flow<Number> {
        if let Node::Number(value) = &expr.node {
            return Ok(value.into());
        }
        if !self.state.has_used_exact_terms && self.exact.program.has_autonomous {
            self.state.has_used_exact_terms = expr.terms().next().is_some();
        }
        exact_value(&mut self.exact, expr)
    }

    #[inline]
    fn of_number(&mut self, number: Number) -> Flow<R::Elem> {
        let ring = &self.rules.ring;
        match number {
            Small(natural @ 0..) => Ok(ring.of_u64(natural as u64)),
            Small(negative) => Ok(ring.neg(&ring.of_u64(negative.unsigned_abs()))),
            Number::Large(value) => ring.of_rational(&value).map_err(|_| stop(Why::Undecided)),
            Number::Surd(_) => Err(stop(Why::Undecided)),
        }
    }

    fn constant(&mut self, place: usize) -> Flow<R::Elem> {
        Ok(self.rules.constants[place].clone())
    }

    #[inline]
    fn add(&mut self, a: R::Elem, b: R::Elem, is_minus: bool) -> Flow<R::Elem> {
        Ok(if is_minus { self.rules.ring.sub(&a, &b) } else { self.rules.ring.add(&a, &b) })
    }

    #[inline]
    fn mul(&mut self, a: R::Elem, b: R::Elem) -> Flow<R::Elem> {
        self.exact.state.meter.operations += self.state.product_cost;
        Ok(self.rules.ring.mul(&a, &b))
    }

    fn div(&mut self, a: R::Elem, b: R::Elem) -> Flow<R::Elem> {
        self.exact.state.meter.operations += 24 * (1 + self.state.product_cost);
        let inverse = self.rules.ring.inv(&b).ok_or_else(|| stop(Why::Undecided))?;
        self.mul(a, inverse)
    }

    #[inline]
    fn pow(&mut self, a: R::Elem, exponent: Number) -> Flow<R::Elem> {
        if exponent == Small(2) { self.mul(a.clone(), a) } else { self.raised(a, &exponent) }
    }

    fn call(&mut self, function: Function, arguments: &[Expr]) -> Flow<R::Elem> {
        let ring = &self.rules.ring;
        match (function, arguments) {
            // Taking multiples of the modulus away changes no residue.
            (Function::Mod | Function::IntegerMod | Function::Residue, [value, modulus])
                if let Node::Number(modulus) = &modulus.node
                    && *modulus > Integer::ZERO
                    && ring.is_zero(&ring.of_integer(modulus))
                    && (function == Function::Mod || !self.rules.is_exact()) =>
            {
                return evaluate(self, value);
            }
            (Function::Named(named), [index]) => {
                let index = self.number(index)?.integer()?;
                self.pay(8 * index.bit_len() as u64)?;
                let of = |small: i16| ring.of_integer(&small.into());
                return Ok(named.term(&index, of, |a, b| ring.add(a, b), |a, b| ring.mul(a, b)));
            }
            (Function::Factorial, [count]) => {
                let count = self.number(count)?;
                if count.is_integer() && count.compare(&Small(0))?.is_ge() {
                    return self.factorial(&count);
                }
            }
            (Function::Binomial, [top, bottom]) => {
                if let (Small(top @ ..LONGEST_TABLE), Small(bottom @ 0..)) =
                    (self.number(top)?, self.number(bottom)?)
                    && bottom <= top
                    && (bottom.min(top - bottom) > FEW_FACTORS
                        || top < self.state.factorials.len() as i64)
                {
                    return self.tabulated([top, bottom, top - bottom]);
                }
            }
            _ => {}
        }
        self.state.has_used_exact_terms |= self.exact.program.has_autonomous
            && arguments.iter().any(|part| part.terms().next().is_some());
        let value = exact_call(&mut self.exact, function, arguments)?;
        self.of_number(value)
    }

    fn exactly(&mut self, expr: &Expr) -> Flow<R::Elem> {
        let value = self.number(expr).map_err(|cause| match &*cause {
            Why::Halt(Error::Text(error)) if error.kind() == TextErrorKind::Limit => {
                stop(Why::Halt(error_of(OverBudget::Division)))
            }
            _ => cause,
        })?;
        self.of_number(value)
    }

    fn known(&mut self, known: &Known, from: &Number, count: usize) -> Flow<Vec<R::Elem>> {
        let (ring, from) = (&self.rules.ring, from.integer()?);
        self.pay(FETCH_OPERATIONS)?;
        let limit = self.exact.state.meter.options.memory_limit;
        let values = match known {
            Known::Exact(definition) => {
                let (memo, workspace) = (evaluate::Memo::new(None), Workspace::new(None, limit));
                Evaluator::new(ring, &[], &memo, &workspace).terms(&definition.form, &from, count)
            }
            Known::InRing(place) => Gauge::new(ring, limit)
                .window(&self.rules.given[*place], &from, count)
                .at(Span::of("")),
        };
        values.map_err(|error| if is_of_ring(&error) { stop(Why::Undecided) } else { stop(error) })
    }

    fn size(&self) -> impl Fn(&R::Elem) -> u64 + use<'w, R> {
        let bytes = self.state.element_bytes;
        move |_| bytes
    }

    fn is_closed(&self) -> bool {
        !self.state.has_used_exact_terms
    }
}

impl<R: CoefficientRing> Residues<'_, R> {
    fn pay(&mut self, products: u64) -> Flow<()> {
        let meter = &mut self.exact.state.meter;
        meter.operations += products * (1 + self.state.product_cost);
        meter.tick()
    }

    fn raised(&mut self, mut base: R::Elem, exponent: &Number) -> Flow<R::Elem> {
        let (ring, exponent) =
            (&self.rules.ring, exponent.integer().map_err(|_| stop(Why::Undecided))?);
        if exponent < Integer::ZERO {
            base = self.div(ring.one(), base)?;
        }
        // A ring may be infinite without being the rationals.
        placeless(|span| {
            check_number(power_digits(Gauge::new(ring, None).digits(&base), &exponent), span)
        })?;
        self.pay(2 * exponent.bit_len() as u64)?;
        Ok(ring.pow(&base, exponent.unsigned_abs()))
    }

    fn factorial(&mut self, count: &Number) -> Flow<R::Elem> {
        let (ring, modulus) = (&self.rules.ring, Integer::from(self.rules.ring.characteristic()));
        match count {
            _ if !modulus.is_zero() && count.integer()? >= modulus => Ok(ring.zero()),
            &Small(count @ ..LONGEST_TABLE) => self.tabulated([count, 0, 0]),
            _ => accumulated(self, ring.one(), [&Small(0), count], true, |domain, factor| {
                domain.exact.state.meter.operations += 2;
                domain.of_number(factor.clone())
            }),
        }
    }

    /// a!/(b!·c!).
    fn tabulated(&mut self, factorials: [i64; 3]) -> Flow<R::Elem> {
        let (ring, factorials) = (&self.rules.ring, factorials.map(|count| count as usize));
        if ring.characteristic().is_zero() {
            return Err(stop(Why::Undecided));
        }
        if factorials[0] >= self.state.factorials.len() {
            let len = (factorials[0] + 1).max(2 * self.state.factorials.len());
            let each = size_of::<R::Elem>() as u64 + self.state.element_bytes;
            self.exact.state.meter.require_memory(2.0 * (len as u64 * each) as f64)?;
            self.pay(4 * len as u64)?;
            self.state.factorials = FactorialTable::new(ring, len);
        }
        self.pay(4).map(|()| self.state.factorials.quotient(ring, factorials))
    }
}
