//! The generators that people copy, compiled and run.

use std::fs;
use std::process::Command;

use les_transpile::Transpiler;

use crate::repository;

#[test]
fn each_generator_compiles_without_warnings_and_prints_its_output() {
    let folder = tempfile::tempdir().unwrap();
    let samples = fs::read_dir(repository().join("samples/generators")).unwrap();
    let mut paths: Vec<_> = samples.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == "les"));
    paths.push(repository().join("tests/programs/rust/generated.les"));
    assert!(paths.len() >= 5);
    for path in paths {
        let output = Transpiler::new().transpile_file(&path).unwrap();
        assert_eq!(output.warnings(), []);
        let (source, program) = (folder.path().join("main.rs"), folder.path().join("main.exe"));
        fs::write(&source, output.text()).unwrap();
        let mut rustc = Command::new("rustc");
        rustc
            .args(["--edition=2024", "-Dwarnings", "-Adead_code", "-o"])
            .arg(&program)
            .arg(&source);
        let compiled = rustc.output().unwrap();
        assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
        let printed = String::from_utf8(Command::new(&program).output().unwrap().stdout).unwrap();
        assert_eq!(printed, fs::read_to_string(path.with_extension("out")).unwrap(), "{path:?}");
    }
}
