//! The reader of Gura. A fault unwinds it to the enclosing statement, which it then skips.

mod expressions;
mod lexer;
mod lists;
mod literals;
mod operand;

use super::reader::Reader;
use super::{Parsed, errors};
use crate::Diagnostic;
pub(crate) use lexer::line_comment;
use lexer::{Kind, Lexer};

pub(super) fn read(mut reader: Reader<'_>) -> Parsed<'_> {
    // Gura drops every carriage return. Those of CRLF stay for the lexer, so that places are exact.
    let lines = reader.text().split("\r\n");
    if lines.clone().any(|line| line.contains('\r')) {
        reader.replace_text(
            &lines.map(|line| line.replace('\r', "")).collect::<Vec<_>>().join("\r\n"),
        );
    }
    let lexer = Lexer::at(reader.text(), super::scan::text_start(reader.text()));
    let mut parser = Parser { reader, lexer, is_between_bars: false };
    parser.file();
    parser.reader.finish()
}

/// Its functions give `None` once a fault is reported.
struct Parser<'a> {
    reader: Reader<'a>,
    lexer: Lexer<'a>,
    /// Whether a `|` would close the parameters of a block.
    is_between_bars: bool,
}

impl<'a> Parser<'a> {
    fn kind(&self) -> Kind {
        self.lexer.token.kind
    }

    fn text(&self) -> &'a str {
        &self.reader.text()[self.lexer.token.bytes()]
    }

    /// Reports a fault at the current token.
    #[cold]
    fn refuse<T>(&mut self, message: &str, help: &str) -> Option<T> {
        self.fail(
            Diagnostic::error(self.reader.span(self.lexer.token.bytes()), message).with_help(help),
        )
    }

    #[cold]
    fn expected<T>(&mut self, what: &str) -> Option<T> {
        self.fail(errors::expected(self.reader.source(), self.lexer.token.bytes(), what))
    }

    #[cold]
    fn fail<T>(&mut self, fault: Diagnostic) -> Option<T> {
        let (bytes, source) = (self.lexer.token.bytes(), self.reader.source());
        let error =
            |message, help| Diagnostic::error(source.span(bytes.clone()), message).with_help(help);
        self.reader.report(match (self.kind(), self.text().as_bytes()) {
            (Kind::UnclosedString, _) => error(
                "this string is never closed",
                "add the closing quote; only triple quotes span lines",
            ),
            (Kind::Invalid, b"*/") => error("this `*/` closes no comment", "remove it"),
            (Kind::Invalid, b"\\") => {
                error("a `\\` can only end a line", "move what follows it to the next line")
            }
            (Kind::Invalid, [.., b'.']) => {
                error("a `.` cannot touch a number that has one already", "put a space before it")
            }
            (Kind::Invalid, _) => errors::invalid_token(source, bytes.clone()),
            _ => fault,
        });
        None
    }

    /// Runs `level` one level deeper, at the current token.
    fn nested<T: Send>(&mut self, level: impl FnOnce(&mut Self) -> Option<T> + Send) -> Option<T> {
        let allowed = self.reader.enter(self.lexer.token.bytes());
        let result = if allowed { crate::stack::deep(|| level(self)) } else { None };
        self.reader.leave();
        result
    }
}
