//! Types as they are written, and the conversions that Rust makes without being asked.

use les_core::internal::{Sym, deep};
use les_core::{Name, Node};

use super::{Checker, Frame, TypeMeaning, Want, text};
use crate::check::subset::errors;
use crate::check::subset::infer::DEEPEST;
use crate::check::subset::op::Op;
use crate::check::subset::typed::Expr;
use crate::check::subset::types::{Ty, USIZE};
use crate::lower::forms::{Access, Type, plain_name};

impl<'a> Checker<'a, '_> {
    pub(super) fn ty(&mut self, node: Node<'a>) -> Ty<'a> {
        let ty = deep(|| self.type_form(node));
        match ty.layers().count() {
            ..DEEPEST => ty,
            _ => self.cx.refuse(node, "a type that nests so deeply").ty,
        }
    }

    /// A type that must be written out whole, as in a declaration.
    pub(super) fn declared_type(&mut self, node: Node<'a>) -> Ty<'a> {
        let ty = self.ty(node);
        if ty.layers().any(|layer| matches!(layer, Ty::Unknown(_))) {
            return self.cx.fail(errors::not_inferred(node.span())).ty;
        } else if ty.layers().any(|layer| !layer.has_values()) {
            return self.cx.refuse(node, "a value of the type `()`").ty;
        }
        ty
    }

    fn type_form(&mut self, node: Node<'a>) -> Ty<'a> {
        let what = match Type::of(node) {
            Type::Name(name) => return self.type_name(name, node),
            Type::Tuple([]) => return Ty::Unit,
            Type::Reference { access: Access::Shared, to, .. } if to.sym() == Sym::Str => {
                return Ty::Str;
            }
            Type::Reference { access, to, .. } => {
                let (is_slice, inner) = match Type::of(to) {
                    Type::Slice(item) => (true, self.ty(item)),
                    _ => (false, self.ty(to)),
                };
                let inner = self.cx.pool.one(inner);
                return if is_slice { Ty::Slice(access, inner) } else { Ty::Ref(access, inner) };
            }
            Type::Array(item, length) => {
                let item = self.ty(item);
                return self.array_type(item, length);
            }
            Type::Generic(path, arguments) if arguments.iter().all(|&it| is_lifetime(it)) => {
                return self.ty(path);
            }
            Type::Generic(..) => "a generic type",
            Type::Tuple(_) => "a tuple",
            Type::Slice(_) => "a slice without `&`",
            Type::Pointer(..) => "a raw pointer",
            Type::Function { .. } => "a function as a value",
            Type::Dyn(_) | Type::Impl(_) => "a trait",
            _ => "this type",
        };
        self.cx.refuse(node, what).ty
    }

    fn type_name(&mut self, name: Name<'a>, node: Node<'a>) -> Ty<'a> {
        match (self.file.types.find(plain_name(name)), name.sym()) {
            (Some(TypeMeaning::Declared(ty)), _) => ty,
            (Some(TypeMeaning::Alias(_)), _) if self.file.open_aliases.contains(&name) => {
                self.cx.fail(errors::circular(node.span(), text(node))).ty
            }
            (Some(TypeMeaning::Alias(written)), _) => {
                self.file.open_aliases.push(name);
                let ty = self.declared_type(written);
                self.file.open_aliases.pop();
                self.file.types.settle(plain_name(name), TypeMeaning::Declared(ty));
                ty
            }
            (_, Sym::Underscore) => self.fresh(),
            (_, sym) => Ty::named(text(node))
                .or(self.frame.self_type.filter(|_| sym == Sym::SelfType))
                .unwrap_or_else(|| {
                    self.cx.fail(errors::unknown(node.span(), "type", text(node))).ty
                }),
        }
    }

    pub(super) fn array_type(&mut self, item: Ty<'a>, length: Node<'a>) -> Ty<'a> {
        match self
            .constant_value(length, USIZE)
            .and_then(|value| Some(self.cx.ordinal(value)?.clamped()))
        {
            Some(count @ 0..=0x7FFF_FFFF) => Ty::Array(self.cx.pool.one(item), count as u32),
            Some(_) => self.cx.refuse(length, "an array of more than 2147483647 items").ty,
            None => Ty::Error,
        }
    }

    /// The value of `node`, which must be known now. `None` after an error.
    pub(super) fn constant_value(&mut self, node: Node<'a>, ty: Ty<'a>) -> Option<Expr<'a>> {
        let errors = self.cx.diagnostics.len();
        let frame = Frame { self_type: self.frame.self_type, ..Frame::default() };
        let expr = self.in_frame(frame, |this| this.expect(node, ty));
        let is_sound = self.cx.diagnostics.len() == errors && ty != Ty::Error;
        is_sound.then(|| self.cx.evaluate(expr))?.map_err(|error| self.cx.fail(error)).ok()
    }

    /// Checks `node`, and converts it to `ty`.
    pub(super) fn expect(&mut self, node: Node<'a>, ty: Ty<'a>) -> Expr<'a> {
        let expr = self.expr(node, Want::Type(ty));
        self.coerce(expr, ty)
    }

    #[inline]
    pub(super) fn coerce(&mut self, expr: Expr<'a>, to: Ty<'a>) -> Expr<'a> {
        match (expr.ty, to) {
            (Ty::Int(have), Ty::Int(want)) if have == want => expr,
            (Ty::Bool, Ty::Bool) => expr,
            _ => self.coerce_unlike(expr, to),
        }
    }

    fn coerce_unlike(&mut self, expr: Expr<'a>, to: Ty<'a>) -> Expr<'a> {
        let converted = self.converted(expr, self.cx.table.shallow(to));
        let agrees = converted.ty == Ty::Never || self.cx.table.unify(converted.ty, to);
        if agrees || self.cx.table.layers(expr.ty).any(|layer| layer == Ty::Error) {
            return converted;
        }
        let (wanted, found) = (self.cx.describe(to), self.cx.describe(expr.ty));
        self.cx.fail(errors::mismatch(expr.span, &wanted, &found))
    }

    /// Takes away references, and the right to change, until `expr` is of the same sort as `to`.
    fn converted(&mut self, mut expr: Expr<'a>, to: Ty<'a>) -> Expr<'a> {
        let references = |this: &Self, ty| {
            this.cx.table.layers(ty).take_while(|layer| matches!(layer, Ty::Ref(..))).count()
        };
        let allows = |have, want| have == want || want == Access::Shared;
        match (self.type_of(expr), to) {
            (Ty::Ref(have, _), Ty::Ref(want, _)) if allows(have, want) => {
                let is_open = self.cx.table.layers(to).any(|layer| matches!(layer, Ty::Unknown(_)));
                while !is_open && references(self, expr.ty) > references(self, to) {
                    expr = self.dereference(expr);
                }
                if matches!(self.type_of(expr), Ty::Ref(have, _) if have != want) {
                    let place = self.dereference(expr);
                    return self.borrow(want, place, expr.span);
                }
                expr
            }
            (Ty::Ref(have, _) | Ty::Slice(have, _), Ty::Slice(want, _)) if allows(have, want) => {
                let sequence = self.referent(expr);
                self.as_slice(sequence, want).unwrap_or(expr)
            }
            (Ty::Ref(..), Ty::Str) => self.referent(expr),
            _ => expr,
        }
    }

    /// An array or a slice as a slice with `access`.
    pub(super) fn as_slice(&mut self, sequence: Expr<'a>, access: Access) -> Option<Expr<'a>> {
        let (whole, item) = match self.type_of(sequence) {
            Ty::Array(item, _) => (self.borrow(access, sequence, sequence.span), item),
            Ty::Slice(have, _) if have == access => return Some(sequence),
            Ty::Slice(Access::Mutable, item) => (sequence, item),
            Ty::Slice(..) => return Some(self.cx.fail(errors::behind_shared(sequence.span))),
            _ => return None,
        };
        Some(self.op(Op::Unsize, &[whole], Ty::Slice(access, item), sequence.span))
    }
}

pub(super) fn is_lifetime(node: Node<'_>) -> bool {
    node.as_id().is_some_and(les_core::Name::is_lifetime)
}
