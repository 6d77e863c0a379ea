use crate::str::Chars;

pub struct Drain<'a> {
    pub(crate) chars: Chars<'a>,
    pub(crate) string: &'a mut String,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Drain<'_> {
    pub fn as_str(&self) -> &str {
        self.chars.as_str()
    }
}
impl Iterator for Drain<'_> {
    type Item = char;
    fn next(&mut self) -> Option<char> {
        self.chars.next()
    }
}
impl DoubleEndedIterator for Drain<'_> {
    fn next_back(&mut self) -> Option<char> {
        self.chars.next_back()
    }
}
impl Drop for Drain<'_> {
    fn drop(&mut self) {
        self.string.bytes.move_tail(self.end, self.start);
    }
}
