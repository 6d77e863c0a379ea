//! The variables and labels in scope, and which of them must be renamed.

use les_core::Name;
use les_core::internal::Mark;
use rustc_hash::{FxHashMap, FxHashSet};

/// What Rust tells variables and labels apart by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Word<'a> {
    Variable(Name<'a>),
    Label(Name<'a>),
}

/// What we tell them apart by. The user's own code has no mark.
pub(super) type Identity<'a> = (Word<'a>, Option<Mark>);

struct Binder<'a> {
    identity: Identity<'a>,
    /// The binder of the same identity that this one hides.
    same: Option<usize>,
    /// The binder of the same word that this one hides.
    below: Option<usize>,
}

#[derive(Default)]
pub(super) struct Scopes<'a> {
    binders: Vec<Binder<'a>>,
    by_identity: FxHashMap<Identity<'a>, usize>,
    /// The innermost binder of each word, leaving out some that are renamed anyway.
    by_word: FxHashMap<Word<'a>, usize>,
    ever_bound: FxHashSet<Word<'a>>,
    clashing: FxHashSet<Identity<'a>>,
    /// The same in the order in which they were found.
    pub(super) clashes: Vec<(Word<'a>, Mark)>,
}

impl<'a> Scopes<'a> {
    pub(super) fn len(&self) -> usize {
        self.binders.len()
    }

    pub(super) fn truncate(&mut self, length: usize) {
        for Binder { identity, same, below } in self.binders.drain(length..).rev() {
            restore(&mut self.by_identity, identity, same);
            restore(&mut self.by_word, identity.0, below);
        }
    }

    /// Brings a binder into scope. Those from `first_of_pattern` on were bound together with it.
    pub(super) fn bind(&mut self, identity: Identity<'a>, first_of_pattern: usize) {
        let index = self.binders.len();
        let (same, below) =
            (self.by_identity.insert(identity, index), self.by_word.insert(identity.0, index));
        self.ever_bound.insert(identity.0);
        self.binders.push(Binder { identity, same, below });
        if let Some(other) =
            below.filter(|&below| below >= first_of_pattern).map(|it| self.binders[it].identity)
            && other != identity
        {
            self.rename(other);
            self.rename(identity);
        }
    }

    pub(super) fn has(&self, identity: Identity<'a>) -> bool {
        self.by_identity.contains_key(&identity)
    }

    /// False only if nothing in scope has this word.
    pub(super) fn has_any(&self, word: Word<'a>) -> bool {
        self.ever_bound.contains(&word)
    }

    /// Sees to it that `word`, used here, reaches the binder that it means, or none if it means none.
    pub(super) fn reach(&mut self, word: Word<'a>, meant: Option<Identity<'a>>) {
        if meant.is_some_and(|meant| self.clashing.contains(&meant)) {
            return;
        }
        let Some(&innermost) = self.by_word.get(&word) else { return };
        let mut next = Some(innermost);
        while let Some(&Binder { identity, below, .. }) = next.map(|index| &self.binders[index]) {
            if Some(identity) == meant {
                break;
            }
            if identity.1.is_none() {
                // The user's variable keeps its name.
                if let Some(meant) = meant {
                    self.rename(meant);
                }
                break;
            }
            self.rename(identity);
            next = below;
        }
        if next != Some(innermost) {
            restore(&mut self.by_word, word, next);
        }
    }

    /// Renames the binders from `first` on.
    pub(super) fn rename_from(&mut self, first: usize) {
        for index in first..self.binders.len() {
            self.rename(self.binders[index].identity);
        }
    }

    /// Does nothing for the user's own names.
    pub(super) fn rename(&mut self, identity: Identity<'a>) {
        if let (word, Some(mark)) = identity
            && self.clashing.insert(identity)
        {
            self.clashes.push((word, mark));
        }
    }
}

fn restore<K: Eq + std::hash::Hash>(map: &mut FxHashMap<K, usize>, key: K, value: Option<usize>) {
    match value {
        Some(value) => map.insert(key, value),
        None => map.remove(&key),
    };
}
