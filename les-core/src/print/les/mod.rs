//! The printer of LESv2 and LESv3, which differ in their tokens and statements, and little else.

pub(super) mod atoms;
mod comments;
mod expressions;
mod form;
mod lists;
mod statements;

use super::doc::Doc;
use super::layout::Page;
use crate::operator::Dialect;
use crate::{Comment, Diagnostic, Node, chars};
use expressions::Slot;

const INDENT: usize = 4;

/// A file of `trees`. `loose` are the comments of a file that has none.
pub(crate) fn print<'a>(
    trees: &[Node<'a>],
    loose: &[Comment<'a>],
    dialect: Dialect,
    newline: &'static str,
) -> Result<String, Diagnostic> {
    let mut page = Page::new(newline, INDENT, comments::writer(dialect));
    let mut printer = Printer::new(dialect, Purpose::File);
    for index in 0..trees.len() {
        printer.statement(trees, index);
        page.add(&mut printer.doc);
    }
    printer.comment_lines(loose);
    page.add(&mut printer.doc);
    let text = page.finish();
    match printer.fault {
        Some(fault) => Err(fault),
        // That would be a script's first line.
        None if text.starts_with("#!") && !text.starts_with("#![") => {
            Ok(text.replacen('#', "# ", 1))
        }
        None => Ok(text),
    }
}

/// `node` in LESv2, on one line and without comments.
pub(super) fn inline(node: Node<'_>) -> String {
    let mut printer = Printer::new(Dialect::V2, Purpose::Message);
    printer.node(node, Slot::ITEM);
    printer.doc.text
}

/// Whether a person who wrote `call` in LESv2 would put its argument `index` in parentheses.
pub fn wants_parens(call: Node<'_>, index: usize) -> bool {
    Printer::new(Dialect::V2, Purpose::File).groups(call, index)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Purpose {
    /// Reads back with the same `%inParens` attributes too.
    File,
    /// Groups with plain parentheses.
    Message,
}

/// The kind of the last token, where it matters to the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Last {
    /// A name, `)`, `]` or the digits of `t.0`: in LESv2, `.0` behind it is a member.
    Operand,
    /// `@name` or `@@name`, which would take in operator characters.
    OpenName,
    /// Would take in a sign, if its suffix is the letter of an exponent.
    Number,
    /// Would take in `.f` too.
    HexNumber,
    Operator,
    Other,
}

struct Printer<'a> {
    doc: Doc<'a>,
    dialect: Dialect,
    purpose: Purpose,
    last: Last,
    /// Where in the text the last token ended.
    last_end: usize,
    /// The first literal that the dialect cannot express.
    fault: Option<Diagnostic>,
}

impl Printer<'_> {
    fn new(dialect: Dialect, purpose: Purpose) -> Self {
        Printer {
            doc: Doc::default(),
            dialect,
            purpose,
            last: Last::Other,
            last_end: 0,
            fault: None,
        }
    }

    fn is_v2(&self) -> bool {
        self.dialect == Dialect::V2
    }

    /// The kind of the token that the next one would touch.
    fn touching(&self) -> Last {
        if self.last_end == self.doc.text.len() { self.last } else { Last::Other }
    }

    /// Writes a token, apart from the last one if the two would run together.
    fn token(&mut self, text: &str, kind: Last) {
        let first = text.bytes().next().unwrap_or(0);
        let fuses = match self.touching() {
            Last::OpenName => chars::is_operator(first),
            Last::Number if matches!(first, b'+' | b'-') => self.doc.text.ends_with(['e', 'E']),
            Last::HexNumber if matches!(first, b'+' | b'-') => self.doc.text.ends_with(['p', 'P']),
            Last::HexNumber => text == ".",
            Last::Operator => {
                let before = &self.doc.text;
                chars::is_operator(first)
                    || first.is_ascii_digit() && before.ends_with('.') && !before.ends_with("..")
            }
            Last::Operand | Last::Number | Last::Other => false,
        };
        if fuses {
            self.doc.push(" ");
        }
        self.doc.push(text);
        self.wrote(kind);
    }

    fn wrote(&mut self, kind: Last) {
        (self.last, self.last_end) = (kind, self.doc.text.len());
    }
}
