//! An expression in the sequences of an earlier text.

use linrec_poly::{CoefficientRing, Integer};
use linrec_syntax::formula::UNNAMED;
use linrec_syntax::{Edition, Grammar, Result, Span};

use super::sequence::{LazySequence, Source};
use crate::sequence::Sequence;
use crate::text::compile::{Compiler, Definition};
use crate::text::evaluate::Workspace;
use crate::text::form::Form;
use crate::text::formula::first_defined;

impl<R: CoefficientRing> LazySequence<R> {
    /// What its [combinations](crate::text::Reader::combination) call it.
    pub fn name(&self) -> &str {
        match &self.source {
            Source::Formula(definitions, main) => &definitions[*main].name,
            _ => UNNAMED,
        }
    }

    /// The same sequence, whose [combinations](crate::text::Reader::combination) use no term before the
    /// first, though a closed form may have a value there.
    #[must_use]
    pub fn bounded(mut self) -> Self {
        if let Source::Formula(definitions, _) = &mut self.source {
            *definitions = definitions
                .iter()
                .map(|old| Definition { has_values: true, ..old.clone() })
                .collect();
        }
        self
    }

    /// The sequence of an expression in the index and the sequences of this one.
    pub(crate) fn combined(
        &self,
        text: &str,
        names: &[String],
        constants: &[R::Elem],
        edition: Edition,
    ) -> Result<Self> {
        let whole = Span::of(text);
        let unnamed = |form, first: &Integer| {
            let (name, first, earliest) = (UNNAMED.to_owned(), first.clone(), first.clone());
            Definition { name, form, first, earliest, has_values: true }
        };
        let (definitions, given) = match &self.source {
            Source::Formula(definitions, _) => (definitions.to_vec(), self.given.clone()),
            Source::Series(_) | Source::Given | Source::Derived => {
                let given = self.expansion_within(None).map_err(|error| error.at(whole))?;
                (vec![unnamed(Form::given(given, whole), given.offset())], Some(given.clone()))
            }
        };
        // The earlier constants keep their places, but have no names here.
        let names = [&vec![String::new(); self.constants.len()], names].concat();
        let sequences: Vec<_> =
            definitions.iter().map(|definition| definition.name.clone()).collect();
        let expr = Grammar { constants: &names, edition }.combination(text, &sequences)?;
        // Places in the earlier text mean nothing in this one.
        let moved = |old: Definition| Some(Definition { form: old.form.alias(whole), ..old });
        let definitions: Vec<_> = definitions.into_iter().map(moved).collect();
        let first = first_defined(&expr, &Integer::ZERO, &definitions);
        let exact = given.as_ref().and_then(|given| given.rational());
        let workspace = Workspace::new(exact, None);
        let form =
            Compiler { definitions: &definitions, workspace: &workspace }.form(&expr, &first)?;
        let constants = [&self.constants, constants].concat();
        let paid = self.already_expanded().map_or(0, Sequence::order);
        let mut combined = Self::of_formula(&self.ring, &constants, vec![unnamed(form, &first)], 0);
        (combined.given, combined.rule_count) = (given, self.rule_count);
        combined.checked(paid)
    }
}
