//! Resolves names and infers types: from core trees to the [`typed`](super::typed) tree.

mod calls;
mod control;
mod exprs;
mod format;
mod items;
mod literals;
mod loops;
mod patterns;
mod places;
mod scopes;
mod types;
mod verify;

use les_core::{Comment, Name, Node, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use self::scopes::{Meaning, Scopes, TypeMeaning};
use super::analysis::Analysis;
use super::flat::Op;
use super::infer::Class;
use super::typed::{Expr, Kind};
use super::types::Ty;

/// The body of each function that has one, with the function's index.
pub(super) type Bodies<'a> = Vec<(usize, Expr<'a>)>;

pub(super) fn check<'a>(cx: &mut Analysis<'a>, trees: &[Node<'a>]) -> Bodies<'a> {
    let mut checker = Checker { cx, file: File::default(), frame: Frame::default() };
    checker.file(trees);
    checker.file.bodies
}

struct Checker<'a, 'c> {
    cx: &'c mut Analysis<'a>,
    file: File<'a>,
    frame: Frame<'a>,
}

/// What outlasts the checking of one function.
#[derive(Default)]
struct File<'a> {
    values: Scopes<'a, Meaning>,
    types: Scopes<'a, TypeMeaning<'a>>,
    /// Variants, and what `impl` blocks declare.
    members: FxHashMap<(Ty<'a>, &'a str), Meaning>,
    /// The declarations of constants whose checking has not begun, with the type of their `impl`.
    waiting: FxHashMap<usize, (Node<'a>, Option<Ty<'a>>)>,
    /// The same for the fields of structs.
    waiting_fields: FxHashMap<usize, crate::forms::Fields<'a>>,
    /// The aliases that are being resolved.
    open_aliases: Vec<Name<'a>>,
    loops: usize,
    bodies: Bodies<'a>,
}

/// The state of the function or the constant that is being checked.
#[derive(Default)]
struct Frame<'a> {
    function: Option<usize>,
    self_type: Option<Ty<'a>>,
    /// Variables before this one belong to a function further out.
    first_local: usize,
    /// Variables that `let` has given a value for good.
    rigid: FxHashSet<usize>,
    loops: Vec<loops::Enclosing<'a>>,
    /// Whether control cannot have come this far.
    diverges: bool,
    /// What can be judged only once all types are inferred.
    unverified: Vec<Expr<'a>>,
    /// Comments from inside the statement at hand, which go above it.
    comments: Vec<Comment<'a>>,
}

/// What its surroundings want of an expression.
#[derive(Clone, Copy)]
enum Want<'a> {
    Effect,
    Any,
    Type(Ty<'a>),
}

impl<'a> Checker<'a, '_> {
    fn op(&mut self, op: Op<'a>, args: &[Expr<'a>], ty: Ty<'a>, span: Span) -> Expr<'a> {
        self.verified_later(Kind::Op(op, self.cx.pool.many(args)), ty, span)
    }

    fn verified_later(&mut self, kind: Kind<'a>, ty: Ty<'a>, span: Span) -> Expr<'a> {
        let expr = Expr { kind, ty, span };
        self.frame.unverified.push(expr);
        expr
    }

    fn type_of(&self, expr: Expr<'a>) -> Ty<'a> {
        self.cx.table.shallow(expr.ty)
    }

    fn fresh(&mut self) -> Ty<'a> {
        self.cx.table.fresh(Class::Any)
    }

    /// Checks something that has variables and jumps of its own.
    fn in_frame<R>(&mut self, frame: Frame<'a>, check: impl FnOnce(&mut Self) -> R) -> R {
        let first_local = self.cx.program.locals.len();
        let outer = std::mem::replace(&mut self.frame, Frame { first_local, ..frame });
        let errors = self.cx.diagnostics.len();
        let result = self.scoped(check);
        // After an error, what is left unknown is no news.
        if self.cx.diagnostics.len() == errors {
            self.verify();
        }
        self.frame = outer;
        result
    }

    fn scoped<R>(&mut self, check: impl FnOnce(&mut Self) -> R) -> R {
        let marks = (self.file.values.mark(), self.file.types.mark());
        let result = check(self);
        self.file.values.leave(marks.0);
        self.file.types.leave(marks.1);
        result
    }

    /// Checks code that may not run, and tells whether it diverges.
    fn branch<R>(&mut self, check: impl FnOnce(&mut Self) -> R) -> (R, bool) {
        let outer = std::mem::take(&mut self.frame.diverges);
        let result = check(self);
        (result, std::mem::replace(&mut self.frame.diverges, outer))
    }

    /// Notes that the function at hand does something that its callers can see.
    fn note_action(&mut self) {
        if let Some(function) = self.frame.function {
            self.cx.program.functions[function].acts = true;
        }
    }
}

/// The text of a name; empty for any other node.
fn text(name: Node<'_>) -> &str {
    name.as_id().map_or("", crate::forms::plain_name)
}
