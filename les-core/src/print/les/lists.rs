//! Lists: the file, brackets of every kind, and attributes.

use super::expressions::Slot;
use super::form::{Form, Sign, ends_in_block, leftmost};
use super::{Last, Printer, Purpose};
use crate::operator::is_continuator;
use crate::print::doc::{Break, Op, Wrap};
use crate::tree::{Notation, Style, Sym};
use crate::{Literal, Node};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Brackets {
    Arguments,
    /// The short list of `Result!(T, E)`, which leaves the breaking to the code around it.
    Types,
    Tuple,
    Square,
    Braces(Wrap),
    Attributes,
}

/// A list, with what has been decided about it.
#[derive(Clone, Copy)]
struct List<'l, 'a> {
    items: &'l [Node<'a>],
    brackets: Brackets,
    has_semicolons: bool,
    /// It was read from a text, whose line breaks and last separator it keeps.
    was_written: bool,
    /// It has rows of short items, rather than a line for each.
    is_table: bool,
}

impl<'a> Printer<'a> {
    /// Statement number `index` of a file.
    pub(super) fn statement(&mut self, trees: &[Node<'a>], index: usize) {
        let tree = trees[index];
        self.last = Last::Other;
        if tree.style().has(Style::BLANK_BEFORE) {
            self.doc.mark(Op::Blank);
        }
        self.leading_comments(tree, Break::Level);
        self.node(tree, Slot::ITEM);
        let is_json = trees.len() == 1
            && matches!(tree.head(), Sym::Braces | Sym::Array)
            && tree.style().notation() == Notation::Operator
            && !tree.style().has(Style::TERMINATED);
        if if self.is_v2() { !is_json } else { self.would_continue(trees.get(index + 1)) } {
            self.doc.push(";");
        }
        self.trailing_comments(tree, true);
    }

    /// Whether LESv3 could read `next` as part of the statement on the line above.
    fn would_continue(&self, next: Option<&Node<'a>>) -> bool {
        next.and_then(|&next| leftmost(next, self.dialect)).is_some_and(
            |(first, form)| match form {
                Form::Braces | Form::Prefix(Sign::Punctuation(":"), _) => true,
                _ => first.as_id().is_some_and(|name| is_continuator(name.as_str())),
            },
        )
    }

    /// Attributes, and the space or line break behind them.
    pub(super) fn attributes(&mut self, attrs: &[Node<'a>]) {
        let ends_line = |attr: &Node<'_>| attr.style().has(Style::ENDS_LINE);
        for row in attrs.split_inclusive(ends_line) {
            if self.is_v2() {
                self.token("@", Last::Other);
                self.list(row[0], row, Brackets::Attributes);
            } else {
                for (index, &attr) in row.iter().enumerate() {
                    self.doc.push(if index == 0 { "@" } else { " @" });
                    self.compact_attribute(attr);
                }
            }
            if row.last().is_some_and(ends_line) {
                self.doc.begin(Wrap::Together);
                self.doc.line(Break::Level, " ");
                self.doc.end();
            } else {
                self.doc.push(" ");
            }
        }
    }

    fn compact_attribute(&mut self, attr: Node<'a>) {
        let is_compact = attr.attrs().is_empty()
            && match Form::of(attr, self.dialect) {
                Form::Atom => {
                    !attr.spelling().is_some_and(|spelling| spelling.text.starts_with('.'))
                }
                Form::Call => {
                    attr.parts()[0].as_id().is_some() && attr.parts()[0].attrs().is_empty()
                }
                form => form == Form::Array,
            };
        self.comments_before_operand(attr, false);
        self.doc.push(if is_compact { "" } else { "(" });
        self.node(attr, if is_compact { Slot::OPERAND } else { Slot::ITEM });
        self.doc.push(if is_compact { "" } else { ")" });
        self.trailing_comments(attr, false);
    }

    /// `items` of `call`, in their brackets.
    pub(super) fn list(&mut self, call: Node<'a>, items: &[Node<'a>], brackets: Brackets) {
        let (open, padding, close) = match brackets {
            Brackets::Arguments | Brackets::Types | Brackets::Tuple => ("(", "", ")"),
            Brackets::Square | Brackets::Attributes => ("[", "", "]"),
            Brackets::Braces(_) => ("{", " ", "}"),
        };
        let list = self.plan(call, items, brackets);
        self.token(open, Last::Other);
        self.doc.begin(match brackets {
            _ if list.is_table => Wrap::Fill,
            Brackets::Braces(wrap) => wrap,
            _ => Wrap::Together,
        });
        if brackets == Brackets::Types {
            for (index, &item) in items.iter().enumerate() {
                self.doc.push(if index == 0 { "" } else { ", " });
                self.node(item, Slot::ITEM.with_tail(false));
            }
        } else if !items.is_empty() {
            if list.must_break() {
                self.doc.mark(Op::Force);
            }
            self.doc.line(Break::Open, padding);
            self.items(list);
            self.doc.line(Break::Close, padding);
        } else if call.args().is_empty() {
            self.inside_comments(call, padding);
        }
        self.doc.end();
        self.token(close, if close == "}" { Last::Other } else { Last::Operand });
    }

    fn plan<'l>(&self, call: Node<'a>, items: &'l [Node<'a>], brackets: Brackets) -> List<'l, 'a> {
        let was_written =
            brackets != Brackets::Attributes && call.style().notation() != Notation::Auto;
        let had_semicolons = was_written && call.style().has(Style::SEMICOLONS);
        let is_member = |item: &Node<'_>| matches!(item.args_of(Sym::Colon), Some([key, _]) if key.as_str().is_some());
        let has_semicolons = match (brackets, items) {
            (Brackets::Tuple, _) => self.is_v2() || had_semicolons || items.len() == 1,
            (Brackets::Braces(_), _) if had_semicolons => true,
            (Brackets::Braces(_), [first, _, ..]) if was_written => {
                !first.style().has(Style::TERMINATED)
            }
            (Brackets::Braces(_), _) => !items.iter().all(is_member),
            _ => had_semicolons,
        };
        let is_short = |item: &Node<'_>| match item.as_literal() {
            Some(Literal::Str(text)) => text.len() <= 10,
            Some(_) => true,
            None => item.as_id().is_some_and(|name| name.as_str().len() <= 10),
        };
        let is_table = items.len() > 4
            && !matches!(brackets, Brackets::Braces(_))
            && items.iter().all(is_short);
        List { items, brackets, has_semicolons, was_written, is_table }
    }

    fn items(&mut self, list: List<'_, 'a>) {
        let List { items, brackets, has_semicolons, .. } = list;
        let is_block = has_semicolons && matches!(brackets, Brackets::Braces(_));
        let hugs = !is_block && self.hugs(list);
        for (index, &item) in items.iter().enumerate() {
            let next = items.get(index + 1);
            if list.was_written && index > 0 && item.style().has(Style::BLANK_BEFORE) {
                self.doc.line(Break::Always, "");
                self.doc.mark(Op::Blank);
            }
            self.leading_comments(item, Break::Always);
            if hugs && (next.is_none() || ends_in_block(item)) {
                self.doc.hug();
            }
            let is_left_out = self.is_left_out(list, item);
            if !is_left_out {
                self.node(item, Slot::ITEM.with_tail(has_semicolons || items.len() == 1));
            }
            // In LESv3 the end of a line separates statements.
            let is_implied = is_block && !self.is_v2() && !self.would_continue(next);
            let is_terminated = match (next, brackets) {
                _ if is_implied => false,
                (Some(_), _) => true,
                _ if !has_semicolons => false,
                (_, Brackets::Tuple) if items.len() == 1 => true,
                (_, Brackets::Braces(_)) if !list.was_written => self.purpose == Purpose::File,
                _ => is_left_out || item.style().has(Style::TERMINATED),
            };
            if has_semicolons {
                self.doc.push(if is_terminated { ";" } else { "" });
                self.trailing_comments(item, !is_left_out || is_terminated);
            } else {
                self.trailing_comments(item, !is_left_out);
                self.doc.push(if is_terminated { "," } else { "" });
            }
            match next {
                Some(&last)
                    if !has_semicolons
                        && index + 2 == items.len()
                        && self.is_left_out(list, last) =>
                {
                    break;
                }
                Some(next)
                    if list.is_table
                        && list.must_break()
                        && next.style().has(Style::LINE_START) =>
                {
                    self.doc.line(Break::Always, " ");
                }
                Some(_) => self.doc.line(Break::Between, if is_implied { "; " } else { " " }),
                None => {}
            }
        }
    }

    /// Whether the last item may break while the list stays on its line.
    fn hugs(&self, list: List<'_, 'a>) -> bool {
        match (list.brackets, list.items) {
            (Brackets::Braces(_), _) | (Brackets::Square, [_, _, ..]) | (_, []) => false,
            (_, [.., last]) if ends_in_block(*last) => true,
            (_, [only]) if !only.args().is_empty() => match Form::of(*only, self.dialect) {
                Form::Call => !only.parts()[0].is_call(),
                form => matches!(form, Form::Array | Form::Generic),
            },
            _ => false,
        }
    }

    /// Whether `item` is the empty name, and its separators alone can stand for it.
    fn is_left_out(&self, list: List<'_, 'a>, item: Node<'a>) -> bool {
        let was_left_out = !item.span().is_none() && item.span() == item.span().at_start();
        item.sym() == Sym::Missing
            && !item.is_rich()
            && item.attrs().is_empty()
            && (was_left_out || list.brackets == Brackets::Tuple)
            && match list.brackets {
                Brackets::Braces(_) if list.has_semicolons => self.is_v2(),
                _ => list.has_semicolons || list.items.len() > 1,
            }
    }
}

impl List<'_, '_> {
    fn must_break(&self) -> bool {
        let starts_line = |item: &Node<'_>| item.style().has(Style::LINE_START);
        match self.brackets {
            Brackets::Braces(_) if self.was_written => self.items.iter().any(starts_line),
            Brackets::Braces(_) => self.has_semicolons,
            _ => self.was_written && self.items.first().is_some_and(starts_line),
        }
    }
}
