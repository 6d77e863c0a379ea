//! What a program declares. Types, expressions and statements refer to these lists by index.

use les_core::Node;

use super::flat::{Stmt, Value};
use super::types::Ty;

#[derive(Default)]
pub(crate) struct Program<'a> {
    /// Everything that the file holds, in its order, with the node that carries the comments.
    pub(crate) entries: Vec<(Entry<'a>, Node<'a>)>,
    pub(crate) structs: Vec<Struct<'a>>,
    pub(crate) enums: Vec<Enum<'a>>,
    pub(crate) constants: Vec<Constant<'a>>,
    pub(crate) functions: Vec<Function<'a>>,
    /// The variables of all functions.
    pub(crate) locals: Vec<Local<'a>>,
    pub(crate) main: Option<usize>,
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

pub(crate) struct Struct<'a> {
    pub(crate) name: &'a str,
    pub(crate) is_public: bool,
    pub(crate) fields: Vec<Field<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    pub(crate) name: &'a str,
    pub(crate) ty: Ty<'a>,
    pub(crate) node: Node<'a>,
}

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

pub(crate) struct Constant<'a> {
    pub(crate) name: &'a str,
    pub(crate) is_public: bool,
    pub(crate) ty: Ty<'a>,
    /// Made of literals alone. Flattening sets it.
    pub(crate) value: Option<Value<'a>>,
}

pub(crate) struct Function<'a> {
    pub(crate) name: &'a str,
    pub(crate) is_public: bool,
    pub(crate) params: Vec<usize>,
    pub(crate) result: Ty<'a>,
    /// Whether it is only declared, and defined in C.
    pub(crate) is_foreign: bool,
    /// Flattening sets it.
    pub(crate) body: &'a [Stmt<'a>],
    pub(crate) callees: Vec<usize>,
    /// Whether a call may print, or change what its caller can see.
    pub(crate) acts: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Local<'a> {
    pub(crate) name: &'a str,
    pub(crate) ty: Ty<'a>,
    pub(crate) changes: Changes,
    /// Whether code that can be reached uses its value.
    pub(crate) is_read: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Changes {
    Never,
    ByAssignment,
    /// A call, too, may change it.
    ThroughReference,
}

impl<'a> Program<'a> {
    pub(super) fn add_local(&mut self, name: &'a str, ty: Ty<'a>) -> usize {
        self.locals.push(Local { name, ty, changes: Changes::Never, is_read: false });
        self.locals.len() - 1
    }

    pub(crate) fn has_imports(&self) -> bool {
        self.entries.iter().any(|(entry, _)| matches!(entry, Entry::Import(_)))
    }
}
