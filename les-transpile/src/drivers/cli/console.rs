//! Standard output, standard error and the exit code.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::time::Duration;

use ariadne::{Color, Fmt};
use indicatif::{ProgressBar, ProgressStyle};
use les_core::Diagnostic;

use super::render::Format;
use super::report::{Report, Status};
use crate::message::{Message, io_error};

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        ExitCode::from(status as u8)
    }
}

/// How text is written to a stream.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Look {
    /// A program may read it, and needs every byte.
    Exact,
    /// A terminal, which no byte of a file may steer.
    Plain,
    Coloured,
}

impl Look {
    fn of(stream: &impl IsTerminal) -> Self {
        let is_set = |name| std::env::var_os(name).filter(|value| !value.is_empty());
        if !stream.is_terminal() {
            Look::Exact
        } else if is_set("NO_COLOR").is_none()
            && is_set("TERM").is_none_or(|terminal| terminal != "dumb")
        {
            Look::Coloured
        } else {
            Look::Plain
        }
    }

    pub(super) fn paint(self, text: &str, colour: Color) -> Cow<'_, str> {
        if self == Look::Coloured { text.fg(colour).to_string().into() } else { text.into() }
    }
}

pub(crate) struct Console {
    format: Format,
    status: Status,
    bar: Option<ProgressBar>,
}

impl Console {
    pub(super) fn new(format: Format) -> Self {
        Console { format, status: Status::Done, bar: None }
    }

    pub(crate) fn status(&self) -> Status {
        self.status
    }

    /// The status so far, after which the next round of a watch starts afresh.
    pub(crate) fn take_status(&mut self) -> Status {
        std::mem::take(&mut self.status)
    }

    pub(super) fn deliver(&mut self, report: &Report) {
        self.status = self.status.max(report.status);
        if !report.messages.is_empty() {
            self.show(&report.messages);
        }
        if !report.printed.is_empty() {
            self.print(&report.printed);
        }
    }

    /// Reports a problem with the call or the file system.
    pub(crate) fn trouble(&mut self, problem: Diagnostic) {
        let mut report = Report::default();
        report.trouble(problem);
        self.deliver(&report);
    }

    /// Writes a result. A reader that has seen enough and left, as `head` does, is no error.
    pub(crate) fn print(&mut self, bytes: &[u8]) {
        let mut stdout = io::stdout().lock();
        match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                self.trouble(io_error("write", "standard output", &error));
            }
            _ => {}
        }
    }

    /// A line for people, which a program that reads JSON would trip over.
    pub(crate) fn remark(&self, line: &str) {
        if self.format != Format::Json {
            self.write_to_stderr(&format!("{line}\n"));
        }
    }

    /// Shows a bar once work has lasted long enough to wonder about it.
    pub(crate) fn progress(&mut self, done: usize, total: usize, elapsed: Duration) {
        let is_due = elapsed > Duration::from_millis(300) && self.format != Format::Json;
        if self.bar.is_none() && is_due && io::stderr().is_terminal() {
            let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} files");
            self.bar = style.ok().map(|style| ProgressBar::new(total as u64).with_style(style));
        }
        if let Some(bar) = &self.bar {
            bar.set_position(done as u64);
        }
    }

    pub(crate) fn end_progress(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }

    pub(super) fn look_of_results(&self) -> Look {
        Look::of(&io::stdout())
    }

    fn show(&self, messages: &[Message]) {
        let colour = Look::of(&io::stderr()) == Look::Coloured;
        let text: String = messages.iter().map(|it| self.format.render(it, colour)).collect();
        self.write_to_stderr(&text);
    }

    fn write_to_stderr(&self, text: &str) {
        // If standard error is gone, there is nowhere left to say so.
        let write = || drop(io::stderr().write_all(text.as_bytes()));
        match &self.bar {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }
}
