//! Conditions, and templates with code that runs now.

use les_transpile::patch::Dialect;

use super::rewritten;
use crate::sandbox::Sandbox;

#[track_caller]
fn assert_rewrites(rules: &str, old: &str, new: &str) {
    let in_function = |body| format!("fn f() {{ {body} }}\n");
    assert_eq!(rewritten(Dialect::Rust, rules, &in_function(old)), Ok(in_function(new)));
}

#[test]
fn a_condition_looks_around_and_inside_the_match() {
    assert_rewrites(
        "rule { $x.unwrap() } if !inside(quote { #[test] fn $_() { $(.._) } }) => { $x.expect(${ format!(\"{x} is set\") }) }",
        "a.get( 1 ).unwrap(); #[test] pub fn t() { b.unwrap(); }",
        "a.get( 1 ).expect(\"a.get(1) is set\"); #[test] pub fn t() { b.unwrap(); }",
    );
    assert_rewrites(
        "#[derive(PartialEq)] comptime enum Is { Checked, Not }
         comptime fn is() -> Is { if inside(quote { if $x.is_some() { $(.._) } }) { Is::Checked } else { Is::Not } }
         rule { $x.unwrap() } if is() == Is::Checked => { sure($x) }",
        "if a.is_some() { a.unwrap() + b.unwrap(); } a.unwrap();",
        "if a.is_some() { sure(a) + b.unwrap(); } a.unwrap();",
    );
    assert_rewrites(
        "rule { for $i in $r { $(..body) } } if !contains(body, quote { $i }) => { for _ in $r { $(..body) } }",
        "for i in r { g(i); } for i in r { g(j); }",
        "for i in r { g(i); } for _ in r { g(j); }",
    );
}

#[test]
fn computed_code_gets_the_parentheses_that_it_needs() {
    assert_rewrites("old($a, $b) ==> ${ quote { $b + $a } } * 2", "old(1, x);", "(x + 1) * 2;");
    assert_rewrites("old($a) ==> ${ -a.int() }.abs()", "old(1);", "(-1).abs();");
    assert_rewrites(
        "old($a, $b) ==> ${ if a.kind() == Kind::Name { b } else { a } }.f()",
        "old(x, 1  +  2);",
        "(1  +  2).f();",
    );
    assert_rewrites(
        "old($(..xs)) ==> new(0, $(..xs.iter().rev()))",
        "old(a, b); old();",
        "new(0, b, a); new(0);",
    );
    assert_rewrites(
        "old($a) ==> $<get_ ${ a.snake_case() }>($if a.text().len() > 2 { 1 } else { 2 })",
        "old(\"A b\");",
        "get_a_b(1);",
    );
}

#[test]
fn a_failure_names_the_match_and_changes_nothing() {
    let sandbox = Sandbox::with(&[("a.rs", "fn f() { wait(2000); wait(n); }")]);
    let run = |condition: &str| {
        let mut command =
            sandbox.command("rewrite wait($ms) wait_seconds(${ms.int()/1000}) a.rs --write --if");
        crate::sandbox::Outcome::of(command.arg(condition), b"")
    };
    run("true").fails(1, "expected an integer, found `n`");
    run("ms.kind() == Kind::Integer").fails(0, "1 file changed");
    assert_eq!(sandbox.read("a.rs"), "fn f() { wait_seconds(2); wait(n); }");
}
