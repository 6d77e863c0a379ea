//! What macros make, with an eye on the faults that macro tools are known for.

use std::fmt::Write;
use std::fs;

use les_transpile::{Input, Syntax, Transpiler};

use crate::{expand, rust, said};

#[test]
fn a_comment_at_a_call_comes_out_once_however_many_results_there_are() {
    for template in ["", "a($x)", "a($x); b($x); c($x)", "inner($x); inner($x)"] {
        let text = expand(&format!(
            "define inner($y) {{ p($y); q($y) }}; define m($x) {{ {template} }};\n\
             first;\n// above\nm(1); // beside\nlast;"
        ));
        let counts = ["above", "beside"].map(|comment| text.matches(comment).count());
        assert_eq!(counts, [1, 1], "{text}");
    }
}

#[test]
fn a_comment_on_an_argument_or_a_row_comes_out_once() {
    assert_eq!(expand("define m($x) { f($x, $x) }; m(/* why */ a);"), "f(/* why */ a, a);");
    let text = expand("unroll X in (\n/// one\na;\n/// two\nb) { f(X); g(X); };");
    assert_eq!(text, "/// one f(a); g(a); /// two f(b); g(b);");
}

#[test]
fn substitution_keeps_grouping_and_attributes() {
    let source = "define twice($e) { $e * 2 }; const N: i32 = 100 / twice(5 + 5);";
    assert_eq!(rust(source), "const N: i32 = 100 / ((5 + 5) * 2);");
    assert_eq!(expand("define m($x) { @[a] $x }; @[b] m(@[c] y);"), "@[b, a, c] y;");
}

#[test]
fn repeats_nest_three_deep_with_any_number_of_rows() {
    let rows = |count: usize| (0..count).map(|n| format!("{n};")).collect::<String>();
    for [a, b, c] in (0..27).map(|n| [n / 9, n / 3 % 3, n % 3]) {
        let mut wanted = String::new();
        for n in 0..a * b * c {
            write!(wanted, "f({}, {}, {}); ", n / (b * c), n / c % b, n % c).unwrap();
        }
        let (a, b, c) = (rows(a), rows(b), rows(c));
        for [x, y, z] in [["X", "Y", "Z"], ["$x", "$y", "$z"]] {
            let inner = format!("unroll ({z}) in ({c}) {{ f({x}, {y}, {z}) }}");
            let source = format!("unroll ({x}) in ({a}) {{ unroll ({y}) in ({b}) {{ {inner} }} }}");
            assert_eq!(expand(&source), wanted.trim_end(), "{source}");
        }
    }
}

#[test]
fn an_inner_repeat_may_reuse_a_name() {
    let source = "unroll A in (1; 2) { unroll A in (A; 9) { unroll A in (-A;) { f(A) } } }";
    assert_eq!(expand(source).replace("- ", "-"), "f(-1); f(-9); f(-2); f(-9);");
}

#[test]
fn pasted_names_are_whole_words_padded_and_never_keywords() {
    let source = r#"f(#snakeCase(HTTPServer), #snakeCase(Loop), #pascalCase(self), #screamingCase(utf8Text),
        concatId(#format("P{:02}", 8)), concatId(get_, #snakeCase(Type)))"#;
    assert_eq!(expand(source), "f(http_server, r#loop, Self_, UTF8_TEXT, P08, get_type);");
}

#[test]
fn a_range_takes_a_named_bound() {
    for bound in ["#set n = 2; unroll N in (0..($n + 1))", "define n { 2 }; unroll N in (0...n)"] {
        assert_eq!(expand(&format!("{bound} {{ f(N) }};")), "f(0); f(1); f(2);");
    }
}

#[test]
fn a_trailing_comma_is_no_argument() {
    assert_eq!(
        expand("define m($a, $b) { $a + $b }; m(1, 2,); #count(a, b, /* c */);")
            .replace("/* c */", "")
            .replace(' ', ""),
        "1+2;2;"
    );
}

#[test]
fn standard_macros_yield_to_functions_methods_paths_and_raw_names() {
    for source in [
        "fn concat(a: T) {}; concat(x);",
        "use std::mem::replace; replace(a, b);",
        "mem::replace(a, b); s.replace(a, b); r#concat(a);",
    ] {
        assert_eq!(expand(source), source);
    }
}

#[test]
fn patterns_see_paths_as_rust_does() {
    let source =
        "define open($p) { wrong }; define ($o.unwrap()) { must($o) }; File::open(p).unwrap();";
    assert_eq!(expand(source), "must(File::open(p));");
}

#[test]
fn thousands_of_definitions_are_told_apart() {
    let definitions: String = (0..5000)
        .map(|n| format!("define m{n}($x) {{ a{n} }}; define k({n}) {{ b{n} }};"))
        .collect();
    assert_eq!(expand(&format!("{definitions} m4321(x); k(1234);")), "a4321; b1234;");
}

#[test]
fn macro_files_and_variables_come_first_and_includes_follow_their_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    fs::create_dir(path("lib")).unwrap();
    fs::write(path("lib/all.les"), r#"includeFile("scale.les");"#).unwrap();
    fs::write(path("lib/scale.les"), "define scale($x) { $x * $factor };").unwrap();
    let transpiler = Transpiler::new().with_macro_file(path("lib/all.les"));
    let transpiler = transpiler.with_variable("factor", "3").with_variable("unit", "km");
    let output = transpiler.expand(Input::text("f(scale(d), $unit);"), Syntax::Les2).unwrap();
    assert_eq!(output.text(), "f(d * 3, \"km\");\n");
    assert_eq!(output.dependencies(), [path("lib/all.les"), path("lib/scale.les")]);

    fs::write(path("lib/scale.les"), r#"includeFile("../lib/all.les");"#).unwrap();
    let error = transpiler.transpile_str("").unwrap_err().to_string();
    assert!(
        error.contains("scale.les:1:1: error: ") && error.contains("includes itself"),
        "{error}"
    );
}

#[test]
fn a_pattern_that_is_a_path_takes_the_suffixes_too() {
    let split = "define parts($x::$T) { f($x, $T) };";
    assert_eq!(expand(&format!("{split} parts(x::Vec!u8);")), "f(x, Vec!u8);");
    assert_eq!(expand(&format!("{split} parts(a::b(c).d);")), "f(a, b(c).d);");
    assert_eq!(expand("define (a::$x) { z($x) }; a::b(c).d;"), "z(b(c).d);");
    assert_eq!(expand("define ($a?.$b) { f($a, $b) }; x?.g().h;"), "f(x, g().h);");
}

#[test]
fn a_question_mark_before_a_member_is_an_operator_of_its_own() {
    assert_eq!(expand("define ($e!!) { must($e) }; x?.len();"), "must(x).len();");
    assert_eq!(expand("define ($o.unwrap()) { $o.or(7) }; x?.unwrap();"), "x?.or(7);");
}

#[test]
fn a_path_that_a_macro_puts_together_is_grouped_as_one_that_was_written() {
    let rule = "define ($o.d) { got($o) };";
    assert_eq!(expand(&format!("{rule} define m($x) {{ a::$x }}; m(b(c).d);")), "got(a::b(c));");
    assert_eq!(expand(&format!("{rule} replace (x => b(c).d) {{ a::x }};")), "got(a::b(c));");
    assert_eq!(rust("define x { b(c) }; fn f() { a::x; };"), "fn f() { a::b(c); }");
    assert_eq!(expand("stringify(a::b(c)?.d); #targetOf(a::b(c));"), "\"a::b(c)?.d\"; a::b;");
}

#[test]
fn a_cfg_holds_for_all_that_a_call_gives() {
    let wanted = "@[cfg(x), a] f(1); @[cfg(x)] f(2); @[cfg(x)] f(3);";
    for call in ["m()", "unroll N in (1...3) { f(N) }", "#splice(f(1), #splice(f(2), f(3)))"] {
        let source = format!("define m() {{ f(1); f(2); f(3) }}; @[cfg(x), a] {call};");
        assert_eq!(expand(&source), wanted, "{call}");
    }
    assert_eq!(
        expand("define m($(..s)) { @[cfg(x)] $(..s) }; m(a, b);"),
        "@[cfg(x)] a; @[cfg(x)] b;"
    );
    assert_eq!(
        rust("fn f() { @[cfg(x)] var(a = 1, b = 2); };").matches("#[cfg(x)] let").count(),
        2
    );
}

#[test]
fn a_value_in_a_shorthand_field_keeps_the_name_of_the_field() {
    for source in [
        "define n { 10 }; P(:n, m: 1); P(m: 1, n);",
        "replace (n => 10) { P(:n, m: 1); P(m: 1, n); };",
        "unroll n in (10;) { P(:n, m: 1); P(m: 1, n); };",
    ] {
        assert_eq!(expand(source), "P(n: 10, m: 1); P(m: 1, n: 10);", "{source}");
    }
    assert_eq!(expand("define n { 10 }; P(n: n);"), "P(n: 10);");
    assert_eq!(expand("define n { k }; P(:n);"), "P(:k);");
}

#[test]
fn a_name_is_followed_into_a_format_string() {
    let code = r#"println!("{n} {m:n$} {{n}}"); write!(f, "{n}", n = n);"#;
    for (value, wanted) in [
        ("k", r#"println!("{k} {m:k$} {{n}}"); write!(f, "{n}", n = k);"#),
        ("a.b", r#"println!("{n} {m:n$} {{n}}", n = a.b); write!(f, "{n}", n = a.b);"#),
    ] {
        assert_eq!(expand(&format!("define n {{ {value} }}; {code}")), wanted);
        assert_eq!(expand(&format!("replace (n => {value}) {{ {code} }};")), wanted);
        assert_eq!(expand(&format!("unroll n in ({value};) {{ {code} }};")), wanted);
    }
    assert!(said(r#"define id { key }; route!("/user/{id}");"#).contains("stays in this string"));
}

#[test]
fn a_number_that_loses_digits_when_it_is_joined_gets_a_warning() {
    for (call, written) in
        [("concat(v, 1.10)", "1.10"), ("concat(2.0)", "2.0"), ("concatId(P, 07)", "07")]
    {
        assert!(said(call).contains(&format!("`{written}` is joined as")), "{call}");
    }
    assert_eq!(
        expand("f(concat(1.5, 0x10, 1_000), concatId(scale_, 2.0));"),
        r#"f("1.5161000", scale_2);"#
    );
}

#[test]
fn a_pasted_name_that_is_declared_twice_in_one_place_gets_a_warning() {
    let rows = |body: &str| said(&format!("unroll (T; n) in ((A; x); (B; x)) {{ {body} }};"));
    for body in [
        "fn concatId(get_, n)() -> T {}",
        "struct (#pascalCase(n)) {}",
        "const #screamingCase(n): T = 0",
    ] {
        assert!(rows(body).contains("is declared twice"), "{body}");
    }
    for body in [
        "impl T { fn concatId(get_, n)() {} }",
        "concatId(get_, n)(T)",
        "@[cfg(T)] fn concatId(get_, n)() {}",
        "struct T!(#pascalCase(n)) {}",
        "fn T(concatId(the_, n): u8) {}",
    ] {
        assert_eq!(rows(body), "", "{body}");
    }
}

#[test]
fn a_range_of_bytes_gives_bytes() {
    let source = r#"const B: [u8: 3] = [(unroll B in (byte"~"...byte"\u0080") { B })];"#;
    assert_eq!(rust(source), r"const B: [u8; 3] = [b'~', b'\x7f', b'\x80'];");
}
