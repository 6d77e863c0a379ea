//! What stood between two tokens. LES tells `f(x)` from `f (x)`, and Rust's tokens do not.
//!
//! Positions decide where they can. They cannot between tokens that `macro_rules!` has brought
//! together from different places, nor in an editor that gives none; there the tokens' kinds decide.

use proc_macro2::{Delimiter, LineColumn, Spacing, Span, TokenTree};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    Spaces(usize),
    Lines { breaks: usize, indentation: usize },
}

const TOUCHING: Gap = Gap::Spaces(0);
const SPACED: Gap = Gap::Spaces(1);

/// Words that a `(` or a `-` follows at a distance.
const KEYWORDS: [&str; 13] = [
    "break",
    "define",
    "else",
    "for",
    "if",
    "in",
    "let",
    "match",
    "return",
    "static_if",
    "unless",
    "var",
    "while",
];

/// Where a token lies.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Extent {
    pub(super) start: LineColumn,
    pub(super) end: LineColumn,
}

impl Extent {
    pub(super) fn of(span: Span) -> Self {
        Extent { start: span.start(), end: span.end() }
    }

    fn is_empty(self) -> bool {
        self.start >= self.end
    }

    fn holds(self, inner: Extent) -> bool {
        self.is_empty() || self.start <= inner.start && inner.end <= self.end
    }
}

/// The tokens between a pair of brackets.
pub(super) struct Row {
    pub(super) tokens: Vec<TokenTree>,
    /// The brackets. A token that lies outside them was forwarded.
    pub(super) extent: Extent,
}

impl Row {
    /// The gap before the token at `index`, which is not the first.
    pub(super) fn gap(&self, index: usize, before: Extent, own: Extent) -> Gap {
        let (left, right) = (&self.tokens[index - 1], &self.tokens[index]);
        let (Some(gap), false) = (between(before, own), is_forwarded(left) || is_forwarded(right))
        else {
            let is_one_place = before == own || own.is_empty();
            let is_joint = matches!(
                (left, right),
                (TokenTree::Punct(left), TokenTree::Punct(_)) if left.spacing() == Spacing::Joint
            );
            return if is_one_place && is_joint || self.usually_touches(index) {
                TOUCHING
            } else {
                SPACED
            };
        };
        match (left, right) {
            (TokenTree::Ident(_), TokenTree::Ident(_)) if gap == TOUCHING => SPACED,
            _ if gap == TOUCHING || !self.usually_touches(index) => gap,
            _ => {
                let were_neighbours = match (self.extent.holds(before), self.extent.holds(own)) {
                    (true, true) => true,
                    // Between two arguments of a macro there is more than one space.
                    (false, false) => gap == SPACED,
                    _ => false,
                };
                if were_neighbours && left.span().file() == right.span().file() {
                    gap
                } else {
                    TOUCHING
                }
            }
        }
    }

    /// Whether the likelier reading needs the token at `index` to touch the one before.
    fn usually_touches(&self, index: usize) -> bool {
        use TokenTree::{Group, Ident, Literal, Punct};
        match (&self.tokens[index - 1], &self.tokens[index]) {
            (Punct(left), right) => match (left.as_char(), right) {
                ('\'' | '@' | '#', _) | ('.', Literal(_)) | ('!', Group(_)) => true,
                ('-', Literal(_)) => index < 2 || !self.ends_operand(index - 2),
                _ => false,
            },
            (_, Group(right)) if right.delimiter() == Delimiter::Parenthesis => {
                self.ends_operand(index - 1) && !self.is_phrase(index - 1)
            }
            (Ident(_) | Group(_), Punct(right)) => {
                right.as_char() == '.' && !is_lifetime(&self.tokens, index - 1)
            }
            _ => false,
        }
    }

    fn ends_operand(&self, index: usize) -> bool {
        match &self.tokens[index] {
            TokenTree::Ident(word) => {
                let is_member = index > 0 && is_punct(&self.tokens[index - 1], '.');
                let is_our_in = word == "in" && index > 0 && is_punct(&self.tokens[index - 1], '#');
                is_member || is_our_in || !KEYWORDS.contains(&word.to_string().as_str())
            }
            TokenTree::Group(group) => group.delimiter() != Delimiter::Brace,
            TokenTree::Literal(_) => true,
            TokenTree::Punct(_) => false,
        }
    }

    /// Whether `word (…)` at `index` starts an item and goes on with more words, as a call cannot.
    fn is_phrase(&self, index: usize) -> bool {
        let mut before = &self.tokens[..index];
        if let [rest @ .., mark] = before
            && is_punct(mark, '#')
        {
            before = rest;
        }
        let starts_item = before.last().is_none_or(|last| {
            is_punct(last, ';') || is_punct(last, ',') || is_group(last, Delimiter::Bracket)
        });
        let goes_on = self.tokens.get(index + 2).is_some_and(|next| match next {
            TokenTree::Group(group) => {
                matches!(group.delimiter(), Delimiter::Brace | Delimiter::None)
            }
            next => !matches!(next, TokenTree::Punct(_)),
        });
        starts_item && goes_on
    }
}

/// The gap between two places, if they are in order.
pub(super) fn between(before: Extent, after: Extent) -> Option<Gap> {
    let (end, start) = (before.end, after.start);
    (!before.is_empty() && !after.is_empty() && end <= start).then(|| match start.line - end.line {
        0 => Gap::Spaces(start.column - end.column),
        breaks => Gap::Lines { breaks, indentation: start.column },
    })
}

fn is_lifetime(tokens: &[TokenTree], index: usize) -> bool {
    index > 0 && is_punct(&tokens[index - 1], '\'')
}

/// Whether `token` is a fragment such as `$e:expr`.
fn is_forwarded(token: &TokenTree) -> bool {
    is_group(token, Delimiter::None)
}

pub(super) fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

pub(super) fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

pub(super) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}
