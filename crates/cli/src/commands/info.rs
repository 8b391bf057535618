use std::ffi::OsString;
use std::io;

use clap::Args;
use linrec::text::Question;
use linrec::{Bytes, Plan, Stability, to_decimal};
use linrec_frontend::{Description, IndexList, Outline, SquarefreePart};
use serde_json::{Value, json};

use super::outline::{about_digits, print_outline};
use crate::context::Context;
use crate::factors::FactorsOption;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{print_fields, print_json, spelling};
use crate::sequence::{Given, SequenceForm, written};
use crate::values;

/// A longer field would push the others off the screen.
const LONGEST_FIELD: usize = 400;

/// Describe a sequence, and how a term of it would be computed
#[derive(Debug, Args)]
#[command(after_help = examples!(r#"info --gf "1/(1-x-x^2)^3" --at 10^18 --mod 998244353"#))]
pub(crate) struct Info {
    /// Also show the method for the term at this index or list, the size of the answer and the memory
    #[arg(long, value_name = "INDICES")]
    at: Option<OsString>,
    #[command(flatten)]
    factors: FactorsOption,
    #[command(flatten)]
    sequence: SequenceForm,
}

impl Info {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let reader = context.reader()?;
        let indices = self.at.as_ref().map(|list| reader.indices(&values::open("--at", list)?));
        let indices = indices.transpose()?;
        let last = indices.as_ref().and_then(|indices| indices.bounds().pop());
        let primes = self.factors.read()?;
        let question = last.as_ref().and_then(written).map(|index| Question::Term(index, None));
        let (given, options) = (self.sequence.read_open(&reader, question)?, context.computing());
        let (sequence, has_terms) = match &given {
            Given::Sequence(sequence) => (sequence, true),
            Given::Rule(rule) => (&rule.impulse_response()?, false),
        };
        if !sequence.has_constant_coefficients() {
            let index =
                last.map(|index| sequence.reduce_index(&index, &primes, options)).transpose()?;
            let forecast = index.map(|index| sequence.forecast(index, options)).transpose()?;
            return Ok(print_outline(sequence, forecast.flatten(), context.settings.json)?);
        }
        let plan =
            |list: IndexList| sequence.plan_at(&list.reduced(sequence, &primes, options)?, options);
        let plan = indices.map(plan).transpose()?;
        let mut description = sequence.describe(spelling())?;
        let has_terms = has_terms || description.signature.is_empty();
        let stability = match &given {
            Given::Sequence(sequence) => sequence.stability(options)?,
            Given::Rule(rule) => rule.stability(options)?,
        };
        let roots = Roots { factors: sequence.factors(spelling(), options)?, stability };
        if context.settings.json {
            return Ok(print_as_json(sequence.outline(), description, roots, plan, has_terms)?);
        }
        description.generating_function =
            sequence.written_generating_function(spelling(), options)?;
        Ok(print_as_fields(sequence.outline(), description, roots, plan, has_terms)?)
    }
}

/// What is known of the roots, where that is quick.
struct Roots {
    factors: Option<Vec<SquarefreePart>>,
    stability: Option<Stability>,
}

fn print_as_json(
    outline: Outline,
    description: Description,
    roots: Roots,
    plan: Option<Plan>,
    has_terms: bool,
) -> io::Result<()> {
    let part =
        |part: &SquarefreePart| json!({"factor": part.factor, "multiplicity": part.multiplicity});
    let mut object = json!({
        "order": description.signature.len(),
        "signature": description.signature,
        "offset": to_decimal(&description.offset),
        "initial": description.initial,
        "generating_function": description.generating_function,
        "squarefree": description.squarefree.map(|parts| parts.iter().map(part).collect::<Vec<_>>()),
        "factors": roots.factors.map(|parts| parts.iter().map(part).collect::<Vec<_>>()),
        "stable": roots.stability.map(|stability| stability == Stability::Stable),
        "kind": outline.kind,
        "why": outline.why,
    });
    if !has_terms {
        for key in ["offset", "initial", "generating_function"] {
            object[key] = Value::Null;
        }
    }
    if let Some(plan) = plan {
        object["method"] = plan.algorithm.name().into();
        object["reason"] = plan.reason.to_string().into();
        object["digits"] = plan.digits.into();
        object["memory"] = plan.memory.into();
    }
    print_json(&object)
}

fn print_as_fields(
    outline: Outline,
    description: Description,
    roots: Roots,
    plan: Option<Plan>,
    has_terms: bool,
) -> io::Result<()> {
    let part = |part: &SquarefreePart| match part.multiplicity {
        1 => format!("({})", clipped(part.factor.clone())),
        exponent => format!("({})^{exponent}", clipped(part.factor.clone())),
    };
    let label = if roots.factors.is_some() { "irreducible factors" } else { "squarefree parts" };
    let product = match roots.factors.or(description.squarefree).as_deref() {
        None => "not defined for a composite modulus".to_owned(),
        Some([]) => "1".to_owned(),
        Some(parts) => parts.iter().map(part).collect::<Vec<_>>().join(" * "),
    };
    let list = |values: &[String]| {
        if values.is_empty() { "[]".to_owned() } else { clipped(values.join(", ")) }
    };
    let mut fields = vec![
        ("order", description.signature.len().to_string()),
        ("signature", list(&description.signature)),
    ];
    if has_terms {
        fields.extend([
            ("first index", to_decimal(&description.offset)),
            ("initial terms", list(&description.initial)),
            ("generating function", clipped(description.generating_function)),
        ]);
    }
    fields.push((label, product));
    let verdict = |stability| match stability {
        Stability::Stable => "yes: every root is inside the unit circle",
        Stability::Marginal => {
            "no, but marginal: the largest roots are simple and on the unit circle"
        }
        Stability::Unstable => "no: a root is outside the unit circle, or repeated on it",
    };
    fields.extend(roots.stability.map(|stability| ("stable", verdict(stability).to_owned())));
    fields.push(("kind", outline.to_string()));
    if let Some(plan) = plan {
        fields.push(("method", plan.to_string()));
        fields.extend(plan.digits.map(|count| ("size of the answer", about_digits(count))));
        fields.push(("memory", format!("about {}", Bytes(plan.memory))));
    }
    print_fields(&fields)
}

pub(super) fn clipped(text: String) -> String {
    match text.get(..LONGEST_FIELD) {
        Some(start) => format!("{start}… (--json has the rest)"),
        None => text,
    }
}
