//! `match`, as a `switch` or as a chain of `if`s.

use les_core::Span;
use rustc_hash::FxHashSet;

use super::Lowerer;
use super::blocks::Sink;
use super::facts::inner_patterns;
use super::patterns::Binding;
use crate::check::Number;
use crate::check::flat::{Action, Case, Effects, Intrinsic, Op, Stmt, Value};
use crate::check::typed::{Arm, ExprId, ExprKind, PatternId, PatternKind};
use crate::check::types::{Kind, Ty};
use crate::lower::forms::BinaryOp;

/// A guard is tried for each way in which its pattern can match, up to so many.
const MOST_WAYS: usize = 256;

struct Branch<'a> {
    test: Option<Value<'a>>,
    body: &'a [Stmt<'a>],
    /// Whether the body has tests of its own, and goes on to the next branch if they fail.
    may_fail: bool,
    span: Span,
}

impl<'a> Lowerer<'a, '_> {
    /// Of a `match` that either jumps or gives what it bound, as `?` does: those two arms.
    pub(super) fn early_exit<'m>(&self, arms: &'m [Arm<'a>]) -> Option<[&'m Arm<'a>; 2]> {
        let [first, second] = arms else { return None };
        let goes_on = |arm: &Arm<'a>| matches!(self.body[arm.body].kind, ExprKind::Local(it) if self.body[it].is_ours);
        let leaves = |arm: &Arm<'a>| {
            matches!(self.body[arm.body].kind, ExprKind::Return(_) | ExprKind::Break(..))
        };
        let is_plain = first.guard.is_none() && second.guard.is_none();
        [[first, second], [second, first]]
            .into_iter()
            .find(|[a, b]| is_plain && leaves(a) && goes_on(b))
    }

    pub(super) fn unless_exit(
        &mut self,
        subject: ExprId,
        arms: &[Arm<'a>],
        span: Span,
    ) -> Value<'a> {
        let Some([exit, other]) = self.early_exit(arms) else { return self.failed() };
        let subject = self.matched(subject, &[exit.pattern, other.pattern]);
        if let Some(test) = self.holds(exit.pattern, subject) {
            let body = self.block_of(|this| this.arm(exit, subject, Sink::Nowhere));
            self.emit(Action::If(test, body, &[]), span);
        }
        self.bind_as(Binding::Alias, other.pattern, subject);
        self.value(other.body)
    }

    fn arm(&mut self, arm: &Arm<'a>, subject: Value<'a>, sink: Sink) {
        arm.comments.iter().for_each(|&comment| self.emit(Action::Comment(comment), Span::NONE));
        self.open_variables();
        self.bind(arm.pattern, subject);
        self.send_whole(arm.body, sink);
        self.close();
    }

    pub(super) fn match_arms(&mut self, subject: ExprId, arms: &[Arm<'a>], sink: Sink, span: Span) {
        let patterns: Vec<_> = arms.iter().map(|arm| arm.pattern).collect();
        let subject = self.matched(subject, &patterns);
        // The arms cover every value, so the last that can run needs no test.
        let Some(last) = arms.iter().rposition(|arm| arm.guard.is_none()) else {
            let why = Value::leaf(Op::Str("a value of an empty type was met"), Ty::STR_REF, span);
            let abort =
                self.make(Op::Intrinsic(Intrinsic::Abort, Ty::UNIT), &[why], Ty::NEVER, span);
            return self.put(abort, Sink::Nowhere);
        };
        let (end, breaks) = (self.new_label(), self.native_breaks());
        let (mut branches, mut used) = (Vec::new(), 0);
        for arm in &arms[..=last] {
            for way in self.ways(arm) {
                self.choices.extend(way);
                branches.push(self.branch(arm, subject, sink, end));
            }
            used += 1;
            if branches.last().is_some_and(|it: &Branch<'a>| it.test.is_none() && !it.may_fail) {
                break;
            }
        }
        let may_switch = used > 2 && self.native_breaks() == breaks;
        match may_switch.then(|| self.switch(subject, &arms[..used], &branches)).flatten() {
            Some(switch) => self.emit(switch, span),
            None => self.chain(&branches),
        }
        self.emit(Action::Label(end, "matched"), Span::NONE);
    }

    /// The ways in which an arm's guard may see its variables: a choice for each or-pattern that binds.
    fn ways(&mut self, arm: &Arm<'a>) -> Vec<Vec<(PatternId, PatternId)>> {
        let mut ways = Vec::new();
        // Each has the choices so far, and the patterns that it has yet to look into.
        let mut begun = vec![(Vec::new(), Vec::from_iter(arm.guard.map(|_| arm.pattern)))];
        while let Some((way, mut rest)) = begun.pop() {
            let Some(pattern) = rest.pop() else {
                ways.push(way);
                continue;
            };
            match &self.body[pattern].kind {
                PatternKind::Or(alternatives) if !self.variables_of(pattern).is_empty() => {
                    let chosen =
                        |&it| ([&way[..], &[(pattern, it)]].concat(), [&rest[..], &[it]].concat());
                    begun.extend(alternatives.iter().rev().map(chosen));
                }
                kind => {
                    rest.extend(inner_patterns(kind).into_iter().rev());
                    begun.push((way, rest));
                }
            }
            if ways.len() + begun.len() > MOST_WAYS {
                let what = "a guard on so many alternatives that bind variables";
                self.fail(super::errors::unsupported(self.blamed(self.span_of(arm.body)), what));
                return vec![Vec::new()];
            }
        }
        ways
    }

    fn branch(&mut self, arm: &Arm<'a>, subject: Value<'a>, sink: Sink, end: usize) -> Branch<'a> {
        let (test, span) = (self.holds(arm.pattern, subject), self.span_of(arm.body));
        let Some(guard) = arm.guard else {
            return Branch {
                test,
                body: self.block_of(|this| this.arm(arm, subject, sink)),
                may_fail: false,
                span,
            };
        };
        self.bind_as(Binding::Alias, arm.pattern, subject);
        let outer = self.scopes.len();
        let mut taken = |this: &mut Self| {
            this.arm(arm, subject, sink);
            this.unwind(outer);
            this.emit(Action::Goto(end), span);
        };
        if self.has_let(guard) {
            let body = self.block_of(|this| this.conjunction(&this.links(guard), &mut taken));
            return Branch { test, body, may_fail: true, span };
        }
        let (mut statements, guard) = self.nested(|this| this.whole_value(guard));
        if statements.is_empty() && !guard.effects.has(Effects::MOVES) {
            let test = Some(test.map_or(guard, |test| self.test(test, BinaryOp::AndAnd, guard)));
            return Branch {
                test,
                body: self.block_of(|this| this.arm(arm, subject, sink)),
                may_fail: false,
                span,
            };
        }
        statements.push(Stmt { action: Action::If(guard, self.block_of(taken), &[]), span });
        Branch { test, body: self.all.pool.many(&statements), may_fail: true, span }
    }

    /// Builds the chain from its end, so that its length costs no stack.
    fn chain(&mut self, branches: &[Branch<'a>]) {
        let [others @ .., last] = branches else { return };
        let mut rest = last.body.to_vec();
        for &Branch { test, body, may_fail, span } in others.iter().rev() {
            let otherwise =
                if may_fail { &[] } else { self.all.pool.many(&std::mem::take(&mut rest)) };
            let action = test.map_or(Action::Block(body), |test| Action::If(test, body, otherwise));
            rest.insert(0, Stmt { action, span });
        }
        self.out.extend(rest);
    }

    /// A `switch`, if each arm has no more to test than which of some values the subject has.
    fn switch(
        &mut self,
        subject: Value<'a>,
        arms: &[Arm<'a>],
        branches: &[Branch<'a>],
    ) -> Option<Action<'a>> {
        if arms.iter().any(|arm| arm.guard.is_some()) {
            return None;
        }
        let (mut cases, mut seen, mut tested) = (Vec::new(), FxHashSet::default(), None);
        for (index, (arm, branch)) in arms.iter().zip(branches).enumerate() {
            let (is_last, mut labels) = (index + 1 == arms.len(), Vec::new());
            let mut waiting = vec![(arm.pattern, subject)];
            while let Some((pattern, place)) = waiting.pop() {
                match &self.body[pattern].kind {
                    PatternKind::Or(alternatives) => {
                        waiting.extend(alternatives.iter().rev().map(|&it| (it, place)))
                    }
                    PatternKind::Deref(_) | PatternKind::Bind(_, _, Some(_)) => {
                        waiting.extend(self.parts(pattern, place))
                    }
                    _ => match self.label(pattern, place) {
                        Some((label, key)) => {
                            tested = Some(place);
                            labels.extend(seen.insert(key).then_some(label));
                        }
                        None if is_last => {}
                        None => return None,
                    },
                }
            }
            if !labels.is_empty() || is_last {
                cases.push(Case { labels: self.all.pool.many(&labels), body: branch.body });
            }
        }
        Some(Action::Switch(tested?, self.all.pool.many(&cases)))
    }

    /// The label of a case, and the number that tells it from others.
    fn label(&mut self, pattern: PatternId, place: Value<'a>) -> Option<(Value<'a>, Number)> {
        match (&self.body[pattern].kind, self.program.types.kind(place.ty)) {
            (&PatternKind::Construct(variant, _), Kind::Adt(_)) => {
                self.variants(place.ty)?;
                let is_whole = self
                    .parts(pattern, place)
                    .into_iter()
                    .all(|(inner, part)| self.holds(inner, part).is_none());
                is_whole.then(|| {
                    (
                        Value::leaf(Op::Construct(variant), place.ty, place.span),
                        Number::from(variant as u64),
                    )
                })
            }
            (&PatternKind::Equal(value), kind)
                if kind == Kind::Char || matches!(kind, Kind::Int(int) if !int.is_wide()) =>
            {
                let value = self.value(value);
                let label = self.known(value);
                match label.op {
                    Op::Int(number, _) => Some((label, number)),
                    Op::Char(letter) => Some((label, Number::from(u32::from(letter)))),
                    _ => None,
                }
            }
            _ => None,
        }
    }
}
