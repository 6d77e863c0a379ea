//! Reading what a compiler says about the generated code.

use std::ops::Range;

use les_core::{Diagnostic, Span};
use serde_json::Value;

use crate::message::SourceMap;

pub(super) enum Finding {
    NoMain,
    Remark(Remark),
}

/// An error or a warning, at bytes of the generated text.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Remark {
    is_error: bool,
    text: String,
    place: Option<Range<usize>>,
    labels: Vec<(Range<usize>, String)>,
    notes: Vec<String>,
    help: Vec<String>,
}

impl Remark {
    pub(super) fn in_source(&self, map: &SourceMap) -> Diagnostic {
        let span = |bytes: &Range<usize>| map.span_of(bytes);
        let new = if self.is_error { Diagnostic::error } else { Diagnostic::warning };
        let bare = new(self.place.as_ref().map_or(Span::NONE, span), &self.text);
        let labelled =
            self.labels.iter().fold(bare, |it, (at, text)| it.with_label(span(at), text));
        let noted = self.notes.iter().fold(labelled, Diagnostic::with_note);
        if self.help.is_empty() { noted } else { noted.with_help(self.help.join("; ")) }
    }
}

/// Reads the output of `rustc --error-format=json` about `file`.
pub(super) fn of_rustc(said: &str, file: &str) -> Vec<Finding> {
    let objects = said.lines().filter_map(|line| serde_json::from_str(line).ok());
    objects.filter_map(|object| rustc_finding(&object, file)).collect()
}

fn rustc_finding(object: &Value, file: &str) -> Option<Finding> {
    let (level, text) = (object["level"].as_str()?, object["message"].as_str()?);
    let is_summary = list(&object["spans"]).is_empty()
        && (!level.starts_with("error") || text.starts_with("aborting due to"));
    if object["code"]["code"] == "E0601" {
        return Some(Finding::NoMain);
    } else if is_summary {
        return None;
    }
    let mut remark = Remark { is_error: level.starts_with("error"), ..Remark::default() };
    remark.text = match object["code"]["code"].as_str() {
        Some(code) => format!("{text} [rustc {code}]"),
        None => format!("{text} [rustc]"),
    };
    for span in list(&object["spans"]) {
        let Some(bytes) = rustc_bytes(span, file) else {
            remark.notes.extend(in_other_file(span));
            continue;
        };
        if span["is_primary"] == true && remark.place.is_none() {
            remark.place = Some(bytes.clone());
        }
        let label = span["label"].as_str().filter(|label| !label.is_empty());
        remark.labels.extend(label.map(|label| (bytes, label.to_owned())));
    }
    for child in list(&object["children"]) {
        let (text, first) = (child["message"].as_str()?, &child["spans"][0]);
        let suggestion = first["suggested_replacement"].as_str().map(str::trim);
        match (child["level"] == "help", rustc_bytes(first, file)) {
            (true, _) => remark.help.push(match suggestion {
                Some(code) if !code.is_empty() && list(&child["spans"]).len() == 1 => {
                    format!("{text} (in Rust: `{}`)", code.replace('\n', " "))
                }
                _ => text.replace('\n', " "),
            }),
            (false, Some(bytes)) => remark.labels.push((bytes, text.replace('\n', " "))),
            (false, None) if text.contains("on by default") => {}
            (false, None) => remark.notes.extend(text.lines().map(|line| line.trim().to_owned())),
        }
    }
    Some(Finding::Remark(remark))
}

/// A span inside a library's macro stands for the call of that macro.
fn rustc_bytes(span: &Value, file: &str) -> Option<Range<usize>> {
    let mut callers = std::iter::successors(Some(span), |span| span["expansion"].get("span"));
    let span = callers.find(|span| span["file_name"].as_str().is_some_and(|name| name == file))?;
    Some(span["byte_start"].as_u64()? as usize..span["byte_end"].as_u64()? as usize)
}

/// A place in a Rust file that the program has brought in.
fn in_other_file(span: &Value) -> Option<String> {
    let (file, line, column) =
        (span["file_name"].as_str()?, &span["line_start"], &span["column_start"]);
    let label = span["label"].as_str().filter(|label| !label.is_empty());
    (span["is_primary"] == true)
        .then(|| format!("{file}:{line}:{column}: {}", label.unwrap_or("here")))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// Reads C's `file:1:2: error: text` and C#'s `file(1,2): error CS0103: text` about `code`.
pub(super) fn of_lines(said: &str, file: &str, code: &str) -> Vec<Finding> {
    if ["reference to `main'", "undefined symbol: main", "CS5001"]
        .iter()
        .any(|it| said.contains(it))
    {
        return vec![Finding::NoMain];
    }
    let ends = code.match_indices('\n').map(|(at, _)| at + 1);
    let starts: Vec<usize> = [0].into_iter().chain(ends).collect();
    said.lines().filter_map(|line| line_remark(line, file, &starts)).map(Finding::Remark).collect()
}

fn line_remark(line: &str, file: &str, starts: &[usize]) -> Option<Remark> {
    let (position, rest) = line.split_once(file)?.1.split_once(": ")?;
    let mut numbers =
        position.split([':', '(', ',', ')']).filter_map(|it| it.parse::<usize>().ok());
    let offset = starts.get(numbers.next()?.checked_sub(1)?)? + numbers.next()?.saturating_sub(1);
    let (level, text) = rest.split_once(": ")?;
    (level.contains("error") || level.contains("warning")).then(|| Remark {
        is_error: level.contains("error"),
        text: text.to_owned(),
        place: Some(offset..offset),
        ..Remark::default()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_kinds_of_line_give_an_offset() {
        for line in ["/t/program.c:2:3: error: no x", "/t/program.c(2,3): error CS0103: no x"] {
            let remark = line_remark(line, "program.c", &[0, 10]).unwrap();
            assert_eq!(
                (remark.is_error, remark.place, &*remark.text),
                (true, Some(12..12), "no x")
            );
        }
        assert_eq!(line_remark("/t/program.c: In function 'main':", "program.c", &[0]), None);
    }
}
