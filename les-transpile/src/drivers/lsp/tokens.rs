//! Colours. LES has no keywords, so the first word of each superexpression is shown as one: after a
//! forgotten `;`, the next statement's first word loses its colour.

use std::ops::Range;

use les_core::internal::{Notation, Sym};
use les_core::{Comment, Literal, Node};
use lsp_types::{SemanticToken, SemanticTokenType};

use super::document::{Document, Parsed};

#[derive(Clone, Copy)]
enum Colour {
    Keyword,
    Macro,
    Function,
    Parameter,
    String,
    Number,
    Comment,
}

/// In the order of [`Colour`].
pub(super) const LEGEND: [SemanticTokenType; 7] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::MACRO,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::PARAMETER,
    SemanticTokenType::STRING,
    SemanticTokenType::NUMBER,
    SemanticTokenType::COMMENT,
];

pub(super) fn of(document: &Document) -> Vec<SemanticToken> {
    let mut stretches = document.parse(|_, parsed| stretches(parsed));
    stretches.sort_by_key(|(bytes, _)| bytes.start);
    let (mut tokens, mut done, mut last) = (Vec::new(), 0, lsp_types::Position::default());
    for (bytes, colour) in stretches {
        let Some(text) = document.text.as_str().get(bytes.clone()).filter(|_| bytes.start >= done)
        else {
            continue;
        };
        let mut start = bytes.start;
        // A token ends with its line.
        for line in text.split(['\n', '\r']) {
            if !line.is_empty() {
                let at = document.text.position(start);
                tokens.push(SemanticToken {
                    delta_line: at.line - last.line,
                    delta_start: at.character
                        - if at.line == last.line { last.character } else { 0 },
                    length: line.encode_utf16().count() as u32,
                    token_type: colour as u32,
                    token_modifiers_bitset: 0,
                });
                last = at;
            }
            start += line.len() + 1;
        }
        done = bytes.end;
    }
    tokens
}

fn stretches(parsed: &Parsed<'_>) -> Vec<(Range<usize>, Colour)> {
    let text = parsed.source.text();
    let comment = |it: &Comment<'_>| Some((it.bytes_in(text)?, Colour::Comment));
    let mut found: Vec<_> = parsed.loose_comments.iter().filter_map(comment).collect();
    let mut waiting = parsed.trees.clone();
    while let Some(node) = waiting.pop() {
        found.extend(node.comments().iter().filter_map(comment));
        waiting.extend(node.parts().iter().copied().chain(node.real_attrs()));
        for (part, colour) in coloured_parts(node) {
            found.extend(
                parsed.bytes(part.span()).map(|bytes| (without_parentheses(text, bytes), colour)),
            );
        }
    }
    found
}

/// The parts of `node` that get their colour from being in it.
fn coloured_parts(node: Node<'_>) -> Vec<(Node<'_>, Colour)> {
    let word = |node: Node<'_>| node.as_id().map_or(String::new(), |name| name.to_string());
    let mut parts = Vec::new();
    match (node.as_literal(), node.parts()) {
        (Some(Literal::Bool(_) | Literal::Null | Literal::Void), _) => {
            parts.push((node, Colour::Keyword))
        }
        (
            Some(
                Literal::Str(_)
                | Literal::Char(_)
                | Literal::Bytes(_)
                | Literal::Symbol(_)
                | Literal::Tokens(_),
            ),
            _,
        ) => {
            parts.push((node, Colour::String));
        }
        (Some(Literal::Custom { marker, .. }), _) if !marker.as_str().starts_with('_') => {
            parts.push((node, Colour::String))
        }
        (Some(_), _) => parts.push((node, Colour::Number)),
        (_, [first, rest @ ..])
            if node.style().notation() == Notation::Super && !first.is_call() =>
        {
            parts.push((*first, Colour::Keyword));
            // Words that only ever carry a statement on.
            for (before, &part) in node.parts().iter().zip(rest) {
                if matches!(&*word(part), "else" | "in" | "catch" | "finally")
                    || before.sym() == Sym::Else && part.sym() == Sym::If
                {
                    parts.push((part, Colour::Keyword));
                }
            }
        }
        (_, &[_, name]) if node.head() == Sym::Dollar && !name.is_call() => {
            parts.push((node, Colour::Parameter))
        }
        (_, [_, statements @ ..]) if node.head() == Sym::Braces => {
            let jumps = statements
                .iter()
                .filter(|it| matches!(it.sym(), Sym::Break | Sym::Continue | Sym::Return));
            parts.extend(jumps.map(|&jump| (jump, Colour::Keyword)));
        }
        (_, &[target, ..]) => {
            let name =
                target.args_of(Sym::Dot).and_then(|sides| sides.last().copied()).unwrap_or(target);
            match word(name).chars().next() {
                Some('#') => parts.push((name, Colour::Macro)),
                Some('\'') | None => {}
                Some(_) => parts.push((name, Colour::Function)),
            }
        }
        _ => {}
    }
    parts
}

fn without_parentheses(text: &str, bytes: Range<usize>) -> Range<usize> {
    let whole = text.get(bytes.clone()).unwrap_or_default();
    let start = bytes.end - whole.trim_start_matches(['(', ' ']).len();
    start..(bytes.start + whole.trim_end_matches([')', ' ']).len()).max(start)
}
