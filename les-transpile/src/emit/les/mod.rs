//! Trees that were read from Rust, as a person would have written them in LES.
//!
//! Such trees keep in their style and their spans what LES must say aloud: that `var` is only a
//! name, that a block's last statement has a `;`, and where an operand needs parentheses.

mod grouping;
mod names;
mod statements;
mod text;

use les_core::internal::{Map, Style, Sym, deep};
use les_core::{Arena, Builder, Node, Sources};

use crate::read::canonical;
use crate::read::rust::standard_macros::is_standard;
use statements::Wanted;

/// Tells whether a macro call or an attribute, spelled in LES as the first tree, comes back as the
/// tokens of the second.
pub(crate) type ComesBack<'s> = &'s (dyn Fn(Node<'_>, &str) -> bool + Sync);

/// Canonical trees from any syntax, ready to be printed as LES or stored.
pub(crate) fn spell<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    sources: &Sources<'_>,
    comes_back: ComesBack<'_>,
) -> Vec<Node<'a>> {
    if !sources.has_rust() {
        return canonical::as_les(arena, trees);
    }
    let mut speller =
        Speller { builder: arena.builder(), sources, comes_back, within: Within::default() };
    let spelled = speller.items(trees);
    let regrouped = canonical::as_les(arena, &spelled);
    regrouped
        .into_iter()
        .map(|tree| grouping::add_parens(&speller.builder, sources, tree))
        .collect()
}

struct Speller<'a, 's> {
    builder: Builder<'a>,
    sources: &'s Sources<'s>,
    comes_back: ComesBack<'s>,
    within: Within,
}

#[derive(Clone, Copy, Default)]
struct Within {
    /// A struct or an enum, whose parts can have doc comments.
    data: bool,
    /// A macro call or an attribute that is tried as a whole.
    tokens: bool,
}

impl<'a> Map<'a> for Speller<'a, '_> {
    fn builder(&self) -> &Builder<'a> {
        &self.builder
    }
}

impl<'a> Speller<'a, '_> {
    fn value(&mut self, node: Node<'a>) -> Node<'a> {
        self.node(node, Wanted::Value)
    }

    fn node(&mut self, node: Node<'a>, wanted: Wanted) -> Node<'a> {
        deep(|| {
            let node = self.map_attrs(node, Self::attribute);
            let node = self.with_docs_that_read_back(node);
            if node.is_call() {
                self.call(node, wanted)
            } else if node.as_id().is_some() {
                self.name(node, names::Use::Other)
            } else {
                self.literal(node)
            }
        })
    }

    fn call(&mut self, node: Node<'a>, wanted: Wanted) -> Node<'a> {
        let target = node.parts()[0];
        match (node.head(), node.args()) {
            (Sym::Of, _) if target.style().has(Style::MACRO) => self.macro_call(node),
            (Sym::Of, [hash, list]) if hash.sym() == Sym::Hash => {
                let list = self
                    .map_parts(*list, |this, at, it| if at > 0 { this.attribute(it) } else { it });
                self.builder.with_args(node, &[*hash, list])
            }
            (Sym::Dollar, &[inner]) if matches!(inner.head(), Sym::For | Sym::If) => {
                let inner = self.map_parts(inner, |this, _, part| match part.head() {
                    Sym::Braces => this.node(part, Wanted::Either),
                    _ if matches!(part.sym(), Sym::For | Sym::In | Sym::If | Sym::Else) => part,
                    _ => this.value(part),
                });
                self.builder.with_args(node, &[inner])
            }
            (Sym::CoreQuote, &[template]) => {
                let template = self.node(template, Wanted::Either);
                self.builder.with_args(node, &[template])
            }
            (Sym::RawText, &[text]) => self.builder.with_args(node, &[self.lines(text)]),
            (Sym::Struct | Sym::Union | Sym::Enum, _) => {
                let outer = std::mem::replace(&mut self.within.data, true);
                let node = self.parts(node);
                self.within.data = outer;
                node
            }
            _ => self.construct(node, wanted).unwrap_or_else(|| self.parts(node)),
        }
    }

    fn parts(&mut self, node: Node<'a>) -> Node<'a> {
        let spelled = self.map_parts(node, |this, index, part| match index {
            0 if part.as_id().is_some() => this.name(part, names::Use::Called),
            // `x.f` is a method in LES whenever it is called.
            0 if part.head() == Sym::Dot && part.style().has(Style::FIELD) && !part.in_parens() => {
                let field = this.value(part);
                this.builder.parenthesized(field)
            }
            2 if node.head() == Sym::ColonColon && part.head() == Sym::CorePaste => {
                let name = this.value(part);
                this.builder.parenthesized(name)
            }
            // A statement as an argument has no `;` in LES.
            1.. if node.style().has(Style::OF_FRAGMENTS)
                && node.head() == Sym::Other
                && part.style().has(Style::TERMINATED)
                && this.sources.is_rust(part.span())
                && statements::is_expression(part) =>
            {
                this.marked_as(Sym::CoreDiscard, part)
            }
            _ => this.value(part),
        });
        let has_own_flag = matches!(node.head(), Sym::Dot | Sym::Other | Sym::Dollar);
        if has_own_flag && node.style().has(Style::FIELD) && self.sources.is_rust(node.span()) {
            return spelled.with_style(spelled.style().without(Style::FIELD));
        }
        spelled
    }

    /// A macro that we do not know gets its text, unless its trees give the same tokens.
    fn macro_call(&mut self, call: Node<'a>) -> Node<'a> {
        let (Some(text), false) =
            (self.sources.text_as_read(call, call.parts()[0].span()), self.within.tokens)
        else {
            return self.macro_parts(call);
        };
        let spelled = self.as_tokens(|this| this.macro_parts(call));
        let (path, name) = (spelled.args()[0], crate::lower::forms::last_name(call.args()[0]));
        let is_known = name.is_some_and(|name| is_standard(name.as_str()));
        let is_safe = |arg: &Node<'_>| !arg.is_rich() && arg.head() != Sym::CoreTokens;
        let has_own_syntax = call.args()[1..].iter().any(|arg| {
            arg.head() == Sym::CoreTokens
                || arg.args().iter().any(|it| it.head() == Sym::CoreTokens)
        });
        let is_simple = is_known
            && !text.contains("...")
            && text.starts_with(if name.is_some_and(|it| it == "vec") { '[' } else { '(' });
        let comes_back = || {
            let probe = self.builder.with_args(
                spelled.bare(),
                &[&[self.builder.id("m")], &spelled.args()[1..]].concat(),
            );
            (self.comes_back)(probe, &format!("m!{text}"))
        };
        if !has_own_syntax
            && call.comments().iter().all(|it| it.placement() != les_core::Placement::Inside)
            && (is_simple || call.args()[1..].iter().all(is_safe) && comes_back())
        {
            return spelled;
        }
        let raw = self.raw(&text[1..text.len() - 1], call);
        let body = match text.as_bytes()[0] {
            b'(' => raw,
            b'[' => self.builder.form(Sym::Array, &[raw], call.span()),
            _ => self.builder.form(Sym::Braces, &[raw], call.span()),
        };
        let call = les_core::internal::carry::keep_comments(&self.builder, call, |it| {
            it.placement() != les_core::Placement::Inside
        });
        self.builder.with_args(call, &[path, body])
    }

    fn macro_parts(&mut self, call: Node<'a>) -> Node<'a> {
        self.map_parts(call, |this, index, part| match index {
            0 => part,
            1 if part.as_id().is_some() => this.name(part, names::Use::Macro),
            _ => this.value(part),
        })
    }

    fn attribute(&mut self, attribute: Node<'a>) -> Node<'a> {
        let (Some(text), false) =
            (self.sources.text_as_read(attribute, attribute.span()), self.within.tokens)
        else {
            return self.value(attribute);
        };
        let spelled = self.as_tokens(|this| this.value(attribute));
        if text.starts_with('/') {
            return self.doc_attribute(spelled, text);
        }
        let is_word_or_string =
            |arg: &Node<'_>| !arg.is_rich() && (arg.as_id().is_some() || arg.as_str().is_some());
        let has_no_last_comma = !text.trim_end_matches([')', ' ', '\n', '\r', '\t']).ends_with(',');
        let marked = self.builder.with_attrs(self.builder.id("x"), &[spelled.bare()]);
        if attribute.args().iter().all(is_word_or_string)
            && has_no_last_comma
            && !attribute.is_rich()
            || (self.comes_back)(marked, &format!("#[{text}] x"))
        {
            return spelled;
        }
        let attribute = les_core::internal::carry::keep_comments(&self.builder, attribute, |it| {
            it.placement() != les_core::Placement::Inside
        });
        self.builder
            .with_contents(attribute, self.raw(text, attribute))
            .with_style(attribute.style().only(Style::ENDS_LINE))
    }

    fn as_tokens(&mut self, spell: impl FnOnce(&mut Self) -> Node<'a>) -> Node<'a> {
        let outer = std::mem::replace(&mut self.within.tokens, true);
        let spelled = spell(self);
        self.within.tokens = outer;
        spelled
    }

    fn raw(&self, text: &str, place: Node<'a>) -> Node<'a> {
        let text = self.lines(self.builder.str(&text.replace("\r\n", "\n")));
        self.builder.form(Sym::RawText, &[text], place.span())
    }
}
