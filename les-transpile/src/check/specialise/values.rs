//! Operations.

use les_core::Span;

use super::order::{Operand, Order, written};
use super::{Lowerer, errors};
use crate::check::Number;
use crate::check::flat::{Action, Changes, Effects, Op, Origin, Source, Stmt, Value};
use crate::check::typed::{ExprId, ExprKind, Literal};
use crate::check::types::{Float, Instance, Kind, Ty};
use crate::lower::forms::BinaryOp;

impl<'a> Lowerer<'a, '_> {
    pub(super) fn make(&self, op: Op<'a>, args: &[Value<'a>], ty: Ty, span: Span) -> Value<'a> {
        match (op, args) {
            (Op::Deref, [Value { op: Op::Borrow(_), args: [place], .. }]) => *place,
            (Op::Borrow(_), [Value { op: Op::Deref, args: [reference], .. }])
                if reference.ty == ty =>
            {
                *reference
            }
            (Op::Index | Op::Element, [Value { op: Op::Deref, args: [slice], .. }, index])
                if slice.op == Op::Unsize =>
            {
                let Kind::Ref(_, array) = self.program.types.kind(slice.args[0].ty) else {
                    return *slice;
                };
                self.make(op, &[self.make(Op::Deref, slice.args, array, span), *index], ty, span)
            }
            (
                Op::Len,
                [Value { op: Op::Borrow(_), args: [Value { op: Op::Deref, args, .. }], .. }],
            ) => self.make(op, args, ty, span),
            (Op::Len, [Value { op: Op::Unsize, args: [array], effects, .. }])
                if !effects.are_visible() =>
            {
                let Kind::Ref(_, array) = self.program.types.kind(array.ty) else { return *array };
                self.number(self.length(array).unwrap_or(0), ty, span)
            }
            _ => self.apply(op, self.all.pool.many(args), ty, span),
        }
    }

    pub(super) fn apply(&self, op: Op<'a>, args: &'a [Value<'a>], ty: Ty, span: Span) -> Value<'a> {
        let mut effects = match (op, args) {
            (Op::Borrow(_), [place]) => {
                return Value { op, args, ty, span, effects: Effects::of_address(place) };
            }
            (Op::Index, [base, index]) if self.is_within(base.ty, *index) => {
                return self.apply(Op::Element, args, ty, span);
            }
            (Op::Local(id), _) => match self.locals[id].changes {
                Changes::Never => Effects::VARIES,
                Changes::ByAssignment => Effects::VARIES | Effects::READS_VARIABLE,
                Changes::ThroughReference => Effects::LOAD,
            },
            (Op::Deref, [reference]) if reference.effects == Effects::NONE => Effects::NONE,
            (Op::Foreign(_), _) if self.is_untyped(ty) => Effects::VARIES,
            (Op::Deref | Op::Foreign(_), _) => Effects::LOAD,
            (Op::Index, _) => Effects::MAY_STOP,
            (Op::Move, [place]) if place.effects.has(Effects::VARIES) => Effects::MOVES,
            (Op::Binary(BinaryOp::Div | BinaryOp::Rem), [_, divisor])
                if matches!(self.program.types.kind(ty), Kind::Int(_))
                    && divisor.as_int().is_none_or(|it| it == 0 || it == -1) =>
            {
                Effects::MAY_STOP
            }
            (Op::Intrinsic(intrinsic, _), _) => intrinsic.effects(),
            (Op::Lasting | Op::Write(crate::check::flat::Stream::Text, _), _) => {
                Effects::QUIET_CALL
            }
            (
                Op::Call(_)
                | Op::CallPointer
                | Op::CallVirtual(_)
                | Op::DropVirtual
                | Op::Write(..)
                | Op::ForeignCall(_),
                _,
            ) => Effects::CALL,
            _ => Effects::NONE,
        };
        for arg in args {
            effects = effects | arg.effects;
        }
        Value { op, args, ty, span, effects }
    }

    /// Whether it is the type that the checker gives to what only goes from C to C.
    pub(super) fn is_untyped(&self, ty: Ty) -> bool {
        matches!(self.program.types.kind(ty), Kind::Ref(_, Ty::UNIT))
    }

    /// Of an array type.
    pub(super) fn length(&self, ty: Ty) -> Option<u64> {
        let Kind::Array(_, length) = self.program.types.kind(ty) else { return None };
        self.program.types.value(length).map(|it| it.bits() as u64)
    }

    fn is_within(&self, array: Ty, index: Value<'a>) -> bool {
        index.as_int().zip(self.length(array)).is_some_and(|(index, length)| index < length.into())
    }

    pub(super) fn local(&self, id: usize, span: Span) -> Value<'a> {
        match self.locals[id].ty {
            ty @ (Ty::UNIT | Ty::NEVER) => Value::leaf(Op::Nothing, ty, span),
            ty => self.apply(Op::Local(id), &[], ty, span),
        }
    }

    pub(super) fn number(&self, value: impl Into<Number>, ty: Ty, span: Span) -> Value<'a> {
        Value::leaf(Op::int(value), ty, span)
    }

    pub(super) fn test(&self, left: Value<'a>, op: BinaryOp, right: Value<'a>) -> Value<'a> {
        self.make(Op::Binary(op), &[left, right], Ty::BOOL, left.span)
    }

    /// Arithmetic of our own, which is done now where it can be.
    pub(super) fn arithmetic(&self, left: Value<'a>, op: BinaryOp, right: Value<'a>) -> Value<'a> {
        match (left.as_int(), op, right.as_int()) {
            (_, BinaryOp::Add | BinaryOp::Sub, Some(0))
            | (_, BinaryOp::Mul | BinaryOp::Div, Some(1)) => left,
            (Some(0), BinaryOp::Add, _) => right,
            _ => self.folded(self.make(Op::Binary(op), &[left, right], left.ty, left.span)),
        }
    }

    /// The opposite of a condition, as a person would write it.
    pub(super) fn negated(&self, test: Value<'a>) -> Value<'a> {
        use BinaryOp::{Eq, Ge, Gt, Le, Lt, Ne};
        let opposite = match (test.op, test.args) {
            (Op::Not, &[inner]) => return inner,
            (Op::Bool(value), _) => return Value { op: Op::Bool(!value), ..test },
            (Op::Binary(Eq), _) => Ne,
            (Op::Binary(Ne), _) => Eq,
            (Op::Binary(op @ (Lt | Le | Gt | Ge)), [left, _])
                if left.ty != Ty::F32 && left.ty != Ty::F64 =>
            {
                match op {
                    Lt => Ge,
                    Le => Gt,
                    Gt => Le,
                    _ => Lt,
                }
            }
            _ => return self.make(Op::Not, &[test], Ty::BOOL, test.span),
        };
        Value { op: Op::Binary(opposite), ..test }
    }

    /// A literal for a constant that is written as one.
    pub(super) fn known(&mut self, value: Value<'a>) -> Value<'a> {
        let Op::Constant(id) = value.op else { return value };
        let is_scalar = matches!(
            self.program.types.kind(value.ty),
            Kind::Int(_) | Kind::Float(_) | Kind::Bool | Kind::Char
        );
        let (Source::Item(_, code), true) = (self.all[id].source, is_scalar) else { return value };
        if self.all.is_busy(code) {
            return value;
        }
        match self.all.function(self.program, code).map(|it| it.body) {
            Ok(Some([.., Stmt { action: Action::Return(Some(only)), .. }]))
                if only.op.is_literal() =>
            {
                Value { span: value.span, ..*only }
            }
            Ok(_) => value,
            Err(_) => self.failed(),
        }
    }

    /// An expression that needs no statement of its own, though its operands may.
    pub(super) fn operation(&mut self, expr: ExprId) -> Value<'a> {
        let (body, ty, span) = (self.body, self.ty_of(expr), self.span_of(expr));
        let value = match &body[expr].kind {
            ExprKind::Literal(literal) => self.literal(*literal, ty, span),
            ExprKind::Const(Instance { def, args }) => {
                let args = self.program.concrete_list(*args, self.args);
                self.constant(Instance { def: *def, args }, ty, span)
            }
            ExprKind::ConstParam(param) => {
                let value = self.concrete(*param);
                let number = self.program.types.value(value).unwrap_or(Number::ZERO);
                self.literal(Literal::Int(number, crate::check::typed::Radix::Decimal), ty, span)
            }
            ExprKind::Foreign(name, args) => self.foreign(name, args.as_deref(), ty, span),
            ExprKind::FnItem => Value::leaf(Op::Nothing, ty, span),
            ExprKind::Closure(index) => {
                let captures = body.functions[*index].captures.iter();
                let captures: Vec<_> = captures.map(|it| Operand::Written(it.value)).collect();
                let args = self.operands(&captures, Order::AsWritten);
                self.apply(Op::Construct(0), args, ty, span)
            }
            &ExprKind::Ref(access, place) => {
                let place = self.place(place, Some(access));
                Value { span, ..self.borrow(access, place) }
            }
            &ExprKind::Neg(inner) => self.unary(Op::Neg, inner, ty, span),
            &ExprKind::Not(inner) => self.unary(Op::Not, inner, ty, span),
            &ExprKind::Cast(inner) => self.unary(Op::Cast, inner, ty, span),
            &ExprKind::Binary(op @ (BinaryOp::AndAnd | BinaryOp::OrOr), left, right) => {
                let left = self.whole_value(left);
                self.short_circuit(left, op, right)
            }
            &ExprKind::Binary(op, left, right) => {
                let sides = self
                    .operands(&[Operand::Written(left), Operand::Written(right)], Order::AsWritten);
                self.apply(Op::Binary(op), sides, ty, span)
            }
            &ExprKind::Step(op, yields, place, one) => self.step(op, yields, place, one),
            &ExprKind::Unsize(inner) => {
                let pointer = self.value(inner);
                self.unsized_to(pointer, ty, span)
            }
            &ExprKind::ToFnPointer(inner) => {
                let function = self.value(inner);
                self.put(function, super::blocks::Sink::Nowhere);
                let id = match self.program.types.kind(function.ty) {
                    Kind::FnItem(instance) => self.function_for(instance, span),
                    _ => self.function_id(Origin::Pointer(function.ty), span),
                };
                Value::leaf(Op::Function(id), ty, span)
            }
            ExprKind::Call(function, args) => self.written_call(*function, args, ty, span),
            ExprKind::CallValue(callee, access, args) => {
                self.written_call_of_value(*callee, *access, args, ty, span)
            }
            ExprKind::Construct(variant, fields, base) => {
                self.construct(*variant, fields, *base, ty, span)
            }
            ExprKind::Array(items) => {
                let items = self.operands(&written(items), Order::AsWritten);
                self.apply(Op::Array, items, ty, span)
            }
            &ExprKind::Repeat(item) => self.repeat(item, ty, span),
            ExprKind::Format(pieces, args) => self.format(pieces, args, ty, span),
            &ExprKind::If(test, then, Some(otherwise)) => {
                self.selection([test, then, otherwise], ty, span)
            }
            ExprKind::Match(subject, arms) => self.unless_exit(*subject, arms, span),
            kind if kind.is_place() => {
                let place = self.place(expr, None);
                self.read(place)
            }
            _ => self.fail(errors::unsupported(self.blamed(span), "`let` outside a condition")),
        };
        if self.is_library || self.is_constant { self.folded(value) } else { value }
    }

    /// What a C header declares, or text for the target.
    fn foreign(&mut self, name: &'a str, args: Option<&[ExprId]>, ty: Ty, span: Span) -> Value<'a> {
        let values = self.operands(&written(args.unwrap_or_default()), Order::AsWritten);
        self.apply(
            if args.is_some() { Op::ForeignCall(name) } else { Op::Foreign(name) },
            values,
            ty,
            span,
        )
    }

    fn literal(&mut self, literal: Literal<'a>, ty: Ty, span: Span) -> Value<'a> {
        let op = match (literal, self.program.types.kind(ty)) {
            (Literal::Bool(value), _) => Op::Bool(value),
            (Literal::Char(value), _) => Op::Char(value),
            (Literal::Int(value, _), Kind::Bool) => Op::Bool(value != Number::ZERO),
            (Literal::Int(value, _), Kind::Char) => {
                Op::Char(char::from_u32(value.bits() as u32).unwrap_or('\0'))
            }
            (Literal::Int(value, _), Kind::Float(_)) => Op::Float(value.clamped() as f64),
            (Literal::Int(value, radix), Kind::Int(int)) => Op::Int(int.wrap(value.bits()), radix),
            (Literal::Int(value, radix), _) => Op::Int(value, radix),
            (Literal::Float(_, single), Kind::Float(Float::F32)) => Op::Float(single.into()),
            (Literal::Float(double, _), _) => Op::Float(double),
            (Literal::Str(text), _) => Op::Str(text),
            (Literal::Bytes(bytes), _) => {
                let array = self.program.types.array(Ty::U8, bytes.len());
                let reference =
                    self.program.types.reference(crate::lower::forms::Access::Shared, array);
                return self.unsized_to(Value::leaf(Op::Bytes(bytes), reference, span), ty, span);
            }
        };
        Value::leaf(op, ty, span)
    }

    fn unary(&mut self, op: Op<'a>, inner: ExprId, ty: Ty, span: Span) -> Value<'a> {
        let inner = self.value(inner);
        match op {
            Op::Not if ty == Ty::BOOL => self.negated(inner),
            Op::Cast => self.cast(inner, ty, span),
            _ => self.make(op, &[inner], ty, span),
        }
    }

    pub(super) fn cast(&self, value: Value<'a>, ty: Ty, span: Span) -> Value<'a> {
        if value.ty == ty { value } else { self.make(Op::Cast, &[value], ty, span) }
    }

    /// Does an operation on literals, unless that is a fault. Generic code is full of them.
    pub(super) fn folded(&self, value: Value<'a>) -> Value<'a> {
        use BinaryOp::*;
        let int =
            if let Kind::Int(int) = self.program.types.kind(value.ty) { Some(int) } else { None };
        let numbers = |at: usize| value.args.get(at).and_then(|it| it.as_number());
        let op = match (value.op, numbers(0), numbers(1)) {
            (Op::Cast, Some(number), _) => int.map(|int| Op::int(int.wrap(number.bits()))),
            (Op::Not, Some(number), _) => int.map(|int| Op::int(int.wrap(!number.bits()))),
            (Op::Binary(op), Some(left), Some(right)) if op.compares() => {
                Some(Op::Bool(match op {
                    Eq => left == right,
                    Ne => left != right,
                    Lt => left < right,
                    Le => left <= right,
                    Gt => left > right,
                    _ => left >= right,
                }))
            }
            (Op::Binary(op), Some(left), Some(right)) => {
                let shift = int.filter(|it| (0..it.bits().into()).contains(&right.clamped()));
                let number = match op {
                    Add => left.checked_add(right),
                    Sub => left.checked_add(-right),
                    Mul => left.checked_mul(right),
                    Div => left.checked_div(right).map(|it| it.0),
                    Shl => shift.map(|int| int.wrap(left.bits() << right.bits())),
                    Shr if !left.is_negative() => {
                        shift.map(|int| int.wrap(left.bits() >> right.bits()))
                    }
                    _ => None,
                };
                number.filter(|&it| int.is_some_and(|int| int.holds(it))).map(Op::int)
            }
            _ => None,
        };
        op.map_or(value, |op| Value::leaf(op, value.ty, value.span))
    }

    pub(super) fn short_circuit(
        &mut self,
        left: Value<'a>,
        op: BinaryOp,
        right: ExprId,
    ) -> Value<'a> {
        if let (Op::Bool(value), true) = (left.op, self.is_library) {
            return if value == (op == BinaryOp::AndAnd) { self.whole_value(right) } else { left };
        }
        let (mut statements, right) = self.nested(|this| this.whole_value(right));
        if statements.is_empty() && !right.effects.has(Effects::MOVES) {
            return self.test(left, op, right);
        }
        let holds = self.saved("holds", left);
        if right.ty != Ty::NEVER {
            statements.push(Stmt { action: Action::Assign(None, holds, right), span: right.span });
        }
        let is_open = if op == BinaryOp::AndAnd { holds } else { self.negated(holds) };
        self.emit(Action::If(is_open, self.all.pool.many(&statements), &[]), left.span);
        holds
    }

    fn construct(
        &mut self,
        variant: usize,
        fields: &[(usize, ExprId)],
        base: Option<ExprId>,
        ty: Ty,
        span: Span,
    ) -> Value<'a> {
        let operands: Vec<_> = fields.iter().map(|&(_, value)| Operand::Written(value)).collect();
        if ty == Ty::UNIT {
            return Value::leaf(Op::Nothing, ty, span);
        }
        if base.is_none() && fields.is_sorted_by_key(|&(index, _)| index) {
            let args = self.operands(&operands, Order::AsWritten);
            return self.apply(Op::Construct(variant), args, ty, span);
        }
        let start = self.operands.len();
        for &value in self.operands(&operands, Order::Any) {
            let value =
                if base.is_some_and(|it| self.may_jump(it)) { self.guarded(value) } else { value };
            self.push_operand(value);
        }
        let mut indices: Vec<usize> = fields.iter().map(|&(index, _)| index).collect();
        if let Some(base) = base {
            let base = self.subject(base, None);
            let all = self.program.fields(ty, variant);
            for index in 0..self.program.types.slice(all).len() {
                if !indices.contains(&index) {
                    let field = self.field(base, variant, index);
                    let field = self.read(field);
                    self.push_operand(field);
                    indices.push(index);
                }
            }
        }
        let mut args: Vec<_> = indices.into_iter().zip(self.in_order(start, Order::Any)).collect();
        args.sort_by_key(|&(index, _)| index);
        self.apply(
            Op::Construct(variant),
            self.all.pool.collect(args.into_iter().map(|it| *it.1)),
            ty,
            span,
        )
    }

    fn repeat(&mut self, item: ExprId, ty: Ty, span: Span) -> Value<'a> {
        let item = self.value(item);
        if self.length(ty) != Some(0) {
            return self.make(Op::Repeat, &[item], ty, span);
        }
        if item.effects.has(Effects::VARIES) {
            self.owned("unused", item);
        }
        Value::leaf(Op::Array, ty, span)
    }
}
