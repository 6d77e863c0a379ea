//! What a pattern matches. In each text, `«` and `»` mark the matches.

use les_transpile::patch::{Options, Written};

use super::apply;

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let mut wrong = String::new();
    for &(pattern, marked) in cases {
        let marked = format!("fn f(_: u8) {{ {marked} }}");
        let mut text = marked.replace(['«', '»'], "");
        let written = if pattern.starts_with("rule") {
            Written::File("rules.rs", pattern)
        } else {
            Written::One(pattern, None)
        };
        match apply(written, Options::default(), &text) {
            Err(said) => text = said,
            Ok(outcome) => {
                let mut marks: Vec<_> = outcome
                    .matches
                    .iter()
                    .flat_map(|it| [(it.bytes.start, '«'), (it.bytes.end, '»')])
                    .collect();
                marks.sort();
                marks.iter().rev().for_each(|&(at, mark)| text.insert(at, mark));
            }
        }
        if text != marked {
            wrong += &format!("{pattern}\n  wanted {marked}\n     got {text}\n");
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn layout_does_not_count() {
    check(&[
        (
            "$a.len() == 0",
            "«v . len( /* c */ )==0»; «(v.len()) == (0x0)»; v.len() == 1; v.len() == 0u8;",
        ),
        ("g($a, $b)", "«g(1, 2,)»; («g((1), 2)»); g(1); «r#g(1, 2)»;"),
        ("same($x, $x)", "«same(a + 1, (a+1))»; same(a, b);"),
        (
            "$x.unwrap()",
            "««File::open(p).unwrap()».read().unwrap()»; «x?.unwrap()»; (x.unwrap)(); x.unwrap; unwrap(x);",
        ),
        ("$a + $b", "««a + b» + c»; «a + (b)»;"),
        ("m!($(..a))", "«m!(1, 2)»; «m![1]»; «m! { 1 }» let t: «m!(u8)»; n!(1); «m!(a => b)»;"),
        ("vec![$x]", "«vec![1]»; «vec!(1)»; vec![1; 2]; vec![1, 2];"),
        ("-$x", "«-1»; «-x»; a - b; «-1.5»;"),
        ("1", "«1»; -«1»; 1u8; 1i32; 1.0; t.1;"),
    ]);
}

#[test]
fn a_capture_takes_only_what_is_whole() {
    check(&[
        (
            "$f($x)",
            "«g(1)»; «a::g(1)»; «(a.g)(1)»; a.g(1); -x; &mut (x); return (1); S { a: 1 }; m!(1); move |x| x; let (ref a, b @ 1) = c;",
        ),
        ("&$x", "«&a»; &mut a; let t: &'a u8; let u: «&u8»; a & b; let «&p» = q; let &mut r = s;"),
        ("$a..$b", "«1..2»; 1..; ..2; 1..=2;"),
        ("[$x]", "«[1]»; [1; 2]; vec![1]; a[1];"),
        ("$a.$f", "«a.b»; «t.0»; a.b(); a.await;"),
        (
            "Some($x)",
            "«Some(1)»; if let «Some(v)» = a {} if let Some(..) = a {} Some { a: 1 }; a::Some(1);",
        ),
        ("S { $(..f) }", "«S { a: 1 }»; «S { a }»; «S {}»; S(1); let «S { a, .. }» = s;"),
        ("|$x| $b", "g(«|a| a», «|(a, b)| a», «|a: u8| a», |a, b| a, || 1);"),
        ("|$(..p)| $b", "g(«|a| a», «|a, b| a», «|| 1»); match a { b => c }"),
        (
            "let $x = $v;",
            "«let a = 1;» «let mut b = 2;» let c: u8 = 3; let d; let Some(e) = g else { return };",
        ),
        ("let $x;", "«let a;» let b = 1; let c: u8;"),
        ("$a = $b", "«a = 1»; let b = 2; a += 1; const C: u8 = 1;"),
        ("$a as $T", "«a as u8»; <A as B>::c(); use a as b;"),
        ("$a + $b", "let t: Box<dyn A + B>; «a + b»"),
        (
            "match $x { $p => $e }",
            "«match a { b => 1 }» match a { b if c => 1 } «match a { B | C => 1, }»",
        ),
    ]);
}

#[test]
fn a_name_matches_where_it_is_used() {
    check(&[
        (
            "Old",
            "struct Old; let a: «Old» = «Old»::new(); a::Old; let b: «Old»<u8>; «Old» { Old: 1 }; use x::Old; x.Old; let «Old»(c) = «Old»;",
        ),
        (
            "old",
            "fn old() {} let old = «old»; «old»(1); x.old(); old!(); S { old: «old» }; S { «old» }; |old| 1; \"old\";",
        ),
        ("a::b", "«a::b»; «a::b»::c(); x::a::b; use a::b; a::c;"),
        ("old($x)", "fn old(x: u8) {} «old(1)»; s.old(1); enum E { old(u8) }"),
        (
            "Vec<$T>",
            "let a: «Vec<«Vec<u8>»>»; «Vec::<u8>»::new(); struct Vec<T>(T); Vec!(u8); fn g<T>() -> «Vec<T>» where «Vec<T>»: A {}",
        ),
        ("Item", "let a: Box<dyn Iterator<Item = «Item»>>;"),
        ("use a::$x;", "«use a::b;» «pub use a::{c, d};» use b::c;"),
    ]);
}

#[test]
fn statements_match_among_their_neighbours() {
    check(&[
        ("g($x);", "«g(1);» #[cfg(a)] «g(2);» let a = g(3); g(4)"),
        ("$a(); $b();", "«a(); b();» «c(); d();» e();"),
        ("lock(); $(..body) unlock();", "x(); «lock(); a(); b(); unlock();» unlock(); lock();"),
        ("let $x = $v; $x", "{ «let a = 1; a» } { let a = 1; a; } { let a = 1; b }"),
        (
            "if $c { $(..b) }",
            "«if a {}» if a {} else «if b { c }» if a {} else {} «if let Some(a) = b {}»",
        ),
        ("if $c { $(..a) } else { $(..b) }", "if a {} else «if b {} else {}»"),
        ("if $c $a else $b", "«if a {} else «if b {} else {}»»"),
        (
            "fn $f() { $(.._) }",
            "#[inline] «pub const fn a<T>() where T: A {}» fn b() -> u8 {} fn c(x: u8) {}",
        ),
        ("#[test] fn $f() { $(.._) }", "#[ignore] #[test] «fn a() {}» fn b() {}"),
        ("pub fn $f() {}", "«pub fn a() {}» pub(crate) fn b() {} fn c() {}"),
        ("$v fn a() {}", "«pub fn a() {}» «fn a() {}»"),
        (
            "impl Drop for $T { $(.._) }",
            "«impl<T> Drop for A<T> { fn drop(&mut self) {} }» impl A {}",
        ),
        ("{ $x }", "«{ a }» «{ a; }» { a; b } m! { a } impl A { fn b(); }"),
        ("$p => return", "match a { «B => return», C => 1 }"),
        (
            "$n: Option<$T>",
            "struct S { «a: Option<u8>», pub b: u8 } fn g(«c: Option<u8>») {} const C: Option<u8> = None;",
        ),
    ]);
}

#[test]
fn the_arguments_of_macros_are_searched() {
    check(&[
        (
            "old($x)",
            "assert_eq!(«old(«old(1)»)», \"old(2)\"); stringify!(old(3)); vec![«old(4)»; «old(5)»]; // old(6)\n",
        ),
        (
            "old($x)",
            "info!(target: \"a\", \"{}\", «old(1)»); m! { a => «old(2)», fn g() { «old(3)»; } } m! { «old(4)» }",
        ),
        ("Some($x)", "matches!(a, «Some(_)» if b == «Some(1)»);"),
        (
            "old($x)",
            "macro_rules! m { (old($v:expr)) => { «old($v)» }; ($($v:expr),*) => { $(«old($v)»;)* info!(\"\", «old($v)») }; }",
        ),
        (
            "$x.unwrap()",
            "macro_rules! m ( ($t:ty) => { impl A for $t { fn g() { «$crate::a(<$t>::b()).unwrap()» } } } );",
        ),
        ("old($x);", "macro_rules! m { ($($v:expr),*) => { $(a;)* «old(1);» }; }"),
    ]);
}

#[test]
fn a_comment_exempts_a_place_from_the_rules_that_it_names() {
    let rules = "rule one { a() } rule two { b() }";
    check(&[
        (rules, "\n// les: allow one\n{ a(); «b()»; }\n«a()»;"),
        (
            rules,
            "\n// les: allow two, one: they are wanted\n#[inline]\nfn g() { a(); b(); }\n«a()»;",
        ),
        (rules, "\na(); // les: allow one\n«a()»; // les: allow two\n«b()»;"),
        (rules, "match x {\n// les: allow one\nA => a(),\nB => «a()» }"),
    ]);
}
