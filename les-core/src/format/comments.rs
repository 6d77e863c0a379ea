//! A reader gives every comment in an expression to the whole statement or argument. This hands
//! each back to the operand that it was written beside.

use std::ops::Range;

use crate::stack::deep;
use crate::tree::Notation;
use crate::{Builder, Comment, Node, Placement, Source};

/// `trees`, which were read from `source`, with their comments as far inside as they were written.
pub fn settle<'a>(builder: Builder<'a>, source: Source<'a>, trees: &[Node<'a>]) -> Vec<Node<'a>> {
    let mut settler = Settler { builder, source, falling: Vec::new() };
    trees.iter().map(|&tree| settler.node(tree)).collect()
}

struct Settler<'a> {
    builder: Builder<'a>,
    source: Source<'a>,
    /// The comments that look for their operand, the next one last, each with its text's offset.
    falling: Vec<(usize, Comment<'a>)>,
}

impl<'a> Settler<'a> {
    fn node(&mut self, node: Node<'a>) -> Node<'a> {
        if !node.is_call() {
            return node;
        }
        let bytes = self.bytes(node);
        let (mut inner, mut kept) = (Vec::new(), Vec::new());
        for &comment in node.comments() {
            match self.offset(comment).filter(|at| bytes.contains(at)) {
                Some(at) if comment.placement() != Placement::Inside => inner.push((at, comment)),
                _ => kept.push(comment),
            }
        }
        let has_inner = !inner.is_empty();
        inner.sort_by_key(|&(at, _)| std::cmp::Reverse(at));
        // An item of a list has claimed all the comments in it, so the outer ones lie behind it.
        let outer = self.falling.len();
        self.falling.extend(inner);
        let settled = deep(|| self.parts(node));
        if !has_inner {
            return settled;
        }
        let homeless = self.falling.split_off(outer.min(self.falling.len()));
        let at = kept.partition_point(|comment| comment.leads());
        kept.splice(at..at, homeless.into_iter().rev().map(|(_, comment)| comment));
        self.builder.with_comments(settled, &kept)
    }

    /// Visits the parts in the order of the text, so that each comment is met in its turn.
    fn parts(&mut self, call: Node<'a>) -> Node<'a> {
        let mut parts = call.parts().to_vec();
        let notation = call.style().notation();
        let is_infix = notation == Notation::Operator && parts.len() == 3;
        for index in usize::from(is_infix)..parts.len() {
            parts[index] = self.node(parts[index]);
            let has_gap = is_infix || notation == Notation::Super && index > 0;
            if let Some(&next) = parts.get(index + 1).filter(|_| has_gap) {
                let operator = if is_infix { self.bytes(parts[0]).start } else { usize::MAX };
                [parts[index], parts[index + 1]] = self.fill_gap(parts[index], operator, next);
            }
        }
        if parts.iter().zip(call.parts()).all(|(new, &old)| new.is(old)) {
            return call;
        }
        let rebuilt = self.builder.call(parts[0], &parts[1..]);
        self.builder.with_contents(call, rebuilt)
    }

    /// Takes the comments that come before `right`, and after whatever has been visited.
    fn fill_gap(&mut self, left: Node<'a>, operator: usize, right: Node<'a>) -> [Node<'a>; 2] {
        let (text, end) = (self.source.text(), self.bytes(right).start);
        let (mut behind, mut ahead) = (Vec::new(), Vec::new());
        while let Some((at, comment)) = self.falling.pop_if(|(at, _)| *at < end) {
            let before = text[..at].trim_end_matches(['/', '*']).trim_end_matches([' ', '\t']);
            let rest = text[at + comment.text().len()..]
                .trim_start_matches("*/")
                .trim_start_matches([' ', '\t']);
            let ends_line = !comment.is_block() || rest.starts_with(['\n', '\r']);
            let comment = comment.with_gap(false);
            if ends_line && before.ends_with(['\n', '\r']) {
                behind.push(comment.with_placement(Placement::Below));
            } else if ends_line || at < operator {
                behind.push(comment.with_placement(Placement::After));
            } else {
                ahead.push(comment.with_placement(Placement::Before));
            }
        }
        let with = |node: Node<'a>, comments: Vec<Comment<'a>>| {
            if comments.len() == node.comments().len() {
                node
            } else {
                self.builder.with_comments(node, &comments)
            }
        };
        [
            with(left, [left.comments(), &behind].concat()),
            with(right, [&ahead, right.comments()].concat()),
        ]
    }

    fn bytes(&self, node: Node<'a>) -> Range<usize> {
        let start = self.source.span(0..0).start();
        let offset = |at: u32| at.saturating_sub(start) as usize;
        offset(node.span().start())..offset(node.span().end())
    }

    /// A comment has no span, but its text is a part of the source's.
    fn offset(&self, comment: Comment<'a>) -> Option<usize> {
        let text = self.source.text();
        comment
            .text()
            .as_ptr()
            .addr()
            .checked_sub(text.as_ptr().addr())
            .filter(|&at| at <= text.len())
    }
}
