//! What programs print around a list: prompts, assignments, constructors and footers.

use std::borrow::Cow;
use std::ops::Range;

use super::content::{CLOSING, Entries, OPENING, QUOTES, is_digits, starts_with_number};
use super::excerpt::{HEAD_LINES, head, lines, span_of, without};
use super::loose::Assignment;

/// No name of a list is longer, with its type.
const LONGEST_LABEL: usize = 120;
/// The starts of lines that hold what was typed, and not its result.
const PROMPTS: [&str; 7] = ["In[", "In [", "gp >", ">>> ", "(%i", "sage: ", "julia> "];
/// They hold their argument unchanged, unlike `range(1, 9)` or `sorted([2, 1])`.
const CONSTRUCTORS: [&str; 18] = [
    "array", "asarray", "tensor", "vec", "vec!", "vecsmall", "vector", "list", "tuple", "matrix",
    "series", "c", "any", "int", "int64", "int128", "bigint", "rational",
];
/// The last line of what pandas prints.
const FOOTERS: [&str; 2] = ["dtype: ", "Name: "];

#[derive(Debug)]
pub(crate) struct Unwrapped<'a> {
    /// With spaces for all that stood around the list, so that every byte keeps its place.
    pub(crate) text: Cow<'a, str>,
    /// Whether the wrapping showed that the lines are one list, and not rows.
    pub(crate) is_flat: bool,
}

pub(crate) fn unwrapped(text: &str) -> Unwrapped<'_> {
    let (mut blanks, mut is_flat) = (Vec::new(), false);
    // To look for the end of its first line would slow a long list.
    let is_bare = starts_with_number(text) && position_mark(text.trim_start()).is_none();
    let start = &text[..if is_bare { text.floor_char_boundary(LONGEST_LABEL) } else { text.len() }];
    for line in head(start).take(HEAD_LINES) {
        let line_span = span_of(text, line);
        if is_typed(line) || is_julia_heading(line) {
            blanks.push(line_span);
        } else if let Some(around) = around_list(text, line) {
            blanks.extend(around);
            if line.starts_with("Out[") {
                // Mathematica in a terminal starts each further line so.
                let marks = lines(text).filter(|line| line.starts_with("> "));
                blanks.extend(marks.map(|line| span_of(text, &line[..1])));
            }
            break;
        } else if position_mark(line) == Some("[1]") {
            let marks = lines(&text[line_span.start..]).filter_map(position_mark);
            blanks.extend(marks.map(|mark| span_of(text, mark)));
            is_flat = true;
            break;
        } else if starts_with_number(line) || line.starts_with(OPENING) {
            break;
        }
    }
    let end = &text[text.ceil_char_boundary(text.len().saturating_sub(LONGEST_LABEL))..];
    let footer = lines(end).next_back().filter(|line| FOOTERS.iter().any(|f| line.starts_with(f)));
    blanks.extend(footer.filter(|line| line.contains(FOOTERS[0])).map(|line| span_of(text, line)));

    blanks.retain(|blank| !blank.is_empty());
    let text = if blanks.is_empty() { text.into() } else { without(text, &blanks).into() };
    Unwrapped { text, is_flat }
}

/// PARI's prompt is also what stands for a lost value, so it counts only before a call or an assignment.
fn is_typed(line: &str) -> bool {
    PROMPTS.iter().any(|prompt| line.starts_with(prompt))
        || line.strip_prefix("? ").is_some_and(|typed| {
            typed.contains(['(', '[', '=']) || typed.chars().all(char::is_alphabetic)
        })
}

/// `10-element Vector{Int64}:`
fn is_julia_heading(line: &str) -> bool {
    line.ends_with(':') && line.split_once("-element ").is_some_and(|(count, _)| is_digits(count))
}

/// The `[12]` with which R starts a line of entries.
fn position_mark(line: &str) -> Option<&str> {
    let after = line.strip_prefix('[')?.trim_start_matches(|c: char| c.is_ascii_digit());
    let entries = after.strip_prefix("] ").filter(|entries| !entries.starts_with(OPENING))?;
    Some(&line[..line.len() - entries.len() - 1])
}

/// What stands before and after a list that starts on `line`.
fn around_list(text: &str, line: &str) -> Option<[Range<usize>; 2]> {
    let start = span_of(text, line).start;
    let label_len = label_len(line);
    let mut rest = text[start + label_len..].trim_start();
    let mut open_calls = 0;
    while let Some(after) = after_constructor(rest) {
        let argument = after.strip_prefix('(').map(str::trim_start);
        match argument.filter(|list| list.starts_with(OPENING) || after_constructor(list).is_some())
        {
            Some(argument) => (rest, open_calls) = (argument, open_calls + 1),
            None => rest = after,
        }
    }
    let before = start..text.len() - rest.len();
    if before.is_empty() {
        None
    } else if !rest.starts_with(OPENING) {
        // A single number, as in `n = 10`, is more likely a count.
        let is_list = starts_with_number(rest) && rest.contains(',') || rest.starts_with(QUOTES);
        let is_alone = || lines(rest).nth(1).is_none() && !rest.contains(['=', ':']);
        let is_term =
            || Assignment::read(line, Entries::Numbers).is_some_and(|a| a.rest.is_empty());
        (is_list && is_alone() && !is_term()).then_some([before, 0..0])
    } else if open_calls == 0 {
        // Words in round brackets belong to a title.
        let is_title =
            rest.strip_prefix('(').is_some_and(|inside| inside.starts_with(char::is_alphabetic));
        (!is_title).then_some([before, 0..0])
    } else {
        let Some(after) = after_closing(rest, 0) else { return Some([before, 0..0]) };
        Some([before, text.len() - after.len()..text.len() - after_calls(after, open_calls)?.len()])
    }
}

/// The length of `Out[3]=`, `%3 =`, `(%o3)`, `terms:` or `const int a[10] =`, or 0.
fn label_len(line: &str) -> usize {
    let head = &line[..line.floor_char_boundary(LONGEST_LABEL)];
    if head.starts_with("(%o") {
        return head.find(')').map_or(0, |at| at + 1);
    }
    let find = |mark: &str| head.find(mark).map(|at| (&head[..at], at + mark.len()));
    let label = ["=", "<-", ":"].into_iter().filter_map(find).find(|(label, _)| is_label(label));
    label.map_or(0, |(_, len)| len)
}

/// Numbers in a label may be indices, as in `a(3..9)` or `a[5]`, unless they count outputs or
/// give the length in a declaration.
fn is_label(label: &str) -> bool {
    let is_output = label.starts_with(['%', '$']) || label.starts_with("Out[");
    let is_declaration = label.trim_end().contains(' ') && !label.contains(['(', ',', '.']);
    let numbers = label.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|w| is_digits(w));
    let allowed = usize::from(is_output || is_declaration && label.contains(']'));
    let count = |brackets: [char; 3]| label.matches(brackets).count();
    (is_output || label.starts_with(|c: char| c.is_alphabetic() || c == '_'))
        && numbers.count() <= allowed
        && count(OPENING) == count(CLOSING)
}

/// The text from the bracket that follows a name such as `np.array`.
fn after_constructor(text: &str) -> Option<&str> {
    let after = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "._!".contains(c));
    let name = text[..text.len() - after.len()].rsplit('.').next()?;
    let is_known = CONSTRUCTORS.iter().any(|known| name.eq_ignore_ascii_case(known));
    (is_known && after.starts_with(OPENING)).then_some(after)
}

/// The text after the ends of `count` calls, which may have options such as `dtype=object`.
fn after_calls(text: &str, count: usize) -> Option<&str> {
    let after = after_closing(text, count)?;
    let options = text[..text.len() - after.len()].trim_matches(|c: char| c == ')' || c == ',');
    let is_harmless = |option: &str| {
        let name = option.split_once('=').map(|(name, _)| name.trim());
        name.map_or(!option.contains(char::is_alphanumeric), |name| {
            ["dtype", "shape", "name", "device"].contains(&name)
        })
    };
    options.split(',').all(is_harmless).then_some(after)
}

/// The text after the bracket that brings the depth from `depth` to 0.
fn after_closing(text: &str, mut depth: usize) -> Option<&str> {
    let end = text.find(|c| {
        depth += usize::from(OPENING.contains(&c));
        depth = depth.saturating_sub(usize::from(CLOSING.contains(&c)));
        depth == 0
    })?;
    text.get(end + 1..)
}
