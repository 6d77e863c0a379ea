//! Handlers, contracts, `in` and `??`. `programs/*/handlers.les` run them; here is what those cannot show.

use les_transpile::{Language, Transpiler};

use crate::programs::output_of;
use crate::{check_each, rust_of};

#[test]
fn a_wrong_use_is_refused_with_its_cause() {
    let cases = [
        ("fn f() { on_finally { return } }", "would leave the handler"),
        ("fn f() -> Option!u8 { on_finally { g()!! }; None }", "would leave the handler"),
        ("fn f() { loop { on_return { break }; return } }", "would leave the handler"),
        ("fn f() { g(on_finally { h() }) }", "must be a statement"),
        ("fn f() { on_finally r { g() } }", "write `on_finally { … }`"),
        ("fn f() { #on_return(1, { g() }) }", "write `on_return { … }`"),
        ("fn f() { on_finally { g() } h() }", "`;`"),
        ("fn f() { on_throw_catch { g() } }", "LeMP's prelude"),
        ("fn f() -> u8 { on_error { g() }; 1 }", "`Result` or an `Option`"),
        ("fn f() { on_error { g() } }", "`Result` or an `Option`"),
        ("fn f() -> Option!u8 { on_error e { g(e) }; None }", "holds no error"),
        ("fn f() { on_finally { g() }; break }", "no loop is in sight"),
        ("fn f() { #saveAndRestore(g() = 1) }", "needs a variable"),
        ("trait T { @[#requires(n > 0)] fn f(n: u8) }", "has no body"),
        ("@[#requires(true)] struct S", "cannot stand here"),
        ("fn f() { @[#ensures(true)] let x = 1 }", "cannot stand here"),
        ("fn f(@[#ensures(_ > 0)] n: u8) {}", "cannot stand here"),
        ("@[#requires(_ > 0)] fn f(n: u8) {}", "stands for nothing"),
    ];
    check_each(cases, |(les, cause)| match Transpiler::new().transpile_str(les) {
        Err(error) if error.to_string().contains(cause) => Ok(()),
        other => Err(format!("{les}\n  {other:?}")),
    });
}

#[test]
fn code_that_may_hide_a_return_gets_a_warning() {
    let les = "fn f() { before!(); on_finally { during!() }; println!(\"{}\", line!()); give_up!(); #rawText(\"x\"); g(() => inner!()) }";
    let output = Transpiler::new().transpile_str(les).unwrap();
    let texts: Vec<_> = output.warnings().iter().map(|warning| warning.text()).collect();
    assert!(
        matches!(texts[..], [first, second] if first.contains("give_up!") && second.contains("raw text")),
        "{texts:?}"
    );
}

#[test]
fn the_names_without_a_hash_keep_their_meaning() {
    for (les, rust) in [
        ("@[requires(n > 0), ensures(true)] fn f() {}", "#[requires(n > 0)]"),
        ("fn f() { on_return({ 1 }); on_error(e, { 2 }); on_throw 3 }", "on_throw(3);"),
        ("define on_finally($b) { mine($b) }; fn f() { on_finally { g() }; h() }", "mine("),
        ("fn in(n: i32, r: R) {}; fn f() { 1 `in` 2..5 }", "r#in(1, 2..5)"),
        ("fn f(in: F) { 1 `in` 2..5 }", "r#in(1, 2..5)"),
        ("fn f() { let in = g; 1 `in` 2..5 }", "r#in(1, 2..5)"),
        ("fn f() { for (i := 0; i `in` 0..5; i++) {} }", "&& i < 5"),
        ("use a::in; fn f() { 1 `in` 2..5 }", "r#in(1, 2..5)"),
        ("use a::@*; fn f() { 1 `in` 2..5 }", "r#in(1, 2..5)"),
        (
            "@[pub(in(a))] fn f() { for x in xs { for (y `in` ys) { g(y `in` 2..5) } } }",
            "g(2 <= y && y < 5)",
        ),
    ] {
        let output = rust_of(les);
        assert!(output.contains(rust), "{les}\n{output}");
    }
}

#[test]
fn a_broken_contract_stops_the_program_with_its_condition() {
    let function = "define small($x) { $x < 100 };
        @[#requires(lo <= hi), #ensures(_ >= lo, { small(_) })]
        fn squeeze(x: i32, lo: i32, hi: i32) -> i32 { if x == 13 { return 999 }; x.max(lo).min(hi) };";
    for (call, message) in [
        ("squeeze(5, 9, 1)", "precondition of `squeeze` failed: lo <= hi"),
        ("squeeze(13, 1, 20)", "postcondition of `squeeze` failed: { _ < 100 }"),
    ] {
        let rust = rust_of(&format!("{function} fn main() {{ squeeze(50, 1, 9); {call} }}"));
        let said = output_of(&rust, "2024").unwrap_err();
        assert!(said.contains(message), "{said}");
    }
}

#[test]
fn a_handler_in_an_async_function_may_await() {
    let les = "use std::task::{Context; Waker};
        @[async] fn say(text: &str) -> Option!u8 { println!(\"{text}\"); None };
        @[async] fn work() -> Option!u8 {
            on_finally { say(\"left\").await };
            (async { on_error { say(\"inner\").await }; Some(say(\"first\").await!!) }).await;
            say(\"second\").await!!;
            say(\"third\").await
        };
        fn main() { let _ = std::pin::pin!(work()).poll(&mut(Context::from_waker(Waker::noop()))) };";
    assert_eq!(output_of(&rust_of(les), "2024").as_deref(), Ok("first\ninner\nsecond\nleft\n"));
}

#[test]
fn each_form_has_its_spelling_in_lesv3() {
    let les = "@#requires(n in 0..9) .fn f(n: u8): u8 { .on_return r { r += 1 }; .on_finally { g() }; a ?? n }";
    let of = |les| Transpiler::new().with_language(Language::Les3).transpile_str(les);
    let les2 = "@[#requires(#in(n, 0..9))] fn f(n: u8) -> u8 { on_return r { r += 1 }; on_finally { g() }; a ?? n }";
    assert_eq!(of(les).unwrap().text().replace("n in 0..9", "#in(n, 0..9)"), rust_of(les2));
    let error = of(".fn rest(n: i32): i32 { n mod 3 }").unwrap_err().to_string();
    assert!(error.contains("the operator `mod`"), "{error}");
}

#[test]
fn the_name_of_a_result_is_hygienic_in_a_hygienic_macro() {
    let les = "@[hygienic] define at_least($floor) { on_return r { r = r.max($floor) } };
        fn f(r: i32) -> i32 { at_least(r); 1 };
        fn main() { println!(\"{} {}\", f(0), f(5)) };";
    assert_eq!(output_of(&rust_of(les), "2024").as_deref(), Ok("1 5\n"));
}

#[test]
fn each_form_has_its_spelling_in_rusts_syntax() {
    let rust = r#"
        #[#requires(lo <= hi)]
        #[#ensures(#in(_, lo..=hi), matches!(Some(_), Some(_)))]
        fn squeeze(x: i32, lo: i32, #[#requires(_ < 100)] hi: i32) -> i32 {
            #on_return(r) { r = r.min(hi); }
            #on_finally { println!("left"); }
            if x < lo { return lo; }
            x
        }
        fn parse(text: &str, depth: &mut u8) -> Result<u8, std::num::ParseIntError> {
            #saveAndRestore(*depth = *depth + 1);
            #on_error(e) { println!("{e} at {depth}"); };
            text.parse::<u8>()?;
            Ok(text.parse()?)
        }
        fn main() {
            let (mut depth, mut cache) = (0, None);
            println!("{} {}", squeeze(50, 1, 9), #in(3, 4..));
            #orAssign(cache, #orElse(parse("", &mut depth).ok(), 7));
            #on_return { println!("{cache:?} {depth}"); }
        }"#;
    let output = Transpiler::new().with_language(Language::Rust).transpile_str(rust);
    let output = output.unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(output.warnings(), []);
    let printed = output_of(output.text(), "2024").unwrap_or_else(|said| panic!("{said}"));
    assert_eq!(printed, "left\n9 false\ncannot parse integer from empty string at 1\nSome(7) 0\n");
}
