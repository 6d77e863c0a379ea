//! Calls that read as statements: LESv2's superexpressions and LESv3's keyword expressions.

use super::expressions::Slot;
use super::form::{Form, leftmost};
use super::lists::Brackets;
use super::{Last, Printer, atoms};
use crate::operator::is_continuator;
use crate::print::doc::{Break, Wrap};
use crate::stack::deep;
use crate::tree::{Notation, Sym};
use crate::{Node, Placement};

impl<'a> Printer<'a> {
    /// Writes `call` as a statement, if it can be one and a person would make it one.
    pub(super) fn statement_form(&mut self, call: Node<'a>, slot: Slot) -> bool {
        let Some(name) = plain_target(call) else { return false };
        let args = call.args();
        let is_wanted = match call.style().notation() {
            Notation::Super => {
                !args.is_empty()
                    || call.comments().iter().all(|c| c.placement() != Placement::Inside)
            }
            Notation::Auto => {
                let has_body =
                    args.iter().skip(usize::from(self.is_v2())).any(|&arg| self.is_block(arg));
                let is_keyword = matches!(
                    name.trim_start_matches('#'),
                    "return" | "var" | "let" | "use" | "import"
                );
                has_body && !name.starts_with('\'') || is_keyword && args.len() == 1
            }
            Notation::Call | Notation::Operator => false,
        };
        let is_possible = || match name.strip_prefix('#') {
            _ if self.is_v2() => slot.is_item && self.is_superexpression(args),
            Some(word) => {
                slot.is_tail
                    && atoms::is_word(word, self.dialect)
                    && self.clauses(args).iter().all(|&c| self.is_clause(c))
            }
            None => false,
        };
        if !is_wanted || !is_possible() {
            return false;
        }
        self.doc.begin(Wrap::Fill);
        if self.is_v2() {
            self.superexpression(call, name);
        } else {
            self.keyword_expression(call, &name[1..]);
        }
        self.doc.end();
        true
    }

    fn is_block(&self, node: Node<'a>) -> bool {
        node.attrs().is_empty() && Form::of(node, self.dialect) == Form::Braces
    }

    fn is_superexpression(&self, args: &[Node<'a>]) -> bool {
        let is_particle = |(index, &node): (usize, &Node<'a>)| {
            !node.attrs().is_empty()
                || match Form::of(node, self.dialect) {
                    Form::Atom => !self.is_negative(node),
                    // Right behind the subject, it would be an index.
                    Form::Array => index > 1,
                    form => matches!(form, Form::Braces | Form::Tuple),
                }
        };
        args.first().is_some_and(|&subject| self.starts_plainly(subject))
            && args.iter().enumerate().skip(1).all(is_particle)
    }

    fn superexpression(&mut self, call: Node<'a>, name: &str) {
        self.name(name, true);
        self.displaced_comments(call.parts()[0]);
        let mut follows_block = false;
        for (index, &arg) in call.args().iter().enumerate() {
            if index > 0 && self.ends_in_comment(call.args()[index - 1]) {
                self.doc.line(Break::Resume, " ");
            } else if index == 0 || self.is_block(arg) || !arg.attrs().is_empty() || arg.is_call() {
                self.doc.push(" ");
            } else {
                self.doc.line(if follows_block { Break::Resume } else { Break::LastResort }, " ");
            }
            follows_block = self.is_block(arg);
            self.part(arg, Slot::OPERAND);
        }
    }

    /// A part of a statement, whose blocks all break if one does.
    fn part(&mut self, node: Node<'a>, slot: Slot) {
        if !self.is_block(node) {
            return self.operand(node, slot, true);
        }
        self.comments_before_operand(node, true);
        deep(|| self.list(node, node.args(), Brackets::Braces(Wrap::WithParent)));
        self.displaced_comments(node.parts()[0]);
        self.trailing_comments(node, true);
    }

    /// The arguments that follow a keyword's subject and block.
    fn clauses<'n>(&self, args: &'n [Node<'a>]) -> &'n [Node<'a>] {
        match args {
            [_, block, rest @ ..] if self.is_block(*block) => rest,
            _ => args.get(1..).unwrap_or_default(),
        }
    }

    fn is_clause(&self, node: Node<'a>) -> bool {
        let is_subject = |&node: &Node<'a>| {
            leftmost(node, self.dialect).is_none_or(|(_, form)| form != Form::Braces)
        };
        node.attrs().is_empty()
            && plain_target(node)
                .and_then(|name| name.strip_prefix('#'))
                .is_some_and(is_continuator)
            && match node.args() {
                [only] => self.is_block(*only) || is_subject(only),
                [subject, block] => is_subject(subject) && self.is_block(*block),
                _ => false,
            }
    }

    fn keyword_expression(&mut self, call: Node<'a>, word: &str) {
        let clauses = self.clauses(call.args());
        self.token(&[".", word].concat(), Last::Other);
        self.displaced_comments(call.parts()[0]);
        self.parts(&call.args()[..call.args().len() - clauses.len()], clauses.is_empty());
        for (index, &clause) in clauses.iter().enumerate() {
            self.continuation(Break::Resume, " ");
            self.doc.push(&plain_target(clause).unwrap_or("#")[1..]);
            self.displaced_comments(clause.parts()[0]);
            self.parts(clause.args(), index + 1 == clauses.len());
            self.displaced_comments(clause);
        }
    }

    fn parts(&mut self, parts: &[Node<'a>], is_tail: bool) {
        for (index, &part) in parts.iter().enumerate() {
            self.doc.push(" ");
            self.part(part, Slot::OPERAND.with_tail(is_tail && index + 1 == parts.len()));
        }
    }
}

fn plain_target(call: Node<'_>) -> Option<&str> {
    let target =
        call.target().filter(|target| target.attrs().is_empty() && target.sym() != Sym::Missing)?;
    Some(target.as_id()?.as_str())
}
