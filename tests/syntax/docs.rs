//! The examples in the manual's pages on syntax.

use les_core::{Arena, Limits, Sources, Syntax};
use les_tests::claims::parse;

/// The words behind `text` in each fence of `page`, and the lines inside.
fn fences(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("\n```text ")
        .skip(1)
        .map(|rest| rest.split_once("```\n").unwrap().0.split_once('\n').unwrap())
}

fn json(text: &str, syntax: &str) -> Option<String> {
    let (text, syntax) = match syntax {
        "les2" => (text.to_owned(), Syntax::Les2),
        "les3" => (text.to_owned(), Syntax::Les3),
        "sexpr" => (text.to_owned(), Syntax::Sexpr),
        "gura" => (text.to_owned(), Syntax::Gura),
        _ => (format!("[{text}]"), Syntax::Json),
    };
    let arena = Arena::new();
    let parsed = parse(&arena, &text, syntax);
    parsed.diagnostics().is_empty().then(|| les_core::print(parsed.trees(), Syntax::Json).unwrap())
}

#[test]
fn both_sides_of_each_arrow_are_one_tree() {
    for page in [
        include_str!("../../docs/les2.md"),
        include_str!("../../docs/trees.md"),
        include_str!("../../docs/syntaxes.md"),
    ] {
        assert_ne!(fences(page).count(), 0);
        for (syntaxes, lines) in fences(page) {
            let (from, to) = syntaxes.split_once(' ').unwrap();
            for line in lines.lines() {
                let (left, right) = line.split_once("⟶  ").unwrap();
                let wanted = (right != "error").then(|| json(right, to).expect(line));
                assert_eq!(json(left, from), wanted, "{line}");
            }
        }
    }
}

#[test]
fn the_formatter_does_what_its_page_shows() {
    let texts: Vec<_> =
        fences(include_str!("../../docs/formatting.md")).map(|(_, text)| text).collect();
    let source = Sources::new().add("", texts[0]).unwrap();
    assert_eq!(les_core::format(source, Syntax::Les2, &Limits::default()).unwrap(), texts[1]);
}
