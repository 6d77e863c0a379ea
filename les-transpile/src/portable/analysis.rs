//! What checking and flattening both work on.

use bumpalo_herd::Herd;
use les_core::{Diagnostic, Span};

use super::errors;
use super::infer::Table;
use super::program::Program;
use super::typed::Expr;
use super::types::Ty;
use crate::curly::Dialect;
use crate::emit::Pool;

pub(super) struct Analysis<'a> {
    pub(super) pool: Pool<'a>,
    pub(super) dialect: Dialect,
    pub(super) table: Table<'a>,
    pub(super) program: Program<'a>,
    /// The value of each of the program's constants, once it is known.
    pub(super) values: Vec<Option<Expr<'a>>>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl<'a> Analysis<'a> {
    pub(super) fn new(memory: &'a Herd, dialect: Dialect, diagnostics: Vec<Diagnostic>) -> Self {
        let (table, program, values) = Default::default();
        Analysis { pool: Pool::new(memory), dialect, table, program, values, diagnostics }
    }

    pub(super) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Reports an error, and gives an expression that causes no further ones.
    pub(super) fn fail(&mut self, error: Diagnostic) -> Expr<'a> {
        let span = error.span();
        self.diagnostics.push(error);
        Expr::error(span)
    }

    /// Reports that `what` cannot be written in the target language.
    pub(super) fn refuse(&mut self, at: impl Into<Span>, what: &str) -> Expr<'a> {
        self.fail(errors::unsupported(at.into(), what, self.dialect))
    }

    /// `ty` with all that is known filled in, and numbers that nothing settles as `i32` and `f64`.
    pub(super) fn resolve(&self, ty: Ty<'a>) -> Ty<'a> {
        self.table.resolve(ty, &self.pool)
    }

    /// `ty` as a message shows it.
    pub(super) fn describe(&self, ty: Ty<'a>) -> String {
        self.table.describe(ty, &self.program)
    }
}
