//! A place in a file, with enough of its line to show it.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

/// How many characters of a long line are shown on each side of a place, and of the place itself.
const CONTEXT: usize = 80;
const ELLIPSIS: &str = "…";
pub(super) const LINE_BREAKS: [char; 2] = ['\n', '\r'];

/// A stretch of a file. It displays as `file:line:column`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub(super) file: String,
    pub(super) bytes: Range<usize>,
    pub(super) start: Position,
    pub(super) end: Position,
    pub(crate) excerpt: Excerpt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Position {
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Place {
    /// The file's name.
    pub fn file_name(&self) -> &str {
        &self.file
    }

    /// The first line, counted from 1.
    pub fn line(&self) -> usize {
        self.start.line
    }

    /// The first column, counted in characters from 1.
    pub fn column(&self) -> usize {
        self.start.column
    }

    /// The line of the first character behind the place.
    pub fn end_line(&self) -> usize {
        self.end.line
    }

    /// The column of the first character behind the place.
    pub fn end_column(&self) -> usize {
        self.end.column
    }

    /// The place as a range of bytes, in the file's text as UTF-8.
    pub fn bytes(&self) -> Range<usize> {
        self.bytes.clone()
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line(), self.column())
    }
}

/// The first line of a place, cut short if it is long, and safe to send to a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Excerpt {
    pub(crate) text: String,
    /// The bytes of `text` that are the place.
    pub(crate) highlight: Range<usize>,
}

impl Excerpt {
    pub(super) fn of(text: &str, bytes: Range<usize>) -> Self {
        let mut excerpt = line_before(text, bytes.start);
        let start = excerpt.len();
        let inside = head_of_line(&text[bytes.clone()]);
        excerpt += &printable(inside);
        let highlight = start..excerpt.len();
        excerpt += &line_after(text, bytes.start + inside.len());
        Excerpt { text: excerpt, highlight }
    }
}

/// What stands in front of `offset` on its line.
pub(super) fn line_before(text: &str, offset: usize) -> String {
    let before = text[..offset].trim_start_matches('\u{feff}');
    let on_line = before.char_indices().rev().take_while(|(_, c)| !LINE_BREAKS.contains(c));
    let start = on_line.take(CONTEXT).last().map_or(before.len(), |(at, _)| at);
    let is_whole = start == 0 || before[..start].ends_with(LINE_BREAKS);
    format!("{}{}", if is_whole { "" } else { ELLIPSIS }, printable(&before[start..]))
}

/// What stands behind `offset` on its line.
pub(super) fn line_after(text: &str, offset: usize) -> String {
    let shown = head_of_line(&text[offset..]);
    let rest = &text[offset + shown.len()..];
    let is_whole = rest.is_empty() || rest.starts_with(LINE_BREAKS);
    format!("{}{}", printable(shown), if is_whole { "" } else { ELLIPSIS })
}

fn head_of_line(text: &str) -> &str {
    let on_line = text.chars().take_while(|c| !LINE_BREAKS.contains(c));
    &text[..on_line.take(CONTEXT).map(char::len_utf8).sum()]
}

/// `text` with U+FFFD for each character that could break its line, reorder it or steer a terminal.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let is_unruly = |c: char| {
        c.is_control() && c != '\t'
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if text.contains(is_unruly) { text.replace(is_unruly, "\u{fffd}").into() } else { text.into() }
}
