//! Tokens give the tree that their text gives.

use les_transpile::{Input, Syntax, Transpiler, tokens};
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use serde_json::Value;

fn trees(text: &str) -> Option<String> {
    let json = Transpiler::new().convert(Input::text(text), Syntax::Json).ok()?;
    // The text of a token literal is not compared.
    fn without_token_text(value: &mut Value) {
        match value {
            Value::Object(fields) if fields.contains_key("tokens") => fields.clear(),
            Value::Object(fields) => fields.values_mut().for_each(without_token_text),
            Value::Array(items) => items.iter_mut().for_each(without_token_text),
            _ => {}
        }
    }
    let mut value = serde_json::from_str(json.text()).unwrap_or(Value::from(json.text()));
    without_token_text(&mut value);
    Some(value.to_string())
}

#[test]
fn every_case_that_rust_can_lex_reads_the_same() {
    let (mut lexed, mut different) = (0, Vec::new());
    for line in include_str!("../cases/les2.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let text = case["input"].as_str().unwrap();
        let Ok(stream) = text.parse() else { continue };
        lexed += 1;
        let transcript = tokens::transcribe(stream);
        if trees(&transcript) != trees(text) {
            different.push(case["name"].as_str().unwrap().to_owned());
        }
    }
    // docs/les-in-rust.md lists these, under "What reads differently".
    let exceptions = [
        "ids/at-swallows-comment-marks",
        "triple/indent-tabs",
        "triple/indent-mismatch",
        "comments/line-ends-at-cr",
        "spacing/comment-before-paren",
    ];
    assert_eq!(different, exceptions);
    assert!(lexed > 450);
}

fn without_positions(stream: TokenStream) -> TokenStream {
    let moved = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), without_positions(group.stream())).into();
        }
        token.set_span(Span::call_site());
        token
    };
    stream.into_iter().map(moved).collect()
}

#[test]
fn without_positions_ordinary_programs_still_read_the_same() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = [
        "programs/portable",
        "programs/rust",
        "../samples/generators",
        "../samples/derive/generators",
    ];
    let mut checked = 0;
    for entry in folders.iter().flat_map(|folder| root.join(folder).read_dir().unwrap()) {
        let path = entry.unwrap().path();
        let text = std::fs::read_to_string(&path).unwrap();
        let Some(stream) = text.parse().ok().filter(|_| path.extension().unwrap() == "les") else {
            continue;
        };
        let transcript = tokens::transcribe(without_positions(stream));
        assert!(trees(&transcript) == trees(&text), "{path:?}\n{transcript}");
        checked += 1;
    }
    assert!(checked >= 10);
}

#[test]
fn no_case_makes_a_macro_panic() {
    for line in include_str!("../cases/les2.jsonl")
        .lines()
        .chain(include_str!("../cases/expand.jsonl").lines())
    {
        let case: Value = serde_json::from_str(line).unwrap();
        let Ok(stream) = case["input"].as_str().unwrap().parse::<TokenStream>() else { continue };
        for stream in [without_positions(stream.clone()), stream] {
            let fails = trees(&tokens::transcribe(stream.clone())).is_none();
            let output = tokens::les(stream.clone()).to_string();
            assert!(!fails || output.contains("compile_error"), "{line}");
            tokens::les_quote(quote::quote!(b, #stream));
            tokens::les_match(quote::quote!(b, node, { #stream => 1, _ => 2 }));
            tokens::les_match(quote::quote!(b, node, { #stream }));
        }
    }
}
