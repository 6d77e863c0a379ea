//! What happens to a statement with a fault.

use super::Parser;
use super::lexer::Kind;
use super::lists::{List, ListKind};
use super::slips;
use super::survey::Survey;

impl Parser<'_> {
    /// Reports the faults of the statement at `start`, and moves behind it. False if `list` cannot go on.
    #[cold]
    pub(super) fn goes_on_after_fault(&mut self, list: &List, start: usize) -> bool {
        let halted = self.kind() == Kind::Halt;
        if !matches!(list.kind, ListKind::File | ListKind::Statements) {
            return !halted;
        }
        let mut faults = self.faults.split_off(list.outer_faults);
        let mut resume = None;
        if let Some(last) = faults.last()
            && !self.reader.has_stopped()
        {
            let at = if halted { self.halted_at } else { self.reader.range(last.span()).start };
            let survey = Survey::new(self.reader.source(), list, start, at);
            resume = survey.end;
            if let Some(slip) = slips::explain(&survey, halted) {
                faults = slip.diagnostics;
                resume = slip.resume.or(resume);
            }
        }
        for fault in faults {
            self.reader.report(fault);
        }
        match resume.filter(|_| !self.reader.has_stopped()) {
            Some(at) if halted => {
                self.lexer.comments.forget_from(list.outer_comments);
                self.lexer.seek(at);
            }
            _ if halted || self.reader.has_stopped() => {
                self.lexer.halt();
                return false;
            }
            _ => {}
        }
        true
    }
}
