//! The text at each span reads back as the same tree.

use std::path::{Path, PathBuf};

use les_core::internal::{Sym, deep};
use les_core::{Arena, Limits, Node, Sources};

use super::tokens::Tokens;
use super::{Holds, Reader, Reading, lexer};
use crate::expand::surface::Position;

struct Checker<'a, 't> {
    reader: Reader<'a, 't>,
    table: &'t Tokens,
    base: u32,
    checked: usize,
    faults: Vec<String>,
}

impl<'a> Checker<'a, '_> {
    fn walk(&mut self, node: Node<'a>, position: Position) {
        // The grammar knows no positions in a macro's own syntax.
        if node.head() == Sym::CoreTokens
            || node
                .args_of(Sym::Of)
                .and_then(<[_]>::last)
                .is_some_and(|it| it.head() == Sym::Braces)
        {
            return;
        }
        let reading = match position.settled(node) {
            Position::Expression | Position::Body => Some(Reading::Expression),
            Position::Type => Some(Reading::Type),
            Position::Pattern => Some(Reading::Pattern),
            _ => None,
        };
        if let Some(reading) = reading {
            self.check(node, reading);
        }
        let parts = position.parts(node);
        for (index, &part) in node.parts().iter().enumerate() {
            deep(|| self.walk(part, parts.at(index)));
        }
    }

    fn check(&mut self, node: Node<'a>, reading: Reading) {
        let (start, end) = (node.span().start() - self.base, node.span().end() - self.base);
        // Invented nodes are empty, and text holds no tree.
        if start == end || matches!(node.head(), Sym::RawText | Sym::CoreTokens | Sym::CoreSpaced) {
            return;
        }
        let tokens = self.table.tokens();
        let range = tokens.partition_point(|it| it.start < start)
            ..tokens.partition_point(|it| it.start < end);
        let text = &self.reader.text[start as usize..end as usize];
        if text.len() > 2000 || !is_a_whole(node, text, reading) {
            return;
        }
        self.checked += 1;
        let is_exact = tokens[range.start].start == start && tokens[range.end - 1].end == end;
        let (arena, limits) = (Arena::new(), Limits::default());
        let (source, table) = (Sources::new().add("", text).unwrap(), lexer::lex(text));
        let again = table.ok().filter(|_| is_exact).map(|table| {
            // Not as a `part`, which is a template, where a macro's tokens are cut differently.
            let mut reader = Reader::new(&arena, source, &table, &limits);
            let read = reader.attempt(|reader| reader.read_as(reading));
            read.filter(|_| reader.at == table.tokens().len())
        });
        let unwrapped = |node: Node<'_>| match node.args_of(Sym::CoreValue) {
            Some(&[inner]) => format!("{:?}", inner.bare()),
            _ => format!("{:?}", node.bare()),
        };
        let is_same = again.flatten().is_some_and(|again| {
            again.bare() == node.bare()
                || unwrapped(again) == unwrapped(node)
                || has_outer_label(text)
        });
        if !is_same {
            self.faults.push(format!("{reading:?} `{text}` is not {node:?}"));
        }
    }
}

/// Some nodes stand where a value or a type does, but are only a part of one in Rust's grammar.
fn is_a_whole(node: Node<'_>, text: &str, reading: Reading) -> bool {
    let is_lifetime = |node: Node<'_>| node.as_id().is_some_and(|name| name.is_lifetime());
    let is_keyword = matches!(text, "if" | "else" | "while" | "loop" | "mut" | "move" | "...");
    let is_list = node.head() == Sym::Braces && !node.style().has(les_core::internal::Style::EXACT);
    let is_bound =
        matches!(node.head(), Sym::Add | Sym::Question | Sym::Not | Sym::Arrow | Sym::Other);
    !(is_keyword || is_list || is_lifetime(node) || node.target().is_some_and(is_lifetime))
        && match reading {
            Reading::Type => {
                !(matches!(node.head(), Sym::Mut | Sym::Const | Sym::As | Sym::CoreType)
                    || node.is_call() && is_bound
                    || text.starts_with("use"))
            }
            Reading::Pattern => !text.contains("self"),
            _ => node.head() != Sym::Mut && !(node.head() == Sym::DotDot && text.starts_with("..")),
        }
}

/// A label is a lifetime where its loop is not in sight.
fn has_outer_label(text: &str) -> bool {
    text.contains("break '") || text.contains("continue '")
}

fn push_rust_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for path in std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
    {
        match path.extension() {
            Some(extension) if extension == "rs" => files.push(path),
            _ if path.is_dir() => push_rust_files(&path, files),
            _ => {}
        }
    }
}

/// Takes this crate's own sources, or the folders that `LES_SPANS` names.
#[test]
fn the_text_of_each_expression_type_and_pattern_reads_back() {
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/read");
    let (mut files, mut checked, mut faults) = (Vec::new(), 0, Vec::new());
    for folder in std::env::split_paths(&std::env::var_os("LES_SPANS").unwrap_or(own.into())) {
        push_rust_files(&folder, &mut files);
    }
    for path in files {
        let Ok(text) = std::fs::read_to_string(&path) else { continue };
        let Ok(table) = lexer::lex_file(&text) else { continue };
        let (arena, limits) = (Arena::new(), Limits::default());
        let source = Sources::new().add("", &text).unwrap();
        let (trees, _) = Reader::new(&arena, source, &table, &limits).whole(&table, Holds::Items);
        let (reader, base) =
            (Reader::new(&arena, source, &table, &limits), source.span(0..0).start());
        let mut checker = Checker { reader, table: &table, base, checked: 0, faults: Vec::new() };
        trees.into_iter().for_each(|tree| checker.walk(tree, Position::Statement));
        checked += checker.checked;
        faults.extend(
            checker.faults.into_iter().take(2).map(|it| format!("{}: {it}", path.display())),
        );
    }
    println!("{checked} spans");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(checked > 10_000);
}
