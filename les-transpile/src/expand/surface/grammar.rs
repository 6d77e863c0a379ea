//! The table behind [`Position`]: for each shape that the prelude knows, where its parts stand.

use les_core::internal::{Notation, Sym};
use les_core::{Literal, Node};

use super::declaration::{has_double_colon, leading_part};
use super::item::{Item, ItemKind};
use super::position::Position::{self, *};
use super::position::{Declares, Parts};
use super::{callee, fields, last_name, takes_label, word};

/// `None` if `call` has no meaning at `position`, which is settled.
pub(super) fn parts(position: Position, call: Node<'_>) -> Option<Parts> {
    match (position, call.head(), call.args()) {
        (_, Sym::Splice, _) => Parts::new([Word, position]),
        (_, Sym::RawText | Sym::Dollar, _) => Parts::new([Word]),
        (Statement, ..) => statement(call),
        (Expression | Body, ..) => expression(call),
        (Type, ..) => ty(call),
        (Pattern, ..) => pattern(call),
        (Path, Sym::As | Sym::AsOperator, [_, _]) => Parts::new([Word, Type]),
        (Path, Sym::Add | Sym::Arrow, _) => None,
        (Path, ..) => ty(call),
        (Name, Sym::Of, [_, ..]) => Parts::new([Word, Name, Declaration(Declares::Type)]),
        (Name, Sym::Mut, [_]) => Parts::new([Word, Name]),
        (Member, Sym::Of, [_, ..]) => Parts::new([Word, Member, GenericArgument]),
        // What a macro gives here is joined to the path: `a::x` may become `a::b!T`.
        (Segment, Sym::Of, [_, ..]) => Parts::new([Word, Segment, GenericArgument]),
        (Attribute, Sym::Where, _) => Parts::new([Word, GenericArgument]),
        (Attribute, Sym::Generic, _) => Parts::new([Word, Declaration(Declares::Type)]),
        (Attribute, Sym::Assign, [_, _]) => Parts::new([Word, Attribute, Expression]),
        (Attribute, ..) if call.calls("#requires") || call.calls("#ensures") => {
            Parts::new([Word, Expression])
        }
        (Attribute, ..) => Parts::new([Attribute]),
        (Import, Sym::ColonColon | Sym::Braces | Sym::As | Sym::AsOperator, _) => {
            Parts::new([Word, Import])
        }
        (Method, ..) => Parts::new([Word, Expression, Member]),
        (FieldValue, _, [_]) | (Pair, ..) => Parts::new([Word, Expression]),
        (FieldValue, ..) => Parts::new([Word, Member, Expression]),
        (FieldPattern, _, [_]) => Parts::new([Word, Pattern]),
        (FieldPattern, ..) => Parts::new([Word, Member, Pattern]),
        (Element, ..) => Parts::new([Word, Type, Expression]),
        (GenericArgument, ..) => Parts::new([Word, Type, GenericArgument]),
        (Arm, Sym::Lambda, [_, _]) => Parts::new([Word, Guarded, Body]),
        // `A | B => x` is `A | (B => x)`.
        (Arm, Sym::BitOr | Sym::DotDotEq, [_, _]) => Parts::new([Word, Pattern, Arm]),
        (Guarded, ..) => Parts::new([Word, Pattern, Body]),
        (Variant, ..) => variant(call),
        (Arms, Sym::Braces, _) => Parts::new([Word, Arm]),
        (Variants, Sym::Braces, _) => Parts::new([Word, Variant]),
        (Fields, Sym::Braces, _) => Parts::new([Word, Declaration(Declares::Member)]),
        (Parameters, ..) => Parts::new([Word, Declaration(Declares::Let)]),
        (LoopHeader, Sym::Tuple, _) => Parts::new([Word, LoopStart, Expression]),
        (LoopHeader, ..) => Parts::new([Word, Pattern, Expression]),
        (LoopStart, ..) => Parts::new([Word, Statement]),
        (Tests, ..) => Parts::new([Word, Tests, Body]),
        (Head, Sym::Hash, _) => Parts::new([Word, Declaration(Declares::Parameter)]),
        (Head, ..) if !is_operation(call) => Parts::new([Name, Declaration(Declares::Parameter)]),
        (Declaration(declares), ..) => declaration(declares, call),
        (Typed(declares), ..) => typed(declares, call),
        (Annotation(_), Sym::Lambda, _) => Parts::new([Word, Type, Body]),
        (Annotation(_), Sym::Arrow, _) => Parts::new([Word, Type, position]),
        (Annotation(declares), ..) => Parts::new([Word, Type, declares.value()]),
        _ => None,
    }
}

/// Whether an identifier or a literal can stand at `position`, which is settled.
pub(super) fn takes_leaf(position: Position, leaf: Node<'_>) -> bool {
    match position {
        Pattern => true,
        Type => matches!(leaf.as_literal(), None | Some(Literal::Void | Literal::Tokens(_))),
        Member => leaf.as_id().is_some() || leaf.as_integer().is_some(),
        Path | Name | Segment | Label | Import => leaf.as_id().is_some(),
        _ => false,
    }
}

fn is_operation(call: Node<'_>) -> bool {
    callee(call).is_some_and(|name| name.is_operator())
}

/// `&&x` and `**x` are one operator to LES.
fn is_prefix_run(call: Node<'_>) -> bool {
    let signs = callee(call).and_then(|name| name.as_str().strip_prefix('\''));
    call.args().len() == 1 && signs.is_some_and(|it| it.bytes().all(|sign| b"&*".contains(&sign)))
}

fn statement(call: Node<'_>) -> Option<Parts> {
    match (word(call), call.args()) {
        (Sym::Let, _) => Parts::new([Word, Declaration(Declares::Let), Word, Expression]),
        (Sym::Colon, &[subject, rest]) if !takes_label(rest) => match rest.head() {
            Sym::Lambda if subject.is_call() => declaration(Declares::Function, call),
            _ if subject.as_id().is_none() || rest.as_literal().is_some() => expression(call),
            Sym::Assign => declaration(Declares::Variable, call),
            _ => declaration(Declares::Bare, call),
        },
        _ => expression(call),
    }
}

fn expression(call: Node<'_>) -> Option<Parts> {
    if let Some(item) = Item::of(call) {
        return self::item(item, call);
    }
    match (word(call), call.args()) {
        (Sym::Braces, _) => Parts::new([Word, Statement]),
        (Sym::Let, _) => Parts::new([Word, Declaration(Declares::Condition), Word, Expression]),
        (Sym::Var, [_, word, _]) if word.sym() == Sym::Else => {
            Parts::new([Word, Declaration(Declares::Variable), Word, Expression])
        }
        (Sym::Var, _) => Parts::new([Word, Declaration(Declares::Variable)]),
        (Sym::Declare, [_, _]) => Parts::new([Word, Declaration(Declares::Variable), Expression]),
        (Sym::CoreVar, _) => Parts::new([Word, Type, Declaration(Declares::Let)]),
        (Sym::For, [_, word, ..]) if word.sym() == Sym::In => {
            Parts::new([Word, Pattern, Word, Expression, Body])
        }
        (Sym::For, [_, _]) => Parts::new([Word, LoopHeader, Body]),
        (Sym::CoreFor, _) => Parts::new([Word, LoopStart, Expression]),
        (Sym::CoreForeach, _) => Parts::new([Word, Declaration(Declares::Let), Expression, Body]),
        (Sym::Match, [_, arms]) if arms.head() == Sym::Braces => {
            Parts::new([Word, Expression, Arms])
        }
        (Sym::Break, _) => Parts::new([Word, Jump, Expression]),
        (Sym::Continue, _) => Parts::new([Word, Label]),
        (Sym::Colon, &[label, body]) if label.as_id().is_some() && takes_label(body) => {
            Parts::new([Word, Label, Expression])
        }
        (Sym::Lambda, [_, _]) => Parts::new([Word, Parameters, Body]),
        (Sym::Arrow, [_, right]) if right.head() == Sym::Lambda => {
            Parts::new([Word, Parameters, Annotation(Declares::Function)])
        }
        (Sym::Arrow | Sym::As | Sym::AsOperator, [_, _]) => Parts::new([Word, Expression, Type]),
        (Sym::Question, [_, _]) => Parts::new([Word, Expression, Pair]),
        (Sym::Array, [_]) => Parts::new([Word, Pair]),
        (Sym::Dot, [_, _]) => Parts::new([Word, Expression, Member]),
        (Sym::ColonColon | Sym::CoreGeneric | Sym::CoreType, _) => ty(call),
        (Sym::CoreConstruct, _) => Parts::new([Word, Path, FieldValue]),
        (Sym::Of, _) => macro_call(call),
        (Sym::If | Sym::While | Sym::Loop | Sym::Do | Sym::Return | Sym::Const, _)
        | (Sym::Unsafe | Sym::Async | Sym::Move | Sym::Mut, _) => Parts::new([Word, Expression]),
        (Sym::Other, &[name, body])
            if name.as_id().is_some() && body.head() == Sym::Braces && names_its_subject(call) =>
        {
            Parts::new([Word, Pattern, Body])
        }
        _ if is_operation(call) || callee(call).is_some_and(|name| name.is_special()) => {
            Parts::new([Word, Expression])
        }
        (Sym::Other | Sym::SelfType, args) if fields::are_named(args) => {
            Parts::new([Path, FieldValue])
        }
        _ => Parts::new([Callee, Expression]),
    }
}

/// `on_return r {…}` and the other handlers that take a name.
fn names_its_subject(call: Node<'_>) -> bool {
    let name = callee(call).map_or("", |name| name.as_str());
    let word =
        name.strip_prefix('#').or((call.style().notation() == Notation::Super).then_some(name));
    matches!(
        word,
        Some("on_return" | "on_error" | "on_throw" | "on_throw_catch" | "on_error_catch")
    )
}

fn macro_call(call: Node<'_>) -> Option<Parts> {
    let (&path, args) = call.args().split_first()?;
    match (last_name(path).map(|name| name.unescaped()), args) {
        (Some("#"), _) => Parts::new([Word, Word, Attribute]),
        (Some("matches"), [_, _]) => Parts::new([Word, Word, Expression, Guarded]),
        (Some("macro_rules"), _) => Parts::new([Word, Word, Name, Unknown]),
        _ => Parts::new([Word, Word, Expression]),
    }
}

fn item(item: Item<'_>, call: Node<'_>) -> Option<Parts> {
    match (item.kind, call.args()) {
        (ItemKind::Function, _) if word(call) == Sym::CoreFn => {
            Parts::new([Word, Type, Name, Head, Body])
        }
        (ItemKind::Function, _) => Parts::new([Word, Declaration(Declares::Function), Body]),
        (ItemKind::Struct, [_]) => Parts::new([Word, Variant]),
        (ItemKind::Struct | ItemKind::Union, _) => Parts::new([Word, Name, Fields]),
        (ItemKind::Enum, _) => Parts::new([Word, Name, Variants]),
        (ItemKind::Trait | ItemKind::Alias, _) => {
            Parts::new([Word, Declaration(Declares::Type), Expression])
        }
        (ItemKind::Impl, [_, _, _, _]) => Parts::new([Word, Type, Word, Type, Expression]),
        (ItemKind::Impl, _) => Parts::new([Word, Type, Expression]),
        (ItemKind::Module, _) => Parts::new([Word, Name, Expression]),
        (ItemKind::Use, _) => Parts::new([Word, Import]),
        (ItemKind::Extern, [word, _]) if word.sym() == Sym::Crate => {
            Parts::new([Word, Word, Import])
        }
        (ItemKind::Extern, _) => Parts::new([Word, Expression]),
        (ItemKind::Const | ItemKind::Static, _) => {
            Parts::new([Word, Declaration(Declares::Member)])
        }
    }
}

fn variant(call: Node<'_>) -> Option<Parts> {
    match (call.head(), call.args()) {
        (Sym::Assign, [_, _]) => Parts::new([Word, Variant, Expression]),
        _ if is_operation(call) => None,
        (_, [block]) if block.head() == Sym::Braces => Parts::new([Name, Fields]),
        (_, args) if fields::are_named(args) => Parts::new([Name, Declaration(Declares::Member)]),
        _ => Parts::new([Name, Element]),
    }
}

fn declaration(declares: Declares, call: Node<'_>) -> Option<Parts> {
    match (call.head(), call.args()) {
        (Sym::Assign, _) => Parts::new([Word, Declaration(declares), declares.value()]),
        (Sym::Lambda, _) => Parts::new([Word, Declaration(declares), Body]),
        (Sym::Const, _) => Parts::new([Word, Declaration(Declares::Member)]),
        (Sym::Mut | Sym::CoreVar, [_]) => Parts::new([Word, Declaration(declares)]),
        (Sym::CoreVar, _) => Parts::new([Word, Type, Declaration(Declares::Let)]),
        _ => Parts::new([Word, declares.subject(), Annotation(declares)]),
    }
}

/// A node on the way from `x::a::B!T` down to its first `::`.
fn typed(declares: Declares, call: Node<'_>) -> Option<Parts> {
    let inner = call.parts()[leading_part(call)?];
    match call.head() {
        Sym::ColonColon if inner.in_parens() || !has_double_colon(inner) => {
            Parts::new([Word, declares.subject(), Type])
        }
        Sym::ColonColon => Parts::new([Word, Typed(declares), Segment]),
        Sym::Arrow => Parts::new([Word, Typed(declares), Annotation(declares)]),
        Sym::Other => Parts::new([Typed(declares), GenericArgument]),
        _ => Parts::new([Word, Typed(declares), GenericArgument]),
    }
}

fn ty(call: Node<'_>) -> Option<Parts> {
    use Sym::{Add, Array, Arrow, BitAnd, Const, Dyn, Impl, Mul, Mut, Not, Of, Question, Tuple};
    let target = call.target()?;
    // Only these take their arguments in parentheses: `fn(A)`, `FnMut(A)` and `for!@'a(…)`.
    let is_function = last_name(target)
        .is_some_and(|it| it.sym() == Sym::Fn || it.as_str().contains("Fn"))
        || target.args_of(Of).and_then(<[_]>::first).is_some_and(|word| word.sym() == Sym::For);
    match (call.head(), call.args()) {
        (Sym::ColonColon, [_]) => Parts::new([Word, Segment]),
        (Sym::ColonColon, [_, _]) => Parts::new([Word, Path, Segment]),
        (Of | Sym::CoreGeneric, [_, ..]) => Parts::new([Word, Path, GenericArgument]),
        (BitAnd | Mul | Question | Not | Mut | Const | Dyn | Impl | Sym::CoreType, [_])
        | (Sym::CoreBareDyn, [_])
        | (Add, _)
        | (Arrow, [_, _])
        | (Tuple, _) => Parts::new([Word, Type]),
        (Array, [_]) => Parts::new([Word, Element]),
        (Sym::CoreMacro, [_]) => Parts::new([Word, Expression]),
        _ if is_prefix_run(call) || is_under_lifetime(call) => Parts::new([Word, Type]),
        _ if is_function => Parts::new([Path, GenericArgument]),
        _ => None,
    }
}

fn pattern(call: Node<'_>) -> Option<Parts> {
    use Sym::{Array, BitAnd, BitOr, DotDot, DotDotDot, DotDotEq, DotDotLt, Mut, Ref, Tuple};
    match (call.head(), call.args()) {
        (Sym::ColonColon | Sym::CoreGeneric, _) => ty(call),
        (Mut | Sym::CoreMut | Ref | BitAnd, [_])
        | (BitOr | Sym::CoreAt, [_, _])
        | (Tuple | Array, _) => Parts::new([Word, Pattern]),
        (DotDot | DotDotDot | DotDotEq | DotDotLt, [_] | [_, _]) | (Sym::Sub, [_]) => {
            Parts::new([Word, Pattern])
        }
        (Sym::Const, [_]) => Parts::new([Word, Expression]),
        (Sym::Of, _) => macro_call(call),
        (Sym::CoreConstruct, _) => Parts::new([Word, Path, FieldPattern]),
        _ if is_prefix_run(call) && call.head() != Sym::Mul || is_under_lifetime(call) => {
            Parts::new([Word, Pattern])
        }
        (Sym::If | Sym::Match | Sym::Loop | Sym::Unsafe | Sym::Return | Sym::As | Sym::Try, _) => {
            None
        }
        _ if is_operation(call) => None,
        _ => Parts::new([Path, FieldPattern]),
    }
}

/// `@'a(self)` in `&@'a(self)`.
fn is_under_lifetime(call: Node<'_>) -> bool {
    let is_lifetime =
        callee(call).is_some_and(|name| name.is_lifetime() && !name.is_suffix_operator());
    is_lifetime && call.head() == Sym::Other && call.args().len() == 1
}

/// A path, `path(…)` or `path = value`. What stands in the brackets is the attribute's own affair.
pub(super) fn is_attribute(node: Node<'_>) -> bool {
    let is_path = |node: Node<'_>| {
        node.as_id().is_some_and(|it| !it.is_operator()) || node.head() == Sym::ColonColon
    };
    match (node.args_of(Sym::Assign), node.target()) {
        (Some(&[key, _]), _) => is_path(key),
        (_, target) => is_path(node) || target.is_some_and(is_path),
    }
}
