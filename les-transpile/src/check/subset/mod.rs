//! Resolves names and infers types: from core trees to the [`typed`](self::typed) tree.

pub(crate) mod analysis;
mod bodies;
mod calls;
pub(crate) mod constant;
mod control;
pub(crate) mod errors;
mod exprs;
mod format;
pub(crate) mod infer;
mod items;
mod literals;
mod loops;
pub(crate) mod op;
mod patterns;
mod places;
pub(crate) mod program;
pub(crate) mod typed;
pub(crate) mod types;
mod verify;
mod written_types;

use std::ops::Range;

use les_core::{Comment, Name, Node, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use self::analysis::Analysis;
pub(crate) use self::bodies::{Calls, Checked, definitions, spread_effects};
use self::infer::Class;
use self::typed::{Expr, Kind};
use self::types::Ty;
use crate::check::subset::op::Op;
use crate::lower::resolve::Scopes;

/// Checks all of a file but the bodies that are left out of `trees`.
pub(crate) fn file<'a>(cx: &mut Analysis<'a>, trees: &[Node<'a>]) -> (File<'a>, Checked<'a>) {
    let mut checker = Checker::new(cx, File::default());
    checker.items(trees);
    checker.reject_endless_structs();
    let checked = checker.take_checked();
    (checker.file, checked)
}

/// Checks those of the `bodies` that were left out of `file`, which `trees` hold. None if they
/// declare items.
pub(crate) fn chunk<'a>(
    cx: &mut Analysis<'a>,
    file: &'a File<'a>,
    bodies: Range<usize>,
    trees: &[Node<'a>],
) -> Option<Checked<'a>> {
    let (values, types) = (Scopes::inside(&file.values), Scopes::inside(&file.types));
    let mut checker =
        Checker::new(cx, File { outer: Some(file), values, types, ..File::default() });
    for (&(id, owner), function) in file.put_off[bodies].iter().zip(definitions(trees)) {
        checker.function(id, owner, function);
        if checker.is_entangled {
            return None;
        }
    }
    Some(checker.take_checked())
}

struct Checker<'a, 'c> {
    cx: &'c mut Analysis<'a>,
    file: File<'a>,
    frame: Frame<'a>,
    checked: Checked<'a>,
    /// What can be judged only once all types of its frame are inferred.
    unverified: Vec<Expr<'a>>,
    /// Whether a chunk has met items, which it cannot add to the shared program.
    is_entangled: bool,
}

/// What outlasts the checking of one function.
#[derive(Default)]
pub(crate) struct File<'a> {
    /// The whole file, if only a chunk is being checked.
    outer: Option<&'a File<'a>>,
    values: Scopes<'a, Meaning>,
    types: Scopes<'a, TypeMeaning<'a>>,
    /// Variants, and what `impl` blocks declare.
    members: FxHashMap<(Ty<'a>, &'a str), Meaning>,
    /// The declarations of constants whose checking has not begun, with the type of their `impl`.
    waiting: FxHashMap<usize, (Node<'a>, Option<Ty<'a>>)>,
    /// The same for the fields of structs.
    waiting_fields: FxHashMap<usize, crate::lower::forms::Fields<'a>>,
    /// The functions whose bodies were left out, with the type of their `impl`.
    put_off: Vec<(usize, Option<Ty<'a>>)>,
    /// The aliases that are being resolved.
    open_aliases: Vec<Name<'a>>,
    loops: usize,
}

impl<'a> File<'a> {
    pub(crate) fn bodies_put_off(&self) -> usize {
        self.put_off.len()
    }

    fn member(&self, owner: Ty<'a>, name: &'a str) -> Option<Meaning> {
        self.outer.unwrap_or(self).members.get(&(owner, name)).copied()
    }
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
    /// Whether it prints, or changes what its caller can see.
    has_effects: bool,
    callees: Vec<usize>,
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

impl<'a, 'c> Checker<'a, 'c> {
    fn new(cx: &'c mut Analysis<'a>, file: File<'a>) -> Self {
        let (frame, checked, unverified, is_entangled) = Default::default();
        Checker { cx, file, frame, checked, unverified, is_entangled }
    }

    fn op(&mut self, op: Op<'a>, args: &[Expr<'a>], ty: Ty<'a>, span: Span) -> Expr<'a> {
        self.verified_later(Kind::Op(op, self.cx.pool.many(args)), ty, span)
    }

    fn verified_later(&mut self, kind: Kind<'a>, ty: Ty<'a>, span: Span) -> Expr<'a> {
        let expr = Expr { kind, ty, span };
        self.unverified.push(expr);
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
        let first_local = self.cx.locals.len();
        let outer = std::mem::replace(&mut self.frame, Frame { first_local, ..frame });
        let (errors, first_unverified) = (self.cx.diagnostics.len(), self.unverified.len());
        let result = self.scoped(check);
        // After an error, what is left unknown is no news.
        if self.cx.diagnostics.len() == errors {
            self.verify(first_unverified);
        }
        self.unverified.truncate(first_unverified);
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
}

/// The text of a name; empty for any other node.
fn text(name: Node<'_>) -> &str {
    name.as_id().map_or("", crate::lower::forms::plain_name)
}

/// What a name means as a value, with its index in the program.
#[derive(Clone, Copy)]
enum Meaning {
    Local(usize),
    Constant(usize),
    Function(usize),
    Variant(usize),
}

#[derive(Clone, Copy)]
enum TypeMeaning<'a> {
    Declared(Ty<'a>),
    /// An alias that is not resolved yet.
    Alias(Node<'a>),
}
