//! The branches, loops and jumps of LeMP's prelude.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::macros::{Macros, USAGE, is_block};
use super::{ABSENT, head, word};

impl<'a> Macros<'a> {
    pub(super) fn control(&self, node: Node<'a>) -> Option<Node<'a>> {
        let args = node.args();
        Some(match (head(node), args) {
            ("if" | "unless", _) => self.choice(node.parts())?,
            (name @ ("while" | "switch" | "lock" | "using"), [_, _])
            | (name @ ("return" | "throw"), [] | [_])
            | (name @ ("break" | "continue"), [])
            | (name @ ("label" | "goto"), [_]) => self.form(&["#", name].concat(), args),
            ("goto", &[case, value]) if word(case) == "case" => self.form("#gotoCase", &[value]),
            ("do", &[body, keyword, test]) if keyword.sym() == Sym::While => {
                self.form("#doWhile", &[body, test])
            }
            ("for", &[header, body]) => {
                let (init, test, step) = match *header.args_of(Sym::Tuple)? {
                    [init, test, step] => (init, test, step),
                    [init, test] => (init, test, ABSENT),
                    _ => return None,
                };
                self.form("#for", &[self.clause(init), test, self.clause(step), body])
            }
            ("foreach", &[header, body]) => {
                let (variable, items) = match (head(header), header.parts()) {
                    ("in" | "'in", &[_, variable, items]) => (variable, items),
                    (_, &[variable, keyword, items]) if keyword.sym() == Sym::In => {
                        (variable, items)
                    }
                    _ => return None,
                };
                self.form("#foreach", &[self.variables(&[variable])?, items, body])
            }
            ("case", [values @ .., body]) if is_block(*body) => {
                self.form("#splice", &[self.form("#case", values), *body])
            }
            ("case", [_, ..]) => self.form("#case", args),
            ("default", &[body]) if is_block(body) => {
                self.form("#splice", &[self.id("default"), body])
            }
            ("try", [body, rest @ ..]) => self.attempt(*body, rest)?,
            _ => return None,
        })
    }

    fn clause(&self, node: Node<'a>) -> Node<'a> {
        match (node.sym(), node.head()) {
            (Sym::Missing, _) | (_, Sym::Tuple | Sym::Braces | Sym::Hash) => {
                self.form("#", node.args())
            }
            _ => self.form("#", &[node]),
        }
    }

    /// `if a {…} else if (b) {…} else {…}`, from its first word on.
    fn choice(&self, mut words: &[Node<'a>]) -> Option<Node<'a>> {
        let mut branches = Vec::new();
        let last = loop {
            let [keyword, test, then, rest @ ..] = words else { return None };
            let test = if keyword.sym() == Sym::Unless { self.form("'!", &[*test]) } else { *test };
            branches.push((keyword.span(), test, *then));
            match rest {
                [] => break None,
                [word, ..] if word.sym() != Sym::Else => return None,
                [_, last] => break Some(*last),
                [_, next, ..] if matches!(next.sym(), Sym::If | Sym::Unless) => words = &rest[1..],
                [_, next, others @ ..] => {
                    let statement = self.builder().call(*next, others).with_style(Style::SUPER);
                    let is_statement =
                        USAGE.iter().any(|usage| usage.split(' ').next() == Some(word(*next)))
                            || matches!(word(*next), "return" | "throw" | "goto");
                    break Some(
                        is_statement
                            .then_some(statement.with_span(next.span().to(rest.last()?.span())))?,
                    );
                }
                _ => return None,
            }
        };
        branches.into_iter().rfold(last, |otherwise, (span, test, then)| {
            Some(self.form("#if", &[&[test, then], otherwise.as_slice()].concat()).with_span(span))
        })
    }

    fn attempt(&self, body: Node<'a>, mut rest: &[Node<'a>]) -> Option<Node<'a>> {
        let mut parts = vec![body];
        while let [keyword, after @ ..] = rest {
            let (part, used) = match (word(*keyword), after) {
                ("finally", &[body]) => (self.form("#finally", &[body]), 1),
                ("catch", &[body, ..]) if is_block(body) => {
                    (self.form("#catch", &[ABSENT, ABSENT, body]), 1)
                }
                ("catch", &[caught, body, ..]) if is_block(body) => {
                    (self.form("#catch", &[caught, ABSENT, body]), 2)
                }
                ("catch", &[caught, when, test, body, ..]) if when.sym() == Sym::When => {
                    (self.form("#catch", &[caught, test, body]), 4)
                }
                _ => return None,
            };
            parts.push(part.with_span(keyword.span()));
            rest = &after[used..];
        }
        (parts.len() > 1).then(|| self.form("#try", &parts))
    }
}
