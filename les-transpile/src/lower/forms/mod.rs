//! Typed views of the core trees that the prelude makes and the back ends read.
//!
//! Each variant names the tree it stands for; `_` there is the empty identifier, for a part that
//! is absent. A view never panics: a tree of the wrong shape is `Invalid`.
//!
//! In core trees, paths are grouped as Rust groups them, and only the items of lists (statements,
//! arguments, fields, arms) and empty blocks carry comments.

mod expr;
mod flow;
mod handlers;
mod item;
mod jumps;
mod keywords;
mod pattern;
mod search;
mod ty;
mod type_words;

pub(crate) use expr::{Arm, BinaryOp, Closure, Expr, Field, MacroCall, RangeEnd, UnaryOp};
pub(crate) use flow::{diverges, is_plainly_unit, negated};
pub(crate) use handlers::{Contract, FlowForm, Handler, Occasion, Promise};
pub(crate) use item::{Binding, Fields, Function, Item, Named, Variant, is_modifier};
pub(crate) use jumps::{JumpTarget, breaks_with_a_value};
pub(crate) use keywords::is_rust_keyword;
pub(crate) use pattern::Pattern;
pub(crate) use search::{captures, is_opaque, may_hide_a_jump, mentions, raw_text, words};
pub(crate) use ty::Type;
pub(crate) use type_words::{
    is_string, is_type_word, is_void, names_a_member_of_a_number, number_type,
};

#[cfg(feature = "portable")]
pub(crate) use crate::expand::surface::statements;

use les_core::internal::Sym;
use les_core::{Name, Node};

/// Whether something may be changed through a reference, a pointer or a binding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Access {
    Shared,
    Mutable,
}

/// `node`, unless it is the empty identifier.
#[inline]
pub(crate) fn present(node: Node<'_>) -> Option<Node<'_>> {
    (node.sym() != Sym::Missing).then_some(node)
}

/// A name as the target sees it: `r#int` is the name `int`, with no meaning of ours.
#[inline]
pub(crate) fn plain_name(name: Name<'_>) -> &str {
    name.as_str().strip_prefix("r#").unwrap_or(name.as_str())
}

/// The last name of a path, without its generic arguments.
pub(crate) fn last_name(mut path: Node<'_>) -> Option<Name<'_>> {
    loop {
        path = match (path.head(), path.args()) {
            (Sym::ColonColon, &[.., last]) | (Sym::Of, &[last, ..]) => last,
            _ => return path.as_id(),
        }
    }
}
