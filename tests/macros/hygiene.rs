//! `@[hygienic]`

use les_transpile::{Input, Syntax, Transpiler};

use crate::{expand, one_line, said};

/// What `call` gives inside a function, where `m($e)` is a hygienic macro with this template.
#[track_caller]
fn gives(template: &str, call: &str, wanted: &str) {
    let source = format!("@[hygienic] define m($e) {{ {template}; }}; fn main() {{ {call}; }};");
    let wanted = format!("fn main() {{ {wanted}; }};");
    let wanted = Transpiler::new().convert(Input::text(&wanted), Syntax::Les2).unwrap();
    assert_eq!(expand(&source), one_line(wanted.text()), "{source}");
}

#[test]
fn a_hygienic_swap_spares_the_callers_names_each_time() {
    let text = expand(
        "@[hygienic] define swap($a, $b) { let tmp = $a; $a = $b; $b = tmp; };
         swap(tmp, tmp_h1); swap(x, tmp);",
    );
    let first = "let tmp_h2 = tmp; tmp = tmp_h1; tmp_h1 = tmp_h2;";
    assert_eq!(text, format!("{first} let tmp_h3 = x; x = tmp; tmp = tmp_h3;"));
}

#[test]
fn hygiene_reaches_labels_and_format_strings_but_not_fields_or_free_names() {
    let text = expand(
        r#"@[hygienic] define m($body) {
            let n = free; outer: (loop { $body; println!("{n:>n$} {free}", p.n); break outer; });
        }; m(break outer);"#,
    );
    let wanted = r#"let n_h1 = free; outer_h1: (loop { break outer;
        println!("{n_h1:>n_h1$} {free}", p.n); break outer_h1; });"#;
    assert_eq!(text, one_line(wanted));
}

#[test]
fn every_way_to_bind_is_renamed_on_a_clash_and_only_then() {
    for template in [
        "let X = 1; f(X, $e)",
        "var X::a::B = 1; f(X, $e)",
        "var X::Vec!u8; f(X, $e)",
        "X: u8 = 1; f(X, $e)",
        "X: u8; f(X, $e)",
        "X := 1; f(X, $e)",
        "#var(u8, X = 1); f(X, $e)",
        "let (mut(X); _): T = 1 else { return }; f(X, $e)",
        "let a::P(y: [ref(X), @..]) = 1; f(X, $e)",
        "if (let Some(X) = 1 && X > $e) { X }",
        "while (let Some(X) = 1) && X > 1 { $e }",
        "for X in xs { f(X, $e) }",
        "for (var X = 0; X < $e; X++) {}",
        "match 1 { A(X) | B(X) => f(X, $e) }",
        "match 1 { when(#at(X, 1...2), X > $e) => X }",
        "matches!(1, when(Some(X), X > $e))",
        "g(X => X + $e)",
        "g((X: u8;) -> u8 => { X + $e })",
        "fn g(X: i32) -> i32 => X + $e",
        "fn g(X::Vec!u8)::u8 { X.len() + $e }",
        "X: (loop { break X; break $e })",
    ] {
        let with = |own: &str, argument: &str| template.replace('X', own).replace("$e", argument);
        gives(&with("x", "$e"), "m(x)", &with("x_h1", "x"));
        gives(&with("x", "$e"), "m(y)", &with("x", "y"));
    }
}

#[test]
fn a_scope_ends_where_it_does_in_rust() {
    for template in [
        "{ let x = 1 }; $e",
        "let x = $e",
        "let Some(x) = 1 else { $e }",
        "if (let x = 1) { x } else { $e }",
        "for x in ($e) { x }",
        "match 1 { x => x; _ => $e }",
        "f(x => x, $e)",
    ] {
        gives(template, "m(x)", &template.replace("$e", "x"));
    }
}

#[test]
fn neither_side_hides_a_variable_of_the_other() {
    gives("let x = $e", "m(1); f(x)", "let x_h1 = 1; f(x)");
    gives("let x = 1; let $e = 2; x", "m(x)", "let x_h1 = 1; let x = 2; x_h1");
    gives("let (x; $e) = p", "m(x)", "let (x_h1; x) = p");
    gives("let x = 1; $e; x", "m(m(0))", "let x = 1; let x_h1 = 1; 0; x_h1; x");
    gives("let x = 1; $e", r#"m(println!("{x}"))"#, r#"let x_h1 = 1; println!("{x}")"#);
    gives("let x = 1; $e", r#"m(#rawText("f(x)"))"#, r#"let x_h1 = 1; #rawText("f(x)")"#);
}

#[test]
fn a_renamed_variable_keeps_its_fields_and_the_text_of_its_name() {
    gives(
        "let P(:x, y: 1) = $e; Q(y: 1, x); $e",
        "m(x)",
        "let P(x: x_h1, y: 1) = x; Q(y: 1, x: x_h1); x",
    );
    gives(
        r##"let x = 1; f(stringify(x), #format("<{}>", x), stringify!(x), "x_hunique#", $e)"##,
        "m(x)",
        r##"let x_h1 = 1; f("x", "<x>", stringify!(x), "x_hunique#", x)"##,
    );
    gives(
        r#"let x = 1; println!("{x}", x = x + $e)"#,
        "m(x)",
        r#"let x_h1 = 1; println!("{x}", x = x_h1 + x)"#,
    );
    gives(
        r#"let x = 1; #rawText("p.x + x + \"x {x}\""); $e"#,
        "m(x)",
        r#"let x_h1 = 1; #rawText("p.x + x_h1 + \"x {x_h1}\""); x"#,
    );
}

#[test]
fn what_inner_macros_write_or_bind_for_a_template_is_its_own() {
    gives("unroll k in (1; 2) { f(k, $e) }", "m(k)", "f(1, k); f(2, k)");
    gives("unroll T in (u8; u16) { $e }", "m(f!T())", "f!u8(); f!u16()");
    gives("static_if (true) { let x = 1; }; f(x, $e)", "m(x)", "let x_h1 = 1; f(x_h1, x)");
    gives("define bind($v) { let $v = 1 }; bind(x); f(x, $e)", "m(x)", "let x_h1 = 1; f(x_h1, x)");
    gives(
        "let x = 1; @[hygienic] define get() { x }; f(get(), $e)",
        "m(x)",
        "let x_h1 = 1; f(x_h1, x)",
    );
    gives("#matchCode ($e) { fast => 1; $_ => 2 }", "m(fast)", "1");
    gives("#snippet v = $e; let x = 1; f(x, $v)", "m(x)", "let x_h1 = 1; f(x_h1, x)");
}

#[test]
fn a_template_that_another_macro_has_put_together_is_hygienic() {
    let source = "define make($(..body)) { @[hygienic] define m() { $(..body) } };
        make(let x = 1, f(x)); fn main() { m(); g(x) };";
    assert_eq!(expand(source), "fn main() { let x_h1 = 1; f(x_h1); g(x) };");
}

#[test]
fn the_callers_macros_leave_a_variable_of_the_template_alone() {
    gives("let n = 1; f(n, $e)", "define n { 2 }; m(n)", "let n = 1; f(n, 2)");
    gives("let concat = g; concat($e)", "m(1)", "let concat = g; concat(1)");
    gives("let k = 1; unroll $e in (5;) { f(k, $e) }", "m(k)", "let k = 1; f(k, 5)");
}

#[test]
fn a_name_that_a_template_only_uses_is_looked_up_where_it_lands() {
    let (template, helper) = ("let x = 1; show()", "define show() { f(x) }");
    gives(template, &format!("{helper}; m(0)"), "let x = 1; f(x)");
    gives(template, &format!("{helper}; let x = 2; m(0)"), "let x = 2; let x_h1 = 1; f(x)");
    gives(template, &format!("{helper}; fn x() {{}}; m(0)"), "fn x() {}; let x_h1 = 1; f(x)");
}

#[test]
fn a_pasted_name_is_the_callers() {
    gives("let concatId(total) = $e", "m(1); f(total)", "let total = 1; f(total)");
    gives("let concatId($e, _len) = 1", "m(a); f(a_len)", "let a_len = 1; f(a_len)");
    gives("let x = 1; concatId(x) += x", "let x = 2; m(0)", "let x = 2; let x_h1 = 1; x += x_h1");
    let template = "let lane1 = 1; f(concatId(lane, 1))";
    gives(template, "m(0)", "let lane1 = 1; f(lane1)");
    let warning = said(&format!(
        "@[hygienic] define m() {{ {template} }}; fn main() {{ let lane1 = 2; m() }};"
    ));
    assert!(warning.contains("this gives the caller's `lane1`"), "{warning}");
}
