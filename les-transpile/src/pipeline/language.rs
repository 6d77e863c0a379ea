//! The languages that are read and written.

use std::path::Path;

use les_core::Syntax;

/// A language that can be read into trees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// LESv2, which includes plain JSON
    #[default]
    Les2,
    /// LESv3
    Les3,
    /// S-expressions
    Sexpr,
    /// Gura
    Gura,
    /// Trees in their JSON form
    Json,
    /// Rust
    Rust,
}

const EXTENSIONS: &[(&str, Language)] = &[
    ("les", Language::Les2),
    ("les2", Language::Les2),
    ("les3", Language::Les3),
    ("sexpr", Language::Sexpr),
    ("gura", Language::Gura),
    ("json", Language::Json),
    ("rs", Language::Rust),
];

impl Language {
    /// The language that a path's extension names, in any letter case.
    pub(crate) fn of_path(path: &Path) -> Option<Language> {
        let extension = path.extension()?;
        EXTENSIONS.iter().find(|(name, _)| extension.eq_ignore_ascii_case(name)).map(|row| row.1)
    }

    /// The reader in `les-core`, which has all but Rust's.
    pub(crate) fn syntax(self) -> Option<Syntax> {
        match self {
            Language::Les2 => Some(Syntax::Les2),
            Language::Les3 => Some(Syntax::Les3),
            Language::Sexpr => Some(Syntax::Sexpr),
            Language::Gura => Some(Syntax::Gura),
            Language::Json => Some(Syntax::Json),
            Language::Rust => None,
        }
    }
}

/// A language that programs are written out in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// Rust, editions 2021 and 2024
    #[default]
    Rust,
    /// C11
    C,
    /// C#
    CSharp,
}

impl Target {
    /// The extension of a source file, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Target::Rust => "rs",
            Target::C => "c",
            Target::CSharp => "cs",
        }
    }
}
