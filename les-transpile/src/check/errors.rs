//! The messages that several parts of the checker give.

use les_core::{Diagnostic, Span};

use super::names::DefData;

const CANNOT: &str = "les cannot run or translate ";
const HAS_NO: &str = "the library of les has no ";

/// Whether it says what we lack, and not what the user got wrong.
#[cfg(feature = "portable")]
pub(super) fn is_lack(diagnostic: &Diagnostic) -> bool {
    [CANNOT, HAS_NO].iter().any(|it| diagnostic.message().starts_with(it))
}

/// For valid Rust that we cannot take.
pub(crate) fn lacking(at: impl Into<Span>, what: &str) -> Diagnostic {
    Diagnostic::error(at, format!("{CANNOT}{what}"))
        .with_help("write it another way: the manual's page on the language says what les has")
}

/// For a name that std may well have.
pub(super) fn not_in_library(at: impl Into<Span>, what: &str) -> Diagnostic {
    Diagnostic::error(at, format!("{HAS_NO}{what}"))
        .with_note("it has the part of std that needs no system, and the manual lists its names")
}

pub(super) fn cycle(item: &DefData<'_>) -> Diagnostic {
    let what = if item.name.is_empty() { "this".into() } else { format!("`{}`", item.name) };
    Diagnostic::error(item.name_span(), format!("{what} depends on itself"))
        .with_help("break the circle: one of the items in it must stand on its own")
}

pub(super) fn cannot_derive(ty: &DefData<'_>, of_trait: &str, why: &Diagnostic) -> Diagnostic {
    let message = format!("`{}` cannot derive `{of_trait}`: {}", ty.name, why.message());
    Diagnostic::error(ty.name_span(), message)
        .with_help(format!("give each field's type `{of_trait}`, or write the `impl` yourself"))
}

pub(super) fn in_library(place: &str, why: &Diagnostic) -> Diagnostic {
    let message = format!("the library of les has a fault at {place}: {}", why.message());
    Diagnostic::error(Span::NONE, message)
        .with_help("this is no fault of your code: please report it")
}

pub(super) fn lacks_member(of: &DefData<'_>, name: &str) -> Diagnostic {
    Diagnostic::error(of.name_span(), format!("this `impl` lacks `{name}`"))
        .with_help("add it: the trait has no default")
}

pub(super) fn private(at: Span, what: &str, name: &str) -> Diagnostic {
    Diagnostic::error(at, format!("the {what} `{name}` is private"))
        .with_help("write `pub` before its declaration")
}

pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Adds the nearest of the `known` names, if one is near.
pub(super) fn with_similar(diagnostic: Diagnostic, name: &str, known: &[&str]) -> Diagnostic {
    let (lower, most) = (name.to_lowercase(), name.len() / 3);
    let mut nearest = None;
    for &other in known.iter().take(2_000) {
        if other == name || other.is_empty() || other.len().max(name.len()) >= 64 {
            continue;
        }
        let distance = strsim::osa_distance(&lower, &other.to_lowercase());
        if distance <= most && nearest.is_none_or(|it| (distance, other) < it) {
            nearest = Some((distance, other));
        }
    }
    match nearest {
        Some((_, similar)) => diagnostic.with_help(format!("did you mean `{similar}`?")),
        None => diagnostic,
    }
}
