//! Integers as bits and bytes.

use crate::primitive::number::Integer;

/// Reverses the order of the groups of `size` bits.
pub fn reverse<T: Integer>(value: T, size: u32) -> T {
    let bits = value as T::Wide;
    let mask = ((1 as T::Wide) << size) - 1;
    let mut reversed: T::Wide = 0;
    for group in 0..T::WIDTH / size {
        reversed = reversed << size | bits >> (group * size) & mask;
    }
    reversed as T
}

pub fn to_le_bytes<T: Integer>(value: T) -> T::Bytes {
    let mut array = <T::Bytes as Default>::default();
    let bytes: &mut [u8] = array.as_mut();
    for index in 0..bytes.len() {
        bytes[index] = (value >> (8 * index)) as u8;
    }
    array
}

pub fn to_be_bytes<T: Integer>(value: T) -> T::Bytes {
    let mut array = <T::Bytes as Default>::default();
    let bytes: &mut [u8] = array.as_mut();
    for index in 0..bytes.len() {
        bytes[index] = (value >> (8 * (bytes.len() - 1 - index))) as u8;
    }
    array
}

pub fn from_le_bytes<T: Integer>(bytes: &[u8]) -> T {
    let mut value: T::Unsigned = 0;
    for index in 0..bytes.len() {
        value |= (bytes[index] as T::Unsigned) << (8 * index);
    }
    value as T
}

pub fn from_be_bytes<T: Integer>(bytes: &[u8]) -> T {
    let mut value: T::Unsigned = 0;
    for index in 0..bytes.len() {
        value |= (bytes[index] as T::Unsigned) << (8 * (bytes.len() - 1 - index));
    }
    value as T
}
