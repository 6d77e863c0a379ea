//! What `les!` and derives cost a Cargo build, against its peers: `cargo bench -p les-tests --bench build_times`.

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
    compare("clean build, les! against serde_derive", 5, [&small, &peer], Crate::time_clean_build);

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
    derives(repository);
    first_form(repository);
}

/// The sample stand-ins for strum's derives, against strum's own.
fn derives(repository: &Path) {
    const DERIVES: [&str; 6] =
        ["EnumString", "Display", "AsRefStr", "IntoStaticStr", "EnumIter", "EnumCount"];
    const MANY: usize = 200;
    let enums = |count: usize| {
        let variants =
            "DarkRed, #[strum(serialize = \"b\")] Blue(u8), Green { level: u8 }, LightGrey, Black";
        let one = |index: usize| {
            let derive = DERIVES[index % DERIVES.len()];
            format!(
                "#[derive(derives::{derive})] #[strum(serialize_all = \"snake_case\")] pub enum E{index} {{ {variants} }}\n"
            )
        };
        (0..count).map(one).collect::<String>()
    };
    let stand_ins =
        format!("package = \"sample-enums\", path = {:?}", repository.join("samples/enums"));
    let crates = [
        ("stand_ins", &*stand_ins),
        ("original", "package = \"strum_macros\", version = \"0.27\""),
    ];
    let [ours, peer] = crates.map(|(name, source)| {
        Crate::new(
            name,
            &format!("strum = \"0.27\"\nderives = {{ {source} }}"),
            &enums(DERIVES.len()),
        )
    });
    compare(
        "clean build, six derives from les_export! against strum's",
        3,
        [&ours, &peer],
        Crate::time_clean_build,
    );
    for it in [&ours, &peer] {
        fs::write(it.0.join("src/lib.rs"), enums(MANY)).unwrap();
        it.time("check");
    }
    let [ours, peer] = compare(
        "cargo check of 200 derives, against strum's",
        9,
        [&ours, &peer],
        Crate::time_fresh_check,
    );
    println!(
        "each derive, with rustc's own work on it: {:.2?} / {:.2?}",
        ours / MANY as u32,
        peer / MANY as u32
    );
}

/// What the first `$` form of a process costs, with all that it loads of the library.
fn first_form(repository: &Path) {
    let les = format!(
        "les-macros = {{ path = {:?}, features = [\"comptime\"] }}",
        repository.join("les-macros")
    );
    let [computed, written] = [
        ("computed", "${ (0..4).map(|n| n * n).collect::<Vec<u32>>() }"),
        ("written", "[0, 1, 4, 9]"),
    ]
    .map(|(name, value)| {
        let it = Crate::new(
            name,
            &les,
            &format!("les_macros::les_rust! {{ pub const A: [u32; 4] = {value}; }}"),
        );
        it.time("check");
        it
    });
    let [with, without] = compare(
        "cargo check, one `$` form against none",
        15,
        [&computed, &written],
        Crate::time_fresh_check,
    );
    println!("the first form: {:.2?}", with.saturating_sub(without));
}

/// Runs the two in turn, and prints the round whose ratio is the median, and the range of the ratios.
fn compare(
    title: &str,
    rounds: usize,
    crates: [&Crate; 2],
    measure: impl Fn(&Crate) -> Duration,
) -> [Duration; 2] {
    let ratio = |[ours, peer]: [Duration; 2]| ours.div_duration_f64(peer);
    let mut times: Vec<_> = (0..rounds).map(|_| crates.map(&measure)).collect();
    times.sort_by(|&a, &b| ratio(a).total_cmp(&ratio(b)));
    let [least, median, most] = [0, rounds / 2, rounds - 1].map(|index| ratio(times[index]));
    let [ours, peer] = times[rounds / 2];
    println!("{title}: {ours:.2?} / {peer:.2?} = {median:.2} ({least:.2} to {most:.2})");
    [ours, peer]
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
        Command::new(env!("CARGO"))
            .args(["fetch", "--quiet"])
            .current_dir(&folder)
            .status()
            .unwrap();
        Crate(folder)
    }

    fn time_clean_build(&self) -> Duration {
        drop(fs::remove_dir_all(self.0.join("target")));
        self.time("build")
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
