pub fn main() {
    let mut random = Random(11);
    let edges = "\0\t\n\x0b\x0c\r '\"\\09AZaz~\x7f\u{80}\u{85}\u{a0}\u{ad}ßéÿİŉǅΣ\u{301}٣\u{7ff}\u{800}ẞ\u{2003}Ⅷﬃ\u{d7ff}\u{e000}\u{ffff}𐐀🦀\u{10ffff}";
    let seeded = all((0..150).filter_map(|round| char::from_u32(random.below(if round < 100 { 0x2200 } else { 0x1f000 }) as u32)));
    for c in edges.chars().chain(seeded) {
        show!(c, c.is_alphabetic(), c.is_lowercase(), c.is_uppercase(), c.is_numeric(), c.is_alphanumeric(), c.is_whitespace(), c.is_control());
        show!(exact(c.to_lowercase()), c.to_uppercase().to_string(), c.escape_debug().len(), c.escape_debug().to_string());
    }
    for mut c in edges.chars() {
        show!(c.len_utf8(), c.len_utf16(), c.encode_utf8(&mut [0; 4]).as_bytes(), c.encode_utf16(&mut [0; 2]));
        show!(all(c.escape_default()), c.escape_unicode().to_string(), c.to_digit(36), c.to_digit(9), c.is_digit(16), ordered(&c, &'a'));
        show!(u8::try_from(c).map_err(|error| error.to_string()), u16::try_from(c));
        let mut byte = c as u8;
        macro_rules! ascii {
            ($($c:ident $other:expr),*) => {$(
                show!($c.is_ascii(), $c.is_ascii_alphabetic(), $c.is_ascii_uppercase(), $c.is_ascii_lowercase(), $c.is_ascii_alphanumeric());
                show!($c.is_ascii_digit(), $c.is_ascii_hexdigit(), $c.is_ascii_punctuation(), $c.is_ascii_graphic(), $c.is_ascii_whitespace());
                show!($c.is_ascii_control(), $c.to_ascii_uppercase(), $c.to_ascii_lowercase(), $c.eq_ignore_ascii_case(&$other));
                show!({ $c.make_ascii_uppercase(); $c }, { $c.make_ascii_lowercase(); $c });
            )*};
        }
        ascii!(c 'z', byte b'Z');
        show!(byte.escape_ascii().to_string(), byte.escape_ascii().len(), all(std::ascii::escape_default(byte)), char::from(byte));
    }
    for code in [0, 9, 10, 35, 36, 0xd7ff, 0xd800, 0xdfff, 0xe000, 0x10ffff, 0x110000] {
        show!(std::char::from_u32(code), std::char::from_digit(code, 36), char::try_from(code).map_err(|error| error.to_string()));
    }
    show!(char::MIN, std::char::MAX, std::char::REPLACEMENT_CHARACTER, char::default());
    show!(char::UNICODE_VERSION.0 > 10);
    show!(unsafe { (char::from_u32_unchecked(65), std::char::from_u32_unchecked(66)) });
    for text in ["", "é", "ab"] {
        show!(text.parse::<char>().map_err(|error| (error.to_string(), error)));
    }
    for c in char::decode_utf16([0x61, 0xd83e, 0xdd80, 0xdd80, 0xd83e, 0x62, 0xd83e]) {
        show!(c.map_err(|error| (error.unpaired_surrogate(), error.to_string(), error)));
    }
    show!(all('\u{d7fe}'..'\u{e001}'), ends('a'..='e'), all(('a'..'z').step_by(7)), ('\0'..=char::MAX).count(), ('a'..'z').nth_back(3));
}
