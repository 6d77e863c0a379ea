//! Expanding the many items at the end of a large file on every core.
//!
//! Most items change nothing in the engine, so each share of them can be expanded by a copy of it.
//! Where a share does change it, its result is dropped, and the rest is expanded in order.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use les_core::{Node, Sources};

use super::Context;
use super::budget::Budget;
use crate::expand::surface::Item;
use crate::parallel::{self, Threads};

impl<'a> Context<'a> {
    /// [`Context::expand_all`] for the statements of an input.
    pub(super) fn expand_statements(&mut self, trees: &'a [Node<'a>]) -> &'a [Node<'a>] {
        // One item stays with the head, to take the comments of macros that vanish.
        let items = trees
            .iter()
            .rev()
            .take_while(|&&tree| Item::of(tree).is_some())
            .count()
            .saturating_sub(1);
        let (head, tail) = trees.split_at(trees.len() - items);
        if parallel::shares(tail).len() < 2 || !self.including.is_empty() {
            return self.expand_all(trees);
        }
        self.withheld = tail;
        let head = self.expand_all(head);
        self.files.push(head);
        let mut expanded = head.to_vec();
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

    /// Expands as many of `items` as change nothing that others can see, and gives their number.
    fn expand_in_forks(&mut self, items: &'a [Node<'a>], expanded: &mut Vec<Node<'a>>) -> usize {
        let (declared, unsearched, shared) = (&self.declared, &self.unsearched, Arc::default());
        let shares: Vec<_> = parallel::shares(items).into_iter().enumerate().collect();
        let (count, first_lost) = (shares.len().max(1), AtomicUsize::new(usize::MAX));
        let (arena, allowance) = (self.builder().arena(), self.budget.left() / count);
        let before = SharedState { has_news: false, ..self.shared_state(self.scope.serial()) };
        let Context { setup, scope, sources, files, dependencies, imports_lemp_prelude, .. } =
            &*self;
        let results = parallel::map(&shares, Threads::AllCores, |&(index, share)| {
            if first_lost.load(Ordering::Relaxed) < index {
                return None;
            }
            let mut fork = Context {
                scope: scope.fork(),
                declared: Arc::clone(declared),
                unsearched: unsearched.clone(),
                declared_by_any_fork: Some(Arc::clone(&shared)),
                files: files.clone(),
                budget: Budget::new(allowance),
                imports_lemp_prelude: *imports_lemp_prelude,
                ..Context::new(arena, *setup, sources.fork(index, count), &dependencies.paths)
            };
            let trees = fork.expand_all(share);
            if fork.shared_state(scope.serial()) != before {
                first_lost.fetch_min(index, Ordering::Relaxed);
                return None;
            }
            let spent = allowance.saturating_sub(fork.budget.left());
            Some(ExpandedShare { inputs: share.len(), trees, spent, sources: fork.sources })
        });
        let mut done = 0;
        for share in results.into_iter().map_while(|result| result) {
            if !self.sources.join(share.sources) {
                break;
            }
            self.budget.spend(share.spent);
            expanded.extend(share.trees);
            done += share.inputs;
        }
        done
    }

    /// `outermost` is the serial number of the scope in which the shares stand.
    fn shared_state(&self, outermost: usize) -> SharedState {
        SharedState {
            in_scope: self.scope.size(),
            dependencies: self.dependencies.paths.len(),
            limits: std::ptr::from_ref(self.setup.limits).addr(),
            imports_lemp_prelude: self.imports_lemp_prelude,
            has_news: !self.diagnostics.is_empty()
                || self.saw_unset
                || self.budget.is_spent()
                || self.numbers.has_given_any()
                || self.pastes.keys().any(|&(serial, ..)| serial == outermost),
        }
    }
}

/// All that a share may not change. State that the engine gains must be listed here, or it is lost.
#[derive(Clone, Copy, PartialEq)]
struct SharedState {
    /// How many definitions and variables there are.
    in_scope: usize,
    dependencies: usize,
    /// Their address, since `#limit` makes new ones.
    limits: usize,
    imports_lemp_prelude: bool,
    /// Whether anything is in the parts of the engine that a fork starts without.
    has_news: bool,
}

struct ExpandedShare<'a> {
    /// How many items the share had.
    inputs: usize,
    trees: &'a [Node<'a>],
    spent: usize,
    sources: Sources<'a>,
}
