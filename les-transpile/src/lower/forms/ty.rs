//! Types, bounds and paths.

use les_core::internal::Sym;
use les_core::{Name, Node};

use super::{Access, MacroCall, present};

/// A type. The prelude has already turned `int` into `i32`, and so on.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Type<'a> {
    /// A name, a lifetime (`'a`), `_` or `!`.
    Name(Name<'a>),
    /// `parent::name`, or `::name`
    Member(Option<Node<'a>>, Node<'a>),
    /// `path!(arguments…)`
    Generic(Node<'a>, &'a [Node<'a>]),
    /// `#qualified(T, Trait|_)`, the start of a path.
    Qualified(Node<'a>, Option<Node<'a>>),
    /// `'&(T, lifetime?)`, `#refMut(T, lifetime?)`
    Reference {
        access: Access,
        to: Node<'a>,
        lifetime: Option<Node<'a>>,
    },
    /// `#ptrConst(T)`, `#ptrMut(T)`
    Pointer(Access, Node<'a>),
    Tuple(&'a [Node<'a>]),
    /// `[T]`
    Slice(Node<'a>),
    /// `#repeat(T, length)`
    Array(Node<'a>, Node<'a>),
    /// `#fnType(fn or a trait, #(params…), result|_)`. A named parameter is a `Constraint`.
    Function {
        head: Node<'a>,
        params: &'a [Node<'a>],
        result: Option<Node<'a>>,
    },
    /// `#dyn(bounds)`
    Dyn(Node<'a>),
    /// `#implTrait(bounds)`
    Impl(Node<'a>),
    /// `'+(bounds…)`
    Bounds(&'a [Node<'a>]),
    /// `?Trait` or `!Trait`, with the sign.
    Signed(&'static str, Node<'a>),
    /// `#forAll(#(params…), T)`
    ForAll(&'a [Node<'a>], Node<'a>),
    /// `Item = T`, among generic arguments.
    Equal(Node<'a>, Node<'a>),
    /// `T: bounds`
    Constraint(Node<'a>, Node<'a>),
    /// A literal or a block, among generic arguments.
    Constant,
    Macro(MacroCall<'a>),
    /// `#rawText("…")`
    Raw(&'a str),
    Invalid,
}

impl<'a> Type<'a> {
    #[inline]
    pub(crate) fn of(node: Node<'a>) -> Self {
        if let Some(name) = node.as_id() {
            return Type::Name(name);
        }
        let reference = |access, to: &Node<'a>, lifetime: &[Node<'a>]| Type::Reference {
            access,
            to: *to,
            lifetime: lifetime.first().copied(),
        };
        match (node.head(), node.args()) {
            (Sym::ColonColon, &[name]) => Type::Member(None, name),
            (Sym::ColonColon, &[parent, name]) => Type::Member(Some(parent), name),
            (Sym::Of, [path, arguments @ ..]) => Type::Generic(*path, arguments),
            (Sym::CoreQualified, &[ty, of_trait]) => Type::Qualified(ty, present(of_trait)),
            (Sym::BitAnd, [to, lifetime @ ..]) => reference(Access::Shared, to, lifetime),
            (Sym::CoreRefMut, [to, lifetime @ ..]) => reference(Access::Mutable, to, lifetime),
            (Sym::CorePtrConst, &[to]) => Type::Pointer(Access::Shared, to),
            (Sym::CorePtrMut, &[to]) => Type::Pointer(Access::Mutable, to),
            (Sym::Tuple, items) => Type::Tuple(items),
            (Sym::Array, &[item]) => Type::Slice(item),
            (Sym::CoreRepeat, &[item, length]) => Type::Array(item, length),
            (Sym::CoreFnType, &[head, params, result]) => {
                Type::Function { head, params: params.args(), result: present(result) }
            }
            (Sym::CoreDyn | Sym::CoreBareDyn, &[bounds]) => Type::Dyn(bounds),
            (Sym::CoreImplTrait, &[bounds]) => Type::Impl(bounds),
            (Sym::Add, bounds) => Type::Bounds(bounds),
            (Sym::Question, &[bound]) => Type::Signed("?", bound),
            (Sym::Not, &[bound]) => Type::Signed("!", bound),
            (Sym::CoreForAll, &[params, ty]) => Type::ForAll(params.args(), ty),
            (Sym::Assign, &[name, ty]) => Type::Equal(name, ty),
            (Sym::Colon, &[ty, bounds]) => Type::Constraint(ty, bounds),
            (Sym::CoreMacro, &[path, body]) => Type::Macro(MacroCall { path, body }),
            (Sym::RawText, &[text]) => text.as_str().map_or(Type::Invalid, Type::Raw),
            (Sym::Braces | Sym::Sub, _) => Type::Constant,
            _ if node.is_call() => Type::Invalid,
            _ => Type::Constant,
        }
    }
}
