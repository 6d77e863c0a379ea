//! Rust that is read and written again is the same program, with its comments and its macros' tokens.

use les_tests::fidelity::{agrees_with_syn, keeps_program_and_comments};
use les_transpile::{Language, Limit, Transpiler};

use crate::check_each;
use crate::programs::output_of;
use crate::round_trip::to_les;

fn reader() -> Transpiler {
    Transpiler::new().with_language(Language::Rust)
}

fn written(rust: &str) -> String {
    reader().transpile_str(rust).unwrap_or_else(|error| panic!("{rust}\n{error}")).into_text()
}

fn through_les(rust: &str) -> String {
    crate::rust_of(&to_les(rust).unwrap())
}

/// `rust` under the macros of the LES text `rules`.
pub(crate) fn under(rules: &str, rust: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rules.les");
    std::fs::write(&path, rules).unwrap();
    let output = reader().with_macro_file(&path).transpile_str(rust);
    output.unwrap_or_else(|error| panic!("{rust}\n{error}")).into_text()
}

fn messages(rust: &str) -> Vec<String> {
    let error = reader().transpile_str(rust).map(|output| output.into_text()).unwrap_err();
    let line =
        |message: &les_transpile::Message| message.to_string().lines().next().unwrap().to_owned();
    error.messages().iter().map(line).collect()
}

#[test]
fn odd_corners_of_the_grammar_are_written_the_same() {
    check_each(include_str!("odd_corners.txt").lines(), |rust| {
        let parsed = syn::parse_file(rust).map_err(|error| format!("{rust}: {error}"))?;
        keeps_program_and_comments(rust, parsed).map_err(|fault| format!("{rust}\n{fault}"))
    });
}

#[test]
fn a_comment_between_any_two_tokens_keeps_its_order() {
    let rust = "#[a] pub struct S<T: A + B, const N: usize>(pub T, [u8; N]) where T: C; \
        use a::{b, c as d}; enum E { A { x: u8 } = 1, B } \
        impl<T> R for S<T> { fn f(&self, (a, b): &(u8, u8)) -> u8 where T: D { \
        let P { x, .. } = g(a + b * -c, [1; 2]).h::<u8>()?.i[0] else { return m![1, 2] }; \
        'l: while let A | B = x && y { if a { break 'l } else if b {} else { || z.await; } } \
        match x as u8 { 1..=2 if k => S { a: 1, ..s }, _ => {} } } }";
    let spaced = rust.parse::<proc_macro2::TokenStream>().unwrap().to_string();
    let words: Vec<_> = spaced.split(' ').collect();
    let mut random = fastrand::Rng::with_seed(1);
    let commented = (0..300).map(|_| {
        let mut text = String::new();
        for (number, word) in words.iter().enumerate() {
            text += &match random.u8(..24) {
                0 => format!("{word} /* c{number} */ "),
                1 => format!("{word} // c{number}\n"),
                2 => format!("{word}\n// c{number}\n"),
                _ => format!("{word} "),
            };
        }
        text
    });
    check_each(commented, |rust| {
        let parsed = syn::parse_file(&rust).unwrap();
        keeps_program_and_comments(&rust, parsed).map_err(|fault| format!("{rust}\n{fault}"))
    });
}

#[test]
fn comments_stay_beside_what_they_explain() {
    let rust = r#"#!/usr/bin/env rust-script

//! Ends in two spaces.  

/**
 * Stars.
 */
#[allow(dead_code)] // why
/// More.
fn f<T>(t: T)
where
    T: Copy, // cheap
{
    let size = area(/* width */ 30, /* height */ 40);
    let sum = (1..size)
        // even ones
        .filter(is_even) // only
        .sum();
    let ok = first // one
        // two
        && second;
    match c {
        'a' // short
        // long
        | 'b' => {}
    }
    let finish = || { /* reserved */ };
}
"#;
    let wanted = rust.replace("|| { /* reserved */ };", "|| {\n        /* reserved */\n    };");
    assert_eq!(written(rust), wanted);
    assert_eq!(written(&rust.replace('\n', "\r\n")), wanted);
}

#[test]
fn comments_in_les_stay_beside_what_they_explain() {
    let les =
        "fn f() { let sum = xs\n// even\n.filter(even) // only\n.sum();\ng(a // one\n&& b) };";
    let rust = crate::rust_of(les);
    let words: Vec<_> = rust.split_whitespace().skip(6).collect();
    assert_eq!(words.join(" "), "xs // even .filter(even) // only .sum(); g( a // one && b, ); }");
}

#[test]
fn semicolons_values_and_tokens_mean_what_they_did() {
    let rust = r#"
        macro_rules! total { ([$($n:expr,)*]) => { 0 $(+ $n)* } }
        macro_rules! letters { ([$($text:expr),*]) => { 0 $(+ $text.len())* } }
        macro_rules! shown { ($e:expr) => { println!("{}", stringify!($e)) } }
        macro_rules! only_if { (if $test:tt { $name:ident }) => { println!(stringify!($name)) } }
        struct Noisy(&'static str);
        impl Noisy { fn touch(&self) {} }
        impl Drop for Noisy { fn drop(&mut self) { println!("{}", self.0) } }
        fn fetch<T: Default>() -> T { T::default() }
        fn ping() { fetch() }
        fn separator() -> char { #[cfg(all())] { '/' } #[cfg(any())] { ':' } }
        fn first<const N: usize>(items: [u8; N]) -> u8 { const { assert!(N > 0); } items[0] }
        fn var(when: u8) -> u8 { when }
        fn concat(int: u8) -> u8 { var(int) }
        fn main() {
            ping();
            let mut stack = vec!(1; 2);
            let mut pop = || { stack.pop(); };
            let () = pop();
            for _ in 0..1 { #![allow(unused)] let x = 1; }
            match 1 { #![allow(unused)] x => {} }
            println! { "{} {} {}", separator(), first([7]), concat(total!([1, 2,])) };
            println!("{}", letters!(["the first of two rather long lines of text, and more of it",
                                     "the second of two rather long lines of text, and more of it"]));
            shown!(1 | 2 ^ 0o3);
            only_if!(if true { reached });
            let _local = Noisy("local");
            Noisy("temporary").touch()
        }"#;
    let wanted = "/ 7 3\n117\n1 | 2 ^ 0o3\nreached\nlocal\ntemporary\n";
    assert_eq!(output_of(&written(rust), "2021").unwrap(), wanted);
    assert_eq!(output_of(&through_les(rust), "2021").unwrap(), wanted);
}

#[test]
fn every_edition_is_read() {
    let rust = r#"
        #![allow(warnings)]
        use std::fmt::Write;
        trait Old { fn f(u8, Vec<u8>, &str) -> u8; }
        mod dyn { pub fn await(async: u8, gen: u8) -> u8 { async + gen } }
        fn adder(n: u8) -> Box<Fn(u8) -> u8 + Send> { Box::new(move |x| x + n) }
        fn greet(out: &mut (Write + Send)) -> ::std::fmt::Result { try!(write!(out, "hi")); Ok(()) }
        fn main() {
            let (mut try, dyn) = (String::new(), 3);
            greet(&mut try).unwrap();
            println!("{} {}", try, match dyn { 0...9 => adder(1)(dyn::await(1, 2)), _ => 0 });
        }"#;
    assert_eq!(output_of(&written(rust), "2015").unwrap(), "hi 4\n");
    assert_eq!(output_of(&through_les(rust), "2015").unwrap(), "hi 4\n");
}

#[test]
fn a_fields_number_keeps_its_zeros() {
    let rust = "const A: u8 = t.01 + t.00;\n";
    assert_eq!(written(rust), rust);
}

#[test]
fn a_raw_string_has_plain_line_feeds_however_the_file_was_saved() {
    let rust = "const A: &str = r\"a\nb\";\nconst B: &str = m!(r\"a\nb\" x);\n";
    assert_eq!(written(&rust.replace('\n', "\r\n")), rust);
}

#[test]
fn rules_see_the_rust_in_any_macro_and_leave_its_other_tokens() {
    let rules = "define ($o.unwrap()) { $o.or_zero() };";
    check_each(
        [
            "println! { \"{}\", @ }",
            "vec!(@; 2)",
            "info!(target: \"net\", \"{}\", @, 0o7, [1, 2,],)",
            "m!([@, 0o7,])",
            "lazy! { static ref N: u8 = @; }",
            "local! { pub static N: u8 = @; }",
            "select! { a = b => @, }",
            "choose! { if #[cfg(unix)] { const N: u8 = @; } }",
            "m!(let a = @; a)",
            "for _ in v { #![allow(a)] @; }",
            "#[doc = @] g()",
        ],
        |form| {
            let tight = |text: &str| text.split_whitespace().collect::<String>();
            let program = |call| format!("fn f() {{ {}; }}", form.replace('@', call));
            let (found, wanted) =
                (tight(&under(rules, &program("x.unwrap()"))), tight(&program("x.or_zero()")));
            let wanted =
                wanted.replace("println!{\"{}\",x.or_zero()}", "println!(\"{}\",x.or_zero())");
            let wanted = wanted.replace("vec!(x.or_zero();2)", "vec![x.or_zero();2]");
            if found == wanted { Ok(()) } else { Err(format!("{form} gives {found}")) }
        },
    );
}

#[test]
fn a_capture_keeps_its_kind() {
    let body = |rules, rust: &str| {
        let output = under(rules, &format!("fn f() {{ {rust} }}"));
        output.lines().nth(1).unwrap().trim().to_owned()
    };
    assert_eq!(body("define ($o.or($f)) { $f() };", "a.or(self.fallback);"), "(self.fallback)();");
    assert_eq!(body("define apply($f, $x) { $f($x) };", "apply(stringify, n);"), "stringify(n);");
    assert_eq!(body("define apply($f, $x) { $f($x) };", "apply(var, n);"), "var(n);");
    assert_eq!(body("define replace($a) { swap($a) };", "replace(n);"), "swap(n);");
    let sized = "define (let $x: $T = $_) { m!($T); };";
    assert_eq!(body(sized, "let v: Vec<&'a int> = g();"), "m!(Vec<&'a int>);");
    assert_eq!(body(sized, "let v: &dyn A = g();"), "m!(&dyn A);");
    assert_eq!(body("define cast($T) { as(x, $T) };", "cast(pick!(u8));"), "x as pick!(u8);");
}

#[test]
fn each_error_is_reported_and_the_rest_is_read() {
    let rust = "fn a() {\n    let x = 1\n    let y = (2 3);\n    f(a: 1 2);\n}\nstruct S { a u8 }\nfn type() {}\nlet z = 1;";
    assert_eq!(
        messages(rust),
        [
            "<input>:2:14: error: expected `;`, found keyword `let`",
            "<input>:3:16: error: expected `,` or `)`, found `3`",
            "<input>:4:8: error: expected `,` or `)`, found `:`",
            "<input>:6:14: error: expected `:` and a type, found `u8`",
            "<input>:7:4: error: expected a name, found keyword `type`",
            "<input>:8:1: error: expected an item, found keyword `let`",
        ]
    );
    for (rust, wanted) in [
        ("fn f() { (1] }", "1:10: error: this `(` is not closed"),
        ("fn f() {} }", "1:11: error: this `}` closes nothing"),
        ("/* /* */", "1:1: error: this comment is not closed"),
        ("const A: &str = r#\"a\";", "1:17: error: this quote is not closed"),
        (
            "const A: char = '\\q';",
            "1:17: error: this literal has an escape that Rust does not know",
        ),
        (
            "const A: u8 = 0b12;",
            "1:15: error: this literal has a digit that is too large for its base",
        ),
        ("fn f() { a < b < c }", "1:16: error: comparisons cannot be chained"),
        ("fn f() { `a` }", "1:10: error: Rust has no token ```"),
        (
            "fn f() { g(a: 1) }",
            "1:10: error: `g` is no macro, and a function takes only expressions",
        ),
    ] {
        assert_eq!(messages(rust), [format!("<input>:{wanted}")]);
    }
}

#[test]
fn the_limits_hold_and_long_flat_code_is_no_nesting() {
    let refusal = |rust: &str| {
        reader().with_limit(Limit::Nesting, 300).transpile_str(rust).unwrap_err().to_string()
    };
    for (before, after) in
        [("(", ")"), ("{", "}"), ("-", ""), ("a = ", ""), ("|| ", ""), ("[", "]"), ("f(", ")")]
    {
        let deep = format!("fn f() {{ {}x{} }}", before.repeat(50_000), after.repeat(50_000));
        assert!(refusal(&deep).contains("nesting limit"), "{before}");
    }
    for (before, after) in [("A<", ">"), ("&", ""), ("fn() -> ", ""), ("<", " as A>::B")] {
        let deep = format!("type T = {}x{};", before.repeat(50_000), after.repeat(50_000));
        assert!(refusal(&deep).contains("nesting limit"), "{before}");
    }
    assert!(refusal(&format!("const N: u128 = {};", "7".repeat(10_001))).contains("digits limit"));
    let flat = format!(
        "fn f() {{ {}0; a{}; {}{{}} }}",
        "1 + ".repeat(20_000),
        ".b()".repeat(9_000),
        "if a {} else ".repeat(5_000)
    );
    assert_eq!(written(&flat).matches(['+', '.']).count(), 29_000);
}

/// Exponential or quadratic time would not end.
#[test]
fn readings_that_fail_far_down_are_not_tried_again_and_again() {
    for (before, after) in [("m!(", " ;;@)"), ("m! { a; { ", " } @ }"), ("m!(f(", ") @)")] {
        let rust = format!("fn f() {{ {}x{}; }}", before.repeat(500), after.repeat(500));
        assert_eq!(written(&rust).matches('@').count(), 500);
    }
    let broken = format!("fn f() {{ {}x y{}; }}", "f(g, (".repeat(500), "))".repeat(500));
    assert_eq!(messages(&broken).len(), 1);
}

#[test]
fn shuffled_tokens_are_read_as_syn_reads_them() {
    let lines: Vec<_> = include_str!("odd_corners.txt").lines().collect();
    let words = |line: &str| line.parse::<proc_macro2::TokenStream>().unwrap().to_string();
    let mut random = fastrand::Rng::with_seed(7);
    let shuffled = (0..if crate::runs_all() { 30_000 } else { 4_000 }).map(|_| {
        let [one, other] = [(); 2].map(|()| words(lines[random.usize(..lines.len())]));
        let (mut one, other): (Vec<_>, Vec<_>) =
            (one.split(' ').collect(), other.split(' ').collect());
        let (at, from) = (random.usize(..one.len()), random.usize(..other.len()));
        let taken = &other[from..other.len().min(from + random.usize(..4))];
        one.splice(at..one.len().min(at + random.usize(..3)), taken.iter().copied());
        one.join(" ")
    });
    check_each(shuffled, |rust| {
        std::panic::catch_unwind(|| agrees_with_syn(&rust)).map_err(|_| rust)
    });
}
