//! The options that give a sequence, which most commands share.

use std::cell::RefCell;
use std::ffi::{OsStr, OsString};
use std::rc::Rc;

use clap::{ArgGroup, Args};
use linrec::Integer;
use linrec::text::{Index, Question, leaves_offset_open};
use linrec_frontend::{AnyOpenRule, AnyRecurrence, AnySequence, Error, Reader, Source, TermList};

use crate::{progress, values};

#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Sequence (in one of six forms)")]
#[command(group = ArgGroup::new("form").required(true))]
pub(crate) struct SequenceForm {
    /// A recurrence such as "a(n) = 2a(n-1) + 1, a(0) = 0", or a closed form such as "n^2 * 3^n"
    #[arg(group = "form")]
    formula: Option<OsString>,
    /// c1,…,cd of a(n) = c1·a(n-1) + … + cd·a(n-d); needs --init
    #[arg(long, value_name = "LIST", group = "form")]
    signature: Option<OsString>,
    /// The characteristic polynomial in x, factored or not; needs --init
    #[arg(long, value_name = "POLY", group = "form")]
    charpoly: Option<OsString>,
    /// A generating function, whose coefficient of x^n is a(n)
    #[arg(long, value_name = "FUNCTION", group = "form", conflicts_with_all = ["init", "offset"])]
    gf: Option<OsString>,
    /// Terms to continue by the rule that they confirm
    #[arg(long, value_name = "LIST", group = "form", conflicts_with = "init")]
    guess: Option<OsString>,
    /// A square matrix M, as for `linrec power`; needs --entry, or --init and --weights
    #[arg(long, value_name = "MATRIX", group = "form", conflicts_with = "offset")]
    matrix: Option<OsString>,
    /// With --matrix: row I and column J of M^n, from 1; or with --init V, entry I of M^n·V
    #[arg(long, value_name = "I[,J]")]
    entry: Option<OsString>,
    /// With --matrix and --init V: the sum of the entries of M^n·V, with these weights
    #[arg(long, value_name = "LIST")]
    weights: Option<OsString>,
    /// The initial terms, at least as many as the order; with --matrix, a vector
    #[arg(long, value_name = "LIST")]
    init: Option<OsString>,
    /// The index of the first term of --init, --guess or LinearRecurrence [default: 0]
    #[arg(long, value_name = "N")]
    offset: Option<OsString>,
    /// Ask about another sequence of the formula, or an expression such as "n * a(n)^2"
    #[arg(long, value_name = "EXPRESSION")]
    of: Option<OsString>,
    /// The texts that have been read, by their options, if they may be needed again.
    #[arg(skip)]
    opened: RefCell<Vec<(&'static str, Rc<Source>)>>,
}

/// What a command gets if it can do without initial values.
pub(crate) enum Given {
    Sequence(AnySequence),
    Rule(AnyOpenRule),
}

impl SequenceForm {
    /// A rule is not read if it is surely too large for the `question`.
    pub(crate) fn read_open(
        &self,
        reader: &Reader,
        question: Option<Question<'_>>,
    ) -> Result<Given, Error> {
        if self.mentions_matrix()
            || [&self.gf, &self.guess, &self.init, &self.offset, &self.of]
                .iter()
                .any(|given| given.is_some())
        {
            return self.read(reader).map(Given::Sequence);
        }
        let Some(formula) = &self.formula else {
            let rule =
                recurrence(reader, self.signature.as_deref(), self.charpoly.as_deref(), question)?;
            return Ok(Given::Rule(rule.into()));
        };
        let source = values::open("FORMULA", formula)?;
        question.map_or(Ok(()), |question| reader.screen_open_rule(&source, question))?;
        match reader.open_rule(&source)? {
            Some(rule) => Ok(Given::Rule(rule)),
            None => reader.formula(&source, None).map(Given::Sequence),
        }
    }

    fn mentions_matrix(&self) -> bool {
        [&self.matrix, &self.entry, &self.weights].iter().any(|given| given.is_some())
    }

    fn read_matrix(&self, reader: &Reader, bounds: &[Index]) -> Result<AnySequence, Error> {
        let open = |name, value: &Option<OsString>| {
            value.as_ref().map(|value| values::open(name, value)).transpose()
        };
        let Some(matrix) = open("--matrix", &self.matrix)? else {
            return Err(Error::bad_input("--entry and --weights go with --matrix; leave them out"));
        };
        let matrix = reader.matrix(&matrix)?;
        let (entry, weights) = (open("--entry", &self.entry)?, open("--weights", &self.weights)?);
        let vector = open("--init", &self.init)?;
        let ends = reader.selectors(&matrix, entry.as_ref(), weights.as_ref(), vector.as_ref())?;
        reader.matrix_sequence(&matrix, &ends, bounds)
    }

    pub(crate) fn read(&self, reader: &Reader) -> Result<AnySequence, Error> {
        self.read_between(reader, &[])
    }

    /// The sequence and `--offset`, for a command in which that option also places a list.
    pub(crate) fn read_beside_list(
        &self,
        reader: &Reader,
    ) -> Result<(AnySequence, Option<Integer>), Error> {
        let offset = values::optional_integer("--offset", self.offset.as_deref())?;
        let has_list = self.init.is_some()
            || self.guess.is_some()
            || self
                .formula
                .as_ref()
                .is_some_and(|text| leaves_offset_open(&text.to_string_lossy()));
        let own = offset.as_ref().filter(|_| has_list).map(|offset| offset.to_string().into());
        Ok((Self { offset: own, ..self.clone() }.read(reader)?, offset))
    }

    /// For a command that asks for no term outside the lowest and the highest of `bounds`. Other
    /// terms may then be wrong.
    pub(crate) fn read_between(
        &self,
        reader: &Reader,
        bounds: &[Index],
    ) -> Result<AnySequence, Error> {
        // A guess and a matrix's recurrence belong to their ring.
        if self.guess.is_some() || self.mentions_matrix() {
            return self.read_once(reader, bounds);
        }
        Ok(reader.keeping_exact(|reader| Ok((self.read_once(reader, bounds)?, ())))?.0)
    }

    /// A file may be a pipe, which can be read only once.
    fn open(&self, name: &'static str, value: &OsStr) -> Result<Rc<Source>, Error> {
        if let Some((_, source)) = self.opened.borrow().iter().find(|(known, _)| *known == name) {
            return Ok(source.clone());
        }
        let source = Rc::new(values::open(name, value)?);
        if self.formula.is_some() || self.of.is_some() {
            self.opened.borrow_mut().push((name, source.clone()));
        }
        Ok(source)
    }

    fn read_once(&self, reader: &Reader, bounds: &[Index]) -> Result<AnySequence, Error> {
        let sequence = match self.mentions_matrix() {
            // An expression may reach for any term.
            true => self.read_matrix(reader, if self.of.is_some() { &[] } else { bounds })?,
            false => self.read_form(reader)?,
        };
        match &self.of {
            Some(expression) => reader.of(&sequence, &*self.open("--of", expression)?),
            None => Ok(sequence),
        }
    }

    fn read_form(&self, reader: &Reader) -> Result<AnySequence, Error> {
        let offset = self.offset.as_deref();
        if let Some(gf) = &self.gf {
            return reader.generating_function(&*self.open("--gf", gf)?);
        }
        if let Some(list) = &self.guess {
            let list = values::open("--guess", list)?;
            return Ok(reader
                .confirmed_guess(to_guess_from(reader, "--guess", &list, offset)?)?
                .sequence);
        }
        if let (Some(offset), None) = (offset, &self.init) {
            if let Some(formula) = &self.formula
                && let Some(sequence) = reader.formula_from(
                    &*self.open("FORMULA", formula)?,
                    values::integer("--offset", offset)?,
                )?
            {
                return Ok(sequence);
            }
            return Err(Error::bad_input(
                "--offset is the index of the first term of --init, which is missing; give --init, \
                 or write the indices in a formula, as in a(1) = 5",
            ));
        }
        if let Some(formula) = &self.formula {
            let formula = self.open("FORMULA", formula)?;
            return self.with_initial(reader, |initial| reader.formula(&formula, initial));
        }
        if let Some(charpoly) = &self.charpoly {
            let source = self.open("--charpoly", charpoly)?;
            return self.with_initial(reader, |initial| {
                let start = Question::Start(initial.as_ref().map_or(0, TermList::len));
                reader.screen_characteristic(&source, start)?;
                reader.sequence(reader.characteristic(&source)?, initial)
            });
        }
        let signature = self.signature.as_deref().expect("one of the forms is required");
        let recurrence = reader.signature(&*self.open("--signature", signature)?)?;
        self.with_initial(reader, |initial| reader.sequence(recurrence.clone(), initial))
    }

    /// What `start` makes of the terms of `--init`, if there are any.
    fn with_initial<T>(
        &self,
        reader: &Reader,
        start: impl Fn(Option<TermList>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let Some(init) = &self.init else { return start(None) };
        let offset = values::optional_integer("--offset", self.offset.as_deref())?;
        reader.with_initial_terms(&*self.open("--init", init)?, offset, |terms| start(Some(terms)))
    }
}

/// The index, unless it is too long to write out.
pub(crate) fn written(index: &Index) -> Option<&Integer> {
    if let Index::Written(index) = index { Some(index) } else { None }
}

fn recurrence(
    reader: &Reader,
    signature: Option<&OsStr>,
    charpoly: Option<&OsStr>,
    question: Option<Question<'_>>,
) -> Result<AnyRecurrence, Error> {
    match (signature, charpoly) {
        (Some(signature), _) => reader.signature(&values::open("--signature", signature)?),
        (None, Some(charpoly)) => {
            let source = values::open("--charpoly", charpoly)?;
            question.map_or(Ok(()), |question| reader.screen_characteristic(&source, question))?;
            reader.characteristic(&source)
        }
        (None, None) => Err(Error::bad_input("give --signature or --charpoly")),
    }
}

pub(crate) fn to_guess_from(
    reader: &Reader,
    name: &'static str,
    list: &Source,
    offset: Option<&OsStr>,
) -> Result<TermList, Error> {
    let offset = values::optional_integer("--offset", offset)?;
    reader.terms_to_guess(name, list, offset).inspect(|_| progress::begin("guessing"))
}
