use linrec::{Factor, GeneratingFunction, Integer, Plan, Sequence, to_decimal};
use serde_json::json;

use crate::args::Info;
use crate::context::Context;
use crate::failure::Failure;
use crate::notation::{Notation, polynomial_text};
use crate::output::{print_fields, print_json};
use crate::{sequence, values};

/// A longer field would push the others off the screen.
const LONGEST_FIELD: usize = 400;

struct Description {
    offset: Integer,
    signature: Vec<String>,
    initial: Vec<String>,
    generating_function: String,
    /// `None` if the ring is not a field.
    squarefree: Option<Vec<Power>>,
    plan: Option<Plan>,
}

struct Power {
    base: String,
    exponent: usize,
}

pub(super) fn run<R: Notation>(context: &Context<R>, arguments: &Info) -> Result<(), Failure> {
    let index = values::optional_integer("--at", arguments.at.as_deref())?;
    let sequence = sequence::read(context, &arguments.sequence)?;
    let (ring, recurrence) = (&context.ring, sequence.recurrence());
    let solver = context.solver(recurrence);
    let plan = index.map(|index| solver.plan(&sequence, index)).transpose()?;
    let parts = ring.is_field().then(|| recurrence.squarefree_decomposition()).transpose()?;
    let power = |part: &Factor<R>| Power {
        base: polynomial_text(&part.base, "x"),
        exponent: part.multiplicity,
    };
    let description = Description {
        offset: sequence.offset().clone(),
        signature: ring.texts(&recurrence.signature()),
        initial: ring.texts(sequence.initial_terms()),
        generating_function: generating_function(&sequence),
        squarefree: parts.map(|parts| parts.iter().map(power).collect()),
        plan,
    };
    Ok(if context.json { description.print_json() } else { description.print() }?)
}

/// The fraction whose coefficient of x^n is a(n).
fn generating_function<R: Notation>(sequence: &Sequence<R>) -> String {
    let GeneratingFunction { numerator, denominator } = sequence.generating_function();
    let shift = match sequence.offset() {
        offset if offset.is_zero() => String::new(),
        offset if offset.is_one() => "x*".to_owned(),
        offset if *offset < Integer::ZERO => format!("x^({offset})*"),
        offset => format!("x^{offset}*"),
    };
    format!(
        "{shift}({})/({})",
        polynomial_text(&numerator, "x"),
        polynomial_text(&denominator, "x")
    )
}

impl Description {
    fn print_json(self) -> std::io::Result<()> {
        let part = |power: &Power| json!({"factor": power.base, "multiplicity": power.exponent});
        let mut object = json!({
            "order": self.signature.len(),
            "signature": self.signature,
            "offset": to_decimal(&self.offset),
            "initial": self.initial,
            "generating_function": self.generating_function,
            "squarefree": self.squarefree.map(|parts| parts.iter().map(part).collect::<Vec<_>>()),
        });
        if let Some(plan) = self.plan {
            object["method"] = plan.algorithm.name().into();
            object["reason"] = plan.reason.to_string().into();
        }
        print_json(&object)
    }

    fn print(self) -> std::io::Result<()> {
        let part = |Power { base, exponent }: &Power| match exponent {
            1 => format!("({})", clipped(base.clone())),
            _ => format!("({})^{exponent}", clipped(base.clone())),
        };
        let squarefree = match self.squarefree.as_deref() {
            None => "not defined for a composite modulus".to_owned(),
            Some([]) => "1".to_owned(),
            Some(parts) => parts.iter().map(part).collect::<Vec<_>>().join(" * "),
        };
        let list = |values: &[String]| {
            if values.is_empty() { "[]".to_owned() } else { clipped(values.join(", ")) }
        };
        let mut fields = vec![
            ("order", self.signature.len().to_string()),
            ("signature", list(&self.signature)),
            ("first index", to_decimal(&self.offset)),
            ("initial terms", list(&self.initial)),
            ("generating function", clipped(self.generating_function)),
            ("squarefree parts", squarefree),
        ];
        fields.extend(self.plan.map(|plan| ("method", plan.to_string())));
        print_fields(&fields)
    }
}

fn clipped(text: String) -> String {
    match text.get(..LONGEST_FIELD) {
        Some(start) => format!("{start}… (--json has the rest)"),
        None => text,
    }
}
