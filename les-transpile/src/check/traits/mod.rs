//! Which types are equal, which traits hold, and by which `impl`.

mod builtin;
mod concrete;
mod impls;
mod normalise;
mod select;
mod solver;
mod table;

use rustc_hash::FxHashMap;

use les_core::Span;

use super::Program;
use super::names::Def;
use super::types::{Fold, Instance, List, Ty, Types};
pub(crate) use concrete::Resolved;
pub(super) use impls::{Header, Impls};
pub(super) use solver::{Obligation, Solver, Verdict};
pub(super) use table::Table;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Predicate {
    /// The trait holds for its first argument.
    Trait(Instance),
    /// The associated type is this one.
    Equal(Instance, Ty),
}

/// What has been worked out about concrete types.
#[derive(Default)]
pub(super) struct Answers {
    types: FxHashMap<Ty, Ty>,
    resolved: FxHashMap<Instance, Resolved>,
    holds: FxHashMap<Instance, bool>,
    /// The bounds that are being read for the sake of a `T::Name`.
    pub(super) open_bounds: Vec<(Def, Span)>,
}

/// More than any program that ends has. A trait may extend itself with ever larger arguments.
const MOST_SUPERTRAITS: usize = 1_000;

impl Predicate {
    pub(super) fn instance(self) -> Instance {
        let (Predicate::Trait(instance) | Predicate::Equal(instance, _)) = self;
        instance
    }

    pub(super) fn substitute(self, types: &mut Types, args: List) -> Predicate {
        let own = self.instance();
        let own = Instance { args: types.substitute_list(own.args, args), ..own };
        match self {
            Predicate::Trait(_) => Predicate::Trait(own),
            Predicate::Equal(_, ty) => Predicate::Equal(own, types.substitute(ty, args)),
        }
    }

    pub(super) fn fold(self, fold: &mut impl Fold) -> Predicate {
        match self {
            Predicate::Trait(it) => Predicate::Trait(fold.fold_instance(it)),
            Predicate::Equal(it, ty) => Predicate::Equal(fold.fold_instance(it), fold.fold(ty)),
        }
    }
}

impl Program<'_> {
    /// `predicates`, and all that follows from their supertraits.
    pub(super) fn implied(&mut self, predicates: &[Predicate]) -> Vec<Predicate> {
        let (mut all, mut next) = (predicates.to_vec(), 0);
        while let Some(&predicate) =
            all.get(next).filter(|_| next < predicates.len() + MOST_SUPERTRAITS)
        {
            next += 1;
            let Predicate::Trait(of_trait) = predicate else { continue };
            for promise in self.promises(of_trait.def).iter() {
                let promise = promise.substitute(&mut self.types, of_trait.args);
                if !all.contains(&promise) {
                    all.push(promise);
                }
            }
        }
        all
    }

    /// A trait, and each that it extends.
    pub(super) fn supertraits(&mut self, of_trait: Instance) -> Vec<Instance> {
        let subject = self.types.at(of_trait.args, 0);
        let mut all = self.implied(&[Predicate::Trait(of_trait)]);
        all.retain(|it| matches!(it, Predicate::Trait(it) if self.types.at(it.args, 0) == subject));
        all.into_iter().map(Predicate::instance).collect()
    }
}
