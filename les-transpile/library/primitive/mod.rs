//! What the built-in types have. Each file is read when such a type is first asked about.

mod array;
mod bool;
mod char;
mod float;
mod int;
pub mod number;
mod reference;
mod slice;
mod str;
mod tuple;
