//! The prelude's own names for types.

use les_core::Node;
use les_core::internal::Sym;

/// The Rust number type that one of the prelude's, or one of LeMP's `#` names, stands for.
pub(crate) fn number_type(name: Node<'_>) -> Option<Sym> {
    Some(match name.sym() {
        Sym::Int => Sym::I32,
        Sym::Long => Sym::I64,
        Sym::Uint => Sym::U32,
        Sym::Ulong => Sym::U64,
        Sym::Short => Sym::I16,
        Sym::Byte => Sym::U8,
        Sym::Float => Sym::F32,
        Sym::Double => Sym::F64,
        Sym::Other => match name.as_id()?.as_str().strip_prefix('#')? {
            "int8" => Sym::I8,
            "int16" => Sym::I16,
            "int32" => Sym::I32,
            "int64" => Sym::I64,
            "uint8" => Sym::U8,
            "uint16" => Sym::U16,
            "uint32" => Sym::U32,
            "uint64" => Sym::U64,
            "single" => Sym::F32,
            "double" => Sym::F64,
            "bool" => Sym::Bool,
            "char" => Sym::Char,
            _ => return None,
        },
        _ => return None,
    })
}

pub(crate) fn is_void(ty: Node<'_>) -> bool {
    ty.sym() == Sym::Void || ty.as_id().is_some_and(|name| name == "#void")
}

pub(crate) fn is_string(ty: Node<'_>) -> bool {
    ty.sym() == Sym::String || ty.as_id().is_some_and(|name| name == "#string")
}

/// Whether the prelude would read `name` as one of its own types.
pub(crate) fn is_type_word(name: Node<'_>) -> bool {
    number_type(name).is_some() || is_void(name) || is_string(name)
}

/// `int::MAX` is about the type, while `float::parse` may well be about a module.
pub(crate) fn names_a_member_of_a_number(member: &str) -> bool {
    member.starts_with("from")
        || matches!(member, "try_from" | "default" | "min" | "max" | "pow" | "abs")
        || !member.contains(char::is_lowercase) && member.len() > 1
}
