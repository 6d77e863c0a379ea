//! Gura text to tokens, one at a time.

use crate::read::comments::Comments;
use crate::read::scan::{self, byte, run};
use crate::{Comment, Placement};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Symbol,
    /// Its suffix, which may be empty, starts at this place.
    Number(usize),
    /// Its opening quote and its suffix start at these places.
    String(usize, usize),
    /// Also `in`, and the signs of members and attributes.
    Operator,
    Backquote,
    Open(u8),
    Close(u8),
    Comma,
    Semicolon,
    Newline,
    End,
    UnclosedString,
    Invalid,
}

pub(super) type Token = crate::read::lines::Token<Kind>;

/// The longest come first.
const OPERATORS: &[&str] = &[
    "**=", "<<=", ">>=", "<=>", "|+|", "|-|", "|&|", "|||", "|.|", "|^|", "|*|", "+=", "-=", "*=",
    "/=", "%=", "&=", "|=", "^=", "=>", "||", "&&", "==", "!=", "<=", ">=", "..", "<<", ">>", "%%",
    "**", "::", ":*", ":&", "=", "!", "<", ">", "|", "^", "&", "+", "-", "*", "/", "%", "?", "~",
    ".", ":",
];

pub(super) struct Lexer<'a> {
    text: &'a str,
    pub(super) token: Token,
    /// The last token that is no line break.
    pub(super) last: Token,
    pub(super) comments: Comments<'a>,
}

impl<'a> Lexer<'a> {
    /// A lexer at the first token from `start` on.
    pub(super) fn at(text: &'a str, start: usize) -> Self {
        let token = Token { kind: Kind::Newline, breaks: 1, start, end: start };
        let mut lexer = Lexer { text, token, last: token, comments: Comments::default() };
        lexer.advance();
        lexer
    }

    /// The kind of the token behind the current one.
    pub(super) fn next_kind(&self) -> Kind {
        Lexer::at(self.text, self.token.end).token.kind
    }

    pub(super) fn advance(&mut self) {
        let bytes = self.text.as_bytes();
        let (mut at, mut breaks) = (self.token.end, self.token.breaks);
        if self.token.kind != Kind::Newline {
            (self.last, breaks) = (self.token, 0);
        }
        let (kind, end) = loop {
            at = run(bytes, at, is_blank);
            let comment_end = match bytes[at..] {
                [b'#', ..] | [b'/', b'/', ..] => Some(scan::line_end(bytes, at)),
                [b'/', b'*', ..] => scan::block_comment_end(bytes, at),
                [b'\\', ..] if byte(bytes, run(bytes, at + 1, is_blank)) == b'\n' => {
                    at = run(bytes, at + 1, is_blank) + 1;
                    continue;
                }
                [b'\n', ..]
                    if self.token.kind != Kind::Close(b'}') && opens_block(bytes, at + 1) =>
                {
                    (at, breaks) = (at + 1, breaks + 1);
                    continue;
                }
                [b'\n', ..] => {
                    breaks += 1;
                    break (Kind::Newline, at + 1);
                }
                _ => break token_at(self.text, at),
            };
            let Some(end) = comment_end else { break (Kind::Invalid, bytes.len()) };
            match self.text[at..end].strip_prefix('#') {
                Some(line) => self.comments.keep(
                    Comment::line(line, Placement::Above),
                    self.text,
                    at..end,
                    breaks,
                ),
                None => self.comments.push(self.text, at..end, breaks),
            }
            (at, breaks) = (end, 0);
        };
        self.token = Token { kind, breaks, start: at, end };
    }
}

/// The comment that ends `line`, with all that follows it.
pub(crate) fn line_comment(line: &str) -> Option<&str> {
    let mut at = 0;
    loop {
        at = run(line.as_bytes(), at, is_blank);
        at = match line.as_bytes()[at..] {
            [] => return None,
            [b'#', ..] | [b'/', b'/', ..] => return Some(&line[at..]),
            [b'/', b'*', ..] => scan::block_comment_end(line.as_bytes(), at)?,
            _ => token_at(line, at).1,
        };
    }
}

fn is_blank(byte: u8) -> bool {
    scan::is_blank(byte) || byte == b'\r'
}

/// Whether only blanks and block comments lie between `at` and a `{`.
fn opens_block(bytes: &[u8], mut at: usize) -> bool {
    loop {
        at = run(bytes, at, is_blank);
        match bytes[at..].starts_with(b"/*").then(|| scan::block_comment_end(bytes, at)) {
            Some(Some(end)) => at = end,
            _ => return byte(bytes, at) == b'{',
        }
    }
}

fn starts_symbol(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || matches!(byte, b'_' | b'$' | b'@' | 0x80..)
}

fn continues_symbol(byte: u8) -> bool {
    starts_symbol(byte) || byte.is_ascii_digit()
}

fn suffix_end(bytes: &[u8], at: usize) -> usize {
    if starts_symbol(byte(bytes, at)) { run(bytes, at, continues_symbol) } else { at }
}

fn token_at(text: &str, at: usize) -> (Kind, usize) {
    let bytes = text.as_bytes();
    match bytes[at..] {
        [] => (Kind::End, at),
        [first @ (b'(' | b'[' | b'{'), ..] => (Kind::Open(first), at + 1),
        [first @ (b')' | b']' | b'}'), ..] => (Kind::Close(first), at + 1),
        [b',', ..] => (Kind::Comma, at + 1),
        [b';', ..] => (Kind::Semicolon, at + 1),
        [b'`', ..] => (Kind::Backquote, at + 1),
        [b'"' | b'\'', ..] => string(bytes, at),
        [b'*', b'/', ..] => (Kind::Invalid, at + 2),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => number(bytes, at),
        [first, ..] if starts_symbol(first) => symbol(bytes, at),
        _ => match OPERATORS.iter().find(|sign| text[at..].starts_with(**sign)) {
            Some(sign) => (Kind::Operator, at + sign.len()),
            None => (Kind::Invalid, at + 1),
        },
    }
}

fn symbol(bytes: &[u8], start: usize) -> (Kind, usize) {
    let mut end = run(bytes, start, continues_symbol);
    while byte(bytes, end) == b'!' && !matches!(byte(bytes, end + 1), b'=' | b'!') {
        end = run(bytes, end + 1, continues_symbol);
    }
    let name = &bytes[start..end];
    let has = |letters: &[u8]| usize::from(name.iter().any(|letter| letters.contains(letter)));
    match name {
        _ if matches!(byte(bytes, end), b'"' | b'\'')
            && has(b"rR") + has(b"bB") + has(b"e") == name.len() =>
        {
            string(bytes, end)
        }
        b"in" => (Kind::Operator, end),
        _ => (Kind::Symbol, end),
    }
}

fn string(bytes: &[u8], quote: usize) -> (Kind, usize) {
    let closer = &bytes[quote..quote + if scan::is_triple_quote(bytes, quote) { 3 } else { 1 }];
    let mut at = quote + closer.len();
    while !bytes[at..].starts_with(closer) {
        at += match bytes[at..] {
            [] => return (Kind::UnclosedString, at),
            [b'\r' | b'\n', ..] if closer.len() == 1 => return (Kind::UnclosedString, at),
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', _, ..] => 2,
            _ => 1,
        };
    }
    (Kind::String(quote, at + closer.len()), suffix_end(bytes, at + closer.len()))
}

/// The radix of the number that `bytes` starts with, and the length of what announces it.
pub(super) fn radix(bytes: &[u8]) -> (u32, usize) {
    match bytes {
        [b'0', b'x' | b'X', ..] => (16, 2),
        [b'0', b'b' | b'B', ..] => (2, 2),
        [b'0', b'0'..=b'7', ..] => (8, 1),
        _ => (10, 0),
    }
}

fn number(bytes: &[u8], start: usize) -> (Kind, usize) {
    let (radix, prefix) = radix(&bytes[start..]);
    let digits_end = |at| run(bytes, at, |byte| char::from(byte).is_digit(radix));
    let malformed = |at| (Kind::Invalid, run(bytes, at, continues_symbol));
    let mut end = digits_end(start + prefix);
    if radix != 10 && (end == start + prefix || byte(bytes, end).is_ascii_digit()) {
        return malformed(end);
    }
    if radix == 10 && byte(bytes, end) == b'.' && byte(bytes, end + 1) != b'.' {
        end = digits_end(end + 1);
        if byte(bytes, end) == b'.' {
            return (Kind::Invalid, end + 1);
        }
    }
    if radix == 10 && matches!(byte(bytes, end), b'e' | b'E') {
        let first = end + 1 + usize::from(matches!(byte(bytes, end + 1), b'+' | b'-'));
        end = digits_end(first);
        if end == first {
            return malformed(end);
        }
    }
    (Kind::Number(end), suffix_end(bytes, end))
}
