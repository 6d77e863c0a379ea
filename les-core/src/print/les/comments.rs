//! Comments: in their places around the items of a list, and as near as is safe elsewhere.

use super::{Last, Printer, Purpose};
use crate::operator::Dialect;
use crate::print::doc::{Break, Op};
use crate::read::scan;
use crate::{Comment, Node, Placement};

/// What gives a comment its marks in `dialect`.
pub(super) fn writer(dialect: Dialect) -> fn(Comment<'_>) -> String {
    match dialect {
        Dialect::V2 => |comment| as_block(comment).unwrap_or_else(|| as_lines(comment.text())),
        // Two backslashes would end the comment.
        Dialect::V3 => |comment| {
            as_block(comment).unwrap_or_else(|| {
                as_lines(comment.text()).replace(r"\\", r"\ \").replace(r"\\", r"\ \")
            })
        },
    }
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// `None` for a line comment, and for a text that would not end where the comment does.
fn as_block(comment: Comment<'_>) -> Option<String> {
    let text = comment.is_block().then(|| format!("/*{}*/", with_line_feeds(comment.text())))?;
    (scan::block_comment_end(text.as_bytes(), 0) == Some(text.len())).then_some(text)
}

fn as_lines(text: &str) -> String {
    let text = with_line_feeds(text);
    text.split('\n').map(|line| ["//", line.trim_end()].concat()).collect::<Vec<_>>().join("\n")
}

impl<'a> Printer<'a> {
    pub(super) fn comments_of(&self, node: Node<'a>) -> &'a [Comment<'a>] {
        if self.purpose == Purpose::File { node.comments() } else { &[] }
    }

    /// The comments in front of an item. `new_line` is the break that ends one.
    pub(super) fn leading_comments(&mut self, item: Node<'a>, new_line: Break) {
        for &comment in self.comments_of(item).iter().filter(|c| c.leads()) {
            match as_block(comment) {
                Some(text) if comment.placement() == Placement::Before => {
                    self.doc.push_lines(&text, None);
                    self.doc.push(" ");
                    continue;
                }
                Some(text) => self.doc.push_lines(&text, None),
                None => {
                    for line in writer(self.dialect)(comment).split('\n') {
                        self.doc.line(new_line, "");
                        self.doc.push(line);
                    }
                }
            }
            self.doc.line(new_line, "");
            if comment.has_gap() {
                self.doc.mark(Op::Blank);
            }
        }
    }

    /// The comments that lead an operand. Only where it `is_apart` may one stand in front of it.
    pub(super) fn comments_before_operand(&mut self, operand: Node<'a>, is_apart: bool) {
        for &comment in self.comments_of(operand).iter().filter(|c| c.leads()) {
            match as_block(comment) {
                Some(text) if is_apart => {
                    // An operator or a name behind `@` would take in the `/*`.
                    self.token(&text[..1], Last::Other);
                    self.doc.push_lines(&text[1..], None);
                    self.doc.push(" ");
                }
                _ => self.doc.mark(Op::Aside { comment, own_line: false }),
            }
        }
    }

    /// The comments behind `node`. Block comments stay in the line if that is `allowed`.
    pub(super) fn trailing_comments(&mut self, node: Node<'a>, allowed: bool) {
        let mut in_line = allowed;
        for &comment in self.comments_of(node) {
            let placement = comment.placement();
            if comment.leads() || placement == Placement::Inside && has_room_inside(node) {
                continue;
            }
            let own_line = placement == Placement::Below;
            match as_block(comment) {
                Some(text) if in_line && !own_line => {
                    self.doc.push(" ");
                    self.doc.push_lines(&text, None);
                }
                _ => {
                    in_line = false;
                    self.doc.mark(Op::Aside { comment, own_line });
                }
            }
        }
    }

    /// Whether the line should end behind `operand`, so that its comment stays with it.
    pub(super) fn ends_in_comment(&self, operand: Node<'a>) -> bool {
        self.comments_of(operand).iter().any(|comment| match comment.placement() {
            Placement::After => !comment.is_block(),
            placement => placement == Placement::Below,
        })
    }

    /// The comments of a node that is not itself written, such as an operator's name.
    pub(super) fn displaced_comments(&mut self, node: Node<'a>) {
        for &comment in self.comments_of(node) {
            self.doc.mark(Op::Aside { comment, own_line: false });
        }
    }

    /// The comments between the brackets of `call`, which has no arguments.
    pub(super) fn inside_comments(&mut self, call: Node<'a>, padding: &'static str) {
        let inside = self.comments_of(call).iter().filter(|c| c.placement() == Placement::Inside);
        let inside: Vec<_> = inside.copied().collect();
        match inside[..] {
            [] => {}
            [only] if as_block(only).is_some_and(|text| !text.contains('\n')) => {
                self.doc.push(&format!("{padding}/*{}*/{padding}", only.text()));
            }
            _ => {
                self.doc.line(Break::Always, "");
                self.comment_lines(&inside);
                self.doc.line(Break::Level, "");
            }
        }
    }

    /// Comments on lines of their own, with nothing beside them.
    pub(super) fn comment_lines(&mut self, comments: &[Comment<'a>]) {
        for (index, &comment) in comments.iter().enumerate() {
            let comment = comment.with_gap(comment.has_gap() && index > 0);
            self.doc.mark(Op::Aside { comment, own_line: true });
        }
    }
}

fn has_room_inside(node: Node<'_>) -> bool {
    node.is_call() && node.args().is_empty()
}
