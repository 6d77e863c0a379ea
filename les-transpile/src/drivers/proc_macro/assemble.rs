//! The back end's text and marks, as tokens with the user's spans.

use std::mem;

use les_core::Sources;
use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use rustc_hash::FxHashMap;

use super::errors::Fault;
use super::fragment::{self, Fragments};
use super::origins::{Origins, SourceTokens};
use crate::emit::Mark;
use crate::read::rust::lexer;
use crate::read::rust::tokens::{Documents, Kind, Token};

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
    let mut move_to = |out: &mut Assembler<'s>, at: usize| {
        let mut latest = None;
        while let [mark, later @ ..] = marks
            && mark.offset as usize <= at
        {
            (latest, marks) = (Some(mark.span), later);
        }
        if let Some(span) = latest {
            (out.origin, out.passed) = (origins.of(sources, span), 0);
        }
    };
    let table = match lexer::lex(text) {
        Ok(table) => table,
        Err(fault) => {
            let (at, why) = cause_of(fault, text);
            move_to(&mut out, at);
            return Err(not_rust(out.nearest(), &why));
        }
    };
    let (tokens, mut remarks, mut index) = (table.tokens(), table.remarks(), 0);
    loop {
        let start = tokens.get(index).map_or(u32::MAX, |token| token.start);
        while let Some(remark) = remarks.first().filter(|remark| remark.start < start) {
            move_to(&mut out, remark.start as usize);
            out.push_comment(&text[remark.bytes()]);
            remarks = &remarks[1..];
        }
        if index == tokens.len() {
            return Ok(out.finished(Delimiter::None));
        }
        move_to(&mut out, start as usize);
        index += out.push(&tokens[index..], text)?;
    }
}

/// Where a text that has no tokens goes wrong, and how.
fn cause_of(fault: lexer::Fault, text: &str) -> (usize, String) {
    match fault {
        lexer::Fault::UnclosedBracket(at, None) => (at, "a bracket is not closed".to_owned()),
        lexer::Fault::UnclosedBracket(_, Some(at)) | lexer::Fault::UnopenedBracket(at) => {
            (at, format!("this `{}` closes nothing", &text[at..=at]))
        }
        lexer::Fault::Stray(bytes) => (bytes.start, format!("it holds `{}`", &text[bytes])),
        lexer::Fault::UnclosedComment(bytes) | lexer::Fault::UnclosedQuote(bytes) => {
            (bytes.start, format!("a `{}` is not closed", &text[bytes]))
        }
    }
}

impl<'s> Assembler<'s> {
    /// Pushes the first of `tokens`, and tells how many it took.
    fn push(&mut self, tokens: &[Token], whole: &'s str) -> Result<usize, Fault> {
        let (token, text) = (tokens[0], &whole[tokens[0].bytes()]);
        let touching = tokens.get(1).filter(|next| next.start == token.end).map(|next| next.kind);
        match token.kind {
            Kind::OpenParen => self.open(Delimiter::Parenthesis, text),
            Kind::OpenBracket => self.open(Delimiter::Bracket, text),
            Kind::OpenBrace => self.open(Delimiter::Brace, text),
            Kind::Close => self.close(),
            Kind::Integer | Kind::Float | Kind::Quoted => {
                let literal = self.literal(text)?;
                self.tokens.push(literal.into());
            }
            Kind::Dollar if touching == Some(Kind::Crate) => match self.find("$crate") {
                Some((span, _)) => {
                    self.tokens.push(Ident::new("$crate", span).into());
                    return Ok(2);
                }
                None => self.push_punct(text, Spacing::Alone),
            },
            Kind::Lifetime => {
                self.push_punct("'", Spacing::Joint);
                let name = self.word(&text[1..])?;
                self.tokens.push(name);
            }
            kind if kind.is_word() => {
                let word = self.word(text)?;
                self.tokens.push(word);
            }
            _ if touching.is_some_and(Kind::is_punctuation) => {
                self.push_punct(text, Spacing::Joint)
            }
            _ => self.push_punct(text, Spacing::Alone),
        }
        Ok(1)
    }

    fn push_punct(&mut self, text: &str, spacing: Spacing) {
        let mut punct = Punct::new(text.as_bytes()[0].into(), spacing);
        punct.set_span(self.span_of(text));
        self.tokens.push(punct.into());
    }

    /// A doc comment is an attribute, and any other is nothing.
    fn push_comment(&mut self, text: &str) {
        let Some(documents) = Documents::of(text) else { return };
        let span = self.nearest();
        let mut words =
            Literal::string(&text[3..text.len() - if text.starts_with("/*") { 2 } else { 0 }]);
        words.set_span(span);
        let bang = (documents == Documents::Enclosing).then(|| quote_spanned!(span=> !));
        self.tokens.extend(quote_spanned!(span=> # #bang [doc = #words]));
    }

    fn open(&mut self, delimiter: Delimiter, text: &str) {
        let span = self.group_span(text).unwrap_or(self.nearest());
        self.outer.push((mem::take(&mut self.tokens), delimiter, span));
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
        if raw.is_some() && matches!(name, "self" | "Self" | "super" | "crate" | "_") {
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

    fn close(&mut self) {
        let Some((before, delimiter, open)) = self.outer.pop() else { return };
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
