//! The case files: inputs with their right trees.

use les_core::{Arena, Syntax};
use les_tests::claims::{self, parse};
use serde_json::Value;

pub(crate) const FILES: [(Syntax, &str); 4] = [
    (Syntax::Les2, include_str!("../cases/les2.jsonl")),
    (Syntax::Les3, include_str!("../cases/les3.jsonl")),
    (Syntax::Sexpr, include_str!("../cases/sexpr.jsonl")),
    (Syntax::Gura, include_str!("../cases/gura.jsonl")),
];

fn cases(file: &str) -> impl Iterator<Item = Value> {
    file.lines().map(|line| serde_json::from_str(line).unwrap())
}

pub(crate) fn inputs(file: &str) -> Vec<String> {
    cases(file).map(|case| case["input"].as_str().unwrap().to_owned()).collect()
}

/// The same trees with one spelling for each float, and with token literals emptied.
fn canonical(json: &Value) -> Value {
    let member = |(key, value): (&String, &Value)| {
        let value = match (key.as_str(), value.as_str()) {
            ("tokens", _) => Value::Null,
            ("f32", Some(text)) => text.parse::<f32>().unwrap().to_string().into(),
            ("f64", Some(text)) => text.parse::<f64>().unwrap().to_string().into(),
            _ => canonical(value),
        };
        (key.clone(), value)
    };
    match json {
        Value::Array(items) => items.iter().map(canonical).collect(),
        Value::Object(members) => members.iter().map(member).collect(),
        other => other.clone(),
    }
}

#[test]
fn every_case_gives_its_trees_or_an_error() {
    for (syntax, file) in FILES {
        for case in cases(file) {
            let (arena, name) = (Arena::new(), &case["name"]);
            let parsed = parse(&arena, case["input"].as_str().unwrap(), syntax);
            assert_eq!(!parsed.diagnostics().is_empty(), case["error"] == true, "{syntax} {name}");
            if case["error"] != true {
                let json =
                    serde_json::from_str(&les_core::print(parsed.trees(), Syntax::Json).unwrap())
                        .unwrap();
                assert_eq!(canonical(&json), canonical(&case["trees"]), "{syntax} {name}");
            }
        }
    }
}

#[test]
fn every_case_survives_every_printer() {
    for (syntax, file) in FILES {
        inputs(file).iter().for_each(|input| claims::reads(input.as_bytes(), syntax));
    }
}

#[test]
fn gura_is_read_in_the_encoding_that_it_names() {
    for (head, bytes, text) in [
        ("# coding: shift_jis", &b"\x95\x5c\x87\x40"[..], "表①"),
        ("#!/bin/gura\r\n// -*- coding=EUC-KR -*-", b"\xc7\xd1\x8c\x63", "한똠"),
        ("x # coding: gb2312", b"\xd6\xd0\x81\x40", "中丂"),
        ("# coding:gbk", b"\xd6\xd0", "中"),
        ("# coding: big5", b"\xb3\x5c", "許"),
        ("'# coding: big5'", "é".as_bytes(), "é"),
        ("\n# coding: big5", "é".as_bytes(), "é"),
    ] {
        let file = [head.as_bytes(), b"\n'", bytes, b"'"].concat();
        let (arena, decoded) = (Arena::new(), les_core::decode(&file, Syntax::Gura).unwrap());
        assert_eq!(
            parse(&arena, &decoded, Syntax::Gura).trees().last().unwrap().as_str(),
            Some(text)
        );
    }
    let refusal = |file: &[u8]| les_core::decode(file, Syntax::Gura).unwrap_err().to_string();
    assert_eq!(refusal(b"# coding: klingon\n"), "`klingon` is no encoding that can be read");
    assert_eq!(
        refusal(b"# coding: shift_jis\n'\x95\xff'"),
        "the bytes here are not valid Shift_JIS"
    );
}

#[test]
fn gura_beyond_the_case_file() {
    for (gura, les2) in [
        ("(f(a)) {b}", "(f(a, {b}))"),
        ("(x):t", "(@[#trivia_inParens, t] x)"),
        ("a.b[]?:t", "@'suf?(a.(@[t] b)[])"),
        ("a + -b", "@'suf+(a) - b"),
        ("a < b + c = d", "a < (b + c = d)"),
        ("{|x|*y}", "{@'params(x); *y}"),
        ("a\rb", "ab"),
        ("f()\n/* c */ {x}", "f({x})"),
        ("(if (a) {}\nelse {})", "if(a, {}, else, {})"),
        ("'\\u07ff\\u0800\\U00010000'", "\"\\u07ff\\u0800\\U010000\""),
    ] {
        let arena = Arena::new();
        let parsed = parse(&arena, gura, Syntax::Gura);
        assert_eq!(
            (parsed.trees(), parsed.diagnostics()),
            (parse(&arena, les2, Syntax::Les2).trees(), &[][..])
        );
    }
    for wrong in [
        "!!a",
        "a ** -b",
        "1.5..2",
        "f() {} {}",
        "a:b:c.d",
        "a:[b]",
        "a[][]:b",
        "a */ b",
        "%",
        "'\\12'",
        "{a;;}",
    ] {
        assert_eq!(parse(&Arena::new(), wrong, Syntax::Gura).diagnostics().len(), 1, "{wrong}");
    }
}
