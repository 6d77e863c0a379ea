//! Real Rust goes to LESv2 text and back, and is the same program.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use les_core::{Arena, Node};
use les_transpile::{Input, Language, Syntax, Transpiler};

use crate::canonical::{difference, words_of};

/// Without `LES_TEST_ALL`, one file in so many is taken.
const SAMPLE: usize = 16;

/// The `src` folders of the workspace and its locked dependencies, or those in `LES_ROUND_TRIP`.
fn source_folders() -> Vec<PathBuf> {
    if let Some(folders) = env::var_os("LES_ROUND_TRIP") {
        return env::split_paths(&folders).collect();
    }
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version=1", "--locked", "--all-features"]);
    if env::var_os("LES_TEST_ALL").is_none() {
        // The packages that this test was built from are sure to be on the disk.
        cargo = Command::new(env!("CARGO"));
        cargo.args(["metadata", "--format-version=1", "--locked", "--filter-platform=host-tuple"]);
    }
    let output = cargo.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let manifests = metadata["packages"].as_array().unwrap().iter();
    manifests
        .map(|package| Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("src"))
        .collect()
}

fn rust_files() -> Vec<PathBuf> {
    let entries = source_folders()
        .into_iter()
        .flat_map(|folder| walkdir::WalkDir::new(folder).sort_by_file_name());
    let files = entries.flatten().map(walkdir::DirEntry::into_path);
    let takes_all =
        ["LES_TEST_ALL", "LES_ROUND_TRIP"].iter().any(|name| env::var_os(name).is_some());
    files
        .filter(|path| path.extension().is_some_and(|it| it == "rs"))
        .step_by(if takes_all { 1 } else { SAMPLE })
        .collect()
}

pub(crate) fn to_les(rust: &str) -> Result<String, String> {
    let reader = Transpiler::new().with_language(Language::Rust);
    reader
        .convert(Input::text(rust), Syntax::Les2)
        .map(|les| les.into_text())
        .map_err(|error| format!("  reading: {error}"))
}

/// Gives the LES text, or says how the program came back changed.
pub(crate) fn round_trip(rust: &str, parsed: syn::File) -> Result<String, String> {
    let les = to_les(rust)?;
    let back = Transpiler::new().transpile_str(&les).map_err(|error| {
        let line = error.messages()[0].place().and_then(|place| les.lines().nth(place.line() - 1));
        format!("  {}\n  in: {}", error.messages()[0], line.unwrap_or_default().trim())
    })?;
    let reparsed = syn::parse_file(back.text()).map_err(|error| {
        let line = back.text().lines().nth(error.span().start().line.saturating_sub(1));
        format!("  not Rust: {error}\n  in: {}", line.unwrap_or_default().trim())
    })?;
    difference(&words_of(parsed), &words_of(reparsed)).map_or(Ok(les), Err)
}

fn raw_bytes(les: &str) -> usize {
    let arena = Arena::new();
    let mut waiting: Vec<Node<'_>> = arena.builder().parse_all(les).unwrap();
    let mut total = 0;
    while let Some(node) = waiting.pop() {
        match node.calls("#rawText") {
            true => total += (node.span().end() - node.span().start()) as usize,
            false => {
                waiting.extend(node.attrs().iter().chain(node.args()).copied().chain(node.target()))
            }
        }
    }
    total
}

#[derive(Default)]
struct Tally {
    files: usize,
    bytes: usize,
    raw: usize,
    failures: Vec<String>,
}

fn tally(files: &[PathBuf]) -> Tally {
    let mut tally = Tally::default();
    for path in files {
        let Ok(rust) = fs::read_to_string(path) else { continue };
        let Ok(parsed) = syn::parse_file(&rust) else { continue };
        tally.files += 1;
        match round_trip(&rust, parsed) {
            Ok(les) => {
                (tally.bytes, tally.raw) = (tally.bytes + les.len(), tally.raw + raw_bytes(&les))
            }
            Err(fault) => tally.failures.push(format!("{}\n{fault}", path.display())),
        }
        proc_macro2::extra::invalidate_current_thread_spans();
    }
    tally
}

#[test]
fn the_workspace_and_its_dependencies_come_back_the_same() {
    // syn recurses as deep as the code nests.
    let thread = std::thread::Builder::new().stack_size(256 << 20).spawn(|| tally(&rust_files()));
    let Tally { files, bytes, raw, failures } = thread.unwrap().join().unwrap();
    let share = 100.0 * raw as f64 / bytes as f64;
    println!(
        "{} of {files} files are the same; {share:.1}% of {bytes} bytes of LES are raw",
        files - failures.len()
    );
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(files > 20, "only {files} files were found");
    assert!(share < 5.0 || env::var_os("LES_TEST_ALL").is_none(), "{share:.1}% is raw");
}
