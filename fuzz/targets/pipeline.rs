//! Any text is translated or refused, and the Rust that comes out is valid syntax.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| les_tests::claims::transpiles(text));
