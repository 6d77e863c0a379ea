//! Macros in Rust's own syntax. Each case of `templates.txt` has a `check` that asserts what it made.

use les_transpile::{Input, Language, Syntax, Transpiler};

use crate::check_each;
use crate::programs::output_of;
use crate::round_trip::to_les;

const CASES: &str = include_str!("templates.txt");

pub(crate) fn reader() -> Transpiler {
    Transpiler::new().with_language(Language::Rust)
}

pub(crate) fn expanded(transpiler: Transpiler, source: &str) -> Result<String, String> {
    let output = transpiler.transpile_str(source).map_err(|error| error.to_string())?;
    match output.warnings() {
        [] => Ok(output.into_text()),
        [first, ..] => Err(first.to_string()),
    }
}

/// Makes a module of each case, and one program that checks them all.
pub(crate) fn run_cases(cases: &str, translate: impl Fn(&str) -> Result<String, String>) {
    let translate_case = |case: &str| {
        let (title, source) = case.split_once('\n').unwrap();
        translate(source).map_err(|error| format!("{title}: {error}"))
    };
    let modules: Vec<_> = cases.split("\n== ").map(translate_case).collect();
    check_each(modules.clone(), |module| module.map(drop));
    let (mut program, mut calls) = (String::new(), String::new());
    for (index, rust) in modules.iter().flatten().enumerate() {
        program += &format!("mod case{index} {{\n{rust}\npub fn run() {{ check() }}\n}}\n");
        calls += &format!("case{index}::run();");
    }
    program += &format!("fn main() {{ {calls} print!(\"done\") }}");
    assert_eq!(output_of(&program, "2024").unwrap_or_else(|error| panic!("{error}")), "done");
}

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
fn habits_of_other_macro_systems_get_the_mended_line() {
    let cases = [
        ("define twice($x:expr) { $x * 2 }", "twice($x)"),
        ("define list($($x),*) { [$($x),*] }", "$(..x)"),
        ("unroll N in (a, b) { fn [<get_ N>]() {} }", "$<get_ N>"),
        ("define twice($x) { $x * 2 } const A: u8 = twice!(1);", "write `twice(…)`"),
    ];
    check_each(cases, |(source, mend)| match expanded(reader(), source) {
        Err(said) if said.contains(mend) => Ok(()),
        other => Err(format!("{source}: {other:?}")),
    });
}

#[test]
fn a_define_may_share_its_name_with_a_macro_of_rusts() {
    for source in [
        "define note($x) { note!(\"{}\", $x) } fn f() { note(1); }",
        "use log::warn; define warn($x) { $x } fn f() { warn!(1); }",
        "define vec($x) { $x } fn f() { vec![1]; }",
    ] {
        assert!(expanded(reader(), source).unwrap().contains('!'));
    }
}

#[test]
fn a_trace_shows_the_steps_in_rusts_syntax() {
    let source =
        "unroll N in (a, b) { impl S { fn $<is_ #snakeCase(N)>(&mut self) -> Vec<u8> {} } }";
    let output = reader().with_trace(true).expand(Input::text(source), Syntax::Les2).unwrap();
    let trace = output.trace().split_whitespace().collect::<Vec<_>>().join(" ");
    for wanted in [
        "before: unroll N in (a, b) { impl S { fn $<is_ #snakeCase(N)>(&mut self) -> Vec<u8> {} } }",
        "after: impl S { fn $<is_ #snakeCase(a)>(&mut self) -> Vec<u8> {} } impl S {",
        "before: $<is_ #snakeCase(b)> after: is_b",
    ] {
        assert!(trace.contains(wanted), "{wanted} is not in {trace}");
    }
}

/// Each level is read in several ways before one fits, so a reader with no memory would never end.
#[test]
fn deeply_nested_fragments_are_read() {
    let (open, close) = ("keep(".repeat(100), ", pub)".repeat(100));
    let source = format!("define keep($x, $_) {{ $x }} type T = {open}Vec<u8>{close};");
    assert_eq!(expanded(reader(), &source).unwrap().trim(), "type T = Vec<u8>;");
}

#[test]
fn a_constant_among_generic_arguments_gets_its_braces() {
    let source = "struct S<const N: u8>; define sized($n) { S<$n> } fn main() { let _: sized(1 + 2 * 3) = S::<7>; }";
    assert_eq!(output_of(&expanded(reader(), source).unwrap(), "2024").unwrap(), "");
}
