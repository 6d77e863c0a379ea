//! `if` and `match`.

use les_core::Span;
use les_core::internal::deep;
use rustc_hash::FxHashSet;

use super::{Flattener, Sink};
use crate::check::subset::op::Op;
use crate::check::subset::typed::{Alternative, Arm, Expr, Kind, Statement};
use crate::check::subset::types::Ty;
use crate::emit::c_family::flat::{Action, Case, Stmt, Value};
use crate::lower::forms::{BinaryOp, RangeEnd};

/// Whether `expr` can give its value only by statements on several paths.
pub(super) fn branches(expr: Expr<'_>) -> bool {
    match expr.kind {
        Kind::Match(..) | Kind::Loop(_) => true,
        Kind::If(_) => !is_selection(expr),
        _ => false,
    }
}

/// Whether an `if` whose value goes to `sink` reads best as `test ? a : b`.
pub(super) fn stays_a_value(expr: Expr<'_>, sink: Sink) -> bool {
    let has_blocks = matches!(expr.kind, Kind::If([_, Expr { kind: Kind::Block(_), .. }, _]));
    sink != Sink::Nowhere && !(sink == Sink::Return && has_blocks) && is_selection(expr)
}

/// Whether `expr` is a few tests that choose among plain values.
fn is_selection(expr: Expr<'_>) -> bool {
    const MOST_PARTS: usize = 11;
    fn fits(expr: &Expr<'_>, room: &mut usize) -> bool {
        if *room == 0 || !expr.ty.has_values() {
            return false;
        }
        *room -= 1;
        match expr.kind {
            Kind::If([_, then, otherwise]) => fits(then, room) && fits(otherwise, room),
            Kind::Block([Statement::Do(only)]) => fits(only, room),
            Kind::Op(..) => true,
            _ => false,
        }
    }
    fits(&expr, &mut { MOST_PARTS })
}

impl<'a> Flattener<'a, '_> {
    pub(super) fn choice(
        &mut self,
        &[test, then, otherwise]: &[Expr<'a>; 3],
        sink: Sink,
        span: Span,
    ) {
        let test = self.value(test);
        let then = self.block_of(|this| this.send(then, sink));
        let otherwise = self.block_of(|this| this.send(otherwise, sink));
        self.emit(Action::If(test, then, otherwise), span);
    }

    /// An `if` as `test ? a : b`, unless a branch turns out to need statements.
    pub(super) fn selection(&mut self, expr: Expr<'a>) -> Value<'a> {
        let Kind::If(&[test, then, otherwise]) = expr.kind else { return self.value(expr) };
        let (test, ty) = (self.value(test), self.cx.resolve(expr.ty));
        let outer = std::mem::replace(&mut self.in_value_branch, true);
        let parts = [then, otherwise].map(|branch| self.apart(|this| this.value(branch)));
        self.in_value_branch = outer;
        if parts.iter().all(|(statements, _)| statements.is_empty()) {
            return self.make(Op::Select, &[test, parts[0].1, parts[1].1], ty, expr.span);
        }
        let id = self.temporary("result", ty, None, expr.span);
        let [then, otherwise] = parts.map(|(statements, value)| {
            self.block_of(|this| {
                this.out.extend(statements);
                this.put(value, Sink::Local(id));
            })
        });
        self.emit(Action::If(test, then, otherwise), expr.span);
        self.local(id, expr.span)
    }

    pub(super) fn match_arms(
        &mut self,
        subject: Expr<'a>,
        arms: &[Arm<'a>],
        sink: Sink,
        span: Span,
    ) {
        // The arms cover every value, so the last that can run needs no test.
        let is_sure = |arm: &Arm<'a>| arm.guard.is_none();
        let catch_all = arms.iter().position(|arm| is_sure(arm) && arm.alternatives.is_empty());
        let arms = &arms[..catch_all.or(arms.iter().rposition(is_sure)).map_or(0, |last| last + 1)];
        let subject = self.value(subject);

        let breaks = self.native_breaks();
        let bodies: Vec<_> =
            arms.iter().map(|arm| self.block_of(|this| this.send(arm.body, sink))).collect();
        let is_case = |arm: &Arm<'a>| {
            let has_values = arm.alternatives.iter().all(|it| matches!(it, Alternative::Equal(_)));
            has_values && arm.guard.is_none() && arm.binding.is_none()
        };
        let can_switch = matches!(subject.ty, Ty::Int(_) | Ty::Enum(_) | Ty::Char)
            && !subject.ty.is_wide()
            && arms.len() > 2
            && arms.iter().all(is_case)
            && self.native_breaks() == breaks;
        if can_switch {
            self.switch(subject, arms, &bodies, span);
        } else {
            let subject = self.held(subject);
            self.if_chain(subject, arms, &bodies);
        }
    }

    /// The subject in a form that each test can repeat, behind the same references.
    fn held(&mut self, subject: Value<'a>) -> Value<'a> {
        match (subject.op, subject.args) {
            (Op::Deref, &[reference]) => {
                let reference = deep(|| self.held(reference));
                self.make(Op::Deref, &[reference], subject.ty, subject.span)
            }
            _ => self.repeatable("subject", subject),
        }
    }

    fn switch(
        &mut self,
        subject: Value<'a>,
        arms: &[Arm<'a>],
        bodies: &[&'a [Stmt<'a>]],
        span: Span,
    ) {
        let (mut cases, mut seen) = (Vec::new(), FxHashSet::default());
        for (index, (arm, &body)) in arms.iter().zip(bodies).enumerate() {
            let mut labels = Vec::new();
            for &alternative in arm.alternatives {
                if let Alternative::Equal(value) = alternative
                    && seen.insert(self.cx.ordinal(value))
                {
                    labels.push(self.value(value));
                }
            }
            if !labels.is_empty() || index + 1 == arms.len() {
                cases.push(Case { labels: self.cx.pool.many(&labels), body });
            }
        }
        self.emit(Action::Switch(subject, self.cx.pool.many(&cases)), span);
    }

    /// Builds the chain from its end, so that its length costs no stack.
    fn if_chain(&mut self, subject: Value<'a>, arms: &[Arm<'a>], bodies: &[&'a [Stmt<'a>]]) {
        let mut rest = Vec::new();
        for (index, (arm, &body)) in arms.iter().zip(bodies).enumerate().rev() {
            let span = arm.body.span;
            let binding = arm.binding.map(|id| {
                let action = Action::Let(id, Some(self.bound(subject, self.cx.locals[id].ty)));
                Stmt { action, span }
            });
            let (early, late) = if arm.guard.is_some() { (binding, None) } else { (None, binding) };
            let body = [late.as_slice(), body].concat();
            if index + 1 == arms.len() {
                rest = body;
                continue;
            }
            (rest, ()) = self.apart(|this| {
                this.out.extend(early);
                let tests = arm.alternatives.iter().map(|&it| this.matches(subject, it));
                let tests: Vec<_> = tests.collect();
                let any = tests.into_iter().reduce(|a, b| this.test(a, BinaryOp::OrOr, b));
                let test = match (any, arm.guard) {
                    (Some(any), Some(guard)) => this.short_circuit(any, BinaryOp::AndAnd, guard),
                    (None, Some(guard)) => this.value(guard),
                    (any, None) => any.unwrap_or(this.make(Op::Bool(true), &[], Ty::Bool, span)),
                };
                this.emit(
                    Action::If(test, this.cx.pool.many(&body), this.cx.pool.many(&rest)),
                    span,
                );
            });
        }
        self.out.extend(rest);
    }

    /// The subject, or the reference that led to it, as a variable of the type `ty` takes it.
    fn bound(&self, mut subject: Value<'a>, ty: Ty<'a>) -> Value<'a> {
        while let (true, Op::Deref, &[reference]) = (subject.ty != ty, subject.op, subject.args) {
            subject = reference;
        }
        match ty {
            Ty::Ref(access, _) if subject.ty != ty => {
                self.make(Op::Borrow(access), &[subject], ty, subject.span)
            }
            _ => subject,
        }
    }

    fn matches(&mut self, subject: Value<'a>, alternative: Alternative<'a>) -> Value<'a> {
        let (from, end, to) = match alternative {
            Alternative::Between(from, end, to) => (from, end, to),
            Alternative::Equal(value) => {
                let value = self.value(value);
                return match value.op {
                    Op::Bool(true) => subject,
                    Op::Bool(false) => self.negated(subject),
                    _ => self.test(subject, BinaryOp::Eq, value),
                };
            }
        };
        let limits = if let Ty::Int(int) = subject.ty {
            [Some(int.min()), Some(int.max())]
        } else {
            [None; 2]
        };
        let below = if end == RangeEnd::Included { BinaryOp::Le } else { BinaryOp::Lt };
        let mut tests = Vec::new();
        for ((bound, op), limit) in [(from, BinaryOp::Ge), (to, below)].into_iter().zip(limits) {
            let bound = bound.map(|bound| self.value(bound));
            let matters =
                |it: &Value<'a>| op == BinaryOp::Lt || limit.is_none() || it.as_number() != limit;
            tests.extend(bound.filter(matters).map(|bound| self.test(subject, op, bound)));
        }
        let all = tests.into_iter().reduce(|a, b| self.test(a, BinaryOp::AndAnd, b));
        all.unwrap_or(self.make(Op::Bool(true), &[], Ty::Bool, subject.span))
    }
}
