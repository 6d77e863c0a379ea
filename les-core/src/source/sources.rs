//! The files and macro expansions that spans point into.
//!
//! Files take offsets from the lower half of the `u32` range. Each expansion takes a stretch of
//! the upper half as long as its template, and the nodes that it copies from the template are moved
//! there. So a node knows the chain of expansions that made it at no cost in size.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use super::Names;
use super::Provenance;
use super::lines::Lines;
use crate::{Diagnostic, Span};

const FIRST_EXPANSION: u32 = 1 << 31;

/// A text for a reader, with its name and its place among the [`Sources`].
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    name: &'a str,
    text: &'a str,
    start: u32,
}

impl<'a> Source<'a> {
    /// What messages call this text, usually its path.
    pub fn name(self) -> &'a str {
        self.name
    }

    /// The text.
    pub fn text(self) -> &'a str {
        self.text
    }

    /// This source with a shorter text that stands in for its own.
    #[cfg(feature = "gura")]
    pub(crate) fn with_text(self, text: &'a str) -> Self {
        Source { text, ..self }
    }

    /// Some of this text, whose spans still point into the whole.
    #[doc(hidden)]
    pub fn part(self, bytes: Range<usize>) -> Self {
        Source { start: self.start + bytes.start as u32, text: &self.text[bytes], ..self }
    }

    /// A copy of the text that was written at `place`.
    #[doc(hidden)]
    pub fn at(place: Span, text: &'a str) -> Self {
        Source { name: "", text, start: place.start() }
    }

    /// The span of a range of this text's bytes.
    #[inline]
    pub fn span(self, bytes: Range<usize>) -> Span {
        Span::new(self.start + bytes.start as u32, self.start + bytes.end as u32)
    }
}

/// Every text of a run, and every macro expansion so far.
#[derive(Clone, Debug)]
pub struct Sources<'a> {
    files: Vec<File<'a>>,
    expansions: Vec<Record<'a>>,
    /// The offsets that further expansions may take.
    free: Range<u32>,
    has_run_out: bool,
    pub(super) has_marks: bool,
    /// The texts that were read as Rust, in order.
    pub(super) provenances: Vec<(Span, Provenance)>,
}

impl Default for Sources<'_> {
    fn default() -> Self {
        Sources {
            files: Vec::new(),
            expansions: Vec::new(),
            free: FIRST_EXPANSION..u32::MAX,
            has_run_out: false,
            has_marks: false,
            provenances: Vec::new(),
        }
    }
}

#[derive(Clone, Debug)]
struct File<'a> {
    name: Cow<'a, str>,
    text: Cow<'a, str>,
    start: u32,
    lines: OnceLock<Lines>,
}

#[derive(Clone, Debug)]
pub(super) struct Record<'a> {
    pub(super) start: u32,
    pub(super) template: Span,
    pub(super) call: Span,
    pub(super) names: Names,
    name: Cow<'a, str>,
}

impl Record<'_> {
    /// `span` as it was before this expansion moved it.
    pub(super) fn back(&self, span: Span) -> Span {
        let template = self.template;
        let back = |at: u32| template.start().saturating_add(at - self.start).min(template.end());
        Span::new(back(span.start()), back(span.end()))
    }
}

/// One use of a macro.
#[derive(Clone, Copy, Debug)]
pub struct Expansion<'s> {
    name: &'s str,
    call: Span,
}

impl<'s> Expansion<'s> {
    /// The macro's name.
    pub fn name(self) -> &'s str {
        self.name
    }

    /// Where the macro was called.
    pub fn call(self) -> Span {
        self.call
    }
}

impl<'a> Sources<'a> {
    /// No texts yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a text. This fails only when the texts together pass 2 GiB.
    pub fn add(&mut self, name: &'a str, text: &'a str) -> Result<Source<'a>, Diagnostic> {
        // One offset stays free behind each file, for spans at its very end.
        let start = self.files.last().map_or(1, |last| last.start + last.text.len() as u32 + 1);
        if text.len() >= (FIRST_EXPANSION - start) as usize {
            let message = format!("cannot read {name}: one run holds at most 2 GiB of source text");
            return Err(Diagnostic::error(Span::NONE, message));
        }
        let lines = OnceLock::new();
        self.files.push(File { name: name.into(), text: text.into(), start, lines });
        Ok(Source { name, text, start })
    }

    /// Records that macro `name`, called at `call`, is filling `template`. Gives the shift for each
    /// span that lies in the template, unless the offsets have run out.
    #[doc(hidden)]
    pub fn add_expansion(
        &mut self,
        name: &'a str,
        call: Span,
        template: Span,
        names: Names,
    ) -> Option<u32> {
        let (start, length) = (self.free.start, template.end() - template.start());
        if length >= self.free.end - start {
            self.has_run_out = true;
            return None;
        }
        self.has_marks |= names == Names::Own;
        self.free.start += length + 1;
        self.expansions.push(Record { start, template, call, names, name: name.into() });
        Some(start.wrapping_sub(template.start()))
    }

    /// Copy number `index` of `count`, each of which records expansions at offsets of its own.
    #[doc(hidden)]
    pub fn fork(&self, index: usize, count: usize) -> Self {
        let length = (self.free.len() / (count + 1)) as u32;
        let start = self.free.start + index as u32 * length;
        Sources { free: start..start + length, ..self.clone() }
    }

    /// Takes over the expansions of the next [`Sources::fork`], unless that has added a text or has
    /// run out of offsets.
    #[doc(hidden)]
    pub fn join(&mut self, mut fork: Sources<'a>) -> bool {
        let is_sound = fork.files.len() == self.files.len() && !fork.has_run_out;
        if is_sound {
            let known = fork.expansions.partition_point(|record| record.start < self.free.start);
            self.expansions.extend(fork.expansions.drain(known..));
            self.free.start = fork.free.start;
            self.has_marks |= fork.has_marks;
        }
        is_sound
    }

    /// A copy that borrows nothing.
    pub fn into_owned(self) -> Sources<'static> {
        let own = |text: Cow<'_, str>| Cow::Owned(text.into_owned());
        let files = self.files.into_iter().map(|File { name, text, start, lines }| File {
            name: own(name),
            text: own(text),
            start,
            lines,
        });
        let expansions =
            self.expansions.into_iter().map(|Record { start, template, call, names, name }| {
                Record { start, template, call, names, name: own(name) }
            });
        Sources {
            files: files.collect(),
            expansions: expansions.collect(),
            free: self.free,
            has_run_out: self.has_run_out,
            has_marks: self.has_marks,
            provenances: self.provenances,
        }
    }

    /// Where the text of `span` was written: for a node made by a macro, in the template.
    pub fn locate(&self, span: Span) -> Option<Location<'_>> {
        let span = self.spelling(span);
        let index = self.files.partition_point(|file| file.start <= span.start()).checked_sub(1)?;
        let file = &self.files[index];
        let offset = |at: u32| {
            let mut offset = ((at - file.start) as usize).min(file.text.len());
            while !file.text.is_char_boundary(offset) {
                offset -= 1;
            }
            offset
        };
        Some(Location { file, start: offset(span.start()), end: offset(span.end()) })
    }

    /// Every text, in the order in which they were added.
    #[doc(hidden)]
    pub fn texts(&self) -> impl Iterator<Item = Source<'_>> {
        self.files.iter().map(|file| Source {
            name: &file.name,
            text: &file.text,
            start: file.start,
        })
    }

    /// The expansions that made the node at `span`, the innermost first.
    pub fn expansions(&self, span: Span) -> impl Iterator<Item = Expansion<'_>> {
        std::iter::successors(self.shown_record(span), |record| self.shown_record(record.call))
            .map(|record| Expansion { name: &record.name, call: record.call })
    }

    /// `span` as it was before any expansion moved it.
    #[doc(hidden)]
    pub fn spelling(&self, mut span: Span) -> Span {
        while let Some(record) = self.record(span) {
            span = record.back(span);
        }
        span
    }

    fn shown_record(&self, mut span: Span) -> Option<&Record<'a>> {
        loop {
            let record = self.record(span)?;
            if !matches!(record.names, Names::Of(_) | Names::PastedFor(_)) {
                return Some(record);
            }
            span = record.back(span);
        }
    }

    #[inline]
    pub(super) fn record(&self, span: Span) -> Option<&Record<'a>> {
        if span.start() < FIRST_EXPANSION {
            return None;
        }
        let after = self.expansions.partition_point(|record| record.start <= span.start());
        self.expansions.get(after.checked_sub(1)?)
    }
}

/// A place in a file. It displays as `name:line:column`.
#[derive(Clone, Copy)]
pub struct Location<'s> {
    file: &'s File<'s>,
    start: usize,
    end: usize,
}

impl<'s> Location<'s> {
    /// The file's name.
    pub fn file_name(self) -> &'s str {
        &self.file.name
    }

    /// The whole text of the file.
    pub fn file_text(self) -> &'s str {
        &self.file.text
    }

    /// The place as a range of the file's bytes.
    pub fn bytes(self) -> Range<usize> {
        self.start..self.end
    }

    /// The text at this place.
    pub fn text(self) -> &'s str {
        &self.file.text[self.bytes()]
    }

    /// The line on which the place starts, counted from 1.
    pub fn line(self) -> usize {
        self.line_and_start().0 + 1
    }

    /// The column at which the place starts, counted in characters from 1.
    pub fn column(self) -> usize {
        self.file.text[self.line_and_start().1..self.start].chars().count() + 1
    }

    fn line_and_start(self) -> (usize, usize) {
        self.file.lines.get_or_init(|| Lines::of(&self.file.text)).find(self.start)
    }
}

impl fmt::Display for Location<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file_name(), self.line(), self.column())
    }
}

impl fmt::Debug for Location<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_break_counts_once() {
        let mut sources = Sources::new();
        sources.add("first", "other").unwrap();
        let source = sources.add("f", "\u{feff}a\r\nb\rc\né d").unwrap();
        let place = |at: usize| sources.locate(source.span(at..at + 1)).unwrap().to_string();
        assert_eq!([3, 6, 8, 13].map(place), ["f:1:1", "f:2:1", "f:3:1", "f:4:3"]);
    }

    #[test]
    fn a_moved_span_leads_back_to_its_template_and_its_callers() {
        let mut sources = Sources::new();
        let source = sources.add("f", "{ inner } { x } outer").unwrap();
        let moved = |span: Span, by: Option<u32>| span.shifted(by.unwrap());
        let outer =
            sources.add_expansion("outer", source.span(16..21), source.span(0..9), Names::Shared);
        let call = moved(source.span(2..7), outer);
        let inner = sources.add_expansion("inner", call, source.span(10..15), Names::Shared);
        let x = moved(source.span(12..13), inner);
        assert_eq!(sources.locate(x).unwrap().text(), "x");
        assert_eq!(
            sources.expansions(x).map(Expansion::name).collect::<Vec<_>>(),
            ["inner", "outer"]
        );
    }
}
