use crate::ops::Fallible;

/// The values of `Option`s or `Result`s, up to the first that holds none.
pub struct UntilFailure<'a, I: Iterator> {
    pub(crate) iter: I,
    pub(crate) failure: &'a mut Option<I::Item>,
}

impl<R: Fallible, I: Iterator<Item = R>> Iterator for UntilFailure<'_, I> {
    type Item = R::Output;
    fn next(&mut self) -> Option<R::Output> {
        match self.iter.next()?.split() {
            Ok(value) => Some(value),
            Err(failure) => {
                *self.failure = Some(failure);
                None
            }
        }
    }
}
