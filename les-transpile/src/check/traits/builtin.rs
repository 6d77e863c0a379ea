//! The traits that the language itself implements.

use super::{Predicate, Solver};
use crate::check::Lang;
use crate::check::names::Def;
use crate::check::types::{Class, Instance, Kind, Signature, Ty};
use crate::lower::forms::Access;

impl Solver<'_, '_> {
    pub(super) fn always_holds(&self, of_trait: Def) -> bool {
        self.program[of_trait].lang.is_some_and(Lang::is_automatic)
    }

    /// Whether the language has a rule for `goal`, which may still require more.
    pub(super) fn is_built_in(&mut self, goal: Instance) -> bool {
        let subject = self.program.types.at(goal.args, 0);
        let (kind, class) = (self.kind(subject), self.class_of(subject));
        match self.program[goal.def].lang {
            Some(Lang::Sized) => !kind.is_unsized(),
            Some(Lang::Clone) if matches!(kind, Kind::Array(..)) => false,
            Some(Lang::Copy | Lang::Clone) => self.parts_to_copy(subject).is_some(),
            Some(Lang::Integer) => class == Class::Integer,
            Some(Lang::Float) => class == Class::Float,
            Some(item) if item.is_call() => {
                matches!(kind, Kind::Closure(..) | Kind::FnItem(_) | Kind::FnPointer(..))
                    || self.pointee(subject).is_some()
            }
            _ => self.always_holds(goal.def),
        }
    }

    /// What a reference or a `Box` points to.
    pub(crate) fn pointee(&self, ty: Ty) -> Option<Ty> {
        match self.kind(ty) {
            Kind::Ref(_, to) => Some(to),
            _ => self.program.boxed(self.shallow(ty)),
        }
    }

    /// The types that decide whether a built-in one is `Copy` or `Clone`.
    fn parts_to_copy(&mut self, ty: Ty) -> Option<Vec<Ty>> {
        match self.kind(ty) {
            _ if self.class_of(ty) != Class::Any => Some(Vec::new()),
            Kind::Bool | Kind::Char | Kind::Never | Kind::Ref(Access::Shared, _) => {
                Some(Vec::new())
            }
            Kind::FnItem(_) | Kind::FnPointer(..) => Some(Vec::new()),
            Kind::Tuple(items) => Some(self.program.types.slice(items).to_vec()),
            Kind::Array(item, _) => Some(vec![item]),
            // Its captures are not known until its function is checked. Moves are trusted till then.
            Kind::Closure(it, _) => {
                let captures = self.program.facts(it.def).captures.unwrap_or_default();
                let captures = self.program.types.substitute_list(captures, it.args);
                Some(self.program.types.slice(captures).to_vec())
            }
            _ => None,
        }
    }

    pub(super) fn confirm_built_in(&mut self, goal: Instance) {
        let subject = self.program.types.at(goal.args, 0);
        match self.program[goal.def].lang {
            Some(Lang::Copy | Lang::Clone) => {
                for part in self.parts_to_copy(subject).unwrap_or_default() {
                    let part = self.program.types.instance(goal.def, &[part]);
                    self.require(Predicate::Trait(part));
                }
            }
            Some(item) if item.is_call() => _ = self.confirm_call(goal),
            _ => {}
        }
    }

    /// For a goal of the `Fn` traits. Gives the result of the call.
    pub(super) fn confirm_call(&mut self, goal: Instance) -> Ty {
        let [subject, params] = [0, 1].map(|index| self.program.types.at(goal.args, index));
        if let Some(inner) = self.pointee(subject) {
            let inner = self.program.types.instance(goal.def, &[inner, params]);
            self.require(Predicate::Trait(inner));
            let output = self.program.lang_member(Lang::FnOnce, "Output");
            return self.projected(Instance { def: output, ..inner });
        }
        let Some(signature) = self.own_signature(subject) else { return Ty::ERROR };
        let own = self.program.types.intern(Kind::Tuple(signature.params));
        if !self.try_unify(own, params) {
            self.refute(Predicate::Trait(goal));
        }
        signature.result
    }

    /// Of a closure, a function or a pointer to one.
    pub(crate) fn own_signature(&mut self, ty: Ty) -> Option<Signature> {
        match self.kind(ty) {
            Kind::FnPointer(params, result) => Some(Signature { params, result }),
            Kind::Closure(_, signature) => self.own_signature(signature),
            Kind::FnItem(function) => Some(self.signature(function)),
            _ => None,
        }
    }

    pub(crate) fn signature(&mut self, function: Instance) -> Signature {
        let generic = self.program.signature(function.def);
        let params = self.program.types.substitute_list(generic.params, function.args);
        Signature {
            params: self.normalise_list(params),
            result: self.instantiate(generic.result, function.args),
        }
    }
}
