//! Labels, `break`, `continue` and `return`.

use les_core::Node;
use les_core::internal::{Notation, Sym, deep};

use super::types::is_lifetime;
use super::{Prelude, absent, errors, slips};
use crate::expand::surface::takes_label;

impl<'a> Prelude<'a, '_> {
    /// `label: (loop {…})`; any other `:` in a value is a slip.
    pub(super) fn labeled(&mut self, node: Node<'a>, label: Node<'a>, body: Node<'a>) -> Node<'a> {
        let Some(name) = label.as_id().filter(|_| takes_label(body)) else {
            return self.fail(slips::stray_colon(node, body));
        };
        self.labels.push(name);
        let parts = [self.bare_or_report(label), self.value(body)];
        self.labels.pop();
        self.form(Sym::CoreLabeled, &parts, node.span())
    }

    /// Lowers the body of a function or a closure, from which no label outside can be reached.
    pub(super) fn without_labels(&mut self, lower: impl FnOnce(&mut Self) -> Node<'a>) -> Node<'a> {
        let outer = std::mem::take(&mut self.labels);
        let lowered = lower(self);
        self.labels = outer;
        lowered
    }

    /// A label of ours, or one that is spelled as Rust's and may stand in the code around us.
    fn is_label(&self, node: Node<'a>) -> bool {
        node.as_id().is_some_and(|name| self.labels.contains(&name)) || is_lifetime(node)
    }

    pub(super) fn jump(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let (head, args) = match node.head() {
            Sym::Return | Sym::CoreReturn => (Sym::CoreReturn, node.args()),
            Sym::Break | Sym::CoreBreak => (Sym::CoreBreak, node.args()),
            _ => (Sym::CoreContinue, node.args()),
        };
        if node.style().notation() == Notation::Call {
            self.diagnostics.extend(slips::jump_cut_short(node, self.sources));
        }
        let label = args.first().copied();
        let label =
            label.filter(|&x| head != Sym::CoreReturn && self.is_label(x) && !x.in_parens());
        let label = label.map(|label| self.bare_or_report(label));
        let values = &args[usize::from(label.is_some())..];
        let value = match (head, values) {
            (_, []) => None,
            (Sym::CoreContinue, [name, ..]) => {
                return Some(self.fail(errors::unknown_label(*name, &self.labels)));
            }
            (_, &[value]) => Some(self.value(value)),
            _ => return Some(self.surplus(node, args.len() - values.len() + 1)),
        };
        Some(match (head, label, value) {
            (Sym::CoreBreak, _, Some(value)) => {
                self.reform(node, head, &[label.unwrap_or(absent()), value])
            }
            (Sym::CoreBreak, _, None) => self.reform(node, head, &[label.unwrap_or(absent())]),
            _ => self.reform(node, head, label.or(value).as_slice()),
        })
    }

    /// `return -x + 1`, which LES reads as `(return - x) + 1`, put together as it was meant.
    /// `None` unless the first word of `chain` is such a `return` or `break`.
    pub(super) fn negated_jump(&mut self, chain: Node<'a>) -> Option<Node<'a>> {
        let mut spine = Vec::new();
        let mut first = chain;
        while let (true, &[left, _]) =
            (first.target().is_some_and(slips::is_operator), first.args())
        {
            spine.push(first);
            first = Some(left).filter(|left| !left.in_parens())?;
        }
        let minus = spine.pop().filter(|minus| minus.head() == Sym::Sub)?;
        if !matches!(first.sym(), Sym::Return | Sym::Break) {
            return None;
        }
        let operand = self.args_hoisting_comments(minus)[1];
        let negated = self.negate_first_operand(minus, operand);
        let value = spine.iter().rfold(negated, |left, &outer| {
            self.builder().with_args(outer, &[left, outer.args()[1]])
        });
        Some(self.builder().call(first, &[value]).with_span(chain.span()))
    }

    fn negate_first_operand(&mut self, minus: Node<'a>, node: Node<'a>) -> Node<'a> {
        let binds_loosely = matches!(
            node.head(),
            Sym::Mul
                | Sym::Div
                | Sym::Rem
                | Sym::DotDot
                | Sym::DotDotDot
                | Sym::As
                | Sym::Shl
                | Sym::Shr
        );
        match *node.args() {
            [left, right] if binds_loosely && !node.in_parens() => {
                let left = deep(|| self.negate_first_operand(minus, left));
                self.builder().with_args(node, &[left, right])
            }
            _ => self.reform(minus, Sym::Sub, &[node]),
        }
    }
}
