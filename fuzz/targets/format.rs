//! Formatting keeps the trees and the comments, and is idempotent.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    les_tests::claims::formats(text, les_core::Syntax::Les2);
    les_tests::claims::formats(text, les_core::Syntax::Les3);
});
