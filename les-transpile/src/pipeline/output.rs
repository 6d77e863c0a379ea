//! What a run gives back. It borrows nothing.

use std::fmt;
use std::path::PathBuf;

use crate::message::{Message, SourceMap};

/// The text that a run made, and its warnings.
#[derive(Clone, Debug)]
pub struct Output {
    pub(super) text: String,
    pub(super) warnings: Vec<Message>,
    pub(super) dependencies: Vec<PathBuf>,
    pub(super) trace: String,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) source_map: Option<SourceMap>,
    /// Those that the output can run, by their indices.
    #[cfg(feature = "cli")]
    pub(crate) tests: Vec<crate::check::input::Test>,
}

impl Output {
    /// The result.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The result, without a copy.
    pub fn into_text(self) -> String {
        self.text
    }

    /// What may not be as it was meant.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// Every file that went into the result: the input, macro files and included files.
    pub fn dependencies(&self) -> &[PathBuf] {
        &self.dependencies
    }

    /// The steps that the macros took, if [`with_trace`](crate::Transpiler::with_trace) asked for them.
    pub fn trace(&self) -> &str {
        &self.trace
    }
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Why a run gave no result. It displays each message with its place and its hint.
#[derive(Clone)]
pub struct Error {
    pub(super) messages: Vec<Message>,
    pub(super) dependencies: Vec<PathBuf>,
    pub(super) trace: String,
    pub(super) fault: Fault,
}

/// Who is to blame for an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Code,
    /// The file system, or the choice of files and options.
    Setup,
}

impl Error {
    /// The messages about several files. One that has no place is about the file system.
    #[cfg(feature = "build")]
    pub(crate) fn of_build(messages: Vec<Message>, dependencies: Vec<PathBuf>) -> Self {
        let is_in_code = messages.iter().all(|message| message.place().is_some());
        let fault = if is_in_code { Fault::Code } else { Fault::Setup };
        Error { messages, dependencies, trace: String::new(), fault }
    }

    /// The errors, of which there is at least one, and the warnings.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    /// The files that were read or looked for. A change to one of them may mend the error.
    pub fn dependencies(&self) -> &[PathBuf] {
        &self.dependencies
    }

    /// The steps that the macros took, if [`with_trace`](crate::Transpiler::with_trace) asked for them.
    pub fn trace(&self) -> &str {
        &self.trace
    }

    /// Whether the fault is in the code that was read, and not, say, a file that cannot be opened.
    pub fn is_in_code(&self) -> bool {
        self.fault == Fault::Code
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, message) in self.messages.iter().enumerate() {
            write!(f, "{}{message}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

/// The same as `Display`, because `unwrap` and a `?` in `main` show this to people.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
