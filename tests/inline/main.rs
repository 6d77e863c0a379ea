//! LES inside Rust: the procedural macros, and the sample crates.
#![deny(warnings)]

mod crates;
mod derive;
mod forwarding;
mod positions;
mod snippets;
mod spacing;

/// The place and the wording of each message are in the `.stderr` file beside its case.
#[test]
fn errors_point_at_the_users_tokens() {
    trybuild::TestCases::new().compile_fail("inline/ui/*.rs");
}
