//! Seeing what happened when a macro goes wrong.

use les_transpile::{Input, Limit, Syntax, Transpiler};

use crate::said;

#[test]
fn an_error_in_a_template_points_at_the_call_and_shows_the_chain() {
    let source =
        "define inner($x) { precompute(1 / $x) };\ndefine outer($x) { inner($x) };\nouter(0);";
    assert_eq!(
        said(source),
        "<input>:3:1: error: this divides by zero
  <input>:1:31: written here, in the template of `inner`
  <input>:2:20: in this expansion of `inner`
  <input>:3:1: in this expansion of `outer`"
    );
}

#[test]
fn a_call_that_matches_nothing_shows_the_nearest_pattern_and_where_it_stopped() {
    let message = said("define f($a) { 1 };\ndefine f(g($x), h($y)) { 2 };\nf(g(1), k(2));");
    assert!(message.contains(":2:8: the nearest pattern is `f(g($x), h($y))`"), "{message}");
    assert!(message.contains(":3:9: matching stopped here: expected `h`"), "{message}");
}

#[test]
fn two_rows_that_paste_to_one_name_are_both_shown() {
    assert_eq!(
        said("unroll V in (\nHttpServer;\nHTTPServer) { fn #snakeCase(V)() {} };"),
        "<input>:3:1: warning: `HttpServer` and `HTTPServer` both give `http_server`
  <input>:2:1: `http_server` was first made from this"
    );
}

#[test]
fn a_const_as_a_bound_shows_the_way_out() {
    let message = said("use elsewhere::{N}; unroll I in (0..N) { f(I) };");
    assert!(message.contains(":1:37: error: ") && message.contains("`#set N = 4;`"), "{message}");
}

#[test]
fn a_misspelt_variable_stops_the_translation_at_its_template() {
    let source = "define m($name) { fn $nmae() {} };\nm(f);";
    let message = Transpiler::new().transpile_str(source).unwrap_err().to_string();
    assert!(message.starts_with("<input>:2:1: error: `$nmae` has no value"), "{message}");
    assert!(message.contains(":1:22: written here") && message.contains("did you mean `$name`?"));
    assert_eq!(message.matches("has no value").count(), 1, "{message}");
}

#[test]
fn macros_that_never_end_or_never_stop_growing_are_one_short_error() {
    let transpiler = Transpiler::new().with_limit(Limit::ExpansionSize, 200_000);
    for (source, limit) in [
        ("define a($x) { b($x) }; define b($x) { a($x) }; a(1);", "expansion-depth"),
        ("define a { [a] }; a;", "expansion-depth"),
        ("define d($x) { d($x + $x) }; d(1);", "expansion-size"),
        ("define d($s) { #snippet t = concat($s, $s); d($t) }; d(x);", "expansion-"),
        (
            "unroll A in (0..99) { unroll B in (0..99) { unroll C in (0..99) { f } } };",
            "expansion-size",
        ),
    ] {
        let error = transpiler.expand(Input::text(source), Syntax::Les2).unwrap_err();
        assert_eq!(error.messages().len(), 1, "{error}");
        let message = error.to_string();
        assert!(message.contains(limit) && message.lines().count() < 12, "{source}: {message}");
    }
}

#[test]
fn the_trace_has_each_step_even_when_the_run_fails() {
    let transpiler = Transpiler::new().with_trace(true);
    let source = "define m($x) { $x; #error(\"no\") };\nm(a);";
    let error = transpiler.expand(Input::text(source), Syntax::Les2).unwrap_err();
    let step =
        "step 2: `m` at <input>:2:1\n  before: m(a)\n   after: a;\n          #error(\"no\")\n";
    assert!(error.trace().contains(step), "{}", error.trace());
}

#[test]
fn a_definition_that_is_hardly_what_was_meant_says_so() {
    for (source, words) in [
        ("define sq($x) { x * x };", ":1:17: warning: the template has `x`, but never `$x`"),
        ("define sq($x:expr) { $x };", "1 | define sq($x) { $x };"),
        ("define list($..xs) { [] };", "1 | define list($(..xs)) { [] };"),
        ("define sq ($x) { $x };", "1 | define sq($x) { $x };"),
        ("define sq(x) { x * x }; sq(3);", "`x` matches only itself; `$x` captures"),
        ("unroll X in (a;) { f($X) };", "`X` has become `a`: write it with no `$`"),
        ("static_if (u16 == u8) { f() };", "`codeEquals(a, b)`"),
    ] {
        assert!(said(source).contains(words), "{source}: {}", said(source));
    }
    assert_eq!(said("define get($x, $unused) { x(self.$x) };"), "");
}

#[test]
fn a_call_that_no_macro_took_names_the_one_that_was_meant() {
    for (source, words) in [
        ("fn concatID(a, b)() {};", "fn concatId(a, b)() {};"),
        ("fn snakeCase(A)() {};", "fn #snakeCase(A)() {};"),
        ("const N: u8 = #cuont(a);", "const N: u8 = #count(a);"),
        ("fn concat(a, b)() {};", "`concatId` makes a name"),
        ("fn f() { self.concatId(a, b)() };", "self.(concatId(a, b))()"),
        ("fn f() { E::concatId(a, b) };", "E::(concatId(a, b))"),
        ("fn f() { let x = (unroll X in (a; b) { X }) };", "this `=` has 3 operands"),
        ("const N: u8 = 1 + (unroll X in (a; b) { X });", "this `+` has 3 operands"),
    ] {
        let message = match Transpiler::new().transpile_str(source) {
            Ok(output) => output.warnings().iter().map(ToString::to_string).collect(),
            Err(error) => error.to_string(),
        };
        assert!(message.contains(words), "{source}: {message}");
    }
}
