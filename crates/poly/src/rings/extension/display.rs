//! The names of an extension field and of its elements.

use std::fmt::{self, Display, Formatter};

use linrec_ff::Ring;

use super::ExtensionField;
use crate::dense::Poly;
use crate::product::CoefficientRing;

impl<F: CoefficientRing> ExtensionField<F> {
    /// The name that the [`generator`](Self::generator) prints as. It is `t`, unless F is itself an
    /// extension: the higher fields of a tower have `u`, `v`, `w`, and then `t5`, `t6`, ….
    pub fn generator_name(&self) -> String {
        let height = self.tower_height();
        ["t", "u", "v", "w"]
            .get(height - 1)
            .map_or_else(|| format!("t{height}"), |&name| name.into())
    }

    /// A polynomial over F, in the name of the generator. The elements of F need not be `Display`.
    pub(super) fn in_generator(&self, poly: &Poly<F>) -> String {
        let base = self.base();
        poly.to_text(&self.generator_name(), |c| {
            let as_number = || Some(base.to_rational(c)?.to_string());
            base.elem_text(c).or_else(as_number).unwrap_or_else(|| format!("{c:?}"))
        })
    }
}

/// Such as `GF(3)[t]/(t^2+1)`.
impl<F: CoefficientRing + Display> Display for ExtensionField<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let defining = self.in_generator(self.defining_polynomial());
        f.pad(&format!("{}[{}]/({defining})", self.base(), self.generator_name()))
    }
}
