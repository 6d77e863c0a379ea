//! The record of steps that `les expand --trace` shows.

use std::fmt::Write;

use les_core::internal::Sym;
use les_core::{Node, Sources};

/// A runaway expansion shows its pattern long before this.
const MOST_BYTES: usize = 8 << 20;

#[derive(Debug, Default)]
pub(super) struct Trace {
    text: String,
    steps: usize,
}

impl Trace {
    #[cold]
    pub(super) fn record(
        &mut self,
        sources: &Sources<'_>,
        name: &str,
        call: Node<'_>,
        result: Node<'_>,
    ) {
        if self.text.len() > MOST_BYTES {
            return;
        }
        self.steps += 1;
        let place = sources.locate(call.span()).map(|at| format!(" at {at}")).unwrap_or_default();
        _ = writeln!(self.text, "step {}: `{name}`{place}", self.steps);
        self.show("before", &[call]);
        self.show(" after", result.args_of(Sym::Splice).unwrap_or(&[result]));
        if self.text.len() > MOST_BYTES {
            self.text.push_str("further steps are not shown\n");
        }
    }

    fn show(&mut self, label: &str, nodes: &[Node<'_>]) {
        let statements: Vec<_> = nodes.iter().map(Node::to_string).collect();
        let code = if nodes.is_empty() { "(nothing)".into() } else { statements.join(";\n") };
        _ = writeln!(self.text, "  {label}: {}", code.replace('\n', "\n          "));
    }

    pub(super) fn into_text(self) -> String {
        self.text
    }
}
