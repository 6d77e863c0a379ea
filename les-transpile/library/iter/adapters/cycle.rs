#[derive(Clone, Debug)]
pub struct Cycle<I> {
    pub(crate) whole: I,
    pub(crate) iter: I,
}

impl<I: Clone + Iterator> Iterator for Cycle<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        if let Some(item) = self.iter.next() {
            return Some(item);
        }
        self.iter = self.whole.clone();
        self.iter.next()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        match self.whole.size_hint() {
            (0, Some(0)) => (0, Some(0)),
            (0, _) => (0, None),
            _ => (usize::MAX, None),
        }
    }
}
