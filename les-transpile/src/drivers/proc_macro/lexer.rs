//! The back end's Rust, cut into tokens. The compiler's own lexer would not say where each lies.

use proc_macro2::{Delimiter, Spacing};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lexeme {
    Word,
    Literal,
    Punct(Spacing),
    Open(Delimiter),
    Close(Delimiter),
    /// `///`, `//!`, `/**` or `/*!`
    Doc,
    /// Space, or a plain comment.
    Nothing,
    Stray,
}

/// The kind and the length of the token that `text` starts with. Behind a member's `.`, a number
/// ends at the next dot.
pub(super) fn next(text: &str, is_member: bool) -> (Lexeme, usize) {
    let bytes = text.as_bytes();
    match bytes {
        [b' ' | b'\n' | b'\t' | b'\r', ..] => (Lexeme::Nothing, run(bytes, 1, |byte| byte <= b' ')),
        [b'(', ..] => (Lexeme::Open(Delimiter::Parenthesis), 1),
        [b'[', ..] => (Lexeme::Open(Delimiter::Bracket), 1),
        [b'{', ..] => (Lexeme::Open(Delimiter::Brace), 1),
        [b')', ..] => (Lexeme::Close(Delimiter::Parenthesis), 1),
        [b']', ..] => (Lexeme::Close(Delimiter::Bracket), 1),
        [b'}', ..] => (Lexeme::Close(Delimiter::Brace), 1),
        [b'0'..=b'9', ..] => (Lexeme::Literal, number_end(bytes, is_member)),
        [b'/', b'/' | b'*', ..] => comment(bytes),
        [b'"', ..] => (Lexeme::Literal, quoted_end(bytes, 0)),
        [b'\'', ..] => match text[1..].chars().take(2).collect::<Vec<_>>()[..] {
            ['\\', _] | [_, '\''] => (Lexeme::Literal, quoted_end(bytes, 0)),
            _ => (Lexeme::Punct(Spacing::Joint), 1),
        },
        [first, ..] if is_word_byte(*first) => word(text),
        [first, rest @ ..] if is_punct_byte(*first) => match rest {
            [b'/', b'/' | b'*', ..] => (Lexeme::Punct(Spacing::Alone), 1),
            [next, ..] if is_punct_byte(*next) => (Lexeme::Punct(Spacing::Joint), 1),
            _ => (Lexeme::Punct(Spacing::Alone), 1),
        },
        _ => (Lexeme::Stray, 1),
    }
}

fn is_word_byte(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | 0x80..)
}

fn is_punct_byte(byte: u8) -> bool {
    matches!(byte, b'!' | b'#'..=b'&' | b'*'..=b'/' | b':'..=b'@' | b'^' | b'|' | b'~')
}

fn run(bytes: &[u8], mut at: usize, goes_on: fn(u8) -> bool) -> usize {
    while at < bytes.len() && goes_on(bytes[at]) {
        at += 1;
    }
    at
}

/// A name, or a literal with a prefix.
fn word(text: &str) -> (Lexeme, usize) {
    let bytes = text.as_bytes();
    let end = run(bytes, 1, is_word_byte);
    if !matches!(bytes[end..], [b'"' | b'\'' | b'#', ..]) {
        return (Lexeme::Word, end);
    }
    let quote = run(bytes, end, |byte| byte == b'#');
    match (&text[..end], bytes.get(quote)) {
        ("r" | "br" | "cr", Some(b'"')) => {
            let fence = format!("\"{}", &text[end..quote]);
            let length = text[quote + 1..].find(&fence).map(|at| quote + 1 + at + fence.len());
            (Lexeme::Literal, length.unwrap_or(text.len()))
        }
        ("r", Some(&next)) if quote == end + 1 && is_word_byte(next) => {
            (Lexeme::Word, run(bytes, quote, is_word_byte))
        }
        ("b" | "c", Some(b'"')) | ("b", Some(b'\'')) if quote == end => {
            (Lexeme::Literal, quoted_end(bytes, end))
        }
        _ => (Lexeme::Word, end),
    }
}

fn quoted_end(bytes: &[u8], start: usize) -> usize {
    let mut at = start + 1;
    while at < bytes.len() && bytes[at] != bytes[start] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    run(bytes, bytes.len().min(at + 1), is_word_byte)
}

fn number_end(bytes: &[u8], is_member: bool) -> usize {
    let mut end = run(bytes, 1, is_word_byte);
    let is_decimal = !matches!(bytes, [b'0', b'x' | b'b' | b'o', ..]) && !is_member;
    match bytes[end..] {
        _ if !is_decimal => return end,
        [b'.', b'0'..=b'9', ..] => end = run(bytes, end + 1, is_word_byte),
        [b'.', next, ..] if next != b'.' && !is_word_byte(next) => return end + 1,
        _ => {}
    }
    match bytes[end - 2.min(end)..] {
        [b'0'..=b'9' | b'_', b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
            run(bytes, end + 1, is_word_byte)
        }
        _ => end,
    }
}

fn comment(bytes: &[u8]) -> (Lexeme, usize) {
    let kind = match bytes[1..] {
        [b'/', b'/', b'/', ..] | [b'*', b'*', b'*' | b'/', ..] => Lexeme::Nothing,
        [_, b'!', ..] | [b'/', b'/', ..] | [b'*', b'*', ..] => Lexeme::Doc,
        _ => Lexeme::Nothing,
    };
    if bytes[1] == b'/' {
        return (kind, run(bytes, 2, |byte| byte != b'\n'));
    }
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        (depth, at) = match bytes[at..] {
            [] => return (Lexeme::Stray, at),
            [b'/', b'*', ..] => (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    (kind, at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tokens_end_where_rust_ends_them() {
        let wanted = r####"1.5e-3f32 0xFE + 1 .. 2 '\'' 'é' b'x' c"\"" br##"a"#"## r#type é /** a /* b */ */"####;
        let (mut rest, mut found) = (&*wanted.replace("E + 1 .. 2", "E+1..2"), Vec::new());
        while !rest.is_empty() {
            let (kind, length) = next(rest, false);
            found.extend((kind != Lexeme::Nothing).then_some(&rest[..length]));
            rest = &rest[length..];
        }
        assert_eq!(found.join(" "), wanted.replace("..", ". ."));
        assert_eq!(next("'a>", false), (Lexeme::Punct(Spacing::Joint), 1));
        assert_eq!([next("0.1", true).1, next("1.max", false).1], [1, 1]);
    }
}
