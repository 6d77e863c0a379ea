//! What must hold for any input. The property tests and the fuzzers both check these, by panicking.

use les_core::{Arena, Limit, Limits, Literal, Node, Parsed, Sources, Syntax};
use les_transpile::{Target, Transpiler};

/// Reads `text` with the default limits.
pub fn parse<'a>(arena: &'a Arena, text: &'a str, syntax: Syntax) -> Parsed<'a> {
    les_core::parse(arena, Sources::new().add("<stdin>", text).unwrap(), syntax, &Limits::default())
}

/// Any bytes give located faults, or else trees that survive printing.
pub fn reads(bytes: &[u8], syntax: Syntax) {
    let mut sources = Sources::new();
    let text = match les_core::decode(bytes, syntax) {
        Ok(text) => text,
        Err(error) => {
            let fault = error.diagnostic(sources.add("", error.lossy_text()).unwrap());
            return assert!(sources.locate(fault.span()).is_some());
        }
    };
    let (arena, source) = (Arena::new(), sources.add("", &text).unwrap());
    let parsed = les_core::parse(&arena, source, syntax, &small_limits());
    for fault in parsed.diagnostics() {
        let mut spans = fault.edits().iter().map(|edit| edit.span()).chain([fault.span()]);
        assert!(
            spans.all(|span| source.span(0..text.len()).contains(span)),
            "{fault:?} in {text:?}"
        );
    }
    if parsed.diagnostics().is_empty() {
        survive_printing(parsed.trees());
    }
}

fn small_limits() -> Limits {
    Limits::default().with(Limit::Nesting, 200).with(Limit::ExpansionSize, 20_000)
}

/// Every printer writes `trees` so that they read back the same, parentheses included.
pub fn survive_printing(trees: &[Node<'_>]) {
    let wanted = les_core::print(trees, Syntax::Json).unwrap();
    let has = |test: fn(Literal<'_>) -> bool| nodes(trees).filter_map(Node::as_literal).any(test);
    for syntax in [Syntax::Les2, Syntax::Les3, Syntax::Sexpr, Syntax::Json] {
        let is_les = matches!(syntax, Syntax::Les2 | Syntax::Les3);
        let may_change = is_les && has(has_marker_of_les);
        let text = match les_core::print(trees, syntax) {
            Ok(text) => text,
            Err(_) if may_change || is_les && has(|value| matches!(value, Literal::Tokens(_))) => {
                continue;
            }
            Err(fault) => panic!("{syntax}: {fault} for {wanted}"),
        };
        let arena = Arena::new();
        let copy = parse(&arena, &text, syntax);
        assert_eq!(
            copy.diagnostics().first().map(|fault| fault.message()),
            None,
            "{syntax}:\n{text}\nfor {wanted}"
        );
        let found = les_core::print(copy.trees(), Syntax::Json).unwrap();
        assert!(
            may_change || found == wanted,
            "{syntax}:\n{text}\nreads as {found}\nnot as {wanted}"
        );
    }
}

/// Whether this is a custom literal, such as Gura's `5L`, that LES gives a meaning of its own.
fn has_marker_of_les(value: Literal<'_>) -> bool {
    let Literal::Custom { marker, .. } = value else { return false };
    let (arena, probe) = (Arena::new(), format!("`{marker}`\"\""));
    let is_plain = marker.as_str().chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    is_plain
        && !matches!(parse(&arena, &probe, Syntax::Les3).trees(), [only] if matches!(only.as_literal(), Some(Literal::Custom { .. })))
}

fn nodes<'a>(trees: &[Node<'a>]) -> impl Iterator<Item = Node<'a>> {
    let mut waiting = trees.to_vec();
    std::iter::from_fn(move || {
        let node = waiting.pop()?;
        waiting.extend(node.attrs().iter().chain(node.args()).copied().chain(node.target()));
        Some(node)
    })
}

/// A text without faults can be formatted, keeps its trees and comments, and then stays as it is.
pub fn formats(text: &str, syntax: Syntax) {
    let format = |text: &str| {
        les_core::format(Sources::new().add("", text).unwrap(), syntax, &Limits::default())
    };
    let arena = Arena::new();
    let before =
        les_core::parse(&arena, Sources::new().add("", text).unwrap(), syntax, &small_limits());
    if !before.diagnostics().is_empty() {
        return;
    }
    let formatted = format(text).unwrap_or_else(|faults| {
        let printed = les_core::print(before.trees(), syntax).unwrap_or_default();
        panic!("{syntax}: {}\n{text}\n--- is printed as\n{printed}", faults[0])
    });
    assert_eq!(format(&formatted).as_ref(), Ok(&formatted));
    let after = parse(&arena, &formatted, syntax);
    let json = |parsed: &Parsed<'_>| les_core::print(parsed.trees(), Syntax::Json).unwrap();
    assert_eq!(json(&after), json(&before));
    assert_eq!(words_of_comments(&after), words_of_comments(&before), "{text}");
}

fn words_of_comments<'a>(parsed: &'a Parsed<'a>) -> Vec<&'a str> {
    let comments = nodes(parsed.trees()).flat_map(Node::comments).chain(parsed.loose_comments());
    let mut words: Vec<_> =
        comments.flat_map(|comment| comment.text().split_whitespace()).collect();
    words.sort_unstable();
    words
}

/// Any text is translated or refused, for each target, and Rust without raw text is valid syntax.
pub fn transpiles(text: &str) {
    // These would open files.
    if text.to_ascii_lowercase().contains("include") {
        return;
    }
    let transpiler = Transpiler::new()
        .with_limit(Limit::Nesting, 60)
        .with_limit(Limit::ExpansionDepth, 30)
        .with_limit(Limit::ExpansionSize, 5_000)
        .with_limit(Limit::RangeLength, 100);
    let arena = Arena::new();
    let is_tokens = |node: Node<'_>| matches!(node.as_literal(), Some(Literal::Tokens(_)));
    let has_raw_text =
        text.contains("rawText") || nodes(parse(&arena, text, Syntax::Les2).trees()).any(is_tokens);
    for target in [Target::C, Target::CSharp, Target::Rust] {
        match transpiler.clone().with_target(target).transpile_str(text) {
            Ok(output) if target == Target::Rust && !has_raw_text => {
                // Statements outside a function get a warning, and are meant for a block.
                let as_block = |error| match output.warnings() {
                    [] => Err(error),
                    _ => syn::parse_str::<syn::ExprBlock>(&format!("{{\n{}}}", output.text()))
                        .map(drop),
                };
                if let Err(error) = syn::parse_file(output.text()).map(drop).or_else(as_block) {
                    panic!("{error}\n{text}\n--- is translated as\n{}", output.text());
                }
            }
            Ok(_) => {}
            Err(error) => assert!(!error.messages().is_empty(), "{text}"),
        }
    }
}

/// Any rules are applied to any text, as Rust and as LES, or a message says why not.
pub fn rewrites(rules: &str, text: &str) {
    use les_transpile::patch::{Dialect, Options, Purpose, Rules, Written};
    let limits =
        les_core::Limits::default().with(Limit::Nesting, 60).with(Limit::FileSize, 100_000);
    for dialect in [Dialect::Rust, Dialect::Les] {
        let options = Options {
            dialect,
            purpose: Purpose::Preview,
            has_details: true,
            limits: limits.clone(),
            ..Options::default()
        };
        let arena = Arena::new();
        match Rules::new(&arena, Written::File("rules.rs", rules), options)
            .and_then(|rules| rules.apply("a.rs", text))
        {
            Ok(outcome) => {
                assert!(outcome.matches.iter().all(|it| text.get(it.bytes.clone()).is_some()))
            }
            Err(messages) => {
                assert!(messages.iter().any(|it| it.place().is_some()), "{rules}\n{text}")
            }
        }
    }
}

/// Any text is refused with a message, or runs until it ends or passes a limit. Its C is written
/// or refused too.
pub fn evaluates(text: &str) {
    // These would open files.
    if text.contains("include") || text.contains("path") {
        return;
    }
    let limits = [
        (Limit::Nesting, 60),
        (Limit::Steps, 200_000),
        (Limit::Memory, 4 << 20),
        (Limit::Instances, 2_000),
    ];
    let all = limits.iter().fold(Limits::default(), |all, &(limit, value)| all.with(limit, value));
    let evaluation = les_transpile::internal::evaluate("main.rs", text, &all);
    for message in &evaluation.messages {
        assert!(!message.text().contains("gave no reason"), "{message}");
    }
    if evaluation.messages.is_empty() {
        let to_c = les_transpile::Transpiler::new()
            .with_target(les_transpile::Target::C)
            .with_language(les_transpile::Language::Rust);
        let to_c = limits.iter().fold(to_c, |to_c, &(limit, value)| to_c.with_limit(limit, value));
        drop(to_c.transpile_str(text));
    }
}
