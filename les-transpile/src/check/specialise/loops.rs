//! Loops and jumps. A jump that `break` or `continue` cannot make becomes a `goto`.

use les_core::Span;

use super::Lowerer;
use super::blocks::Sink;
use crate::check::Lang;
use crate::check::flat::{Action, Changes, Effects, Header, Op, Stmt, Value};
use crate::check::typed::{ExprId, ExprKind, Label, PatternId, Repeat};
use crate::check::types::Ty;
use crate::lower::forms::Access;

#[derive(Clone, Copy)]
pub(super) struct Loop<'a> {
    pub(super) label: Label,
    pub(super) name: Option<&'a str>,
    pub(super) body: ExprId,
    pub(super) span: Span,
}

/// A loop or a labelled block around the code at hand.
pub(super) struct Enclosing {
    label: Label,
    /// The labels behind it, and behind its body.
    end: usize,
    next: usize,
    /// How many scopes are open around it.
    scopes: usize,
    sink: Sink,
    is_loop: bool,
    /// Whether statements follow the body, which `continue` would skip.
    has_tail: bool,
    /// How many plain `break`s leave it.
    breaks: usize,
}

/// A loop's header, and the statements that go before and behind its body.
pub(super) struct Frame<'a> {
    pub(super) header: Header<'a>,
    pub(super) head: Vec<Stmt<'a>>,
    pub(super) tail: Vec<Stmt<'a>>,
}

/// What is done at the start of each round, in the scope of that round.
#[derive(Clone, Copy)]
pub(super) enum Round<'a> {
    Nothing,
    /// A condition with a `let`.
    While(ExprId),
    Item(PatternId, Value<'a>),
    /// The next item of the iterator in this place.
    Next(PatternId, Value<'a>),
}

const FOREVER: Header<'static> = Header::For { init: &[], test: None, step: &[] };

impl<'a> Lowerer<'a, '_> {
    pub(super) fn any_loop(&mut self, whole: Loop<'a>, repeat: &Repeat<'a>, sink: Sink) {
        let name = |this: &Self, what| {
            whole.name.map_or(what, |name| this.all.pool.concat(&[name, "_", what]))
        };
        let (end, next) = (self.new_label(), self.new_label());
        let is_loop = !matches!(repeat, Repeat::Once);
        let enter = |this: &mut Self| {
            let (label, scopes) = (whole.label, this.scopes.len());
            this.loops.push(Enclosing {
                label,
                end,
                next,
                scopes,
                sink,
                is_loop,
                has_tail: false,
                breaks: 0,
            });
        };
        if !is_loop {
            enter(self);
            self.depth += 1;
            self.send(whole.body, sink);
            self.depth -= 1;
            self.loops.pop();
            return self.emit(Action::Label(end, name(self, "end")), Span::NONE);
        }
        self.open_variables();
        self.open_temporaries();
        let (Frame { header, head, tail }, round) = self.frame(repeat, &enter, whole.span);
        if let Some(it) = self.loops.last_mut() {
            it.has_tail = !tail.is_empty();
        }
        let body = self.block_of(|this| {
            let outer = this.scopes.len();
            this.out.extend(head);
            this.open_temporaries();
            this.start_round(round, outer);
            this.send_whole(whole.body, Sink::Nowhere);
            this.unwind(outer);
            this.scopes.truncate(outer);
            this.emit(Action::Label(next, name(this, "next")), Span::NONE);
            this.out.extend(tail);
        });
        self.emit(Action::Loop(self.all.pool.one(header), body), whole.span);
        self.loops.pop();
        self.emit(Action::Label(end, name(self, "end")), Span::NONE);
        self.close();
        self.close();
    }

    /// Emits what comes before the loop, and enters it.
    fn frame(
        &mut self,
        repeat: &Repeat<'a>,
        enter: &dyn Fn(&mut Self),
        span: Span,
    ) -> (Frame<'a>, Round<'a>) {
        let (mut frame, mut round) =
            (Frame { header: FOREVER, head: Vec::new(), tail: Vec::new() }, Round::Nothing);
        match repeat {
            Repeat::Once => {}
            &Repeat::For { pattern, sequence, iterator } => {
                match self.counted(pattern, sequence, span) {
                    Some(counted) => (frame, round) = counted,
                    None => round = Round::Next(pattern, self.iterator(sequence, iterator)),
                }
                enter(self);
            }
            &Repeat::DoWhile(test) => {
                enter(self);
                match self.loop_test(test) {
                    Ok(test) => frame.header = Header::DoWhile(test),
                    Err(statements) => frame.tail = statements,
                }
            }
            Repeat::While { init, test, step } => {
                let (mut init, ()) =
                    self.apart(|this| init.iter().for_each(|it| this.statement(it)));
                let fits = matches!(
                    init[..],
                    [Stmt { action: Action::Let(_, Some(_)) | Action::Assign(..), .. }]
                );
                if !fits || self.has_drops_from(self.scopes.len() - 2) {
                    self.out.append(&mut init);
                }
                enter(self);
                let test = match *test {
                    Some(test) if self.has_let(test) => {
                        round = Round::While(test);
                        None
                    }
                    test => test
                        .and_then(|test| self.loop_test(test).map_err(|it| frame.head = it).ok()),
                };
                let (mut step, ()) =
                    self.nested(|this| step.iter().for_each(|&it| this.discard(it)));
                let fits = |it: &Stmt<'a>| match it.action {
                    Action::Assign(_, _, value)
                    | Action::Evaluate(value @ Value { op: Op::Call(_), .. }) => {
                        value.ty != Ty::NEVER && !value.effects.has(Effects::MOVES)
                    }
                    _ => false,
                };
                if !step.iter().all(fits) {
                    frame.tail = std::mem::take(&mut step);
                }
                frame.header = Header::For {
                    init: self.all.pool.many(&init),
                    test,
                    step: self.all.pool.many(&step),
                };
            }
        }
        (frame, round)
    }

    fn iterator(&mut self, sequence: ExprId, iterator: Ty) -> Value<'a> {
        let mut value = self.value(sequence);
        if value.ty != self.concrete(iterator) {
            value = self.call_method((Lang::IntoIterator, "into_iter"), &[value.ty], &[value]);
        }
        let place = self.owned("iter", value);
        let Op::Local(id) = place.op else { return place };
        self.locals[id].changes = Changes::ThroughReference;
        self.local(id, place.span)
    }

    fn start_round(&mut self, round: Round<'a>, outer: usize) {
        match round {
            Round::Nothing => {}
            Round::Item(pattern, item) => {
                self.open_variables();
                self.bind(pattern, item);
            }
            Round::Next(pattern, iterator) => {
                let reference = self.borrow(Access::Mutable, iterator);
                let next = self.call_method((Lang::Iterator, "next"), &[iterator.ty], &[reference]);
                let next = self.owned("next", next);
                self.leave_unless(self.make(Op::Is(1), &[next], Ty::BOOL, next.span), outer);
                let item = self.field(next, 1, 0);
                self.start_round(Round::Item(pattern, item), outer);
            }
            Round::While(test) => {
                for link in self.links(test) {
                    let ExprKind::Let(pattern, subject) = self.body[link].kind else {
                        let test = self.whole_value(link);
                        self.leave_unless(test, outer);
                        continue;
                    };
                    self.open_temporaries();
                    let subject = self.matched(subject, &[pattern]);
                    if let Some(test) = self.holds(pattern, subject) {
                        self.leave_unless(test, outer);
                    }
                    self.start_round(Round::Item(pattern, subject), outer);
                }
            }
        }
    }

    fn leave_unless(&mut self, test: Value<'a>, outer: usize) {
        let leave = self.block_of(|this| {
            this.unwind(outer);
            this.emit(Action::Break, test.span);
        });
        self.emit(Action::If(self.negated(test), leave, &[]), test.span);
    }

    /// The test as a value or, if it needs statements, as statements that leave the loop.
    fn loop_test(&mut self, test: ExprId) -> Result<Value<'a>, Vec<Stmt<'a>>> {
        let (mut statements, test) = self.nested(|this| this.whole_value(test));
        if statements.is_empty() && !test.effects.has(Effects::MOVES) {
            return Ok(test);
        }
        statements.push(self.break_if(self.negated(test)));
        Err(statements)
    }

    pub(super) fn break_if(&self, test: Value<'a>) -> Stmt<'a> {
        let leave = self.all.pool.many(&[Stmt { action: Action::Break, span: test.span }]);
        Stmt { action: Action::If(test, leave, &[]), span: test.span }
    }

    /// How many plain `break`s have left the innermost loop so far.
    pub(super) fn native_breaks(&self) -> usize {
        self.loops.iter().rfind(|it| it.is_loop).map_or(0, |it| it.breaks)
    }

    /// The index of a loop, and whether no other loop lies between it and the code at hand.
    fn find_loop(&self, label: Label) -> Option<(usize, bool)> {
        let at = self.loops.iter().rposition(|it| it.label == label)?;
        Some((at, self.loops.iter().rposition(|it| it.is_loop) == Some(at)))
    }

    pub(super) fn break_to(&mut self, label: Label, value: Option<ExprId>, span: Span) {
        let Some((at, is_native)) = self.find_loop(label) else { return };
        if let Some(value) = value {
            self.send(value, self.loops[at].sink);
        }
        self.unwind(self.loops[at].scopes);
        self.loops[at].breaks += usize::from(is_native);
        self.emit(if is_native { Action::Break } else { Action::Goto(self.loops[at].end) }, span);
    }

    pub(super) fn continue_to(&mut self, label: Label, span: Span) {
        let Some((at, is_innermost)) = self.find_loop(label) else { return };
        self.unwind(self.loops[at].scopes);
        let is_native = is_innermost && !self.loops[at].has_tail;
        self.emit(
            if is_native { Action::Continue } else { Action::Goto(self.loops[at].next) },
            span,
        );
    }
}
