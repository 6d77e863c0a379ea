//! Files as people save them.

use crate::sandbox::{Outcome, Sandbox};

const PROGRAM: &str = "// é\nfn main() {\n\tprintln!(\"é😀\"); // note\n};\n";

fn savings(text: &str) -> Vec<Vec<u8>> {
    let utf16 = || [0xfeff].into_iter().chain(text.encode_utf16());
    vec![
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        utf16().flat_map(u16::to_le_bytes).collect(),
        utf16().flat_map(u16::to_be_bytes).collect(),
    ]
}

#[test]
fn every_way_of_saving_gives_the_same_code() {
    let sandbox = Sandbox::with(&[("top.les", "includeFile(\"mön café.LES\");")]);
    let code = |outcome: Outcome| outcome.succeeds().split_once('\n').unwrap().1.to_owned();
    let wanted = code(sandbox.pipe(PROGRAM, "transpile -"));
    for bytes in savings(PROGRAM).into_iter().chain([format!("\n\n{PROGRAM}").into()]) {
        sandbox.write("mön café.LES", &bytes);
        assert_eq!(
            code(Outcome::of(sandbox.command("transpile").arg("mön café.LES"), b"")),
            wanted
        );
        assert_eq!(code(sandbox.pipe(&bytes, "transpile -")), wanted);
        assert_eq!(code(sandbox.les("transpile top.les")), wanted);
    }
}

#[test]
fn every_way_of_saving_gives_the_same_place() {
    for bytes in savings("a;\n\n\tf(\"é😀\", (1;\n") {
        let said = Sandbox::with(&[]).pipe(bytes, "check -").fails(1, "<stdin>:3:10");
        assert!(said.contains("f(\"é😀\", (1;"), "{said}");
    }
}

#[test]
fn foreign_bytes_and_look_alikes_are_named() {
    let sandbox = Sandbox::with(&[("top.les", "includeFile(\"a.les\");")]);
    for (bytes, cause) in [
        (&b"a;\nf(\"caf\xe9\");"[..], "UTF-8"),
        ("a;\nx\u{a0}= 1;".as_bytes(), "no-break space"),
        ("a;\nf(\u{201c}x\u{201d});".as_bytes(), "curly"),
    ] {
        sandbox.write("a.les", bytes);
        for line in ["check a.les", "check top.les"] {
            assert!(sandbox.les(line).fails(1, cause).contains("a.les:2:"));
        }
    }
}

#[test]
fn fmt_keeps_the_encoding() {
    let sandbox = Sandbox::with(&[]);
    for index in [0, 4, 5] {
        sandbox.write("a.les", &savings("x   = \"é\";\n")[index]);
        let mut filter = sandbox.command("fmt -");
        let piped =
            filter.stdin(std::fs::File::open(sandbox.path("a.les")).unwrap()).output().unwrap();
        assert_eq!(piped.stdout, savings("x = \"é\";\n")[index]);
        sandbox.les("fmt a.les").succeeds();
        assert_eq!(std::fs::read(sandbox.path("a.les")).unwrap(), savings("x = \"é\";\n")[index]);
    }
}

#[test]
fn every_reader_takes_every_way_of_saving() {
    for (language, text) in [
        ("les3", "// é\nf(1)\ng(2)\n"),
        ("sexpr", "// é\n(f 1)\n(g 2)\n"),
        ("gura", "# é\na = 1\nb = 2\n"),
        ("rust", "// é\nfn f() {}\nfn g() {}\n"),
    ] {
        let (sandbox, line) =
            (Sandbox::with(&[]), format!("convert - --from {language} --to json"));
        let wanted = sandbox.pipe(text, &line).succeeds();
        assert!(wanted.lines().count() >= 4, "{wanted}");
        for bytes in savings(text) {
            assert_eq!(sandbox.pipe(bytes, &line).succeeds(), wanted, "{language}");
        }
    }
}
