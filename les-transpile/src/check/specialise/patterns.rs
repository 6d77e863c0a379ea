//! A pattern is two things: a test, which has no effect, and the bindings that follow if it holds.

use les_core::Span;
use les_core::internal::deep;

use super::Lowerer;
use super::blocks::Sink;
use super::facts::{borrows, inner_patterns};
use crate::check::Lang;
use crate::check::flat::{Action, Effects, Intrinsic, Op, Value};
use crate::check::typed::{ExprId, ExprKind, LocalId, PatternId, PatternKind};
use crate::check::types::{Kind, Ty};
use crate::lower::forms::{Access, BinaryOp, RangeEnd};

/// What becomes of the variables of a pattern.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Binding {
    Declare,
    /// They are declared already.
    Assign,
    /// Each stands for its place, so nothing is moved yet.
    Alias,
}

impl<'a> Lowerer<'a, '_> {
    pub(super) fn plain_variable(&self, pattern: PatternId) -> Option<LocalId> {
        if let PatternKind::Bind(variable, None, None) = self.body[pattern].kind {
            Some(variable)
        } else {
            None
        }
    }

    /// The variables that a pattern binds, in order.
    pub(super) fn variables_of(&self, pattern: PatternId) -> Vec<LocalId> {
        let (mut waiting, mut found) = (vec![pattern], Vec::new());
        while let Some(pattern) = waiting.pop() {
            let kind = &self.body[pattern].kind;
            if let PatternKind::Bind(variable, ..) = *kind {
                found.push(variable);
            }
            match kind {
                PatternKind::Or(alternatives) => waiting.extend(alternatives.first()),
                _ => waiting.extend(inner_patterns(kind).into_iter().rev()),
            }
        }
        found
    }

    pub(super) fn let_statement(
        &mut self,
        pattern: PatternId,
        value: Option<ExprId>,
        otherwise: Option<ExprId>,
        span: Span,
    ) {
        let Some(value) = value else { return self.declare_all(pattern, span) };
        self.extend_temporaries(pattern, value);
        self.open_temporaries();
        match self.plain_variable(pattern) {
            Some(variable) if self.branches(value) => {
                let id = self.declare(variable);
                self.emit_let(id, None, span);
                self.send(value, Sink::Local(id));
                self.schedule(id);
            }
            Some(variable) => {
                let value = self.value(value);
                self.define(variable, value, span);
            }
            None if matches!(self.body[pattern].kind, PatternKind::Any) => {
                let place = self.place(value, None);
                self.put(place, Sink::Nowhere);
            }
            None => {
                let subject = self.matched(value, &[pattern]);
                if let Some(otherwise) = otherwise
                    && let Some(test) = self.holds(pattern, subject)
                {
                    let exit = self.block_of(|this| {
                        this.unwind(this.scopes.len() - 1);
                        this.send_whole(otherwise, Sink::Nowhere);
                    });
                    self.emit(Action::If(self.negated(test), exit, &[]), span);
                }
                self.bind(pattern, subject);
            }
        }
        self.close();
    }

    fn declare_all(&mut self, pattern: PatternId, span: Span) {
        for variable in self.variables_of(pattern) {
            let id = self.declare(variable);
            self.emit_let(id, None, span);
            self.schedule(id);
        }
    }

    pub(super) fn define(&mut self, variable: LocalId, value: Value<'a>, span: Span) {
        let id = self.declare(variable);
        self.emit_let(id, Some(value), span);
        self.schedule(id);
    }

    /// What `patterns` are matched with. A tuple that is only taken apart is not built.
    pub(super) fn matched(&mut self, expr: ExprId, patterns: &[PatternId]) -> Value<'a> {
        let (body, ty) = (self.body, self.ty_of(expr));
        let accesses: Vec<_> = patterns.iter().filter_map(|&it| borrows(body, it)).collect();
        let access = accesses.iter().copied().max_by_key(|&it| it == Access::Mutable);
        let takes_apart = |&it: &PatternId| {
            matches!(body[it].kind, PatternKind::Any | PatternKind::Construct(..))
        };
        if let (ExprKind::Construct(..), Kind::Tuple(_), None) =
            (&body[expr].kind, self.program.types.kind(ty), access)
            && patterns.iter().all(takes_apart)
            && !self.needs_drop(ty)
        {
            let tuple = self.value(expr);
            let is_plain = tuple.args.iter().all(|it| it.is_cheap());
            let items =
                tuple.args.iter().map(|&it| if is_plain { it } else { self.fixed("item", it) });
            let items: Vec<_> = items.collect();
            return self.make(tuple.op, &items, tuple.ty, tuple.span);
        }
        self.subject(expr, access)
    }

    /// The place of `expr`, in a form that each test and binding can repeat.
    pub(super) fn subject(&mut self, expr: ExprId, access: Option<Access>) -> Value<'a> {
        let (place, last) = (self.place(expr, access), self.locals.len().wrapping_sub(1));
        let name = match self.body[expr].kind {
            ExprKind::Call(function, _) => {
                self.all.pool.concat(&[self.program[function.def].name, "_result"])
            }
            _ => "subject",
        };
        if place.op == Op::Local(last)
            && self.locals[last].name == "temp"
            && !self.body[expr].kind.is_place()
        {
            self.locals[last].name = name;
        }
        if place.is_cheap() {
            return place;
        }
        let is_small = !matches!(
            self.program.types.kind(place.ty),
            Kind::Adt(_) | Kind::Tuple(_) | Kind::Array(..)
        );
        let is_sized = !self.program.types.kind(place.ty).is_unsized();
        if !place.is_place() || is_small && is_sized && access.is_none() {
            return self.saved(name, place);
        }
        let reference = self.borrow(access.unwrap_or(Access::Shared), place);
        let reference = self.saved("subject", reference);
        self.deref(reference)
    }

    /// The test of a pattern, unless it always holds.
    pub(super) fn holds(&mut self, pattern: PatternId, subject: Value<'a>) -> Option<Value<'a>> {
        let (body, span) = (self.body, self.ours(self.body[pattern].span));
        let subject = Value { span, ..subject };
        if subject.ty == Ty::NEVER {
            return None;
        }
        let mut tests = Vec::new();
        match &body[pattern].kind {
            PatternKind::Or(_) if self.choices.contains_key(&pattern) => {
                return self.holds(self.choices[&pattern], subject);
            }
            PatternKind::Or(alternatives) => {
                let each: Option<Vec<_>> =
                    alternatives.iter().map(|&it| deep(|| self.holds(it, subject))).collect();
                return each?
                    .into_iter()
                    .reduce(|left, right| self.test(left, BinaryOp::OrOr, right));
            }
            &PatternKind::Equal(other) => return Some(self.equals(subject, other)),
            &PatternKind::Range(from, end, to) => tests = self.bounds(subject, from, end, to),
            &PatternKind::Construct(variant, _)
                if self.variants(subject.ty).is_some_and(|count| count > 1) =>
            {
                tests.push(self.make(Op::Is(variant), &[subject], Ty::BOOL, span));
            }
            PatternKind::Slice(first, rest, last) if self.length(subject.ty).is_none() => {
                let (length, least) = (self.length_of(subject), (first.len() + last.len()) as u64);
                let op = if rest.is_some() { BinaryOp::Ge } else { BinaryOp::Eq };
                if least > 0 || rest.is_none() {
                    tests.push(self.test(length, op, self.number(least, Ty::USIZE, span)));
                }
            }
            _ => {}
        }
        for (inner, part) in self.parts(pattern, subject) {
            tests.extend(deep(|| self.holds(inner, part)));
        }
        tests.into_iter().reduce(|left, right| self.test(left, BinaryOp::AndAnd, right))
    }

    /// The patterns inside one that is no or-pattern, each with what it is matched with.
    pub(super) fn parts(
        &mut self,
        pattern: PatternId,
        subject: Value<'a>,
    ) -> Vec<(PatternId, Value<'a>)> {
        let body = self.body;
        match &body[pattern].kind {
            &PatternKind::Bind(_, _, Some(inner)) => vec![(inner, subject)],
            &PatternKind::Deref(inner) => vec![(inner, self.deref(subject))],
            PatternKind::Construct(variant, fields) => fields
                .iter()
                .map(|&(index, inner)| (inner, self.field(subject, *variant, index)))
                .collect(),
            PatternKind::Slice(first, rest, last) if subject.ty != Ty::NEVER => {
                let (span, length) = (subject.span, self.length_of(subject));
                let number = |count: usize| Value::leaf(Op::int(count as u64), Ty::USIZE, span);
                let from_end =
                    |this: &Self, count| this.arithmetic(length, BinaryOp::Sub, number(count));
                let item = self.program.types.inner(subject.ty);
                let at = |this: &Self, index| this.make(Op::Element, &[subject, index], item, span);
                let mut parts: Vec<_> =
                    first.iter().enumerate().map(|(i, &it)| (it, at(self, number(i)))).collect();
                if let Some(rest) = rest.filter(|&it| !matches!(body[it].kind, PatternKind::Any)) {
                    let bounds = [number(first.len()), from_end(self, last.len())];
                    parts.push((rest, self.rest(rest, subject, item, bounds)));
                }
                parts.extend(
                    last.iter()
                        .enumerate()
                        .map(|(i, &it)| (it, at(self, from_end(self, last.len() - i)))),
                );
                parts
            }
            _ => Vec::new(),
        }
    }

    /// The elements that a `..` stands for.
    fn rest(
        &mut self,
        pattern: PatternId,
        subject: Value<'a>,
        item: Ty,
        [start, end]: [Value<'a>; 2],
    ) -> Value<'a> {
        let (ty, span) = (self.concrete(self.body[pattern].ty), subject.span);
        let Some(access) = borrows(self.body, pattern) else {
            let indices = start.as_int().unwrap_or(0)..end.as_int().unwrap_or(0);
            let each = indices.map(|index| {
                self.read(self.make(
                    Op::Element,
                    &[subject, self.number(index, Ty::USIZE, span)],
                    item,
                    span,
                ))
            });
            let items: Vec<_> = each.collect();
            return self.make(Op::Array, &items, ty, span);
        };
        let slice = self.program.types.intern(Kind::Slice(item));
        let slice = self.program.types.reference(access, slice);
        let whole = self.borrow(access, subject);
        let whole = self.unsized_to(whole, slice, span);
        let cut =
            if access == Access::Mutable { Intrinsic::SubSliceMut } else { Intrinsic::SubSlice };
        let mut part = self.make(Op::Intrinsic(cut, item), &[whole, start, end], slice, span);
        if self.length(ty).is_some() {
            let array = self.program.types.reference(Access::Mutable, ty);
            part = self.make(Op::Intrinsic(Intrinsic::SliceAsArray, item), &[part], array, span);
        }
        self.deref(part)
    }

    fn equals(&mut self, mut subject: Value<'a>, other: ExprId) -> Value<'a> {
        let mut other = self.value(other);
        match (other.op, self.program.types.kind(subject.ty)) {
            (Op::Bool(true), _) => return subject,
            (Op::Bool(false), _) => return self.negated(subject),
            (_, Kind::Int(_) | Kind::Float(_) | Kind::Bool | Kind::Char) => {
                return self.test(subject, BinaryOp::Eq, other);
            }
            _ => {}
        }
        other = self.unsized_to(other, subject.ty, subject.span);
        while let Kind::Ref(..) = self.program.types.kind(subject.ty) {
            (subject, other) = (self.deref(subject), self.deref(other));
        }
        let sides = [self.borrow(Access::Shared, subject), self.borrow(Access::Shared, other)];
        let equal = self.call_method((Lang::PartialEq, "eq"), &[subject.ty, other.ty], &sides);
        Value { effects: subject.effects | Effects::LOAD, ..equal }
    }

    fn bounds(
        &mut self,
        subject: Value<'a>,
        from: Option<ExprId>,
        end: RangeEnd,
        to: Option<ExprId>,
    ) -> Vec<Value<'a>> {
        let limits = match self.program.types.kind(subject.ty) {
            Kind::Int(int) => [Some(int.min()), Some(int.max())],
            _ => [None; 2],
        };
        let below = if end == RangeEnd::Included { BinaryOp::Le } else { BinaryOp::Lt };
        let mut tests = Vec::new();
        for ((bound, op), limit) in [(from, BinaryOp::Ge), (to, below)].into_iter().zip(limits) {
            let bound = bound.map(|bound| self.value(bound));
            let matters =
                |it: &Value<'a>| op == BinaryOp::Lt || limit.is_none() || it.as_number() != limit;
            tests.extend(bound.filter(matters).map(|bound| self.test(subject, op, bound)));
        }
        tests
    }

    /// Declares the variables of a pattern that is known to match.
    pub(super) fn bind(&mut self, pattern: PatternId, subject: Value<'a>) {
        self.bind_as(Binding::Declare, pattern, subject);
    }

    pub(super) fn bind_as(&mut self, how: Binding, pattern: PatternId, subject: Value<'a>) {
        let (body, span) = (self.body, self.ours(self.body[pattern].span));
        match &body[pattern].kind {
            PatternKind::Or(_) if self.choices.contains_key(&pattern) => {
                return self.bind_as(how, self.choices[&pattern], subject);
            }
            PatternKind::Or(_) if self.variables_of(pattern).is_empty() => {}
            PatternKind::Or(alternatives) => {
                if how == Binding::Declare {
                    self.declare_all(pattern, span);
                }
                self.bind_first_of(alternatives, subject, span);
            }
            &PatternKind::Bind(variable, access, _) => {
                let subject = Value { span, ..subject };
                let is_alias = how == Binding::Alias
                    || body[variable].is_ours && self.is_only_passed_on(variable, subject);
                let value = match access {
                    Some(access) => self.borrow(access, subject),
                    None if is_alias => subject,
                    None => self.read(subject),
                };
                match (how, self.variables[variable.0 as usize]) {
                    _ if is_alias => self.variables[variable.0 as usize] = Some(value),
                    (Binding::Assign, Some(Value { op: Op::Local(id), .. })) => {
                        self.put(value, Sink::Local(id))
                    }
                    _ => self.define(variable, value, span),
                }
            }
            _ => {}
        }
        for (inner, part) in self.parts(pattern, subject) {
            deep(|| self.bind_as(how, inner, part));
        }
    }

    /// Whether a variable of the checker's own, as for `?`, may be the place that it is bound to.
    fn is_only_passed_on(&self, variable: LocalId, subject: Value<'a>) -> bool {
        matches!(subject.op, Op::Payload(..))
            && self.facts.changes[variable.0 as usize] == crate::check::flat::Changes::Never
    }

    fn bind_first_of(&mut self, alternatives: &[PatternId], subject: Value<'a>, span: Span) {
        let [first, others @ ..] = alternatives else { return };
        match self.holds(*first, subject).filter(|_| !others.is_empty()) {
            Some(test) => {
                let then = self.block_of(|this| this.bind_as(Binding::Assign, *first, subject));
                let otherwise =
                    self.block_of(|this| deep(|| this.bind_first_of(others, subject, span)));
                self.emit(Action::If(test, then, otherwise), span);
            }
            None => self.bind_as(Binding::Assign, *first, subject),
        }
    }
}
