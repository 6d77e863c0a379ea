//! An operand that is still open: attributes, a block or a trailer may yet join what is inside it.

use std::ops::Range;

use crate::read::reader::Reader;
use crate::tree::{Style, Sym};
use crate::{Node, Span};

pub(super) struct Operand<'a> {
    pub(super) core: Core<'a>,
    /// What lies around the core, the innermost first.
    pub(super) layers: Vec<Layer<'a>>,
}

pub(super) enum Core<'a> {
    /// Nothing can join this.
    Closed(Node<'a>),
    /// An identifier. If it names a member, `owner` is the operator and its left side.
    Name { owner: Option<(Node<'a>, Node<'a>)>, name: Node<'a>, attrs: Vec<Node<'a>> },
    /// A leader and its trailers.
    Caller(Vec<Link<'a>>),
}

pub(super) enum Layer<'a> {
    Parentheses(Span),
    /// The indices, as a call of `'suf[]`.
    Index(Node<'a>),
    /// The name of a suffix `+`, `*` or `?`.
    Suffix(Node<'a>),
}

pub(super) struct Link<'a> {
    pub(super) name: Node<'a>,
    /// The argument list, as a tuple.
    pub(super) args: Option<Node<'a>>,
    pub(super) block: Option<Node<'a>>,
    pub(super) attrs: Vec<Node<'a>>,
}

impl<'a> Link<'a> {
    pub(super) fn new(name: Node<'a>) -> Self {
        Link { name, args: None, block: None, attrs: Vec::new() }
    }

    fn span(&self) -> Span {
        self.name.span().to(self.block.or(self.args).unwrap_or(self.name).span())
    }
}

impl<'a> From<Core<'a>> for Operand<'a> {
    fn from(core: Core<'a>) -> Self {
        Operand { core, layers: Vec::new() }
    }
}

impl<'a> Operand<'a> {
    pub(super) fn closed(node: Node<'a>) -> Self {
        Core::Closed(node).into()
    }

    pub(super) fn name(name: Node<'a>) -> Self {
        Core::Name { owner: None, name, attrs: Vec::new() }.into()
    }

    /// The links of this operand, if it is a Caller, perhaps in parentheses.
    pub(super) fn links(&mut self) -> Option<&mut Vec<Link<'a>>> {
        match &mut self.core {
            Core::Caller(links)
                if self.layers.iter().all(|layer| matches!(layer, Layer::Parentheses(_))) =>
            {
                Some(links)
            }
            _ => None,
        }
    }

    /// The attributes that a further one would join.
    pub(super) fn attrs(&mut self) -> Option<&mut Vec<Node<'a>>> {
        let mut layers = self.layers.iter().filter(|layer| !matches!(layer, Layer::Parentheses(_)));
        match ([layers.next(), layers.next(), layers.next()], &mut self.core) {
            ([_, None, _] | [Some(Layer::Index(_)), Some(Layer::Suffix(_)), None], core) => {
                match core {
                    Core::Name { attrs, .. } => Some(attrs),
                    Core::Caller(links) => Some(&mut links.last_mut()?.attrs),
                    Core::Closed(_) => None,
                }
            }
            _ => None,
        }
    }

    pub(super) fn finish(self, reader: &Reader<'a>) -> Node<'a> {
        let build = &reader.build;
        let operation = |op, args: &[Node<'a>], span| {
            build.call(op, args).with_span(span).with_style(Style::OPERATOR)
        };
        let core = match self.core {
            Core::Closed(node) => node,
            Core::Name { owner: None, name, attrs } => build.with_attrs(name, &attrs),
            Core::Name { owner: Some((op, left)), name, attrs } => {
                operation(op, &[left, build.with_attrs(name, &attrs)], left.span().to(name.span()))
            }
            Core::Caller(links) => {
                let chains = links.split_inclusive(|link| link.block.is_none());
                chains
                    .rfold(None, |rest, chain| caller(reader, chain, rest))
                    .unwrap_or(reader.missing(Range::default()))
            }
        };
        self.layers.into_iter().fold(core, |inner, layer| match layer {
            Layer::Parentheses(span) => build.parenthesized(inner).with_span(span),
            Layer::Index(list) => {
                let span = inner.span().to(list.span());
                build.with_args(list, &[&[inner], list.args()].concat()).with_span(span)
            }
            Layer::Suffix(op) => operation(op, &[inner], inner.span().to(op.span())),
        })
    }
}

/// The call of a `chain` in which only the last link lacks a block. The `rest` trails that one.
fn caller<'a>(reader: &Reader<'a>, chain: &[Link<'a>], rest: Option<Node<'a>>) -> Option<Node<'a>> {
    let (build, (leader, trailers)) = (&reader.build, chain.split_first()?);
    let marked =
        |&arg: &Node<'a>| if arg.head() == Sym::Braces { build.parenthesized(arg) } else { arg };
    let mut args: Vec<_> =
        leader.args.map_or(&[][..], Node::args).iter().map(marked).chain(leader.block).collect();
    for link in trailers {
        args.push(build.with_attrs(link.name, &link.attrs));
        args.extend(link.args.map(|list| match *list.args() {
            [only] => build.parenthesized(only).with_span(list.span()),
            _ => list,
        }));
        args.extend(link.block);
    }
    args.extend(rest.map(|rest| {
        build.call(build.id("'trailer").with_span(rest.span()), &[rest]).with_span(rest.span())
    }));
    let span = leader.name.span().to(rest.map_or(chain.last()?.span(), Node::span));
    let style = if leader.block.is_some() { Style::PLAIN } else { Style::CALL };
    let comments = leader.args.map_or(&[][..], Node::comments);
    Some(
        build
            .decorate(build.call(leader.name, &args), build.alloc_nodes(&leader.attrs), comments)
            .with_span(span)
            .with_style(style),
    )
}
