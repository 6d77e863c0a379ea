//! Every row of the manual's phrase book, in both directions.

use les_transpile::Transpiler;

use crate::round_trip::round_trip;
use crate::{check_each, slips};

const BOOK: &str = include_str!("../../docs/rust.md");

/// Each section, with the LES and the Rust that make a file of a row at their `…`.
const SECTIONS: &[(&str, &str, &str)] = &[
    ("Items", "…;", "…"),
    ("Statements", "fn main() { … };", "fn main() { … }"),
    ("Expressions", "fn main() { f(…) };", "fn main() { f(…); }"),
    ("Types", "fn f(x: …) {};", "fn f(x: …) {}"),
    (
        "Patterns",
        "fn main() { f(match e { Some(…) => 1 }) };",
        "fn main() { f(match e { Some(…) => 1 }); }",
    ),
];

/// The code in the first cell of each row, and that in the second.
fn rows(section: &str) -> Vec<(Vec<String>, String)> {
    let text = BOOK.split("\n## ").find(|text| text.starts_with(section)).unwrap();
    let row = |line: &str| {
        let mut cells = line[2..].split(" |").map(code_spans);
        (cells.next().unwrap(), cells.next().unwrap().remove(0))
    };
    text.lines().filter(|line| line.starts_with("| `")).map(row).collect()
}

/// The LES of each row, as a file.
pub(crate) fn programs() -> impl Iterator<Item = String> {
    SECTIONS.iter().flat_map(|&(section, frame, _)| {
        rows(section).into_iter().flat_map(|(all, _)| all).map(move |les| frame.replace('…', &les))
    })
}

fn code_spans(mut cell: &str) -> Vec<String> {
    let mut spans = Vec::new();
    while let Some(start) = cell.find('`') {
        let fence = if cell[start..].starts_with("``") { "``" } else { "`" };
        let (code, rest) = cell[start + fence.len()..].split_once(fence).unwrap();
        spans.push(code.replace("\\|", "|"));
        cell = rest;
    }
    spans
}

fn without_layout(rust: &str) -> String {
    let tight: String = rust.split_whitespace().collect();
    tight.replace(",}", "}").replace(",{", "{").replace("},)", "})")
}

#[test]
fn the_les_of_each_row_gives_its_rust() {
    for &(section, les_frame, rust_frame) in SECTIONS {
        let pairs = rows(section)
            .into_iter()
            .flat_map(|(all, rust)| all.into_iter().map(move |les| (les, rust.clone())));
        check_each(pairs, |(les, rust)| {
            let output = Transpiler::new().transpile_str(&les_frame.replace('…', &les));
            let output = output.map_err(|error| format!("{les}\n  {error}"))?;
            let is_same =
                without_layout(output.text()) == without_layout(&rust_frame.replace('…', &rust));
            if is_same { Ok(()) } else { Err(format!("{les}\ngives\n{}", output.text())) }
        });
    }
}

#[test]
fn the_rust_of_each_row_goes_to_les_and_back() {
    for &(section, _, frame) in SECTIONS {
        check_each(rows(section), |(_, phrase)| {
            let rust = frame.replace('…', &phrase);
            let parsed = syn::parse_file(&rust).map_err(|error| format!("{rust}: {error}"))?;
            match round_trip(&rust, parsed).map_err(|fault| format!("{rust}\n{fault}"))? {
                les if les.contains("#rawText") && !phrase.contains('!') => {
                    Err(format!("raw: {les}"))
                }
                _ => Ok(()),
            }
        });
    }
}

#[test]
fn each_slip_is_mended_as_shown() {
    check_each(rows("Slips"), |(typed, mended)| slips::check(&typed[0], &mended));
}
