//! Code that we cannot see into, and the names that a tree may mean.

use les_core::internal::{Sym, any_node};
use les_core::{Kind, Literal, Name, Node};

use super::Expr;
use crate::expand::surface::format;

/// The macros of Rust's library that hold no jump, besides those that take plain expressions.
const HARMLESS: &[&str] = &[
    "addr_of",
    "addr_of_mut",
    "cfg",
    "column",
    "compile_error",
    "concat",
    "env",
    "file",
    "include_bytes",
    "include_str",
    "line",
    "macro_rules",
    "module_path",
    "offset_of",
    "option_env",
    "pin",
    "stringify",
    "thread_local",
];

/// The words of a text, as a macro or raw text might use them for names.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !format::is_in_name(c)).filter(|word| !word.is_empty())
}

/// The names that a format string captures: `{name}` and `{:name$}`.
pub(crate) fn captures(format: &str) -> impl Iterator<Item = &str> {
    format::names(format).map(|(_, name)| name)
}

/// Whether `name` may be meant anywhere in `node`, in raw text and format strings too.
pub(crate) fn mentions(node: Node<'_>, name: Name<'_>) -> bool {
    any_node(node, &mut |part| match part.kind() {
        Kind::Id(id) => id == name,
        Kind::Literal(Literal::Str(text)) => captures(text).any(|word| name == word),
        _ => raw_text(part).is_some_and(|text| words(text).any(|word| name == word)),
    })
}

pub(crate) fn raw_text(node: Node<'_>) -> Option<&str> {
    match (node.args_of(Sym::RawText), node.as_literal()) {
        (Some(&[text]), _) => text.as_str(),
        (_, Some(Literal::Tokens(text))) => Some(text),
        _ => None,
    }
}

/// Whether `node` is code that we cannot see into, and that may jump or declare.
pub(crate) fn is_opaque(node: Node<'_>) -> bool {
    raw_text(node).is_some() || matches!(Expr::of(node), Expr::Macro(call) if !call.is_standard())
}

/// Whether `node`, which is opaque, may hold a `return` or the like.
pub(crate) fn may_hide_a_jump(node: Node<'_>) -> bool {
    !matches!(Expr::of(node), Expr::Macro(call) if HARMLESS.contains(&call.name()))
}
