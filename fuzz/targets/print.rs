//! Any tree survives printing in every syntax.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let arena = les_core::Arena::new();
    les_tests::claims::survive_printing(&les_tests::trees::from_bytes(&arena.builder(), bytes));
});
