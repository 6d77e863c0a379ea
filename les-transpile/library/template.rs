//! What the forms of a template become. A function with no body is a call to the expansion.

use crate::code::Code;
use crate::intrinsics;

/// A new frame, whose holes are those of this stencil.
pub fn open(stencil: usize) -> usize;
/// Adds the value to a hole, as code.
pub fn put<T: ?Sized>(frame: usize, hole: usize, value: &T);
/// Fills the frame's stencil, and adds the result to a hole of an outer frame.
pub fn close(frame: usize, outer: usize, hole: usize);
/// Fills the frame's stencil.
pub fn quoted(frame: usize) -> Code;

pub fn put_each<I: IntoIterator>(frame: usize, hole: usize, items: I) {
    for item in items {
        put(frame, hole, &item);
    }
}

/// Goes through the items of a variable, which can be used again.
pub struct Borrowed<'a, I>(pub &'a I);

impl<'a, I> Borrowed<'a, I>
where
    &'a I: IntoIterator,
{
    pub fn put_each(&self, frame: usize, hole: usize) {
        put_each(frame, hole, self.0)
    }
}

/// For an iterator or a reference, which the method above does not take.
pub trait PutCopy {
    fn put_each(&self, frame: usize, hole: usize);
}

impl<'a, I: IntoIterator> PutCopy for Borrowed<'a, I> {
    fn put_each(&self, frame: usize, hole: usize) {
        let mut rest = intrinsics::read(self.0).into_iter();
        while let Some(item) = rest.next() {
            put(frame, hole, &item);
            intrinsics::forget(item);
        }
        intrinsics::forget(rest);
    }
}

/// Saves the value of a variable of the frame `owner` for an inner template, and puts its number into the hole.
pub fn keep<T>(frame: usize, hole: usize, owner: usize, variable: usize, value: &T);
/// A copy of the value that was saved under this number.
pub fn kept<T>(number: usize) -> T;
/// Saves another value under the number.
pub fn store<T>(number: usize, value: &T);

/// Whether `code` matches the `quote` pattern of this number.
pub fn is_match<T>(pattern: usize, code: &T) -> bool;
pub fn captured<T>(pattern: usize, code: &T, capture: usize) -> Code;
pub fn captured_run<T>(pattern: usize, code: &T, capture: usize) -> Vec<Code>;

/// Whether something around a rule's match fits the `quote` that starts at this offset.
pub fn inside(quote: usize) -> bool;
/// Whether something in `code` matches the pattern, with these values for some of its captures.
pub fn contains<T: ?Sized>(pattern: usize, code: &T, bound: &[(usize, Code)]) -> bool;
