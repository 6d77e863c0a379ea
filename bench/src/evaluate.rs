//! Our evaluator beside rustc's, on `const fn`s. Each time is that of a process that does the work,
//! less that of one that does none, so rustc's start and its checking do not count against it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use crate::processes::{program, run};
use crate::{Target, race, timed_row};

const PROGRAMS: [(&str, &str); 3] = [
    ("100 CRC tables", include_str!("../programs/crc.rs")),
    ("a sieve up to 100,000", include_str!("../programs/sieve.rs")),
    ("a heapsort of 10,000", include_str!("../programs/sort.rs")),
];

pub(crate) fn evaluate() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, text: String| {
        let path = folder.path().join(name);
        fs::write(&path, text).unwrap();
        path
    };
    // Cargo builds a procedural macro as it does this second one.
    let builds = [("optimised", program("les"), 10.0), ("unoptimised", unoptimised_les(), 1.0)];
    for (work, code) in PROGRAMS {
        let ours =
            |name, size| file(name, format!("{code}\nconst RESULT: u64 = ${{ work({size}) }};"));
        let (ours, ours_idle) = (ours("ours.rs", 100_000), ours("ours_idle.rs", 0));
        // rustc fails unless it finds the same.
        let expanded =
            Command::new(&builds[0].1).arg("transpile").arg(&ours).output().unwrap().stdout;
        let check = "const _: () = assert!(work(100_000) == RESULT);";
        let theirs = file("theirs.rs", String::from_utf8(expanded).unwrap() + check);
        let theirs_idle = file("theirs_idle.rs", format!("{code}\nconst _: u64 = work(0);"));
        for (build, les, bound) in &builds {
            let les = |input: &Path| run(Command::new(les).arg("transpile").arg(input)).0;
            let [ours, ours_idle, theirs, theirs_idle] = race(
                5,
                [&mut || les(&ours), &mut || les(&ours_idle), &mut || rustc(&theirs), &mut || {
                    rustc(&theirs_idle)
                }],
            );
            let times = [ours.saturating_sub(ours_idle), theirs.saturating_sub(theirs_idle)];
            timed_row(
                &format!("{work}, {build}"),
                times,
                "rustc's constant evaluation",
                Target::Faster(*bound),
            );
        }
    }
}

fn rustc(input: &Path) -> Duration {
    let flags = [
        "--edition=2024",
        "--crate-type=lib",
        "--emit=metadata",
        "-Awarnings",
        "-Along_running_const_eval",
    ];
    run(Command::new("rustc").args(flags).arg(input).arg("-o").arg(input.with_extension("rmeta"))).0
}

fn unoptimised_les() -> PathBuf {
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--quiet", "--bin", "les"]).current_dir(env!("CARGO_MANIFEST_DIR"));
    assert!(build.status().unwrap().success());
    std::env::current_exe().unwrap().parent().unwrap().with_file_name("debug").join("les")
}
