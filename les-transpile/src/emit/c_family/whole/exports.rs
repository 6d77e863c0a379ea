//! What a library offers: all that another crate could name.

use les_core::Diagnostic;
use rustc_hash::FxHashSet;

use super::Whole;
use crate::check::names::{Def, DefKind};
use crate::check::types::{Instance, Kind, List, Ty};

impl Whole<'_> {
    /// Whether code outside the file may name a function, a constant or a type.
    pub(crate) fn is_exported(&self, item: Instance) -> bool {
        self.exports.contains(&item)
    }

    /// The exported functions and constants among `items`, which are all that the user wrote.
    pub(super) fn find_exports(
        &mut self,
        root: Def,
        items: &[Def],
        is_library: bool,
    ) -> Vec<Instance> {
        self.public_paths = self.program.public_paths(root);
        let fixed = self.fixed_types(items);
        let (mut found, mut left_out) = (Vec::new(), Vec::new());
        for &def in items {
            let is_type = matches!(self.program[def].kind, DefKind::Struct | DefKind::Enum);
            let is_generic = self.is_generic(def);
            if let Some(owner) = self.program.parent_if(def, DefKind::Impl) {
                let instances = self.exported_impls(owner, &fixed);
                let inherited = self.program.generics(owner).params.len();
                let is_of_trait = self.program.header(owner).of_trait.is_some();
                if !self.program.is_public(def) || is_of_trait && !is_library {
                    continue;
                }
                if self.program.generics(def).params.len() == inherited {
                    found.extend(instances.into_iter().map(|args| Instance { def, args }));
                } else if !instances.is_empty() && !is_of_trait {
                    left_out.push(def);
                }
            } else if !self.public_paths.contains_key(&def) {
                continue;
            } else if is_generic {
                left_out.extend(fixed.iter().all(|it| it.1.def != def).then_some(def));
            } else if is_type {
                self.exports.insert(Instance { def, args: List::EMPTY });
            } else {
                found.push(Instance { def, args: List::EMPTY });
            }
        }
        if is_library {
            self.add_provided_methods(items, &fixed, &mut found);
            self.warn_of(&left_out);
        }
        self.exports.extend(fixed.iter().map(|it| it.1).chain(found.iter().copied()));
        found
    }

    /// Whether callers meet a `&str` anywhere but as a whole parameter, which is always converted.
    pub(super) fn exports_text(&mut self) -> bool {
        let mut waiting = Vec::new();
        for item in self.exports.clone() {
            let mut written = Vec::new();
            if self.program[item.def].kind == DefKind::Function {
                let signature = self.program.signature(item.def);
                written.extend(
                    self.program
                        .types
                        .slice(signature.params)
                        .iter()
                        .filter(|&&it| it != Ty::STR_REF),
                );
                written.push(signature.result);
            } else {
                written.push(self.program.type_of(item.def));
            }
            waiting.extend(written.into_iter().map(|it| self.program.concrete(it, item.args)));
        }
        let mut seen = FxHashSet::default();
        while let Some(ty) = waiting.pop() {
            match self.program.types.kind(ty) {
                Kind::Str => return true,
                Kind::Ref(_, inner) | Kind::Slice(inner) | Kind::Array(inner, _) => {
                    waiting.push(inner)
                }
                Kind::Adt(it) if it.args == List::EMPTY && seen.insert(ty) => {
                    let adt = self.program.adt(it.def);
                    let fields = adt.variants.iter().flat_map(|it| it.fields.iter());
                    waiting.extend(fields.map(|it| self.program.concrete(it.ty, List::EMPTY)));
                }
                _ => {}
            }
        }
        false
    }

    /// The instances of generic types that a `pub type` names. They take its name.
    fn fixed_types(&mut self, items: &[Def]) -> Vec<(Ty, Instance)> {
        let mut aliases: Vec<Def> = self.public_paths.keys().copied().collect();
        aliases.retain(|&it| self.program[it].kind == DefKind::Alias && !self.is_generic(it));
        aliases.sort_by_key(|&it| self.program[it].name_span().start());
        let mut fixed = Vec::new();
        for alias in aliases {
            let written = self.program.type_of(alias);
            let ty = self.program.concrete(written, List::EMPTY);
            if let Kind::Adt(it) = self.program.types.kind(ty)
                && it.args != List::EMPTY
                && items.contains(&it.def)
                && !fixed.contains(&(ty, it))
            {
                let stem = self.item_stem(alias);
                let stem = self.specialiser().pool.text(&stem);
                self.stems.insert(ty, stem);
                fixed.push((ty, it));
            }
        }
        fixed
    }

    /// The arguments of each instance of an `impl` that is for an exported type.
    fn exported_impls(&mut self, owner: Def, fixed: &[(Ty, Instance)]) -> Vec<List> {
        let header = self.program.header(owner);
        let can_name = |def| self.program.is_library(def) || self.public_paths.contains_key(&def);
        if header.of_trait.is_some_and(|it| !can_name(it.def)) {
            return Vec::new();
        }
        let mut subject = header.ty;
        while let Kind::Ref(_, to) = self.program.types.kind(subject) {
            subject = to;
        }
        // In a file without modules, `pub` on a method is enough.
        let is_at_top = self.program.ancestors(owner).count() == 2 && header.of_trait.is_none();
        let is_named = match self.program.types.kind(subject) {
            Kind::Adt(it) => is_at_top || can_name(it.def),
            _ => true,
        };
        if !self.is_generic(owner) {
            let is_fixed = fixed.iter().any(|it| it.0 == subject);
            return Vec::from_iter((is_named || is_fixed).then_some(List::EMPTY));
        }
        fixed.iter().filter_map(|it| self.program.arguments_for(owner, it.0)).collect()
    }

    /// The methods that an exported `impl` takes from a trait of the user's.
    fn add_provided_methods(
        &mut self,
        items: &[Def],
        fixed: &[(Ty, Instance)],
        found: &mut Vec<Instance>,
    ) {
        let mut owners: Vec<Def> =
            items.iter().filter_map(|&it| self.program.parent_if(it, DefKind::Impl)).collect();
        owners.dedup();
        for owner in owners {
            let Some(of_trait) =
                self.program.header(owner).of_trait.filter(|it| !self.program.is_library(it.def))
            else {
                continue;
            };
            for args in self.exported_impls(owner, fixed) {
                let args = self.program.concrete_list(of_trait.args, args);
                for def in self.program.members(of_trait.def) {
                    let is_plain = self.program.generics(def).params.len()
                        == self.program.types.slice(args).len();
                    if is_plain
                        && self.program.has_body(def)
                        && self.program.member(owner, self.program[def].name).is_none()
                        && self.program.bounds_hold(Instance { def, args })
                    {
                        found.push(Instance { def, args });
                    }
                }
            }
        }
    }

    fn warn_of(&mut self, left_out: &[Def]) {
        let Some(&first) = left_out.first() else { return };
        let names: Vec<String> =
            left_out.iter().map(|&it| format!("`{}`", self.program[it].name)).collect();
        let message =
            format!("generic items with no instance are not exported: {}", names.join(", "));
        self.warnings.push(Diagnostic::warning(self.program[first].name_span(), message).with_help(
            "fix a type's parameters with `pub type Bytes = Stack<u8>;`, and call a function from one that is not generic",
        ));
    }
}
