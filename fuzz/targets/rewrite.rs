//! Any file of rules is applied to any text, or one of them is refused. A NUL separates the two.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (rules, text) = input.split_once('\0').unwrap_or((input, input));
    les_tests::claims::rewrites(rules, text);
});
