use les_core::{Node, Pattern};

use super::fresh;
use crate::expand::surface::last_name;

/// A macro that `define` has made.
#[derive(Clone, Debug)]
pub(crate) struct Definition<'a> {
    /// What messages call it.
    pub(super) name: &'a str,
    pub(super) pattern: Pattern<'a>,
    pub(super) template: Node<'a>,
    pub(super) traits: Traits,
    pub(super) needs_number: bool,
}

/// What the attributes of a `define` say.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Traits {
    pub(crate) mode: Mode,
    pub(crate) priority: Priority,
    /// Whether it expects to decline, so that declining is worth no warning.
    pub(crate) is_passive: bool,
    /// Whether the variables and labels that the template binds are its own.
    pub(crate) is_hygienic: bool,
    /// Whether it fires only on expressions, types and patterns.
    pub(crate) is_positional: bool,
}

/// What is expanded around a match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mode {
    /// The result.
    #[default]
    Normal,
    /// Nothing.
    NoReprocessing,
    /// The children of the result.
    ChildrenAfter,
    /// The children of the node, before it is matched.
    ChildrenBefore,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Priority {
    FallbackMin,
    Fallback,
    #[default]
    Normal,
    Override,
    OverrideMax,
}

impl<'a> Definition<'a> {
    pub(crate) fn new(pattern: Pattern<'a>, template: Node<'a>, traits: Traits) -> Self {
        let tree = pattern.tree();
        let name = last_name(tree.target().unwrap_or(tree));
        let name = name.map_or("define", |name| name.as_str().trim_start_matches('\''));
        let needs_number = fresh::needs_number(template);
        Definition { name, pattern, template, traits, needs_number }
    }
}
