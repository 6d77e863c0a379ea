//! Names, operators, casts and arrays; and the way to every other expression.

use les_core::internal::{Sym, deep};
use les_core::{Node, Span};

use super::{Checker, Meaning, Want, literals, text};
use crate::check::subset::errors;
use crate::check::subset::infer::Class;
use crate::check::subset::op::Op;
use crate::check::subset::typed::{Expr, Kind, Statement, Yields};
use crate::check::subset::types::{Int, Ty};
use crate::lower::forms::{self, BinaryOp, Type, UnaryOp};

impl<'a> Checker<'a, '_> {
    pub(super) fn value(&mut self, node: Node<'a>) -> Expr<'a> {
        self.expr(node, Want::Any)
    }

    pub(super) fn expr(&mut self, node: Node<'a>, want: Want<'a>) -> Expr<'a> {
        if node.is_rich() {
            self.reject_conditions(node);
            self.frame.comments.extend(node.comments());
        }
        if let Some(Meaning::Local(id)) =
            node.as_id().and_then(|_| self.file.values.find_own(text(node)))
            && self.owns(id)
        {
            self.frame.diverges |= matches!(self.cx.locals[id].ty, Ty::Never);
            return self.local(id, node.span());
        }
        let expr = deep(|| self.form(node, want));
        self.frame.diverges |= matches!(expr.ty, Ty::Never);
        expr
    }

    fn form(&mut self, node: Node<'a>, want: Want<'a>) -> Expr<'a> {
        use forms::Expr as Form;
        let span = node.span();
        match Form::of(node) {
            Form::Name(_) | Form::Path => self.named_value(node),
            Form::Literal(_) => self.literal(node, false, span),
            Form::Unary(op, operand) => self.unary(op, operand, span),
            Form::Binary(op, left, right) => self.binary(op, left, right, span),
            Form::Assign(op, place, value) => self.assignment(op, place, value, span),
            Form::PreStep(op, place) => self.step(op, Yields::New, place, span),
            Form::PostStep(op, place) => self.step(op, Yields::Old, place, span),
            Form::Reference(access, operand) => self.reference(access, operand, want, span),
            Form::Cast(operand, ty) => self.cast(operand, ty, span),
            Form::Member(base, name) => self.member(base, name, span),
            Form::Index(base, index) => self.index(base, index, forms::Access::Shared, span),
            Form::Call(target, args) => self.call(target, args, span),
            Form::MethodCall { receiver, method, args } => {
                let receiver = self.operand(receiver);
                self.method(receiver, method, args, span)
            }
            Form::Tuple([]) => Expr::unit(span),
            Form::Array(items) => self.array(items, want, span),
            Form::Repeat(item, length) => self.repeat(item, length, want, span),
            Form::Construct(path, fields) => self.construct(path, fields, span),
            Form::Macro(call) => self.macro_call(call, span),
            Form::Block(_) => self.block(node, want),
            Form::KeywordBlock("unsafe" | "const", block) | Form::Value(block) => {
                self.expr(block, want)
            }
            Form::If { test, then, otherwise } => self.choice(test, then, otherwise, want, span),
            Form::Match(subject, arms) => self.match_expr(subject, arms, want, span),
            Form::Labeled(label, body) => self.any_loop(body, Some(text(label)), want),
            Form::While { .. } | Form::DoWhile { .. } | Form::Loop(_) => {
                self.any_loop(node, None, want)
            }
            Form::For { .. } | Form::ForIn { .. } => self.any_loop(node, None, want),
            Form::Break { label, value } => self.break_expr(label, value, span),
            Form::Continue(label) => self.continue_expr(label, span),
            Form::Return(value) => self.return_expr(value, span),
            Form::Discard(inner) => {
                let inner = Statement::Do(self.expr(inner, Want::Effect));
                Expr { kind: Kind::Block(self.cx.pool.many(&[inner])), ty: Ty::Unit, span }
            }
            Form::Raw(text) => self.foreign(Op::Foreign(text), &[], span),
            Form::Tuple(_) => self.cx.refuse(node, "a tuple"),
            Form::Closure(_) => self.cx.refuse(node, "a closure"),
            Form::Range(..) => self.cx.refuse(node, "a range as a value"),
            Form::Let(_) => self.cx.refuse(node, "`let` in a condition"),
            Form::Try(_) => self.cx.refuse(node, "passing on an error"),
            _ => self.cx.refuse(node, "this"),
        }
    }

    /// What a name or a path means, with the type before its `::`. `None` after an error.
    pub(super) fn meaning(&mut self, path: Node<'a>, what: &str) -> Option<(Meaning, Ty<'a>)> {
        let error = match Type::of(path) {
            Type::Name(_) => match self.file.values.find(text(path)) {
                Some(Meaning::Local(id)) if !self.owns(id) => errors::not_constant(path.span()),
                Some(meaning) => return Some((meaning, Ty::Unit)),
                None => errors::unknown(path.span(), what, text(path)),
            },
            Type::Member(Some(parent), name) if !parent.is_call() => {
                let owner = Some(self.ty(parent)).filter(|&ty| ty != Ty::Error)?;
                match self.file.member(owner, text(name)) {
                    Some(meaning) => return Some((meaning, owner)),
                    None => {
                        errors::no_member(name.span(), &self.cx.describe(owner), what, text(name))
                    }
                }
            }
            _ => errors::unsupported(path.span(), "this path", self.cx.dialect),
        };
        self.cx.fail(error);
        None
    }

    pub(super) fn owns(&self, local: usize) -> bool {
        local >= self.frame.first_local
    }

    /// Whether `name` is none of ours, and may come from a header.
    pub(super) fn is_foreign(&self, name: Node<'a>) -> bool {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
        self.cx.program.has_imports
            && !text(name).is_empty()
            && self.file.values.find(text(name)).is_none()
            && text(name).chars().all(is_plain)
            && !text(name).starts_with(|c: char| c.is_ascii_digit())
    }

    /// Something of the target's own, whose type only its uses can tell.
    pub(super) fn foreign(&mut self, op: Op<'a>, args: &[Expr<'a>], span: Span) -> Expr<'a> {
        self.frame.has_effects = true;
        Expr { kind: Kind::Op(op, self.cx.pool.many(args)), ty: self.fresh(), span }
    }

    fn named_value(&mut self, path: Node<'a>) -> Expr<'a> {
        let span = path.span();
        if self.is_foreign(path) {
            return self.foreign(Op::Foreign(text(path)), &[], span);
        } else if let Some(&[parent, name]) = path.args_of(Sym::ColonColon)
            && let Some(ty) = Ty::named(text(parent))
            && let Some((op, ty)) = literals::of_number_type(ty, text(name))
        {
            return Expr::leaf(op, ty, span);
        }
        match self.meaning(path, "value") {
            Some((Meaning::Local(id), _)) => self.local(id, span),
            Some((Meaning::Variant(index), owner)) => Expr::leaf(Op::Variant(index), owner, span),
            Some((Meaning::Constant(id), _)) => {
                self.define_constant(id);
                match self.cx.program.constants[id].evaluated {
                    Some(value) if value.ty == Ty::Error => value,
                    Some(_) => Expr::leaf(Op::Constant(id), self.cx.program.constants[id].ty, span),
                    None => {
                        self.cx.fail(errors::circular(span, self.cx.program.constants[id].name))
                    }
                }
            }
            Some((Meaning::Function(_), _)) => self.cx.refuse(path, "a function as a value"),
            None => Expr::error(span),
        }
    }

    pub(super) fn local(&self, id: usize, span: Span) -> Expr<'a> {
        Expr::leaf(Op::Local(id), self.cx.locals[id].ty, span)
    }

    /// An operand, through any references: `&i32` adds and compares as `i32` does.
    pub(super) fn operand(&mut self, node: Node<'a>) -> Expr<'a> {
        let value = self.value(node);
        self.referent(value)
    }

    fn unary(&mut self, op: UnaryOp, operand: Node<'a>, span: Span) -> Expr<'a> {
        let op = match op {
            UnaryOp::Neg if operand.as_literal().is_some() => {
                return self.literal(operand, true, span);
            }
            UnaryOp::Neg => Op::Neg,
            UnaryOp::Not => Op::Not,
            UnaryOp::Deref => {
                let reference = self.value(operand);
                return Expr { span, ..self.dereference(reference) };
            }
        };
        let operand = self.operand(operand);
        self.op(op, &[operand], operand.ty, span)
    }

    fn binary(&mut self, op: BinaryOp, left: Node<'a>, right: Node<'a>, span: Span) -> Expr<'a> {
        if matches!(op, BinaryOp::AndAnd | BinaryOp::OrOr) {
            let left = self.expect(left, Ty::Bool);
            let (right, _) = self.branch(|this| this.expect(right, Ty::Bool));
            return self.op(Op::Binary(op), &[left, right], Ty::Bool, span);
        }
        let left = self.operand(left);
        let right = self.right_operand(op, left, right);
        self.op(
            Op::Binary(op),
            &[left, right],
            if op.compares() { Ty::Bool } else { left.ty },
            span,
        )
    }

    pub(super) fn right_operand(
        &mut self,
        op: BinaryOp,
        left: Expr<'a>,
        right: Node<'a>,
    ) -> Expr<'a> {
        let right = self.operand(right);
        let ty = match op {
            BinaryOp::Shl | BinaryOp::Shr => self.cx.table.fresh(Class::Integer),
            _ => left.ty,
        };
        self.coerce(right, ty)
    }

    fn assignment(
        &mut self,
        op: Option<BinaryOp>,
        place: Node<'a>,
        value: Node<'a>,
        span: Span,
    ) -> Expr<'a> {
        if place.sym() == Sym::Underscore && op.is_none() {
            return self.expr(value, Want::Effect);
        }
        let place = self.assigned_place(place);
        let value = match op {
            Some(op) => self.right_operand(op, place, value),
            None => self.expect(value, place.ty),
        };
        self.verified_later(Kind::Assign(op, self.cx.pool.one([place, value])), Ty::Unit, span)
    }

    fn step(&mut self, op: BinaryOp, yields: Yields, place: Node<'a>, span: Span) -> Expr<'a> {
        let place = self.assigned_place(place);
        let one = match self.cx.table.class(place.ty) {
            Class::Float => Op::Float(1.0, 1.0),
            _ => Op::int(1),
        };
        let parts = self.cx.pool.one([place, Expr::leaf(one, place.ty, span)]);
        self.verified_later(Kind::Step(op, yields, parts), place.ty, span)
    }

    fn cast(&mut self, operand: Node<'a>, ty: Node<'a>, span: Span) -> Expr<'a> {
        let (operand, ty) = (self.value(operand), self.ty(ty));
        // Rust lets a cast settle a literal that stands right before it, and no other type.
        let mut core = operand;
        while let Kind::Op(Op::Neg | Op::Not, &[inner]) | Kind::Block(&[.., Statement::Do(inner)]) =
            core.kind
        {
            core = inner;
        }
        match (core.op(), ty) {
            (Some(Op::Int(..)), Ty::Char) => _ = self.cx.table.unify(core.ty, Ty::Int(Int::U8)),
            (Some(Op::Int(..) | Op::Float(..) | Op::Foreign(_) | Op::ForeignCall(_)), _) => {
                self.cx.table.unify(core.ty, ty);
            }
            (_, Ty::Ref(..) | Ty::Slice(..) | Ty::Unknown(_)) => return self.coerce(operand, ty),
            _ => {}
        }
        self.op(Op::Cast, &[operand], ty, span)
    }

    fn item_type(&mut self, want: Want<'a>) -> Ty<'a> {
        match want {
            Want::Type(ty)
                if matches!(self.cx.table.shallow(ty), Ty::Array(..) | Ty::Slice(..)) =>
            {
                self.cx.table.shallow(ty).inner().unwrap_or(Ty::Error)
            }
            _ => self.fresh(),
        }
    }

    fn array(&mut self, items: &[Node<'a>], want: Want<'a>, span: Span) -> Expr<'a> {
        let item = self.item_type(want);
        let items: Vec<_> = items.iter().map(|&node| self.expect(node, item)).collect();
        self.op(Op::Array, &items, Ty::Array(self.cx.pool.one(item), items.len() as u32), span)
    }

    fn repeat(&mut self, item: Node<'a>, length: Node<'a>, want: Want<'a>, span: Span) -> Expr<'a> {
        let item_type = self.item_type(want);
        let (item, ty) = (self.expect(item, item_type), self.array_type(item_type, length));
        self.op(Op::Repeat, &[item], ty, span)
    }
}
