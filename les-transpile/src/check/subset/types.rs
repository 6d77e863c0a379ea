//! The types of the portable subset.

pub(crate) use crate::check::types::{Float, Int};
use crate::lower::forms::Access;
use crate::pool::Pool;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Ty<'a> {
    Unit,
    /// Of what never gives a value, such as `return`.
    Never,
    Bool,
    Char,
    /// `&'static str`
    Str,
    Int(Int),
    Float(Float),
    /// With its index among the program's structs.
    Struct(usize),
    /// With its index among the program's enums.
    Enum(usize),
    Array(&'a Ty<'a>, u32),
    /// `&[T]` or `&mut [T]`: the reference is part of this type.
    Slice(Access, &'a Ty<'a>),
    Ref(Access, &'a Ty<'a>),
    /// Not inferred yet. No back end sees one.
    Unknown(usize),
    /// Of what has been reported as wrong. It agrees with every type.
    Error,
}

pub(crate) const I32: Ty<'static> = Ty::Int(Int::I32);
pub(crate) const USIZE: Ty<'static> = Ty::Int(Int::Usize);

impl<'a> Ty<'a> {
    /// What an array or a slice holds, or a reference points to.
    pub(crate) fn inner(self) -> Option<Ty<'a>> {
        match self {
            Ty::Array(&inner, _) | Ty::Slice(_, &inner) | Ty::Ref(_, &inner) => Some(inner),
            _ => None,
        }
    }

    /// This type, and each that it is built from.
    pub(crate) fn layers(self) -> impl Iterator<Item = Ty<'a>> {
        std::iter::successors(Some(self), |ty| ty.inner())
    }

    /// The same type, in the memory of `pool`.
    pub(crate) fn copied_to<'p>(self, pool: &Pool<'p>) -> Ty<'p> {
        let inner = |ty: &Ty<'a>| pool.one(ty.copied_to(pool));
        match self {
            Ty::Array(item, length) => Ty::Array(inner(item), length),
            Ty::Slice(access, item) => Ty::Slice(access, inner(item)),
            Ty::Ref(access, to) => Ty::Ref(access, inner(to)),
            Ty::Unit => Ty::Unit,
            Ty::Never => Ty::Never,
            Ty::Bool => Ty::Bool,
            Ty::Char => Ty::Char,
            Ty::Str => Ty::Str,
            Ty::Int(int) => Ty::Int(int),
            Ty::Float(float) => Ty::Float(float),
            Ty::Struct(id) => Ty::Struct(id),
            Ty::Enum(id) => Ty::Enum(id),
            Ty::Unknown(_) | Ty::Error => Ty::Error,
        }
    }

    pub(crate) fn has_values(self) -> bool {
        !matches!(self, Ty::Unit | Ty::Never)
    }

    pub(crate) fn is_wide(self) -> bool {
        matches!(self, Ty::Int(int) if int.is_wide())
    }

    pub(crate) fn is_aggregate(self) -> bool {
        matches!(self, Ty::Struct(_) | Ty::Array(..) | Ty::Slice(..))
    }

    /// The primitive type that Rust calls `name`.
    pub(crate) fn named(name: &str) -> Option<Ty<'static>> {
        match name {
            "bool" => Some(Ty::Bool),
            "char" => Some(Ty::Char),
            "f32" => Some(Ty::Float(Float::F32)),
            "f64" => Some(Ty::Float(Float::F64)),
            _ => Int::named(name).map(Ty::Int),
        }
    }
}
