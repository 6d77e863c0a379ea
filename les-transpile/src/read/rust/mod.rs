//! Reads Rust into the trees that a person would have written in LES, so that one pattern serves both.
//! It undoes the prelude: lowering and printing these trees gives the same program again.

mod attributes;
mod blocks;
mod comments;
mod control;
mod exprs;
mod file;
mod functions;
mod items;
mod literals;
mod macros;
mod nodes;
mod patterns;
mod types;

pub(crate) use file::read_file;

use les_core::{Builder, Node, Source, Span};

use comments::Comments;

/// Tells whether a call of this name would be taken for one of the standard macros.
pub(crate) type IsMacro = fn(&str) -> bool;

/// Where the tokens are from.
#[derive(Clone, Copy)]
enum Origin<'a, 'o> {
    File(Source<'a>),
    /// The compiler, with a way to make our spans from its own.
    #[cfg_attr(not(feature = "tokens"), allow(dead_code))]
    Tokens(&'o dyn Fn(proc_macro2::Span) -> Span),
}

/// Reads an item that a procedural macro was given. `locate` must keep tokens in their order.
#[cfg_attr(not(feature = "tokens"), allow(dead_code))]
pub(crate) fn read_item<'a>(
    builder: Builder<'a>,
    item: &syn::Item,
    locate: &dyn Fn(proc_macro2::Span) -> Span,
    is_macro: IsMacro,
) -> Node<'a> {
    let arena = builder.arena();
    let tree =
        Reader::new(builder, Origin::Tokens(locate), Comments::default(), is_macro).item(item);
    crate::read::canonical::of(arena, tree)
}

struct Reader<'a, 'o> {
    builder: Builder<'a>,
    origin: Origin<'a, 'o>,
    comments: Comments<'a>,
    is_macro: IsMacro,
    /// The labels around the expression being read.
    labels: Vec<String>,
    /// How many `break`s with a value have been read.
    valued_breaks: usize,
    /// A macro that we do not know may tell `(a)` from `a`, so it gets no parentheses of ours.
    in_foreign_macro: bool,
}

impl<'a, 'o> Reader<'a, 'o> {
    fn new(
        builder: Builder<'a>,
        origin: Origin<'a, 'o>,
        comments: Comments<'a>,
        is_macro: IsMacro,
    ) -> Self {
        Reader {
            builder,
            origin,
            comments,
            is_macro,
            labels: Vec::new(),
            valued_breaks: 0,
            in_foreign_macro: false,
        }
    }
}
