//! Terms of k bits each, as one stream of bits.

use std::{fmt, iter};

use linrec::{Integer, Natural, Options, Recurrence, ResidueRing};

use super::feedback::Feedback;
use super::{Run, WORDS_AT_A_TIME};
use crate::element::stream;
use crate::kind::Kind;
use crate::ring::{GeneralRing, PerRing, in_ring, map_ring};
use crate::{AnyRing, AnySequence, Element, Elements, Error, Spelling, Value};

/// A part has up to about so many bytes.
const PART_BYTES: usize = 1 << 16;

/// Consecutive terms modulo 2^k or in GF(2^k), with their k bits each side by side. The highest bit of a term
/// comes first, and the first bit is the highest of its byte.
pub struct PackedRun {
    run: Run,
    width: usize,
    left: Option<u64>,
    /// The terms of the next part. They grow, so that a few cost little, and are a multiple of 8.
    part_len: usize,
    longest_part: usize,
    /// The last part, after any earlier bytes that are still needed.
    bytes: Vec<u8>,
    source: Source,
}

enum Source {
    Run,
    /// The run, for so many `more` terms. The rule holds for all but the first `irregular` bytes.
    Lead {
        rule: PerRing<Recurrence<ResidueRing>, Recurrence<GeneralRing>>,
        more: usize,
        irregular: usize,
    },
    Feedback(Feedback),
}

impl AnyRing {
    /// The k of a ring with 2^k elements.
    fn width(&self) -> Option<usize> {
        let size = self.cardinality()?;
        size.trailing_zeros().filter(|&zeros| (&size >> zeros).is_one())
    }
}

impl AnySequence {
    /// As [`terms`](Self::terms), as a stream of bits.
    ///
    /// # Errors
    /// Also unless the terms are residues modulo 2^k, or elements of GF(2^k).
    pub fn packed_terms(
        &self,
        from: Integer,
        count: Option<u64>,
        options: &Options,
    ) -> Result<PackedRun, Error> {
        let residues = self.as_residues(options);
        let asked = residues.as_ref().unwrap_or(self);
        let width = asked.ring().width().or_else(|| self.remainder_width()).ok_or_else(|| {
            Error::bad_input("these terms are not made of a fixed number of bits")
                .advise("pass --mod 2, with --ext for GF(2^k), or a higher power of 2 to --mod")
        })?;
        let run = asked.plain_terms(from, count, options)?;
        Ok(PackedRun::new(run, width, asked.source(count, width)))
    }

    /// The k of exact terms that their text reduces modulo 2^k.
    fn remainder_width(&self) -> Option<usize> {
        let Kind::Constant(PerRing::General(exact)) = &self.0 else { return None };
        AnyRing::modulo(exact.modulus()?.clone()).ok()?.width()
    }

    /// How a run of `count` terms goes on best.
    fn source(&self, count: Option<u64>, width: usize) -> Source {
        let lead = || {
            let sequence = self.has_recurrence().then(|| self.expanded().ok())??;
            let (order, given) = in_ring!(sequence, a => (a.order(), a.initial_terms().len()));
            let irregular = (given * width).div_ceil(8);
            let more = Feedback::lead(order, width)? + given + 8;
            let pays = count.is_none_or(|count| count / 2 > more as u64);
            let rule = map_ring!(sequence, a => a.recurrence().clone());
            let is_binary = self.ring().modulus() == Some(2_u8.into());
            (pays && is_binary).then_some(Source::Lead { rule, more, irregular })
        };
        lead().unwrap_or(Source::Run)
    }

    /// The same terms as `run`. If they are many and lie in GF(2) or GF(2^k), they come by way of their bits.
    pub(crate) fn in_binary_field(&self, run: Run) -> Result<Run, Error> {
        let (base, width) = match self.ring().0 {
            PerRing::Word(ring) if ring.modulus() == 2 => (None, 1),
            PerRing::General(GeneralRing::OverWords(field)) if field.degree() <= 64 => {
                (Some(*field.base()), field.degree())
            }
            _ => return Ok(run),
        };
        let count = run.left;
        let source @ Source::Lead { .. } = self.source(count, width) else { return Ok(run) };
        let mut packed =
            PackedRun { longest_part: 2 * WORDS_AT_A_TIME, ..PackedRun::new(run, width, source) };
        let blocks = iter::from_fn(move || {
            let codes =
                packed.next_part().transpose()?.map(|(bytes, len)| codes(bytes, width, len));
            Some(codes.map(|codes| Elements(PerRing::Word(stream(codes)))))
        });
        Ok(Run { base, ..Run::of_blocks(count, blocks)? })
    }
}

impl PackedRun {
    fn new(run: Run, width: usize, source: Source) -> Self {
        let longest_part = 8 * PART_BYTES.div_ceil(width);
        Self { left: run.left, run, width, part_len: 8, longest_part, bytes: Vec::new(), source }
    }

    /// The bits of a term.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The bytes of some more terms with the number of those, or `None` at the end. Only the last part may end
    /// within a byte, and zeros fill that.
    ///
    /// # Errors
    /// If a term has no value.
    pub fn next_part(&mut self) -> Result<Option<(&[u8], usize)>, Error> {
        let len = self.left.map_or(self.part_len, |left| left.min(self.part_len as u64) as usize);
        self.left = self.left.map(|left| left - len as u64);
        self.part_len = (2 * self.part_len).min(self.longest_part);
        let bits = len * self.width;
        if len == 0 {
            return Ok(None);
        }
        if let Source::Lead { rule, more: 0, irregular } = &self.source {
            self.bytes.drain(..irregular);
            let feedback =
                in_ring!(rule, rule => Feedback::new(&rule.characteristic(), self.width));
            self.source = feedback.map_or(Source::Run, Source::Feedback);
        }
        match &mut self.source {
            Source::Run => {
                self.bytes.clear();
                self.pack(len)?;
            }
            Source::Lead { more, .. } => {
                *more = more.saturating_sub(len);
                self.pack(len)?;
            }
            Source::Feedback(feedback) => feedback.extend(&mut self.bytes, bits.div_ceil(8)),
        }
        let end = self.bytes.len();
        self.bytes[end - 1] &= u8::MAX << (bits.next_multiple_of(8) - bits);
        Ok(Some((&self.bytes[end - bits.div_ceil(8)..], len)))
    }

    /// Appends the bytes of the next `len` terms of the run.
    fn pack(&mut self, mut len: usize) -> Result<(), Error> {
        let (mut writer, mut words) =
            (BitWriter { bytes: &mut self.bytes, held: 0, bits: 0 }, Vec::new());
        while len > 0 {
            words.clear();
            len -= self.run.read_words(&mut words, len.min(WORDS_AT_A_TIME))?;
            words.iter().for_each(|&word| writer.push(word, self.width));
            if words.is_empty() {
                let number = self.run.next().transpose()?.map(number).unwrap_or_default();
                let bytes = number.to_le_bytes();
                for place in (0..self.width.div_ceil(8)).rev() {
                    let byte = bytes.get(place).copied().unwrap_or(0);
                    writer.push(byte.into(), (self.width - 8 * place).min(8));
                }
                len -= 1;
            }
        }
        writer.finish();
        Ok(())
    }
}

/// A residue, or the number with bit i for t^i.
fn number(term: Element) -> Natural {
    match Spelling::Hex.value(term) {
        Value::Number(number) => number.into_raw().0.into_parts().1,
        _ => unreachable!("each element of a ring of 2^k elements is a number"),
    }
}

struct BitWriter<'b> {
    bytes: &'b mut Vec<u8>,
    /// Its lowest `bits` < 64 are not yet written.
    held: u128,
    bits: usize,
}

impl BitWriter<'_> {
    #[inline]
    fn push(&mut self, word: u64, width: usize) {
        (self.held, self.bits) = (self.held << width | u128::from(word), self.bits + width);
        if self.bits >= 64 {
            self.bits -= 64;
            self.bytes.extend_from_slice(&((self.held >> self.bits) as u64).to_be_bytes());
        }
    }

    fn finish(self) {
        let last = (self.held << (64 - self.bits)) as u64;
        self.bytes.extend_from_slice(&last.to_be_bytes()[..self.bits.div_ceil(8)]);
    }
}

/// The first `len` numbers of `width` ≤ 64 bits in a stream.
fn codes(bytes: &[u8], width: usize, len: usize) -> Vec<u64> {
    if width == 1 {
        let bits = |&byte: &u8| [7, 6, 5, 4, 3, 2, 1, 0].map(|i| u64::from(byte) >> i & 1);
        let mut all = bytes.iter().map(bits).collect::<Vec<_>>().into_flattened();
        all.truncate(len);
        return all;
    }
    let padded = [bytes, &[0; 16]].concat();
    let code = |place: usize| {
        let window = padded[place / 8..].first_chunk().map_or(0, |&all| u128::from_be_bytes(all));
        ((window << (place % 8) >> 64) as u64) >> (64 - width)
    };
    (0..len).map(|i| code(i * width)).collect()
}

impl fmt::Debug for PackedRun {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PackedRun").field("width", &self.width).finish_non_exhaustive()
    }
}
