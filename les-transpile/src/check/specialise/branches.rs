//! `if`, and conditions that hold a `let`.

use les_core::Span;
use les_core::internal::deep;

use super::Lowerer;
use super::blocks::{Sink, has_values};
use crate::check::Edition;
use crate::check::flat::{Action, Effects, Op, Value};
use crate::check::typed::{ExprId, ExprKind};
use crate::check::types::Ty;
use crate::lower::forms::BinaryOp;

/// An `if` of more parts reads better as statements than as `test ? a : b`.
const MOST_PARTS: usize = 11;

impl<'a> Lowerer<'a, '_> {
    /// Whether `expr` can give its value only by statements on several paths.
    pub(super) fn branches(&self, expr: ExprId) -> bool {
        match &self.body[expr].kind {
            ExprKind::Match(_, arms) => self.early_exit(arms).is_none(),
            ExprKind::Loop(..) => true,
            ExprKind::If(..) => !self.is_selection(expr, &mut { MOST_PARTS }),
            _ => false,
        }
    }

    /// Whether an `if` whose value goes to `sink` reads best as `test ? a : b`.
    pub(super) fn stays_a_value(&self, expr: ExprId, sink: Sink) -> bool {
        let has_blocks = matches!(self.body[expr].kind, ExprKind::If(_, then, _)
            if matches!(self.body[then].kind, ExprKind::Block(..)));
        sink != Sink::Nowhere && !(sink == Sink::Return && has_blocks) && !self.branches(expr)
    }

    /// Whether `expr` is a few tests that choose among plain values.
    fn is_selection(&self, expr: ExprId, room: &mut usize) -> bool {
        use ExprKind::*;
        if *room == 0 || !has_values(self.body[expr].ty) {
            return false;
        }
        *room -= 1;
        match &self.body[expr].kind {
            &If(test, then, Some(otherwise)) => {
                !self.has_let(test)
                    && self.is_selection(then, room)
                    && self.is_selection(otherwise, room)
            }
            Block(statements, Some(only)) => {
                statements.is_empty() && self.is_selection(*only, room)
            }
            If(..) | Block(..) | Match(..) | Loop(..) | Break(..) | Continue(_) | Return(_)
            | Step(..) => false,
            _ => true,
        }
    }

    /// A `let` cannot stand in parentheses, so it is never inside a right operand.
    pub(super) fn has_let(&self, mut test: ExprId) -> bool {
        loop {
            match self.body[test].kind {
                ExprKind::Let(..) => return true,
                ExprKind::Binary(BinaryOp::AndAnd, _, right)
                    if matches!(self.body[right].kind, ExprKind::Let(..)) =>
                {
                    return true;
                }
                ExprKind::Binary(BinaryOp::AndAnd, left, _) => test = left,
                _ => return false,
            }
        }
    }

    /// The `let`s of a condition, and the tests between them.
    pub(super) fn links(&self, test: ExprId) -> Vec<ExprId> {
        let (mut waiting, mut links) = (vec![test], Vec::new());
        while let Some(test) = waiting.pop() {
            match self.body[test].kind {
                ExprKind::Binary(BinaryOp::AndAnd, left, right) if self.has_let(test) => {
                    waiting.extend([right, left])
                }
                _ => links.push(test),
            }
        }
        links
    }

    pub(super) fn new_label(&mut self) -> usize {
        self.labels += 1;
        self.labels - 1
    }

    pub(super) fn choice(
        &mut self,
        test: ExprId,
        then: ExprId,
        otherwise: Option<ExprId>,
        sink: Sink,
        span: Span,
    ) {
        let lower_else =
            |this: &mut Self| otherwise.into_iter().for_each(|it| this.send_whole(it, sink));
        if let ExprKind::Let(pattern, subject) = self.body[test].kind {
            // Since 2024 the temporaries of the subject end before the `else`.
            let (has_scope, outer) = (self.edition >= Edition::E2024, self.scopes.len());
            if has_scope {
                self.open_temporaries();
            }
            let subject = self.matched(subject, &[pattern]);
            let test =
                self.holds(pattern, subject).unwrap_or(Value::leaf(Op::Bool(true), Ty::BOOL, span));
            let then = self.block_of(|this| {
                this.open_variables();
                this.bind(pattern, subject);
                this.send_whole(then, sink);
                this.close();
                this.unwind(outer);
            });
            let otherwise = self.block_of(|this| {
                this.unwind(outer);
                this.scopes.truncate(outer);
                lower_else(this);
            });
            return self.emit(Action::If(test, then, otherwise), span);
        }
        if self.has_let(test) {
            let (end, outer) = (self.new_label(), self.scopes.len());
            self.depth += usize::from(otherwise.is_some());
            self.conjunction(&self.links(test), &mut |this| {
                this.send_whole(then, sink);
                if otherwise.is_some() {
                    this.unwind(outer);
                    this.emit(Action::Goto(end), span);
                }
            });
            lower_else(self);
            self.depth -= usize::from(otherwise.is_some());
            return self.emit(Action::Label(end, "end"), Span::NONE);
        }
        match self.whole_value(test) {
            Value { op: Op::Bool(true), .. } if self.is_library => self.send_whole(then, sink),
            Value { op: Op::Bool(false), .. } if self.is_library => lower_else(self),
            test => {
                let then = self.block_of(|this| this.send_whole(then, sink));
                let otherwise = self.block_of(lower_else);
                self.emit(Action::If(test, then, otherwise), span);
            }
        }
    }

    /// Emits `if`s inside one another, with `inside` where all the links hold.
    pub(super) fn conjunction(
        &mut self,
        links: &[ExprId],
        inside: &mut (dyn FnMut(&mut Self) + Send),
    ) {
        let [first, others @ ..] = links else { return inside(self) };
        let span = self.span_of(*first);
        self.open_temporaries();
        let (test, binding) = match self.body[*first].kind {
            ExprKind::Let(pattern, subject) => {
                let subject = self.matched(subject, &[pattern]);
                (self.holds(pattern, subject), Some((pattern, subject)))
            }
            _ => (Some(self.whole_value(*first)), None),
        };
        let then = self.block_of(|this| {
            this.open_variables();
            if let Some((pattern, subject)) = binding {
                this.bind(pattern, subject);
            }
            deep(|| this.conjunction(others, inside));
            this.close();
        });
        self.emit(test.map_or(Action::Block(then), |test| Action::If(test, then, &[])), span);
        self.close();
    }

    /// An `if` as `test ? a : b`, unless a branch turns out to need statements.
    pub(super) fn selection(
        &mut self,
        [test, then, otherwise]: [ExprId; 3],
        ty: Ty,
        span: Span,
    ) -> Value<'a> {
        let test = self.whole_value(test);
        if let (Op::Bool(holds), true) = (test.op, self.is_library) {
            return self.whole_value(if holds { then } else { otherwise });
        }
        let parts = [then, otherwise].map(|branch| self.nested(|this| this.whole_value(branch)));
        let is_plain = |value: &Value<'a>| value.ty == ty && !value.effects.has(Effects::MOVES);
        if parts.iter().all(|(statements, value)| statements.is_empty() && is_plain(value)) {
            return self.make(Op::Select, &[test, parts[0].1, parts[1].1], ty, span);
        }
        let id = self.temporary("result", ty, None, span);
        let [then, otherwise] = parts.map(|(statements, value)| {
            self.block_of(|this| {
                this.out.extend(statements);
                this.put(value, Sink::Local(id));
            })
        });
        self.emit(Action::If(test, then, otherwise), span);
        self.local(id, span)
    }
}
