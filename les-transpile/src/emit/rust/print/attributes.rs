//! `#[attributes]`, and the keywords in front of a declaration.

use les_core::Node;
use les_core::internal::Sym;

use super::Printer;
use super::comments::{Docs, changes_direction};
use super::lists::List;
use super::places::is_attribute;
use super::types::Generics;
use crate::emit::rust::errors;
use crate::lower::forms::is_modifier;

/// Whether an attribute is written as one in Rust.
fn is_plain(attribute: &Node<'_>) -> bool {
    !is_modifier(*attribute)
        && !matches!(attribute.head(), Sym::CoreGenerics | Sym::CoreWhere)
        && attribute.sym() != Sym::CoreWhereFirst
}

/// The text of `doc = "text"`, if a `///` comment would say exactly the same.
fn doc_line(attribute: Node<'_>) -> Option<&str> {
    let &[name, text] = attribute.args_of(Sym::Assign)? else { return None };
    let is_safe = |text: &&str| {
        !text.starts_with('/')
            && !text.chars().any(|c| c.is_control() && c != '\t' || changes_direction(c))
    };
    text.as_str().filter(|_| name.sym() == Sym::Doc).filter(is_safe)
}

/// The keyword that a modifier is written as, and its place among the others.
fn keyword_of(modifier: Node<'_>) -> (usize, &str) {
    let word = modifier.target().unwrap_or(modifier).as_id().map_or("", |name| name.as_str());
    let word = word.trim_start_matches('#');
    let order = ["pub", "default", "const", "async", "safe", "unsafe", "auto", "extern"];
    (order.iter().position(|&known| known == word).unwrap_or_default(), word)
}

impl Printer<'_> {
    /// The attributes of something that starts a line, each on a line above it.
    #[inline]
    pub(super) fn outer_attributes(&mut self, node: Node<'_>, docs: Docs) {
        for attribute in node.real_attrs().filter(is_plain) {
            self.leading_comments(attribute, Docs::Demote);
            match doc_line(attribute).filter(|_| docs.allows_outer() && !attribute.is_as_read()) {
                Some(text) => {
                    self.out.token("///", attribute.span());
                    self.out.push(text);
                }
                None => self.attribute("#[", attribute),
            }
            self.trailing_comments(attribute);
            self.out.newline();
        }
    }

    #[inline]
    pub(super) fn inline_attributes(&mut self, node: Node<'_>) {
        for attribute in node.real_attrs().filter(is_plain) {
            self.inline_comments(attribute, true);
            self.attribute("#[", attribute);
            self.trailing_comments(attribute);
            let is_comment = self
                .sources
                .text_as_read(attribute, attribute.span())
                .is_some_and(|text| text.starts_with('/'));
            if is_comment || attribute.is_rich() {
                self.out.newline()
            } else {
                self.out.push_char(' ')
            }
        }
    }

    pub(super) fn inner_attribute(&mut self, attribute: Node<'_>) {
        let Some(text) = doc_line(attribute).filter(|_| !attribute.is_as_read()) else {
            return self.attribute("#![", attribute);
        };
        self.out.token("//!", attribute.span());
        self.out.push(text);
    }

    fn attribute(&mut self, opening: &str, attribute: Node<'_>) {
        if let Some(text) = self.sources.text_as_read(attribute, attribute.span()) {
            // A doc comment has no brackets.
            let (opening, closing) = if text.starts_with('/') { ("", "") } else { (opening, "]") };
            self.out.token(opening, attribute.span());
            self.verbatim(text, attribute.span());
            return self.close(closing, attribute);
        }
        if !self.in_foreign_macro && !is_attribute(attribute) {
            self.out.report(errors::inexpressible(attribute, "an attribute"));
        }
        self.out.token(opening, attribute.span());
        let outer = std::mem::replace(&mut self.in_foreign_macro, true);
        self.meta(attribute, 1);
        self.in_foreign_macro = outer;
        self.close("]", attribute);
    }

    /// The inside of an attribute, where a keyword is a word like any other.
    fn meta(&mut self, node: Node<'_>, tail: usize) {
        self.flat_or_broken(tail, |this| match (node.head(), node.args(), node.target()) {
            (_, _, None) => match node.as_id() {
                Some(name) => this.word(node, name),
                None => this.argument(node, tail),
            },
            (Sym::Assign, &[name, value], _) => {
                this.meta(name, 0);
                this.out.push(" = ");
                this.argument(value, tail);
            }
            (Sym::ColonColon, ..) => this.path(node, Generics::Turbofish),
            (_, _, Some(target))
                if target.as_id().is_some_and(|id| id.is_operator() || id.is_special()) =>
            {
                this.argument(node, tail)
            }
            (_, args, Some(target)) => {
                this.meta(target, 0);
                this.list(node, args, List::META, tail, Self::meta);
            }
        });
    }

    /// Writes `pub`, `const` and the like in Rust's order, and reports any that is not `allowed`.
    #[inline]
    pub(super) fn modifiers(&mut self, node: Node<'_>, allowed: &[&str]) {
        if !node.is_rich() {
            return;
        }
        let mut found: Vec<_> = node.real_attrs().filter(|&attr| is_modifier(attr)).collect();
        found.sort_by_key(|&modifier| keyword_of(modifier).0);
        found.dedup_by_key(|modifier| keyword_of(*modifier).0);
        for modifier in found {
            let (_, word) = keyword_of(modifier);
            if !allowed.contains(&word) {
                self.out.report(errors::misplaced_modifier(modifier));
            }
            self.out.token(word, modifier.span());
            match (modifier.head(), modifier.args()) {
                (_, []) => {}
                (Sym::Extern, &[abi]) if abi.as_str().is_some() => {
                    self.out.push_char(' ');
                    self.argument(abi.bare(), 0);
                }
                (Sym::Pub, &[scope]) => self.visibility_scope(scope),
                _ => self.out.report(errors::inexpressible(modifier, "a modifier")),
            }
            self.out.push_char(' ');
        }
    }

    fn visibility_scope(&mut self, scope: Node<'_>) {
        let is_word = matches!(scope.sym(), Sym::Crate | Sym::Super | Sym::SelfValue);
        self.out.push(if is_word { "(" } else { "(in " });
        match scope.args_of(Sym::In) {
            Some(&[path]) => self.path(path, Generics::Plain),
            _ => self.path(scope, Generics::Plain),
        }
        self.out.push_char(')');
    }
}
