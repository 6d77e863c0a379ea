//! Hostile input is refused by name, and long flat input is ordinary, on a test's own small stack.

use les_core::{Arena, Limit, Limits, Sources, Syntax};
use les_tests::claims::{self, parse};

const READERS: [Syntax; 4] = [Syntax::Les2, Syntax::Les3, Syntax::Sexpr, Syntax::Gura];

fn refusal(text: &str, syntax: Syntax, limits: &Limits) -> String {
    let arena = Arena::new();
    let parsed = les_core::parse(&arena, Sources::new().add("", text).unwrap(), syntax, limits);
    parsed.diagnostics().last().map_or("none", |fault| fault.message()).to_owned()
}

#[test]
fn an_endless_chain_of_right_operands_is_refused() {
    let (text, limits) =
        (format!("x{}", " = x".repeat(100_000)), Limits::default().with(Limit::Nesting, 500));
    for syntax in [Syntax::Les3, Syntax::Gura] {
        assert!(refusal(&text, syntax, &limits).contains("nesting limit"), "{syntax:?}");
    }
}

#[test]
fn endless_nesting_is_refused() {
    for (syntax, openers) in [
        (Syntax::Les2, &["(", "[", "{", "f(", "- ", "@[", "a!("][..]),
        (Syntax::Les3, &["(", "[", "{", "f(", "- ", "@(", ".k ", "'not ", "(' "]),
        (Syntax::Sexpr, &["(", "(a ", "(+ "]),
        (Syntax::Gura, &["(", "[", "{", "f(", "`(", "{|("]),
        (Syntax::Json, &["[", "[\"'+\","]),
    ] {
        for opener in openers {
            let said = refusal(&opener.repeat(1_000_000), syntax, &Limits::default());
            assert!(said.contains("the nesting limit"), "{syntax} {opener}: {said}");
        }
    }
}

#[test]
fn five_hundred_levels_are_ordinary() {
    for syntax in READERS {
        let (arena, text) = (Arena::new(), format!("{}x{}", "(f(".repeat(500), "))".repeat(500)));
        let parsed = parse(&arena, &text, syntax);
        assert_eq!(parsed.diagnostics(), []);
        claims::survive_printing(parsed.trees());
    }
}

#[test]
fn long_flat_code_is_ordinary() {
    for (syntax, text) in [
        (Syntax::Les2, format!("x{}", " + 1".repeat(20_000))),
        (Syntax::Les2, format!("x{}", " = x".repeat(20_000))),
        (Syntax::Les2, format!("if a {{}}{}", " else if (b) {}".repeat(2_000))),
        (Syntax::Les3, format!(".if a {{}}{}", " else .if b {}".repeat(1_900))),
        (Syntax::Gura, format!("if (a) {{}}{}", "\nelsif (b) {}".repeat(2_000))),
        (Syntax::Gura, format!("x{}", " = x".repeat(20_000))),
    ] {
        let arena = Arena::new();
        let parsed = parse(&arena, &text, syntax);
        assert_eq!(parsed.diagnostics(), []);
        claims::survive_printing(parsed.trees());
    }
    let (arena, list) = (Arena::new(), format!("[{}1]", "1,".repeat(999_999)));
    assert_eq!(parse(&arena, &list, Syntax::Les2).trees()[0].args().len(), 1_000_000);
}

#[test]
fn each_limit_is_named() {
    for syntax in READERS {
        let limits = Limits::default();
        assert!(
            refusal(&"9".repeat(20_000), syntax, &limits).contains("the digits limit"),
            "{syntax}"
        );
        assert!(
            refusal(&");\n".repeat(10_000), syntax, &limits).contains("the messages limit"),
            "{syntax}"
        );
        assert!(
            refusal("abc", syntax, &limits.with(Limit::FileSize, 2))
                .contains("the file-size limit"),
            "{syntax}"
        );
    }
    let doubling: String = (1..60).map(|n| format!("@.t{n} f(@@t{0}, @@t{0})\n", n - 1)).collect();
    assert!(
        refusal(&format!("@.t0 x\n{doubling}"), Syntax::Les3, &Limits::default())
            .contains("the expansion-size limit")
    );
}
