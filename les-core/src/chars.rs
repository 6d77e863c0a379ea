//! Classes of characters that LESv2 and LESv3 share.

const LETTER: u8 = 1;
const DIGIT: u8 = 2;
const OPERATOR: u8 = 4;

/// The characters that operators are made of, besides a leading `$`.
pub(crate) const OPERATOR_CHARS: &[u8; 16] = b"~!%^&*-+=|<>/?:.";

static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0u8;
    while byte < 128 {
        if byte.is_ascii_alphabetic() || byte == b'_' || byte == b'#' {
            classes[byte as usize] = LETTER;
        } else if byte.is_ascii_digit() {
            classes[byte as usize] = DIGIT;
        }
        byte += 1;
    }
    let mut index = 0;
    while index < OPERATOR_CHARS.len() {
        classes[OPERATOR_CHARS[index] as usize] = OPERATOR;
        index += 1;
    }
    classes
};

/// An ASCII letter, `_` or `#`.
#[inline(always)]
pub(crate) fn is_letter(byte: u8) -> bool {
    CLASSES[usize::from(byte)] & LETTER != 0
}

#[inline(always)]
pub(crate) fn is_letter_or_digit(byte: u8) -> bool {
    CLASSES[usize::from(byte)] & (LETTER | DIGIT) != 0
}

/// One of [`OPERATOR_CHARS`].
#[inline(always)]
pub(crate) fn is_operator(byte: u8) -> bool {
    CLASSES[usize::from(byte)] & OPERATOR != 0
}

/// Whether `text` is one operator token.
pub(crate) fn is_operator_text(text: &str) -> bool {
    !text.is_empty() && text.strip_prefix('$').unwrap_or(text).bytes().all(is_operator)
}

/// Whether a LESv2 identifier may start with `c`.
pub(crate) fn starts_word(c: char) -> bool {
    if c.is_ascii() { is_letter(c as u8) } else { c.is_alphabetic() }
}

/// Whether a LESv2 identifier may go on with `c`, apostrophes aside.
pub(crate) fn continues_word(c: char) -> bool {
    if c.is_ascii() {
        is_letter_or_digit(c as u8)
    } else {
        c.is_alphabetic() || unicode_ident::is_xid_continue(c)
    }
}

/// Whether a LESv2 name behind `@` may hold `c`, apostrophes aside.
pub(crate) fn continues_special_name(c: char) -> bool {
    continues_word(c) || c == '$' || c.is_ascii() && is_operator(c as u8)
}
