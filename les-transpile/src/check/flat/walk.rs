//! Visits all the statements or values of a function, with no recursion.

use super::{Action, Function, Header, Stmt, Value};

impl<'a> Function<'a> {
    /// In the order in which they are written.
    pub(crate) fn each_statement(&self, visit: &mut dyn FnMut(&'a Stmt<'a>)) {
        let mut waiting = vec![self.body.unwrap_or_default().iter()];
        while let Some(block) = waiting.last_mut() {
            let Some(statement) = block.next() else {
                waiting.pop();
                continue;
            };
            visit(statement);
            match statement.action {
                Action::If(_, then, otherwise) => waiting.extend([otherwise.iter(), then.iter()]),
                Action::Switch(_, cases) => {
                    waiting.extend(cases.iter().rev().map(|it| it.body.iter()))
                }
                Action::Loop(Header::For { init, step, .. }, body) => {
                    waiting.extend([body.iter(), step.iter(), init.iter()])
                }
                Action::Block(body) | Action::Loop(_, body) => waiting.push(body.iter()),
                _ => {}
            }
        }
    }

    /// Each comes before its operands.
    pub(crate) fn each_value(&self, visit: &mut dyn FnMut(&'a Value<'a>)) {
        let mut waiting = Vec::new();
        self.each_statement(&mut |statement| {
            match &statement.action {
                Action::Assign(_, place, value) => waiting.extend([value, place]),
                Action::Let(_, Some(value))
                | Action::Evaluate(value)
                | Action::Drop(value)
                | Action::Return(Some(value))
                | Action::If(value, ..)
                | Action::Switch(value, _)
                | Action::Loop(Header::For { test: Some(value), .. } | Header::DoWhile(value), _) => waiting.push(value),
                _ => {}
            }
            while let Some(value) = waiting.pop() {
                visit(value);
                waiting.extend(value.args.iter().rev());
            }
        });
    }

    pub(crate) fn has_raw_text(&self) -> bool {
        let mut found = false;
        self.each_statement(&mut |statement| found |= matches!(statement.action, Action::Raw(_)));
        found
    }
}
