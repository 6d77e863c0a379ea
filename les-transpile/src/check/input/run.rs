//! Tokens that a macro takes or gives, each with the place where the user wrote it.

use std::ops::Range;

use les_core::{Arena, Diagnostic, Source, Sources, Span};

use crate::read::rust::lexer;
use crate::read::rust::specifiers::Specifier;
use crate::read::rust::tokens::{Kind, Token, Tokens};

/// It starts and ends with a bracket.
pub(super) struct Run<'a> {
    pub(super) source: Source<'a>,
    pub(super) table: Tokens,
    /// One for each token.
    pub(super) origins: Vec<Origin>,
}

#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub(super) span: Span,
    /// The same for tokens that were written together, and so can make one span.
    pub(super) region: u32,
    pub(super) follows_space: bool,
    /// A bracket that only keeps a fragment together.
    pub(super) is_ours: bool,
    /// The fragment that starts here, and how many tokens it has. A later macro takes it whole.
    pub(super) starts: Option<(Specifier, usize)>,
}

impl<'a> Run<'a> {
    /// `text` stands at `span`.
    pub(super) fn written(arena: &'a Arena, text: &str, span: Span) -> Result<Self, Diagnostic> {
        let mut run = Run::of_text(arena, text, span)?;
        let mut end = 0;
        for token in run.table.tokens() {
            let place = Span::new(span.start() + token.start, span.start() + token.end);
            let follows_space = std::mem::replace(&mut end, token.end) < token.start;
            run.origins.push(Origin {
                span: place,
                region: span.start(),
                follows_space,
                is_ours: false,
                starts: None,
            });
        }
        Ok(run)
    }

    /// With no origins yet. A fault is reported at `call`.
    pub(super) fn of_text(arena: &'a Arena, text: &str, call: Span) -> Result<Self, Diagnostic> {
        let text = arena.builder().alloc_str(text);
        let table = lexer::lex(text)
            .map_err(|_| Diagnostic::error(call, "this macro's tokens are not Rust's"))?;
        Ok(Run { source: Sources::new().add("", text)?, table, origins: Vec::new() })
    }

    pub(super) fn token(&self, index: usize) -> Token {
        self.table.tokens()[index]
    }

    pub(super) fn kind(&self, index: usize) -> Kind {
        self.token(index).kind
    }

    /// The tokens within the bracket at `open`.
    pub(super) fn inside(&self, open: usize) -> Range<usize> {
        open + 1..self.token(open).partner as usize
    }

    /// The index behind a word, a whole operator, a group or a fragment.
    pub(super) fn behind(&self, index: usize) -> usize {
        match (self.token(index), self.origins[index].starts) {
            (_, Some((_, length))) => index + length,
            (token, _) if token.kind.opens() => token.partner as usize + 1,
            (token, _) => index + usize::from(token.width),
        }
    }

    /// That of a word, a bracket or a whole operator.
    pub(super) fn text(&self, index: usize) -> &'a str {
        let last = self.token(index + usize::from(self.token(index).width) - 1);
        &self.source.text()[self.token(index).start as usize..last.end as usize]
    }

    /// The index of the token at which a node that was read from this run starts.
    pub(super) fn index_at(&self, span: Span) -> usize {
        let offset = span.start().saturating_sub(self.source.span(0..0).start());
        self.table.tokens().partition_point(|it| it.end <= offset).min(self.origins.len() - 1)
    }

    /// Where the user wrote what was read from this run at `span`.
    pub(super) fn place(&self, span: Span) -> Span {
        if span.is_none() {
            return span;
        }
        let first = self.origins[self.index_at(span)];
        let last = self.origins
            [self.index_at(Span::new(span.end().saturating_sub(1).max(span.start()), span.end()))];
        let is_whole = first.region == last.region && first.span.start() <= last.span.start();
        if is_whole { first.span.to(last.span) } else { first.span }
    }

    /// As `stringify!` gives them.
    pub(super) fn spelt(&self, tokens: Range<usize>) -> String {
        let (mut text, mut wants_space) = (String::new(), false);
        for index in tokens {
            wants_space |= self.origins[index].follows_space;
            if !self.origins[index].is_ours {
                if std::mem::take(&mut wants_space) && !text.is_empty() {
                    text.push(' ');
                }
                text += &self.source.text()[self.token(index).bytes()];
            }
        }
        text
    }
}
