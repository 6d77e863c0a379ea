//! `les run` and `les test`: the only commands that start other programs. They use no shell.

mod findings;
mod mirror;
mod places;
mod test;
mod toolchain;

use std::fs::{self, File};
use std::path::Path;
use std::process::{ExitCode, ExitStatus};

use les_core::Diagnostic;

use self::findings::Finding;
pub(super) use self::test::test;
use self::toolchain::Toolchain;
use super::args::{BuildArgs, RunArgs};
use super::report::Report;
use super::{Console, errors, input};
use crate::check::input::Test;
use crate::drivers::signals::Hold;
use crate::message::{SourceMap, io_error};
use crate::pipeline::Target;
use crate::transpiler::Transpiler;

/// Gives the program's exit code, if it came to run.
pub(super) fn run(args: &RunArgs, console: &mut Console) -> Option<ExitCode> {
    build(&args.build, args.build.transpiler(), console, &mut |built, console| {
        let mut program = built.toolchain.program();
        let status = built.hold.run_program(program.args(&args.args));
        let status = status.map_err(|error| built.toolchain.cannot_start(&program, &error))?;
        Ok((!built.hold.is_interrupted()).then(|| exit_code(status, console)))
    })
}

/// A program that has been compiled.
struct Built<'b> {
    toolchain: Toolchain<'b>,
    hold: &'b Hold,
    folder: &'b Path,
    tests: &'b [Test],
}

type Ended = Result<Option<ExitCode>, Diagnostic>;
type Start<'s> = &'s mut dyn FnMut(Built<'_>, &mut Console) -> Ended;

/// Transpiles and compiles, and leaves the rest to `start`.
fn build(
    args: &BuildArgs,
    transpiler: Transpiler,
    console: &mut Console,
    start: Start<'_>,
) -> Option<ExitCode> {
    let mut report = Report::default();
    let output = report.accept(transpiler.transpile(input(&args.file)));
    console.deliver(&report);
    let mut output = output?;
    let (map, tests) = (output.source_map.take()?, std::mem::take(&mut output.tests));
    let placed = (args.to == Target::Rust)
        .then(|| places::as_written(output.text(), &map, &input(&args.file).name()));
    let (code, map) = placed.flatten().unwrap_or_else(|| (output.into_text(), map));
    let tests = transpiler.settings.of_crate.runs_tests.then_some(&tests[..]);
    compile_and_start((&code, &map), tests, args, console, start).unwrap_or_else(|problem| {
        console.trouble(problem);
        None
    })
}

/// There are `tests` if those are to be run.
fn compile_and_start(
    (code, map): (&str, &SourceMap),
    tests: Option<&[Test]>,
    args: &BuildArgs,
    console: &mut Console,
    start: Start<'_>,
) -> Ended {
    let hold = Hold::new();
    let folder =
        private_folder().map_err(|error| io_error("make", "a temporary folder", &error))?;
    let toolchain = Toolchain::new(args, folder.path(), code)?;
    for (path, text) in toolchain.files(code) {
        fs::write(&path, &*text).map_err(|error| io_error("write", path.display(), &error))?;
    }

    // A pipe would stay open for as long as anything lives that the compiler has started.
    let (mut compiler, log) = (toolchain.compiler(), folder.path().join("log"));
    compiler.args((tests.is_some() && args.to == Target::Rust).then_some("--test"));
    let cannot_log = |error| io_error("write", log.display(), &error);
    let file = File::create(&log).map_err(cannot_log)?;
    compiler.stdout(file.try_clone().map_err(cannot_log)?).stderr(file);
    let compiled =
        hold.run_tool(&mut compiler).map_err(|error| toolchain.cannot_start(&compiler, &error))?;
    if hold.is_interrupted() {
        return Ok(None);
    }
    let said = String::from_utf8_lossy(&fs::read(&log).unwrap_or_default()).into_owned();
    let findings = match args.to {
        Target::Rust => findings::of_rustc(&said, &toolchain.source_name()),
        _ => findings::of_lines(&said, &toolchain.source_name(), code),
    };
    let mut report = report_findings(&findings, map, args);
    if !compiled.success() && report.status == super::Status::Done {
        report.fault(errors::compiler_failed(&compiler.get_program().to_string_lossy(), &said));
    }
    console.deliver(&report);
    if !compiled.success() {
        return Ok(None);
    }

    start(
        Built { toolchain, hold: &hold, folder: folder.path(), tests: tests.unwrap_or_default() },
        console,
    )
}

fn private_folder() -> std::io::Result<tempfile::TempDir> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    builder.prefix("les-run-").tempdir()
}

fn report_findings(findings: &[Finding], map: &SourceMap, args: &BuildArgs) -> Report {
    let mut report = Report::default();
    for finding in findings {
        match finding {
            Finding::NoMain => report.fault(errors::no_main(&input(&args.file).name())),
            Finding::Remark(remark) => {
                let diagnostic = remark.in_source(map);
                match map.resolve(&diagnostic) {
                    message if report.messages.contains(&message) => {}
                    message if diagnostic.is_error() => report.fault(message),
                    message => report.messages.push(message),
                }
            }
        }
    }
    report
}

/// The program's own code or, as a shell has it, 128 plus the signal that ended it.
fn exit_code(status: ExitStatus, console: &mut Console) -> ExitCode {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        const BROKEN_PIPE: i32 = 13;
        if signal != BROKEN_PIPE {
            console.trouble(errors::killed(signal));
        }
        return ExitCode::from(128 + signal as u8);
    }
    ExitCode::from(status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(u8::MAX))
}
