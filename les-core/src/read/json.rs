//! The reader of the JSON form of trees. That is written by programs, so the first fault ends it.

use std::ops::Range;

use super::number::NumberType;
use super::reader::Reader;
use super::{Parsed, errors, scan};
use crate::stack::deep;
use crate::{Diagnostic, Literal, Node};

pub(super) fn read(reader: Reader<'_>) -> Parsed<'_> {
    let mut parser = Parser { at: scan::text_start(reader.text()), reader };
    if parser.file().is_none() {
        parser.reader.items.clear();
    }
    parser.reader.finish()
}

/// Its functions give `None` once a fault is reported.
struct Parser<'a> {
    reader: Reader<'a>,
    at: usize,
}

/// The members of one object.
#[derive(Default)]
struct Members<'a> {
    node: Option<Node<'a>>,
    /// Where the attributes start on the stack of items.
    attrs: Option<usize>,
    custom: Option<&'a str>,
    marker: Option<&'a str>,
    literal: Option<Literal<'a>>,
    count: usize,
}

impl<'a> Parser<'a> {
    fn file(&mut self) -> Option<()> {
        self.nodes("`[`, which opens the array of trees")?;
        self.peek();
        if self.at < self.reader.text().len() {
            return self.expected("the end of the file");
        }
        Some(())
    }

    /// `[node, …]`. The nodes stay on the stack of items.
    fn nodes(&mut self, what: &str) -> Option<()> {
        self.expect(b'[', what)?;
        self.separated(b']', |p| {
            let node = p.node()?;
            p.reader.items.push(node);
            Some(())
        })
    }

    fn separated(
        &mut self,
        closer: u8,
        mut item: impl FnMut(&mut Self) -> Option<()>,
    ) -> Option<()> {
        if self.peek() != closer {
            item(self)?;
            while self.eat(b',') {
                item(self)?;
            }
        }
        self.expect(closer, if closer == b']' { "`,` or `]`" } else { "`,` or `}`" })
    }

    fn node(&mut self) -> Option<Node<'a>> {
        let first = self.peek();
        let start = self.at;
        let node = match first {
            b'"' => self.string().map(|name| self.reader.build.id(name)),
            b'[' if self.reader.text()[start + 1..].trim_ascii_start().starts_with("\"'") => {
                let node = self.reader.enter_link(start..start + 1).then(|| deep(|| self.call()));
                self.reader.leave_link();
                node?
            }
            b'[' | b'{' => {
                let allowed = self.reader.enter(start..start + 1);
                let node = allowed
                    .then(|| deep(|| if first == b'[' { self.call() } else { self.object() }));
                self.reader.leave();
                node?
            }
            _ => self.expected("a node: a string, an array or an object"),
        };
        Some(node?.with_span(self.reader.span(start..self.at)))
    }

    /// `[target, argument, …]`
    fn call(&mut self) -> Option<Node<'a>> {
        let (start, first) = (self.at, self.reader.items.len());
        self.nodes("`[`")?;
        let Some(&target) = self.reader.items.get(first) else {
            return self
                .fail(start..self.at, "a call needs a target, so its array cannot be empty");
        };
        let call = self.reader.call(target, first + 1, start..self.at);
        self.reader.items.pop();
        Some(call)
    }

    /// `{"attrs": […], "node": …}`, `{"custom": …, "marker": …}` or `{"i32": "5"}`.
    fn object(&mut self) -> Option<Node<'a>> {
        let start = self.at;
        let mut members = Members::default();
        self.at += 1;
        self.separated(b'}', |p| p.member(&mut members))?;
        let build = &self.reader.build;
        match members {
            Members { count: 1, literal: Some(value), .. } => Some(build.literal(value)),
            Members { count: 2, custom: Some(text), marker: Some(marker), .. } => {
                Some(build.literal(Literal::Custom { text, marker: build.name(marker) }))
            }
            Members { count: 2, node: Some(node), attrs: Some(first), .. } => Some(self.reader.attributed(node, first)),
            _ => self.fail(
                start..self.at,
                "an object holds one kind of literal, or `attrs` and `node`, or `custom` and `marker`",
            ),
        }
    }

    fn member(&mut self, members: &mut Members<'a>) -> Option<()> {
        self.peek();
        let start = self.at;
        let key = self.string()?;
        let key_bytes = start..self.at;
        self.expect(b':', "`:`")?;
        members.count += 1;
        match key {
            "node" => members.node = Some(self.node()?),
            "attrs" => {
                members.attrs = Some(self.reader.items.len());
                self.nodes("an array of attributes")?;
            }
            "custom" => members.custom = Some(self.string()?),
            "marker" => members.marker = Some(self.string()?),
            "bool" if self.eat_word("true") => members.literal = Some(Literal::Bool(true)),
            "bool" if self.eat_word("false") => members.literal = Some(Literal::Bool(false)),
            "bool" => return self.expected("`true` or `false`"),
            "null" | "void" if !self.eat_word("null") => return self.expected("`null`"),
            "null" => members.literal = Some(Literal::Null),
            "void" => members.literal = Some(Literal::Void),
            _ => {
                let Some(kind) = TextKind::named(key) else {
                    let message = format!("`{}` is no kind of node", errors::excerpt(key));
                    self.reader
                        .report(errors::not_the_json_form(self.reader.span(key_bytes), message));
                    return None;
                };
                self.peek();
                let start = self.at;
                let text = self.string()?;
                members.literal = Some(self.reader.literal_of_kind(kind, text, start..self.at)?);
            }
        }
        Some(())
    }

    fn string(&mut self) -> Option<&'a str> {
        if self.peek() != b'"' {
            return self.expected("a string");
        }
        let start = self.at;
        match scan::quoted_end(self.reader.text().as_bytes(), start) {
            Ok(end) => {
                self.at = end;
                self.reader.unquote(start..end)
            }
            Err(end) => self.fail(start..end, "this string is not closed on its line"),
        }
    }

    /// The next byte that is not white space.
    fn peek(&mut self) -> u8 {
        let bytes = self.reader.text().as_bytes();
        self.at =
            scan::run(bytes, self.at, |byte| scan::is_blank(byte) || scan::is_line_break(byte));
        scan::byte(bytes, self.at)
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.peek();
        let found = self.reader.text()[self.at..].starts_with(word);
        self.at += if found { word.len() } else { 0 };
        found
    }

    fn expect(&mut self, byte: u8, what: &str) -> Option<()> {
        if self.eat(byte) { Some(()) } else { self.expected(what) }
    }

    #[cold]
    fn expected<T>(&mut self, what: &str) -> Option<T> {
        let (source, text) = (self.reader.source(), self.reader.text());
        let fault = match text[self.at..].chars().next() {
            Some(c) if !c.is_ascii() => {
                errors::stray_character(source, self.at..scan::stray_end(text, self.at))
            }
            next => {
                let end = scan::word_end(text, self.at + next.map_or(0, char::len_utf8));
                let fault = errors::expected(source, self.at..end, what);
                errors::not_the_json_form(fault.span(), fault.message().to_owned())
            }
        };
        self.reader.report(fault);
        None
    }

    #[cold]
    fn fail<T>(&mut self, bytes: Range<usize>, message: &str) -> Option<T> {
        self.reader.report(Diagnostic::error(self.reader.span(bytes), message));
        None
    }
}

/// A kind of literal whose value the JSON form gives as a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TextKind {
    Number(NumberType),
    Str,
    Char,
    Symbol,
    Bytes,
    Tokens,
}

impl TextKind {
    pub(super) fn named(name: &str) -> Option<TextKind> {
        Some(match name {
            "i32" | "u32" | "i64" | "u64" | "f32" | "f64" => {
                TextKind::Number(NumberType::of_suffix(name)?)
            }
            "bigint" => TextKind::Number(NumberType::BigInt),
            "str" => TextKind::Str,
            "char" => TextKind::Char,
            "symbol" => TextKind::Symbol,
            "bytes" => TextKind::Bytes,
            "tokens" => TextKind::Tokens,
            _ => return None,
        })
    }
}

impl<'a> Reader<'a> {
    /// The literal of this kind that `text`, written at `bytes`, stands for; or a reported fault.
    pub(super) fn literal_of_kind(
        &mut self,
        kind: TextKind,
        text: &'a str,
        bytes: Range<usize>,
    ) -> Option<Literal<'a>> {
        let (value, wanted) = match kind {
            TextKind::Number(_) if !self.allows_digits(bytes.clone()) => return None,
            TextKind::Number(wanted) => {
                let lenient = || match wanted {
                    NumberType::F32 => text.parse().ok().map(Literal::F32),
                    NumberType::F64 => text.parse().ok().map(Literal::F64),
                    _ => None,
                };
                (lenient().or_else(|| wanted.read(&self.build, text)), wanted.name())
            }
            TextKind::Str => return Some(Literal::Str(text)),
            TextKind::Symbol => return Some(Literal::Symbol(text)),
            TextKind::Tokens => return Some(Literal::Tokens(text)),
            TextKind::Char => (text.parse().ok().map(Literal::Char), "char"),
            TextKind::Bytes => {
                let pair = |at| scan::hex(text, at, 2).map(|byte| byte as u8);
                let value: Option<Vec<u8>> = (0..text.len()).step_by(2).map(pair).collect();
                (value.map(|value| Literal::Bytes(self.build.alloc_bytes(&value))), "bytes")
            }
        };
        if value.is_none() {
            self.report(errors::unfit_for_kind(self.span(bytes), text, wanted));
        }
        value
    }
}
