//! The back end's text and marks, as tokens with the user's spans.

use std::mem;

use les_core::Sources;
use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use rustc_hash::FxHashMap;

use super::errors::Fault;
use super::fragment::{self, Fragments};
use super::lexer::{self, Lexeme};
use super::origins::{Origins, SourceTokens};
use crate::emit::Mark;

/// How far past the last match a token is looked for among those of its mark.
const REACH: usize = 24;

struct Assembler<'s> {
    origin: SourceTokens<'s>,
    /// How many of the origin's pieces have been passed.
    passed: usize,
    fallback: Span,
    fragments: Option<&'s Fragments>,
    /// The names that were pasted or made up. Each keeps one hygiene, or its uses would not meet.
    made: FxHashMap<&'s str, Span>,
    tokens: Vec<TokenTree>,
    /// The open groups, each with the tokens before it.
    outer: Vec<(Vec<TokenTree>, Delimiter, Span)>,
}

pub(super) fn assemble<'s>(
    text: &'s str,
    mut marks: &[Mark],
    sources: &Sources<'_>,
    origins: &Origins<'s>,
) -> Result<Vec<TokenTree>, Fault> {
    let fragments = origins.les().map(|it| &it.fragments).filter(|it| it.first().is_some());
    // Marked as a macro's work, or lints would offer mends that overwrite the string or the path.
    let fallback = origins.fallback.resolved_at(Span::call_site());
    let (origin, made, tokens, outer) = Default::default();
    let mut out = Assembler { origin, passed: 0, fallback, fragments, made, tokens, outer };
    let mut at = 0;
    while at < text.len() {
        let is_member = matches!(text.as_bytes()[..at], [.., before, b'.'] if before != b'.');
        let (kind, length) = lexer::next(&text[at..], is_member);
        if kind != Lexeme::Nothing {
            let mut latest = None;
            while let [mark, later @ ..] = marks
                && mark.offset as usize <= at
            {
                (latest, marks) = (Some(mark.span), later);
            }
            if let Some(span) = latest {
                (out.origin, out.passed) = (origins.of(sources, span), 0);
            }
            out.push(kind, &text[at..at + length])?;
        }
        at += length;
    }
    match out.outer.last() {
        Some(&(.., open)) => Err(not_rust(open, "a bracket is not closed")),
        None => Ok(out.finished(Delimiter::None)),
    }
}

impl<'s> Assembler<'s> {
    fn push(&mut self, kind: Lexeme, text: &'s str) -> Result<(), Fault> {
        let token = match kind {
            Lexeme::Word => self.word(text)?,
            Lexeme::Punct(spacing) => {
                let mut punct = Punct::new(text.as_bytes()[0].into(), spacing);
                punct.set_span(self.span_of(text));
                punct.into()
            }
            Lexeme::Literal => self.literal(text)?.into(),
            Lexeme::Open(delimiter) => {
                let span = self.group_span(text).unwrap_or(self.nearest());
                self.outer.push((mem::take(&mut self.tokens), delimiter, span));
                return Ok(());
            }
            Lexeme::Close(delimiter) => return self.close(delimiter, text),
            Lexeme::Doc => {
                let (span, inside) = (
                    self.nearest(),
                    &text[3..text.len() - if text.starts_with("/*") { 2 } else { 0 }],
                );
                let mut words = Literal::string(inside);
                words.set_span(span);
                let bang = (&text[2..3] == "!").then(|| quote_spanned!(span=> !));
                self.tokens.extend(quote_spanned!(span=> # #bang [doc = #words]));
                return Ok(());
            }
            Lexeme::Nothing | Lexeme::Stray => {
                return Err(not_rust(self.nearest(), &format!("it holds `{text}`")));
            }
        };
        self.tokens.push(token);
        Ok(())
    }

    fn word(&mut self, text: &'s str) -> Result<TokenTree, Fault> {
        if let Some(fragments) = self.fragments {
            if let Some(group) = fragments.get(text) {
                return Ok(group.clone().into());
            }
            if let Some(name) = fragments.spelled_out(text, |group| format!("`{group}`")) {
                let help = "only a name can be pasted: forward it as `$name:ident` or `$name:tt`";
                return Err(Fault::at(
                    self.nearest(),
                    format!("{name} cannot be a name\n\nhelp: {help}"),
                ));
            }
        }
        let raw = text.strip_prefix("r#");
        let name = raw.unwrap_or(text);
        let is_name = name.is_ascii()
            || name.chars().all(unicode_ident::is_xid_continue)
                && name.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c));
        let is_unescapable = |name| matches!(name, "self" | "Self" | "super" | "crate" | "_");
        if !is_name
            || raw.is_some_and(|it| {
                is_unescapable(it) || it.starts_with(|c: char| c.is_ascii_digit())
            })
        {
            return Err(not_rust(self.nearest(), &format!("`{text}` is no name")));
        }
        let span = self.find(name).map(|(span, _)| span).unwrap_or_else(|| {
            let place = self.nearest();
            place.resolved_at(*self.made.entry(name).or_insert(place))
        });
        Ok(if raw.is_some() { Ident::new_raw(name, span) } else { Ident::new(name, span) }.into())
    }

    fn literal(&mut self, text: &str) -> Result<Literal, Fault> {
        let quoted = |group: &Group| group.to_string().escape_debug().to_string();
        let spelled = self.fragments.and_then(|fragments| fragments.spelled_out(text, quoted));
        let span = self.span_of(text);
        let parsed = spelled.as_deref().unwrap_or(text).parse();
        let mut literal: Literal =
            parsed.map_err(|_| not_rust(span, &format!("`{text}` is no literal")))?;
        literal.set_span(span);
        Ok(literal)
    }

    fn close(&mut self, delimiter: Delimiter, text: &str) -> Result<(), Fault> {
        let Some((before, _, open)) = self.outer.pop().filter(|open| open.1 == delimiter) else {
            return Err(not_rust(self.nearest(), &format!("this `{text}` closes nothing")));
        };
        let inside = self.finished(delimiter);
        self.tokens = before;
        let may_be_block = delimiter == Delimiter::Brace && self.fragments.is_some();
        match may_be_block.then(|| fragment::lone_block(&inside)).flatten() {
            Some(block) => self.tokens.extend(block),
            None => {
                let mut group = Group::new(delimiter, TokenStream::from_iter(inside));
                let own =
                    self.origin.pieces.first().filter(|it| {
                        !self.origin.text[it.bytes.clone()].starts_with(['(', '[', '{'])
                    });
                group.set_span(own.and_then(|piece| piece.group).unwrap_or(open));
                self.tokens.push(group.into());
            }
        }
        Ok(())
    }

    fn finished(&mut self, delimiter: Delimiter) -> Vec<TokenTree> {
        let tokens = mem::take(&mut self.tokens);
        if self.fragments.is_some() { fragment::regroup(&tokens, delimiter) } else { tokens }
    }

    /// The next token of the origin that is spelt `text`: its span, and that of its group.
    fn find(&mut self, text: &str) -> Option<(Span, Option<Span>)> {
        let SourceTokens { text: source, pieces } = self.origin;
        for index in self.passed..pieces.len().min(self.passed + REACH) {
            let (piece, spelling) = (&pieces[index], &source[pieces[index].bytes.clone()]);
            if spelling == text || spelling.strip_prefix("r#") == Some(text) {
                self.passed = index + 1;
                return Some((piece.span, piece.group));
            }
        }
        None
    }

    fn span_of(&mut self, text: &str) -> Span {
        self.find(text).map_or_else(|| self.nearest(), |(span, _)| span)
    }

    fn group_span(&mut self, bracket: &str) -> Option<Span> {
        self.find(bracket)?.1
    }

    /// The first token of the origin, inside any parentheses.
    fn nearest(&self) -> Span {
        let pieces = self.origin.pieces;
        let inner = pieces.iter().take(REACH).find(|piece| piece.group.is_none());
        inner.or(pieces.first()).map_or(self.fallback, |piece| piece.span)
    }
}

/// Only raw text can lead here.
fn not_rust(span: Span, why: &str) -> Fault {
    Fault::at(span, format!("this raw text is not Rust: {why}"))
}
