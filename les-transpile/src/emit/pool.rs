//! Memory for a back end's own trees. It is freed at once, so no depth of tree makes dropping recurse.

use bumpalo_herd::{Herd, Member};

pub(crate) struct Pool<'a>(Member<'a>);

impl<'a> Pool<'a> {
    pub(crate) fn new(memory: &'a Herd) -> Self {
        Pool(memory.get())
    }

    pub(crate) fn one<T: Copy>(&self, value: T) -> &'a T {
        self.0.alloc(value)
    }

    pub(crate) fn many<T: Copy>(&self, values: &[T]) -> &'a [T] {
        self.0.alloc_slice_copy(values)
    }

    pub(crate) fn text(&self, text: &str) -> &'a str {
        self.0.alloc_str(text)
    }
}
