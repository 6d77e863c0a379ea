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
fn statements_outside_the_subset() {
    for (marked, words) in [
        ("var v = «vec»![1]; v.push(2); println!(\"{}\", v[0])", "`vec!`"),
        ("var f = «x => x»", "a closure"),
        ("var t = «(1; 2)»", "a tuple"),
        ("var s = «String»::from(\"a\")", "no type `String`"),
        ("var x = «340282366920938463463374607431768211456»", "128 bits"),
        ("var x::i128 = «170141183460469231731687303715884105728»", "i128"),
        ("var x = 2.0; x.«sin»()", "no method `sin`"),
        ("println!(«\"{:>5}\"», 1)", "`{:>5}`"),
        ("println!(«\"{} {}\"», 1)", "more places than arguments"),
        ("println!(«\"{y}\"»)", "no value `y`"),
        ("«\"a\" < \"b\"»", "order of strings"),
        ("for x in «5» {}", "a loop over"),
        ("var x = 1; x = «x ?? 2»", "`??` needs `Option`"),
        ("on_error «{}»", "`on_error` needs `Option`"),
    ] {
        for target in [Target::C, Target::CSharp] {
            assert_refused(&format!("fn main() {{ {marked}; }};"), target, words);
        }
    }
}

#[test]
fn statements_that_rust_rejects() {
    for (marked, words) in [
        ("var x = 1; var y::u8 = x; var z::i64 = «x»", "expected `i64`, but this is `u8`"),
        ("var x = 1 + «2.0»", "expected `{integer}`"),
        ("var x = «256»; var y::u8 = x", "256 does not fit in `u8`"),
        ("var x = 1u8; «-x»", "`-` does not work on `u8`"),
        ("if «1» {}", "expected `bool`"),
        ("var «x»", "cannot be inferred"),
        ("var x::int; if true { x = 1; }; print!(\"{}\", «x»)", "no value yet"),
        ("var x::int; print!(\"{}\", «x»)", "no value yet"),
        ("let x = 1; «x» = 2", "cannot change"),
        ("var x = [1]; var r = &x; «r[0]» = 2", "through a `&` reference"),
        ("match «3u8» { 0...9 => 1; 11...255 => 2 }", "takes 10"),
        ("«as(1.5, bool)»", "cannot be cast"),
        ("var a = [1, 2]; «a[2]»", "out of range"),
        ("«break»", "no loop"),
        ("«main(1)»", "takes 0 arguments"),
        ("var n = 2; var a = [0: «n»]", "before the program runs"),
    ] {
        assert_refused(&format!("fn main() {{ {marked}; }};"), Target::C, words);
    }
}

#[test]
fn items() {
    for (marked, target, words) in [
        ("enum E { «A(int)» };", Target::C, "a variant with data"),
        ("fn f!(«T»)() {};", Target::C, "a generic parameter"),
        ("@[«cfg(unix)»] fn f() {};", Target::C, "this attribute"),
        ("«trait» T {};", Target::CSharp, "a trait cannot be translated to C#"),
        ("struct S { «s: [S: 1]» };", Target::C, "in terms of itself"),
        ("const A::int = B; const B::int = «A»;", Target::C, "in terms of itself"),
        ("const A::u8 = «200 + 100»;", Target::C, "overflows"),
        ("fn f() {}; fn «f»() {};", Target::C, "twice"),
        ("fn f()::int { «if true { return 1; }»; };", Target::C, "expected `i32`"),
        ("const S::string = «\"a\\0\"»;", Target::C, "NUL"),
        ("const C::char = «'😀'»;", Target::CSharp, "U+FFFF"),
        ("import «\"a.h\\\"\\n#error\"»;", Target::C, "name of a header"),
        (
            "import \"stdlib.h\"; fn f() { print!(\"{}\", «rand()»); };",
            Target::C,
            "cannot be inferred",
        ),
        ("fn «f»();", Target::CSharp, "without a body"),
    ] {
        assert_refused(marked, target, words);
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

#[test]
fn constants_that_double_sixty_times() {
    let level = |n: usize| {
        format!(
            "struct S{n} {{ a: S{0}; b: S{0} }}; const C{n}: S{n} = S{n}(a: C{0}, b: C{0});",
            n - 1
        )
    };
    let source = "type S0 = u8; const C0: u8 = 1;".to_owned()
        + &(1..=60).rev().map(level).collect::<String>();
    for (source, target) in [
        (&*source, Target::CSharp),
        ("const A: [[u8: 9999]: 9999] = [[1: 9999]: 9999];", Target::C),
    ] {
        let error = Transpiler::new().with_target(target).transpile_str(source).unwrap_err();
        assert!(
            error.messages().len() == 1 && error.to_string().contains("2500000 parts"),
            "{error}"
        );
    }
}
