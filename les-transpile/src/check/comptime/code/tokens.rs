//! From text to code, and from code to tokens.

use les_core::internal::{Style, Sym, carry, deep};
use les_core::{Builder, Diagnostic, Literal, Node, Source, Span};

use super::Code;
use crate::check::comptime::host::{Fault, Host};
use crate::lower::forms::is_rust_keyword;
use crate::read::rust::tokens::{Kind, Tokens};
use crate::read::rust::{self, Reader, Reading, lexer};

/// Where a text that was written nowhere is read, before its trees get their true places.
const NOWHERE: Span = Span::new(1, 1);

/// `node` with each part where `place` says, which is told whether the part is a call's target.
pub(super) fn moved<'a>(
    builder: Builder<'a>,
    node: Node<'a>,
    place: &mut (dyn FnMut(Node<'a>, bool) -> Span + Send),
) -> Node<'a> {
    Mover { builder, place }.node(node, false)
}

struct Mover<'a, 'm> {
    builder: Builder<'a>,
    place: &'m mut (dyn FnMut(Node<'a>, bool) -> Span + Send),
}

impl<'a> Mover<'a, '_> {
    fn node(&mut self, node: Node<'a>, is_called: bool) -> Node<'a> {
        let mut copy = node.with_span((self.place)(node, is_called));
        if node.is_rich() {
            let attrs: Vec<_> =
                node.attrs().iter().map(|&it| deep(|| self.node(it, false))).collect();
            copy = self.builder.with_attrs(copy, &attrs);
        }
        if node.is_call() {
            let parts = node.parts().iter().enumerate();
            let parts: Vec<_> =
                deep(|| parts.map(|(index, &it)| self.node(it, index == 0)).collect());
            copy = self.builder.with_contents(copy, self.builder.call(parts[0], &parts[1..]));
        }
        copy
    }
}

fn raw_text(node: Node<'_>) -> Option<&str> {
    node.args_of(Sym::RawText)?.first()?.as_str()
}

fn is_identifier(text: &str) -> bool {
    text.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
        && text.chars().all(unicode_ident::is_xid_continue)
}

/// The text of each token.
fn spellings<'t>(table: &'t Tokens, text: &'t str) -> impl Iterator<Item = &'t str> {
    table.tokens().iter().map(|token| &text[token.bytes()])
}

impl<'a> Host<'a, '_, '_> {
    pub(super) fn name_from(&mut self, text: &str) -> Result<Code<'a>, Fault> {
        let (builder, word) = (self.builder(), text.strip_prefix("r#").unwrap_or(text));
        let name = builder.name(word);
        let node = match name.sym() {
            _ if name.is_plain() => builder.id(text),
            _ if text.strip_prefix('\'').is_some_and(is_identifier) => builder.id(text),
            _ if !is_identifier(word) => match text.parse::<u32>() {
                Ok(index) => builder.int(index.into()),
                Err(_) => {
                    let error = Diagnostic::error(self.site, format!("`{text}` is no name"));
                    return Err(error.with_help("`parse` reads any other code").into());
                }
            },
            Sym::SelfValue | Sym::SelfType | Sym::Super | Sym::Crate | Sym::Underscore => {
                Node::from_name(name)
            }
            word if is_rust_keyword(word) => {
                Node::from_name(builder.unreserved(builder.name(&format!("r#{name}"))))
            }
            _ => self.fragment(Source::at(NOWHERE, name.as_str()))?.node,
        };
        let place = self.here();
        Ok(Code::new(node.with_span(self.of_caller(place))))
    }

    fn fragment(&self, source: Source<'a>) -> Result<Code<'a>, Diagnostic> {
        let table = lexer::lex(source.text()).map_err(|fault| rust::not_tokens(fault, source))?;
        let mut reader =
            Reader::new(self.builder().arena(), source, &table, self.session.cx.limits());
        let block = reader.part(0..table.tokens().len(), Reading::Fragments)?;
        let node = carry::splice(self.builder(), block.args());
        let node = if node.span().is_none() { node.with_span(block.span()) } else { node };
        Ok(Code { are_statements: block.style().has(Style::EXACT), ..Code::new(node) })
    }

    pub(super) fn parse(&mut self, text: &str) -> Result<Code<'a>, Fault> {
        self.spend(text.len())?;
        let code = self.fragment(Source::at(NOWHERE, self.builder().alloc_str(text))).map_err(
            |fault| {
                let start: String = text.chars().take(60).collect();
                Diagnostic::error(self.site, format!("cannot parse `{start}`: {}", fault.message()))
            },
        )?;
        let place = self.here();
        let place = self.of_caller(place);
        Ok(Code {
            node: moved(self.builder().arena().builder(), code.node, &mut |_, _| place),
            ..code
        })
    }

    /// The text that was written at `place`, if it has the same tokens as `text`.
    fn written_as(&self, place: Span, text: &str) -> Option<&'a str> {
        let written = self.session.cx.sources().locate(place)?.text();
        let is_whole = written.len() == (place.end() - place.start()) as usize;
        let is_same = written == text || {
            let (theirs, ours) = (lexer::lex(written).ok()?, lexer::lex(text).ok()?);
            spellings(&theirs, written).eq(spellings(&ours, text))
        };
        (is_whole && is_same).then(|| self.builder().alloc_str(written))
    }

    fn spelled(&self, code: Code<'a>) -> String {
        raw_text(code.node).map_or_else(|| self.shown(code), str::to_owned)
    }

    pub(super) fn read(&mut self, tokens: &[Code<'a>]) -> Result<Code<'a>, Fault> {
        let (mut text, mut starts, mut end) = (String::new(), Vec::new(), 0);
        for &token in tokens {
            let place = self.place_of(token);
            text.extend((place.start() != end && !text.is_empty()).then_some(' '));
            starts.push((text.len() as u32 + NOWHERE.start(), place));
            text += &self.spelled(token);
            end = place.end();
        }
        self.spend(text.len())?;
        let whole = starts.first().map_or(self.here(), |first| Span::new(first.1.start(), end));
        if let Some(written) = self.written_as(whole, &text) {
            return self.fragment(Source::at(whole, written)).map_err(Fault::Wanted);
        }
        let token_at = |span: Span| {
            let before = starts.partition_point(|&(start, _)| start <= span.start());
            starts.get(before.saturating_sub(1)).map_or(whole, |&(_, place)| place)
        };
        let code = self.fragment(Source::at(NOWHERE, self.builder().alloc_str(&text)));
        let code = code.map_err(|fault| {
            Fault::Wanted(Diagnostic::error(token_at(fault.span()), fault.message()))
        })?;
        let node = moved(self.builder().arena().builder(), code.node, &mut |part, _| {
            token_at(part.span())
        });
        Ok(Code { node, ..code })
    }

    pub(super) fn tokens(&mut self, code: Code<'a>) -> Result<Vec<Node<'a>>, Fault> {
        let (spelled, whole) = (self.spelled(code), self.place_of(code));
        self.spend(spelled.len() / 4)?;
        let written = self.written_as(whole, &spelled);
        let text = written.unwrap_or_else(|| self.builder().alloc_str(&spelled));
        let table = lexer::lex(text).map_err(|_| self.misfit(code, "tokens"))?;
        let all = table.tokens();
        let is_group =
            all.first().is_some_and(|it| it.kind.opens() && it.partner as usize + 1 == all.len());
        let (mut at, end) = if is_group { (1, all.len() - 1) } else { (0, all.len()) };
        let (source, mut tokens) = (Source::at(whole, text), Vec::new());
        while at < end {
            let first = all[at];
            at = if first.kind.opens() {
                first.partner as usize + 1
            } else {
                at + usize::from(first.width)
            };
            let bytes = first.start as usize..all[at - 1].end as usize;
            let place = if written.is_some() { source.span(bytes.clone()) } else { whole };
            tokens.push(self.token(first.kind, &text[bytes], place));
        }
        Ok(tokens)
    }

    /// A name or a literal is a tree, and any other token stays text.
    fn token(&self, kind: Kind, text: &'a str, place: Span) -> Node<'a> {
        let builder = self.builder();
        if kind == Kind::Lifetime || kind == Kind::Name && builder.name(text).is_plain() {
            return builder.id(text).with_span(place);
        }
        let is_tree = kind.is_segment() || kind.is_literal() || kind == Kind::Underscore;
        let read = is_tree.then(|| self.fragment(Source::at(NOWHERE, text)).ok()).flatten();
        match read.filter(|code| !code.node.is_call()) {
            Some(code) => super::unplaced(code.node).with_span(place),
            None => builder.form(
                Sym::RawText,
                &[builder.literal(Literal::Str(text)).with_span(place)],
                place,
            ),
        }
    }
}
