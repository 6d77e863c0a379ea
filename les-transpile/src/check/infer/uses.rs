//! Follows how each place is used, once all types are known. That decides between `deref` and
//! `deref_mut`, and what each closure captures.

use les_core::Diagnostic;
use les_core::internal::deep;

use super::Checker;
use super::captures::Captured;
use super::unset::Unset;
use crate::check::traits::Verdict;
use crate::check::typed::{
    ExprId, ExprKind, Label, LocalId, PatternId, PatternKind, Repeat, Statement,
};
use crate::check::types::{Kind, Ty};
use crate::check::{Lang, errors};
use crate::lower::forms::Access;

/// From the least that a closure needs of a place to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    /// Its value is read, or it is a reference that is followed.
    Copy,
    Borrow,
    Change,
    Move,
}

impl From<Access> for Use {
    fn from(access: Access) -> Use {
        if access == Access::Mutable { Use::Change } else { Use::Borrow }
    }
}

pub(super) struct Uses<'c, 'p, 'a> {
    pub(super) checker: &'c mut Checker<'p, 'a>,
    /// The closure whose code this is, and its uses of the variables outside it.
    pub(super) function: usize,
    pub(super) captured: Vec<Captured>,
    /// How each closure is called, by its index.
    pub(super) calls: Vec<Option<Access>>,
    pub(super) unset: Unset,
}

impl Checker<'_, '_> {
    pub(super) fn follow_uses(&mut self) {
        let (value, calls) =
            (self.body.functions[0].value, vec![Some(Access::Mutable); self.body.functions.len()]);
        Uses { checker: self, function: 0, captured: Vec::new(), calls, unset: Unset::default() }
            .value(value);
    }
}

impl<'a> Uses<'_, '_, 'a> {
    /// Nothing is dropped with a `&mut`, and borrows are trusted, so it counts as one that is.
    pub(super) fn is_copy(&mut self, ty: Ty) -> bool {
        if self.checker.is_scalar(ty) || matches!(self.checker.solver.kind(ty), Kind::Ref(..)) {
            return true;
        }
        let copy = self.checker.lang_trait(Lang::Copy, &[ty]);
        self.checker.solver.judge_trait(copy) == Verdict::Yes
    }

    /// Only a closure cares whether a value is moved.
    fn by_value(&mut self, ty: Ty) -> Use {
        if self.function == 0 || self.is_copy(ty) { Use::Copy } else { Use::Move }
    }

    pub(super) fn value(&mut self, id: ExprId) {
        if self.checker.body[id].kind.is_place() {
            let how = self.by_value(self.checker.ty(id));
            return self.place(id, how);
        }
        deep(|| self.parts(id));
        if self.checker.body[id].ty == Ty::NEVER {
            self.unset.here.clear();
        }
    }

    pub(super) fn values(&mut self, ids: &[ExprId]) {
        for &id in ids {
            self.value(id);
        }
    }

    fn parts(&mut self, id: ExprId) {
        // It is put back below. No part refers to the whole.
        let mut kind = std::mem::replace(&mut self.checker.body[id].kind, ExprKind::FnItem);
        match &mut kind {
            &mut ExprKind::Closure(index) => {
                let before = self.unset.here.clone();
                self.closure(index);
                self.unset.here = before;
            }
            &mut ExprKind::Ref(access, place) => self.changed_or_read(place, access.into()),
            ExprKind::Neg(only)
            | ExprKind::Not(only)
            | ExprKind::Unsize(only)
            | ExprKind::Repeat(only)
            | ExprKind::Cast(only) => self.value(*only),
            &mut ExprKind::ToFnPointer(function) => self.pointer(function),
            ExprKind::Binary(_, left, right) => self.values(&[*left, *right]),
            &mut ExprKind::Assign(None, place, value) if self.is_unset(place) => {
                self.value(value);
                self.note_set(place);
                self.changed_or_read(place, Use::Change);
            }
            ExprKind::Assign(_, place, value) | ExprKind::Step(_, _, place, value) => {
                // Captures are dropped in the order of their first uses, of which this is one.
                self.changed_or_read(*place, Use::Change);
                self.value(*value);
            }
            ExprKind::Call(_, args)
            | ExprKind::Foreign(_, Some(args))
            | ExprKind::Array(args)
            | ExprKind::Format(_, args) => self.values(args),
            ExprKind::CallValue(callee, access, args) => {
                *access = self.callee(*callee, *access);
                self.values(args);
            }
            ExprKind::Construct(_, fields, base) => {
                self.spell_out(fields, base);
                fields.iter().for_each(|field| self.value(field.1));
                self.values(base.as_slice());
            }
            ExprKind::Block(statements, value) => {
                self.statements(statements);
                self.values(value.as_slice());
            }
            ExprKind::If(test, then, otherwise) => {
                self.value(*test);
                self.either(&[[Some(*then), None], [*otherwise, None]]);
            }
            ExprKind::Let(pattern, subject) => self.matched(*subject, &[*pattern]),
            ExprKind::Match(subject, arms) => {
                self.matched(*subject, &arms.iter().map(|it| it.pattern).collect::<Vec<_>>());
                self.either(&arms.iter().map(|it| [it.guard, Some(it.body)]).collect::<Vec<_>>());
            }
            ExprKind::Loop(label, _, repeat, body) => self.repeated(*label, repeat, *body),
            ExprKind::Break(label, value) => {
                self.values(value.as_slice());
                self.unset.leave(*label);
            }
            ExprKind::Return(value) => self.values(value.as_slice()),
            _ => {}
        }
        self.checker.body[id].kind = kind;
    }

    fn repeated(&mut self, label: Label, repeat: &mut Repeat<'a>, body: ExprId) {
        match repeat {
            Repeat::Once | Repeat::DoWhile(_) => {
                self.value(body);
                if let Repeat::DoWhile(test) = repeat {
                    self.value(*test);
                }
                self.unset.leave(label);
            }
            Repeat::While { init, test, step } => {
                self.statements(init);
                if let Some(test) = test {
                    self.value(*test);
                    self.unset.leave(label);
                }
                self.value(body);
                self.values(step);
            }
            Repeat::For { sequence, .. } => {
                self.value(*sequence);
                self.unset.leave(label);
                self.value(body);
            }
        }
        self.unset.arrive(label);
    }

    fn statements(&mut self, statements: &mut Vec<Statement<'a>>) {
        self.split_lets(statements);
        for statement in statements {
            match *statement {
                Statement::Let { pattern, value: Some(value), otherwise, .. } => {
                    self.matched(value, &[pattern]);
                    if otherwise.is_some() {
                        self.either(&[[otherwise, None], [None, None]]);
                    }
                }
                Statement::Let { pattern, .. } => self.note_unset(pattern),
                Statement::Do(id) => self.value(id),
                _ => {}
            }
        }
    }

    fn pointer(&mut self, function: ExprId) {
        self.value(function);
        let Kind::Closure(it, _) = self.checker.solver.kind(self.checker.ty(function)) else {
            return;
        };
        if self
            .checker
            .body
            .functions
            .iter()
            .any(|own| own.def == it.def && !own.captures.is_empty())
        {
            let message = "a closure that captures a variable cannot be a `fn` pointer";
            let captures = Diagnostic::error(self.checker.body[function].span, message);
            self.checker.report(captures.with_help("use `Box<dyn Fn(…)>`, or a generic parameter"));
        }
    }

    /// Gives the access of the call.
    fn callee(&mut self, callee: ExprId, mut access: Option<Access>) -> Option<Access> {
        let is_place = self.checker.body[callee].kind.is_place();
        if !is_place {
            self.value(callee);
        }
        let mut ty = self.checker.ty(callee);
        while let Some(inner) = self.checker.solver.program.boxed(ty) {
            ty = inner;
        }
        if let Kind::Closure(it, _) = self.checker.solver.kind(ty)
            && let Some(index) =
                self.checker.body.functions.iter().position(|own| own.def == it.def)
        {
            access = self.calls[index];
        }
        match access {
            Some(access) if is_place => self.place(callee, access.into()),
            None if is_place => self.value(callee),
            _ => {}
        }
        access
    }

    fn matched(&mut self, subject: ExprId, patterns: &[PatternId]) {
        let mut how = Use::Copy;
        let mut rest = patterns.to_vec();
        while let Some(pattern) = rest.pop() {
            match &self.checker.body[pattern].kind {
                &PatternKind::Bind(local, access, inner) => {
                    rest.extend(inner);
                    how = how.max(
                        access
                            .map_or_else(|| self.by_value(self.checker.body[local].ty), Use::from),
                    );
                }
                PatternKind::Construct(_, fields) => rest.extend(fields.iter().map(|it| it.1)),
                PatternKind::Slice(before, middle, after) => {
                    rest.extend(before.iter().chain(middle).chain(after))
                }
                PatternKind::Or(alternatives) => rest.extend(alternatives),
                _ => {}
            }
        }
        let is_moved = how == Use::Move || self.checker.moving.contains(&self.function);
        self.narrow(subject, patterns, is_moved);
        if how == Use::Copy && self.by_value(self.checker.ty(subject)) == Use::Move {
            how = Use::Borrow;
        }
        self.place(subject, how);
    }

    /// For a borrow or an assignment, which a variable must allow.
    fn changed_or_read(&mut self, id: ExprId, how: Use) {
        let (checker, mut root) = (&mut *self.checker, id);
        while let ExprKind::Field(base, _) | ExprKind::Index(base, _) = checker.body[root].kind {
            root = base;
        }
        match checker.body[root].kind {
            _ if how != Use::Change || !checker.solver.program.is_thorough(checker.owner) => {}
            ExprKind::Local(local)
                if !checker.body[local].is_mutable
                    && checker.origins[local.0 as usize].has_value =>
            {
                let local = checker.body[local];
                let constant = Diagnostic::error(
                    checker.body[id].span,
                    format!("`{}` cannot be changed", local.name),
                )
                .with_label(local.span, "it is declared here")
                .with_help(format!("declare it as `mut {}`", local.name));
                checker.report(constant);
            }
            ExprKind::Static(_) => {
                checker.report(errors::lacking(checker.body[id].span, "a change to a `static`"))
            }
            ExprKind::Deref(pointer)
                if !checker.implicit.contains(&pointer)
                    && matches!(
                        checker.solver.kind(checker.ty(pointer)),
                        Kind::Ref(Access::Shared, _)
                    ) =>
            {
                let shared = Diagnostic::error(
                    checker.body[id].span,
                    "this cannot be changed, since it is behind a `&` reference",
                );
                checker.report(shared.with_help("make that reference a `&mut`"));
            }
            _ => {}
        }
        self.place(id, how);
    }

    /// `id` may also be a value, which then is a temporary.
    pub(super) fn place(&mut self, mut id: ExprId, mut how: Use) {
        // The fields that lead from `id` to the place, the last first.
        let (mut fields, mut is_changed) = (Vec::new(), how == Use::Change);
        loop {
            id = match self.checker.body[id].kind {
                ExprKind::Local(local) => return self.variable(local, id, fields, how),
                ExprKind::Static(_) | ExprKind::Captured(_) => return,
                ExprKind::Field(base, _) => {
                    fields.push(id);
                    base
                }
                ExprKind::Index(base, index) => {
                    self.value(index);
                    (fields, how) = (Vec::new(), how.max(Use::Borrow));
                    base
                }
                ExprKind::Deref(call) if self.checker.implicit.contains(&call) => {
                    if is_changed {
                        self.make_mutable(call);
                    }
                    return self.value(call);
                }
                ExprKind::Deref(pointer) => {
                    let kind = self.checker.solver.kind(self.checker.ty(pointer));
                    is_changed &= !matches!(kind, Kind::Ref(Access::Shared, _));
                    how = if let Kind::Ref(..) = kind { Use::Copy } else { how.max(Use::Borrow) };
                    fields.clear();
                    pointer
                }
                _ => return self.value(id),
            };
        }
    }

    fn variable(&mut self, local: LocalId, root: ExprId, mut fields: Vec<ExprId>, how: Use) {
        self.check_set(local, root);
        if self.checker.origins[local.0 as usize].function != self.function {
            fields.push(root);
            fields.reverse();
            self.captured.push(Captured { local, chain: fields, how });
        }
    }

    /// Turns a `deref`, an `index` or an unsizing that we wrote into its `mut` form.
    fn make_mutable(&mut self, call: ExprId) {
        let checker = &mut *self.checker;
        let borrowed = match checker.body[call].kind.clone() {
            ExprKind::Call(method, args) => {
                let (of_trait, name) = if args.len() == 1 {
                    (Lang::DerefMut, "deref_mut")
                } else {
                    (Lang::IndexMut, "index_mut")
                };
                let types = checker.types().items(method.args);
                checker.require(of_trait, &types, checker.body[call].span);
                let borrowed = args[0];
                checker.body[call].kind =
                    ExprKind::Call(checker.lang_member(of_trait, name, &types), args);
                borrowed
            }
            ExprKind::Unsize(borrowed) => borrowed,
            _ => return,
        };
        if let ExprKind::Ref(access, _) = &mut checker.body[borrowed].kind {
            *access = Access::Mutable;
        }
        for id in [call, borrowed] {
            if let Kind::Ref(_, to) = checker.solver.kind(checker.ty(id)) {
                checker.body[id].ty = checker.types().reference(Access::Mutable, to);
            }
        }
    }
}
