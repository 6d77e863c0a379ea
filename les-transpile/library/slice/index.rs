use crate::intrinsics;
use crate::ops::{
    Bound, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive,
};

pub trait SliceIndex<S: ?Sized> {
    type Output: ?Sized;
    fn fits(&self, slice: &S) -> bool;
    fn of(self, slice: &S) -> &Self::Output;
    fn of_mut(self, slice: &mut S) -> &mut Self::Output;
}

impl<T> SliceIndex<[T]> for usize {
    type Output = T;
    fn fits(&self, slice: &[T]) -> bool {
        *self < slice.len()
    }
    fn of(self, slice: &[T]) -> &T {
        &slice[self]
    }
    fn of_mut(self, slice: &mut [T]) -> &mut T {
        &mut slice[self]
    }
}

impl<T, R: Span> SliceIndex<[T]> for R {
    type Output = [T];
    fn fits(&self, slice: &[T]) -> bool {
        let (start, end) = self.within(slice.len());
        start <= end && end <= slice.len()
    }
    fn of(self, slice: &[T]) -> &[T] {
        let (start, end) = self.within(slice.len());
        check(start, end, slice.len());
        intrinsics::sub_slice(slice, start, end)
    }
    fn of_mut(self, slice: &mut [T]) -> &mut [T] {
        intrinsics::slice_as_mut(<R as SliceIndex<[T]>>::of(self, slice))
    }
}

impl<R: Span> SliceIndex<str> for R {
    type Output = str;
    fn fits(&self, text: &str) -> bool {
        let (start, end) = self.within(text.len());
        start <= end && text.is_char_boundary(start) && text.is_char_boundary(end)
    }
    fn of(self, text: &str) -> &str {
        let (start, end) = self.within(text.len());
        text.check(start, end);
        text.between(start, end)
    }
    fn of_mut(self, text: &mut str) -> &mut str {
        intrinsics::str_from_bytes_mut(intrinsics::slice_as_mut(
            <R as SliceIndex<str>>::of(self, text).as_bytes(),
        ))
    }
}

/// A range of indices.
pub(crate) trait Span {
    /// Its start, and what comes after its end. Neither is checked.
    fn within(&self, len: usize) -> (usize, usize);
}

impl Span for Range<usize> {
    fn within(&self, _len: usize) -> (usize, usize) {
        (self.start, self.end)
    }
}
impl Span for RangeFrom<usize> {
    fn within(&self, len: usize) -> (usize, usize) {
        (self.start, len)
    }
}
impl Span for RangeTo<usize> {
    fn within(&self, _len: usize) -> (usize, usize) {
        (0, self.end)
    }
}
impl Span for RangeFull {
    fn within(&self, len: usize) -> (usize, usize) {
        (0, len)
    }
}
impl Span for RangeToInclusive<usize> {
    fn within(&self, _len: usize) -> (usize, usize) {
        (0, self.end.saturating_add(1))
    }
}
impl Span for RangeInclusive<usize> {
    fn within(&self, _len: usize) -> (usize, usize) {
        let end = self.end.saturating_add(1);
        (if self.exhausted { end } else { self.start }, end)
    }
}
impl Span for (Bound<usize>, Bound<usize>) {
    fn within(&self, len: usize) -> (usize, usize) {
        unchecked_bounds(self, len)
    }
}

fn unchecked_bounds<R: RangeBounds<usize>>(range: &R, len: usize) -> (usize, usize) {
    let start = match range.start_bound() {
        Bound::Included(start) => *start,
        Bound::Excluded(start) => start.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end = match range.end_bound() {
        Bound::Included(end) => end.saturating_add(1),
        Bound::Excluded(end) => *end,
        Bound::Unbounded => len,
    };
    (start, end)
}

pub(crate) fn bounds<R: RangeBounds<usize>>(range: &R, len: usize) -> (usize, usize) {
    let (start, end) = unchecked_bounds(range, len);
    check(start, end, len);
    (start, end)
}

fn check(start: usize, end: usize, len: usize) {
    if start > end || end > len {
        out_of_range(start, end, len);
    }
}

fn out_of_range(start: usize, end: usize, len: usize) -> ! {
    assert!(start <= len, "range start index {start} out of range for slice of length {len}");
    assert!(end <= len, "range end index {end} out of range for slice of length {len}");
    panic!("slice index starts at {start} but ends at {end}")
}

pub(crate) fn lengths_differ(to: usize, from: usize) -> ! {
    panic!(
        "copy_from_slice: source slice length ({from}) does not match destination slice length ({to})"
    )
}
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GetDisjointMutError {
    IndexOutOfBounds,
    OverlappingIndices,
}

pub(crate) fn disjoint(indices: &[usize], len: usize) -> Result<(), GetDisjointMutError> {
    for at in 0..indices.len() {
        if indices[at] >= len {
            return Err(GetDisjointMutError::IndexOutOfBounds);
        }
        if indices[..at].contains(&indices[at]) {
            return Err(GetDisjointMutError::OverlappingIndices);
        }
    }
    Ok(())
}
