//! Text as it reads on one line, with marks that say where and when it may break.

use crate::Comment;

/// When the breaks of a group are taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wrap {
    /// All of them, if the group does not fit on its line.
    Together,
    /// Those between items only where the line is full.
    Fill,
    /// All of them, if the group around this one does not fit: the blocks of one `if` look alike.
    WithParent,
}

/// A place where a line may end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Break {
    /// Behind an opening bracket.
    Open,
    /// Between two items or operands.
    Between,
    /// Before a closing bracket.
    Close,
    /// Taken only if the text up to the next other break does not fit, as behind `=`.
    LastResort,
    /// Taken only to end a comment, and without indenting, as before `else`.
    Resume,
    /// Always taken.
    Always,
    /// Always taken, and without indenting.
    Level,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Op<'a> {
    Begin(Wrap),
    End {
        hugs: bool,
    },
    /// The next list may break while this group stays on its line, as in `f(x => {`.
    Hug,
    /// The `flat` bytes of text behind it are dropped if the line ends here. `continued` asks for
    /// LESv3's `|` on the new line.
    Break {
        kind: Break,
        flat: u8,
        continued: bool,
    },
    /// The group must break.
    Force,
    /// An empty line goes in front of the next line.
    Blank,
    /// A comment that waits for the end of the line.
    Aside {
        comment: Comment<'a>,
        own_line: bool,
    },
    /// A line break inside a token. If `margin` is given, the new line starts with the indentation
    /// of the line on which the token opened, and that many spaces more.
    Inner {
        margin: Option<u8>,
        is_first: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mark<'a> {
    pub(super) op: Op<'a>,
    pub(super) at: usize,
    /// The characters before `at`.
    pub(super) column: usize,
}

#[derive(Debug, Default)]
pub(super) struct Doc<'a> {
    pub(super) text: String,
    pub(super) marks: Vec<Mark<'a>>,
    columns: usize,
    /// For each open group, whether it has a [`Op::Hug`].
    open: Vec<bool>,
}

impl<'a> Doc<'a> {
    pub(super) fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.columns += if text.is_ascii() { text.len() } else { text.chars().count() };
    }

    /// A token that may span lines. See [`Op::Inner`].
    pub(super) fn push_lines(&mut self, text: &str, margin: Option<u8>) {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                let margin = margin.filter(|_| !line.is_empty());
                self.mark(Op::Inner { margin, is_first: index == 1 });
            }
            self.push(line);
        }
    }

    pub(super) fn mark(&mut self, op: Op<'a>) {
        self.marks.push(Mark { op, at: self.text.len(), column: self.columns });
    }

    pub(super) fn begin(&mut self, wrap: Wrap) {
        self.open.push(false);
        self.mark(Op::Begin(wrap));
    }

    pub(super) fn end(&mut self) {
        let hugs = self.open.pop().unwrap_or(false);
        self.mark(Op::End { hugs });
    }

    pub(super) fn hug(&mut self) {
        if let Some(hugs) = self.open.last_mut() {
            *hugs = true;
            self.mark(Op::Hug);
        }
    }

    /// A break that reads as `flat` where it is not taken.
    pub(super) fn line(&mut self, kind: Break, flat: &'static str) {
        self.continued_line(kind, flat, false);
    }

    pub(super) fn continued_line(&mut self, kind: Break, flat: &'static str, continued: bool) {
        self.mark(Op::Break { kind, flat: flat.len() as u8, continued });
        self.push(flat);
    }

    pub(super) fn clear(&mut self) {
        self.text.clear();
        self.marks.clear();
        self.columns = 0;
    }
}
