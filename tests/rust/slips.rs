//! A Rust programmer's habits get a message whose edits give what was meant.

use les_transpile::{Message, Transpiler};

use crate::{check_each, rust_of};

fn in_a_function(statements: &str) -> String {
    format!("fn main() {{\n    {statements};\n}};\n")
}

/// Whether the first message about `typed` mends it to `mended`, which must then have no fault.
pub(crate) fn check(typed: &str, mended: &str) -> Result<(), String> {
    let mut text = in_a_function(typed);
    let messages = messages_about(&text);
    let message = messages.first().ok_or_else(|| format!("{typed}\n  is accepted"))?;
    let mut edits: Vec<_> = message.edits().map(|(place, new)| (place.bytes(), new)).collect();
    edits.sort_by_key(|(bytes, _)| (bytes.start, bytes.end));
    edits.into_iter().rev().for_each(|(bytes, new)| text.replace_range(bytes, new));
    if text != in_a_function(mended) || messages.len() > 1 || message.help().is_none() {
        return Err(format!(
            "{typed}\n  becomes {}\n  by {message}",
            text.lines().nth(1).unwrap().trim()
        ));
    }
    messages_about(&text).first().map_or(Ok(()), |message| Err(format!("{mended}\n  {message}")))
}

fn messages_about(les: &str) -> Vec<Message> {
    match Transpiler::new().transpile_str(les) {
        Ok(output) => output.warnings().to_vec(),
        Err(error) => error.messages().to_vec(),
    }
}

fn check_all(cases: &[(&str, &str)]) {
    check_each(cases, |(typed, mended)| check(typed, mended));
}

#[test]
fn a_missing_semicolon_is_put_behind_its_brace() {
    check_all(&[
        ("if c { f() } g()", "if c { f() }; g()"),
        ("if c { f() } else { g() } x = 1", "if c { f() } else { g() }; x = 1"),
        ("if a { f() } if b { g() }", "if a { f() }; if b { g() }"),
        ("for x in xs { f() } println!(\"done\")", "for x in xs { f() }; println!(\"done\")"),
        ("for (;;) { f() } return", "for (;;) { f() }; return"),
        ("loop { f() } var x = 1", "loop { f() }; var x = 1"),
        ("match x { _ => 1 } x", "match x { _ => 1 }; x"),
        ("while c { f() }\n*p = 1", "while c { f() };\n*p = 1"),
        ("while c { f() } (a; b)", "while c { f() }; (a; b)"),
        ("while c { f() } [a, b]", "while c { f() }; [a, b]"),
        ("if c { f() }\n-1", "if c { f() };\n-1"),
        ("if c { f() } { g() }", "if c { f() }; { g() }"),
        ("fn f() {} fn g() {}", "fn f() {}; fn g() {}"),
        ("fn f() {} @[inline] fn g() {}", "fn f() {}; @[inline] fn g() {}"),
        ("struct P { x: u8 } impl P {}", "struct P { x: u8 }; impl P {}"),
        ("enum E { A } const N: u8 = 1", "enum E { A }; const N: u8 = 1"),
        ("{ f() } g()", "{ f() }; g()"),
        ("unsafe { f() } g()", "unsafe { f() }; g()"),
        ("match x { A => { f() } B => g() }", "match x { A => { f() }; B => g() }"),
    ]);
}

#[test]
fn an_operator_behind_a_keyword_gets_parentheses() {
    check_all(&[
        ("if *p > 0 { f() }", "if (*p > 0) { f() }"),
        ("if !a && b { f() } else { g() }", "if (!a && b) { f() } else { g() }"),
        ("if !v.is_empty() { f() }", "if (!v.is_empty()) { f() }"),
        ("if -x > 1 { f() }", "if (-x > 1) { f() }"),
        ("match *p { _ => f() }", "match (*p) { _ => f() }"),
        ("match &self.kind { _ => f() }", "match (&self.kind) { _ => f() }"),
        ("for &x in xs { f() }", "for (&x) in xs { f() }"),
        ("return &x", "return (&x)"),
        ("return !a.b", "return (!a.b)"),
        ("return !done", "return (!done)"),
        ("return [1, 2]", "return ([1, 2])"),
        ("return *p + 1", "return (*p + 1)"),
        ("return &mut(x)", "return (&mut(x))"),
        ("loop { break *p }", "loop { break (*p) }"),
        ("let [a, b] = xs", "let ([a, b]) = xs"),
        ("match x { A => return *p }", "match x { A => return(*p) }"),
    ]);
}

#[test]
fn a_later_part_of_a_statement_gets_parentheses() {
    check_all(&[
        ("for x in xs.iter() { f() }", "for x in (xs.iter()) { f() }"),
        ("for x in &xs { f() }", "for x in (&xs) { f() }"),
        ("if c { f() } else if a > b { g() }", "if c { f() } else if (a > b) { g() }"),
        ("if c { f() } else if !d { g() }", "if c { f() } else if (!d) { g() }"),
        ("if c { f() } else if d(1) { g() }", "if c { f() } else if (d(1)) { g() }"),
        ("impl T for Vec!u8 {}", "impl T for (Vec!u8) {}"),
        ("impl T for a::B {}", "impl T for (a::B) {}"),
        ("do { f() } while i < 3", "do { f() } while (i < 3)"),
        ("var x = match y { _ => 1 }", "var x = (match y { _ => 1 })"),
        ("var x = if a > b { a } else { b }", "var x = (if a > b { a } else { b })"),
        ("return if c { 1 } else { 2 }", "return (if c { 1 } else { 2 })"),
        ("if let Some(x) = e { f() }", "if (let Some(x) = e) { f() }"),
        ("while let Some(x) = s.pop() { f() }", "while (let Some(x) = s.pop()) { f() }"),
        ("outer: for x in xs { f() }", "outer: (for x in xs { f() })"),
        ("match x { A => return 1; _ => 2 }", "match x { A => (return 1); _ => 2 }"),
    ]);
}

#[test]
fn rust_spellings_get_those_of_les() {
    check_all(&[
        ("var r = &mut x", "var r = &mut(x)"),
        ("f(&mut self.items[0], 1)", "f(&mut(self.items[0]), 1)"),
        ("fn f(&mut self) {}", "fn f(&mut(self)) {}"),
        ("fn f(v: &mut Vec!u8) {}", "fn f(v: &mut(Vec!u8)) {}"),
        ("fn f(v: &dyn Shape) {}", "fn f(v: &dyn(Shape)) {}"),
        ("f(&mut(v)[0])", "f(&mut(v[0]))"),
        ("let mut x: u8 = 1", "var x: u8 = 1"),
        ("pub struct S { x: u8 }", "@[pub] struct S { x: u8 }"),
        ("pub fn f(x: u8) -> u8 { x }", "@[pub] fn f(x: u8) -> u8 { x }"),
        ("struct S { pub x: u8 }", "struct S { @[pub] x: u8 }"),
        ("#[derive(Debug)] struct S", "@[derive(Debug)] struct S"),
        ("fn f(v: Vec<u8>) {}", "fn f(v: Vec!u8) {}"),
        ("fn f() -> Option<u8> { None }", "fn f() -> Option!u8 { None }"),
        ("fn f(m: HashMap<K, Vec<V>>) {}", "fn f(m: HashMap!(K, Vec!V)) {}"),
        ("fn f<T>(x: T) {}", "fn f!T(x: T) {}"),
        ("struct S { v: Vec<u8> }", "struct S { v: Vec!u8 }"),
        ("var v = it.collect::<Vec<_>>()", "var v = it.collect!(Vec!_)()"),
        ("var v = Vec::<u8>::new()", "var v = Vec!u8::new()"),
        ("f(g()?, 1)", "f(g()!!, 1)"),
        ("x = f()? + 1", "x = f()!! + 1"),
        ("let (a, b) = p", "let (a; b) = p"),
        ("fn f(a: [u8; 4]) {}", "fn f(a: [u8: 4]) {}"),
        ("var v = vec![0; n]", "var v = vec![0: n]"),
        ("f(|a, b| a + b)", "f((a; b) => a + b)"),
        ("var f = |x| x + 1", "var f = x => x + 1"),
        ("f(|| 1)", "f(() => 1)"),
        ("f(move |x| x)", "f(move(x => x))"),
        ("var p = Point { x: 1, y: 2 }", "var p = Point(x: 1, y: 2)"),
        ("var y = x as f64", "var y = x `as` f64"),
        ("f(x as f64)", "f(x `as` f64)"),
        ("use a::*", "use a::@*"),
        ("match x { n if n > 0 => 1 }", "match x { when(n, n > 0) => 1 }"),
        ("fn f(s: &'a str) {}", "fn f(s: &@'a(str)) {}"),
        ("f(xs[1..])", "f(xs[1.._])"),
        ("f(xs[..])", "f(xs[@..])"),
    ]);
}

#[test]
fn generics_patterns_and_literals_get_the_spellings_of_les() {
    check_all(&[
        ("impl<T> S {}", "@[generic(T)] impl S {}"),
        ("impl<'a, T: Into<u8>> A for B {}", "@[generic(@'a, T: Into!u8)] impl A for B {}"),
        ("impl Stack<T> {}", "impl Stack!T {}"),
        ("enum E<T> { A }", "enum E!T { A }"),
        ("struct S<T> { a: T }", "struct S!T { a: T }"),
        ("trait A<T> {}", "trait A!T {}"),
        ("fn f() -> Box!dyn Error {}", "fn f() -> Box!(dyn Error) {}"),
        ("match x { P { a: 0, @.. } => 1 }", "match x { P(a: 0, @..) => 1 }"),
        ("impl!T Stack!T {}", "@[generic(T)] impl Stack!T {}"),
        ("impl!(T: Clone) Stack!T {}", "@[generic(T: Clone)] impl Stack!T {}"),
        ("fn f() where T: A, U: B, {}", "@[where(T: A, U: B)] fn f() {}"),
        ("impl S\n    where\n    T: A + B\n{}", "@[where(T: A + B)] impl S\n{}"),
        ("fn f<'a>() {}", "fn f!@'a() {}"),
        ("fn f(x: P!('a, T)) {}", "fn f(x: P!(@'a, T)) {}"),
        ("fn f!(T: Send + 'static)() {}", "fn f!(T: Send + @'static)() {}"),
        ("x = s.parse::!u8()", "x = s.parse!u8()"),
        ("@derive(Debug)\nstruct S", "@[derive(Debug)]\nstruct S"),
        ("@test fn f() {}", "@[test] fn f() {}"),
        ("match x { n @ 1...9 => n }", "match x { #at(n, 1...9) => n }"),
        ("let ([a, rest @ ..]) = xs", "let ([a, #at(rest, @..)]) = xs"),
        ("match x { P { a, b } => 1 }", "match x { P(:a, b) => 1 }"),
        ("match x { E::P { a, .. } => 1 }", "match x { E::P(:a, @..) => 1 }"),
        ("let P { a, b } = p", "let P(:a, b) = p"),
        ("x = E::P { a, b }", "x = E::P(:a, b)"),
        ("x = P {\n    a,\n}", "x = P(\n    :a,\n)"),
        ("f(move |a, b| a)", "f(move((a; b) => a))"),
        ("f(|Pair(a, b), c| a)", "f((Pair(a, b); c) => a)"),
        ("f(2., 3)", "f(2.0, 3)"),
        (r##"x = r#"{"a": "\d"}"#"##, r#"x = '''{"a": "\d"}'''"#),
        ("if c { f() };\nelse { g() }", "if c { f() }\nelse { g() }"),
        ("replace (a => b, c => d) { a() }", "replace (a => b; c => d) { a() }"),
        ("define m($($x:expr),*) { 1 }", "define m($(..x)) { 1 }"),
        ("define m($xs...) { 1 }", "define m($(..xs)) { 1 }"),
    ]);
}

#[test]
fn a_hint_is_not_misled_by_the_next_slip() {
    let said = |les| Transpiler::new().transpile_str(les).unwrap_err().to_string();
    let message = said("struct A {}\n#[derive(Debug)]\nstruct B { x: u8 }\nimpl a::B for a::C {};");
    assert!(message.contains("struct A {};") && !message.contains(")];"), "{message}");
    let message = said("fn f() {\n    if let A = a { g() }\n    for i in xs { g() }\n};");
    assert!(message.contains("if (let A = a) { g() }") && !message.contains("i)"), "{message}");
}

#[test]
fn macro_rules_is_shown_both_ways_out() {
    let error = Transpiler::new().transpile_str("macro_rules! m { () => {} };").unwrap_err();
    let help = error.messages()[0].help().unwrap();
    assert!(help.contains("define m(") && help.contains("macro_rules!(m, #rawText"), "{help}");
}

#[test]
fn operators_that_group_or_join_unlike_rust_are_refused() {
    check_all(&[
        ("for i in (0..n + 1) { f() }", "for i in (0..(n + 1)) { f() }"),
        ("x = a * 2..b", "x = (a * 2)..b"),
        ("fn f(s::&str) {}", "fn f(s:: &str) {}"),
        ("x=!y", "x= !y"),
        ("x = a*-b", "x = a* -b"),
        ("x+=*p", "x+= *p"),
        ("f(x=>-x)", "f(x=> -x)"),
        ("x = f()!!.g()", "x = f()?.g()"),
    ]);
}

#[test]
fn what_looks_like_a_slip_but_is_none_simply_works() {
    for (les, rust) in [
        ("return -x * 2 + 1", "return -x * 2 + 1;"),
        ("f(**p, &*p, !*p, &&x, -*p)", "f(**p, &*p, !*p, &&x, -*p);"),
        ("f(a, b,)", "f(a, b);"),
        ("f(unroll op in (@+; @*; @<=) { op(a, b) })", "f(a + b, a * b, a <= b);"),
        ("x = P((unroll c in (a;) { c: 1 }))", "x = P { a: 1 };"),
        ("let P((unroll c in (a;) { c: n })) = p", "let P { a: n } = p;"),
        ("f(unroll op in (@..; @...) { op(a, b) })", "f(a..b, a..=b);"),
        ("x = a ^ b | c", "x = a ^ b | c;"),
        ("x = (a | b) ^ c", "x = (a | b) ^ c;"),
    ] {
        assert_eq!(rust_of(&in_a_function(les)), format!("fn main() {{\n    {rust}\n}}\n"));
    }
}

#[test]
fn an_octal_number_is_named_as_such() {
    let error = Transpiler::new().transpile_str(&in_a_function("var mode = 0o755")).unwrap_err();
    assert!(error.to_string().contains("LES has no octal numbers"), "{error}");
}

#[test]
fn what_is_merely_suspect_keeps_its_meaning() {
    for (les, rust) in [
        ("f(square (3) + 1)", "f(square(3 + 1));"),
        ("f(abs -1)", "f(abs(-1));"),
        ("f(c\"r\")", "f('r');"),
        ("var mut = 2; f(mut * 3)", "f(r#mut * 3);"),
        ("mod float { const E: f64 = 1.0 }; f(float::EPSILON)", "f(f32::EPSILON);"),
        ("use a::{byte; b}; var x: byte = 1", "let x: u8 = 1;"),
    ] {
        let output = Transpiler::new().transpile_str(&in_a_function(les)).unwrap();
        assert!(output.text().contains(rust) && output.warnings().len() == 1, "{les}: {output:?}");
    }
}

#[test]
fn what_only_resembles_a_suspect_gets_no_warning() {
    let cases = [
        "return (n) * 2",
        "f(g (1), g x, c ? return(1) : 2, {a} * b, ({ a }) * b)",
        "m!((a => b), xs.map(x => x), true); m!{ a; b }; m!{ fn f() {}; }; vec![a; b; c]",
        "mod float { fn parse() {} }; float::parse()",
        "struct list!T; var x: list!(u8) = y; var z: Box![u8] = y",
        "fn f() -> impl(A + use!(T)) {}",
    ];
    check_each(cases, |les| match messages_about(&in_a_function(les)).first() {
        Some(message) => Err(format!("{les}\n  {message}")),
        None => Ok(()),
    });
}

#[test]
fn slips_among_the_spellings_of_les_are_mended_too() {
    check_all(&[
        (
            "var (a; b) = (c ? f(x => x!!) : g(&mut y))",
            "var (a; b) = (c ? f(x => x!!) : g(&mut(y)))",
        ),
        ("f(P(x: 1, :y), [0: n], a `as` u8, |n| n)", "f(P(x: 1, :y), [0: n], a `as` u8, n => n)"),
        (
            "fn f!(T: A)(a::T, b:: &@'a(mut(U)), c: Vec<T>)::R {}",
            "fn f!(T: A)(a::T, b:: &@'a(mut(U)), c: Vec!T)::R {}",
        ),
        ("for (var i = 0; i < n as u8; i++) {}", "for (var i = 0; i < n `as` u8; i++) {}"),
        ("unroll x in (&mut a; b) { f(x) }", "unroll x in (&mut(a); b) { f(x) }"),
        ("define m($x) { f(&mut $x, $x as u8) }", "define m($x) { f(&mut($x), $x `as` u8) }"),
        ("m!((x => f(&mut y, z!!)))", "m!((x => f(&mut(y), z!!)))"),
    ]);
}

/// Otherwise a fault of another kind would be hidden behind a slip that is none.
#[test]
fn valid_les_has_no_slips() {
    let book = crate::phrase_book::programs();
    let files = ["programs/portable", "programs/rust", "../samples"]
        .into_iter()
        .flat_map(crate::programs::programs_in);
    check_each(book.chain(files.map(|path| std::fs::read_to_string(path).unwrap())), |les| {
        let mut sources = les_core::Sources::new();
        let source = sources.add("", &les).unwrap();
        for (at, _) in les.match_indices(['(', '=']) {
            let fault = les_core::Diagnostic::error(source.span(at..at + 1), "of another kind");
            let said = les_core::internal::explain_habits(source, vec![fault.clone()], |span| span);
            // A fault among the arguments of a macro shows that they are not LES.
            if let Some(slip) =
                said.iter().find(|&it| *it != fault && !it.message().contains("of this macro"))
            {
                let place = sources.locate(slip.span()).unwrap();
                return Err(format!("{}\n  {slip}", les.lines().nth(place.line() - 1).unwrap()));
            }
        }
        Ok(())
    });
}

#[test]
fn a_list_of_captures_in_rust_is_no_slip() {
    let rust = "fn f<T>() -> impl Sized + use<T> {}\n";
    let output = Transpiler::new().with_language(les_transpile::Language::Rust).transpile_str(rust);
    assert_eq!(output.unwrap().text(), rust);
}

#[test]
fn readings_that_are_tried_in_turn_do_not_multiply() {
    for (open, close) in
        [("(a: ", ")"), ("as(", ", T)"), ("a::<[u8; ", "]>"), ("(return -a + ", ")")]
    {
        let nested = format!("g(&mut x, {}1 + &mut b{})", open.repeat(50), close.repeat(50));
        assert!(!messages_about(&in_a_function(&nested)).is_empty());
    }
}
