//! Calls of Rust's macros.

use les_core::internal::{Style, Sym, any_node};
use les_core::{Literal, Node};

use super::{Prelude, errors, slips};
use crate::expand::surface::Item;
use crate::lower::forms::MacroCall;

impl<'a> Prelude<'a, '_> {
    /// `name!(args)`, `name![items]` and `name!{statements}`
    pub(super) fn macro_call(&mut self, node: Node<'a>) -> Node<'a> {
        let [path, args @ ..] = node.args() else {
            return self.fail(errors::expected("a macro's name", node));
        };
        if node.parts()[0].style().has(Style::GENERICS) {
            return self.path(node);
        }
        if path.sym() == Sym::Hash {
            self.hoist_comments(*path);
            let attributes =
                if let [list] = args { self.args_hoisting_comments(*list) } else { args };
            return self.list(Sym::CoreInnerAttr, attributes, Self::attribute, node);
        }
        let call = MacroCall { path: self.path(*path), body: node };
        let Some(text) = self.sources.text_as_read(node, node.parts()[0].span()) else {
            self.diagnostics.extend(slips::changed_tokens(call, self.sources));
            let body = self.macro_body(call);
            return self.reform(node, Sym::CoreMacro, &[call.path, body]);
        };
        let body = if call.is_standard() {
            self.as_written(|this| this.macro_body(call))
        } else {
            self.opaque_body(node, text)
        };
        self.builder().as_read(self.reform(node, Sym::CoreMacro, &[call.path, body]))
    }

    /// Lowers code that the Rust back end will write from its text, comments and all.
    pub(super) fn as_written(&mut self, lower: impl FnOnce(&mut Self) -> Node<'a>) -> Node<'a> {
        let (hoisted, diagnostics) = (self.hoisted.len(), self.diagnostics.len());
        let lowered = lower(self);
        if self.writes_rust {
            self.hoisted.truncate(hoisted);
            self.diagnostics.truncate(diagnostics);
        }
        lowered
    }

    /// The brackets that `text` starts with, around all that it holds.
    fn opaque_body(&self, call: Node<'a>, text: &str) -> Node<'a> {
        let brackets = match text.as_bytes().first() {
            Some(b'[') => Sym::Array,
            Some(b'{') => Sym::Braces,
            _ => Sym::Tuple,
        };
        let inside = text.get(1..text.len().saturating_sub(1)).unwrap_or_default();
        self.form(brackets, &[self.raw_text(inside, call)], call.span())
    }

    fn raw_text(&self, text: &str, place: Node<'a>) -> Node<'a> {
        let text = self.builder().literal(Literal::Str(self.builder().alloc_str(text)));
        self.form(Sym::RawText, &[text], place.span())
    }

    fn macro_body(&mut self, call: MacroCall<'a>) -> Node<'a> {
        let node = call.body;
        let argument = if call.is_standard() { Self::value } else { Self::foreign_argument };
        match node.args()[1..] {
            [only] if only.head() == Sym::Array && !only.in_parens() => {
                let is_repeat = matches!(only.args(), [item] if item.head() == Sym::Colon);
                if is_repeat || only.is_rich() || !self.sources.is_rust(only.span()) {
                    return self.value(only);
                }
                self.list(Sym::Array, only.args(), argument, only)
            }
            [only]
                if only.head() == Sym::Braces && !only.in_parens() && takes_braces(call, only) =>
            {
                self.value(only)
            }
            // One pair of parentheses only tells this argument from the macro's own brackets.
            [only] if matches!(only.head(), Sym::Array | Sym::Braces) && only.in_parens() => {
                let inner = self.builder().with_attrs(only, &only.attrs()[1..]);
                self.list(Sym::Tuple, &[inner], argument, node)
            }
            [subject, pattern] if call.name() == "matches" => {
                let (subject, pattern) = (self.value(subject), self.pattern_argument(pattern));
                self.form(Sym::Tuple, &[subject, pattern], node.span())
            }
            [name, rules]
                if call.path.sym() == Sym::MacroRules && rules.head() == Sym::CoreTokens =>
            {
                let parts = [self.value(name), self.value(rules)];
                self.form(
                    Sym::Tuple,
                    &[parts[0], self.form(Sym::Braces, &parts[1..], rules.span())],
                    node.span(),
                )
            }
            ref args => self.list(Sym::Tuple, args, argument, node),
        }
    }

    fn pattern_argument(&mut self, node: Node<'a>) -> Node<'a> {
        let (pattern, guard) = self.guarded(node);
        let parts: Vec<_> = [pattern].into_iter().chain(guard).collect();
        self.form(Sym::CorePattern, &parts, node.span())
    }

    /// An argument of a macro that we do not know, or a piece of its tokens. One from Rust may be
    /// any fragment.
    pub(super) fn foreign_argument(&mut self, node: Node<'a>) -> Node<'a> {
        if !self.sources.is_rust(node.span()) {
            return self.value(node);
        }
        let is_whole = node.attrs().is_empty() && node.head() != Sym::Of && !declares(node);
        if let Some(text) = self.sources.text_as_read(node, node.span()).filter(|_| is_whole) {
            return self.builder().as_read(self.raw_text(&text.replace("\r\n", "\n"), node));
        }
        if node.sym() == Sym::Pub || node.head() == Sym::Pub {
            let written = self.sources.locate(node.span()).map_or("pub", |place| place.text());
            return self.raw_text(written, node);
        }
        if is_only_a_type(node) {
            let ty = self.ty(node);
            return self.form(Sym::CoreType, &[ty], node.span());
        }
        if is_only_a_pattern(node) { self.pattern_argument(node) } else { self.value(node) }
    }
}

/// Whether `block` gives `call` its braces, rather than being its argument.
fn takes_braces(call: MacroCall<'_>, block: Node<'_>) -> bool {
    !call.is_standard()
        || matches!(block.args(), [only] if matches!(only.head(), Sym::RawText | Sym::CoreTokens))
}

/// The span of a declaration leaves out its `;`.
fn declares(node: Node<'_>) -> bool {
    Item::of(node).is_some()
}

fn is_only_a_type(mut node: Node<'_>) -> bool {
    loop {
        let Some(target) = node.target() else {
            return node.sym() == Sym::Never || node.as_id().is_some_and(|name| name.is_lifetime());
        };
        node = match (node.head(), node.args()) {
            (Sym::Of, _) => return target.style().has(Style::GENERICS),
            (Sym::Dyn | Sym::CoreBareDyn | Sym::Question, _) => return true,
            (Sym::Fn | Sym::Impl, _) => return !declares(node),
            (Sym::Mul, [to]) => return matches!(to.head(), Sym::Const | Sym::Mut),
            (Sym::Arrow, [_, right]) => return right.head() != Sym::Lambda,
            (Sym::BitAnd | Sym::Mut | Sym::Array, &[inner])
            | (Sym::Colon | Sym::Add, &[inner, _]) => inner,
            (Sym::Tuple, items) => {
                return items.iter().any(|&item| les_core::internal::deep(|| is_only_a_type(item)));
            }
            (Sym::Other, _) => return target.as_id().is_some_and(|name| name.is_lifetime()),
            _ => return false,
        }
    }
}

fn is_only_a_pattern(node: Node<'_>) -> bool {
    let holds_no_code =
        !matches!(node.head(), Sym::Braces | Sym::Lambda | Sym::Of | Sym::CoreTokens)
            && node.style().notation() != les_core::internal::Notation::Super;
    let is_of_patterns = |part: Node<'_>| matches!(part.head(), Sym::CoreAt | Sym::Ref);
    let has_blocks = |part: Node<'_>| matches!(part.head(), Sym::Braces | Sym::Lambda | Sym::Of);
    matches!(node.head(), Sym::When | Sym::Mut)
        || holds_no_code
            && any_node(node, &mut { is_of_patterns })
            && !any_node(node, &mut { has_blocks })
}
