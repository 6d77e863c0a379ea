//! The part of a plain item that exists during expansion.

use les_core::Node;
use les_core::internal::{Sym, carry, deep};

use crate::check::comptime::plain::{Plain, ended};
use crate::expand::surface::{Item, ItemKind, callee, last_name};

pub(super) const DERIVES: [&str; 9] =
    ["Clone", "Copy", "Debug", "Default", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];

/// What code that runs now may use of a plain item. The checker refuses a function that is `#later`.
pub(super) fn usable<'a>(plain: Plain<'a, '_>, node: Node<'a>, is_member: bool) -> Node<'a> {
    let builder = plain.builder;
    if let Some([block]) = node.args_of(Sym::CoreComptime) {
        return carry::splice(builder, block.args());
    }
    let Some(item) = Item::of(node) else { return node };
    let is_std =
        |derive: &&Node<'a>| last_name(**derive).is_some_and(|it| DERIVES.contains(&it.as_str()));
    let known =
        |attr: Node<'a>| match callee(attr).or(attr.as_id()).map_or("", |name| name.as_str()) {
            "derive" => Some(
                builder
                    .with_args(attr, &Vec::from_iter(attr.args().iter().filter(is_std).copied())),
            ),
            "cfg" | "repr" | "generic" | "where" | "pub" | "const" | "unsafe" => Some(attr),
            _ => None,
        };
    let mut attrs: Vec<_> = node.real_attrs().filter_map(known).collect();
    let is_const = attrs.iter().any(|attr| attr.sym() == Sym::Const);
    let node = match (item.kind, node.args(), item.contents()) {
        (ItemKind::Function, &[header, _], _) if !is_const => {
            attrs.insert(0, plain.id("#later"));
            let name = item.name(builder).filter(|_| !is_member);
            attrs.retain(|attr| is_member || !matches!(attr.head(), Sym::Generic | Sym::Where));
            ended(builder.with_args(node, &[name.map_or(header, |name| plain.call(name, &[]))]))
        }
        (ItemKind::Impl | ItemKind::Trait, _, Some(members)) => {
            let members: Vec<_> = members.iter().map(|&it| usable(plain, it, true)).collect();
            with_members(plain, node, &members)
        }
        _ => node,
    };
    builder.with_attrs(node, &attrs)
}

/// Whether `node` has a `$` that is not in a `quote`.
pub(super) fn has_dollar(node: Node<'_>) -> bool {
    let mut parts = node.parts().iter().chain(node.attrs());
    node.head() == Sym::Dollar
        || node.head() != Sym::CoreQuote && deep(|| parts.any(|&it| has_dollar(it)))
}

pub(super) fn with_members<'a>(
    plain: Plain<'a, '_>,
    item: Node<'a>,
    members: &[Node<'a>],
) -> Node<'a> {
    let Some((&block, header)) = item.args().split_last() else { return item };
    plain.builder.with_args(item, &[header, &[plain.builder.with_args(block, members)]].concat())
}
