//! Lists: the file, brackets of every kind, compact lists and token lists.

use super::Parser;
use super::expressions::Spacing;
use super::lexer::{Kind, Lexer, Token};
use crate::read::comments::{ItemExtent, layout};
use crate::read::errors;
use crate::read::lines::OpenBrackets;
use crate::tree::{Style, Sym};
use crate::{Diagnostic, Node};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ListKind {
    File,
    Statements,
    Parentheses,
    Plain,
}

struct List {
    kind: ListKind,
    /// Its opening bracket.
    open: Token,
    closer: Kind,
    /// Its first separator.
    separator: Option<Token>,
    outer_comments: usize,
}

impl List {
    fn has_commas(&self) -> bool {
        self.separator.is_some_and(|separator| separator.kind == Kind::Comma)
    }
}

impl<'a> Parser<'a> {
    pub(super) fn file(&mut self) {
        let open = self.lexer.token;
        self.items(&mut List {
            kind: ListKind::File,
            open,
            closer: Kind::End,
            separator: None,
            outer_comments: 0,
        });
        self.reader.loose_comments = self.lexer.comments.take(0, usize::MAX);
    }

    /// `{a; b}`, `[a, b]` or the `[i]` of `m[i]`, as a call of `head` on the items from `first` on.
    pub(super) fn bracket_form(
        &mut self,
        head: Sym,
        first: usize,
        start: usize,
        kind: ListKind,
    ) -> Option<Node<'a>> {
        let target = head.at(self.reader.span(self.lexer.token.bytes()));
        Some(self.list_call(target, first, start, kind)?.add_style(Style::OPERATOR))
    }

    pub(super) fn list_call(
        &mut self,
        target: Node<'a>,
        first: usize,
        start: usize,
        kind: ListKind,
    ) -> Option<Node<'a>> {
        let list = self.list(kind, Self::contents)?;
        Some(self.call_of(&list, target, first, start))
    }

    fn call_of(&mut self, list: &List, target: Node<'a>, first: usize, start: usize) -> Node<'a> {
        let end = self.lexer.last.end;
        let mut call = self.reader.call(target, first, start..end);
        if call.args().is_empty() {
            call = self.lexer.comments.attach_inside(&self.reader, call, list.outer_comments, end);
        }
        if list.separator.is_some() && !list.has_commas() {
            call.with_style(Style::SEMICOLONS)
        } else {
            call
        }
    }

    /// `(a)`, `(a, b)` or `()`. Those of a compact expression leave no trace.
    pub(super) fn parentheses(&mut self, spacing: Spacing) -> Option<Node<'a>> {
        let (start, first) = (self.lexer.token.start, self.reader.items.len());
        let mut is_traced = spacing == Spacing::Free;
        let list = self.list(ListKind::Parentheses, |p, list| {
            is_traced &=
                !p.starts_attribute() || p.reader.text()[p.lexer.token.end..].starts_with('.');
            p.contents(list)
        })?;
        let (&[inner], None) = (&self.reader.items[first..], list.separator) else {
            let target = Sym::Tuple.at(self.reader.span(start..start + 1));
            return Some(self.call_of(&list, target, first, start).add_style(Style::OPERATOR));
        };
        self.reader.items.truncate(first);
        let inner = inner
            .with_style(inner.style().without(Style::PLACE))
            .with_span(self.reader.span(start..self.lexer.last.end));
        Some(if is_traced { self.reader.build.parenthesized(inner) } else { inner })
    }

    /// A list from its opening bracket on. The items stay on the stack of items.
    fn list(
        &mut self,
        kind: ListKind,
        contents: impl FnOnce(&mut Self, &mut List) -> Option<()> + Send,
    ) -> Option<List> {
        let open = self.lexer.token;
        let closer = Kind::Close(errors::closer_of(self.text().as_bytes()[0]) as u8);
        let mut list = List {
            kind,
            open,
            closer,
            separator: None,
            outer_comments: self.lexer.comments.mark(),
        };
        let outer = (self.lexer.lines_count, self.takes_commas);
        self.lexer.lines_count = kind == ListKind::Statements;
        let result = self.nested(|p| {
            p.lexer.advance();
            contents(p, &mut list)
        });
        (self.lexer.lines_count, self.takes_commas) = outer;
        result?;
        self.lexer.advance();
        Some(list)
    }

    fn contents(&mut self, list: &mut List) -> Option<()> {
        if list.kind != ListKind::Statements
            && self.text() == "."
            && self.lexer.ahead().token.start > self.lexer.token.end
        {
            self.lexer.advance();
            return self.compact_items(list);
        }
        self.items(list)
    }

    /// Reads items up to the list's closer.
    fn items(&mut self, list: &mut List) -> Option<()> {
        self.skip_newlines();
        while self.kind() != list.closer {
            let (start, count) = (self.lexer.token, self.reader.items.len());
            if self.separated_item(list).is_none() {
                self.reader.items.truncate(count);
                self.skip_statement(list, start)?;
            }
        }
        Some(())
    }

    fn separated_item(&mut self, list: &mut List) -> Option<()> {
        let Token { kind, start, breaks, .. } = self.lexer.token;
        self.takes_commas =
            !list.has_commas() && (list.kind != ListKind::Plain || list.separator.is_some());
        let item = match kind {
            Kind::LoneQuote => return self.token_list(list),
            Kind::Comma | Kind::Semicolon => self.reader.missing(start..start),
            Kind::Close(_) | Kind::End => return self.fail(self.wrong_end(list)),
            _ => self.named_item()?,
        };
        let mut item = item.with_style(item.style().without(Style::PLACE).and(layout(breaks)));
        let end = self.lexer.last.end.max(start);
        let mut separator = self.lexer.token;
        self.skip_newlines();
        if self.kind() == Kind::Comma || self.kind() == list.closer && list.has_commas() {
            separator = self.lexer.token;
        }
        if separator.kind != list.closer {
            let usual = *list.separator.get_or_insert(separator);
            let is_accepted = match separator.kind {
                Kind::Comma => usual.kind == Kind::Comma && list.kind != ListKind::File,
                Kind::Semicolon | Kind::Newline => usual.kind != Kind::Comma,
                _ => false,
            };
            if !is_accepted {
                let fault = self.wrong_separator(list, separator, end);
                list.separator = list.separator.filter(|first| first.start != separator.start);
                return self.fail(fault);
            }
            if separator.kind != Kind::Newline {
                item = item.add_style(Style::TERMINATED);
                self.lexer.advance();
                self.skip_newlines();
            }
        }
        let is_last = self.kind() == list.closer;
        if self.lexer.comments.mark() > list.outer_comments {
            let place =
                ItemExtent { bytes: start..end, separator_end: separator.start + 1, is_last };
            item = self.lexer.comments.attach(&self.reader, item, list.outer_comments, place);
        }
        self.reader.items.push(item);
        if is_last && separator.kind == Kind::Comma {
            self.reader.items.push(self.reader.missing(separator.end..separator.end));
        }
        Some(())
    }

    /// An item, perhaps behind `@.name`.
    fn named_item(&mut self) -> Option<Node<'a>> {
        let name = self.shared_name()?;
        let (start, weight) = (self.lexer.token.start, self.weight);
        let item = self.expression(Spacing::Free)?;
        if let Some(name) = name {
            self.shared
                .insert(name, Some((item, self.lexer.last.end - start + self.weight - weight)));
        }
        Some(item)
    }

    /// `[. a -b c+d]`, from behind the dot.
    fn compact_items(&mut self, list: &mut List) -> Option<()> {
        let mut follows_item = false;
        while self.kind() != list.closer {
            let token = self.lexer.token;
            let item = match token.kind {
                Kind::LoneQuote => {
                    self.token_list(list)?;
                    continue;
                }
                Kind::Comma => {
                    list.separator.get_or_insert(token);
                    self.lexer.advance();
                    (!follows_item).then(|| self.reader.missing(token.start..token.start))
                }
                Kind::Semicolon => Some(self.token_as_name()),
                Kind::Close(_) | Kind::End => return self.fail(self.wrong_end(list)),
                _ => Some(self.expression(Spacing::Compact)?),
            };
            follows_item = token.kind != Kind::Comma;
            self.reader.items.extend(item);
        }
        self.attach_to_last(list);
        Some(())
    }

    /// `' a + 1`, up to the list's closer or behind the next lone quote.
    fn token_list(&mut self, list: &List) -> Option<()> {
        self.lexer.advance();
        self.tokens(list)?;
        if self.kind() == Kind::LoneQuote {
            self.lexer.advance();
            self.skip_newlines();
        }
        self.attach_to_last(list);
        Some(())
    }

    fn tokens(&mut self, list: &List) -> Option<()> {
        while self.kind() != list.closer && self.kind() != Kind::LoneQuote {
            let (start, first) = (self.lexer.token.start, self.reader.items.len());
            let item = match self.kind() {
                Kind::Open(b'(') => {
                    let inner = self.list(ListKind::Plain, |p, inner| {
                        p.tokens(inner)?;
                        p.token_list_end(inner)
                    })?;
                    let target =
                        self.reader.build.id("'()").with_span(self.reader.span(start..start + 1));
                    self.call_of(&inner, target, first, start)
                }
                Kind::Open(b'[') => self.bracket_form(Sym::Array, first, start, ListKind::Plain)?,
                Kind::Open(_) => {
                    self.bracket_form(Sym::Braces, first, start, ListKind::Statements)?
                }
                Kind::Close(_) | Kind::End | Kind::Invalid => {
                    return self.fail(self.wrong_end(list));
                }
                _ => self.atom().unwrap_or_else(|| self.token_as_name()),
            };
            self.reader.items.push(item);
        }
        Some(())
    }

    fn token_list_end(&mut self, list: &mut List) -> Option<()> {
        if self.kind() == Kind::LoneQuote {
            self.lexer.advance();
            return self.items(list);
        }
        Some(())
    }

    /// The current token as an identifier with one apostrophe in front.
    fn token_as_name(&mut self) -> Node<'a> {
        let token = self.lexer.token;
        self.lexer.advance();
        match token.kind {
            Kind::Newline => self.reader.build.id("'\n").with_span(self.reader.span(token.bytes())),
            Kind::QuoteOperator => self.reader.id(token.bytes()),
            _ => self.reader.prefixed_id("'", token.bytes()),
        }
    }

    /// Gives the last item the comments of a list whose items have no separators.
    fn attach_to_last(&mut self, list: &List) {
        let is_own = |item: &Node<'_>| {
            list.kind == ListKind::File || self.reader.range(item.span()).start > list.open.start
        };
        if self.kind() == list.closer
            && let Some(item) = self.reader.items.last().copied().filter(is_own)
        {
            self.reader.items.pop();
            let bytes = self.reader.range(item.span());
            let place = ItemExtent { separator_end: bytes.end, bytes, is_last: true };
            let item = self.lexer.comments.attach(&self.reader, item, list.outer_comments, place);
            self.reader.items.push(item);
        }
    }

    /// Why the current closing bracket, or the end of the file, cannot end `list`.
    fn wrong_end(&self, list: &List) -> Diagnostic {
        let (source, token) = (self.reader.source(), self.lexer.token);
        match (token.kind, list.kind) {
            (Kind::Invalid, _) => errors::invalid_token(source, token.bytes()),
            (_, ListKind::File) | (Kind::Close(b')' | b']'), ListKind::Statements) => {
                errors::unopened_bracket(source, token.start)
            }
            (Kind::End | Kind::Close(b'}'), _) => errors::unclosed_bracket(source, list.open.start),
            _ => errors::wrong_closer(source, list.open.start, token.start),
        }
    }

    /// Why `found` cannot follow an item of `list` that ends at `end`.
    fn wrong_separator(&self, list: &List, found: Token, end: usize) -> Diagnostic {
        let at = self.reader.span(found.bytes());
        let first = self.reader.span(list.separator.unwrap_or(found).bytes());
        match found.kind {
            Kind::Close(_) | Kind::End => self.wrong_end(list),
            Kind::Comma if list.kind == ListKind::File => errors::comma_between_statements(at),
            Kind::Comma => errors::mixed_separators(at, first, ';'),
            Kind::Semicolon => errors::mixed_separators(at, first, ','),
            Kind::Newline => errors::missing_separator(self.reader.span(end..end), ','),
            Kind::Open(b'{') => errors::expected(
                self.reader.source(),
                found.bytes(),
                "an operator or the end of the item",
            )
            .with_help(
                "only a keyword expression takes a block, and that starts with a dot: `.if c {…}`",
            ),
            _ => errors::expected(
                self.reader.source(),
                found.bytes(),
                "an operator or the end of the item",
            ),
        }
    }

    /// Moves behind the statement that starts with `first` and has a fault, if `list` can go on.
    fn skip_statement(&mut self, list: &List, first: Token) -> Option<()> {
        if !matches!(list.kind, ListKind::File | ListKind::Statements) || self.reader.has_stopped()
        {
            return None;
        }
        let (text, fault) = (self.reader.text(), self.lexer.token.start);
        let before = Token { kind: Kind::Newline, end: first.start, ..first };
        let mut ahead = Lexer::behind(text, before, true);
        let mut open = OpenBrackets::default();
        loop {
            let token = ahead.token;
            let is_cut_short =
                token.kind == Kind::Invalid && text[token.bytes()].starts_with(['"', '`']);
            if is_cut_short || token.kind == Kind::Close(b'}') {
                open.unwind();
            }
            match token.kind {
                Kind::End => return None,
                Kind::Close(b'}') if open.is_empty() && list.kind == ListKind::Statements => break,
                Kind::Newline | Kind::Semicolon if open.is_empty() && token.end >= fault => {
                    let follows_operator =
                        token.kind == Kind::Newline && ahead.last.kind == Kind::Operator;
                    if !follows_operator {
                        ahead.advance();
                        break;
                    }
                }
                Kind::Open(bracket) | Kind::Close(bracket) => open.pass(bracket),
                _ => {}
            }
            ahead.advance();
        }
        self.lexer.comments.forget_from(list.outer_comments);
        (self.lexer.token, self.lexer.last) = (ahead.token, ahead.last);
        self.skip_newlines();
        Some(())
    }
}
