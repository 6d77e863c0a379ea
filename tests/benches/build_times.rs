//! What `les!` costs a Cargo build, against its peers: `cargo bench -p les-tests --bench build_times`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

const PROGRAMS: [&str; 4] = [
    include_str!("../programs/portable/control.les"),
    include_str!("../programs/rust/words.les"),
    include_str!("../programs/rust/generated.les"),
    include_str!("../../samples/generators/state_machine.les"),
];

fn main() {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let les = format!("les-macros = {{ path = {:?} }}", repository.join("les-macros"));
    let serde = r#"serde = { version = "1", features = ["derive"] }"#;

    let small =
        Crate::new("small", &les, "les_macros::les! { @[pub] struct P { @[pub] x: f64 }; }");
    let peer = Crate::new("peer", serde, "#[derive(serde::Serialize)] pub struct P { pub x: f64 }");
    compare("clean build, les! against serde_derive", 5, [&small, &peer], |it| {
        drop(fs::remove_dir_all(it.0.join("target")));
        it.time("build")
    });

    let mut source = String::new();
    for (index, program) in PROGRAMS.iter().cycle().enumerate() {
        if source.lines().count() >= 1000 {
            break;
        }
        source += &format!("@[allow(dead_code)] mod m{index} {{\n{program}}};\n");
    }
    let rust = les_transpile::Transpiler::new().transpile_str(&source).unwrap();
    let inline = Crate::new("inline", &les, &format!("les_macros::les! {{\n{source}}}"));
    let plain = Crate::new("plain", "", rust.text());
    let pasted =
        Crate::new("pasted", &les, &format!("les_macros::les_rust! {{\n{}}}", rust.text()));
    for (name, ours) in [("les!", inline), ("les_rust!", pasted)] {
        // The first check builds the macros.
        ours.time("check");
        let title = format!("cargo check of 1,000 lines, {name} against Rust");
        compare(&title, 15, [&ours, &plain], Crate::time_fresh_check);
    }
}

/// Runs the two in turn, and prints the round whose ratio is the median, and the range of the ratios.
fn compare(title: &str, rounds: usize, crates: [&Crate; 2], measure: impl Fn(&Crate) -> Duration) {
    let ratio = |[ours, peer]: [Duration; 2]| ours.div_duration_f64(peer);
    let mut times: Vec<_> = (0..rounds).map(|_| crates.map(&measure)).collect();
    times.sort_by(|&a, &b| ratio(a).total_cmp(&ratio(b)));
    let [least, median, most] = [0, rounds / 2, rounds - 1].map(|index| ratio(times[index]));
    let [ours, peer] = times[rounds / 2];
    println!("{title}: {ours:.2?} / {peer:.2?} = {median:.2} ({least:.2} to {most:.2})");
}

struct Crate(PathBuf);

impl Crate {
    fn new(name: &str, dependency: &str, code: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("build_times").join(name);
        let manifest = format!(
            "[workspace]\n[package]\nname = \"{name}\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n"
        );
        fs::create_dir_all(folder.join("src")).unwrap();
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::write(folder.join("src/lib.rs"), code).unwrap();
        fs::copy(concat!(env!("CARGO_MANIFEST_DIR"), "/../Cargo.lock"), folder.join("Cargo.lock"))
            .unwrap();
        Crate(folder)
    }

    /// Nothing of the crate's own last check is reused.
    fn time_fresh_check(&self) -> Duration {
        let source = self.0.join("src/lib.rs");
        drop(fs::remove_dir_all(self.0.join("target/debug/incremental")));
        fs::write(&source, fs::read(&source).unwrap()).unwrap();
        self.time("check")
    }

    fn time(&self, command: &str) -> Duration {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([command, "--offline"]).current_dir(&self.0).env("CARGO_TARGET_DIR", "target");
        // Cargo compiles a registry's crates without this, but ours are named by their path.
        if command == "build" {
            cargo.env("CARGO_INCREMENTAL", "0");
        }
        let start = Instant::now();
        let output = cargo.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        start.elapsed()
    }
}
