//! Operations and assignments.

use les_core::Span;
use les_core::internal::Sym;

use super::order::{address_effects, check_effects, effects_of};
use super::{Flattener, Sink, branches};
use crate::check::subset::constant::float;
use crate::check::subset::errors;
use crate::check::subset::op::Op;
use crate::check::subset::program::{Changes, Constant, Entry};
use crate::check::subset::typed::{Expr, Kind, Yields};
use crate::check::subset::types::{I32, Ty};
use crate::check::{Dialect, Number};
use crate::emit::c_family::flat::{Action, Effects, Stmt, Value};
use crate::lower::forms::{Access, BinaryOp};

impl<'a> Flattener<'a, '_> {
    pub(super) fn make(&self, op: Op<'a>, args: &[Value<'a>], ty: Ty<'a>, span: Span) -> Value<'a> {
        self.apply(op, self.cx.pool.many(args), ty, span)
    }

    #[inline]
    pub(super) fn apply(
        &self,
        op: Op<'a>,
        args: &'a [Value<'a>],
        ty: Ty<'a>,
        span: Span,
    ) -> Value<'a> {
        let memory = Effects::VARIES | Effects::READS_VARIABLE | Effects::READS_MEMORY;
        let call = memory | Effects::MAY_STOP;
        let own = match (op, args) {
            (Op::Deref, &[Value { op: Op::Borrow(_), args: &[place], .. }]) => return place,
            (Op::Borrow(_), &[place]) => {
                return Value { op, args, ty, span, effects: address_effects(place) };
            }
            (Op::Local(id), _) => match self.cx.locals[id].changes {
                Changes::Never => Effects::VARIES,
                Changes::ByAssignment => Effects::VARIES | Effects::READS_VARIABLE,
                Changes::ThroughReference => memory,
            },
            (Op::Deref | Op::Foreign(_), _) | (Op::Index, [Value { ty: Ty::Slice(..), .. }, _]) => {
                if op == Op::Index {
                    call
                } else {
                    memory
                }
            }
            (Op::Index, &[base, index]) => check_effects(base, index),
            (Op::Subslice, _) => Effects::MAY_STOP,
            (Op::Binary(BinaryOp::Div | BinaryOp::Rem), [_, divisor])
                if matches!(ty, Ty::Int(_)) && divisor.as_int().is_none() =>
            {
                Effects::MAY_STOP
            }
            (Op::Binary(_), [left, _]) if left.ty.is_aggregate() => memory,
            (Op::Call(id), _) if self.has_effects.is_some_and(|has_effects| !has_effects[id]) => {
                call
            }
            (Op::Call(_) | Op::ForeignCall(_), _) => call | Effects::OBSERVABLE,
            _ => Effects::default(),
        };
        let effects = args.iter().fold(own, |all, arg| all | arg.effects);
        Value { op, args, ty, span, effects }
    }

    pub(super) fn local(&self, id: usize, span: Span) -> Value<'a> {
        self.make(Op::Local(id), &[], self.cx.locals[id].ty, span)
    }

    pub(super) fn number(&self, value: u32, ty: Ty<'a>, span: Span) -> Value<'a> {
        self.make(Op::int(value), &[], ty, span)
    }

    pub(super) fn test(&self, left: Value<'a>, op: BinaryOp, right: Value<'a>) -> Value<'a> {
        self.make(Op::Binary(op), &[left, right], Ty::Bool, left.span)
    }

    /// The opposite of a condition, as a person would write it.
    pub(super) fn negated(&self, test: Value<'a>) -> Value<'a> {
        use BinaryOp::*;
        let opposite = match (test.op, test.args) {
            (Op::Not, &[inner]) => return inner,
            (Op::Binary(Eq), _) => Ne,
            (Op::Binary(Ne), _) => Eq,
            (Op::Binary(op @ (Lt | Le | Gt | Ge)), [Value { ty: Ty::Int(_), .. }, _]) => match op {
                Lt => Ge,
                Le => Gt,
                Gt => Le,
                _ => Lt,
            },
            _ => return self.make(Op::Not, &[test], Ty::Bool, test.span),
        };
        Value { op: Op::Binary(opposite), ..test }
    }

    /// An expression that needs no statement of its own, though its operands may.
    pub(super) fn operation(&mut self, expr: Expr<'a>) -> Value<'a> {
        let (ty, span, is_c) = (self.cx.resolve(expr.ty), expr.span, self.cx.dialect == Dialect::C);
        let (op, args) = match expr.kind {
            Kind::Op(op, args) => (op, args),
            Kind::Step(op, yields, &[place, one]) => return self.step(op, yields, place, one),
            _ => return self.selection(expr),
        };
        let values = match (op, args) {
            (Op::Local(id), _) if self.aliases.contains_key(&id) => return self.aliases[&id],
            (Op::Float(wide, single), _) => {
                return self.make(float(ty, wide, single), &[], ty, span);
            }
            (Op::Binary(op @ (BinaryOp::AndAnd | BinaryOp::OrOr)), &[left, right]) => {
                let left = self.value(left);
                return self.short_circuit(left, op, right);
            }
            (Op::Borrow(access), &[place]) => {
                let place = self.borrowed(access, place);
                self.cx.pool.many(&[place])
            }
            (_, []) => return self.apply(op, &[], ty, span),
            (Op::Index, &[base, index]) => self.indexed(base, index),
            _ => self.operands(args),
        };
        let sides = match (op, values) {
            (Op::Cast, &[same]) if same.ty == ty => return same,
            (Op::Not, &[test]) if ty == Ty::Bool => return self.negated(test),
            (Op::Len, &[array @ Value { ty: Ty::Array(_, length), .. }]) => {
                self.put(array, Sink::Nowhere);
                return self.number(length, ty, span);
            }
            (Op::Unsize, &[slice @ Value { ty: Ty::Slice(..), .. }]) if is_c => {
                let slice = self.repeatable("slice", slice);
                return self.make(op, &[slice], ty, span);
            }
            (Op::Binary(op), &[left, right]) if left.ty == Ty::Bool => match op {
                BinaryOp::Lt | BinaryOp::Le | BinaryOp::Gt | BinaryOp::Ge => {
                    [left, right].map(|side| self.make(Op::Cast, &[side], I32, span))
                }
                // Clang takes `a & f()` for a slip.
                BinaryOp::BitAnd | BinaryOp::BitOr if is_c => {
                    let is_late = right.effects.are_visible();
                    let [left, right] =
                        [left, right].map(|it| if is_late { self.settled(it) } else { it });
                    let op = if op == BinaryOp::BitAnd { BinaryOp::AndAnd } else { BinaryOp::OrOr };
                    return self.test(left, op, right);
                }
                _ => self.safe_for_mono(op, [args[0], args[1]], [left, right]),
            },
            (Op::Binary(op), &[left, right]) if !is_c => {
                self.safe_for_mono(op, [args[0], args[1]], [left, right])
            }
            _ => return self.apply(op, values, ty, span),
        };
        self.make(op, &sides, ty, span)
    }

    pub(super) fn short_circuit(
        &mut self,
        left: Value<'a>,
        op: BinaryOp,
        right: Expr<'a>,
    ) -> Value<'a> {
        let (mut statements, right) = self.apart(|this| this.value(right));
        if statements.is_empty() {
            let left = self.kept(left, right);
            return self.test(left, op, right);
        }
        let holds = self.saved("holds", left);
        statements.push(Stmt { action: Action::Assign(None, holds, right), span: right.span });
        let is_open = if op == BinaryOp::AndAnd { holds } else { self.negated(holds) };
        self.emit(Action::If(is_open, self.cx.pool.many(&statements), &[]), left.span);
        holds
    }

    fn indexed(&mut self, base: Expr<'a>, index: Expr<'a>) -> &'a [Value<'a>] {
        let mut base = self.value(base);
        let (statements, mut index) = self.apart(|this| this.value(index));
        let later = effects_of(&statements) | index.effects;
        if let Ty::Slice(..) = base.ty {
            if base.effects.clash(later) {
                base = self.saved("slice", base);
            } else if self.cx.dialect == Dialect::C {
                base = self.repeatable("slice", base);
            }
        } else if address_effects(base).clash(later) {
            base = self.pinned(base);
            self.check_before(base, later);
        }
        self.out.extend(statements);
        // C# would fetch the array first, which the call may then replace.
        let may_move = base.effects.clash(index.effects) && !matches!(base.op, Op::Local(_));
        if may_move && self.cx.dialect == Dialect::CSharp {
            index = self.saved("index", index);
        }
        self.cx.pool.many(&[base, index])
    }

    /// The place that a reference to `expr` points to.
    fn borrowed(&mut self, access: Access, expr: Expr<'a>) -> Value<'a> {
        let mut root = expr;
        while let Kind::Op(Op::Field(_) | Op::Index, &[base, ..]) = root.kind
            && !matches!(self.cx.table.shallow(base.ty), Ty::Slice(..))
        {
            root = base;
        }
        let (is_shared, is_c) = (access == Access::Shared, self.cx.dialect == Dialect::C);
        match root.op() {
            Some(Op::Local(_) | Op::Deref | Op::Index) => return self.value(expr),
            Some(Op::Constant(_)) if is_shared => return self.value(expr),
            _ => {}
        }
        if is_shared
            && is_c
            && let Ok(constant) = self.cx.evaluate(expr)
        {
            return self.promoted(constant);
        }
        let value = self.value(expr);
        let id = if is_c && self.in_value_branch {
            let (declaration, id) =
                self.apart(|this| this.temporary("temp", value.ty, None, expr.span));
            self.lasting.extend(declaration);
            self.put(value, Sink::Local(id));
            id
        } else if is_shared && !is_c && !value.effects.has(Effects::READS_VARIABLE) {
            return value;
        } else {
            self.temporary("temp", value.ty, Some(value), expr.span)
        };
        if !is_shared {
            self.cx.locals[id].changes = Changes::ThroughReference;
        }
        self.local(id, expr.span)
    }

    /// The value of a constant, unless that makes the program's constants too large.
    pub(super) fn written_out(&mut self, constant: Expr<'a>) -> Value<'a> {
        let (mut waiting, had_budget) = (vec![(constant, 1u64)], self.constant_budget > 0);
        while let Some((part, mut times)) = waiting.pop()
            && self.constant_budget > 0
        {
            self.constant_budget = self.constant_budget.saturating_sub(times);
            // C has no way to repeat an item, unless it is zero.
            if let (Some(Op::Repeat), Ty::Array(_, length), Dialect::C) =
                (part.op(), part.ty, self.cx.dialect)
            {
                let mut items = std::iter::successors(Some(part), |it| {
                    it.args().first().copied().filter(|_| it.op() == Some(Op::Repeat))
                });
                let is_zero = items
                    .any(|it| matches!(it.op(), Some(Op::Int(Number::ZERO, _) | Op::Bool(false))));
                times = times.saturating_mul(if is_zero { 1 } else { length.into() });
            }
            waiting.extend(part.args().iter().map(|&arg| (arg, times)));
        }
        if self.constant_budget > 0 {
            return self.value(constant);
        } else if had_budget {
            self.cx.fail(errors::large_constants(constant.span, super::MOST_CONSTANT_PARTS));
        }
        self.make(Op::Nothing, &[], constant.ty, constant.span)
    }

    /// A constant that is borrowed lives as long as the program, as in Rust.
    fn promoted(&mut self, constant: Expr<'a>) -> Value<'a> {
        let value = self.written_out(constant);
        if self.has_effects.is_some() {
            let id = self.cx.add_local("literal", value.ty);
            self.cx.locals[id].is_static = true;
            self.lasting.push(Stmt { action: Action::Let(id, Some(value)), span: constant.span });
            return self.local(id, constant.span);
        }
        let program = self.cx.program.to_mut();
        let (id, ty) = (program.constants.len(), value.ty);
        program.constants.push(Constant { name: "literal", is_public: false, ty, evaluated: None });
        self.promoted.push(value);
        let uncommented = Sym::Missing.at(constant.span);
        program.entries.push((Entry::Constant(id), uncommented));
        self.make(Op::Constant(id), &[], ty, constant.span)
    }

    /// Rust evaluates the value, then finds the place.
    pub(super) fn assignment(
        &mut self,
        op: Option<BinaryOp>,
        place: Expr<'a>,
        value: Expr<'a>,
        span: Span,
    ) {
        if let (None, Some(Op::Local(id))) = (op, place.op()) {
            if branches::branches(value) {
                return self.send(value, Sink::Local(id));
            }
            let value = self.value(value);
            return self.put(Value { span, ..value }, Sink::Local(id));
        }
        let (written, mut value) = (value, self.value(value));
        value = op.map_or(value, |op| self.addend(op, written, value));
        let (statements, mut place) = self.apart(|this| this.value(place));
        if value.effects.clash(effects_of(&statements) | place.effects) {
            value = self.saved("temp", value);
        }
        self.out.extend(statements);
        // C has no operator for these, so the place is written twice.
        let is_spelled_out = match (op, place.ty) {
            (Some(BinaryOp::Shl), Ty::Int(int)) => int.is_signed(),
            (Some(BinaryOp::Rem), Ty::Float(_)) => true,
            _ => false,
        };
        let is_spelled_out = is_spelled_out && self.cx.dialect == Dialect::C;
        let divides = matches!(op, Some(BinaryOp::Div | BinaryOp::Rem));
        if is_spelled_out || divides && place.effects.has(Effects::OBSERVABLE) {
            place = self.pinned(place);
        }
        match op {
            Some(op) if is_spelled_out => {
                let value = self.make(Op::Binary(op), &[place, value], place.ty, span);
                self.emit(Action::Assign(None, place, value), span);
            }
            _ => self.emit(Action::Assign(op, place, value), span),
        }
    }

    fn step(&mut self, op: BinaryOp, yields: Yields, place: Expr<'a>, one: Expr<'a>) -> Value<'a> {
        let (place, one) = (self.value(place), self.value(one));
        let place = self.pinned(place);
        let old = (yields == Yields::Old).then(|| self.saved("old", place));
        self.emit(Action::Assign(Some(op), place, one), one.span);
        old.unwrap_or(place)
    }
}
