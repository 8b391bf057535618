//! The last resort: any rule that defines its terms, by a step for each term that it needs.

use std::iter;

use linrec::text::{Rules, Stepper};
use linrec::{CoefficientRing, Decimal, Integer, Options};
use linrec_holonomic::text::Obstacle;

use super::nonconstant::decimals_of_blocks;
use super::{AnyRules, Decimals, Nonconstant};
use crate::element::stream;
use crate::ring::{GeneralRing, PerRing, in_ring, map_ring};
use crate::{AnyRing, Element, Elements, Error, Outline, Run};

/// So much work, about half a second, goes into the terms of a run before any is given out. So a short
/// run is refused as a whole.
const FIRST_BLOCK: u64 = 1 << 26;

/// The work for each later block, and for each block of a run without an end.
const LATER_BLOCK: u64 = 1 << 15;

/// What a term costs at least, which bounds the length of a block.
const TERM_OPERATIONS: u64 = 32;

#[derive(Debug)]
pub(super) struct Stepped {
    ring: AnyRing,
    rules: AnyRules,
    /// Why it has no rule whose coefficients are rational functions of the index.
    obstacle: Option<Obstacle>,
}

impl Stepped {
    pub(super) fn new(rules: AnyRules, obstacle: Option<Obstacle>) -> Self {
        Self { ring: AnyRing(map_ring!(&rules, rules => rules.ring().to_owned())), rules, obstacle }
    }

    fn exact(&self) -> &Rules<GeneralRing> {
        let PerRing::General(rules) = &self.rules else {
            unreachable!("only exact terms have digits")
        };
        rules
    }
}

impl Nonconstant for Stepped {
    fn ring(&self) -> &AnyRing {
        &self.ring
    }

    fn offset(&self) -> &Integer {
        in_ring!(&self.rules, rules => rules.offset())
    }

    fn obstacle(&self) -> String {
        in_ring!(&self.rules, rules => rules.obstacle()).unwrap_or_default()
    }

    fn rules(&self) -> Option<&AnyRules> {
        Some(&self.rules)
    }

    fn outline(&self) -> Outline {
        let why = match self.obstacle {
            None | Some(Obstacle::Nonlinear | Obstacle::Subscript | Obstacle::Residues) => {
                self.obstacle()
            }
            Some(obstacle) => obstacle.to_string(),
        };
        Outline { kind: "stepped", why }
    }

    fn terms_at(&self, indices: &[Integer], options: &Options) -> Result<Elements, Error> {
        let mut places: Vec<_> = (0..indices.len()).collect();
        places.sort_by_key(|&place| &indices[place]);
        Ok(Elements(map_ring!(&self.rules, rules => {
            let (mut stepper, mut terms) = (rules.stepper(options.clone()), vec![None; indices.len()]);
            for &place in &places {
                terms[place] = Some(stepper.term(&indices[place])?);
            }
            stream(terms.into_iter().flatten().collect::<Vec<_>>())
        })))
    }

    fn terms(&self, from: Integer, count: Option<u64>, options: &Options) -> Result<Run, Error> {
        type Blocks = Box<dyn Iterator<Item = Result<Elements, Error>> + Send + Sync>;
        let blocks = match &self.rules {
            PerRing::Word(rules) => Box::new(
                blocks(rules, from, count, options, |stepper, index| stepper.term(index))
                    .map(|block| Ok(Elements(PerRing::Word(stream(block?))))),
            ) as Blocks,
            PerRing::General(rules) => Box::new(
                blocks(rules, from, count, options, |stepper, index| stepper.term(index))
                    .map(|block| Ok(Elements(PerRing::General(stream(block?))))),
            ),
        };
        Run::of_blocks(count, blocks)
    }

    fn sum(&self, from: Integer, to: Integer, options: &Options) -> Result<Element, Error> {
        Ok(Element(map_ring!(&self.rules, rules => rules.stepper(options.clone()).sum(from, to)?)))
    }

    fn terms_digits(
        &self,
        from: Integer,
        count: Option<u64>,
        digits: usize,
        options: &Options,
    ) -> Result<Decimals, Error> {
        let mut blocks = blocks(self.exact(), from, count, options, move |stepper, index| {
            stepper.term_digits(index, digits)
        });
        let first = blocks.next().transpose()?.map(Ok);
        Ok(decimals_of_blocks(first.into_iter().chain(blocks)))
    }

    fn sum_digits(
        &self,
        from: Integer,
        to: Integer,
        digits: usize,
        options: &Options,
    ) -> Result<Decimal, Error> {
        Ok(self.exact().stepper(options.clone()).sum_digits(from, to, digits)?)
    }
}

/// The terms of a run. Except in the first block of a run with an end, those before an error are given out.
fn blocks<R: CoefficientRing + 'static, T, F>(
    rules: &Rules<R>,
    mut index: Integer,
    count: Option<u64>,
    options: &Options,
    term: F,
) -> impl Iterator<Item = Result<Vec<T>, linrec::Error>> + Send + Sync + use<R, T, F>
where
    F: Fn(&mut Stepper<R>, &Integer) -> Result<T, linrec::Error> + Send + Sync,
{
    let (mut stepper, mut left) = (rules.stepper(options.clone()), count.unwrap_or(u64::MAX));
    let (mut is_first, mut failure) = (count.is_some(), None);
    iter::from_fn(move || {
        let (mut block, mut work) = (Vec::new(), 0);
        while left > 0
            && failure.is_none()
            && work < if is_first { FIRST_BLOCK } else { LATER_BLOCK }
        {
            match term(&mut stepper, &index) {
                Ok(term) => block.push(term),
                Err(error) if is_first => (failure, block) = (Some(error), Vec::new()),
                Err(error) => failure = Some(error),
            }
            (index, left) = (&index + 1_u8, left - 1);
            work += stepper.operations() + TERM_OPERATIONS;
        }
        is_first = false;
        if block.is_empty() {
            left = 0;
            failure.take().map(Err)
        } else {
            Some(Ok(block))
        }
    })
}
