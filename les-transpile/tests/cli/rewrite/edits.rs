//! What is written. Each case is a rule, a text and the new text.

use les_transpile::patch::Dialect;

use super::rewritten;

#[track_caller]
fn check_with(dialect: Dialect, around: impl Fn(&str) -> String, cases: &[(&str, &str, &str)]) {
    let mut wrong = String::new();
    for &(rule, old, new) in cases {
        let got = rewritten(dialect, rule, &around(old)).unwrap_or_else(|said| said);
        if got != around(new) {
            wrong += &format!("{rule}\n-- wanted\n{}\n-- got\n{got}\n\n", around(new));
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

/// The texts are the body of a function, on one line.
#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    check_with(Dialect::Rust, |body| format!("fn f() {{ {body} }}"), cases);
}

/// The texts are the lines of a function's body.
#[track_caller]
fn check_lines(cases: &[(&str, &str, &str)]) {
    let indented = |body: &str| {
        body.lines()
            .map(|line| if line.is_empty() { "\n".into() } else { format!("    {line}\n") })
            .collect::<String>()
    };
    check_with(Dialect::Rust, move |body| format!("fn f() {{\n{}}}\n", indented(body)), cases);
}

#[track_caller]
fn check_files(cases: &[(&str, &str, &str)]) {
    check_with(Dialect::Rust, str::to_owned, cases);
}

#[test]
fn parentheses_come_and_go_with_the_meaning() {
    let square = "square($x) ==> $x * $x";
    let unwrapped = "id($x) ==> $x";
    check(&[
        (
            square,
            "square(x + 1) as u8; square(x); !square(g(y)).is_zero();",
            "((x + 1) * (x + 1)) as u8; x * x; !(g(y) * g(y)).is_zero();",
        ),
        (
            square,
            "a / square(b); square(a) / b; (square(a)).b(); square(square(a));",
            "a / (b * b); a * a / b; (a * a).b(); a * a * (a * a);",
        ),
        (
            "$x.negate() ==> -$x",
            "(x + y).negate(); ( x ).negate(); ( x+y ).negate().abs();",
            "-(x + y); -x; (-( x+y )).abs();",
        ),
        (
            "$x.abs() ==> magnitude($x)",
            "h((-x).abs()); ((a + b).abs() + 1).abs();",
            "h(magnitude(-x)); magnitude(magnitude(a + b) + 1);",
        ),
        (
            "abs($x) ==> $x.abs()",
            "abs(-1); abs(1.); abs(*p); abs(a..b); abs(#[a] || 1); abs(x?);",
            "(-1).abs(); (1.).abs(); (*p).abs(); (a..b).abs(); (#[a] || 1).abs(); x?.abs();",
        ),
        (
            unwrapped,
            "id(a as u8) < b; id(a + b as u8) << 1; id(a as u8) > b;",
            "(a as u8) < b; (a + b as u8) << 1; a as u8 > b;",
        ),
        (
            unwrapped,
            "if id(S { a }) == b {} match id(a == S {}) {} if g(id(S {})) {}",
            "if (S { a }) == b {} match (a == S {}) {} if g(S {}) {}",
        ),
        (
            unwrapped,
            "id(match a {}) + 1; id({ a }).b(); x = id({ a }) + 1; id({ a } - 1);",
            "(match a {}) + 1; { a }.b(); x = { a } + 1; ({ a } - 1);",
        ),
        (
            unwrapped,
            "id(a.b)(); id(a.b())(); id(id(a + b)) * 2; id(return) + 1; a == id(b == c);",
            "(a.b)(); a.b()(); (a + b) * 2; (return) + 1; a == (b == c);",
        ),
        (
            unwrapped,
            "let A = id(a && b) else {}; let B: u8 = -id({ a }) else {};",
            "let A = (a && b) else {}; let B: u8 = -({ a }) else {};",
        ),
        (
            unwrapped,
            "if let A = id(a || b) {} a&id(&b); return(id(a)); x = id(a = b);",
            "if let A = (a || b) {} a& &b; return(a); x = a = b;",
        ),
        ("g($x) ==> ($x)", "g((a + b)) * 2;", "(a + b) * 2;"),
        (
            "$a.len() == 0 ==> !$a.any()",
            "(v.len() == 0).then(a); (&v).len() == 0 && b;",
            "(!v.any()).then(a); !(&v).any() && b;",
        ),
        (
            "try!($e) ==> $e?",
            "try!(a + b).c(); try!(try!(a).b()); -try!(*a);",
            "(a + b)?.c(); a?.b()?; -(*a)?;",
        ),
        (
            "Box<$T> ==> &$T",
            "let a: Box<dyn A + B>; let b: Box<dyn A>;",
            "let a: &(dyn A + B); let b: &dyn A;",
        ),
        (
            "Either ==> A | B",
            "let Either = a; match a { Either => 1, x @ Either => 2, &Either => 3 }",
            "let (A | B) = a; match a { A | B => 1, x @ (A | B) => 2, &(A | B) => 3 }",
        ),
        (
            "Old ==> Vec<u8>",
            "let a: Old = Old::new(); let b: Old::Item; let c: Old<u8>;",
            "let a: Vec<u8> = Vec::<u8>::new(); let b: Vec<u8>::Item; let c: Old<u8>;",
        ),
        (
            "Old ==> New",
            "impl Old for Old {} for Old in a {}",
            "impl New for New {} for New in a {}",
        ),
        (
            "loop { $(..b) } ==> while go { $(..b) }",
            "'a: loop { break 'a; }",
            "'a: while go { break 'a; }",
        ),
        ("Old ==> [u8]", "Old::len(a); Old { a };", "<[u8]>::len(a); Old { a };"),
        (
            "size::<$T>() ==> $T::SIZE",
            "size::<Vec<u8>>(); size::<&u8>();",
            "Vec::<u8>::SIZE; <&u8>::SIZE;",
        ),
    ]);
}

#[test]
fn a_match_in_a_capture_is_rewritten_and_a_template_is_not() {
    check(&[
        (
            "old($x) ==> new(old($x))",
            "assert_eq!(old(old(1)), \"old(2)\");",
            "assert_eq!(new(old(new(old(1)))), \"old(2)\");",
        ),
        ("rule { a } => { b } rule { b } => { a }", "g(a, b);", "g(b, a);"),
        (
            "rule { g(1) } => { one } rule { g($x) } => { other }",
            "g(1); g(2); g(g(1));",
            "one; other; other;",
        ),
        ("rule { g($x) } rule { g($x) } => { h($x) }", "g(1);", "h(1);"),
        ("$a + $b ==> $b + $a", "a + b + c + d;", "d + (c + (b + a));"),
        (
            "old($x) ==> new($x)",
            "macro_rules! m { ($v:expr) => { old($v) }; }",
            "macro_rules! m { ($v:expr) => { new($v) }; }",
        ),
        ("$a  ==$b ==> $a == $b", "(a)==b /* c */;", "(a)==b /* c */;"),
    ]);
}

#[test]
fn a_match_counts_only_where_the_template_can_stand() {
    check(&[
        ("Old($x) ==> new($x)", "let Old(a) = Old(b);", "let Old(a) = new(b);"),
        (
            "if $c { $(..a) } else { $(..b) } ==> if !$c { $(..b) } else { $(..a) }",
            "if a < b { 1 } else { 2 }; if let A = b { 1 } else { 2 }",
            "if !(a < b) { 2 } else { 1 }; if let A = b { 1 } else { 2 }",
        ),
        (
            "if $c { $(..a) } ==> while $c { $(..a) }",
            "if let A = b && c { d } if a {} else if b {}",
            "while let A = b && c { d } if a {} else { while b {} }",
        ),
        ("{ $x } ==> $x", "g({ a }); if a { b }", "g(a); if a { b }"),
        ("|$x| g($x) ==> g", "h(|a| g(a), move |a| g(a));", "h(g, move |a| g(a));"),
        ("m!($x) ==> g($x)", "m!(a); m!(a => b);", "g(a); m!(a => b);"),
        (
            "info!($(..a)) ==> log::info!($(..a))",
            "info!(target: \"a\", \"b\");",
            "log::info!(target: \"a\", \"b\");",
        ),
        ("g() ==>", "g(); let a = g(); g()", "let a = g(); g()"),
        (
            "old ==> new",
            "let old = S { old }; S { old: old };",
            "let old = S { old: new }; S { old: new };",
        ),
        ("old: $v ==> new: $v", "S { old: 1 }; S { old };", "S { new: 1 }; S { new: old };"),
        ("$x.$m() ==> $x.$<get_ #snakeCase($m)>()", "a.HttpPort();", "a.get_http_port();"),
    ]);
}

#[test]
fn separators_are_supplied() {
    let noisy = "fetch($n) ==> log(); fetch($n)";
    check(&[
        (
            noisy,
            "fetch(1); g(|n| fetch(n)); match a { B => fetch(2), } fetch(3) + 1; fetch(4)",
            "log(); fetch(1); g(|n| { log(); fetch(n) }); match a { B => { log(); fetch(2) }, } ({ log(); fetch(3) }) + 1; log(); fetch(4)",
        ),
        (
            "if $c { $x; } ==> $c.then(|| $x)",
            "if a { b; } match a { A => if a { b; } B => 1 }",
            "a.then(|| b); match a { A => a.then(|| b), B => 1 }",
        ),
        ("$x.$f ==> $x", "match a { A => a.b.c, B => {1}.b.c }", "match a { A => a, B => {1} }"),
        ("return $x; ==> $x", "if a { return 1; } return 2; b();", "if a { 1 } 2; b();"),
        ("g($(..a)) ==> h(0, $(..a))", "g(); g(1); g(1, 2,);", "h(0); h(0, 1); h(0, 1, 2);"),
        ("g($(..a)) ==> h($(..a), 0)", "g(); g(1);", "h(0); h(1, 0);"),
        ("g($(..a)) ==> ($(..a))", "g(); g(1); g(1, 2);", "(); (1,); (1, 2);"),
        ("all!($(..a)) ==> { $(..a); }", "x = all!(a, b);", "x = { a; b; };"),
        (
            "unsafe { $(..b) } ==> { $(..b) done() }",
            "unsafe { a } unsafe { a; } unsafe { if a {} } unsafe {}",
            "{ a; done() } { a; done() } { if a {} done() } { done() }",
        ),
        (
            "unsafe { $(..b) } ==> $(..b)",
            "unsafe { a; b } x = unsafe { c; d }; unsafe {} e",
            "a; b; x = { c; d }; e",
        ),
        (
            "match $x { $(..arms) } ==> match $x { $(..arms) _ => () }",
            "match a { B => 1 }",
            "match a { B => 1, _ => () }",
        ),
        (
            "let $t = $a; $a = $b; $b = $t; ==> swap(&mut $a, &mut $b);",
            "let t = *p; *p = q; q = t;",
            "swap(&mut *p, &mut q);",
        ),
    ]);
}

#[test]
fn lines_move_with_their_first() {
    check_lines(&[
        (
            "g($(..a)) ==> h(cx, $(..a))",
            "g(\n    1, // one\n    2,\n);\ng(3, 4);",
            "h(\n    cx,\n    1, // one\n    2,\n);\nh(cx, 3, 4);",
        ),
        (
            "g($(..a), x, $(..b)) ==> h($(..a), $(..b))",
            "g(\n    x,\n    1\n);\ng(\n    2,\n    x,\n);",
            "h(\n    1\n);\nh(\n    2,\n);",
        ),
        (
            "enum $E { $(..v) } ==> enum $E { $(..v), Other }",
            "enum E {\n    /// Docs.\n    A,\n    B,\n}",
            "enum E {\n    /// Docs.\n    A,\n    B,\n    Other,\n}",
        ),
        (
            "fn g() { $(..b) } ==> fn g() { enter(); $(..b) leave() }",
            "fn g() {\n    a(); // why\n    b\n}",
            "fn g() {\n    enter();\n    a(); // why\n    b;\n    leave()\n}",
        ),
        (
            "$x.unwrap() ==> $x.expect(\"set\")",
            "let a = b\n    .c() // there\n    .unwrap()\n    .d();\n(\n    a + b\n).unwrap();",
            "let a = b\n    .c() // there\n    .expect(\"set\")\n    .d();\n(\n    a + b\n).expect(\"set\");",
        ),
        (
            "check($c); ==> if !$c {\n    return;\n}",
            "if a {\n    check(b);\n}",
            "if a {\n    if !b {\n        return;\n    }\n}",
        ),
        (
            "run($f); ==> if on {\n    run($f);\n}",
            "run(|| {\n    a();\n\n    \"b\nc\"\n});",
            "if on {\n    run(|| {\n        a();\n\n        \"b\nc\"\n    });\n}",
        ),
        (
            "rule { if $c { $(..b) } } => {\n    if on {\n        $(..b)\n    }\n    done();\n}",
            "if a {\n    // first\n    b();\n    c(); // last\n}",
            "if on {\n    // first\n    b();\n    c(); // last\n}\ndone();",
        ),
        (
            "unsafe { $(..b) } ==> $(..b)",
            "unsafe {\n    a();\n    if b {\n        c();\n    }\n}\nd();",
            "a();\nif b {\n    c();\n}\nd();",
        ),
        (
            "old($a, $b) ==> new($a, $b)",
            "old(\n    1, // one\n    old( 2,3 ),\n);",
            "new(\n    1, // one\n    new(2, 3),\n);",
        ),
        (
            "if $c { $(..a) } else { $(..b) } ==> if !$c { $(..b) } else { $(..a) }",
            "if a\n    && b\n{\n    c\n} else {\n    d\n}",
            "if !(a\n    && b) {\n    d\n} else {\n    c\n}",
        ),
        (
            "g($x) ==> let a = 1;\nh(a, $x)",
            "let b = g(2);",
            "let b = {\n    let a = 1;\n    h(a, 2)\n};",
        ),
    ]);
    check_files(&[(
        "g($c); ==> if $c {\n\treturn;\n}",
        "fn f() {\r\n\tg(é);\r\n}",
        "fn f() {\r\n\tif é {\r\n\t\treturn;\r\n\t}\r\n}",
    )]);
}

#[test]
fn no_comment_is_lost() {
    check_lines(&[
        (
            "g($a, $b) ==> h($b)",
            "let x = 1 + g(/* a */ 1, 2 /* b */ + 3);",
            "let x = 1 + /* a */ h(2 /* b */ + 3);",
        ),
        (
            "g($a, $b) ==> h($b, $a)",
            "let x =\n    g(\n        1, // one\n        2, // two\n    );",
            "// one\n// two\nlet x =\n    h(2, 1);",
        ),
        (
            "$i.filter($p).next() ==> $i.find($p)",
            "a\n    .iter() // all\n    .filter(p)\n    // any?\n    .next()",
            "// any?\na\n    .iter() // all\n    .find(p)",
        ),
        ("g($a) ==> $a", "a(); g( // why\n    1);", "a(); // why\n1;"),
        ("g($_); ==>", "g(\n    1, // why\n); // beside\nh();", "// why\n// beside\nh();"),
        ("g($a) ==> h($a) // was g", "x(g(1));", "x(h(1) // was g\n);"),
    ]);
}

#[test]
fn a_deleted_statement_takes_its_attributes_and_its_line() {
    check_lines(&[
        (
            "probe($_); ==>",
            "#[cfg(any())]\nprobe(1);\nkept();\n\n/// Docs.\nprobe(2); probe(3);\na(); probe(4); b();\nc(); probe(5);\nprobe(6); // why",
            "kept();\n\na(); b();\nc();\n// why",
        ),
        (
            "fn old() { $(.._) } ==>",
            "/// Docs.\n#[inline]\npub fn old() {\n    a();\n}\nfn new() {}",
            "fn new() {}",
        ),
        (
            "rule { probe(); } => {} rule { if $c { $(..b) } } => { while $c { $(..b) } }",
            "if a {\n    probe();\n    b();\n    probe();\n}",
            "while a {\n    b();\n}",
        ),
    ]);
}

#[test]
fn what_a_pattern_does_not_mention_is_kept() {
    let result =
        "fn $f($(..p)) -> Result<$T, Error> { $(..b) } ==> fn $f($(..p)) -> Outcome<$T> { $(..b) }";
    check_files(&[
        (
            result,
            "/// Docs.\n#[inline]\npub(crate) async fn load<T: A>(a: T) -> Result<u8, Error>\nwhere\n    T: B,\n{\n    a();\n    Ok(1)\n}\n",
            "/// Docs.\n#[inline]\npub(crate) async fn load<T: A>(a: T) -> Outcome<u8>\nwhere\n    T: B,\n{\n    a();\n    Ok(1)\n}\n",
        ),
        (
            "fn a() {} ==> #[inline] const fn a<U>() {}",
            "#[cold] pub unsafe fn a<'a>() {}",
            "#[cold] #[inline] pub const unsafe fn a<'a, U>() {}",
        ),
        (
            "#[test] pub fn $f() { $(..b) } ==> #[tokio::test] async fn $f() { $(..b) }",
            "#[test]\n#[ignore]\npub fn a() { b }",
            "#[tokio::test]\n#[ignore]\nasync fn a() { b }",
        ),
        (
            "struct $S; ==> struct $S;\nimpl A for $S {}",
            "#[derive(B)]\n#[cfg(c)]\npub struct D;\n",
            "#[derive(B)]\n#[cfg(c)]\npub struct D;\n#[cfg(c)]\nimpl A for D {}\n",
        ),
        (
            "impl Old for $T { $(..m) } ==> impl New for $T { $(..m) }",
            "unsafe impl<T> Old for A<T> where T: B {}",
            "unsafe impl<T> New for A<T> where T: B {}",
        ),
        ("$v fn a() {} ==> $v fn b() {}", "pub fn a() {} fn a() {}", "pub fn b() {} fn b() {}"),
        (
            "#[derive($(..d))] struct $S; ==> #[derive($(..d), Eq)] struct $S;",
            "#[derive(A, B)] struct S;",
            "#[derive(A, B, Eq)] struct S;",
        ),
        ("a!() ==> b!()", "a! {}", "b!();"),
        (
            "g($x) ==> a(); b($x)",
            "fn f() { #[cfg(c)] g(1); }",
            "fn f() { #[cfg(c)] a(); #[cfg(c)] b(1); }",
        ),
    ]);
}

#[test]
fn a_variable_of_the_template_hides_none_of_the_users() {
    let swap = "swap!($a, $b); ==> let t = $a; $a = $b; $b = t;";
    check(&[
        (swap, "swap!(x, y); g(s.t);", "let t = x; x = y; y = t; g(s.t);"),
        (swap, "swap!(t, y);", "let t_1 = t; t = y; y = t_1;"),
        (
            swap,
            "swap!(x, y); println!(\"{t}\");",
            "let t_1 = x; x = y; y = t_1; println!(\"{t}\");",
        ),
        ("sq($x) ==> { let t = $x; t * t }", "g(sq(t));", "g({ let t = t; t * t });"),
        (
            "$o.plus($y) ==> $o.map(|v| (S { v }, format!(\"{v}\"), $y))",
            "v.plus(v);",
            "v.map(|v_1| (S { v: v_1 }, format!(\"{v_1}\"), v));",
        ),
        ("|x| g($e) ==> |x| h($e)", "a(|x| g(x));", "a(|x| h(x));"),
        (
            "once($e) ==> 'a: loop { $e; break 'a; }",
            "x = once(break 'a);",
            "x = 'a_1: loop { break 'a; break 'a_1; };",
        ),
    ]);
}

#[test]
fn a_rule_brings_its_imports() {
    let take = "#[uses(std::mem::take)] rule { old($x) } => { take($x) }";
    let stays = |text| (take, text, text);
    check_files(&[
        (
            take,
            "use a; // why\nfn f() { old(1); old(2); }\nmod m {\n    /// Docs.\n    fn g() { old(3); }\n}\nmod n {}\n",
            "use a; // why\nuse std::mem::take;\nfn f() { take(1); take(2); }\nmod m {\n    use std::mem::take;\n\n    /// Docs.\n    fn g() { take(3); }\n}\nmod n {}\n",
        ),
        (
            take,
            "//! Docs.\r\n#![allow(a)]\r\n\r\n// About f.\r\n#[inline]\r\nfn f() { old(1) }",
            "//! Docs.\r\n#![allow(a)]\r\n\r\nuse std::mem::take;\r\n\r\n// About f.\r\n#[inline]\r\nfn f() { take(1) }",
        ),
        (
            take,
            "use std::{fmt, mem::{self, take}};\nfn f() { old(take(1)) }",
            "use std::{fmt, mem::{self, take}};\nfn f() { take(take(1)) }",
        ),
        (
            take,
            "impl A { fn take(take: u8) { take } }\nfn f() { old(a.take()) }",
            "use std::mem::take;\n\nimpl A { fn take(take: u8) { take } }\nfn f() { take(a.take()) }",
        ),
        (
            "#[uses(a::{B as _, c})] rule { old } => { c }",
            "use x;\nconst A: u8 = old;",
            "use x;\nuse a::B as _;\nuse a::c;\nconst A: u8 = c;",
        ),
        stays("use other::take;\nfn f() { old(1) }"),
        stays("use other::grab as take;\nfn f() { old(1) }"),
        stays("fn take() {}\nfn f() { old(1) }"),
        stays("fn f(take: u8) { old(1) }"),
        stays("use other::*;\nfn f() { old(1); take(2) }"),
    ]);
}

#[test]
fn les_is_rewritten_too() {
    check_with(
        Dialect::Les,
        str::to_owned,
        &[
            (
                "old($x) ==> $x + 1",
                "fn main() {   /* stays */ var n = old(1 + 2) * 3; };",
                "fn main() {   /* stays */ var n = (1 + 2 + 1) * 3; };",
            ),
            (
                "$x.abs() ==> magnitude($x)",
                "f((a - b).abs(), File::open(p).abs());",
                "f(magnitude(a - b), magnitude(File::open(p)));",
            ),
            (
                "not($x) ==> !$x",
                "while not(a && b) { f(not(c)); };",
                "while (!(a && b)) { f(!c); };",
            ),
            (
                "len($x) ==> $x.len()",
                "len(a + b /* sum */); len(-a); len(a::b);",
                "/* sum */ (a + b).len(); (-a).len(); a::b.len();",
            ),
            (
                "trace($(.._)); ==>",
                "fn f() {\n    @[cfg(a)]\n    trace(1);\n    g();\n};\n",
                "fn f() {\n    g();\n};\n",
            ),
            (
                "check($c); ==> if (!$c) { return; }",
                "{ check(a); b; };",
                "{ if (!a) { return; }; b; };",
            ),
            (
                "Old ==> New",
                "fn f(a: Old) -> Vec!Old { Old::new(); a.Old };",
                "fn f(a: New) -> Vec!New { New::new(); a.Old };",
            ),
        ],
    );
}
