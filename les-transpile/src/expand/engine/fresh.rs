//! Numbers for names that must differ from every other.

use les_core::internal::any_node;
use les_core::{Name, Node};
use rustc_hash::FxHashSet;

const UNIQUE: &str = "unique#";
const TEMP: &str = "temp#";

/// Hands out numbers that no identifier of the input holds.
#[derive(Clone, Debug, Default)]
pub(crate) struct FreshNumbers<'a> {
    last: u64,
    taken: FxHashSet<u64>,
    /// Searched only when a number is first asked for, since most inputs never ask.
    unsearched: Vec<&'a [Node<'a>]>,
}

impl<'a> FreshNumbers<'a> {
    pub(crate) fn avoid(&mut self, trees: &'a [Node<'a>]) {
        self.unsearched.push(trees);
    }

    pub(super) fn has_given_any(&self) -> bool {
        self.last > 0
    }

    pub(super) fn search(&mut self) {
        for &tree in self.unsearched.drain(..).flatten() {
            any_node(tree, &mut |node| {
                if let Some(name) = node.as_id().map(Name::as_str)
                    && name.bytes().any(|byte| byte.is_ascii_digit())
                {
                    let digits = name.split(|c: char| !c.is_ascii_digit());
                    self.taken.extend(digits.filter_map(|digits| digits.parse::<u64>().ok()));
                }
                false
            });
        }
    }

    pub(crate) fn next(&mut self) -> u64 {
        self.search();
        self.last += 1;
        while self.taken.contains(&self.last) {
            self.last += 1;
        }
        self.last
    }
}

/// Whether a template has a name that takes a number.
pub(super) fn needs_number(template: Node<'_>) -> bool {
    any_node(template, &mut |node| node.as_id().is_some_and(|name| is_numbered(name.as_str())))
}

fn is_numbered(name: &str) -> bool {
    name.contains('#') && (name.contains(UNIQUE) || name.starts_with(TEMP))
}

/// `name` with its number, if it takes one.
pub(super) fn number_name(name: &str, number: u64) -> Option<String> {
    is_numbered(name).then(|| {
        let name = name.replace(UNIQUE, &number.to_string());
        name.strip_prefix(TEMP).map(|rest| format!("temp{number}{rest}")).unwrap_or(name)
    })
}
