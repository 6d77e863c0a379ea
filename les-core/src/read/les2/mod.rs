//! The reader of LESv2.
//!
//! The lexer reports nothing: what is no token becomes [`Kind::Invalid`]. The parser keeps no
//! `Result`s: at a fault it halts, which unwinds it to the enclosing statement. There `recovery`
//! looks at the whole statement again, to find the best message and the place to go on from. Last,
//! `habits` explains the faults that come from writing Rust.

mod atoms;
mod errors;
mod expressions;
mod habits;
mod lexer;
mod lists;
mod recovery;
mod slips;
mod survey;

use super::Parsed;
use super::reader::Reader;
use crate::Diagnostic;
pub use atoms::is_old_operator_name;
pub(crate) use atoms::named_literal;
pub use habits::explain_habits;
use lexer::{Kind, Lexer};

pub(super) fn read(reader: Reader<'_>) -> Parsed<'_> {
    let lexer = Lexer::new(reader.text());
    let mut parser = Parser { reader, lexer, faults: Vec::new(), halted_at: 0 };
    parser.file();
    let source = parser.reader.source();
    let mut parsed = parser.reader.finish();
    parsed.diagnostics = explain_habits(source, parsed.diagnostics, |span| span);
    parsed
}

struct Parser<'a> {
    reader: Reader<'a>,
    lexer: Lexer<'a>,
    /// What is wrong with the open statements, unless recovery finds a better explanation.
    faults: Vec<Diagnostic>,
    /// The start of the token that the parser last halted at.
    halted_at: usize,
}

impl Parser<'_> {
    #[inline(always)]
    fn kind(&self) -> Kind {
        self.lexer.token.kind
    }

    /// Gives up on the statement at the current token, unless that has happened already.
    #[cold]
    #[inline(never)]
    fn fail(&mut self, fault: impl FnOnce(&Self) -> Diagnostic) {
        let token = self.lexer.token;
        match token.kind {
            Kind::Halt => return,
            Kind::Invalid => {
                self.faults.push(super::errors::invalid_token(self.reader.source(), token.bytes()))
            }
            _ => self.faults.push(fault(self)),
        }
        self.halted_at = token.start;
        self.lexer.halt();
    }

    /// Goes one level deeper at the current token, and passes it. Past the limit, it halts.
    #[inline(always)]
    fn enter(&mut self) {
        if self.reader.enter(self.lexer.token.bytes()) {
            self.lexer.advance()
        } else {
            self.lexer.halt()
        }
    }
}
