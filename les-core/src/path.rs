//! The two groupings of a path, one node at a time.
//!
//! In LES, `::` and `?.` bind more loosely than calls and `.`, so `File::open(p).unwrap()` is
//! `File::(open(p).unwrap())`. Rust reads `(File::open)(p).unwrap()`, and `x?.f()` as
//! `((x!!).f)()`. A *suffix* is a call, a member or the like that Rust applies to the whole path.

use crate::tree::{Notation, Style, Sym};
use crate::{Builder, Node, Span};

/// Gives a path Rust's grouping: `a::(b(c).d)` becomes `(a::b)(c).d`. Neither side is looked into
/// any further. Every other node comes back as it is.
#[inline(always)]
pub fn regroup<'a>(builder: &Builder<'a>, node: Node<'a>) -> Node<'a> {
    match (node.head(), node.args()) {
        (Sym::NullDot, [_, _]) => lift_all(builder, as_tried_member(builder, node)),
        (Sym::ColonColon | Sym::Dot, [_, right]) if right.is_call() && is_path(node) => {
            lift_all(builder, node)
        }
        _ => node,
    }
}

/// `(x!!).member` for `x?.member`.
fn as_tried_member<'a>(builder: &Builder<'a>, node: Node<'a>) -> Node<'a> {
    let &[operator, left, right] = node.parts() else { return node };
    let tried = builder.call(renamed(builder, operator, Sym::PostBangs), &[left]);
    let tried = tried.with_span(left.span()).with_style(Style::OPERATOR);
    builder.with_contents(node, builder.call(Sym::Dot.at(operator.span()), &[tried, right]))
}

fn lift_all<'a>(builder: &Builder<'a>, path: Node<'a>) -> Node<'a> {
    let &[left, mut right] = path.args() else { return path };
    let mut suffixes = Vec::new();
    while let Some(index) = operand_index(right, path.head()) {
        suffixes.push((right, index));
        right = right.parts()[index];
    }
    if suffixes.is_empty() {
        return path;
    }
    let mut lifted = join(builder, path, left, right);
    for &(suffix, index) in suffixes.iter().rev() {
        lifted = with_part(builder, suffix, index, lifted).with_span(span_across(left, suffix));
    }
    builder.in_place_of(path, lifted).with_span(path.span())
}

/// Lifts only the outermost suffix out of a path: `a::(b(c).d)` becomes `(a::(b(c))).d`. So the top
/// of the result is what Rust sees, and each of its parts is still grouped as LES would read it.
#[inline]
pub(crate) fn lift_suffix<'a>(builder: &Builder<'a>, node: Node<'a>) -> Option<Node<'a>> {
    let (Sym::ColonColon | Sym::NullDot, &[left, suffix]) = (node.head(), node.args()) else {
        return None;
    };
    let index = operand_index(suffix, node.head())?;
    let path = join(builder, node, left, suffix.parts()[index]);
    Some(builder.in_place_of(node, with_part(builder, suffix, index, path)).with_span(node.span()))
}

/// Moves a suffix into the path that is its operand: `(a::b)(c)` becomes `a::(b(c))`. Every other
/// node comes back as it is.
pub fn sink<'a>(builder: &Builder<'a>, node: Node<'a>) -> Node<'a> {
    let may_have_path = node.parts().iter().take(2).any(|&part| is_path(part));
    if !may_have_path {
        return node;
    }
    let Some(index) = sinkable_index(node) else { return node };
    // A macro may have put one path on the right of another.
    let (mut paths, mut inner) = (Vec::new(), node.parts()[index]);
    while takes_suffix(inner, node) {
        paths.push(inner);
        inner = inner.args()[1];
    }
    if paths.is_empty() {
        return node;
    }
    let mut sunk =
        with_part(builder, node.bare(), index, inner).with_span(span_across(inner, node));
    for &path in paths.iter().rev() {
        sunk = join(builder, path, path.args()[0], sunk);
    }
    builder.in_place_of(node, sunk).with_span(node.span())
}

/// `node` as a path with all its suffixes on the right, and how many nodes that took to find out.
pub(crate) fn sink_all<'a>(builder: &Builder<'a>, node: Node<'a>) -> (Node<'a>, usize) {
    let (mut suffixes, mut inner) = (Vec::new(), node);
    while !is_path(inner) {
        let index = sinkable_index(inner).filter(|_| inner.is(node) || inner.attrs().is_empty());
        let Some(index) = index else { return (node, suffixes.len()) };
        suffixes.push((inner, index));
        inner = inner.parts()[index];
    }
    for &(suffix, index) in suffixes.iter().rev() {
        inner = sink(builder, with_part(builder, suffix, index, inner));
    }
    (inner, suffixes.len())
}

/// `x?.member`, if `node` is `(x!!).member`.
pub fn as_null_dot<'a>(builder: &Builder<'a>, node: Node<'a>) -> Option<Node<'a>> {
    let &[tried, member] = node.args_of(Sym::Dot).filter(|_| is_path(node))? else { return None };
    let operator = renamed(builder, tried.parts()[0], Sym::NullDot);
    Some(builder.with_contents(node, builder.call(operator, &[tried.args()[0], member])))
}

/// `node`, marked so that it keeps its grouping if that is Rust's already, as in LESv3.
#[inline]
pub fn pin<'a>(builder: &Builder<'a>, node: Node<'a>) -> Node<'a> {
    match node.parts() {
        [dot, args @ ..] if node.head() == Sym::Dot && is_path(node) => {
            builder.with_contents(node, builder.call(dot.add_style(Style::PINNED), args))
        }
        &[target, ref args @ ..]
            if is_les_path(target) || args.first().is_some_and(|&first| is_les_path(first)) =>
        {
            let is_on_path = sinkable_index(node).is_some_and(|at| is_les_path(node.parts()[at]));
            if is_on_path { node.add_style(Style::PINNED) } else { node }
        }
        _ => node,
    }
}

#[inline]
fn is_les_path(node: Node<'_>) -> bool {
    matches!(node.head(), Sym::ColonColon | Sym::NullDot)
}

/// Whether `node` is `a::b`, `a?.b`, or the `(a!!).b` that stands for that.
#[inline]
pub fn is_path(node: Node<'_>) -> bool {
    match (node.head(), node.parts()) {
        (Sym::ColonColon | Sym::NullDot, [_, _, _]) => true,
        (Sym::Dot, [dot, left, _]) => {
            matches!(left.args_of(Sym::PostBangs), Some([_]))
                && is_bare(*left)
                && !dot.style().has(Style::PINNED)
        }
        _ => false,
    }
}

fn is_bare(node: Node<'_>) -> bool {
    !node.is_rich() && node.attrs().is_empty()
}

fn takes_suffix(path: Node<'_>, suffix: Node<'_>) -> bool {
    is_path(path) && is_bare(path) && operand_index(suffix.bare(), path.head()).is_some()
}

fn sinkable_index(node: Node<'_>) -> Option<usize> {
    operand_index(node.bare(), Sym::ColonColon)
}

/// Which part of `node` is written first, if the rest is a suffix that applies to the whole path.
fn operand_index(node: Node<'_>, separator: Sym) -> Option<usize> {
    let target = node.target()?;
    if !node.attrs().is_empty() || node.style().has(Style::PINNED) {
        return None;
    }
    match (node.head(), node.args().len(), target.as_id()) {
        (Sym::Dot, 2, _) => Some(1),
        // After `?.`, as after `.`, generic arguments belong to the member.
        (Sym::Of, 1.., _) => (separator == Sym::ColonColon).then_some(1),
        (_, 1.., Some(name)) if name.is_suffix_operator() => Some(1),
        // `Self::#pascalCase(V)` can mean only one thing.
        (.., Some(name)) if name.is_operator() || name.is_special() => None,
        _ => matches!(node.style().notation(), Notation::Auto | Notation::Call).then_some(0),
    }
}

fn renamed<'a>(builder: &Builder<'a>, operator: Node<'a>, name: Sym) -> Node<'a> {
    builder.with_contents(operator, name.at(Span::NONE))
}

/// A bare call like `path`, with other sides.
fn join<'a>(builder: &Builder<'a>, path: Node<'a>, left: Node<'a>, right: Node<'a>) -> Node<'a> {
    let joined = builder.call(path.parts()[0], &[left, right]);
    joined.with_style(path.style().without(Style::PLACE)).with_span(span_across(left, right))
}

/// `call` with one part replaced.
fn with_part<'a>(builder: &Builder<'a>, call: Node<'a>, index: usize, part: Node<'a>) -> Node<'a> {
    let rebuilt = match (index, call.parts()) {
        (0, _) => builder.call(part, call.args()),
        (_, &[target, _, second]) => builder.call(target, &[part, second]),
        (_, parts) => builder.call(parts[0], &[&[part], &parts[2..]].concat()),
    };
    builder.with_contents(call, rebuilt).with_style(call.style().without(Style::PLACE))
}

/// From `first` to `last`, unless a macro has brought them together from different places.
fn span_across(first: Node<'_>, last: Node<'_>) -> Span {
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
        let regrouped = regroup(&b, path);
        assert_eq!(format!("{regrouped:?}"), "'.('of('::(a, b), T)(c), d)");
        assert_eq!(sink_all(&b, regrouped).0, path);
        let lifted = lift_suffix(&b, path).unwrap();
        assert_eq!(format!("{lifted:?}"), "'.('::(a, 'of(b, T)(c)), d)");
        assert_eq!(sink(&b, lifted), path);
    }

    #[test]
    fn parentheses_and_prefix_operators_end_a_path() {
        let arena = Arena::new();
        let b = arena.builder();
        for right in [b.parenthesized(b.call(b.id("f"), &[])), b.call(b.id("'&"), &[b.id("T")])] {
            let path = b.call(b.id("'::"), &[b.id("a"), right]);
            assert!(regroup(&b, path).is(path));
        }
    }
}
