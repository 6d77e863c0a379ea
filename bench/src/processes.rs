//! The `les` command, as whole processes.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

use crate::{Target, corpus, race, row, timed_row};

/// Builds one of this package's other programs.
pub(crate) fn program(name: &str) -> PathBuf {
    let arguments = ["build", "--quiet", "--release", "--bin", name];
    assert!(
        Command::new(env!("CARGO"))
            .args(arguments)
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .status()
            .unwrap()
            .success()
    );
    std::env::current_exe().unwrap().with_file_name(name)
}

/// The time that a command takes, and its peak memory in bytes.
pub(crate) fn run(command: &mut Command) -> (Duration, u64) {
    let start = Instant::now();
    let used = command.stdout(Stdio::null()).spawn().expect("the command starts").wait4().unwrap();
    assert!(used.status.success(), "{command:?} failed");
    (start.elapsed(), used.rusage.maxrss)
}

pub(crate) fn folder() {
    const FILES: usize = 500;
    let (les, root) = (program("les"), tempfile::tempdir().unwrap());
    let (input, text) = (root.path().join("in"), corpus("macros", 0.02));
    fs::create_dir(&input).unwrap();
    for number in 0..FILES {
        fs::write(
            input.join(format!("{number}.les")),
            text.replace("step_", &format!("f{number}_")),
        )
        .unwrap();
    }
    let output = |cores: &str| root.path().join(cores);
    let on = |cores: &str| {
        drop(fs::remove_dir_all(output(cores)));
        run(Command::new("taskset")
            .args(["-c", cores])
            .arg(&les)
            .arg("transpile")
            .arg(&input)
            .arg("-o")
            .arg(output(cores)))
        .0
    };
    let times = race(7, [&mut || on("0,1"), &mut || on("0")]);
    let read = |cores, number| fs::read(output(cores).join(format!("{number}.rs"))).unwrap();
    assert!(
        (0..FILES).all(|number| read("0", number) == read("0,1", number)),
        "the outputs differ"
    );
    timed_row("a folder of 500 files of 20 kB, two cores", times, "one core", Target::Faster(1.7));
}

pub(crate) fn growth() {
    let (les, root) = (program("les"), tempfile::tempdir().unwrap());
    for kind in ["code", "macros"] {
        let [small, large] = [4.0, 40.0].map(|megabytes| {
            let path = root.path().join(format!("{megabytes}.les"));
            fs::write(&path, corpus(kind, megabytes)).unwrap();
            path
        });
        let transpile = |path: &Path| run(Command::new(&les).arg("transpile").arg(path));
        let times = race(5, [&mut || transpile(&large).0, &mut || transpile(&small).0]);
        timed_row(&format!("40 MB of `{kind}` to Rust"), times, "4 MB", Target::Within(12.0));
        row(
            "its peak memory",
            (transpile(&large).1 as f64 / 1e6, "MB"),
            (40.0, "MB, the input"),
            Target::Within(20.0),
        );
    }
}

pub(crate) fn start() {
    const TEN_LINES: &str = "\
fn factorial(x::int)::int {
    var result = 1;
    for (; x > 1; x--) {
        result *= x;
    };
    return result;
};
fn main() {
    println!(\"{}\", factorial(5));
};
";
    let (les, copy, root) = (program("les"), program("copy"), tempfile::tempdir().unwrap());
    let path = root.path().join("ten.les");
    fs::write(&path, TEN_LINES).unwrap();
    let mut transpile = || run(Command::new(&les).arg("transpile").arg(&path)).0;
    let times = race(300, [&mut transpile, &mut || run(Command::new(&copy).arg(&path)).0]);
    timed_row(
        "a ten-line file, whole process",
        times,
        "a program that copies it",
        Target::Within(2.0),
    );
}
