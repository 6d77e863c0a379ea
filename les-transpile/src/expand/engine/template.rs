//! Filling a template with captures.

use les_core::internal::{Output, Rewrite, Sym, Variable, carry, path};
use les_core::{Capture, Captures, Literal, Name, Node, Span};

use super::budget::Budget;
use super::fresh;
use super::walk::Workspace;
use super::{Context, Prelude};

/// How a template names the places to fill.
#[derive(Clone, Copy)]
pub(crate) enum Holes {
    /// `$x` and `$(..x)`
    Variables,
    /// Plain `x`, as in `unroll`.
    Names(Rebinds),
}

/// If a call binds this name anew, the one part of it that still sees the outer name.
pub(crate) type Rebinds = for<'a> fn(Node<'a>, Name<'a>) -> Option<Node<'a>>;

impl<'a> Context<'a> {
    /// `template` with the captures in the place of its `$x` and `$(..x)`. A block gives its
    /// statements.
    pub fn fill(&mut self, template: Node<'a>, captures: &Captures<'a>) -> Node<'a> {
        self.fill_holes(template, captures.as_slice(), Holes::Variables)
    }

    /// Fills and opens a template, as an expansion of the current call.
    pub(crate) fn fill_holes(
        &mut self,
        template: Node<'a>,
        captures: &[(Name<'a>, Capture<'a>)],
        holes: Holes,
    ) -> Node<'a> {
        let call = self.current.call;
        let name = call.target().and_then(Node::as_id).map_or("", Name::as_str);
        self.fill_as((name, call.span()), template, Some(captures), holes, None)
    }

    /// Without `captures`, those of the last match are used.
    pub(super) fn fill_as(
        &mut self,
        (name, call): (&'a str, Span),
        template: Node<'a>,
        captures: Option<&[(Name<'a>, Capture<'a>)]>,
        holes: Holes,
        number: Option<u64>,
    ) -> Node<'a> {
        // Only a macro in Rust has captures of its own, and only its trees may be in LES's grouping.
        let regroups = match captures {
            Some(_) => self.builds_canonical_trees(),
            None => self.setup.prelude != Prelude::Lemp,
        };
        let Context { workspace, budget, matcher, sources, .. } = self;
        let captures = captures.unwrap_or(matcher.captures().as_slice());
        let (mut few, mut many) = ([false; 16], Vec::new());
        let used = few.get_mut(..captures.len()).unwrap_or_else(|| {
            many.resize(captures.len(), false);
            &mut many
        });
        // The record of the expansion takes about as much room as a node.
        budget.spend(1);
        let (span, shadowed) = (template.span(), Vec::new());
        let shift = sources.add_expansion(name, call, span);
        Filler {
            workspace,
            budget,
            captures,
            used,
            holes,
            shadowed,
            template: span,
            shift,
            number,
            regroups,
        }
        .rewrite_all(open(&template))
    }
}

struct Filler<'a, 'f> {
    workspace: &'f mut Workspace<'a>,
    budget: &'f mut Budget,
    captures: &'f [(Name<'a>, Capture<'a>)],
    /// Whether each capture has been put in yet.
    used: &'f mut [bool],
    holes: Holes,
    /// The names that an inner macro has bound anew, each with the part where it has not.
    shadowed: Vec<(Name<'a>, Node<'a>)>,
    /// The spans in `template` move by `shift`, which ties them to this expansion.
    template: Span,
    shift: u32,
    /// What `unique#` stands for.
    number: Option<u64>,
    /// Whether `a::$x` takes Rust's grouping once it is filled.
    regroups: bool,
}

/// The statements of a block, and any other node as it is.
pub(crate) fn open<'a, 'n>(node: &'n Node<'a>) -> &'n [Node<'a>] {
    node.args_of(Sym::Braces).unwrap_or(std::slice::from_ref(node))
}

impl<'a> Rewrite<'a> for Filler<'a, '_> {
    fn output(&mut self) -> Output<'_, 'a> {
        self.workspace.output()
    }

    #[inline]
    fn push(&mut self, node: Node<'a>) {
        if self.shadowed.last().is_some_and(|(_, part)| part.is(node)) {
            let shadow = self.shadowed.pop();
            self.push(node);
            return self.shadowed.extend(shadow);
        }
        if let Some(index) = self.capture_for(node) {
            return self.push_capture(node, index);
        }
        self.budget.spend_node(node);
        let outer = self.shadowed.len();
        if let (Holes::Names(rebinds), true) = (self.holes, node.is_call()) {
            let shadow = |&(name, _): &(Name<'a>, _)| Some((name, rebinds(node, name)?));
            self.shadowed.extend(self.captures.iter().filter_map(shadow));
        }
        let node = self.rewrite_inside(node);
        self.shadowed.truncate(outer);
        let node = self.number.map_or(node, |number| self.numbered(node, number));
        let node = node.with_span(self.moved(node.span()));
        let node = if self.regroups { path::regroup(&self.workspace.builder, node) } else { node };
        self.workspace.items.push(node);
    }
}

impl<'a> Filler<'a, '_> {
    #[inline]
    fn capture_for(&self, node: Node<'a>) -> Option<usize> {
        let name = match self.holes {
            Holes::Variables => Variable::of(node)?.name,
            Holes::Names(_) => {
                node.as_id().filter(|&id| self.shadowed.iter().all(|it| it.0 != id))?
            }
        };
        self.captures.iter().position(|(own, _)| *own == name)
    }

    fn push_capture(&mut self, hole: Node<'a>, index: usize) {
        let hole = self.rewrite_attrs(hole);
        let nodes = self.captures[index].1.nodes();
        let again = std::mem::replace(&mut self.used[index], true);
        if again {
            nodes.iter().for_each(|&node| self.budget.spend_tree(node));
        }
        self.budget.spend(nodes.len());
        if self.budget.is_spent() {
            return;
        }
        // A comment on an argument comes out once, however often the argument does.
        if again && nodes.iter().any(|node| node.is_rich()) {
            let quiet = |&node| carry::keep_comments(&self.workspace.builder, node, |_| false);
            let nodes: Vec<_> = nodes.iter().map(quiet).collect();
            return self.output().fill(hole, &nodes);
        }
        self.output().fill(hole, nodes);
    }

    #[inline]
    fn moved(&self, span: Span) -> Span {
        let shift = if self.template.contains(span) { self.shift } else { 0 };
        Span::new(span.start().wrapping_add(shift), span.end().wrapping_add(shift))
    }

    fn numbered(&self, node: Node<'a>, number: u64) -> Node<'a> {
        let builder = &self.workspace.builder;
        let contents = match (node.as_id(), node.as_literal()) {
            (Some(name), _) => fresh::number_name(name.as_str(), number).map(|n| builder.id(&n)),
            (_, Some(Literal::Str(text))) => {
                fresh::number_format_string(text, number).map(|text| builder.str(&text))
            }
            _ => None,
        };
        contents.map_or(node, |contents| builder.with_contents(node, contents))
    }
}
