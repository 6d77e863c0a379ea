//! The `$` forms whose code runs during expansion.

use les_core::Node;
use les_core::internal::Sym;

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "comptime"), allow(dead_code))]
pub(crate) enum Form<'a> {
    /// `${…}`, with its block.
    Value(Node<'a>),
    /// `$(..items)`, where `items` is more than a name.
    Each(Node<'a>),
    /// `$let …;`, with the statement.
    Let(Node<'a>),
    /// `$for`, with the loop: a pattern, `in`, the items and the body.
    For(Node<'a>),
    /// `$if`, with the flat list of its tests, bodies and words.
    If(Node<'a>),
}

impl<'a> Form<'a> {
    #[inline]
    pub(crate) fn of(node: Node<'a>) -> Option<Self> {
        let &[inner] = node.args_of(Sym::Dollar)? else { return None };
        let is_block = |body: &Node<'_>| body.head() == Sym::Braces;
        Some(match (inner.head(), inner.args()) {
            (Sym::Braces, _) => Form::Value(inner),
            (Sym::DotDot | Sym::DotDotDot, &[items]) if items.as_id().is_none() => {
                Form::Each(items)
            }
            (Sym::Let | Sym::Var, [_, ..]) => Form::Let(inner),
            (Sym::For, [_, word, _, body]) if word.sym() == Sym::In && is_block(body) => {
                Form::For(inner)
            }
            (Sym::If, [_, body, ..]) if is_block(body) => Form::If(inner),
            _ => return None,
        })
    }
}
