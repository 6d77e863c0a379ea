//! Diagnostics with their spans turned into places, ready to show.

mod place;
mod resolver;
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
mod source_map;

use std::{fmt, io};

use les_core::{Diagnostic, Severity, Sources, Span};

pub use place::Place;
pub(crate) use place::printable;
pub(crate) use resolver::Resolver;
#[cfg(feature = "cli")]
pub(crate) use source_map::Origin;
pub(crate) use source_map::{Mark, SourceMap};

/// An error or a warning that knows its file, line and column.
///
/// It displays as `file:line:column: error: text`, with its notes and its hint on further lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    severity: Severity,
    text: String,
    place: Option<Place>,
    labels: Vec<(Place, String)>,
    notes: Vec<String>,
    help: Option<String>,
    edits: Vec<(Place, String)>,
    corrected: Vec<(usize, String)>,
}

impl Message {
    /// Error or warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What the fault is.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Where the fault is. For code that a macro made, this is the call of the macro, and the
    /// labels lead on to its template.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_ref()
    }

    /// Further places, each with a remark.
    pub fn labels(&self) -> impl Iterator<Item = (&Place, &str)> {
        self.labels.iter().map(|(place, remark)| (place, remark.as_str()))
    }

    /// Background.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    /// How to mend the fault.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The mend: places in the order of the file, each with the text that should stand there.
    pub fn edits(&self) -> impl Iterator<Item = (&Place, &str)> {
        self.edits.iter().map(|(place, text)| (place, text.as_str()))
    }

    /// The lines that the edits change, as they then read, each with its number.
    pub fn corrected_lines(&self) -> impl Iterator<Item = (usize, &str)> {
        self.corrected.iter().map(|(number, line)| (*number, line.as_str()))
    }

    /// The first line of the message: place, severity and text.
    pub(crate) fn headline(&self) -> String {
        let place = self.place.as_ref().map(|place| format!("{place}: ")).unwrap_or_default();
        format!("{place}{}: {}", self.severity, self.text)
    }
}

/// For a diagnostic that has no place.
#[doc(hidden)]
impl From<Diagnostic> for Message {
    fn from(diagnostic: Diagnostic) -> Self {
        Resolver::new(&Sources::new()).resolve(&diagnostic)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.headline()))?;
        for (place, remark) in self.labels() {
            write!(f, "\n  {}", printable(&format!("{place}: {remark}")))?;
        }
        for note in self.notes() {
            write!(f, "\n  note: {}", printable(note))?;
        }
        if let Some(help) = self.help() {
            write!(f, "\n  help: {}", printable(help))?;
        }
        self.corrected_lines().try_for_each(|(number, line)| write!(f, "\n  {number} | {line}"))
    }
}

/// "cannot `verb` `name`", with the system's reason but not its error number.
pub(crate) fn io_error(verb: &str, name: impl fmt::Display, error: &io::Error) -> Diagnostic {
    let reason = error.to_string();
    let reason = reason.split(" (os error").next().unwrap_or_default();
    Diagnostic::error(Span::NONE, format!("cannot {verb} {name}: {reason}"))
}
