//! The pieces that names and strings are put together from.

use std::borrow::Cow;

use les_core::internal::Sym;
use les_core::{Builder, Diagnostic, Kind, Literal, Node};

use super::evaluate;
use crate::expand::engine::Context;
use crate::expand::surface::callee;

/// The keywords that have no `r#` form.
pub(super) const PATH_KEYWORDS: [&str; 4] = ["self", "Self", "super", "crate"];

/// The expanded arguments of `call`.
pub(super) fn of<'a>(cx: &mut Context<'a>, call: Node<'a>) -> &'a [Node<'a>] {
    let mut pieces = Vec::with_capacity(call.args().len());
    for &arg in call.args() {
        let piece = cx.expand(arg);
        match piece.args_of(Sym::Splice) {
            Some(several) => pieces.extend_from_slice(several),
            None => pieces.push(as_piece(cx.builder(), arg, piece)),
        }
    }
    cx.builder().alloc_nodes(&pieces)
}

/// The text of a name or a literal.
pub(super) fn text(piece: Node<'_>) -> Option<Cow<'_, str>> {
    if let Some(value) = evaluate::integer(piece) {
        return Some(value.to_string().into());
    }
    Some(match piece.kind() {
        Kind::Id(name) => name.unescaped().into(),
        Kind::Literal(Literal::Str(text) | Literal::Symbol(text) | Literal::BigInt(text)) => {
            text.into()
        }
        Kind::Literal(Literal::Custom { text, .. } | Literal::Tokens(text)) => text.into(),
        Kind::Literal(Literal::Char(c)) => c.to_string().into(),
        Kind::Literal(Literal::Bool(value)) => value.to_string().into(),
        Kind::Literal(Literal::F32(value)) => value.to_string().into(),
        Kind::Literal(Literal::F64(value)) => value.to_string().into(),
        _ => return None,
    })
}

/// What `written` has expanded to, as a piece of a longer text: the `self_` of a change of case is
/// `self` again.
fn as_piece<'a>(builder: &Builder<'a>, written: Node<'a>, expanded: Node<'a>) -> Node<'a> {
    let changes_case =
        callee(written).is_some_and(|name| name.is_special() && name.as_str().ends_with("Case"));
    match expanded.as_id().and_then(|name| name.as_str().strip_suffix('_')) {
        Some(word) if changes_case && PATH_KEYWORDS.contains(&word) => {
            builder.with_contents(expanded, builder.id(word))
        }
        _ => expanded,
    }
}

/// `result` at the place of the piece that the caller or the table supplied. So a message about a
/// pasted name points at its row, and not at the template that all rows share.
pub(super) fn at_row<'a>(
    cx: &mut Context<'a>,
    result: Node<'a>,
    call: Node<'a>,
    pieces: &[Node<'a>],
) -> Node<'a> {
    let spans = pieces.iter().map(|piece| piece.span());
    let mut supplied = spans.filter(|&span| !span.is_none() && !call.span().contains(span));
    cx.computed(result.with_span(supplied.next_back().unwrap_or(call.span())), pieces)
}

/// The warning for a number whose text lacks zeros that were written, as `1.10` and `07` do.
pub(super) fn lost_zeros(piece: Node<'_>) -> Option<Diagnostic> {
    let text = text(piece)?;
    let written = match (piece.as_literal()?, piece.spelling()) {
        (Literal::Str(_) | Literal::Char(_), _) => return None,
        (_, Some(spelling)) => spelling.text.to_owned(),
        (Literal::F64(value), None) => format!("{value:?}"),
        _ => return None,
    };
    let is_decimal = written.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    (is_decimal && written != text).then(|| {
        Diagnostic::warning(piece, format!("`{written}` is joined as `{text}`"))
            .with_help(format!("to keep every digit, write a string: `\"{written}\"`"))
    })
}
