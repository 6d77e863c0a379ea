//! `les search` and `les rewrite` beside ast-grep, on the crates that this package is built from.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::processes::{program, run};
use crate::{Target, race, row, timed_row};

/// Ours, and ast-grep's.
const PATTERNS: [[&str; 2]; 4] = [
    ["$x.unwrap()", "$X.unwrap()"],
    ["Some($x)", "Some($X)"],
    ["$x as usize", "$X as usize"],
    ["$a == $b", "$A == $B"],
];
const CRATES: [&str; 6] =
    ["clap_builder", "oxc_parser", "regex-automata", "regex-syntax", "serde_json", "syn"];

pub(crate) fn search() {
    let peer = std::env::var_os("AST_GREP").unwrap_or("ast-grep".into());
    if Command::new(&peer).arg("--version").output().is_err() {
        return eprintln!("skipped `search`: run `pip install ast-grep-cli`, or set AST_GREP");
    }
    let (les, root) = (program("les"), tempfile::tempdir().unwrap());
    let code = root.path().join("0");
    let bytes = copy_crates(&code);
    assert!(bytes >= 4_000_000, "only {bytes} bytes");
    let on_one_core = |program: &Path, args: &[&str], folder: &Path| {
        let mut command = Command::new("taskset");
        command
            .args(["-c", "0"])
            .arg(program)
            .args(args)
            .arg(folder)
            .stderr(std::process::Stdio::null());
        command
    };
    let ours = |args: &[&str]| on_one_core(&les, args, &code);
    let theirs = |args: &[&str]| {
        on_one_core(peer.as_ref(), &[&["run", "-l", "rust", "-j", "1", "-p"], args].concat(), &code)
    };
    for [own, other] in PATTERNS {
        let found =
            places(&mut ours(&["search", own, "--json"]), |it| [&it["line"], &it["column"]], 0);
        let wanted = places(
            &mut theirs(&[other, "--json=stream"]),
            |it| [&it["range"]["start"]["line"], &it["range"]["start"]["column"]],
            1,
        );
        assert_eq!(
            Vec::from_iter(wanted.difference(&found)),
            [] as [&(String, [u64; 2]); 0],
            "{own}"
        );
        let times = race(
            5,
            [&mut || run(&mut ours(&["search", own])).0, &mut || run(&mut theirs(&[other])).0],
        );
        let work =
            format!("search {:.1} MB for `{own}`, {} sites", bytes as f64 / 1e6, found.len());
        timed_row(&work, times, &format!("ast-grep, {} sites", wanted.len()), Target::Faster(5.0));
    }
    let mut diff = || run(&mut ours(&["rewrite", "$a == $b", "$a.eq(&$b)"])).0;
    let times = race(5, [&mut diff, &mut || run(&mut theirs(&["$A == $B", "-r", "$A.eq(&$B)"])).0]);
    timed_row("rewrite `$a == $b`, as a diff", times, "ast-grep", Target::Faster(5.0));

    let peak =
        |folder: &Path| run(&mut on_one_core(&les, &["search", "$a == $b"], folder)).1 as f64 / 1e6;
    let once = peak(&code);
    (1..10).for_each(|copy| _ = copy_crates(&root.path().join(copy.to_string())));
    row(
        "peak memory for ten copies of that folder",
        (peak(root.path()), "MB"),
        (once, "MB, one copy"),
        Target::Within(1.5),
    );
}

/// The file and the start of each match. `first` is what makes the numbers count from 1.
fn places(
    command: &mut Command,
    start: fn(&Value) -> [&Value; 2],
    first: u64,
) -> BTreeSet<(String, [u64; 2])> {
    let printed = String::from_utf8(command.output().unwrap().stdout).unwrap();
    let matches = printed.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let mut places = BTreeSet::new();
    for found in matches {
        let mut place = (
            found["file"].to_string(),
            start(&found).map(|number| number.as_u64().unwrap() + first),
        );
        // The links of a chain all start at one place.
        while places.contains(&place) {
            place.0.push('+');
        }
        places.insert(place);
    }
    places
}

/// Gives the number of bytes.
pub(crate) fn copy_crates(into: &Path) -> u64 {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["metadata", "--format-version=1", "--filter-platform=host-tuple"])
        .current_dir(env!("CARGO_MANIFEST_DIR"));
    let metadata: Value = serde_json::from_slice(&cargo.output().unwrap().stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    let chosen = packages.filter(|package| CRATES.iter().any(|name| package["name"] == *name));
    let sources = chosen.map(|package| {
        PathBuf::from(package["manifest_path"].as_str().unwrap()).with_file_name("src")
    });
    sources
        .map(|source| copy(&source, &into.join(source.parent().unwrap().file_name().unwrap())))
        .sum()
}

fn copy(from: &Path, to: &Path) -> u64 {
    if !from.is_dir() {
        return if from.extension().is_some_and(|it| it == "rs") {
            fs::copy(from, to).unwrap()
        } else {
            0
        };
    }
    fs::create_dir_all(to).unwrap();
    fs::read_dir(from)
        .unwrap()
        .map(Result::unwrap)
        .map(|entry| copy(&entry.path(), &to.join(entry.file_name())))
        .sum()
}
