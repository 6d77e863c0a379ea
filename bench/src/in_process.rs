//! The libraries, side by side in this process. Each time includes freeing the result.

use std::hint::black_box;
use std::time::{Duration, Instant};

use les_core::{Arena, Limits, Sources, Syntax};
use les_transpile::{Target as Language, Transpiler};

use crate::{Target, corpus, race, timed_row};

const MEGABYTES: f64 = 2.0;

pub(crate) fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    drop(black_box(work()));
    start.elapsed()
}

fn parse_les(text: &str) {
    let (arena, source) = (Arena::new(), Sources::new().add("corpus", text).unwrap());
    assert_eq!(
        black_box(les_core::parse(&arena, source, Syntax::Les2, &Limits::default())).diagnostics(),
        []
    );
}

fn parse_javascript(text: &str) {
    let arena = oxc_allocator::Allocator::default();
    assert!(
        black_box(oxc_parser::Parser::new(&arena, text, oxc_span::SourceType::cjs()).parse())
            .errors
            .is_empty()
    );
}

pub(crate) fn parse() {
    let [code, js, json] = ["code", "js", "json"].map(|kind| corpus(kind, MEGABYTES));
    let times =
        race(40, [&mut || time(|| parse_les(&code)), &mut || time(|| parse_javascript(&js))]);
    timed_row("parse `code`, one thread", times, "oxc_parser on `js`", Target::Faster(1.0));
    let parse_json = || serde_json::from_str::<serde_json::Value>(&json).unwrap();
    let times = race(40, [&mut || time(|| parse_les(&json)), &mut || time(parse_json)]);
    timed_row("parse `json`, one thread", times, "serde_json", Target::Faster(1.5));
}

pub(crate) fn transpile() {
    for (kind, languages, factor) in [
        ("code", &[("Rust", Language::Rust)][..], 4.0),
        ("macros", &[("Rust", Language::Rust), ("C", Language::C), ("C#", Language::CSharp)], 10.0),
    ] {
        let text = corpus(kind, MEGABYTES);
        let translate =
            |language| Transpiler::new().with_target(language).transpile_str(&text).unwrap();
        let rust = translate(Language::Rust).into_text();
        for &(name, language) in languages {
            let times = race(
                10,
                [&mut || time(|| translate(language)), &mut || {
                    time(|| syn::parse_file(&rust).unwrap())
                }],
            );
            timed_row(
                &format!("`{kind}` to {name}, text to text"),
                times,
                "syn reading the Rust",
                Target::Faster(factor),
            );
        }
    }
}
