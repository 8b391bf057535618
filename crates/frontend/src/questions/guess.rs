use linrec::poly::rational::{ClearedFractions, small_fraction};
use linrec::poly::{EqualDegree, Modulus};
use linrec::{CoefficientRing, Integer, Poly, Rational, Rationals, Ring, Sequence};
use linrec_holonomic::guess::Relation;

use crate::notation::Spelling;
use crate::ring::{in_ring, map_ring};
use crate::sequence::ListIn;
use crate::{AnySequence, Error, TermList};

/// A rule for some terms, with the evidence for it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Guess {
    /// A sequence that starts with the terms.
    pub sequence: AnySequence,
    /// How many earlier terms its rule uses.
    pub order: usize,
    /// The equations that the terms give, less the unknowns of the rule. Only these confirm it. With
    /// constant coefficients that is the number of terms less twice the order, and below 0 other
    /// recurrences of the same order fit too.
    pub spare: isize,
    /// The degree, if the terms confirm it only as a polynomial.
    pub degree: Option<usize>,
    /// The rule and its first terms as a formula, if its coefficients depend on n.
    pub text: Option<String>,
    /// The last index that such a rule reaches, if it is known only modulo a prime.
    pub last: Option<Integer>,
    /// The index of the one wrong term that keeps the list from following a shorter rule.
    pub wrong_index: Option<Integer>,
}

impl Guess {
    pub(crate) fn new(sequence: AnySequence, order: usize, spare: isize) -> Self {
        Self { sequence, order, spare, degree: None, text: None, last: None, wrong_index: None }
    }

    /// The a and the c of x ↦ a·x + c, if its rule of order 2 is that of a congruential generator.
    pub fn generator(&self, spelling: Spelling) -> Option<[String; 2]> {
        let sequence =
            self.sequence.expanded().ok().filter(|_| self.sequence.ring().modulus().is_some())?;
        in_ring!(sequence, sequence => {
            let (ring, signature) = (sequence.ring(), sequence.recurrence().signature());
            let ([first, second], [x, y]) = (&signature[..], sequence.initial_terms()) else { return None };
            let pair = [ring.neg(second), ring.add(y, &ring.mul(second, x))];
            ring.is_one(&ring.add(first, second)).then(|| pair.map(|elem| spelling.entry(&elem)))
        })
    }
}

impl TermList {
    /// The list itself, which messages call `name`.
    ///
    /// # Errors
    /// If it is empty, since a person who asks for a guess has then lost the terms.
    pub fn to_guess_from(self, name: &str) -> Result<Self, Error> {
        match self.is_empty() {
            true => Err(Error::bad_input(format!("{name} has no terms to guess from; give some"))),
            false => Ok(self),
        }
    }

    /// A shortest recurrence with constant coefficients that gives all these terms.
    ///
    /// # Errors
    /// As [`Sequence::guess_elems`].
    pub fn guess(self) -> Result<Guess, Error> {
        Ok(self.shortest(false)?)
    }

    /// The same, if a term is spare.
    pub(crate) fn confirmed(self) -> Result<Guess, linrec::Error> {
        self.shortest(true)
    }

    fn shortest(self, is_strict: bool) -> Result<Guess, linrec::Error> {
        let (order, spare);
        let sequence = map_ring!(self.entries, ListIn { ring, elems } => {
            let guess = if is_strict { Sequence::guess_confirmed } else { Sequence::guess_elems }(&ring, elems)?;
            (order, spare) = (guess.sequence.order(), guess.spare);
            guess.sequence.with_offset(self.offset)
        });
        Ok(Guess::new(AnySequence::new(sequence), order, spare))
    }
}

impl AnySequence {
    /// Its recurrence and initial terms, as [`Reader::formula`](crate::Reader::formula) reads them.
    ///
    /// # Errors
    /// If the recurrence is too large to make.
    pub fn formula(&self, spelling: Spelling) -> Result<String, Error> {
        if let Some(varying) = self.varying() {
            return varying.scalar().and_then(|scalar| scalar.formula()).ok_or_else(|| {
                Error::unmet("its rule is too large to derive, or needs a term that has no value")
                    .advise("write what you want as one formula")
            });
        }
        Ok(in_ring!(self.expanded()?, sequence => {
            let signature = sequence.recurrence().signature();
            let signature: Vec<_> = signature.iter().map(|c| spelling.coefficient(c)).collect();
            formula(&signature, &spelling.entries(sequence.initial_terms()), sequence.offset())
        }))
    }
}

fn formula(signature: &[String], initial: &[String], offset: &Integer) -> String {
    let mut rule = String::new();
    for (coefficient, lag) in signature.iter().zip(1..).filter(|(text, _)| *text != "0") {
        let size = coefficient.trim_start_matches('-');
        rule += match (rule.is_empty(), size == coefficient) {
            (true, true) => "",
            (true, false) => "-",
            (false, true) => " + ",
            (false, false) => " - ",
        };
        rule += &match size {
            "1" => format!("a(n-{lag})"),
            _ if size.contains('+') => format!("({size})*a(n-{lag})"),
            _ => format!("{size}*a(n-{lag})"),
        };
    }
    let values =
        initial.iter().enumerate().map(|(k, term)| format!(", a({}) = {term}", offset + k));
    format!("a(n) = {}{}", if rule.is_empty() { "0" } else { &rule }, values.collect::<String>())
}

/// A guessed rule with its first terms, as a formula with whole coefficients. Residues are written as the
/// small fractions that they may have been.
pub(crate) fn rule_text<R: CoefficientRing>(
    relation: &Relation<R>,
    initial: &[String],
    offset: &Integer,
) -> String {
    let (ring, modulus) = (relation.forcing.ring(), relation.forcing.ring().characteristic());
    let polys: Vec<_> = relation.coefficients.iter().chain([&relation.forcing]).collect();
    let scale =
        polys[0].coeffs().last().and_then(|top| ring.inv(top)).unwrap_or_else(|| ring.one());
    let coeffs = polys.iter().flat_map(|poly| poly.coeffs());
    let values: Vec<_> =
        coeffs.filter_map(|coeff| ring.to_rational(&ring.mul(coeff, &scale))).collect();
    let small = |value: &Rational| small_fraction(value.numer().clone().try_into().ok()?, &modulus);
    let small = (!modulus.is_zero()).then(|| values.iter().map(small).collect::<Option<Vec<_>>>());
    let mut whole =
        ClearedFractions::new(&small.flatten().unwrap_or(values)).numerators.into_iter();
    let polys = polys
        .iter()
        .map(|poly| whole.by_ref().take(poly.coeffs().len()).map(Rational::from).collect());
    let mut polys: Vec<_> = polys.map(|coeffs| Poly::new(&Rationals, coeffs)).collect();
    let (forcing, leading) = (polys.pop(), polys.remove(0));
    let summands = polys.into_iter().zip(1..).map(|(poly, lag)| (-poly, format!("a(n-{lag})")));
    let mut right = String::new();
    for (poly, term) in summands
        .chain(forcing.map(|poly| (poly, String::new())))
        .filter(|(poly, _)| !poly.is_zero())
    {
        let is_negative = poly.coeffs().last().is_some_and(|top| *top.numer() < Integer::ZERO);
        right += match (right.is_empty(), is_negative) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        right += &multiple(&if is_negative { -poly } else { poly }, &term);
    }
    let mut text =
        format!("{} = {}", multiple(&leading, "a(n)"), if right.is_empty() { "0" } else { &right });
    // A bound gives the first index, and keeps a rule of residues from running backwards.
    if initial.is_empty() || !modulus.is_zero() {
        text += &format!(" for n >= {}", offset + initial.len());
    }
    initial
        .iter()
        .enumerate()
        .fold(text, |text, (k, term)| text + &format!(", a({}) = {term}", offset + k))
}

fn multiple(poly: &Poly<Rationals>, term: &str) -> String {
    let text = poly.to_text("n", ToString::to_string);
    let factor = if text.contains(['+', '-']) { format!("({text})") } else { text };
    match (&factor[..], term) {
        (_, "") => factor,
        ("1", _) => term.to_owned(),
        _ => format!("{factor}*{term}"),
    }
}

/// The least index from `from` on at which the leading coefficient vanishes in a prime field.
pub(crate) fn first_singular_index<R: CoefficientRing>(
    relation: &Relation<R>,
    from: &Integer,
) -> Result<Option<Integer>, Error> {
    let (ring, start) = (relation.forcing.ring(), relation.forcing.ring().of_integer(from));
    if ring.characteristic().is_zero() || relation.coefficients[0].is_constant() {
        return Ok(None);
    }
    let linear_factors = || {
        let (leading, x) = (&relation.coefficients[0], Poly::x(ring));
        let product = leading.gcd(&(Modulus::new(leading)?.pow(&x, ring.characteristic())? - x))?;
        if product.is_constant() {
            Ok(Vec::new())
        } else {
            EqualDegree { product, degree: 1 }.split(&|_, _| Ok(()))
        }
    };
    let factors = linear_factors().map_err(linrec::Error::from)?;
    let distances =
        factors.iter().filter_map(|factor| ring.to_rational(&ring.neg(&factor.eval(&start))));
    Ok(distances.map(|distance| from + distance.numer()).min())
}
