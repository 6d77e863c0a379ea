//! The files of the library.

pub(crate) fn file(_: &str) -> Option<&'static str> {
    None
}
