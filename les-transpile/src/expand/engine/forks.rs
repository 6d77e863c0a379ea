//! Expanding the many items at the end of a large file on every core.
//!
//! Most items leave no trace in the engine, so each share of them can be expanded by a copy of it.
//! Where a share does leave a trace, its result is dropped, and the rest is expanded in order.

use std::sync::atomic::{AtomicUsize, Ordering};

use les_core::Node;
use les_core::internal::Sym;

use super::Context;
use super::budget::Budget;
use crate::parallel::{self, Threads};

impl<'a> Context<'a> {
    /// [`Context::expand_all`] for the statements of an input.
    pub(super) fn expand_statements(&mut self, trees: &'a [Node<'a>]) -> &'a [Node<'a>] {
        // One item stays with the head, to take the comments of macros that vanish.
        let items = trees.iter().rev().take_while(|&&tree| is_item(tree)).count().saturating_sub(1);
        let (head, tail) = trees.split_at(trees.len() - items);
        if parallel::shares(tail).len() < 2 || !self.including.is_empty() {
            return self.expand_all(trees);
        }
        self.withheld = tail;
        let mut expanded = self.expand_all(head).to_vec();
        let mut tail = std::mem::take(&mut self.withheld);
        if self.can_fork() && !tail.iter().any(|&item| self.scope.may_match(item)) {
            tail = &tail[self.expand_in_forks(tail, &mut expanded)..];
        }
        expanded.extend(self.expand_all(tail));
        self.builder().alloc_nodes(&expanded)
    }

    /// A user's macro in Rust may keep a state, and a trace has an order.
    fn can_fork(&self) -> bool {
        !self.halted && self.trace.is_none() && !self.scope.has_natives_of_the_user()
    }

    /// Expands as many of `items` as leave no trace, and gives their number.
    fn expand_in_forks(&mut self, items: &'a [Node<'a>], expanded: &mut Vec<Node<'a>>) -> usize {
        self.search_functions();
        let shares: Vec<_> = parallel::shares(items).into_iter().enumerate().collect();
        let (allowance, first_lost) =
            (self.budget.left() / shares.len().max(1), AtomicUsize::new(usize::MAX));
        let Context {
            setup, scope, sources, functions, dependencies, imports_lemp_prelude, ..
        } = &*self;
        let arena = self.builder().arena();
        let results = parallel::map(&shares, Threads::AllCores, |&(index, share)| {
            if first_lost.load(Ordering::Relaxed) < index {
                return None;
            }
            let mut fork = Context {
                scope: scope.fork(),
                functions: functions.clone(),
                budget: Budget::new(allowance),
                imports_lemp_prelude: *imports_lemp_prelude,
                ..Context::new(
                    arena,
                    *setup,
                    sources.fork(index, shares.len()),
                    dependencies.clone(),
                )
            };
            let trees = fork.expand_all(share);
            let has_left_a_trace = !fork.diagnostics.is_empty()
                || fork.saw_unset
                || fork.budget.is_spent()
                || fork.numbers.has_given_any()
                || fork.scope.has_grown_since(scope)
                || fork.pastes.keys().any(|&(serial, ..)| serial == scope.serial())
                || fork.dependencies.len() > dependencies.len()
                || fork.imports_lemp_prelude != *imports_lemp_prelude;
            if has_left_a_trace {
                first_lost.fetch_min(index, Ordering::Relaxed);
            }
            (!has_left_a_trace).then(|| {
                (share.len(), trees, allowance.saturating_sub(fork.budget.left()), fork.sources)
            })
        });
        let mut done = 0;
        for (count, trees, spent, sources) in results.into_iter().map_while(|result| result) {
            if !self.sources.join(sources) {
                break;
            }
            self.budget.spend(spent);
            expanded.extend(trees);
            done += count;
        }
        done
    }
}

fn is_item(tree: Node<'_>) -> bool {
    use Sym::*;
    matches!(
        tree.head(),
        Fn | Struct | Enum | Trait | Impl | Mod | Type | Const | Static | Use | CoreFn
    )
}
