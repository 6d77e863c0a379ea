//! Messages about the user's code, as data. [`Sources`](crate::Sources) turns their spans into places.

use std::fmt;

use crate::Span;

/// Whether a diagnostic stops the output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// There is a result, but it may not be what was meant.
    Warning,
    /// There is no result.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Severity::Warning => "warning",
            Severity::Error => "error",
        })
    }
}

/// A remark on another place than the diagnostic's own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    span: Span,
    message: String,
}

impl Label {
    /// The place.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The remark.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// One step of a mend: a span and the text that should stand there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    span: Span,
    text: String,
}

impl Edit {
    /// The text to replace; empty for an insertion.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The replacement.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// An error or a warning, with its place, its cause and, where we know it, the mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Parts>);

// Boxed, so that a `Result` with a diagnostic stays small on the paths that succeed.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Parts {
    severity: Severity,
    span: Span,
    message: String,
    labels: Vec<Label>,
    notes: Vec<String>,
    help: Option<String>,
    edits: Vec<Edit>,
}

impl Diagnostic {
    /// An error at a span or a node.
    #[cold]
    pub fn error(at: impl Into<Span>, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, at.into(), message.into())
    }

    /// A warning at a span or a node.
    #[cold]
    pub fn warning(at: impl Into<Span>, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, at.into(), message.into())
    }

    fn new(severity: Severity, span: Span, message: String) -> Self {
        let (labels, notes, edits) = Default::default();
        Self(Box::new(Parts { severity, span, message, labels, notes, help: None, edits }))
    }

    /// Points at a further place.
    #[must_use]
    pub fn with_label(mut self, at: impl Into<Span>, message: impl Into<String>) -> Self {
        self.0.labels.push(Label { span: at.into(), message: message.into() });
        self
    }

    /// Adds background that has no place of its own.
    #[must_use]
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.0.notes.push(note.into());
        self
    }

    /// Says how to mend the fault.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Adds a step to the mend. The edits together give the corrected line and an editor's quick fix.
    #[must_use]
    pub fn with_edit(mut self, at: impl Into<Span>, text: impl Into<String>) -> Self {
        self.0.edits.push(Edit { span: at.into(), text: text.into() });
        self
    }

    /// Adds the two edits that put text before and after a span.
    #[must_use]
    pub fn with_wrap(self, at: impl Into<Span>, before: &str, after: &str) -> Self {
        let span = at.into();
        self.with_edit(span.at_start(), before).with_edit(span.at_end(), after)
    }

    #[doc(hidden)]
    #[must_use]
    pub fn moved_to(mut self, span: Span) -> Self {
        self.0.span = span;
        self
    }

    /// Error or warning.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// Whether this is an error.
    pub fn is_error(&self) -> bool {
        self.0.severity == Severity::Error
    }

    /// Where the fault is.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// What the fault is.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Further places.
    pub fn labels(&self) -> &[Label] {
        &self.0.labels
    }

    /// Background.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// How to mend the fault.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The changes to the source that mend the fault.
    pub fn edits(&self) -> &[Edit] {
        &self.0.edits
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.severity(), self.message())
    }
}

impl std::error::Error for Diagnostic {}
