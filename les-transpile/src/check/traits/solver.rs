//! Keeps what is still to be proved, and proves it as more is known.

use std::mem;
use std::sync::Arc;

use les_core::Span;
use les_core::internal::deep;
use rustc_hash::FxHashMap;

use super::select::Selection;
use super::table::{Mark, Resolution};
use super::{Predicate, Table};
use crate::check::Program;
use crate::check::names::Def;
use crate::check::types::{Class, Instance, Kind, List, Ty};

/// How many `impl`s one proof may go through, each for a bound of the one before.
const DEEPEST_PROOF: u32 = 128;
/// The work that one body may take, beyond what it earns by its size.
const STEPS: u64 = 2_000_000;

/// Inference for one body, or for one question about concrete types.
pub(crate) struct Solver<'p, 'a> {
    pub(crate) program: &'p mut Program<'a>,
    pub(crate) table: Table,
    /// What may be assumed.
    pub(crate) environment: Arc<[Predicate]>,
    pub(crate) pending: Vec<Obligation>,
    /// Those that do not hold.
    pub(crate) unmet: Vec<Obligation>,
    /// Where new obligations come from.
    pub(crate) span: Span,
    /// The traits and associated types whose `impl` is chosen. Without this, a chain of adapters
    /// would cost three times as much with each link.
    pub(super) settled: FxHashMap<Instance, Ty>,
    settled_in_order: Vec<Instance>,
    /// Whether an `impl Trait` is the type behind it, as it is once all types are concrete.
    pub(super) reveals: bool,
    pub(super) depth: u32,
    /// The obligation that the present one serves.
    purpose: Option<Predicate>,
    /// The table's progress and the number of pending obligations when they were last all tried.
    tried_at: (usize, usize),
    steps_left: u64,
}

#[derive(Clone)]
pub(crate) struct Obligation {
    pub(crate) predicate: Predicate,
    /// What the code asked for, if this is only a step towards it.
    pub(crate) purpose: Option<Predicate>,
    pub(crate) span: Span,
    depth: u32,
    /// It is worth another try once one of these has a value. Without any, it has had no try.
    waits_for: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Yes,
    Perhaps,
    No,
}

pub(crate) struct Snapshot {
    table: Mark,
    pending: usize,
    unmet: usize,
    settled: usize,
    tried_at: (usize, usize),
}

impl<'p, 'a> Solver<'p, 'a> {
    pub(crate) fn new(program: &'p mut Program<'a>, environment: Arc<[Predicate]>) -> Self {
        let (table, pending, unmet, settled, settled_in_order) = Default::default();
        Solver {
            program,
            table,
            environment,
            pending,
            unmet,
            span: Span::NONE,
            settled,
            settled_in_order,
            reveals: false,
            depth: 0,
            purpose: None,
            tried_at: (0, 0),
            steps_left: STEPS,
        }
    }

    /// Counts one step. Past the limit, every answer is the quickest one.
    pub(crate) fn is_exhausted(&mut self) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        self.steps_left == 0
    }

    pub(crate) fn allow_steps(&mut self, steps: u64) {
        if self.steps_left > 0 {
            self.steps_left += steps;
        }
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        Snapshot {
            table: self.table.mark(),
            pending: self.pending.len(),
            unmet: self.unmet.len(),
            settled: self.settled_in_order.len(),
            tried_at: self.tried_at,
        }
    }

    /// Forgets all that was learnt since. [`Self::solve`] must not have run on older obligations.
    pub(crate) fn go_back(&mut self, snapshot: Snapshot) {
        self.table.go_back(snapshot.table);
        self.pending.truncate(snapshot.pending);
        self.unmet.truncate(snapshot.unmet);
        self.tried_at = snapshot.tried_at;
        while self.settled_in_order.len() > snapshot.settled {
            if let Some(key) = self.settled_in_order.pop() {
                self.settled.remove(&key);
            }
        }
    }

    pub(crate) fn forget_proofs(&mut self) {
        self.settled.clear();
    }

    pub(super) fn settle(&mut self, key: Instance, value: Ty) {
        self.settled.insert(key, value);
        self.settled_in_order.push(key);
    }

    /// Makes two types equal, or changes nothing.
    pub(crate) fn try_unify(&mut self, left: Ty, right: Ty) -> bool {
        let mark = self.table.mark();
        let is_equal = self.unify(left, right);
        if !is_equal {
            self.table.go_back(mark);
        }
        is_equal
    }

    pub(super) fn may_unify(&mut self, left: List, right: List) -> bool {
        let mark = self.table.mark();
        let is_equal = self.unify_lists(left, right);
        self.table.go_back(mark);
        is_equal
    }

    /// Whether `attempt` and all that it requires would hold. Nothing stays of it.
    pub(crate) fn judge(&mut self, attempt: &mut dyn FnMut(&mut Self) -> bool) -> Verdict {
        let (snapshot, outer) = (self.snapshot(), mem::take(&mut self.pending));
        self.tried_at = (0, 0);
        let fits = attempt(self);
        if fits {
            self.solve();
        }
        let verdict = match self.pending.len() {
            _ if !fits || self.unmet.len() > snapshot.unmet => Verdict::No,
            0 => Verdict::Yes,
            _ => Verdict::Perhaps,
        };
        self.pending = outer;
        self.go_back(snapshot);
        verdict
    }

    pub(crate) fn judge_trait(&mut self, of_trait: Instance) -> Verdict {
        self.judge(&mut |this| {
            this.require(Predicate::Trait(of_trait));
            true
        })
    }

    fn obligation(&self, predicate: Predicate) -> Obligation {
        Obligation {
            predicate,
            purpose: self.purpose,
            span: self.span,
            depth: self.depth,
            waits_for: Vec::new(),
        }
    }

    pub(crate) fn require(&mut self, predicate: Predicate) {
        self.pending.push(self.obligation(predicate));
    }

    pub(super) fn refute(&mut self, predicate: Predicate) {
        self.unmet.push(self.obligation(predicate));
    }

    /// Requires the bounds of an item.
    pub(crate) fn require_bounds(&mut self, item: Instance) {
        for predicate in self.program.predicates(item.def).iter() {
            let predicate = predicate.substitute(&mut self.program.types, item.args);
            self.require(predicate);
        }
    }

    /// An unknown for each of the parameters of `def` behind the `known` ones.
    pub(crate) fn fresh_args(&mut self, def: Def, known: &[Ty]) -> Instance {
        let (identity, mut args) = (self.program.generics(def).identity, known.to_vec());
        for index in known.len()..self.program.types.slice(identity).len() {
            let class = match self.program.types.kind(self.program.types.at(identity, index)) {
                Kind::Param(_, _, class) => class,
                _ => Class::Any,
            };
            args.push(self.fresh_of(class));
        }
        self.program.types.instance(def, &args)
    }

    /// Proves all that can be proved by now.
    pub(crate) fn solve(&mut self) {
        let outer = (self.span, self.depth, self.purpose);
        while !self.pending.is_empty()
            && self.tried_at != (self.table.progress(), self.pending.len())
        {
            let (before, mut waiting) = (self.table.progress(), Vec::new());
            let mut work = mem::take(&mut self.pending);
            work.reverse();
            while let Some(obligation) = work.pop() {
                let is_due = obligation.waits_for.is_empty()
                    || obligation.waits_for.iter().any(|&it| self.table.is_bound(it));
                waiting.extend(if is_due {
                    deep(|| self.attempt(obligation))
                } else {
                    Some(obligation)
                });
                // What it needs comes next, since that may tell what the later ones wait for.
                while let Some(needed) = self.pending.pop() {
                    work.push(needed);
                }
            }
            self.pending = waiting;
            self.tried_at = (before, self.pending.len());
        }
        (self.span, self.depth, self.purpose) = outer;
    }

    /// Gives the obligation back if it has to wait.
    fn attempt(&mut self, mut obligation: Obligation) -> Option<Obligation> {
        (self.span, self.depth, self.purpose) =
            (obligation.span, obligation.depth, obligation.purpose);
        if self.is_too_deep() {
            return None;
        }
        if obligation.waits_for.is_empty() {
            obligation.predicate = self.normalise_predicate(obligation.predicate);
        }
        let predicate = obligation.predicate.fold(&mut Resolution(self));
        let is_done = match predicate {
            Predicate::Trait(goal) => self.prove(goal),
            Predicate::Equal(projection, wanted) => self.project(projection).is_some_and(|found| {
                if !self.try_unify(found, wanted) {
                    self.refute(predicate);
                }
                true
            }),
        };
        if is_done {
            return None;
        }
        obligation.waits_for.clear();
        for &arg in self.program.types.items(predicate.instance().args).iter() {
            obligation.waits_for.extend(self.unknowns_in(arg));
        }
        // With nothing to wait for, several `impl`s will fit it for ever.
        if obligation.waits_for.is_empty() {
            self.refute(predicate);
            return None;
        }
        Some(Obligation { predicate, ..obligation })
    }

    pub(super) fn is_too_deep(&mut self) -> bool {
        if self.depth > DEEPEST_PROOF {
            self.steps_left = 0;
        }
        self.is_exhausted()
    }

    /// False if it has to wait.
    fn prove(&mut self, goal: Instance) -> bool {
        if self.settled.contains_key(&goal) {
            return true;
        }
        match self.select(goal) {
            Selection::Undecided => return false,
            Selection::Nothing => self.refute(Predicate::Trait(goal)),
            Selection::Found(source) => {
                self.settle(goal, Ty::UNIT);
                self.confirm(source, goal);
            }
        }
        true
    }

    /// Does `work` as a step towards `goal`.
    pub(super) fn towards<T: Send>(
        &mut self,
        goal: Instance,
        work: impl FnOnce(&mut Self) -> T + Send,
    ) -> T {
        let outer = (self.depth, self.purpose);
        self.depth += 1;
        self.purpose = self.purpose.or(Some(Predicate::Trait(goal)));
        let result = deep(|| work(self));
        (self.depth, self.purpose) = outer;
        result
    }
}
