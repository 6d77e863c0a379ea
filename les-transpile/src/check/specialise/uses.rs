//! Finds the locals that are read or borrowed, and reports those that may be read before they have
//! a value.

use les_core::Span;
use les_core::internal::deep;
use rustc_hash::FxHashMap;

use super::{Lowerer, errors};
use crate::check::flat::{Action, Header, Op, Role, Stmt, Value};
use crate::check::types::Ty;

pub(super) fn survey<'a>(cx: &mut Lowerer<'a, '_>, body: &[Stmt<'a>]) {
    let (labels, breaks, continues) = Default::default();
    Uses { cx, here: Some(Vec::new()), labels, breaks, continues }.block(body);
}

/// The variables that may lack a value at some point; `None` if nothing reaches that point.
type Lacking = Option<Vec<usize>>;

fn merge(into: &mut Lacking, other: Lacking) {
    if let Some(other) = other {
        let all = into.get_or_insert_default();
        all.extend(other);
        all.sort_unstable();
        all.dedup();
    }
}

struct Uses<'a, 'c, 'u> {
    cx: &'u mut Lowerer<'a, 'c>,
    here: Lacking,
    labels: FxHashMap<usize, Lacking>,
    breaks: Lacking,
    continues: Lacking,
}

impl<'a> Uses<'a, '_, '_> {
    fn block(&mut self, statements: &[Stmt<'a>]) {
        deep(|| statements.iter().for_each(|statement| self.action(&statement.action)));
    }

    fn action(&mut self, action: &Action<'a>) {
        match action {
            Action::Comment(_) | Action::Blank => {}
            Action::Label(label, _) => merge(&mut self.here, self.labels.remove(label).flatten()),
            &Action::Let(id, None) => {
                if let (Some(here), Role::Variable) = (&mut self.here, self.cx.locals[id].role) {
                    here.push(id);
                }
            }
            Action::Let(_, Some(value)) => self.read(value),
            Action::Evaluate(value) => {
                self.read(value);
                self.here.take_if(|_| value.ty == Ty::NEVER);
            }
            // It is known to have a value, or has a flag.
            Action::Drop(call) => {
                let here = self.here.take();
                self.read(call);
                self.here = here;
            }
            Action::Assign(op, place, value) => {
                self.read(value);
                if let (None, Op::Local(id), Some(here)) = (op, place.op, &mut self.here) {
                    here.retain(|&other| other != id);
                }
                self.write(place);
            }
            Action::Raw(_) => {
                self.here = Some(Vec::new());
                self.cx.locals.iter_mut().for_each(|local| local.is_borrowed = true);
            }
            Action::Return(value) => {
                value.iter().for_each(|value| self.read(value));
                self.here = None;
            }
            Action::Break => merge(&mut self.breaks, self.here.take()),
            Action::Continue => merge(&mut self.continues, self.here.take()),
            Action::Goto(label) => merge(self.labels.entry(*label).or_default(), self.here.take()),
            Action::Block(body) => self.block(body),
            Action::If(test, then, otherwise) => {
                // A drop's own test is as safe as the drop.
                let here =
                    self.here.take_if(|_| matches!(then, [Stmt { action: Action::Drop(_), .. }]));
                self.read(test);
                merge(&mut self.here, here);
                let before = self.here.clone();
                self.block(then);
                let after_then = std::mem::replace(&mut self.here, before);
                self.block(otherwise);
                merge(&mut self.here, after_then);
            }
            Action::Switch(subject, cases) => {
                self.read(subject);
                let (before, outer) = (self.here.take(), self.breaks.take());
                for case in *cases {
                    self.here = before.clone();
                    self.block(case.body);
                }
                self.here = std::mem::replace(&mut self.breaks, outer);
            }
            Action::Loop(header, body) => self.any_loop(header, body),
        }
    }

    fn any_loop(&mut self, header: &Header<'a>, body: &[Stmt<'a>]) {
        let outer = (self.breaks.take(), self.continues.take());
        if let Header::For { init, test, .. } = header {
            self.block(init);
            test.iter().for_each(|test| self.leave_unless(test));
        }
        self.block(body);
        merge(&mut self.here, self.continues.take());
        match header {
            Header::For { step, .. } => self.block(step),
            Header::DoWhile(test) => self.leave_unless(test),
        }
        self.here = self.breaks.take();
        (self.breaks, self.continues) = outer;
    }

    fn leave_unless(&mut self, test: &Value<'a>) {
        self.read(test);
        merge(&mut self.breaks, self.here.clone());
    }

    fn require_value(&mut self, id: usize, at: Span) {
        if self.here.as_ref().is_some_and(|lacking| lacking.contains(&id)) {
            self.cx.fail(errors::unassigned(self.cx.blamed(at), self.cx.locals[id].name));
        }
    }

    fn read(&mut self, value: &Value<'a>) {
        match value.op {
            Op::Local(id) => {
                self.require_value(id, value.span);
                return self.cx.locals[id].is_read = true;
            }
            Op::Borrow(_) => {
                if let Op::Local(id) = value.args[0].root().op {
                    self.cx.locals[id].is_borrowed = true;
                }
            }
            _ if value.args.is_empty() => return,
            _ => {}
        }
        deep(|| value.args.iter().for_each(|arg| self.read(arg)));
    }

    fn write(&mut self, mut place: &Value<'a>) {
        while let (Op::Field(_) | Op::Payload(..) | Op::Index | Op::Element, [base, index @ ..]) =
            (place.op, place.args)
        {
            index.iter().for_each(|index| self.read(index));
            place = base;
        }
        match place.op {
            Op::Local(id) => self.require_value(id, place.span),
            _ => self.read(place),
        }
    }
}
