//! The jumps that leave a stretch of code, and whether it can reach its end.

use les_core::internal::{Map, Sym, deep};
use les_core::{Literal, Node};

use super::{Flow, repeats_part};
use crate::lower::forms::{Arm, Expr, Item, diverges, is_opaque, last_name, words};

/// The functions of Rust's library that never return.
const ENDLESS: &[&str] = &["exit", "abort", "unreachable_unchecked", "resume_unwind", "panic_any"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Jump<'a> {
    /// Also by `?`.
    Return,
    /// With its label.
    Break(Option<Node<'a>>),
    Continue(Option<Node<'a>>),
}

/// Gives what stands in the place of a jump, from its kind, its value and its node.
pub(super) type Replace<'r, 'a, 's> =
    dyn FnMut(&mut Flow<'a, 's>, Jump<'a>, Option<Node<'a>>, Node<'a>) -> Node<'a> + Send + 'r;

/// The targets of jumps that lie inside the stretch, around the node at hand.
#[derive(Default)]
struct Inside<'a> {
    loops: usize,
    labels: Vec<Node<'a>>,
}

impl<'a, 's> Flow<'a, 's> {
    /// `node`, with what `replace` makes of each jump that leaves it.
    pub(super) fn map_exits(
        &mut self,
        node: Node<'a>,
        replace: &mut Replace<'_, 'a, 's>,
    ) -> Node<'a> {
        self.exits_in(node, &mut Inside::default(), replace)
    }

    fn exits_in(
        &mut self,
        node: Node<'a>,
        inside: &mut Inside<'a>,
        replace: &mut Replace<'_, 'a, 's>,
    ) -> Node<'a> {
        if !node.is_call() || matches!(node.head(), Sym::CoreFn | Sym::CoreClosure | Sym::CoreAsync)
        {
            return node;
        }
        let labels = inside.labels.len();
        inside.labels.extend(node.args_of(Sym::CoreLabeled).map(|parts| parts[0]));
        let node = deep(|| {
            self.map_parts(node, |this, index, part| {
                let is_repeated = usize::from(repeats_part(node, index));
                inside.loops += is_repeated;
                let part = this.exits_in(part, inside, replace);
                inside.loops -= is_repeated;
                part
            })
        });
        inside.labels.truncate(labels);
        let leaves = |label: Option<Node<'a>>| {
            label.map_or(inside.loops == 0, |label| !inside.labels.contains(&label))
        };
        let (jump, value) = match Expr::of(node) {
            Expr::Return(value) => (Jump::Return, value),
            Expr::Try(_) => (Jump::Return, None),
            Expr::Break { label, value } if leaves(label) => (Jump::Break(label), value),
            Expr::Continue(label) if leaves(label) => (Jump::Continue(label), None),
            _ => return node,
        };
        let replaced = replace(self, jump, value, node);
        self.builder.with_contents(node, replaced)
    }

    /// Whether rustc may see that control never passes beyond `node`, and call what follows unreachable.
    pub(super) fn may_not_end(&mut self, node: Node<'a>) -> bool {
        let is_true = |test: Node<'_>| test.as_literal() == Some(Literal::Bool(true));
        if let Some(item) = Item::of(node) {
            let (Item::Let(binding) | Item::Var(binding)) = item else { return false };
            return binding.value.is_some_and(|value| deep(|| self.may_not_end(value)));
        }
        deep(|| match Expr::of(node) {
            Expr::Block(statements) => statements.iter().any(|&it| self.may_not_end(it)),
            Expr::If { then, otherwise: Some(otherwise), .. } => {
                self.may_not_end(then) && self.may_not_end(otherwise)
            }
            Expr::Match(_, arms) => {
                arms.iter().all(|&arm| Arm::of(arm).is_some_and(|arm| self.may_not_end(arm.body)))
            }
            Expr::While { test, .. } => is_true(test),
            Expr::For { test, .. } => test.is_none_or(is_true),
            Expr::DoWhile { body, test } => is_true(test) || self.may_not_end(body),
            Expr::Labeled(_, inner) if inner.head() != Sym::CoreLoop => {
                !self.is_left(node) && self.may_not_end(inner)
            }
            Expr::KeywordBlock("unsafe", inner)
            | Expr::Discard(inner)
            | Expr::Value(inner)
            | Expr::Assign(_, _, inner) => self.may_not_end(inner),
            Expr::Call(callee, _) | Expr::MethodCall { method: callee, .. } => {
                last_name(callee).is_some_and(|name| self.never_returns(name.as_str(), node))
            }
            _ => diverges(node) || is_opaque(node),
        })
    }

    /// Whether a `break` leaves the labelled block or loop `node`.
    fn is_left(&mut self, node: Node<'a>) -> bool {
        let (label, mut is_left) = (node.args().first().copied(), false);
        self.map_exits(node.args()[1], &mut |_, jump, _, node| {
            is_left |= jump == Jump::Break(label);
            node
        });
        is_left
    }

    /// Whether the function `name` is known to have the result type `!`, by the text of the file of `call`.
    fn never_returns(&mut self, name: &str, call: Node<'a>) -> bool {
        let text = self.sources.locate(call.span()).map_or("", |place| place.file_text());
        let declared = self.endless_functions.get_or_insert_with(|| {
            let results = text.match_indices("@!").chain(text.match_indices("-> !"));
            results.filter_map(|(at, _)| words(text[..at].rsplit_once("fn ")?.1).next()).collect()
        });
        ENDLESS.contains(&name) || declared.contains(&name)
    }
}
