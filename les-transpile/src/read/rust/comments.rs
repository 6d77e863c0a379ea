//! Giving each comment to a node, in the order of the text.
//!
//! The items of lists, attributes, the links of chains and the operands of long operators carry
//! comments. One at any other place waits for the next carrier, or trails the one around it.

use std::ops::Range;

use les_core::internal::Style;
use les_core::{Comment, Node, Placement};

use super::reader::Reader;
use super::tokens::{Documents, Remark};

/// Some comments, by their indices.
pub(super) type Taken = Range<usize>;

/// Where an item lies in its list.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    /// The offset of the list. Comments before it come along only with one inside it.
    pub(super) list_start: u32,
    /// The index of the item's first token.
    pub(super) first: usize,
    pub(super) is_last: bool,
}

/// The style of an item that follows this many line breaks.
#[inline]
fn layout(breaks: u8) -> Style {
    match breaks {
        0 => Style::PLAIN,
        1 => Style::LINE_START,
        _ => Style::LINE_START.and(Style::BLANK_BEFORE),
    }
}

impl<'a> Reader<'a, '_> {
    /// Whether a comment that no node carries stands before the next token.
    #[inline(always)]
    pub(super) fn has_comment(&self) -> bool {
        self.next_remark < self.remarks.len()
            && self.remarks[self.next_remark].start < self.tokens[self.at].start
    }

    pub(super) fn first_remark_from(&self, offset: u32) -> usize {
        let waiting = &self.remarks[self.next_remark..];
        // Mostly the answer is near.
        let near = waiting.iter().take(8).take_while(|remark| remark.start < offset).count();
        let count = if near < 8 { near } else { waiting.partition_point(|it| it.start < offset) };
        self.next_remark + count
    }

    fn take_up_to(&mut self, end: usize) -> Taken {
        std::mem::replace(&mut self.next_remark, end)..end
    }

    /// Takes the comments before the next token, if one of them lies behind the offset `from`.
    #[inline(always)]
    pub(super) fn take_comments(&mut self, from: u32) -> Taken {
        if self.has_comment() { self.take_waiting(from) } else { 0..0 }
    }

    fn take_waiting(&mut self, from: u32) -> Taken {
        let end = self.first_remark_from(self.tokens[self.at].start);
        if self.remarks[end - 1].start < from { 0..0 } else { self.take_up_to(end) }
    }

    /// Takes all comments before the offset `end`.
    pub(super) fn take_comments_within(&mut self, end: u32) -> Taken {
        self.take_up_to(self.first_remark_from(end))
    }

    /// Takes the comments that wait before `bytes`, which may be written as they are, if one
    /// inside would pass them.
    pub(super) fn take_comments_outside(&mut self, bytes: Range<u32>) -> Taken {
        let inside = self.first_remark_from(bytes.start);
        let holds_one = self.remarks.get(inside).is_some_and(|remark| remark.start < bytes.end);
        if holds_one { self.take_up_to(inside) } else { 0..0 }
    }

    /// Takes the comments before the next token up to the end of the last token's line, if there is
    /// one behind that token.
    pub(super) fn take_comments_on_line(&mut self) -> Taken {
        let first = self.first_remark_from(self.tokens[self.at - 1].end);
        let next = self.tokens[self.at].start;
        let is_beside = |remark: &&Remark| remark.start < next && remark.breaks_before == 0;
        let count = self.remarks[first..].iter().take_while(is_beside).count();
        let ends_line = count > 0 && self.remarks[first + count - 1].breaks_after > 0;
        if ends_line { self.take_up_to(first + count) } else { 0..0 }
    }

    fn comment(&self, remark: Remark, placement: Placement) -> Comment<'a> {
        let written = &self.text[remark.bytes()];
        match written.strip_prefix("/*") {
            Some(rest) => {
                Comment::block(self.with_plain_line_ends(&rest[..rest.len() - 2]), placement)
            }
            None => Comment::line(&written[2..], placement),
        }
    }

    fn leading(&self, remark: Remark) -> Comment<'a> {
        let placement = if remark.breaks_after > 0 { Placement::Above } else { Placement::Before };
        self.comment(remark, placement).with_gap(remark.breaks_after > 1)
    }

    fn trailing(&self, remark: Remark) -> Comment<'a> {
        let placement = if remark.breaks_before > 0 { Placement::Below } else { Placement::After };
        self.comment(remark, placement).with_gap(remark.breaks_before > 1)
    }

    #[inline]
    pub(super) fn with_leading(&self, node: Node<'a>, taken: Taken) -> Node<'a> {
        if taken.is_empty() { node } else { self.with_comments(node, taken, 0..0, u32::MAX) }
    }

    #[inline]
    pub(super) fn with_trailing(&self, node: Node<'a>, taken: Taken) -> Node<'a> {
        if taken.is_empty() { node } else { self.with_comments(node, 0..0, taken, u32::MAX) }
    }

    /// The leading doc comments from the offset `docs_from` on are attributes of the node to rustc.
    fn with_comments(
        &self,
        node: Node<'a>,
        above: Taken,
        below: Taken,
        docs_from: u32,
    ) -> Node<'a> {
        let (above, own, below) = (&self.remarks[above], node.comments(), &self.remarks[below]);
        let comment = |index: usize| match index.checked_sub(above.len()) {
            None => {
                let is_doc =
                    Documents::of(&self.text[above[index].bytes()]) == Some(Documents::Next);
                self.leading(above[index]).with_doc(is_doc && above[index].start >= docs_from)
            }
            Some(index) if index < own.len() => own[index],
            Some(index) => self.trailing(below[index - own.len()]),
        };
        let all = self.builder.alloc_comments(above.len() + own.len() + below.len(), comment);
        self.builder.decorate(node, node.attrs(), all)
    }

    /// An item of a list, whose separator has been passed, with its comments and its layout.
    #[inline]
    pub(super) fn in_slot(&mut self, item: Node<'a>, above: Taken, slot: Slot) -> Node<'a> {
        if above.is_empty() && !self.has_comment() {
            return item.add_style(layout(self.tokens[slot.first].breaks));
        }
        self.with_slot_comments(item, above, slot)
    }

    fn with_slot_comments(&mut self, item: Node<'a>, above: Taken, slot: Slot) -> Node<'a> {
        let mut end = self.first_remark_from(self.tokens[self.at - 1].end);
        let next = self.tokens[self.at].start;
        let is_own = |remark: &&Remark| {
            let documents = || Documents::of(&self.text[remark.bytes()]);
            let is_beside = remark.breaks_before == 0 && documents().is_none();
            remark.start < next
                && (is_beside || slot.is_last && documents() != Some(Documents::Enclosing))
        };
        let behind = self.remarks[end..].iter().take_while(is_own).count();
        // In `f(a, /* why */ b)` the next item shares the line, and is nearer.
        if behind > 0 && (slot.is_last || self.remarks[end + behind - 1].breaks_after > 0) {
            end += behind;
        }
        let is_inside = end > self.next_remark && self.remarks[end - 1].start >= slot.list_start;
        let below = if is_inside { self.take_up_to(end) } else { 0..0 };
        let own_breaks = self.tokens[slot.first].breaks;
        let breaks = match self.remarks[above.clone()].first() {
            Some(first) => first.breaks_before.max(own_breaks.min(1)),
            None => own_breaks,
        };
        let docs_from = slot.first.checked_sub(1).map_or(0, |before| self.tokens[before].end);
        self.with_comments(item, above, below, docs_from).add_style(layout(breaks))
    }

    /// A node that has no items, with the comments that lie in it.
    pub(super) fn with_inside(&self, node: Node<'a>, taken: Taken) -> Node<'a> {
        if taken.is_empty() {
            return node;
        }
        let inside = &self.remarks[taken];
        let comment = |index| self.comment(inside[index], Placement::Inside);
        self.builder.decorate(
            node,
            node.attrs(),
            self.builder.alloc_comments(inside.len(), comment),
        )
    }
}
