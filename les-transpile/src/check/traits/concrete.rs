//! Questions about concrete types, which is all that is asked after checking.

use std::sync::Arc;

use les_core::{Diagnostic, Span};

use super::select::{Selection, Source};
use super::{Predicate, Solver, Verdict};
use crate::check::names::{Def, DefKind, Space};
use crate::check::types::{Holds, Instance, Kind, List, Signature, Ty};
use crate::check::{Failed, Lang, Program, errors};

/// What a function or a constant comes to, once its arguments are concrete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Resolved {
    /// That of an `impl`, a trait's default, or one that is in no trait.
    Item(Instance),
    /// `Self` is a `dyn`, whose table has the method.
    Virtual,
    /// `clone` of a built-in type: a copy, or a clone of each field.
    Clone,
}

impl Solver<'_, '_> {
    /// The type behind an `impl Trait`.
    pub(super) fn revealed(&mut self, opaque: Instance) -> Ty {
        let Some(function) = self.program[opaque.def].parent else { return Ty::ERROR };
        self.solve();
        let declared = self.resolve_instance(Instance { def: function, ..opaque });
        match self.program.resolve(declared) {
            _ if self.is_too_deep() => Ty::ERROR,
            Ok(Resolved::Item(own)) if own.def != function => {
                self.towards(own, |this| this.result_in_impl(opaque, own))
            }
            Ok(_) if self.program.body(function).is_ok() => {
                let hidden = self.program.facts(opaque.def).inferred.unwrap_or(Ty::ERROR);
                self.towards(opaque, |this| this.instantiate(hidden, opaque.args))
            }
            _ => Ty::ERROR,
        }
    }

    /// What an `impl`'s method gives where the trait's says `impl Trait`.
    fn result_in_impl(&mut self, opaque: Instance, method: Instance) -> Ty {
        let declared = self.program[opaque.def].parent.unwrap_or(method.def);
        let (declared, found) =
            (self.program.signature(declared).result, self.signature(method).result);
        self.solve();
        let (mut declared, mut found) = (vec![declared], vec![self.resolve(found)]);
        while let (Some(written), Some(ty)) = (declared.pop(), found.pop()) {
            let types = &self.program.types;
            match types.kind(written) {
                Kind::Opaque(it) if it.def == opaque.def => return ty,
                Kind::Opaque(_) => {}
                _ if types.holds(written, Holds::OPAQUE) => {
                    types.push_children(written, &mut declared);
                    types.push_children(ty, &mut found);
                }
                _ => {}
            }
        }
        Ty::ERROR
    }

    /// `ty` once all is solved, unless something was left open or does not hold.
    fn finished(&mut self, ty: Ty) -> Option<Ty> {
        self.solve();
        let ty = self.resolve(ty);
        let types = &self.program.types;
        let is_concrete = !types.holds(ty, Holds::ABSTRACT) && !types.holds(ty, Holds::ERROR);
        (is_concrete && self.unmet.is_empty() && !self.is_exhausted()).then_some(ty)
    }

    fn resolve_member(&mut self, member: Instance, of_trait: Def) -> Option<Resolved> {
        let (args, count) =
            (self.program.types.items(member.args), self.program.generics(of_trait).params.len());
        let (of_the_trait, own) = args.split_at_checked(count)?;
        let goal = self.program.types.instance(of_trait, of_the_trait);
        let name = self.program[member.def].name;
        let source = match self.select(goal) {
            Selection::Found(Source::BuiltIn) if !self.program.is(of_trait, Lang::Clone) => {
                self.select_impl(goal)
            }
            selection => selection,
        };
        match source {
            Selection::Found(Source::Assumed(_)) if self.program.is_virtual(member.def) => {
                Some(Resolved::Virtual)
            }
            Selection::Found(Source::BuiltIn) if name == "clone" => Some(Resolved::Clone),
            Selection::Found(source @ Source::Impl(chosen)) => {
                let Some(def) = self.program.member_in(chosen, name, Space::Values) else {
                    return self.default_of(member, chosen);
                };
                let args = self.confirm(source, goal)?;
                let all = [self.program.types.slice(args), own].concat();
                let all = self.program.types.tuple(&all);
                let all = self.finished(all)?;
                let Kind::Tuple(args) = self.program.types.kind(all) else { return None };
                Some(Resolved::Item(Instance { def, args }))
            }
            Selection::Found(_) => {
                self.program.has_body(member.def).then_some(Resolved::Item(member))
            }
            Selection::Undecided | Selection::Nothing => None,
        }
    }

    fn default_of(&mut self, member: Instance, chosen: Def) -> Option<Resolved> {
        if self.program.has_body(member.def) {
            return Some(Resolved::Item(member));
        }
        let missing = errors::lacks_member(&self.program[chosen], self.program[member.def].name);
        self.program.fail_in(chosen, missing);
        None
    }
}

impl<'a> Program<'a> {
    fn concrete_solver(&mut self) -> Solver<'_, 'a> {
        let mut solver = Solver::new(self, Arc::default());
        solver.reveals = true;
        solver
    }

    /// Reports what checking should have found, or what only shows as types grow, unless there is
    /// an error that is newer than `errors_before`.
    fn fail_late(&mut self, errors_before: usize, what: &str) -> Failed {
        if self.error_count() > errors_before {
            return Failed;
        }
        let help = "a type may grow without end, or several `impl`s may fit it";
        self.fail(
            Diagnostic::error(Span::NONE, format!("les cannot work out {what}")).with_help(help),
        )
    }

    /// A type of generic code for `args`, with no parameter, associated type or `impl Trait` left.
    pub(crate) fn concrete(&mut self, generic: Ty, args: List) -> Ty {
        let (ty, before) = (self.types.substitute(generic, args), self.error_count());
        let found = if !self.types.holds(ty, Holds::ALIAS) {
            Some(ty).filter(|&ty| !self.types.holds(ty, Holds::ERROR))
        } else if let Some(&known) = self.answers.types.get(&ty) {
            Some(known)
        } else {
            let mut solver = self.concrete_solver();
            let normal = solver.normalise(ty);
            solver.finished(normal).inspect(|&found| _ = self.answers.types.insert(ty, found))
        };
        found.unwrap_or_else(|| {
            self.fail_late(before, &format!("the type `{}`", self.show(generic)));
            Ty::ERROR
        })
    }

    pub(crate) fn concrete_list(&mut self, generic: List, args: List) -> List {
        if !self.types.list_holds(generic, Holds::ABSTRACT) {
            return generic;
        }
        let mut items = self.types.slice(generic).to_vec();
        for item in &mut items {
            *item = self.concrete(*item, args);
        }
        self.types.list(&items)
    }

    /// The types of the fields of a variant, a struct or a tuple, or of a closure's captures.
    pub(crate) fn fields(&mut self, ty: Ty, variant: usize) -> List {
        let (generic, args) = match self.types.kind(ty) {
            Kind::Tuple(items) => return items,
            Kind::Closure(it, _) => (self.facts(it.def).captures.unwrap_or_default(), it.args),
            Kind::Adt(it) => {
                let adt = self.adt(it.def);
                let fields = adt.variants.get(variant).map_or(&[][..], |it| &it.fields);
                (self.types.list(&fields.iter().map(|it| it.ty).collect::<Vec<_>>()), it.args)
            }
            _ => return List::EMPTY,
        };
        self.concrete_list(generic, args)
    }

    pub(crate) fn resolve(&mut self, item: Instance) -> Result<Resolved, Failed> {
        let Some(of_trait) = self.parent_if(item.def, DefKind::Trait) else {
            return Ok(Resolved::Item(item));
        };
        if let Some(&known) = self.answers.resolved.get(&item) {
            return Ok(known);
        }
        let before = self.error_count();
        let Some(found) = self.concrete_solver().resolve_member(item, of_trait) else {
            let subject = self.show(self.types.at(item.args, 0));
            let what =
                format!("`{}::{}` for `{subject}`", self[of_trait].name, self[item.def].name);
            return Err(self.fail_late(before, &what));
        };
        self.answers.resolved.insert(item, found);
        Ok(found)
    }

    /// `args` are those of the trait behind `Self`.
    pub(crate) fn implements(&mut self, ty: Ty, of_trait: Def, args: &[Ty]) -> bool {
        let goal = self.types.instance(of_trait, &[&[ty], args].concat());
        if let Some(&known) = self.answers.holds.get(&goal) {
            return known;
        }
        let holds = self.concrete_solver().judge_trait(goal) == Verdict::Yes;
        self.answers.holds.insert(goal, holds);
        holds
    }

    /// The arguments of an `impl` with which it is one for `ty`, if that decides them all.
    #[cfg(feature = "portable")]
    pub(crate) fn arguments_for(&mut self, def: Def, ty: Ty) -> Option<List> {
        let (generic, mut solver) = (self.type_of(def), self.concrete_solver());
        let own = solver.fresh_args(def, &[]);
        let found = solver.instantiate(generic, own.args);
        solver.unify(found, ty).then(|| solver.require_bounds(own))?;
        let all = solver.program.types.intern(Kind::Tuple(own.args));
        let all = solver.finished(all)?;
        if let Kind::Tuple(args) = self.types.kind(all) { Some(args) } else { None }
    }

    /// Whether an item's `where` clauses hold for these arguments.
    #[cfg(feature = "portable")]
    pub(crate) fn bounds_hold(&mut self, item: Instance) -> bool {
        let mut solver = self.concrete_solver();
        solver.require_bounds(item);
        solver.finished(Ty::UNIT).is_some()
    }

    pub(crate) fn is_copy(&mut self, ty: Ty) -> bool {
        let copy = self.lang(Lang::Copy);
        self.implements(ty, copy, &[])
    }

    /// The `drop` of an `impl Drop` for `ty`. A `Box` has none.
    pub(crate) fn drop_function(&mut self, ty: Ty) -> Option<Instance> {
        if !matches!(self.types.kind(ty), Kind::Adt(_)) || self.boxed(ty).is_some() {
            return None;
        }
        let (of_trait, method) = (self.lang(Lang::Drop), self.lang_member(Lang::Drop, "drop"));
        if !self.implements(ty, of_trait, &[]) {
            return None;
        }
        let method = self.types.instance(method, &[ty]);
        if let Ok(Resolved::Item(own)) = self.resolve(method) { Some(own) } else { None }
    }

    /// Of anything that can be called, or a reference or a `Box` of one.
    pub(crate) fn call_signature(&mut self, mut ty: Ty) -> Option<Signature> {
        let output = self.lang_member(Lang::FnOnce, "Output");
        let mut solver = self.concrete_solver();
        while let Some(inner) = solver.pointee(ty) {
            ty = inner;
        }
        let (params, result) = match solver.own_signature(ty) {
            Some(own) => (solver.program.types.intern(Kind::Tuple(own.params)), own.result),
            None => solver.assumptions(output, ty).into_iter().find_map(|it| match it {
                Predicate::Equal(call, result) => {
                    Some((solver.program.types.at(call.args, 1), result))
                }
                Predicate::Trait(_) => None,
            })?,
        };
        let (params, result) = (solver.finished(params)?, solver.finished(result)?);
        if let Kind::Tuple(params) = self.types.kind(params) {
            Some(Signature { params, result })
        } else {
            None
        }
    }

    /// Whether a trait's member can be called through a `dyn`.
    pub(in crate::check) fn is_virtual(&mut self, member: Def) -> bool {
        let generics = self.generics(member);
        if !self.is_method(member) || generics.params.len() > generics.inherited {
            return false;
        }
        let (own, params) = (self.types.at(generics.identity, 0), self.signature(member).params);
        let takes_value = self.types.at(params, 0) == own;
        !takes_value && !self.needs_size(member, own)
    }

    /// Whether the bounds of a method say that `own` is `Sized`.
    fn needs_size(&mut self, method: Def, own: Ty) -> bool {
        let predicates = self.predicates(method);
        let mut all = self.implied(&predicates).into_iter().map(Predicate::instance);
        all.any(|it| self.is(it.def, Lang::Sized) && self.types.at(it.args, 0) == own)
    }

    /// The methods in the table of a `dyn`, with it as their `Self`.
    pub(crate) fn dyn_methods(&mut self, ty: Ty) -> Vec<Instance> {
        let Kind::Dyn(it, _) = self.types.kind(ty) else { return Vec::new() };
        let args = [&[ty], self.types.slice(it.args)].concat();
        let (of_trait, mut methods) = (self.types.instance(it.def, &args), Vec::new());
        for owner in self.supertraits(of_trait) {
            for def in self.members(owner.def) {
                if self.is_virtual(def) {
                    methods
                        .push(Instance { def, args: self.concrete_list(owner.args, List::EMPTY) });
                }
            }
        }
        methods
    }
}
