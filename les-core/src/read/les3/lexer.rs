//! LESv3 text to tokens, one at a time.

use crate::chars;
use crate::operator::Dialect;
use crate::read::comments::Comments;
use crate::read::number::Numeral;
use crate::read::scan::{self, byte, run};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Backquoted,
    /// `true`, `false` or `null`.
    Constant,
    Number,
    /// With or without a marker.
    String,
    Character,
    Operator,
    /// `'not`
    QuoteOperator,
    LoneQuote,
    /// `@`
    At,
    /// `@@`
    AtAt,
    Open(u8),
    Close(u8),
    Comma,
    Semicolon,
    /// A line break that counts.
    Newline,
    End,
    Invalid,
}

pub(super) type Token = crate::read::lines::Token<Kind>;

pub(super) struct Lexer<'a> {
    text: &'a str,
    pub(super) token: Token,
    /// The last token that is no line break.
    pub(super) last: Token,
    /// Whether the nearest open bracket is `{`, or there is none.
    pub(super) lines_count: bool,
    pub(super) comments: Comments<'a>,
}

impl<'a> Lexer<'a> {
    /// A lexer at the first token of a file.
    pub(super) fn new(text: &'a str) -> Self {
        let start = scan::indentation_end(text.as_bytes(), scan::code_start(text));
        Lexer::behind(text, Token { kind: Kind::Newline, breaks: 1, start, end: start }, true)
    }

    /// A lexer at the token that follows `token`.
    pub(super) fn behind(text: &'a str, token: Token, lines_count: bool) -> Self {
        let mut lexer =
            Lexer { text, token, last: token, lines_count, comments: Comments::default() };
        lexer.advance();
        lexer
    }

    /// A lexer that is one token ahead of this one.
    pub(super) fn ahead(&self) -> Self {
        let mut ahead = Lexer { comments: Comments::default(), ..*self };
        ahead.advance();
        ahead
    }

    pub(super) fn advance(&mut self) {
        let bytes = self.text.as_bytes();
        let (mut at, mut breaks) = (self.token.end, self.token.breaks);
        if self.token.kind != Kind::Newline {
            (self.last, breaks) = (self.token, 0);
        }
        let (kind, end) = loop {
            at = run(bytes, at, scan::is_blank);
            match bytes[at..] {
                [b'\n' | b'\r', ..] => {
                    let end = scan::indentation_end(bytes, scan::line_break_end(bytes, at));
                    let is_continued = byte(bytes, end) == b'|';
                    breaks += 1;
                    if self.lines_count && !is_continued {
                        break (Kind::Newline, end);
                    }
                    at = end + usize::from(is_continued);
                }
                [b'/', b'/', ..] => {
                    let line = &self.text[at..scan::line_end(bytes, at)];
                    let length = line.find(r"\\");
                    self.comments.push(self.text, at..at + length.unwrap_or(line.len()), breaks);
                    (at, breaks) = (at + length.map_or(line.len(), |length| length + 2), 0);
                }
                [b'/', b'*', ..] => {
                    let Some(end) = scan::block_comment_end(bytes, at) else {
                        break (Kind::Invalid, bytes.len());
                    };
                    self.comments.push(self.text, at..end, breaks);
                    (at, breaks) = (end, 0);
                }
                _ => break self.token_at(at),
            }
        };
        self.token = Token { kind, breaks, start: at, end };
    }

    fn token_at(&self, at: usize) -> (Kind, usize) {
        let bytes = self.text.as_bytes();
        match bytes[at..] {
            [] => (Kind::End, at),
            [first @ (b'(' | b'[' | b'{'), ..] => (Kind::Open(first), at + 1),
            [first @ (b')' | b']' | b'}'), ..] => (Kind::Close(first), at + 1),
            [b',', ..] => (Kind::Comma, at + 1),
            [b';', ..] => (Kind::Semicolon, at + 1),
            [b'@', b'@', ..] => (Kind::AtAt, at + 2),
            [b'@', ..] => (Kind::At, at + 1),
            [b'"', ..] | [b'\'', b'\'', b'\'', ..] => self.string(at),
            [b'\'', ..] => self.quote(at),
            [b'`', ..] => match scan::quoted_end(bytes, at) {
                Ok(end) => self.name_or_marker(Kind::Backquoted, end),
                Err(end) => (Kind::Invalid, end),
            },
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => self.number(at),
            [0xe2, 0x88, 0x92, b'0'..=b'9', ..] | [0xe2, 0x88, 0x92, b'.', b'0'..=b'9', ..] => {
                self.number(at + scan::MINUS_SIGN.len())
            }
            [b':', b'-', b'0'..=b'9', ..] if self.last.kind == Kind::String => {
                (Kind::Operator, at + 1)
            }
            [first, ..] if chars::is_letter(first) => {
                let end = word_end(self.text, at);
                let is_constant = matches!(&self.text[at..end], "true" | "false" | "null");
                self.name_or_marker(if is_constant { Kind::Constant } else { Kind::Word }, end)
            }
            [first, ..] if first == b'$' || chars::is_operator(first) => {
                let end = run(bytes, at + 1, chars::is_operator);
                let ends_in_number = bytes[end - 1] == b'.'
                    && byte(bytes, end).is_ascii_digit()
                    && bytes[end - 2] != b'.';
                (Kind::Operator, end - usize::from(ends_in_number))
            }
            _ => (Kind::Invalid, scan::stray_end(self.text, at)),
        }
    }

    fn string(&self, quote: usize) -> (Kind, usize) {
        scan::string_end(self.text.as_bytes(), quote)
            .map_or_else(|end| (Kind::Invalid, end), |end| (Kind::String, end))
    }

    fn name_or_marker(&self, kind: Kind, end: usize) -> (Kind, usize) {
        let marked = scan::starts_string(self.text.as_bytes(), end).then(|| self.string(end));
        marked.filter(|&(kind, _)| kind == Kind::String).unwrap_or((kind, end))
    }

    fn quote(&self, at: usize) -> (Kind, usize) {
        let bytes = self.text.as_bytes();
        let next = scan::char_at(self.text, at + 1);
        match run(bytes, at + 1, chars::is_letter) {
            _ if next == '\\' => scan::quoted_end(bytes, at)
                .map_or_else(|end| (Kind::Invalid, end), |end| (Kind::Character, end)),
            _ if byte(bytes, at + 1 + next.len_utf8()) == b'\'' && next != '\n' && next != '\r' => {
                (Kind::Character, at + 2 + next.len_utf8())
            }
            end if end > at + 1 => (Kind::QuoteOperator, end),
            end => (Kind::LoneQuote, end),
        }
    }

    fn number(&self, digits: usize) -> (Kind, usize) {
        match Numeral::scan(&self.text[digits..], Dialect::V3)
            .map(|numeral| digits + numeral.text.len())
        {
            Ok(end) if chars::is_letter(byte(self.text.as_bytes(), end)) => {
                (Kind::Number, word_end(self.text, end))
            }
            Ok(end) => (Kind::Number, end),
            Err(length) => (Kind::Invalid, word_end(self.text, digits + length)),
        }
    }
}

pub(super) fn word_end(text: &str, at: usize) -> usize {
    scan::name_end(text, at, |c| c.is_ascii() && chars::is_letter_or_digit(c as u8))
}
