//! What a variable's declaration shows of its type: enough to tell which uses need `mut`.

use les_core::internal::{Style, Sym, deep};
use les_core::{Literal, Name, Node};

use super::{Desugar, search};
use crate::lower::forms::{Access, BinaryOp, Binding, Expr, Field, Type, UnaryOp, last_name};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape<'a> {
    /// With its type, or `Other` while Rust is free to choose one.
    Integer(Sym),
    Float,
    /// A `bool`, a `char`, or something that can be called without changing.
    Inert,
    /// A closure that changes as it is called.
    FnMut,
    Reference {
        access: Access,
        to_collection: bool,
    },
    /// No reference itself. Arrays and tuples have no name.
    Owned {
        name: Option<Name<'a>>,
        may_hold_references: bool,
    },
    /// Whatever the file's function of this name returns.
    ResultOf(Name<'a>),
    Unknown,
}

impl<'a> Shape<'a> {
    pub(super) fn is_scalar(self) -> bool {
        matches!(self, Shape::Integer(_) | Shape::Float | Shape::Inert)
    }

    /// Whether this is an array, or one of the standard library's types whose methods we know.
    pub(super) fn is_collection(self) -> bool {
        let Shape::Owned { name, .. } = self else { return false };
        name.is_none_or(|name| {
            matches!(name.as_str(), "Vec" | "String" | "str" | "VecDeque" | "BinaryHeap" | "Option")
                || matches!(name.as_str(), "HashMap" | "HashSet" | "BTreeMap" | "BTreeSet")
        })
    }

    #[inline]
    pub(super) fn of_type(ty: Node<'a>) -> Self {
        match ty.sym() {
            sym if (Sym::I8 as u16..=Sym::Usize as u16).contains(&(sym as u16)) => {
                Shape::Integer(sym)
            }
            Sym::F32 | Sym::F64 => Shape::Float,
            Sym::Bool | Sym::Char => Shape::Inert,
            Sym::Underscore => Shape::Unknown,
            _ => deep(|| Self::of_compound_type(ty)),
        }
    }

    fn of_compound_type(ty: Node<'a>) -> Self {
        match Type::of(ty) {
            Type::Reference { access, to, .. } => {
                Shape::Reference { access, to_collection: Self::of_type(to).is_collection() }
            }
            Type::Pointer(..) => Shape::Reference { access: Access::Mutable, to_collection: false },
            Type::Function { head, .. } if last_name(head).is_some_and(|name| name == "FnMut") => {
                Shape::FnMut
            }
            Type::Function { .. } => Shape::Inert,
            Type::Impl(bounds) => Self::of_bounds(bounds).unwrap_or(Shape::Unknown),
            Type::Macro(_) | Type::Raw(_) => Shape::Unknown,
            _ => {
                let may_hold_references = search::any(ty, &mut |part| {
                    part.head() == Sym::CoreRefMut
                        || part
                            .as_id()
                            .is_some_and(|name| name.sym() == Sym::Other && name.is_operator())
                });
                Shape::Owned { name: last_name(ty), may_hold_references }
            }
        }
    }

    /// The shape of a type with these bounds, if one of them says how it is called.
    pub(super) fn of_bounds(bounds: Node<'a>) -> Option<Self> {
        let each = bounds.args_of(Sym::Add).unwrap_or(std::slice::from_ref(&bounds));
        each.iter().find(|bound| bound.head() == Sym::CoreFnType).map(|&bound| Self::of_type(bound))
    }
}

/// Deeper initializers tell us nothing more that is worth the time.
const DEEPEST: u32 = 6;

impl<'a> Desugar<'a> {
    #[inline]
    pub(super) fn shape_of_binding(&self, binding: Binding<'a>) -> Shape<'a> {
        match (binding.ty, binding.value) {
            (Some(ty), _) => Shape::of_type(ty),
            (None, Some(value)) => self.shape_of(value),
            (None, None) => Shape::Unknown,
        }
    }

    pub(super) fn shape_of(&self, value: Node<'a>) -> Shape<'a> {
        self.shape_within(value, DEEPEST)
    }

    fn shape_within(&self, value: Node<'a>, levels: u32) -> Shape<'a> {
        let Some(levels) = levels.checked_sub(1) else { return Shape::Unknown };
        let shape = |part| self.shape_within(part, levels);
        let owned = |name, parts: &[Node<'a>]| {
            let is_plain = |&part: &Node<'a>| {
                let part = match Field::of(part) {
                    Some(Field::Named(_, value)) => value,
                    _ => part,
                };
                match shape(part) {
                    Shape::Reference { access, .. } => access == Access::Shared,
                    Shape::Owned { may_hold_references, .. } => !may_hold_references,
                    other => other.is_scalar(),
                }
            };
            Shape::Owned { name, may_hold_references: !parts.iter().all(is_plain) }
        };
        let standard = |name| owned(Some(self.builder.name(name)), &[]);
        match Expr::of(value) {
            Expr::Name(name) => self.scopes.shape_of(name),
            Expr::Literal(literal) => literal_shape(literal, value.style().has(Style::SUFFIXED)),
            Expr::Cast(_, ty) => Shape::of_type(ty),
            Expr::Unary(UnaryOp::Neg | UnaryOp::Not, operand) => {
                Some(shape(operand)).filter(|s| s.is_scalar()).unwrap_or(Shape::Unknown)
            }
            Expr::Binary(op, ..) if op.compares() => Shape::Inert,
            Expr::Binary(op, left, right) => match (shape(left), shape(right)) {
                (Shape::Integer(Sym::Other), typed @ Shape::Integer(_))
                    if !matches!(op, BinaryOp::Shl | BinaryOp::Shr) =>
                {
                    typed
                }
                (left, right) if left.is_scalar() && right.is_scalar() => left,
                _ => Shape::Unknown,
            },
            Expr::Reference(access, to) => {
                Shape::Reference { access, to_collection: shape(to).is_collection() }
            }
            Expr::Tuple(items) | Expr::Array(items) => owned(None, items),
            Expr::Repeat(item, _) => owned(None, &[item]),
            Expr::Construct(path, fields) => owned(last_name(path), fields),
            Expr::Macro(call) if call.name() == "vec" => standard("Vec"),
            Expr::Macro(call) if call.name() == "format" => standard("String"),
            Expr::MethodCall { receiver, method, .. } => {
                match last_name(method).map_or("", Name::as_str) {
                    "to_string" => standard("String"),
                    "to_vec" => standard("Vec"),
                    "collect" => match method.args_of(Sym::Of) {
                        Some(&[_, ty]) => Shape::of_type(ty),
                        _ => Shape::Unknown,
                    },
                    "len" if self.measures_a_collection(receiver) => Shape::Integer(Sym::Usize),
                    _ => Shape::Unknown,
                }
            }
            Expr::Call(callee, args) => match (callee.as_id(), callee.args_of(Sym::ColonColon)) {
                (Some(name), _) if self.scopes.find(name).is_none() => Shape::ResultOf(name),
                (_, Some(&[ty, function])) if is_constructor(function) => match last_name(ty) {
                    Some(name)
                        if name.as_str().starts_with(char::is_uppercase)
                            && name != "Default"
                            && name != "From" =>
                    {
                        owned(Some(name), args)
                    }
                    _ => Shape::Unknown,
                },
                _ => Shape::Unknown,
            },
            _ => Shape::Unknown,
        }
    }

    pub(super) fn measures_a_collection(&self, receiver: Node<'a>) -> bool {
        receiver.as_id().is_some_and(|name| match self.scopes.shape_of(name) {
            Shape::Reference { to_collection, .. } => to_collection,
            shape => shape.is_collection(),
        })
    }

    /// The shape of the variable `name`, for which the file's declarations may be looked up.
    pub(super) fn resolved_shape(&self, name: Name<'a>) -> Shape<'a> {
        match self.scopes.shape_of(name) {
            Shape::ResultOf(function) => {
                let plain =
                    (self.file)().function(None, function).filter(|f| f.name.generics.is_empty());
                plain.and_then(|function| function.result).map_or(Shape::Unknown, Shape::of_type)
            }
            shape => shape,
        }
    }
}

fn is_constructor(function: Node<'_>) -> bool {
    function
        .as_id()
        .is_some_and(|name| matches!(name.as_str(), "new" | "with_capacity" | "from" | "default"))
}

fn literal_shape(literal: Literal<'_>, is_suffixed: bool) -> Shape<'static> {
    let integer = |ty| Shape::Integer(if is_suffixed { ty } else { Sym::Other });
    match literal {
        Literal::I32(_) => integer(Sym::I32),
        Literal::U32(_) => integer(Sym::U32),
        Literal::I64(_) => integer(Sym::I64),
        Literal::U64(_) => integer(Sym::U64),
        Literal::F32(_) | Literal::F64(_) => Shape::Float,
        Literal::Bool(_) | Literal::Char(_) => Shape::Inert,
        Literal::Str(_) => Shape::Reference { access: Access::Shared, to_collection: true },
        Literal::Custom { marker, .. } => match marker.as_str().strip_prefix('_').map(Sym::of) {
            None | Some(Sym::Other) => Shape::Unknown,
            Some(ty) => Shape::of_type(ty.at(les_core::Span::NONE)),
        },
        _ => Shape::Unknown,
    }
}
