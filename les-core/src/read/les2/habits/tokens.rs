//! The tokens of Rust and of LESv2 together. Each character of an operator is a token, since the
//! two languages cut a run of them differently.

use crate::chars;
use crate::read::les2::lexer::special_name_end;
use crate::read::scan::{self, byte, run};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Literal,
    Lifetime,
    Punct,
    Backquoted,
    Open,
    Close,
    /// What no rule takes, such as a bracket that has no partner.
    Stray,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'t> {
    pub(super) kind: Kind,
    pub(super) text: &'t str,
    pub(super) start: usize,
    /// The index of the token that closes this bracket; for any other token, its own.
    pub(super) last: usize,
}

impl Token<'_> {
    pub(super) fn end(self) -> usize {
        self.start + self.text.len()
    }
}

pub(super) fn lex(text: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut open) = (Vec::<Token<'_>>::new(), Vec::<usize>::new());
    let mut start = space_end(text, scan::code_start(text));
    while start < text.len() {
        let (mut kind, end) = token_at(text, start, &tokens);
        let (index, token) = (tokens.len(), &text[start..end]);
        if kind == Kind::Close {
            while token == "}"
                && let Some(inner) = open.pop_if(|it| tokens[*it].text != "{")
            {
                tokens[inner].kind = Kind::Stray;
            }
            let fits = |it: &mut usize| {
                matches!((tokens[*it].text, token), ("(", ")") | ("[", "]") | ("{", "}"))
            };
            match open.pop_if(fits) {
                Some(opener) => tokens[opener].last = index,
                None => kind = Kind::Stray,
            }
        }
        if kind == Kind::Open {
            open.push(index);
        }
        tokens.push(Token { kind, text: token, start, last: index });
        start = space_end(text, end);
    }
    for index in open {
        tokens[index].kind = Kind::Stray;
    }
    tokens.push(Token { kind: Kind::End, text: "", start: text.len(), last: tokens.len() });
    tokens
}

/// Behind the spaces and comments at `at`.
fn space_end(text: &str, mut at: usize) -> usize {
    let bytes = text.as_bytes();
    loop {
        at = match bytes[at..] {
            [b' ' | b'\t', ..] => at + 1,
            [b'\n' | b'\r', ..] => scan::indentation_end(bytes, at + 1),
            [b'/', b'/', ..] => scan::line_end(bytes, at),
            [b'/', b'*', ..] => scan::block_comment_end(bytes, at).unwrap_or(bytes.len()),
            _ => return at,
        };
    }
}

fn token_at(text: &str, at: usize, before: &[Token<'_>]) -> (Kind, usize) {
    let bytes = text.as_bytes();
    let closed =
        |kind, end: Result<usize, usize>| end.map_or((Kind::Stray, at + 1), |end| (kind, end));
    let previous = before.last().filter(|token| token.end() == at);
    if let Some(end) = quoted_literal_end(text, at) {
        return (Kind::Literal, end);
    }
    match bytes[at..] {
        [b'(' | b'[' | b'{', ..] => (Kind::Open, at + 1),
        [b')' | b']' | b'}', ..] => (Kind::Close, at + 1),
        [b'#', b'[', ..] | [b'#', b'!', b'[', ..] | [b',' | b';' | b'$', ..] => {
            (Kind::Punct, at + 1)
        }
        [b'\'', ..] if chars::starts_word(scan::char_at(text, at + 1)) => {
            (Kind::Lifetime, scan::word_end(text, at + 1))
        }
        [b'`', ..] => closed(Kind::Backquoted, scan::quoted_end(bytes, at)),
        [b'@', ..] if quoted_literal_end(text, at + 1).is_some() => (Kind::Punct, at + 1),
        [b'@', next, ..] if previous.is_none_or(|token| token.kind != Kind::Word) => {
            match special_name_end(text, at + 1 + usize::from(next == b'@')) {
                Ok(end) if end == at + 1 => (Kind::Punct, end),
                // The `:` of `@'a: @'b` is no part of the lifetime.
                Ok(end) if next == b'\'' => (Kind::Word, end - usize::from(bytes[end - 1] == b':')),
                end => closed(Kind::Word, end),
            }
        }
        [b'0'..=b'9', ..] => match before {
            [.., base, dot] if dot.text == "." && base.text != "." && base.kind != Kind::Open => {
                (Kind::Literal, run(bytes, at, |byte| byte.is_ascii_digit()))
            }
            _ => (Kind::Literal, number_end(text, at)),
        },
        [first, ..] if first == b'@' || chars::is_operator(first) => (Kind::Punct, at + 1),
        _ if chars::starts_word(scan::char_at(text, at)) => (Kind::Word, scan::word_end(text, at)),
        _ => (Kind::Stray, at + scan::char_at(text, at).len_utf8()),
    }
}

fn number_end(text: &str, start: usize) -> usize {
    let bytes = text.as_bytes();
    let is_decimal = !matches!(bytes[start..], [b'0', b'x' | b'o' | b'b', ..]);
    let mut end = run(bytes, start, chars::is_letter_or_digit);
    let has_suffix = bytes[start..end].iter().any(u8::is_ascii_alphabetic);
    if byte(bytes, end) == b'.' && !has_suffix {
        let next = scan::char_at(text, end + 1);
        if next != '.' && !chars::starts_word(next) {
            end = run(bytes, end + 1, chars::is_letter_or_digit);
        }
    }
    if is_decimal && matches!(bytes[end - 1..], [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]) {
        end = run(bytes, end + 1, chars::is_letter_or_digit);
    }
    end
}

/// Behind the string or character at `start`, with any marker before its quote.
fn quoted_literal_end(text: &str, start: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let quote = run(bytes, start, chars::is_letter);
    let marker = text[start..quote].trim_end_matches('#');
    match byte(bytes, quote) {
        b'"' if matches!(marker, "r" | "br" | "cr") => {
            let closer = format!("\"{}", &text[start + marker.len()..quote]);
            Some(quote + 1 + text[quote + 1..].find(&closer)? + closer.len())
        }
        _ if scan::is_triple_quote(bytes, quote) => scan::string_end(bytes, quote).ok(),
        b'"' => {
            let mut at = quote + 1;
            while *bytes.get(at)? != b'"' {
                at += 1 + usize::from(bytes[at] == b'\\');
            }
            Some(at + 1)
        }
        b'\'' if matches!(&text[start..quote], "" | "b") => match scan::char_at(text, quote + 1) {
            '\\' => scan::quoted_end(bytes, quote).ok(),
            only => Some(quote + 2 + only.len_utf8()).filter(|end| byte(bytes, end - 1) == b'\''),
        },
        _ => None,
    }
}
