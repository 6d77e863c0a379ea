//! Text to [`Tokens`], in one pass. The first byte of a token picks its routine.

use std::ops::Range;

use super::tokens::{Kind, PADDING, Remark, Token, Tokens};

/// Why a text has no tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    UnclosedComment(Range<usize>),
    UnclosedQuote(Range<usize>),
    Stray(Range<usize>),
    /// The opening bracket, and any bracket of another kind that came in place of its partner.
    UnclosedBracket(usize, Option<usize>),
    UnopenedBracket(usize),
}

/// The tokens of a whole file, which may start with a line for the shell.
pub(crate) fn lex_file(text: &str) -> Result<Tokens, Fault> {
    let start = if text.starts_with('\u{feff}') { 3 } else { 0 };
    let shebang = start + shebang_length(&text[start..]);
    let mut tokens = lex_from(text, shebang)?;
    tokens.shebang = if shebang > start { shebang } else { 0 };
    Ok(tokens)
}

/// The tokens of any piece of Rust whose brackets are paired.
pub(crate) fn lex(text: &str) -> Result<Tokens, Fault> {
    lex_from(text, 0)
}

fn lex_from(text: &str, at: usize) -> Result<Tokens, Fault> {
    let out = Tokens { tokens: Vec::with_capacity(text.len() / 6 + PADDING), ..Tokens::default() };
    let mut lexer = Lexer { text, bytes: text.as_bytes(), at, breaks: 1, open: Vec::new(), out };
    lexer.run()?;
    Ok(lexer.out)
}

/// `#!` starts an attribute if a `[` follows, even behind comments.
fn shebang_length(text: &str) -> usize {
    let Some(mut rest) = text.strip_prefix("#!") else { return 0 };
    loop {
        rest = rest.trim_start_matches(is_space);
        let length = match rest.as_bytes() {
            [b'[', ..] => return 0,
            [b'/', b'/', ..] => line_end(rest.as_bytes(), 0),
            [b'/', b'*', ..] => block_comment_end(rest.as_bytes(), 0).unwrap_or(rest.len()),
            _ => return line_end(text.as_bytes(), 0),
        };
        rest = &rest[length..];
    }
}

struct Lexer<'t> {
    text: &'t str,
    bytes: &'t [u8],
    at: usize,
    /// The line breaks since the last token or comment.
    breaks: u8,
    /// The indices of the brackets that are open.
    open: Vec<u32>,
    out: Tokens,
}

static CONTINUES_WORD: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

impl Lexer<'_> {
    fn run(&mut self) -> Result<(), Fault> {
        while self.at < self.bytes.len() {
            match self.bytes[self.at] {
                b' ' | b'\t' | b'\r' | 0x0b | 0x0c => self.at += 1,
                b'\n' => self.line_break(),
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.word()?,
                b'(' => self.open_bracket(Kind::OpenParen),
                b'[' => self.open_bracket(Kind::OpenBracket),
                b'{' => self.open_bracket(Kind::OpenBrace),
                b')' => self.close_bracket(Kind::OpenParen)?,
                b']' => self.close_bracket(Kind::OpenBracket)?,
                b'}' => self.close_bracket(Kind::OpenBrace)?,
                b',' => self.push(Kind::Comma, self.at + 1),
                b';' => self.push(Kind::Semicolon, self.at + 1),
                b'0'..=b'9' => self.number(),
                b'"' => self.quoted(self.at)?,
                b'\'' => self.tick()?,
                b'/' if matches!(self.byte(self.at + 1), b'/' | b'*') => self.comment()?,
                0x80.. => self.beyond_ascii()?,
                _ => self.punctuation()?,
            }
        }
        if let Some(&open) = self.open.last() {
            return Err(Fault::UnclosedBracket(
                self.out.tokens[open as usize].start as usize,
                None,
            ));
        }
        self.breaks = self.breaks.max(1);
        for _ in 0..PADDING {
            self.push(Kind::Close, self.bytes.len());
        }
        Ok(())
    }

    #[inline(always)]
    fn byte(&self, at: usize) -> u8 {
        if at < self.bytes.len() { self.bytes[at] } else { 0 }
    }

    #[inline(always)]
    fn push(&mut self, kind: Kind, end: usize) {
        self.push_token(kind, end, 1, 0);
    }

    #[inline(always)]
    fn push_token(&mut self, kind: Kind, end: usize, width: u8, partner: u32) {
        let (start, breaks) = (self.at as u32, self.breaks);
        self.out.tokens.push(Token { start, end: end as u32, partner, kind, width, breaks });
        (self.at, self.breaks) = (end, 0);
    }

    #[inline]
    fn line_break(&mut self) {
        self.breaks = if self.breaks == 0 { 1 } else { 2 };
        self.at += 1;
        while let Some(b"    ") = self.bytes[self.at..].first_chunk::<4>() {
            self.at += 4;
        }
    }

    #[inline]
    fn open_bracket(&mut self, kind: Kind) {
        self.open.push(self.out.tokens.len() as u32);
        self.push(kind, self.at + 1);
    }

    #[inline]
    fn close_bracket(&mut self, wanted: Kind) -> Result<(), Fault> {
        let Some(partner) = self.open.pop() else { return Err(Fault::UnopenedBracket(self.at)) };
        let own = self.out.tokens.len() as u32;
        let open = &mut self.out.tokens[partner as usize];
        if open.kind != wanted {
            return Err(Fault::UnclosedBracket(open.start as usize, Some(self.at)));
        }
        open.partner = own;
        self.push_token(Kind::Close, self.at + 1, 1, partner);
        Ok(())
    }

    #[inline]
    fn punctuation(&mut self) -> Result<(), Fault> {
        let next = [self.byte(self.at + 1), self.byte(self.at + 2)];
        let Some((kind, width)) = operator(self.bytes[self.at], next) else {
            return Err(Fault::Stray(self.at..self.at + 1));
        };
        self.push_token(kind, self.at + 1, width, 0);
        Ok(())
    }

    #[inline(always)]
    fn word_end(&self, mut at: usize) -> usize {
        while at < self.bytes.len() && CONTINUES_WORD[self.bytes[at] as usize] {
            at += 1;
        }
        if self.byte(at) < 0x80 { at } else { self.wide_word_end(at) }
    }

    #[cold]
    fn wide_word_end(&self, at: usize) -> usize {
        let rest = &self.text[at..];
        at + rest.find(|c| !unicode_ident::is_xid_continue(c)).unwrap_or(rest.len())
    }

    fn starts_word(&self, at: usize) -> bool {
        self.text[at..].starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
    }

    /// A name, a keyword, or a literal with a prefix.
    #[inline]
    fn word(&mut self) -> Result<(), Fault> {
        let end = self.word_end(self.at + 1);
        if end - self.at <= 2 && matches!(self.byte(end), b'"' | b'\'' | b'#') {
            return self.prefixed(end);
        }
        self.push(keyword(&self.bytes[self.at..end]), end);
        Ok(())
    }

    fn prefixed(&mut self, end: usize) -> Result<(), Fault> {
        let hashes = self.bytes[end..].iter().take_while(|&&byte| byte == b'#').count();
        match (&self.bytes[self.at..end], hashes, self.byte(end + hashes)) {
            (b"r" | b"br" | b"cr", _, b'"') => return self.raw_string(end + hashes, hashes),
            (b"b" | b"c", 0, b'"') | (b"b", 0, b'\'') => return self.quoted(end),
            (b"r", 1, _) if self.starts_word(end + 1) => {
                self.push(Kind::Name, self.word_end(end + 1))
            }
            (word, ..) => self.push(keyword(word), end),
        }
        Ok(())
    }

    fn raw_string(&mut self, quote: usize, hashes: usize) -> Result<(), Fault> {
        let fence = &self.bytes[quote - hashes..quote];
        let mut ends = memchr::memchr_iter(b'"', &self.bytes[quote + 1..]).map(|at| quote + at + 2);
        let Some(end) = ends.find(|&end| self.bytes[end..].starts_with(fence)) else {
            return Err(Fault::UnclosedQuote(self.at..quote + 1));
        };
        self.push_quoted(end + hashes);
        Ok(())
    }

    fn quoted(&mut self, quote: usize) -> Result<(), Fault> {
        let mark = self.bytes[quote];
        // syn takes `'''` for a character.
        let mut at = quote + if self.bytes[quote..].starts_with(b"'''") { 2 } else { 1 };
        loop {
            let rest = self.bytes.get(at..).unwrap_or_default();
            let Some(found) = memchr::memchr2(mark, b'\\', rest) else {
                return Err(Fault::UnclosedQuote(self.at..quote + 1));
            };
            if rest[found] == mark {
                self.push_quoted(at + found + 1);
                return Ok(());
            }
            at += found + 2;
        }
    }

    fn push_quoted(&mut self, end: usize) {
        let has_suffix = self.byte(end) >= b'A' && self.starts_word(end);
        self.push(Kind::Quoted, if has_suffix { self.word_end(end) } else { end });
    }

    /// A character or a lifetime.
    fn tick(&mut self) -> Result<(), Fault> {
        let mut next = self.text[self.at + 1..].chars();
        match (next.next(), next.next()) {
            (Some('\\'), _) | (_, Some('\'')) => return self.quoted(self.at),
            (Some('r'), Some('#')) if self.starts_word(self.at + 3) => {
                self.push(Kind::Lifetime, self.word_end(self.at + 3))
            }
            _ if self.starts_word(self.at + 1) => {
                self.push(Kind::Lifetime, self.word_end(self.at + 1))
            }
            _ => return Err(Fault::UnclosedQuote(self.at..self.at + 1)),
        }
        Ok(())
    }

    fn digits_end(&self, mut at: usize) -> usize {
        while matches!(self.byte(at), b'0'..=b'9' | b'_') {
            at += 1;
        }
        at
    }

    fn number(&mut self) {
        let mut end = self.digits_end(self.at);
        let has_radix = matches!(self.bytes[self.at..], [b'0', b'x' | b'o' | b'b', ..]);
        if has_radix || self.follows_a_dot() {
            return self.push(Kind::Integer, self.word_end(end));
        }
        let mut kind = Kind::Integer;
        if self.byte(end) == b'.' && self.byte(end + 1) != b'.' && !self.starts_word(end + 1) {
            (kind, end) = (Kind::Float, self.digits_end(end + 1));
        }
        if matches!(self.byte(end), b'e' | b'E') {
            let first = end + 1 + usize::from(matches!(self.byte(end + 1), b'+' | b'-'));
            let last = self.digits_end(first);
            if self.bytes[first..last].iter().any(u8::is_ascii_digit) {
                (kind, end) = (Kind::Float, last);
            }
        }
        self.push(kind, if self.starts_word(end) { self.word_end(end) } else { end });
    }

    /// In `pair.0.1`, each number is an index.
    fn follows_a_dot(&self) -> bool {
        match self.out.tokens[..] {
            [.., before, last] => last.kind == Kind::Dot && before.kind != Kind::DotDot,
            [last] => last.kind == Kind::Dot,
            [] => false,
        }
    }

    fn comment(&mut self) -> Result<(), Fault> {
        let (start, breaks_before) = (self.at, self.breaks);
        let end = if self.bytes[start + 1] == b'/' {
            line_end(self.bytes, start)
        } else {
            block_comment_end(self.bytes, start).ok_or(Fault::UnclosedComment(start..start + 2))?
        };
        (self.at, self.breaks) = (end, 0);
        loop {
            match self.byte(self.at) {
                b'\n' => self.line_break(),
                b' ' | b'\t' | b'\r' => self.at += 1,
                _ => break,
            }
        }
        let (start, end, breaks_after) = (start as u32, end as u32, self.breaks);
        self.out.remarks.push(Remark { start, end, breaks_before, breaks_after });
        Ok(())
    }

    #[cold]
    fn beyond_ascii(&mut self) -> Result<(), Fault> {
        let first = self.text[self.at..].chars().next().unwrap_or_default();
        let next = self.at + first.len_utf8();
        if is_space(first) {
            self.at = next;
        } else if unicode_ident::is_xid_start(first) {
            self.push(Kind::Name, self.word_end(next));
        } else {
            return Err(Fault::Stray(self.at..next));
        }
        Ok(())
    }
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200e}' | '\u{200f}')
}

/// Where the line ends, before its `\n` or `\r\n`.
fn line_end(bytes: &[u8], from: usize) -> usize {
    match memchr::memchr(b'\n', &bytes[from..]) {
        Some(length) => from + length - usize::from(bytes[from + length - 1] == b'\r'),
        None => bytes.len(),
    }
}

fn block_comment_end(bytes: &[u8], start: usize) -> Option<usize> {
    let (mut depth, mut at) = (1usize, start + 2);
    while depth > 0 {
        at += memchr::memchr2(b'*', b'/', &bytes[at..])?;
        (depth, at) = match bytes[at..] {
            [b'/', b'*', ..] => (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

/// The longest operator that starts with `first`, and its length.
#[inline(always)]
fn operator(first: u8, next: [u8; 2]) -> Option<(Kind, u8)> {
    use Kind::*;
    let or_assigning = |plain, assigning| if next[0] == b'=' { (assigning, 2) } else { (plain, 1) };
    Some(match (first, next) {
        (b'.', [b'.', b'.']) => (DotDotDot, 3),
        (b'.', [b'.', b'=']) => (DotDotEq, 3),
        (b'.', [b'.', _]) => (DotDot, 2),
        (b'.', _) => (Dot, 1),
        (b':', [b':', _]) => (ColonColon, 2),
        (b':', _) => (Colon, 1),
        (b'=', [b'>', _]) => (FatArrow, 2),
        (b'=', _) => or_assigning(Eq, EqEq),
        (b'<', [b'<', b'=']) => (ShlEq, 3),
        (b'<', [b'<', _]) => (Shl, 2),
        (b'<', _) => or_assigning(Lt, Le),
        (b'>', [b'>', b'=']) => (ShrEq, 3),
        (b'>', [b'>', _]) => (Shr, 2),
        (b'>', _) => or_assigning(Gt, Ge),
        (b'&', [b'&', _]) => (AndAnd, 2),
        (b'&', _) => or_assigning(And, AndEq),
        (b'|', [b'|', _]) => (OrOr, 2),
        (b'|', _) => or_assigning(Or, OrEq),
        (b'-', [b'>', _]) => (Arrow, 2),
        (b'-', _) => or_assigning(Minus, MinusEq),
        (b'!', _) => or_assigning(Not, Ne),
        (b'+', _) => or_assigning(Plus, PlusEq),
        (b'*', _) => or_assigning(Star, StarEq),
        (b'/', _) => or_assigning(Slash, SlashEq),
        (b'%', _) => or_assigning(Percent, PercentEq),
        (b'^', _) => or_assigning(Caret, CaretEq),
        (b'#', _) => (Pound, 1),
        (b'$', _) => (Dollar, 1),
        (b'?', _) => (Question, 1),
        (b'@', _) => (At, 1),
        (b'~', _) => (Tilde, 1),
        _ => return None,
    })
}

#[inline(always)]
fn keyword(word: &[u8]) -> Kind {
    use Kind::*;
    match word {
        b"_" => Underscore,
        b"as" => As,
        b"async" => Async,
        b"await" => Await,
        b"become" => Become,
        b"box" => Box,
        b"break" => Break,
        b"const" => Const,
        b"continue" => Continue,
        b"crate" => Crate,
        b"dyn" => Dyn,
        b"else" => Else,
        b"enum" => Enum,
        b"extern" => Extern,
        b"false" => False,
        b"final" => Final,
        b"fn" => Fn,
        b"for" => For,
        b"if" => If,
        b"impl" => Impl,
        b"in" => In,
        b"let" => Let,
        b"loop" => Loop,
        b"macro" => Macro,
        b"match" => Match,
        b"mod" => Mod,
        b"move" => Move,
        b"mut" => Mut,
        b"pub" => Pub,
        b"ref" => Ref,
        b"return" => Return,
        b"Self" => SelfType,
        b"self" => SelfValue,
        b"static" => Static,
        b"struct" => Struct,
        b"super" => Super,
        b"trait" => Trait,
        b"true" => True,
        b"try" => Try,
        b"type" => Type,
        b"unsafe" => Unsafe,
        b"use" => Use,
        b"where" => Where,
        b"while" => While,
        b"yield" => Yield,
        b"abstract" | b"do" | b"override" | b"priv" | b"typeof" | b"unsized" | b"virtual" => {
            Reserved
        }
        _ => Name,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(text: &str) -> String {
        let table = lex(text).unwrap();
        table.tokens().iter().map(|token| &text[token.bytes()]).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn tokens_end_where_rust_ends_them() {
        let spaced = r####"1.5e-3f32 1. '\'' 'é' 'a 'r#try b'x' c"\"" br##"a"#"## r#type é"####;
        assert_eq!(words(spaced), spaced);
        assert_eq!(words("0xFE+1..2.5 /* a /* b */ */ 1.max"), "0xFE + 1 . . 2.5 1 . max");
        assert_eq!(words("t.0.1"), "t . 0 . 1");
    }

    #[test]
    fn each_character_of_an_operator_can_start_another() {
        let kinds: Vec<_> = lex(">>=").unwrap().tokens().iter().map(|it| it.kind).collect();
        assert_eq!(kinds, [Kind::ShrEq, Kind::Ge, Kind::Eq]);
    }

    #[test]
    fn a_first_line_is_for_the_shell_unless_it_is_an_attribute() {
        assert_eq!(lex_file("#!/bin/sh\r\nfn").unwrap().shebang, 9);
        assert_eq!(lex_file("#! /* c */ [a]").unwrap().shebang, 0);
    }
}
