//! The types that are being inferred, and making two types equal.

use les_core::internal::deep;

use super::Solver;
use crate::check::types::{Class, Fold, Holds, Instance, Kind, List, Ty, Types};

#[derive(Default)]
pub(crate) struct Table {
    unknowns: Vec<Unknown>,
    /// The unknowns that have a value, in the order in which they got it.
    bound: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Unknown {
    value: Option<Ty>,
    class: Class,
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    unknowns: usize,
    bound: usize,
}

impl Table {
    pub(crate) fn fresh(&mut self, types: &mut Types, class: Class) -> Ty {
        self.unknowns.push(Unknown { value: None, class });
        types.unknown(self.unknowns.len() - 1)
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { unknowns: self.unknowns.len(), bound: self.bound.len() }
    }

    pub(super) fn go_back(&mut self, mark: Mark) {
        while self.bound.len() > mark.bound {
            if let Some(index) = self.bound.pop() {
                self.unknowns[index as usize].value = None;
            }
        }
        self.unknowns.truncate(mark.unknowns);
    }

    /// It grows with each thing that is learnt.
    pub(super) fn progress(&self) -> usize {
        self.bound.len()
    }

    pub(super) fn is_bound(&self, index: u32) -> bool {
        self.unknowns[index as usize].value.is_some()
    }

    pub(crate) fn class(&self, index: u32) -> Class {
        self.unknowns[index as usize].class
    }

    fn bind(&mut self, index: u32, value: Ty) {
        self.unknowns[index as usize].value = Some(value);
        self.bound.push(index);
    }

    /// Gives the numbers that nothing has decided Rust's default types.
    pub(crate) fn default_numbers(&mut self) {
        for index in 0..self.unknowns.len() {
            match self.unknowns[index] {
                Unknown { value: None, class: Class::Integer } => self.bind(index as u32, Ty::I32),
                Unknown { value: None, class: Class::Float } => self.bind(index as u32, Ty::F64),
                _ => {}
            }
        }
    }
}

/// Puts in what is known of each unknown.
pub(super) struct Resolution<'s, 'p, 'a>(pub(super) &'s mut Solver<'p, 'a>);

impl Fold for Resolution<'_, '_, '_> {
    const CHANGES: Holds = Holds::UNKNOWN;

    fn types(&mut self) -> &mut Types {
        &mut self.0.program.types
    }

    fn change(&mut self, ty: Ty) -> Ty {
        let ty = self.0.shallow(ty);
        match self.0.program.types.kind(ty) {
            Kind::Unknown(_) => ty,
            _ if !self.0.program.types.holds(ty, Holds::UNKNOWN) => ty,
            _ if self.0.is_exhausted() => Ty::ERROR,
            _ => self.fold_parts(ty),
        }
    }
}

impl Solver<'_, '_> {
    pub(crate) fn fresh(&mut self) -> Ty {
        self.fresh_of(Class::Any)
    }

    pub(crate) fn fresh_of(&mut self, class: Class) -> Ty {
        self.table.fresh(&mut self.program.types, class)
    }

    /// `ty`, unless it is an unknown that has a value.
    pub(crate) fn shallow(&self, mut ty: Ty) -> Ty {
        while let Kind::Unknown(index) = self.program.types.kind(ty) {
            match self.table.unknowns[index as usize].value {
                Some(value) => ty = value,
                None => break,
            }
        }
        ty
    }

    pub(crate) fn kind(&self, ty: Ty) -> Kind {
        self.program.types.kind(self.shallow(ty))
    }

    pub(crate) fn class_of(&self, ty: Ty) -> Class {
        match self.kind(ty) {
            Kind::Unknown(index) => self.table.class(index),
            _ => self.program.class_of(self.shallow(ty)),
        }
    }

    /// Whether nothing at all is known of `ty`.
    pub(crate) fn is_open(&self, ty: Ty) -> bool {
        matches!(self.kind(ty), Kind::Unknown(index) if self.table.class(index) == Class::Any)
    }

    pub(crate) fn resolve(&mut self, ty: Ty) -> Ty {
        Resolution(self).fold(ty)
    }

    pub(crate) fn resolve_instance(&mut self, instance: Instance) -> Instance {
        Resolution(self).fold_instance(instance)
    }

    /// Makes two types equal. If they cannot be, it may have got half way: see [`Self::try_unify`].
    pub(crate) fn unify(&mut self, left: Ty, right: Ty) -> bool {
        let (left, right) = (self.shallow(left), self.shallow(right));
        if left == right {
            return true;
        }
        let (a, b) = (self.program.types.kind(left), self.program.types.kind(right));
        match (a, b) {
            // The one of which less is known takes the other as its value, or else the later one,
            // which keeps the chains short.
            (Kind::Unknown(x), Kind::Unknown(y)) => {
                match (self.table.class(x), self.table.class(y)) {
                    (p, q) if p == q && x < y => self.table.bind(y, left),
                    (p, q) if p == q || p == Class::Any => self.table.bind(x, right),
                    (_, Class::Any) => self.table.bind(y, left),
                    _ => return false,
                }
            }
            (Kind::Unknown(index), _) => return self.assign(index, right),
            (_, Kind::Unknown(index)) => return self.assign(index, left),
            (Kind::Error, _) | (_, Kind::Error) => {}
            _ => return self.is_exhausted() || deep(|| self.unify_parts(a, b)),
        }
        true
    }

    fn unify_parts(&mut self, a: Kind, b: Kind) -> bool {
        let is_same_shape = match (a, b) {
            (Kind::Adt(x), Kind::Adt(y))
            | (Kind::FnItem(x), Kind::FnItem(y))
            | (Kind::Projection(x), Kind::Projection(y))
            | (Kind::Opaque(x), Kind::Opaque(y))
            | (Kind::Closure(x, _), Kind::Closure(y, _))
            | (Kind::Dyn(x, _), Kind::Dyn(y, _)) => x.def == y.def,
            (Kind::Ref(x, _), Kind::Ref(y, _)) => x == y,
            (Kind::Binding(x, _), Kind::Binding(y, _)) => x == y,
            (Kind::Tuple(_), Kind::Tuple(_))
            | (Kind::Array(..), Kind::Array(..))
            | (Kind::Slice(_), Kind::Slice(_))
            | (Kind::FnPointer(..), Kind::FnPointer(..)) => true,
            _ => false,
        };
        let ((types, lists), (other_types, other_lists)) = (a.parts(), b.parts());
        let mut unify = |index: usize| match (types[index], other_types[index]) {
            (Some(left), Some(right)) => self.unify(left, right),
            _ => true,
        };
        is_same_shape
            && unify(0)
            && unify(1)
            && self.unify_lists(lists[0], other_lists[0])
            && self.unify_lists(lists[1], other_lists[1])
    }

    pub(crate) fn unify_lists(&mut self, left: List, right: List) -> bool {
        if left == right {
            return true;
        }
        let count = self.program.types.slice(left).len();
        if count != self.program.types.slice(right).len() {
            return false;
        }
        for index in 0..count {
            let types = &self.program.types;
            if !self.unify(types.slice(left)[index], types.slice(right)[index]) {
                return false;
            }
        }
        true
    }

    fn assign(&mut self, index: u32, value: Ty) -> bool {
        let class = self.table.class(index);
        let fits =
            class == Class::Any || value == Ty::ERROR || self.program.class_of(value) == class;
        if !fits || self.unknowns_in(value).contains(&index) {
            return false;
        }
        self.table.bind(index, value);
        true
    }

    /// Those that have no value yet.
    pub(crate) fn unknowns_in(&mut self, ty: Ty) -> Vec<u32> {
        if !self.program.types.holds(ty, Holds::UNKNOWN) {
            return Vec::new();
        }
        let (mut found, mut rest) = (Vec::new(), vec![ty]);
        while let Some(ty) = rest.pop() {
            let ty = self.shallow(ty);
            match self.program.types.kind(ty) {
                Kind::Unknown(index) => found.push(index),
                _ if !self.program.types.holds(ty, Holds::UNKNOWN) || self.is_exhausted() => {}
                _ => self.program.types.push_children(ty, &mut rest),
            }
        }
        found
    }
}
