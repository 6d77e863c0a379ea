//! What a method does to its receiver, as far as its name tells.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effect {
    /// It may change a shared reference itself, as `Read` does with a `&[u8]`.
    MovesACursor,
    /// It appends to a collection, and moves any other cursor.
    Writes,
    /// By convention it takes `self` or `&self`, whatever the type.
    Reads,
    ReadsACollection,
    ChangesACollection,
    ChangesAScalar,
    Unknown,
}

/// The first row with a word that fits counts. A `*` at either end of a word stands for any text.
const EFFECTS: &[(Effect, &[&str])] = &[
    (Effect::Writes, &["write_fmt"]),
    (Effect::ChangesACollection, &["get_unchecked_mut"]),
    (Effect::Unknown, &["get_unchecked*"]),
    (Effect::MovesACursor, &["read*", "write*", "seek*", "put_*", "get_u*", "get_i*", "get_f*"]),
    (Effect::MovesACursor, &["split_off_*", "flush", "fill_buf", "consume", "advance", "rewind"]),
    (Effect::MovesACursor, &["clone_from"]),
    (Effect::ChangesACollection, &["*_mut"]),
    (Effect::Reads, &["is_*", "to_*", "into_*", "unwrap*", "wrapping_*", "checked_*"]),
    (Effect::Reads, &["saturating_*", "clone", "into", "expect", "as_ref", "as_str", "as_bytes"]),
    (Effect::Reads, &["as_slice", "len", "iter", "chars", "collect", "cmp", "partial_cmp", "eq"]),
    (Effect::Reads, &["ne", "abs", "sqrt", "pow", "powi", "powf", "starts_with", "ends_with"]),
    (Effect::ChangesAScalar, &["*_assign", "make_*"]),
    (Effect::ChangesACollection, &["push*", "pop*", "sort*", "extend*", "retain*", "dedup*"]),
    (Effect::ChangesACollection, &["swap*", "insert", "remove", "clear", "entry", "reverse"]),
    (Effect::ChangesACollection, &["truncate", "drain", "append", "resize", "fill", "reserve"]),
    (Effect::ChangesACollection, &["take", "copy_from_slice"]),
    (Effect::ReadsACollection, &["trim*", "get", "first", "last", "contains", "contains_key"]),
    (Effect::ReadsACollection, &["keys", "values", "join", "concat", "windows", "chunks"]),
    (Effect::ReadsACollection, &["binary_search", "capacity", "split", "split_whitespace"]),
    (Effect::ReadsACollection, &["lines", "bytes", "find", "parse", "repeat", "map", "and_then"]),
    (Effect::ReadsACollection, &["ok_or", "front", "back", "peek", "char_indices"]),
];

impl Effect {
    pub(super) fn of(method: &str) -> Effect {
        let method = method.as_bytes();
        let fits = |word: &&str| match word.as_bytes() {
            [b'*', end @ ..] => method.ends_with(end),
            [first, ..] if method.first() != Some(first) => false,
            [start @ .., b'*'] => method.starts_with(start),
            word => method == word,
        };
        EFFECTS
            .iter()
            .find(|(_, words)| words.iter().any(fits))
            .map_or(Effect::Unknown, |row| row.0)
    }
}

/// Methods that a `&mut dyn Iterator` can lend only to the reference itself.
pub(super) fn needs_sized_self(method: &str) -> bool {
    matches!(
        method,
        "any" | "all" | "find" | "find_map" | "position" | "by_ref" | "try_fold" | "try_for_each"
    )
}
