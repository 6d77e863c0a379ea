//! Rust's format strings, and the variables that they name.

use les_core::internal::{Style, Sym};
use les_core::{Builder, Name, Node};

use super::last_name;
use crate::read::rust::standard_macros;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Piece<'s> {
    /// Text as it is printed: `{{` gives `{`.
    Text(&'s str),
    Hole(Hole<'s>),
    /// A brace that has no partner.
    Stray(&'s str),
}

/// `{argument:spec}`
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hole<'s> {
    /// All that stands between the braces.
    pub(crate) inside: &'s str,
    /// A name or a number. None for the next argument.
    pub(crate) argument: Option<&'s str>,
    pub(crate) spec: &'s str,
    /// Where `inside` starts in the format string.
    start: usize,
}

pub(crate) fn pieces(format: &str) -> impl Iterator<Item = Piece<'_>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = &format[start..];
        let (piece, length) = match (rest.as_bytes(), rest.find(['{', '}'])) {
            ([], _) => return None,
            (_, None) => (Piece::Text(rest), rest.len()),
            (_, Some(brace @ 1..)) => (Piece::Text(&rest[..brace]), brace),
            ([b'{', b'{', ..] | [b'}', b'}', ..], _) => (Piece::Text(&rest[..1]), 2),
            _ => match rest.strip_prefix('{').and_then(|rest| rest.split_once('}')) {
                Some((inside, _)) => (Piece::Hole(Hole::new(inside, start + 1)), inside.len() + 2),
                // Nothing behind an open brace can be told apart.
                None if rest.starts_with('{') => (Piece::Stray("{"), rest.len()),
                None => (Piece::Stray("}"), 1),
            },
        };
        start += length;
        Some(piece)
    })
}

impl<'s> Hole<'s> {
    fn new(inside: &'s str, start: usize) -> Self {
        let (argument, spec) = inside.split_once(':').unwrap_or((inside, ""));
        let argument = Some(argument.trim_end()).filter(|argument| !argument.is_empty());
        Hole { inside, argument, spec: spec.trim_end(), start }
    }

    /// The argument, the width and the precision, as far as they are names.
    fn names(self) -> impl Iterator<Item = (usize, &'s str)> {
        let counts = self.inside.match_indices('$').map(move |(end, _)| {
            let before = self.inside[..end].trim_end_matches(is_in_name);
            let name = self.inside[before.len()..end].trim_start_matches('0');
            (end - name.len(), name)
        });
        let words = self.argument.map(|name| (0, name)).into_iter().chain(counts);
        let is_name = |word: &str| {
            word.starts_with(|c: char| !c.is_ascii_digit()) && word.chars().all(is_in_name)
        };
        words.filter(move |(_, word)| is_name(word)).map(move |(at, name)| (self.start + at, name))
    }
}

pub(crate) fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The names in `{name}` and `{:name$}`, each with its offset.
pub(crate) fn names(format: &str) -> impl Iterator<Item = (usize, &str)> {
    let holes = pieces(format).filter_map(|piece| match piece {
        Piece::Hole(hole) => Some(hole),
        Piece::Text(_) | Piece::Stray(_) => None,
    });
    holes.flat_map(Hole::names)
}

/// `name!(…, "format", arguments)`
#[derive(Clone, Copy)]
pub(crate) struct FormatCall<'a> {
    call: Node<'a>,
    /// The string's index among the call's arguments, the first of which is the macro's name.
    index: usize,
    /// False for a macro of another crate, whose first string is only taken to be a format.
    pub(crate) is_certain: bool,
}

impl<'a> FormatCall<'a> {
    pub(crate) fn of(call: Node<'a>) -> Option<Self> {
        let (path, args) = call.args_of(Sym::Of)?.split_first()?;
        let first_string = args.iter().position(|arg| arg.as_str().is_some())?;
        let (position, is_certain) = match last_name(*path)?.unescaped() {
            "vec" | "dbg" | "matches" | "concat" | "stringify" => return None,
            "trace" | "debug" | "info" | "warn" | "error" | "bail" | "ensure" | "anyhow" => {
                (first_string, true)
            }
            name => standard_macros::format_position(name)
                .map_or((first_string, false), |position| (position, true)),
        };
        args.get(position)?.as_str()?;
        Some(FormatCall { call, index: position + 1, is_certain })
    }

    pub(crate) fn string(self) -> Node<'a> {
        self.call.args()[self.index]
    }

    /// Whether the call's part of this index is an argument `name = value`.
    pub(crate) fn is_named_argument(self, part: usize) -> bool {
        part > self.index + 1 && key(self.call.parts()[part]).is_some()
    }

    /// The variables that the string names, each once, as identifiers at the string's place.
    pub(crate) fn variables(self, builder: &Builder<'a>) -> Vec<Node<'a>> {
        let keys = &self.call.args()[self.index..];
        let mut seen: rustc_hash::FxHashSet<_> =
            keys.iter().copied().filter_map(key).map(Name::unescaped).collect();
        let words = names(self.string().as_str().unwrap_or_default()).map(|(_, word)| word);
        let words = words.filter(|word| seen.insert(word));
        words.map(|word| builder.id(word).with_span(self.string().span())).collect()
    }

    /// `new`, which was made from this call, with another name or an argument `name = value` for each
    /// variable in `changes`. The names of its named arguments are no variables, and stay as they were.
    pub(crate) fn with_changes(
        self,
        builder: &Builder<'a>,
        new: Node<'a>,
        changes: &[(Node<'a>, Node<'a>)],
    ) -> Node<'a> {
        let new = if new.is(self.call) { new } else { self.with_own_keys(builder, new) };
        match FormatCall::of(new) {
            Some(format) if !changes.is_empty() => format.with_values(builder, changes),
            _ => new,
        }
    }

    fn with_own_keys(self, builder: &Builder<'a>, new: Node<'a>) -> Node<'a> {
        let has_keys = self.call.args()[self.index..].iter().any(|&arg| key(arg).is_some());
        if !has_keys || new.args().len() != self.call.args().len() {
            return new;
        }
        let mut args = new.args().to_vec();
        for (&old, arg) in self.call.args().iter().zip(&mut args).skip(self.index) {
            let is_named = |key: Name<'_>| {
                names(self.string().as_str().unwrap_or_default()).any(|(_, word)| key == word)
            };
            if let (true, Some(&[_, value])) =
                (key(old).is_some_and(is_named), arg.args_of(Sym::Assign))
            {
                *arg = builder.with_args(*arg, &[old.args()[0], value]);
            }
        }
        builder.with_args(new, &args)
    }

    fn with_values(self, builder: &Builder<'a>, changes: &[(Node<'a>, Node<'a>)]) -> Node<'a> {
        let (mut args, string) = (self.call.args().to_vec(), self.string());
        let format = string.as_str().unwrap_or_default();
        let is_key = |name: Name<'_>| self.call.args().iter().any(|&arg| key(arg) == Some(name));
        let is_other = |name: Name<'_>| changes.iter().any(|(old, _)| old.as_id() == Some(name));
        let mut renames = Vec::new();
        for &(variable, value) in changes {
            match value.as_id() {
                Some(new) if new.is_plain() && !is_key(new) && !is_other(new) => {
                    renames.push((variable, new))
                }
                _ => args.push(
                    builder
                        .form(Sym::Assign, &[variable, value], string.span())
                        .with_style(Style::OPERATOR),
                ),
            }
        }
        let (mut text, mut done) = (String::new(), 0);
        for (start, word) in names(format) {
            if let Some((_, new)) =
                renames.iter().find(|(old, _)| old.as_id().is_some_and(|old| old == word))
            {
                text.extend([&format[done..start], new.as_str()]);
                done = start + word.len();
            }
        }
        if done > 0 {
            args[self.index] =
                builder.with_contents(string, builder.str(&(text + &format[done..])));
        }
        builder.with_args(self.call, &args)
    }
}

fn key(argument: Node<'_>) -> Option<Name<'_>> {
    let &[key, _] = argument.args_of(Sym::Assign)? else { return None };
    key.as_id()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_arguments_widths_and_precisions() {
        let format = "{{a}} {b} {0:0c$.d$?} {{{e :>1$}}} {é:x} } {f";
        let found: Vec<_> = names(format).map(|(at, name)| &format[at..at + name.len()]).collect();
        assert_eq!(found, ["b", "c", "d", "e", "é"]);
    }
}
