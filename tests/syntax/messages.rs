//! What the readers say about slips, and how they go on.

use les_core::{Arena, Limits, Sources, Syntax};
use les_tests::claims::parse;

/// `text` with the mends of all its faults applied.
fn mended(text: &str, syntax: Syntax) -> String {
    let (arena, mut sources) = (Arena::new(), Sources::new());
    let parsed =
        les_core::parse(&arena, sources.add("", text).unwrap(), syntax, &Limits::default());
    let edits = parsed.diagnostics().iter().flat_map(|fault| fault.edits());
    let mut edits: Vec<_> =
        edits.map(|edit| (sources.locate(edit.span()).unwrap().bytes(), edit.text())).collect();
    edits.sort_by_key(|(bytes, _)| bytes.start);
    let mut text = text.to_owned();
    edits.into_iter().rev().for_each(|(bytes, new)| text.replace_range(bytes, new));
    text
}

#[test]
fn each_slip_is_mended_into_valid_code() {
    let slips = [
        ("while c {f();} x = 1;", "while c {f();}; x = 1;"),
        ("a = 1\nb = 2\nc = 3;", "a = 1;\nb = 2;\nc = 3;"),
        ("while !done {f();};", "while (!done) {f();};"),
        ("if *p > 0 {f();};", "if (*p > 0) {f();};"),
        ("match *p {A => 1};", "match (*p) {A => 1};"),
        ("for i in 0..n {f();};", "for i in (0..n) {f();};"),
        ("for x in xs.iter() {f();};", "for x in (xs.iter()) {f();};"),
        ("if a {} else if a > b {};", "if a {} else if (a > b) {};"),
        ("impl T for $Name {};", "impl T for ($Name) {};"),
        ("if $test $then;", "if $test ($then);"),
        ("x = if c {1} else {2};", "x = (if c {1} else {2});"),
        ("if let Some(x) = e {};", "if (let Some(x) = e) {};"),
        ("if(c) {};", "if (c) {};"),
        ("f(&mut x);", "f(&mut(x));"),
        ("let mut x = 1;", "var x = 1;"),
        ("pub fn f() {};", "@[pub] fn f() {};"),
        ("#[derive(Debug)] struct P {};", "@[derive(Debug)] struct P {};"),
        ("fn f(x: Vec<T>) {};", "fn f(x: Vec!T) {};"),
        ("var m: HashMap<K, Vec<V>> = f();", "var m: HashMap!(K, Vec!V) = f();"),
        ("x = f()?;", "x = f()!!;"),
        ("x = (a, b, c);", "x = (a; b; c);"),
        ("f (a, b);", "f(a, b);"),
        ("f = |a, b| a + b;", "f = (a; b) => a + b;"),
        ("fn f(s: &'a str) {};", "fn f(s: &@'a(str)) {};"),
        ("x = n as f64;", "x = n `as` f64;"),
        ("p = Point { x: 1 };", "p = Point(x: 1);"),
        ("match n { Some(n) if n > 0 => 1 };", "match n { when(Some(n), n > 0) => 1 };"),
        ("x = a + b >> c;", "x = (a + b) >> c;"),
        ("x = a >> b + c;", "x = a >> (b + c);"),
        ("f(a, b;\ng();", "f(a, b);\ng();"),
        ("f(\u{201c}hi\u{201d});", "f(\"hi\");"),
        ("x\u{a0}= 1;", "x = 1;"),
        ("s = 'text';", "s = \"text\";"),
        ("s = \"\\u{e9}\";", "s = \"\\u00E9\";"),
    ];
    let results = slips.iter().map(|&(typed, meant)| (mended(typed, Syntax::Les2), meant));
    assert_eq!(results.filter(|(found, meant)| found != meant).collect::<Vec<_>>(), []);
    for (_, meant) in slips {
        assert_eq!(parse(&Arena::new(), meant, Syntax::Les2).diagnostics(), [], "{meant}");
    }
    assert_eq!(mended("return x\nf(.k a, b)", Syntax::Les3), ".return x\nf((.k a), b)");
}

#[test]
fn each_fault_is_reported_once_and_the_rest_is_read() {
    for (syntax, text) in [
        (Syntax::Les2, "f(1 +);\nok;\nb { x = = ; y; };\nc(\"open);\nlast;"),
        (Syntax::Les3, "f(1 +)\nok\n.b { x = *; y }\nc(\"open)\nlast"),
        (Syntax::Gura, "f(1 /)\nok\nb { x = /; y }\nc(\"open)\nlast"),
        (Syntax::Sexpr, "(f 1x)\nok\n(b . c d)\n)\nlast"),
    ] {
        let (arena, mut sources) = (Arena::new(), Sources::new());
        let parsed =
            les_core::parse(&arena, sources.add("", text).unwrap(), syntax, &Limits::default());
        let lines: Vec<_> = parsed
            .diagnostics()
            .iter()
            .map(|fault| sources.locate(fault.span()).unwrap().line())
            .collect();
        assert_eq!(lines, [1, 3, 4], "{syntax}");
        let names: Vec<_> = parsed
            .trees()
            .iter()
            .filter_map(|tree| tree.as_id())
            .filter(|&name| name != "")
            .collect();
        assert_eq!(names, ["ok", "last"], "{syntax}");
    }
}

#[test]
fn bytes_in_another_encoding_are_named() {
    for (bytes, said) in [
        (&b"a;\n\"caf\xe9\""[..], "2:5: the byte 0xE9 here is not UTF-8"),
        (b"\xff\xfea\0\0\xd8b\0", "1:2: the bytes here are not valid UTF-16"),
        (b"\xfe\xff\0a\0", "1:2: the bytes here are not valid UTF-16"),
        (b"a\0;\0", "1:1: this file seems to be UTF-16 without a byte order mark"),
        (b"\xff\xfe\0\0a\0\0\0", "1:1: this file is UTF-32, which cannot be read"),
    ] {
        let (error, mut sources) =
            (les_core::decode(bytes, Syntax::Les2).unwrap_err(), Sources::new());
        let fault = error.diagnostic(sources.add("", error.lossy_text()).unwrap());
        assert_eq!(
            format!("{}: {}", sources.locate(fault.span()).unwrap(), fault.message()),
            format!(":{said}")
        );
    }
}

#[test]
fn the_minus_sign_starts_a_number_and_is_no_operator() {
    let arena = Arena::new();
    let printed =
        |text| les_core::print(parse(&arena, text, Syntax::Les2).trees(), Syntax::Les2).unwrap();
    assert_eq!(printed("[−5, −2.5f, −0x10];"), "[-5, -2.5f, -0x10];\n");
    let call = parse(&arena, "−2.abs()", Syntax::Les2).trees()[0];
    assert_eq!(call.target().unwrap().args()[0].as_integer(), Some(-2));
    assert_eq!(parse(&arena, &printed("−2.abs()"), Syntax::Les2).trees(), [call]);
    for (typed, meant) in [
        ("a − b;", "a - b;"),
        ("x−1;", "x-1;"),
        ("f()−1;", "f()-1;"),
        ("−x;", "-x;"),
        ("y = x −1;", "y = x -1;"),
    ] {
        assert_eq!(mended(typed, Syntax::Les2), meant);
    }
    assert!(parse(&arena, "−2u", Syntax::Les2).diagnostics()[0].message().contains("does not fit"));
}
