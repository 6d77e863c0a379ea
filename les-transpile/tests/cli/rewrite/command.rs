//! The two commands: their files, their output and their exit codes.

use std::fs::{self, File};
use std::process::Command;
use std::time::SystemTime;

use serde_json::{Value, json};

use crate::sandbox::{Outcome, Sandbox, has};

fn les(sandbox: &Sandbox, args: &[&str]) -> Outcome {
    Outcome::of(sandbox.command("").args(args), b"")
}

#[track_caller]
fn prints(outcome: Outcome, code: i32, said: &str) -> String {
    assert!(outcome.code == Some(code) && outcome.stderr.contains(said), "{outcome:#?}");
    outcome.stdout.replace("\\\\", "/").replace("src\\", "src/")
}

#[test]
fn the_diff_and_the_written_files_hold_only_the_change() {
    let old = "\u{feff}fn  odd( v:&[u8] )->bool{   // keep \x1b me\r\n    let n=0x_FF_u8;v . len( )==0||n>1\r\n}";
    let new = old.replace("v . len( )==0", "v.is_empty()");
    let sandbox = Sandbox::with(&[("src/my é.rs", old), ("src/b.rs", "fn len() {}")]);
    File::options()
        .write(true)
        .open(sandbox.path("src/b.rs"))
        .unwrap()
        .set_modified(SystemTime::UNIX_EPOCH)
        .unwrap();
    let rewrite = |more: &[&str]| {
        les(&sandbox, &[&["rewrite", "$a.len() == 0", "$a.is_empty()"], more].concat())
    };

    let diff = prints(rewrite(&[]), 0, "1 site in 1 of 2 files");
    assert_eq!(prints(rewrite(&["src", "--check"]), 1, "`--write`"), diff);
    assert_eq!(sandbox.read("src/my é.rs"), old);
    if has("git") {
        let mut git = Sandbox::piped(Command::new("git"));
        git.args(["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"])
            .current_dir(sandbox.path(""));
        Outcome::of(&mut git, diff.as_bytes()).succeeds();
        assert_eq!(sandbox.read("src/my é.rs"), new);
        sandbox.write("src/my é.rs", old);
    }
    assert_eq!(prints(rewrite(&["--write"]), 0, "1 file changed"), "");
    assert_eq!(sandbox.read("src/my é.rs"), new);
    assert_eq!(
        sandbox.path("src/b.rs").metadata().unwrap().modified().unwrap(),
        SystemTime::UNIX_EPOCH
    );
    assert!(!rewrite(&["--check"]).fails(0, "0 sites").contains("warning"));
}

#[test]
fn a_file_keeps_its_encoding_and_is_rewritten_once() {
    let utf16 = |text: &str| {
        [0xfeff]
            .into_iter()
            .chain(text.encode_utf16())
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>()
    };
    let sandbox = Sandbox::with(&[("src/cr.rs", "// é\rfn f() { g(1) }\r")]);
    sandbox.write("src/wide.rs", utf16("fn é() { g(1) }"));
    prints(
        les(&sandbox, &["rewrite", "g($x)", "g($x + 1)", "src", "./src/cr.rs", ".", "--write"]),
        0,
        "2 sites",
    );
    assert_eq!(sandbox.read("src/cr.rs"), "// é\rfn f() { g(1 + 1) }\r");
    assert_eq!(fs::read(sandbox.path("src/wide.rs")).unwrap(), utf16("fn é() { g(1 + 1) }"));
    for text in ["fn f() { a }", "fn f() { b }"] {
        assert_eq!(
            prints(sandbox.pipe(text, "rewrite a b - --write"), 0, "1 file"),
            "fn f() { b }"
        );
    }
}

#[test]
fn search_lists_places_in_the_files_that_git_would_take() {
    let text = "fn f() {\n    let é = File::open(p)\n        .unwrap();\n}";
    let files =
        ["target/a.rs", ".hidden/a.rs", "src/b.rs", "src/a.rs", "src/made/c.rs", "notes.txt"]
            .map(|name| (name, text));
    let sandbox = Sandbox::with(&[&files[..], &[(".gitignore", "/target")]].concat());
    let search = |more: &[&str]| {
        prints(les(&sandbox, &[&["search", "$x.unwrap()"], more].concat()), 0, " in ")
    };
    assert_eq!(
        search(&["--exclude", "made"]),
        "src/a.rs:2:13: File::open(p)\nsrc/b.rs:2:13: File::open(p)\n"
    );
    assert_eq!(search(&["src", "--exclude", "src/[ab].rs"]).lines().count(), 1);
    assert_eq!(search(&["target/a.rs", "notes.txt"]).lines().count(), 2);
    prints(les(&sandbox, &["search", "$x.unwrap()", "--check"]), 1, "3 sites in 3 of 3 files");
    les(&sandbox, &["search", "Absent($x)"])
        .fails(1, "read as an expression, or a type, or a pattern");
    les(&sandbox, &["search", "-$x", "--check"]).fails(0, "0 sites");
    les(&sandbox, &["search", "File", "--as", "expr"]).fails(1, "matches nothing");
    les(&sandbox, &["search", "a", "missing.rs"]).fails(2, "cannot read missing.rs");
}

#[test]
fn json_has_the_place_the_captures_and_the_replacement() {
    let rules = "/// Use `h`.\n///\n/// More.\nrule no_g { g($x, $(..rest)) } => { h($x) }";
    let sandbox = Sandbox::with(&[("a.rs", "fn é() { (g((1), 2,\n 3)) }"), ("rules.rs", rules)]);
    let mut wanted = json!({
        "file": "a.rs", "line": 1, "column": 11, "end_line": 2, "end_column": 4, "text": "g((1), 2,\n 3)",
        "captures": { "x": "1", "rest": ["2", "3"] }, "rule": "no_g", "message": "Use `h`.",
    });
    let json = |command| {
        serde_json::from_str::<Value>(&prints(
            les(&sandbox, &[command, "--rules", "rules.rs", "--json"]),
            0,
            "no_g: 1 site",
        ))
        .unwrap()
    };
    assert_eq!(json("search"), wanted);
    wanted["replacement"] = "h(1)".into();
    assert_eq!(json("rewrite"), wanted);
    assert_eq!(
        prints(les(&sandbox, &["search", "--rules", "rules.rs", "a.rs"]), 0, ""),
        "a.rs:1:11: no_g: Use `h`.\n"
    );
}

#[test]
fn a_faulty_rule_is_refused_before_any_file_is_read() {
    let sandbox = Sandbox::with(&[]);
    for (args, said) in [
        (&["old($x)", "new($y)"][..], "<template>:1:5: error: the pattern has no capture `$y`"),
        (&["old($x", "new($x)"], "<pattern>:1:4: error: this `(` is not closed"),
        (&["$x + * /", "new"], "<pattern>:1:8: error: expected an expression"),
        (&["old($x +)", "new"], "is no expression"),
        (&["old($(..x))", "new($x)"], "`new($(..x))`"),
        (&["old($$$ARGS)", "new"], "`old($(..ARGS))`"),
        (&["old($x:expr)", "new"], "`old($x)`"),
        (&[".unwrap()", "new"], "single quotes"),
        (&["", "new"], "the pattern is empty"),
        (&["$x", "new"], "would match everything"),
        (&["Vec<$T>", "1 + $T"], "cannot stand where its pattern does"),
        (&["old", "--wirte"], "no option `--wirte`"),
        (&["old", "new", "--use", "a b"], "<use>:1:3"),
        (&["old", "new", "--exclude", "[z-a]"], "takes a glob"),
        (&["old($x)", "new(${ y })"], "no value `y`"),
        (&["old(${ 1 })", "new"], "no code runs in a pattern"),
        (&["old($x)", "#count($x)"], "cannot run this macro"),
        (&["old", "new", "--if", "1"], "expected `bool`"),
    ] {
        let outcome = les(
            &sandbox,
            &[&["rewrite"], args, &["missing.rs", "--message-format=short"]].concat(),
        );
        assert!(!outcome.fails(2, said).contains("missing.rs"), "{args:?}");
    }
    for (rules, said) in [
        ("", "1:1: error: expected `rule`"),
        ("rule a { b }\nrule { c } => d", "2:15: error: expected a template in braces"),
        ("rule { a } if b => { c }", "1:15: error: there is no value `b`"),
        ("comptime fn a() {}", "1:19: error: expected `rule`"),
        ("#[use(a)] rule { b }", "1:3: error: expected `uses`"),
        ("rule { a + } rule { b } => { $c }", "1:30: error: the pattern has no capture"),
    ] {
        sandbox.write("rules.rs", rules);
        sandbox
            .les("rewrite --rules rules.rs missing.rs --message-format=short")
            .fails(2, &format!("rules.rs:{said}"));
    }
}

#[test]
fn a_file_that_cannot_be_read_or_would_be_spoiled_stays_and_stops_no_other() {
    let spoiled = "fn f() { old(a);\n old(1); old(b) }";
    let sandbox = Sandbox::with(&[
        ("a.rs", "fn g( { old(a); }"),
        ("b.rs", spoiled),
        ("d.rs", "fn f() { old(a); }"),
    ]);
    sandbox.write("c.rs", b"// old caf\xe9");
    let said = sandbox
        .les("rewrite old($x) new::$x --write --message-format=short")
        .fails(1, "a.rs:1:5: error");
    assert!(
        said.contains("b.rs:2:2: error: the rule `old($x)` gives")
            && said.contains("c.rs:1:11: error"),
        "{said}"
    );
    assert_eq!([sandbox.read("b.rs"), sandbox.read("d.rs")], [spoiled, "fn f() { new::a; }"]);
}

#[test]
fn a_name_that_is_taken_gets_a_warning() {
    let sandbox = Sandbox::with(&[("a.rs", "fn take() { old(1) }")]);
    sandbox
        .les("rewrite old take --use std::mem::take --write")
        .fails(0, "`take` means something else");
}

#[test]
fn deep_and_long_code_is_rewritten_or_refused_in_good_order() {
    let sandbox = Sandbox::with(&[
        ("sum.rs", &format!("fn f() {{ {}a }}", "a + ".repeat(5000))),
        ("deep.rs", &format!("fn f() {{ {}a{} }}", "g(".repeat(1500), ")".repeat(1500))),
    ]);
    prints(les(&sandbox, &["rewrite", "$a + $b", "$a - $b", "sum.rs", "--write"]), 0, "5000 sites");
    prints(les(&sandbox, &["rewrite", "g($a)", "h($a)", "deep.rs", "--write"]), 0, "1500 sites");
    les(&sandbox, &["rewrite", "h($a)", "h($a, $a)", "deep.rs", "--limit=file-size=100000"])
        .fails(1, "file-size limit");
}
