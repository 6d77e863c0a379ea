//! A text that has been read, and the bytes that its nodes take.

use std::ops::Range;

use les_core::internal::Sym;
use les_core::{Arena, Builder, Diagnostic, Limits, Literal, Node, Source, Span, Syntax};

use super::Dialect;
use crate::read::canonical;
use crate::read::rust::tokens::{Documents, Tokens};
use crate::read::rust::{self, Holds, Reader, lexer};

pub(super) struct Code<'a> {
    pub(super) source: Source<'a>,
    pub(super) text: &'a str,
    /// In the order of the text, each with its marks.
    pub(super) comments: Vec<Range<usize>>,
    lexed: Lexed,
}

enum Lexed {
    Rust(Tokens),
    /// The literals of several lines, in order.
    Les(Vec<Range<usize>>),
}

pub(super) type Read<'a> = Result<(Code<'a>, Vec<Node<'a>>), Vec<Diagnostic>>;

impl<'a> Code<'a> {
    pub(super) fn read(
        arena: &'a Arena,
        source: Source<'a>,
        dialect: Dialect,
        limits: &Limits,
    ) -> Read<'a> {
        if dialect == Dialect::Les {
            return Code::read_les(arena, source, limits);
        }
        let table = lexer::lex_file(source.text())
            .map_err(|fault| vec![rust::not_tokens(fault, source)])?;
        let read = |holds| Reader::new(arena, source, &table, limits).whole(&table, holds);
        let (mut trees, mut errors) = read(Holds::Items);
        // A file for `include!` may be an expression.
        if !errors.is_empty()
            && let (statements, none) = read(Holds::Statements)
            && none.is_empty()
        {
            (trees, errors) = (statements, none);
        }
        if errors.is_empty() { Ok((Code::of_tokens(source, table), trees)) } else { Err(errors) }
    }

    pub(super) fn of_tokens(source: Source<'a>, table: Tokens) -> Self {
        let comments = table.remarks().iter().map(|remark| remark.bytes()).collect();
        Code { source, text: source.text(), comments, lexed: Lexed::Rust(table) }
    }

    fn read_les(arena: &'a Arena, source: Source<'a>, limits: &Limits) -> Read<'a> {
        let (trees, diagnostics) =
            les_core::parse(arena, source, Syntax::Les2, limits).into_parts();
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(diagnostics);
        }
        let text = source.text();
        let mut code = Code { source, text, comments: Vec::new(), lexed: Lexed::Les(Vec::new()) };
        let (mut waiting, mut literals) = (trees.clone(), Vec::new());
        while let Some(node) = waiting.pop() {
            code.comments
                .extend(node.comments().iter().filter_map(|comment| comment.bytes_in(text)));
            if node.as_literal().is_some() && text[code.bytes(node)].contains('\n') {
                literals.push(code.bytes(node));
            }
            waiting.extend(node.parts().iter().chain(node.attrs()));
        }
        code.comments.sort_by_key(|comment| comment.start);
        literals.sort_by_key(|literal| literal.start);
        code.lexed = Lexed::Les(literals);
        Ok((code, canonical::of_file(arena, trees, source)))
    }

    /// `None` for LES.
    pub(super) fn table(&self) -> Option<&Tokens> {
        match &self.lexed {
            Lexed::Rust(table) => Some(table),
            Lexed::Les(_) => None,
        }
    }

    pub(super) fn is_rust(&self) -> bool {
        self.table().is_some()
    }

    /// With the node's parentheses, but without its attributes.
    pub(super) fn bytes(&self, node: Node<'_>) -> Range<usize> {
        self.bytes_of(node.span())
    }

    pub(super) fn bytes_of(&self, span: Span) -> Range<usize> {
        let base = self.source.span(0..0).start();
        let offset = |at: u32| (at.saturating_sub(base) as usize).min(self.text.len());
        offset(span.start())..offset(span.end())
    }

    /// Without parentheses.
    pub(super) fn inner(&self, node: Node<'_>) -> Range<usize> {
        let mut bytes = self.bytes(node);
        for _ in node.attrs().iter().filter(|attr| attr.sym() == Sym::InParens) {
            if self.byte(bytes.start) == b'(' && bytes.len() >= 2 {
                bytes = self.next(bytes.start + 1)..self.previous(bytes.end - 1);
            }
        }
        bytes
    }

    /// Whether `node` stands in parentheses that were written, and not made up by a reader.
    pub(super) fn has_parens(&self, node: Node<'_>) -> bool {
        node.in_parens() && self.byte(self.bytes(node).start) == b'('
    }

    /// With attributes, modifiers, docs and a `where` clause.
    pub(super) fn extent(&self, node: Node<'_>) -> Range<usize> {
        let Range { mut start, mut end } = self.bytes(node);
        for attr in node.real_attrs().filter(|attr| !self.bytes(*attr).is_empty()) {
            let bytes = self.attribute(attr);
            (start, end) = (start.min(bytes.start), end.max(bytes.end));
        }
        let gap = self.comments_in(self.previous(start)..start);
        let docs =
            self.comments[gap].iter().find(|&it| self.documents(it) == Some(Documents::Next));
        docs.map_or(start, |docs| docs.start)..end
    }

    /// With its brackets, if it has some.
    pub(super) fn attribute(&self, attr: Node<'_>) -> Range<usize> {
        let bytes = self.bytes(attr);
        let open = self.previous(bytes.start);
        let mark = self.previous(open.saturating_sub(1));
        if self.text[..open].ends_with('[') && self.text[..mark].ends_with(['#', '@']) {
            let close = self.next(bytes.end);
            return mark - 1..if self.byte(close) == b']' { close + 1 } else { bytes.end };
        }
        bytes
    }

    /// Whether `attr` is a word or a clause of Rust's grammar, such as `pub` or `where`.
    pub(super) fn is_modifier(&self, attr: Node<'_>) -> bool {
        self.is_rust() && self.attribute(attr) == self.bytes(attr) && attr.head() != Sym::Assign
    }

    /// The extent of a statement, with its `;`.
    pub(super) fn statement(&self, node: Node<'_>) -> Range<usize> {
        let extent = self.extent(node);
        let next = self.next(extent.end);
        let is_empty_statement = &self.text[extent.clone()] == ";";
        if self.byte(next) == b';' && !is_empty_statement { extent.start..next + 1 } else { extent }
    }

    pub(super) fn has_semicolon(&self, statement: Node<'_>) -> bool {
        self.text[..self.statement(statement).end].ends_with(';')
    }

    /// Zero beyond the end.
    pub(super) fn byte(&self, at: usize) -> u8 {
        self.text.as_bytes().get(at).copied().unwrap_or(0)
    }

    /// Where the first token from `at` on starts.
    pub(super) fn next(&self, mut at: usize) -> usize {
        loop {
            at = self.text.len() - self.text[at..].trim_start().len();
            if self.byte(at) != b'/' {
                return at;
            }
            match self.comments.binary_search_by_key(&at, |comment| comment.start) {
                Ok(index) => at = self.comments[index].end,
                Err(_) => return at,
            }
        }
    }

    pub(super) fn next_byte(&self, at: usize) -> u8 {
        self.byte(self.next(at))
    }

    /// Where the last token before `at` ends.
    pub(super) fn previous(&self, mut at: usize) -> usize {
        loop {
            at = self.text[..at].trim_end().len();
            match self.comment_around(at.saturating_sub(1)).filter(|_| at > 0) {
                Some(comment) => at = comment.start,
                None => return at,
            }
        }
    }

    pub(super) fn previous_byte(&self, at: usize) -> u8 {
        self.previous(at).checked_sub(1).map_or(0, |last| self.byte(last))
    }

    fn comment_around(&self, at: usize) -> Option<&Range<usize>> {
        around(&self.comments, at)
    }

    /// The indices of the comments that start in `bytes`.
    pub(super) fn comments_in(&self, bytes: Range<usize>) -> Range<usize> {
        let before = |at| self.comments.partition_point(|comment| comment.start < at);
        before(bytes.start)..before(bytes.end.max(bytes.start))
    }

    pub(super) fn documents(&self, comment: &Range<usize>) -> Option<Documents> {
        Documents::of(&self.text[comment.clone()])
    }

    /// Whether the line break at `at` is a part of a string.
    pub(super) fn is_in_literal(&self, at: usize) -> bool {
        match &self.lexed {
            Lexed::Les(literals) => around(literals, at).is_some(),
            Lexed::Rust(_) => self.token_around(at).is_some(),
        }
    }

    /// The index of the token of Rust that holds the byte `at`.
    pub(super) fn token_around(&self, at: usize) -> Option<usize> {
        let tokens = self.table()?.tokens();
        let index = tokens.partition_point(|token| token.end as usize <= at);
        (tokens.get(index)?.start as usize <= at).then_some(index)
    }

    /// The brackets that `node` ends with, and all between them.
    pub(super) fn last_group(&self, node: Node<'_>) -> Option<Range<usize>> {
        let end = self.inner(node).end;
        let close = self
            .token_around(end.checked_sub(1)?)
            .filter(|_| b")]}".contains(&self.byte(end - 1)))?;
        let tokens = self.table()?.tokens();
        Some(tokens[tokens[close].partner as usize].start as usize..end)
    }

    /// The blanks that start the line of `at`.
    pub(super) fn indentation(&self, at: usize) -> &'a str {
        indentation(self.text, at)
    }

    pub(super) fn starts_line(&self, at: usize) -> bool {
        starts_line(self.text, at)
    }

    /// `-1` as the operation that it is written as. A reader makes one literal of it.
    pub(super) fn as_negation(&self, builder: &Builder<'a>, node: Node<'a>) -> Option<Node<'a>> {
        let magnitude = match (node.as_literal()?, node.as_integer()) {
            (_, Some(value @ ..0)) => builder.int(-value),
            (Literal::F64(value), _) if value.is_sign_negative() => {
                builder.literal(Literal::F64(-value))
            }
            _ => return None,
        };
        let bytes = self.inner(node);
        let sign = Sym::Sub.at(self.source.span(bytes.start..bytes.start + 1));
        let operand = magnitude.with_span(self.source.span(self.next(bytes.start + 1)..bytes.end));
        let negation = builder.with_contents(node, builder.call(sign, &[operand]));
        Some(negation.with_style(les_core::internal::Style::OPERATOR))
    }

    /// The `if` that the word at `index` starts, in a flat chain of `else if`.
    pub(super) fn rest_of_chain(
        &self,
        builder: &Builder<'a>,
        chain: Node<'a>,
        index: usize,
    ) -> Node<'a> {
        let (word, rest) = (chain.args()[index], &chain.args()[index + 1..]);
        let span = self.source.span(self.bytes(word).start..self.inner(chain).end);
        builder.call(word, rest).with_span(span).with_style(les_core::internal::Style::SUPER)
    }
}

fn around(ranges: &[Range<usize>], at: usize) -> Option<&Range<usize>> {
    ranges.get(ranges.partition_point(|range| range.end <= at)).filter(|range| range.start <= at)
}

pub(super) fn line_start(text: &str, at: usize) -> usize {
    memchr::memrchr(b'\n', &text.as_bytes()[..at]).map_or(0, |end| end + 1)
}

pub(super) fn indentation(text: &str, at: usize) -> &str {
    let line = &text[line_start(text, at)..];
    &line[..line.len() - line.trim_start_matches(BLANKS).len()]
}

/// Whether only blanks lie before `at` on its line.
pub(super) fn starts_line(text: &str, at: usize) -> bool {
    let before = text[..at].trim_end_matches(BLANKS);
    before.is_empty() || before.ends_with('\n')
}

pub(super) const BLANKS: [char; 2] = [' ', '\t'];
