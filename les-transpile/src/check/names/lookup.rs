//! What one name means: in a module, or at a place in the code.

use std::sync::Arc;

use les_core::Diagnostic;
use les_core::internal::deep;

use super::imports::Gives;
use super::{Def, DefKind, Start, Visibility};
use crate::check::Program;
use crate::check::types::Ty;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Space {
    Types,
    Values,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) def: Def,
    pub(super) visibility: Visibility,
}

/// It is an error if the name is imported from where there is nothing.
type Lookup<T> = Result<Option<T>, Diagnostic>;

pub(super) fn is_standard_crate(name: &str) -> bool {
    matches!(name, "std" | "core" | "alloc")
}

impl<'a> Program<'a> {
    /// A value in a module, or else a type or a module.
    pub(crate) fn find(&mut self, module: Def, name: &'a str) -> Option<Def> {
        let mut find = |space| Some(self.lookup(module, name, space).ok()??.def);
        find(Space::Values).or_else(|| find(Space::Types))
    }

    pub(super) fn lookup(&mut self, module: Def, name: &'a str, space: Space) -> Lookup<Entry> {
        self.lookup_beyond(module, name, space, &mut Vec::new())
    }

    /// `seen` has the modules whose `*` imports were searched already.
    fn lookup_beyond(
        &mut self,
        module: Def,
        name: &'a str,
        space: Space,
        seen: &mut Vec<Def>,
    ) -> Lookup<Entry> {
        let slot = self.slot(module, name);
        if let Some(def) = slot.defs[space as usize] {
            return Ok(Some(Entry { def, visibility: self[def].visibility }));
        }
        let (mut next, mut fault) = (slot.import, None);
        while let Some(index) = next {
            if let Some(def) = self.imported(index, space) {
                return Ok(Some(Entry { def, visibility: self.names.imports[index].visibility }));
            }
            fault = fault.or_else(|| self.fault_of_import(index));
            next = self.names.imports[index].earlier;
        }
        if let Some(fault) = fault {
            return Err(fault);
        }
        // The library has no `*`.
        if self.is_library(module) && self[module].kind != DefKind::Block || seen.contains(&module)
        {
            return Ok(None);
        }
        seen.push(module);
        for at in 0..self[module].imports.len() {
            let index = self[module].imports[at];
            if self.names.imports[index].gives == Gives::Everything
                && let Some(source) = self.imported(index, Space::Types)
                && let Some(entry) = deep(|| self.lookup_beyond(source, name, space, seen))?
                && self.can_see(module, entry.visibility)
            {
                let visibility = match self.names.imports[index].visibility {
                    Visibility::Public => entry.visibility,
                    narrower => narrower,
                };
                return Ok(Some(Entry { visibility, ..entry }));
            }
        }
        Ok(None)
    }

    pub(in crate::check) fn can_see(&self, from: Def, visibility: Visibility) -> bool {
        match visibility {
            Visibility::Public => true,
            _ if self.is_library(from) => true,
            Visibility::Within(module) => self.ancestors(from).any(|it| it == module),
        }
    }

    /// What `name` means in the code of `scope`, unless it is a variable.
    pub(in crate::check) fn lookup_at(
        &mut self,
        scope: Def,
        name: &'a str,
        space: Space,
    ) -> Lookup<Start> {
        // An item in a body does not see the parameters of the function around it.
        let (mut at, mut sees_params) = (scope, true);
        loop {
            let kind = self[at].kind;
            if matches!(kind, DefKind::Module | DefKind::Block) {
                if let Some(entry) = self.lookup(at, name, space)? {
                    return Ok(Some(Start::Def(entry.def)));
                }
            } else if sees_params {
                if let Some(param) = self.own_param(at, name, space) {
                    return Ok(Some(Start::Def(param)));
                }
                if name == "Self" && matches!(kind, DefKind::Impl | DefKind::Struct | DefKind::Enum)
                {
                    return Ok(Some(Start::SelfType(at)));
                }
                let is_item = !self[at].name.is_empty() || kind == DefKind::Impl;
                sees_params = !is_item || self.parent_if(at, DefKind::Block).is_none();
            }
            match self[at].parent {
                Some(parent) if kind != DefKind::Module => at = parent,
                _ => return Ok(self.lookup_everywhere(scope, name, space)),
            }
        }
    }

    /// The names that need no `use`.
    fn lookup_everywhere(&mut self, scope: Def, name: &'a str, space: Space) -> Option<Start> {
        if space == Space::Types {
            if let Some(ty) = Ty::named(name) {
                return Some(Start::Primitive(ty));
            }
            if is_standard_crate(name) {
                return Some(Start::Def(Def::LIBRARY));
            }
        }
        for prelude in self.preludes(scope).into_iter().flatten() {
            if let Ok(Some(entry)) = self.lookup(prelude, name, space)
                && entry.visibility == Visibility::Public
            {
                return Some(Start::Def(entry.def));
            }
        }
        None
    }

    fn preludes(&mut self, scope: Def) -> [Option<Def>; 2] {
        let extra = self.options(scope).extra_prelude;
        [extra, Some("prelude")].map(|name| self.member_in(Def::LIBRARY, name?, Space::Types))
    }

    /// The traits that are declared or imported around `scope`. The prelude's are not among them.
    pub(in crate::check) fn traits_at(&mut self, scope: Def) -> Vec<Def> {
        let (mut all, module) = (Vec::new(), self.module_of(scope));
        let blocks = self.ancestors(scope).take_while(|&it| it != module);
        let mut scopes: Vec<_> = blocks.filter(|&it| self[it].kind == DefKind::Block).collect();
        scopes.push(module);
        for scope in scopes {
            all.extend(self.traits_in(scope).iter());
        }
        if let [Some(extra), _] = self.preludes(scope) {
            self.fill(extra);
            let traits = self.traits_in(extra);
            all.extend(
                traits.iter().filter(|&&it| self[it].parent == Some(extra) && self.is_public(it)),
            );
        }
        all
    }

    /// Those that one of the library's modules declares or imports. It reads no function.
    fn library_traits(&mut self, module: Def) -> Vec<Def> {
        self.fill(module);
        let (names, mut traits): (Vec<_>, _) =
            (self[module].unread.iter().map(|it| it.0).collect(), Vec::new());
        for name in names.into_iter().filter(|it| it.starts_with(char::is_uppercase)) {
            let found = self.lookup(module, name, Space::Types).ok().flatten();
            traits.extend(found.map(|it| it.def).filter(|&it| self[it].kind == DefKind::Trait));
        }
        traits
    }

    fn traits_in(&mut self, scope: Def) -> Arc<[Def]> {
        if let Some(known) = self.names.traits.get(&scope) {
            return known.clone();
        }
        let (mut found, mut sources, mut next) = (Vec::new(), vec![scope], 0);
        while let Some(&source) = sources.get(next) {
            next += 1;
            if self.is_library(source) && !self[source].unread.is_empty() {
                found.extend(self.library_traits(source));
                continue;
            }
            let members = self.members(source).into_iter();
            found.extend(members.filter(|&it| self.can_see(scope, self[it].visibility)));
            for index in self[source].imports.clone() {
                if self.can_see(scope, self.names.imports[index].visibility)
                    && let Some(def) = self.imported(index, Space::Types)
                {
                    if self.names.imports[index].gives != Gives::Everything {
                        found.push(def);
                    } else if !sources.contains(&def) {
                        sources.push(def);
                    }
                }
            }
        }
        found.retain(|&it| self[it].kind == DefKind::Trait);
        let found = Arc::<[Def]>::from(found);
        self.names.traits.insert(scope, found.clone());
        found
    }

    /// The names that a module declares or imports one by one.
    pub(crate) fn names_in(&mut self, module: Def) -> Vec<&'a str> {
        let members = self.members(module).into_iter().filter(|&it| self[it].kind != DefKind::Impl);
        let mut names: Vec<_> = members.map(|it| self[it].name).collect();
        for &index in &self[module].imports {
            if let Gives::Name(name) = self.names.imports[index].gives {
                names.push(name);
            }
        }
        names
    }

    /// Names that a slip at `scope` may have meant.
    pub(in crate::check) fn names_at(&mut self, scope: Def) -> Vec<&'a str> {
        let mut scopes: Vec<_> = self.ancestors(scope).collect();
        scopes.retain(|&it| self[it].kind == DefKind::Block || it == self.module_of(scope));
        scopes.extend(self.preludes(scope).into_iter().flatten());
        scopes.into_iter().flat_map(|it| self.names_in(it)).collect()
    }
}
