//! Keeping Rust's order of evaluation, with temporaries only where the order could be observed.

use les_core::Span;

use super::Flattener;
use crate::curly::Dialect;
use crate::portable::errors;
use crate::portable::flat::{Action, Effects, Op, Stmt, Value};
use crate::portable::typed::Expr;
use crate::portable::types::Ty;

/// A value, after the statements that must come before it.
pub(super) type Part<'a> = (Vec<Stmt<'a>>, Value<'a>);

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
        let id = self.cx.program.add_local(name, ty);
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
        if place.effects.has(Effects::MAY_STOP) && later.has(Effects::ACTS) {
            self.emit(Action::Evaluate(place), place.span);
        }
    }

    /// Operands that Rust evaluates from left to right.
    pub(super) fn operands(&mut self, exprs: &[Expr<'a>]) -> Vec<Value<'a>> {
        let Some((&first, rest)) = exprs.split_first() else { return Vec::new() };
        let mut parts = vec![(Vec::new(), self.value(first))];
        parts.extend(rest.iter().map(|&expr| self.apart(|this| this.value(expr))));
        self.in_order(parts)
    }

    /// Emits the parts' statements, and saves each value that would otherwise be evaluated too late.
    pub(super) fn in_order(&mut self, parts: Vec<Part<'a>>) -> Vec<Value<'a>> {
        // What later parts do before an earlier value that stays in the expression, or may do in C.
        let mut overtaking = Effects::default();
        let mut is_saved = vec![false; parts.len()];
        for (index, (statements, value)) in parts.iter().enumerate().rev() {
            is_saved[index] = value.effects.clash(overtaking);
            if is_saved[index] || self.cx.dialect == Dialect::C {
                overtaking = overtaking | value.effects;
            }
            overtaking = overtaking | effects_of(statements);
        }
        let each = parts.into_iter().zip(is_saved).map(|((statements, value), is_saved)| {
            self.out.extend(statements);
            if is_saved { self.saved("temp", value) } else { value }
        });
        each.collect()
    }
}
