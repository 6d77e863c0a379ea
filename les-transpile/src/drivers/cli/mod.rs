//! The `les` command line.

#[cfg(target_os = "linux")]
mod allocator;
pub(super) mod args;
mod batch;
pub(super) mod console;
mod depfile;
mod diff;
pub(super) mod errors;
mod fmt;
mod render;
mod report;
mod run;
mod search;
mod transpile;
mod values;
mod watch;

use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use les_core::internal::with_stack;

#[cfg(target_os = "linux")]
pub use self::allocator::Allocator;
use self::args::{Cli, Command};
use self::console::Console;
use self::report::{Report, Status};
use crate::drivers::lsp;
use crate::expand::standard::reference;
use crate::pipeline::{Error, Input, Output};
use crate::transpiler::Transpiler;

/// How much of the main thread's stack the passes may use. Windows gives it 1 MiB, others 8.
const MAIN_STACK: usize = if cfg!(unix) { 1 << 20 } else { 512 << 10 };

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    crate::drivers::signals::install();
    #[cfg(target_os = "linux")]
    allocator::set_last_words(cli.message_format.render(&errors::out_of_memory().into(), false));
    let mut console = Console::new(cli.message_format);
    let own_code = with_stack(MAIN_STACK, || dispatch(cli.command, &mut console));
    own_code.unwrap_or(console.status().into())
}

/// Gives an exit code only where the user's program, or the editor's protocol, has chosen it.
fn dispatch(command: Command, console: &mut Console) -> Option<ExitCode> {
    match command {
        Command::Run(args) => return run::run(&args, console),
        Command::Test(args) => return run::test(&args, console),
        Command::Lsp(args) => {
            let options = lsp::Options { transpiler: args.expansion.transpiler(), target: args.to };
            match lsp::serve(&options) {
                Ok(code) => return Some(code),
                Err(error) => console.trouble(errors::editor_lost(&error)),
            }
        }
        Command::Transpile(args) => transpile::transpile(&args, console),
        Command::Check(args) => transpile::check(&args, console),
        Command::Search(args) => search::run(args.call(), console),
        Command::Rewrite(args) => search::run(args.call(), console),
        Command::Fmt(args) => fmt::format(&args, console),
        Command::Expand(args) => {
            let transpiler = args.expansion.transpiler().with_trace(args.trace);
            let stage = if args.lower { Transpiler::lower } else { Transpiler::expand };
            let result = match args.to.syntax() {
                Some(syntax) => stage(&transpiler, input(&args.file), syntax),
                None => transpiler.transpile(input(&args.file)),
            };
            if args.trace {
                let steps = result.as_ref().map_or_else(Error::trace, Output::trace).trim_end();
                console.remark(if steps.is_empty() { "no macro ran" } else { steps });
            }
            print(result, console);
        }
        Command::Macros { name: None } => console.print(reference::index().as_bytes()),
        Command::Macros { name: Some(name) } => match reference::help_on(&name) {
            Some(help) => console.print(help.as_bytes()),
            None => console.trouble(errors::no_such_macro(&name, reference::most_similar(&name))),
        },
        Command::Convert(args) => {
            print(args.reading.transpiler().convert(input(&args.file), args.to.into()), console);
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "les", &mut script);
            console.print(&script);
        }
    }
    None
}

fn print(result: Result<Output, Error>, console: &mut Console) {
    let mut report = Report::default();
    report.printed = report.accept(result).map(Output::into_text).unwrap_or_default().into();
    console.deliver(&report);
}

/// Whether `path` stands for standard input or output.
fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn input(path: &Path) -> Input<'_> {
    if is_dash(path) { Input::stdin() } else { Input::file(path) }
}
