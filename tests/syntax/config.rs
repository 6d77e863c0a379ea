//! Configuration files, through serde.

use std::collections::BTreeMap;
use std::fmt::Debug;

use les_core::{Arena, Code, from_str, to_string};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Config {
    port: u16,
    verbose: bool,
    owner: Vec<Owner>,
    shapes: Vec<Shape>,
    mode: Option<Shape>,
    server: BTreeMap<String, BTreeMap<u8, f32>>,
    size: Option<(i128, u128, char)>,
    when: Option<Code>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Owner {
    #[serde(alias = "called")]
    name: String,
    id: Option<u8>,
    address: Option<Address>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Address {
    city: String,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Shape {
    Dot,
    Circle(f64),
    Line(i8, i8),
    Path(Vec<Vec<u8>>),
    Home(Address),
    Rect {
        w: u8,
        h: u8,
    },
    #[serde(rename = "odd one")]
    Odd(u8, u8),
    #[serde(rename = "null")]
    Null,
}

const EVERYTHING: &str = r#"
    port = 0x1F90;
    verbose;
    owner "John Smith"[id = 1] { address(city = "Calgary"); };
    shapes = [Dot, Circle(2), Line(-1, 1), Path([[1]]), Home(Rome), Rect(1, h: 2), {"odd one": [1, 2]}, "null",];
    owner(Ann, 2);
    mode Rect { w = 3; h = 4 };
    server "a" { 1 = 0.1 };
    server b {};
    size(-170141183460469231731687303715884105728, 340282366920938463463374607431768211455, 'x');
    when = (a + 1) * 2 <= limit;
"#;

fn survives<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    let text = to_string(&value).unwrap();
    assert_eq!(from_str::<T>(&text), Ok(value), "{text}");
}

#[test]
fn the_style_of_les_fills_structs_enums_maps_and_lists() {
    let address = |city: &str| Address { city: city.into() };
    let wanted = Config {
        port: 8080,
        verbose: true,
        owner: vec![
            Owner { name: "John Smith".into(), id: Some(1), address: Some(address("Calgary")) },
            Owner { name: "Ann".into(), id: Some(2), address: None },
        ],
        shapes: vec![
            Shape::Dot,
            Shape::Circle(2.0),
            Shape::Line(-1, 1),
            Shape::Path(vec![vec![1]]),
            Shape::Home(address("Rome")),
            Shape::Rect { w: 1, h: 2 },
            Shape::Odd(1, 2),
            Shape::Null,
        ],
        mode: Some(Shape::Rect { w: 3, h: 4 }),
        server: [("a".into(), [(1, 0.1)].into()), ("b".into(), [].into())].into(),
        size: Some((i128::MIN, u128::MAX, 'x')),
        when: Some("(a+1)*2 <= limit".parse().unwrap()),
    };
    assert_eq!(from_str(EVERYTHING).as_ref(), Ok(&wanted));
    let arena = Arena::new();
    assert!(wanted.when.as_ref().unwrap().tree(&arena.builder()).calls("'<="));
    let without_code = Config { when: None, ..from_str(EVERYTHING).unwrap() };
    assert_eq!(from_str(&serde_json::to_string(&without_code).unwrap()), Ok(without_code));
    survives(wanted);
}

#[test]
fn what_is_written_reads_back() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Loose {
        Shape(Shape),
        Flat {
            n: u8,
            #[serde(flatten)]
            rest: BTreeMap<String, Shape>,
        },
    }
    survives(Config::default());
    survives(
        [Shape::Line(1, 2), Shape::Rect { w: 1, h: 2 }, Shape::Path(vec![])].map(Loose::Shape),
    );
    survives(Loose::Flat {
        n: 1,
        rest: [("true".into(), Shape::Home(Address { city: "x".into() }))].into(),
    });
    survives((Shape::Dot, (), "a\n\"b\"".to_owned(), f64::INFINITY, [true]));
    survives(BTreeMap::from([((-1, 2), Some(1)), ((3, 4), None)]));
    survives(Shape::Odd(1, 2));
    survives(Shape::Path(vec![vec![]]));
    survives(vec![Some(vec![1]), None]);
    for code in ["if a { b; } else { c; }", "a |> f", "x = 1", "@[a] b", "{ a; b; }", "\"text\""] {
        survives(Config { when: Some(code.parse().unwrap()), ..Config::default() });
    }
}

#[test]
fn an_error_gives_line_column_and_path() {
    for (text, said) in [
        (
            "port = 70000;",
            "line 1, column 8: in `port`: invalid value: integer `70000`, expected u16",
        ),
        (
            "owner a;\nowner b {\n  address(city = 5);\n};",
            "line 3, column 18: in `owner[1].address.city`: invalid type: integer `5`, expected a string",
        ),
        ("\nowner(id = 1);", "line 2, column 1: in `owner[0]`: missing field `name`"),
        ("port = 1;\nport = 2;", "line 2, column 1: duplicate field `port`"),
        ("port 1;\nport 2;", "line 2, column 1: in `port`: this is given more than once"),
        ("port = 1 + 1;", "line 1, column 8: in `port`: invalid type: an expression, expected u16"),
        (
            "shapes = [Dot, Line(1, 2, 3)];",
            "line 1, column 27: in `shapes[1].Line`: expected 2 items, found more",
        ),
        (
            "mode = Dot(1);",
            "line 1, column 12: in `mode.Dot`: invalid type: integer `1`, expected unit",
        ),
        (
            "mode = Rect(1, 2, 3);",
            "line 1, column 19: in `mode.Rect`: no field is left for this value; write `name = value`",
        ),
        (
            "owner(a, 1, null, 4);",
            "line 1, column 19: in `owner[0].address`: no field is left for this value; write `name = value`",
        ),
        (
            "port = 1\nverbose = true;",
            "line 1, column 8: missing `;` after this statement (add `;`)",
        ),
    ] {
        assert_eq!(from_str::<Config>(text).unwrap_err().to_string(), said);
    }
    assert!(
        from_str::<Config>("port = 1;\n  prot = 2;")
            .unwrap_err()
            .to_string()
            .starts_with("line 2, column 3: unknown field `prot`")
    );
}

#[test]
fn json_has_the_values_that_serde_json_gives() {
    for text in [
        r#"{"a":-1,"b":-0.5e-3,"":{"c":[[],{},null]},"a":true}"#,
        r#"["\ud83d\ude00\/\f\b\u0000", "", "'''", "/* // */"]"#,
        "[0, -0, 1E2, 1e+2, 4294967296, -9223372036854775808, 18446744073709551615, 100000000000000000000]",
        " \r\n\t\"\u{2028}\u{7f}\" ",
        "{\"a\"\n:\n-1}",
        "false",
        "-12",
    ] {
        let value: Value = serde_json::from_str(text).unwrap();
        assert_eq!(from_str(text).as_ref(), Ok(&value), "{text}");
        survives(value);
    }
    let wanted = json!({"a": [1, 2], "b": {"c": "d"}, "e": {"0": 1, "f": 2}, "g": true});
    assert_eq!(from_str("a 1; a 2; b { c = d }; e(1, f = 2); g;"), Ok(wanted));
}

/// `LES_JSON_SUITE` names a case file of valid JSON texts, such as those of JSONTestSuite.
#[test]
#[ignore = "needs a file of JSON texts"]
fn a_whole_suite_of_json_has_the_values_that_serde_json_gives() {
    let file = std::fs::read_to_string(std::env::var("LES_JSON_SUITE").unwrap()).unwrap();
    for text in crate::cases::inputs(&file) {
        assert_eq!(from_str(&text), Ok(serde_json::from_str::<Value>(&text).unwrap()), "{text}");
    }
}

#[test]
fn deep_nesting_is_read_up_to_a_stated_limit() {
    for (open, close) in [("[", "]"), ("{a = ", "}"), ("f(", ")")] {
        let nested = |levels: usize| {
            from_str::<Value>(&format!("{}1{}", open.repeat(levels), close.repeat(levels)))
        };
        assert!(nested(500).is_ok());
        assert!(nested(3_000).unwrap_err().message().contains("may have 500 levels"));
    }
}

#[test]
fn a_comment_of_another_format_never_takes_a_setting_with_it() {
    for (text, line) in [
        ("port = 1;\n# use encryption\nverbose;", 2),
        ("#listener\nport = 1;", 1),
        ("port = 1; # why\r\nverbose;", 1),
        ("port = 1 # it's free\n", 1),
        ("#----\nport = 1;", 1),
        ("# note:\nport = 1;", 1),
        ("# was: port = 1; verbose;", 1),
        ("port = 1;\n; be chatty\nverbose;", 2),
        ("server a {\n  # the weight\n  1 = 2;\n};", 2),
        ("owner Ann # the first\n{ id = 1 };", 1),
    ] {
        let error = from_str::<Value>(text).unwrap_err();
        assert!(error.line() == Some(line) && error.message().contains("`//`"), "{text}: {error}");
    }
    survives(json!({ "#a": { "#": [1], "#b": "long ".repeat(30) }, "#": { "c": 1 }, "d": 2 }));
}
