//! Chooses the line breaks of a [`Doc`], in one pass backward to measure and one forward to write.

use super::doc::{Break, Doc, Op, Wrap};
use crate::Comment;
use crate::read::scan;

const WIDTH: usize = 100;
/// Deeper code is indented no further, or the output could grow as the square of the input.
const DEEPEST: usize = 80;
const NEVER: usize = usize::MAX / 2;

/// What lies ahead of a mark.
#[derive(Clone, Copy, Default)]
struct Reach {
    /// The columns that must fit for a group to stay flat, or for a break not to be taken.
    whole: usize,
    /// The columns that must fit for a group to hug.
    head: usize,
    is_forced: bool,
}

/// A group, as the backward pass sees it.
#[derive(Clone, Copy)]
struct Measured {
    end: usize,
    next_stop: usize,
    hug: usize,
    hugs: bool,
    is_forced: bool,
    spans_lines: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Flat,
    Hugging,
    Filling,
    Broken,
}

/// The output so far.
pub(super) struct Page<'a> {
    out: String,
    newline: &'static str,
    /// The width of one level of indentation.
    step: usize,
    write_comment: fn(Comment<'_>) -> String,
    column: usize,
    indent: usize,
    wants_blank: bool,
    asides: Vec<(Comment<'a>, bool)>,
    /// The indentation of the line on which the current token opened.
    token_margin: String,
}

impl<'a> Page<'a> {
    /// `write_comment` gives a comment with its marks, and LF between its lines.
    pub(super) fn new(
        newline: &'static str,
        step: usize,
        write_comment: fn(Comment<'_>) -> String,
    ) -> Self {
        let (out, asides, token_margin) = Default::default();
        Page {
            out,
            newline,
            step,
            write_comment,
            column: 0,
            indent: 0,
            wants_blank: false,
            asides,
            token_margin,
        }
    }

    /// Writes `doc` from the start of a line, ends its last line, and empties it.
    pub(super) fn add(&mut self, doc: &mut Doc<'a>) {
        let mut groups = vec![(Mode::Flat, 0)];
        let mut written = 0;
        for (mark, reach) in doc.marks.iter().zip(measure(doc)) {
            self.write(&doc.text[written.min(mark.at)..mark.at]);
            written = written.max(mark.at);
            let room = WIDTH.saturating_sub(self.column);
            let (mode, base) = groups[groups.len() - 1];
            match mark.op {
                Op::Begin(wrap) => {
                    let is_led = wrap == Wrap::WithParent && mode != Mode::Flat;
                    let mode = match wrap {
                        _ if !reach.is_forced && !is_led && reach.whole <= room => Mode::Flat,
                        _ if !reach.is_forced && reach.head <= room => Mode::Hugging,
                        Wrap::Fill => Mode::Filling,
                        _ => Mode::Broken,
                    };
                    groups.push((mode, self.indent));
                }
                Op::End { .. } => {
                    self.indent = base;
                    groups.pop();
                }
                Op::Break { kind, flat, continued } => {
                    let ends_comment = !self.asides.is_empty() && mode != Mode::Flat;
                    let is_taken = match (kind, mode) {
                        (Break::Always | Break::Level, _) | (Break::Between, Mode::Broken) => true,
                        (Break::Open | Break::Close, _) => {
                            matches!(mode, Mode::Filling | Mode::Broken)
                        }
                        (_, Mode::Flat) => false,
                        (Break::Resume, _) => ends_comment,
                        (Break::Between, _) => ends_comment || reach.whole > room,
                        (Break::LastResort, _) => {
                            ends_comment || reach.whole > room && self.column > base + 2 * self.step
                        }
                    };
                    if is_taken {
                        let is_level = matches!(kind, Break::Close | Break::Resume | Break::Level);
                        self.end_line(if is_level { base } else { base + self.step }, continued);
                        written += usize::from(flat);
                    }
                }
                Op::Blank => self.wants_blank = !self.out.is_empty(),
                Op::Aside { comment, own_line } => self.asides.push((comment, own_line)),
                Op::Inner { margin, is_first } => self.break_token(margin, is_first),
                Op::Hug | Op::Force => {}
            }
        }
        self.write(&doc.text[written..]);
        self.end_line(0, false);
        doc.clear();
    }

    pub(super) fn finish(self) -> String {
        self.out
    }

    fn write(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        if self.column == 0 {
            if std::mem::take(&mut self.wants_blank) {
                self.out.push_str(self.newline);
            }
            self.column = self.indent.min(DEEPEST);
            self.out.extend(std::iter::repeat_n(' ', self.column));
        }
        self.out.push_str(text);
        self.column += if text.is_ascii() { text.len() } else { text.chars().count() };
    }

    /// Ends the line, unless it is empty, with the comments that wait for that.
    fn end_line(&mut self, indent: usize, continued: bool) {
        let outer = self.indent;
        let mut asides = std::mem::take(&mut self.asides).into_iter().peekable();
        let mut has_room = self.column > 0;
        // A line that holds only a comment would end a LESv3 statement.
        while let Some((comment, own_line)) =
            asides.next_if(|&(_, own)| !continued || has_room && !own)
        {
            let text = (self.write_comment)(comment);
            let lines: Vec<&str> = if comment.is_block() && text.starts_with("/*") {
                vec![&text]
            } else {
                text.split('\n').collect()
            };
            for line in lines.into_iter().take(if continued { 1 } else { usize::MAX }) {
                if has_room && !own_line {
                    self.write(" ");
                } else {
                    self.new_line();
                    self.indent = outer.max(indent);
                    self.wants_blank |= own_line && comment.has_gap();
                }
                self.write(&line.replace('\n', self.newline));
                has_room = line.starts_with("/*") && !own_line;
            }
        }
        self.asides.extend(asides);
        self.new_line();
        self.indent = indent;
        if continued {
            self.write("| ");
        }
    }

    fn new_line(&mut self) {
        if self.column > 0 {
            self.out.push_str(self.newline);
            self.column = 0;
        }
    }

    fn break_token(&mut self, margin: Option<u8>, is_first: bool) {
        if is_first {
            let start = scan::line_start(&self.out, self.out.len());
            self.token_margin =
                self.out[start..scan::indentation_end(self.out.as_bytes(), start)].to_owned();
        }
        self.out.push_str(self.newline);
        // Not zero, since the line must not be indented again.
        self.column = 1;
        if let Some(extra) = margin {
            self.out.push_str(&self.token_margin);
            self.out.extend(std::iter::repeat_n(' ', extra.into()));
            self.column += self.token_margin.len() + usize::from(extra);
        }
    }
}

fn measure(doc: &Doc<'_>) -> Vec<Reach> {
    let mut reaches = vec![Reach::default(); doc.marks.len()];
    let end = doc.marks.last().map_or(0, |last| last.column + doc.text[last.at..].chars().count());
    let (mut next_break, mut next_open) = (end, NEVER);
    let fresh = |end, hugs| Measured {
        end,
        next_stop: end,
        hug: NEVER,
        hugs,
        is_forced: false,
        spans_lines: false,
    };
    let mut outer = Vec::new();
    let mut group = fresh(end, false);
    for (mark, reach) in doc.marks.iter().zip(&mut reaches).rev() {
        let here = mark.column;
        match mark.op {
            Op::End { hugs } => outer.push(std::mem::replace(&mut group, fresh(next_break, hugs))),
            Op::Begin(_) => {
                let spans_lines = group.spans_lines || group.is_forced;
                let whole = if spans_lines { NEVER } else { group.end - here };
                *reach = Reach { whole, head: group.hug - here, is_forced: group.is_forced };
                group = outer.pop().unwrap_or(group);
                if spans_lines {
                    (group.spans_lines, group.hug) = (true, NEVER);
                }
            }
            Op::Hug => {
                group.next_stop = group.next_stop.min(next_open);
                group.hug = group.next_stop;
            }
            Op::Break { kind: Break::LastResort | Break::Resume, .. } => {
                reach.whole = next_break - here
            }
            Op::Break { kind: Break::Close, .. } if group.hugs => {}
            Op::Break { kind, .. } => {
                reach.whole = group.next_stop - here;
                (group.next_stop, next_break) = (here, here);
                next_open = if kind == Break::Open { here } else { next_open };
                group.is_forced |= matches!(kind, Break::Always | Break::Level);
            }
            Op::Inner { .. } => (group.end, group.next_stop, next_break) = (here, here, here),
            Op::Force => group.is_forced = true,
            Op::Aside { comment, own_line } => group.is_forced |= own_line || !comment.is_block(),
            Op::Blank => {}
        }
    }
    reaches
}
