//! Where in a text its trees may not be canonical. Searching the text is far cheaper than visiting
//! every node, and most `::` just give a type or end a path.

use memchr::memmem::find_iter;

/// The offset of each `::`, `?.` and `!!` that a suffix may follow, in no order.
pub(super) fn of_paths(text: &str) -> impl Iterator<Item = usize> {
    let text = text.as_bytes();
    let paths = find_iter(text, b"::").filter(|&at| !ends_after_a_word(&text[at + 2..]));
    // An escape may spell any of them, as s-expressions do with `?.`.
    let escapes = memchr::memchr_iter(b'\\', text)
        .filter(|&at| matches!(text.get(at + 1), Some(b'x' | b'u' | b'U')));
    paths.chain(find_iter(text, b"?.")).chain(find_iter(text, b"!!")).chain(escapes)
}

/// The offset of each `,` that may end its list.
pub(super) fn of_commas(text: &str) -> impl Iterator<Item = usize> {
    memchr::memchr_iter(b',', text.as_bytes()).filter(|comma| {
        let next =
            text[comma + 1..].bytes().find(|byte| !byte.is_ascii_whitespace() && *byte != b'.');
        matches!(next, Some(b')' | b']' | b'}' | b'/' | b'>'))
    })
}

fn ends_after_a_word(rest: &[u8]) -> bool {
    let length =
        rest.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    let next = rest[length..].iter().find(|&&byte| byte != b' ');
    length > 0 && matches!(next, Some(b',' | b';' | b')' | b']' | b'{' | b'}' | b'=' | b':'))
}
