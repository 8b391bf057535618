use linrec::text::Question;

use crate::{Error, Reader, Source};

impl Reader {
    /// Refuses a question about a [`characteristic`](Self::characteristic) polynomial before it is
    /// read, since at a high order the reading alone takes gigabytes.
    ///
    /// # Errors
    /// As [`Question::screen_characteristic`].
    pub fn screen_characteristic(
        &self,
        source: &Source,
        question: Question<'_>,
    ) -> Result<(), Error> {
        self.screen(|| question.screen_characteristic(&source.without_comments()))
    }

    /// The same for an [`open_rule`](Self::open_rule).
    ///
    /// # Errors
    /// As [`Question::screen_open_rule`].
    pub fn screen_open_rule(&self, source: &Source, question: Question<'_>) -> Result<(), Error> {
        self.screen(|| question.screen_open_rule(&source.without_comments()))
    }

    fn screen(&self, exactly: impl FnOnce() -> Result<(), linrec::Error>) -> Result<(), Error> {
        if self.ring().cardinality().is_none() { exactly().map_err(Error::of_rule) } else { Ok(()) }
    }
}
