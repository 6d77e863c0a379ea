//! What `les_quote!` and `les_match!` call when the program runs.

use std::collections::HashMap;
use std::sync::Arc;

use crate::pattern::Variable;
use crate::stack::deep;
use crate::tree::{Style, Sym};
use crate::{Builder, Captures, Literal, Name, Node, Pattern, Span};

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

/// The snippets that a builder has read and compiled, by their text's address and length.
#[derive(Default)]
pub(crate) struct Snippets<'a> {
    trees: HashMap<(usize, usize), &'a [Node<'a>]>,
    patterns: HashMap<(usize, usize), Arc<Pattern<'a>>>,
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
            self.alloc_nodes(&self.parse_all(text).expect("les-macros has checked this text"))
        });
        let mut filler = Filler { builder: self.arena().builder(), values };
        let filled = filler.list(trees);
        filler.one(&filled)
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

struct Filler<'v, 'a> {
    builder: Builder<'a>,
    values: Values<'v, 'a>,
}

impl<'a> Filler<'_, 'a> {
    fn one(&self, nodes: &[Node<'a>]) -> Node<'a> {
        match nodes {
            [only] => *only,
            _ => self.builder.form(Sym::Splice, nodes, Span::NONE),
        }
    }

    fn list(&mut self, template: &[Node<'a>]) -> Vec<Node<'a>> {
        let mut out = Vec::with_capacity(template.len());
        template.iter().for_each(|&node| deep(|| self.push(node, &mut out)));
        out
    }

    fn push(&mut self, mut node: Node<'a>, out: &mut Vec<Node<'a>>) {
        if node.is_rich() {
            let attrs = self.list(without_trailing_comma(node.attrs()));
            node = self.builder.with_attrs(node, &attrs);
        }
        let value =
            Variable::of(node).and_then(|hole| self.values.iter().find(|it| hole.name == it.0));
        match (value, node.parts()) {
            (Some((_, [])), _) => {}
            (Some((_, [first, others @ ..])), _) => {
                out.push(self.builder.in_place_of(node, *first));
                out.extend_from_slice(others);
            }
            (None, &[_, escaped])
                if node.head() == Sym::Dollar && escaped.head() == Sym::Dollar =>
            {
                out.push(self.builder.in_place_of(node, escaped));
            }
            (None, [target, args @ ..]) => {
                let args = if node.style().has(Style::SEMICOLONS) {
                    args
                } else {
                    without_trailing_comma(args)
                };
                let (target, args) = (self.list(&[*target]), self.list(args));
                out.push(
                    self.builder.with_contents(node, self.builder.call(self.one(&target), &args)),
                );
            }
            (None, []) => out.push(node),
        }
    }
}

fn without_trailing_comma<'l, 'a>(list: &'l [Node<'a>]) -> &'l [Node<'a>] {
    match list {
        [items @ .., last] if !items.is_empty() && last.sym() == Sym::Missing => items,
        _ => list,
    }
}
