//! Lists: the file, braces, brackets, parentheses and arguments.

use super::lexer::{Kind, Token};
use super::{Parser, errors};
use crate::Node;
use crate::read::comments::{ItemExtent, layout};
use crate::read::{errors as shared, scan};
use crate::stack::deep;
use crate::tree::{Style, Sym};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ListKind {
    /// Takes only `;`, and recovers from faults.
    File,
    /// Braces, which recover from faults.
    Statements,
    /// Takes only `;`.
    Tuple,
    Plain,
}

/// A list that is being read.
pub(super) struct List {
    pub(super) kind: ListKind,
    /// Where its opening bracket is.
    pub(super) open: usize,
    pub(super) closer: Kind,
    /// The kind and the place of its first separator.
    pub(super) separator: Option<(Kind, usize)>,
    /// How many comments and faults belong to the lists around it.
    pub(super) outer_comments: usize,
    pub(super) outer_faults: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn file(&mut self) {
        let (kind, closer) = (ListKind::File, Kind::End);
        self.items(&mut List {
            kind,
            open: 0,
            closer,
            separator: None,
            outer_comments: 0,
            outer_faults: 0,
        });
        self.reader.loose_comments = self.lexer.comments.take(0, usize::MAX);
    }

    /// `{a; b}`, `[a, b]` or the `[i]` of `m[i]`, as a call of `head` on the items from `first` on.
    #[inline]
    pub(super) fn bracket_form(
        &mut self,
        head: Sym,
        first: usize,
        start: usize,
        kind: ListKind,
    ) -> Node<'a> {
        let target = head.at(self.reader.span(self.lexer.token.bytes()));
        self.list_call(target, first, start, kind).add_style(Style::OPERATOR)
    }

    /// Reads a list, and calls `target` on the items from `first` on.
    #[inline]
    pub(super) fn list_call(
        &mut self,
        target: Node<'a>,
        first: usize,
        start: usize,
        kind: ListKind,
    ) -> Node<'a> {
        let list = self.list(kind);
        self.call_of(&list, target, first, start)
    }

    #[inline]
    fn call_of(&mut self, list: &List, target: Node<'a>, first: usize, start: usize) -> Node<'a> {
        let end = self.lexer.last_end;
        let mut call = self.reader.call(target, first, start..end);
        if self.lexer.comments.mark() > list.outer_comments && call.args().is_empty() {
            call = self.lexer.comments.attach_inside(&self.reader, call, list.outer_comments, end);
        }
        match list.separator {
            Some((Kind::Semicolon, _)) => call.with_style(Style::SEMICOLONS),
            _ => call,
        }
    }

    /// `(a)`, `(a; b)` or `()`.
    pub(super) fn parentheses(&mut self) -> Node<'a> {
        let start = self.lexer.token.start;
        let first = self.reader.items.len();
        let list = self.list(ListKind::Tuple);
        let (&[inner], None) = (&self.reader.items[first..], list.separator) else {
            let target = Sym::Tuple.at(self.reader.span(start..start + 1));
            return self.call_of(&list, target, first, start).add_style(Style::OPERATOR);
        };
        self.reader.items.truncate(first);
        let inner = inner.with_style(inner.style().without(Style::PLACE));
        let inner = inner.with_span(self.reader.span(start..self.lexer.last_end));
        if self.attributes_follow(start + 1) {
            inner
        } else {
            self.reader.build.parenthesized(inner)
        }
    }

    /// Whether the first tokens from `at` on are `@[`.
    #[inline]
    fn attributes_follow(&self, at: usize) -> bool {
        let text = self.reader.text();
        matches!(scan::byte(text.as_bytes(), at), b'@' | b'/' | ..=b' ') && {
            let mut ahead = super::Lexer::at(text, at);
            ahead.token.kind == Kind::At && {
                ahead.advance();
                ahead.token.kind == Kind::Bracket
            }
        }
    }

    /// A list from its opening bracket on. The items stay on the stack of items.
    #[inline(always)]
    pub(super) fn list(&mut self, kind: ListKind) -> List {
        let mut list = List {
            kind,
            open: self.lexer.token.start,
            closer: self.kind().closer(),
            separator: None,
            outer_comments: self.lexer.comments.mark(),
            outer_faults: self.faults.len(),
        };
        self.enter();
        deep(|| self.items(&mut list));
        self.reader.leave();
        if self.kind() == list.closer {
            self.lexer.advance();
        }
        list
    }

    /// Reads items up to the list's closer, or halts.
    #[inline(never)]
    fn items(&mut self, list: &mut List) {
        // Where the statement starts that a fault would be blamed on. A `,` inside a line may be
        // that of `Map<K, V>`, so it does not end one.
        let mut statement = self.lexer.token.start;
        while self.kind() != list.closer {
            let Token { kind, start, breaks, .. } = self.lexer.token;
            let (item, end) = if kind.separates() {
                (self.reader.missing(start..start), start)
            } else if kind.closes() {
                self.fail(|p| p.wrong_end(list));
                (self.reader.missing(start..start), start)
            } else {
                (self.item(), self.lexer.last_end)
            };
            let mut item = item.add_style(layout(breaks));
            let Token { kind: separator, start: separator_start, .. } = self.lexer.token;
            let is_usual = list.separator.is_some_and(|(usual, _)| usual == separator);
            if is_usual || separator != list.closer && self.accepts_separator(list) {
                item = item.add_style(Style::TERMINATED);
                self.lexer.advance();
            }
            let is_last = self.kind() == list.closer;
            if self.lexer.comments.mark() > list.outer_comments {
                let place =
                    ItemExtent { bytes: start..end, separator_end: separator_start + 1, is_last };
                item = self.lexer.comments.attach(&self.reader, item, list.outer_comments, place);
            }
            self.reader.items.push(item);
            if self.faults.len() > list.outer_faults || self.kind() == Kind::Halt {
                if !self.goes_on_after_fault(list, statement) {
                    return;
                }
                statement = self.lexer.token.start;
            } else if separator != Kind::Comma || self.lexer.token.breaks > 0 {
                statement = self.lexer.token.start;
            }
            if is_last && separator == Kind::Comma {
                self.reader
                    .items
                    .push(self.reader.missing(separator_start + 1..separator_start + 1));
            }
        }
    }

    /// Whether the current token can be the list's first separator. If not, the parser halts.
    #[inline]
    fn accepts_separator(&mut self, list: &mut List) -> bool {
        let Token { kind, start, .. } = self.lexer.token;
        let takes_commas = matches!(list.kind, ListKind::Statements | ListKind::Plain);
        let accepted = list.separator.is_none()
            && (kind == Kind::Semicolon || kind == Kind::Comma && takes_commas);
        if accepted {
            list.separator = Some((kind, start));
        } else {
            self.fail(|p| p.wrong_end(list));
        }
        accepted
    }

    /// Why the current token cannot follow an item of `list`.
    fn wrong_end(&self, list: &List) -> crate::Diagnostic {
        let (source, token) = (self.reader.source(), self.lexer.token);
        let at = source.span(token.bytes());
        match (token.kind, list.kind, list.separator) {
            (Kind::Comma, ListKind::File, _) => shared::comma_between_statements(at),
            (Kind::Comma, ListKind::Tuple, _) => errors::comma_in_tuple(at),
            (Kind::Comma | Kind::Semicolon, _, Some((usual, first))) => {
                let wanted = if usual == Kind::Comma { ',' } else { ';' };
                shared::mixed_separators(at, source.span(first..first + 1), wanted)
            }
            (kind, ListKind::File, _) if kind.closes() => {
                shared::unopened_bracket(source, token.start)
            }
            (Kind::CloseParen | Kind::CloseBracket, ListKind::Statements, _) => {
                shared::unopened_bracket(source, token.start)
            }
            (Kind::CloseBrace | Kind::End, ..) => shared::unclosed_bracket(source, list.open),
            (kind, ..) if kind.closes() => shared::wrong_closer(source, list.open, token.start),
            _ => errors::no_separator(
                source,
                token.bytes(),
                self.lexer.last_end,
                list.wanted_separator(),
            ),
        }
    }
}

impl List {
    /// The separator that a hint should offer.
    pub(super) fn wanted_separator(&self) -> char {
        match (self.separator, self.kind) {
            (Some((Kind::Comma, _)), _) | (None, ListKind::Plain) => ',',
            _ => ';',
        }
    }
}
