//! Fields, indices and `*`, with the steps of `*` that Rust takes by itself.

use les_core::{Diagnostic, Node, Span};

use super::Checker;
use crate::check::names::name_of;
use crate::check::traits::Verdict;
use crate::check::typed::{ExprId, ExprKind};
use crate::check::types::{Class, Kind, Ty};
use crate::check::{Lang, errors};
use crate::lower::forms::Access;

/// A type may dereference to itself.
const MOST_STEPS: usize = 32;

/// One `*`, and the type that it gives.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) ty: Ty,
    is_built_in: bool,
}

/// A field's name, or its number.
pub(super) fn field_name<'a>(checker: &Checker<'_, 'a>, node: Node<'a>) -> &'a str {
    match node.as_integer() {
        Some(number) => checker.solver.program.arena().builder().alloc_str(&number.to_string()),
        None => name_of(node),
    }
}

impl<'a> Checker<'_, 'a> {
    /// `taken` is the number of steps before this one.
    pub(super) fn deref_step(&mut self, ty: Ty, taken: usize) -> Option<Step> {
        let kind = self.known(ty);
        if let Some(ty) = self.solver.pointee(ty) {
            return Some(Step { ty, is_built_in: true });
        }
        let may_have = matches!(
            kind,
            Kind::Adt(_) | Kind::Param(..) | Kind::Projection(_) | Kind::Opaque(_) | Kind::Dyn(..)
        );
        if !may_have || taken > MOST_STEPS {
            return None;
        }
        let of_trait = self.lang_trait(Lang::Deref, &[ty]);
        if self.solver.judge_trait(of_trait) == Verdict::No {
            return None;
        }
        Some(Step {
            ty: self.required_type(Lang::Deref, "Target", &[ty], self.solver.span),
            is_built_in: false,
        })
    }

    pub(super) fn apply_steps(&mut self, id: ExprId, steps: &[Step]) {
        for step in steps {
            if step.is_built_in {
                self.wrap(id, step.ty, ExprKind::Deref);
            } else {
                let method = self.lang_member(Lang::Deref, "deref", &[self.ty(id)]);
                self.overload(id, step.ty, |place| ExprKind::Call(method, vec![place]));
            }
        }
    }

    /// Makes `id` into `*call(&id)`, a place of type `ty`.
    fn overload(&mut self, id: ExprId, ty: Ty, call: impl FnOnce(ExprId) -> ExprKind<'a>) {
        let [borrowed, result] =
            [self.ty(id), ty].map(|to| self.types().reference(Access::Shared, to));
        self.wrap(id, borrowed, |place| ExprKind::Ref(Access::Shared, place));
        self.wrap(id, result, call);
        self.implicit.insert(ExprId(self.body.exprs.len() as u32));
        self.wrap(id, ty, ExprKind::Deref);
    }

    /// Reports that nothing could be done with `id`, whose last step gave `last`.
    pub(super) fn unusable(
        &mut self,
        id: ExprId,
        last: Ty,
        why: impl FnOnce(&str) -> Diagnostic,
    ) -> ExprId {
        let (ty, span) = (self.ty(id), self.body[id].span);
        if self.is_wrong(ty) || self.is_wrong(last) {
            return self.wrong(span);
        }
        // An earlier fault is the likely cause of a type that is still open.
        let is_open = self.solver.is_open(last);
        if is_open && (self.has_failed() || !self.solver.unmet.is_empty()) {
            return self.wrong(span);
        }
        let diagnostic =
            if is_open { self.needs_annotation(span, ty) } else { why(&self.show(ty)) };
        self.fail(diagnostic)
    }

    pub(super) fn dereference(&mut self, operand: Node<'a>, span: Span) -> ExprId {
        let id = self.value(operand);
        let Some(step) = self.deref_step(self.ty(id), 0) else {
            return self.unusable(id, self.ty(id), |ty| {
                Diagnostic::error(span, format!("`{ty}` cannot be dereferenced"))
                    .with_help("leave out the `*`")
            });
        };
        self.apply_steps(id, &[step]);
        self.body[id].span = span;
        id
    }

    pub(super) fn field(&mut self, base: Node<'a>, written: Node<'a>, span: Span) -> ExprId {
        let (id, name) = (self.value(base), field_name(self, written));
        let (mut ty, mut steps, mut known) = (self.ty(id), Vec::new(), Vec::new());
        let mut is_private = false;
        loop {
            let found = match self.known(ty) {
                Kind::Tuple(items) => name
                    .parse()
                    .ok()
                    .and_then(|at: usize| Some((at, *self.types().slice(items).get(at)?))),
                Kind::Adt(it) => {
                    let adt = self.solver.program.adt(it.def);
                    let fields = adt
                        .variants
                        .first()
                        .filter(|_| !adt.is_enum)
                        .map_or(&[][..], |it| &it.fields);
                    let is_visible = |at: &usize| {
                        self.solver.program.can_see(self.scope, fields[*at].visibility)
                    };
                    let index = fields.iter().position(|it| it.name == name);
                    let visible = index.filter(is_visible);
                    if visible.is_none() {
                        known
                            .extend((0..fields.len()).filter(is_visible).map(|at| fields[at].name));
                        is_private |= index.is_some() && !self.solver.program.is_library(it.def);
                    }
                    visible.map(|at| (at, self.solver.instantiate(fields[at].ty, it.args)))
                }
                _ => None,
            };
            if let Some((index, ty)) = found {
                self.apply_steps(id, &steps);
                return self.add(ExprKind::Field(id, index), ty, span);
            }
            let Some(step) = self.deref_step(ty, steps.len()) else { break };
            steps.push(step);
            ty = step.ty;
        }
        self.unusable(id, ty, |ty| {
            if is_private {
                return errors::private(written.span(), "field", name);
            }
            let missing = Diagnostic::error(written, format!("`{ty}` has no field `{name}`"))
                .with_help(format!("if it is a method, call it: `{name}()`"));
            errors::with_similar(missing, name, &known)
        })
    }

    pub(super) fn index(&mut self, base: Node<'a>, index: Node<'a>, span: Span) -> ExprId {
        let (id, index) = (self.value(base), self.value(index));
        self.known(self.ty(index));
        let is_number = self.solver.class_of(self.ty(index)) == Class::Integer;
        let (mut ty, mut steps) = (self.ty(id), Vec::new());
        loop {
            match self.known(ty) {
                Kind::Array(item, _) | Kind::Slice(item) if is_number => {
                    self.apply_steps(id, &steps);
                    self.coerce(index, Ty::USIZE);
                    return self.add(ExprKind::Index(id, index), item, span);
                }
                // An array goes as a slice, and a number straight to the elements of a `Vec`.
                Kind::Array(item, _) if !self.has_index(ty, index) => {
                    self.apply_steps(id, &steps);
                    let slice = self.types().intern(Kind::Slice(item));
                    self.unsize_place(id, slice);
                    return self.overloaded_index(id, index, span);
                }
                Kind::Adt(it) if is_number && self.solver.program.is(it.def, Lang::Vec) => {}
                Kind::Ref(..) | Kind::Unknown(_) | Kind::Error => {}
                _ if self.has_index(ty, index) => {
                    self.apply_steps(id, &steps);
                    return self.overloaded_index(id, index, span);
                }
                _ => {}
            }
            let Some(step) = self.deref_step(ty, steps.len()) else { break };
            steps.push(step);
            ty = step.ty;
        }
        self.unusable(id, ty, |ty| Diagnostic::error(span, format!("`{ty}` cannot be indexed")))
    }

    fn has_index(&mut self, ty: Ty, index: ExprId) -> bool {
        let key = if let Kind::Array(..) = self.solver.kind(ty) {
            self.ty(index)
        } else {
            self.solver.fresh()
        };
        let of_trait = self.lang_trait(Lang::Index, &[ty, key]);
        self.solver.judge_trait(of_trait) != Verdict::No
    }

    /// Makes an array's place that of a slice. It may still turn out to be changed.
    pub(super) fn unsize_place(&mut self, id: ExprId, slice: Ty) {
        let [borrowed, unsized_ty] =
            [self.ty(id), slice].map(|to| self.types().reference(Access::Shared, to));
        self.wrap(id, borrowed, |place| ExprKind::Ref(Access::Shared, place));
        self.wrap(id, unsized_ty, ExprKind::Unsize);
        self.implicit.insert(ExprId(self.body.exprs.len() as u32));
        self.wrap(id, slice, ExprKind::Deref);
    }

    fn overloaded_index(&mut self, id: ExprId, index: ExprId, span: Span) -> ExprId {
        let args = [self.ty(id), self.solver.fresh()];
        let item = self.required_type(Lang::Index, "Output", &args, self.body[index].span);
        self.coerce(index, args[1]);
        let method = self.lang_member(Lang::Index, "index", &args);
        self.body[id].span = span;
        self.overload(id, item, |place| ExprKind::Call(method, vec![place, index]));
        id
    }
}
