//! Comments, on lines of their own and beside the items of a list.

use les_core::{Comment, Placement, Span};

use super::{LastPrinted, Printer};
use crate::emit::c_family::curly::text::comment_lines;
use crate::emit::c_family::curly::{Code, Shape};

impl Printer<'_> {
    pub(super) fn comment(&mut self, comment: Comment<'_>) {
        if comment.placement() == Placement::After && self.place == LastPrinted::Code && !self.blank
        {
            self.out.push(" ");
        } else {
            self.blank |= comment.has_gap() && !comment.leads() && self.place != LastPrinted::Start;
            self.start_line(Span::NONE);
        }
        self.comment_text(comment);
        (self.place, self.blank) = (LastPrinted::Closed, comment.has_gap() && comment.leads());
    }

    /// The comments behind an item of a list. Tells whether there are any.
    pub(super) fn comments_beside(&mut self, item: &Code<'_>) -> bool {
        let Shape::Commented(_, comments) = item.shape else { return false };
        let behind = comments.iter().filter(|comment| !comment.leads());
        for (index, &comment) in behind.clone().enumerate() {
            if index == 0 && comment.placement() == Placement::After {
                self.out.push(" ")
            } else {
                self.out.newline()
            }
            self.comment_text(comment);
        }
        behind.count() > 0
    }

    pub(super) fn comment_text(&mut self, comment: Comment<'_>) {
        let lines = comment_lines(comment.text(), comment.is_block(), self.dialect);
        if comment.is_block() {
            let text = lines.join("\n");
            let pad = |is_near: bool| if is_near { " " } else { "" };
            let (before, after) = (pad(text.starts_with('/')), pad(text.ends_with('/')));
            self.out.push_lines(&format!("/*{before}{text}{after}*/"));
        } else {
            for (index, line) in lines.iter().enumerate() {
                if index > 0 {
                    self.out.newline();
                }
                self.out.push("//");
                self.out.push(line.trim_end());
            }
        }
    }
}
