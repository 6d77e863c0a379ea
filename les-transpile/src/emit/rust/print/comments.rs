//! Comments, which must stay comments whatever they hold.

use les_core::internal::Sym;
use les_core::{Comment, Node, Placement};

use super::Printer;

/// Which doc comments Rust accepts at a place. The others are written as plain ones.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Docs {
    Demote,
    /// `///`
    Outer,
    /// `//!`, at the start of a module.
    Inner,
    Both,
}

impl Docs {
    pub(super) fn allows_outer(self) -> bool {
        matches!(self, Docs::Outer | Docs::Both)
    }

    pub(super) fn with_inner(self) -> Self {
        if self.allows_outer() { Docs::Both } else { Docs::Inner }
    }
}

/// The kind of doc comment that Rust would take `comment` for.
fn doc_kind(comment: Comment<'_>) -> Docs {
    let mark = if comment.is_block() { b'*' } else { b'/' };
    match comment.text().as_bytes() {
        [b'!', ..] => Docs::Inner,
        [first, second, ..] if *first == mark && *second != mark => Docs::Outer,
        [b'/'] if !comment.is_block() => Docs::Outer,
        _ => Docs::Demote,
    }
}

/// Characters that could make code look like a comment, or a comment like code.
pub(super) fn changes_direction(c: char) -> bool {
    matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Whether `/*text*/` is exactly one comment.
fn is_balanced(text: &str) -> bool {
    let (mut depth, mut rest) = (0usize, text.as_bytes());
    loop {
        (depth, rest) = match rest {
            [b'/', b'*', rest @ ..] => (depth + 1, rest),
            [b'*', b'/', rest @ ..] if depth > 0 => (depth - 1, rest),
            [b'*', b'/', ..] | [b'/'] => return false,
            [_, rest @ ..] => (depth, rest),
            [] => return depth == 0,
        }
    }
}

impl Printer<'_> {
    fn comment(&mut self, comment: Comment<'_>, docs: Docs) {
        let kind = doc_kind(comment);
        let mut text = comment.text();
        self.out.push(if comment.is_block() { "/*" } else { "//" });
        let is_demoted =
            kind != Docs::Demote && kind != docs && docs != Docs::Both && !comment.is_doc();
        if is_demoted {
            text = &text[1..];
            self.out.push(if text.starts_with(char::is_whitespace) { "" } else { " " });
        }
        if !comment.is_block() {
            // Two spaces at the end of a line break it in Markdown.
            let is_doc = kind != Docs::Demote && !is_demoted;
            self.comment_text(if is_doc { text } else { text.trim_end() }, "//");
            return self.out.fail_trial();
        }
        if is_balanced(text) {
            self.comment_text(text, "")
        } else {
            self.comment_text(&(text.replace("/*", "/ *").replace("*/", "* /") + " "), "")
        }
        self.out.push("*/");
    }

    /// `mark` starts each further line.
    fn comment_text(&mut self, text: &str, mark: &str) {
        if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
            return self.out.push(text);
        }
        for c in text.replace("\r\n", "\n").chars() {
            match c {
                '\n' | '\r' if mark.is_empty() => self.out.end_line(),
                '\n' | '\r' => {
                    self.out.newline();
                    self.out.push(mark);
                    self.out.push_char(' ');
                }
                '\0' => self.out.push("\\0"),
                _ if changes_direction(c) => self.out.push(&c.escape_unicode().to_string()),
                _ => self.out.push_char(c),
            }
        }
    }

    /// The comments before an item that starts a line. Afterwards the item can follow.
    #[inline]
    pub(super) fn leading_comments(&mut self, item: Node<'_>, docs: Docs) {
        if item.is_rich() {
            self.comments_above(item, docs);
        }
    }

    fn comments_above(&mut self, item: Node<'_>, mut docs: Docs) {
        let is_alone = item.sym() == Sym::Missing;
        let mut comments =
            item.comments().iter().filter(|comment| is_alone || comment.leads()).peekable();
        while let Some(&comment) = comments.next() {
            self.out.mark(item.span());
            self.comment(comment, docs);
            if doc_kind(comment) == Docs::Outer && docs == Docs::Both {
                docs = Docs::Outer;
            }
            if is_alone && comments.peek().is_none() {
                return;
            }
            if comment.is_block() && comment.placement() == Placement::Before {
                self.out.push_char(' ');
                continue;
            }
            if comment.has_gap() && comment.leads() {
                self.out.end_line();
            }
            self.out.newline();
        }
    }

    /// The comments behind an item and its separator. Afterwards the line must end.
    #[inline]
    pub(super) fn trailing_comments(&mut self, item: Node<'_>) {
        if item.is_rich() && item.sym() != Sym::Missing {
            self.comments_behind(item);
        }
    }

    fn comments_behind(&mut self, item: Node<'_>) {
        let mut line_is_open = true;
        for &comment in
            item.comments().iter().filter(|c| !c.leads() && c.placement() != Placement::Inside)
        {
            if line_is_open && comment.placement() == Placement::After {
                self.out.push_char(' ');
            } else {
                if comment.has_gap() {
                    self.out.end_line();
                }
                self.out.newline();
            }
            self.comment(comment, Docs::Demote);
            line_is_open = comment.is_block();
        }
    }

    /// The comments that are all that a block holds, each on a line.
    pub(super) fn inner_comments(&mut self, block: Node<'_>) {
        for &comment in
            block.comments().iter().filter(|comment| comment.placement() == Placement::Inside)
        {
            self.out.newline();
            self.comment(comment, Docs::Inner);
        }
    }

    /// The comments before an operand that goes on with the line. One that had a line to itself
    /// fails the trial.
    #[inline]
    pub(super) fn comments_before_operand(&mut self, operand: Node<'_>) {
        if operand.comments().iter().any(|comment| comment.placement() == Placement::Above) {
            self.out.fail_trial();
        }
        self.inline_comments(operand, true);
    }

    /// The comments on one side of an item in the middle of a line.
    #[inline]
    pub(super) fn inline_comments(&mut self, item: Node<'_>, leading: bool) {
        let comments = item.comments().iter();
        for &comment in comments.filter(|comment| {
            comment.leads() == leading && comment.placement() != Placement::Inside
        }) {
            self.out.push(if leading { "" } else { " " });
            self.comment(comment, Docs::Demote);
            if comment.is_block() && doc_kind(comment) == Docs::Demote {
                self.out.push(if leading { " " } else { "" })
            } else {
                self.out.newline()
            }
        }
    }
}
