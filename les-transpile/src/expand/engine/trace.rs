//! The record of steps that `les expand --trace` shows, or of those at one place, for an editor.

use std::fmt::Write;

use les_core::internal::Sym;
use les_core::{Node, Sources, Span};

use super::setup::Show;
use crate::read::canonical;

/// A runaway expansion shows its pattern long before this.
const MOST_BYTES: usize = 8 << 20;

#[derive(Debug)]
pub(super) struct Trace {
    show_rust: Show,
    text: String,
    steps: usize,
    /// If set, only the calls whose name is here are recorded, as sightings.
    focus: Option<Span>,
    sightings: Vec<Sighting>,
    /// The pattern of the definition that has made the coming step.
    pub(super) matched: Span,
}

/// One step of a macro's call.
#[derive(Debug, PartialEq)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct Sighting {
    pub(crate) name: String,
    /// The pattern of the `define`; none for a macro in Rust.
    pub(crate) definition: Span,
    pub(crate) result: String,
}

/// A call in a template may run very often.
const MOST_SIGHTINGS: usize = 4;

fn show_les(_: &Sources<'_>, nodes: &[Node<'_>]) -> String {
    nodes.iter().copied().map(canonical::text).collect::<Vec<_>>().join(";\n")
}

impl Trace {
    pub(super) fn new(focus: Option<Span>, show_rust: Show) -> Self {
        let (text, steps, sightings, matched) = Default::default();
        Trace { show_rust, text, steps, focus, sightings, matched }
    }

    #[cold]
    pub(super) fn record(
        &mut self,
        sources: &Sources<'_>,
        name: &str,
        call: Node<'_>,
        result: Node<'_>,
    ) {
        let definition = std::mem::take(&mut self.matched);
        let show = if sources.is_rust(call.span()) { self.show_rust } else { show_les };
        let alone = [result];
        let results = result.args_of(Sym::Splice).unwrap_or(&alone);
        if let Some(focus) = self.focus {
            let holds = |node: &Node<'_>| sources.spelling(node.span()).contains(focus);
            let receiver = call.target().and_then(|target| target.args_of(Sym::Dot)?.first());
            let is_on_name = holds(&call) && !call.args().iter().chain(receiver).any(holds);
            if is_on_name && self.sightings.len() < MOST_SIGHTINGS {
                self.sightings.push(Sighting {
                    name: name.into(),
                    definition,
                    result: show(sources, results),
                });
            }
            return;
        } else if self.text.len() > MOST_BYTES {
            return;
        }
        self.steps += 1;
        let place = sources.locate(call.span()).map(|at| format!(" at {at}")).unwrap_or_default();
        _ = writeln!(self.text, "step {}: `{name}`{place}", self.steps);
        self.add("before", &show(sources, &[call]));
        self.add(" after", &show(sources, results));
        if self.text.len() > MOST_BYTES {
            self.text.push_str("further steps are not shown\n");
        }
    }

    fn add(&mut self, label: &str, code: &str) {
        let code = if code.is_empty() { "(nothing)" } else { code };
        _ = writeln!(self.text, "  {label}: {}", code.replace('\n', "\n          "));
    }

    pub(super) fn finish(self) -> (String, Vec<Sighting>) {
        (self.text, self.sightings)
    }
}
