//! Where a definition fires.

use crate::expand;

/// `rule` leaves each of `kept` alone.
#[track_caller]
fn keeps(rule: &str, kept: &[&str]) {
    for code in kept {
        assert_eq!(expand(&format!("{rule}; {code};")), expand(code), "{rule}");
    }
}

#[track_caller]
fn gives(source: &str, wanted: &str) {
    assert_eq!(expand(source), expand(wanted));
}

#[test]
fn a_rule_for_an_operator_leaves_types_and_bounds_alone() {
    for result in ["$a.add($b)", "add($a, $b)", "Add::add($a, $b)", "$a * $b", "helper($a, $b)"] {
        let rule =
            format!("define helper($a, $b) {{ $a.add($b) }}; define ($a + $b) {{ {result} }}");
        keeps(
            &rule,
            &[
                "fn f!(T: Copy + Into!u8 + @'static)(x: &dyn(A + B)) -> impl(A + B) {}",
                "@[where(T: A + B), generic(U: A + B)] impl S!(Box!(dyn(A + B))) {}",
                "trait T: A + B { type I: A + B }",
                "struct S { x::Box!(dyn(A + B)) }",
                "enum E { V(Box!(dyn(A + B))) }",
                "var x: Box!(dyn(A + B)) = f!(dyn(A + B))(as(y, &dyn(A + B)))",
            ],
        );
    }
    let rule = "define ($a + $b) { $a.add($b) }";
    gives(
        &format!("{rule}; var x: [u8: N + 1] = M!({{ 1 + 2 }})::f();"),
        "var x: [u8: N.add(1)] = M!({ 1 .add(2) })::f();",
    );
}

#[test]
fn a_rule_that_gives_an_expression_leaves_patterns_alone() {
    let patterns = [
        "match x { (1 | 2) => a; Some(A | B | C) => b; P(x: 1 | 2) => c }",
        "matches!(x, 1 | 2)",
        "if (let (A | B) = x) {}",
    ];
    for result in ["$a.max($b)", "max($a, $b)", "cmp::max($a, $b)", "log(); $a + $b"] {
        keeps(&format!("define ($a | $b) {{ {result} }}"), &patterns);
    }
    keeps("define ($a | $b) { $a.max($b) }", &["match x { 1 | 2 => a }"]);
    keeps("define 0 { zero() }", &["match t.0 { 0 => a }"]);
    gives(
        "fn wrap() {}; define Some($x) { wrap($x) }; let Some(a) = Some(b);",
        "fn wrap() {}; let Some(a) = wrap(b);",
    );
    gives("define ($a = $b) { set($a, $b) }; let a = 1; a = 2;", "let a = 1; set(a, 2);");
}

#[test]
fn a_rule_for_a_call_or_a_name_leaves_declarations_alone() {
    keeps(
        "define scale($n) { scale_by($n, 10) }",
        &["fn scale(n: u32) -> u32 { n }", "fn scale(n::Vec!u8)::u8 => 1"],
    );
    keeps(
        "define MAX { 10 }",
        &["const MAX: u8 = 1", "use a::MAX", "a::MAX", "enum E { MAX }", "struct S { MAX: u8 }"],
    );
    keeps("define limit { 10 }", &["struct Q { limit: u8 }; Q(limit: q.limit)"]);
    gives("define first { 0 }; t.first;", "t.0;");
    keeps("define len { size() }", &["a.len()", "P(len: 1)", "fn len(&self) {}"]);
}

#[test]
fn a_result_that_can_stand_there_replaces_a_declaration_a_pattern_or_a_type() {
    gives(
        "define old($(..a)) { new($(..a)) }; fn old(x: u8) { old(1) };",
        "fn new(x: u8) { new(1) };",
    );
    gives("define (P(x: $a)) { E::V($a) }; let P(x: y) = p;", "let E::V(y) = p;");
    gives("define sig($x) { f($x: u8) }; fn sig(x) -> u8 {};", "fn f(x: u8) -> u8 {};");
    gives("define T { list(u8) }; define list($t) { Vec!$t }; var x: T;", "var x: Vec!u8;");
    gives("define T { concatId(u, 8) }; var x::T;", "var x::u8;");
    gives("define FIELDS { a: u8; b: u8 }; enum E { V(FIELDS) };", "enum E { V(a: u8, b: u8) };");
    gives("define port { 80 + 1 * 2 }; { server: port };", "{ server: 80 + 1 * 2 };");
}

#[test]
fn a_positional_definition_fires_only_on_expressions_types_and_patterns() {
    let rule = "@[positional] define old($x) { new($x) }; @[positional] define Old($x) { New($x) }";
    keeps(
        rule,
        &["fn old(x: u8) {}", "enum E { Old(u8) }", "struct Old(u8)", "a.old(x)", "@[old(x)] f()"],
    );
    gives(&format!("{rule}; let Old(a) = old(b);"), "let New(a) = new(b);");
    let rule = "@[positional] define a { b }";
    keeps(
        rule,
        &["let a = x.a", "m::a", "use m::a", "fn a(a: u8) {}", "a!()", "struct S { a: u8 }"],
    );
    gives(&format!("{rule}; var x: a = a::f(a);"), "var x: b = b::f(b);");
    keeps("@[positional] define ($x.len) { size($x) }", &["v.len()"]);
    keeps("@[positional] define ($a + $b) { Sum!($a, $b) }", &["fn f!(T: A + B)() {}"]);
    gives("@[positional] define (m::$f) { n::$f }; m::f(x).y;", "n::f(x).y;");
    gives(
        "@[positional] define arms() { A => 1; B => 2 }; match x { arms() };",
        "match x { A => 1, B => 2 };",
    );
}

#[test]
fn a_rule_for_an_expression_leaves_attributes_paths_and_bounds_of_ranges_alone() {
    for result in ["$a.set($b)", "set($a, $b)"] {
        keeps(
            &format!("define ($a = $b) {{ {result} }}"),
            &[r#"@[doc = "x", cfg(not(feature = "y"))] f()"#],
        );
    }
    keeps(
        "define limit { a.b }",
        &["@[limit, serde(limit = 1)] f()", "m::limit::f()", "var x: m::limit"],
    );
    keeps("define None { Option::default().take() }", &["Host::None"]);
    keeps("define 0 { zero() }", &["match x { 0...9 => a }"]);
    keeps("define (&$a) { borrow($a) }", &["fn f(&@'a(self), &mut(self), x: &@'a(T)) {}"]);
    gives("define N { a + 1 }; @[size(N), size = N] f();", "@[size(a + 1), size = a + 1] f();");
    gives(
        r#"define (os = $x) { all(unix, target = $x) }; @[cfg(os = "a")] f();"#,
        r#"@[cfg(all(unix, target = "a"))] f();"#,
    );
    gives("define V { W(x) }; let E::V = E::V;", "let E::W(x) = E::W(x);");
}

#[test]
fn a_result_is_judged_by_what_it_comes_to() {
    gives("define x { y }; define y { b(c) }; a::x;", "a::b(c);");
    gives("define x { y }; define y { 64 }; @[x] a;", "@[64] a;");
    let nested = format!("let {}x{} = 1", "A(".repeat(60), ")".repeat(60));
    keeps("define A($x) { helper($x) }; define helper($x) { B($x, 1 + 2) }", &[&nested]);
}
