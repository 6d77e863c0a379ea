pub(crate) mod algorithms;
mod chars;
mod escape;
mod from_str;
mod lines;
mod matches;
mod pattern;
mod split;
mod utf8;

pub use self::chars::{Bytes, CharIndices, Chars, EncodeUtf16};
pub use self::escape::{EscapeDebug, EscapeDefault, EscapeUnicode};
pub use self::from_str::{FromStr, ParseBoolError};
pub use self::lines::{Lines, SplitAsciiWhitespace, SplitWhitespace};
pub use self::matches::{MatchIndices, Matches, RMatchIndices, RMatches};
pub(crate) use self::pattern::Pattern;
pub use self::split::{
    RSplit, RSplitN, RSplitTerminator, Split, SplitInclusive, SplitN, SplitTerminator,
};
pub use self::utf8::{
    Utf8Error, from_utf8, from_utf8_mut, from_utf8_unchecked, from_utf8_unchecked_mut,
};
