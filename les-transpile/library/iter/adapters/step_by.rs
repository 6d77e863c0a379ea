#[derive(Clone, Debug)]
pub struct StepBy<I> {
    pub(crate) iter: I,
    pub(crate) gap: usize,
    pub(crate) started: bool,
}

impl<I> StepBy<I> {
    /// How many items this gives of `len`.
    fn share(&self, len: usize) -> usize {
        if self.started { len / (self.gap + 1) } else { len.div_ceil(self.gap + 1) }
    }
}

impl<I: Iterator> Iterator for StepBy<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        if self.started {
            return self.iter.nth(self.gap);
        }
        self.started = true;
        self.iter.next()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        let (low, high) = self.iter.size_hint();
        (self.share(low), high.map(|high| self.share(high)))
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for StepBy<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        let len = self.iter.len();
        let spare = if self.started { len } else { len.checked_sub(1)? };
        self.iter.nth_back(spare % (self.gap + 1))
    }
}
impl<I: ExactSizeIterator> ExactSizeIterator for StepBy<I> {}
