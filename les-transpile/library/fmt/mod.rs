pub(crate) mod arguments;
mod builders;
mod debug;
mod display;
mod exponent;
mod float;
mod formatter;
mod integer;
mod radix;
mod write;

pub use self::arguments::{Alignment, Arguments, write};
pub use self::builders::{DebugList, DebugMap, DebugSet, DebugStruct, DebugTuple};
pub use self::debug::Debug;
pub use self::display::Display;
pub use self::exponent::{LowerExp, UpperExp};
pub use self::formatter::Formatter;
pub use self::radix::{Binary, LowerHex, Octal, UpperHex};
pub use self::write::{Error, Write};
pub use crate::rt::format;

pub type Result = crate::result::Result<(), Error>;
