use les_core::{Node, Pattern};

use super::fresh;

/// A macro that `define` has made.
#[derive(Clone, Debug)]
pub(crate) struct Definition<'a> {
    /// What messages call it.
    pub(super) name: &'a str,
    pub(super) pattern: Pattern<'a>,
    pub(super) template: Node<'a>,
    pub(super) mode: Mode,
    pub(super) priority: Priority,
    /// Whether it expects to decline, so that declining is worth no warning.
    pub(super) is_passive: bool,
    pub(super) needs_number: bool,
}

/// What is expanded around a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    /// The result.
    Normal,
    /// Nothing.
    NoReprocessing,
    /// The children of the result.
    ChildrenAfter,
    /// The children of the node, before it is matched.
    ChildrenBefore,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Priority {
    FallbackMin,
    Fallback,
    Normal,
    Override,
    OverrideMax,
}

impl<'a> Definition<'a> {
    pub(crate) fn new(
        pattern: Pattern<'a>,
        template: Node<'a>,
        mode: Mode,
        priority: Priority,
        is_passive: bool,
    ) -> Self {
        let tree = pattern.tree();
        let name = super::scope::last_name(tree.target().unwrap_or(tree));
        let name = name.map_or("define", |name| name.as_str().trim_start_matches('\''));
        let needs_number = fresh::needs_number(template);
        Definition { name, pattern, template, mode, priority, is_passive, needs_number }
    }
}
