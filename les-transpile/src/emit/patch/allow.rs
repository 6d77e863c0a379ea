//! `// les: allow name, …`, which exempts code from named rules.

use std::ops::Range;

use les_core::Node;

use super::code::Code;

pub(super) struct Exemptions<'a> {
    /// Each such comment, with its list of names.
    comments: Vec<(Range<usize>, &'a str)>,
    /// The lists that stand above the statements and items around the walk.
    open: Vec<&'a str>,
}

impl<'a> Exemptions<'a> {
    pub(super) fn of(code: &Code<'a>) -> Self {
        let with_names = |comment: &Range<usize>| {
            let text = code.text[comment.start + 2..comment.end].trim_end_matches("*/").trim();
            let names = text.strip_prefix("les:")?.trim_start().strip_prefix("allow")?;
            names.starts_with(char::is_whitespace).then(|| (comment.clone(), names))
        };
        Exemptions {
            comments: code.comments.iter().filter_map(with_names).collect(),
            open: Vec::new(),
        }
    }

    /// Takes up the comments above `statement`, until [`Self::leave`] gets the result.
    #[inline]
    pub(super) fn enter(&mut self, code: &Code<'a>, statement: Node<'a>) -> usize {
        let mark = self.open.len();
        if !self.comments.is_empty() {
            let above = code.previous(code.extent(statement).start)..code.bytes(statement).start;
            let comments =
                self.comments[self.first_from(above.start)..self.first_from(above.end)].iter();
            self.open.extend(
                comments.filter(|(bytes, _)| code.starts_line(bytes.start)).map(|(_, names)| names),
            );
        }
        mark
    }

    pub(super) fn leave(&mut self, mark: usize) {
        self.open.truncate(mark);
    }

    /// Whether a match that starts at `start` is exempt from `rule`.
    pub(super) fn cover(&self, code: &Code<'a>, rule: Option<&str>, start: usize) -> bool {
        let Some(rule) = rule else { return false };
        let next = self.comments.get(self.first_from(start));
        let on_line = next.filter(|(bytes, _)| !code.text[start..bytes.start].contains('\n'));
        // Words behind the last name give the reason.
        let names_it = |names: &str| {
            names.split(',').any(|name| {
                name.split(|c: char| !c.is_alphanumeric() && c != '_').find(|word| !word.is_empty())
                    == Some(rule)
            })
        };
        self.open.iter().copied().chain(on_line.map(|(_, names)| *names)).any(names_it)
    }

    fn first_from(&self, at: usize) -> usize {
        self.comments.partition_point(|(bytes, _)| bytes.start < at)
    }
}
