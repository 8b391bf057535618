//! Polynomials as text that `linrec::text::Reader` reads back.

use std::fmt::{self, Display, Formatter};

use linrec_ff::Ring;

use super::{Factor, Poly};

impl<R: Ring> Poly<R> {
    /// The text of the polynomial in `variable`, highest degree first and without spaces, such as
    /// `2*t^2-t+1`. A coefficient that is itself a sum is put in brackets.
    pub fn to_text(&self, variable: &str, coefficient_text: impl Fn(&R::Elem) -> String) -> String {
        let mut text = String::new();
        for (degree, c) in
            self.coeffs().iter().enumerate().rev().filter(|(_, c)| !self.ring().is_zero(c))
        {
            let c = coefficient_text(c);
            let is_sum = c.trim_start_matches('-').contains(['+', '-']);
            if !text.is_empty() && (is_sum || !c.starts_with('-')) {
                text.push('+');
            }
            match (degree, c.as_str()) {
                (1.., "1") => {}
                (1.., "-1") => text.push('-'),
                (_, c) => {
                    text.extend(if is_sum { ["(", c, ")"] } else { ["", c, ""] });
                    text.extend((degree > 0).then_some('*'));
                }
            }
            match degree {
                0 => {}
                1 => text += variable,
                _ => text.extend([variable, "^", &degree.to_string()]),
            }
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}

/// In x, highest degree first, with the coefficients as [`Ring::elem_text`] writes them.
///
/// ```
/// use linrec_poly::{ExtensionField, Gf2, Poly};
///
/// let defining = Poly::from_coeffs(&Gf2, [1, 1, 1])?;
/// assert_eq!(defining.to_string(), "x^2+x+1");
/// let gf4 = ExtensionField::new(&defining)?;
/// assert_eq!(Poly::x(&gf4).scaled(&gf4.generator()).to_string(), "t*x");
/// # Ok::<(), linrec_poly::Error>(())
/// ```
impl<R: Ring<Elem: Display>> Display for Poly<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let coefficient = |c: &R::Elem| self.ring().elem_text(c).unwrap_or_else(|| c.to_string());
        f.write_str(&self.to_text("x", coefficient))
    }
}

/// Such as `(x-1)^3`. The brackets are always there, so factors can be written side by side.
impl<R: Ring<Elem: Display>> Display for Factor<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.multiplicity {
            1 => write!(f, "({})", self.base),
            exponent => write!(f, "({})^{exponent}", self.base),
        }
    }
}
