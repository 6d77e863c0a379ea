//! Loops and jumps. A jump that `break` or `continue` cannot make becomes a `goto`.

use les_core::Span;

use super::order::is_settled;
use super::{Flattener, Sink};
use crate::check::Number;
use crate::check::subset::op::Op;
use crate::check::subset::program::Changes;
use crate::check::subset::typed::{Expr, Loop, Range, Repeat, Statement};
use crate::check::subset::types::Ty;
use crate::emit::c_family::flat::{Action, Header, Stmt, Value};
use crate::lower::forms::{BinaryOp, RangeEnd};

/// A loop or a labelled block around the code at hand.
pub(super) struct Enclosing {
    id: usize,
    sink: Sink,
    is_loop: bool,
    /// Whether statements follow the body, which `continue` would skip.
    has_tail: bool,
    /// How many plain `break`s leave it.
    breaks: usize,
}

/// A loop's header, and the statements that go before and behind its body.
struct Frame<'a> {
    header: Header<'a>,
    head: Vec<Stmt<'a>>,
    tail: Vec<Stmt<'a>>,
}

const FOREVER: Header<'static> = Header::For { init: &[], test: None, step: &[] };

/// The labels of the loop `id`: behind it, and behind its body.
fn labels(id: usize) -> (usize, usize) {
    (2 * id, 2 * id + 1)
}

impl<'a> Flattener<'a, '_> {
    pub(super) fn any_loop(&mut self, whole: &Loop<'a>, sink: Sink, span: Span) {
        let (end, next) = labels(whole.id);
        let is_loop = !matches!(whole.repeat, Repeat::Once);
        let enclosing = Enclosing { id: whole.id, sink, is_loop, has_tail: false, breaks: 0 };
        let name = |this: &Self, what| match whole.label {
            Some(label) => this.cx.pool.text(&format!("{}_{what}", label.trim_start_matches('\''))),
            None => what,
        };
        if let Some(Frame { header, head, tail }) = self.frame(whole.repeat, enclosing, span) {
            if let Some(it) = self.loops.last_mut() {
                it.has_tail = !tail.is_empty();
            }
            let body = self.block_of(|this| {
                this.out.extend(head);
                this.send(whole.body, Sink::Nowhere);
                this.emit(Action::Label(next, name(this, "next")), Span::NONE);
                this.out.extend(tail);
            });
            self.emit(Action::Loop(header, body), span);
        } else {
            self.send(whole.body, sink);
        }
        self.loops.pop();
        self.emit(Action::Label(end, name(self, "end")), Span::NONE);
    }

    /// Emits what comes before the loop, and enters it. A labelled block has no frame.
    fn frame(&mut self, repeat: Repeat<'a>, enclosing: Enclosing, span: Span) -> Option<Frame<'a>> {
        let mut frame = Frame { header: FOREVER, head: Vec::new(), tail: Vec::new() };
        match repeat {
            Repeat::Once => {
                self.loops.push(enclosing);
                return None;
            }
            Repeat::Range(range) => {
                frame = self.range(range, span);
                self.loops.push(enclosing);
            }
            Repeat::DoWhile(test) => {
                self.loops.push(enclosing);
                match self.loop_test(test) {
                    Ok(test) => frame.header = Header::DoWhile(test),
                    Err(statements) => frame.tail = statements,
                }
            }
            Repeat::While { init, test, step } => {
                let mut init = self.clause(init);
                if !matches!(
                    init[..],
                    [Stmt { action: Action::Let(_, Some(_)) | Action::Assign(..), .. }]
                ) {
                    self.out.append(&mut init);
                }
                self.loops.push(enclosing);
                let test =
                    test.and_then(|test| self.loop_test(test).map_err(|it| frame.head = it).ok());
                let mut step = self.clause(step);
                let fits = |it: &Stmt<'a>| {
                    matches!(
                        it.action,
                        Action::Assign(..) | Action::Evaluate(Value { op: Op::Call(_), .. })
                    )
                };
                if !step.iter().all(fits) {
                    frame.tail = std::mem::take(&mut step);
                }
                frame.header = Header::For {
                    init: self.cx.pool.many(&init),
                    test,
                    step: self.cx.pool.many(&step),
                };
            }
        }
        Some(frame)
    }

    fn clause(&mut self, statements: &[Statement<'a>]) -> Vec<Stmt<'a>> {
        self.apart(|this| this.statements(statements, false)).0
    }

    /// The test as a value or, if it needs statements, as statements that leave the loop.
    fn loop_test(&mut self, test: Expr<'a>) -> Result<Value<'a>, Vec<Stmt<'a>>> {
        let (mut statements, test) = self.apart(|this| this.value(test));
        if statements.is_empty() {
            return Ok(test);
        }
        statements.push(self.break_if(self.negated(test)));
        Err(statements)
    }

    fn break_if(&self, test: Value<'a>) -> Stmt<'a> {
        let leave = self.cx.pool.many(&[Stmt { action: Action::Break, span: test.span }]);
        Stmt { action: Action::If(test, leave, &[]), span: test.span }
    }

    fn range(&mut self, range: Range<'a>, span: Span) -> Frame<'a> {
        // The bound that every round tests is evaluated once.
        let tested = usize::from(!range.is_reversed);
        let start = self.operands.len();
        for (index, bound) in range.bounds.into_iter().enumerate() {
            let bound = match self.value(bound) {
                bound if index == tested && !is_settled(bound) => self.saved("limit", bound),
                bound => bound,
            };
            self.push_operand(bound);
        }
        let bounds = self.in_order(start);
        let (first, limit) = (bounds[1 - tested], bounds[tested]);

        let (mut head, mut tail) = (Vec::new(), Vec::new());
        let at = |action| Stmt { action, span };
        let own = self.cx.locals[range.counter];
        let id = match own.changes {
            Changes::Never => range.counter,
            _ => self.cx.add_local("count", own.ty),
        };
        let counter = self.local(id, span);
        let op = if range.is_reversed { BinaryOp::Sub } else { BinaryOp::Add };
        let mut step = vec![at(Action::Assign(Some(op), counter, self.number(1, own.ty, span)))];
        let (comparison, extreme) = match (range.is_reversed, range.end, own.ty) {
            (false, RangeEnd::Included, Ty::Int(int)) => (BinaryOp::Le, Some(int.max())),
            (true, RangeEnd::Included, Ty::Int(int)) => (BinaryOp::Ge, Some(int.min())),
            (false, ..) => (BinaryOp::Lt, None),
            (true, ..) => {
                head.append(&mut step);
                (BinaryOp::Gt, None)
            }
        };
        // A step beyond the last value would overflow if that is the last of its type.
        if extreme.is_some() && self.known_number(limit).is_none_or(|limit| Some(limit) == extreme)
        {
            tail.push(self.break_if(self.test(counter, BinaryOp::Eq, limit)));
        }
        if id != range.counter {
            head.push(at(Action::Let(range.counter, Some(counter))));
        }
        let is_sure = extreme.is_some() && limit.as_number() == extreme;
        let test = (!is_sure).then(|| self.test(counter, comparison, limit));
        let init = self.cx.pool.many(&[at(Action::Let(id, Some(first)))]);
        Frame { header: Header::For { init, test, step: self.cx.pool.many(&step) }, head, tail }
    }

    fn known_number(&self, value: Value<'a>) -> Option<Number> {
        match value.op {
            Op::Constant(id) => self.cx.program.constants[id].as_number(),
            _ => value.as_number(),
        }
    }

    /// How many plain `break`s have left the innermost loop so far.
    pub(super) fn native_breaks(&self) -> usize {
        self.loops.iter().rfind(|it| it.is_loop).map_or(0, |it| it.breaks)
    }

    /// The loop `id`, if no other loop lies between it and the code at hand.
    fn innermost(&mut self, id: usize) -> Option<&mut Enclosing> {
        self.loops.iter_mut().rfind(|it| it.is_loop).filter(|it| it.id == id)
    }

    pub(super) fn break_to(&mut self, id: usize, value: Expr<'a>, span: Span) {
        let sink = self.loops.iter().rfind(|it| it.id == id).map_or(Sink::Nowhere, |it| it.sink);
        self.send(value, sink);
        let is_native = self.innermost(id).map(|it| it.breaks += 1).is_some();
        self.emit(if is_native { Action::Break } else { Action::Goto(labels(id).0) }, span);
    }

    pub(super) fn continue_to(&mut self, id: usize, span: Span) {
        let is_native = self.innermost(id).is_some_and(|it| !it.has_tail);
        self.emit(if is_native { Action::Continue } else { Action::Goto(labels(id).1) }, span);
    }
}
