use crate::cmp::Ordering;
use crate::intrinsics;
use crate::ops::{Index, IndexMut};
use crate::slice::SliceIndex;
use crate::str::{
    Bytes, CharIndices, Chars, EncodeUtf16, EscapeDebug, EscapeDefault, EscapeUnicode, FromStr,
    Lines, MatchIndices, Matches, Pattern, RMatchIndices, RMatches, RSplit, RSplitN,
    RSplitTerminator, Split, SplitAsciiWhitespace, SplitInclusive, SplitN, SplitTerminator,
    SplitWhitespace, Utf8Error, algorithms,
};

impl str {
    pub fn len(&self) -> usize {
        intrinsics::len(intrinsics::str_as_bytes(self))
    }
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
    pub fn as_bytes(&self) -> &[u8] {
        intrinsics::str_as_bytes(self)
    }
    pub unsafe fn as_bytes_mut(&mut self) -> &mut [u8] {
        intrinsics::slice_as_mut(self.as_bytes())
    }
    pub fn from_utf8(bytes: &[u8]) -> Result<&str, Utf8Error> {
        crate::str::from_utf8(bytes)
    }
    pub unsafe fn from_utf8_unchecked(bytes: &[u8]) -> &str {
        intrinsics::str_from_bytes(bytes)
    }
    pub fn is_char_boundary(&self, index: usize) -> bool {
        if index < self.len() { self.as_bytes()[index] & 0xc0 != 0x80 } else { index == self.len() }
    }
    pub fn floor_char_boundary(&self, index: usize) -> usize {
        let mut index = index.min(self.len());
        while !self.is_char_boundary(index) {
            index -= 1;
        }
        index
    }
    pub fn ceil_char_boundary(&self, index: usize) -> usize {
        let mut index = index.min(self.len());
        while !self.is_char_boundary(index) {
            index += 1;
        }
        index
    }
    /// It checks nothing.
    pub(crate) fn between(&self, start: usize, end: usize) -> &'static str {
        intrinsics::str_from_bytes(intrinsics::sub_slice(
            intrinsics::str_as_bytes(self),
            start,
            end,
        ))
    }
    pub(crate) fn check(&self, start: usize, end: usize) {
        if start > end || !self.is_char_boundary(start) || !self.is_char_boundary(end) {
            algorithms::bad_range(self, start, end);
        }
    }
    pub fn get<I: SliceIndex<str>>(&self, index: I) -> Option<&I::Output> {
        if index.fits(self) { Some(index.of(self)) } else { None }
    }
    pub fn get_mut<I: SliceIndex<str>>(&mut self, index: I) -> Option<&mut I::Output> {
        if index.fits(self) { Some(index.of_mut(self)) } else { None }
    }
    pub unsafe fn get_unchecked<I: SliceIndex<str>>(&self, index: I) -> &I::Output {
        index.of(self)
    }
    pub unsafe fn get_unchecked_mut<I: SliceIndex<str>>(&mut self, index: I) -> &mut I::Output {
        index.of_mut(self)
    }
    pub unsafe fn slice_unchecked(&self, start: usize, end: usize) -> &str {
        &self[start..end]
    }
    pub fn split_at(&self, mid: usize) -> (&str, &str) {
        self.check(0, mid);
        (self.between(0, mid), self.between(mid, self.len()))
    }
    pub fn split_at_mut(&mut self, mid: usize) -> (&mut str, &mut str) {
        (&mut self[..mid], &mut self[mid..])
    }
    pub fn split_at_checked(&self, mid: usize) -> Option<(&str, &str)> {
        if self.is_char_boundary(mid) { Some(self.split_at(mid)) } else { None }
    }
    pub fn parse<F: FromStr>(&self) -> Result<F, F::Err> {
        F::from_str(self)
    }

    pub fn chars(&self) -> Chars<'_> {
        Chars { rest: self.as_bytes() }
    }
    pub fn char_indices(&self) -> CharIndices<'_> {
        CharIndices { chars: self.chars(), offset: 0 }
    }
    pub fn bytes(&self) -> Bytes<'_> {
        self.as_bytes().iter().copied()
    }
    pub fn encode_utf16(&self) -> EncodeUtf16<'_> {
        EncodeUtf16 { chars: self.chars(), second: 0 }
    }
    pub fn lines(&self) -> Lines<'_> {
        Lines(self.split_inclusive('\n'))
    }
    pub fn split_whitespace(&self) -> SplitWhitespace<'_> {
        SplitWhitespace { rest: self }
    }
    pub fn split_ascii_whitespace(&self) -> SplitAsciiWhitespace<'_> {
        SplitAsciiWhitespace { rest: self }
    }
    pub fn escape_debug(&self) -> EscapeDebug<'_> {
        EscapeDebug::debug(self)
    }
    pub fn escape_default(&self) -> EscapeDefault<'_> {
        EscapeDefault::with(self, char::escape_default)
    }
    pub fn escape_unicode(&self) -> EscapeUnicode<'_> {
        EscapeUnicode::with(self, char::escape_unicode)
    }

    pub fn contains<P: Pattern>(&self, mut pattern: P) -> bool {
        pattern.first_in(self).is_some()
    }
    pub fn starts_with<P: Pattern>(&self, mut pattern: P) -> bool {
        pattern.at_start(self).is_some()
    }
    pub fn ends_with<P: Pattern>(&self, mut pattern: P) -> bool {
        pattern.at_end(self).is_some()
    }
    pub fn find<P: Pattern>(&self, mut pattern: P) -> Option<usize> {
        Some(pattern.first_in(self)?.0)
    }
    pub fn rfind<P: Pattern>(&self, mut pattern: P) -> Option<usize> {
        Some(pattern.last_in(self)?.0)
    }
    pub fn strip_prefix<P: Pattern>(&self, mut pattern: P) -> Option<&str> {
        Some(self.between(pattern.at_start(self)?, self.len()))
    }
    pub fn strip_suffix<P: Pattern>(&self, mut pattern: P) -> Option<&str> {
        Some(self.between(0, self.len() - pattern.at_end(self)?))
    }
    pub fn split_once<P: Pattern>(&self, mut pattern: P) -> Option<(&str, &str)> {
        let (start, end) = pattern.first_in(self)?;
        Some((self.between(0, start), self.between(end, self.len())))
    }
    pub fn rsplit_once<P: Pattern>(&self, mut pattern: P) -> Option<(&str, &str)> {
        let (start, end) = pattern.last_in(self)?;
        Some((self.between(0, start), self.between(end, self.len())))
    }
    pub fn split<P: Pattern>(&self, pattern: P) -> Split<'_, P> {
        Split::new(self, pattern)
    }
    pub fn rsplit<P: Pattern>(&self, pattern: P) -> RSplit<'_, P> {
        self.split(pattern).rev()
    }
    pub fn split_terminator<P: Pattern>(&self, pattern: P) -> SplitTerminator<'_, P> {
        Split::terminated(self, pattern)
    }
    pub fn rsplit_terminator<P: Pattern>(&self, pattern: P) -> RSplitTerminator<'_, P> {
        self.split_terminator(pattern).rev()
    }
    pub fn split_inclusive<P: Pattern>(&self, pattern: P) -> SplitInclusive<'_, P> {
        SplitInclusive(Split::terminated(self, pattern))
    }
    pub fn splitn<P: Pattern>(&self, count: usize, pattern: P) -> SplitN<'_, P> {
        SplitN { split: self.split(pattern), count }
    }
    pub fn rsplitn<P: Pattern>(&self, count: usize, pattern: P) -> RSplitN<'_, P> {
        RSplitN { split: self.split(pattern), count }
    }
    pub fn match_indices<P: Pattern>(&self, pattern: P) -> MatchIndices<'_, P> {
        MatchIndices::new(self, pattern)
    }
    pub fn rmatch_indices<P: Pattern>(&self, pattern: P) -> RMatchIndices<'_, P> {
        self.match_indices(pattern).rev()
    }
    pub fn matches<P: Pattern>(&self, pattern: P) -> Matches<'_, P> {
        Matches(self.match_indices(pattern))
    }
    pub fn rmatches<P: Pattern>(&self, pattern: P) -> RMatches<'_, P> {
        self.matches(pattern).rev()
    }
    pub fn replace<P: Pattern>(&self, pattern: P, with: &str) -> String {
        algorithms::replace(self, pattern, with, usize::MAX)
    }
    pub fn replacen<P: Pattern>(&self, pattern: P, with: &str, count: usize) -> String {
        algorithms::replace(self, pattern, with, count)
    }

    pub fn trim(&self) -> &str {
        self.trim_start().trim_end()
    }
    pub fn trim_start(&self) -> &str {
        self.trim_start_matches(char::is_whitespace)
    }
    pub fn trim_end(&self) -> &str {
        self.trim_end_matches(char::is_whitespace)
    }
    pub fn trim_matches<P: Pattern>(&self, mut pattern: P) -> &str {
        algorithms::trim_end(algorithms::trim_start(self, &mut pattern), &mut pattern)
    }
    pub fn trim_start_matches<P: Pattern>(&self, mut pattern: P) -> &str {
        algorithms::trim_start(self, &mut pattern)
    }
    pub fn trim_end_matches<P: Pattern>(&self, mut pattern: P) -> &str {
        algorithms::trim_end(self, &mut pattern)
    }
    pub fn trim_left(&self) -> &str {
        self.trim_start()
    }
    pub fn trim_right(&self) -> &str {
        self.trim_end()
    }
    pub fn trim_left_matches<P: Pattern>(&self, pattern: P) -> &str {
        self.trim_start_matches(pattern)
    }
    pub fn trim_right_matches<P: Pattern>(&self, pattern: P) -> &str {
        self.trim_end_matches(pattern)
    }
    pub fn trim_ascii(&self) -> &str {
        intrinsics::str_from_bytes(self.as_bytes().trim_ascii())
    }
    pub fn trim_ascii_start(&self) -> &str {
        intrinsics::str_from_bytes(self.as_bytes().trim_ascii_start())
    }
    pub fn trim_ascii_end(&self) -> &str {
        intrinsics::str_from_bytes(self.as_bytes().trim_ascii_end())
    }

    pub fn is_ascii(&self) -> bool {
        self.as_bytes().is_ascii()
    }
    pub fn eq_ignore_ascii_case(&self, other: &str) -> bool {
        self.as_bytes().eq_ignore_ascii_case(other.as_bytes())
    }
    pub fn make_ascii_uppercase(&mut self) {
        intrinsics::slice_as_mut(self.as_bytes()).make_ascii_uppercase();
    }
    pub fn make_ascii_lowercase(&mut self) {
        intrinsics::slice_as_mut(self.as_bytes()).make_ascii_lowercase();
    }
    pub fn to_ascii_uppercase(&self) -> String {
        String { bytes: self.as_bytes().to_ascii_uppercase() }
    }
    pub fn to_ascii_lowercase(&self) -> String {
        String { bytes: self.as_bytes().to_ascii_lowercase() }
    }
    pub fn to_uppercase(&self) -> String {
        algorithms::to_uppercase(self)
    }
    pub fn to_lowercase(&self) -> String {
        algorithms::to_lowercase(self)
    }
    pub fn repeat(&self, count: usize) -> String {
        String { bytes: self.as_bytes().repeat(count) }
    }
    pub fn into_string(self: Box<Self>) -> String {
        let memory = intrinsics::slice_as_mut(Box::leak(self).as_bytes());
        String { bytes: Vec::from_memory(memory, memory.len()) }
    }
    pub fn into_boxed_bytes(self: Box<Self>) -> Box<[u8]> {
        self.into_string().bytes.into_boxed_slice()
    }
}

impl<I: SliceIndex<str>> Index<I> for str {
    type Output = I::Output;
    fn index(&self, index: I) -> &I::Output {
        index.of(self)
    }
}
impl<I: SliceIndex<str>> IndexMut<I> for str {
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        index.of_mut(self)
    }
}
impl AsRef<str> for str {
    fn as_ref(&self) -> &str {
        self
    }
}
impl AsRef<[u8]> for str {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}
impl Default for &str {
    fn default() -> Self {
        ""
    }
}
impl ToOwned for str {
    type Owned = String;
    fn to_owned(&self) -> String {
        String::from(self)
    }
}
impl PartialEq for str {
    fn eq(&self, other: &str) -> bool {
        intrinsics::same_text(self, other)
    }
}
impl Eq for str {}
impl PartialOrd for str {
    fn partial_cmp(&self, other: &str) -> Option<Ordering> {
        Some(Ord::cmp(self, other))
    }
}
impl Ord for str {
    fn cmp(&self, other: &str) -> Ordering {
        let len = self.len().min(other.len());
        let order = intrinsics::compare_bytes(
            intrinsics::sub_slice(self.as_bytes(), 0, len),
            intrinsics::sub_slice(other.as_bytes(), 0, len),
        );
        if order == 0 { self.len().cmp(&other.len()) } else { order.cmp(&0) }
    }
}
