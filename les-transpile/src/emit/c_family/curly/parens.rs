//! Where parentheses are needed, or asked for.

use les_core::internal::deep;

use super::{Code, Precedence, Shape};

/// Whether `code` is a test with an operator that starts with `sign`, outside any brackets.
pub(super) fn has_operator(code: &Code<'_>, sign: &str) -> bool {
    match code.shape {
        Shape::Infix(_, Precedence::Assignment, _) => false,
        Shape::Infix(operator, _, sides) => {
            operator.starts_with(sign) || sides.iter().any(|side| deep(|| has_operator(side, sign)))
        }
        Shape::Select(parts) => parts.iter().any(|part| deep(|| has_operator(part, sign))),
        _ => false,
    }
}

#[inline]
pub(super) fn wraps_left(outer: Precedence, left: &Code<'_>) -> bool {
    left.precedence() < outer
        || is_unclear(outer, left)
        || outer == Precedence::Coalesce && left.precedence() == outer
}

#[inline]
pub(super) fn wraps_right(outer: Precedence, right: &Code<'_>) -> bool {
    right.precedence() <= outer || is_unclear(outer, right)
}

pub(super) fn first_word<'a>(code: &Code<'a>) -> &'a str {
    match code.shape {
        Shape::Word(text) | Shape::Lines(text) | Shape::Prefix(text, _) => text,
        Shape::Row(_, &[Code { shape: Shape::Word(text) | Shape::Lines(text), .. }, ..]) => text,
        _ => "",
    }
}

/// Whether `operand` would run into `operator`, as in `- -x`, or turn a cast into a difference.
pub(super) fn clings(operator: &str, operand: &Code<'_>) -> bool {
    let first = first_word(operand).chars().next().filter(|c| "+-&*".contains(*c));
    first.is_some_and(|c| {
        operator.ends_with(c) && c != '*' || operator.ends_with(')') && c != '*' && c != '&'
    })
}

/// Whether compilers and reviewers ask for parentheses that the grammar could do without.
fn is_unclear(outer: Precedence, inner: &Code<'_>) -> bool {
    use Precedence::*;
    let is_negation = matches!(inner.shape, Shape::Prefix("!", _));
    match (outer, inner.precedence()) {
        (Equality | Relation | BitOr | BitXor | BitAnd, Prefix) => is_negation,
        (Or, And) | (Equality | Relation, Equality | Relation) => true,
        (BitOr | BitXor | BitAnd | Shift, inner) => inner != outer && inner < Prefix,
        _ => false,
    }
}

/// Whether `code`, to the right of a `<`, starts with a parenthesis and holds a comma.
pub(crate) fn resembles_a_tuple(code: &Code<'_>) -> bool {
    let (mut first, mut is_open) = (code, wraps_right(Precedence::Relation, code));
    while !is_open {
        (first, is_open) = match first.shape {
            Shape::Infix(_, precedence, [left, _]) => (left, wraps_left(precedence, left)),
            Shape::Suffix(operand, _) => (operand, operand.precedence() < Precedence::Primary),
            Shape::Row(_, [part, ..]) => (part, false),
            Shape::List("(", ..) => (first, true),
            _ => return false,
        };
    }
    has_comma(code)
}

fn has_comma(code: &Code<'_>) -> bool {
    let any = |parts: &[Code<'_>]| parts.iter().any(|part| deep(|| has_comma(part)));
    match code.shape {
        Shape::Word(text) | Shape::Lines(text) => text.contains(','),
        Shape::Prefix(_, operand) | Shape::Commented(operand, _) => any(&[*operand]),
        Shape::Suffix(operand, suffix) => any(&[*operand, *suffix]),
        Shape::Infix(_, _, sides) => any(sides),
        Shape::Select(parts) => any(parts),
        Shape::List(_, items, _) => items.len() > 1 || any(items),
        Shape::Row(_, parts) => any(parts),
        Shape::Block(_) => true,
    }
}
