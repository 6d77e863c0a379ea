mod build;
mod default_hasher;
mod hash;
mod hasher;

pub use self::build::{BuildHasher, BuildHasherDefault};
pub use self::default_hasher::{DefaultHasher, RandomState};
pub use self::hash::Hash;
pub use self::hasher::Hasher;
