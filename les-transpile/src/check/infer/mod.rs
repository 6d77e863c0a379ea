//! Checks one body: from core trees to a [`Body`], with types inferred as Rust infers them.

mod assignments;
mod blocks;
mod bodies;
mod calls;
mod captures;
mod closures;
mod coerce;
mod construct;
mod coverage;
mod errors;
mod exprs;
mod finish;
mod foreign;
mod format;
mod loops;
mod macros;
mod methods;
mod operators;
mod parts;
mod paths;
mod patterns;
mod places;
mod unset;
mod uses;

use les_core::{Comment, Diagnostic, Node, Placement, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Lang;
use super::names::Def;
use super::traits::{Predicate, Solver};
use super::typed::{Body, Expr, ExprId, ExprKind, Local, LocalId, PatternId};
use super::types::{Holds, Instance, Kind, Ty, Types, Written};
use crate::lower::forms::Access;

struct Checker<'p, 'a> {
    solver: Solver<'p, 'a>,
    owner: Def,
    /// The innermost block that declares items, or else the owner.
    scope: Def,
    body: Body<'a>,
    /// What each name means, the innermost last. It is nothing where an item hides a variable.
    variables: FxHashMap<&'a str, Vec<Option<LocalId>>>,
    declared: Vec<&'a str>,
    /// By the index of the local.
    origins: Vec<Origin>,
    /// The index of the function or the closure whose code this is.
    function: usize,
    /// The closures that say `move`.
    moving: Vec<usize>,
    loops: Vec<loops::Enclosing<'a>>,
    labels: u32,
    /// Whether control never comes to the present place.
    diverges: bool,
    /// Unknowns that got a `!`. They are `()` unless something else decides.
    diverging: Vec<Ty>,
    /// Each `impl Trait` of the result, and the unknown that stands for it.
    opaques: Vec<(Instance, Ty)>,
    /// The calls of `deref` and `index` that we wrote. Those under a change become `deref_mut` and
    /// `index_mut` at the end.
    implicit: FxHashSet<ExprId>,
    /// The one at hand, whose own comments its block sees to.
    statement: Node<'a>,
    /// Those from inside the statement at hand, which go above it.
    comments: Vec<Comment<'a>>,
    /// Patterns that must match every value.
    irrefutable: Vec<PatternId>,
    /// The program's count when the check began.
    errors_before: usize,
}

#[derive(Clone, Copy)]
struct Origin {
    function: usize,
    /// False for `let x;`, which is assigned later even if it is not `mut`.
    has_value: bool,
}

/// What the place of an expression asks of it.
#[derive(Clone, Copy, PartialEq)]
enum Want {
    /// Nothing: in LES, the branches of a statement need not agree.
    Effect,
    Any,
    /// It is likely to be coerced to this.
    Hint(Ty),
    /// It will be coerced to this.
    Type(Ty),
}

impl Want {
    fn ty(self) -> Option<Ty> {
        if let Want::Hint(ty) | Want::Type(ty) = self { Some(ty) } else { None }
    }

    fn hinting(ty: Option<Ty>) -> Want {
        ty.map_or(Want::Any, Want::Hint)
    }
}

impl<'a> Checker<'_, 'a> {
    fn types(&mut self) -> &mut Types {
        &mut self.solver.program.types
    }

    fn ty(&self, id: ExprId) -> Ty {
        self.solver.shallow(self.body[id].ty)
    }

    /// The kind of `ty`, with all that can be proved by now.
    fn known(&mut self, ty: Ty) -> Kind {
        if let Kind::Unknown(_) = self.solver.kind(ty) {
            self.solver.solve();
        }
        self.solver.kind(ty)
    }

    /// The kind of the type that is wanted, if there is one.
    fn wanted(&mut self, want: Want) -> Kind {
        want.ty().map_or(Kind::Error, |ty| self.known(ty))
    }

    fn has_failed(&self) -> bool {
        self.solver.program.error_count() > self.errors_before
    }

    fn is_wrong(&mut self, ty: Ty) -> bool {
        let ty = self.solver.resolve(ty);
        self.types().holds(ty, Holds::ERROR)
    }

    fn written(&mut self) -> Written<'_, 'a> {
        Written::in_body(self.solver.program, self.scope, &mut self.solver.table)
    }

    fn written_type(&mut self, node: Node<'a>) -> Ty {
        let ty = self.written().ty(node);
        self.solver.span = node.span();
        self.solver.normalise(ty)
    }

    fn add(&mut self, kind: ExprKind<'a>, ty: Ty, span: Span) -> ExprId {
        self.body.exprs.push(Expr { kind, ty, span });
        ExprId(self.body.exprs.len() as u32 - 1)
    }

    /// Puts an expression around `id`, in its place, so that what refers to it need not change.
    fn wrap(&mut self, id: ExprId, ty: Ty, around: impl FnOnce(ExprId) -> ExprKind<'a>) {
        let (inner, span) = (ExprId(self.body.exprs.len() as u32), self.body[id].span);
        let moved = std::mem::replace(&mut self.body[id], Expr { kind: around(inner), ty, span });
        self.body.exprs.push(moved);
    }

    fn borrow(&mut self, access: Access, id: ExprId) -> ExprId {
        let (to, span) = (self.ty(id), self.body[id].span);
        let ty = self.types().reference(access, to);
        self.add(ExprKind::Ref(access, id), ty, span)
    }

    fn unit(&mut self, span: Span) -> ExprId {
        self.add(ExprKind::Construct(0, Vec::new(), None), Ty::UNIT, span)
    }

    /// Stands for what has been reported.
    fn wrong(&mut self, span: Span) -> ExprId {
        self.add(ExprKind::Block(Vec::new(), None), Ty::ERROR, span)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.solver.program.fail_in(self.owner, diagnostic);
    }

    fn fail(&mut self, diagnostic: Diagnostic) -> ExprId {
        let span = diagnostic.span();
        self.report(diagnostic);
        self.wrong(span)
    }

    fn lang_type(&mut self, item: Lang, args: &[Ty]) -> Ty {
        let def = self.solver.program.lang(item);
        self.types().adt(def, args)
    }

    fn lang_member(&mut self, of_trait: Lang, name: &'static str, args: &[Ty]) -> Instance {
        let def = self.solver.program.lang_member(of_trait, name);
        self.types().instance(def, args)
    }

    fn lang_trait(&mut self, item: Lang, args: &[Ty]) -> Instance {
        let def = self.solver.program.lang(item);
        self.types().instance(def, args)
    }

    fn require(&mut self, item: Lang, args: &[Ty], span: Span) {
        let of_trait = self.lang_trait(item, args);
        self.solver.span = span;
        self.solver.require(Predicate::Trait(of_trait));
    }

    /// Requires a trait, and gives one of its associated types.
    fn required_type(&mut self, item: Lang, name: &'static str, args: &[Ty], span: Span) -> Ty {
        let projection = self.lang_member(item, name, args);
        self.solver.span = span;
        self.solver.projected(projection)
    }

    /// For a part of a statement. Those within an empty block are the block's.
    fn keep_comments(&mut self, node: Node<'a>) {
        for comment in node.comments() {
            if comment.placement() != Placement::Inside
                || node.head() != les_core::internal::Sym::Braces
            {
                self.comments.push(comment.with_placement(Placement::Above).with_gap(false));
            }
        }
    }

    fn add_local(&mut self, local: Local<'a>) -> LocalId {
        self.body.locals.push(local);
        self.origins.push(Origin { function: self.function, has_value: true });
        LocalId(self.body.locals.len() as u32 - 1)
    }

    fn declare(&mut self, name: &'a str, meaning: Option<LocalId>) {
        self.variables.entry(name).or_default().push(meaning);
        self.declared.push(name);
    }

    fn variable(&self, name: &str) -> Option<LocalId> {
        *self.variables.get(name)?.last()?
    }

    /// Ends the variables that came after the first `kept`.
    fn end_variables(&mut self, kept: usize) {
        while self.declared.len() > kept {
            if let Some(meanings) = self.declared.pop().and_then(|it| self.variables.get_mut(it)) {
                meanings.pop();
            }
        }
    }
}
