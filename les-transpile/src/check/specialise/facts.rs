//! What must be known of a function's code before it is lowered. It holds for every instance.

use std::sync::Arc;

use les_core::internal::deep;

use super::Specialiser;
use crate::check::Program;
use crate::check::flat::Changes;
use crate::check::typed::{
    Body, Expr, ExprId, ExprKind, Function, PatternId, PatternKind, Repeat, Statement,
};
use crate::check::types::{Kind, List, Types};
use crate::lower::forms::Access;

#[derive(Default)]
pub(super) struct Facts {
    /// For each local.
    pub(super) changes: Vec<Changes>,
    /// For each expression: whether it holds a `break`, a `continue` or a `return`.
    pub(super) jumps: Vec<bool>,
    changes_captures: bool,
    /// Whether it holds no call but of itself, and no text for the target.
    pub(super) calls_only_itself: bool,
}

impl<'a> Specialiser<'a> {
    pub(super) fn facts_of(
        &mut self,
        program: &Program<'a>,
        body: &Body<'a>,
        code: &Function,
    ) -> Arc<Facts> {
        let survey = || Arc::new(Facts::of(&program.types, body, code));
        self.facts.entry(code.def).or_insert_with(survey).clone()
    }
}

impl Facts {
    /// How a closure that does not consume its captures takes them.
    pub(super) fn captures_access(&self) -> Access {
        if self.changes_captures { Access::Mutable } else { Access::Shared }
    }

    fn of(types: &Types, body: &Body<'_>, function: &Function) -> Facts {
        let changes = vec![Changes::Never; body.locals.len()];
        let facts = Facts {
            changes,
            jumps: vec![false; body.exprs.len()],
            changes_captures: false,
            calls_only_itself: false,
        };
        let mut survey = Survey { types, body, facts, jumps: 0 };
        survey.expr(function.value);
        let is_harmless = |it: &Expr<'_>| match &it.kind {
            ExprKind::Call(callee, _) => callee.def == function.def && callee.args == List::EMPTY,
            ExprKind::Block(statements, _) => {
                !statements.iter().any(|it| matches!(it, Statement::Raw(..)))
            }
            // Only a type of the user's could have a `Drop` that prints.
            ExprKind::CallValue(..)
            | ExprKind::Foreign(..)
            | ExprKind::Construct(..)
            | ExprKind::Const(_)
            | ExprKind::Loop(_, _, Repeat::For { .. }, _) => false,
            _ => true,
        };
        Facts { calls_only_itself: body.exprs.iter().all(is_harmless), ..survey.facts }
    }
}

struct Survey<'b> {
    types: &'b Types,
    body: &'b Body<'b>,
    facts: Facts,
    /// How many have been met.
    jumps: usize,
}

impl Survey<'_> {
    fn expr(&mut self, id: ExprId) {
        let before = self.jumps;
        deep(|| self.parts(id));
        self.facts.jumps[id.0 as usize] = self.jumps > before;
    }

    fn all(&mut self, ids: &[ExprId]) {
        for &id in ids {
            self.expr(id);
        }
    }

    fn parts(&mut self, id: ExprId) {
        use ExprKind::*;
        let body = self.body;
        match &body[id].kind {
            Local(_) | Captured(_) | Static(_) | Literal(_) | Const(_) | ConstParam(_) | FnItem => {
            }
            Foreign(_, args) => self.all(args.as_deref().unwrap_or_default()),
            Closure(index) => {
                body.functions[*index].captures.iter().for_each(|it| self.expr(it.value))
            }
            Ref(access, inner) => {
                if *access == Access::Mutable {
                    self.changed(*inner, Changes::ThroughReference);
                }
                self.expr(*inner);
            }
            Field(inner, _)
            | Deref(inner)
            | Neg(inner)
            | Not(inner)
            | Cast(inner)
            | Unsize(inner)
            | ToFnPointer(inner)
            | Repeat(inner) => self.expr(*inner),
            Index(left, right) | Binary(_, left, right) => self.all(&[*left, *right]),
            Assign(_, place, value) | Step(_, _, place, value) => {
                self.changed(*place, Changes::ByAssignment);
                self.all(&[*place, *value]);
            }
            Call(_, args) | Array(args) | Format(_, args) => self.all(args),
            CallValue(callee, access, args) => {
                if *access == Some(Access::Mutable) {
                    self.changed(*callee, Changes::ThroughReference);
                }
                self.expr(*callee);
                self.all(args);
            }
            Construct(_, fields, base) => {
                fields.iter().for_each(|&(_, value)| self.expr(value));
                self.all(base.as_slice());
            }
            Block(statements, value) => {
                self.statements(statements);
                self.all(value.as_slice());
            }
            If(test, then, otherwise) => {
                self.all(&[*test, *then]);
                self.all(otherwise.as_slice());
            }
            Let(pattern, subject) => {
                self.matched(*pattern, *subject);
                self.expr(*subject);
            }
            Match(subject, arms) => {
                self.expr(*subject);
                for arm in arms {
                    self.matched(arm.pattern, *subject);
                    self.all(arm.guard.as_slice());
                    self.expr(arm.body);
                }
            }
            Loop(_, _, repeat, inner) => {
                self.header(repeat);
                self.expr(*inner);
            }
            Break(_, value) | Return(value) => {
                self.jumps += 1;
                self.all(value.as_slice());
            }
            Continue(_) => self.jumps += 1,
        }
    }

    fn header(&mut self, repeat: &Repeat<'_>) {
        match repeat {
            Repeat::Once => {}
            Repeat::While { init, test, step } => {
                self.statements(init);
                self.all(test.as_slice());
                self.all(step);
            }
            Repeat::DoWhile(only) | Repeat::For { sequence: only, .. } => self.expr(*only),
        }
    }

    fn statements(&mut self, statements: &[Statement<'_>]) {
        for statement in statements {
            match *statement {
                Statement::Let { pattern, value: Some(value), otherwise, .. } => {
                    self.matched(pattern, value);
                    self.expr(value);
                    self.all(otherwise.as_slice());
                }
                Statement::Do(expr) => self.expr(expr),
                // Text for the target may do anything to any variable.
                Statement::Raw(..) => self.facts.changes.fill(Changes::ThroughReference),
                _ => {}
            }
        }
    }

    fn matched(&mut self, pattern: PatternId, subject: ExprId) {
        if borrows(self.body, pattern) == Some(Access::Mutable) {
            self.changed(subject, Changes::ThroughReference);
        }
    }

    fn changed(&mut self, mut place: ExprId, how: Changes) {
        loop {
            place = match self.body[place].kind {
                ExprKind::Field(base, _) | ExprKind::Index(base, _) => base,
                ExprKind::Deref(pointer) => match self.types.kind(self.body[pointer].ty) {
                    Kind::Ref(..) => return,
                    _ => pointer,
                },
                ExprKind::Captured(_) => return self.facts.changes_captures = true,
                ExprKind::Local(local) => {
                    let changes = &mut self.facts.changes[local.0 as usize];
                    return *changes = how.max(*changes);
                }
                _ => return,
            }
        }
    }
}

/// The patterns directly inside one.
pub(super) fn inner_patterns(kind: &PatternKind) -> Vec<PatternId> {
    match kind {
        PatternKind::Bind(_, _, Some(inner)) | PatternKind::Deref(inner) => vec![*inner],
        PatternKind::Construct(_, fields) => fields.iter().map(|&(_, inner)| inner).collect(),
        PatternKind::Slice(first, rest, last) => [first, rest.as_slice(), last].concat(),
        PatternKind::Or(alternatives) => alternatives.clone(),
        _ => Vec::new(),
    }
}

/// How a pattern borrows the place that it is matched with; what lies behind a reference aside.
pub(super) fn borrows(body: &Body<'_>, pattern: PatternId) -> Option<Access> {
    let (mut waiting, mut found) = (vec![pattern], None);
    while let Some(pattern) = waiting.pop() {
        match &body[pattern].kind {
            PatternKind::Bind(_, Some(Access::Mutable), _) => return Some(Access::Mutable),
            PatternKind::Bind(_, Some(Access::Shared), _) => found = Some(Access::Shared),
            PatternKind::Deref(_) => {}
            other => waiting.extend(inner_patterns(other)),
        }
    }
    found
}
