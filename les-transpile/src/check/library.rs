//! The source of the library, which is the folder `library` beside `src`.

macro_rules! embed {
    ($($path:literal)*) => {
        static FILES: &[(&str, &str)] = &[$(($path, include_str!(concat!("../../library/", $path, ".rs")))),*];
    };
}

embed! {
    "array" "ascii" "borrow/borrow" "borrow/cow" "borrow/mod" "boxed" "char/case" "char/errors" "char/escape" "char/mod"
    "char/utf16" "clone" "cmp/functions" "cmp/mod" "cmp/ordering" "cmp/reverse" "code" "collections/binary_heap"
    "collections/btree_map/entry" "collections/btree_map/iter" "collections/btree_map/map" "collections/btree_map/mod"
    "collections/btree_map/pages" "collections/btree_set" "collections/halves" "collections/hash_map/entry"
    "collections/hash_map/iter" "collections/hash_map/map" "collections/hash_map/mod" "collections/hash_map/table"
    "collections/hash_set" "collections/mod" "collections/try_reserve_error" "collections/vec_deque/deque"
    "collections/vec_deque/iter" "collections/vec_deque/mod" "convert/infallible" "convert/mod" "default" "error" "f32"
    "f64" "fmt/arguments" "fmt/builders" "fmt/debug" "fmt/display" "fmt/exponent" "fmt/float" "fmt/formatter"
    "fmt/integer" "fmt/mod" "fmt/radix" "fmt/write" "hash/build" "hash/default_hasher" "hash/hash" "hash/hasher"
    "hash/mod" "hint" "integer_modules" "intrinsics" "iter/adapters/chain" "iter/adapters/cloned" "iter/adapters/copied"
    "iter/adapters/cycle" "iter/adapters/enumerate" "iter/adapters/filter" "iter/adapters/filter_map"
    "iter/adapters/flatten" "iter/adapters/fuse" "iter/adapters/inspect" "iter/adapters/map" "iter/adapters/map_while"
    "iter/adapters/mod" "iter/adapters/peekable" "iter/adapters/rev" "iter/adapters/scan" "iter/adapters/skip"
    "iter/adapters/skip_while" "iter/adapters/step_by" "iter/adapters/take" "iter/adapters/take_while"
    "iter/adapters/until_failure" "iter/adapters/zip" "iter/consume" "iter/iterator" "iter/mod" "iter/sources"
    "iter/step" "iter/sum" "iter/traits" "lib" "marker/mod" "marker/phantom_data" "mem/discriminant" "mem/manually_drop"
    "mem/mod" "num/arithmetic" "num/big" "num/bits" "num/decimal" "num/errors" "num/holds" "num/may_not_hold" "num/mod"
    "num/non_zero" "num/parse_float" "num/parse_integer" "num/saturating" "num/wrapping" "ops/add" "ops/bit_and"
    "ops/bit_or" "ops/bit_xor" "ops/bounds" "ops/call" "ops/control_flow" "ops/deref" "ops/div" "ops/drop"
    "ops/fallible" "ops/index" "ops/mod" "ops/mul" "ops/neg" "ops/not" "ops/range" "ops/range_inclusive"
    "ops/range_open" "ops/rem" "ops/shl" "ops/shr" "ops/sub" "option/iter" "option/mod" "prelude" "primitive/array"
    "primitive/bool" "primitive/char" "primitive/float" "primitive/int" "primitive/mod" "primitive/number"
    "primitive/reference" "primitive/slice" "primitive/str" "primitive/tuple" "result" "rt" "slice/algorithms"
    "slice/chunks" "slice/escape" "slice/index" "slice/iter" "slice/join" "slice/mod" "slice/sort" "slice/split"
    "str/algorithms" "str/chars" "str/escape" "str/from_str" "str/lines" "str/matches" "str/mod" "str/pattern"
    "str/split" "str/utf8" "string/decode" "string/drain" "string/mod" "string/string" "template" "unicode/mod"
    "unicode/tables/alphabetic" "unicode/tables/case_ignorable" "unicode/tables/cased" "unicode/tables/grapheme_extend"
    "unicode/tables/lowercase" "unicode/tables/mod" "unicode/tables/numeric" "unicode/tables/printable"
    "unicode/tables/to_lower" "unicode/tables/to_upper" "unicode/tables/uppercase" "unicode/tables/whitespace"
    "vec/drain" "vec/into_iter" "vec/mod" "vec/vec"
}

/// The text of a module: `lib` for the root, and `iter/adapters/map` for `iter::adapters::map`.
pub(crate) fn file(module: &str) -> Option<&'static str> {
    FILES.iter().find(|(path, _)| module_of(path) == module).map(|&(_, text)| text)
}

fn module_of(path: &str) -> &str {
    path.strip_suffix("/mod").unwrap_or(path)
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    #[test]
    fn every_file_is_embedded() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("library");
        let mut pending = vec![root.clone()];
        while let Some(path) = pending.pop() {
            if path.is_dir() {
                pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
            } else {
                let listed =
                    super::FILES.iter().any(|(name, _)| root.join(format!("{name}.rs")) == path);
                assert!(listed, "add {} to `embed!`", path.display());
            }
        }
    }
}
