//! Signals, and too little memory or room.
#![cfg(target_os = "linux")]

use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command};

use crate::sandbox::{HELLO, Outcome, Sandbox, soon};

const TERM: i32 = 15;

fn signal(child: &Child, name: &str) {
    let script = format!("kill -{name} {}", child.id());
    assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
}

fn has_ended(id: &str) -> bool {
    fs::read_to_string(format!("/proc/{}/stat", id.trim()))
        .map_or(true, |stat| stat.contains(") Z"))
}

/// A stand-in for the C compiler, so that no test waits for a real one.
fn with_compiler(script: &str) -> (Sandbox, Command) {
    let sandbox = Sandbox::with(&[("a.les", HELLO), ("cc.sh", script)]);
    fs::create_dir(sandbox.path("tmp")).unwrap();
    let mut command = sandbox.command("run a.les --to c");
    command.env("CC", "sh cc.sh").env("TMPDIR", sandbox.path("tmp"));
    (sandbox, command)
}

/// Runs the shell script `program` as if it had been compiled, and gives its first line.
fn start(program: &str) -> (Sandbox, Child, String) {
    let (sandbox, mut command) =
        with_compiler("while [ \"$1\" != -o ]; do shift; done; cp program \"$2\"");
    sandbox.write("program", format!("#!/bin/sh\n{program}"));
    fs::set_permissions(sandbox.path("program"), PermissionsExt::from_mode(0o755)).unwrap();
    let (mut child, mut line) = (command.spawn().unwrap(), String::new());
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    (sandbox, child, line)
}

#[test]
fn ending_a_run_ends_the_program() {
    for (name, number) in [("TERM", TERM), ("KILL", 9)] {
        let (sandbox, mut les, id) = start("echo $$; exec sleep 100");
        signal(&les, name);
        assert_eq!(les.wait().unwrap().signal(), Some(number));
        soon(|| has_ended(&id));
        assert!(name == "KILL" || sandbox.names_in("tmp").is_empty());
    }
}

#[test]
fn a_program_that_handles_a_signal_chooses_the_exit_code() {
    let (_sandbox, mut les, _) =
        start("trap 'exit 5' TERM; echo ready; while :; do sleep 0.05; done");
    signal(&les, "TERM");
    assert_eq!(les.wait().unwrap().code(), Some(5));
}

#[test]
fn an_interrupted_compiler_leaves_no_file_and_no_process() {
    let (sandbox, mut command) =
        with_compiler("touch \"$TMPDIR/its-own\"; sleep 100 & echo $! > id; wait");
    let mut les = command.spawn().unwrap();
    soon(|| fs::read_to_string(sandbox.path("id")).is_ok_and(|id| id.ends_with('\n')));
    signal(&les, "TERM");
    assert_eq!(les.wait().unwrap().signal(), Some(TERM));
    assert_eq!(sandbox.names_in("tmp"), [""; 0]);
    soon(|| has_ended(&sandbox.read("id")));
}

#[test]
fn a_signal_leaves_no_temporary_file_beside_the_outputs() {
    let sandbox = Sandbox::with(&[]);
    (0..400).for_each(|number| sandbox.write(&format!("in/{number}.les"), ""));
    for round in 0..10 {
        let out = format!("out{round}");
        let mut les = sandbox.command(&format!("transpile in -o {out}")).spawn().unwrap();
        soon(|| sandbox.path(&out).exists());
        signal(&les, "TERM");
        les.wait().unwrap();
        assert!(sandbox.names_in(&out).iter().all(|name| name.ends_with(".rs")));
    }
}

fn under_limit(sandbox: &Sandbox, limit: &str, line: &str) -> Outcome {
    let script = format!("ulimit {limit}; exec \"$0\" {line}");
    let mut command = Sandbox::piped(Command::new("sh"));
    command.args(["-c", &script, env!("CARGO_BIN_EXE_les")]).current_dir(sandbox.path(""));
    Outcome::of(&mut command, b"")
}

#[test]
fn too_little_memory_is_a_message() {
    let sandbox = Sandbox::with(&[("deep.les", &("a + ".repeat(200_000) + "a;"))]);
    sandbox.write("wide.les", "f(x);".repeat(8_000_000));
    for file in ["wide.les", "deep.les"] {
        under_limit(&sandbox, "-v 150000", &format!("convert {file} --to json"))
            .fails(2, "not enough memory");
    }
}

#[test]
fn a_limit_on_file_size_leaves_the_old_output() {
    let sandbox = Sandbox::with(&[("a.les", &HELLO.repeat(100)), ("a.rs", "old")]);
    under_limit(&sandbox, "-f 1", "transpile a.les -o a.rs").fails(2, "cannot write a.rs");
    assert_eq!((sandbox.names_in("").len(), &*sandbox.read("a.rs")), (2, "old"));
}
