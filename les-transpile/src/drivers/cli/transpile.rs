//! `les transpile` and `les check`.

use std::path::{Path, PathBuf};

use les_core::Diagnostic;

use super::args::{CheckArgs, TranspileArgs};
use super::batch::{self, Report};
use super::{Console, Status, depfile, errors, input, is_dash, watch};
use crate::drivers::files::{self, Found, Guard, SourceFile};
use crate::message::io_error;
use crate::pipeline::{Output, Target};
use crate::transpiler::Transpiler;

pub(super) fn check(args: &CheckArgs, console: &mut Console) {
    let (transpiler, found) = (args.transpiler(), find_programs(args, None));
    found.problems.into_iter().for_each(|problem| console.trouble(problem));
    batch::run(found.files.len(), console, |index| {
        let mut report = Report::default();
        report.accept(transpiler.transpile(input(&found.files[index].path)));
        report
    });
}

pub(super) fn transpile(args: &TranspileArgs, console: &mut Console) {
    match Destination::of(args) {
        Err(problem) => console.trouble(problem),
        Ok(destination) if args.watch => {
            watch::watch(&args.program, console, |console| round(args, destination, console));
        }
        Ok(destination) => drop(round(args, destination, console)),
    }
}

#[derive(Clone, Copy)]
enum Destination<'a> {
    Stdout,
    File(&'a Path),
    Folder(&'a Path),
}

impl<'a> Destination<'a> {
    fn of(args: &'a TranspileArgs) -> Result<Self, Diagnostic> {
        let inputs = &args.program.inputs;
        let several = inputs.len() > 1 || inputs[0].is_dir();
        let reads_stdin = inputs.iter().any(|path| is_dash(path));
        let names_folder = |path: &Path| {
            path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
        };
        if args.line_directives && args.program.to == Target::Rust {
            return Err(errors::not_for_target("--line-directives", "`--to c` or `--to csharp`"));
        }
        if args.header && args.program.to != Target::C {
            return Err(errors::not_for_target("--header", "`--to c`"));
        }
        match args.output.as_deref().filter(|path| !is_dash(path)) {
            _ if args.watch && reads_stdin => Err(errors::watching_stdin()),
            None if several => Err(errors::needs_output_folder()),
            None if args.check || args.depfile.is_some() => Err(errors::needs_output_file()),
            None => Ok(Destination::Stdout),
            Some(path) if !several && !names_folder(path) => Ok(Destination::File(path)),
            Some(_) if reads_stdin => Err(errors::stdin_into_folder()),
            Some(path) if path.is_file() => Err(errors::not_a_folder(path)),
            Some(path) => Ok(Destination::Folder(path)),
        }
    }
}

/// The inputs, without those files in folders that only hold macros for the others.
fn find_programs(args: &CheckArgs, output: Option<&Path>) -> Found {
    let mut found = files::find_sources(&args.inputs, args.expansion.reading.from, output);
    let real = |path: &PathBuf| path.canonicalize().ok();
    for library in args.expansion.macro_files.iter().filter_map(real) {
        let is_library = |file: &SourceFile| real(&file.path).is_some_and(|path| path == library);
        found.files.retain(|file| args.inputs.contains(&file.path) || !is_library(file));
    }
    found
}

/// Transpiles everything once, and gives the files that were read.
fn round(
    args: &TranspileArgs,
    destination: Destination<'_>,
    console: &mut Console,
) -> Vec<PathBuf> {
    let mut found = find_programs(&args.program, args.output.as_deref());
    let inputs = found.files.clone();
    let outputs = match destination {
        Destination::Stdout => Vec::new(),
        Destination::File(path) => vec![path.to_owned()],
        Destination::Folder(path) => files::mirror(&mut found, path, args.program.to.extension()),
    };
    found.problems.into_iter().for_each(|problem| console.trouble(problem));

    let transpiler = args.program.transpiler().with_line_directives(args.line_directives);
    let writer = Writer { args, transpiler, guard: Guard::new(&inputs) };
    let dependencies = batch::run(found.files.len(), console, |index| {
        writer.transpile(&found.files[index], outputs.get(index).map(PathBuf::as_path))
    });

    let read = dependencies.concat();
    if let Some(path) = args.depfile.as_deref().filter(|_| console.status() == Status::Done) {
        let written = (writer.guard.check(path, &[&read[..], &outputs].concat()))
            .and_then(|()| depfile::rules(&outputs, &dependencies))
            .and_then(|rules| files::write_if_changed(path, rules.as_bytes()));
        written.unwrap_or_else(|problem| console.trouble(problem));
    }
    read
}

struct Writer<'a> {
    args: &'a TranspileArgs,
    transpiler: Transpiler,
    guard: Guard<'a>,
}

impl Writer<'_> {
    fn transpile(&self, file: &SourceFile, output: Option<&Path>) -> Report {
        let mut report = Report::default();
        let header = output.filter(|_| self.args.header).map(|path| path.with_extension("h"));
        if !self.args.header || header.as_deref() == output {
            let write = if self.args.header { Transpiler::c_header } else { Transpiler::transpile };
            if let Some(result) = report.accept(write(&self.transpiler, input(&file.path))) {
                self.put(result, file, output, &mut report);
            }
            return report;
        }
        // Both files come from one reading, since standard input allows no second.
        let input = input(&file.path);
        match input.load(&self.transpiler.settings.limits) {
            Err(error) => report.trouble(io_error("read", input.name(), &error)),
            Ok(bytes) => {
                let input = input.with_bytes(&bytes);
                if let Some(source) = report.accept(self.transpiler.transpile(input))
                    && let Ok(declarations) = self.transpiler.c_header(input)
                {
                    self.put(source, file, output, &mut report);
                    self.put(declarations, file, header.as_deref(), &mut report);
                }
            }
        }
        report
    }

    fn put(&self, result: Output, file: &SourceFile, output: Option<&Path>, report: &mut Report) {
        let mut text = result.into_text();
        let origin = if is_dash(&file.path) { Path::new("standard input") } else { &file.relative };
        text.insert_str(0, &files::banner(origin));
        match output {
            None => report.printed = text,
            Some(path) if self.args.check => {
                if !files::holds(path, text.as_bytes()) {
                    report.fault(errors::out_of_date(path, &file.path));
                }
            }
            Some(path) => (self.guard.check(path, &report.dependencies))
                .and_then(|()| files::write_if_changed(path, text.as_bytes()))
                .unwrap_or_else(|problem| report.trouble(problem)),
        }
    }
}
