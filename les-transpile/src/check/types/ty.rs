//! Types. Each is interned, so a [`Ty`] is a small number and equal types are equal numbers.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Float, Int};
use crate::check::Number;
use crate::check::names::Def;
use crate::lower::forms::Access;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Ty(u32);

/// An interned list of types.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct List(u32);

/// An item with a value for each of its generic parameters. Those of its `impl` or trait come
/// first, and a trait's first is `Self`. Lifetimes are left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Instance {
    pub(crate) def: Def,
    pub(crate) args: List,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Bool,
    Char,
    /// `str`, without the reference.
    Str,
    Never,
    Int(Int),
    Float(Float),
    /// A struct or an enum.
    Adt(Instance),
    Tuple(List),
    /// The element and the length.
    Array(Ty, Ty),
    /// `[T]`, without the reference.
    Slice(Ty),
    Ref(Access, Ty),
    FnPointer(List, Ty),
    /// A function or a tuple's constructor, as a value. It holds nothing.
    FnItem(Instance),
    /// With the arguments of the function around it, and its signature as a `FnPointer`.
    Closure(Instance, Ty),
    /// The trait, whose arguments leave `Self` out, and a `Binding` for each associated type.
    Dyn(Instance, List),
    Binding(Def, Ty),
    /// The argument of a const parameter.
    Value(Number),

    // The rest are gone from a concrete type.
    /// With its place among the arguments of its item.
    Param(Def, u32, Class),
    /// An associated type of a trait.
    Projection(Instance),
    /// `impl Trait` as a result.
    Opaque(Instance),
    /// Not inferred yet.
    Unknown(u32),
    /// Of what has been reported as wrong. It agrees with every type.
    Error,
}

/// What is known of a type that is not known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Class {
    Any,
    Integer,
    Float,
}

/// What occurs somewhere in a type, so that most walks can skip it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Holds(u8);

impl Holds {
    pub(crate) const PARAM: Holds = Holds(1);
    pub(crate) const PROJECTION: Holds = Holds(2);
    pub(crate) const OPAQUE: Holds = Holds(4);
    pub(crate) const UNKNOWN: Holds = Holds(8);
    pub(crate) const ERROR: Holds = Holds(16);
    pub(crate) const ALIAS: Holds = Holds(2 | 4);
    /// All that is gone from a concrete type.
    pub(crate) const ABSTRACT: Holds = Holds(1 | 2 | 4 | 8);
}

/// The limit on [`Types::size`].
pub(crate) const LARGEST: u32 = 20_000;

#[derive(Clone, Copy)]
struct Summary {
    holds: u8,
    size: u32,
}

pub(crate) struct Types {
    kinds: Vec<(Kind, Summary)>,
    by_kind: FxHashMap<Kind, Ty>,
    lists: Vec<(Arc<[Ty]>, Summary)>,
    by_items: FxHashMap<Arc<[Ty]>, List>,
    unknowns: Vec<Ty>,
}

impl List {
    pub(crate) const EMPTY: List = List(0);
}

impl Ty {
    pub(crate) const ERROR: Ty = Ty(0);
    pub(crate) const UNIT: Ty = Ty(1);
    pub(crate) const NEVER: Ty = Ty(2);
    pub(crate) const BOOL: Ty = Ty(3);
    pub(crate) const CHAR: Ty = Ty(4);
    pub(crate) const STR: Ty = Ty(5);
    pub(crate) const STR_REF: Ty = Ty(6);
    pub(crate) const F32: Ty = Ty(7);
    pub(crate) const F64: Ty = Ty(8);
    pub(crate) const U8: Ty = Ty::int(Int::U8);
    pub(crate) const I32: Ty = Ty::int(Int::I32);
    pub(crate) const USIZE: Ty = Ty::int(Int::Usize);

    pub(crate) const fn int(int: Int) -> Ty {
        Ty(9 + int as u32)
    }

    /// A small number of its own, for tables.
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    /// The primitive type that Rust calls `name`.
    pub(crate) fn named(name: &str) -> Option<Ty> {
        match name {
            "bool" => Some(Ty::BOOL),
            "char" => Some(Ty::CHAR),
            "str" => Some(Ty::STR),
            "f32" => Some(Ty::F32),
            "f64" => Some(Ty::F64),
            _ => Int::named(name).map(Ty::int),
        }
    }
}

impl Types {
    pub(crate) fn new() -> Self {
        let (kinds, by_kind, lists, by_items, unknowns) = Default::default();
        let mut types = Types { kinds, by_kind, lists, by_items, unknowns };
        types.list(&[]);
        // In the order of the constants of `Ty`.
        for kind in [Kind::Error, Kind::Tuple(List::EMPTY), Kind::Never, Kind::Bool, Kind::Char] {
            types.intern(kind);
        }
        types.intern(Kind::Str);
        types.reference(Access::Shared, Ty::STR);
        types.intern(Kind::Float(Float::F32));
        types.intern(Kind::Float(Float::F64));
        for int in Int::ALL {
            types.intern(Kind::Int(int));
        }
        types
    }

    pub(crate) fn kind(&self, ty: Ty) -> Kind {
        self.kinds[ty.index()].0
    }

    pub(crate) fn items(&self, list: List) -> Arc<[Ty]> {
        self.lists[list.0 as usize].0.clone()
    }

    pub(crate) fn slice(&self, list: List) -> &[Ty] {
        &self.lists[list.0 as usize].0
    }

    /// One type of a list, or the error type if it is too short.
    pub(crate) fn at(&self, list: List, index: usize) -> Ty {
        self.slice(list).get(index).copied().unwrap_or(Ty::ERROR)
    }

    pub(crate) fn holds(&self, ty: Ty, what: Holds) -> bool {
        self.kinds[ty.index()].1.holds & what.0 != 0
    }

    pub(crate) fn list_holds(&self, list: List, what: Holds) -> bool {
        self.lists[list.0 as usize].1.holds & what.0 != 0
    }

    /// How many types it takes to write this one out.
    pub(crate) fn size(&self, ty: Ty) -> u32 {
        self.kinds[ty.index()].1.size
    }

    pub(crate) fn list_size(&self, list: List) -> u32 {
        self.lists[list.0 as usize].1.size
    }

    /// A type that is too large to write out becomes the error type, so that every walk ends.
    pub(crate) fn intern(&mut self, kind: Kind) -> Ty {
        if let Some(&ty) = self.by_kind.get(&kind) {
            return ty;
        }
        let own = match kind {
            Kind::Param(..) => Holds::PARAM.0,
            Kind::Projection(_) => Holds::PROJECTION.0,
            Kind::Opaque(_) => Holds::OPAQUE.0,
            Kind::Unknown(_) => Holds::UNKNOWN.0,
            Kind::Error => Holds::ERROR.0,
            _ => 0,
        };
        let mut summary = Summary { holds: own, size: 1 };
        let (types, lists) = kind.parts();
        for part in types.into_iter().flatten() {
            summary.add(self.kinds[part.index()].1);
        }
        for part in lists {
            summary.add(self.lists[part.0 as usize].1);
        }
        if summary.size > LARGEST {
            return Ty::ERROR;
        }
        let ty = Ty(self.kinds.len() as u32);
        self.kinds.push((kind, summary));
        self.by_kind.insert(kind, ty);
        ty
    }

    pub(crate) fn list(&mut self, items: &[Ty]) -> List {
        if let Some(&list) = self.by_items.get(items) {
            return list;
        }
        let mut summary = Summary { holds: 0, size: 0 };
        for item in items {
            summary.add(self.kinds[item.index()].1);
        }
        let (list, items) = (List(self.lists.len() as u32), Arc::<[Ty]>::from(items));
        self.lists.push((items.clone(), summary));
        self.by_items.insert(items, list);
        list
    }

    pub(crate) fn unknown(&mut self, index: usize) -> Ty {
        while self.unknowns.len() <= index {
            let ty = self.intern(Kind::Unknown(self.unknowns.len() as u32));
            self.unknowns.push(ty);
        }
        self.unknowns[index]
    }

    pub(crate) fn instance(&mut self, def: Def, args: &[Ty]) -> Instance {
        Instance { def, args: self.list(args) }
    }

    pub(crate) fn adt(&mut self, def: Def, args: &[Ty]) -> Ty {
        let instance = self.instance(def, args);
        self.intern(Kind::Adt(instance))
    }

    pub(crate) fn tuple(&mut self, items: &[Ty]) -> Ty {
        let items = self.list(items);
        self.intern(Kind::Tuple(items))
    }

    pub(crate) fn reference(&mut self, access: Access, to: Ty) -> Ty {
        self.intern(Kind::Ref(access, to))
    }

    pub(crate) fn array(&mut self, item: Ty, length: usize) -> Ty {
        let length = self.intern(Kind::Value(Number::new(false, length as u128)));
        self.intern(Kind::Array(item, length))
    }

    /// What a reference refers to, or the element of an array or a slice. Any other type is its own.
    pub(crate) fn inner(&self, ty: Ty) -> Ty {
        match self.kind(ty) {
            Kind::Ref(_, inner) | Kind::Array(inner, _) | Kind::Slice(inner) => inner,
            _ => ty,
        }
    }

    /// The number that a const argument stands for.
    pub(crate) fn value(&self, ty: Ty) -> Option<Number> {
        if let Kind::Value(value) = self.kind(ty) { Some(value) } else { None }
    }

    /// Adds the types that `ty` is made of.
    pub(crate) fn push_children(&self, ty: Ty, out: &mut Vec<Ty>) {
        let ([first, second], [args, more]) = self.kind(ty).parts();
        out.extend_from_slice(self.slice(args));
        out.extend_from_slice(self.slice(more));
        out.extend_from_slice(first.as_slice());
        out.extend_from_slice(second.as_slice());
    }
}

impl Summary {
    fn add(&mut self, part: Summary) {
        self.holds |= part.holds;
        self.size = self.size.saturating_add(part.size);
    }
}

impl Kind {
    /// The types and the lists in it. Two kinds of one shape have theirs in the same places.
    pub(crate) fn parts(self) -> ([Option<Ty>; 2], [List; 2]) {
        const NONE: List = List::EMPTY;
        match self {
            Kind::Adt(it) | Kind::FnItem(it) | Kind::Projection(it) | Kind::Opaque(it) => {
                ([None, None], [it.args, NONE])
            }
            Kind::Tuple(items) => ([None, None], [items, NONE]),
            Kind::Array(item, length) => ([Some(item), Some(length)], [NONE, NONE]),
            Kind::Slice(ty) | Kind::Ref(_, ty) | Kind::Binding(_, ty) => {
                ([Some(ty), None], [NONE, NONE])
            }
            Kind::FnPointer(args, ty) | Kind::Closure(Instance { args, .. }, ty) => {
                ([Some(ty), None], [args, NONE])
            }
            Kind::Dyn(it, bindings) => ([None, None], [it.args, bindings]),
            _ => ([None, None], [NONE, NONE]),
        }
    }

    /// The same shape with other [`parts`](Self::parts).
    pub(crate) fn with_parts(self, [first, second]: [Ty; 2], [args, more]: [List; 2]) -> Kind {
        match self {
            Kind::Adt(it) => Kind::Adt(Instance { args, ..it }),
            Kind::FnItem(it) => Kind::FnItem(Instance { args, ..it }),
            Kind::Projection(it) => Kind::Projection(Instance { args, ..it }),
            Kind::Opaque(it) => Kind::Opaque(Instance { args, ..it }),
            Kind::Tuple(_) => Kind::Tuple(args),
            Kind::Array(..) => Kind::Array(first, second),
            Kind::Slice(_) => Kind::Slice(first),
            Kind::Ref(access, _) => Kind::Ref(access, first),
            Kind::Binding(def, _) => Kind::Binding(def, first),
            Kind::FnPointer(..) => Kind::FnPointer(args, first),
            Kind::Closure(it, _) => Kind::Closure(Instance { args, ..it }, first),
            Kind::Dyn(it, _) => Kind::Dyn(Instance { args, ..it }, more),
            _ => self,
        }
    }

    /// Whether a value of this type has no size of its own.
    pub(crate) fn is_unsized(self) -> bool {
        matches!(self, Kind::Str | Kind::Slice(_) | Kind::Dyn(..))
    }
}
