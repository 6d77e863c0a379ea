//! The reader of LESv3. A fault unwinds it to the enclosing statement, which it then skips.

mod atoms;
mod expressions;
mod keywords;
mod lexer;
mod lists;

use std::collections::HashMap;

use super::reader::Reader;
use super::{Parsed, errors};
use crate::{Diagnostic, Node};
use lexer::{Kind, Lexer};

pub(super) fn read(reader: Reader<'_>) -> Parsed<'_> {
    let lexer = Lexer::new(reader.text());
    let mut parser =
        Parser { reader, lexer, shared: HashMap::new(), takes_commas: true, weight: 0 };
    parser.file();
    parser.reader.finish()
}

/// Its functions give `None` once a fault is reported.
struct Parser<'a> {
    reader: Reader<'a>,
    lexer: Lexer<'a>,
    /// The trees named with `@.name`, and their weights. `None` until the item has ended.
    shared: HashMap<&'a str, Option<(Node<'a>, usize)>>,
    /// Whether a `,` here would belong to a keyword expression, and not to the list around it.
    takes_commas: bool,
    /// The bytes of text that uses of `@@name` have stood for, which could double with each use.
    weight: usize,
}

impl<'a> Parser<'a> {
    fn kind(&self) -> Kind {
        self.lexer.token.kind
    }

    fn text(&self) -> &'a str {
        &self.reader.text()[self.lexer.token.bytes()]
    }

    /// Whether nothing stands between the current token and the one before.
    fn touches(&self) -> bool {
        self.lexer.last.end == self.lexer.token.start
    }

    fn skip_newlines(&mut self) {
        while self.kind() == Kind::Newline {
            self.lexer.advance();
        }
    }

    #[cold]
    fn fail<T>(&mut self, fault: Diagnostic) -> Option<T> {
        let token = self.lexer.token;
        self.reader.report(match token.kind {
            Kind::Invalid if self.text().starts_with(char::is_alphabetic) => {
                Diagnostic::error(self.reader.span(token.bytes()), "in LESv3 a plain name is ASCII")
                    .with_help("put the whole name in backquotes")
            }
            Kind::Invalid => errors::invalid_token(self.reader.source(), token.bytes()),
            _ => fault,
        });
        None
    }

    #[cold]
    fn expected<T>(&mut self, what: &str) -> Option<T> {
        self.fail(errors::expected(self.reader.source(), self.lexer.token.bytes(), what))
    }

    /// Runs `level` one level deeper, at the current token.
    fn nested<T: Send>(&mut self, level: impl FnOnce(&mut Self) -> Option<T> + Send) -> Option<T> {
        let allowed = self.reader.enter(self.lexer.token.bytes());
        let result = if allowed { crate::stack::deep(|| level(self)) } else { None };
        self.reader.leave();
        result
    }
}
