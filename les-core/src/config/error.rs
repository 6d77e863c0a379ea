use std::fmt;

use crate::{Diagnostic, Sources, Span};

/// Why a configuration could not be read or written, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConfigError(Box<Parts>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Parts {
    message: String,
    path: String,
    span: Span,
    line_and_column: Option<(usize, usize)>,
}

impl ConfigError {
    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The way to the field, such as `owner[0].address.city`. It is empty for a fault of syntax.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// The line, counted from 1, if the error came from reading.
    pub fn line(&self) -> Option<usize> {
        Some(self.0.line_and_column?.0)
    }

    /// The column, counted in characters from 1, if the error came from reading.
    pub fn column(&self) -> Option<usize> {
        Some(self.0.line_and_column?.1)
    }

    pub(super) fn new(at: impl Into<Span>, message: impl Into<String>) -> Self {
        ConfigError(Box::new(Parts {
            message: message.into(),
            span: at.into(),
            ..Parts::default()
        }))
    }

    pub(super) fn of(fault: &Diagnostic) -> Self {
        let help = fault.help().map(|help| format!(" ({help})")).unwrap_or_default();
        ConfigError::new(fault.span(), [fault.message(), &help].concat())
    }

    /// This error at `span`, unless it has a nearer place already.
    pub(super) fn at(mut self, span: Span) -> Self {
        if self.0.span.is_none() {
            self.0.span = span;
        }
        self
    }

    /// This error, which arose inside the field or the `[index]` that `step` names.
    pub(super) fn within(mut self, step: &str) -> Self {
        let dot = if self.0.path.is_empty() || self.0.path.starts_with('[') { "" } else { "." };
        self.0.path = [step, dot, &self.0.path].concat();
        self
    }

    pub(super) fn located(mut self, sources: &Sources<'_>) -> Self {
        self.0.line_and_column =
            sources.locate(self.0.span).map(|place| (place.line(), place.column()));
        self
    }
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.0.line_and_column {
            write!(f, "line {line}, column {column}: ")?;
        }
        if !self.path().is_empty() {
            write!(f, "in `{}`: ", self.path())?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for ConfigError {}

impl serde::de::Error for ConfigError {
    fn custom<T: fmt::Display>(message: T) -> Self {
        ConfigError::new(Span::NONE, message.to_string())
    }
}

impl serde::ser::Error for ConfigError {
    fn custom<T: fmt::Display>(message: T) -> Self {
        ConfigError::new(Span::NONE, message.to_string())
    }
}
