//! Messages as the compiler shows them.

use std::fmt::Write;
use std::path::MAIN_SEPARATOR;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::origins::Origins;
use super::{STRING, crate_root};
use crate::message::{Message, Place};

/// An error from one token to another.
pub(super) struct Fault {
    first: Span,
    last: Span,
    text: String,
}

impl Fault {
    pub(super) fn at(span: Span, text: impl Into<String>) -> Self {
        Fault { first: span, last: span, text: text.into() }
    }

    pub(super) fn of(message: &Message, origins: &Origins<'_>) -> Self {
        let mut fault = Fault::at(origins.fallback, message.text());
        let mut lines = Vec::new();
        if let Some(place) = message.place() {
            match tokens_at(place, origins) {
                Some(spans) => (fault.first, fault.last) = spans,
                None => lines.push(excerpt(place, origins)),
            }
        }
        let labels = message.labels().filter(|label| Some(label.0) != message.place());
        lines
            .extend(labels.map(|(place, remark)| format!("{}: {remark}", name_of(place, origins))));
        lines.extend(message.notes().map(|note| format!("note: {note}")));
        lines.extend(message.help().map(|help| format!("help: {help}")));
        match message
            .edits()
            .find_map(|(place, text)| instead_of(text).zip(tokens_at(place, origins)))
        {
            Some((other, _)) => {
                lines.push(format!("note: Rust's lexer refuses that, so here write {other}"))
            }
            None => lines
                .extend(message.corrected_lines().map(|(_, line)| format!("    {}", line.trim()))),
        }
        lines.iter().for_each(|line| _ = write!(fault.text, "\n{line}"));
        let spelled =
            origins.les().and_then(|it| it.fragments.spelled_out(&fault.text, |it| it.to_string()));
        let root = format!("{}{MAIN_SEPARATOR}", crate_root().display());
        fault.text = spelled.unwrap_or(fault.text).replace(&root, "");
        fault
    }

    /// Stable Rust gives a macro no way to warn, but Cargo passes standard error on.
    pub(super) fn print(&self) {
        eprintln!("{}: warning: {}", position(self.first), self.text.replace('\n', "\n  "));
    }

    /// rustc underlines a macro call from its first token to its last.
    fn to_tokens(&self) -> TokenStream {
        let (text, mut call) = (&self.text, quote_spanned!(self.first=> ::core::compile_error!));
        call.extend(quote_spanned!(self.last=> { #text }));
        call
    }
}

/// The errors of a macro call.
pub(super) struct Faults(pub(super) Vec<Fault>);

impl<F: Into<Fault>> From<F> for Faults {
    fn from(fault: F) -> Self {
        Faults(vec![fault.into()])
    }
}

impl Faults {
    /// One macro call, since the place may be that of an expression.
    pub(super) fn into_tokens(self) -> TokenStream {
        let calls = self.0.iter().map(Fault::to_tokens);
        match &self.0[..] {
            [only] => only.to_tokens(),
            _ => quote!(::core::compile_error! { ::core::concat!(#(#calls),*) }),
        }
    }
}

/// What to write among tokens, if the mend `text` cannot stand there.
fn instead_of(text: &str) -> Option<&'static str> {
    let others = [
        ("`as`", "`as(value, Type)`"),
        ("'''", "a plain string"),
        ("\\u", "the character itself"),
        ("\\U", "the character itself"),
    ];
    others.into_iter().find(|(refused, _)| text.contains(refused)).map(|(_, other)| other)
}

fn tokens_at(place: &Place, origins: &Origins<'_>) -> Option<(Span, Span)> {
    let pieces = origins.named(place.file_name())?.pieces_at(place.bytes());
    Some((pieces.first()?.span, pieces.last()?.span))
}

fn position(span: Span) -> String {
    format!("{}:{}:{}", span.file(), span.start().line, span.start().column + 1)
}

fn name_of(place: &Place, origins: &Origins<'_>) -> String {
    match tokens_at(place, origins) {
        Some((first, _)) => position(first),
        None if place.file_name().ends_with(STRING) => {
            let (literal, line) = (origins.fallback, place.line());
            let opening = || literal.source_text().and_then(|text| text.find('"')).unwrap_or(0);
            let indentation = if line == 1 { literal.start().column + opening() + 1 } else { 0 };
            format!(
                "{}:{}:{}",
                literal.file(),
                literal.start().line + line - 1,
                indentation + place.column()
            )
        }
        None => place.to_string(),
    }
}

/// The line of a place that rustc cannot show.
fn excerpt(place: &Place, origins: &Origins<'_>) -> String {
    let (line, marked) = (&place.excerpt.text, place.excerpt.highlight.clone());
    let before: String =
        line[..marked.start].chars().map(|c| if c == '\t' { c } else { ' ' }).collect();
    let carets = "^".repeat(line[marked].chars().count().max(1));
    format!("--> {}\n | {line}\n | {before}{carets}", name_of(place, origins))
}
