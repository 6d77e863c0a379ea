//! The layout that `les fmt` chooses.

use les_core::{Diagnostic, Limits, Sources, Syntax};

fn format(text: &str, syntax: Syntax) -> Result<String, Vec<Diagnostic>> {
    les_core::format(Sources::new().add("", text).unwrap(), syntax, &Limits::default())
}

#[test]
fn spacing_is_made_regular_and_all_else_is_kept() {
    for (before, after) in [
        ("x=0xFF+1_000L*  'a';y=2.50", "x = 0xFF + 1_000L * 'a';\ny = 2.50;\n"),
        ("a;\n\n\n\nb; // why\n/* end */", "a;\n\nb; // why\n/* end */\n"),
        ("if a {\nb;} else {c}", "if a {\n    b;\n} else {\n    c\n};\n"),
        ("#!/usr/bin/env les\r\nf( a );\r\n", "#!/usr/bin/env les\r\nf(a);\r\n"),
        ("// only a comment", "// only a comment\n"),
        ("{\"a\":-1,\"b\":[ ]}", "{ \"a\": -1, \"b\": [] }\n"),
        ("{\n\ts = '''\n\tone\n\t  two''';\n}", "{\n    s = '''\n    one\n      two''';\n}\n"),
    ] {
        assert_eq!(format(before, Syntax::Les2).unwrap(), after);
    }
    assert_eq!(
        format(".if a{\nb;c}else{d}", Syntax::Les3).unwrap(),
        ".if a {\n    b\n    c\n} else {\n    d\n}\n"
    );
}

#[test]
fn long_lines_wrap_at_100_columns() {
    let words = ["a_rather_long_name"; 12];
    for code in [
        format!("f({});", words.join(", ")),
        format!("x = {};", words.join(" + ")),
        format!("x.{}();", words.join("().")),
    ] {
        let formatted = format(&code, Syntax::Les2).unwrap();
        assert!(
            formatted.lines().count() > 1 && formatted.lines().all(|line| line.len() <= 100),
            "{formatted}"
        );
    }
}

#[test]
fn a_text_with_faults_is_refused() {
    assert_eq!(format("f(a;\nb >> c + d;", Syntax::Les2).unwrap_err().len(), 2);
    assert_eq!(
        format("(f a)", Syntax::Sexpr).unwrap_err()[0].message(),
        "there is no formatter for s-expressions"
    );
}

#[test]
fn a_comment_stays_beside_its_operand() {
    for text in [
        "xs\n    .iter()\n    // odd ones are noise\n    .filter(f)\n    .map(g) // squared\n    .sum();\n",
        "ok = a > 0 // positive\n    && b /* small */\n    && /* why */ c\n    // last\n    || d;\n",
        "let v = // the value\n    compute(1);\n",
        "Shape::new() // fresh\n    .area();\n",
        "x = c // test\n    ? 1 // yes\n    : 2; // no\n",
        "if a {\n    b;\n} // first\nelse if c {\n    d;\n}\n// otherwise\nelse {\n    e;\n};\n",
    ] {
        assert_eq!(format(&text.replace("    ", " "), Syntax::Les2).unwrap(), text);
    }
    assert_eq!(format("x = a // one\n| + b", Syntax::Les3).unwrap(), "x = a // one\n    | + b\n");
}
