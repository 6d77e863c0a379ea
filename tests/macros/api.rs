//! Macros in Rust.

use std::sync::atomic::{AtomicU32, Ordering};

use les_transpile::{
    Context, Diagnostic, Input, Macro, Node, Outcome, Pattern, Syntax, Transpiler,
};

use crate::one_line;

fn run(transpiler: &Transpiler, source: &str) -> String {
    one_line(transpiler.expand(Input::text(source), Syntax::Les2).unwrap().text())
}

#[test]
fn a_closure_matches_fills_and_declines_and_the_engine_carries_the_rest() {
    let transpiler = Transpiler::new().with_macro("flip", |cx, call| {
        let pattern = Pattern::new(cx.builder(), cx.builder().parse("flip($f($a, $b))")?);
        let Some(captures) = cx.matches(&pattern, call) else { return Ok(Outcome::decline()) };
        let template = cx.parse("$f($b, $a)")?;
        Ok(cx.fill(template, &captures).into())
    });
    let source = "// note\n@[x] flip(g(concat(a), 2)); flip(1);";
    assert_eq!(run(&transpiler, source), "// note @[x] g(2, \"a\"); flip(1);");
}

#[test]
fn a_type_keeps_state_and_goes_before_a_standard_macro() {
    struct Counter(AtomicU32);
    impl Macro for Counter {
        fn expand<'a>(
            &self,
            cx: &mut Context<'a>,
            call: Node<'a>,
        ) -> Result<Outcome<'a>, Diagnostic> {
            let next = || cx.builder().int(self.0.fetch_add(1, Ordering::Relaxed).into()).into();
            Ok(if call.args().is_empty() { next() } else { Outcome::decline() })
        }
    }
    let transpiler = Transpiler::new().with_macro_impl("#count", Counter(AtomicU32::new(5)));
    assert_eq!(run(&transpiler, "f(#count(), #count(), #count(a));"), "f(5, 6, 1);");
}

#[test]
fn the_types_that_a_macro_meets_can_be_named_without_les_core() {
    use les_transpile::{Call, Comment, Kind, Name, Placement, Span};

    fn callee(call: Call<'_>) -> Option<(Name<'_>, Span)> {
        Some((call.target().as_id()?, call.target().span()))
    }
    let transpiler = Transpiler::new().with_macro("noted", |cx, call| {
        let Kind::Call(inner) = call.args()[0].kind() else { return Ok(Outcome::decline()) };
        let (name, span) = callee(inner).unwrap();
        let comment = Comment::block(name.as_str(), Placement::Before);
        Ok(cx.builder().with_comments(inner.args()[0].with_span(span), &[comment]).into())
    });
    assert_eq!(run(&transpiler, "noted(width(3));"), "/*width*/ 3;");
}

#[test]
fn a_fault_in_what_a_macro_builds_is_blamed_on_its_call() {
    let transpiler = Transpiler::new().with_macro("broken", |cx, _| {
        Ok(cx.builder().parse("fn f() { g(precompute(1 / 0)); }")?.into())
    });
    let error = transpiler.transpile_str("\n  broken();").unwrap_err();
    assert_eq!(error.to_string(), "<input>:2:3: error: this divides by zero");
}

#[test]
fn a_macro_sees_and_gives_paths_as_les_groups_them() {
    let transpiler = Transpiler::new().with_macro("sides", |cx, call| {
        for path in [call.args()[0], cx.expand(call.args()[0])] {
            assert_eq!(path, cx.builder().parse("a::b(c)?.d()")?);
        }
        let made = cx.parse("File::open(p).unwrap()")?;
        assert!(made.calls("'::"));
        Ok(made.into())
    });
    let source = "define ($o.unwrap()) { must($o) }; sides(a::b(c)?.d());";
    assert_eq!(run(&transpiler, source), "must(File::open(p));");
}
