//! Identifiers, lifetimes and labels.

use les_core::internal::Sym;
use les_core::{Name, Node};

use super::Printer;
use crate::emit::rust::errors;
use crate::lower::forms::{is_rust_keyword, plain_name};

pub(super) fn names_a_module(word: Sym) -> bool {
    matches!(word, Sym::SelfValue | Sym::Super | Sym::Crate)
}

/// A word that Rust allows in paths, and never as a name of one's own.
pub(super) fn is_reserved(word: &str) -> bool {
    matches!(word, "self" | "Self" | "super" | "crate" | "_")
}

#[inline]
fn is_identifier(text: &str) -> bool {
    let is_ascii_name = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let mut chars = text.chars();
    chars.next().is_some_and(|first| first == '_' || unicode_ident::is_xid_start(first))
        && (is_ascii_name || chars.all(unicode_ident::is_xid_continue))
}

impl Printer<'_> {
    /// A node that should be an identifier.
    pub(super) fn name(&mut self, node: Node<'_>) {
        match (node.as_id(), node.args_of(Sym::RawText)) {
            (Some(name), _) => self.identifier(node, name),
            (_, Some(&[text])) => self.raw(node, text.as_str().unwrap_or_default()),
            _ => self.out.report(errors::inexpressible(node, "a name")),
        }
    }

    #[inline]
    pub(super) fn identifier(&mut self, node: Node<'_>, name: Name<'_>) {
        if name.is_plain() {
            return self.out.token(name.as_str(), node.span());
        }
        self.other_identifier(node, name);
    }

    fn other_identifier(&mut self, node: Node<'_>, name: Name<'_>) {
        if is_identifier(name.as_str()) && !is_rust_keyword(name.sym()) {
            return self.out.token(name.as_str(), node.span());
        }
        let text = plain_name(name);
        match text.as_bytes() {
            _ if is_identifier(text) => {
                self.out.token(if is_rust_keyword(Sym::of(text)) { "r#" } else { "" }, node.span());
                self.out.push(text);
            }
            // These are plain names in earlier editions.
            b"gen'" | b"try'" => self.out.token(&text[..3], node.span()),
            [b'r', b'#', ..] if is_identifier(&text[2..]) && !is_reserved(&text[2..]) => {
                self.out.token(text, node.span())
            }
            // LES allows `'` in names, so Rust's byte literal is one.
            [b'b', b'\'', byte, b'\''] if byte.is_ascii_alphanumeric() || *byte == b'_' => {
                self.out.token(text, node.span())
            }
            _ => self.out.report(errors::bad_name(node, name)),
        }
    }

    /// A name in an attribute, which is written as it is even if it is a keyword.
    pub(super) fn word(&mut self, node: Node<'_>, name: Name<'_>) {
        if is_identifier(name.as_str()) {
            self.out.token(name.as_str(), node.span())
        } else {
            self.identifier(node, name)
        }
    }

    pub(super) fn declared_name(&mut self, node: Node<'_>) {
        match node.as_id().map(plain_name) {
            Some(word) if is_reserved(word) => self.out.report(errors::reserved_name(node, word)),
            _ => self.name(node),
        }
    }

    /// A field's name or number.
    pub(super) fn member_name(&mut self, node: Node<'_>) {
        match node.as_integer() {
            Some(index @ 0..) => {
                self.out.mark(node.span());
                // rustc does not take `.01` for `.1`.
                match node.spelling().filter(|it| it.syntax.is_none()).map(|it| it.text) {
                    Some(text) if text.bytes().all(|byte| byte.is_ascii_digit()) => {
                        self.out.push_lines(text);
                    }
                    _ => self.out.push_integer(index),
                }
            }
            _ => self.declared_name(node),
        }
    }

    #[inline]
    pub(super) fn type_name(&mut self, node: Node<'_>, name: Name<'_>) {
        match name.as_str() {
            word @ ("!" | "..." | "'static" | "'_") => self.out.token(word, node.span()),
            word if word.starts_with('\'') => self.label(node),
            _ => self.identifier(node, name),
        }
    }

    /// A label or a lifetime, whether or not its name starts with `'`.
    pub(super) fn label(&mut self, node: Node<'_>) {
        let Some(name) = node.as_id() else {
            return self.out.report(errors::inexpressible(node, "a label"));
        };
        let word = name.as_str().trim_start_matches('\'');
        let (is_raw, word) = (word.starts_with("r#"), word.strip_prefix("r#").unwrap_or(word));
        if !is_identifier(word) || is_reserved(word) {
            return self.out.report(errors::bad_name(node, name));
        }
        self.out
            .token(if is_raw || is_rust_keyword(Sym::of(word)) { "'r#" } else { "'" }, node.span());
        self.out.push(word);
    }
}
