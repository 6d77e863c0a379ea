//! Which notation suits a node, whatever stands around it.

use super::atoms::{is_hidden, is_word};
use crate::operator::{Dialect, Operator, Precedence, Role, is_continuator};
use crate::tree::{Notation, Sym};
use crate::{Node, chars};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form<'a> {
    Atom,
    Braces,
    Array,
    Tuple,
    Index,
    Generic,
    Call,
    Infix(Sign<'a>, Precedence),
    /// With the level at which it reads its operand.
    Prefix(Sign<'a>, i8),
    Suffix(Sign<'a>, Precedence),
}

/// How an operator is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign<'a> {
    Punctuation(&'a str),
    Backquoted(&'a str),
    /// LESv3's `in` and `u<`.
    Word(&'a str),
    /// LESv3's `'not`, without the apostrophe.
    Quoted(&'a str),
}

impl<'a> Form<'a> {
    pub(super) fn of(node: Node<'a>, dialect: Dialect) -> Self {
        let Some(target) = node.target() else { return Form::Atom };
        let Some(name) = target.as_id().filter(|_| target.attrs().is_empty()) else {
            return Form::Call;
        };
        let notation = node.style().notation();
        match (target.sym(), node.args()) {
            (Sym::Of, [_, ..]) => Form::Generic,
            _ if notation == Notation::Call => Form::Call,
            (Sym::Braces, _) => Form::Braces,
            (Sym::Array, _) => Form::Array,
            (Sym::Tuple, _) => Form::Tuple,
            (Sym::Index, [_, ..]) => Form::Index,
            (_, args @ ([_] | [_, _])) => {
                let (name, was_operator) = (name.as_str(), notation == Notation::Operator);
                let in_words = || match dialect {
                    Dialect::V2 => backquoted(name, args).filter(|_| was_operator),
                    Dialect::V3 => worded(name.strip_prefix('\'')?, args, was_operator),
                };
                punctuation(name, args, dialect).or_else(in_words).unwrap_or(Form::Call)
            }
            _ => Form::Call,
        }
    }

    /// The part of `node` that its text starts with.
    pub(super) fn left_part(self, node: Node<'a>) -> Option<Node<'a>> {
        match self {
            Form::Call => node.target(),
            Form::Index | Form::Generic | Form::Infix(..) | Form::Suffix(..) => {
                Some(node.args()[0])
            }
            _ => None,
        }
    }
}

fn punctuation<'a>(name: &'a str, args: &[Node<'_>], dialect: Dialect) -> Option<Form<'a>> {
    let text = name.strip_prefix('\'')?;
    let suffix = text.strip_prefix("suf");
    let text = suffix.unwrap_or(text);
    if !chars::is_operator_text(text) || text.starts_with("//") || text.starts_with("/*") {
        return None;
    }
    let (operator, sign) = (Operator::of(text.as_bytes(), dialect), Sign::Punctuation(text));
    match (args, suffix) {
        ([_], Some(_)) if operator.role == Role::Suffix => Some(Form::Suffix(sign, operator.level)),
        ([_, _], None) if operator.role == Role::Infix && text != "!" => {
            Some(Form::Infix(sign, operator.level))
        }
        // At the start of a line these would be read as indentation, and as a continuation.
        ([operand], None)
            if text == "." && !operand.as_id().is_some_and(|id| is_word(id.as_str(), dialect)) =>
        {
            None
        }
        ([_], None) if dialect == Dialect::V3 && text.starts_with('|') => None,
        // On the line after a string, `:-1` would read as it does in JSON.
        ([_], None) if text == ":-" && dialect == Dialect::V3 => None,
        ([_], None) => Some(Form::Prefix(sign, operator.prefix()?)),
        _ => None,
    }
}

fn backquoted<'a>(name: &'a str, args: &[Node<'_>]) -> Option<Form<'a>> {
    let sign = Sign::Backquoted(name);
    match args {
        _ if name.contains(|c| c == '`' || c == '\\' || is_hidden(c)) => None,
        [_] if name.starts_with('\'') => None,
        [_] => Some(Form::Prefix(sign, Precedence::PREFIX)),
        _ => Some(Form::Infix(sign, Operator::backquoted(name).level)),
    }
}

fn worded<'a>(text: &'a str, args: &[Node<'_>], was_operator: bool) -> Option<Form<'a>> {
    let is_letters = |text: &str| !text.is_empty() && text.bytes().all(chars::is_letter);
    if let [_] = args {
        return match text.strip_prefix("suf").filter(|rest| is_letters(rest)) {
            Some(rest) => Some(Form::Suffix(Sign::Quoted(rest), Precedence::SUFFIX_WORD)),
            None => {
                is_letters(text).then_some(Form::Prefix(Sign::Quoted(text), Precedence::PREFIX))
            }
        };
    }
    let word = text.trim_end_matches(|c: char| c.is_ascii() && chars::is_operator(c as u8));
    let rest = &text[word.len()..];
    let joins = || {
        was_operator
            && !matches!(rest, ":" | "!")
            && !rest.starts_with("//")
            && !rest.starts_with("/*")
            && Operator::of(rest.as_bytes(), Dialect::V3).role == Role::Infix
    };
    (is_word(word, Dialect::V3) && !is_continuator(word) && (rest.is_empty() || joins()))
        .then(|| Form::Infix(Sign::Word(text), Precedence::of_word(word, rest)))
}

/// The node that gives `node` its first token, unless parentheses come before that.
pub(super) fn leftmost(mut node: Node<'_>, dialect: Dialect) -> Option<(Node<'_>, Form<'_>)> {
    while node.attrs().is_empty() {
        let form = Form::of(node, dialect);
        let Some(left) = form.left_part(node) else { return Some((node, form)) };
        node = left;
    }
    None
}

/// Whether the text of `node` ends with a block, closing brackets aside.
pub(super) fn ends_in_block(node: Node<'_>) -> bool {
    // A look further down would make deep trees slow, and their first lines long.
    const REACH: usize = 4;
    let spine = std::iter::successors(Some(node), |node| node.args().last().copied());
    spine.take(REACH).any(|node| node.head() == Sym::Braces && !node.args().is_empty())
}
