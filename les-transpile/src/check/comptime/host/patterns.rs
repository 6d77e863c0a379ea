//! Matching code against the `quote`s that are patterns.

use std::sync::Arc;

use les_core::internal::{Sym, carry};
use les_core::{Capture, Captures, Diagnostic, Node};

use super::{Answer, Fault, Host, index};
use crate::check::comptime::code::{Code, Role, same};
use crate::check::comptime::values::{self};
use crate::check::eval::Data;
use crate::check::types::Ty;

impl<'a> Host<'a, '_, '_> {
    pub(super) fn subject(&mut self, ty: Ty, value: &Data) -> Result<Code<'a>, Diagnostic> {
        let other =
            self.session.state.workshop.with(|tools| values::unless_code(&mut tools.program, ty));
        match other {
            Some(ty) => Err(Diagnostic::error(
                self.site,
                format!("a `quote` pattern matches `Code`, but this is `{ty}`"),
            )),
            None => self.code(value),
        }
    }

    pub(super) fn matches(
        &mut self,
        number: usize,
        node: Node<'a>,
    ) -> Result<Option<&Captures<'a>>, Fault> {
        if !self.matched.as_ref().is_some_and(|it| it.0 == number && it.1.is(node)) {
            let patterns = self.session.state.plans.patterns.get(number);
            let (patterns, cx) = (
                Arc::clone(patterns.ok_or_else(|| values::lost(self.site))?),
                &mut *self.session.cx,
            );
            let found = patterns.iter().find_map(|pattern| {
                let is_list = pattern.tree().head() == Sym::Splice && node.head() != Sym::Splice;
                let subject = if is_list {
                    cx.builder().form(Sym::Splice, &[node], node.span())
                } else {
                    node
                };
                cx.matches(pattern, subject)
                    .filter(|found| is_as_in_rust(pattern.tree(), subject, found))
            });
            self.matched = found.map(|captures| (number, node, captures));
        }
        self.spend(0)?;
        Ok(self.matched.as_ref().map(|it| &it.2))
    }

    /// What the capture of this index holds, if `node` matches.
    fn capture(
        &mut self,
        number: usize,
        node: Node<'a>,
        index: usize,
    ) -> Result<Option<Capture<'a>>, Fault> {
        let first = self.session.state.plans.patterns.get(number).and_then(|it| it.first());
        let name = first.and_then(|it| {
            Some(crate::check::comptime::plan::captures_of(it.tree()).get(index)?.name)
        });
        Ok(self.matches(number, node)?.and_then(|captures| captures.get(name?.as_str())))
    }

    pub(super) fn captured(
        &mut self,
        number: usize,
        code: Code<'a>,
        index: usize,
        is_run: bool,
    ) -> Answer {
        let capture = self.capture(number, code.node, index)?.unwrap_or(Capture::Run(&[]));
        if is_run {
            return Ok(Data::Items(
                capture.nodes().iter().map(|&it| self.hand(code.part(it, Role::Any))).collect(),
            ));
        }
        let node = carry::splice(self.session.cx.builder(), capture.nodes());
        Ok(self.hand(code.part(node, if code.role.is_type() { Role::Type } else { Role::Any })))
    }

    pub(super) fn contains(&mut self, number: usize, code: Code<'a>, bound: &[Data]) -> Answer {
        let mut waiting = vec![code.node];
        'nodes: while let Some(node) = waiting.pop() {
            waiting.extend(node.parts().iter().chain(node.attrs()));
            if self.matches(number, node)?.is_none() {
                continue;
            }
            for pair in bound {
                let Data::Record(_, pair) = pair else { continue };
                let (wanted, found) =
                    (self.code(&pair[1])?, self.capture(number, node, index(&pair[0]))?);
                if !found.is_some_and(
                    |found| matches!(*found.nodes(), [only] if same(only, wanted.node)),
                ) {
                    continue 'nodes;
                }
            }
            return Ok(Data::Bool(true));
        }
        Ok(Data::Bool(false))
    }
}

/// To Rust, `a + b` is no call, `&mut x` is no `&$a`, and `[x; n]` is no `[$a]`, though their trees are.
fn is_as_in_rust(pattern: Node<'_>, subject: Node<'_>, captures: &Captures<'_>) -> bool {
    let is_operator = |node: &Node<'_>| {
        node.as_id().is_some_and(|name| {
            name.is_operator() && (!name.is_lifetime() || name.sym() != Sym::Other)
        })
    };
    let is_keyword = pattern.target().is_some_and(|it| it.head() == Sym::Dollar)
        && subject.style().notation() == les_core::internal::Notation::Super;
    !is_keyword
        && !crate::expand::engine::only_looks_alike(pattern, subject)
        && !captures.iter().any(|(_, capture)| capture.nodes().iter().any(is_operator))
}
