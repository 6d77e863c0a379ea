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
fn a_depfile_has_a_rule_for_the_header_and_warns_of_names_that_a_tool_misreads() {
    let sandbox = Sandbox::with(&[("a.les", "includeFile(\"b.les\");"), ("b.les", HELLO)]);
    sandbox.les("transpile a.les --to c --header -o a.c --depfile a.d").succeeds();
    assert_eq!(sandbox.read("a.d"), "a.c: a.les b.les\na.h: a.les b.les\nb.les:\n");
    for (name, tool) in
        [("R&D.les", "Ninja"), ("it's.les", "Ninja"), ("t[1].les", "Make"), ("~t.les", "Make")]
    {
        sandbox.write(name, HELLO);
        sandbox
            .les(&format!("transpile {name} -o b.rs --depfile b.d"))
            .fails(0, &format!("{name}, but {tool}"));
    }
}

struct Watch<'s> {
    les: Child,
    lines: mpsc::Receiver<String>,
    sandbox: &'s Sandbox,
}

impl<'s> Watch<'s> {
    fn start(sandbox: &'s Sandbox, line: &str) -> Self {
        let mut les = sandbox.command(line).spawn().unwrap();
        let (stderr, (sender, lines)) =
            (BufReader::new(les.stderr.take().unwrap()), mpsc::channel());
        std::thread::spawn(move || {
            stderr.lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Watch { les, lines, sandbox }
    }

    #[track_caller]
    fn await_round(&self, outcome: &str, output: &str, words: &str) {
        loop {
            let line = self.lines.recv_timeout(Duration::from_secs(120)).expect("no round came");
            let text = fs::read_to_string(self.sandbox.path(output)).unwrap_or_default();
            if line.starts_with(outcome) && text.contains(words) {
                break;
            }
        }
    }
}

impl Drop for Watch<'_> {
    fn drop(&mut self) {
        drop((self.les.kill(), self.les.wait()));
    }
}

#[cfg(unix)]
#[test]
fn watch_follows_links_and_folders_that_are_replaced() {
    let sandbox = Sandbox::with(&[]);
    for version in ["one", "two", "three", "four"] {
        sandbox.write(&format!("{version}/src/a.les"), HELLO.replace("hello", version));
    }
    let rename = |from, to| fs::rename(sandbox.path(from), sandbox.path(to)).unwrap();
    let link = |name, target| {
        std::os::unix::fs::symlink(target, sandbox.path("new")).unwrap();
        rename("new", name);
    };
    let watch = Watch::start(&sandbox, "transpile app/src -o out --watch");
    watch.await_round("Failed", "out/a.rs", "");
    link("app", "one");
    watch.await_round("Done", "out/a.rs", "one");
    link("app", "two");
    watch.await_round("Done", "out/a.rs", "two");
    rename("two", "old");
    rename("three", "two");
    watch.await_round("Done", "out/a.rs", "three");
    fs::remove_dir_all(sandbox.path("two")).unwrap();
    watch.await_round("Failed", "out/a.rs", "");
    fs::create_dir_all(sandbox.path("two/src")).unwrap();
    watch.await_round("Done", "out/a.rs", "");
    link("two/src/more", "../../later");
    link("later", "four/src");
    watch.await_round("Done", "out/more/a.rs", "four");
    sandbox.write("four/src/b.les", HELLO);
    watch.await_round("Done", "out/more/b.rs", "hello");
}

#[test]
fn watch_follows_renames_includes_errors_and_new_files() {
    let sandbox =
        Sandbox::with(&[("in/a.les", "includeFile(\"../lib/b.les\");"), ("lib/b.les", HELLO)]);
    let watch = Watch::start(&sandbox, "transpile in -o out --watch");
    let await_round = |outcome, output, words| watch.await_round(outcome, output, words);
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
