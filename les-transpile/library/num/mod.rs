pub(crate) mod arithmetic;
pub(crate) mod big;
pub(crate) mod bits;
pub(crate) mod decimal;
mod errors;
mod holds;
mod may_not_hold;
mod non_zero;
mod parse_float;
mod parse_integer;
mod saturating;
mod wrapping;

pub use self::errors::{IntErrorKind, ParseFloatError, ParseIntError, TryFromIntError};
pub(crate) use self::holds::Holds;
pub(crate) use self::may_not_hold::MayNotHold;
pub use self::non_zero::{
    NonZero, NonZeroI8, NonZeroI16, NonZeroI32, NonZeroI64, NonZeroI128, NonZeroIsize, NonZeroU8,
    NonZeroU16, NonZeroU32, NonZeroU64, NonZeroU128, NonZeroUsize,
};
pub(crate) use self::parse_float::parse_float;
pub(crate) use self::parse_integer::parse_integer;
pub use self::saturating::Saturating;
pub use self::wrapping::Wrapping;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FpCategory {
    Nan,
    Infinite,
    Zero,
    Subnormal,
    Normal,
}
