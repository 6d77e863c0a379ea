//! Tokens as text again, so that the one LES reader serves them too.

use std::fmt::Write;
use std::iter;
use std::ops::Range;

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

use super::fragment::{self, Fragments};
use super::spacing::{self, Extent, Gap, Row, is_punct, is_word};

/// A text, and the token that each stretch of it comes from.
#[derive(Default)]
pub(super) struct Transcript {
    pub(super) text: String,
    pub(super) pieces: Vec<Piece>,
    pub(super) fragments: Fragments,
}

pub(super) struct Piece {
    pub(super) bytes: Range<usize>,
    pub(super) span: Span,
    /// For a bracket, the span of its whole group.
    pub(super) group: Option<Span>,
}

/// A group that is being written.
struct Open {
    group: Option<Group>,
    row: Row,
    next: usize,
    last: Extent,
}

impl Transcript {
    /// LES, with the spacing that it was written in.
    pub(super) fn of_les(tokens: TokenStream) -> Self {
        let mut transcript = Transcript::default();
        let extent = Extent::of(Span::call_site());
        let row = Row { tokens: tokens.into_iter().collect(), extent };
        transcript.skip(row.tokens.first().map(|first| Gap::Spaces(first.span().start().column)));
        let mut stack = vec![Open { group: None, row, next: 0, last: extent }];
        while let Some(open) = stack.last_mut() {
            if open.next < open.row.tokens.len() {
                let inner = transcript.next_token(open);
                stack.extend(inner);
            } else if let Some(Open { group: Some(group), last, .. }) = stack.pop() {
                transcript.skip(spacing::between(last, Extent::of(group.span_close())));
                transcript.bracket(&group, 1);
            }
        }
        transcript
    }

    /// Rust, whose spacing matters only inside an operator. A forwarded fragment gets real brackets
    /// where it needs them to stay one operand.
    pub(super) fn of_rust(tokens: TokenStream) -> Self {
        let row = |tokens: TokenStream, delimiter| {
            let tokens: Vec<_> = tokens.into_iter().collect();
            let has_fragments =
                tokens.iter().any(|token| spacing::is_group(token, Delimiter::None));
            if has_fragments { fragment::regroup(&tokens, delimiter) } else { tokens }.into_iter()
        };
        let mut transcript = Transcript::default();
        let (mut stack, mut touches) = (vec![(None, row(tokens, Delimiter::None))], true);
        while let Some((_, tokens)) = stack.last_mut() {
            let Some(token) = tokens.next() else {
                if let Some((Some(group), _)) = stack.pop() {
                    transcript.bracket(&group, 1);
                }
                touches = false;
                continue;
            };
            if !touches && !transcript.is_usually_touched_by(&token) {
                transcript.text.push(' ');
            }
            touches = match token {
                TokenTree::Group(group) => {
                    transcript.bracket(&group, 0);
                    stack.push((Some(group.clone()), row(group.stream(), group.delimiter())));
                    true
                }
                TokenTree::Punct(punct) => {
                    transcript.push(punct.as_char(), punct.span());
                    punct.spacing() == Spacing::Joint || matches!(punct.as_char(), '$' | '#')
                }
                other => {
                    transcript.push(&other, other.span());
                    false
                }
            };
        }
        transcript
    }

    /// Whether `token` can stand right behind the text, and looks best there.
    fn is_usually_touched_by(&self, token: &TokenTree) -> bool {
        let follows_word =
            self.text.ends_with(|c: char| c.is_alphanumeric() || matches!(c, '_' | ')' | ']'));
        match token {
            TokenTree::Punct(punct) => {
                follows_word && matches!(punct.as_char(), ',' | ';' | ':' | '?')
            }
            TokenTree::Group(group) => follows_word && group.delimiter() == Delimiter::Parenthesis,
            // `$x:expr` is a slip, and `$x: expr` a field.
            TokenTree::Ident(word) => match &self.pieces[..] {
                [.., dollar, _, colon]
                    if &self.text[dollar.bytes.clone()] == "$" && self.text.ends_with(':') =>
                {
                    colon.span.end() == word.span().start()
                }
                _ => false,
            },
            TokenTree::Literal(_) => false,
        }
    }

    /// The pieces that overlap `bytes`; for a place between two, the one before.
    pub(super) fn pieces_at(&self, bytes: Range<usize>) -> &[Piece] {
        let first = self.pieces.partition_point(|piece| piece.bytes.end <= bytes.start);
        let rest = &self.pieces[first..];
        let count = match rest.get(1) {
            Some(second) if second.bytes.start >= bytes.end => {
                usize::from(rest[0].bytes.start < bytes.end)
            }
            _ => rest.partition_point(|piece| piece.bytes.start < bytes.end),
        };
        match count {
            0 => &self.pieces[first.saturating_sub(1)..first.max(1).min(self.pieces.len())],
            _ => &rest[..count],
        }
    }

    /// Writes the next token of a group. If it is a group itself, only its opening bracket.
    fn next_token(&mut self, open: &mut Open) -> Option<Open> {
        let (index, row) = (open.next, &open.row);
        let token = &row.tokens[index];
        let extent = Extent::of(token.span());
        self.skip(match index {
            0 => spacing::between(open.last, extent),
            _ => Some(row.gap(index, open.last, extent)),
        });
        (open.next, open.last) = (index + 1, extent);
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let (text, span) = self.fragments.spell(group);
                self.push(text, span);
            }
            TokenTree::Group(group) => {
                self.bracket(group, 0);
                let row = Row { tokens: group.stream().into_iter().collect(), extent };
                let last = Extent::of(group.span_open());
                return Some(Open { group: Some(group.clone()), row, next: 0, last });
            }
            TokenTree::Ident(word) if word == "$crate" => {
                let name = self.fragments.add(&Group::new(Delimiter::None, token.clone().into()));
                self.push(name, word.span());
            }
            _ => match doc_comment(&row.tokens[index..]) {
                Some((comment, length)) => {
                    self.push(comment, token.span());
                    open.next = index + length;
                }
                None => self.push(token, token.span()),
            },
        }
        None
    }

    fn push(&mut self, text: impl std::fmt::Display, span: Span) {
        let start = self.text.len();
        _ = write!(self.text, "{text}");
        self.pieces.push(Piece { bytes: start..self.text.len(), span, group: None });
    }

    /// The opening (0) or the closing (1) bracket.
    fn bracket(&mut self, group: &Group, side: usize) {
        let pair = match group.delimiter() {
            Delimiter::Parenthesis => ['(', ')'],
            Delimiter::Bracket => ['[', ']'],
            Delimiter::Brace => ['{', '}'],
            Delimiter::None => return,
        };
        let (start, span) = (self.text.len(), [group.span_open(), group.span_close()][side]);
        self.text.push(pair[side]);
        self.pieces.push(Piece { bytes: start..start + 1, span, group: Some(group.span()) });
    }

    fn skip(&mut self, gap: Option<Gap>) {
        /// Wider gaps mean nothing more, and may lie between different places.
        const WIDEST: usize = 200;
        let (breaks, spaces) = match gap {
            None | Some(Gap::Spaces(0)) => return,
            Some(Gap::Spaces(count)) => (0, count),
            Some(Gap::Lines { breaks, indentation }) => (breaks.min(2), indentation),
        };
        let had_break = self.text.ends_with('\n');
        self.text.extend(iter::repeat_n('\n', breaks.saturating_sub(usize::from(had_break))));
        self.text.extend(iter::repeat_n(' ', spaces.min(WIDEST)));
    }
}

/// The comment that Rust has turned into the first of `tokens`, and how many tokens it took.
fn doc_comment(tokens: &[TokenTree]) -> Option<(String, usize)> {
    let (mark, brackets, length) = match tokens {
        [hash, ..] if !is_punct(hash, '#') => return None,
        [_, TokenTree::Group(brackets), ..] => ('/', brackets, 2),
        [_, bang, TokenTree::Group(brackets), ..] if is_punct(bang, '!') => ('!', brackets, 3),
        _ => return None,
    };
    let inside: Vec<_> = brackets.stream().into_iter().collect();
    let [doc, equals, text] = &inside[..] else { return None };
    let is_doc =
        brackets.delimiter() == Delimiter::Bracket && is_word(doc, "doc") && is_punct(equals, '=');
    let text = fragment::string_value(text).filter(|_| is_doc)?;
    let comment = if text.contains('\n') && !text.contains("*/") && !text.contains("/*") {
        format!("/*{}{text}*/", if mark == '/' { '*' } else { mark })
    } else {
        text.split(['\n', '\r']).map(|line| format!("//{mark}{line}\n")).collect()
    };
    Some((comment, length))
}
