//! The outside-in walk that a set of macros runs on: the user's, and LeMP's prelude for C#.
//!
//! The walk splices results into their lists, carries attributes and comments across each
//! rewrite, and copies only the calls in which something changed.

use std::ops::Range;

use les_core::internal::{Output, Sym, carry, deep};
use les_core::{Builder, Comment, Node, Placement};

/// What a set of macros makes of a node.
pub(crate) enum Step<'a> {
    /// No macro wants it: it stays, and its children are expanded.
    Decline,
    /// This result replaces it, and is final.
    Done(Node<'a>),
    /// This result has already been given the node's attributes and comments.
    Placed(Node<'a>, Next),
}

/// What is still to be done with a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Next {
    Expand,
    ExpandChildren,
    Nothing,
}

/// What the walk needs from its owner.
pub(crate) struct Workspace<'a> {
    pub(crate) builder: Builder<'a>,
    /// The items of every list that is being rebuilt, the innermost last.
    pub(crate) items: Vec<Node<'a>>,
    /// How many results the current node is inside.
    pub(super) depth: usize,
    /// Results that wait for their turn in some list, the next one last.
    pending: Vec<Pending<'a>>,
}

#[derive(Clone, Copy)]
struct Pending<'a> {
    node: Node<'a>,
    next: Next,
    depth: usize,
}

/// The items that follow the current one in its list: first the pending results, then the rest of
/// what was written.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rest<'a> {
    /// How many pending results belong to outer lists.
    outer: usize,
    written: &'a [Node<'a>],
}

impl Rest<'_> {
    #[inline(always)]
    pub(super) fn written_after(self) -> usize {
        self.written.len()
    }

    /// Whether this list and `next` were cut from one slice, side by side.
    pub(super) fn is_followed_by(self, next: &[Node<'_>]) -> bool {
        std::ptr::addr_eq(self.written.as_ptr_range().end, next.as_ptr())
    }
}

impl<'a> Workspace<'a> {
    pub(crate) fn new(builder: Builder<'a>) -> Self {
        Workspace { builder, items: Vec::new(), depth: 0, pending: Vec::new() }
    }

    #[inline]
    pub(crate) fn output(&mut self) -> Output<'_, 'a> {
        Output { builder: &self.builder, items: &mut self.items }
    }

    /// Takes the items from `start` on as one node: a `#splice`, unless there is exactly one.
    pub(crate) fn pop_node(&mut self, start: usize) -> Node<'a> {
        self.output().pop_node(start)
    }

    /// Takes the items from `start` on.
    pub(crate) fn pop_list(&mut self, start: usize) -> &'a [Node<'a>] {
        let list = self.builder.alloc_nodes(&self.items[start..]);
        self.items.truncate(start);
        list
    }

    /// How many items and how many waiting results there are.
    #[inline]
    pub(super) fn lengths(&self) -> (usize, usize) {
        (self.items.len(), self.pending.len())
    }

    pub(super) fn waiting(&self, range: Range<usize>) -> impl Iterator<Item = Node<'a>> {
        self.pending.get(range).unwrap_or_default().iter().map(|pending| pending.node)
    }

    /// Takes the following items out of their list, and adds `more`.
    pub(super) fn take_rest(&mut self, rest: &mut Rest<'a>, more: &[Node<'a>]) -> &'a [Node<'a>] {
        let start = self.items.len();
        self.items.extend(self.pending.drain(rest.outer..).rev().map(|pending| pending.node));
        self.items.extend_from_slice(std::mem::take(&mut rest.written));
        self.items.extend_from_slice(more);
        self.pop_list(start)
    }

    fn next(&mut self, rest: &mut Rest<'a>, depth: usize) -> Option<Pending<'a>> {
        if self.pending.len() > rest.outer {
            return self.pending.pop();
        }
        let &node = rest.written.split_off_first()?;
        Some(Pending { node, next: Next::Expand, depth })
    }
}

pub(crate) trait MacroSet<'a>: Send + Sized {
    fn workspace(&mut self) -> &mut Workspace<'a>;

    /// Tries the macros on `node`. The result need not carry the node's attributes or comments.
    fn apply(&mut self, node: Node<'a>) -> Step<'a>;

    /// Whether a macro may want an identifier or a literal that has no attributes.
    #[inline(always)]
    fn wants_leaves(&self) -> bool {
        true
    }

    /// [`MacroSet::apply`], for macros that may take the rest of the node's list.
    #[inline(always)]
    fn apply_in_list(&mut self, node: Node<'a>, _rest: &mut Rest<'a>) -> Step<'a> {
        self.apply(node)
    }

    /// Expands `node` whole. None or several results come back as a `#splice`.
    #[inline]
    fn expand(&mut self, node: Node<'a>) -> Node<'a> {
        let mut rest = Rest { outer: self.workspace().pending.len(), written: &[] };
        match visit(self, node, &mut rest) {
            None => node,
            Some((result, Next::Nothing)) if result.head() != Sym::Splice => result,
            Some(result) => finish_node(self, result, rest),
        }
    }

    /// Expands the items of a list. If none changes, the very same slice comes back.
    fn expand_list(&mut self, list: &'a [Node<'a>]) -> &'a [Node<'a>] {
        walk_list(self, list).map_or(list, |changed| self.workspace().pop_list(changed.start))
    }

    /// Expands the target and the arguments of a call, but does not try macros on the call itself.
    fn expand_children(&mut self, node: Node<'a>) -> Node<'a> {
        expand_parts(self, node)
    }
}

/// What [`MacroSet::expand_children`] does unless it is overridden.
#[inline(always)]
pub(crate) fn expand_parts<'a>(macros: &mut impl MacroSet<'a>, node: Node<'a>) -> Node<'a> {
    let Some(target) = node.target() else { return node };
    let target = macros.expand(target);
    expand_args(macros, node, target)
}

/// `call` with the given target and its arguments expanded.
#[inline(always)]
pub(crate) fn expand_args<'a>(
    macros: &mut impl MacroSet<'a>,
    call: Node<'a>,
    target: Node<'a>,
) -> Node<'a> {
    let [old_target, args @ ..] = call.parts() else { return call };
    match walk_list(macros, args) {
        None if target.is(*old_target) => call,
        changed => rebuild(macros.workspace(), call, target, changed),
    }
}

fn rebuild<'a>(
    workspace: &mut Workspace<'a>,
    call: Node<'a>,
    target: Node<'a>,
    changed: Option<Changed<'a>>,
) -> Node<'a> {
    let Workspace { builder, items, .. } = workspace;
    let Some(Changed { start, stranded }) = changed else {
        return builder.with_contents(call, builder.call(target, call.args()));
    };
    let rebuilt = builder.with_contents(call, builder.call(target, &items[start..]));
    items.truncate(start);
    carry::adopt(builder, rebuilt, &stranded, Placement::Inside)
}

/// A list whose new items are on top of [`Workspace::items`].
struct Changed<'a> {
    start: usize,
    /// The comments of items that vanished, if no item is left to hold them.
    stranded: Vec<Comment<'a>>,
}

/// Walks a list without copying for as long as nothing changes.
#[inline(always)]
fn walk_list<'a>(macros: &mut impl MacroSet<'a>, list: &'a [Node<'a>]) -> Option<Changed<'a>> {
    let outer = macros.workspace().pending.len();
    for (index, &item) in list.iter().enumerate() {
        if !item.is_call() && !item.is_rich() && !macros.wants_leaves() {
            continue;
        }
        let mut rest = Rest { outer, written: &list[index + 1..] };
        if let Some(result) = visit(macros, item, &mut rest) {
            return Some(finish_list(macros, &list[..index], result, rest));
        }
    }
    None
}

/// One step on one node. `None` if it is fully expanded as it stands.
#[inline(always)]
fn visit<'a>(
    macros: &mut impl MacroSet<'a>,
    node: Node<'a>,
    rest: &mut Rest<'a>,
) -> Option<(Node<'a>, Next)> {
    if node.head() == Sym::Splice {
        return Some((node, Next::Expand));
    }
    match macros.apply_in_list(node, rest) {
        Step::Decline => {
            let expanded = children(macros, node);
            (!expanded.is(node)).then_some((expanded, Next::Nothing))
        }
        Step::Placed(result, next) => Some((result, next)),
        Step::Done(result) => {
            Some((carry::in_place_of(&macros.workspace().builder, node, result), Next::Nothing))
        }
    }
}

#[inline(always)]
fn children<'a>(macros: &mut impl MacroSet<'a>, node: Node<'a>) -> Node<'a> {
    let is_leaf = |node: &Node<'a>| !node.is_call() && !node.is_rich();
    let has_work = match node.parts() {
        _ if node.is_rich() => true,
        [] => false,
        // Many calls are such as `a + 1`.
        [op, a, b] if is_leaf(op) && is_leaf(a) && is_leaf(b) && op.sym() != Sym::Of => {
            macros.wants_leaves()
        }
        _ => true,
    };
    if has_work { deep(|| macros.expand_children(node)) } else { node }
}

fn finish_node<'a>(
    macros: &mut impl MacroSet<'a>,
    result: (Node<'a>, Next),
    rest: Rest<'a>,
) -> Node<'a> {
    let Changed { start, stranded } = deep(|| finish_list(macros, &[], result, rest));
    let workspace = macros.workspace();
    let node = workspace.pop_node(start);
    let node = if node.span().is_none() { node.with_span(result.0.span()) } else { node };
    carry::adopt(&workspace.builder, node, &stranded, Placement::Above)
}

/// Goes on with a list from its first change. Results queue up instead of nesting, so a long chain
/// of rewrites takes no stack.
#[inline(never)]
fn finish_list<'a>(
    macros: &mut impl MacroSet<'a>,
    done: &[Node<'a>],
    (node, next): (Node<'a>, Next),
    mut rest: Rest<'a>,
) -> Changed<'a> {
    let workspace = macros.workspace();
    let (start, list_depth) = (workspace.items.len(), workspace.depth);
    workspace.items.extend_from_slice(done);
    let mut stranded = Vec::new();
    let mut current = Some(Pending { node, next, depth: list_depth + 1 });
    while let Some(Pending { node, next, depth }) = current {
        macros.workspace().depth = depth;
        let finished = match next {
            _ if node.head() == Sym::Splice => None,
            Next::Nothing => Some(node),
            Next::ExpandChildren => Some(children(macros, node)),
            Next::Expand => match visit(macros, node, &mut rest) {
                None => Some(node),
                Some((node, next)) => {
                    current = Some(Pending { node, next, depth: depth + 1 });
                    continue;
                }
            },
        };
        let workspace = macros.workspace();
        let Workspace { builder, items, pending, .. } = workspace;
        match finished {
            Some(node) => {
                items.push(carry::adopt(builder, node, &stranded, Placement::Above));
                stranded.clear();
            }
            None if node.args().is_empty() => stranded.extend_from_slice(node.comments()),
            None => {
                let spliced = carry::spread(builder, node, node.args());
                pending.extend(spliced.rev().map(|node| Pending { node, next, depth }));
            }
        }
        current = workspace.next(&mut rest, list_depth);
    }
    let Workspace { builder, items, depth, .. } = macros.workspace();
    *depth = list_depth;
    if let Some(last) = items[start..].last_mut() {
        *last = carry::adopt(builder, *last, &stranded, Placement::Below);
        stranded.clear();
    }
    Changed { start, stranded }
}
