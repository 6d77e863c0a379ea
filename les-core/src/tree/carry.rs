//! Carrying attributes, comments and layout from a node over to what replaces it.

use super::{Style, Sym};
use crate::{Builder, Comment, Node, Placement, Span};

/// `items` as one node: a `#splice`, unless there is exactly one.
#[inline]
pub fn splice<'a>(builder: &Builder<'a>, items: &[Node<'a>]) -> Node<'a> {
    match items {
        [only] => *only,
        _ => builder.form(Sym::Splice, items, Span::NONE),
    }
}

/// `new` with the attributes, comments and place of `old`.
#[inline]
pub fn in_place_of<'a>(builder: &Builder<'a>, old: Node<'a>, new: Node<'a>) -> Node<'a> {
    let is_inside = |comment: &Comment<'_>| comment.placement() == Placement::Inside;
    if !old.comments().iter().any(is_inside) {
        return builder.in_place_of(old, new);
    }
    // The brackets that held the comment are gone.
    let moved =
        |c: &Comment<'a>| if is_inside(c) { c.with_placement(Placement::After) } else { *c };
    let comments: Vec<_> = old.comments().iter().map(moved).collect();
    builder.in_place_of(builder.with_comments(old, &comments), new)
}

/// `items` in the place of `old`: the first gets its attributes and leading comments, the last its
/// other comments. A `cfg` holds for them all.
pub fn spread<'a, 'b>(
    builder: &'b Builder<'a>,
    old: Node<'a>,
    items: &'b [Node<'a>],
) -> impl DoubleEndedIterator<Item = Node<'a>> + use<'a, 'b> {
    items.iter().enumerate().map(move |(index, &item)| {
        let item = if index > 0 && old.is_rich() { with_cfg_of(builder, old, item) } else { item };
        let share = match (index == 0, index + 1 == items.len()) {
            (true, true) => old,
            (true, false) => {
                keep_comments(builder, old, Comment::leads).add_style(Style::TERMINATED)
            }
            (false, true) => {
                let own = item.style().without(Style::TERMINATED);
                let place = own.and(old.style().only(Style::TERMINATED));
                let trailing = keep_comments(builder, old, |comment| !comment.leads());
                builder.decorate(old, &[], trailing.comments()).with_style(place)
            }
            (false, false) => return item,
        };
        in_place_of(builder, share, item)
    })
}

fn with_cfg_of<'a>(builder: &Builder<'a>, old: Node<'a>, item: Node<'a>) -> Node<'a> {
    let mut attrs: Vec<_> = old.real_attrs().filter(|&attr| is_cfg(attr)).collect();
    if attrs.is_empty() || item.sym() == Sym::Missing {
        return item;
    }
    attrs.extend(item.attrs());
    builder.with_attrs(item, &attrs)
}

/// Whether `attribute` may remove its node: `cfg(…)`, or a `cfg_attr(…)` that gives only that.
pub fn is_cfg(attribute: Node<'_>) -> bool {
    let calls = |node: Node<'_>, word| {
        node.target().and_then(Node::as_id).is_some_and(|it| it.unescaped() == word)
    };
    calls(attribute, "cfg")
        || calls(attribute, "cfg_attr")
            && attribute.args().iter().skip(1).all(|&it| calls(it, "cfg"))
}

/// `node` without its attributes, but with its parentheses and comments.
pub fn without_attrs<'a>(builder: &Builder<'a>, node: Node<'a>) -> Node<'a> {
    let parens: Vec<_> = node.attrs().iter().copied().filter(|attr| attr.is_trivia()).collect();
    builder.with_attrs(node, &parens)
}

/// `node` with only some of its own comments.
#[inline]
pub fn keep_comments<'a>(
    builder: &Builder<'a>,
    node: Node<'a>,
    keep: fn(Comment<'a>) -> bool,
) -> Node<'a> {
    if node.comments().is_empty() {
        return node;
    }
    let kept: Vec<_> = node.comments().iter().copied().filter(|&comment| keep(comment)).collect();
    builder.with_comments(node, &kept)
}

/// `node` with the comments of neighbours that vanished.
#[inline]
pub fn adopt<'a>(
    builder: &Builder<'a>,
    node: Node<'a>,
    stranded: &[Comment<'a>],
    placement: Placement,
) -> Node<'a> {
    if stranded.is_empty() {
        return node;
    }
    let adopted = stranded.iter().enumerate().map(|(index, &comment)| {
        let is_last = index + 1 == stranded.len() && placement == Placement::Above;
        undocumented(comment, placement).with_gap(comment.has_gap() || is_last)
    });
    let own = node.comments().iter().copied();
    let comments: Vec<_> = match placement {
        Placement::Above => adopted.chain(own).collect(),
        _ => own.chain(adopted).collect(),
    };
    builder.with_comments(node, &comments)
}

/// A doc comment becomes a plain one, or it would document the wrong item. `//!` has no item.
fn undocumented(comment: Comment<'_>, placement: Placement) -> Comment<'_> {
    let text = comment.text();
    if comment.is_block() {
        Comment::block(text.trim_start_matches('*'), placement)
    } else {
        Comment::line(text.trim_start_matches('/'), placement)
    }
}

/// `node` without the empty item that a trailing `,` leaves among its arguments or attributes.
#[inline]
pub fn without_trailing_commas<'a>(builder: &Builder<'a>, mut node: Node<'a>) -> Node<'a> {
    if let Some(attrs) = without_empty_tail(builder, node.attrs()) {
        node = builder.with_attrs(node, &attrs);
    }
    if !node.style().has(Style::SEMICOLONS)
        && let Some(args) = without_empty_tail(builder, node.args())
    {
        node = builder.with_args(node, &args);
    }
    node
}

#[inline]
fn without_empty_tail<'a>(builder: &Builder<'a>, list: &[Node<'a>]) -> Option<Vec<Node<'a>>> {
    let [first @ .., last, empty] = list else { return None };
    let is_unwritten = !empty.span().is_none() && empty.span() == empty.span().at_start();
    if empty.sym() != Sym::Missing || !empty.attrs().is_empty() || !is_unwritten {
        return None;
    }
    Some([first, &[adopt(builder, *last, empty.comments(), Placement::Below)]].concat())
}
