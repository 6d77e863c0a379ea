//! What the back ends share: their options and result, and a text writer.

#[cfg(feature = "portable")]
pub(crate) mod c_family;
#[cfg(feature = "portable")]
pub(crate) mod lemp;
pub(crate) mod les;
#[cfg(feature = "rewrite")]
pub mod patch;
pub(crate) mod rust;
mod writer;

pub(crate) use crate::message::Mark;
pub(crate) use crate::parallel::{Threads, in_chunks};
pub(crate) use writer::{MAX_WIDTH, Writer};

use les_core::{Diagnostic, Limits, Sources};

/// What a back end that writes a whole file is told besides the trees.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "portable"), allow(dead_code))]
pub(crate) struct FileOptions<'s> {
    pub(crate) sources: &'s Sources<'s>,
    pub(crate) limits: &'s Limits,
    pub(crate) of_crate: &'s CrateSettings,
    /// Whether to record [`Mark`]s.
    pub(crate) marks: bool,
    pub(crate) line_directives: bool,
    pub(crate) part: Part,
    pub(crate) imports_lemp_prelude: bool,
}

/// What Cargo would say of the input, and how its C or C# is to be named.
#[derive(Clone, Debug, Default)]
#[cfg_attr(not(feature = "portable"), allow(dead_code))]
pub(crate) struct CrateSettings {
    pub(crate) edition: crate::read::edition::Edition,
    /// Each is `name` or `name="value"`.
    pub(crate) cfg: Vec<String>,
    pub(crate) prefix: String,
    pub(crate) namespace: Option<String>,
    /// Whether the output is a program that runs one of the tests.
    pub(crate) runs_tests: bool,
    /// Only the tests whose paths hold this are translated.
    pub(crate) test_filter: String,
}

/// Which of a C program's two files to write.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Part {
    #[default]
    Source,
    /// The declarations of the `@[pub]` items.
    #[cfg_attr(not(feature = "portable"), allow(dead_code))]
    Header,
}

/// What the Rust back end is told besides the trees.
#[derive(Clone, Copy)]
pub(crate) struct Options<'s> {
    /// For hints that quote or edit the user's text, and for line directives.
    pub(crate) sources: &'s Sources<'s>,
    /// Whether to record [`Mark`]s.
    pub(crate) marks: bool,
    /// How many threads a large input may use.
    pub(crate) threads: Threads,
    pub(crate) setting: Setting,
}

/// What surrounds the output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    /// Nothing: it is a file.
    File,
    /// Rust code, which may use the variables that the output declares.
    #[cfg_attr(not(feature = "tokens"), allow(dead_code))]
    Statements,
    /// Rust code that takes the last statement as a value.
    Value,
    /// Rust code, around statements that were written in Rust and so say which is a value.
    #[cfg_attr(not(feature = "tokens"), allow(dead_code))]
    Rust,
}

/// The output of a back end. The text means nothing if a diagnostic is an error.
#[derive(Debug, Default)]
pub(crate) struct Emitted {
    pub(crate) text: String,
    pub(crate) marks: Vec<Mark>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Emitted {
    /// The pieces one after another.
    pub(crate) fn concat(mut pieces: Vec<Emitted>) -> Emitted {
        if pieces.len() == 1 {
            return pieces.remove(0);
        }
        let text = String::with_capacity(pieces.iter().map(|piece| piece.text.len()).sum());
        let mut whole = Emitted { text, ..Emitted::default() };
        for piece in pieces {
            whole.append(piece);
        }
        whole
    }

    fn append(&mut self, piece: Emitted) {
        let shift = self.text.len() as u32;
        self.marks.extend(piece.marks.iter().map(|&m| Mark { offset: m.offset + shift, ..m }));
        self.text.push_str(&piece.text);
        self.diagnostics.extend(piece.diagnostics);
    }
}
