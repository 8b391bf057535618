//! The five forms in which the command takes a sequence.

use std::ffi::OsStr;

use linrec::text::InitialTerms;
use linrec::{Guess, Recurrence, Sequence};

use crate::args::SequenceForm;
use crate::context::Context;
use crate::failure::{Failure, note};
use crate::notation::Notation;
use crate::{progress, values};

pub(crate) fn read<R: Notation>(
    context: &Context<R>,
    form: &SequenceForm,
) -> Result<Sequence<R>, Failure> {
    let (reader, offset) = (context.ring.reader(), form.offset.as_deref());
    let initial =
        || form.init.as_ref().map(|init| context.terms("--init", init, offset)).transpose();
    if let Some(gf) = &form.gf {
        return values::parsed("--gf", gf, |text| reader.generating_function(text));
    }
    if let Some(list) = &form.guess {
        return confirmed(guess(context, "--guess", list, offset)?);
    }
    if offset.is_some() && form.init.is_none() {
        return Err(Failure::bad_input(
            "--offset is the index of the first term of --init, which is missing; give --init, \
             or write the indices in a formula, as in a(1) = 5",
        ));
    }
    let sequence = if let Some(formula) = &form.formula {
        let initial = initial()?;
        values::parsed("FORMULA", formula, |text| match initial {
            Some(initial) => reader.formula_with(text, initial),
            None => reader.formula(text),
        })?
    } else {
        let recurrence = recurrence(context, form.signature.as_deref(), form.charpoly.as_deref())?;
        match initial()? {
            Some(InitialTerms { offset, terms }) => {
                Sequence::new(recurrence, terms)?.with_offset(offset)
            }
            None => Sequence::new(recurrence, Vec::new())?,
        }
    };
    if let Some(holds_from) = sequence.holds_only_from() {
        note(
            format!(
                "the given terms stand, though some break the recurrence; it holds from n = {holds_from} on"
            ),
            None,
        );
    }
    Ok(sequence)
}

pub(crate) fn recurrence<R: Notation>(
    context: &Context<R>,
    signature: Option<&OsStr>,
    charpoly: Option<&OsStr>,
) -> Result<Recurrence<R>, Failure> {
    match (signature, charpoly) {
        (Some(signature), _) => context.signature(signature),
        (None, Some(charpoly)) => context.characteristic(charpoly),
        (None, None) => Err(Failure::bad_input("give --signature or --charpoly")),
    }
}

pub(crate) fn guess<R: Notation>(
    context: &Context<R>,
    name: &'static str,
    list: &OsStr,
    offset: Option<&OsStr>,
) -> Result<Guess<R>, Failure> {
    let InitialTerms { offset, terms } = context.terms(name, list, offset)?;
    if terms.is_empty() {
        return Err(Failure::bad_input(format!("{name} has no terms to guess from; give some")));
    }
    progress::begin("guessing");
    let mut guess = Sequence::guess_elems(&context.ring, terms)?;
    guess.sequence = guess.sequence.with_offset(offset);
    Ok(guess)
}

fn confirmed<R: Notation>(guess: Guess<R>) -> Result<Sequence<R>, Failure> {
    if guess.spare > 0 {
        return Ok(guess.sequence);
    }
    Err(Failure::unmet(format!(
        "the shortest recurrence of these terms has order {}, and no term is spare to confirm \
         it; give at least {} more",
        guess.sequence.order(),
        1 - guess.spare
    )))
}
