//! Configuration files: JSON and LESv2, to and from the types that serde knows.

mod access;
mod code;
mod entries;
mod error;
mod read;
mod remarks;
mod write;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::tree::Sym;
use crate::{Arena, Limits, Sources, Syntax};
pub use code::Code;
pub use error::ConfigError;
use read::{Shape, Value};

/// Reads a configuration in JSON or in the style of LES.
///
/// ```
/// #[derive(Debug, serde::Deserialize)]
/// struct Config {
///     port: u16,
///     host: Vec<Host>,
/// }
///
/// #[derive(Debug, serde::Deserialize)]
/// struct Host {
///     name: String,
///     weight: Option<u8>,
/// }
///
/// let config: Config = les_core::from_str(r#"port = 8080; host "a" { weight = 2; }; host "b";"#)?;
/// assert_eq!((config.port, config.host.len()), (8080, 2));
///
/// let error = les_core::from_str::<Config>("port = 1;\nhost(a, weight = -1);").unwrap_err();
/// assert_eq!((error.line(), error.column(), error.path()), (Some(2), Some(18), "host[0].weight"));
/// # Ok::<(), les_core::ConfigError>(())
/// ```
///
/// # Errors
/// The first fault of syntax, or the first value that does not suit `T`.
pub fn from_str<T: DeserializeOwned>(text: &str) -> Result<T, ConfigError> {
    let (arena, mut sources) = (Arena::new(), Sources::new());
    let source = sources.add("", text).map_err(|fault| ConfigError::of(&fault))?;
    let parsed = crate::parse(&arena, source, Syntax::Les2, &Limits::default());
    let result = match parsed.diagnostics().iter().find(|fault| fault.is_error()) {
        Some(fault) => {
            Err(remarks::behind(fault, source).unwrap_or_else(|| ConfigError::of(fault)))
        }
        None => remarks::refuse(source, parsed.trees())
            .and_then(|()| T::deserialize(Value::top(Shape::File(parsed.trees())))),
    };
    let start = parsed.trees().first().map_or(source.span(0..0), |tree| tree.span());
    result.map_err(|error| error.at(start).located(&sources))
}

/// Writes a value in the style of LES, so that [`from_str`] reads it back.
///
/// ```
/// let ports = std::collections::BTreeMap::from([("http", vec![80, 8080]), ("ssh", vec![22])]);
/// assert_eq!(les_core::to_string(&ports)?, "http = [80, 8080];\nssh = [22];\n");
/// # Ok::<(), les_core::ConfigError>(())
/// ```
///
/// # Errors
/// If the value's own `Serialize` fails.
pub fn to_string<T: Serialize + ?Sized>(value: &T) -> Result<String, ConfigError> {
    let arena = Arena::new();
    let tree = value.serialize(write::Writer(&arena.builder()))?;
    let is_record =
        tree.head() == Sym::Braces && tree.args().iter().all(|entry| entry.head() == Sym::Assign);
    let trees = if is_record { tree.args() } else { std::slice::from_ref(&tree) };
    crate::print(trees, Syntax::Les2).map_err(|fault| ConfigError::of(&fault))
}
