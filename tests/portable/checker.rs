//! What the checker says of wrong programs, and of those that it cannot take.

use std::process::Command;

use les_core::Limits;
use les_transpile::internal::evaluate;

/// The program, the column and the words of each line in `checker.txt`.
fn cases() -> impl Iterator<Item = (&'static str, usize, &'static str)> {
    let lines = include_str!("checker.txt").lines();
    lines.filter(|line| !line.is_empty() && !line.starts_with("# ")).map(|line| {
        let (program, expected) = line.split_once(" ==> ").unwrap();
        let (column, words) = expected.split_once(' ').unwrap();
        (program, column.parse().unwrap(), words)
    })
}

#[test]
fn each_fault_is_named_at_its_place() {
    let mut wrong = Vec::new();
    for (program, column, words) in cases() {
        let messages = evaluate("p.rs", program, &Limits::default()).messages;
        let said = messages.first().map(ToString::to_string).unwrap_or_default();
        if !said.contains(&format!("p.rs:1:{column}:")) || !said.contains(words) {
            wrong.push(format!("{program}\n  wanted {column} {words}\n  {said}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn only_what_rustc_refuses_is_called_a_mistake() {
    if std::env::var_os("LES_TEST_ALL").is_none() {
        return eprintln!("skipped without LES_TEST_ALL, since it runs rustc for each case");
    }
    let folder = tempfile::tempdir().unwrap();
    for (program, _, words) in cases().filter(|it| !it.2.contains("too large")) {
        std::fs::write(folder.path().join("p.rs"), program).unwrap();
        let flags = ["--edition=2024", "--emit=metadata", "p.rs"];
        let rustc = Command::new("rustc").args(flags).current_dir(&folder).output().unwrap();
        let is_our_lack =
            words.starts_with("les cannot") || words.starts_with("the library of les");
        assert_eq!(rustc.status.success(), is_our_lack, "{program}");
    }
}

#[test]
fn what_nothing_reaches_may_name_what_we_lack() {
    let program = "use std::io::{self, Write}; type Shared = std::rc::Rc<u8>; struct Log;
        impl Write for Log { fn flush(&mut self) -> io::Result<()> { Ok(()) } }
        fn copy(to: impl Write) {}
        fn main() { print!(\"{}\", 6 * 7); }";
    let evaluation = evaluate("p.rs", program, &Limits::default());
    assert_eq!((evaluation.out.as_str(), evaluation.messages.len()), ("42", 0));
}

#[test]
fn long_chains_and_deep_code_are_checked() {
    let chain = format!("(0..3){}.sum::<u32>()", ".map(|n| n + 1).filter(|_| true)".repeat(12));
    let (sum, nest) =
        (["1"; 3_000].join(" + "), format!("{}7{}", "(&".repeat(300), ")".repeat(300)));
    let program = format!("fn main() {{ print!(\"{{}} {{}} {{}}\", {chain}, {sum}, {nest}); }}");
    let evaluation = evaluate("p.rs", &program, &Limits::default());
    assert_eq!(evaluation.out, "39 3000 7", "{:?}", evaluation.messages);
}
