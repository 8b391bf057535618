//! Generating functions as people write them, such as `x(1+x)/((1-x)(1-x^2))`.

use linrec::{Factor, Integer, Options, Poly, Sequence};

use crate::Error;
use crate::notation::{Notation, Spelling};

pub(super) fn generating_function<R: Notation>(
    sequence: &Sequence<R>,
    spelling: Spelling,
    options: &Options,
) -> Result<String, Error> {
    let numerator = sequence.generating_function().numerator;
    let Some(low) = numerator.valuation() else { return Ok("0".to_owned()) };
    let (rest, shift) = (numerator.shifted_down(low), sequence.offset() + low);
    let factors = sequence.recurrence().denominator_factors(options)?;
    let above = match rest.coeffs() {
        [constant] => monomial(&spelling.coefficient(constant), &shift),
        _ if shift.is_zero() && factors.is_empty() => ascending(&rest, spelling),
        _ if shift.is_zero() => format!("({})", ascending(&rest, spelling)),
        _ => format!("{}({})", monomial("1", &shift), ascending(&rest, spelling)),
    };
    let is_fraction = rest.is_constant() && above.contains('/');
    let power = |Factor { base, multiplicity }: &Factor<R>| match multiplicity {
        1 => format!("({})", ascending(base, spelling)),
        _ => format!("({})^{multiplicity}", ascending(base, spelling)),
    };
    let below: String = factors.iter().map(power).collect();
    let above = if is_fraction && !factors.is_empty() { format!("({above})") } else { above };
    Ok(match factors.len() {
        0 => above,
        1 => format!("{above}/{below}"),
        _ => format!("{above}/({below})"),
    })
}

fn ascending<R: Notation>(poly: &Poly<R>, spelling: Spelling) -> String {
    let mut text = String::new();
    for (degree, c) in poly.coeffs().iter().enumerate().filter(|(_, c)| !poly.ring().is_zero(c)) {
        let term = monomial(&spelling.coefficient(c), &degree.into());
        text += if text.is_empty() || term.starts_with('-') { "" } else { "+" };
        text += &term;
    }
    text
}

/// Such as `-3x^2/4`.
fn monomial(coefficient: &str, degree: &Integer) -> String {
    let power = match i8::try_from(degree) {
        Ok(0) if coefficient.contains('+') => return format!("({coefficient})"),
        Ok(0) => return coefficient.to_owned(),
        Ok(1) => "x".to_owned(),
        _ if *degree < Integer::ZERO => format!("x^({degree})"),
        _ => format!("x^{degree}"),
    };
    let (above, below) = coefficient.split_at(coefficient.find('/').unwrap_or(coefficient.len()));
    match above {
        "1" | "-1" => format!("{}{power}{below}", above.trim_end_matches('1')),
        _ if above.contains(char::is_alphabetic) => format!("({above}){power}"),
        _ => format!("{above}{power}{below}"),
    }
}
