//! The languages that are read and written. Each has one row here, and the rest follows from that.

use std::path::Path;

use les_core::{Arena, Diagnostic, Limits, Node, Source, Sources, Syntax};

use crate::emit::{self, Emitted, FileOptions};
#[cfg(feature = "portable")]
use crate::emit::{c_family, lemp};
use crate::read;

/// How a language is read.
#[derive(Clone, Copy)]
pub(crate) enum Reader {
    /// By `les-core`, which gives trees as they are written.
    Core(Syntax),
    /// By a folder of `read/`, which gives canonical trees and their errors.
    Own(OwnReader),
}

type OwnReader = for<'a> fn(
    &'a Arena,
    Source<'a>,
    &mut Sources<'a>,
    &Limits,
) -> (Vec<Node<'a>>, Vec<Diagnostic>);

/// Lowers expanded trees and writes a file.
pub(crate) type BackEnd = for<'a> fn(&'a Arena, &[Node<'a>], &FileOptions<'_>) -> Emitted;

macro_rules! languages {
    ($($language:ident: $name:literal, $about:literal, $extensions:expr, $reader:expr;)*) => {
        /// A language that can be read into trees.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Language {
            $(#[doc = $about] $language,)*
        }

        impl Language {
            /// Each with its name on the command line, what it is, and its extensions.
            pub(crate) const ALL: &[(Language, &str, &str, &[&str])] =
                &[$((Language::$language, $name, $about, &$extensions),)*];

            pub(crate) fn reader(self) -> Reader {
                match self {
                    $(Language::$language => $reader,)*
                }
            }
        }
    };
}

languages! {
    Les2: "les2", "LESv2, which includes plain JSON", ["les", "les2"], Reader::Core(Syntax::Les2);
    Les3: "les3", "LESv3", ["les3"], Reader::Core(Syntax::Les3);
    Sexpr: "sexpr", "S-expressions", ["sexpr"], Reader::Core(Syntax::Sexpr);
    Gura: "gura", "Gura", ["gura"], Reader::Core(Syntax::Gura);
    Json: "json", "Trees in their JSON form", ["json"], Reader::Core(Syntax::Json);
    Rust: "rust", "Rust", ["rs"], Reader::Own(read::rust::read_file);
}

macro_rules! targets {
    ($($target:ident: $names:expr, $about:literal, $extension:literal, $back_end:path $(, if $feature:literal)?;)*) => {
        /// A language that programs are written out in.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Target {
            $(#[doc = $about] $target,)*
        }

        impl Target {
            /// Each with its names on the command line, the usual one first.
            #[cfg(feature = "cli")]
            pub(crate) const ALL: &[(Target, &[&str])] = &[$((Target::$target, &$names),)*];

            /// The extension of a source file, without the dot.
            pub fn extension(self) -> &'static str {
                match self {
                    $(Target::$target => $extension,)*
                }
            }

            /// None if this build lacks the target's feature.
            pub(crate) fn back_end(self) -> Option<BackEnd> {
                $(
                    $(#[cfg(feature = $feature)])?
                    if self == Target::$target {
                        return Some($back_end);
                    }
                )*
                None
            }
        }
    };
}

targets! {
    Rust: ["rust", "rs"], "Rust, editions 2021 and 2024", "rs", emit::rust::translate_file;
    C: ["c"], "C11", "c", c_family::c::translate, if "portable";
    CSharp: ["csharp", "cs", "c#"], "C#", "cs", lemp::translate_csharp, if "portable";
}

impl Default for Language {
    /// LESv2
    fn default() -> Self {
        Language::Les2
    }
}

impl Default for Target {
    /// Rust
    fn default() -> Self {
        Target::Rust
    }
}

impl Language {
    /// The language that a path's extension names, in any letter case.
    pub(crate) fn of_path(path: &Path) -> Option<Language> {
        let extension = path.extension()?;
        let has_it = |own: &[&str]| own.iter().any(|own| extension.eq_ignore_ascii_case(own));
        Language::ALL.iter().find(|row| has_it(row.3)).map(|row| row.0)
    }

    /// The syntax, if `les-core` reads it.
    pub(crate) fn syntax(self) -> Option<Syntax> {
        match self.reader() {
            Reader::Core(syntax) => Some(syntax),
            Reader::Own(_) => None,
        }
    }
}
