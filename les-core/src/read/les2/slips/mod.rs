//! The slips that make a LESv2 statement fail whatever its words mean, and how to mend each.

mod brackets;
mod item;
mod spelling;

use super::lexer::Kind;
use super::survey::{Piece, Survey};
use crate::Diagnostic;
use brackets::{tuple_commas, unclosed};
use item::Item;

pub(super) struct Slip {
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Where to read on, if that is before the end of the statement.
    pub(super) resume: Option<usize>,
}

/// Words that an expression follows, and then a block.
const HEADS: &[&str] = &[
    "if",
    "unless",
    "while",
    "match",
    "switch",
    "for",
    "foreach",
    "impl",
    "unroll",
    "static_if",
    "replace",
    "replacePP",
];
/// Words that take all that follows them.
const JUMPS: &[&str] = &["return", "break", "throw", "yield"];
/// Words in the middle of a statement that an expression follows.
const JOINTS: &[&str] = &["in", "if", "for", "while", "until", "catch", "static_if", "where"];
/// Words that go on with a statement behind a block.
const CONTINUATORS: &[&str] = &["else", "catch", "finally", "where", "until", "in"];
const DECLARATIONS: &[&str] = &[
    "fn", "var", "let", "const", "static", "struct", "enum", "trait", "mod", "use", "type",
    "define", "loop", "do",
];

/// The cause of a fault. One that has not `halted` the parser is a mixing of operators.
pub(super) fn explain(survey: &Survey<'_>, halted: bool) -> Option<Slip> {
    let item = Item::of(survey);
    let only = |diagnostic| Slip { diagnostics: vec![diagnostic], resume: None };
    if !halted || item.at_fault().is_some_and(|piece| piece.kind == Kind::Invalid) {
        return None;
    }
    let misgrouping = || {
        (item.repetition().or_else(|| item.spaced_call()))
            .or_else(|| tuple_commas(survey))
            .or_else(|| item.statement_as_operand())
            .or_else(|| item.operator_behind_keyword())
            .or_else(|| item.variable_among_particles())
            .or_else(|| item.expression_among_particles())
    };
    (unclosed(survey).or_else(|| item.attribute_without_brackets().map(only)))
        .or_else(|| item.missing_separators())
        .or_else(|| misgrouping().map(only))
}

impl Piece<'_> {
    fn is_one_of(self, words: &[&str]) -> bool {
        self.kind == Kind::Word && words.contains(&self.text)
    }

    fn is_keyword(self) -> bool {
        [HEADS, JUMPS, JOINTS, DECLARATIONS].iter().any(|words| self.is_one_of(words))
    }

    fn starts_declaration(self) -> bool {
        self.is_one_of(DECLARATIONS) || self.text == "impl"
    }

    fn is_operator(self) -> bool {
        matches!(self.kind, Kind::Operator | Kind::Backquoted)
    }

    fn ends_operand(self) -> bool {
        !self.is_operator() && !matches!(self.kind, Kind::Comma | Kind::At)
            || matches!(self.text, "++" | "--" | "!!")
    }
}
