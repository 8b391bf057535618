//! Sequences from others of which one has coefficients that depend on the index. The result is read
//! from a formula that has the rules of its operands.

use linrec::{Integer, Options};

use crate::{AnySequence, Error, Reader, Source, Spelling};

/// What the expression calls its operands.
const NAMES: [&str; 2] = ["u(", "v("];

impl AnySequence {
    /// The sequence of an expression in n, u and v, from the index `first` on.
    pub(crate) fn composed(
        operands: &[&Self],
        expression: &str,
        first: &Integer,
    ) -> Result<Self, Error> {
        let ring = operands[0].ring();
        let mut text = format!("a(n) = {expression} for n >= {first}");
        for (operand, name) in operands.iter().zip(NAMES) {
            if operand.ring() != ring {
                return Err(Error::ring_mismatch());
            }
            let formula = operand.formula(Spelling::Plain)?.replace("a(", name);
            text.extend(["; ", &formula]);
        }
        Reader::new(ring).formula(&Source::from_text("the result", text), None)
    }

    /// The same for an operation on the terms at each index that both have.
    pub(crate) fn termwise(&self, operator: char, other: &Self) -> Result<Self, Error> {
        Self::composed(
            &[self, other],
            &format!("u(n) {operator} v(n)"),
            self.offset().max(other.offset()),
        )
    }

    /// An index such that two exact sequences that agree from `from` up to it agree for ever.
    pub(crate) fn end_of_varying_proof(&self, other: &Self, from: &Integer) -> Option<Integer> {
        let difference =
            self.ring().modulus().is_none().then(|| self.termwise('-', other).ok())??;
        let scalar = difference.varying().filter(|_| difference.end().is_none())?.scalar()?;
        // Past these the rule of the difference never fails, and enough zeros show that it has no forcing term.
        let given = scalar.values.as_ref()?.iter().map(|(index, _)| index);
        let last = given.chain([&scalar.from]).fold(from, Ord::max);
        Some(last + scalar.rule.order() + scalar.rule.forcing.coeffs().len())
    }

    /// Whether two sequences that start alike go on alike. Their difference is then 0, as its rule shows.
    pub(crate) fn has_no_difference(&self, other: &Self, options: &Options) -> Result<bool, Error> {
        let difference = self.termwise('-', other)?;
        if difference.has_constant_coefficients() {
            let count = difference.expand(options)?.initial_len()?;
            let indices: Vec<_> = (0..count).map(|step| difference.offset() + step).collect();
            return Ok(difference.terms_at(&indices, options)?.all(|term| term.is_zero()));
        }
        let undecided = || {
            Error::unmet("the first terms agree, but no proof for all is in reach; compare slices")
        };
        let scalar =
            difference.varying().and_then(|varying| varying.scalar()).ok_or_else(undecided)?;
        let values = scalar.values.as_ref().ok_or_else(undecided)?;
        if scalar.rule.forcing.is_zero() && values.iter().all(|(_, value)| value.numer().is_zero())
        {
            return Ok(true);
        }
        // The exact terms differ, but their residues need not.
        let mut indices: Vec<_> = values.iter().map(|(index, _)| index.clone()).collect();
        indices.extend((0..SAMPLED).map(|step| &scalar.from + step));
        match self.ring().modulus().is_none()
            || difference.terms_at(&indices, options)?.any(|term| !term.is_zero())
        {
            true => Ok(false),
            false => Err(undecided()),
        }
    }
}

/// So many residues are searched for a difference.
const SAMPLED: usize = 1 << 10;
