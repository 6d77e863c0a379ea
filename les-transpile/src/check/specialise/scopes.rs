//! Variables and temporaries, and the scopes at whose ends they are dropped.

use les_core::Span;

use super::Lowerer;
use super::blocks::{Sink, has_values};
use super::facts::borrows;
use crate::check::Lang;
use crate::check::flat::{Action, Changes, Local, Op, Role, Stmt, Value};
use crate::check::typed::{ExprId, ExprKind, LocalId, PatternId};
use crate::check::types::Ty;

pub(super) struct Scope {
    /// Whether it is for temporaries, rather than for variables.
    is_temporary: bool,
    /// How many blocks are open around it.
    depth: usize,
    /// The locals that may need a drop, in the order in which they were made.
    owned: Vec<usize>,
}

impl<'a> Lowerer<'a, '_> {
    pub(super) fn open_variables(&mut self) {
        self.scopes.push(Scope { is_temporary: false, depth: self.depth, owned: Vec::new() });
    }

    pub(super) fn open_temporaries(&mut self) {
        self.scopes.push(Scope { is_temporary: true, depth: self.depth, owned: Vec::new() });
    }

    pub(super) fn close(&mut self) {
        self.unwind(self.scopes.len() - 1);
        self.scopes.pop();
    }

    /// Closes a scope, from which `value` comes out.
    pub(super) fn close_around(&mut self, mut value: Value<'a>) -> Value<'a> {
        if self.has_drops_from(self.scopes.len() - 1) && has_values(value.ty) {
            value = self.carried("result", value);
        }
        self.close();
        value
    }

    pub(super) fn has_drops_from(&self, first: usize) -> bool {
        self.scopes[first..].iter().any(|scope| !scope.owned.is_empty())
    }

    /// Emits the drops of the scopes from `first` on, for a jump out of them.
    pub(super) fn unwind(&mut self, first: usize) {
        for scope in (first..self.scopes.len()).rev() {
            for at in (0..self.scopes[scope].owned.len()).rev() {
                self.drop_place(self.local(self.scopes[scope].owned[at], Span::NONE));
            }
        }
    }

    fn innermost(&self, is_temporary: bool) -> usize {
        self.scopes.iter().rposition(|it| it.is_temporary == is_temporary).unwrap_or(0)
    }

    /// Has a variable dropped at the end of its scope.
    pub(super) fn schedule(&mut self, id: usize) {
        self.schedule_in(self.innermost(false), id);
    }

    fn schedule_in(&mut self, scope: usize, id: usize) {
        if self.needs_drop(self.locals[id].ty) {
            self.scopes[scope].owned.push(id);
        }
    }

    pub(super) fn add_local(&mut self, name: &'a str, ty: Ty, role: Role) -> usize {
        let changes = Changes::Never;
        self.locals.push(Local { name, ty, changes, role, is_read: false, is_borrowed: false });
        self.locals.len() - 1
    }

    /// Makes the local that a variable of the body is from now on.
    pub(super) fn declare(&mut self, variable: LocalId) -> usize {
        let written = self.body[variable];
        let ty = self.concrete(written.ty);
        let id = self.add_local(written.name, ty, Role::Variable);
        self.locals[id].changes = self.facts.changes[variable.0 as usize];
        self.variables[variable.0 as usize] = Some(self.local(id, Span::NONE));
        id
    }

    pub(super) fn emit_let(&mut self, id: usize, value: Option<Value<'a>>, span: Span) {
        if has_values(self.locals[id].ty) {
            self.emit(Action::Let(id, value.filter(|it| it.ty != Ty::NEVER)), span);
        }
    }

    pub(super) fn temporary(
        &mut self,
        name: &'a str,
        ty: Ty,
        value: Option<Value<'a>>,
        span: Span,
    ) -> usize {
        let id = self.add_local(name, ty, Role::Temporary);
        self.emit_let(id, value, span);
        id
    }

    /// Evaluates `value` now, into a local that nothing drops.
    pub(super) fn saved(&mut self, name: &'a str, value: Value<'a>) -> Value<'a> {
        if matches!(value.op, Op::ForeignCall(_)) && self.is_untyped(value.ty) {
            self.fail(super::errors::untyped_call(value.span));
        }
        let id = self.temporary(name, value.ty, Some(value), value.span);
        self.local(id, value.span)
    }

    /// The same, across drops that may turn out to be needless. The result must be used once.
    pub(super) fn carried(&mut self, name: &'a str, value: Value<'a>) -> Value<'a> {
        let saved = self.saved(name, value);
        if let Op::Local(id) = saved.op {
            self.locals[id].role = Role::Carrier;
        }
        saved
    }

    /// Evaluates `value` now, into a temporary that lasts to the end of the statement.
    pub(super) fn owned(&mut self, name: &'a str, value: Value<'a>) -> Value<'a> {
        self.owned_in(self.innermost(true), name, value)
    }

    /// The same, for the temporary of `expr`, which a `let` may keep for longer.
    pub(super) fn materialised(
        &mut self,
        expr: ExprId,
        name: &'a str,
        value: Value<'a>,
    ) -> Value<'a> {
        let scope = self.extended.get(&expr).copied().unwrap_or_else(|| self.innermost(true));
        self.owned_in(scope, name, value)
    }

    pub(super) fn owned_in(&mut self, scope: usize, name: &'a str, value: Value<'a>) -> Value<'a> {
        if !has_values(value.ty) {
            return value;
        }
        let id = self.add_local(name, value.ty, Role::Temporary);
        if self.scopes[scope].depth < self.depth {
            self.hoisted.push(Stmt { action: Action::Let(id, None), span: value.span });
            self.put(value, Sink::Local(id));
        } else {
            self.emit(Action::Let(id, Some(value)), value.span);
        }
        self.schedule_in(scope, id);
        self.local(id, value.span)
    }

    /// Finds the temporaries that `let pattern = value` keeps to the end of its block.
    pub(super) fn extend_temporaries(&mut self, pattern: PatternId, value: ExprId) {
        let (body, scope) = (self.body, self.innermost(false));
        // Each with whether it is borrowed.
        let mut waiting = vec![(value, borrows(body, pattern).is_some())];
        while let Some((expr, is_borrowed)) = waiting.pop() {
            if is_borrowed {
                self.extended.insert(expr, scope);
            }
            let mut values = |all: &[ExprId]| waiting.extend(all.iter().map(|&it| (it, false)));
            match &body[expr].kind {
                ExprKind::Cast(inner) | ExprKind::Unsize(inner) => values(&[*inner]),
                ExprKind::Block(_, value) => values(value.as_slice()),
                ExprKind::Array(items) | ExprKind::Format(_, items) => values(items),
                ExprKind::Construct(_, fields, _) => fields.iter().for_each(|it| values(&[it.1])),
                ExprKind::Match(_, arms) => arms.iter().for_each(|arm| values(&[arm.body])),
                ExprKind::If(_, then, Some(otherwise)) => values(&[*then, *otherwise]),
                ExprKind::Call(function, args) => {
                    let owner = self.program[function.def].parent;
                    let is_of = |item| owner.is_some_and(|it| self.program.is(it, item));
                    let is_operator = [Lang::Deref, Lang::DerefMut, Lang::Index, Lang::IndexMut]
                        .into_iter()
                        .any(is_of);
                    if is_operator {
                        values(&args[..1]);
                    } else if self.program.constructor(function.def).is_some() {
                        values(args);
                    }
                }
                ExprKind::Ref(_, place) => waiting.push((*place, true)),
                ExprKind::Field(base, _) | ExprKind::Index(base, _) | ExprKind::Deref(base)
                    if is_borrowed =>
                {
                    waiting.push((*base, true));
                }
                _ => {}
            }
        }
    }
}
