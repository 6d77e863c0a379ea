//! Any bytes give located faults, or trees that survive printing.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| les_tests::claims::reads(bytes, les_core::Syntax::Les3));
