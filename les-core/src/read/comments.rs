//! Comments wait here from when the lexer passes them until an item of a list claims them.

use std::ops::Range;

use super::reader::Reader;
use super::scan;
use crate::tree::Style;
use crate::{Comment, Node, Placement};

#[derive(Clone, Copy, Debug)]
struct Pending<'a> {
    comment: Comment<'a>,
    start: usize,
    /// Line breaks since the token or comment before.
    breaks_before: u32,
    /// Line breaks up to the next token or comment.
    breaks_after: u32,
}

impl<'a> Pending<'a> {
    fn leading(self) -> Comment<'a> {
        let placement = if self.breaks_after > 0 { Placement::Above } else { Placement::Before };
        self.comment.with_placement(placement).with_gap(self.breaks_after > 1)
    }

    fn trailing(self, placement: Placement) -> Comment<'a> {
        self.comment.with_placement(placement).with_gap(self.breaks_before > 1)
    }
}

/// The comments that no node carries yet. Those of inner lists lie on top.
#[derive(Debug, Default)]
pub(super) struct Comments<'a> {
    pending: Vec<Pending<'a>>,
    scratch: Vec<Comment<'a>>,
}

/// Where an item lies in its list.
pub(super) struct ItemExtent {
    /// The item with its attributes.
    pub(super) bytes: Range<usize>,
    /// Behind its separator, if it has one.
    pub(super) separator_end: usize,
    /// Whether only the closing bracket is still to come.
    pub(super) is_last: bool,
}

impl<'a> Comments<'a> {
    /// How many are waiting. A list notes this when it opens, and claims only later ones.
    #[inline]
    pub(super) fn mark(&self) -> usize {
        self.pending.len()
    }

    pub(super) fn forget_from(&mut self, mark: usize) {
        self.pending.truncate(mark);
    }

    /// Keeps the `//` or `/* */` comment at `bytes`. See [`Comments::keep`].
    pub(super) fn push(&mut self, text: &'a str, bytes: Range<usize>, breaks_before: u32) {
        let comment = match text[bytes.clone()].strip_prefix("/*") {
            Some(rest) => Comment::block(&rest[..rest.len() - 2], Placement::Above),
            None => Comment::line(&text[bytes.start + 2..bytes.end], Placement::Above),
        };
        self.keep(comment, text, bytes, breaks_before);
    }

    /// Keeps `comment`, which is written at `bytes` and follows `breaks_before` line breaks.
    pub(super) fn keep(
        &mut self,
        comment: Comment<'a>,
        text: &str,
        bytes: Range<usize>,
        breaks_before: u32,
    ) {
        let space = &text.as_bytes()[bytes.end..];
        let space = &space[..scan::run(space, 0, |byte| byte.is_ascii_whitespace())];
        let ends_line = |&at: &usize| {
            scan::is_line_break(space[at]) && scan::line_break_end(space, at) == at + 1
        };
        let breaks_after = (0..space.len()).filter(ends_line).count() as u32;
        self.pending.push(Pending { comment, start: bytes.start, breaks_before, breaks_after });
    }

    /// Gives `item` the comments since `mark` that belong to it.
    #[inline(never)]
    pub(super) fn attach(
        &mut self,
        reader: &Reader<'a>,
        mut item: Node<'a>,
        mark: usize,
        place: ItemExtent,
    ) -> Node<'a> {
        let pending = &self.pending[mark..];
        let (leading, rest) =
            pending.split_at(pending.partition_point(|c| c.start < place.bytes.start));
        let (inner, rest) = rest.split_at(rest.partition_point(|c| c.start < place.bytes.end));
        reader.has_inner_comments.set(reader.has_inner_comments.get() || !inner.is_empty());
        let mut on_line = rest.iter().take_while(|c| c.breaks_before == 0).count();
        if !place.is_last && rest[..on_line].iter().all(|c| c.breaks_after == 0) {
            // As in `f(a, /* why */ b)`: the next item shares the line, and is nearer.
            on_line = on_line.min(rest.partition_point(|c| c.start < place.separator_end));
        }
        let (after, rest) = rest.split_at(on_line);
        let below = if place.is_last { rest } else { &[] };

        if let Some(first) = leading.first() {
            let mut style =
                item.style().without(Style::BLANK_BEFORE).and(layout(first.breaks_before));
            if leading.iter().any(|c| c.breaks_after > 0) {
                style = style.and(Style::LINE_START);
            }
            item = item.with_style(style);
        }
        let own = item.comments();
        let (own_leading, own_trailing) = own.split_at(own.partition_point(|c| c.leads()));
        let is_inline =
            |c: &&Pending<'_>| c.comment.is_block() && c.breaks_before + c.breaks_after == 0;
        let comments = &mut self.scratch;
        comments.clear();
        comments.extend(leading.iter().map(|c| c.leading()));
        comments.extend(inner.iter().filter(|c| !is_inline(c)).map(|c| c.comment));
        comments.extend(own_leading);
        comments.extend(inner.iter().filter(is_inline).map(|c| c.trailing(Placement::After)));
        comments.extend(own_trailing);
        comments.extend(after.iter().map(|c| c.trailing(Placement::After)));
        comments.extend(below.iter().map(|c| c.trailing(Placement::Below)));
        let claimed = pending.len() - rest.len() + below.len();
        if claimed == 0 {
            return item;
        }
        self.pending.drain(mark..mark + claimed);
        reader.build.with_comments(item, comments)
    }

    /// Gives the comments since `mark` that start before `end` to `call`, whose list has no items.
    #[cold]
    pub(super) fn attach_inside(
        &mut self,
        reader: &Reader<'a>,
        call: Node<'a>,
        mark: usize,
        end: usize,
    ) -> Node<'a> {
        match self.take(mark, end) {
            inside if inside.is_empty() => call,
            inside => reader.build.with_comments(call, &inside),
        }
    }

    /// The comments since `mark` that start before `end`, with no node beside them.
    pub(super) fn take(&mut self, mark: usize, end: usize) -> Vec<Comment<'a>> {
        let count = self.pending[mark..].partition_point(|c| c.start < end);
        self.pending.drain(mark..mark + count).map(|c| c.trailing(Placement::Inside)).collect()
    }
}

/// The style of an item that follows this many line breaks.
#[inline]
pub(super) fn layout(breaks: u32) -> Style {
    match breaks {
        0 => Style::PLAIN,
        1 => Style::LINE_START,
        _ => Style::LINE_START.and(Style::BLANK_BEFORE),
    }
}
