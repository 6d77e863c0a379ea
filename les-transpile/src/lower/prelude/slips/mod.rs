//! The slips of a Rust programmer that parse as LES, but as something else than was meant.
//! In LESv2, the reader's `explain_habits` then mends the whole statement, if it can read that.

mod brackets;
mod macros;
mod operators;
mod suspects;
mod words;

pub(super) use brackets::{inclusive_range, mut_with_suffix, repeat};
pub(super) use macros::{paste_as_member, with_similar_macro};
pub(super) use operators::{
    block_as_operand, cast_grouping, first_operator, grouping, keyword_as_operand, lone_question,
    not_a_name, not_a_signature, not_an_arm, operator_in, stray_colon, type_after_let, untyped,
};
pub(super) use suspects::{
    block_as_left_side, changed_tokens, hidden_by_a_macro, hidden_by_a_type_word, jump_cut_short,
    keyword_as_name, macro_as_generics, spaced_call, takes_an_operand,
};
pub(super) use words::{surplus, words_in_a_row};

use les_core::internal::Sym;
use les_core::{Node, Span};

/// Whether `target` is one of the names that LES's own syntax makes.
#[inline]
pub(super) fn is_operator(target: Node<'_>) -> bool {
    target.as_id().is_some_and(|name| name.is_operator())
}

/// Whether a name that looks like a lifetime is really one that brackets or a suffix made.
pub(super) fn is_syntax(target: Node<'_>) -> bool {
    matches!(target.sym(), Sym::Of | Sym::Tuple)
        || target.as_id().is_some_and(|name| name.is_suffix_operator())
}

/// A word that starts a construct, and so is hardly meant as an operand.
#[inline]
pub(super) fn is_keyword(node: Node<'_>) -> bool {
    use Sym::*;
    matches!(
        node.sym(),
        Return | Break | If | Unless | While | Match | For | Let | Var | Move | Impl
    ) && !node.in_parens()
}

/// Whether the `parts` were typed inside `whole`, rather than put there by a macro.
pub(super) fn typed_as_one(whole: Node<'_>, parts: &[Node<'_>]) -> bool {
    !whole.span().is_none() && parts.iter().all(|part| whole.span().contains(part.span()))
}

/// The text between two nodes.
fn between(left: Node<'_>, right: Node<'_>) -> Span {
    Span::new(left.span().end(), right.span().start())
}

fn last_byte(span: Span) -> Span {
    Span::new(span.end().saturating_sub(1).max(span.start()), span.end())
}
