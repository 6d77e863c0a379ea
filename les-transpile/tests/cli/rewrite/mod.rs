//! `les search` and `les rewrite`.

mod command;
mod computing;
mod edits;
mod manual;
mod matches;

use les_core::Arena;
use les_transpile::patch::{Dialect, Options, Outcome, Purpose, Rules, Written};

fn apply(written: Written<'_>, options: Options, text: &str) -> Result<Outcome, String> {
    let said = |messages: Vec<les_transpile::Message>| {
        messages.iter().map(|it| format!("{it}\n")).collect::<String>()
    };
    let arena = Arena::new();
    Rules::new(&arena, written, options).map_err(said)?.apply("a.rs", text).map_err(said)
}

/// `rule` is a file of rules, or `pattern ==> template`.
fn rewritten(dialect: Dialect, rule: &str, text: &str) -> Result<String, String> {
    let written = match rule.split_once("==>") {
        Some((pattern, template)) => Written::One(pattern, Some(template.trim())),
        None => Written::File("rules.rs", rule),
    };
    let outcome =
        apply(written, Options { dialect, purpose: Purpose::Write, ..Options::default() }, text)?;
    Ok(outcome.text.unwrap_or_else(|| text.to_owned()))
}
