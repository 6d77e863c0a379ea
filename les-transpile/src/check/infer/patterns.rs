//! Patterns, with Rust's default binding modes written out.

use les_core::internal::{Style, Sym, deep};
use les_core::{Diagnostic, Node, Span};

use super::exprs::{Sign, is_literal};
use super::{Checker, Want};
use crate::check::errors::count;
use crate::check::names::{DefKind, Space, Start, name_of};
use crate::check::typed::{
    self, ExprId, ExprKind, Literal, Local, LocalId, PatternId, PatternKind,
};
use crate::check::types::{Class, Kind, Shape, Ty};
use crate::check::{Failed, Lang};
use crate::lower::forms::{Access, Expr, Field, Pattern};

/// The variables of one pattern, or of one list of parameters.
#[derive(Default)]
pub(super) struct Binder<'a> {
    bound: Vec<(&'a str, LocalId)>,
    /// Those of the first alternative, which the later ones bind too.
    earlier: Vec<(&'a str, LocalId)>,
    /// Whether a name in LES is constant. It is only in a `let`.
    is_rigid: bool,
    /// In `(a, b) = …`: each place, and the variable that holds its new value.
    pub(super) assignments: Option<Vec<(ExprId, ExprId)>>,
}

impl Binder<'_> {
    pub(super) fn of_statement(statement: Node<'_>) -> Self {
        Binder { is_rigid: statement.head() == Sym::CoreLet, ..Binder::default() }
    }

    pub(super) fn of_assignment() -> Self {
        Binder { assignments: Some(Vec::new()), ..Binder::default() }
    }
}

/// A place that a pattern is matched with, and how a plain name would bind it.
#[derive(Clone, Copy)]
struct Subject {
    ty: Ty,
    mode: Option<Access>,
}

/// Whether it is `..`, or `name @ ..`.
fn is_rest(node: Node<'_>) -> bool {
    let inner = if let Pattern::At(_, inner) = Pattern::of(node) { inner } else { node };
    matches!(Pattern::of(inner), Pattern::Range(None, _, None))
}

impl<'a> Checker<'_, 'a> {
    pub(super) fn pattern(&mut self, node: Node<'a>, ty: Ty, binder: &mut Binder<'a>) -> PatternId {
        self.subpattern(node, Subject { ty, mode: None }, binder)
    }

    pub(super) fn bring_into_scope(&mut self, binder: Binder<'a>) {
        for (name, local) in binder.bound {
            self.declare(name, Some(local));
        }
    }

    pub(super) fn add_pattern(&mut self, kind: PatternKind, ty: Ty, span: Span) -> PatternId {
        self.body.patterns.push(typed::Pattern { kind, ty, span });
        PatternId(self.body.patterns.len() as u32 - 1)
    }

    /// A variable of our own: the pattern that binds it, and a use of it.
    pub(super) fn own_variable(
        &mut self,
        name: &'a str,
        ty: Ty,
        span: Span,
    ) -> (PatternId, ExprId) {
        let local = self.add_local(Local { name, ty, span, is_mutable: false, is_ours: true });
        (
            self.add_pattern(PatternKind::Bind(local, None, None), ty, span),
            self.add(ExprKind::Local(local), ty, span),
        )
    }

    fn subpattern(
        &mut self,
        node: Node<'a>,
        subject: Subject,
        binder: &mut Binder<'a>,
    ) -> PatternId {
        let (span, form) = (node.span(), Pattern::of(node));
        self.solver.span = span;
        let is_place = matches!(
            Expr::of(node),
            Expr::Name(_) | Expr::Member(..) | Expr::Index(..) | Expr::Unary(..)
        );
        if let Some(assignments) =
            binder.assignments.as_mut().filter(|_| is_place && node.sym() != Sym::Underscore)
        {
            let (pattern, value) = self.own_variable("part", subject.ty, span);
            assignments.push((self.assignee(node), value));
            return pattern;
        }
        let kind = deep(|| match form {
            Pattern::Wildcard | Pattern::Range(None, _, None) => Ok(PatternKind::Any),
            Pattern::Name(name) if self.names_a_constant(name) => self.value_pattern(node, subject),
            Pattern::Name(_) | Pattern::Mutable(_) | Pattern::ByReference(..) => {
                Ok(self.binding(node, None, subject, binder))
            }
            Pattern::At(name, inner) => {
                let inner = if is_rest(inner) {
                    None
                } else {
                    Some(self.subpattern(inner, subject, binder))
                };
                Ok(self.binding(name, inner, subject, binder))
            }
            Pattern::Reference { access, to, .. } => {
                self.known(subject.ty);
                let inner = self.solver.fresh();
                let own = self.types().reference(access, inner);
                self.demand(own, subject.ty, span);
                Ok(PatternKind::Deref(self.subpattern(
                    to,
                    Subject { ty: inner, mode: None },
                    binder,
                )))
            }
            Pattern::Or(alternatives) => Ok(self.alternatives(alternatives, subject, binder)),
            Pattern::Value => self.value_pattern(node, subject),
            _ => self.through_references(subject, 0, span, &mut |this, subject| {
                this.structure(node, subject, binder)
            }),
        });
        let kind = kind.unwrap_or_else(|Failed| self.bind_in_vain(node, binder));
        self.add_pattern(kind, subject.ty, span)
    }

    /// Declares the names of a wrong pattern, so that their uses are no further errors.
    fn bind_in_vain(&mut self, node: Node<'a>, binder: &mut Binder<'a>) -> PatternKind {
        Pattern::each_binding(node, &mut |found| {
            if let Pattern::Name(name) | Pattern::Mutable(name) | Pattern::ByReference(_, name) =
                found
            {
                let (name, span) = (name_of(name), name.span());
                binder.bound.push((
                    name,
                    self.add_local(Local {
                        name,
                        ty: Ty::ERROR,
                        span,
                        is_mutable: true,
                        is_ours: false,
                    }),
                ));
            }
        });
        PatternKind::Any
    }

    fn demand(&mut self, own: Ty, expected: Ty, span: Span) {
        if !self.solver.try_unify(own, expected) {
            self.mismatch_at(span, expected, own);
            for index in self.solver.unknowns_in(own) {
                let unknown = self.types().unknown(index as usize);
                self.solver.unify(unknown, Ty::ERROR);
            }
        }
    }

    fn names_a_constant(&mut self, node: Node<'a>) -> bool {
        let (name, program) = (name_of(node), &mut *self.solver.program);
        let is_lower = name.starts_with(|c: char| c.is_lowercase() || c == '_');
        if is_lower && program.is_library(self.owner) {
            return false;
        }
        match program.lookup_at(self.scope, name, Space::Values) {
            Ok(Some(Start::Def(def))) => program[def].kind != DefKind::Function,
            Ok(_) => name == "Self",
            Err(_) => !is_lower,
        }
    }

    /// References in the subject are passed through, all but the last `kept`.
    fn through_references(
        &mut self,
        mut subject: Subject,
        kept: usize,
        span: Span,
        check: &mut dyn FnMut(&mut Self, Subject) -> Result<PatternKind, Failed>,
    ) -> Result<PatternKind, Failed> {
        let (mut layers, mut ty) = (Vec::new(), subject.ty);
        while let Kind::Ref(access, to) = self.known(ty) {
            layers.push((access, to));
            ty = to;
        }
        layers.truncate(layers.len().saturating_sub(kept));
        for &(access, ty) in &layers {
            subject = Subject {
                ty,
                mode: Some(if subject.mode == Some(Access::Shared) {
                    Access::Shared
                } else {
                    access
                }),
            };
        }
        let mut kind = check(self, subject)?;
        for &(_, ty) in layers.iter().rev() {
            kind = PatternKind::Deref(self.add_pattern(kind, ty, span));
        }
        Ok(kind)
    }

    fn binding(
        &mut self,
        node: Node<'a>,
        inner: Option<PatternId>,
        subject: Subject,
        binder: &mut Binder<'a>,
    ) -> PatternKind {
        let (written, mode, says_mut) = match Pattern::of(node) {
            Pattern::Mutable(name) => (name, None, true),
            Pattern::ByReference(access, name) => (name, Some(access), false),
            _ => (node, subject.mode, false),
        };
        let (name, span) = (name_of(written), written.span());
        let ty = mode.map_or(subject.ty, |access| self.types().reference(access, subject.ty));
        if binder.bound.iter().any(|it| it.0 == name) {
            self.report(
                Diagnostic::error(span, format!("`{name}` is bound twice in this pattern"))
                    .with_help("rename one of them"),
            );
        }
        let local = match binder.earlier.iter().find(|it| it.0 == name) {
            Some(&(_, local)) => {
                self.demand(ty, self.body[local].ty, span);
                local
            }
            None => {
                let is_mutable =
                    says_mut || !binder.is_rigid && !written.style().has(Style::AS_DECLARED);
                self.add_local(Local { name, ty, span, is_mutable, is_ours: false })
            }
        };
        binder.bound.push((name, local));
        PatternKind::Bind(local, mode, inner)
    }

    fn alternatives(
        &mut self,
        nodes: &[Node<'a>],
        subject: Subject,
        binder: &mut Binder<'a>,
    ) -> PatternKind {
        let (start, outer) = (binder.bound.len(), binder.earlier.len());
        let (mut patterns, mut first) = (Vec::new(), Vec::new());
        for &node in nodes {
            patterns.push(self.subpattern(node, subject, binder));
            let own = binder.bound.split_off(start);
            if patterns.len() == 1 {
                binder.earlier.extend(&own);
                first = own;
            } else if let Some((name, _)) =
                own.iter().chain(&first).find(|it| !own.contains(it) || !first.contains(it))
            {
                self.report(Diagnostic::error(
                    node,
                    format!("`{name}` is not bound in every alternative"),
                ));
            }
        }
        binder.earlier.truncate(outer);
        binder.bound.extend(first);
        PatternKind::Or(patterns)
    }

    /// A literal, a constant, or a variant without fields.
    fn pattern_value(&mut self, node: Node<'a>) -> Result<ExprId, Failed> {
        let span = node.span();
        let id = match Expr::of(node) {
            Expr::Literal(_) => self.literal(node, Sign::Plus, Want::Any, span),
            Expr::Unary(_, operand) if is_literal(operand) => {
                self.literal(operand, Sign::Minus, Want::Any, span)
            }
            Expr::Name(_) | Expr::Path => {
                let item = self.item_path(node, Space::Values)?;
                self.item_value(item, span)
            }
            _ => return Err(self.failed(Diagnostic::error(span, "expected a pattern"))),
        };
        match self.body[id].kind {
            _ if self.ty(id) == Ty::ERROR => Err(Failed),
            ExprKind::FnItem | ExprKind::Static(_) => {
                let help = "a variant with fields needs `(..)`, and a variable a name of its own";
                Err(self.failed(
                    Diagnostic::error(span, "expected a constant or a variant without fields")
                        .with_help(help),
                ))
            }
            _ => Ok(id),
        }
    }

    fn value_pattern(&mut self, node: Node<'a>, subject: Subject) -> Result<PatternKind, Failed> {
        let (id, span) = (self.pattern_value(node)?, node.span());
        let kept = usize::from(matches!(self.solver.kind(self.ty(id)), Kind::Ref(..)));
        self.through_references(subject, kept, span, &mut |this, subject| {
            if let (ExprKind::Literal(Literal::Bytes(_)), Kind::Ref(_, to)) =
                (&this.body[id].kind, this.solver.kind(subject.ty))
                && let Kind::Slice(_) = this.known(to)
            {
                let slice = this.types().intern(Kind::Slice(Ty::U8));
                this.body[id].ty = this.types().reference(Access::Shared, slice);
            }
            let ty = this.ty(id);
            this.demand(ty, subject.ty, span);
            if let ExprKind::Construct(variant, ..) = this.body[id].kind {
                return Ok(PatternKind::Construct(variant, Vec::new()));
            }
            if !this.is_scalar(ty) && ty != Ty::STR_REF {
                this.require(Lang::PartialEq, &[ty, ty], span);
            }
            Ok(PatternKind::Equal(id))
        })
    }

    /// A pattern with parts, for a subject that is no reference.
    fn structure(
        &mut self,
        node: Node<'a>,
        subject: Subject,
        binder: &mut Binder<'a>,
    ) -> Result<PatternKind, Failed> {
        let span = node.span();
        match Pattern::of(node) {
            Pattern::Range(start, end, last) => {
                let mut bound = |node: Node<'a>| {
                    let id = self.pattern_value(node)?;
                    self.demand(self.ty(id), subject.ty, node.span());
                    if self.solver.class_of(self.ty(id)) == Class::Any && self.ty(id) != Ty::CHAR {
                        return Err(self.failed(Diagnostic::error(
                            node,
                            "a range in a pattern is of numbers or characters",
                        )));
                    }
                    Ok(id)
                };
                Ok(PatternKind::Range(
                    start.map(&mut bound).transpose()?,
                    end,
                    last.map(bound).transpose()?,
                ))
            }
            Pattern::Tuple(items) => {
                let types = match self.solver.kind(subject.ty) {
                    Kind::Tuple(types) if items.iter().any(|&it| is_rest(it)) => {
                        self.types().slice(types).to_vec()
                    }
                    _ => items.iter().map(|_| self.solver.fresh()).collect(),
                };
                let own = self.types().tuple(&types);
                self.demand(own, subject.ty, span);
                Ok(PatternKind::Construct(0, self.in_order(items, &types, subject, binder, span)?))
            }
            Pattern::Variant(path, items) => {
                let item = self.item_path(path, Space::Values)?;
                let Some((variant, Shape::Tuple)) = self.shape_of(item.def) else {
                    return Err(self.failed(Diagnostic::error(
                        path,
                        "expected a struct or a variant whose fields are in parentheses",
                    )));
                };
                let signature = self.solver.signature(item);
                self.demand(signature.result, subject.ty, span);
                let types = self.types().items(signature.params);
                Ok(PatternKind::Construct(
                    variant,
                    self.in_order(items, &types, subject, binder, span)?,
                ))
            }
            Pattern::Struct(path, written) => self.struct_pattern(path, written, subject, binder),
            Pattern::Slice(items) => self.slice_pattern(items, subject, binder, span),
            _ => Err(self.failed(Diagnostic::error(span, "expected a pattern"))),
        }
    }

    /// Fields without names, among which one `..` may stand.
    fn in_order(
        &mut self,
        items: &[Node<'a>],
        types: &[Ty],
        subject: Subject,
        binder: &mut Binder<'a>,
        span: Span,
    ) -> Result<Vec<(usize, PatternId)>, Failed> {
        let rest = items.iter().position(|&it| is_rest(it));
        let given = items.len() - usize::from(rest.is_some());
        if given > types.len() || given < types.len() && rest.is_none() {
            let message = format!(
                "this pattern has {}, but the type has {}",
                count(given, "field"),
                types.len()
            );
            return Err(self.failed(
                Diagnostic::error(span, message)
                    .with_help("`_` stands for one field, and `..` for the rest"),
            ));
        }
        let mut fields = Vec::new();
        for (at, &item) in items.iter().enumerate().filter(|it| Some(it.0) != rest) {
            let index = if rest.is_some_and(|rest| at > rest) {
                at + types.len() - items.len()
            } else {
                at
            };
            fields.push((
                index,
                self.subpattern(item, Subject { ty: types[index], ..subject }, binder),
            ));
        }
        Ok(fields)
    }

    fn struct_pattern(
        &mut self,
        path: Node<'a>,
        written: &[Node<'a>],
        subject: Subject,
        binder: &mut Binder<'a>,
    ) -> Result<PatternKind, Failed> {
        let item = self.item_path(path, Space::Types)?;
        let (mut fields, mut patterns, mut has_rest) = (self.fields_of(item), Vec::new(), false);
        self.demand(fields.ty, subject.ty, path.span());
        for &node in written.iter().filter(|it| it.sym() != Sym::Missing) {
            if let Some(Field::Named(name, inner)) = Field::of(node) {
                let (index, ty) = self.give_field(&mut fields, name)?;
                patterns.push((index, self.subpattern(inner, Subject { ty, ..subject }, binder)));
            } else {
                has_rest = true;
            }
        }
        if !has_rest {
            self.require_all_fields(&fields, path.span(), "name it, or end the pattern with `..`");
        }
        Ok(PatternKind::Construct(fields.variant, patterns))
    }

    fn slice_pattern(
        &mut self,
        items: &[Node<'a>],
        subject: Subject,
        binder: &mut Binder<'a>,
        span: Span,
    ) -> Result<PatternKind, Failed> {
        let rest = items.iter().position(|&it| is_rest(it));
        let given = items.len() - usize::from(rest.is_some());
        if rest.is_none() && !matches!(self.solver.kind(subject.ty), Kind::Slice(_)) {
            let item = self.solver.fresh();
            let own = self.types().array(item, given);
            self.demand(own, subject.ty, span);
        }
        let (item, rest_ty) = match self.solver.kind(subject.ty) {
            Kind::Slice(item) => (item, subject.ty),
            Kind::Array(item, length) => match self.solver.kind(length) {
                Kind::Value(length) if length.clamped() >= given as i128 => {
                    (item, self.types().array(item, length.clamped() as usize - given))
                }
                _ => {
                    return Err(self.failed(Diagnostic::error(
                        span,
                        format!("this array may have fewer than {}", count(given, "element")),
                    )));
                }
            },
            _ if rest.is_none() || self.is_wrong(subject.ty) => return Err(Failed),
            _ => {
                let message =
                    format!("expected an array or a slice, found `{}`", self.show(subject.ty));
                return Err(self.failed(
                    Diagnostic::error(span, message)
                        .with_help("match on `x[..]` or `x.as_slice()`"),
                ));
            }
        };
        let mut patterns = Vec::new();
        for (at, &node) in items.iter().enumerate() {
            let ty = if Some(at) == rest { rest_ty } else { item };
            patterns.push(self.subpattern(node, Subject { ty, ..subject }, binder));
        }
        let after = patterns.split_off(rest.map_or(given, |rest| rest + 1));
        let middle = rest.and_then(|_| patterns.pop());
        Ok(PatternKind::Slice(patterns, middle, after))
    }
}
