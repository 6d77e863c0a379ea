//! Follows the flow of a function. That drops the code and the labels that nothing reaches, finds the
//! variables that nothing reads, and reports those that may be read before they have a value.

use les_core::Span;
use les_core::internal::deep;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::subset::analysis::Analysis;
use crate::check::subset::errors;
use crate::check::subset::op::{Op, Stream};
use crate::check::subset::program::Changes;
use crate::check::subset::types::Ty;
use crate::emit::c_family::flat::{Action, Case, Header, Stmt, Value};

pub(super) fn tidy<'a>(cx: &mut Analysis<'a>, body: &[Stmt<'a>]) -> &'a [Stmt<'a>] {
    let (valueless, labels, breaks, continues) = Default::default();
    Tidy { cx, here: Some(Vec::new()), valueless, labels, breaks, continues }.block(body)
}

/// The variables that may lack a value at some point; `None` if nothing reaches that point.
type Flow = Option<Vec<usize>>;

fn merge(into: &mut Flow, other: Flow) {
    if let Some(other) = other {
        let all = into.get_or_insert_default();
        all.extend(other);
        all.sort_unstable();
        all.dedup();
    }
}

struct Tidy<'a, 'c> {
    cx: &'c mut Analysis<'a>,
    here: Flow,
    /// Variables that the source never assigns to, which lack a value on every path or on none.
    valueless: FxHashSet<usize>,
    /// What jumps bring to each label, and to the end and the next round of the innermost loop.
    labels: FxHashMap<usize, Flow>,
    breaks: Flow,
    continues: Flow,
}

impl<'a> Tidy<'a, '_> {
    fn block(&mut self, statements: &[Stmt<'a>]) -> &'a [Stmt<'a>] {
        let kept = deep(|| {
            let mut kept = Vec::with_capacity(statements.len());
            for &Stmt { action, span } in statements {
                kept.extend(self.action(action).map(|action| Stmt { action, span }));
            }
            kept
        });
        self.cx.pool.many(&kept)
    }

    fn action(&mut self, action: Action<'a>) -> Option<Action<'a>> {
        match action {
            Action::Comment(_) | Action::Blank => {}
            Action::Label(label, _) => merge(&mut self.here, self.labels.remove(&label)?),
            _ if self.here.is_none() => return None,
            Action::Let(id, None) if self.cx.locals[id].changes == Changes::Never => {
                self.valueless.insert(id);
            }
            Action::Let(id, None) => self.here.as_mut()?.push(id),
            Action::Let(_, Some(value)) | Action::Evaluate(value) => self.read(value),
            Action::Assign(op, place, value) => {
                self.read(value);
                if let (None, Op::Local(id)) = (op, place.op) {
                    self.valueless.remove(&id);
                    self.here.as_mut()?.retain(|&other| other != id);
                }
                self.write(place);
            }
            Action::Print(format, args) => {
                self.read_all(args);
                self.here.take_if(|_| format.stream == Stream::Panic);
            }
            Action::Raw(_) => {
                (self.here, self.valueless) = (Some(Vec::new()), FxHashSet::default())
            }
            Action::Return(value) => {
                if let Some(value) = value {
                    self.read(value);
                }
                self.here = None;
            }
            Action::Break => merge(&mut self.breaks, self.here.take()),
            Action::Continue => merge(&mut self.continues, self.here.take()),
            Action::Goto(label) => merge(self.labels.entry(label).or_default(), self.here.take()),
            Action::Block(body) => return Some(Action::Block(self.block(body))),
            Action::If(test, then, otherwise) => {
                self.read(test);
                let before = self.here.clone();
                let then = self.block(then);
                let after_then = std::mem::replace(&mut self.here, before);
                let otherwise = self.block(otherwise);
                merge(&mut self.here, after_then);
                return Some(Action::If(test, then, otherwise));
            }
            Action::Switch(subject, cases) => return Some(self.switch(subject, cases)),
            Action::Loop(header, body) => return Some(self.any_loop(header, body)),
        }
        Some(action)
    }

    fn switch(&mut self, subject: Value<'a>, cases: &[Case<'a>]) -> Action<'a> {
        self.read(subject);
        let (before, outer) = (self.here.take(), self.breaks.take());
        let end = [Stmt { action: Action::Break, span: Span::NONE }];
        let each = cases.iter().map(|case| {
            self.here = before.clone();
            Case { body: self.block(&[case.body, &end].concat()), ..*case }
        });
        let cases: Vec<_> = each.collect();
        self.here = std::mem::replace(&mut self.breaks, outer);
        Action::Switch(subject, self.cx.pool.many(&cases))
    }

    fn any_loop(&mut self, mut header: Header<'a>, body: &[Stmt<'a>]) -> Action<'a> {
        let outer = (self.breaks.take(), self.continues.take());
        if let Header::For { init, test, .. } = header {
            self.block(init);
            if let Some(test) = test {
                self.leave_unless(test);
            }
        }
        let body = self.block(body);
        merge(&mut self.here, self.continues.take());
        match &mut header {
            Header::For { step, .. } => *step = self.block(step),
            Header::DoWhile(test) if self.here.is_some() => self.leave_unless(*test),
            Header::DoWhile(_) => header = Header::For { init: &[], test: None, step: &[] },
        }
        self.here = self.breaks.take();
        (self.breaks, self.continues) = outer;
        Action::Loop(header, body)
    }

    fn leave_unless(&mut self, test: Value<'a>) {
        self.read(test);
        merge(&mut self.breaks, self.here.clone());
    }

    fn require_value(&mut self, id: usize, at: Span) {
        if self.valueless.contains(&id)
            || self.here.as_ref().is_some_and(|lacking| lacking.contains(&id))
        {
            self.cx.fail(errors::unassigned(at, self.cx.locals[id].name));
        }
    }

    fn read(&mut self, value: Value<'a>) {
        self.read_all(&[value]);
    }

    fn read_all(&mut self, values: &[Value<'a>]) {
        for value in values {
            if let Op::Local(id) = value.op {
                self.require_value(id, value.span);
                self.cx.locals[id].is_read = true;
            } else if !value.args.is_empty() {
                deep(|| self.read_all(value.args));
            }
        }
    }

    fn write(&mut self, mut place: Value<'a>) {
        while let (Op::Field(_) | Op::Index, [base, index @ ..]) = (place.op, place.args)
            && !matches!(base.ty, Ty::Slice(..))
        {
            self.read_all(index);
            place = *base;
        }
        match place.op {
            Op::Local(id) => self.require_value(id, place.span),
            _ => self.read(place),
        }
    }
}
