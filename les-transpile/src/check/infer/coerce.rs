//! Coercions, and finding one type for several branches.

use super::{Checker, Want};
use crate::check::traits::{Predicate, Verdict};
use crate::check::typed::{ExprId, ExprKind};
use crate::check::types::{Holds, Instance, Kind, Ty};
use crate::lower::forms::Access;

/// The branches so far of something that has several.
pub(super) struct Join {
    want: Want,
    ty: Option<Ty>,
    branches: Vec<ExprId>,
}

impl Join {
    pub(super) fn want(&self) -> Want {
        match (self.want, self.ty) {
            (Want::Any | Want::Hint(_), Some(ty)) => Want::Hint(ty),
            (want, _) => want,
        }
    }

    pub(super) fn ty(&self) -> Ty {
        self.ty.unwrap_or(Ty::NEVER)
    }
}

impl Checker<'_, '_> {
    pub(super) fn coerce(&mut self, id: ExprId, target: Ty) {
        if !self.try_coerce(id, target) {
            self.mismatch(id, target);
            self.body[id].ty = Ty::ERROR;
        }
    }

    /// Coerces `id` to a type that is only a hint, if it can.
    pub(super) fn lean_towards(&mut self, id: ExprId, hint: Ty) -> bool {
        !self.solver.is_open(hint)
            && !self.solver.kind(hint).is_unsized()
            && self.try_coerce(id, hint)
    }

    /// Changes nothing if it fails.
    pub(super) fn try_coerce(&mut self, id: ExprId, target: Ty) -> bool {
        let source = self.ty(id);
        if source == self.solver.shallow(target) {
            return true;
        }
        if self.types().holds(source, Holds::UNKNOWN) || self.types().holds(target, Holds::UNKNOWN)
        {
            self.solver.solve();
        }
        self.solver.span = self.body[id].span;
        match (self.solver.kind(source), self.solver.kind(target)) {
            (Kind::Never, _) => {
                self.diverging.extend(self.solver.is_open(target).then_some(target));
                true
            }
            (Kind::Ref(Access::Shared, _), Kind::Ref(Access::Mutable, _)) => false,
            (Kind::Ref(had, from), Kind::Ref(access, to)) => {
                if !self.unsizes(from, to) {
                    return self.reborrow(id, access, to);
                }
                if had != access {
                    self.reborrow(id, access, from);
                }
                self.wrap(id, target, ExprKind::Unsize);
                true
            }
            (Kind::FnItem(_) | Kind::Closure(..), Kind::FnPointer(..)) => {
                let fits =
                    self.pointer_type(source).is_some_and(|own| self.solver.try_unify(own, target));
                if fits {
                    self.wrap(id, target, ExprKind::ToFnPointer);
                }
                fits
            }
            (Kind::Adt(_), Kind::Adt(_)) => {
                let boxed = [source, target].map(|ty| self.solver.pointee(ty));
                if let [Some(from), Some(to)] = boxed
                    && self.unsizes(from, to)
                {
                    self.wrap(id, target, ExprKind::Unsize);
                    return true;
                }
                self.solver.try_unify(source, target)
            }
            _ => self.solver.try_unify(source, target),
        }
    }

    /// Makes `&T` a reference to `to`, by as many steps of `*` as that takes.
    fn reborrow(&mut self, id: ExprId, access: Access, to: Ty) -> bool {
        let (mut steps, mut ty) = (Vec::new(), self.ty(id));
        loop {
            let Some(step) = self.deref_step(ty, steps.len()) else { return false };
            steps.push(step);
            ty = step.ty;
            if self.solver.try_unify(ty, to) {
                break;
            }
        }
        if steps.len() > 1
            || !matches!(self.solver.kind(self.ty(id)), Kind::Ref(had, _) if had == access)
        {
            self.apply_steps(id, &steps);
            let target = self.types().reference(access, to);
            self.wrap(id, target, |place| ExprKind::Ref(access, place));
        }
        true
    }

    /// Whether an array becomes a slice, or a value a `dyn`. If so, it requires what that needs.
    fn unsizes(&mut self, from: Ty, to: Ty) -> bool {
        let (object, bindings) = match (self.solver.kind(from), self.solver.kind(to)) {
            (Kind::Array(item, _), Kind::Slice(wanted)) => {
                return self.solver.try_unify(item, wanted);
            }
            (Kind::Dyn(had, _), Kind::Dyn(wanted, _)) if had.def == wanted.def => return false,
            (Kind::Str | Kind::Slice(_) | Kind::Error, _) => return false,
            (_, Kind::Dyn(object, bindings)) if !self.solver.is_open(from) => (object, bindings),
            _ => return false,
        };
        let args = [&[from], self.types().slice(object.args)].concat();
        let of_trait = self.types().instance(object.def, &args);
        // `&Box<dyn T>` reaches `&dyn T` by `*` too.
        if self.solver.pointee(from).is_some() && self.solver.judge_trait(of_trait) == Verdict::No {
            return false;
        }
        self.solver.require(Predicate::Trait(of_trait));
        for &binding in self.types().items(bindings).iter() {
            let Kind::Binding(def, value) = self.types().kind(binding) else { continue };
            let all = self.solver.program.supertraits(of_trait);
            if let Some(owner) =
                all.into_iter().find(|it| Some(it.def) == self.solver.program[def].parent)
            {
                self.solver.require(Predicate::Equal(Instance { def, ..owner }, value));
            }
        }
        true
    }

    /// That of a pointer to a function or a closure.
    fn pointer_type(&mut self, ty: Ty) -> Option<Ty> {
        let signature = self.solver.own_signature(ty)?;
        Some(self.types().intern(Kind::FnPointer(signature.params, signature.result)))
    }

    pub(super) fn begin_join(&mut self, want: Want) -> Join {
        let want = match want {
            Want::Hint(ty) | Want::Type(ty) if self.known(ty).is_unsized() => Want::Any,
            Want::Type(ty) if self.solver.is_open(ty) => Want::Hint(ty),
            want => want,
        };
        Join { want, ty: None, branches: Vec::new() }
    }

    pub(super) fn join(&mut self, join: &mut Join, id: ExprId) {
        let own = self.ty(id);
        if own == Ty::NEVER {
            return;
        }
        join.ty = Some(match (join.want, join.ty) {
            (Want::Type(ty), _) => {
                self.coerce(id, ty);
                ty
            }
            (Want::Hint(hint), None) if self.lean_towards(id, hint) => hint,
            (_, None) => own,
            (_, Some(ty)) if self.try_coerce(id, ty) => ty,
            (_, Some(ty)) => {
                // Two functions meet in a pointer. Otherwise the earlier branches may fit this one.
                let common = self.pointer_type(own).unwrap_or(own);
                let fits = join.branches.iter().all(|&it| self.try_coerce(it, common));
                self.coerce(id, if fits { common } else { ty });
                if fits { common } else { ty }
            }
        });
        join.branches.push(id);
    }
}
