use std::ops::Range;

use les_core::{Diagnostic, Expansion, Location, Sources, Span};

use super::place::Position;
use super::{Message, Resolver};

/// The output from `offset` up to the next mark comes from the source at `span`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mark {
    pub(crate) offset: u32,
    pub(crate) span: Span,
}

/// The way from generated text back to the LES that it came from.
#[derive(Clone, Debug)]
pub(crate) struct SourceMap {
    sources: Sources<'static>,
    marks: Vec<Mark>,
}

/// The place in the user's own code that the output from `offset` on is blamed on.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'m> {
    pub(crate) offset: u32,
    pub(crate) file: &'m str,
    pub(crate) line: usize,
    pub(crate) column: usize,
}

impl SourceMap {
    pub(crate) fn new(sources: Sources<'_>, marks: Vec<Mark>) -> Self {
        SourceMap { sources: sources.into_owned(), marks }
    }

    /// The source of a stretch of the output: from its first mark to its last, if those two are in
    /// order in one text, and otherwise the first alone.
    pub(crate) fn span_of(&self, bytes: &Range<usize>) -> Span {
        let last_before = |end: usize| {
            let after = self.marks.partition_point(|mark| (mark.offset as usize) < end);
            self.marks[..after].last().map_or(Span::NONE, |mark| mark.span)
        };
        let (first, last) = (last_before(bytes.start + 1), last_before(bytes.end));
        let origin = |span| {
            let file = self.sources.locate(span).map(Location::file_name);
            (file, self.sources.expansions(span).next().map(Expansion::call))
        };
        if last.end() > first.end() && origin(first) == origin(last) {
            first.to(last)
        } else {
            first
        }
    }

    /// In the order of the output.
    pub(crate) fn origins(&self) -> Vec<Origin<'_>> {
        let mut resolver = Resolver::new(&self.sources);
        let origin = |&Mark { offset, span }| {
            let location = self.sources.locate(resolver.blamed(span))?;
            let Position { line, column } = resolver.position(location);
            Some(Origin { offset, file: location.file_name(), line, column })
        };
        self.marks.iter().filter_map(origin).collect()
    }

    /// The map of an output whose tokens have `moved`, but are in the same order.
    pub(crate) fn with_offsets(&self, moved: impl Fn(u32) -> u32) -> Self {
        let marks = self.marks.iter().map(|&mark| Mark { offset: moved(mark.offset), ..mark });
        SourceMap { sources: self.sources.clone(), marks: marks.collect() }
    }

    pub(crate) fn resolve(&self, diagnostic: &Diagnostic) -> Message {
        Resolver::new(&self.sources).resolve(diagnostic)
    }
}
