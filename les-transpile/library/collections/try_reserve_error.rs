use crate::error::Error;
use crate::fmt::{self, Display, Formatter};

/// Only a length that cannot be counted gives one. A lack of memory ends the program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TryReserveError(());

impl TryReserveError {
    pub(crate) fn check(len: usize, more: usize) -> Result<(), TryReserveError> {
        if more <= isize::MAX as usize - len { Ok(()) } else { Err(TryReserveError(())) }
    }
}
impl Display for TryReserveError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("memory allocation failed because the computed capacity exceeded the collection's maximum")
    }
}
impl Error for TryReserveError {}
