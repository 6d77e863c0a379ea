//! The node: two words, passed in registers.

use super::{Comment, Literal, Name, Spelling, Style, Sym};
use crate::Span;

/// A Loyc tree: an identifier, a literal or a call, with any attributes and comments.
///
/// A node is a small `Copy` handle on immutable data in an [`Arena`](crate::Arena), so trees share
/// their subtrees freely. `==` leaves trivia aside: parentheses, comments, spans and style.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(super) data: &'a Data<'a>,
    /// From the lowest bit: the span's start (32), its length (24), style (7), and [`IN_PARENS`].
    meta: u64,
}

/// What a node is, apart from its place. All uses of a name share one of these.
pub(super) enum Data<'a> {
    Id {
        sym: Sym,
        /// See [`Name::is_plain`].
        is_plain: bool,
        hash: u32,
        text: &'a str,
    },
    /// `parts` is the target, then the arguments.
    Call {
        head: Sym,
        /// See [`Node::is_as_read`].
        is_as_read: bool,
        parts: &'a [Node<'a>],
    },
    /// A number in plain decimal, whose type is [`Literal::smallest`].
    Int(i64),
    /// A float that is written as Rust's `{:?}` writes it.
    Float(f64),
    Str(&'a str),
    Literal(&'a (Literal<'a>, Option<Spelling<'a>>)),
    Rich(&'a Rich<'a>),
}

/// The few nodes that have attributes or comments pay for them here.
pub(super) struct Rich<'a> {
    /// Never itself [`Data::Rich`].
    pub(super) bare: &'a Data<'a>,
    pub(super) attrs: &'a [Node<'a>],
    pub(super) comments: &'a [Comment<'a>],
}

const LONGEST_SPAN: u32 = (1 << 24) - 1;
const STYLE_SHIFT: u32 = 56;
const SPAN_BITS: u64 = (1 << STYLE_SHIFT) - 1;
/// The attributes are one `%inParens` and nothing else, which is too common to allocate for.
const IN_PARENS: u64 = 1 << 63;

pub(super) static ONE_PAIR_OF_PARENS: [Node<'static>; 1] = [Sym::InParens.at(Span::NONE)];

/// The three kinds of node.
#[derive(Clone, Copy, Debug)]
pub enum Kind<'a> {
    /// An identifier.
    Id(Name<'a>),
    /// A literal.
    Literal(Literal<'a>),
    /// A call.
    Call(Call<'a>),
}

/// The target and the arguments of a call.
#[derive(Clone, Copy, Debug)]
pub struct Call<'a>(&'a [Node<'a>]);

impl<'a> Call<'a> {
    /// What is called: `f` in `f(x)`, and `'+` in `a + b`.
    #[inline]
    pub fn target(self) -> Node<'a> {
        self.0[0]
    }

    /// The arguments.
    #[inline]
    pub fn args(self) -> &'a [Node<'a>] {
        &self.0[1..]
    }
}

impl<'a> Node<'a> {
    #[inline]
    pub(super) const fn new(data: &'a Data<'a>, span: Span) -> Self {
        Node { data, meta: 0 }.with_span(span)
    }

    /// The identifier `name`.
    #[inline]
    pub const fn from_name(name: Name<'a>) -> Self {
        Node { data: name.0, meta: 0 }
    }

    #[inline]
    pub(super) fn bare_data(self) -> &'a Data<'a> {
        match self.data {
            Data::Rich(rich) => rich.bare,
            data => data,
        }
    }

    /// What kind of node this is, with its contents.
    #[inline]
    pub fn kind(self) -> Kind<'a> {
        let data = self.bare_data();
        match *data {
            Data::Id { .. } | Data::Rich(_) => Kind::Id(Name(data)),
            Data::Call { parts, .. } => Kind::Call(Call(parts)),
            Data::Int(value) => {
                Kind::Literal(Literal::smallest(value.into()).unwrap_or(Literal::I64(value)))
            }
            Data::Float(value) => Kind::Literal(Literal::F64(value)),
            Data::Str(text) => Kind::Literal(Literal::Str(text)),
            Data::Literal(&(value, _)) => Kind::Literal(value),
        }
    }

    /// The name, if this is an identifier.
    #[inline]
    pub fn as_id(self) -> Option<Name<'a>> {
        let data = self.bare_data();
        matches!(data, Data::Id { .. }).then_some(Name(data))
    }

    /// The value, if this is a literal.
    #[inline]
    pub fn as_literal(self) -> Option<Literal<'a>> {
        match self.kind() {
            Kind::Literal(value) => Some(value),
            _ => None,
        }
    }

    /// The text, if this is a string literal.
    #[inline]
    pub fn as_str(self) -> Option<&'a str> {
        match self.as_literal() {
            Some(Literal::Str(text)) => Some(text),
            _ => None,
        }
    }

    /// The value, if this is an integer literal that fits.
    #[inline]
    pub fn as_integer(self) -> Option<i128> {
        self.as_literal()?.as_integer()
    }

    /// Whether this is a call.
    #[inline]
    pub fn is_call(self) -> bool {
        matches!(self.bare_data(), Data::Call { .. })
    }

    /// Whether this is a call of the identifier `name`.
    pub fn calls(self, name: &str) -> bool {
        self.target().and_then(Node::as_id).is_some_and(|target| target == name)
    }

    /// What is called, if this is a call.
    #[inline]
    pub fn target(self) -> Option<Node<'a>> {
        self.parts().first().copied()
    }

    /// The arguments of a call; none for other nodes.
    #[inline]
    pub fn args(self) -> &'a [Node<'a>] {
        self.parts().get(1..).unwrap_or_default()
    }

    /// The attributes, among them one `%inParens` for each pair of parentheses.
    #[inline]
    pub fn attrs(self) -> &'a [Node<'a>] {
        match self.data {
            _ if self.meta & IN_PARENS != 0 => &ONE_PAIR_OF_PARENS,
            Data::Rich(rich) => rich.attrs,
            _ => &[],
        }
    }

    /// The comments attached to this node, in the order written.
    #[inline]
    pub fn comments(self) -> &'a [Comment<'a>] {
        match self.data {
            Data::Rich(rich) => rich.comments,
            _ => &[],
        }
    }

    /// Where the node was written, with its parentheses but without its attributes.
    #[inline]
    pub const fn span(self) -> Span {
        let start = self.meta as u32;
        Span::new(start, start.wrapping_add((self.meta >> 32) as u32 & LONGEST_SPAN))
    }

    /// This node at another place. A node remembers only the first 16 MiB of a span.
    #[inline]
    #[must_use]
    pub const fn with_span(self, span: Span) -> Self {
        let length = span.end() - span.start();
        let length = if length < LONGEST_SPAN { length } else { LONGEST_SPAN };
        let meta = self.meta & !SPAN_BITS | (length as u64) << 32 | span.start() as u64;
        Node { meta, ..self }
    }

    /// This node without its attributes, parentheses and comments.
    #[inline]
    #[must_use]
    pub fn bare(self) -> Self {
        Node { data: self.bare_data(), meta: self.meta & !IN_PARENS }
    }

    #[inline]
    pub(super) fn with_parens_flag(self) -> Self {
        Node { meta: self.meta | IN_PARENS, ..self }
    }

    #[inline]
    pub(super) fn with_data(self, data: &'a Data<'a>) -> Self {
        Node { data, ..self }
    }
}

/// For the other `les` crates only.
#[doc(hidden)]
impl<'a> Node<'a> {
    /// The target and then the arguments of a call; nothing for other nodes.
    #[inline]
    pub fn parts(self) -> &'a [Node<'a>] {
        match *self.bare_data() {
            Data::Call { parts, .. } => parts,
            _ => &[],
        }
    }

    /// The well-known name of an identifier.
    #[inline]
    pub fn sym(self) -> Sym {
        Name(self.bare_data()).sym()
    }

    /// The well-known name that a call's target has.
    #[inline]
    pub fn head(self) -> Sym {
        match *self.bare_data() {
            Data::Call { head, .. } => head,
            _ => Sym::Other,
        }
    }

    /// The arguments, if this is a call of `head`.
    #[inline]
    pub fn args_of(self, head: Sym) -> Option<&'a [Node<'a>]> {
        (self.head() == head).then(|| self.args())
    }

    /// Whether the node has a span that reaches its end.
    #[inline]
    pub fn has_whole_span(self) -> bool {
        !self.span().is_none() && self.span().end() - self.span().start() < LONGEST_SPAN
    }

    /// Whether this very call was read from Rust, so that its text can stand for it. A copy with
    /// any other part is not.
    #[inline]
    pub fn is_as_read(self) -> bool {
        matches!(self.bare_data(), Data::Call { is_as_read: true, .. })
    }

    /// Whether the node has comments, or attributes other than one pair of parentheses.
    #[inline]
    pub fn is_rich(self) -> bool {
        matches!(self.data, Data::Rich(_))
    }

    /// Whether the node was written in parentheses.
    #[inline]
    pub fn in_parens(self) -> bool {
        self.meta & IN_PARENS != 0 || self.attrs().iter().any(|attr| attr.is_trivia())
    }

    /// Whether this node, as an attribute, is trivia.
    #[inline]
    pub fn is_trivia(self) -> bool {
        self.sym() == Sym::InParens
    }

    /// The attributes that are not trivia.
    #[inline]
    pub fn real_attrs(self) -> impl Iterator<Item = Node<'a>> + Clone + use<'a> {
        self.attrs().iter().copied().filter(|attr| !attr.is_trivia())
    }

    /// How a literal was written, unless a printer would write it so anyway.
    #[inline]
    pub fn spelling(self) -> Option<Spelling<'a>> {
        match *self.bare_data() {
            Data::Literal(&(_, spelling)) => spelling,
            _ => None,
        }
    }

    /// How the node was written.
    #[inline]
    pub const fn style(self) -> Style {
        Style(((self.meta & !IN_PARENS) >> STYLE_SHIFT) as u8)
    }

    /// This node with exactly this style.
    #[inline]
    #[must_use]
    pub const fn with_style(self, style: Style) -> Self {
        let meta = self.meta & (SPAN_BITS | IN_PARENS) | (style.0 as u64) << STYLE_SHIFT;
        Node { meta, ..self }
    }

    /// This node with more facts in its style.
    #[inline]
    #[must_use]
    pub const fn add_style(self, style: Style) -> Self {
        Node { meta: self.meta | (style.0 as u64) << STYLE_SHIFT, ..self }
    }

    /// Whether both handles are the same in every respect, so that a pass need not copy the parent.
    #[inline]
    pub fn is(self, other: Node<'_>) -> bool {
        std::ptr::addr_eq(self.data, other.data) && self.meta == other.meta
    }
}

impl From<Node<'_>> for Span {
    fn from(node: Node<'_>) -> Span {
        node.span()
    }
}

impl From<&Node<'_>> for Span {
    fn from(node: &Node<'_>) -> Span {
        node.span()
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_pinned() {
        assert_eq!(size_of::<Node<'_>>(), 16);
        assert_eq!(size_of::<Option<Node<'_>>>(), 16);
        assert_eq!(size_of::<Data<'_>>(), 24);
    }
}
