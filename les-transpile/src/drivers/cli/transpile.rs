//! `les transpile` and `les check`.

use std::path::{Path, PathBuf};

use les_core::Diagnostic;

use super::args::{CheckArgs, TranspileArgs};
use super::batch::{self};
use super::report::Report;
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
        Ok(_) if args.watch => watch::watch(args, console, |console| {
            // What was missing at the start may have become a folder.
            match Destination::of(args) {
                Ok(destination) => round(args, destination, console),
                Err(problem) => {
                    console.trouble(problem);
                    Vec::new()
                }
            }
        }),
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
        if args.prefix.is_some() && args.program.to != Target::C {
            return Err(errors::not_for_target("--prefix", "`--to c`"));
        }
        if args.namespace.is_some() && args.program.to != Target::CSharp {
            return Err(errors::not_for_target("--namespace", "`--to csharp`"));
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
    found.drop_libraries(&args.expansion.macro_files);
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

    let mut transpiler = args.program.transpiler().with_line_directives(args.line_directives);
    transpiler.settings.of_crate.prefix = args.prefix.clone().unwrap_or_default();
    transpiler.settings.of_crate.namespace.clone_from(&args.namespace);
    let writer = Writer { args, destination, transpiler, guard: Guard::new(&inputs) };
    let dependencies = batch::run(found.files.len(), console, |index| {
        writer.transpile(&found.files[index], outputs.get(index).map(PathBuf::as_path))
    });

    let read = dependencies.concat();
    if let Some(path) = args.depfile.as_deref().filter(|_| console.status() == Status::Done) {
        let mut made = Vec::new();
        for (output, dependencies) in outputs.iter().zip(&dependencies) {
            made.push((output.clone(), &dependencies[..]));
            made.extend(writer.header_beside(output).map(|header| (header, &dependencies[..])));
        }
        depfile::doubts(&made).into_iter().for_each(|doubt| console.trouble(doubt));
        let written = writer.guard.check(path, &read).and_then(|()| write_depfile(path, &made));
        written.unwrap_or_else(|problem| console.trouble(problem));
    }
    read
}

fn write_depfile(path: &Path, made: &[(PathBuf, &[PathBuf])]) -> Result<(), Diagnostic> {
    let real = files::real_path(path);
    if real.is_file() && made.iter().any(|(output, _)| files::real_path(output) == real) {
        return Err(errors::depfile_is_output(path));
    }
    files::write_if_changed(path, depfile::rules(made)?.as_bytes())
}

struct Writer<'a> {
    args: &'a TranspileArgs,
    destination: Destination<'a>,
    transpiler: Transpiler,
    guard: Guard<'a>,
}

impl Writer<'_> {
    /// `None` also if `output` is the header itself.
    fn header_beside(&self, output: &Path) -> Option<PathBuf> {
        self.args.header.then(|| output.with_extension("h")).filter(|header| header != output)
    }

    fn transpile(&self, file: &SourceFile, output: Option<&Path>) -> Report {
        let mut report = Report::default();
        let (Some(output), Some(header)) = (output, output.and_then(|it| self.header_beside(it)))
        else {
            let write = if self.args.header { Transpiler::c_header } else { Transpiler::transpile };
            match (report.accept(write(&self.transpiler, input(&file.path))), output) {
                (None, _) => {}
                (Some(result), None) => report.printed = with_banner(result, file),
                (Some(result), Some(path)) => self.put([(result, path)], file, &mut report),
            }
            return report;
        };
        // Both files come from one reading, since standard input allows no second.
        let input = input(&file.path);
        match input.load(&self.transpiler.settings.limits) {
            Err(error) => report.trouble(io_error("read", input.name(), &error)),
            Ok(bytes) => {
                let input = input.with_bytes(&bytes);
                if let Some(source) = report.accept(self.transpiler.transpile(input))
                    && let Ok(declarations) = self.transpiler.c_header(input)
                {
                    self.put([(source, output), (declarations, &header)], file, &mut report);
                }
            }
        }
        report
    }

    /// Writes the results of one input, unless one of them may not be written.
    fn put<const N: usize>(
        &self,
        results: [(Output, &Path); N],
        file: &SourceFile,
        report: &mut Report,
    ) {
        if !self.args.check
            && let Err(problem) =
                results.iter().try_for_each(|(_, path)| self.check(path, &report.dependencies))
        {
            return report.trouble(problem);
        }
        for (result, path) in results {
            let text = with_banner(result, file);
            if !self.args.check {
                files::write_if_changed(path, &text)
                    .unwrap_or_else(|problem| report.trouble(problem));
            } else if !files::holds(path, &text) {
                report.fault(errors::out_of_date(path, &file.path));
            }
        }
    }

    /// The user can give up a file by naming it, but not one whose name we have chosen.
    fn check(&self, output: &Path, read: &[PathBuf]) -> Result<(), Diagnostic> {
        self.guard.check(output, read)?;
        match self.destination {
            Destination::File(named) if named == output => Ok(()),
            _ => files::check_is_generated(output),
        }
    }
}

fn with_banner(result: Output, file: &SourceFile) -> Vec<u8> {
    let origin = if is_dash(&file.path) { Path::new("standard input") } else { &file.relative };
    files::with_banner(result.into_text(), origin).into_bytes()
}
