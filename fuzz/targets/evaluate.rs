//! Any text is refused with a message, or runs until it ends or passes a limit.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| les_tests::claims::evaluates(text));
