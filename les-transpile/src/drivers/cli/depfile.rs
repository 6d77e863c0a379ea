//! Dependencies as the rules that Make and Ninja read.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use les_core::Diagnostic;

use super::errors;

/// A rule for each output, then an empty one for each file that an input brought in, so that
/// deleting such a file does not stop Make.
pub(super) fn rules(made: &[(PathBuf, &[PathBuf])]) -> Result<String, Diagnostic> {
    let mut text = String::new();
    for (output, dependencies) in made {
        text += &format!("{}:", escape(output)?.replace('%', "\\%"));
        for path in *dependencies {
            text += &format!(" {}", escape(path)?);
        }
        text.push('\n');
    }
    let brought_in: BTreeSet<_> = made.iter().flat_map(|(_, paths)| paths.iter().skip(1)).collect();
    // Make and Ninja spell a `%` in a target differently, and these rules are only a courtesy.
    for path in brought_in.into_iter().filter(|path| !path.to_string_lossy().contains('%')) {
        text += &format!("{}:\n", escape(path)?);
    }
    Ok(text)
}

/// A warning for each name that only one of Make and Ninja is sure to read as it is meant.
pub(super) fn doubts(made: &[(PathBuf, &[PathBuf])]) -> Vec<Diagnostic> {
    let paths = made.iter().flat_map(|(output, read)| read.iter().chain([output]));
    let doubt = |path: &PathBuf| {
        let name = path.to_string_lossy();
        let first_of = |characters: &str| name.chars().find(|&c| characters.contains(c));
        let misreading = match (first_of("&'\"^<>*?`"), first_of("[")) {
            (Some(c), _) => format!("Ninja ends the name at its {c:?}"),
            (_, Some(c)) => format!("Make takes its {c:?} for the start of a wildcard"),
            _ if name.trim_start_matches("./").starts_with('~') => {
                "Make takes its '~' for a home folder".to_owned()
            }
            _ => return None,
        };
        Some(errors::misread_in_depfile(path, &misreading))
    };
    paths.collect::<BTreeSet<_>>().into_iter().filter_map(doubt).collect()
}

/// Refuses the names that have no spelling which both Make and Ninja understand.
fn escape(path: &Path) -> Result<String, Diagnostic> {
    let name =
        path.to_str().ok_or_else(|| errors::not_in_depfile(path, char::REPLACEMENT_CHARACTER))?;
    let mut escaped = String::new();
    for (at, c) in name.char_indices() {
        match c {
            '\\' if cfg!(windows) => escaped.push('/'),
            ':' if cfg!(windows) => escaped.push(c),
            ' ' | '#' | ':' => escaped.extend(['\\', c]),
            '$' => escaped.push_str("$$"),
            // Make reads `lib(member)` as a member of an archive.
            ')' if at + 1 == name.len() => return Err(errors::not_in_depfile(path, c)),
            _ if c.is_control() || "\\;=|".contains(c) => {
                return Err(errors::not_in_depfile(path, c));
            }
            _ => escaped.push(c),
        }
    }
    Ok(escaped)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn special_characters_are_escaped_or_refused() {
        let rules = |output: &str, input: &str| rules(&[(output.into(), &[input.into()])]);
        assert_eq!(rules("5%.rs", "a b#$(x):.les").unwrap(), "5\\%.rs: a\\ b\\#$$(x)\\:.les\n");
        for name in ["a\nb: c", "a;rm", "a=b", "a\\", "lib(x)"] {
            assert!(rules("out.rs", name).is_err(), "{name}");
        }
    }
}
