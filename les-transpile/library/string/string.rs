use crate::borrow::{Borrow, Cow};
use crate::cmp::Ordering;
use crate::collections::TryReserveError;
use crate::fmt::{self, Debug, Display, Formatter, Write};
use crate::hash::{Hash, Hasher};
use crate::intrinsics;
use crate::ops::{Add, AddAssign, Deref, DerefMut, Index, IndexMut, RangeBounds};
use crate::slice::{SliceIndex, index};
use crate::string::{Drain, FromUtf8Error, FromUtf16Error, decode};

pub struct String {
    pub(crate) bytes: Vec<u8>,
}

impl String {
    pub fn new() -> String {
        String { bytes: Vec::new() }
    }
    pub fn with_capacity(capacity: usize) -> String {
        String { bytes: Vec::with_capacity(capacity) }
    }
    pub fn from_utf8(bytes: Vec<u8>) -> Result<String, FromUtf8Error> {
        decode::utf8(bytes)
    }
    pub fn from_utf8_lossy(bytes: &[u8]) -> Cow<'_, str> {
        decode::utf8_lossy(bytes)
    }
    pub unsafe fn from_utf8_unchecked(bytes: Vec<u8>) -> String {
        String { bytes }
    }
    pub fn from_utf16(units: &[u16]) -> Result<String, FromUtf16Error> {
        decode::utf16(units)
    }
    pub fn from_utf16_lossy(units: &[u16]) -> String {
        decode::utf16_lossy(units)
    }

    pub fn len(&self) -> usize {
        self.bytes.len
    }
    pub fn is_empty(&self) -> bool {
        self.bytes.len == 0
    }
    pub fn capacity(&self) -> usize {
        self.bytes.capacity()
    }
    pub fn reserve(&mut self, more: usize) {
        self.bytes.reserve(more);
    }
    pub fn reserve_exact(&mut self, more: usize) {
        self.bytes.reserve_exact(more);
    }
    pub fn shrink_to_fit(&mut self) {
        self.bytes.shrink_to_fit();
    }
    pub fn shrink_to(&mut self, least: usize) {
        self.bytes.shrink_to(least);
    }
    pub fn try_reserve(&mut self, more: usize) -> Result<(), TryReserveError> {
        self.bytes.try_reserve(more)
    }
    pub fn as_str(&self) -> &str {
        intrinsics::str_from_bytes(self.bytes.as_slice())
    }
    pub fn as_mut_str(&mut self) -> &mut str {
        intrinsics::str_from_bytes_mut(self.bytes.as_mut_slice())
    }
    pub fn as_bytes(&self) -> &[u8] {
        self.bytes.as_slice()
    }
    pub unsafe fn as_mut_vec(&mut self) -> &mut Vec<u8> {
        &mut self.bytes
    }
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
    pub fn into_boxed_str(mut self) -> Box<str> {
        self.shrink_to_fit();
        Box(self.leak())
    }
    pub fn leak<'a>(self) -> &'a mut str {
        intrinsics::str_from_bytes_mut(self.bytes.leak())
    }

    pub fn push_str(&mut self, text: &str) {
        self.bytes.move_in(text.as_bytes());
    }
    pub fn push(&mut self, c: char) {
        if c <= '\x7f' {
            self.bytes.push(c as u8);
        } else {
            self.push_str(c.encode_utf8(&mut [0; 4]));
        }
    }
    pub fn pop(&mut self) -> Option<char> {
        let c = self.chars().next_back()?;
        self.bytes.len -= c.len_utf8();
        Some(c)
    }
    pub fn clear(&mut self) {
        self.bytes.len = 0;
    }
    pub fn truncate(&mut self, new_len: usize) {
        if new_len < self.len() {
            assert!(
                self.is_char_boundary(new_len),
                "assertion failed: self.is_char_boundary(new_len)"
            );
            self.bytes.len = new_len;
        }
    }
    pub fn insert(&mut self, index: usize, c: char) {
        self.insert_str(index, c.encode_utf8(&mut [0; 4]));
    }
    pub fn insert_str(&mut self, idx: usize, text: &str) {
        assert!(self.is_char_boundary(idx), "assertion failed: self.is_char_boundary(idx)");
        self.bytes.move_over(idx, idx, text.as_bytes());
    }
    pub fn remove(&mut self, index: usize) -> char {
        let c =
            self[index..].chars().next().expect("cannot remove a char from the end of a string");
        self.bytes.move_tail(index + c.len_utf8(), index);
        c
    }
    pub fn retain<F: FnMut(char) -> bool>(&mut self, mut keep: F) {
        // What is written never overtakes what is read.
        let chars = self.chars();
        self.clear();
        for c in chars {
            if keep(c) {
                self.push(c);
            }
        }
    }
    pub fn split_off(&mut self, at: usize) -> String {
        assert!(self.is_char_boundary(at), "assertion failed: self.is_char_boundary(at)");
        String { bytes: self.bytes.split_off(at) }
    }
    fn bounds<R: RangeBounds<usize>>(&self, range: R) -> (usize, usize) {
        let (start, end) = index::bounds(&range, self.len());
        assert!(self.is_char_boundary(start), "assertion failed: self.is_char_boundary(start)");
        assert!(self.is_char_boundary(end), "assertion failed: self.is_char_boundary(end)");
        (start, end)
    }
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_> {
        let (start, end) = self.bounds(range);
        Drain { chars: self.between(start, end).chars(), string: self, start, end }
    }
    pub fn replace_range<R: RangeBounds<usize>>(&mut self, range: R, with: &str) {
        let (start, end) = self.bounds(range);
        self.bytes.move_over(start, end, with.as_bytes());
    }
    pub fn extend_from_within<R: RangeBounds<usize>>(&mut self, range: R) {
        let (start, end) = self.bounds(range);
        self.bytes.extend_from_within(start..end);
    }
}

impl Deref for String {
    type Target = str;
    fn deref(&self) -> &str {
        self.as_str()
    }
}
impl DerefMut for String {
    fn deref_mut(&mut self) -> &mut str {
        self.as_mut_str()
    }
}
impl<I: SliceIndex<str>> Index<I> for String {
    type Output = I::Output;
    fn index(&self, index: I) -> &I::Output {
        index.of(self.as_str())
    }
}
impl<I: SliceIndex<str>> IndexMut<I> for String {
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        index.of_mut(self.as_mut_str())
    }
}
impl AsRef<str> for String {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}
impl AsRef<[u8]> for String {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}
impl AsMut<str> for String {
    fn as_mut(&mut self) -> &mut str {
        self.as_mut_str()
    }
}
impl Borrow<str> for String {
    fn borrow(&self) -> &str {
        self.as_str()
    }
}
impl Add<&str> for String {
    type Output = String;
    fn add(mut self, text: &str) -> String {
        self.push_str(text);
        self
    }
}
impl AddAssign<&str> for String {
    fn add_assign(&mut self, text: &str) {
        self.push_str(text);
    }
}
impl Default for String {
    fn default() -> String {
        String::new()
    }
}
impl Clone for String {
    fn clone(&self) -> String {
        String::from(self.as_str())
    }
}
impl Debug for String {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.as_str(), f)
    }
}
impl Display for String {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
impl Hash for String {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Hash::hash(self.as_str(), state);
    }
}
impl Write for String {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}

impl From<&str> for String {
    fn from(text: &str) -> String {
        let mut string = String::with_capacity(text.len());
        string.push_str(text);
        string
    }
}
impl From<&mut str> for String {
    fn from(text: &mut str) -> String {
        String::from(&*text)
    }
}
impl From<&String> for String {
    fn from(text: &String) -> String {
        String::from(text.as_str())
    }
}
impl From<char> for String {
    fn from(c: char) -> String {
        let mut string = String::new();
        string.push(c);
        string
    }
}
impl From<Box<str>> for String {
    fn from(text: Box<str>) -> String {
        text.into_string()
    }
}
impl TryFrom<Vec<u8>> for String {
    type Error = FromUtf8Error;
    fn try_from(bytes: Vec<u8>) -> Result<String, FromUtf8Error> {
        decode::utf8(bytes)
    }
}
impl From<String> for Vec<u8> {
    fn from(text: String) -> Vec<u8> {
        text.bytes
    }
}

impl Extend<char> for String {
    fn extend<I: IntoIterator<Item = char>>(&mut self, items: I) {
        for c in items {
            self.push(c);
        }
    }
}
impl<'a> Extend<&'a char> for String {
    fn extend<I: IntoIterator<Item = &'a char>>(&mut self, items: I) {
        for c in items {
            self.push(*c);
        }
    }
}
impl<'a> Extend<&'a str> for String {
    fn extend<I: IntoIterator<Item = &'a str>>(&mut self, items: I) {
        for text in items {
            self.push_str(text);
        }
    }
}
impl Extend<String> for String {
    fn extend<I: IntoIterator<Item = String>>(&mut self, items: I) {
        for text in items {
            self.push_str(&text);
        }
    }
}
impl Extend<Box<str>> for String {
    fn extend<I: IntoIterator<Item = Box<str>>>(&mut self, items: I) {
        for text in items {
            self.push_str(&text);
        }
    }
}
impl<'a> Extend<Cow<'a, str>> for String {
    fn extend<I: IntoIterator<Item = Cow<'a, str>>>(&mut self, items: I) {
        for text in items {
            self.push_str(&text);
        }
    }
}
impl<A> FromIterator<A> for String
where
    String: Extend<A>,
{
    fn from_iter<I: IntoIterator<Item = A>>(items: I) -> String {
        let mut string = String::new();
        string.extend(items);
        string
    }
}

impl PartialEq for String {
    fn eq(&self, other: &String) -> bool {
        **self == **other
    }
}
impl PartialEq<str> for String {
    fn eq(&self, other: &str) -> bool {
        **self == *other
    }
}
impl PartialEq<&str> for String {
    fn eq(&self, other: &&str) -> bool {
        **self == **other
    }
}
impl PartialEq<String> for str {
    fn eq(&self, other: &String) -> bool {
        *self == **other
    }
}
impl PartialEq<String> for &str {
    fn eq(&self, other: &String) -> bool {
        **self == **other
    }
}
impl Eq for String {}
impl PartialOrd for String {
    fn partial_cmp(&self, other: &String) -> Option<Ordering> {
        Some(Ord::cmp(self, other))
    }
}
impl Ord for String {
    fn cmp(&self, other: &String) -> Ordering {
        Ord::cmp(self.as_str(), other.as_str())
    }
}
