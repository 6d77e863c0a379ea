//! The parentheses that LES needs where Rust does not. Without them the printer would fall back on
//! spellings that nobody writes.

use les_core::internal::{Map, Notation, Style, Sym, deep, wants_parens};
use les_core::{Builder, Node, Sources};

use crate::lower::forms::MacroCall;

pub(super) fn add_parens<'a>(
    builder: &Builder<'a>,
    sources: &Sources<'_>,
    tree: Node<'a>,
) -> Node<'a> {
    Grouper { builder: builder.arena().builder(), sources }.node(tree)
}

struct Grouper<'a, 's> {
    builder: Builder<'a>,
    sources: &'s Sources<'s>,
}

impl<'a> Map<'a> for Grouper<'a, '_> {
    fn builder(&self) -> &Builder<'a> {
        &self.builder
    }
}

impl<'a> Grouper<'a, '_> {
    fn node(&mut self, node: Node<'a>) -> Node<'a> {
        let node = self.map_attrs(node, |this, attr| {
            if matches!(attr.head(), Sym::Where | Sym::Generic) { this.node(attr) } else { attr }
        });
        if !node.is_call() || is_foreign_macro(node) {
            return node;
        }
        let node = deep(|| self.map_parts(node, |this, _, part| this.node(part)));
        if !self.sources.is_rust(node.span()) {
            return node;
        }
        self.map_parts(node, |this, index, part| match index.checked_sub(1) {
            Some(0) if node.head() == Sym::Let => this.with_plain_start(part),
            Some(index) if !part.in_parens() && needs_parens(node, index) => {
                this.builder.parenthesized(part)
            }
            _ => part,
        })
    }

    /// Right behind `let`, a `&` and a `[` would read as an operator and an index.
    fn with_plain_start(&mut self, declaration: Node<'a>) -> Node<'a> {
        let is_open =
            |node: Node<'_>| matches!(node.head(), Sym::BitAnd | Sym::Array) && !node.in_parens();
        match (declaration.head(), declaration.args()) {
            (Sym::Assign | Sym::Colon, &[pattern, rest]) if is_open(pattern) => {
                self.builder.with_args(declaration, &[self.builder.parenthesized(pattern), rest])
            }
            _ if is_open(declaration) => self.builder.parenthesized(declaration),
            _ => declaration,
        }
    }
}

/// A macro that we do not know may tell `(a)` from `a`.
fn is_foreign_macro(call: Node<'_>) -> bool {
    match call.args_of(Sym::Of) {
        Some(&[path, ..]) if call.parts()[0].style().has(Style::MACRO) => {
            !MacroCall { path, body: path }.is_standard()
        }
        _ => false,
    }
}

fn needs_parens(call: Node<'_>, index: usize) -> bool {
    let operand = call.args()[index];
    let is_word = !operand.is_call() || matches!(operand.head(), Sym::Braces | Sym::Tuple);
    match (call.head(), call.style().notation()) {
        (Sym::Braces | Sym::Use, _) => false,
        (Sym::If | Sym::While | Sym::AndAnd | Sym::When, _) if operand.head() == Sym::Let => true,
        (_, Notation::Call) => false,
        (_, Notation::Super) if index > 0 => !is_word,
        // LES would read `a | b ^ c` in another way, and says so unless parentheses settle it.
        (Sym::BitOr, _) if operand.head() == Sym::BitXor => true,
        _ => index < 2 && wants_parens(call, index),
    }
}
