//! One output buffer, with indentation, marks, and trials that can be taken back.
//!
//! Layout works by trial: write a thing on one line, and take it back if it does not fit. A trial
//! stops as soon as it fails, so it costs at most one line's worth of work.

use les_core::{Diagnostic, Span};

use super::{Emitted, Mark};

pub(crate) const MAX_WIDTH: usize = 100;
const INDENT: usize = 4;
/// Deeper code is indented no further, which keeps the output linear in the input.
const SPACES: &str =
    "                                                                                ";

pub(crate) struct Writer {
    out: Emitted,
    marking: bool,
    indent: usize,
    line_start: usize,
    /// During a trial, the length of text at which it has failed; `usize::MAX` outside one.
    limit: usize,
}

/// A state to which a [`Writer`] can return.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    text: usize,
    marks: usize,
    diagnostics: usize,
    line_start: usize,
    limit: usize,
}

impl Writer {
    pub(crate) fn new(marking: bool) -> Self {
        Writer { out: Emitted::default(), marking, indent: 0, line_start: 0, limit: usize::MAX }
    }

    /// Writes what another writer has, but for its first `skip` bytes.
    #[cfg(feature = "portable")]
    pub(crate) fn push_emitted(&mut self, piece: &Emitted, skip: usize) {
        let start = self.len();
        let moved =
            |mark: &Mark| Mark { offset: mark.offset + start as u32 - skip as u32, ..*mark };
        self.out.marks.extend(piece.marks.iter().map(moved));
        self.push_lines(&piece.text[skip..]);
    }

    #[cfg(feature = "portable")]
    pub(crate) fn reserve(&mut self, bytes: usize) {
        self.out.text.reserve(bytes);
    }

    /// How many levels deep it is.
    #[cfg(feature = "portable")]
    pub(crate) fn depth(&self) -> usize {
        self.indent / INDENT
    }

    pub(crate) fn finish(self) -> Emitted {
        self.out
    }

    #[inline]
    pub(crate) fn push(&mut self, text: &str) {
        self.out.text.push_str(text);
    }

    #[inline]
    pub(crate) fn push_char(&mut self, c: char) {
        self.out.text.push(c);
    }

    /// Writes text that may hold line breaks, which stay as they are.
    pub(crate) fn push_lines(&mut self, text: &str) {
        self.push(text);
        if let Some(last) = text.rfind('\n') {
            self.line_start = self.len() - (text.len() - last - 1);
            self.fail_trial();
        }
    }

    pub(crate) fn push_integer(&mut self, value: i128) {
        match u64::try_from(value) {
            Ok(small) => self.push_digits(small),
            Err(_) => self.push(&value.to_string()),
        }
    }

    #[inline]
    fn push_digits(&mut self, value: u64) {
        if value >= 10 {
            self.push_digits(value / 10);
        }
        self.push_char(char::from(b'0' + (value % 10) as u8));
    }

    pub(crate) fn is_marking(&self) -> bool {
        self.marking
    }

    /// Records that what comes next is from the source at `span`.
    #[inline]
    pub(crate) fn mark(&mut self, span: Span) {
        if self.marking && !span.is_none() {
            let offset = self.len() as u32;
            self.out.marks.pop_if(|last| last.offset == offset);
            self.out.marks.push(Mark { offset, span });
        }
    }

    #[inline]
    pub(crate) fn token(&mut self, text: &str, span: Span) {
        self.mark(span);
        self.push(text);
    }

    #[cold]
    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        self.out.diagnostics.push(diagnostic);
    }

    /// Ends the line and indents the next. That fails a trial.
    #[inline]
    pub(crate) fn newline(&mut self) {
        self.end_line();
        self.push(&SPACES[..self.indentation()]);
    }

    /// Ends the line and leaves the next one empty.
    #[inline]
    pub(crate) fn end_line(&mut self) {
        self.push_char('\n');
        self.line_start = self.len();
        self.fail_trial();
    }

    #[inline]
    pub(crate) fn indent(&mut self) {
        self.indent += INDENT;
    }

    #[inline]
    pub(crate) fn dedent(&mut self) {
        self.indent -= INDENT;
    }

    #[inline]
    pub(crate) fn indentation(&self) -> usize {
        self.indent.min(SPACES.len())
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.out.text.len()
    }

    #[inline]
    pub(crate) fn column(&self) -> usize {
        self.len() - self.line_start
    }

    /// The line so far.
    pub(crate) fn line(&self) -> &str {
        &self.out.text[self.line_start..]
    }

    /// Whether a line has ended since the text had length `start`.
    #[inline]
    pub(crate) fn broke_since(&self, start: usize) -> bool {
        self.line_start > start
    }

    #[inline]
    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            text: self.len(),
            marks: self.out.marks.len(),
            diagnostics: self.out.diagnostics.len(),
            line_start: self.line_start,
            limit: self.limit,
        }
    }

    pub(crate) fn rewind(&mut self, to: Checkpoint) {
        self.out.text.truncate(to.text);
        self.out.marks.truncate(to.marks);
        self.out.diagnostics.truncate(to.diagnostics);
        (self.line_start, self.limit) = (to.line_start, to.limit);
    }

    /// Starts a trial of something that must end this line's text with `tail` columns to spare.
    #[inline]
    pub(crate) fn begin_trial(&mut self, tail: usize) -> Checkpoint {
        let start = self.checkpoint();
        self.limit = self.limit.min((self.line_start + MAX_WIDTH + 1).saturating_sub(tail));
        start
    }

    /// Keeps what the trial wrote if it fitted, and takes it back otherwise.
    #[inline]
    pub(crate) fn end_trial(&mut self, start: Checkpoint) -> bool {
        let fitted = !self.trial_failed();
        if fitted {
            self.limit = start.limit
        } else {
            self.rewind(start)
        }
        fitted
    }

    #[inline]
    pub(crate) fn in_trial(&self) -> bool {
        self.limit != usize::MAX
    }

    /// Whether the running trial is lost, so that its writer may as well return.
    #[inline]
    pub(crate) fn trial_failed(&self) -> bool {
        self.len() >= self.limit
    }

    #[inline]
    pub(crate) fn fail_trial(&mut self) {
        if self.in_trial() {
            self.limit = 0;
        }
    }
}
