//! Sequences from other sequences. They fail as the methods of [`Sequence`] do. An [`Operation`] makes a long
//! recurrence only when a question needs it, and fails only then. The rest need the recurrences of their operands.
//! Those that go term by term also take coefficients that depend on the index.
//!
//! They are `#[inline]` so that only a program that calls them compiles them, which the command does not.

use linrec::text::{LazySequence, Operation};
use linrec::{
    CoefficientRing, Factor, Integer, Natural, Options, Poly, Recurrence, Ring, Sequence, hooks,
};

use crate::kind::Kind;
use crate::ring::{in_ring, map_ring};
use crate::{AnyRing, AnySequence, Error, TermList};

/// The sequence of an operation on what a `PerRing` holds.
macro_rules! derived {
    ($operands:expr, $names:pat => $operation:expr) => {
        Ok(Self(Kind::Constant(
            map_ring!($operands, $names => LazySequence::of_operation($operation)?),
        )))
    };
}

impl AnySequence {
    /// a(n) + b(n), from the later of their first indices.
    ///
    /// # Errors
    /// As [`Sequence::add`].
    #[inline]
    pub fn plus(&self, other: &Self) -> Result<Self, Error> {
        if self.varying().or(other.varying()).is_some() {
            return self.termwise('+', other);
        }
        let pair = self.constant()?.clone().zip(other.constant()?.clone())?;
        derived!(pair, (a, b) => Operation::Sum(a, b))
    }

    /// a(n)·b(n), from the later of their first indices.
    ///
    /// # Errors
    /// As [`Sequence::termwise_product`].
    #[inline]
    pub fn times(&self, other: &Self) -> Result<Self, Error> {
        if self.varying().or(other.varying()).is_some() {
            return self.termwise('*', other);
        }
        let pair = self.constant()?.clone().zip(other.constant()?.clone())?;
        derived!(pair, (a, b) => Operation::Product(a, b))
    }

    /// The product of the generating functions.
    ///
    /// # Errors
    /// As [`Sequence::convolution`].
    #[inline]
    pub fn convolution(&self, other: &Self) -> Result<Self, Error> {
        let pair = self.expanded()?.zip(other.expanded()?)?;
        Ok(Self::new(map_ring!(pair, (a, b) => a.convolution(b)?)))
    }

    /// c·a(n), where c is the product of the `factors` over that of the `divisors`.
    ///
    /// # Errors
    /// If a list is over another ring, or a divisor has no inverse.
    #[inline]
    pub fn scaled(&self, factors: TermList, divisors: TermList) -> Result<Self, Error> {
        if self.varying().is_some() {
            let ones = Self::exponential_polynomial(&self.ring(), &Integer::ONE, 0)?;
            let factor =
                ones.scaled(factors, divisors)?.term(Integer::ZERO, &Options::default())?;
            return Self::composed(&[self], &format!("({factor})*u(n)"), self.offset());
        }
        let lists = factors.entries.zip(divisors.entries)?;
        derived!(self.constant()?.clone().zip(lists)?, (a, (factors, divisors)) => {
            let ring = a.ring();
            let [above, below] = [factors, divisors].map(|list| {
                Ok::<_, Error>(list.into_elems_of(ring)?.iter().fold(ring.one(), |c, d| ring.mul(&c, d)))
            });
            let inverse = ring.inv(&below?).ok_or_else(|| Error::bad_input("the divisor has no inverse"))?;
            let factor = ring.mul(&above?, &inverse);
            Operation::Scaled(a, factor)
        })
    }

    /// −a(n).
    ///
    /// # Errors
    /// If the recurrence is too large to make.
    #[inline]
    pub fn negated(&self) -> Result<Self, Error> {
        if self.varying().is_some() {
            return Self::composed(&[self], "-u(n)", self.offset());
        }
        derived!(self.constant()?, a => Operation::Scaled(a.clone(), a.ring().neg(&a.ring().one())))
    }

    /// a(n + places).
    ///
    /// # Errors
    /// If the recurrence is too large to make.
    #[inline]
    pub fn shifted(&self, places: Integer) -> Result<Self, Error> {
        if self.varying().is_some() {
            return Self::composed(
                &[self],
                &format!("u(n + ({places}))"),
                &(self.offset() - &places),
            );
        }
        derived!(self.constant()?, a => Operation::Shifted(a.clone(), places))
    }

    /// a(stride·n + start), from index 0.
    ///
    /// # Errors
    /// As [`Sequence::subsequence`].
    #[inline]
    pub fn subsequence(&self, stride: Natural, start: Integer) -> Result<Self, Error> {
        if self.varying().is_some() {
            return Self::composed(&[self], &format!("u({stride}*n + ({start}))"), &Integer::ZERO);
        }
        derived!(self.constant()?, a => Operation::Subsequence(a.clone(), stride.into(), start))
    }

    /// a(first) + … + a(n).
    ///
    /// # Errors
    /// As [`Sequence::partial_sums`].
    #[inline]
    pub fn partial_sums(&self) -> Result<Self, Error> {
        if self.varying().is_some() {
            let first = self.offset();
            return Self::composed(&[self], &format!("Sum_{{k={first}..n}} u(k)"), first);
        }
        Ok(Self::new(map_ring!(self.expanded()?, a => a.partial_sums()?)))
    }

    /// The same terms by their shortest recurrence.
    ///
    /// # Errors
    /// Unless the ring is a field.
    #[inline]
    pub fn minimal(&self) -> Result<Self, Error> {
        let refusal = |cause| Error::unmet(cause).advise("pass a prime to --mod, or leave it out");
        Ok(Self::new(map_ring!(self.expanded()?, a => a.minimal().map_err(refusal)?)))
    }

    /// The same sequence, for which an index below both `index` and the first is an error.
    ///
    /// # Errors
    /// If the recurrence is too large to make.
    #[inline]
    pub fn without_terms_below(&self, index: Integer) -> Result<Self, Error> {
        Ok(Self::new(
            map_ring!(self.expanded()?, a => hooks::without_terms_below(a.clone(), index)),
        ))
    }

    /// The same terms in a ring that they [map to](AnyRing::require_map_to).
    ///
    /// # Errors
    /// If they do not, or if a denominator has no inverse there.
    #[inline]
    pub fn reduced(&self, ring: &AnyRing) -> Result<Self, Error> {
        self.ring().require_map_to(ring)?;
        if let Some(rules) = self.rules() {
            let lacking =
                || Error::bad_input("this needs exact values, and only residues are known");
            let rules = map_ring!(&ring.0, ring => in_ring!(rules, rules => rules.in_ring(ring)).ok_or_else(lacking)?);
            return Ok(Self::of_rules(rules));
        }
        let reduce = |sequence: &Self| {
            Ok(Self::new(map_ring!(&ring.0, ring => {
                in_ring!(sequence.expanded()?, a => reduced(a, ring))?
            })))
        };
        // Whole terms may obey a rule with fractions, but their shortest rule has none.
        reduce(self).or_else(|error: Error| reduce(&self.minimal().map_err(|_| error)?))
    }

    /// Whether the two have one ring, one first index, and the same terms from there on.
    ///
    /// # Errors
    /// If their first terms agree, and a recurrence is too large to make.
    #[inline]
    pub fn has_same_terms(&self, other: &Self, options: &Options) -> Result<bool, Error> {
        const GLANCE: usize = 8;
        if self.ring() != other.ring() || self.offset() != other.offset() {
            return Ok(false);
        }
        let agree = |a: &Self, b: &Self, count: usize| {
            let terms = |of: &Self| of.terms(of.offset().clone(), Some(count as u64), options);
            for (one, other) in terms(a)?.zip(terms(b)?) {
                if one? != other? {
                    return Ok(false);
                }
            }
            Ok::<_, Error>(true)
        };
        if !agree(self, other, GLANCE)? {
            return Ok(false);
        }
        if self.varying().or(other.varying()).is_some() {
            return self.has_no_difference(other, options);
        }
        let residues = self.as_residues(options).zip(other.as_residues(options));
        let residues = residues.filter(|(a, b)| a.ring() == b.ring());
        let (a, b) = residues.as_ref().map_or((self, other), |(a, b)| (a, b));
        // Their difference obeys the product of the two rules, so this many terms decide.
        agree(a, b, a.expand(options)?.initial_len()? + b.expand(options)?.initial_len()?)
    }
}

/// Known factors of the rule stay known, if they all have values in `ring`.
fn reduced<R: CoefficientRing, S: CoefficientRing>(
    sequence: &Sequence<R>,
    ring: &S,
) -> Result<Sequence<S>, Error> {
    let elems = |elems: &[R::Elem]| -> Result<Vec<_>, Error> {
        let number = |elem| sequence.ring().to_rational(elem).ok_or_else(Error::ring_mismatch);
        elems.iter().map(|elem| Ok(ring.of_rational(&number(elem)?)?)).collect()
    };
    let factor = |Factor { base, multiplicity }: Factor<R>| {
        Ok::<_, Error>(Factor::new(Poly::new(ring, elems(base.coeffs())?), multiplicity))
    };
    let factors = sequence.recurrence().factors().into_iter().map(factor);
    let recurrence = match factors.collect::<Result<Vec<_>, _>>() {
        Ok(factors) if factors.len() > 1 || factors.iter().any(|f| f.multiplicity > 1) => {
            Recurrence::from_factors(ring, factors)?
        }
        _ => Recurrence::from_signature_elems(ring, elems(&sequence.recurrence().signature())?)?,
    };
    let image = Sequence::new(recurrence, elems(sequence.initial_terms())?)?
        .with_offset(sequence.offset().clone());
    Ok(match hooks::lower_bound(sequence) {
        Some(index) => hooks::without_terms_below(image, index),
        None => image,
    })
}
