//! The manual's examples.

use les_transpile::Target;

use crate::tools::{assert_prints, has, targets, translate};

/// The first block of code in `language`.
fn block<'p>(page: &'p str, language: &str) -> &'p str {
    page.split_once(&format!("```{language}\n")).unwrap().1.split_once("```").unwrap().0
}

#[test]
fn the_program_in_four_languages_is_what_we_write() {
    let page = include_str!("../../docs/portable.md");
    for (target, language) in [(Target::Rust, "rust"), (Target::C, "c"), (Target::CSharp, "csharp")]
    {
        assert_eq!(translate(block(page, "les"), target), block(page, language));
    }
    assert_prints(block(page, "les"), &targets(), block(page, "text"));
}

#[test]
fn the_csharp_example_runs() {
    let page = include_str!("../../docs/csharp.md");
    if has("mcs") {
        assert_prints(block(page, "les"), &[Target::CSharp], block(page, "text"));
    }
}

#[test]
fn the_example_of_handlers_runs() {
    let page = include_str!("../../docs/handlers.md");
    assert_prints(block(page, "les"), &targets(), block(page, "text"));
}
