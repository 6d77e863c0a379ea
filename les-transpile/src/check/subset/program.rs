//! What a program declares. Types, expressions and statements refer to these lists by index.

use les_core::Node;
use rustc_hash::FxHashMap;

use super::op::Op;
use super::typed::Expr;
use super::types::Ty;
use crate::check::Number;

#[derive(Clone, Default)]
pub(crate) struct Program<'a> {
    /// Everything that the file holds, in its order, with the node that carries the comments.
    pub(crate) entries: Vec<(Entry<'a>, Node<'a>)>,
    pub(crate) structs: Vec<Struct<'a>>,
    pub(crate) enums: Vec<Enum<'a>>,
    pub(crate) constants: Vec<Constant<'a>>,
    pub(crate) functions: Vec<Function<'a>>,
    pub(crate) main: Option<usize>,
    pub(crate) has_imports: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Entry<'a> {
    Struct(usize),
    Enum(usize),
    Constant(usize),
    Function(usize),
    /// A C header.
    Import(&'a str),
    Raw(&'a str),
    /// An item that leaves nothing but its comments.
    Comments,
}

#[derive(Clone)]
pub(crate) struct Struct<'a> {
    pub(crate) name: &'a str,
    pub(crate) is_public: bool,
    pub(crate) fields: Vec<Field<'a>>,
    pub(crate) field_indices: FxHashMap<&'a str, usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    pub(crate) name: &'a str,
    pub(crate) ty: Ty<'a>,
    pub(crate) node: Node<'a>,
}

#[derive(Clone)]
pub(crate) struct Enum<'a> {
    pub(crate) name: &'a str,
    pub(crate) is_public: bool,
    pub(crate) variants: Vec<Variant<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Variant<'a> {
    pub(crate) name: &'a str,
    pub(crate) value: i128,
    /// Whether the source gives the value.
    pub(crate) is_explicit: bool,
    pub(crate) node: Node<'a>,
}

#[derive(Clone)]
pub(crate) struct Constant<'a> {
    pub(crate) name: &'a str,
    pub(crate) is_public: bool,
    pub(crate) ty: Ty<'a>,
    /// Made of literals alone. Checking sets it.
    pub(crate) evaluated: Option<Expr<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Function<'a> {
    pub(crate) name: &'a str,
    pub(crate) is_public: bool,
    pub(crate) params: &'a [Param<'a>],
    pub(crate) result: Ty<'a>,
    /// Whether it is only declared, and defined in C.
    pub(crate) is_foreign: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Param<'a> {
    pub(crate) name: &'a str,
    pub(crate) ty: Ty<'a>,
}

#[derive(Clone, Copy)]
pub(crate) struct Local<'a> {
    pub(crate) name: &'a str,
    pub(crate) ty: Ty<'a>,
    pub(crate) changes: Changes,
    /// Whether code that can be reached uses its value.
    pub(crate) is_read: bool,
    /// Whether it is a constant that lives as long as the program.
    pub(crate) is_static: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Changes {
    Never,
    ByAssignment,
    /// A call, too, may change it.
    ThroughReference,
}

impl Constant<'_> {
    pub(crate) fn as_number(&self) -> Option<Number> {
        if let Some(Op::Int(value, _)) = self.evaluated?.op() { Some(value) } else { None }
    }
}
