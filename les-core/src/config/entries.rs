//! Which statements and arguments name a field, and what they give it.

use std::collections::HashMap;

use super::ConfigError;
use crate::Node;
use crate::tree::{Notation, Sym};

/// One field of a struct, or one pair of a map.
pub(super) enum Entry<'t> {
    /// An argument without a name.
    Positional(Node<'t>),
    /// `key = value` or `key: value`
    Pair(Node<'t>, Node<'t>),
    /// A call whose first argument is the key.
    Labelled(Node<'t>, Node<'t>),
    /// A name alone.
    Flag(Node<'t>),
    /// The statements `name(…)` and `name …` that have one name, and that name.
    Calls(Node<'t>, Vec<Node<'t>>),
}

/// The sides of `key = value` or `key: value`.
pub(super) fn pair(node: Node<'_>) -> Option<(Node<'_>, Node<'_>)> {
    match (node.head(), node.args()) {
        (Sym::Assign | Sym::Colon, &[key, value]) => Some((key, value)),
        _ => None,
    }
}

/// The target of `node`, if that is a name and no operator.
pub(super) fn called_name(node: Node<'_>) -> Option<Node<'_>> {
    let is_plain = |name: &Node<'_>| name.as_id().is_some_and(|name| !name.is_operator());
    node.target().filter(is_plain).filter(|_| node.style().notation() != Notation::Operator)
}

/// `items` without the empty one that a last `,` leaves.
pub(super) fn trimmed<'t>(items: &'t [Node<'t>]) -> &'t [Node<'t>] {
    match items {
        [rest @ .., last] if last.sym() == Sym::Missing => rest,
        _ => items,
    }
}

/// The entries of a file or a block.
pub(super) fn of_statements<'t>(statements: &'t [Node<'t>]) -> Result<Vec<Entry<'t>>, ConfigError> {
    let (mut entries, mut places) = (Vec::new(), HashMap::new());
    for &statement in statements.iter().filter(|statement| statement.sym() != Sym::Missing) {
        if let Some((key, value)) = pair(statement) {
            entries.push(Entry::Pair(key, value));
        } else if statement.as_id().is_some() {
            entries.push(Entry::Flag(statement));
        } else if let Some(name) = called_name(statement) {
            let place = *places.entry(name.as_id()).or_insert(entries.len());
            match entries.get_mut(place) {
                Some(Entry::Calls(_, calls)) => calls.push(statement),
                _ => entries.push(Entry::Calls(name, vec![statement])),
            }
        } else {
            let message = "expected a field: `name = value`, `name(…)` or `name value {…}`";
            return Err(ConfigError::new(statement, message));
        }
    }
    Ok(entries)
}

/// The entries that `args` of `call` give: those without a name, those with one, and a last block's.
pub(super) fn of_arguments<'t>(
    call: Node<'t>,
    args: &'t [Node<'t>],
) -> Result<Vec<Entry<'t>>, ConfigError> {
    let (args, body) = match trimmed(args) {
        [rest @ .., last]
            if last.head() == Sym::Braces
                && (rest.is_empty() || call.style().notation() == Notation::Super) =>
        {
            (rest, last.args())
        }
        args => (args, &[][..]),
    };
    let mut entries = Vec::new();
    for arg in args {
        // As in `insurer "Kings"[id = 1]`.
        let parts = match arg.args_of(Sym::Index) {
            Some(parts @ [_, first, ..]) if pair(*first).is_some() => parts,
            _ => std::slice::from_ref(arg),
        };
        let entry = |&part| {
            pair(part).map_or(Entry::Positional(part), |(key, value)| Entry::Pair(key, value))
        };
        entries.extend(trimmed(parts).iter().map(entry));
    }
    entries.extend(of_statements(body)?);
    Ok(entries)
}
