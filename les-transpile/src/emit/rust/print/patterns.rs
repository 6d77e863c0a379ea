//! Patterns.

use les_core::Node;
use les_core::internal::Sym;

use super::Printer;
use super::comments::Docs;
use super::lists::List;
use super::places::{is_pattern, is_range_bound};
use super::types::Generics;
use crate::emit::rust::errors;
use crate::lower::forms::{Access, Field, Pattern, RangeEnd};

/// Whether `A | B` can stand at a place as it is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Alternatives {
    Bare,
    NeedParens,
}

impl Printer<'_> {
    #[inline]
    pub(super) fn pattern(&mut self, node: Node<'_>, alternatives: Alternatives, tail: usize) {
        match node.as_id() {
            Some(name) if !node.is_rich() => self.identifier(node, name),
            _ if node.head() == Sym::BitOr && alternatives == Alternatives::NeedParens => {
                self.pattern_in_parens(node, tail)
            }
            _ => self.flat_or_broken(tail, |this| this.pattern_form(node, tail)),
        }
    }

    fn pattern_in_parens(&mut self, node: Node<'_>, tail: usize) {
        self.out.token("(", node.span());
        self.pattern(node, Alternatives::Bare, tail + 1);
        self.close(")", node);
    }

    fn pattern_item(&mut self, node: Node<'_>, tail: usize) {
        self.pattern(node, Alternatives::Bare, tail);
    }

    fn slice_item(&mut self, node: Node<'_>, tail: usize) {
        match Pattern::of(node) {
            Pattern::Range(Some(_), _, None)
            | Pattern::Range(None, RangeEnd::Excluded, Some(_)) => {
                self.pattern_in_parens(node, tail)
            }
            _ => self.pattern_item(node, tail),
        }
    }

    fn pattern_form(&mut self, node: Node<'_>, tail: usize) {
        match Pattern::of(node) {
            _ if !is_pattern(node) => self.out.report(errors::inexpressible(node, "a pattern")),
            Pattern::Wildcard | Pattern::Name(_) => self.name(node),
            Pattern::Mutable(name) => self.binding_after("mut ", node, name),
            Pattern::ByReference(Access::Shared, name) => self.binding_after("ref ", node, name),
            Pattern::ByReference(Access::Mutable, name) => {
                self.binding_after("ref mut ", node, name)
            }
            Pattern::At(binding, pattern) => {
                self.pattern(binding, Alternatives::NeedParens, 0);
                self.operator(" @ ", node);
                self.pattern(pattern, Alternatives::NeedParens, tail);
            }
            Pattern::Reference { access, to, lifetime } => {
                self.reference(node, access, lifetime);
                match Pattern::of(to) {
                    Pattern::Mutable(_) if access == Access::Shared => {
                        self.pattern_in_parens(to, tail)
                    }
                    Pattern::Range(..) => self.pattern_in_parens(to, tail),
                    _ => self.pattern(to, Alternatives::NeedParens, tail),
                }
            }
            Pattern::Or(alternatives) => self.alternatives(alternatives, tail),
            Pattern::Range(start, kind, end) => {
                for bound in start.into_iter().chain(end).filter(|&bound| !is_range_bound(bound)) {
                    self.out.report(errors::inexpressible(bound, "a bound of a range pattern"));
                }
                if let Some(start) = start {
                    self.pattern_item(start, 0);
                }
                self.operator(if kind == RangeEnd::Included { "..=" } else { ".." }, node);
                if let Some(end) = end {
                    self.pattern_item(end, tail);
                }
            }
            Pattern::Tuple(items) => {
                self.list(node, items, List::TUPLE_OF_OTHERS, tail, Self::pattern_item)
            }
            Pattern::Slice(items) => self.list(node, items, List::SLICE, tail, Self::slice_item),
            Pattern::Variant(path, items) => {
                self.path(path, Generics::Turbofish);
                self.list(node, items, List::PARAMETERS, tail, Self::pattern_item);
            }
            Pattern::Struct(path, fields) => {
                self.path(path, Generics::Turbofish);
                self.out.push_char(' ');
                self.check_fields(fields);
                self.list(node, fields, List::FIELD_PATTERNS, tail, Self::field_pattern);
            }
            Pattern::Value => self.argument(node.bare(), tail),
        }
    }

    fn binding_after(&mut self, words: &str, node: Node<'_>, name: Node<'_>) {
        self.operator(words, node);
        if name.sym() == Sym::SelfValue { self.name(name) } else { self.declared_name(name) }
    }

    /// Short alternatives fill their lines; others get one each.
    fn alternatives(&mut self, alternatives: &[Node<'_>], tail: usize) {
        let fills = alternatives
            .iter()
            .all(|alternative| !alternative.is_call() || alternative.head() == Sym::DotDotEq);
        for (index, alternative) in alternatives.iter().enumerate() {
            let write = |this: &mut Self| {
                this.separated(&[*alternative], "", |this, one| {
                    this.pattern(one, Alternatives::NeedParens, tail)
                })
            };
            let on_this_line = |this: &mut Self| {
                this.out.push(if index > 0 { " | " } else { "" });
                write(this);
            };
            if !self.out.in_trial() && alternatives.iter().any(|it| !it.comments().is_empty()) {
                self.commented_alternative(alternatives, index, tail);
            } else if index == 0 || self.out.in_trial() {
                on_this_line(self);
            } else if !fills || !self.fits(tail, on_this_line) {
                self.out.newline();
                self.out.push("| ");
                write(self);
            }
        }
    }

    fn commented_alternative(&mut self, alternatives: &[Node<'_>], index: usize, tail: usize) {
        let alternative = alternatives[index];
        if index > 0 {
            self.trailing_comments(alternatives[index - 1]);
            self.out.newline();
        }
        self.leading_comments(alternative, Docs::Demote);
        self.out.push(if index > 0 { "| " } else { "" });
        self.pattern(alternative, Alternatives::NeedParens, tail);
        if index + 1 == alternatives.len() {
            self.inline_comments(alternative, false);
        }
    }

    fn field_pattern(&mut self, node: Node<'_>, tail: usize) {
        self.inline_attributes(node);
        match Field::of(node) {
            Some(Field::Named(name, pattern)) => {
                let is_shorthand = match Pattern::of(pattern) {
                    Pattern::Name(bound)
                    | Pattern::Mutable(bound)
                    | Pattern::ByReference(_, bound) => bound == name && !pattern.in_parens(),
                    _ => false,
                };
                if !is_shorthand {
                    self.member_name(name);
                    self.out.push(": ");
                }
                self.pattern_item(pattern, tail);
            }
            Some(Field::Rest(None)) => self.operator("..", node),
            _ => self.raw_or_refused(node, "a field's pattern"),
        }
    }
}
