//! What every reader needs: the text, a builder, a stack of nodes, limits and diagnostics.

use std::cell::Cell;
use std::ops::Range;

use super::Parsed;
use crate::tree::{Spelling, Style, Sym};
use crate::{
    Arena, Builder, Comment, Diagnostic, Limit, Limits, Literal, Node, Source, Span, Syntax,
};

const LINKS_IN_A_LEVEL: usize = 25;

pub(super) struct Reader<'a> {
    pub(super) build: Builder<'a>,
    /// The items of all lists that are open, the file's own at the bottom.
    pub(super) items: Vec<Node<'a>>,
    pub(super) loose_comments: Vec<Comment<'a>>,
    /// Whether a comment stands inside an item, and in no list of that.
    pub(super) has_inner_comments: Cell<bool>,
    source: Source<'a>,
    limits: Limits,
    diagnostics: Vec<Diagnostic>,
    depth: usize,
    links: usize,
    refusal: Option<Diagnostic>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(arena: &'a Arena, source: Source<'a>, limits: &Limits) -> Self {
        Reader {
            build: arena.builder(),
            items: Vec::new(),
            loose_comments: Vec::new(),
            has_inner_comments: Cell::new(false),
            source,
            limits: limits.clone(),
            diagnostics: Vec::new(),
            depth: 0,
            links: 0,
            refusal: None,
        }
    }

    #[inline]
    pub(super) fn source(&self) -> Source<'a> {
        self.source
    }

    /// Reads `text` in place of the source's own, which is no shorter.
    #[cfg(feature = "gura")]
    pub(super) fn replace_text(&mut self, text: &str) {
        self.source = self.source.with_text(self.build.alloc_str(text));
    }

    #[inline]
    pub(super) fn text(&self) -> &'a str {
        self.source.text()
    }

    #[inline]
    pub(super) fn span(&self, bytes: Range<usize>) -> Span {
        self.source.span(bytes)
    }

    /// The bytes of the text that `span` covers.
    pub(super) fn range(&self, span: Span) -> Range<usize> {
        let base = self.span(0..0).start();
        (span.start() - base) as usize..(span.end() - base) as usize
    }

    #[inline]
    pub(super) fn limit(&self, limit: Limit) -> usize {
        self.limits.get(limit)
    }

    /// The identifier that is written at `bytes`.
    #[inline(always)]
    pub(super) fn id(&self, bytes: Range<usize>) -> Node<'a> {
        self.build.id(&self.text()[bytes.clone()]).with_span(self.span(bytes))
    }

    /// The identifier `prefix` and then the text at `bytes`, such as `'suf` and `++`.
    pub(super) fn prefixed_id(&self, prefix: &str, bytes: Range<usize>) -> Node<'a> {
        let text = &self.text()[bytes.clone()];
        let known = match (prefix, text) {
            ("'suf", "++") => Sym::PostInc,
            ("'suf", "--") => Sym::PostDec,
            ("'suf", "!!") => Sym::PostBangs,
            _ => return self.build.id(&[prefix, text].concat()).with_span(self.span(bytes)),
        };
        known.at(self.span(bytes))
    }

    /// The empty identifier, for an item that is left out or could not be read.
    pub(super) fn missing(&self, bytes: Range<usize>) -> Node<'a> {
        Sym::Missing.at(self.span(bytes))
    }

    /// A literal that remembers how it is written at `bytes`.
    pub(super) fn spelled(
        &self,
        value: Literal<'a>,
        bytes: Range<usize>,
        syntax: Syntax,
    ) -> Node<'a> {
        let spelling = Spelling { text: &self.text()[bytes.clone()], syntax: Some(syntax) };
        self.build.spelled(value, Some(spelling)).with_span(self.span(bytes))
    }

    /// A call in operator notation.
    #[inline(always)]
    pub(super) fn operation(
        &self,
        op: Node<'a>,
        args: &[Node<'a>],
        bytes: Range<usize>,
    ) -> Node<'a> {
        self.build.call(op, args).with_span(self.span(bytes)).with_style(Style::OPERATOR)
    }

    /// A call whose arguments are taken from the stack of items, from `first` on.
    #[inline]
    pub(super) fn call(&mut self, target: Node<'a>, first: usize, bytes: Range<usize>) -> Node<'a> {
        let call = self.build.call(target, &self.items[first..]);
        self.items.truncate(first);
        call.with_span(self.span(bytes))
    }

    /// `node` with the items from `first` on in front of its attributes.
    pub(super) fn attributed(&mut self, node: Node<'a>, first: usize) -> Node<'a> {
        self.items.extend_from_slice(node.attrs());
        let node = self.build.with_attrs(node, &self.items[first..]);
        self.items.truncate(first);
        node
    }

    /// Goes one level deeper, at the bracket or prefix operator at `bytes`. False past the limit.
    #[inline]
    pub(super) fn enter(&mut self, bytes: Range<usize>) -> bool {
        self.depth += 1;
        let allowed = self.depth <= self.limit(Limit::Nesting);
        if !allowed {
            self.refuse(Limit::Nesting, bytes, "this nests too deeply");
        }
        allowed
    }

    /// Undoes [`Reader::enter`], whatever that answered.
    #[inline]
    pub(super) fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Like [`Reader::enter`], for a syntax that writes even a chain of operators with brackets.
    /// Such a chain is flat in LES, so each link of it counts as a small part of a level.
    pub(super) fn enter_link(&mut self, bytes: Range<usize>) -> bool {
        self.links += 1;
        !self.links.is_multiple_of(LINKS_IN_A_LEVEL) || self.enter(bytes)
    }

    /// Undoes [`Reader::enter_link`], whatever that answered.
    pub(super) fn leave_link(&mut self) {
        self.depth -= usize::from(self.links.is_multiple_of(LINKS_IN_A_LEVEL));
        self.links -= 1;
    }

    /// Whether the number at `bytes` is short enough to be converted. If not, that is reported.
    pub(super) fn allows_digits(&mut self, bytes: Range<usize>) -> bool {
        let digits = || self.text()[bytes.clone()].bytes().filter(u8::is_ascii_hexdigit).count();
        let limit = self.limit(Limit::Digits);
        let allowed = bytes.len() <= limit || digits() <= limit;
        if !allowed {
            let span = self.span(bytes);
            self.report(self.limits.refusal(Limit::Digits, span, "this number is too long"));
        }
        allowed
    }

    #[cold]
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        if self.diagnostics.len() >= self.limit(Limit::Messages).max(1) {
            let at = self.range(diagnostic.span());
            self.refuse(Limit::Messages, at, "there are more errors from here on");
        } else if !self.has_stopped() && !self.diagnostics.contains(&diagnostic) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports that `limit` is passed, and ends the reading.
    #[cold]
    pub(super) fn refuse(&mut self, limit: Limit, bytes: Range<usize>, what: &str) {
        if !self.has_stopped() {
            self.refusal = Some(self.limits.refusal(limit, self.span(bytes), what));
        }
    }

    pub(super) fn has_stopped(&self) -> bool {
        self.refusal.is_some()
    }

    pub(super) fn finish(mut self) -> Parsed<'a> {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span().start());
        self.diagnostics.extend(self.refusal);
        let Reader { items: trees, diagnostics, loose_comments, has_inner_comments, .. } = self;
        Parsed { trees, diagnostics, loose_comments, has_inner_comments: has_inner_comments.get() }
    }
}
