//! Reads the values of options.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use les_core::Limit;

use crate::emit::c_family::csharp::is_keyword;
use crate::pipeline::{Language, Target};
use crate::read::edition::Edition;

/// Takes one of several words. The public enums derive nothing of clap's, which keeps it private.
fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (PossibleValue, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0.clone())).try_map(move |word| {
        choices
            .iter()
            .find(|choice| choice.0.matches(&word, true))
            .map(|choice| choice.1)
            .ok_or("no such choice")
    })
}

pub(super) fn target() -> impl TypedValueParser<Value = Target> {
    one_of(
        Target::ALL
            .iter()
            .map(|&(target, names)| (PossibleValue::new(names[0]).aliases(&names[1..]), target)),
    )
}

pub(super) fn language() -> impl TypedValueParser<Value = Language> {
    one_of(
        Language::ALL
            .iter()
            .map(|&(language, name, about, _)| (PossibleValue::new(name).help(about), language)),
    )
}

pub(super) fn parse_variable(argument: &str) -> Result<(String, String), &'static str> {
    match argument.split_once('=').unwrap_or((argument, "@true")) {
        ("", _) => Err("the name is missing"),
        (name, value) => Ok((name.to_owned(), value.to_owned())),
    }
}

pub(super) fn parse_limit(argument: &str) -> Result<(Limit, usize), String> {
    let (name, value) = argument.split_once('=').ok_or("write it as in `nesting=10000`")?;
    let Some(&limit) = Limit::ALL.iter().find(|limit| limit.name() == name) else {
        let names: Vec<_> = Limit::ALL.iter().map(|limit| limit.name()).collect();
        return Err(format!("the limits are {}", names.join(", ")));
    };
    match value.replace('_', "").parse() {
        Ok(value @ 1..) => Ok((limit, value)),
        _ => Err(format!("`{value}` is not a whole number from 1 to {}", usize::MAX)),
    }
}

pub(super) fn edition() -> impl TypedValueParser<Value = Edition> {
    one_of(Edition::ALL.map(|edition| (PossibleValue::new(edition.year()), edition)))
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

pub(super) fn parse_cfg(argument: &str) -> Result<String, String> {
    let (name, value) = argument.split_once('=').unwrap_or((argument, "\"\""));
    let is_quoted = value.trim().strip_prefix('"').is_some_and(|rest| rest.ends_with('"'));
    if is_name(name.trim()) && is_quoted {
        return Ok(argument.into());
    }
    Err("write a name, or a name and a string that the shell leaves whole: 'feature=\"std\"'"
        .into())
}

pub(super) fn parse_prefix(argument: &str) -> Result<String, &'static str> {
    if is_name(argument) {
        Ok(argument.into())
    } else {
        Err("it must be able to start a name in C, as `crc_` is")
    }
}

pub(super) fn parse_namespace(argument: &str) -> Result<String, &'static str> {
    let is_fit = argument.split('.').all(|part| is_name(part) && !is_keyword(part));
    if is_fit {
        Ok(argument.into())
    } else {
        Err("write names with dots between them, as in `Acme.Hashes`")
    }
}
