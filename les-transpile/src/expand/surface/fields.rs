//! The fields of a struct or a variant: where they are declared, and where they are given values.

use les_core::internal::{Style, Sym};
use les_core::{Builder, Node};

use super::declaration::{Binding, DoubleColon};
use super::item::{Item, ItemKind};
use super::{callee, can_be_variable, takes_label};

/// The declaration of a field.
#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    /// All of it, with its attributes and comments.
    pub(crate) node: Node<'a>,
    /// None in a tuple.
    pub(crate) name: Option<Node<'a>>,
    pub(crate) ty: Node<'a>,
}

impl<'a> Field<'a> {
    /// The fields of a struct, a union or a variant. `None` for anything else.
    pub(crate) fn all_of(mut builder: &Builder<'a>, holder: Node<'a>) -> Option<Vec<Self>> {
        let in_parens = |head: Node<'a>| if head.head() == Sym::Of { &[] } else { head.args() };
        let list = match (Item::of(holder).map(|item| item.kind), holder.head(), holder.args()) {
            (Some(ItemKind::Struct | ItemKind::Union), _, [_, _]) => &holder.args()[1..],
            (Some(ItemKind::Struct), _, &[head]) | (None, Sym::Assign, &[head, _]) => {
                in_parens(head)
            }
            (Some(_), ..) => return None,
            _ if callee(holder).is_some_and(|name| name.is_operator()) => return None,
            (.., list) => list,
        };
        let (list, colons) = match list {
            [braces] if braces.head() == Sym::Braces => (braces.args(), DoubleColon::Type),
            _ => (list, DoubleColon::Path),
        };
        let fields =
            list.iter().filter(|it| it.sym() != Sym::Missing).map(|&node| {
                match Binding::of(&mut builder, node, colons) {
                    Binding { subject, ty: Some(ty), .. } => {
                        Field { node, name: Some(subject), ty }
                    }
                    _ => Field { node, name: None, ty: node.bare() },
                }
            });
        Some(fields.collect())
    }
}

/// Whether these arguments make a struct rather than a call: `x: 1`, or `:x` for `x: x`.
#[inline]
pub(crate) fn are_named(args: &[Node<'_>]) -> bool {
    // The only field of `P((unroll …))` is left with those parentheses.
    let is_labeled =
        |arg: &Node<'_>| arg.in_parens() && arg.args().last().is_some_and(|&it| takes_label(it));
    args.iter().any(|arg| arg.head() == Sym::Colon && !is_labeled(arg))
}

/// The field that `x`, `mut(x)` or `ref(x)` stands for.
pub(crate) fn shorthand_name(mut node: Node<'_>) -> Node<'_> {
    while let (Sym::Mut | Sym::Ref, &[inner]) = (node.head(), node.args()) {
        node = inner;
    }
    node.bare()
}

/// What a new name in a field's shorthand means.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Renaming {
    /// The field has that name too, as it has wherever else a macro finds the old one.
    FieldsToo,
    VariablesOnly,
}

/// `new`, which was made from the call `old`, with `x: value` for each `:x` whose `x` has changed.
#[inline]
pub(crate) fn keeping_names<'a>(
    builder: &Builder<'a>,
    old: Node<'a>,
    new: Node<'a>,
    renaming: Renaming,
) -> Node<'a> {
    let is_struct = match old.head() {
        Sym::CoreConstruct => true,
        Sym::Other | Sym::SelfType => {
            are_named(old.args())
                && !callee(old).is_some_and(|it| it.is_operator() || it.is_special())
        }
        _ => false,
    };
    if is_struct && old.args().len() == new.args().len() {
        write_out(builder, old, new, renaming)
    } else {
        new
    }
}

fn write_out<'a>(
    builder: &Builder<'a>,
    old: Node<'a>,
    new: Node<'a>,
    renaming: Renaming,
) -> Node<'a> {
    let value = |field: Node<'a>| match field.args_of(Sym::Colon) {
        Some(&[only]) => Some(only),
        Some(_) => None,
        None => Some(field.bare()).filter(|it| it.head() != Sym::DotDot && it.sym() != Sym::Rest),
    };
    let first = usize::from(old.head() == Sym::CoreConstruct);
    let mut fields = new.args().to_vec();
    for (&before, field) in old.args().iter().zip(&mut fields).skip(first) {
        // `x: x` is a shorthand too.
        if let (Some(&[name, same]), Some(&[key, value])) =
            (before.args_of(Sym::Colon), field.args_of(Sym::Colon))
            && name == same
            && name.as_id().is_some()
            && key.as_id().is_none()
        {
            *field = builder.with_args(*field, &[name, value]);
        }
        let (Some(name), Some(value)) = (value(before).map(shorthand_name), value(*field)) else {
            continue;
        };
        let now = shorthand_name(value).as_id();
        let is_kept = now == name.as_id() || now.is_some() && renaming == Renaming::FieldsToo;
        // A name with no `:` and a capital is no variable. It may be a macro's, in a call of another.
        let was_variable = name
            .as_id()
            .is_some_and(|it| can_be_variable(it) || before.head() == Sym::Colon && it != "_");
        if was_variable && !is_kept {
            let pair =
                builder.form(Sym::Colon, &[name.with_style(Style::PLAIN), value], field.span());
            let style = field.style().only(Style::PLACE).and(Style::OPERATOR);
            *field = builder.with_contents(*field, pair).with_style(style);
        }
    }
    builder.with_args(new, &fields)
}
