//! Keeping trees canonical: where macros build them, and where they pass to a user's macro in Rust.
//!
//! Such a macro sees paths as LES groups them, like any other user of the public `Node`.

use les_core::internal::{Map, Paths, deep, path};
use les_core::{Builder, Capture, Node, Span};

use super::{Context, Prelude, Provider};
use crate::expand::surface::fields::{self, Renaming};
use crate::read::canonical;

impl<'a> Context<'a> {
    /// Whether the macro that is running sees another grouping than the engine.
    fn is_at_border(&self) -> bool {
        self.current.provider == Provider::User && self.setup.prelude != Prelude::Lemp
    }

    /// Whether the trees that are being built must be canonical.
    pub(super) fn builds_canonical_trees(&self) -> bool {
        self.current.provider == Provider::Standard && self.setup.prelude != Prelude::Lemp
    }

    /// How the trees in the engine group their paths.
    pub(super) fn paths(&self) -> Paths {
        if self.setup.prelude == Prelude::Lemp { Paths::Les } else { Paths::Canonical }
    }

    /// How the trees of the macro that is running group their paths.
    pub(crate) fn paths_of_macro(&self) -> Paths {
        if self.is_at_border() { Paths::LesSeenAsRust } else { self.paths() }
    }

    /// A call whose parts have changed, as the engine groups it.
    #[inline]
    pub(crate) fn regrouped(&self, call: Node<'a>) -> Node<'a> {
        if self.setup.prelude == Prelude::Lemp { call } else { path::regroup(self.builder(), call) }
    }

    /// `new`, which is the call `old` with other parts, as it must be to mean what was meant.
    #[inline]
    pub(crate) fn rebuilt(&self, old: Node<'a>, new: Node<'a>) -> Node<'a> {
        self.regrouped(fields::keeping_names(self.builder(), old, new, Renaming::FieldsToo))
    }

    /// The engine's form of a tree that the running macro hands in.
    pub(super) fn imported(&self, tree: Node<'a>) -> Node<'a> {
        if self.is_at_border() { canonical::of(self.builder().arena(), tree) } else { tree }
    }

    pub(super) fn imported_list(&self, list: &'a [Node<'a>]) -> &'a [Node<'a>] {
        if !self.is_at_border() {
            return list;
        }
        self.builder().alloc_nodes(&list.iter().map(|&it| self.imported(it)).collect::<Vec<_>>())
    }

    pub(super) fn imported_capture(&self, capture: Capture<'a>) -> Capture<'a> {
        match capture {
            Capture::One(tree) => Capture::One(self.imported(tree)),
            Capture::Run(list) => Capture::Run(self.imported_list(list)),
        }
    }

    /// The running macro's form of a tree of the engine.
    pub(super) fn exported(&self, tree: Node<'a>) -> Node<'a> {
        if self.is_at_border() {
            canonical::as_les(self.builder().arena(), &[tree])[0]
        } else {
            tree
        }
    }

    pub(super) fn exported_list(&self, list: &'a [Node<'a>]) -> &'a [Node<'a>] {
        if !self.is_at_border() {
            return list;
        }
        self.builder().alloc_nodes(&canonical::as_les(self.builder().arena(), list))
    }

    pub(super) fn exported_capture(&self, capture: Capture<'a>) -> Capture<'a> {
        match capture {
            Capture::One(tree) => Capture::One(self.exported(tree)),
            Capture::Run(list) => Capture::Run(self.exported_list(list)),
        }
    }

    /// `tree` with the nodes that a program built at `span`, so that messages about them have a place.
    pub(super) fn with_default_span(&mut self, tree: Node<'a>, span: Span) -> Node<'a> {
        Placer(&mut self.workspace.builder, span).node(tree)
    }
}

struct Placer<'a, 'b>(&'b mut Builder<'a>, Span);

impl<'a> Map<'a> for Placer<'a, '_> {
    fn builder(&self) -> &Builder<'a> {
        self.0
    }
}

impl<'a> Placer<'a, '_> {
    fn node(&mut self, node: Node<'a>) -> Node<'a> {
        if !node.span().is_none() || node.is_trivia() {
            return node;
        }
        deep(|| {
            let node = self.map_attrs(node, Self::node);
            self.map_parts(node, |this, _, part| this.node(part)).with_span(self.1)
        })
    }
}
