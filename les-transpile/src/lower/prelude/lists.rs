//! Entering nodes and lists: the one place where comments and attributes are carried along.
//!
//! Lowering takes apart nodes such as `=` and `else`, which a comment may be attached to. So only
//! the items of lists keep theirs, and every other comment moves to the item around it.

use les_core::internal::{Style, Sym, deep};
use les_core::{Comment, Node, Placement};

use super::{Position, Prelude, errors};

impl<'a, 's> Prelude<'a, 's> {
    /// Lowers an expression, a statement or an item.
    #[inline]
    pub(super) fn value(&mut self, node: Node<'a>) -> Node<'a> {
        if node.is_rich() {
            self.enter_rich(node, Self::expand)
        } else if !node.is_call() && node.sym() == Sym::Other {
            // Most leaves are no word of the prelude.
            node
        } else {
            self.expand(node)
        }
    }

    /// Lowers `node` with `lower`, which sees no attributes or comments on it.
    #[inline]
    pub(super) fn enter(&mut self, node: Node<'a>, lower: Position<'a, 's>) -> Node<'a> {
        if node.is_rich() {
            return self.enter_rich(node, lower);
        }
        if let Some(target) = node.target() {
            self.hoist_comments(target);
        }
        let lowered = deep(|| lower(self, node));
        if node.in_parens() { self.builder().parenthesized(lowered.bare()) } else { lowered }
    }

    fn enter_rich(&mut self, node: Node<'a>, lower: Position<'a, 's>) -> Node<'a> {
        let plain = self.without_trivia(node);
        let kept = self.hoist_all_but_inner(node);
        let lowered = self.enter(plain, lower);
        let mut attrs = self.attributes(node);
        attrs.extend(lowered.attrs());
        let builder = self.builder();
        let comments = if kept.is_empty() { lowered.comments() } else { &kept };
        builder.with_comments(builder.with_attrs(lowered, &attrs), comments)
    }

    /// `node` with nothing attached but its parentheses, which a few forms give a meaning.
    fn without_trivia(&self, node: Node<'a>) -> Node<'a> {
        if node.in_parens() { self.builder().parenthesized(node.bare()) } else { node.bare() }
    }

    /// Hoists the comments of a node that will not be in the result.
    #[inline]
    pub(super) fn hoist_comments(&mut self, node: Node<'a>) {
        if node.is_rich() {
            self.hoisted.extend(node.comments());
        }
    }

    /// Hoists a node's comments, except those that are all that an empty block holds.
    fn hoist_all_but_inner(&mut self, node: Node<'a>) -> Vec<Comment<'a>> {
        let (kept, hoisted): (Vec<_>, Vec<_>) =
            node.comments().iter().partition(|comment| is_inner(node, comment));
        // The text of a macro call holds the comments between its brackets.
        let is_in_text = |comment: &Comment<'_>| {
            comment.placement() == Placement::Inside && node.is_as_read() && self.writes_rust
        };
        let hoisted: Vec<Comment<'a>> =
            hoisted.into_iter().filter(|comment| !is_in_text(comment)).collect();
        self.hoisted.extend(hoisted);
        kept
    }

    /// The arguments of a call that is being taken apart, which leaves no place for attributes.
    #[inline]
    pub(super) fn args_hoisting_comments(&mut self, node: Node<'a>) -> &'a [Node<'a>] {
        if let Some(target) = node.target() {
            self.hoist_comments(target);
        }
        self.bare_or_report(node).args()
    }

    /// A node that can carry nothing in the result, such as a name.
    #[inline]
    pub(super) fn bare_or_report(&mut self, node: Node<'a>) -> Node<'a> {
        if node.is_rich() {
            self.hoist_comments(node);
            self.diagnostics.extend(node.real_attrs().next().map(errors::stray_attribute));
        }
        node.bare()
    }

    /// Lowers an operand, a link of a chain or an attribute, whose comments Rust writes beside it.
    #[inline]
    pub(super) fn keeping_comments(&mut self, node: Node<'a>, lower: Position<'a, 's>) -> Node<'a> {
        if node.comments().is_empty() || !self.writes_rust {
            return lower(self, node);
        }
        let lowered = lower(self, self.with_inner_comments_only(node));
        let (leading, others): (Vec<Comment<'a>>, Vec<Comment<'a>>) =
            node.comments().iter().partition(|it| it.leads());
        let trailing = others.into_iter().filter(|it| it.placement() != Placement::Inside);
        let comments = [leading, lowered.comments().to_vec(), trailing.collect()].concat();
        self.builder().with_comments(lowered, &comments)
    }

    /// Lowers each item onto the stack of the workspace, and gives the index of the first.
    #[inline]
    pub(super) fn push_items(&mut self, items: &[Node<'a>], lower: Position<'a, 's>) -> usize {
        let start = self.workspace.items.len();
        let outer = self.item;
        for &item in items {
            self.push_item(item, lower);
        }
        self.item = outer;
        start
    }

    #[inline]
    fn push_item(&mut self, item: Node<'a>, lower: Position<'a, 's>) {
        self.item = item;
        let first_hoisted = self.hoisted.len();
        let mut lowered = match item.comments() {
            [] => lower(self, item),
            _ => lower(self, self.with_inner_comments_only(item)),
        };
        if self.hoisted.len() > first_hoisted || !item.comments().is_empty() {
            lowered = self.with_item_comments(item, lowered, first_hoisted);
        }
        let style = lowered.style().without(Style::PLACE).and(item.style().only(Style::PLACE));
        let lowered = lowered.with_style(style);
        match lowered.args_of(Sym::Splice) {
            Some(several @ [_, ..]) => self.workspace.output().fill(lowered, several),
            Some([]) if !lowered.is_rich() => {}
            Some([]) => {
                let empty = self.builder().in_place_of(lowered, Sym::Missing.at(lowered.span()));
                self.workspace.items.push(empty);
            }
            None => self.workspace.items.push(lowered),
        }
    }

    fn with_inner_comments_only(&self, item: Node<'a>) -> Node<'a> {
        let inner = item.comments().iter().filter(|c| c.placement() == Placement::Inside);
        self.builder().with_comments(item, &inner.copied().collect::<Vec<_>>())
    }

    fn with_item_comments(&mut self, item: Node<'a>, lowered: Node<'a>, from: usize) -> Node<'a> {
        let own = item.comments().iter().filter(|c| c.placement() != Placement::Inside).copied();
        let hoisted = self.hoisted.drain(from..);
        let comments: Vec<_> = (own.clone().filter(|comment| comment.leads()))
            .chain(hoisted.map(|comment| comment.with_placement(Placement::Above).with_gap(false)))
            .chain(lowered.comments().iter().copied())
            .chain(own.filter(|comment| !comment.leads()))
            .collect();
        self.builder().with_comments(lowered, &comments)
    }

    /// A call of `target` on what was pushed since `start`, which is taken off the stack.
    #[inline]
    pub(super) fn pop_call(&mut self, target: Node<'a>, start: usize, like: Node<'a>) -> Node<'a> {
        let call = self.builder().call(target, &self.workspace.items[start..]);
        self.workspace.items.truncate(start);
        call.with_span(like.span()).with_style(like.style())
    }

    /// A call of `head` on the lowered `items`, at the place of `like`.
    #[inline]
    pub(super) fn list(
        &mut self,
        head: Sym,
        items: &[Node<'a>],
        lower: Position<'a, 's>,
        like: Node<'a>,
    ) -> Node<'a> {
        let start = self.push_items(items, lower);
        self.pop_call(head.at(like.span()), start, like)
    }

    /// A call of `head` on `first`, which is lowered already, and the lowered `items`.
    pub(super) fn list_after(
        &mut self,
        head: Sym,
        first: Node<'a>,
        items: &[Node<'a>],
        lower: Position<'a, 's>,
        like: Node<'a>,
    ) -> Node<'a> {
        let start = self.workspace.items.len();
        self.workspace.items.push(first);
        self.push_items(items, lower);
        self.pop_call(head.at(like.span()), start, like)
    }

    /// A block of statements.
    pub(super) fn block(&mut self, node: Node<'a>) -> Node<'a> {
        self.list(Sym::Braces, node.args(), Self::value, node)
    }

    /// A block of fields, variants or arms.
    pub(super) fn members(&mut self, block: Node<'a>, lower: Position<'a, 's>) -> Node<'a> {
        let kept = self.hoist_all_but_inner(block);
        let lowered = self.list(Sym::Braces, block.args(), lower, block);
        self.builder().with_comments(lowered, &kept)
    }

    /// Lowers the body of a loop or a function, which is a block afterwards whatever it was.
    pub(super) fn body(&mut self, node: Node<'a>) -> Node<'a> {
        match node.head() {
            Sym::Braces => self.value(node),
            _ => self.list(Sym::Braces, &[node], Self::value, node),
        }
    }
}

fn is_inner(node: Node<'_>, comment: &Comment<'_>) -> bool {
    comment.placement() == Placement::Inside && node.head() == Sym::Braces
}
