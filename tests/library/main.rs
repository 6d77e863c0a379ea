//! The library that the checker reads, against the real `std`.

mod functions;
mod panics;
mod programs;
mod reference;
mod unicode;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use les_core::Limits;
use les_transpile::internal::{Evaluation, evaluate};

fn library() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../les-transpile/library")
}

fn program_file(name: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("programs/library");
    fs::read_to_string(folder.join(name)).unwrap()
}

fn run_here(source: &str) -> Evaluation {
    evaluate("program.rs", source, &Limits::default())
}

/// What rustc's build of `main.rs` prints.
fn run_with_std(files: &[(String, String)]) -> String {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(format!("{name}.rs")), text).unwrap();
    }
    let succeed = |command: &mut Command| {
        let output = command.current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    succeed(Command::new("rustc").args(["--edition=2024", "--cap-lints=allow", "main.rs"]));
    succeed(&mut Command::new(folder.path().join("main")))
}
