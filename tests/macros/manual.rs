//! The tutorial's examples. The last word before a block says what it shows about the LES above it.

use std::fs;

use les_transpile::{Input, Language, Syntax, Transpiler};

use crate::{expand, one_line, repository, said};

#[test]
fn the_tutorials_show_what_really_happens() {
    assert_eq!(
        [
            "README.md",
            "docs/generators.md",
            "docs/derive.md",
            "docs/templates.md",
            "docs/comptime.md"
        ]
        .map(check_examples),
        [2, 9, 2, 3, 2]
    );
}

/// Gives the number of examples.
fn check_examples(path: &str) -> usize {
    let page = fs::read_to_string(repository().join(path)).unwrap();
    let pieces: Vec<_> = page.split("```").collect();
    let (mut source, mut reader, mut checked) = ("", Transpiler::new(), 0);
    for pair in pieces.chunks_exact(2) {
        let (language, code) = pair[1].split_once('\n').unwrap();
        let got = match (pair[0].split_whitespace().last(), language) {
            (Some("gives"), "les") => expand(source),
            (Some("gives"), _) => reader.transpile_str(source).unwrap().into_text(),
            (Some("says"), _) => said(source),
            (Some("traces"), _) => {
                let traced = Transpiler::new().with_trace(true);
                traced.expand(Input::text(source), Syntax::Les2).unwrap().trace().to_owned()
            }
            _ => {
                let written =
                    if language.starts_with("rust") { Language::Rust } else { Language::Les2 };
                (source, reader) = (code, Transpiler::new().with_language(written));
                continue;
            }
        };
        assert_eq!(one_line(&got).replace("<input>", "a.les"), one_line(code));
        checked += 1;
    }
    checked
}
