//! Chooses why a trait holds: by an assumption, by the language, or by an `impl`.

use super::{Predicate, Solver, Verdict};
use crate::check::names::Def;
use crate::check::types::{Holds, Instance, Kind, List, Ty};

pub(super) enum Selection {
    Found(Source),
    /// Too little is known of the types.
    Undecided,
    Nothing,
}

#[derive(Clone, Copy)]
pub(super) enum Source {
    /// A bound in scope, or one that the type itself promises, with its arguments.
    Assumed(List),
    BuiltIn,
    Impl(Def),
}

impl Solver<'_, '_> {
    /// The arguments of `goal` are resolved.
    pub(super) fn select(&mut self, goal: Instance) -> Selection {
        let subject = self.program.types.at(goal.args, 0);
        if self.program.types.list_holds(goal.args, Holds::ERROR) {
            return Selection::Found(Source::BuiltIn);
        }
        if self.is_open(subject) {
            return if self.always_holds(goal.def) {
                Selection::Found(Source::BuiltIn)
            } else {
                Selection::Undecided
            };
        }
        let mut assumed = Vec::new();
        for predicate in self.assumptions(goal.def, subject) {
            let args = predicate.instance().args;
            if !assumed.contains(&args) && self.may_unify(args, goal.args) {
                assumed.push(args);
            }
        }
        // A bound that has no parameter in it says nothing that an `impl` does not.
        let is_plain = |&it: &List| !self.program.types.list_holds(it, Holds::ABSTRACT);
        if !matches!(self.kind(subject), Kind::Dyn(..)) && assumed.iter().all(is_plain) {
            assumed.clear();
        }
        match assumed[..] {
            [] if self.is_built_in(goal) => Selection::Found(Source::BuiltIn),
            [] => self.select_impl(goal),
            [only] => Selection::Found(Source::Assumed(only)),
            _ if assumed.contains(&goal.args)
                && !self.program.types.list_holds(goal.args, Holds::UNKNOWN) =>
            {
                Selection::Found(Source::Assumed(goal.args))
            }
            _ => Selection::Undecided,
        }
    }

    /// What may be assumed about a trait or an associated type `def`, perhaps for `subject`.
    pub(super) fn assumptions(&mut self, def: Def, subject: Ty) -> Vec<Predicate> {
        let mut found = Vec::new();
        // A literal's type is not to be taken for a parameter, just because that is a number too.
        if !matches!(self.kind(subject), Kind::Unknown(_)) {
            for &predicate in self.environment.iter() {
                if predicate.instance().def == def {
                    found.push(predicate);
                }
            }
        }
        for promise in self.promised_by(subject) {
            if promise.instance().def == def {
                found.push(self.normalise_predicate(promise));
            }
        }
        found
    }

    /// The bounds that come with an associated type, an `impl Trait` or a `dyn`.
    pub(crate) fn promised_by(&mut self, ty: Ty) -> Vec<Predicate> {
        let program = &mut *self.program;
        match program.types.kind(ty) {
            Kind::Projection(it) | Kind::Opaque(it) => {
                let promises = program.promises(it.def);
                let own: Vec<_> =
                    promises.iter().map(|p| p.substitute(&mut program.types, it.args)).collect();
                program.implied(&own)
            }
            Kind::Dyn(it, bindings) => {
                let args = [&[ty], program.types.slice(it.args)].concat();
                let of_trait = program.types.instance(it.def, &args);
                let mut all = program.implied(&[Predicate::Trait(of_trait)]);
                for &binding in program.types.items(bindings).iter() {
                    let Kind::Binding(def, value) = program.types.kind(binding) else { continue };
                    let owner = all
                        .iter()
                        .map(|it| it.instance())
                        .find(|it| Some(it.def) == program[def].parent);
                    all.extend(
                        owner.map(|owner| Predicate::Equal(Instance { def, ..owner }, value)),
                    );
                }
                all
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn select_impl(&mut self, goal: Instance) -> Selection {
        let subject = self.program.types.at(goal.args, 0);
        let mut fitting = Vec::new();
        for def in self.program.impls_for(Some(goal.def), subject, self.class_of(subject)) {
            if let Some(of_trait) = self.program.header(def).of_trait
                && of_trait.def == goal.def
                && self.may_match(of_trait.args, goal.args)
            {
                fitting.push(def);
            }
        }
        // With one left, a bound of it that fails makes the better message.
        if let [only] = fitting[..] {
            let snapshot = self.snapshot();
            let fits = self.match_impl(only, goal).is_some();
            self.go_back(snapshot);
            return if fits { Selection::Found(Source::Impl(only)) } else { Selection::Nothing };
        }
        let mut found = None;
        for def in fitting {
            let verdict = self.judge(&mut |this| this.confirm(Source::Impl(def), goal).is_some());
            if verdict != Verdict::No && found.replace(def).is_some() {
                return Selection::Undecided;
            }
        }
        found.map_or(Selection::Nothing, |def| Selection::Found(Source::Impl(def)))
    }

    /// A quick look at an `impl`'s arguments, in which a parameter matches anything.
    fn may_match(&self, written: List, goal: List) -> bool {
        let types = &self.program.types;
        for (&written, &goal) in types.slice(written).iter().zip(types.slice(goal)) {
            let (mut written, mut goal) = (written, self.shallow(goal));
            while let (Kind::Ref(a, to), Kind::Ref(b, other)) =
                (types.kind(written), types.kind(goal))
            {
                if a != b {
                    return false;
                }
                (written, goal) = (to, self.shallow(other));
            }
            let fits = match (types.kind(written), types.kind(goal)) {
                (Kind::Param(..) | Kind::Projection(_), _) | (_, Kind::Unknown(_)) => true,
                (Kind::Adt(a), Kind::Adt(b)) => a.def == b.def,
                (Kind::Int(_) | Kind::Float(_), _) => written == goal,
                (a, b) => std::mem::discriminant(&a) == std::mem::discriminant(&b),
            };
            if !fits {
                return false;
            }
        }
        true
    }

    /// The arguments of an `impl` for which its trait is `goal`.
    fn match_impl(&mut self, def: Def, goal: Instance) -> Option<Instance> {
        let (header, own) = (self.program.header(def).of_trait?, self.fresh_args(def, &[]));
        let args = self.program.types.substitute_list(header.args, own.args);
        let args = self.normalise_list(args);
        (self.unify_lists(args, goal.args) && self.has_sizes(own)).then_some(own)
    }

    /// Whether only the parameters that say `?Sized` have arguments without a size.
    pub(crate) fn has_sizes(&mut self, item: Instance) -> bool {
        let generics = self.program.generics(item.def);
        let mut args = self.program.types.slice(item.args).iter().zip(&generics.may_be_unsized);
        args.all(|(&arg, &may_be_unsized)| may_be_unsized || !self.kind(arg).is_unsized())
    }

    /// Learns what follows from `source`, and requires what that needs. An `impl` gives its arguments.
    pub(super) fn confirm(&mut self, source: Source, goal: Instance) -> Option<List> {
        self.towards(goal, |this| match source {
            Source::Assumed(args) => this.unify_lists(args, goal.args).then_some(args),
            Source::BuiltIn => {
                this.confirm_built_in(goal);
                Some(goal.args)
            }
            Source::Impl(def) => {
                let own = this.match_impl(def, goal)?;
                this.require_bounds(own);
                Some(own.args)
            }
        })
    }
}
