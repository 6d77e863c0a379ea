//! The sample crates, copied out and built by Cargo in both editions.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const SAMPLES: [&str; 5] = ["build-script", "derive", "inline", "rust-generator", "templates"];
const EDITIONS: [&str; 2] = ["2021", "2024"];

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A workspace with each sample in each edition. Its build folder is kept between runs.
fn copy_samples() -> PathBuf {
    let workspace = Path::new(env!("CARGO_TARGET_TMPDIR")).join("samples");
    let crates = format!("{}/", repository().display()).replace('\\', "/");
    drop(fs::remove_dir_all(workspace.join("crates")));
    for (name, edition) in SAMPLES.iter().flat_map(|name| EDITIONS.map(|edition| (name, edition))) {
        let sample = repository().join("samples").join(name);
        for file in walkdir::WalkDir::new(&sample)
            .into_iter()
            .map(Result::unwrap)
            .filter(|it| it.file_type().is_file())
        {
            let mut text = fs::read_to_string(file.path()).unwrap();
            if file.file_name() == "Cargo.toml" {
                text = text.replace("2024", edition).replace("../../", &crates);
                text = text.replace(&format!("sample-{name}"), &format!("{name}-{edition}"));
            }
            let copy = workspace.join(format!("crates/{name}-{edition}"));
            let copy = copy.join(file.path().strip_prefix(&sample).unwrap());
            fs::create_dir_all(copy.parent().unwrap()).unwrap();
            fs::write(copy, text).unwrap();
        }
    }
    // The first resolver builds our crates once for both macros and programs.
    let manifest = "[workspace]\nresolver = \"1\"\nmembers = [\"crates/*\"]\n\
        [profile.dev]\ndebug = false\nincremental = false\n";
    fs::write(workspace.join("Cargo.toml"), manifest).unwrap();
    fs::copy(repository().join("Cargo.lock"), workspace.join("Cargo.lock")).unwrap();
    workspace
}

fn cargo(folder: &Path, args: &str) -> (bool, String, String) {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(args.split(' ')).args(["--offline", "--color=never"]).current_dir(folder);
    let Output { status, stdout, stderr } =
        cargo.env("CARGO_TARGET_DIR", "target").output().unwrap();
    (status.success(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

fn printed(workspace: &Path, program: &str) -> String {
    String::from_utf8(
        Command::new(workspace.join("target/debug").join(program)).output().unwrap().stdout,
    )
    .unwrap()
}

#[test]
fn the_samples_build_run_and_follow_their_les_files() {
    let workspace = copy_samples();
    let (built, _, said) = cargo(&workspace, "build");
    assert!(built && !said.contains("--> crates"), "{said}");
    for (name, edition) in SAMPLES.iter().flat_map(|name| EDITIONS.map(|edition| (name, edition))) {
        let wanted =
            fs::read_to_string(repository().join("samples").join(name).join("expected.out"));
        assert_eq!(
            printed(&workspace, &format!("{name}-{edition}")),
            wanted.unwrap(),
            "{name} {edition}"
        );
    }

    let edit = |file: &str, old: &str, new: &str| {
        let path = workspace.join("crates").join(file);
        fs::write(&path, fs::read_to_string(&path).unwrap().replace(old, new)).unwrap();
    };
    edit("inline-2024/les/lengths.les", "1609.344", "1000.0");
    edit("derive-2024/generators/display.rs", "kebab_case", "screaming_case");
    edit("build-script-2024/les/primes.les", "30", "6");
    assert!(cargo(&workspace, "build").0);
    for (program, changed) in
        [("inline", "2003.0"), ("derive", "TIMED_OUT"), ("build-script", "[2, 3, 5]")]
    {
        assert!(printed(&workspace, &format!("{program}-2024")).contains(changed), "{program}");
    }

    let typo = "\n/// Docs.\nfn typo() -> u8 {\n    \"\"\"a\n    b\"\"\"\n};\n";
    let path = workspace.join("crates/build-script-2021/les/primes.les");
    let source = fs::read_to_string(&path).unwrap();
    fs::write(&path, source.clone() + typo).unwrap();
    let said = cargo(&workspace, "build").2;
    assert!(said.contains(&format!("// les/primes.les:{}", source.lines().count() + 4)), "{said}");

    edit("build-script-2024/les/primes.les", "(6)", "(six)");
    edit("inline-2024/les/lengths.les", "(Feet; ", "(Feet, ");
    let (built, _, said) = cargo(&workspace, "build --keep-going");
    let said = said.replace('\\', "/");
    assert!(
        !built && said.contains("les/primes.les:1:19: error: `primes_below` takes a number"),
        "{said}"
    );
    assert!(said.contains("--> les/lengths.les:1:27"), "{said}");
}

#[test]
fn les_macros_pulls_in_nothing_heavy() {
    let (_, tree, said) =
        cargo(repository(), "tree -p les-macros --all-features -e normal,build --prefix none");
    assert!(tree.contains("les-core "), "{said}");
    for heavy in ["clap", "ariadne", "rayon", "notify"] {
        assert!(!tree.contains(heavy), "{tree}");
    }
}
