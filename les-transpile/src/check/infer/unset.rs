//! Finds a use of a variable that `let x;` has declared, and that may have no value yet.

use les_core::Diagnostic;

use super::uses::Uses;
use crate::check::typed::{ExprId, ExprKind, Label, LocalId, PatternId, PatternKind};

#[derive(Default)]
pub(super) struct Unset {
    /// Those that may have none at the present place.
    pub(super) here: Vec<LocalId>,
    /// The same, for each way out of a loop.
    at_exits: Vec<(Label, LocalId)>,
}

impl Unset {
    pub(super) fn leave(&mut self, label: Label) {
        self.at_exits.extend(self.here.iter().map(|&local| (label, local)));
    }

    /// Behind the loop.
    pub(super) fn arrive(&mut self, label: Label) {
        self.here = self.at_exits.extract_if(.., |it| it.0 == label).map(|it| it.1).collect();
        self.tidy();
    }

    fn tidy(&mut self) {
        self.here.sort_unstable_by_key(|it| it.0);
        self.here.dedup();
    }
}

impl Uses<'_, '_, '_> {
    /// Follows branches of which one runs.
    pub(super) fn either(&mut self, branches: &[[Option<ExprId>; 2]]) {
        let (before, mut after) = (self.unset.here.clone(), Vec::new());
        for [first, second] in branches {
            self.unset.here.clone_from(&before);
            self.values(first.as_slice());
            self.values(second.as_slice());
            after.append(&mut self.unset.here);
        }
        self.unset.here = after;
        self.unset.tidy();
    }

    pub(super) fn note_unset(&mut self, pattern: PatternId) {
        match self.checker.body[pattern].kind.clone() {
            PatternKind::Bind(local, ..) => self.unset.here.push(local),
            PatternKind::Construct(_, fields) => {
                for (_, field) in fields {
                    les_core::internal::deep(|| self.note_unset(field));
                }
            }
            _ => {}
        }
    }

    pub(super) fn is_unset(&self, place: ExprId) -> bool {
        matches!(self.checker.body[place].kind, ExprKind::Local(local) if self.unset.here.contains(&local))
    }

    pub(super) fn note_set(&mut self, place: ExprId) {
        if let ExprKind::Local(local) = self.checker.body[place].kind {
            self.unset.here.retain(|&it| it != local);
        }
    }

    pub(super) fn check_set(&mut self, local: LocalId, at: ExprId) {
        if self.is_unset(at) {
            let message = format!("`{}` may have no value yet", self.checker.body[local].name);
            let unset = Diagnostic::error(self.checker.body[at].span, message);
            self.checker.report(unset.with_help("give it one on every way that leads here"));
        }
    }
}
