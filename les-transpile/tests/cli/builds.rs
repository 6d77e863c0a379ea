//! `--check`, `--depfile` and `--watch`.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command};
use std::sync::mpsc;
use std::time::{Duration, SystemTime};

use crate::sandbox::{BROKEN, HELLO, Sandbox, has};

#[test]
fn check_tells_whether_outputs_are_up_to_date() {
    let sandbox = Sandbox::with(&[("in/a.les", HELLO)]);
    sandbox.les("transpile in -o out --check").fails(1, "is missing");
    sandbox.les("transpile in -o out").succeeds();
    sandbox.les("transpile ./in/a.les -o out/a.rs --check").succeeds();
    sandbox.write("in/a.les", HELLO.replace("hello", "HELLO"));
    sandbox.les("transpile in -o out --check").fails(1, "out of date");
    assert!(sandbox.read("out/a.rs").contains("hello"));
}

#[cfg(unix)]
#[test]
fn make_and_ninja_rebuild_when_an_included_file_changes() {
    let recipe = format!("'{}' transpile a.les -o a.rs --depfile a.d", env!("CARGO_BIN_EXE_les"));
    let makefile = format!("a.rs: a.les\n\t{recipe}\n-include a.d\n");
    let ninja = format!("rule les\n  command = {recipe}\n  depfile = a.d\nbuild a.rs: les a.les\n");
    let part = "my parts/#1 $x: 5.les";
    for (tool, script) in [("make", ("Makefile", &*makefile)), ("ninja", ("build.ninja", &ninja))] {
        if !has(tool) {
            continue;
        }
        let top = format!("includeFile({part:?}); includeFile(\"5%.les\");");
        let sandbox = Sandbox::with(&[script, ("a.les", &top), (part, HELLO), ("5%.les", "")]);
        let builds = || {
            let output = Command::new(tool).current_dir(sandbox.path("")).output().unwrap();
            assert!(output.status.success(), "{output:?}");
            String::from_utf8_lossy(&output.stdout).contains("transpile")
        };
        assert!(builds() && !builds(), "{tool}");
        sandbox.write(part, HELLO.replace("hello", "changed"));
        let later = SystemTime::now() + Duration::from_secs(5);
        File::options().write(true).open(sandbox.path(part)).unwrap().set_modified(later).unwrap();
        assert!(builds() && sandbox.read("a.rs").contains("changed"), "{tool}");
        sandbox.write("a.les", HELLO);
        fs::remove_file(sandbox.path(part)).unwrap();
        assert!(builds() && sandbox.read("a.rs").contains("hello"), "{tool}");
    }
}

#[test]
fn watch_follows_renames_includes_errors_and_new_files() {
    struct Running(Child);
    impl Drop for Running {
        fn drop(&mut self) {
            drop((self.0.kill(), self.0.wait()));
        }
    }
    let sandbox =
        Sandbox::with(&[("in/a.les", "includeFile(\"../lib/b.les\");"), ("lib/b.les", HELLO)]);
    let mut watch = Running(sandbox.command("transpile in -o out --watch").spawn().unwrap());
    let (stderr, (sender, lines)) =
        (BufReader::new(watch.0.stderr.take().unwrap()), mpsc::channel());
    std::thread::spawn(move || {
        stderr.lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
    });
    let await_round = |outcome: &str, output: &str, words: &str| loop {
        let line = lines.recv_timeout(Duration::from_secs(120)).expect("no round came");
        let text = fs::read_to_string(sandbox.path(output)).unwrap_or_default();
        if line.starts_with(outcome) && text.contains(words) {
            break;
        }
    };
    await_round("Done", "out/a.rs", "hello");
    for word in ["first", "second"] {
        sandbox.write("lib/b.tmp", HELLO.replace("hello", word));
        fs::rename(sandbox.path("lib/b.tmp"), sandbox.path("lib/b.les")).unwrap();
        await_round("Done", "out/a.rs", word);
    }
    sandbox.write("lib/b.les", BROKEN);
    await_round("Failed", "out/a.rs", "");
    sandbox.write("lib/b.les", HELLO);
    await_round("Done", "out/a.rs", "hello");
    sandbox.write("in/new/c.les", HELLO);
    await_round("Done", "out/new/c.rs", "hello");
}
