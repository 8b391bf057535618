//! The entry to everything that is read in a ring.

use dashu_int::ops::BitTest;
use linrec_poly::{CoefficientRing, Factor, Integer, Natural, Poly, Ring};
use linrec_syntax::algebra::Algebra;
use linrec_syntax::constant::checked_order;
use linrec_syntax::formula::{Beside, Clauses};
use linrec_syntax::notation::{self, Goal};
use linrec_syntax::tree::{Expr, Node};
use linrec_syntax::{Edition, Grammar, Span, TextError, is_in_radix};

use super::error::{AmbiguousBits, Undefined, Unsupported};
use super::formula::{
    InitialTerms, OpenRule, define, homogeneous_part, open_start, parse, take_modulus,
};
use super::lazy::LazySequence;
use super::stepping::Rules;
use super::value::function::{has_lost_degree, rational_function, series};
use super::value::scalar::Scalars;
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;
use crate::text::error::At;

/// Reads elements, polynomials and sequences over one ring.
///
/// Every method takes numbers, `+ - * / ^`, brackets, implicit products and pasted signs such as
/// `−`, `·` and `²`. Arithmetic is done in the ring, except that exponents and subscripts are exact
/// integers. The time is linear in the length of the text, plus that of the arithmetic it asks for.
///
/// Sequences and recurrences may also be written in LaTeX, Mathematica, SymPy, Maple, Maxima or
/// PARI/GP.
///
/// Every method returns a [`TextError`] for malformed or ambiguous text, for a division by
/// something without an inverse, and for text that passes one of the [`limits`](crate::limits).
///
/// ```
/// use linrec::Rationals;
/// use linrec::text::{Reader, TextErrorKind};
///
/// let text = "a(n) = 1 + n*a(n-1), a(0) = 1";
/// let error = Reader::new(&Rationals).formula(text).unwrap_err();
/// assert_eq!(error.kind(), TextErrorKind::Unsupported);
/// assert_eq!(&text[error.span()], "n*a(n-1)");
/// ```
#[derive(Clone, Debug)]
pub struct Reader<R: Ring> {
    ring: R,
    names: Vec<String>,
    constants: Vec<R::Elem>,
    edition: Edition,
}

impl<R: Ring> PartialEq for Reader<R> {
    fn eq(&self, other: &Self) -> bool {
        (&self.ring, &self.names, self.edition) == (&other.ring, &other.names, other.edition)
            && self.constants.iter().zip(&other.constants).all(|(a, b)| self.ring.equal(a, b))
    }
}

impl<R: CoefficientRing> Reader<R> {
    /// A reader that knows no named constants.
    pub fn new(ring: &R) -> Self {
        let edition = Edition::default();
        Self { ring: ring.clone(), names: Vec::new(), constants: Vec::new(), edition }
    }

    /// Reads texts that were stored under an earlier edition to the terms that they had then.
    #[must_use]
    pub fn with_edition(self, edition: Edition) -> Self {
        Self { edition, ..self }
    }

    /// Lets `name`, a letter followed by letters and digits, stand for `value`. A text that uses
    /// the name for its variable, its sequence or its index hides the constant.
    ///
    /// ```
    /// use linrec::text::Reader;
    /// use linrec::{ExtensionField, PrimeField};
    ///
    /// let gf9 = ExtensionField::new(&Reader::new(&PrimeField::new(3)?).polynomial("t^2+1", "t")?)?;
    /// let reader = Reader::new(&gf9).with_constant("t", gf9.generator());
    /// assert_eq!(reader.element("1/t")?, reader.element("2t")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_constant(mut self, name: &str, value: R::Elem) -> Self {
        self.names.push(name.to_owned());
        self.constants.push(self.ring.normalize(value));
        self
    }

    /// The value of a constant expression, such as `-3/4` or `2*t^2+t+1`. A point is a decimal
    /// point here: only the rest of a list can tell whether it may mark thousands.
    ///
    /// # Errors
    /// Those of [every method](Self).
    pub fn element(&self, text: &str) -> Result<R::Elem, TextError> {
        // Long lists consist of these.
        if let Ok(word) = text.parse::<i64>() {
            return Ok(self.ring.of_integer(&word.into()));
        }
        self.scalars().evaluate(&self.grammar().element(text)?)
    }

    /// The expanded polynomial in `variable`.
    ///
    /// # Errors
    /// Those of [every method](Self), and a denominator that no equal factor cancels.
    pub fn polynomial(&self, text: &str, variable: &str) -> Result<Poly<R>, TextError> {
        let (expr, scalars) = (self.grammar().expression(text, variable)?, self.scalars());
        rational_function(&expr, &scalars)?.into_polynomial(&scalars, expr.span)
    }

    /// The recurrence with this characteristic polynomial in x. The factors of a product stay
    /// known. Over a ring of two elements the text may also be `0x…` or `0b…`, with bit i for x^i.
    ///
    /// # Errors
    /// Those of [`polynomial`](Self::polynomial), and a leading coefficient without an inverse.
    ///
    /// ```
    /// use linrec::PrimeField;
    /// use linrec::text::Reader;
    ///
    /// let reader = Reader::new(&PrimeField::new(998_244_353)?);
    /// assert_eq!(reader.characteristic("(x^2 - x - 1)^1000 (x - 2)")?.order(), 2001);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn characteristic(&self, text: &str) -> Result<Recurrence<R>, TextError> {
        notation::read(text, Goal::Expression, self.edition, |text| self.plain_characteristic(text))
    }

    fn plain_characteristic(&self, text: &str) -> Result<Recurrence<R>, TextError> {
        let (expr, scalars) = (self.grammar().expression(text, "x")?, self.scalars());
        let span = expr.span;
        let is_bits = |part: &Expr| is_in_radix(part, text);
        let is_binary = self.ring.cardinality() == Some(Natural::from(2_u8));
        let factors = match &expr.node {
            Node::Number(bits) if is_bits(&expr) => {
                if !is_binary {
                    return Err(span.error(Unsupported::BitsOutsideGf2));
                }
                let degree = checked_order(bits.bit_len().saturating_sub(1), span)?;
                let coeffs = (0..=degree).map(|i| self.ring.of_u64(bits.bit(i).into()));
                vec![Poly::new(&self.ring, coeffs.collect()).into()]
            }
            _ if is_binary && expr.any(is_bits) => {
                return Err(span.error(AmbiguousBits));
            }
            _ => {
                let function = rational_function(&expr, &scalars)?;
                if has_lost_degree(&function, &expr) {
                    return Err(span.error(Undefined::Leading));
                }
                function.into_factors(&scalars, span)?
            }
        };
        let is_unit = |leading| self.ring.inv(leading).is_some();
        if !factors.iter().all(|Factor { base, .. }| base.coeffs().last().is_some_and(is_unit)) {
            return Err(span.error(Undefined::Leading));
        }
        Recurrence::from_factors(&self.ring, factors).at(span)
    }

    /// The coefficients of a rational function, from that of x^0. Words such as `G.f.:` and
    /// `Expansion of` may come first. A z-transform in powers of `z^-1` gives the coefficients of
    /// those. The factors of the denominator stay known.
    ///
    /// # Errors
    /// Those of [every method](Self), and a pole at 0.
    ///
    /// ```
    /// use linrec::PrimeField;
    /// use linrec::text::Reader;
    ///
    /// let reader = Reader::new(&PrimeField::new(101)?);
    /// assert_eq!(reader.generating_function("G.f.: x(1+x)/(1−x)³.")?.term(9)?, 81);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn generating_function(&self, text: &str) -> Result<Sequence<R>, TextError> {
        notation::read(text, Goal::Series, self.edition, |text| {
            series(&self.grammar().series(text)?, &self.scalars())
        })
    }

    /// [`generating_function`](Self::generating_function), without expanding a high degree.
    ///
    /// # Errors
    /// The same, except for a limit that only the expansion passes.
    pub fn lazy_generating_function(&self, text: &str) -> Result<LazySequence<R>, TextError> {
        notation::read(text, Goal::Series, self.edition, |text| {
            LazySequence::of_series(&self.ring, &self.constants, self.grammar().series(text)?)
                .checked(0)
        })
    }

    /// The sequence of a linear rule with constant coefficients, whose initial values stand in the
    /// text. The rule may add an expression in the index, with powers, floors, remainders, binomial
    /// coefficients, sums and other sequences. Such an expression alone is a closed form, from index
    /// 0. Of several rules, the first is meant. Values at scattered indices must fix the sequence.
    ///
    /// All given values stand, and the rule goes on after the last. Terms before the first exist
    /// only as far as a bound on the index allows. Without a bound there are none if the text has
    /// both initial values and a forcing term that varies.
    ///
    /// # Errors
    /// Those of [every method](Self); a rule of another form, judged before any reduction; and
    /// initial values that are too few, leave the sequence open, or disagree.
    ///
    /// ```
    /// use linrec::PrimeField;
    /// use linrec::text::Reader;
    ///
    /// let reader = Reader::new(&PrimeField::new(998_244_353)?);
    /// assert_eq!(reader.formula("h(1) = 1; h(k+1) = 2h(k) + 1 for k > 0")?.term(10)?, 1023);
    /// assert_eq!(reader.formula("floor(n/2) * 2^n")?.term(5)?, 64);
    /// let coupled = "a(n) = a(n-1) + 2b(n-1), b(n) = a(n-1) + b(n-1), a(0) = b(0) = 1";
    /// assert_eq!(reader.formula(coupled)?.term(4)?, 41);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn formula(&self, text: &str) -> Result<Sequence<R>, TextError> {
        notation::read(text, Goal::Formula, self.edition, |text| {
            self.defined(&parse(self.grammar(), text)?, None)?.into_whole()
        })
    }

    /// [`formula`](Self::formula), without expanding a high order. The initial values may stand
    /// beside the text.
    ///
    /// # Errors
    /// The same, except for a limit that only the expansion passes, and initial values in both places.
    ///
    /// ```
    /// use linrec::PrimeField;
    /// use linrec::text::{InitialTerms, Reader};
    ///
    /// let reader = Reader::new(&PrimeField::new(998_244_353)?);
    /// let initial = InitialTerms { offset: 0.into(), terms: vec![0] };
    /// let sums = reader.lazy_formula("s_n = s_{n-1} + n^2", Some(initial))?;
    /// assert_eq!(sums.expanded()?.term(24)?, 4900);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn lazy_formula(
        &self,
        text: &str,
        initial: Option<InitialTerms<R::Elem>>,
    ) -> Result<LazySequence<R>, TextError> {
        notation::read(text, Goal::Formula, self.edition, |text| {
            let clauses = parse(self.grammar(), text)?;
            let beside = initial.as_ref().map_or(0, |initial| initial.terms.len());
            // A long range is short to write, and pays for no expansion.
            let counts = clauses.assignments.iter().map(|value| value.count.min(1 << 12));
            let paid = beside + counts.sum::<usize>();
            self.defined(&clauses, initial.clone())?.checked(paid)
        })
    }

    /// The sequence of an expression in the index and the sequences that the formula of `sequence`
    /// names. One that no formula gave is called `a`, and so is the result. A name alone stands for
    /// its term at the index.
    ///
    /// # Errors
    /// Those of [`lazy_formula`](Self::lazy_formula), and a sequence over another ring.
    ///
    /// ```
    /// use linrec::text::Reader;
    /// use linrec::{PrimeField, Sequence};
    ///
    /// let field = PrimeField::new(1009)?;
    /// let pell = Sequence::from_signature(&field, [2, 1], [0, 1])?;
    /// let weighted = Reader::new(&field).combination(&pell.into(), "n * a(n)^2")?;
    /// assert_eq!(weighted.expanded()?.term(4)?, 576);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn combination(
        &self,
        sequence: &LazySequence<R>,
        text: &str,
    ) -> Result<LazySequence<R>, TextError> {
        if *sequence.ring() != self.ring {
            return Err(linrec_poly::Error::RingMismatch).at(Span::of(text));
        }
        notation::read(text, Goal::Expression, self.edition, |text| {
            sequence.combined(text, &self.names, &self.constants, self.edition)
        })
    }

    /// The rule of a [`formula`](Self::formula) without initial values. Its first index is 0, or the
    /// first that its bound reaches back to. It is `None` if the text has initial values, needs none,
    /// or has several rules, a sign that depends on the terms, or a modulus that is not 0 in the ring.
    ///
    /// # Errors
    /// Those of [`formula`](Self::formula).
    pub fn open_rule(&self, text: &str) -> Result<Option<OpenRule<R>>, TextError> {
        notation::read(text, Goal::Formula, self.edition, |text| {
            let mut clauses = parse(self.grammar(), text)?;
            let modulus = take_modulus(&mut clauses)?.unwrap_or_default();
            if !self.ring.is_zero(&self.ring.of_integer(&modulus)) {
                return Ok(None);
            }
            let Some((offset, order)) = open_start(&clauses)? else { return Ok(None) };
            let zeros = InitialTerms { offset, terms: vec![self.ring.zero(); order] };
            let sequence = self.defined(&clauses, Some(zeros))?;
            let Some(homogeneous) = homogeneous_part(&sequence)? else { return Ok(None) };
            Ok(Some(OpenRule { homogeneous, particular: sequence.into_whole()? }))
        })
    }

    /// The m of a rule such as `x(n+1) = (5x(n) + 1) mod m` that has no initial values. A reader
    /// modulo m takes it as an [`open_rule`](Self::open_rule).
    ///
    /// # Errors
    /// Those of [`formula`](Self::formula).
    pub fn open_rule_modulus(&self, text: &str) -> Result<Option<Integer>, TextError> {
        notation::read(text, Goal::Formula, self.edition, |text| {
            take_modulus(&mut parse(self.grammar(), text)?)
        })
    }

    /// The rules of any formula that defines its terms, to be [stepped](Rules::stepper). They may have
    /// any subscripts, cases, nested terms and sums over earlier terms.
    ///
    /// # Errors
    /// Those of [every method](Self), a rule that cannot be solved for its latest term, and initial
    /// values that are missing or disagree. A term that has no value is an error when it is asked for.
    pub fn rules(
        &self,
        text: &str,
        initial: Option<InitialTerms<R::Elem>>,
    ) -> Result<Rules<R>, TextError> {
        notation::read(text, Goal::Formula, self.edition, |text| {
            let clauses = self.grammar().formula(text)?;
            let (beside, constants) = self.beside(&clauses, initial.clone());
            Rules::of_clauses(&self.ring, constants, &clauses, beside)
        })
    }

    /// [`combination`](Self::combination), for any expression in the sequences of any rules.
    ///
    /// # Errors
    /// Those of [every method](Self), and rules over another ring.
    pub fn combined_rules(&self, rules: &Rules<R>, text: &str) -> Result<Rules<R>, TextError> {
        if *rules.ring() != self.ring {
            return Err(linrec_poly::Error::RingMismatch).at(Span::of(text));
        }
        notation::read(text, Goal::Expression, self.edition, |text| {
            rules.combined(text, &self.names, &self.constants, self.edition)
        })
    }

    fn defined(
        &self,
        clauses: &Clauses,
        initial: Option<InitialTerms<R::Elem>>,
    ) -> Result<LazySequence<R>, TextError> {
        let (beside, constants) = self.beside(clauses, initial);
        let definitions = define(clauses, beside, &self.ring.characteristic())?;
        Ok(LazySequence::of_formula(&self.ring, &constants, definitions, clauses.main().sequence))
    }

    /// The initial terms as trees, and the constants that those and the text know by their places.
    fn beside(
        &self,
        clauses: &Clauses,
        initial: Option<InitialTerms<R::Elem>>,
    ) -> (Option<Beside>, Vec<R::Elem>) {
        let (ring, span, mut constants) = (&self.ring, clauses.main().span, self.constants.clone());
        let is_exact = ring.characteristic().is_zero();
        // A residue is no number, so it joins the constants that have a value only in the ring.
        let mut written = |term| match ring.to_rational(&term).filter(|_| is_exact) {
            Some(exact) => Expr::fraction(&exact, span),
            None => {
                constants.push(term);
                Expr::new(Node::Constant(constants.len() - 1), span)
            }
        };
        let beside = initial.map(|InitialTerms { offset, terms }| Beside {
            offset,
            values: terms.into_iter().map(|term| written(ring.normalize(term))).collect(),
        });
        (beside, constants)
    }

    fn grammar(&self) -> Grammar<'_> {
        Grammar { constants: &self.names, edition: self.edition }
    }

    fn scalars(&self) -> Scalars<'_, R> {
        Scalars::new(&self.ring, &self.constants, None)
    }
}
