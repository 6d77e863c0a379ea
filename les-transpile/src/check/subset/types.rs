//! The types of the portable subset.

use crate::check::Number;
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
            _ if !name.starts_with(['i', 'u']) => None,
            _ => Int::ALL.into_iter().find(|int| int.name() == name).map(Ty::Int),
        }
    }
}

/// `usize` and `isize` are taken to have 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Int {
    I8,
    I16,
    I32,
    I64,
    I128,
    Isize,
    U8,
    U16,
    U32,
    U64,
    U128,
    Usize,
}

impl Int {
    const ALL: [Int; 12] = {
        use Int::*;
        [I8, I16, I32, I64, I128, Isize, U8, U16, U32, U64, U128, Usize]
    };

    pub(crate) fn name(self) -> &'static str {
        ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"]
            [self as usize]
    }

    pub(crate) fn bits(self) -> u32 {
        [8, 16, 32, 64, 128, 64][self as usize % 6]
    }

    pub(crate) fn is_signed(self) -> bool {
        (self as usize) < 6
    }

    /// Whether C and C# widen it to `int` before any arithmetic.
    pub(crate) fn is_narrow(self) -> bool {
        self.bits() < 32
    }

    pub(crate) fn unsigned(self) -> Int {
        Int::ALL[6 + self as usize % 6]
    }

    /// Whether standard C and C# 7 lack it.
    pub(crate) fn is_wide(self) -> bool {
        self.bits() > 64
    }

    pub(crate) fn min(self) -> Number {
        Number::new(true, u128::from(self.is_signed()) << (self.bits() - 1))
    }

    pub(crate) fn max(self) -> Number {
        Number::new(false, u128::MAX >> (128 - self.bits() + u32::from(self.is_signed())))
    }

    pub(crate) fn holds(self, value: Number) -> bool {
        (self.min()..=self.max()).contains(&value)
    }

    /// The number that the lowest of `bits` are in this type.
    pub(crate) fn wrap(self, bits: u128) -> Number {
        let unused = 128 - self.bits();
        if self.is_signed() {
            Number::from((bits << unused) as i128 >> unused)
        } else {
            Number::new(false, bits << unused >> unused)
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Float {
    F32,
    F64,
}

impl Float {
    pub(crate) fn name(self) -> &'static str {
        if self == Float::F32 { "f32" } else { "f64" }
    }
}
