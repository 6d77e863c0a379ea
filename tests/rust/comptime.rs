//! Code that runs during expansion. Each case of `comptime.txt` has a `check` that asserts what it made.

use std::fmt::Write;

use les_transpile::{Limit, Transpiler};

use crate::round_trip::to_les;
use crate::templates::{expanded, reader, run_cases};

const CASES: &str = include_str!("comptime.txt");

#[test]
fn every_case_compiles_and_passes_its_check() {
    run_cases(CASES, |source| expanded(reader(), source));
}

#[test]
fn every_case_means_the_same_in_its_les_spelling() {
    run_cases(CASES, |source| {
        let les = to_les(source)?;
        expanded(Transpiler::new(), &les).map_err(|error| format!("{error}\n{les}"))
    });
}

#[test]
fn the_inputs_own_macros_and_conditions_hold() {
    let source = "macro_rules! half { ($x:expr) => { $x / 2 }; }
        #[cfg(any())] const N: u8 = 1; #[cfg(all())] const N: u8 = 8;
        const HALF: u8 = ${ half!(N + 2) };";
    assert!(expanded(reader(), source).unwrap().ends_with("const HALF: u8 = 5;\n"));
}

#[test]
fn faults_are_refused_at_their_place() {
    let cases = [
        (
            "comptime fn grow(n: u8) -> u8 {\nn * 2 }\nconst X: u8 = ${ grow(200) };",
            "2:1",
            "overflow",
        ),
        ("const A: u8 = ${\nloop {}\n};", "2:1", "steps limit"),
        (
            "const B: u8 = ${ let mut s = vec![0u8]; loop { s = s.repeat(2); } };",
            "1:",
            "memory limit",
        ),
        (
            "comptime fn down(n: u64) -> u64 { down(n + 1) + 1 }\nconst C: u64 = ${ down(0) };",
            "1:",
            "call-depth",
        ),
        ("const D: &str = ${ std::fs::read_to_string(\"a\").unwrap() };", "1:", "fs"),
        ("fn twice(n: u8) -> u8 { n * 2 }\nconst E: u8 = ${ twice(2) };", "2:18", "const fn"),
        ("const F: u8 = ${ 1 + \"a\" };", "1:", "&str"),
        ("const G: u8 = ${ G + 1 };", "1:", "needs the item itself"),
        ("const H: u8 = ${ (0..3).map(|n| n) };", "1:15", "$(..items)"),
        (
            "define f($e) { ${ e.text() } }\nconst I: u8 = f(a + b);",
            "2:17",
            "expected a name or a string, found `a + b`",
        ),
        ("define f($e) { ${ error(e, \"no\") } }\nconst J: u8 = f(\nx);", "3:1", "error: no"),
        ("const K: u8 = ${ ident(\"a b\") };", "1:18", "`a b` is no name"),
        ("const L: u8 = ${ parse(\"1 +\") };", "1:18", "cannot parse `1 +`"),
        ("const M: u8 = ${ match 1 { quote { a } => 1, _ => 2 } };", "1:28", "matches `Code`"),
        ("const N: u8 = $let a = 1;", "1:15", "gives no code"),
        ("const O: [u8; 2] = [unroll I in 0..ELSEWHERE { I }];", "1:36", "in the same input"),
        (
            "const P: u8 = ${ let mut c = quote { 1 }; for _ in 0..99 { c = quote { $c + $c }; } c };",
            "1:",
            "expansion-size",
        ),
        ("define f() { ${ expand(quote { f() }) } }\nconst Q: u8 = f();", "", "expansion-depth"),
        ("fn f(n: u8) -> u8 { ${ n } }", "1:24", "before the program's own variables"),
        ("comptime const C: Code = quote { 1 }; const R: u8 = $C;", "1:10", "cannot hold `Code`"),
        ("#limit(step = 1);", "1:8", "`steps`"),
        (
            "#[helpers(a)] define f($i) { ${ i.has(\"a.skip\"); } }\nf(#[a(skpi)] struct S;);",
            "2:7",
            "did you mean `skip`",
        ),
    ];
    let small = [
        (Limit::Steps, 2_000_000),
        (Limit::Memory, 1 << 20),
        (Limit::CallDepth, 1000),
        (Limit::ExpansionSize, 200_000),
        (Limit::ExpansionDepth, 100),
    ];
    let transpiler =
        small.into_iter().fold(reader(), |it, (limit, value)| it.with_limit(limit, value));
    for (source, place, words) in cases {
        let said = expanded(transpiler.clone(), source).expect_err(source);
        assert!(
            said.starts_with(&format!("<input>:{place}")) && said.contains(words),
            "{source}\n{said}"
        );
    }
}

#[test]
fn the_source_may_change_a_limit_that_the_caller_has_left() {
    let source =
        |steps| format!("#limit(steps = {steps});\nconst N: u32 = ${{ (0..5000).sum::<u32>() }};");
    assert!(expanded(reader(), &source(1000)).unwrap_err().contains("steps limit is 1000"));
    assert!(expanded(reader().with_limit(Limit::Steps, 1_000_000_000), &source(1000)).is_ok());
    assert!(expanded(reader().with_limit(Limit::Steps, 1000), &source(1_000_000)).is_err());
}

/// The table of `Code` in the manual is made from the docs in the library.
#[test]
fn the_manual_has_the_reference_of_code() {
    const START: &str = "<!-- from les-transpile/library/code.rs -->\n";
    let (mut table, mut docs) = (String::new(), None);
    for line in include_str!("../../les-transpile/library/code.rs").lines().map(str::trim) {
        if let Some(title) = line.strip_prefix("// ") {
            write!(table, "\n### {title}\n\n| | gives |\n| --- | --- |\n").unwrap();
        } else if let (Some(signature), Some(docs)) = (line.strip_prefix("pub fn "), docs) {
            let signature = signature
                .trim_end_matches([';', '{', ' '])
                .replace("self, ", "")
                .replace("(self)", "()");
            writeln!(table, "| `{signature}` | {docs} |").unwrap();
        }
        docs = line.strip_prefix("/// ");
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/comptime.md");
    let page = std::fs::read_to_string(path).unwrap();
    let wanted = [page.split_once(START).unwrap().0, START, &table].concat();
    if std::env::var_os("LES_BLESS").is_some() {
        return std::fs::write(path, wanted).unwrap();
    }
    assert!(page == wanted, "docs/comptime.md is out of date: run this test with LES_BLESS=1");
}
