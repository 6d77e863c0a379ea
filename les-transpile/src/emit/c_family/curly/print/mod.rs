//! Lays [`Line`]s out: braces as each language has them, and long lists an item to a line.

mod comments;

use les_core::Span;
use les_core::internal::deep;

use super::parens::{clings, first_word, has_operator, wraps_left, wraps_right};
use super::{Clause, Code, Line, Options, Precedence, Shape, quoted};
use crate::check::Dialect;
use crate::emit::{Emitted, Writer};
use crate::parallel::{self, Threads};

/// About this many lines of a file or a class are printed by one thread at a time.
const RUN: usize = 512;

/// Enough for most functions, which saves growing the text.
const USUAL_SIZE: usize = 1024;

pub(crate) fn print(lines: &[Line<'_>], dialect: Dialect, options: &Options<'_>) -> Emitted {
    let mut printer = Printer::new(dialect, options);
    printer.lines(lines);
    if printer.out.len() > 0 {
        printer.out.end_line();
    }
    printer.out.finish()
}

/// Lines that are printed already, for a [`Line::Printed`].
#[derive(Debug)]
pub(crate) struct Printed {
    /// It starts with a line break, unless it is empty.
    out: Emitted,
    blank_above: bool,
    blank_below: bool,
    place: LastPrinted,
}

/// Prints lines that will stand inside `depth` pairs of braces.
pub(crate) fn print_ahead(
    lines: &[Line<'_>],
    depth: usize,
    dialect: Dialect,
    options: &Options<'_>,
) -> Printed {
    let mut printer =
        Printer { place: LastPrinted::Closed, is_ahead: true, ..Printer::new(dialect, options) };
    printer.out.reserve(USUAL_SIZE);
    (0..depth).for_each(|_| printer.out.indent());
    printer.run_of_lines(lines);
    let Printer { out, blank_above, blank: blank_below, place, .. } = printer;
    let mut out = out.finish();
    out.text.shrink_to_fit();
    Printed { out, blank_above, blank_below, place }
}

struct Printer<'s> {
    out: Writer,
    dialect: Dialect,
    options: &'s Options<'s>,
    place: LastPrinted,
    /// Whether a blank line is due before the next one.
    blank: bool,
    /// Whether the output goes behind that of another printer.
    is_ahead: bool,
    /// Whether such output starts with a blank line, which is left to the other printer.
    blank_above: bool,
}

/// What was printed last.
#[derive(Clone, Copy, Debug, PartialEq)]
enum LastPrinted {
    /// Nothing, or an opening brace.
    Start,
    Code,
    /// Something that nothing may follow on its line.
    Closed,
}

impl<'s> Printer<'s> {
    fn new(dialect: Dialect, options: &'s Options<'s>) -> Self {
        let (out, (blank, is_ahead, blank_above)) = (Writer::new(options.marks), <_>::default());
        Printer { out, dialect, options, place: LastPrinted::Start, blank, is_ahead, blank_above }
    }

    fn lines(&mut self, lines: &[Line<'_>]) {
        if lines.len() < 2 * RUN || self.is_ahead {
            return self.run_of_lines(lines);
        }
        // Nothing is carried across a blank line.
        let (mut runs, mut rest) = (Vec::new(), lines);
        let ends_run = |pair: &[Line<'_>]| {
            matches!(pair, [Line::Simple(..) | Line::Compound(..) | Line::Function(_), Line::Blank])
        };
        while let Some(length) = rest.windows(2).skip(RUN).position(ends_run) {
            runs.extend(rest.split_off(..=RUN + length));
        }
        runs.push(rest);
        let (depth, dialect, options) = (self.out.depth(), self.dialect, self.options);
        let print = |run: &&[Line<'_>]| print_ahead(run, depth, dialect, options);
        let printed = parallel::map(&runs, Threads::AllCores, print);
        self.out
            .reserve(printed.iter().map(|run| run.out.text.len() + 1).sum::<usize>() + USUAL_SIZE);
        for run in printed {
            self.insert(&run);
        }
    }

    fn insert(&mut self, printed: &Printed) {
        let may_leave_a_blank = self.place != LastPrinted::Start;
        if printed.out.text.is_empty() {
            self.blank |= printed.blank_below && may_leave_a_blank;
            return;
        }
        self.blank |= printed.blank_above && may_leave_a_blank;
        self.leave_blank();
        self.out.push_emitted(&printed.out, usize::from(!self.is_ahead && self.out.len() == 0));
        (self.place, self.blank) = (printed.place, printed.blank_below);
    }

    /// Leaves a blank line if one is due.
    fn leave_blank(&mut self) {
        if !std::mem::take(&mut self.blank) {
            return;
        }
        if self.is_ahead && self.out.len() == 0 {
            self.blank_above = true;
        } else {
            self.out.end_line();
        }
    }

    fn run_of_lines(&mut self, lines: &[Line<'_>]) {
        for &line in lines {
            match line {
                Line::Blank => self.blank = self.place != LastPrinted::Start,
                Line::Comment(comment) => self.comment(comment),
                Line::Printed(printed) => self.insert(printed),
                Line::Verbatim(text) => self.verbatim(text),
                Line::Simple(code, end) => {
                    self.start_line(code.span);
                    self.code(&code, end.len());
                    self.out.push(end);
                }
                Line::Label(code) => {
                    self.out.dedent();
                    self.start_line(code.span);
                    self.out.indent();
                    self.code(&code, 0);
                }
                Line::Function(clause) => self.compound(&[clause], None, true),
                Line::Compound(clauses, tail) => {
                    self.compound(clauses, tail, self.dialect == Dialect::CSharp);
                }
            }
        }
    }

    fn start_line(&mut self, span: Span) {
        self.leave_blank();
        let place = self.options.line_directives.then(|| self.options.sources.locate(span));
        if let Some(place) = place.flatten() {
            if self.is_ahead || self.out.len() > 0 {
                self.out.end_line();
            }
            let name = match self.dialect {
                Dialect::C => quoted(place.file_name(), '"', Dialect::C),
                // This is no string in C#: it has no escapes.
                Dialect::CSharp => {
                    let unfit = |c| c == '"' || super::is_hidden(c);
                    format!("\"{}\"", place.file_name().replace(unfit, "_"))
                }
            };
            self.out.push(&format!("#line {} {name}", place.line()));
        }
        if self.is_ahead || self.out.len() > 0 {
            self.out.newline();
        }
        self.place = LastPrinted::Code;
    }

    fn compound(&mut self, clauses: &[Clause<'_>], tail: Option<Code<'_>>, brace_below: bool) {
        for (index, clause) in clauses.iter().enumerate() {
            if index == 0 || brace_below || self.options.line_directives {
                self.start_line(clause.head.map_or(Span::NONE, |head| head.span))
            } else {
                self.out.push(" ")
            }
            if let Some(head) = clause.head {
                self.code(&head, 2);
                if brace_below { self.out.newline() } else { self.out.push(" ") }
            }
            // C# indents the cases of a `switch`, and C does not.
            let has_cases = self.dialect == Dialect::CSharp
                && clause.head.is_some_and(|head| first_word(&head) == "switch");
            self.body(clause.body, 1 + usize::from(has_cases));
        }
        if let Some(tail) = tail {
            self.code(&tail, 0);
        }
    }

    fn body(&mut self, lines: &[Line<'_>], levels: usize) {
        self.out.push("{");
        self.place = LastPrinted::Start;
        (0..levels).for_each(|_| self.out.indent());
        deep(|| self.lines(lines));
        (0..levels).for_each(|_| self.out.dedent());
        self.out.newline();
        self.out.push("}");
        (self.place, self.blank) = (LastPrinted::Code, false);
    }

    fn verbatim(&mut self, text: &str) {
        for line in text.lines() {
            if line.is_empty() {
                self.blank = true;
            } else {
                self.start_line(Span::NONE);
                self.out.push(line);
            }
        }
        self.place = LastPrinted::Closed;
    }

    /// Writes `code` so that `tail` more columns fit behind it.
    #[inline]
    fn code(&mut self, code: &Code<'_>, tail: usize) {
        self.out.mark(code.span);
        match code.shape {
            Shape::Word(text) => self.out.push(text),
            _ if self.out.trial_failed() => {}
            _ => deep(|| self.composite(code, tail)),
        }
    }

    fn composite(&mut self, code: &Code<'_>, tail: usize) {
        match code.shape {
            Shape::Word(text) | Shape::Lines(text) => self.out.push_lines(text),
            Shape::Prefix(operator, operand) => {
                self.out.push(operator);
                let wrap = operand.precedence() < Precedence::Prefix || clings(operator, operand);
                self.operand(operand, wrap, tail);
            }
            Shape::Suffix(operand, suffix) => {
                self.operand(operand, operand.precedence() < Precedence::Primary, 0);
                self.code(suffix, tail);
            }
            Shape::Infix(operator, Precedence::Assignment, [left, right]) => {
                self.operand(left, left.precedence() <= Precedence::Select, 0);
                self.spaced(operator);
                self.code(right, tail);
            }
            Shape::Infix(operator, precedence, [left, right]) if self.out.in_trial() => {
                self.operand(left, wraps_left(precedence, left), 0);
                self.spaced(operator);
                self.operand(right, wraps_right(precedence, right), tail);
            }
            Shape::Infix(..) => {
                let trial = self.out.begin_trial(tail);
                self.composite(code, tail);
                if !self.out.end_trial(trial) {
                    self.broken_chain(code, tail);
                }
            }
            Shape::Select(_) => self.selection(code, tail),
            Shape::List(open, items, close) => self.list(open, items, close, tail),
            Shape::Row(_, parts) => {
                for (index, part) in parts.iter().enumerate() {
                    self.code(part, if index + 2 >= parts.len() { tail + 1 } else { 0 });
                }
            }
            Shape::Block(_) | Shape::Commented(..) if self.out.in_trial() => self.out.fail_trial(),
            Shape::Block(lines) => self.body(lines, 1),
            Shape::Commented(item, comments) => {
                for &comment in comments.iter().filter(|comment| comment.leads()) {
                    self.comment_text(comment);
                    self.out.newline();
                }
                self.code(item, tail);
            }
        }
    }

    #[inline]
    fn operand(&mut self, code: &Code<'_>, wrap: bool, tail: usize) {
        if !wrap {
            return self.code(code, tail);
        }
        self.out.push_char('(');
        self.code(code, tail + 1);
        self.out.push_char(')');
    }

    fn spaced(&mut self, operator: &str) {
        self.out.push_char(' ');
        self.out.push(operator);
        self.out.push_char(' ');
    }

    /// Runs `write` on one line if that fits, and otherwise lets it break lines.
    fn flat_or_broken(&mut self, tail: usize, write: impl Fn(&mut Self, bool)) {
        if self.out.in_trial() {
            return write(self, false);
        }
        let trial = self.out.begin_trial(tail);
        write(self, false);
        if !self.out.end_trial(trial) {
            write(self, true);
        }
    }

    /// `a + b - c` on several lines, in a loop, since such chains can be very long.
    fn broken_chain(&mut self, code: &Code<'_>, tail: usize) {
        let (mut first, mut rest) = (code, Vec::new());
        let mut wrap_first = false;
        while let Shape::Infix(operator, precedence, [left, right]) = first.shape
            && precedence == code.precedence()
            && !wrap_first
        {
            rest.push((operator, right));
            (first, wrap_first) = (left, wraps_left(precedence, left));
        }
        self.operand(first, wrap_first, 0);
        self.out.indent();
        for &(operator, right) in rest.iter().rev() {
            self.fill(true, " ", tail, |this| {
                this.out.push(operator);
                this.out.push_char(' ');
                this.operand(right, wraps_right(code.precedence(), right), tail);
            });
        }
        self.out.dedent();
    }

    /// Writes after `gap` if it fits on this line or lines may not break, and else on the next.
    fn fill(&mut self, may_break: bool, gap: &str, tail: usize, write: impl Fn(&mut Self)) {
        if self.out.trial_failed() {
            return;
        }
        let trial = may_break.then(|| self.out.begin_trial(tail));
        self.out.push(gap);
        write(self);
        if trial.is_some_and(|trial| !self.out.end_trial(trial)) {
            self.out.newline();
            write(self);
        }
    }

    fn selection(&mut self, code: &Code<'_>, tail: usize) {
        self.flat_or_broken(tail, |this, broken| {
            let mut rest = code;
            this.out.indent();
            while let Shape::Select([test, then, otherwise]) = rest.shape
                && !this.out.trial_failed()
            {
                let is_bits = (Precedence::BitOr..=Precedence::BitAnd).contains(&test.precedence());
                this.operand(test, is_bits || test.precedence() <= Precedence::Select, 0);
                this.fill(broken, " ", 0, |this| {
                    this.out.push("? ");
                    this.operand(then, then.precedence() <= Precedence::Select, 0);
                });
                if broken {
                    this.out.newline()
                } else {
                    this.out.push(" ")
                }
                this.out.push(": ");
                rest = otherwise;
            }
            this.operand(rest, rest.precedence() < Precedence::Select, tail);
            this.out.dedent();
        });
    }

    fn list(&mut self, open: &str, items: &[Code<'_>], close: &str, tail: usize) {
        // A lambda's block starts on the line of the call.
        let ends_in_block = items.last().is_some_and(|last| {
            matches!(last.shape, Shape::Infix(_, _, [_, Code { shape: Shape::Block(_), .. }]))
        });
        let is_short =
            |item: &Code<'_>| matches!(item.shape, Shape::Word(text) if text.len() <= 12);
        let write = |this: &mut Self, broken: bool| {
            let packs = broken && items.iter().all(is_short);
            this.out.push(if broken { open.trim_end() } else { open });
            if broken {
                this.out.indent();
                this.out.newline();
            }
            for (index, item) in items.iter().enumerate() {
                if index > 0 {
                    this.out.push(",");
                    this.comments_beside(&items[index - 1]);
                }
                // C# would read `a < b, c > (d)` as a call of the generic `a`.
                let wrap = this.dialect == Dialect::CSharp
                    && has_operator(item, "<")
                    && items[index + 1..].iter().take(16).any(|later| has_operator(later, ">"));
                match index {
                    _ if this.out.trial_failed() => break,
                    0 => this.operand(item, wrap, 1),
                    _ if broken && !packs => {
                        this.out.newline();
                        this.operand(item, wrap, 1);
                    }
                    _ => this.fill(packs, " ", 2, |this| this.operand(item, wrap, 1)),
                }
            }
            let ends_in_comment = items.last().is_some_and(|last| this.comments_beside(last));
            if broken {
                this.out.dedent();
            }
            if broken && close.ends_with('}') || ends_in_comment {
                this.out.newline();
            }
            this.out.push(if broken { close.trim_start() } else { close });
        };
        if items.is_empty() || ends_in_block {
            write(self, false);
        } else {
            self.flat_or_broken(tail, write);
        }
    }
}
