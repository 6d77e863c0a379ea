//! The tutorial's examples. The last word before a block says what it shows about the LES above it.

use std::fs;

use les_transpile::{Input, Syntax, Transpiler};

use crate::{expand, one_line, repository, said};

#[test]
fn the_tutorials_show_what_really_happens() {
    assert_eq!(
        ["README.md", "docs/generators.md", "docs/derive.md"].map(check_examples),
        [2, 8, 1]
    );
}

/// Gives the number of examples.
fn check_examples(path: &str) -> usize {
    let page = fs::read_to_string(repository().join(path)).unwrap();
    let pieces: Vec<_> = page.split("```").collect();
    let (mut source, mut checked) = ("", 0);
    for pair in pieces.chunks_exact(2) {
        let (language, code) = pair[1].split_once('\n').unwrap();
        let got = match (pair[0].split_whitespace().last(), language) {
            (Some("gives"), "les") => expand(source),
            (Some("gives"), _) => Transpiler::new().transpile_str(source).unwrap().into_text(),
            (Some("says"), _) => said(source),
            (Some("traces"), _) => {
                let traced = Transpiler::new().with_trace(true);
                traced.expand(Input::text(source), Syntax::Les2).unwrap().trace().to_owned()
            }
            _ => {
                source = code;
                continue;
            }
        };
        assert_eq!(one_line(&got).replace("<input>", "a.les"), one_line(code));
        checked += 1;
    }
    checked
}
