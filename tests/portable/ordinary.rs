//! Everyday Rust programs print what rustc's build prints, wherever they run.

use std::fs;
use std::path::Path;
use std::process::Command;

use les_core::Limits;
use les_transpile::Target;

use crate::tools;

/// The name, the text and the output of each.
fn programs() -> Vec<[String; 3]> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("programs/ordinary");
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().unwrap() == "rs");
    paths.sort();
    assert!(paths.len() >= 20);
    let read = |path: &Path, extension| fs::read_to_string(path.with_extension(extension)).unwrap();
    paths
        .iter()
        .map(|it| [it.file_stem().unwrap().display().to_string(), read(it, "rs"), read(it, "out")])
        .collect()
}

fn assert_each_prints_as(target: Target) {
    let folder = tempfile::tempdir().unwrap();
    for [name, source, expected] in programs() {
        let mut program =
            tools::build(&tools::translate_rust(&source, target), target, folder.path(), &[]);
        assert_eq!(
            String::from_utf8(tools::succeed(&mut program).stdout).unwrap(),
            expected,
            "{name}"
        );
    }
}

#[test]
fn the_outputs_are_rustcs() {
    let (programs, folder) = (programs(), tempfile::tempdir().unwrap());
    for [name, source, expected] in programs
        .iter()
        .take(if std::env::var_os("LES_TEST_ALL").is_some() { usize::MAX } else { 2 })
    {
        let mut program = tools::build(source, Target::Rust, folder.path(), &[]);
        assert_eq!(
            &String::from_utf8(tools::succeed(&mut program).stdout).unwrap(),
            expected,
            "{name}"
        );
    }
}

#[test]
fn on_the_evaluator() {
    for [name, source, expected] in programs() {
        let run = les_transpile::internal::evaluate(&name, &source, &Limits::default());
        assert!(run.messages.is_empty(), "{}", run.messages[0]);
        assert_eq!(run.out, expected, "{name}");
    }
}

#[test]
fn as_c() {
    assert_each_prints_as(Target::C);
}

#[test]
fn as_csharp() {
    if !tools::has("mcs") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    for [name, source, expected] in programs() {
        let code = tools::translate_rust(&source, Target::CSharp);
        fs::write(folder.path().join("p.cs"), &code).unwrap();
        tools::succeed(
            Command::new("mcs")
                .args(["-warnaserror", "-codepage:utf8", "p.cs"])
                .current_dir(&folder),
        );
        let printed = tools::succeed(Command::new("mono").arg("p.exe").current_dir(&folder)).stdout;
        assert_eq!(String::from_utf8(printed).unwrap(), expected, "{name}");
        // Each build takes seconds.
        if std::env::var_os("LES_TEST_ALL").is_some() {
            tools::assert_prints_under_dotnet(&code, &expected);
        }
    }
}

#[test]
fn what_stops_every_build_of_rust_stops_ours() {
    for fault in [
        "ratio(i8::MIN, -1)",
        "ratio(i32::MIN, -1)",
        "rest(i64::MIN, -1)",
        "[1, 2][0..=same(usize::MAX)].len()",
    ] {
        let source = format!(
            "use std::ops::*; fn same<T>(it: T) -> T {{ it }}
             fn ratio<T: Div<Output = T>>(a: T, b: T) -> T {{ a / b }} fn rest(a: i64, b: i64) -> i64 {{ a % b }}
             fn main() {{ print!(\"early\"); print!(\"{{}}\", {fault}); }}"
        );
        for target in tools::targets().into_iter().skip(1) {
            let folder = tempfile::tempdir().unwrap();
            let output =
                tools::build(&tools::translate_rust(&source, target), target, folder.path(), &[])
                    .output()
                    .unwrap();
            let said = String::from_utf8_lossy(&output.stderr);
            assert!(!output.status.success() && output.stdout == b"early", "{fault} as {target:?}");
            assert!(
                !said.is_empty() && !said.contains("runtime error"),
                "{fault} as {target:?}: {said}"
            );
        }
    }
}

#[test]
fn a_box_may_be_unused_or_set_late() {
    let source = "fn main() {
        Box::new([1, 2]);
        let mut late: Box<(String, String)>;
        for round in 0..2 {
            if round == 1 { late = Box::new((\"a\".into(), \"b\".into())); drop(late.1); }
        }
        late = Box::new((\"c\".into(), \"d\".into()));
        println!(\"{}\", late.0);
    }";
    let folder = tempfile::tempdir().unwrap();
    for target in tools::targets() {
        let code = tools::translate_rust(source, target);
        let ran = tools::succeed(&mut tools::build(&code, target, folder.path(), &[]));
        assert_eq!(ran.stdout, b"c\n");
    }
}
