//! The C and C# back ends, tested by compiling and running what they write.

mod generator;
mod random;
mod tools;
