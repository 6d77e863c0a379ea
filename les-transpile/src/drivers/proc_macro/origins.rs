//! From a place in the pipeline's sources back to a token of the user's.

use les_core::{Source, Sources};
use proc_macro2::Span;

use super::transcript::{Piece, Transcript};

/// The transcripts among the sources of a run.
pub(super) struct Origins<'t> {
    transcripts: Vec<(Source<'t>, &'t Transcript)>,
    /// Stands for all that comes from a file or a string.
    pub(super) fallback: Span,
}

/// The tokens that a stretch of output was made from.
#[derive(Clone, Copy, Default)]
pub(super) struct SourceTokens<'t> {
    pub(super) text: &'t str,
    pub(super) pieces: &'t [Piece],
}

impl<'t> Origins<'t> {
    pub(super) fn new(fallback: Span) -> Self {
        Origins { transcripts: Vec::new(), fallback }
    }

    pub(super) fn add(&mut self, source: Source<'t>, transcript: &'t Transcript) {
        self.transcripts.push((source, transcript));
    }

    pub(super) fn named(&self, name: &str) -> Option<&'t Transcript> {
        self.transcripts.iter().find(|(source, _)| source.name() == name).map(|it| it.1)
    }

    /// The transcript of the LES that was written as tokens.
    pub(super) fn les(&self) -> Option<&'t Transcript> {
        self.transcripts.first().map(|it| it.1)
    }

    /// Where the node at `span` was written; for a template in a file, where its macro was called.
    pub(super) fn of(&self, sources: &Sources<'_>, span: les_core::Span) -> SourceTokens<'t> {
        let written = |span| self.written(sources.spelling(span));
        let called = || sources.expansions(span).find_map(|it| written(it.call()));
        let first = |it: SourceTokens<'t>| SourceTokens {
            pieces: &it.pieces[..it.pieces.len().min(1)],
            ..it
        };
        written(span).or_else(|| called().map(first)).unwrap_or_default()
    }

    fn written(&self, span: les_core::Span) -> Option<SourceTokens<'t>> {
        self.transcripts.iter().find_map(|(source, transcript)| {
            let (whole, text) = (source.span(0..source.text().len()), source.text());
            let offset = |at: u32| (at - whole.start()) as usize;
            let pieces = || transcript.pieces_at(offset(span.start())..offset(span.end()));
            whole.contains(span).then(|| SourceTokens { text, pieces: pieces() })
        })
    }
}
