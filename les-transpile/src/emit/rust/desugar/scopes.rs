//! The variables in scope, and what is known to happen to each.

use les_core::Name;
use rustc_hash::FxHashMap;

use super::shapes::Shape;

/// Whether a variable needs `mut`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Changes {
    No,
    /// Only types could tell.
    Maybe,
    Yes,
}

pub(super) struct Variable<'a> {
    pub(super) name: Name<'a>,
    pub(super) shape: Shape<'a>,
    pub(super) changes: Changes,
    /// Where its declaration is on the stack of items, if we are to choose its `mut`.
    pub(super) slot: Option<usize>,
    /// If it was declared with no value: how many loops and closures were around it.
    deferred_at: Option<u32>,
    hides: Option<usize>,
}

#[derive(Default)]
pub(super) struct Scopes<'a> {
    variables: Vec<Variable<'a>>,
    visible: FxHashMap<Name<'a>, usize>,
    /// Variables declared with no value that may have been given one on the way to this point.
    pub(super) assigned: Vec<usize>,
    /// How many loops and closures are around this point.
    pub(super) repeats: u32,
    /// Loop counters that nothing has read so far.
    unread: Vec<usize>,
    /// The outermost variable that has surely changed since this was last reset.
    pub(super) outermost_change: usize,
}

impl<'a> Scopes<'a> {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.variables.len()
    }

    #[inline]
    pub(super) fn declare(
        &mut self,
        name: Name<'a>,
        shape: Shape<'a>,
        slot: Option<usize>,
        has_value: bool,
    ) {
        let hides = self.visible.insert(name, self.variables.len());
        let deferred_at = (!has_value).then_some(self.repeats);
        self.variables.push(Variable {
            name,
            shape,
            changes: Changes::No,
            slot,
            deferred_at,
            hides,
        });
    }

    /// Takes the innermost variable out of scope, unless only `len` are left.
    #[inline]
    pub(super) fn pop_above(&mut self, len: usize) -> Option<Variable<'a>> {
        let variable = (self.variables.len() > len).then(|| self.variables.pop())??;
        match variable.hides {
            Some(outer) => self.visible.insert(variable.name, outer),
            None => self.visible.remove(&variable.name),
        };
        if variable.deferred_at.is_some() {
            self.assigned.retain(|&index| index != self.variables.len());
        }
        Some(variable)
    }

    pub(super) fn truncate(&mut self, len: usize) {
        while self.pop_above(len).is_some() {}
    }

    #[inline]
    pub(super) fn find(&self, name: Name<'a>) -> Option<&Variable<'a>> {
        self.visible.get(&name).map(|&index| &self.variables[index])
    }

    pub(super) fn shape_of(&self, name: Name<'a>) -> Shape<'a> {
        self.find(name).map_or(Shape::Unknown, |variable| variable.shape)
    }

    #[inline]
    pub(super) fn change(&mut self, name: Name<'a>, changes: Changes) {
        if let Some(&index) = self.visible.get(&name) {
            self.change_at(index, changes);
        }
    }

    #[inline]
    fn change_at(&mut self, index: usize, changes: Changes) {
        let variable = &mut self.variables[index];
        variable.changes = variable.changes.max(changes);
        if changes == Changes::Yes {
            self.outermost_change = self.outermost_change.min(index);
        }
    }

    /// Records `name = …`, which is no change if it gives the variable its first value.
    pub(super) fn assign(&mut self, name: Name<'a>) {
        let Some(&index) = self.visible.get(&name) else { return };
        match self.variables[index].deferred_at {
            None => self.change_at(index, Changes::Yes),
            // A jump between the two assignments may yet keep them apart.
            Some(repeats) if repeats < self.repeats || self.assigned.contains(&index) => {
                self.change_at(index, Changes::Maybe);
            }
            Some(_) => self.assigned.push(index),
        }
    }

    /// Lets every variable change in code that we cannot see.
    pub(super) fn expose_all(&mut self) {
        (0..self.len()).for_each(|index| self.change_at(index, Changes::Maybe));
    }

    /// Starts to watch whether the innermost variable is read.
    pub(super) fn watch(&mut self) {
        self.unread.push(self.len() - 1);
    }

    /// Ends that, and tells whether it was.
    pub(super) fn unwatch(&mut self) -> bool {
        self.unread.pop_if(|&mut index| index + 1 == self.variables.len()).is_none()
    }

    #[inline]
    pub(super) fn awaits_a_read(&self) -> bool {
        !self.unread.is_empty()
    }

    #[inline]
    pub(super) fn read(&mut self, name: Name<'a>) {
        let is_meant = |&index: &usize| {
            self.variables[index].name == name && self.visible.get(&name) == Some(&index)
        };
        if let Some(position) = self.unread.iter().position(is_meant) {
            self.unread.remove(position);
        }
    }
}
