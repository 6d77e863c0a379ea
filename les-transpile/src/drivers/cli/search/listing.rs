//! Matches as lines for people, and as JSON for programs.

use std::fmt::Write;

use ariadne::Color;
use serde_json::{Map, Value, json};

use crate::drivers::cli::console::Look;
use crate::emit::patch::{Captured, Match, Rules};
use crate::message::printable;

pub(super) struct Listing<'r> {
    pub(super) rules: &'r Rules<'r>,
    pub(super) look: Look,
}

/// Counts lines and characters from 1, going on from the last place that was asked about.
#[derive(Clone)]
struct Cursor<'t> {
    text: &'t str,
    offset: usize,
    line: usize,
    column: usize,
}

impl<'t> Cursor<'t> {
    fn new(text: &'t str) -> Self {
        Cursor { text, offset: 0, line: 1, column: 1 }
    }

    fn advance(&mut self, offset: usize) -> (usize, usize) {
        let mut passed = &self.text[self.offset..offset];
        if let Some(end) = memchr::memrchr(b'\n', passed.as_bytes()) {
            self.line += memchr::memchr_iter(b'\n', passed.as_bytes()).count();
            (self.column, passed) = (1, &passed[end + 1..]);
        }
        self.column += passed.chars().count();
        self.offset = offset;
        (self.line, self.column)
    }
}

impl Listing<'_> {
    pub(super) fn as_lines(&self, file: &str, text: &str, matches: &[Match]) -> String {
        let (mut lines, mut cursor, file) = (String::new(), Cursor::new(text), printable(file));
        let file = self.look.paint(&file, Color::Magenta);
        for found in matches {
            let (line, column) = cursor.advance(found.bytes.start);
            let first_line = text[found.bytes.clone()].lines().next().unwrap_or_default();
            let (name, message) = self.rules.name_and_message(found.rule);
            _ = write!(lines, "{file}:{line}:{column}: ");
            if let Some(name) = name {
                lines.extend([&self.look.paint(name, Color::Yellow), ": "]);
            }
            match message {
                Some(message) => lines += &printable(message),
                None => lines += &self.look.paint(&printable(first_line), Color::Red),
            }
            lines.push('\n');
        }
        lines
    }

    pub(super) fn as_json(&self, file: &str, text: &str, matches: &[Match]) -> String {
        let (mut lines, mut cursor) = (String::new(), Cursor::new(text));
        for found in matches {
            let (line, column) = cursor.advance(found.bytes.start);
            let (end_line, end_column) = cursor.clone().advance(found.bytes.end);
            let captures = found.captures.iter().map(|(name, captured)| {
                let value = match captured {
                    Captured::One(bytes) => json!(text[bytes.clone()]),
                    Captured::Run(all) => all.iter().map(|bytes| &text[bytes.clone()]).collect(),
                };
                (name.clone(), value)
            });
            let mut object = json!({
                "file": file,
                "line": line,
                "column": column,
                "end_line": end_line,
                "end_column": end_column,
                "text": text[found.bytes.clone()],
                "captures": captures.collect::<Map<String, Value>>(),
            });
            if let Some(replacement) = &found.replacement {
                object["replacement"] = replacement[..].into();
            }
            if let (name, message) = self.rules.name_and_message(found.rule)
                && name.or(message).is_some()
            {
                (object["rule"], object["message"]) = (name.into(), message.into());
            }
            _ = writeln!(lines, "{object}");
        }
        lines
    }
}
