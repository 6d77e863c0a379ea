//! Nested scopes of names.

use les_core::Node;
use rustc_hash::FxHashMap;

use crate::portable::types::Ty;

/// What a name means as a value, with its index in the program.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Local(usize),
    Constant(usize),
    Function(usize),
    Variant(usize),
}

#[derive(Clone, Copy)]
pub(super) enum TypeMeaning<'a> {
    Declared(Ty<'a>),
    /// An alias that is not resolved yet.
    Alias(Node<'a>),
}

pub(super) struct Scopes<'a, T> {
    /// Each name's meanings, the innermost last, with their positions in `declared`.
    meanings: FxHashMap<&'a str, Vec<(T, usize)>>,
    declared: Vec<&'a str>,
}

impl<T> Default for Scopes<'_, T> {
    fn default() -> Self {
        Scopes { meanings: FxHashMap::default(), declared: Vec::new() }
    }
}

impl<'a, T: Copy> Scopes<'a, T> {
    pub(super) fn declare(&mut self, name: &'a str, meaning: T) {
        self.meanings.entry(name).or_default().push((meaning, self.declared.len()));
        self.declared.push(name);
    }

    pub(super) fn find(&self, name: &str) -> Option<T> {
        Some(self.meanings.get(name)?.last()?.0)
    }

    /// Changes what the innermost `name` means.
    pub(super) fn settle(&mut self, name: &str, meaning: T) {
        if let Some(innermost) = self.meanings.get_mut(name).and_then(|all| all.last_mut()) {
            innermost.0 = meaning;
        }
    }

    pub(super) fn mark(&self) -> usize {
        self.declared.len()
    }

    pub(super) fn has_since(&self, mark: usize, name: &str) -> bool {
        self.meanings.get(name).and_then(|all| all.last()).is_some_and(|last| last.1 >= mark)
    }

    /// Forgets what was declared since `mark`.
    pub(super) fn leave(&mut self, mark: usize) {
        for name in self.declared.drain(mark..) {
            self.meanings.get_mut(name).and_then(Vec::pop);
        }
    }
}
