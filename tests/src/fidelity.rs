//! What reading and writing Rust must keep, with syn as the judge.

use les_core::{Arena, Limit, Sources};
use les_transpile::{Language, Transpiler};
use proc_macro2::{TokenStream, TokenTree};

use crate::canonical::{difference, exact_words_of};

/// Says how `rust`, which syn reads as `parsed`, has changed when it is read and written.
pub fn keeps_program_and_comments(rust: &str, parsed: syn::File) -> Result<(), String> {
    let transpiler = Transpiler::new().with_language(Language::Rust);
    let output = transpiler.transpile_str(rust).map_err(|error| format!("  {error}"))?;
    if let Some(warning) = output.warnings().first() {
        return Err(format!("  {warning}"));
    }
    compare(rust, parsed, output.text())
}

fn compare(rust: &str, parsed: syn::File, written: &str) -> Result<(), String> {
    let reparsed = syn::parse_file(written).map_err(|error| {
        let line = written.lines().nth(error.span().start().line.saturating_sub(1));
        format!("  not Rust: {error}\n  in: {}", line.unwrap_or_default().trim())
    })?;
    let changed = difference(&exact_words_of(parsed), &exact_words_of(reparsed));
    changed.or_else(|| difference(&comments_of(rust), &comments_of(written))).map_or(Ok(()), Err)
}

/// The words of all comments, in order: whatever is neither a token nor space.
pub fn comments_of(rust: &str) -> Vec<String> {
    let rust = rust.trim_start_matches('\u{feff}');
    let has_shebang =
        rust.starts_with("#!") && syn::parse_file(rust).is_ok_and(|it| it.shebang.is_some());
    let rust = if has_shebang { &rust[rust.find('\n').unwrap_or(rust.len())..] } else { rust };
    let (mut gaps, mut done) = (String::new(), 0);
    let mut pass = |span: proc_macro2::Span| {
        let bytes = span.byte_range();
        // The tokens of a doc comment have the comment's place.
        let is_doc = rust[bytes.clone()].starts_with("//") || rust[bytes.clone()].starts_with("/*");
        if bytes.start >= done {
            gaps += &rust[done..if is_doc { bytes.end } else { bytes.start }];
            gaps.push(' ');
            done = bytes.end;
        }
    };
    let tokens: TokenStream = rust.parse().unwrap_or_default();
    let mut groups = vec![(tokens.into_iter(), None)];
    while let Some((tokens, close)) = groups.last_mut() {
        match tokens.next() {
            Some(TokenTree::Group(group)) => {
                pass(group.span_open());
                groups.push((group.stream().into_iter(), Some(group.span_close())));
            }
            Some(token) => pass(token.span()),
            None => {
                close.map(&mut pass);
                groups.pop();
            }
        }
    }
    gaps += &rust[done..];
    gaps.split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

/// Any text is read or gets located errors. What syn reads, we read; and if it is written, as it
/// need not be where rustc would refuse it, it is the same program.
pub fn agrees_with_syn(text: &str) {
    // syn has no limit on its recursion, and `#includeFile` would open a file.
    // proc-macro2 takes `(/*ERROR*/)` for a literal, which it is not in a source file.
    if text.len() > 400 || text.contains("include") || text.contains("(/*ERROR*/)") {
        return;
    }
    let (arena, mut sources) = (Arena::new(), Sources::new());
    let source = sources.add("", text).unwrap();
    let (_, errors) = les_transpile::internal::read_rust(&arena, source);
    assert!(errors.iter().all(|error| source.span(0..text.len()).contains(error.span())), "{text}");
    let transpiler = Transpiler::new()
        .with_language(Language::Rust)
        .with_limit(Limit::ExpansionDepth, 30)
        .with_limit(Limit::ExpansionSize, 5_000)
        .with_limit(Limit::RangeLength, 100);
    let output = transpiler.transpile_str(text);
    // A text with no line feed is taken for one whose lines end in CR.
    if let (Ok(parsed), false) = (syn::parse_file(text), text.contains(['\r', '\0'])) {
        assert_eq!(errors.first().map(|error| error.message()), None, "{text}");
        // syn keeps the bare tokens of an item that the compiler would refuse.
        let is_verbatim = |item: &syn::Item| matches!(item, syn::Item::Verbatim(_));
        if let Ok(output) = output
            && !parsed.items.iter().any(is_verbatim)
            && let Err(fault) = compare(text, parsed, output.text())
        {
            panic!("{text}\n--- is written as\n{}\n{fault}", output.text());
        }
    }
    proc_macro2::extra::invalidate_current_thread_spans();
}
