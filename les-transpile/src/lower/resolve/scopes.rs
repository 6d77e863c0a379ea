//! Nested scopes of names.

use rustc_hash::FxHashMap;

pub(crate) struct Scopes<'a, T> {
    /// Each name's meanings, the innermost last, with their positions in `declared`.
    meanings: FxHashMap<&'a str, Vec<(T, usize)>>,
    declared: Vec<&'a str>,
    /// The file's own names, if they are shared with other threads.
    outer: Option<&'a Self>,
}

impl<T> Default for Scopes<'_, T> {
    fn default() -> Self {
        Scopes { meanings: FxHashMap::default(), declared: Vec::new(), outer: None }
    }
}

impl<'a, T: Copy> Scopes<'a, T> {
    pub(crate) fn inside(outer: &'a Self) -> Self {
        Scopes { outer: Some(outer), ..Self::default() }
    }

    pub(crate) fn declare(&mut self, name: &'a str, meaning: T) {
        self.meanings.entry(name).or_default().push((meaning, self.declared.len()));
        self.declared.push(name);
    }

    pub(crate) fn find(&self, name: &str) -> Option<T> {
        self.find_own(name).or_else(|| self.outer?.find_own(name))
    }

    #[inline]
    pub(crate) fn find_own(&self, name: &str) -> Option<T> {
        Some(self.meanings.get(name)?.last()?.0)
    }

    /// Changes what the innermost `name` means.
    pub(crate) fn settle(&mut self, name: &'a str, meaning: T) {
        let all = self.meanings.entry(name).or_default();
        let position = all.pop().map_or(0, |innermost| innermost.1);
        all.push((meaning, position));
    }

    pub(crate) fn mark(&self) -> usize {
        self.declared.len()
    }

    pub(crate) fn has_since(&self, mark: usize, name: &str) -> bool {
        self.meanings.get(name).and_then(|all| all.last()).is_some_and(|last| last.1 >= mark)
    }

    /// Forgets what was declared since `mark`.
    pub(crate) fn leave(&mut self, mark: usize) {
        for name in self.declared.drain(mark..) {
            self.meanings.get_mut(name).and_then(Vec::pop);
        }
    }
}
