//! Lists: the file, brackets of every kind, and the parameters of a block.

use super::Parser;
use super::expressions::Level;
use super::lexer::{Kind, Lexer, Token};
use super::operand::{Layer, Operand};
use crate::read::comments::{ItemExtent, layout};
use crate::read::errors;
use crate::read::lines::OpenBrackets;
use crate::tree::{Style, Sym};
use crate::{Diagnostic, Node};

/// A call of one of these is a trailer of the element before it.
const TRAILERS: &[&str] = &["elsif", "else", "catch", "finally", "end"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Brackets {
    File,
    Block,
    Bars,
    Square,
    Arguments,
    Iterer,
}

struct List<'a> {
    brackets: Brackets,
    open: Token,
    /// Where its elements start on the stack of items.
    first: usize,
    outer_comments: usize,
    /// The latest element with its first token and its end, while a trailer may still join it.
    latest: Option<(Operand<'a>, Token, usize)>,
}

impl<'a> Parser<'a> {
    pub(super) fn file(&mut self) {
        let mut list = List { outer_comments: 0, ..self.open(Brackets::File) };
        self.elements(&mut list);
        self.reader.loose_comments = self.lexer.comments.take(0, usize::MAX);
    }

    /// The list that opens here, as a call of `head`.
    pub(super) fn list(&mut self, brackets: Brackets, head: Sym) -> Option<Node<'a>> {
        let list = self.enclosed(brackets)?;
        Some(self.call_of(&list, head.at(self.reader.span(list.open.bytes()))))
    }

    pub(super) fn block(&mut self) -> Option<Node<'a>> {
        Some(self.list(Brackets::Block, Sym::Braces)?.add_style(Style::SEMICOLONS))
    }

    /// `(a, b)`, or `(a)`, which only groups.
    pub(super) fn iterer(&mut self) -> Option<Operand<'a>> {
        let list = self.enclosed(Brackets::Iterer)?;
        let Some((mut inner, ..)) = list.latest else {
            return Some(Operand::closed(
                self.call_of(&list, Sym::Tuple.at(self.reader.span(list.open.bytes()))),
            ));
        };
        inner
            .layers
            .push(Layer::Parentheses(self.reader.span(list.open.start..self.lexer.last.end)));
        Some(inner)
    }

    pub(super) fn is_closing_bar(&self) -> bool {
        self.is_between_bars && self.text().starts_with('|')
    }

    fn open(&self, brackets: Brackets) -> List<'a> {
        let (first, outer_comments) = (self.reader.items.len(), self.lexer.comments.mark());
        List { brackets, open: self.lexer.token, first, outer_comments, latest: None }
    }

    fn call_of(&mut self, list: &List<'a>, target: Node<'a>) -> Node<'a> {
        let end = self.lexer.last.end;
        let call =
            self.reader.call(target, list.first, list.open.start..end).with_style(Style::OPERATOR);
        if call.args().is_empty() {
            self.lexer.comments.attach_inside(&self.reader, call, list.outer_comments, end)
        } else {
            call
        }
    }

    /// A list from its opening bracket on. The elements stay on the stack of items.
    fn enclosed(&mut self, brackets: Brackets) -> Option<List<'a>> {
        let mut list = self.open(brackets);
        let outer = std::mem::replace(&mut self.is_between_bars, brackets == Brackets::Bars);
        let result = self.nested(|p| {
            p.pass_bracket();
            p.elements(&mut list)
        });
        self.is_between_bars = outer;
        result?;
        self.pass_bracket();
        Some(list)
    }

    /// Passes one character, since a bar may have been lexed as the start of an operator.
    fn pass_bracket(&mut self) {
        self.lexer.token.end = self.lexer.token.start + 1;
        self.lexer.advance();
    }

    fn closes(&self, list: &List<'a>) -> bool {
        match list.brackets {
            Brackets::File => self.kind() == Kind::End,
            Brackets::Bars => self.is_closing_bar(),
            Brackets::Block => self.kind() == Kind::Close(b'}'),
            Brackets::Square => self.kind() == Kind::Close(b']'),
            Brackets::Arguments | Brackets::Iterer => self.kind() == Kind::Close(b')'),
        }
    }

    fn skip_empty_elements(&mut self, list: &List<'a>) {
        while self.kind() == Kind::Newline
            || list.brackets == Brackets::File
                && matches!(self.kind(), Kind::Comma | Kind::Semicolon)
        {
            self.lexer.advance();
        }
    }

    /// Reads elements up to the list's closer. One that parentheses only group stays `latest`.
    fn elements(&mut self, list: &mut List<'a>) -> Option<()> {
        self.skip_empty_elements(list);
        if list.brackets == Brackets::Block && self.text().starts_with('|') {
            let bars = self.enclosed(Brackets::Bars)?;
            let target = self
                .reader
                .build
                .id("'params")
                .with_span(self.reader.span(bars.open.start..bars.open.start + 1));
            let parameters = self.call_of(&bars, target).with_style(Style::CALL);
            self.reader.items.push(parameters);
            self.skip_empty_elements(list);
        }
        while !self.closes(list) {
            let (first, count) = (self.lexer.token, self.reader.items.len());
            if self.separated_element(list).is_none() {
                self.reader.items.truncate(count);
                list.latest = None;
                self.skip_statement(list, first)?;
            }
        }
        Some(())
    }

    fn separated_element(&mut self, list: &mut List<'a>) -> Option<()> {
        let first = self.lexer.token;
        if matches!(first.kind, Kind::Close(_) | Kind::End) {
            return self.fail(self.wrong_end(list));
        }
        let mut element = self.expression(Level::Element)?;
        let is_trailer =
            |name: Node<'_>| name.as_id().is_some_and(|name| TRAILERS.contains(&name.as_str()));
        match (element.links().filter(|links| is_trailer(links[0].name)), &mut list.latest) {
            (Some(trailers), Some((leader, _, end))) => {
                let Some(links) = leader.links() else {
                    let fault = Diagnostic::error(
                        trailers[0].name,
                        format!("`{}` must follow a call", trailers[0].name),
                    );
                    return self.fail(fault.with_help(
                        "if that call ends a longer expression, start this on its last line",
                    ));
                };
                links.append(trailers);
                *end = self.lexer.last.end;
            }
            _ => {
                self.push_latest(list, false);
                list.latest = Some((element, first, self.lexer.last.end));
            }
        }
        let takes_semicolons =
            matches!(list.brackets, Brackets::File | Brackets::Block | Brackets::Bars);
        match self.kind() {
            _ if self.closes(list)
                && list.brackets == Brackets::Iterer
                && self.reader.items.len() == list.first =>
            {
                return Some(());
            }
            _ if self.closes(list) => {}
            Kind::Semicolon if !takes_semicolons => {
                return self.refuse("a `;` cannot stand in `( )` or `[ ]`", "write `,`");
            }
            Kind::Comma | Kind::Semicolon | Kind::Newline => self.lexer.advance(),
            Kind::Close(_) | Kind::End => return self.fail(self.wrong_end(list)),
            _ => return self.expected("an operator, a `,` or the end of the line"),
        }
        self.skip_empty_elements(list);
        if !TRAILERS.contains(&self.text()) {
            self.push_latest(list, self.closes(list));
        }
        Some(())
    }

    fn push_latest(&mut self, list: &mut List<'a>, is_last: bool) {
        let Some((element, first, end)) = list.latest.take() else { return };
        let mut node = element.finish(&self.reader).add_style(layout(first.breaks));
        if matches!(list.brackets, Brackets::File | Brackets::Block) {
            node = node.add_style(Style::TERMINATED);
        }
        if self.lexer.comments.mark() > list.outer_comments {
            let place = ItemExtent { bytes: first.start..end, separator_end: end + 1, is_last };
            node = self.lexer.comments.attach(&self.reader, node, list.outer_comments, place);
        }
        self.reader.items.push(node);
    }

    /// Why the current closing bracket, or the end of the file, cannot end `list`.
    fn wrong_end(&self, list: &List<'a>) -> Diagnostic {
        let (source, open, close) = (self.reader.source(), list.open.start, self.lexer.token.start);
        match (self.kind(), list.brackets) {
            (_, Brackets::Bars) => {
                Diagnostic::error(source.span(open..open + 1), "these parameters are never closed")
                    .with_help("add the second `|`")
            }
            (_, Brackets::File) | (Kind::Close(b')' | b']'), Brackets::Block) => {
                errors::unopened_bracket(source, close)
            }
            (Kind::End | Kind::Close(b'}'), _) => errors::unclosed_bracket(source, open),
            _ => errors::wrong_closer(source, open, close),
        }
    }

    /// Moves behind the statement that starts with `first` and has a fault, if `list` can go on.
    fn skip_statement(&mut self, list: &List<'a>, first: Token) -> Option<()> {
        if !matches!(list.brackets, Brackets::File | Brackets::Block) || self.reader.has_stopped() {
            return None;
        }
        let (mut ahead, mut open) =
            (Lexer::at(self.reader.text(), first.start), OpenBrackets::default());
        loop {
            let token = ahead.token;
            if matches!(token.kind, Kind::UnclosedString | Kind::Close(b'}')) {
                open.unwind();
            }
            match token.kind {
                Kind::End => return None,
                Kind::Close(b'}') if open.is_empty() && list.brackets == Brackets::Block => break,
                Kind::Newline if open.is_empty() && token.end > self.lexer.token.start => break,
                Kind::Open(bracket) | Kind::Close(bracket) => open.pass(bracket),
                _ => {}
            }
            ahead.advance();
        }
        self.lexer.comments.forget_from(list.outer_comments);
        (self.lexer.token, self.lexer.last) = (ahead.token, ahead.last);
        self.skip_empty_elements(list);
        Some(())
    }
}
