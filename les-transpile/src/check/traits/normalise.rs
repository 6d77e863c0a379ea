//! Replaces associated types by what they stand for.

use std::sync::Arc;

use super::select::{Selection, Source};
use super::table::Resolution;
use super::{Predicate, Solver};
use crate::check::names::{Def, Space};
use crate::check::types::{Fold, Holds, Instance, Kind, List, Ty, Types};
use crate::check::{Lang, Program, errors};

struct Normalisation<'s, 'p, 'a>(&'s mut Solver<'p, 'a>);

impl Fold for Normalisation<'_, '_, '_> {
    const CHANGES: Holds = Holds::ALIAS;

    fn types(&mut self) -> &mut Types {
        &mut self.0.program.types
    }

    fn change(&mut self, ty: Ty) -> Ty {
        let ty = self.fold_parts(ty);
        match self.0.program.types.kind(ty) {
            Kind::Projection(projection) => self.0.projected(projection),
            Kind::Opaque(opaque) if self.0.reveals => self.0.revealed(opaque),
            _ => ty,
        }
    }
}

impl Solver<'_, '_> {
    /// An associated type that cannot be told yet becomes an unknown.
    pub(crate) fn normalise(&mut self, ty: Ty) -> Ty {
        Normalisation(self).fold(ty)
    }

    pub(crate) fn normalise_list(&mut self, list: List) -> List {
        Normalisation(self).fold_list(list)
    }

    pub(super) fn normalise_predicate(&mut self, predicate: Predicate) -> Predicate {
        predicate.fold(&mut Normalisation(self))
    }

    /// A type from an item's declaration, for a use with `args`.
    pub(crate) fn instantiate(&mut self, generic: Ty, args: List) -> Ty {
        let ty = self.program.types.substitute(generic, args);
        self.normalise(ty)
    }

    /// The associated type, or an unknown that will be it.
    pub(crate) fn projected(&mut self, projection: Instance) -> Ty {
        let projection = self.resolve_instance(projection);
        self.project(projection).unwrap_or_else(|| {
            let later = self.fresh();
            self.require(Predicate::Equal(projection, later));
            later
        })
    }

    /// The arguments are resolved. It gives nothing if it has to wait.
    pub(super) fn project(&mut self, projection: Instance) -> Option<Ty> {
        if let Some(&known) = self.settled.get(&projection) {
            return Some(known);
        }
        let goal = Instance { def: self.program[projection.def].parent?, ..projection };
        if self.is_too_deep() || self.program.types.list_holds(goal.args, Holds::ERROR) {
            return Some(Ty::ERROR);
        }
        let found = match self.towards(goal, |this| this.select_for_type(goal)) {
            Selection::Undecided => return None,
            Selection::Nothing => {
                self.refute(Predicate::Trait(goal));
                Ty::ERROR
            }
            Selection::Found(Source::BuiltIn) => self.towards(goal, |this| this.confirm_call(goal)),
            Selection::Found(source) => {
                let args = self.confirm(source, goal).unwrap_or_default();
                self.towards(goal, |this| match source {
                    Source::Impl(def) => this.type_in_impl(Instance { def, args }, projection.def),
                    _ => this.assumed_type(Instance { args, ..projection }),
                })
            }
        };
        self.settle(projection, found);
        Some(found)
    }

    /// The language knows which types are numbers, but their `impl`s have the associated types.
    fn select_for_type(&mut self, goal: Instance) -> Selection {
        match self.select(goal) {
            Selection::Found(Source::BuiltIn) if !self.program.is(goal.def, Lang::FnOnce) => {
                self.select_impl(goal)
            }
            selection => selection,
        }
    }

    /// What a bound says of an associated type. If none does, it is a type of its own.
    fn assumed_type(&mut self, projection: Instance) -> Ty {
        let subject = self.program.types.at(projection.args, 0);
        for predicate in self.assumptions(projection.def, subject) {
            if let Predicate::Equal(known, value) = predicate
                && self.may_unify(known.args, projection.args)
            {
                return if self.program.types.kind(value) == Kind::Projection(projection) {
                    value
                } else {
                    self.normalise(value)
                };
            }
        }
        self.program.types.intern(Kind::Projection(projection))
    }

    fn type_in_impl(&mut self, chosen: Instance, declared: Def) -> Ty {
        let name = self.program[declared].name;
        let Some(member) = self.program.member_in(chosen.def, name, Space::Types) else {
            let missing = errors::lacks_member(&self.program[chosen.def], name);
            self.program.fail_in(chosen.def, missing);
            return Ty::ERROR;
        };
        let generic = self.program.type_of(member);
        self.instantiate(generic, chosen.args)
    }
}

impl Program<'_> {
    /// All that the code of `def` may assume.
    pub(in crate::check) fn environment(&mut self, def: Def) -> Arc<[Predicate]> {
        self.memo(def, |it| &mut it.environment, Self::normal_environment).unwrap_or_default()
    }

    fn normal_environment(&mut self, def: Def) -> Arc<[Predicate]> {
        let written = self.predicates(def);
        let mut all = self.implied(&written);
        let mut solver = Solver::new(self, all.as_slice().into());
        for index in 0..all.len() {
            let normal = solver.normalise_predicate(all[index]);
            if normal == all[index] {
                continue;
            }
            solver.solve();
            let normal = normal.fold(&mut Resolution(&mut solver));
            let (types, value) = (
                &solver.program.types,
                if let Predicate::Equal(_, ty) = normal { ty } else { Ty::UNIT },
            );
            let is_open =
                |what| types.list_holds(normal.instance().args, what) || types.holds(value, what);
            // A later bound may need this one in its normal form.
            if !is_open(Holds::UNKNOWN) && !is_open(Holds::ERROR) {
                all[index] = normal;
                solver.environment = all.as_slice().into();
            }
            solver.forget_proofs();
        }
        all.into()
    }
}
