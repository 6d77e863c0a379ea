//! Where the tokens that several syntaxes share end. These functions look, and build nothing.

use crate::chars;

/// U+2212, which starts a negative literal.
pub(crate) const MINUS_SIGN: &str = "−";

/// The byte at `at`, or zero behind the end.
#[inline(always)]
pub(crate) fn byte(bytes: &[u8], at: usize) -> u8 {
    bytes.get(at).copied().unwrap_or(0)
}

/// The end of the run of bytes, from `at` on, that pass `test`.
#[inline(always)]
pub(crate) fn run(bytes: &[u8], mut at: usize, test: impl Fn(u8) -> bool) -> usize {
    while at < bytes.len() && test(bytes[at]) {
        at += 1;
    }
    at
}

/// The character at `at`, or NUL behind the end.
pub(crate) fn char_at(text: &str, at: usize) -> char {
    text[at..].chars().next().unwrap_or('\0')
}

pub(crate) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

pub(crate) fn is_line_break(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// Behind the byte order mark, if there is one.
pub(crate) fn text_start(text: &str) -> usize {
    if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 }
}

/// Behind the byte order mark and the text of a first line that starts with `#!`.
pub(crate) fn code_start(text: &str) -> usize {
    let start = text_start(text);
    // As in Rust, `#![` starts an inner attribute. No interpreter's path starts so.
    let is_script = text[start..].strip_prefix("#!").is_some_and(|rest| !rest.starts_with('['));
    if is_script { line_end(text.as_bytes(), start) } else { start }
}

pub(crate) fn line_start(text: &str, at: usize) -> usize {
    memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..at])
        .map_or(text_start(text).min(at), |at| at + 1)
}

#[inline]
pub(crate) fn line_end(bytes: &[u8], at: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |length| at + length)
}

/// Behind the LF, CRLF or CR at `at`.
#[inline]
pub(crate) fn line_break_end(bytes: &[u8], at: usize) -> usize {
    at + 1 + usize::from(bytes[at] == b'\r' && byte(bytes, at + 1) == b'\n')
}

/// Behind the indentation of the LES line that starts at `at`, which may be drawn with dots.
#[inline]
pub(crate) fn indentation_end(bytes: &[u8], mut at: usize) -> usize {
    while byte(bytes, at) == b'.' && is_blank(byte(bytes, at + 1)) {
        at = run(bytes, at + 2, |byte| byte == b' ');
    }
    run(bytes, at, is_blank)
}

/// Behind the `*/` that matches the `/*` at `at`.
pub(crate) fn block_comment_end(bytes: &[u8], mut at: usize) -> Option<usize> {
    let mut depth = 0usize;
    loop {
        at += memchr::memchr2(b'/', b'*', bytes.get(at..)?)?;
        match (bytes[at], byte(bytes, at + 1)) {
            (b'/', b'*') => depth += 1,
            (b'*', b'/') if depth == 1 => return Some(at + 2),
            (b'*', b'/') => depth -= 1,
            _ => at -= 1,
        }
        at += 2;
    }
}

/// The end of the LESv2 identifier whose rest starts at `at`.
pub(crate) fn word_end(text: &str, at: usize) -> usize {
    name_end(text, at, chars::continues_word)
}

/// The end of a run of apostrophes and characters that pass `test`. It stops before `'''`.
pub(crate) fn name_end(text: &str, start: usize, test: impl Fn(char) -> bool) -> usize {
    let rest = &text[start..];
    let ends = |&(at, c): &(usize, char)| match c {
        '\'' => rest[at..].starts_with("'''"),
        _ => !test(c),
    };
    start + rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at)
}

/// Behind the closing quote of the one-line text that opens at `start`; else where its line ends.
pub(crate) fn quoted_end(bytes: &[u8], start: usize) -> Result<usize, usize> {
    let mut at = start + 1;
    while at < bytes.len() && !is_line_break(bytes[at]) {
        if bytes[at] == bytes[start] {
            return Ok(at + 1);
        }
        at += 1 + usize::from(bytes[at] == b'\\' && !is_line_break(byte(bytes, at + 1)));
    }
    Err(at.min(bytes.len()))
}

/// Behind the string that opens at `start`, if it holds no escape and no control character.
#[inline(always)]
pub(crate) fn plain_string_end(bytes: &[u8], start: usize) -> Option<usize> {
    const ONES: u64 = u64::from_ne_bytes([1; 8]);
    let below = |word: u64, bound: u8| word.wrapping_sub(ONES * u64::from(bound)) & !word;
    let equal = |word: u64, byte: u8| below(word ^ (ONES * u64::from(byte)), 1);
    let mut at = start + 1;
    // Eight bytes at a time; the lowest byte that is marked is the first that needs a look.
    while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*chunk);
        let marked = (equal(word, b'"') | equal(word, b'\\') | below(word, b' ')) & (ONES << 7);
        if marked != 0 {
            at += marked.trailing_zeros() as usize / 8;
            return (bytes[at] == b'"').then_some(at + 1);
        }
        at += 8;
    }
    at = run(bytes, at, |byte| byte != b'"' && byte != b'\\' && byte >= b' ');
    (byte(bytes, at) == b'"').then_some(at + 1)
}

/// Whether three quotes of one kind start at `at`.
#[inline]
pub(crate) fn is_triple_quote(bytes: &[u8], at: usize) -> bool {
    matches!(bytes.get(at..at + 3), Some(b"\"\"\"" | b"'''"))
}

/// Whether a LES string starts at `at`.
#[inline]
pub(crate) fn starts_string(bytes: &[u8], at: usize) -> bool {
    byte(bytes, at) == b'"' || is_triple_quote(bytes, at)
}

/// Behind the LES string of any kind that opens at `start`; else where the search ended.
pub(crate) fn string_end(bytes: &[u8], start: usize) -> Result<usize, usize> {
    if !is_triple_quote(bytes, start) {
        return quoted_end(bytes, start);
    }
    let (quotes, rest) = bytes[start..].split_at(3);
    memchr::memmem::find(rest, quotes).map(|length| start + length + 6).ok_or(bytes.len())
}

/// Behind the character at `at`, which belongs to no token. Curly quotes take in what they enclose.
pub(crate) fn stray_end(text: &str, at: usize) -> usize {
    let stray = char_at(text, at);
    let next = at + stray.len_utf8();
    let closers: &[char] = match stray {
        '“' | '”' | '„' => &['”', '“', '"'],
        '‘' | '’' => &['’', '‘', '\''],
        _ => return next,
    };
    let mut line = text[next..].char_indices().take_while(|&(_, c)| c != '\n' && c != '\r');
    line.find(|(_, c)| closers.contains(c)).map_or(next, |(length, c)| next + length + c.len_utf8())
}

/// The value of exactly `count` hex digits at `at`.
pub(super) fn hex(text: &str, at: usize, count: usize) -> Option<u32> {
    let digits =
        text.get(at..at + count).filter(|text| text.bytes().all(|b| b.is_ascii_hexdigit()))?;
    u32::from_str_radix(digits, 16).ok()
}
