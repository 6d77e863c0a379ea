//! What `les_quote!` and `les_match!` call when the program runs.

use std::sync::Arc;

use crate::pattern::Variable;
use crate::tree::{Output, Rewrite, Sym, carry};
use crate::{Builder, Captures, Literal, Name, Node, Pattern};

/// A value that `les_quote!` can put in the place of a `$name`.
///
/// Text becomes a string and a number a literal without a suffix. For an identifier, pass a [`Name`]
/// or the result of [`Builder::id`].
pub trait ToNode<'a> {
    /// The value as a tree.
    fn to_node(&self, builder: &Builder<'a>) -> Node<'a>;
}

impl<'a, T: ToNode<'a> + ?Sized> ToNode<'a> for &T {
    fn to_node(&self, builder: &Builder<'a>) -> Node<'a> {
        (**self).to_node(builder)
    }
}

macro_rules! to_node {
    (|$value:ident, $builder:ident| $($($ty:ty),+ => $node:expr;)+) => {$($(
        impl<'a> ToNode<'a> for $ty {
            fn to_node(&self, #[allow(unused_variables)] $builder: &Builder<'a>) -> Node<'a> {
                let $value = self;
                $node
            }
        }
    )+)+};
}

to_node! { |value, builder|
    Node<'a> => *value;
    Name<'a> => Node::from_name(*value);
    Literal<'a> => builder.literal(*value);
    str, String => builder.str(value);
    bool => builder.literal(Literal::Bool(*value));
    char => builder.literal(Literal::Char(*value));
    f32 => builder.literal(Literal::F32(*value));
    f64 => builder.literal(Literal::F64(*value));
    i8, i16, i32, i64, u8, u16, u32, u64 => builder.int((*value).into());
    i128 => builder.int(*value);
    isize, usize => builder.int(*value as i128);
}

type Values<'v, 'a> = &'v [(&'v str, &'a [Node<'a>])];

fn key(text: &'static str) -> (usize, usize) {
    (text.as_ptr().addr(), text.len())
}

#[doc(hidden)]
impl<'a> Builder<'a> {
    /// The values as trees.
    pub fn nodes_of(&self, values: impl IntoIterator<Item: ToNode<'a>>) -> &'a [Node<'a>] {
        self.alloc_nodes(&values.into_iter().map(|value| value.to_node(self)).collect::<Vec<_>>())
    }

    /// The tree of `text` with `values` in its holes. Several statements form a `#splice`.
    pub fn fill_snippet(&self, text: &'static str, values: Values<'_, 'a>) -> Node<'a> {
        let trees = *self.snippets.borrow_mut().trees.entry(key(text)).or_insert_with(|| {
            let trees = self.parse_snippet(text, carry::without_trailing_commas);
            self.alloc_nodes(&trees.expect("les-macros has checked this text"))
        });
        Quote { builder: self.arena().builder(), items: Vec::new(), values }.rewrite_all(trees)
    }

    /// What the pattern `text` captures in `node`, if it matches.
    pub fn match_snippet(&self, text: &'static str, node: Node<'a>) -> Option<Captures<'a>> {
        let known = self.snippets.borrow().patterns.get(&key(text)).cloned();
        let pattern = known.unwrap_or_else(|| {
            let pattern = Arc::new(Pattern::exactly(self, self.fill_snippet(text, &[])));
            self.snippets.borrow_mut().patterns.insert(key(text), Arc::clone(&pattern));
            pattern
        });
        pattern.matches(self, node)
    }
}

struct Quote<'v, 'a> {
    builder: Builder<'a>,
    items: Vec<Node<'a>>,
    values: Values<'v, 'a>,
}

impl<'a> Rewrite<'a> for Quote<'_, 'a> {
    fn output(&mut self) -> Output<'_, 'a> {
        Output { builder: &self.builder, items: &mut self.items }
    }

    fn push(&mut self, node: Node<'a>) {
        let value = match node.args_of(Sym::Dollar) {
            // `$($x)` gives `$x`.
            Some(escaped @ [inner]) if inner.head() == Sym::Dollar => Some(escaped),
            _ => Variable::of(node)
                .and_then(|hole| self.values.iter().find(|(name, _)| hole.name == *name))
                .map(|&(_, nodes)| nodes),
        };
        if let Some(nodes) = value {
            let hole = self.rewrite_attrs(node);
            self.output().fill(hole, nodes);
        } else {
            let node = self.rewrite_inside(node);
            self.items.push(node);
        }
    }
}
