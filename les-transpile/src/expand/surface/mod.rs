//! Typed views of the trees that macros see, before the prelude has lowered them.
//!
//! LES groups a declaration by its operators and not by its meaning: `x: u8 = 1` is `x: (u8 = 1)`.
//! Patterns may rely on that, so the trees keep those groupings, and only these views know them.

mod declaration;
pub(crate) mod fields;
mod form;
pub(crate) mod format;
mod generics;
mod grammar;
mod item;
mod position;

pub(crate) use declaration::{Binding, DoubleColon, Parting, Signature, needs_no_type};
pub(crate) use fields::Field;
pub(crate) use form::Form;
pub(crate) use item::{Item, ItemKind, declared_name};
pub(crate) use position::{Declares, Parts, Position, can_be_variable};

use les_core::internal::Sym;
use les_core::{Name, Node};

/// The name of what `call` calls.
#[inline]
pub(crate) fn callee(call: Node<'_>) -> Option<Name<'_>> {
    call.target()?.as_id()
}

/// The name that ends `a.b`, `a::b` or plain `b`.
#[inline]
pub(crate) fn last_name(mut node: Node<'_>) -> Option<Name<'_>> {
    while let (Sym::Dot | Sym::ColonColon | Sym::NullDot, &[.., right]) = (node.head(), node.args())
    {
        node = right;
    }
    node.as_id()
}

/// The statements of a block; any other node is one statement.
pub(crate) fn statements<'a, 'n>(node: &'n Node<'a>) -> &'n [Node<'a>] {
    node.args_of(Sym::Braces).unwrap_or(std::slice::from_ref(node))
}

/// Whether `label: body` can be a labelled loop or block.
pub(crate) fn takes_label(body: Node<'_>) -> bool {
    use Sym::*;
    matches!(body.head(), For | While | Loop | Do | Braces)
        || matches!(body.head(), CoreFor | CoreForeach | CoreWhile | CoreDoWhile | CoreLoop)
}

/// The prelude's word that `call` starts with, where LESv3 spells `fn` as `#fn`. A core tree with the
/// same head has another shape, and keeps its head.
#[inline]
fn word(call: Node<'_>) -> Sym {
    if callee(call).is_some_and(Name::is_special) { word_of_form(call) } else { call.head() }
}

fn word_of_form(call: Node<'_>) -> Sym {
    use Sym::*;
    let is_declaration = |node: &Node<'_>| matches!(node.head(), Assign | Colon);
    match (call.head(), call.args()) {
        (CoreFn, [_] | [_, _]) => Fn,
        (CoreVar, [_]) => Var,
        (CoreVar, [first, ..]) if is_declaration(first) => Var,
        (CoreType, [alias]) if is_declaration(alias) => Type,
        (CoreFor | CoreForeach, [_, _]) => For,
        (CoreLet, _) => Let,
        (CoreConst, _) => Const,
        (CoreStatic, _) => Static,
        (CoreStruct, _) => Struct,
        (CoreUnion, _) => Union,
        (CoreEnum, _) => Enum,
        (CoreTrait, _) => Trait,
        (CoreImpl, _) => Impl,
        (CoreMod, _) => Mod,
        (CoreUse, _) => Use,
        (CoreExtern, _) => Extern,
        (CoreMatch, _) => Match,
        (CoreBreak, _) => Break,
        (CoreContinue, _) => Continue,
        (head, _) => head,
    }
}
