//! Long and deep code, on the small stack that a test's thread has.

use les_transpile::{Input, Language, Syntax, Transpiler};

use crate::rust_of;

fn in_main(statements: &str) -> String {
    rust_of(&format!("fn main() {{ {statements} }};"))
}

#[test]
fn long_flat_code_is_ordinary() {
    assert_eq!(in_main(&format!("f(x{})", " + 1".repeat(20_000))).matches("+ 1").count(), 20_000);
    assert_eq!(in_main(&format!("x{}", ".f()".repeat(20_000))).matches(".f()").count(), 20_000);
    assert_eq!(in_main(&format!("f(a{})", "::b".repeat(20_000))).matches("::b").count(), 20_000);
    let chain = in_main(&format!("if a {{}} {}", "else if (x == 1) { f() } ".repeat(2_000)));
    assert_eq!(chain.matches("} else if x == 1 {").count(), 2_000);
    assert_eq!(in_main(&format!("f([{}])", "7, ".repeat(200_000))).matches('7').count(), 200_000);
    let arm = in_main(&format!("match x {{ {}9 => f() }}", "1 | ".repeat(20_000)));
    assert_eq!(arm.matches('|').count(), 20_000);
    assert_eq!(in_main(&"var x = 1; x++; ".repeat(20_000)).matches("let mut x").count(), 20_000);
}

#[test]
fn five_hundred_levels_of_each_form_are_written() {
    let forms = [
        ("f(", ")", "f("),
        ("x = ({", "})", "x ="),
        ("if c {", "}", "if c"),
        ("for (var i = 0; i < n; i += 2) { continue; ", "}", "i += 2"),
        ("do {", "} while (c)", "loop"),
        ("match x { _ => {", "} }", "match x"),
        ("x => ", "", "|x|"),
        ("v.map(x => ", ")", ".map("),
        ("S(f: ", ")", "S {"),
        ("vec![", "]", "vec!["),
        ("- ", "", "-"),
    ];
    for (open, close, mark) in forms {
        let levels = 500 / open.matches(['(', '{', '>']).count().clamp(1, 2);
        let rust = in_main(&format!("{}y{}", open.repeat(levels), close.repeat(levels)));
        assert_eq!(rust.matches(mark).count(), levels, "{open}");
    }
    let ty = format!("type T = {}u8{};", "Box!(".repeat(500), ")".repeat(500));
    assert_eq!(rust_of(&ty).matches("Box<").count(), 500);
}

#[test]
fn the_rust_reader_takes_long_code_and_refuses_endless_nesting() {
    let read = |body: String| {
        let reader = Transpiler::new().with_language(Language::Rust);
        reader.convert(Input::text(&format!("fn f() {{ {body} }}")), Syntax::Les2)
    };
    assert_eq!(
        read(format!("x{}", " + 1".repeat(20_000))).unwrap().text().matches("+ 1").count(),
        20_000
    );
    assert!(read(format!("if a {{}} {}", "else if x == 1 { f() } ".repeat(2_000))).is_ok());
    assert!(read(format!("{}x{}", "(".repeat(500), ")".repeat(500))).is_ok());
    for endless in [
        "(".repeat(100_000) + &")".repeat(100_000),
        "!".repeat(1_000_000) + "x",
        "|| ".repeat(300_000),
    ] {
        let error = read(endless).unwrap_err().to_string();
        assert!(error.contains("nesting limit"), "{error}");
    }
}
