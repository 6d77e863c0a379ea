//! How the work on one file went.

use std::path::PathBuf;

use les_core::Diagnostic;

use crate::message::Message;
use crate::pipeline::{Error, Output};

/// How a command went. The worst outcome of any file is that of the whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Done,
    FaultyInput,
    /// A wrong call or an I/O error.
    Trouble,
}

/// What became of one file.
#[derive(Default)]
pub(super) struct Report {
    pub(super) status: Status,
    pub(super) messages: Vec<Message>,
    /// For standard output.
    pub(super) printed: Vec<u8>,
    pub(super) dependencies: Vec<PathBuf>,
}

impl Report {
    /// Takes the messages of a run, and gives its output if it has one.
    pub(super) fn accept(&mut self, result: Result<Output, Error>) -> Option<Output> {
        let (status, messages, dependencies) = match &result {
            Ok(output) => (Status::Done, output.warnings(), output.dependencies()),
            Err(error) => {
                let status = if error.is_in_code() { Status::FaultyInput } else { Status::Trouble };
                (status, error.messages(), error.dependencies())
            }
        };
        self.status = self.status.max(status);
        self.messages.extend_from_slice(messages);
        self.dependencies.extend_from_slice(dependencies);
        result.ok()
    }

    pub(super) fn fault(&mut self, error: impl Into<Message>) {
        self.status = self.status.max(Status::FaultyInput);
        self.messages.push(error.into());
    }

    pub(super) fn trouble(&mut self, problem: Diagnostic) {
        if problem.is_error() {
            self.status = Status::Trouble;
        }
        self.messages.push(problem.into());
    }
}
