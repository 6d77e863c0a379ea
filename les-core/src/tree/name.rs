use std::fmt;
use std::hash::{Hash, Hasher};

use super::Sym;
use super::node::Data;

/// The name of an identifier: any string, the empty one too.
///
/// Names are interned to make comparing and hashing them cheap, but equal names are equal whichever
/// builder or arena they come from.
#[derive(Clone, Copy)]
pub struct Name<'a>(pub(super) &'a Data<'a>);

impl<'a> Name<'a> {
    /// The name as text.
    #[inline]
    pub fn as_str(self) -> &'a str {
        match *self.0 {
            Data::Id { text, .. } => text,
            _ => "",
        }
    }

    #[doc(hidden)]
    #[inline]
    pub fn sym(self) -> Sym {
        match *self.0 {
            Data::Id { sym, .. } => sym,
            _ => Sym::Other,
        }
    }

    /// Whether this is ASCII letters, digits and `_`, with no digit first, and no well-known name.
    /// Most names are, and Rust takes those as they are.
    #[doc(hidden)]
    #[inline]
    pub fn is_plain(self) -> bool {
        matches!(*self.0, Data::Id { is_plain: true, .. })
    }

    /// Whether LES's own syntax makes such names, as `'+` and `'tuple`. A lifetime looks the same.
    #[doc(hidden)]
    #[inline]
    pub fn is_operator(self) -> bool {
        self.as_str().starts_with('\'')
    }

    /// Whether this is an operator that follows its operand, as `'suf++` and `'suf[]`.
    #[doc(hidden)]
    #[inline]
    pub fn is_suffix_operator(self) -> bool {
        self.as_str().starts_with("'suf") && !self.as_str().ends_with(char::is_alphanumeric)
    }

    /// Whether this is spelled as a lifetime or a label of Rust.
    #[doc(hidden)]
    #[inline]
    pub fn is_lifetime(self) -> bool {
        let word = self.as_str().strip_prefix('\'');
        word.is_some_and(|word| word.starts_with(|c: char| c.is_alphabetic() || c == '_'))
    }

    /// Whether this starts with `#`, as a core form or a standard macro does.
    #[doc(hidden)]
    #[inline]
    pub fn is_special(self) -> bool {
        self.as_str().starts_with('#')
    }

    /// Whether this starts with the `r#` that takes a word's meaning away.
    #[doc(hidden)]
    #[inline]
    pub fn is_raw(self) -> bool {
        self.as_str().starts_with("r#")
    }

    /// The text without its `r#`, and without the `'` that makes `gen` and `try` plain names.
    #[doc(hidden)]
    #[inline]
    pub fn unescaped(self) -> &'a str {
        let mut text = self.as_str();
        while let Some(word) = text.strip_prefix("r#") {
            text = word;
        }
        if matches!(text, "gen'" | "try'") { &text[..3] } else { text }
    }

    /// A well-mixed hash of the text, the same in every arena.
    #[doc(hidden)]
    #[inline]
    pub fn hash_code(self) -> u32 {
        match *self.0 {
            Data::Id { hash, .. } => hash,
            _ => 0,
        }
    }
}

pub(super) fn is_plain(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

impl PartialEq for Name<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
            || self.hash_code() == other.hash_code() && self.as_str() == other.as_str()
    }
}

impl Eq for Name<'_> {}

impl PartialEq<&str> for Name<'_> {
    #[inline]
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl Hash for Name<'_> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.hash_code());
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}
