use les_core::{Node, Pattern};

use super::fresh;
use crate::expand::surface::last_name;

/// A macro that `define` has made.
#[derive(Clone, Debug)]
pub(crate) struct Definition<'a> {
    /// What messages call it.
    pub(crate) name: &'a str,
    /// The `define`, with its attributes and docs.
    pub(crate) written: Node<'a>,
    pub(crate) pattern: Pattern<'a>,
    pub(crate) template: Node<'a>,
    pub(crate) traits: Traits,
    pub(super) needs_number: bool,
    /// If the template has code that runs now, how many blocks it stands in.
    pub(crate) now: Option<usize>,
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
    pub(crate) fn new(
        written: Node<'a>,
        pattern: Pattern<'a>,
        template: Node<'a>,
        traits: Traits,
        now: Option<usize>,
    ) -> Self {
        let tree = pattern.tree();
        let name = last_name(tree.target().unwrap_or(tree));
        let name = name.map_or("define", |name| name.as_str().trim_start_matches('\''));
        let needs_number = fresh::needs_number(template);
        Definition { name, written, pattern, template, traits, needs_number, now }
    }
}
