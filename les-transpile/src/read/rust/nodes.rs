//! Making nodes. One that was written covers its own tokens, and one that we invent is empty.

use les_core::internal::{Style, Sym};
use les_core::{Literal, Node, Span};

use super::reader::{Checkpoint, Read, Reader};
use super::tokens::Kind;

/// Whether LES has a meaning for this word, though Rust leaves it free.
#[inline]
fn is_ours_only(word: Sym) -> bool {
    use Sym::*;
    matches!(word, Var | Unless | When | Union | Import | Generic | Try | Async | Await | Dyn | Gen)
        || (Int as u16..=Void as u16).contains(&(word as u16))
}

impl<'a> Reader<'a, '_> {
    /// The next token, which is a word, as an identifier that means what it does in Rust.
    #[inline]
    pub(super) fn word(&mut self) -> Node<'a> {
        let mut name = self.builder.name(self.text_of(self.at));
        if !name.is_plain() && (is_ours_only(name.sym()) || name.as_str().starts_with("r#")) {
            name = self.builder.unreserved(name);
        }
        Node::from_name(name).with_span(self.bump_one())
    }

    /// A name, or a form of ours that gives one.
    #[inline]
    pub(super) fn name(&mut self) -> Read<Node<'a>> {
        if self.kind().is_name() { Ok(self.word()) } else { self.made_name("a name") }
    }

    /// A name or `_`.
    pub(super) fn name_or_underscore(&mut self) -> Read<Node<'a>> {
        if self.kind() == Kind::Underscore { Ok(self.word()) } else { self.name() }
    }

    /// The next token, which is a lifetime.
    pub(super) fn lifetime(&mut self) -> Node<'a> {
        self.builder.id(self.text_of(self.at)).with_span(self.bump_one())
    }

    /// The next token as the word or operator `sym`.
    #[inline]
    pub(super) fn keyword(&mut self, sym: Sym) -> Node<'a> {
        sym.at(self.bump())
    }

    /// The word `sym`, if the next token is of this kind.
    #[inline]
    pub(super) fn eat_keyword(&mut self, kind: Kind, sym: Sym) -> Option<Node<'a>> {
        self.eat(kind).map(|span| sym.at(span))
    }

    /// A call that spans from the token `first` to the last that was passed.
    #[inline(always)]
    fn call_from(
        &self,
        first: usize,
        target: Node<'a>,
        args: &[Node<'a>],
        style: Style,
    ) -> Node<'a> {
        self.builder.call(target, args).with_span(self.span_from(first)).with_style(style)
    }

    /// `left op right`, `op operand`, or a suffix.
    #[inline]
    pub(super) fn operation(&self, first: usize, op: Node<'a>, args: &[Node<'a>]) -> Node<'a> {
        self.call_from(first, op, args, Style::OPERATOR)
    }

    /// `word a b c`
    pub(super) fn phrase(&self, first: usize, word: Node<'a>, args: &[Node<'a>]) -> Node<'a> {
        self.call_from(first, word, args, Style::SUPER)
    }

    /// `word(args)`
    pub(super) fn form(&self, first: usize, word: Node<'a>, args: &[Node<'a>]) -> Node<'a> {
        self.call_from(first, word, args, Style::CALL)
    }

    /// `head(inner)`, at the place of `inner`.
    pub(super) fn wrapped(&self, head: Sym, inner: Node<'a>) -> Node<'a> {
        let call = self.builder.call(head.at(inner.span().at_start()), &[inner]);
        call.with_span(inner.span()).with_style(Style::CALL)
    }

    /// A call of `target` on the items from `start` on, which are taken off the stack.
    #[inline]
    pub(super) fn pop_call(
        &mut self,
        first: usize,
        target: Node<'a>,
        start: usize,
        style: Style,
    ) -> Node<'a> {
        let call = self.call_from(first, target, &self.items[start..], style);
        self.items.truncate(start);
        call
    }

    /// `[items]`, `{items}` or `(items;)`, whose opening bracket is the token `open`.
    pub(super) fn pop_brackets(&mut self, open: usize, kind: Sym, start: usize) -> Node<'a> {
        let has_semicolons = matches!(kind, Sym::Braces | Sym::Tuple);
        let separator = if has_semicolons { Style::SEMICOLONS } else { Style::PLAIN };
        self.pop_call(open, kind.at(self.span_from(open)), start, Style::OPERATOR.and(separator))
    }

    /// `node` with the items from `start` on as its first attributes, which are taken off the stack.
    #[inline]
    pub(super) fn pop_attributes(&mut self, node: Node<'a>, start: usize) -> Node<'a> {
        if start == self.items.len() {
            return node;
        }
        self.items.extend_from_slice(node.attrs());
        let node = self.builder.with_attrs(node, &self.items[start..]);
        self.items.truncate(start);
        node
    }

    /// `inner` in the parentheses that the token `open` starts.
    pub(super) fn parenthesized(&self, open: usize, inner: Node<'a>) -> Node<'a> {
        let inner = inner.with_style(inner.style().without(Style::PLACE));
        self.builder.parenthesized(inner).with_span(self.span_from(open))
    }

    /// `node` in parentheses that nobody wrote, for the few forms that the prelude knows by them.
    pub(super) fn set_apart(&self, node: Node<'a>) -> Node<'a> {
        if node.in_parens() { node } else { self.builder.parenthesized(node) }
    }

    /// `left op right`, for an operator that LES groups otherwise than Rust's grammar does.
    pub(super) fn joined(&self, left: Node<'a>, op: Node<'a>, right: Node<'a>) -> Node<'a> {
        let call = self.builder.call(op, &[left, right]);
        call.with_span(left.span().to(right.span())).with_style(Style::OPERATOR)
    }

    /// `subject: ty = value`, grouped as LES reads it.
    pub(super) fn declaration(
        &self,
        subject: Node<'a>,
        ty: Option<Clause<'a>>,
        value: Option<Clause<'a>>,
    ) -> Node<'a> {
        let with_value = |left| match value {
            Some(Clause { mark, node }) => self.joined(left, Sym::Assign.at(mark), node),
            None => left,
        };
        match ty {
            Some(Clause { mark, node }) => {
                self.joined(subject, Sym::Colon.at(mark), with_value(node))
            }
            None => with_value(subject),
        }
    }

    /// What `read` gives, if the next token starts with `mark`.
    #[inline]
    pub(super) fn clause(
        &mut self,
        mark: u8,
        read: impl FnOnce(&mut Self) -> Read<Node<'a>>,
    ) -> Read<Option<Clause<'a>>> {
        match self.eat_one(mark) {
            Some(mark) => Ok(Some(Clause { mark, node: read(self)? })),
            None => Ok(None),
        }
    }

    /// The bytes from `start` to `end`, as they were written.
    pub(super) fn raw_text(&self, start: u32, end: u32) -> Node<'a> {
        let (text, span) = (&self.text[start as usize..end as usize], self.span(start, end));
        let text = self.builder.literal(Literal::Str(self.with_plain_line_ends(text)));
        self.wrapped(Sym::RawText, text.with_span(span))
    }

    /// rustc reads `\r\n` as `\n` everywhere.
    pub(super) fn with_plain_line_ends(&self, text: &'a str) -> &'a str {
        if text.contains('\r') { self.builder.alloc_str(&text.replace("\r\n", "\n")) } else { text }
    }

    /// All that was read since `start`, as text: syntax that only nightly Rust has.
    #[cold]
    pub(super) fn raw_since(&mut self, start: Checkpoint) -> Node<'a> {
        let end = self.at;
        self.rewind(start);
        let bytes = self.tokens[start.at].start..self.tokens[end - 1].end;
        let earlier = self.take_comments_outside(bytes.clone());
        self.at = end;
        self.next_remark = self.first_remark_from(bytes.end).max(self.next_remark);
        self.with_leading(self.raw_text(bytes.start, bytes.end), earlier)
    }
}

/// `: T` or `= value`
#[derive(Clone, Copy)]
pub(super) struct Clause<'a> {
    pub(super) mark: Span,
    pub(super) node: Node<'a>,
}
