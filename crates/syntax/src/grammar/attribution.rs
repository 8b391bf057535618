//! The credit at the end of a line pasted from the OEIS.

/// The text before a credit such as ` - _A. Name_, Jan 02 2003`.
pub(crate) fn without_attribution(text: &str) -> &str {
    let is_date = |date: &str| {
        let is_digits = |word: &str| word.bytes().all(|c| c.is_ascii_digit());
        let date = date.trim_end().trim_end_matches("(End)").trim_end().trim_end_matches('.');
        let words: Vec<_> = date.split_whitespace().take(4).collect();
        matches!(words[..], [month, day, year] if month.len() == 3 && is_digits(day) && is_digits(year))
    };
    match text.rsplit_once(" - _") {
        Some((formula, rest)) if rest.split_once("_,").is_some_and(|(_, date)| is_date(date)) => {
            formula
        }
        _ => text,
    }
}
