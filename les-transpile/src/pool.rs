//! Memory for a back end's own trees. It is freed at once, so no depth of tree makes dropping recurse.

use std::cell::RefCell;
use std::fmt::{self, Write};

use bumpalo_herd::Member;
use les_core::Arena;

/// With a buffer in which texts are put together.
pub(crate) struct Pool<'a>(Member<'a>, RefCell<String>);

impl<'a> Pool<'a> {
    pub(crate) fn new(arena: &'a Arena) -> Self {
        Pool(arena.memory(), RefCell::default())
    }

    pub(crate) fn one<T: Copy>(&self, value: T) -> &'a T {
        self.0.alloc(value)
    }

    pub(crate) fn many<T: Copy>(&self, values: &[T]) -> &'a [T] {
        if values.is_empty() { &[] } else { self.0.alloc_slice_copy(values) }
    }

    pub(crate) fn collect<T: Copy>(&self, values: impl ExactSizeIterator<Item = T>) -> &'a [T] {
        self.0.alloc_slice_fill_iter(values)
    }

    pub(crate) fn text(&self, text: &str) -> &'a str {
        self.0.alloc_str(text)
    }

    pub(crate) fn concat(&self, parts: &[&str]) -> &'a str {
        let mut buffer = self.1.borrow_mut();
        buffer.clear();
        buffer.extend(parts.iter().copied());
        self.text(&buffer)
    }

    /// The digits of a number, without the cost of formatting.
    #[cfg(feature = "portable")]
    pub(crate) fn decimal(&self, value: i64) -> &'a str {
        self.text(itoa::Buffer::new().format(value))
    }

    pub(crate) fn format(&self, text: fmt::Arguments<'_>) -> &'a str {
        let mut buffer = self.1.borrow_mut();
        buffer.clear();
        let _ = buffer.write_fmt(text);
        self.text(&buffer)
    }
}
