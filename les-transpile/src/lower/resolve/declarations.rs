//! The functions and methods that a file declares.

use les_core::internal::{Sym, deep};
use les_core::{Name, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::lower::forms::{Binding, Function, Item, last_name};

#[derive(Default)]
pub(crate) struct Declarations<'a> {
    /// By the type or trait that has them, if any, and their name. `None` if there are several.
    functions: FxHashMap<(Option<Name<'a>>, Name<'a>), Option<Function<'a>>>,
    /// The names of methods that take `&mut self`.
    changing: FxHashSet<Name<'a>>,
}

impl<'a> Declarations<'a> {
    pub(crate) fn of(items: &[Node<'a>]) -> Self {
        let mut found = Self::default();
        found.add(items, None);
        found
    }

    fn add(&mut self, items: &[Node<'a>], owner: Option<Name<'a>>) {
        for &node in items {
            let (body, owner) = match Item::of(node) {
                Some(Item::Function(function)) => {
                    let Some(name) = function.name.name.as_id() else { continue };
                    let is_async = node.attrs().iter().any(|attr| attr.sym() == Sym::Async);
                    let entry = self.functions.entry((owner, name));
                    entry
                        .and_modify(|known| *known = None)
                        .or_insert((!is_async).then_some(function));
                    if takes_mutable_self(function) {
                        self.changing.insert(name);
                    }
                    (function.body, None)
                }
                Some(Item::Impl { ty, body, .. }) => {
                    (Some(body), last_name(ty).or(Some(Sym::Underscore.name())))
                }
                Some(Item::Trait { name, body, .. }) => (Some(body), name.name.as_id()),
                Some(Item::Module(_, body)) => (body, None),
                _ => continue,
            };
            deep(|| self.add(body.map_or(&[], Node::args), owner));
        }
    }

    pub(crate) fn function(&self, owner: Option<Name<'a>>, name: Name<'a>) -> Option<Function<'a>> {
        *self.functions.get(&(owner, name))?
    }

    pub(crate) fn has_changing_method(&self, name: Name<'a>) -> bool {
        self.changing.contains(&name)
    }

    pub(crate) fn has_main(&self) -> bool {
        self.functions.keys().any(|&(owner, name)| owner.is_none() && name == "main")
    }
}

pub(crate) fn takes_mutable_self(function: Function<'_>) -> bool {
    let receiver = function.params.first().and_then(|&first| Binding::of(first));
    receiver.is_some_and(|receiver| match receiver.ty {
        None => receiver.pattern.head() == Sym::CoreRefMut,
        Some(ty) => receiver.pattern.sym() == Sym::SelfValue && ty.head() == Sym::CoreRefMut,
    })
}
