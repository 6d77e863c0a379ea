//! The C and C# back ends, tested by compiling and running what they write.

mod c;
mod checker;
mod chunks;
mod evaluator;
mod generator;
mod lemp;
mod manual;
mod ordinary;
mod programs;
mod random;
mod refusals;
mod tools;
