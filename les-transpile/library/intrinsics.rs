//! What each target supplies. Nothing here checks its arguments.

use crate::primitive::number::{Float, Integer};

/// Room for `count` values, none of them written yet. A count of 0 allocates nothing, and may stand in a constant.
pub fn allocate<T>(count: usize) -> &'static mut [T];
/// Gives back all that one `allocate` gave, and drops nothing. An empty slice is left alone.
pub fn free<T>(memory: &mut [T]);
/// Gives back the memory of a box, and drops nothing.
pub fn free_box<T: ?Sized>(memory: &mut T);
/// A value that is not written yet. It is always an array.
pub fn uninit<T>() -> T;
/// Moves the value out, and leaves the place as it was.
pub fn read<T>(place: &T) -> T;
/// Moves the value in, and does not drop what was there.
pub fn write<T>(place: &mut T, value: T);
/// Moves each value of `from` to the start of `to`, and drops nothing. The two may overlap.
pub fn copy<T>(from: &[T], to: &mut [T]);
/// Runs what the end of the value's scope would.
pub fn drop_in_place<T: ?Sized>(place: &mut T);
/// Takes the value, and does not drop it.
pub fn forget<T>(value: T);
/// Whether dropping a `T` does anything.
pub fn needs_drop<T: ?Sized>() -> bool;
/// Rust's size of a `T`.
pub fn size_of<T>() -> usize;
/// The discriminant of an enum's variant, and 0 for any other type.
pub fn discriminant<T>(value: &T) -> isize;

/// The number of elements.
pub fn len<T>(slice: &[T]) -> usize;
/// The elements from `start` up to `end`.
pub fn sub_slice<T>(slice: &[T], start: usize, end: usize) -> &'static [T];
/// The elements from `start` up to `end`.
pub fn sub_slice_mut<T>(slice: &mut [T], start: usize, end: usize) -> &'static mut [T];
/// The same elements, to be changed.
pub fn slice_as_mut<T>(slice: &[T]) -> &'static mut [T];
/// The same elements, of which there are `N`.
pub fn slice_as_array<T, const N: usize>(slice: &[T]) -> &'static mut [T; N];
/// A slice whose one element is the value.
pub fn slice_from_ref<T>(value: &T) -> &'static [T];
/// A slice whose one element is the value.
pub fn slice_from_mut<T>(value: &mut T) -> &'static mut [T];
/// The same bytes.
pub fn str_as_bytes(text: &str) -> &'static [u8];
/// The same bytes, which are UTF-8.
pub fn str_from_bytes(bytes: &[u8]) -> &'static str;
/// The same bytes, which are UTF-8.
pub fn str_from_bytes_mut(bytes: &mut [u8]) -> &'static mut str;
/// Below, at or above 0, by the first bytes that differ. The two have one length.
pub fn compare_bytes(left: &[u8], right: &[u8]) -> i32;
/// Whether the two have the same bytes.
pub fn same_text(left: &str, right: &str) -> bool;
/// The character with this code, which is valid.
pub fn char_from_u32(code: u32) -> char;

/// Writes to standard output.
pub fn write_stdout(text: &str);
/// Writes to standard error.
pub fn write_stderr(text: &str);
/// Adds to the message of the coming `abort`, so that a panic allocates nothing.
pub fn write_panic(text: &str);
/// Panics. The message is what `write_panic` was given, and then `text`.
/// After `write_panic`, `text` is empty.
pub fn abort(text: &str) -> !;

/// The low bits of the sum.
pub fn wrapping_add<T: Integer>(left: T, right: T) -> T;
/// The low bits of the difference.
pub fn wrapping_sub<T: Integer>(left: T, right: T) -> T;
/// The low bits of the product.
pub fn wrapping_mul<T: Integer>(left: T, right: T) -> T;
/// Whether the sum is no `T`.
pub fn add_overflows<T: Integer>(left: T, right: T) -> bool;
/// Whether the difference is no `T`.
pub fn sub_overflows<T: Integer>(left: T, right: T) -> bool;
/// Whether the product is no `T`.
pub fn mul_overflows<T: Integer>(left: T, right: T) -> bool;
/// The number of bits that are set.
pub fn count_ones<T: Integer>(value: T) -> u32;
/// The number of clear bits above the highest set one: all, for 0.
pub fn leading_zeros<T: Integer>(value: T) -> u32;
/// The number of clear bits below the lowest set one: all, for 0.
pub fn trailing_zeros<T: Integer>(value: T) -> u32;

/// The float's bits, in the low half for an `f32`.
pub fn float_to_bits<T: Float>(value: T) -> u64;
/// The float with these bits, in the low half for an `f32`.
pub fn float_from_bits<T: Float>(bits: u64) -> T;

// These are the functions of C's <math.h> with the same names.
pub fn fabs<T: Float>(x: T) -> T;
pub fn floor<T: Float>(x: T) -> T;
pub fn ceil<T: Float>(x: T) -> T;
pub fn trunc<T: Float>(x: T) -> T;
pub fn round<T: Float>(x: T) -> T;
pub fn sqrt<T: Float>(x: T) -> T;
pub fn cbrt<T: Float>(x: T) -> T;
pub fn exp<T: Float>(x: T) -> T;
pub fn exp2<T: Float>(x: T) -> T;
pub fn expm1<T: Float>(x: T) -> T;
pub fn log<T: Float>(x: T) -> T;
pub fn log2<T: Float>(x: T) -> T;
pub fn log10<T: Float>(x: T) -> T;
pub fn log1p<T: Float>(x: T) -> T;
pub fn sin<T: Float>(x: T) -> T;
pub fn cos<T: Float>(x: T) -> T;
pub fn tan<T: Float>(x: T) -> T;
pub fn asin<T: Float>(x: T) -> T;
pub fn acos<T: Float>(x: T) -> T;
pub fn atan<T: Float>(x: T) -> T;
pub fn sinh<T: Float>(x: T) -> T;
pub fn cosh<T: Float>(x: T) -> T;
pub fn tanh<T: Float>(x: T) -> T;
pub fn pow<T: Float>(x: T, y: T) -> T;
pub fn atan2<T: Float>(y: T, x: T) -> T;
pub fn hypot<T: Float>(x: T, y: T) -> T;
pub fn fma<T: Float>(x: T, y: T, z: T) -> T;
