use std::fmt;
use std::sync::Arc;

use linrec::Options;
use linrec::text::Edition;

use crate::notation::Notation;
use crate::ring::in_ring;
use crate::{AnyRing, Error, Layout, Note, Place, Spelling};

/// Reads lists, recurrences and sequences over one ring.
///
/// # Errors
/// Its methods refuse text that is wrong or could mean two things, and the error has the place.
/// They also refuse values that were read over another ring.
#[derive(Clone)]
pub struct Reader {
    pub(super) ring: AnyRing,
    pub(super) layout: Layout,
    pub(super) column: Option<String>,
    pub(super) spelling: Spelling,
    pub(super) edition: Edition,
    pub(super) options: Options,
    on_note: Arc<dyn Fn(Note) + Send + Sync>,
}

impl Reader {
    /// A reader that tells the layout of a list from its text, and drops its notes.
    pub fn new(ring: AnyRing) -> Self {
        let (layout, spelling) = (Layout::Auto, Spelling::Plain);
        Self {
            ring,
            layout,
            column: None,
            spelling,
            edition: Edition::default(),
            options: Options::default(),
            on_note: Arc::new(drop),
        }
    }

    /// Settles how the lines of a list are read.
    #[must_use]
    pub fn with_layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// Takes a list that is a table from one column, given by its name or its number from 1.
    #[must_use]
    pub fn with_column(self, column: impl Into<String>) -> Self {
        Self { column: Some(column.into()), ..self }
    }

    /// Settles how elements are spelled in lists and formulas.
    ///
    /// # Errors
    /// For [`Spelling::Hex`], unless the ring is an extension of the integers modulo 2.
    pub fn with_spelling(self, spelling: Spelling) -> Result<Self, Error> {
        let has_bytes = in_ring!(&self.ring.0, ring => ring.of_bits(&1_u8.into()).is_some());
        if spelling == Spelling::Hex && !has_bytes {
            return Err(Error::bad_input(
                "--hex spells elements by their bits, so it needs --mod 2 and --ext",
            ));
        }
        Ok(Self { spelling, ..self })
    }

    /// Reads formulas that were stored under an earlier edition to the terms that they had then.
    #[must_use]
    pub fn with_edition(self, edition: Edition) -> Self {
        Self { edition, ..self }
    }

    /// Sets the options for forms that take long work to become a sequence, as a matrix does.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Hands each note to `sink` as it arises.
    #[must_use]
    pub fn with_notes(self, sink: impl Fn(Note) + Send + Sync + 'static) -> Self {
        Self { on_note: Arc::new(sink), ..self }
    }

    pub(super) fn note(&self, message: impl Into<String>, place: Option<Place>) {
        (self.on_note)(Note { message: message.into(), place });
    }

    /// The options of the work that reading takes.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The ring.
    pub fn ring(&self) -> &AnyRing {
        &self.ring
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("ring", &self.ring)
            .field("layout", &self.layout)
            .field("column", &self.column)
            .field("spelling", &self.spelling)
            .field("edition", &self.edition)
            .finish_non_exhaustive()
    }
}
