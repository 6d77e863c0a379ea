//! Patterns.

use les_core::Node;
use les_core::internal::{Sym, deep};

use super::{Access, RangeEnd, present};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Pattern<'a> {
    /// `_`
    Wildcard,
    /// A name, which binds unless a constant or a variant of that name is in scope.
    Name(Node<'a>),
    /// `#mut(name)`
    Mutable(Node<'a>),
    /// `ref(name)`, `ref(#mut(name))`
    ByReference(Access, Node<'a>),
    /// `#at(binding, pattern)`
    At(Node<'a>, Node<'a>),
    /// `'&(p, lifetime?)`, `#refMut(p, lifetime?)`. Only `&self` can have a lifetime.
    Reference {
        access: Access,
        to: Node<'a>,
        lifetime: Option<Node<'a>>,
    },
    /// `'|(alternatives…)`
    Or(&'a [Node<'a>]),
    /// `'..(a|_, b|_)`, `'..=(a|_, b)`. With no bounds it is the rest of a list.
    Range(Option<Node<'a>>, RangeEnd, Option<Node<'a>>),
    Tuple(&'a [Node<'a>]),
    Slice(&'a [Node<'a>]),
    /// `path(patterns…)`
    Variant(Node<'a>, &'a [Node<'a>]),
    /// `#construct(path, fields…)`; each is a [`Field`](super::Field).
    Struct(Node<'a>, &'a [Node<'a>]),
    /// A literal, a negated one, a path, a macro or raw text: an [`Expr`](super::Expr).
    Value,
}

impl<'a> Pattern<'a> {
    #[inline]
    pub(crate) fn of(node: Node<'a>) -> Self {
        let Some(target) = node.target() else {
            return match node.as_id() {
                Some(name) if name.sym() == Sym::Underscore => Pattern::Wildcard,
                Some(_) => Pattern::Name(node),
                None => Pattern::Value,
            };
        };
        let reference = |access, to: &Node<'a>, lifetime: &[Node<'a>]| Pattern::Reference {
            access,
            to: *to,
            lifetime: lifetime.first().copied(),
        };
        match (node.head(), node.args()) {
            (Sym::CoreMut, &[name]) => Pattern::Mutable(name),
            (Sym::Ref, &[inner]) => match inner.args_of(Sym::CoreMut) {
                Some(&[name]) => Pattern::ByReference(Access::Mutable, name),
                _ => Pattern::ByReference(Access::Shared, inner),
            },
            (Sym::CoreAt, &[binding, pattern]) => Pattern::At(binding, pattern),
            (Sym::BitAnd, [to, lifetime @ ..]) => reference(Access::Shared, to, lifetime),
            (Sym::CoreRefMut, [to, lifetime @ ..]) => reference(Access::Mutable, to, lifetime),
            (Sym::BitOr, alternatives) => Pattern::Or(alternatives),
            (Sym::DotDot, &[a, b]) => Pattern::Range(present(a), RangeEnd::Excluded, present(b)),
            (Sym::DotDotEq, &[a, b]) => Pattern::Range(present(a), RangeEnd::Included, present(b)),
            (Sym::Tuple, items) => Pattern::Tuple(items),
            (Sym::Array, items) => Pattern::Slice(items),
            (Sym::CoreConstruct, [path, fields @ ..]) => Pattern::Struct(*path, fields),
            (Sym::ColonColon | Sym::Of | Sym::Sub | Sym::CoreMacro, _) => Pattern::Value,
            (Sym::RawText | Sym::CoreConstBlock, _) => Pattern::Value,
            (_, items) => Pattern::Variant(target, items),
        }
    }

    /// Calls `visit` on each `Name`, `Mutable` and `ByReference` in `node`.
    pub(crate) fn each_binding(node: Node<'a>, visit: &mut (impl FnMut(Pattern<'a>) + Send)) {
        let parts = match Pattern::of(node) {
            found @ (Pattern::Name(_) | Pattern::Mutable(_) | Pattern::ByReference(..)) => {
                return visit(found);
            }
            Pattern::Wildcard | Pattern::Range(..) | Pattern::Value => return,
            Pattern::Reference { .. } => &node.args()[..1],
            Pattern::Struct(_, fields) => {
                for field in fields.iter().filter(|field| field.head() == Sym::Colon) {
                    field
                        .args()
                        .iter()
                        .skip(1)
                        .for_each(|&p| deep(|| Self::each_binding(p, visit)));
                }
                return;
            }
            _ => node.args(),
        };
        parts.iter().for_each(|&part| deep(|| Self::each_binding(part, visit)));
    }
}
