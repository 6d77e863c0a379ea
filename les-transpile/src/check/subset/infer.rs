//! Type inference by unification. As in Rust, a number without a suffix takes its type from its uses.

use super::program::Program;
use super::types::{Float, I32, Ty};
use crate::lower::forms::Access;
use crate::pool::Pool;

/// Arrays, slices and references nest no deeper, which bounds every recursion over a type.
pub(crate) const DEEPEST: usize = 32;

/// What is known of a type that is not inferred yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Any,
    Integer,
    Float,
}

#[derive(Clone, Copy)]
enum Slot<'a> {
    Open(Class),
    Bound(Ty<'a>),
}

#[derive(Clone, Default)]
pub(crate) struct Table<'a>(Vec<Slot<'a>>);

impl<'a> Table<'a> {
    pub(crate) fn fresh(&mut self, class: Class) -> Ty<'a> {
        self.0.push(Slot::Open(class));
        Ty::Unknown(self.0.len() - 1)
    }

    /// `ty`, with its outermost layer filled in if that is known.
    pub(crate) fn shallow(&self, mut ty: Ty<'a>) -> Ty<'a> {
        while let Ty::Unknown(index) = ty
            && let Slot::Bound(bound) = self.0[index]
        {
            ty = bound;
        }
        ty
    }

    /// Whether `ty` is, or will be, an integer or a float; `Any` for all other types.
    pub(crate) fn class(&self, ty: Ty<'a>) -> Class {
        match self.shallow(ty) {
            Ty::Int(_) => Class::Integer,
            Ty::Float(_) => Class::Float,
            Ty::Unknown(index) => match self.0[index] {
                Slot::Open(class) => class,
                Slot::Bound(_) => Class::Any,
            },
            _ => Class::Any,
        }
    }

    /// Makes two types the same, if they can be.
    pub(crate) fn unify(&mut self, mut a: Ty<'a>, mut b: Ty<'a>) -> bool {
        loop {
            (a, b) = match (self.shallow(a), self.shallow(b)) {
                (Ty::Unknown(x), Ty::Unknown(y)) if x == y => return true,
                // The newer points to the older, which keeps the paths short.
                (Ty::Unknown(x), Ty::Unknown(y)) => {
                    let (old, new) = (x.min(y), x.max(y));
                    let (known, added) =
                        (self.class(Ty::Unknown(old)), self.class(Ty::Unknown(new)));
                    if known == Class::Any {
                        self.0[old] = Slot::Open(added);
                    }
                    return self.bind(new, Ty::Unknown(old));
                }
                (Ty::Unknown(index), ty) | (ty, Ty::Unknown(index)) => return self.bind(index, ty),
                (Ty::Error, _) | (_, Ty::Error) => return true,
                (Ty::Array(&a, m), Ty::Array(&b, n)) if m == n => (a, b),
                (Ty::Slice(m, &a), Ty::Slice(n, &b)) | (Ty::Ref(m, &a), Ty::Ref(n, &b))
                    if m == n =>
                {
                    (a, b)
                }
                (a, b) => return a.inner().is_none() && a == b,
            };
        }
    }

    fn bind(&mut self, index: usize, ty: Ty<'a>) -> bool {
        let class = self.class(Ty::Unknown(index));
        let fits = class == Class::Any || class == self.class(ty) || ty == Ty::Error;
        let can = fits && self.layers(ty).all(|layer| layer != Ty::Unknown(index));
        if can {
            self.0[index] = Slot::Bound(ty);
        }
        can
    }

    pub(crate) fn layers(&self, ty: Ty<'a>) -> impl Iterator<Item = Ty<'a>> {
        std::iter::successors(Some(self.shallow(ty)), |ty| Some(self.shallow(ty.inner()?)))
    }

    #[inline]
    pub(crate) fn resolve(&self, ty: Ty<'a>, pool: &Pool<'a>) -> Ty<'a> {
        match self.shallow(ty) {
            known @ (Ty::Int(_) | Ty::Float(_) | Ty::Bool | Ty::Unit) => known,
            ty => self.resolve_to(DEEPEST, ty, pool),
        }
    }

    fn resolve_to(&self, depth: usize, ty: Ty<'a>, pool: &Pool<'a>) -> Ty<'a> {
        let inner = |&inner| pool.one(self.resolve_to(depth - 1, inner, pool));
        match self.shallow(ty) {
            _ if depth == 0 => Ty::Error,
            Ty::Array(item, length) => Ty::Array(inner(item), length),
            Ty::Slice(access, item) => Ty::Slice(access, inner(item)),
            Ty::Ref(access, to) => Ty::Ref(access, inner(to)),
            open @ Ty::Unknown(_) => match self.class(open) {
                Class::Integer => I32,
                Class::Float => Ty::Float(Float::F64),
                Class::Any => open,
            },
            known => known,
        }
    }

    pub(crate) fn describe(&self, ty: Ty<'a>, program: &Program<'a>) -> String {
        let layers: Vec<_> = self.layers(ty).take(DEEPEST).collect();
        let text = layers.iter().rfold(String::new(), |inner, &layer| match layer {
            Ty::Unit => "()".into(),
            Ty::Never => "!".into(),
            Ty::Bool => "bool".into(),
            Ty::Char => "char".into(),
            Ty::Str => "string".into(),
            Ty::Int(int) => int.name().into(),
            Ty::Float(float) => float.name().into(),
            Ty::Struct(id) => program.structs[id].name.into(),
            Ty::Enum(id) => program.enums[id].name.into(),
            Ty::Array(_, length) => format!("[{inner}: {length}]"),
            Ty::Slice(Access::Shared, _) => format!("&[{inner}]"),
            Ty::Slice(Access::Mutable, _) => format!("&mut([{inner}])"),
            Ty::Ref(Access::Shared, _) => format!("&{inner}"),
            Ty::Ref(Access::Mutable, _) => format!("&mut({inner})"),
            Ty::Unknown(_) | Ty::Error => match self.class(layer) {
                Class::Integer => "{integer}".into(),
                Class::Float => "{float}".into(),
                Class::Any => "_".into(),
            },
        });
        format!("`{text}`")
    }
}
