//! `les test`. As C or C#, each test has a process of its own, so that a crash ends no other.

use std::fs::{self, File};
use std::process::{Command, ExitCode, ExitStatus, Stdio};

use les_core::Diagnostic;

use super::{Built, Ended, build};
use crate::check::input::{GAVE_ERROR, Test};
use crate::drivers::cli::Console;
use crate::drivers::cli::args::TestArgs;
use crate::message::io_error;
use crate::pipeline::{TEST_INDEX, Target};

/// What a runtime or a sanitizer says of a fault that is no panic.
const CRASHES: [&str; 5] =
    ["Sanitizer", "runtime error:", "StackOverflow", "Stack overflow", "NullReferenceException"];

pub(in crate::drivers::cli) fn test(args: &TestArgs, console: &mut Console) -> Option<ExitCode> {
    let mut transpiler = args.build.transpiler();
    transpiler.settings.of_crate.runs_tests = true;
    let filter = args.filter.as_deref().unwrap_or_default();
    transpiler.settings.of_crate.test_filter = filter.into();
    build(&args.build, transpiler, console, &mut |built, console| match args.build.to {
        Target::Rust => by_rustc(&built, filter, console),
        _ => one_by_one(&built, console),
    })
}

/// Its status, and all that it has written.
fn run_logged(
    built: &Built<'_>,
    program: &mut Command,
) -> Result<(ExitStatus, String), Diagnostic> {
    let log = built.folder.join("log");
    let cannot_log = |error| io_error("write", log.display(), &error);
    let file = File::create(&log).map_err(cannot_log)?;
    // Whatever a crash leaves then goes with our folder.
    program
        .current_dir(built.folder)
        .stdin(Stdio::null())
        .stdout(file.try_clone().map_err(cannot_log)?)
        .stderr(file);
    let status = built
        .hold
        .run_tool(program)
        .map_err(|error| built.toolchain.cannot_start(program, &error))?;
    Ok((status, String::from_utf8_lossy(&fs::read(&log).unwrap_or_default()).into_owned()))
}

fn by_rustc(built: &Built<'_>, filter: &str, console: &mut Console) -> Ended {
    let (status, said) = run_logged(built, built.toolchain.program().arg(filter))?;
    // The last line is cut where ours ends.
    let end = said
        .rfind("test result: ")
        .and_then(|start| Some(start + said[start..].find(" ignored")? + " ignored".len()));
    console.print(format!("{}\n", said[..end.unwrap_or(said.len())].trim_end()).as_bytes());
    Ok((!built.hold.is_interrupted()).then(|| ExitCode::from(u8::from(!status.success()))))
}

fn one_by_one(built: &Built<'_>, console: &mut Console) -> Ended {
    let chosen = built.tests;
    console.print(
        format!("\nrunning {} test{}\n", chosen.len(), if chosen.len() == 1 { "" } else { "s" })
            .as_bytes(),
    );
    let (mut failures, mut ignored) = (Vec::new(), 0);
    for (index, test) in chosen.iter().enumerate() {
        let mut verdict = "ignored";
        if test.is_ignored {
            ignored += 1;
        } else {
            let (status, said) =
                run_logged(built, built.toolchain.program().env(TEST_INDEX, index.to_string()))?;
            if built.hold.is_interrupted() {
                return Ok(None);
            }
            let fault = fault_of(test, status, &said);
            verdict = if fault.is_some() { "FAILED" } else { "ok" };
            failures.extend(fault.map(|note| (&test.path, format!("{said}{note}"))));
        }
        let expects = if test.panic.is_some() { " - should panic" } else { "" };
        console.print(format!("test {}{expects} ... {verdict}\n", test.path).as_bytes());
    }
    let mut summary = String::new();
    if !failures.is_empty() {
        let outputs: String = failures
            .iter()
            .map(|(path, said)| format!("---- {path} stdout ----\n{}\n\n", said.trim_end()))
            .collect();
        let names: String = failures.iter().map(|(path, _)| format!("    {path}\n")).collect();
        summary = format!("\nfailures:\n\n{outputs}failures:\n{names}");
    }
    let (failed, word) = (failures.len(), if failures.is_empty() { "ok" } else { "FAILED" });
    let passed = chosen.len() - failed - ignored;
    console.print(
        format!(
            "{summary}\ntest result: {word}. {passed} passed; {failed} failed; {ignored} ignored\n"
        )
        .as_bytes(),
    );
    Ok(Some(ExitCode::from(u8::from(failed > 0))))
}

/// If the test has failed: what is to be said of that, beyond its own output.
fn fault_of(test: &Test, status: ExitStatus, said: &str) -> Option<String> {
    let is_crash = !status.success()
        && (is_signal_but_abort(status) || CRASHES.iter().any(|it| said.contains(it)));
    match &test.panic {
        _ if is_crash => Some(format!("note: the test crashed ({status})")),
        None => (!status.success()).then(String::new),
        Some(_) if status.success() || status.code() == Some(GAVE_ERROR) => {
            Some("note: the test did not panic".into())
        }
        Some(expected) => (!said.contains(expected))
            .then(|| format!("note: the panic's message does not hold {expected:?}")),
    }
}

fn is_signal_but_abort(_status: ExitStatus) -> bool {
    #[cfg(unix)]
    return std::os::unix::process::ExitStatusExt::signal(&_status)
        .is_some_and(|it| it != libc::SIGABRT);
    #[cfg(not(unix))]
    false
}
