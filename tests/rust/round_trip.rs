//! Real Rust is read and written, directly and by way of LESv2 text, and is the same program.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use les_core::{Arena, Node};
use les_tests::fidelity::keeps_program_and_comments;
use les_transpile::{Input, Language, Syntax, Transpiler};

use crate::canonical::{difference, words_of};
use crate::{check_each, runs_all};

/// The packages that this test was built from, which are sure to be on the disk.
const BUILT: &str = "--filter-platform=host-tuple";
/// By default, one file in so many is taken.
const SAMPLE: usize = 24;

/// The folders of the workspace's packages and its locked dependencies.
fn packages(scope: &str) -> Vec<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    let output =
        cargo.args(["metadata", "--format-version=1", "--locked", scope]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let manifests = metadata["packages"].as_array().unwrap().iter();
    manifests
        .map(|package| Path::new(package["manifest_path"].as_str().unwrap()).with_file_name(""))
        .collect()
}

fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
    entries.filter(|entry| entry.file_type().is_file()).map(walkdir::DirEntry::into_path)
}

fn is_rust(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rs")
}

/// The files to try, and whether they are all that there are.
///
/// `LES_ROUND_TRIP` is `all`, or names other folders to take the files from.
pub(crate) fn rust_files() -> (Vec<PathBuf>, bool) {
    let sources = |scope| packages(scope).iter().map(|package| package.join("src")).collect();
    let choice = env::var_os("LES_ROUND_TRIP");
    let (folders, step): (Vec<_>, _) = match &choice {
        None => (sources(BUILT), SAMPLE),
        Some(all) if all == "all" => (sources("--all-features"), 1),
        Some(folders) => (env::split_paths(folders).collect(), 1),
    };
    let files = folders.iter().flat_map(|folder| files_in(folder)).filter(|path| is_rust(path));
    (files.step_by(step).collect(), choice.is_some_and(|all| all == "all"))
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
        if node.calls("#rawText") {
            total += node.args()[0].as_str().unwrap().len()
        } else {
            waiting.extend(node.attrs().iter().chain(node.args()).copied().chain(node.target()))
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
        // rustc reads a CRLF in a string as a line feed, and syn does not.
        let Ok(parsed) = syn::parse_file(&rust.replace("\r\n", "\n")) else { continue };
        tally.files += 1;
        let direct = keeps_program_and_comments(&rust, parsed.clone());
        match direct.and_then(|()| {
            round_trip(&rust, parsed).map_err(|fault| format!("  through LES:\n{fault}"))
        }) {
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
    let (paths, is_all) = rust_files();
    // syn recurses as deep as the code nests.
    let thread = std::thread::Builder::new().stack_size(256 << 20).spawn(move || tally(&paths));
    let Tally { files, bytes, raw, failures } = thread.unwrap().join().unwrap();
    let share = 100.0 * raw as f64 / bytes as f64;
    println!(
        "{} of {files} files are the same; {share:.1}% of {bytes} bytes of LES are raw",
        files - failures.len()
    );
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(files > 20, "only {files} files were found");
    assert!(share < 5.0 || !is_all, "{share:.1}% is raw");
}

/// These have tests of their own, and need no other package for them.
#[test]
fn real_crates_still_pass_their_tests() {
    if !runs_all() {
        return eprintln!("skipped: set LES_TEST_ALL to build three crates");
    }
    for name in ["strsim-", "heck-", "unit-prefix-"] {
        let through_les = |rust: &str| {
            Transpiler::new().transpile_str(&to_les(rust).unwrap()).unwrap().into_text()
        };
        passes_its_tests(name, copy_of_package(name, through_les).path());
    }
}

/// A copy of the dependency whose folder starts with `name`, with each Rust file changed.
pub(crate) fn copy_of_package(
    name: &str,
    mut change: impl FnMut(&str) -> String,
) -> tempfile::TempDir {
    let is_it = |folder: &PathBuf| folder.file_name().unwrap().to_string_lossy().starts_with(name);
    let (original, copy) =
        (packages(BUILT).into_iter().find(is_it).unwrap(), tempfile::tempdir().unwrap());
    for path in files_in(&original) {
        let mut bytes = fs::read(&path).unwrap();
        if is_rust(&path) {
            bytes = change(std::str::from_utf8(&bytes).unwrap()).into();
        }
        let target = copy.path().join(path.strip_prefix(&original).unwrap());
        fs::create_dir_all(target.parent().unwrap()).unwrap();
        fs::write(target, bytes).unwrap();
    }
    copy
}

pub(crate) fn passes_its_tests(name: &str, package: &Path) {
    let mut cargo = Command::new(env!("CARGO"));
    let output =
        cargo.arg("test").env_remove("CARGO_TARGET_DIR").current_dir(package).output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success(), "{name}: {report}{}", String::from_utf8_lossy(&output.stderr));
    assert!(report.matches("... ok").count() > 20, "{name} ran few tests: {report}");
}

#[test]
fn odd_corners_of_the_grammar_come_back_the_same() {
    check_each(include_str!("odd_corners.txt").lines(), |rust| {
        let parsed = syn::parse_file(rust).map_err(|error| format!("{rust}: {error}"))?;
        round_trip(rust, parsed).map(drop).map_err(|fault| format!("{rust}\n{fault}"))
    });
}

#[test]
fn comments_and_blank_lines_stay_in_their_places_whatever_the_line_ends() {
    let rust = "//! A module.

/// A function.
fn f(
    a: u8, // first
    b: Thing,
) {
    // above
    let c = match a {
        0 => None, // beside
        _ => b.replace(1),
    };

    m! {
        raw => text
    }
    // below
}
";
    let transpiler = Transpiler::new().with_language(Language::Rust);
    for text in [rust.to_owned(), rust.replace('\n', "\r\n")] {
        assert_eq!(transpiler.transpile_str(&text).unwrap().text(), rust);
    }
}
