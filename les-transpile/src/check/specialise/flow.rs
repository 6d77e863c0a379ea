//! Follows the flow of a function. That takes out the code and the labels that nothing reaches, and
//! the drops of what has been moved. What is moved on some paths only gets a flag.

use std::ops::Range;

use les_core::Span;
use les_core::internal::deep;
use rustc_hash::FxHashMap;

use super::Lowerer;
use super::moves::{EMPTY, FULL, NEITHER, Paths, State, Step, dropped, each_move};
use crate::check::flat::{Action, Case, Changes, Effects, Header, Op, Role, Stmt, Value};
use crate::check::types::Ty;
use crate::lower::forms::BinaryOp;

pub(super) fn follow<'a>(
    cx: &mut Lowerer<'a, '_>,
    body: &[Stmt<'a>],
    params: usize,
) -> &'a [Stmt<'a>] {
    let paths = Paths::of(cx, body);
    let (flags, rounds, labels) = (vec![None; paths.leaves], Vec::new(), FxHashMap::default());
    let (here, breaks, continues) = (None, None, None);
    let mut flow = Flow {
        cx,
        paths: &paths,
        flags,
        rounds,
        loops: 0,
        is_stale: false,
        here,
        labels,
        breaks,
        continues,
    };
    // What a loop's next round starts with, and which parts have flags, is learnt on the way.
    loop {
        (flow.here, flow.loops, flow.is_stale) = (Some(State::new(paths.leaves)), 0, false);
        let start = flow.cx.out.len();
        (0..params).for_each(|param| flow.declared(param, FULL));
        flow.statements(body);
        let statements = flow.cx.out.split_off(start);
        if !flow.is_stale {
            let body = flow.cx.all.pool.many(&statements);
            super::uses::survey(flow.cx, body);
            return body;
        }
    }
}

/// `None` if nothing reaches the point.
type Reach = Option<State>;

fn merge(into: &mut Reach, other: Reach) {
    match (into, other) {
        (Some(state), Some(other)) => state.merge(&other),
        (into @ None, other) => *into = other,
        (_, None) => {}
    }
}

struct Flow<'a, 'c, 'f> {
    cx: &'f mut Lowerer<'a, 'c>,
    paths: &'f Paths<'a>,
    /// For each leaf, the local that says whether it holds a value.
    flags: Vec<Option<usize>>,
    /// For each loop, what its rounds have ended with.
    rounds: Vec<Reach>,
    /// How many loops have been met.
    loops: usize,
    /// Whether this pass has learnt what it should have known from its start.
    is_stale: bool,
    here: Reach,
    /// What jumps bring to each label, and to the end and the next round of the innermost loop.
    labels: FxHashMap<usize, Reach>,
    breaks: Reach,
    continues: Reach,
}

impl<'a> Flow<'a, '_, '_> {
    fn block(&mut self, statements: &[Stmt<'a>]) -> &'a [Stmt<'a>] {
        let start = self.cx.out.len();
        deep(|| self.statements(statements));
        let block = self.cx.all.pool.many(&self.cx.out[start..]);
        self.cx.out.truncate(start);
        block
    }

    fn statements(&mut self, statements: &[Stmt<'a>]) {
        let start = self.cx.out.len();
        for &Stmt { action, span } in statements {
            if let Some(action) = self.action(action, start, span) {
                self.cx.emit(action, span);
                self.after(action);
            }
        }
    }

    /// `start` is where the statements of this block begin.
    fn action(&mut self, action: Action<'a>, start: usize, span: Span) -> Option<Action<'a>> {
        match action {
            Action::Comment(_) | Action::Blank => {}
            Action::Label(label, _) => {
                let jumps = self.labels.remove(&label)?;
                merge(&mut self.here, jumps);
            }
            _ if self.here.is_none() => return None,
            Action::Raw(_) | Action::Let(_, None) => {}
            Action::Let(id, Some(value)) => {
                return Some(Action::Let(id, Some(self.used(value, start))));
            }
            Action::Evaluate(value) => {
                self.moves(value);
                self.here.take_if(|_| value.ty == Ty::NEVER);
                return value.effects.are_visible().then_some(action);
            }
            Action::Assign(op, place, value) => {
                let value = self.used(value, start);
                self.moves(place);
                if let (None, Op::Local(id), Some(last)) =
                    (op, place.op, self.cx.out[start..].last())
                    && matches!(last.action, Action::Let(declared, None) if declared == id)
                    && !self.has_flags(id)
                {
                    self.cx.out.pop();
                    return Some(Action::Let(id, Some(value)));
                }
                return Some(Action::Assign(op, place, value));
            }
            Action::Drop(call) => {
                let Some(path) = dropped(call).and_then(|place| self.paths.find(self.cx, place))
                else {
                    return Some(action);
                };
                self.drop_path(path, Step::Contents, &[], span);
                self.here.as_mut()?.set(self.paths.all[path].leaves.clone(), EMPTY);
                return None;
            }
            Action::Return(value) => {
                // No flag is read after this.
                let value = value.map(|value| self.forwarded(value, start));
                self.here = None;
                return Some(Action::Return(value));
            }
            Action::Break => merge(&mut self.breaks, self.here.take()),
            Action::Continue => merge(&mut self.continues, self.here.take()),
            Action::Goto(label) => merge(self.labels.entry(label).or_default(), self.here.take()),
            Action::Block(body) => return Some(Action::Block(self.block(body))),
            Action::If(test, then, otherwise) => {
                let test = self.used(test, start);
                let (mut if_true, mut if_false) = (self.here.clone(), self.here.take());
                self.narrow(test, &mut if_true, &mut if_false);
                self.here = if_true;
                let then = self.block(then);
                let after_then = std::mem::replace(&mut self.here, if_false);
                let otherwise = self.block(otherwise);
                merge(&mut self.here, after_then);
                if let ([then @ .., last], [only]) = (then, otherwise)
                    && is_same_drop(last.action, only.action)
                {
                    self.cx.emit(Action::If(test, then, &[]), span);
                    return Some(only.action);
                }
                return Some(match then {
                    [] if !otherwise.is_empty() => {
                        Action::If(self.cx.negated(test), otherwise, &[])
                    }
                    _ => Action::If(test, then, otherwise),
                });
            }
            Action::Switch(subject, cases) => return Some(self.switch(subject, cases)),
            Action::Loop(header, body) => return Some(self.any_loop(*header, body)),
        }
        Some(action)
    }

    /// What a statement has filled.
    fn after(&mut self, action: Action<'a>) {
        match action {
            Action::Let(id, value) => self.declared(id, if value.is_some() { FULL } else { EMPTY }),
            Action::Assign(None, place, _) => self.set_place(place, FULL),
            _ => {}
        }
    }

    fn leaves_of(&self, local: usize) -> Range<usize> {
        self.paths.of_local.get(&local).map_or(0..0, |&path| self.paths.all[path].leaves.clone())
    }

    fn has_flags(&self, local: usize) -> bool {
        self.flags[self.leaves_of(local)].iter().any(Option::is_some)
    }

    fn declared(&mut self, local: usize, to: u64) {
        let leaves = self.leaves_of(local);
        for flag in self.flags[leaves.clone()].iter().flatten() {
            self.cx.emit(Action::Let(*flag, Some(truth(to == FULL))), Span::NONE);
        }
        if let Some(here) = &mut self.here {
            here.set(leaves, to);
        }
    }

    fn set_place(&mut self, place: Value<'a>, to: u64) {
        let (Some(path), Some(here)) = (self.paths.find(self.cx, place), &mut self.here) else {
            return;
        };
        let leaves = self.paths.all[path].leaves.clone();
        for &flag in self.flags[leaves.clone()].iter().flatten() {
            self.cx.emit(
                Action::Assign(None, self.cx.local(flag, Span::NONE), truth(to == FULL)),
                Span::NONE,
            );
        }
        here.set(leaves, to);
    }

    fn moves(&mut self, value: Value<'a>) {
        each_move(&value, &mut |place| self.set_place(place, EMPTY));
    }

    fn used(&mut self, value: Value<'a>, start: usize) -> Value<'a> {
        self.moves(value);
        self.forwarded(value, start)
    }

    /// The value of a carrier, if it had no drop to be carried across, or none that could touch it.
    fn forwarded(&mut self, value: Value<'a>, start: usize) -> Value<'a> {
        let Op::Local(id) = value.op else { return value };
        if self.cx.locals[id].role != Role::Carrier {
            return value;
        }
        let block = &self.cx.out[start..];
        let Some(at) = block.iter().rposition(|it| !matches!(it.action, Action::Drop(_))) else {
            return value;
        };
        match block[at].action {
            Action::Let(carrier, Some(carried))
                if carrier == id && (at + 1 == block.len() || outlasts_drops(&carried)) =>
            {
                self.cx.out.remove(start + at);
                carried
            }
            _ => value,
        }
    }

    /// Drops what is left of a path, where the enums around it are the `variants` that it lies in.
    fn drop_path(&mut self, path: usize, step: Step, variants: &[Value<'a>], span: Span) {
        let (paths, Some(here)) = (self.paths, &self.here) else { return };
        let whole = &paths.all[path];
        let state = here.get(whole.leaves.clone());
        if state & FULL == 0 {
            return;
        }
        if state != FULL && !whole.parts.is_empty() {
            for (step, part) in paths.drop_order(path) {
                let mut variants = variants.to_vec();
                if let Step::Payload(variant, _) = step {
                    variants.push(self.cx.make(Op::Is(variant), &[whole.place], Ty::BOOL, span));
                }
                deep(|| self.drop_path(part, step, &variants, span));
            }
            return;
        }
        let flag = (state != FULL).then(|| self.flag(whole.leaves.start, whole.place));
        let tests = flag.into_iter().chain(variants.iter().copied());
        let test = tests.reduce(|left, right| self.cx.test(left, BinaryOp::AndAnd, right));
        let (drop, ()) = self.cx.apart(|cx| match step {
            Step::Memory => cx.free_box(whole.place),
            _ => cx.drop_place(Value { span, ..whole.place }),
        });
        match test {
            Some(test) if !drop.is_empty() => {
                self.cx.emit(Action::If(test, self.cx.all.pool.many(&drop), &[]), span)
            }
            _ => self.cx.out.extend(drop),
        }
    }

    fn flag(&mut self, leaf: usize, mut place: Value<'a>) -> Value<'a> {
        let id = self.flags[leaf].unwrap_or_else(|| {
            while let [base, ..] = *place.args {
                place = base;
            }
            let name = if let Op::Local(id) = place.op { self.cx.locals[id].name } else { "value" };
            let id = self.cx.add_local(
                self.cx.all.pool.concat(&["owns_", name]),
                Ty::BOOL,
                Role::Temporary,
            );
            self.cx.locals[id].changes = Changes::ByAssignment;
            (self.flags[leaf], self.is_stale) = (Some(id), true);
            id
        });
        self.cx.local(id, Span::NONE)
    }

    /// Notes that an enum is none of the variants that `is_ruled_out`.
    fn rule_out(
        &mut self,
        place: Value<'a>,
        reach: &mut Reach,
        is_ruled_out: &dyn Fn(usize) -> bool,
    ) {
        let (Some(path), Some(state)) = (self.paths.find(self.cx, place), reach) else { return };
        for &(step, part) in &self.paths.all[path].parts {
            if matches!(step, Step::Payload(variant, _) if is_ruled_out(variant)) {
                state.set(self.paths.all[part].leaves.clone(), NEITHER);
            }
        }
    }

    /// What each outcome of a test tells. The two states start as one.
    fn narrow(&mut self, test: Value<'a>, if_true: &mut Reach, if_false: &mut Reach) {
        if self.paths.all.is_empty() {
            return;
        }
        deep(|| match (test.op, test.args) {
            (Op::Is(variant), &[place]) => {
                self.rule_out(place, if_true, &|other| other != variant);
                self.rule_out(place, if_false, &|other| other == variant);
            }
            (Op::Not, &[inner]) => self.narrow(inner, if_false, if_true),
            (Op::Binary(op @ (BinaryOp::AndAnd | BinaryOp::OrOr)), &[left, right]) => {
                self.narrow(left, if_true, if_false);
                let is_and = op == BinaryOp::AndAnd;
                let mut other = if is_and { if_true.clone() } else { if_false.clone() };
                if is_and {
                    self.narrow(right, if_true, &mut other);
                } else {
                    self.narrow(right, &mut other, if_false);
                }
                merge(if is_and { if_false } else { if_true }, other);
            }
            _ => {}
        });
    }

    fn switch(&mut self, subject: Value<'a>, cases: &[Case<'a>]) -> Action<'a> {
        let (before, outer) = (self.here.take(), self.breaks.take());
        let end = [Stmt { action: Action::Break, span: Span::NONE }];
        let has =
            |case: &Case<'a>, variant| case.labels.iter().any(|it| it.op == Op::Construct(variant));
        let mut kept = Vec::new();
        for (index, case) in cases.iter().enumerate() {
            let mut reach = before.clone();
            if index + 1 < cases.len() {
                self.rule_out(subject, &mut reach, &|variant| !has(case, variant));
            } else {
                self.rule_out(subject, &mut reach, &|variant| {
                    cases[..index].iter().any(|it| has(it, variant))
                });
            }
            self.here = reach;
            kept.push(Case { body: self.block(&[case.body, &end].concat()), ..*case });
        }
        self.here = std::mem::replace(&mut self.breaks, outer);
        Action::Switch(subject, self.cx.all.pool.many(&kept))
    }

    fn any_loop(&mut self, mut header: Header<'a>, body: &[Stmt<'a>]) -> Action<'a> {
        let (outer, index) = ((self.breaks.take(), self.continues.take()), self.loops);
        self.loops += 1;
        self.rounds.resize(self.rounds.len().max(self.loops), None);
        if let Header::For {
            init: [Stmt { action: Action::Let(_, Some(value)) | Action::Assign(_, _, value), .. }],
            ..
        } = header
        {
            self.moves(*value);
        }
        merge(&mut self.here, self.rounds[index].clone());
        let entry = self.here.clone();
        if let Header::For { test: Some(_), .. } = header {
            self.breaks = entry.clone();
        }
        let body = self.block(body);
        merge(&mut self.here, self.continues.take());
        match &mut header {
            Header::For { step, .. } => *step = self.block(step),
            Header::DoWhile(_) if self.here.is_some() => merge(&mut self.breaks, self.here.clone()),
            Header::DoWhile(_) => header = Header::For { init: &[], test: None, step: &[] },
        }
        merge(&mut self.here, entry.clone());
        if self.here != entry {
            (self.rounds[index], self.is_stale) = (self.here.take(), true);
        }
        self.here = self.breaks.take();
        (self.breaks, self.continues) = outer;
        Action::Loop(self.cx.all.pool.one(header), body)
    }
}

fn is_same_drop(first: Action<'_>, second: Action<'_>) -> bool {
    let (Action::Drop(first), Action::Drop(second)) = (first, second) else { return false };
    matches!([first, second].map(|call| dropped(call).map(|it| it.op)), [Some(Op::Local(a)), Some(Op::Local(b))] if a == b)
}

fn truth<'a>(value: bool) -> Value<'a> {
    Value::leaf(Op::Bool(value), Ty::BOOL, Span::NONE)
}

/// Whether a value is made of nothing that a drop can reach: literals, and what locals hold.
fn outlasts_drops(value: &Value<'_>) -> bool {
    match value.op {
        Op::Local(_) | Op::Constant(_) => true,
        Op::Move => !matches!(value.args[0].op, Op::Deref) && outlasts_drops(&value.args[0]),
        Op::Field(_) | Op::Payload(..) => {
            !value.effects.has(Effects::READS_MEMORY) && outlasts_drops(&value.args[0])
        }
        Op::Construct(_) => deep(|| value.args.iter().all(outlasts_drops)),
        op => op.is_literal(),
    }
}
