//! Bounds as they are written, and the predicates that they come to.

use std::sync::Arc;

use les_core::internal::deep;
use les_core::{Diagnostic, Node};

use super::generics::{each_bound, where_clause};
use super::{Instance, Kind, Omitted, Ty, Written};
use crate::check::names::{Def, DefKind, Path, Segment, Space, Start, name_of};
use crate::check::traits::Predicate;
use crate::check::{Lang, Program, errors};
use crate::lower::forms::Type;

/// The path of the trait in a bound.
fn trait_path(bound: Node<'_>) -> Option<Path<'_>> {
    match Type::of(bound) {
        Type::Function { head, .. } => Path::of(head),
        _ => Path::of(bound),
    }
}

impl<'a> Written<'_, 'a> {
    fn trait_named(&mut self, path: &Path<'a>) -> Result<Def, Diagnostic> {
        match self.program.resolve_path(self.scope, path, Space::Types)? {
            (Start::Def(def), used)
                if used == path.segments.len() && self.program[def].kind == DefKind::Trait =>
            {
                Ok(def)
            }
            _ => {
                Err(Diagnostic::error(path.span, format!("`{}` is not a trait", path.last().name)))
            }
        }
    }

    /// The trait of a bound, for `subject`. What it says of associated types goes to `more`.
    pub(crate) fn trait_ref(
        &mut self,
        bound: Node<'a>,
        subject: Ty,
        more: Option<&mut Vec<Predicate>>,
    ) -> Option<Instance> {
        let Some(path) = trait_path(bound) else {
            self.fail(Diagnostic::error(bound, "expected a trait"));
            return None;
        };
        let Type::Function { params, result, .. } = Type::of(bound) else {
            return self.trait_of_path(&path, subject, more);
        };
        let def = self.trait_named(&path).map_err(|fault| self.fail(fault)).ok()?;
        if !self.program[def].lang.is_some_and(Lang::is_call) {
            self.fail(Diagnostic::error(bound, "only `Fn`, `FnMut` and `FnOnce` take `(…)`"));
            return None;
        }
        let params = self.types(params);
        let params = self.program.types.tuple(&params);
        let of_trait = self.program.types.instance(def, &[subject, params]);
        if let Some(more) = more {
            let output = self.program.lang_member(Lang::FnOnce, "Output");
            more.push(Predicate::Equal(Instance { def: output, ..of_trait }, self.result(result)));
        }
        Some(of_trait)
    }

    fn trait_of_path(
        &mut self,
        path: &Path<'a>,
        subject: Ty,
        more: Option<&mut Vec<Predicate>>,
    ) -> Option<Instance> {
        let def = self.trait_named(path).map_err(|fault| self.fail(fault)).ok()?;
        let args = self.args(def, vec![subject], path.last(), Omitted::Defaults);
        let of_trait = self.program.types.instance(def, &args);
        let Some(more) = more else { return Some(of_trait) };
        for &arg in path.last().args.unwrap_or_default() {
            match Type::of(arg) {
                Type::Equal(name, value) => {
                    let projection = self.projection(of_trait, Segment::of(name));
                    if let Kind::Projection(projection) = self.program.types.kind(projection) {
                        more.push(Predicate::Equal(projection, deep(|| self.ty(value))));
                    }
                }
                Type::Constraint(name, bounds) => {
                    let projection = self.projection(of_trait, Segment::of(name));
                    deep(|| self.bounds(&each_bound(bounds), projection, more));
                }
                _ => {}
            }
        }
        Some(of_trait)
    }

    fn bounds(&mut self, bounds: &[Node<'a>], subject: Ty, out: &mut Vec<Predicate>) {
        for &bound in bounds {
            // `use<…>` is about lifetimes.
            if matches!(Type::of(bound), Type::Signed("?", _)) || name_of(bound) == "use" {
                continue;
            }
            let start = out.len();
            if let Some(of_trait) = self.trait_ref(bound, subject, Some(out)) {
                out.insert(start, Predicate::Trait(of_trait));
            }
        }
    }

    /// The associated type of a trait, or of one that it extends.
    pub(super) fn projection(&mut self, of_trait: Instance, name: Segment<'a>) -> Ty {
        let Some(member) = self.program.associated_type(of_trait.def, name.name) else {
            let message = format!(
                "the trait `{}` has no type `{}`",
                self.program[of_trait.def].name, name.name
            );
            return self.fail(Diagnostic::error(name.node, message));
        };
        let (owner, mut args) = (self.program[member].parent, of_trait.args);
        if owner != Some(of_trait.def) {
            let all = self.program.supertraits(of_trait);
            args = all.into_iter().find(|it| Some(it.def) == owner).map_or(args, |it| it.args);
        }
        let generics = self.program.generics(member);
        if generics.params.len() > generics.inherited {
            return self
                .fail(errors::lacking(name.node, "an associated type with type parameters"));
        }
        self.program.types.intern(Kind::Projection(Instance { def: member, args }))
    }

    /// The bound of a parameter that has the associated type `name`. It looks at no other bound,
    /// since those may themselves mention this type.
    pub(super) fn bound_that_has(&mut self, param: Def, name: &'a str) -> Option<Instance> {
        let (subject, owner) = (self.program.param_type(param), self.program[param].parent?);
        if self.program[param].name == "Self" && self.program.associated_type(owner, name).is_some()
        {
            return Some(Instance { def: owner, args: self.program.generics(owner).identity });
        }
        let mut items: Vec<_> =
            self.program.ancestors(self.scope).take_while(|&it| it != owner).collect();
        items.push(owner);
        for item in items {
            for bound in self.program.written_bounds(item, param) {
                let mut written = Written::in_item(self.program, item);
                let def = trait_path(bound).and_then(|path| written.trait_named(&path).ok());
                if def.is_some_and(|def| written.program.associated_type(def, name).is_some()) {
                    if written.program.answers.open_bounds.contains(&(param, bound.span())) {
                        return None;
                    }
                    written.program.answers.open_bounds.push((param, bound.span()));
                    let found = deep(|| written.trait_ref(bound, subject, None));
                    self.program.answers.open_bounds.pop();
                    return found;
                }
            }
        }
        None
    }

    /// `dyn bounds`
    pub(super) fn object(&mut self, bounds: Node<'a>) -> Ty {
        let (before, mut predicates) = (self.program.error_count(), Vec::new());
        self.bounds(&each_bound(bounds), Ty::UNIT, &mut predicates);
        if self.program.error_count() > before {
            return Ty::ERROR;
        }
        self.object_of(&predicates).unwrap_or_else(|| {
            self.fail(
                Diagnostic::error(bounds, "a `dyn` has one trait, beside `Send` and `Sync`")
                    .with_help("declare a trait that extends them all"),
            )
        })
    }

    /// A trait's path as a type, as before the edition 2021.
    pub(super) fn object_of_path(&mut self, path: &Path<'a>) -> Ty {
        let mut predicates = Vec::new();
        let of_trait = self.trait_of_path(path, Ty::UNIT, Some(&mut predicates));
        predicates.extend(of_trait.map(Predicate::Trait));
        self.object_of(&predicates).unwrap_or(Ty::ERROR)
    }

    fn object_of(&mut self, predicates: &[Predicate]) -> Option<Ty> {
        let (program, mut traits, mut bindings) = (&mut *self.program, Vec::new(), Vec::new());
        for &predicate in predicates {
            match predicate {
                Predicate::Trait(it) if program[it.def].lang.is_some_and(Lang::is_automatic) => {}
                Predicate::Trait(it) => traits.push(it),
                Predicate::Equal(it, ty) => bindings.push((it.def, ty)),
            }
        }
        let &[only] = &traits[..] else { return None };
        bindings.sort_unstable();
        let bindings: Vec<_> = bindings
            .iter()
            .map(|&(def, ty)| program.types.intern(Kind::Binding(def, ty)))
            .collect();
        let args = program.types.items(only.args);
        let (of_trait, bindings) =
            (program.types.instance(only.def, &args[1..]), program.types.list(&bindings));
        Some(program.types.intern(Kind::Dyn(of_trait, bindings)))
    }
}

impl<'a> Program<'a> {
    /// The type `name` of a trait or of one that it extends. It reads no generic argument.
    fn associated_type(&mut self, of_trait: Def, name: &'a str) -> Option<Def> {
        let (mut traits, mut next) = (vec![of_trait], 0);
        while let Some(&def) = traits.get(next) {
            next += 1;
            if let Some(member) = self.member_in(def, name, Space::Types) {
                return Some(member);
            }
            let own = *self.generics(def).params.first()?;
            for path in self.written_bounds(def, own).into_iter().filter_map(trait_path) {
                let found = Written::in_item(self, def).trait_named(&path).ok();
                traits.extend(found.filter(|it| !traits.contains(it)));
            }
        }
        None
    }

    /// What must hold for a use of `def`, and so may be assumed within it.
    pub(in crate::check) fn predicates(&mut self, def: Def) -> Arc<[Predicate]> {
        self.memo(def, |it| &mut it.predicates, Self::written_predicates).unwrap_or_default()
    }

    fn written_predicates(&mut self, def: Def) -> Arc<[Predicate]> {
        let mut all =
            self.generic_parent(def).map_or(Vec::new(), |it| self.predicates(it).to_vec());
        let generics = self.generics(def);
        match (self[def].kind, self[def].lang) {
            (DefKind::Impl, Some(derived)) => self.add_derived_bounds(def, derived, &mut all),
            (DefKind::Trait, _) => {
                all.push(Predicate::Trait(Instance { def, args: generics.identity }))
            }
            _ => {}
        }
        if !self.has_own_generics(def) {
            return all.into();
        }
        for &param in &generics.params[generics.inherited..] {
            let (subject, bounds) = (self.param_type(param), self.own_bounds(param));
            let mut written = Written::in_item(self, def);
            written.impl_trait = Some(DefKind::TypeParam);
            written.bounds(&bounds, subject, &mut all);
        }
        for (subject, bounds) in where_clause(self[def].node) {
            let mut written = Written::in_item(self, def);
            let subject = written.ty(subject);
            written.bounds(&each_bound(bounds), subject, &mut all);
        }
        all.into()
    }

    /// A derive asks its trait of each type parameter, and of their associated types in the fields.
    fn add_derived_bounds(&mut self, def: Def, derived: Lang, all: &mut Vec<Predicate>) {
        let (generics, Some(ty)) = (self.generics(def), self[def].parent) else { return };
        if generics.params.is_empty() {
            return;
        }
        let mut subjects = Vec::new();
        for &param in &generics.params {
            if self[param].kind == DefKind::TypeParam
                && (derived != Lang::Default || self[ty].kind != DefKind::Enum)
            {
                subjects.push(self.param_type(param));
            }
        }
        let adt = self.adt(ty);
        let mut parts: Vec<_> =
            adt.variants.iter().flat_map(|it| &it.fields).map(|it| it.ty).collect();
        while let Some(part) = parts.pop() {
            match self.types.kind(part) {
                Kind::Projection(_) => subjects.push(part),
                _ => self.types.push_children(part, &mut parts),
            }
        }
        all.extend(
            subjects.into_iter().map(|it| Predicate::Trait(self.derived_trait(derived, it))),
        );
    }

    /// One of the traits that can be derived. If it has a parameter, that is `Self`.
    pub(in crate::check) fn derived_trait(&mut self, derived: Lang, subject: Ty) -> Instance {
        let def = self.lang(derived);
        let count = self.generics(def).params.len();
        self.types.instance(def, &vec![subject; count])
    }

    /// What is promised of a trait's `Self`, of an associated type, or of an `impl Trait` result.
    pub(in crate::check) fn promises(&mut self, def: Def) -> Arc<[Predicate]> {
        self.memo(def, |it| &mut it.bounds, Self::written_promises).unwrap_or_default()
    }

    fn written_promises(&mut self, def: Def) -> Arc<[Predicate]> {
        let generics = self.generics(def);
        let own = Instance { def, args: generics.identity };
        let (subject, bounds) = match (self[def].kind, generics.params.first()) {
            (DefKind::Trait, Some(&param)) => {
                (self.param_type(param), self.written_bounds(def, param))
            }
            (DefKind::Opaque, _) => (self.types.intern(Kind::Opaque(own)), self.own_bounds(def)),
            _ => (self.types.intern(Kind::Projection(own)), self.own_bounds(def)),
        };
        let (mut written, mut all) = (Written::in_item(self, def), Vec::new());
        written.impl_trait = Some(DefKind::Opaque);
        written.bounds(&bounds, subject, &mut all);
        all.into()
    }
}
