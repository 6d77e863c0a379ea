//! What the macro under the cursor is, does, and where it is defined.

use std::ops::Range;

use les_core::{Node, Span};
use lsp_types as lsp;

use super::document::{Document, Parsed};
use super::outline;
use crate::expand::engine::Sighting;
use crate::expand::standard::reference;
use crate::pipeline::{Job, Purpose};
use crate::read::canonical;

/// How much of an expansion a hover shows.
const MOST_LINES: usize = 60;
const MOST_COLUMNS: usize = 400;

/// The identifier that the cursor is on, or just behind.
fn word_at<'a>(parsed: &Parsed<'a>, offset: usize) -> Option<(Node<'a>, Range<usize>)> {
    let (mut waiting, mut behind) = (parsed.trees.clone(), None);
    while let Some(node) = waiting.pop() {
        waiting.extend(node.attrs());
        let Some(bytes) =
            parsed.bytes(node.span()).filter(|it| it.start <= offset && offset <= it.end)
        else {
            continue;
        };
        waiting.extend(node.parts());
        let name = node.as_id().map_or("", |name| name.as_str().trim_start_matches('\''));
        // Brackets and the like are calls of names that are written nowhere.
        if !name.is_empty()
            && parsed
                .source
                .text()
                .get(bytes.clone())
                .is_some_and(|text| text.contains(name) && text.len() <= name.len() + 4)
        {
            if offset < bytes.end {
                return Some((node, bytes));
            }
            behind = Some((node, bytes));
        }
    }
    behind
}

/// Expands the document as far as it goes, and tells what the macros did with the call at `offset`.
fn sightings<'a>(job: &mut Job<'a>, parsed: &Parsed<'a>, offset: usize) -> Vec<Sighting> {
    job.focus = Some(parsed.source.span(offset..offset + 1));
    let trees = canonical::of_file(job.arena, parsed.trees.clone(), parsed.source);
    // Errors are for the diagnostics to show.
    let _ = job.expand(trees, Purpose::Showing);
    let mut found = std::mem::take(&mut job.sightings);
    found.dedup();
    found
}

fn fenced(code: &str) -> String {
    let shortened = |line: &str| line.chars().take(MOST_COLUMNS).collect::<String>() + "\n";
    let more = if code.lines().count() > MOST_LINES { "…\n" } else { "" };
    let shown: String = code.lines().take(MOST_LINES).map(shortened).collect();
    let fence = if shown.contains("```") { "``````````" } else { "```" };
    format!("{fence}les\n{shown}{more}{fence}")
}

/// The patterns of the `define`s of `name`, or else the declarations of that name.
fn declared<'a>(parsed: &Parsed<'a>, name: Node<'_>) -> Vec<Span> {
    let (mut waiting, mut found) = (parsed.trees.clone(), Vec::new());
    while let Some(node) = waiting.pop() {
        let declaration =
            outline::declaration(&parsed.builder, node).filter(|it| it.name.bare() == name.bare());
        found.extend(declaration.map(|it| it.name.span()));
        waiting.extend(node.args());
    }
    found.reverse();
    found
}

pub(super) fn hover(document: &Document, position: lsp::Position) -> Option<lsp::Hover> {
    document.parse(|job, parsed| {
        let (word, bytes) = word_at(parsed, document.text.offset(position))?;
        let found = sightings(job, parsed, bytes.start);
        let mut parts = Vec::new();
        let definition = found.first().and_then(|first| job.sources.locate(first.definition));
        parts.extend(definition.map(|pattern| fenced(&format!("define {}", pattern.text()))));
        for sighting in found.iter().filter(|it| !it.result.is_empty()) {
            parts.push(format!("`{}` gives here:\n\n{}", sighting.name, fenced(&sighting.result)));
        }
        let name = word.as_id()?.as_str();
        // A word such as `replace` may as well be a function or a method.
        let is_standard = definition.is_none()
            && (!found.is_empty() || name.starts_with('#') || is_statement(parsed, word));
        parts
            .extend(reference::exact(name).filter(|_| is_standard).map(|standard| standard.help()));
        let contents =
            lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value: parts.join("\n\n") };
        let range = Some(document.text.range(bytes));
        (!parts.is_empty())
            .then_some(lsp::Hover { contents: lsp::HoverContents::Markup(contents), range })
    })
}

/// Whether `word` is followed by a space, as the first word of a superexpression is.
fn is_statement(parsed: &Parsed<'_>, word: Node<'_>) -> bool {
    let after = parsed
        .bytes(word.span())
        .and_then(|bytes| parsed.source.text().get(bytes.end..))
        .unwrap_or_default();
    after.starts_with(' ')
        && after.trim_start().starts_with(|c: char| c.is_alphanumeric() || "({$".contains(c))
}

pub(super) fn definitions(document: &Document, position: lsp::Position) -> Vec<lsp::Location> {
    document.parse(|job, parsed| {
        let Some((word, bytes)) = word_at(parsed, document.text.offset(position)) else {
            return Vec::new();
        };
        let mut spans: Vec<_> =
            sightings(job, parsed, bytes.start).iter().map(|it| it.definition).collect();
        spans.retain(|span| !span.is_none());
        spans.dedup();
        if spans.is_empty() {
            spans = declared(parsed, word);
        }
        let places = spans.into_iter().filter_map(|span| job.sources.locate(span));
        places.filter_map(|place| document.locate(place.file_name(), place.bytes())).collect()
    })
}
