//! `les-core` with `serde`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use les_core::{Builder, Code, ConfigError, Node};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Plain;

implements! { Code: Plain + Clone + Debug + PartialEq + Eq + Hash + FromStr + Display + Serialize + DeserializeOwned }
functions! { Code:
    fn tree['a](this: &Code, builder: &Builder<'a>) -> Node<'a>;
}

implements! { ConfigError: Plain + Clone + Debug + PartialEq + Eq + Display + std::error::Error + serde::de::Error + serde::ser::Error }
functions! { ConfigError:
    fn message(this: &ConfigError) -> &str;
    fn path(this: &ConfigError) -> &str;
    fn line(this: &ConfigError) -> Option<usize>;
    fn column(this: &ConfigError) -> Option<usize>;
}

functions! { les_core:
    fn from_str[T: DeserializeOwned](text: &str) -> Result<T, ConfigError>;
    fn to_string[T: Serialize + ?Sized](value: &T) -> Result<String, ConfigError>;
}
