//! Rust's grouping of paths.
//!
//! In LES, `::` and `?.` bind more loosely than calls and `.`, so `File::open(p).unwrap()` is
//! `File::(open(p).unwrap())`. Rust reads `(File::open)(p).unwrap()`. These functions convert.

use crate::tree::{Notation, Style, Sym};
use crate::{Builder, Node};

/// Gives a `::` or `?.` call Rust's grouping: `a::(b(c).d)` becomes `(a::b)(c).d`. The left side
/// is not looked into. `None` if the node is grouped that way already, or is no such call.
pub fn regroup_path<'a>(builder: &Builder<'a>, node: Node<'a>) -> Option<Node<'a>> {
    let (left, mut right) = sides(node)?;
    let mut suffixes = Vec::new();
    while let Some(index) = operand_index(right, node.head()) {
        suffixes.push((right, index));
        right = right.parts()[index];
    }
    if suffixes.is_empty() {
        return None;
    }
    let regrouped =
        suffixes.iter().rfold(join(builder, node, left, right), |inner, &(suffix, at)| {
            with_part(builder, suffix, at, inner).with_span(span_across(left, suffix))
        });
    Some(builder.in_place_of(node, regrouped).with_span(node.span()))
}

/// Lifts only the outermost suffix out of a path: `a::(b(c).d)` becomes `(a::(b(c))).d`. So the top
/// of the result is what Rust sees, and each of its parts is still grouped as LES would read it.
#[inline]
pub fn lift_suffix<'a>(builder: &Builder<'a>, node: Node<'a>) -> Option<Node<'a>> {
    let (left, suffix) = sides(node)?;
    let index = operand_index(suffix, node.head())?;
    let lifted =
        with_part(builder, suffix, index, join(builder, node, left, suffix.parts()[index]));
    Some(builder.in_place_of(node, lifted).with_span(node.span()))
}

/// Undoes [`lift_suffix`]. `None` if the node's operand is no path.
pub fn sink_suffix<'a>(builder: &Builder<'a>, node: Node<'a>) -> Option<Node<'a>> {
    let index = operand_index(node.bare(), Sym::ColonColon)?;
    let path = node.parts()[index];
    let (left, right) = sides(path).filter(|_| path.attrs().is_empty() && !path.is_rich())?;
    operand_index(node.bare(), path.head())?;
    let suffix = with_part(builder, node, index, right).with_span(span_across(right, node));
    Some(builder.in_place_of(node, join(builder, path, left, suffix)).with_span(node.span()))
}

#[inline]
fn sides(node: Node<'_>) -> Option<(Node<'_>, Node<'_>)> {
    match (node.head(), node.args()) {
        (Sym::ColonColon | Sym::NullDot, &[left, right]) => Some((left, right)),
        _ => None,
    }
}

/// Which part of `node` is written first, if the rest is a suffix that applies to the whole path.
fn operand_index(node: Node<'_>, separator: Sym) -> Option<usize> {
    let target = node.target().filter(|_| node.attrs().is_empty())?;
    let name = target.as_id().map_or("", |name| name.as_str());
    match (node.head(), node.args().len()) {
        (Sym::Dot, 2) => Some(1),
        // After `?.`, as after `.`, generic arguments belong to the member.
        (Sym::Of, 1..) => (separator == Sym::ColonColon).then_some(1),
        (_, 1..) if name.starts_with("'suf") => Some(1),
        _ if name.starts_with('\'') => None,
        _ => matches!(node.style().notation(), Notation::Auto | Notation::Call).then_some(0),
    }
}

/// A bare call like `path`, with other sides.
fn join<'a>(builder: &Builder<'a>, path: Node<'a>, left: Node<'a>, right: Node<'a>) -> Node<'a> {
    let joined = builder.call(path.parts()[0], &[left, right]);
    joined.with_style(path.style().without(Style::PLACE)).with_span(span_across(left, right))
}

/// `call`, bare and with one part replaced.
fn with_part<'a>(builder: &Builder<'a>, call: Node<'a>, index: usize, part: Node<'a>) -> Node<'a> {
    let rebuilt = match (index, call.parts()) {
        (0, _) => builder.call(part, call.args()),
        (_, &[target, _, second]) => builder.call(target, &[part, second]),
        (_, parts) => builder.call(parts[0], &[&[part], &parts[2..]].concat()),
    };
    rebuilt.with_style(call.style().without(Style::PLACE))
}

/// From `first` to `last`, unless a macro has brought them together from different places.
fn span_across(first: Node<'_>, last: Node<'_>) -> crate::Span {
    const FAR: u32 = 1 << 16;
    let (first, last) = (first.span(), last.span());
    let near = !first.is_none() && last.end().checked_sub(first.start()).is_some_and(|n| n < FAR);
    if near { first.to(last) } else { last }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Arena;

    #[test]
    fn suffixes_move_out_of_a_path_and_back() {
        let arena = Arena::new();
        let b = arena.builder();
        let op = |name, left, right| b.call(b.id(name), &[left, right]);
        let generic = op("'of", b.id("b"), b.id("T"));
        let path = op("'::", b.id("a"), op("'.", b.call(generic, &[b.id("c")]), b.id("d")));
        let regrouped = regroup_path(&b, path).unwrap();
        assert_eq!(format!("{regrouped:?}"), "'.('of('::(a, b), T)(c), d)");
        let lifted = lift_suffix(&b, path).unwrap();
        assert_eq!(format!("{lifted:?}"), "'.('::(a, 'of(b, T)(c)), d)");
        assert_eq!(sink_suffix(&b, lifted), Some(path));
    }

    #[test]
    fn parentheses_and_prefix_operators_end_a_path() {
        let arena = Arena::new();
        let b = arena.builder();
        for right in [b.parenthesized(b.call(b.id("f"), &[])), b.call(b.id("'&"), &[b.id("T")])] {
            assert_eq!(regroup_path(&b, b.call(b.id("'::"), &[b.id("a"), right])), None);
        }
    }
}
