//! The library of programs that we check ourselves, at the paths of `std`.

pub mod array;
pub mod ascii;
pub mod borrow;
pub mod boxed;
pub mod char;
pub mod clone;
pub mod cmp;
pub mod code;
pub mod collections;
pub mod convert;
pub mod default;
pub mod error;
pub mod f32;
pub mod f64;
pub mod fmt;
pub mod hash;
pub mod hint;
mod integer_modules;
mod intrinsics;
pub mod iter;
pub mod marker;
pub mod mem;
pub mod num;
pub mod ops;
pub mod option;
pub mod prelude;
mod primitive;
pub mod result;
mod rt;
pub mod slice;
pub mod str;
pub mod string;
pub mod template;
mod unicode;
pub mod vec;

pub use crate::integer_modules::{i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize};
