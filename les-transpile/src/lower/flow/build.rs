//! Making core trees, and names that hide none of the user's.

use les_core::internal::{Sym, any_node};
use les_core::{Node, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Flow;
use crate::lower::forms::{plain_name, raw_text, words};

pub(super) const ABSENT: Node<'static> = Sym::Missing.at(Span::NONE);

/// How many names of each stem the function at hand has taken.
#[derive(Clone, Default)]
pub(super) struct Numbering(FxHashMap<&'static str, usize>);

pub(super) struct Names<'a> {
    /// Every word of the item, in strings too, since a format string may capture one.
    written: FxHashSet<&'a str>,
    numbering: Numbering,
}

impl<'a> Names<'a> {
    pub(super) fn of(tree: Node<'a>) -> Self {
        let mut written = FxHashSet::default();
        any_node(tree, &mut |node| {
            written.extend(node.as_id().map(plain_name));
            let format = node.as_str().filter(|text| text.contains('{'));
            written.extend(format.or(raw_text(node)).into_iter().flat_map(words));
            false
        });
        Names { written, numbering: Numbering::default() }
    }

    pub(super) fn start_function(&mut self) -> Numbering {
        std::mem::take(&mut self.numbering)
    }

    pub(super) fn end_function(&mut self, outer: Numbering) {
        self.numbering = outer;
    }
}

impl<'a> Flow<'a, '_> {
    /// A name for a variable or a label, which nothing else in its function has.
    pub(super) fn fresh(&mut self, stem: &'static str, at: Node<'a>) -> Node<'a> {
        let count = self.names.numbering.0.entry(stem).or_default();
        loop {
            *count += 1;
            let name = if *count == 1 { stem.to_owned() } else { format!("{stem}{count}") };
            if !self.names.written.contains(name.as_str()) {
                return self.builder.id(&name).with_span(at.span());
            }
        }
    }

    pub(super) fn id(&self, name: &str, at: Node<'a>) -> Node<'a> {
        self.builder.id(name).with_span(at.span())
    }

    /// `::core::mem::replace` and the like.
    pub(super) fn path(&self, names: &[&str], at: Node<'a>) -> Node<'a> {
        let root = self.form(Sym::ColonColon, &[self.id("core", at)], at);
        names
            .iter()
            .fold(root, |path, name| self.form(Sym::ColonColon, &[path, self.id(name, at)], at))
    }

    pub(super) fn form(&self, head: Sym, args: &[Node<'a>], at: Node<'a>) -> Node<'a> {
        self.builder.form(head, args, at.span())
    }

    pub(super) fn call_of(&self, target: Node<'a>, args: &[Node<'a>]) -> Node<'a> {
        self.builder.call(target, args).with_span(target.span())
    }

    /// `Some(x)` and the like.
    pub(super) fn variant(&self, name: &str, inner: Node<'a>) -> Node<'a> {
        self.call_of(self.id(name, inner), &[inner])
    }

    pub(super) fn method(&self, receiver: Node<'a>, name: &str, args: &[Node<'a>]) -> Node<'a> {
        self.call_of(self.form(Sym::Dot, &[receiver, self.id(name, receiver)], receiver), args)
    }

    /// `let name: ty = value`, or `var`.
    pub(super) fn binding(
        &self,
        head: Sym,
        name: Node<'a>,
        ty: Option<Node<'a>>,
        value: Node<'a>,
    ) -> Node<'a> {
        self.form(head, &[ty.unwrap_or(ABSENT), self.form(Sym::Assign, &[name, value], name)], name)
    }

    pub(super) fn let_statement(&self, name: Node<'a>, value: Node<'a>) -> Node<'a> {
        self.binding(Sym::CoreLet, name, None, value)
    }

    /// `match subject { pattern => body, … }`
    pub(super) fn match_of(
        &self,
        subject: Node<'a>,
        arms: &[(Node<'a>, Node<'a>)],
        at: Node<'a>,
    ) -> Node<'a> {
        let arms: Vec<_> = arms
            .iter()
            .map(|&(pattern, body)| self.form(Sym::CoreArm, &[pattern, ABSENT, body], at))
            .collect();
        self.form(Sym::CoreMatch, &[subject, self.form(Sym::Braces, &arms, at)], at)
    }

    /// `last`, in a block behind `setup` if there is any.
    pub(super) fn behind(&self, mut setup: Vec<Node<'a>>, last: Node<'a>) -> Node<'a> {
        if setup.is_empty() {
            return last;
        }
        setup.push(last);
        self.form(Sym::Braces, &setup, last)
    }

    /// `body` as a block that starts with `statements`, behind any inner attributes.
    pub(super) fn starting_with(&self, statements: &[Node<'a>], body: Node<'a>) -> Node<'a> {
        let Some(own) = body.args_of(Sym::Braces) else {
            return self.form(Sym::Braces, &[statements, &[body]].concat(), body);
        };
        let (attributes, own) =
            own.split_at(own.iter().take_while(|it| it.head() == Sym::CoreInnerAttr).count());
        self.builder.with_args(body, &[attributes, statements, own].concat())
    }

    /// `statement` with `#[allow(lint)]`.
    pub(super) fn allowing(&self, lint: &str, statement: Node<'a>) -> Node<'a> {
        let allow = self.call_of(self.id("allow", statement), &[self.id(lint, statement)]);
        self.builder.with_attrs(statement, &[statement.attrs(), &[allow]].concat())
    }
}
