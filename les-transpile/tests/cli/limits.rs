//! Input that is endless, or nearly so, gets a refusal that names a limit.

use crate::sandbox::Sandbox;

#[test]
fn runaway_input_is_refused_by_name() {
    let doubled = "define d($x) { $x + $x }; fn f() { ".to_owned()
        + &"d(".repeat(60)
        + "x"
        + &")".repeat(60)
        + " };";
    for (text, words) in [
        ("(".repeat(1_000_000), "nesting limit"),
        ("- ".repeat(1_000_000), "nesting limit"),
        ("define m($x) { m($x + 1) }; m(1);".into(), "expansion-depth limit"),
        (doubled, "expansion-size limit"),
        (
            "#snippet a = x;".to_owned() + &"#snippet a = $a + $a;".repeat(60) + "fn f() { $a };",
            "expansion-size limit",
        ),
        ("unroll N in (0..10000000000) { N };".into(), "range-length limit"),
        ("9".repeat(1_000_000), "digits limit"),
        ("includeFile(\"a.les\");".into(), "includes itself"),
    ] {
        let sandbox = Sandbox::with(&[("a.les", &text)]);
        let said =
            sandbox.les("transpile a.les -o a.rs --limit expansion-size=500_000").fails(1, words);
        assert!(said.len() < 5000 && !sandbox.path("a.rs").exists(), "{said}");
    }
}

#[test]
fn a_pattern_with_many_runs_gives_up_in_time() {
    let runs: String = (0..30).map(|n| format!("$(..a{n}), 1, ")).collect();
    let text = format!("define m({runs} 2) {{ 0 }}; m({}1);", "1, ".repeat(200));
    let outcome = Sandbox::with(&[]).pipe(text, "expand -");
    assert!(
        outcome.code == Some(0) && outcome.stderr.contains("matches no definition"),
        "{outcome:?}"
    );
}

#[cfg(unix)]
#[test]
fn an_endless_file_is_cut_off() {
    Sandbox::with(&[]).les("check /dev/zero --limit file-size=1000").fails(1, "file-size limit");
}
