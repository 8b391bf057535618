//! Functions that are linear on each class of indices, at least in the long run.

use std::cmp::Ordering;

use linrec::Integer;
use linrec_syntax::tree::{Expr, Function};
use num_integer::Integer as _;

use super::compiler::Compiler;
use super::form::Form;
use super::line::Line;
use super::obstacle::{Obstacle, Result};
use crate::quotient::whole;

impl Compiler<'_> {
    pub(super) fn by_cases(
        &mut self,
        function: Function,
        arguments: &[Expr],
        at: &Line,
    ) -> Result<Form> {
        if let (Function::If, [condition, values @ ..]) = (function, arguments) {
            let condition = self.line(condition, at, Obstacle::Function)?;
            let value = values.get(usize::from(self.sign(&condition).is_eq()));
            return self.form(value.ok_or(Obstacle::Value)?, at);
        }
        let lines = arguments.iter().map(|argument| self.line(argument, at, Obstacle::Function));
        let lines = lines.collect::<Result<Vec<_>>>()?;
        let line = match (function, &lines[..]) {
            (Function::Floor, [value]) => value + &-self.fraction(value)?,
            (Function::Mod | Function::IntegerMod | Function::Residue, [value, modulus]) => {
                return Ok(Form::constant(whole(self.remainder(value, modulus)?)));
            }
            (Function::Gcd, [a, b]) => {
                let (value, modulus) = if a.is_constant() { (b, a) } else { (a, b) };
                let divisor = self.remainder(value, modulus)?.gcd(modulus.offset.numer());
                return Ok(Form::constant(whole(divisor)));
            }
            (Function::Compare(relation), [a, b]) => {
                return Ok(Form::constant(whole(relation.holds(self.sign(&(a - b))))));
            }
            (Function::Abs, [value]) => value.scaled(&whole(self.sign(value) as i8)),
            (Function::Min | Function::Max, [first, rest @ ..]) => {
                let is_better = |order: Ordering| order.is_gt() == (function == Function::Max);
                let best =
                    |best, next| if is_better(self.sign(&(next - best))) { next } else { best };
                rest.iter().fold(first, best).clone()
            }
            _ => return Err(Obstacle::Function),
        };
        Ok(line.function().into())
    }

    /// That of a whole line by a positive integer.
    fn remainder(&mut self, value: &Line, modulus: &Line) -> Result<Integer> {
        let divisor = &modulus.offset;
        let is_whole = self.fraction(value)?.is_integer() && divisor.is_integer();
        if !is_whole || !modulus.is_constant() || *divisor < whole(1) {
            return Err(Obstacle::Function);
        }
        Ok((self.fraction(&value.scaled(&divisor.recip()))? * divisor).to_integer())
    }

    /// How a line compares with 0 in the long run. It keeps to the indices where that is so.
    fn sign(&mut self, line: &Line) -> Ordering {
        if line.is_constant() {
            return line.offset.numer().cmp(&Integer::ZERO);
        }
        let falling = if line.rises() { line.scaled(&whole(-1)) } else { line.clone() };
        self.is_natural(&falling);
        line.slope.numer().cmp(&Integer::ZERO)
    }
}
