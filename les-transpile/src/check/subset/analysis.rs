//! What checking and flattening both work on.

use std::borrow::Cow;

use les_core::{Arena, Diagnostic, Span};

use super::errors;
use super::infer::Table;
use super::program::{Changes, Local, Program};
use super::typed::Expr;
use super::types::Ty;
use crate::check::Dialect;
use crate::pool::Pool;

pub(crate) struct Analysis<'a> {
    pub(crate) pool: Pool<'a>,
    pub(crate) dialect: Dialect,
    /// Owned while items are declared, and shared between threads afterwards.
    pub(crate) program: Cow<'a, Program<'a>>,
    pub(crate) table: Table<'a>,
    /// The variables of the functions at hand.
    pub(crate) locals: Vec<Local<'a>>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl<'a> Analysis<'a> {
    pub(crate) fn new(arena: &'a Arena, dialect: Dialect, program: Cow<'a, Program<'a>>) -> Self {
        let (table, locals, diagnostics) = Default::default();
        Analysis { pool: Pool::new(arena), dialect, program, table, locals, diagnostics }
    }

    pub(crate) fn add_local(&mut self, name: &'a str, ty: Ty<'a>) -> usize {
        let (changes, is_read, is_static) = (Changes::Never, false, false);
        self.locals.push(Local { name, ty, changes, is_read, is_static });
        self.locals.len() - 1
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Reports an error, and gives an expression that causes no further ones.
    pub(crate) fn fail(&mut self, error: Diagnostic) -> Expr<'a> {
        let span = error.span();
        self.diagnostics.push(error);
        Expr::error(span)
    }

    /// Reports that `what` cannot be written in the target language.
    pub(crate) fn refuse(&mut self, at: impl Into<Span>, what: &str) -> Expr<'a> {
        self.fail(errors::unsupported(at.into(), what, self.dialect))
    }

    /// `ty` with all that is known filled in, and numbers that nothing settles as `i32` and `f64`.
    pub(crate) fn resolve(&self, ty: Ty<'a>) -> Ty<'a> {
        self.table.resolve(ty, &self.pool)
    }

    /// `ty` as a message shows it.
    pub(crate) fn describe(&self, ty: Ty<'a>) -> String {
        self.table.describe(ty, &self.program)
    }
}
