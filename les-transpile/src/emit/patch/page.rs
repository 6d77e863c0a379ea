//! The new text, as it is put together from stretches of other texts.

use std::ops::Range;

use super::code::{self, BLANKS, Code};

/// How the later lines of a stretch move: the indentation that they lose, and what they get for it.
#[derive(Clone, Default)]
pub(super) struct Shift<'t> {
    pub(super) from: &'t str,
    pub(super) to: String,
}

pub(super) struct Page {
    pub(super) text: String,
    pub(super) newline: &'static str,
    /// Whether the text ends in a line comment, so that no code may follow on its line.
    ends_in_comment: bool,
}

impl Page {
    pub(super) fn like(old: &str) -> Self {
        Page {
            text: String::with_capacity(old.len() + 64),
            newline: newline_of(old),
            ends_in_comment: false,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.text.len()
    }

    pub(super) fn ends_in_comment(&self) -> bool {
        self.ends_in_comment
    }

    /// That of the line being written.
    pub(super) fn indentation(&self) -> &str {
        code::indentation(&self.text, self.text.len())
    }

    /// Whether the line being written holds only blanks so far.
    pub(super) fn is_at_line_start(&self) -> bool {
        code::starts_line(&self.text, self.text.len())
    }

    /// The shift of a stretch of `code` whose first line is written next.
    pub(super) fn shift_for<'t>(&self, code: &Code<'t>, bytes: &Range<usize>) -> Shift<'t> {
        if !code.text[bytes.clone()].contains('\n') {
            return Shift::default();
        }
        Shift { from: code.indentation(bytes.start), to: self.indentation().to_owned() }
    }

    /// Adds text that starts with a token of its own.
    pub(super) fn push(&mut self, text: &str) {
        let Some(first) = text.chars().next() else { return };
        let mut text = text;
        if self.ends_in_comment && !text.trim_start_matches(BLANKS).is_empty() {
            self.ends_in_comment = false;
            if !text.trim_start_matches(BLANKS).starts_with(['\r', '\n']) {
                let indentation = self.indentation().to_owned();
                self.break_line(&indentation);
                text = text.trim_start_matches(BLANKS);
            }
        } else if fuses(&self.text, first) {
            self.text.push(' ');
        }
        self.text.push_str(text);
    }

    pub(super) fn break_line(&mut self, indentation: &str) {
        self.trim_blanks();
        self.text.extend([self.newline, indentation]);
        self.ends_in_comment = false;
    }

    pub(super) fn trim_blanks(&mut self) {
        self.text.truncate(self.text.trim_end_matches(BLANKS).len());
    }

    /// Adds `bytes` of the file, whose line ends stay as they are.
    pub(super) fn copy(&mut self, code: &Code<'_>, bytes: Range<usize>, shift: &Shift<'_>) {
        if shift.from == shift.to {
            self.push(&code.text[bytes.clone()]);
            self.note_end(code, bytes);
        } else {
            self.copy_lines(code, bytes, shift, None);
        }
    }

    /// Adds `bytes` of a template, with the file's line ends.
    pub(super) fn type_out(&mut self, code: &Code<'_>, bytes: Range<usize>, shift: &Shift<'_>) {
        self.copy_lines(code, bytes, shift, Some(self.newline));
    }

    fn copy_lines(
        &mut self,
        code: &Code<'_>,
        bytes: Range<usize>,
        shift: &Shift<'_>,
        newline: Option<&str>,
    ) {
        let mut start = bytes.start;
        for line in code.text[bytes.clone()].split_inclusive('\n') {
            let (mut text, ending) = line.split_at(
                line.strip_suffix('\n')
                    .map_or(line, |it| it.strip_suffix('\r').unwrap_or(it))
                    .len(),
            );
            if start == bytes.start {
                self.push(text);
            } else {
                if !code.is_in_literal(start - 1)
                    && !code.text[start..].trim_start_matches(BLANKS).starts_with(['\r', '\n'])
                {
                    text = self.reindented(text, shift);
                }
                self.text.push_str(text);
            }
            if !ending.is_empty() {
                self.text.push_str(newline.unwrap_or(ending));
                self.ends_in_comment = false;
            }
            start += line.len();
        }
        // The last line is empty so far, and a capture or a site starts it.
        if code.text[bytes.clone()].ends_with('\n')
            && shift.from.is_empty()
            && !code.is_in_literal(start - 1)
            && !code.text[start..].starts_with(['\r', '\n'])
        {
            self.text.push_str(&shift.to);
        }
        self.note_end(code, bytes);
    }

    /// Writes the new indentation of `line`, and gives the rest of it.
    fn reindented<'l>(&mut self, line: &'l str, shift: &Shift<'_>) -> &'l str {
        let Some(rest) = line.strip_prefix(shift.from) else { return line };
        self.text.push_str(&shift.to);
        rest
    }

    fn note_end(&mut self, code: &Code<'_>, bytes: Range<usize>) {
        let last = code.comments[code.comments_in(bytes.clone())].last();
        self.ends_in_comment |=
            last.is_some_and(|it| it.end >= bytes.end && code.text[it.start..].starts_with("//"));
    }

    /// Gives the generic arguments of the path from `start` on their `::`.
    pub(super) fn add_turbofish(&mut self, start: usize) {
        let (path, mut depth) = (self.text.split_off(start), 0);
        for c in path.chars() {
            let before = self.text[start..].trim_end();
            if c == '<' && depth == 0 && !before.is_empty() && !before.ends_with("::") {
                self.text.push_str("::");
            }
            depth += i32::from(c == '<') - i32::from(c == '>' && !self.text.ends_with('-'));
            self.text.push(c);
        }
    }
}

pub(super) fn newline_of(text: &str) -> &'static str {
    if text.find('\n').is_some_and(|end| text[..end].ends_with('\r')) { "\r\n" } else { "\n" }
}

/// Whether a token that starts with `next` would become a part of the last one of `text`.
fn fuses(text: &str, next: char) -> bool {
    let is_word = unicode_ident::is_xid_continue;
    let mut earlier = text.chars().rev();
    match (earlier.next().unwrap_or(' '), next) {
        (last, _) if is_word(last) => is_word(next) || matches!(next, '"' | '\''),
        // `&&x` is two references only where no operand comes before it.
        ('&', '&') => earlier
            .find(|c| !c.is_whitespace())
            .is_some_and(|c| is_word(c) || ")]}?\"'".contains(c)),
        ('|', '|') | ('<', '-') | ('/', '/' | '*') | ('.', '.') | (':', ':') | ('>' | '!', '=') => {
            true
        }
        _ => false,
    }
}
