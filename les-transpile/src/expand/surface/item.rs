//! Items: functions, types, modules and the like.

use les_core::internal::Sym;
use les_core::{Builder, Node};

use super::declaration::{Binding, DoubleColon, Signature, without_generics};
use super::word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ItemKind {
    Function,
    Struct,
    Union,
    Enum,
    Trait,
    Impl,
    Alias,
    Module,
    Use,
    /// `extern crate a`, or a block of foreign items.
    Extern,
    Const,
    Static,
}

#[derive(Clone, Copy)]
pub(crate) struct Item<'a> {
    pub(crate) kind: ItemKind,
    node: Node<'a>,
}

impl<'a> Item<'a> {
    /// `None` also for a word of an item in another use, as in `mod(a, b)` and `const { 1 }`.
    #[inline]
    pub(crate) fn of(node: Node<'a>) -> Option<Self> {
        if !node.head().is_word_or_form() {
            return None;
        }
        let has_block = node.args().last()?.head() == Sym::Braces;
        let kind = match (word(node), node.args().len(), has_block) {
            (Sym::Fn | Sym::CoreFn, ..) => ItemKind::Function,
            (Sym::Struct, 1, _) | (Sym::Struct, 2, true) => ItemKind::Struct,
            (Sym::Union, 2, true) => ItemKind::Union,
            (Sym::Enum, 2, true) => ItemKind::Enum,
            (Sym::Trait, 2.., true) => ItemKind::Trait,
            (Sym::Impl, 2.., true) => ItemKind::Impl,
            (Sym::Type, 1, _) => ItemKind::Alias,
            (Sym::Mod, 1, _) | (Sym::Mod, 2, true) => ItemKind::Module,
            (Sym::Use, 1, _) => ItemKind::Use,
            (Sym::Extern, 2, _) | (Sym::Extern, 1, true) => ItemKind::Extern,
            (Sym::Const, 1, false) => ItemKind::Const,
            (Sym::Static, 1, false) => ItemKind::Static,
            _ => return None,
        };
        Some(Item { kind, node })
    }

    /// The name, with any generic parameters. An `impl`, a `use` and an `extern` have none.
    pub(crate) fn generic_name(self, builder: &Builder<'a>) -> Option<Node<'a>> {
        match (self.kind, word(self.node), self.node.args()) {
            (ItemKind::Impl | ItemKind::Use | ItemKind::Extern, ..) => None,
            (_, Sym::CoreFn, args) => args.get(1).copied(),
            (.., args) => Some(generic_name(builder, args[0])),
        }
    }

    pub(crate) fn name(self, builder: &Builder<'a>) -> Option<Node<'a>> {
        self.generic_name(builder).map(without_generics)
    }

    /// The generic parameters, both those of `@[generic(…)]` and those behind the name.
    pub(crate) fn generics(
        self,
        builder: &Builder<'a>,
    ) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let own = self.generic_name(builder).and_then(|name| name.args_of(Sym::Of)?.get(1..));
        self.clause(Sym::Generic).chain(own.unwrap_or_default().iter().copied())
    }

    /// The predicates of the `where` clause.
    pub(crate) fn predicates(self) -> impl Iterator<Item = Node<'a>> {
        self.clause(Sym::Where)
    }

    fn clause(self, word: Sym) -> impl Iterator<Item = Node<'a>> {
        self.node.attrs().iter().filter_map(move |attr| attr.args_of(word)).flatten().copied()
    }

    /// The signature of a function that is no core tree.
    pub(crate) fn signature(self, mut builder: &Builder<'a>) -> Option<Signature<'a>> {
        let [header, rest @ ..] = self.node.args() else { return None };
        (word(self.node) == Sym::Fn)
            .then(|| Signature::of(&mut builder, *header, rest.first().copied()))
    }

    /// What stands between the item's braces: statements, members, fields or variants.
    pub(crate) fn contents(self) -> Option<&'a [Node<'a>]> {
        self.node.args().last()?.args_of(Sym::Braces).filter(|_| self.kind != ItemKind::Use)
    }

    /// Whether it may be or hold a function.
    pub(crate) fn has_code(self) -> bool {
        matches!(self.kind, ItemKind::Function | ItemKind::Module) || self.has_methods()
    }

    /// Whether the functions in it cannot be called by their names alone.
    pub(crate) fn has_methods(self) -> bool {
        matches!(self.kind, ItemKind::Impl | ItemKind::Trait)
    }
}

/// The name of an item, or the one in a header, a field, a variant or a generic parameter.
pub(crate) fn declared_name<'a>(builder: &Builder<'a>, declaration: Node<'a>) -> Option<Node<'a>> {
    match Item::of(declaration) {
        Some(item) => item.name(builder),
        None => Some(without_generics(generic_name(builder, declaration))),
    }
}

fn generic_name<'a>(mut builder: &Builder<'a>, header: Node<'a>) -> Node<'a> {
    let subject = Binding::of(&mut builder, header, DoubleColon::Path).subject;
    let mut name = Signature::of(&mut builder, subject, None).head;
    loop {
        name = match (name.head(), name.parts()) {
            (Sym::Mut, &[_, inner]) => inner,
            (Sym::Of | Sym::Dot | Sym::Dollar, _) | (_, []) => return name,
            (_, &[target, ..]) => target,
        };
    }
}
