//! Making nodes.

use std::cell::RefCell;
use std::fmt;

use bumpalo_herd::{Herd, Member};

use super::interner::Interner;
use super::name::is_plain;
use super::node::{Data, ONE_PAIR_OF_PARENS, Rich};
use super::{Comment, Literal, Name, Node, Spelling, Style, Sym};
use crate::Span;
use crate::snippets::Snippets;

/// The memory that trees live in. It is freed all at once.
#[derive(Debug, Default)]
pub struct Arena(Herd);

impl Arena {
    /// An empty arena.
    pub fn new() -> Self {
        Self::default()
    }

    /// A builder of nodes that live as long as this arena. Each thread needs its own.
    pub fn builder(&self) -> Builder<'_> {
        Builder {
            arena: self,
            memory: self.0.get(),
            names: RefCell::default(),
            snippets: RefCell::default(),
        }
    }

    /// Memory for things other than trees, which lasts as long as they do.
    #[doc(hidden)]
    pub fn memory(&self) -> Member<'_> {
        self.0.get()
    }

    /// Drops every tree and keeps the memory for the next ones.
    #[doc(hidden)]
    pub fn reset(&mut self) {
        self.0.reset();
    }
}

/// Makes nodes in an [`Arena`].
///
/// ```
/// let arena = les_core::Arena::new();
/// let b = arena.builder();
/// let sum = b.call(b.id("'+"), &[b.id("x"), b.int(1)]);
/// let [left, right] = sum.args() else { unreachable!() };
/// assert_eq!((*left, right.as_integer()), (b.id("x"), Some(1)));
/// ```
pub struct Builder<'a> {
    arena: &'a Arena,
    memory: Member<'a>,
    names: RefCell<Interner<'a>>,
    pub(crate) snippets: RefCell<Snippets<'a>>,
}

impl<'a> Builder<'a> {
    /// The name with this text.
    #[inline]
    pub fn name(&self, text: &str) -> Name<'a> {
        self.names.borrow_mut().intern(text, |hash| {
            Name(self.memory.alloc(Data::Id {
                sym: Sym::Other,
                is_plain: is_plain(text),
                hash,
                text: self.alloc_str(text),
            }))
        })
    }

    /// An identifier.
    #[inline]
    pub fn id(&self, name: &str) -> Node<'a> {
        Node::from_name(self.name(name))
    }

    /// A string literal.
    pub fn str(&self, text: &str) -> Node<'a> {
        self.literal(Literal::Str(self.alloc_str(text)))
    }

    /// An integer without a suffix, which Rust is free to give any integer type.
    #[inline]
    pub fn int(&self, value: i128) -> Node<'a> {
        match i64::try_from(value) {
            Ok(small) => self.node(Data::Int(small)),
            Err(_) => self.wide_int(value),
        }
    }

    #[cold]
    fn wide_int(&self, value: i128) -> Node<'a> {
        let big = || Literal::BigInt(self.alloc_str(&value.to_string()));
        self.spelled(Literal::smallest(value).unwrap_or_else(big), None)
    }

    /// A literal. A number gets a suffix only if its type needs one.
    #[inline]
    pub fn literal(&self, value: Literal<'a>) -> Node<'a> {
        match value {
            Literal::I32(value) => self.node(Data::Int(value.into())),
            Literal::F64(value) => self.node(Data::Float(value)),
            Literal::Str(text) => self.node(Data::Str(text)),
            _ => self.typed_literal(value),
        }
    }

    fn typed_literal(&self, value: Literal<'a>) -> Node<'a> {
        let needs_suffix = match value.as_integer() {
            Some(integer) => Literal::smallest(integer).is_some_and(|plain| plain != value),
            None => matches!(value, Literal::F32(_)),
        };
        let node = self.spelled(value, None);
        if needs_suffix { node.add_style(Style::SUFFIXED) } else { node }
    }

    /// A call.
    #[inline(always)]
    pub fn call(&self, target: Node<'a>, args: &[Node<'a>]) -> Node<'a> {
        let parts = match *args {
            [] => &self.memory.alloc([target])[..],
            [a] => self.memory.alloc([target, a]),
            [a, b] => self.memory.alloc([target, a, b]),
            [a, b, c] => self.memory.alloc([target, a, b, c]),
            _ => self.long_parts(target, args),
        };
        self.node(Data::Call { head: target.sym(), is_as_read: false, parts })
    }

    fn long_parts(&self, target: Node<'a>, args: &[Node<'a>]) -> &'a [Node<'a>] {
        let part = |index: usize| if index == 0 { target } else { args[index - 1] };
        self.memory.alloc_slice_fill_with(args.len() + 1, part)
    }

    /// `call` with other arguments, and its own target, attributes, comments and span.
    /// A node that is no call becomes the target.
    pub fn with_args(&self, call: Node<'a>, args: &[Node<'a>]) -> Node<'a> {
        self.with_contents(call, self.call(call.target().unwrap_or(call.bare()), args))
    }

    /// `node` with exactly these attributes.
    pub fn with_attrs(&self, node: Node<'a>, attrs: &[Node<'a>]) -> Node<'a> {
        self.decorate(node, self.alloc_nodes(attrs), node.comments())
    }

    /// `node` with exactly these comments.
    pub fn with_comments(&self, node: Node<'a>, comments: &[Comment<'a>]) -> Node<'a> {
        self.decorate(node, node.attrs(), self.memory.alloc_slice_copy(comments))
    }

    /// A copy of `text` that lives as long as the nodes, for a [`Literal`] or a [`Comment`].
    pub fn alloc_str(&self, text: &str) -> &'a str {
        self.memory.alloc_str(text)
    }

    /// A copy of `bytes` that lives as long as the nodes.
    pub fn alloc_bytes(&self, bytes: &[u8]) -> &'a [u8] {
        self.memory.alloc_slice_copy(bytes)
    }

    #[inline]
    fn node(&self, data: Data<'a>) -> Node<'a> {
        Node::new(self.memory.alloc(data), Span::NONE)
    }
}

/// For the other `les` crates only.
#[doc(hidden)]
impl<'a> Builder<'a> {
    /// The arena, from which a pass that owns its builder can take one.
    pub fn arena(&self) -> &'a Arena {
        self.arena
    }

    /// A literal that remembers how it was written. The caller sets [`Style::SUFFIXED`].
    pub fn spelled(&self, value: Literal<'a>, spelling: Option<Spelling<'a>>) -> Node<'a> {
        self.node(Data::Literal(self.memory.alloc((value, spelling))))
    }

    /// A call of a well-known name, which takes the call's span too.
    #[inline]
    pub fn form(&self, head: Sym, args: &[Node<'a>], span: Span) -> Node<'a> {
        self.call(head.at(span), args).with_span(span)
    }

    /// `node`, of which [`Node::is_as_read`] holds if it is a call.
    #[inline]
    pub fn as_read(&self, node: Node<'a>) -> Node<'a> {
        let Data::Call { head, parts, .. } = *node.bare_data() else { return node };
        self.with_contents(node, self.node(Data::Call { head, is_as_read: true, parts }))
    }

    /// A name that equals `name`, but is well known to no pass and is written as it is. Such is a
    /// word in Rust code that only LES gives a meaning, as `var` or `int`.
    pub fn unreserved(&self, name: Name<'a>) -> Name<'a> {
        let (hash, text) = (name.hash_code(), name.as_str());
        Name(self.memory.alloc(Data::Id { sym: Sym::Other, is_plain: true, hash, text }))
    }

    /// The comments that `comment` makes of each index below `count`.
    pub fn alloc_comments(
        &self,
        count: usize,
        comment: impl FnMut(usize) -> Comment<'a>,
    ) -> &'a [Comment<'a>] {
        self.memory.alloc_slice_fill_with(count, comment)
    }

    /// A copy of `nodes` that lives as long as they do.
    #[inline]
    pub fn alloc_nodes(&self, nodes: &[Node<'a>]) -> &'a [Node<'a>] {
        if nodes.is_empty() { &[] } else { self.memory.alloc_slice_copy(nodes) }
    }

    /// `node` with its own attributes, comments, span and style, but otherwise like `contents`.
    #[inline]
    pub fn with_contents(&self, node: Node<'a>, contents: Node<'a>) -> Node<'a> {
        let bare = contents.bare_data();
        match node.data {
            &Data::Rich(&Rich { attrs, comments, .. }) => {
                node.with_data(self.rich(Rich { bare, attrs, comments }))
            }
            _ => node.with_data(bare),
        }
    }

    /// `node` inside one more pair of parentheses.
    #[inline]
    pub fn parenthesized(&self, node: Node<'a>) -> Node<'a> {
        match node.attrs() {
            [] => node.with_parens_flag(),
            attrs => self.with_attrs(node, &[&ONE_PAIR_OF_PARENS, attrs].concat()),
        }
    }

    /// `new` as it stands in the place of `old`: with the attributes of `old` in front of its own,
    /// the comments of `old` around its own, and the layout that `old` had in its list.
    #[inline]
    pub fn in_place_of(&self, old: Node<'a>, new: Node<'a>) -> Node<'a> {
        let style = new.style().without(Style::PLACE).and(old.style().only(Style::PLACE));
        let new = new.with_style(style);
        match old.attrs() {
            _ if old.is_rich() => self.inherit(old, new),
            [] => new,
            _ => self.parenthesized(new),
        }
    }

    fn inherit(&self, old: Node<'a>, new: Node<'a>) -> Node<'a> {
        let (leading, trailing): (Vec<_>, Vec<_>) = old.comments().iter().partition(|c| c.leads());
        let comments = [&leading, new.comments(), &trailing].concat();
        let attrs = self.alloc_nodes(&[old.attrs(), new.attrs()].concat());
        self.decorate(new, attrs, self.memory.alloc_slice_copy(&comments))
    }

    /// `node` with exactly these attributes and comments, which are not copied.
    pub fn decorate(
        &self,
        node: Node<'a>,
        attrs: &'a [Node<'a>],
        comments: &'a [Comment<'a>],
    ) -> Node<'a> {
        let (node, attrs) = match attrs {
            [only] if only.is_trivia() && only.attrs().is_empty() && !only.is_rich() => {
                (node.bare().with_parens_flag(), &[][..])
            }
            _ => (node.bare(), attrs),
        };
        if attrs.is_empty() && comments.is_empty() {
            return node;
        }
        node.with_data(self.rich(Rich { bare: node.data, attrs, comments }))
    }

    fn rich(&self, rich: Rich<'a>) -> &'a Data<'a> {
        self.memory.alloc(Data::Rich(self.memory.alloc(rich)))
    }
}

impl fmt::Debug for Builder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Placement;

    #[test]
    fn equality_ignores_trivia_and_arenas() {
        let (one, other) = (Arena::new(), Arena::new());
        let (a, b) = (one.builder(), other.builder());
        let plain = a.call(a.id("f"), &[a.id("a_name_of_more_than_sixteen_bytes"), a.int(1)]);
        let name = b.parenthesized(b.parenthesized(b.id("a_name_of_more_than_sixteen_bytes")));
        let dressed = b.call(b.id("f"), &[name, b.literal(Literal::I32(1))]);
        assert_eq!(plain, b.with_comments(dressed, &[Comment::line("c", Placement::Above)]));
        assert_ne!(plain, b.with_attrs(dressed, &[b.id("marked")]));
        assert_ne!(a.int(1), a.literal(Literal::I64(1)));
    }

    #[test]
    fn a_replacement_inherits_attributes_and_comments() {
        let arena = Arena::new();
        let b = arena.builder();
        let note = Comment::line("note", Placement::After);
        let old = b.with_comments(b.parenthesized(b.id("old")), &[note]);
        let new = b.in_place_of(old, b.with_attrs(b.id("new"), &[b.id("own")]));
        assert_eq!(format!("{new:?}"), "@[%inParens, own] new");
        assert_eq!(new.comments(), [note]);
    }
}
