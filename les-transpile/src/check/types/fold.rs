//! Rebuilding a type with some of its parts replaced.

use les_core::internal::deep;

use super::{Holds, Instance, Kind, List, Ty, Types};

pub(crate) trait Fold: Send {
    /// A type without any of this is left as it is.
    const CHANGES: Holds;

    fn types(&mut self) -> &mut Types;

    /// What `ty` becomes. It calls [`fold_parts`](Self::fold_parts) to go further in.
    fn change(&mut self, ty: Ty) -> Ty;

    fn fold(&mut self, ty: Ty) -> Ty {
        if self.types().holds(ty, Self::CHANGES) { self.change(ty) } else { ty }
    }

    fn fold_list(&mut self, list: List) -> List {
        if !self.types().list_holds(list, Self::CHANGES) {
            return list;
        }
        let mut items = self.types().slice(list).to_vec();
        for item in &mut items {
            *item = self.fold(*item);
        }
        self.types().list(&items)
    }

    fn fold_instance(&mut self, instance: Instance) -> Instance {
        Instance { args: self.fold_list(instance.args), ..instance }
    }

    fn fold_parts(&mut self, ty: Ty) -> Ty {
        let kind = self.types().kind(ty);
        let ([first, second], [args, more]) = kind.parts();
        let folded = deep(|| {
            let first = if let Some(first) = first { self.fold(first) } else { Ty::ERROR };
            let second = if let Some(second) = second { self.fold(second) } else { Ty::ERROR };
            kind.with_parts([first, second], [self.fold_list(args), self.fold_list(more)])
        });
        self.types().intern(folded)
    }
}

struct Substitution<'t> {
    types: &'t mut Types,
    args: List,
}

impl Fold for Substitution<'_> {
    const CHANGES: Holds = Holds::PARAM;

    fn types(&mut self) -> &mut Types {
        self.types
    }

    fn change(&mut self, ty: Ty) -> Ty {
        match self.types.kind(ty) {
            Kind::Param(_, index, _) => self.types.at(self.args, index as usize),
            _ => self.fold_parts(ty),
        }
    }
}

impl Types {
    /// `ty` with `args` in the places of its parameters.
    pub(crate) fn substitute(&mut self, ty: Ty, args: List) -> Ty {
        Substitution { types: self, args }.fold(ty)
    }

    pub(crate) fn substitute_list(&mut self, list: List, args: List) -> List {
        Substitution { types: self, args }.fold_list(list)
    }
}
