//! Operators. Each is first written as if it were built in; once all types are known, those on
//! other types become calls.

use les_core::{Diagnostic, Node, Span};

use super::exprs::{Sign, is_literal};
use super::{Checker, Want};
use crate::check::Lang;
use crate::check::typed::{ExprId, ExprKind};
use crate::check::types::{Class, Kind, Ty};
use crate::lower::forms::{Access, BinaryOp, UnaryOp};

type Method = (Lang, &'static str);

/// The method of an operator, and that of its assignment.
fn methods(op: BinaryOp) -> [Method; 2] {
    match op {
        BinaryOp::Add => [(Lang::Add, "add"), (Lang::AddAssign, "add_assign")],
        BinaryOp::Sub => [(Lang::Sub, "sub"), (Lang::SubAssign, "sub_assign")],
        BinaryOp::Mul => [(Lang::Mul, "mul"), (Lang::MulAssign, "mul_assign")],
        BinaryOp::Div => [(Lang::Div, "div"), (Lang::DivAssign, "div_assign")],
        BinaryOp::Rem => [(Lang::Rem, "rem"), (Lang::RemAssign, "rem_assign")],
        BinaryOp::Shl => [(Lang::Shl, "shl"), (Lang::ShlAssign, "shl_assign")],
        BinaryOp::Shr => [(Lang::Shr, "shr"), (Lang::ShrAssign, "shr_assign")],
        BinaryOp::BitAnd | BinaryOp::AndAnd => {
            [(Lang::BitAnd, "bitand"), (Lang::BitAndAssign, "bitand_assign")]
        }
        BinaryOp::BitOr | BinaryOp::OrOr => {
            [(Lang::BitOr, "bitor"), (Lang::BitOrAssign, "bitor_assign")]
        }
        BinaryOp::BitXor => [(Lang::BitXor, "bitxor"), (Lang::BitXorAssign, "bitxor_assign")],
        BinaryOp::Eq => [(Lang::PartialEq, "eq"); 2],
        BinaryOp::Ne => [(Lang::PartialEq, "ne"); 2],
        BinaryOp::Lt => [(Lang::PartialOrd, "lt"); 2],
        BinaryOp::Le => [(Lang::PartialOrd, "le"); 2],
        BinaryOp::Gt => [(Lang::PartialOrd, "gt"); 2],
        BinaryOp::Ge => [(Lang::PartialOrd, "ge"); 2],
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Value,
    Assignment,
}

impl<'a> Checker<'_, 'a> {
    pub(super) fn is_scalar(&self, ty: Ty) -> bool {
        self.solver.class_of(ty) != Class::Any
            || matches!(self.solver.kind(ty), Kind::Bool | Kind::Char)
    }

    /// Whether the language itself has `op` for a left operand of this type.
    fn has_built_in(&self, op: BinaryOp, ty: Ty) -> bool {
        use BinaryOp::{BitAnd, BitOr, BitXor, Shl, Shr};
        match (op, self.solver.class_of(ty)) {
            _ if op.compares() => self.is_scalar(ty),
            (BitAnd | BitOr | BitXor, class) => {
                class == Class::Integer || self.solver.shallow(ty) == Ty::BOOL
            }
            (Shl | Shr, class) => class == Class::Integer,
            (_, class) => class != Class::Any,
        }
    }

    /// The number that `ty` is or refers to. std has its operators for both.
    fn scalar_behind(&mut self, ty: Ty) -> Option<Ty> {
        let ty = if let Kind::Ref(Access::Shared, to) = self.known(ty) { to } else { ty };
        self.known(ty);
        self.is_scalar(ty).then_some(ty)
    }

    fn read_scalar(&mut self, id: ExprId, scalar: Ty) {
        if let Kind::Ref(..) = self.solver.kind(self.ty(id)) {
            self.wrap(id, scalar, ExprKind::Deref);
        }
    }

    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: Node<'a>,
        right: Node<'a>,
        span: Span,
    ) -> ExprId {
        if matches!(op, BinaryOp::AndAnd | BinaryOp::OrOr) {
            let left = self.expect(left, Ty::BOOL);
            let (right, _) = self.branch(|this| this.expect(right, Ty::BOOL));
            return self.add(ExprKind::Binary(op, left, right), Ty::BOOL, span);
        }
        let left = self.value(left);
        let (right, ty) = self.right_operand(op, Form::Value, left, right, span);
        self.add(ExprKind::Binary(op, left, right), ty, span)
    }

    /// Also gives the type of the whole.
    pub(super) fn right_operand(
        &mut self,
        op: BinaryOp,
        form: Form,
        left: ExprId,
        right: Node<'a>,
        span: Span,
    ) -> (ExprId, Ty) {
        if self.is_untyped_foreign(left) {
            let right = self.expect(right, self.ty(left));
            return (right, if op.compares() { Ty::BOOL } else { self.ty(left) });
        }
        let own = self.ty(left);
        let scalar = self.scalar_behind(own).filter(|&ty| self.has_built_in(op, ty));
        let is_reference = matches!(self.solver.kind(own), Kind::Ref(..));
        let Some(scalar) = scalar.filter(|_| form == Form::Value || !is_reference) else {
            let other = self.solver.fresh();
            let ty = self.require_operator(op, form, [own, other], span);
            return (self.expect(right, other), ty);
        };
        let right = self.value(right);
        self.give_foreign_a_type(right, scalar);
        let other = self.scalar_behind(self.ty(right));
        let is_alike = is_reference == matches!(self.solver.kind(self.ty(right)), Kind::Ref(..));
        let Some(other) = other.filter(|_| is_alike || !op.compares()) else {
            if self.ty(right) == Ty::NEVER {
                return (right, if op.compares() { Ty::BOOL } else { scalar });
            }
            return (right, self.require_operator(op, form, [own, self.ty(right)], span));
        };
        // With a reference on its right, `+=` is a call, which finds its place first.
        let is_computed_reference = matches!(self.solver.kind(self.ty(right)), Kind::Ref(..))
            && !matches!(self.body[right].kind, ExprKind::Local(_));
        if form == Form::Assignment && is_computed_reference {
            if !matches!(op, BinaryOp::Shl | BinaryOp::Shr) {
                self.solver.unify(other, scalar);
            }
            return (right, self.require_operator(op, form, [own, self.ty(right)], span));
        }
        self.read_scalar(left, scalar);
        self.read_scalar(right, other);
        if !matches!(op, BinaryOp::Shl | BinaryOp::Shr)
            || self.solver.class_of(other) != Class::Integer
        {
            self.coerce(right, scalar);
        }
        (right, if op.compares() { Ty::BOOL } else { scalar })
    }

    pub(super) fn require_operator(
        &mut self,
        op: BinaryOp,
        form: Form,
        operands: [Ty; 2],
        span: Span,
    ) -> Ty {
        let (of_trait, _) = methods(op)[form as usize];
        if op.compares() || form == Form::Assignment {
            self.require(of_trait, &operands, span);
            return Ty::BOOL;
        }
        self.required_type(of_trait, "Output", &operands, span)
    }

    pub(super) fn unary(
        &mut self,
        op: UnaryOp,
        operand: Node<'a>,
        want: Want,
        span: Span,
    ) -> ExprId {
        if op == UnaryOp::Neg && is_literal(operand) {
            return self.literal(operand, Sign::Minus, want, span);
        }
        let id = self.expr(operand, Want::hinting(want.ty()));
        let (kind, of_trait) = if op == UnaryOp::Neg {
            (ExprKind::Neg(id), Lang::Neg)
        } else {
            (ExprKind::Not(id), Lang::Not)
        };
        let like = if op == UnaryOp::Neg { BinaryOp::Sub } else { BinaryOp::BitXor };
        let ty = match self.scalar_behind(self.ty(id)) {
            Some(scalar) if self.has_built_in(like, scalar) => {
                self.read_scalar(id, scalar);
                scalar
            }
            _ if self.ty(id) == Ty::NEVER => return id,
            _ => self.required_type(of_trait, "Output", &[self.ty(id)], span),
        };
        self.add(kind, ty, span)
    }

    /// Makes an operator a call, unless it is built in. All types are known.
    pub(super) fn settle_operator(&mut self, id: ExprId) {
        let (method, operands) = match self.body[id].kind {
            ExprKind::Neg(operand) if !self.is_scalar(self.ty(operand)) => {
                ((Lang::Neg, "neg"), vec![operand])
            }
            ExprKind::Not(operand) if !self.is_scalar(self.ty(operand)) => {
                ((Lang::Not, "not"), vec![operand])
            }
            ExprKind::Neg(operand) if matches!(self.solver.kind(self.ty(operand)), Kind::Int(int) if !int.is_signed()) =>
            {
                let message = format!("a `{}` cannot be negated", self.show(self.ty(operand)));
                return self.report(
                    Diagnostic::error(self.body[id].span, message)
                        .with_help("use a signed type, or `wrapping_neg`"),
                );
            }
            ExprKind::Binary(op, left, right) => {
                if op.compares() {
                    self.look_through_references(left, right);
                }
                if self.are_built_in(left, right) {
                    return;
                }
                if op.compares() {
                    let (types, (of_trait, name)) =
                        ([self.ty(left), self.ty(right)], methods(op)[0]);
                    let operands = vec![self.borrow_again(left), self.borrow_again(right)];
                    self.body[id].kind =
                        ExprKind::Call(self.lang_member(of_trait, name, &types), operands);
                    return;
                }
                (methods(op)[0], vec![left, right])
            }
            ExprKind::Assign(Some(op), place, value) if !self.are_built_in(place, value) => {
                let (of_trait, name) = methods(op)[1];
                let method = self.lang_member(of_trait, name, &[self.ty(place), self.ty(value)]);
                self.body[id].kind =
                    ExprKind::Call(method, vec![self.borrow(Access::Mutable, place), value]);
                return;
            }
            _ => return,
        };
        let types: Vec<_> = operands.iter().map(|&it| self.ty(it)).collect();
        self.body[id].kind = ExprKind::Call(self.lang_member(method.0, method.1, &types), operands);
    }

    fn are_built_in(&self, left: ExprId, right: ExprId) -> bool {
        [left, right].iter().all(|&it| self.ty(it) == Ty::NEVER || self.is_scalar(self.ty(it)))
    }

    /// Two references compare as what they refer to.
    fn look_through_references(&mut self, left: ExprId, right: ExprId) {
        while let (Kind::Ref(_, a), Kind::Ref(_, b)) =
            (self.solver.kind(self.ty(left)), self.solver.kind(self.ty(right)))
        {
            self.wrap(left, a, ExprKind::Deref);
            self.wrap(right, b, ExprKind::Deref);
        }
    }

    /// `&id`, where `&*x` is `x`.
    pub(super) fn borrow_again(&mut self, id: ExprId) -> ExprId {
        match self.body[id].kind {
            ExprKind::Deref(inner)
                if matches!(self.solver.kind(self.ty(inner)), Kind::Ref(Access::Shared, _)) =>
            {
                inner
            }
            _ => self.borrow(Access::Shared, id),
        }
    }
}
