//! LESv2 text to tokens, one at a time.

use std::ops::Range;

use crate::chars;
use crate::operator::{Dialect, Operator, Precedence, Role};
use crate::read::comments::Comments;
use crate::read::number::Numeral;
use crate::read::scan::{self, byte, run};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// `name`
    Word,
    /// `@name` or ``@`name` ``, and the literals that look like them, such as `@true`.
    AtWord,
    /// `@@name`
    Symbol,
    /// Decimal digits that fit in `i64`, with no leading zero.
    Integer,
    /// Any other number.
    Number,
    /// A string in `"` that is its own value.
    PlainString,
    /// Any other string without a marker.
    String,
    /// `re"a+"`
    MarkedString,
    Character,
    /// An `@` that no name follows.
    At,
    Operator,
    Backquoted,
    /// A `(` with no space or tab just before it.
    Paren,
    SpacedParen,
    Bracket,
    Brace,
    Comma,
    Semicolon,
    CloseParen,
    CloseBracket,
    CloseBrace,
    End,
    Invalid,
    /// Stands in for the token at which the parser gave up.
    Halt,
}

impl Kind {
    #[inline]
    pub(super) fn is_literal(self) -> bool {
        use Kind::*;
        matches!(self, Symbol | Integer | Number | PlainString | String | MarkedString | Character)
    }

    #[inline]
    pub(super) fn opens(self) -> bool {
        matches!(self, Kind::Paren | Kind::SpacedParen | Kind::Bracket | Kind::Brace)
    }

    /// A closing bracket, or the end of the file.
    #[inline]
    pub(super) fn closes(self) -> bool {
        matches!(self, Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace | Kind::End)
    }

    #[inline]
    pub(super) fn separates(self) -> bool {
        matches!(self, Kind::Comma | Kind::Semicolon)
    }

    /// What closes this opening bracket.
    #[inline]
    pub(super) fn closer(self) -> Kind {
        match self {
            Kind::Bracket => Kind::CloseBracket,
            Kind::Brace => Kind::CloseBrace,
            _ => Kind::CloseParen,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    /// Line breaks since the token or comment before.
    pub(super) breaks: u32,
    pub(super) operator: Operator,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Token {
    #[inline]
    pub(super) fn bytes(self) -> Range<usize> {
        self.start..self.end
    }
}

const CALL_OR_INDEX: Operator = Operator::behind_operand(Precedence::PRIMARY, Role::Suffix);
const LONGEST_INTEGER: usize = 18;

pub(super) struct Lexer<'a> {
    text: &'a str,
    pub(super) token: Token,
    /// Where the token before this one ended.
    pub(super) last_end: usize,
    /// Where the latest digits that name a member, as in `t.0`, lie.
    member: Range<usize>,
    pub(super) comments: Comments<'a>,
}

impl<'a> Lexer<'a> {
    /// A lexer at the first token of a file.
    pub(super) fn new(text: &'a str) -> Self {
        let mut lexer = Lexer::before(text, 0);
        lexer.next_token(scan::indentation_end(text.as_bytes(), scan::code_start(text)), 1);
        lexer
    }

    /// A lexer at the first token from `start` on.
    pub(super) fn at(text: &'a str, start: usize) -> Self {
        let mut lexer = Lexer::before(text, start);
        lexer.advance();
        lexer
    }

    fn before(text: &'a str, start: usize) -> Self {
        let token =
            Token { kind: Kind::Semicolon, breaks: 0, operator: Operator::NONE, start, end: start };
        Lexer {
            text,
            token,
            last_end: start,
            member: usize::MAX..usize::MAX,
            comments: Comments::default(),
        }
    }

    /// Moves to the first token from `start` on.
    pub(super) fn seek(&mut self, start: usize) {
        *self = Lexer {
            comments: std::mem::take(&mut self.comments),
            ..Lexer::before(self.text, start)
        };
        self.advance();
    }

    pub(super) fn halt(&mut self) {
        self.token = Token { kind: Kind::Halt, operator: Operator::NONE, ..self.token };
    }

    #[inline(never)]
    pub(super) fn advance(&mut self) {
        self.last_end = self.token.end;
        self.next_token(self.token.end, 0);
    }

    /// Finds the token from `at` on. While it works, `self.token` is still the one before.
    #[inline(always)]
    fn next_token(&mut self, mut at: usize, mut breaks: u32) {
        let bytes = self.text.as_bytes();
        let mut operator = Operator::NONE;
        let (kind, end) = loop {
            at += usize::from(byte(bytes, at) == b' ');
            let Some(&first) = bytes.get(at) else { break (Kind::End, at) };
            if chars::is_letter(first) {
                let end = run(bytes, at + 1, chars::is_letter_or_digit);
                break match byte(bytes, end) {
                    b'"' | b'\'' | 0x80.. => self.word(end),
                    _ => (Kind::Word, end),
                };
            }
            break match first {
                b' ' | b'\t' => {
                    at += 1;
                    continue;
                }
                b'\n' | b'\r' => {
                    at = scan::indentation_end(bytes, scan::line_break_end(bytes, at));
                    breaks += 1;
                    continue;
                }
                b'/' if matches!(byte(bytes, at + 1), b'/' | b'*') => {
                    match self.comment(at, breaks) {
                        Some(end) => {
                            (at, breaks) = (end, 0);
                            continue;
                        }
                        None => (Kind::Invalid, bytes.len()),
                    }
                }
                b'(' if at > 0 && scan::is_blank(bytes[at - 1]) => (Kind::SpacedParen, at + 1),
                b'(' | b'[' => {
                    operator = CALL_OR_INDEX;
                    (if first == b'(' { Kind::Paren } else { Kind::Bracket }, at + 1)
                }
                b'{' => (Kind::Brace, at + 1),
                b')' => (Kind::CloseParen, at + 1),
                b']' => (Kind::CloseBracket, at + 1),
                b'}' => (Kind::CloseBrace, at + 1),
                b',' => (Kind::Comma, at + 1),
                b';' => (Kind::Semicolon, at + 1),
                b'0'..=b'9' => {
                    let end = run(bytes, at + 1, |byte| byte.is_ascii_digit());
                    let next = byte(bytes, end);
                    let goes_on = chars::is_letter(next) || next == b'.' || next >= 0x80;
                    let is_plain = end - at <= LONGEST_INTEGER && (first != b'0' || end == at + 1);
                    if is_plain && !goes_on { (Kind::Integer, end) } else { self.number(at) }
                }
                b'"' => match scan::plain_string_end(bytes, at) {
                    Some(end) if byte(bytes, end) != b'"' => (Kind::PlainString, end),
                    _ => self.string(at),
                },
                b'.' if byte(bytes, at + 1).is_ascii_digit() && !self.starts_member(at) => {
                    self.number(at)
                }
                b'~' | b'!' | b'%' | b'^' | b'&' | b'*' | b'-' | b'+' | b'=' | b'|' | b'<'
                | b'>' | b'/' | b'?' | b':' | b'.' | b'$' => {
                    let mut end = run(bytes, at + 1, chars::is_operator);
                    if end == at + 2 && bytes[at + 1] == b'-' && self.is_colon_of_json(at) {
                        end = at + 1;
                    }
                    operator = Operator::of(&bytes[at..end], Dialect::V2);
                    (Kind::Operator, end)
                }
                _ => {
                    let (kind, end) = self.rare_token(at);
                    if kind == Kind::Backquoted {
                        operator = Operator::backquoted(&self.text[at + 1..end - 1]);
                    }
                    (kind, end)
                }
            };
        };
        self.token = Token { kind, breaks, operator, start: at, end };
    }

    /// Keeps the comment at `start`, and gives its end.
    #[inline(never)]
    fn comment(&mut self, start: usize, breaks: u32) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let end = match bytes[start + 1] {
            b'/' => scan::line_end(bytes, start),
            _ => scan::block_comment_end(bytes, start)?,
        };
        self.comments.push(self.text, start..end, breaks);
        Some(end)
    }

    /// Whether the `.` at `dot`, which a digit follows, is that of `t.0`.
    #[inline(never)]
    fn starts_member(&mut self, dot: usize) -> bool {
        let after_operand = matches!(
            self.token.kind,
            Kind::Word | Kind::AtWord | Kind::CloseParen | Kind::CloseBracket
        );
        let is_member = self.token.end == dot && (after_operand || self.member.end == dot);
        if is_member {
            self.member = dot + 1..run(self.text.as_bytes(), dot + 1, |byte| byte.is_ascii_digit());
        }
        is_member
    }

    /// Whether the `:-` at `colon` is that of `{"a":-1}`.
    #[cold]
    fn is_colon_of_json(&self, colon: usize) -> bool {
        matches!(self.token.kind, Kind::PlainString | Kind::String)
            && matches!(self.text.as_bytes()[colon..], [b':', b'-', b'0'..=b'9', ..])
    }

    #[inline(never)]
    fn number(&self, start: usize) -> (Kind, usize) {
        if start == self.member.start {
            return (Kind::Number, self.member.end);
        }
        match Numeral::scan(&self.text[start..], Dialect::V2) {
            Ok(numeral) => match start + numeral.text.len() {
                end if chars::starts_word(scan::char_at(self.text, end)) => {
                    (Kind::Number, scan::word_end(self.text, end))
                }
                end => (Kind::Number, end),
            },
            Err(length) => (Kind::Invalid, scan::word_end(self.text, start + length)),
        }
    }

    #[inline(never)]
    fn string(&self, start: usize) -> (Kind, usize) {
        closed_as(Kind::String, scan::string_end(self.text.as_bytes(), start))
    }

    /// The identifier whose rest starts at `at`.
    #[inline(never)]
    fn word(&self, at: usize) -> (Kind, usize) {
        self.name_or_marker(Kind::Word, scan::word_end(self.text, at))
    }

    fn name_or_marker(&self, kind: Kind, end: usize) -> (Kind, usize) {
        let bytes = self.text.as_bytes();
        match scan::starts_string(bytes, end).then(|| scan::string_end(bytes, end)) {
            Some(Ok(end)) => (Kind::MarkedString, end),
            _ => (kind, end),
        }
    }

    #[inline(never)]
    fn rare_token(&self, start: usize) -> (Kind, usize) {
        let bytes = self.text.as_bytes();
        match bytes[start..] {
            [b'\'', b'\'', b'\'', ..] => self.string(start),
            [b'\'', ..] => self.character(start),
            [b'`', ..] => closed_as(Kind::Backquoted, scan::quoted_end(bytes, start)),
            [b'@', b'@', ..] => match special_name_end(self.text, start + 2) {
                Ok(end) if end == start + 2 => (Kind::Invalid, end),
                end => closed_as(Kind::Symbol, end),
            },
            [b'@', ..] => match special_name_end(self.text, start + 1) {
                Ok(end) if end == start + 1 => (Kind::At, end),
                Ok(end) => self.name_or_marker(Kind::AtWord, end),
                Err(end) => (Kind::Invalid, end),
            },
            _ if self.starts_negative_literal(start) => self.number(start + scan::MINUS_SIGN.len()),
            _ if chars::starts_word(scan::char_at(self.text, start)) => self.word(start),
            _ => (Kind::Invalid, scan::stray_end(self.text, start)),
        }
    }

    /// At the U+2212 of `−5`. Where it touches an operand, as in `x−1`, it is meant as an operator.
    fn starts_negative_literal(&self, start: usize) -> bool {
        let before = self.token;
        let ends_operand = before.kind.is_literal()
            || before.kind.closes()
            || matches!(before.kind, Kind::Word | Kind::AtWord);
        let digits = self.text[start..].strip_prefix(scan::MINUS_SIGN);
        digits.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
            && !(ends_operand && before.end == start)
    }

    /// `'c'`. What is wrong is taken in whole: a string in single quotes, or one of Rust's lifetimes.
    fn character(&self, start: usize) -> (Kind, usize) {
        let bytes = self.text.as_bytes();
        let name_end = run(bytes, start + 1, chars::is_letter_or_digit);
        let Ok(end) = scan::quoted_end(bytes, start) else { return (Kind::Invalid, name_end) };
        let inner = &self.text[start + 1..end - 1];
        if inner.starts_with('\\') || inner.chars().nth(1).is_none() {
            return (Kind::Character, end);
        }
        let opens_another = chars::is_letter(byte(bytes, end)) || byte(bytes, end + 1) == b'\'';
        (Kind::Invalid, if opens_another && name_end < end - 1 { name_end } else { end })
    }
}

fn closed_as(kind: Kind, end: Result<usize, usize>) -> (Kind, usize) {
    end.map_or_else(|end| (Kind::Invalid, end), |end| (kind, end))
}

/// The end of the name that starts at `start`, behind `@` or `@@`.
pub(super) fn special_name_end(text: &str, start: usize) -> Result<usize, usize> {
    if byte(text.as_bytes(), start) == b'`' {
        return scan::quoted_end(text.as_bytes(), start);
    }
    Ok(scan::name_end(text, start, chars::continues_special_name))
}
