//! Sums and products over a range. In the grammar, a range that runs backwards is empty.

use super::language::{Custom, Iteration};
use super::tree::Tree;
use super::writer::{Local, Writer};
use crate::Result;
use crate::notation::error::Foreign;

impl<'t> Writer<'t> {
    pub(super) fn fold(
        &mut self,
        is_product: bool,
        iteration: &Iteration<'t>,
        call: &Tree<'t>,
    ) -> Result<()> {
        self.seen.has_closed_form = true;
        let (language, span) = (self.program.language, call.span);
        let &Iteration { body, variable, from, to } = iteration;
        let is_reversible =
            language.has(Custom::Karr(call.callee())) && self.least_difference(to, from) < Some(-1);
        let [empty, joining, undoing] =
            if is_product { ["1", "*", "/"] } else { ["0", " + ", " - "] };

        // Only single terms can give way to their values.
        if self.recursion.is_in_value()
            && language.is_faithful()
            && body.parts().any(|part| self.program.functions.contains_key(part.callee()))
            && let (Some(from), Some(to)) = (self.integer(from), self.integer(to))
        {
            let (range, sign) =
                if is_reversible { (to + 1..=from - 1, undoing) } else { (from..=to, joining) };
            self.output.push(&format!("({empty}"), span);
            for value in range {
                self.output.glue(sign);
                self.with(variable, Local::Number(value), |writer| writer.factor(body))?;
            }
            self.output.push(")", span);
            return Ok(());
        }

        let over = |writer: &mut Self, range: &str, ends: &[&'t Tree<'t>], least| {
            writer.output.push(if is_product { "(Product_{" } else { "(Sum_{" }, span);
            writer.name(variable, span);
            writer.fill(&format!("={range}}} "), ends, span)?;
            writer.with(variable, Local::Name(variable, least), |writer| {
                writer.fill("(#))", &[body], span)
            })
        };
        let (least_from, after_to) =
            (self.least(from), self.least(to).and_then(|to| to.checked_add(1)));
        if !is_reversible {
            return over(self, "#..#", &[from, to], least_from);
        }
        self.output.push("(", span);
        if self.least_difference(from, to) > Some(0) {
            self.output.glue(empty);
            self.output.glue(undoing);
            over(self, "@+1..@-1", &[to, from], after_to)?;
        } else {
            // Each end is reached from a point before both.
            let base = least_from.min(after_to).ok_or_else(|| Foreign::Backwards.at(span))?;
            over(self, &format!("{base}..#"), &[to], Some(base))?;
            self.output.glue(undoing);
            over(self, &format!("{base}..@-1"), &[from], Some(base))?;
        }
        self.output.push(")", span);
        Ok(())
    }
}
