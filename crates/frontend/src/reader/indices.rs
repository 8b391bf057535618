//! One index, or a list of them.

use linrec::text::{Index, parse_index};
use linrec::{Integer, Natural, Options};

use crate::list::{Request, Role};
use crate::table::{Entries, Entry, is_comment, is_digits};
use crate::{AnySequence, Error, Layout, Reader, Source, push_integer};

/// Indices in their order. Some may be powers too long to write out.
#[derive(Clone, Debug, Default)]
pub struct IndexList {
    /// With 0 in the place of each tower.
    written: Vec<Integer>,
    towers: Vec<(usize, Index)>,
}

impl IndexList {
    /// The same with the indices of `later` at the end.
    #[must_use]
    pub fn followed_by(mut self, mut later: Self) -> Self {
        let len = self.written.len();
        if len == 0 {
            return later;
        }
        self.towers.extend(later.towers.into_iter().map(|(place, tower)| (len + place, tower)));
        self.written.append(&mut later.written);
        self
    }

    /// The lowest and the highest index, and any towers.
    pub fn bounds(&self) -> Vec<Index> {
        let ends = [self.written.iter().min(), self.written.iter().max()].into_iter().flatten();
        let towers = self.towers.iter().map(|(_, tower)| tower.clone());
        ends.cloned().map(Index::Written).chain(towers).collect()
    }

    /// Each index as text.
    pub fn texts(&self) -> Vec<String> {
        let mut texts = vec![String::new(); self.written.len()];
        texts.iter_mut().zip(&self.written).for_each(|(text, index)| push_integer(text, index));
        self.towers.iter().for_each(|(place, tower)| texts[*place] = tower.to_string());
        texts
    }

    /// Indices at which `sequence` has the same terms, and which can be written out.
    ///
    /// # Errors
    /// As [`AnySequence::reduce_index`].
    pub fn reduced(
        mut self,
        sequence: &AnySequence,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Vec<Integer>, Error> {
        for (place, tower) in &self.towers {
            self.written[*place] = sequence.reduce_index(tower, primes, options)?;
        }
        Ok(self.written)
    }

    /// What stands for `index` at `place` among the written ones.
    fn stand_in(&mut self, place: usize, index: Index) -> Integer {
        let Index::Written(written) = index else {
            self.towers.push((place, index));
            return Integer::ZERO;
        };
        written
    }
}

impl Reader {
    /// One [index](Source::index), or a list of them in any form that a list of terms may have.
    ///
    /// # Errors
    /// If an entry is no index, or the commas may be those of one number. Otherwise see [`Reader`].
    pub fn indices(&self, source: &Source) -> Result<IndexList, Error> {
        let mut indices = IndexList::default();
        let mut lines = source.text().split(['\n', '\r']).map(str::trim);
        let mut lines = lines.by_ref().filter(|line| !line.is_empty() && !is_comment(line));
        let only_line = lines.next().filter(|_| lines.next().is_none());
        let is_plain = self.layout == Layout::Plain;
        if let Some(line) = only_line.filter(|line| !is_plain && has_thousands_commas(line)) {
            let start = line.as_ptr().addr() - source.text().as_ptr().addr();
            let error = Error::bad_input(
                "this may be one number with thousands separators; remove them if so, or put a \
                 space after each comma of a list",
            );
            return Err(source.blame(start..start + line.len(), error));
        }
        let single = only_line.filter(|line| !is_list(line)).map(|line| (line, source.index()));
        match single {
            Some((_, Ok(index))) => {
                indices.written = vec![indices.stand_in(0, index)];
                return Ok(indices);
            }
            Some((line, Err(error))) if !line.contains([' ', '\t', '[', '{']) => return Err(error),
            _ => {}
        }
        let list = |entries| {
            let layout = if is_plain { Layout::Plain } else { Layout::Auto };
            let request = Request { role: Role::Indices, layout, ..Request::terms(entries) };
            self.list(source, Request { column: self.column.as_deref(), ..request })
        };
        // Polynomials are the entries that may have spaces around their operators.
        let list =
            list(Entries::Numbers).or_else(|error| list(Entries::Polynomials).or(Err(error)))?;
        let mut places = 0..;
        indices.written =
            list.numbers.try_map(|entry| match (places.next().unwrap_or(0), entry) {
                (_, Entry::Decimal(_, span)) => {
                    Err(source.blame(span, Error::bad_input("an index must be a whole number")))
                }
                (place, Entry::Expression(span)) => match parse_index(&source.text()[span.clone()])
                {
                    Ok(index) => Ok(indices.stand_in(place, index)),
                    Err(error) => Err(source.blame(span, error.into())),
                },
                (_, entry) => Ok(entry.into_integer().expect("the other entries are integers")),
            })?;
        Ok(indices)
    }
}

fn unsigned(number: &str) -> &str {
    number.strip_prefix(['-', '−', '+']).unwrap_or(number)
}

/// Whether a line has several entries, even if it could be read as a difference or a product, as `5 -3`
/// and `10^3 10^4` could.
fn is_list(line: &str) -> bool {
    let code = line.split('#').next().unwrap_or_default();
    let (words, is_digit) = (code.split_whitespace(), |c: char| c.is_ascii_digit());
    let are_apart = |(before, after): (&str, &str)| {
        before.ends_with(|c| is_digit(c) || c == ')') && after.starts_with(is_digit)
    };
    code.contains([',', ';'])
        || words.clone().zip(words.clone().skip(1)).any(are_apart)
        || words.clone().nth(1).is_some() && words.map(unsigned).all(is_digits)
}

/// Whether a line is like `12,500`.
fn has_thousands_commas(line: &str) -> bool {
    unsigned(line).split_once(',').is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len())
            && is_digits(first)
            && !first.starts_with('0')
            && rest.split(',').all(|group| group.len() == 3 && is_digits(group))
    })
}
