//! What happens to a statement with a fault.

use super::Parser;
use super::lexer::{Kind, Lexer};
use super::lists::{List, ListKind};

impl Parser<'_> {
    /// Reports the faults of the statement at `start`, and moves behind it. False if `list` cannot go on.
    #[cold]
    pub(super) fn goes_on_after_fault(&mut self, list: &List, start: usize) -> bool {
        let halted = self.kind() == Kind::Halt;
        if !matches!(list.kind, ListKind::File | ListKind::Statements) {
            return !halted;
        }
        for fault in self.faults.split_off(list.outer_faults) {
            self.reader.report(fault);
        }
        if self.reader.has_stopped() {
            self.lexer.halt();
            return false;
        }
        if !halted {
            return true;
        }
        let mut ahead = Lexer::at(self.reader.text(), start);
        let mut depth = 0usize;
        loop {
            let token = ahead.token;
            let past = token.start >= self.halted_at;
            match token.kind {
                Kind::End => return false,
                Kind::Semicolon if depth == 0 && past => break self.lexer.seek(token.end),
                kind if kind == list.closer && depth == 0 => break self.lexer.seek(token.start),
                kind if kind.opens() => depth += 1,
                kind if kind.closes() => depth = depth.saturating_sub(1),
                _ => {}
            }
            ahead.advance();
        }
        self.lexer.comments.forget_from(list.outer_comments);
        true
    }
}
