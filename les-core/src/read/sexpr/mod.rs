//! The reader of s-expressions. After a fault it goes on with the next token.

mod tokens;

use std::ops::Range;

use super::comments::{Comments, ItemExtent, layout};
use super::json::TextKind;
use super::reader::Reader;
use super::{Parsed, errors, scan};
use crate::stack::deep;
use crate::tree::Style;
use crate::{Comment, Diagnostic, Literal, Node, Placement};
pub(crate) use tokens::{SPECIAL_NAMES, is_operator_name, is_plain_symbol};

pub(super) fn read(reader: Reader<'_>) -> Parsed<'_> {
    let at = scan::code_start(reader.text());
    let mut parser = Parser {
        reader,
        at,
        breaks: 1,
        comments: Comments::default(),
        counted: (0, 1),
        has_ended: false,
    };
    parser.file();
    parser.reader.finish()
}

struct Parser<'a> {
    reader: Reader<'a>,
    at: usize,
    /// Line breaks between the last token or comment and `at`.
    breaks: u32,
    comments: Comments<'a>,
    /// A place in the text and its line, for `#line`.
    counted: (usize, i128),
    /// Whether the end of the file has been blamed on a list or a string.
    has_ended: bool,
}

impl<'a> Parser<'a> {
    fn file(&mut self) {
        while let Some(first) = self.peek() {
            let at = self.at;
            match first {
                b')' => self.reader.report(errors::unopened_bracket(self.reader.source(), at)),
                b'.' => self
                    .report(at..at + 1, "a `.` can only stand before the last element of a list"),
                _ => {
                    self.push_element(0, None);
                    self.refuse_form(self.reader.items[self.reader.items.len() - 1]);
                    continue;
                }
            }
            self.at += 1;
        }
        self.reader.loose_comments = self.comments.take(0, usize::MAX);
    }

    /// The first byte of the next token. `None` at the end, and once a limit has ended the reading.
    fn peek(&mut self) -> Option<u8> {
        let text = self.reader.text();
        let bytes = text.as_bytes();
        while !self.reader.has_stopped() {
            match *bytes.get(self.at)? {
                b'\n' | b'\r' => {
                    (self.at, self.breaks) = (scan::line_break_end(bytes, self.at), self.breaks + 1)
                }
                b' ' | b'\t' | 0x0b | 0x0c => self.at += 1,
                b';' => {
                    let end = scan::line_end(bytes, self.at);
                    let comment =
                        Comment::line(text[self.at..end].trim_start_matches(';'), Placement::Above);
                    self.comments.keep(comment, text, self.at..end, self.breaks);
                    (self.at, self.breaks) = (end, 0);
                }
                first => return Some(first),
            }
        }
        None
    }

    /// Reads an element of a list, whose comments are those since `mark`.
    fn push_element(&mut self, mark: usize, closer: Option<u8>) {
        let (start, breaks) = (self.at, std::mem::take(&mut self.breaks));
        let mut element = self.expression().add_style(layout(breaks));
        let end = self.at;
        self.breaks = 0;
        let is_last = self.peek() == closer;
        if self.comments.mark() > mark {
            let place = ItemExtent { bytes: start..end, separator_end: end, is_last };
            element = self.comments.attach(&self.reader, element, mark, place);
        }
        self.reader.items.push(element);
    }

    fn expression(&mut self) -> Node<'a> {
        let (start, first) = (self.at, self.reader.items.len());
        let rest = &self.reader.text()[start..];
        let node = if rest.starts_with('(') {
            let tail = self.push_list();
            self.list_node(first, start..self.at, tail)
        } else if rest.starts_with("@(") {
            self.blob()
        } else {
            self.value()
        };
        self.reader.items.truncate(first);
        node.unwrap_or(self.reader.missing(start..start))
            .with_span(self.reader.span(start..self.at))
    }

    /// Reads the elements of a list, and of any list that is its tail. Gives the dot of another tail.
    fn push_list(&mut self) -> Option<usize> {
        let (open, first, mark) = (self.at, self.reader.items.len(), self.comments.mark());
        let (mut dot, mut is_closed) = (None, false);
        (self.at, self.breaks) = (open + 1, 0);
        let head = &self.reader.text()[self.at..];
        let nests = !is_operator_name(
            &head[..scan::run(head.as_bytes(), 0, |byte| byte > b' ' && byte != b'(')],
        );
        if nests {
            self.reader.enter(open..open + 1);
        } else {
            self.reader.enter_link(open..open + 1);
        }
        loop {
            match self.peek() {
                None => break self.unclosed(open),
                Some(b')') => break self.at += 1,
                Some(b'.') => {
                    let at = self.at;
                    self.at += 1;
                    if is_closed
                        || self.reader.items.len() == first
                        || matches!(self.peek(), Some(b')' | b'.'))
                    {
                        self.report(
                            at..at + 1,
                            "a `.` can only stand before the last element of a list",
                        );
                    } else {
                        (dot, is_closed) = (deep(|| self.push_tail(at, mark)), true);
                    }
                }
                Some(_) => {
                    let start = self.at;
                    deep(|| self.push_element(mark, Some(b')')));
                    if std::mem::take(&mut is_closed) {
                        self.report(start..start + 1, "only one element can follow a `.`");
                    }
                }
            }
        }
        if nests {
            self.reader.leave();
        } else {
            self.reader.leave_link();
        }
        dot
    }

    fn push_tail(&mut self, dot: usize, mark: usize) -> Option<usize> {
        if self.peek()? == b'(' {
            return self.push_list();
        }
        self.push_element(mark, Some(b')'));
        let null = self.reader.items.pop_if(|tail| tail.as_literal() == Some(Literal::Null));
        null.is_none().then_some(dot)
    }

    /// The innermost list stands for all that the end of the file leaves open.
    fn unclosed(&mut self, open: usize) {
        if !std::mem::replace(&mut self.has_ended, true) {
            self.reader.report(errors::unclosed_bracket(self.reader.source(), open));
        }
    }

    /// The tree of the list at `bytes`, whose elements are the items from `first` on.
    fn list_node(
        &mut self,
        first: usize,
        bytes: Range<usize>,
        dot: Option<usize>,
    ) -> Option<Node<'a>> {
        let Some(&head) = self.reader.items.get(first) else {
            return Some(self.reader.build.literal(Literal::Null));
        };
        let written = &self.reader.text()[self.reader.range(head.span())];
        let is_form = dot.is_none() && matches!(written, "#__attrs" | "#__literal");
        for index in first + usize::from(is_form)..self.reader.items.len() {
            self.refuse_form(self.reader.items[index]);
        }
        let target = match (dot, written) {
            (Some(dot), _) => {
                let target =
                    self.reader.build.id("'dotted").with_span(self.reader.span(dot..dot + 1));
                return Some(self.reader.call(target, first, bytes));
            }
            (_, "#__attrs") => return self.attributed(first, head, bytes),
            (_, "#__literal") => return self.typed_literal(first, bytes),
            _ if is_operator_name(written) => self
                .reader
                .build
                .with_contents(head, self.reader.prefixed_id("'", self.reader.range(head.span()))),
            _ => head,
        };
        Some(self.reader.call(target.with_style(Style::PLAIN), first + 1, bytes))
    }

    /// Reports `node` if it is a word that can only start a list.
    fn refuse_form(&mut self, node: Node<'a>) {
        let bytes = self.reader.range(node.span());
        if let word @ ("#__attrs" | "#__literal") = &self.reader.text()[bytes.clone()] {
            self.report(bytes, &format!("`{word}` can only start a list that has no `.`"));
        }
    }

    /// `(#__attrs a b x)`
    fn attributed(
        &mut self,
        first: usize,
        head: Node<'a>,
        bytes: Range<usize>,
    ) -> Option<Node<'a>> {
        if self.reader.items.len() == first + 1 {
            self.report(bytes, "`#__attrs` takes attributes, and then the node that has them");
            return None;
        }
        let node = self.reader.items.pop()?;
        for attr in &mut self.reader.items[first..] {
            *attr = attr.with_style(attr.style().without(Style::PLACE));
        }
        let node =
            self.reader.attributed(node.with_style(node.style().without(Style::PLACE)), first + 1);
        let comments: Vec<_> = head
            .comments()
            .iter()
            .map(|c| c.with_placement(Placement::Above))
            .chain(node.comments().iter().copied())
            .collect();
        Some(self.reader.build.with_comments(node, &comments))
    }

    /// `(#__literal u64 "5")` or `(#__literal custom "5" "_u8")`
    fn typed_literal(&mut self, first: usize, bytes: Range<usize>) -> Option<Node<'a>> {
        let parts = &self.reader.items[first + 1..];
        let kind = parts.first().and_then(|kind| kind.as_id()).map(|kind| kind.as_str());
        let texts: Option<Vec<_>> = parts.iter().skip(1).map(|text| text.as_str()).collect();
        let named = kind.and_then(TextKind::named).filter(|kind| {
            matches!(kind, TextKind::Number(_) | TextKind::Symbol | TextKind::Tokens)
        });
        let value = match (kind, named, texts.as_deref()) {
            (Some("custom"), _, Some(&[text, marker])) => {
                Literal::Custom { text, marker: self.reader.build.name(marker) }
            }
            (_, Some(kind), Some(&[text])) => self.reader.literal_of_kind(kind, text, bytes)?,
            _ => {
                self.report(
                    bytes,
                    "`#__literal` takes a kind and a string, as in `(#__literal u64 \"5\")`",
                );
                return None;
            }
        };
        Some(self.reader.build.literal(value))
    }

    /// `@(00 fF)`
    fn blob(&mut self) -> Option<Node<'a>> {
        let (open, text) = (self.at + 1, self.reader.text());
        let mut bytes = Some(Vec::new());
        self.at += 2;
        loop {
            match (self.peek(), super::scan::hex(text, self.at, 2)) {
                (None, _) => break self.unclosed(open),
                (Some(b')'), _) => break self.at += 1,
                (_, Some(byte)) => {
                    bytes.iter_mut().for_each(|bytes| bytes.push(byte as u8));
                    self.at += 2;
                }
                _ => {
                    let end = self.at + scan::char_at(text, self.at).len_utf8();
                    if bytes.take().is_some() {
                        self.report(
                            self.at..end,
                            "each byte between `@(` and `)` takes two hex digits",
                        );
                    }
                    self.at = end;
                }
            }
        }
        Some(self.reader.build.literal(Literal::Bytes(self.reader.build.alloc_bytes(&bytes?))))
    }

    #[cold]
    fn report(&mut self, bytes: Range<usize>, message: &str) {
        self.reader.report(Diagnostic::error(self.reader.span(bytes), message));
    }
}
