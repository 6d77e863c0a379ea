//! Keeping Rust's order of evaluation, with temporaries only where the order could be observed.

use les_core::internal::deep;

use super::{Lowerer, Target};
use crate::check::flat::{Action, Effects, Op, Value};
use crate::check::typed::ExprId;

#[derive(Clone, Copy)]
pub(super) enum Operand<'a> {
    Written(ExprId),
    Ready(Value<'a>),
}

#[derive(Clone, Copy)]
pub(super) struct Evaluated<'a> {
    value: Value<'a>,
    /// Where the statements that must come before it end.
    end: usize,
    is_saved: bool,
}

/// Whether a target evaluates the operands as they stand, from left to right.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    AsWritten,
    Any,
}

pub(super) fn written<'a>(exprs: &[ExprId]) -> Vec<Operand<'a>> {
    exprs.iter().map(|&expr| Operand::Written(expr)).collect()
}

impl<'a> Lowerer<'a, '_> {
    /// Evaluates `value` now, unless later would do as well.
    pub(super) fn settled(&mut self, name: &'a str, value: Value<'a>) -> Value<'a> {
        if value.is_settled() { value } else { self.saved(name, value) }
    }

    /// `value` in a form that may be evaluated twice in a row.
    pub(super) fn repeatable(&mut self, name: &'a str, value: Value<'a>) -> Value<'a> {
        if value.is_cheap() { value } else { self.saved(name, value) }
    }

    /// `value` in a form that may be evaluated often, and at any time.
    pub(super) fn fixed(&mut self, name: &'a str, value: Value<'a>) -> Value<'a> {
        if value.is_cheap() && value.is_settled() { value } else { self.saved(name, value) }
    }

    /// Evaluates now what decides which memory `place` names.
    pub(super) fn pinned(&mut self, place: Value<'a>) -> Value<'a> {
        let args = deep(|| match (place.op, place.args) {
            (Op::Local(_) | Op::Constant(_), _) => Err(place),
            (Op::Deref, &[reference]) => Ok(vec![self.settled("temp", reference)]),
            (Op::Field(_) | Op::Payload(..), &[base]) => Ok(vec![self.pinned(base)]),
            (Op::Index | Op::Element, &[base, index]) => {
                let base = self.pinned(base);
                self.check_before(base, index.effects);
                Ok(vec![base, self.settled("index", index)])
            }
            _ => Err(self.settled("temp", place)),
        });
        args.map_or_else(|whole| whole, |args| self.make(place.op, &args, place.ty, place.span))
    }

    /// Checks the indices of a pinned place now, if something with `later` effects could tell.
    pub(super) fn check_before(&mut self, place: Value<'a>, later: Effects) {
        if place.effects.has(Effects::MAY_STOP) && later.has(Effects::OBSERVABLE) {
            self.emit(Action::Evaluate(place), place.span);
        }
    }

    pub(super) fn may_jump(&self, expr: ExprId) -> bool {
        self.facts.jumps[expr.0 as usize]
    }

    /// `value`, which is dropped if a jump comes before it is used.
    pub(super) fn guarded(&mut self, value: Value<'a>) -> Value<'a> {
        if !self.needs_drop(value.ty) {
            return value;
        }
        let place = self.owned("temp", value);
        self.moved(place)
    }

    /// Operands that Rust evaluates from left to right.
    pub(super) fn operands(&mut self, operands: &[Operand<'a>], order: Order) -> &'a [Value<'a>] {
        let jumps = |it: &Operand<'a>| matches!(*it, Operand::Written(expr) if self.may_jump(expr));
        let (start, last_jump) =
            (self.operands.len(), operands.iter().rposition(jumps).unwrap_or(0));
        for (index, &operand) in operands.iter().enumerate() {
            let mut value = match operand {
                Operand::Written(expr) => self.value(expr),
                Operand::Ready(value) => value,
            };
            if index < last_jump {
                value = self.guarded(value);
            }
            self.push_operand(value);
        }
        self.in_order(start, order)
    }

    pub(super) fn push_operand(&mut self, value: Value<'a>) {
        self.operands.push(Evaluated { value, end: self.out.len(), is_saved: false });
    }

    /// Takes the operands from `start` on, and saves each that would be evaluated too late.
    pub(super) fn in_order(&mut self, start: usize, order: Order) -> &'a [Value<'a>] {
        let is_any = order == Order::Any || self.all.target != Target::CSharp;
        // What later operands do before an earlier one that stays in the expression, or may do.
        let (mut overtaking, mut later, mut saves) = (Effects::NONE, self.out.len(), false);
        for Evaluated { value, end, is_saved } in self.operands[start..].iter_mut().rev() {
            if *end < later {
                overtaking = overtaking | Effects::of_statements(&self.out[*end..later]);
            }
            (*is_saved, later) = (value.effects.clash(overtaking), *end);
            saves |= *is_saved;
            if *is_saved || is_any {
                overtaking = overtaking | value.effects;
            }
        }
        if saves {
            let (statements, mut done) = (self.out.split_off(later), later);
            for index in start..self.operands.len() {
                let Evaluated { value, end, is_saved } = self.operands[index];
                self.out.extend(&statements[done - later..end - later]);
                done = end;
                if is_saved {
                    self.operands[index].value = self.saved("temp", value);
                }
            }
        }
        self.all.pool.collect(self.operands.drain(start..).map(|operand| operand.value))
    }
}
