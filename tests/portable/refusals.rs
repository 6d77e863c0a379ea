//! What a target cannot express, and what Rust would not accept, is refused at its place.

use les_transpile::{Target, Transpiler};

/// The text that the one error points at is between `«` and `»`.
#[track_caller]
fn assert_refused(marked: &str, target: Target, words: &str) {
    let source = marked.replace(['«', '»'], "");
    let error = Transpiler::new().with_target(target).transpile_str(&source).expect_err(marked);
    let [message] = error.messages() else { panic!("{marked}: {error}") };
    let place = marked.find('«').unwrap()..marked.find('»').unwrap() - '«'.len_utf8();
    assert_eq!(message.place().unwrap().bytes(), place, "{marked}: {error}");
    assert!(message.text().contains(words), "{marked}: {error}");
}

#[test]
fn statements() {
    for (marked, words) in [
        ("var x = «340282366920938463463374607431768211456»", "128 bits"),
        ("var x::i128 = «170141183460469231731687303715884105728»", "i128"),
        ("println!(«\"{y}\"»)", "no value `y`"),
        ("for x in «5» {}", "does not implement `Iterator`"),
        ("var x = std::«rc»::Rc::new(1)", "has no `std::rc::Rc::new`"),
        ("var x = 1; var y::u8 = x; var z::i64 = «x»", "expected `i64`, found `u8`"),
        ("var x = 1 + «2.0»", "expected `{integer}`"),
        ("var x = «256»; var y::u8 = x", "256 is out of range for `u8`"),
        ("var x = 1u8; «-x»", "cannot be negated"),
        ("if «1» {}", "expected `bool`"),
        ("var «x»", "annotations needed"),
        ("var x::int; if true { x = 1; }; print!(\"{}\", «x»)", "no value yet"),
        ("var x::int; while true { x = 1; }; print!(\"{}\", «x»)", "no value yet"),
        ("var x::int; print!(\"{}\", «x»)", "no value yet"),
        ("let x = 1; «x» = 2", "cannot be changed"),
        ("var x = [1]; var r = &x; «r[0]» = 2", "behind a `&` reference"),
        ("match «3u8» { 0...9 => 1; 11...255 => 2 }", "does not cover `10`"),
        ("«as(1.5, bool)»", "cannot be cast"),
        ("«break»", "no loop"),
        ("«main(1)»", "takes 0 arguments"),
        ("var n = 2; var a = [0: «n»]", "no value `n`"),
    ] {
        for target in [Target::C, Target::CSharp] {
            assert_refused(&format!("fn main() {{ {marked}; }};"), target, words);
        }
    }
}

#[test]
fn items() {
    for (marked, target, words) in [
        ("@[cfg(«unix»)] fn f() {};", Target::C, "a condition on `unix`"),
        ("fn f() {}; fn «f»() {};", Target::CSharp, "twice"),
        ("fn f()::int { «if true { return 1; }»; };", Target::CSharp, "expected `i32`"),
        ("const A::u8 = «200 + 100»;", Target::CSharp, "overflow"),
        ("«fn f()»;", Target::CSharp, "with no body"),
        ("fn f(x: &mut(u8)) { «std::slice::from_mut(x)»[0] = 1; };", Target::CSharp, "as a slice"),
        ("import «\"a.h\\\"\\n#error\"»;", Target::C, "name of a header"),
    ] {
        assert_refused(marked, target, words);
    }
}

#[test]
fn what_has_no_end() {
    let level = |n: usize| {
        format!(
            "struct S{n} {{ a: S{0}; b: S{0} }}; const C{n}: S{n} = S{n}(a: C{0}, b: C{0});",
            n - 1
        )
    };
    let doubling = "type S0 = u8; const C0: u8 = 1;".to_owned()
        + &(1..=60).rev().map(level).collect::<String>();
    for (source, words) in [
        (&*doubling, "memory limit"),
        ("@[pub] struct S { s: [S: 1] }; @[pub] fn f(s: S) {};", "itself"),
        ("const A::int = B; const B::int = A;", "itself"),
        ("fn grow!T(x: T) { grow((x; 1)); }; fn main() { grow(1); };", "without end"),
    ] {
        let error =
            Transpiler::new().with_target(Target::CSharp).transpile_str(source).expect_err(source);
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn under_lemps_prelude() {
    for (marked, words) in [
        ("«trait T {}»;", "a trait"),
        ("x = «a ** b»;", "`**`"),
        ("«@`a\\n}`» = 1;", "the name"),
        ("«println!(\"a\")»;", "generic arguments"),
        ("while c {}«» f;", "`;` is missing"),
        ("«for» x {};", "wrong shape"),
    ] {
        assert_refused(
            &format!("#importMacros(LeMP.Prelude.Les); {marked}"),
            Target::CSharp,
            words,
        );
    }
}
