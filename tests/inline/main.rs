//! LES inside Rust: the procedural macros, and the sample crates.
#![deny(warnings)]

mod comptime;
mod crates;
mod derive;
mod forwarding;
mod positions;
mod snippets;
mod spacing;
mod templates;

/// The place and the wording of each message are in the `.stderr` file beside its case.
#[test]
fn errors_point_at_the_users_tokens() {
    // trybuild's crate lies in the target folder, which may be anywhere, so the generators go there.
    let copies = concat!(env!("CARGO_TARGET_TMPDIR"), "/derive-sample/generators");
    let originals = concat!(env!("CARGO_MANIFEST_DIR"), "/../samples/derive/generators");
    std::fs::create_dir_all(copies).unwrap();
    for name in ["builder.les", "display.les", "getters.les"] {
        std::fs::copy(format!("{originals}/{name}"), format!("{copies}/{name}")).unwrap();
    }
    trybuild::TestCases::new().compile_fail("inline/ui/*.rs");
}
