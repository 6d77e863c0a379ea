//! Ordinary comments and blank lines, which syn drops: they are found between the tokens.

use std::collections::BTreeMap;

use les_core::internal::{Style, Sym};
use les_core::{Comment, Node, Placement, Source, Span};
use proc_macro2::{TokenStream, TokenTree};

use super::Reader;

/// The comments that no node has taken yet, by where they start.
#[derive(Default)]
pub(super) struct Comments<'a>(BTreeMap<u32, Comment<'a>>);

impl<'a> Comments<'a> {
    pub(super) fn between(tokens: TokenStream, source: Source<'a>) -> Self {
        let (mut found, mut done) = (Self::default(), 0);
        let mut gap_before = |token: proc_macro2::Span| {
            let bytes = token.byte_range();
            found.scan(source, done, bytes.start);
            done = done.max(bytes.end);
        };
        let mut groups = vec![(tokens.into_iter(), None)];
        while let Some((tokens, close)) = groups.last_mut() {
            match tokens.next() {
                Some(TokenTree::Group(group)) => {
                    gap_before(group.span_open());
                    groups.push((group.stream().into_iter(), Some(group.span_close())));
                }
                Some(token) => gap_before(token.span()),
                None => {
                    close.map(&mut gap_before);
                    groups.pop();
                }
            }
        }
        found.scan(source, done, source.text().len());
        found
    }

    /// Records the comments in a stretch that holds no tokens.
    fn scan(&mut self, source: Source<'a>, mut at: usize, end: usize) {
        let text = source.text();
        while let Some(offset) = text.get(at..end).and_then(|gap| gap.find('/')) {
            let shares_a_line = at > 0 && !text[at..at + offset].contains('\n');
            let rest = &text[at + offset..end];
            let placement = if shares_a_line { Placement::After } else { Placement::Above };
            let (comment, length) = match (rest.strip_prefix("//"), block_length(rest)) {
                (Some(line), _) => {
                    let line = line.lines().next().unwrap_or_default();
                    (Some(Comment::line(line, placement)), line.len() + 2)
                }
                (_, Some(length)) => {
                    (Some(Comment::block(&rest[2..length - 2], placement)), length)
                }
                _ => (None, 1),
            };
            let has_gap =
                has_blank_line(&rest[length..rest.len() - rest[length..].trim_start().len()]);
            self.0.extend(comment.map(|comment| {
                (source.span(at + offset..at + offset).start(), comment.with_gap(has_gap))
            }));
            at += offset + length;
        }
    }

    /// Takes the comments that start in `span`.
    pub(super) fn take(&mut self, span: Span) -> Vec<(u32, Comment<'a>)> {
        let starts: Vec<_> =
            self.0.range(span.start()..span.end()).map(|(&start, _)| start).collect();
        starts.iter().filter_map(|start| self.0.remove_entry(start)).collect()
    }
}

/// The length of the block comment that `text` starts with.
fn block_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (text.starts_with("/*").then_some(1)?, 2);
    while depth > 0 {
        (depth, at) = match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

fn has_blank_line(text: &str) -> bool {
    let mut lines = text.split('\n').skip(1).peekable();
    std::iter::from_fn(|| lines.next().filter(|_| lines.peek().is_some()))
        .any(|line| line.trim().is_empty())
}

impl<'a> Reader<'a, '_> {
    /// A block at `place` of these items, which get the comments and blank lines among them.
    pub(super) fn block_of(&mut self, mut items: Vec<Node<'a>>, place: Span) -> Node<'a> {
        let inside = self.attach_comments(&mut items, place);
        if let Some(last) = items.last_mut() {
            let rest = self.text(Span::new(last.span().end().min(place.end()), place.end()));
            if rest.is_some_and(|rest| rest.starts_with([';', ','])) {
                *last = last.add_style(Style::TERMINATED);
            }
        }
        self.builder.with_comments(self.brackets(Sym::Braces, &items, place), &inside)
    }

    /// Gives back the comments that are left over because there are no items.
    pub(super) fn attach_comments(
        &mut self,
        items: &mut [Node<'a>],
        place: Span,
    ) -> Vec<Comment<'a>> {
        let mut free = self.comments.take(place).into_iter().peekable();
        let mut previous_end = None;
        for index in 0..items.len() {
            let (item, span) = (items[index], items[index].span());
            let next_start = items.get(index + 1).map_or(place.end(), |next| next.span().start());
            let (mut comments, mut first) = (Vec::new(), span.start());
            while let Some((start, comment)) = free.next_if(|&(start, _)| start < span.end()) {
                comments.push(
                    comment
                        .with_placement(Placement::Above)
                        .with_gap(comment.has_gap() && start < span.start()),
                );
                first = first.min(start + 1);
            }
            // `//!` must stay ahead of `///`, and both belong next to the item.
            comments.extend(item.comments());
            let is_beside = |&(start, comment): &(u32, Comment<'_>)| {
                start < next_start
                    && comment.placement() == Placement::After
                    && self
                        .text(Span::new(span.end(), start))
                        .is_some_and(|gap| !gap.contains('\n'))
            };
            comments.extend(free.next_if(is_beside).map(|(_, comment)| comment.with_gap(false)));
            if index + 1 == items.len() {
                comments.extend(
                    free.by_ref().map(|(_, comment)| {
                        comment.with_placement(Placement::Below).with_gap(false)
                    }),
                );
            }
            let gap = previous_end.and_then(|end| self.text(Span::new(end, first)));
            let style =
                if gap.is_some_and(has_blank_line) { Style::BLANK_BEFORE } else { Style::PLAIN };
            let before = self.text(Span::new(
                previous_end.unwrap_or(place.start()).min(span.start()),
                span.start(),
            ));
            let line = if before.is_some_and(|text| text.contains('\n')) {
                Style::LINE_START
            } else {
                Style::PLAIN
            };
            items[index] = self.builder.with_comments(item, &comments).add_style(style.and(line));
            previous_end = Some(span.end());
        }
        free.map(|(_, comment)| comment.with_placement(Placement::Inside)).collect()
    }

    /// An empty statement that carries the comments of an empty block.
    pub(super) fn comments_alone(&self, block: Node<'a>) -> Node<'a> {
        let comments: Vec<_> = block
            .comments()
            .iter()
            .map(|comment| comment.with_placement(Placement::Above))
            .collect();
        self.builder.with_comments(Sym::Missing.at(block.span()), &comments)
    }
}
