//! Keeping Rust's order of evaluation, with temporaries only where the order could be observed.

use les_core::Span;

use super::Flattener;
use crate::check::Dialect;
use crate::check::subset::errors;
use crate::check::subset::op::Op;
use crate::check::subset::typed::Expr;
use crate::check::subset::types::Ty;
use crate::emit::c_family::flat::{Action, Effects, Stmt, Value};

#[derive(Clone, Copy)]
pub(super) struct Operand<'a> {
    value: Value<'a>,
    /// Where the statements that must come before it end.
    end: usize,
    is_saved: bool,
}

/// Whether `value` is the same whenever, and however often, it is evaluated.
pub(super) fn is_settled(value: Value<'_>) -> bool {
    !value.effects.has(Effects::READS_VARIABLE | Effects::READS_MEMORY)
        && !value.effects.are_visible()
}

/// Whether `value` is short enough to be written twice.
pub(super) fn is_cheap(mut value: Value<'_>) -> bool {
    while let (Op::Field(_) | Op::Deref | Op::Borrow(_), &[inner]) = (value.op, value.args) {
        value = inner;
    }
    value.op.is_literal() || matches!(value.op, Op::Local(_) | Op::Constant(_))
}

/// The effects of finding a place, without those of reading it.
pub(super) fn address_effects(mut place: Value<'_>) -> Effects {
    let mut effects = Effects::VARIES;
    loop {
        match (place.op, place.args) {
            (Op::Local(_) | Op::Constant(_), _) => return effects,
            (Op::Deref, &[reference]) => return effects | reference.effects,
            (Op::Field(_), &[base]) => place = base,
            (Op::Index, &[base, index]) => {
                effects = effects | index.effects | check_effects(base, index);
                if let Ty::Slice(..) = base.ty {
                    return effects | base.effects;
                }
                place = base;
            }
            _ => return effects | place.effects,
        }
    }
}

/// The effects of checking an index.
pub(super) fn check_effects(base: Value<'_>, index: Value<'_>) -> Effects {
    match (base.ty, index.as_int()) {
        (Ty::Array(_, length), Some(index)) if index < length.into() => Effects::default(),
        _ => Effects::MAY_STOP,
    }
}

pub(super) fn effects_of(statements: &[Stmt<'_>]) -> Effects {
    statements.iter().fold(Effects::default(), |all, statement| {
        all | match statement.action {
            Action::Let(_, Some(value)) | Action::Evaluate(value) => value.effects,
            Action::Assign(None, Value { op: Op::Local(_), .. }, value) => {
                value.effects | Effects::ASSIGNS
            }
            Action::Assign(_, Value { op: Op::Local(_), effects, .. }, value)
                if value.as_int() == Some(1) =>
            {
                effects | Effects::ASSIGNS
            }
            Action::Let(_, None) | Action::Comment(_) | Action::Blank => Effects::default(),
            _ => Effects::ALL,
        }
    })
}

impl<'a> Flattener<'a, '_> {
    pub(super) fn temporary(
        &mut self,
        name: &'a str,
        ty: Ty<'a>,
        value: Option<Value<'a>>,
        span: Span,
    ) -> usize {
        if let Ty::Unknown(_) = ty {
            self.cx.fail(errors::not_inferred(span));
        }
        let id = self.cx.add_local(name, ty);
        self.emit(Action::Let(id, value), span);
        id
    }

    /// Evaluates `value` now, into a new variable.
    pub(super) fn saved(&mut self, name: &'a str, value: Value<'a>) -> Value<'a> {
        let id = self.temporary(name, value.ty, Some(value), value.span);
        self.local(id, value.span)
    }

    /// Evaluates `value` now, unless later would do as well.
    pub(super) fn settled(&mut self, value: Value<'a>) -> Value<'a> {
        if is_settled(value) { value } else { self.saved("temp", value) }
    }

    /// `value` in a form that may be evaluated twice in a row.
    pub(super) fn repeatable(&mut self, name: &'a str, value: Value<'a>) -> Value<'a> {
        if is_cheap(value) { value } else { self.saved(name, value) }
    }

    /// Evaluates now what decides which memory `place` names.
    pub(super) fn pinned(&mut self, place: Value<'a>) -> Value<'a> {
        let args = les_core::internal::deep(|| match (place.op, place.args) {
            (Op::Deref, &[reference]) => Some(vec![self.settled(reference)]),
            (Op::Field(_), &[base]) => Some(vec![self.pinned(base)]),
            (Op::Index, &[base, index]) => {
                let base = match base.ty {
                    Ty::Slice(..) => self.settled(base),
                    _ => self.pinned(base),
                };
                self.check_before(base, index.effects);
                Some(vec![base, self.settled(index)])
            }
            _ => None,
        });
        match args {
            Some(args) => self.make(place.op, &args, place.ty, place.span),
            None if place.is_place() => place,
            None => self.settled(place),
        }
    }

    /// Checks the indices of a pinned place now, if something with `later` effects could tell.
    pub(super) fn check_before(&mut self, place: Value<'a>, later: Effects) {
        if place.effects.has(Effects::MAY_STOP) && later.has(Effects::OBSERVABLE) {
            self.emit(Action::Evaluate(place), place.span);
        }
    }

    /// Operands that Rust evaluates from left to right.
    pub(super) fn operands(&mut self, exprs: &[Expr<'a>]) -> &'a [Value<'a>] {
        let start = self.operands.len();
        // Most operators have two, whose order cannot be told.
        if let &[left, right] = exprs {
            let (left, end) = (self.value(left), self.out.len());
            let right = self.value(right);
            if end == self.out.len() && !left.effects.clash(right.effects) {
                return self.cx.pool.one([left, right]);
            }
            self.operands.push(Operand { value: left, end, is_saved: false });
            self.push_operand(right);
            return self.in_order(start);
        }
        for &expr in exprs {
            let value = self.value(expr);
            self.push_operand(value);
        }
        self.in_order(start)
    }

    pub(super) fn push_operand(&mut self, value: Value<'a>) {
        self.operands.push(Operand { value, end: self.out.len(), is_saved: false });
    }

    /// Takes the operands from `start` on, and saves each that would be evaluated too late.
    pub(super) fn in_order(&mut self, start: usize) -> &'a [Value<'a>] {
        // What later operands do before an earlier one that stays in the expression, or may do in C.
        let (mut overtaking, mut later) = (Effects::default(), self.out.len());
        for Operand { value, end, is_saved } in self.operands[start..].iter_mut().rev() {
            overtaking = overtaking | effects_of(&self.out[*end..later]);
            (*is_saved, later) = (value.effects.clash(overtaking), *end);
            if *is_saved || self.cx.dialect == Dialect::C {
                overtaking = overtaking | value.effects;
            }
        }
        if self.operands[start..].iter().any(|operand| operand.is_saved) {
            let (statements, mut done) = (self.out.split_off(later), later);
            for index in start..self.operands.len() {
                let Operand { value, end, is_saved } = self.operands[index];
                self.out.extend(&statements[done - later..end - later]);
                done = end;
                self.operands[index].value =
                    if is_saved { self.saved("temp", value) } else { value };
            }
        }
        self.cx.pool.collect(self.operands.drain(start..).map(|operand| operand.value))
    }
}
