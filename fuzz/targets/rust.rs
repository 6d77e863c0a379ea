//! The Rust reader takes all that syn takes, and what is written from its trees is the same program.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| les_tests::fidelity::agrees_with_syn(text));
