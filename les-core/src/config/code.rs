use std::fmt;
use std::str::FromStr;

use serde::de::{self, Deserialize, Deserializer, Visitor};
use serde::{Serialize, Serializer};

use super::ConfigError;
use crate::{Arena, Builder, Node, Span, Syntax};

/// The name under which [`Code`] asks our own reader and writer for a tree.
pub(super) const CODE: &str = "$les_core::Code";

/// A field of a configuration that holds code, such as a condition or a query.
///
/// It owns its tree as LESv2 text, which is also what other serde formats see.
///
/// ```
/// #[derive(serde::Deserialize)]
/// struct Rule {
///     when: les_core::Code,
/// }
///
/// let rule: Rule = les_core::from_str("when = folder.length <= 255;")?;
/// let arena = les_core::Arena::new();
/// assert!(rule.when.tree(&arena.builder()).calls("'<="));
/// # Ok::<(), les_core::ConfigError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Code(String);

impl Code {
    /// The code as a tree.
    pub fn tree<'a>(&self, builder: &Builder<'a>) -> Node<'a> {
        builder.parse(&self.0).expect("the text was read when this value was made")
    }
}

/// `node` as LESv2, without the `;` and the line break that end a statement.
pub(super) fn text_of(node: Node<'_>) -> Result<String, ConfigError> {
    let text = crate::print(&[node], Syntax::Les2).map_err(|fault| ConfigError::of(&fault))?;
    Ok(text.strip_suffix(";\n").unwrap_or(text.trim_end()).to_owned())
}

impl FromStr for Code {
    type Err = ConfigError;

    /// Reads one LESv2 expression or statement.
    fn from_str(text: &str) -> Result<Self, ConfigError> {
        let arena = Arena::new();
        let tree = arena
            .builder()
            .parse(text)
            .map_err(|fault| ConfigError::new(Span::NONE, fault.message()))?;
        let printed = text_of(tree)?;
        // Printing may add parentheses, and so pass the limit on nesting.
        let reads_back = arena.builder().parse(&printed).is_ok();
        Ok(Code(if reads_back { printed } else { text.to_owned() }))
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_newtype_struct(CODE, &self.0)
    }
}

impl<'de> Deserialize<'de> for Code {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(CODE, CodeVisitor)
    }
}

struct CodeVisitor;

impl<'de> Visitor<'de> for CodeVisitor {
    type Value = Code;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("LES code")
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, text: D) -> Result<Code, D::Error> {
        String::deserialize(text)?.parse().map_err(de::Error::custom)
    }
}
