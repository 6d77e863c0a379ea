//! Macros that take the rest of their block, and those that expand a part of a call first.

use les_transpile::{Input, Language, Syntax, Transpiler};

use crate::{expand, one_line, rust, said};

const ONLY_IF: &str = "define only_if($c) { if $c { $(..#rest) } };";

#[test]
fn a_definition_takes_the_statements_after_its_call() {
    for (source, wanted) in [
        ("{ a; only_if(x); b; only_if(y); c }; d;", "{ a; if x { b; if y { c } } }; d;"),
        ("{ only_if(x) }; d;", "{ if x {} }; d;"),
        ("only_if(x); b; c;", "if x { b; c };"),
        ("{ #splice(a, only_if(x), b); c };", "{ a; if x { b; c } };"),
        ("{ unroll n in (1; 2) { only_if(n) }; c };", "{ if 1 { if 2 { c } } };"),
        (
            "define both($a, $b) { only_if($a); only_if($b) }; { both(x, y); c };",
            "{ if x { if y { c } } };",
        ),
        (
            "define quoted() { stringify($(..#rest)) }; { quoted(); concat(a) };",
            "{ \"concat(a)\" };",
        ),
        ("define twice() { $(..#rest); $(..#rest) }; { twice(); a; b };", "{ a; b; a; b };"),
        ("@[NoReprocessing] define raw() { $(..#rest) }; { raw(); concat(a) };", "{ concat(a) };"),
        (
            "define maker() { define m() { { $(..#rest) } } }; { maker(); a; m(); b };",
            "{ a; { b } };",
        ),
        ("define m($(..#rest)) { f($(..#rest)) }; m(a, b); c;", "f(a, b); c;"),
        (
            "define m(0) { zero }; define m($n) { { $(..#rest) } }; { m(0); a; m(1); b };",
            "{ zero; a; { b } };",
        ),
    ] {
        let tidy = |text: &str| text.replace([';', ' '], "");
        assert_eq!(tidy(&expand(&format!("{ONLY_IF} {source}"))), tidy(wanted), "{source}");
    }
}

#[test]
fn the_rest_of_a_large_file_is_all_of_it() {
    let items: String = (0..5000).map(|n| format!("fn f{n}() {{}};\n")).collect();
    let output = expand(&format!(
        "define inside($m) {{ mod $m {{ $(..#rest) }} }}; {items} inside(m); {items}"
    ));
    assert_eq!(output.split_once("mod m").unwrap().1.matches("fn f").count(), 5000);
    assert!(
        output.ends_with("} };") || output.ends_with("}; };"),
        "{}",
        &output[output.len() - 40..]
    );
}

#[test]
fn a_call_that_is_no_statement_is_an_error() {
    for source in ["f(only_if(x), b);", "y = only_if(x);", "match x { A => only_if(x); B => 1 };"] {
        assert!(said(&format!("{ONLY_IF} {source}")).contains("must be a statement"), "{source}");
    }
}

#[test]
fn hygiene_leaves_the_rest_alone() {
    let source = "@[hygienic] define timed() { let start = now(); $(..#rest); report(start) };
        fn f(start: u8) { timed(); g(start) };";
    let output = rust(source);
    assert!(output.contains("g(start);") && !output.contains("let start ="), "{output}");
}

#[test]
fn a_macro_in_rust_takes_the_rest_too() {
    let transpiler = Transpiler::new().with_macro("reversed", |cx, _| {
        let rest: Vec<_> = cx.take_rest().iter().rev().copied().collect();
        assert!(rest[0].calls("'::"), "it sees paths as LES groups them");
        Ok(cx.splice(&rest).into())
    });
    let output =
        transpiler.expand(Input::text("a; reversed(); b; c::d(e);"), Syntax::Les2).unwrap();
    assert_eq!(one_line(output.text()), "a; c::d(e); b;");
}

#[test]
fn a_path_picks_what_is_expanded_first() {
    let call = "@[concat(p), concat(q)] (concatId(f, g))(concat(a), h(concat(b), concat(c)))";
    for (path, wanted) in [
        ("0", "a"),
        ("1", "b c"),
        ("1 / 1", "c"),
        ("h / concat", "b"),
        ("(0; 1 / 0)", "a b"),
        ("1 / (0; 1)", "b c"),
        ("-2", "q"),
        ("(-3; 0)", "p a"),
    ] {
        let output = expand(&format!("#preprocessChild(0 / ({path}), noMacro({call}));"));
        assert_eq!(
            output.split('"').skip(1).step_by(2).collect::<Vec<_>>().join(" "),
            wanted,
            "{path}"
        );
    }
    assert!(expand(&format!("#preprocessChild(0 / -1, noMacro({call}));")).contains("fg"));
    let les3 = Transpiler::new().with_language(Language::Les3);
    let output = les3
        .expand(Input::text("#preprocessChild(0 / -1, noMacro(concatId(f, g)(1)))"), Syntax::Les2);
    assert_eq!(output.unwrap().text(), "fg(1);\n");
}

#[test]
fn a_step_that_picks_nothing_is_a_warning_and_the_others_count() {
    let source = "#preprocessChild((5; nope; 0), stringify(concatId(a, b)));";
    let output = Transpiler::new().expand(Input::text(source), Syntax::Les2).unwrap();
    assert_eq!((output.text(), output.warnings().len()), ("\"ab\";\n", 2));
    assert!(said("#preprocessChild(1.5, f(a));").contains("a number, a name"));
}
