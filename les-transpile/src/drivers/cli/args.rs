//! The commands and their options. The comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use les_core::{Limit, Syntax};

use super::render::Format;
use super::search::args::{RewriteArgs, SearchArgs};
use super::values::{
    edition, language, parse_cfg, parse_limit, parse_namespace, parse_prefix, parse_variable,
    target,
};
use crate::pipeline::{Language, Target};
use crate::read::edition::Edition;
use crate::transpiler::Transpiler;

/// Expand the macros in LES code, and turn it into Rust, C or C#
#[derive(Parser)]
#[command(
    name = "les",
    version,
    after_help = "\
Examples:
  les run hello.les                 Transpile to Rust, compile and run
  les transpile hello.les --to c    Print the program as C
  les transpile src -o generated    Transpile a folder
  les expand hello.les              See what the macros make
  les rewrite 'try!($e)' '$e?'      Change Rust code by pattern

Exit codes: 0 done, 1 faults in the input, 2 a wrong call or an I/O error."
)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub(super) command: Command,

    /// How errors and warnings are written to standard error
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human", display_order = 99)]
    pub(super) message_format: Format,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Turn files or folders into Rust, C or C#
    #[command(after_help = "\
Examples:
  les transpile shapes.les                            Print Rust
  les transpile shapes.les --to c -o shapes.c --header
  les transpile src -o generated --watch              Mirror a folder, again on every change
  les transpile src -o generated --check              Fail if generated/ is out of date
  les transpile a.les -o a.rs --depfile a.d           Tell Make or Ninja what a.rs is made from")]
    Transpile(TranspileArgs),

    /// Transpile a program, compile it and run it
    #[command(after_help = "\
Examples:
  les run words.les -- input.txt
  les run primes.les --to c --release

The compiler is $RUSTC or rustc; $CC or cc; mcs with mono, or dotnet.")]
    Run(RunArgs),

    /// Run a crate's `#[test]` functions, as Rust, C or C#
    #[command(after_help = "\
Examples:
  les test src/lib.rs --to c
  les test src/lib.rs --to csharp --edition 2018 --cfg 'feature=\"std\"' parse

The compilers are those of `les run`.")]
    Test(TestArgs),

    /// Print the trees after the macros
    #[command(after_help = "\
Examples:
  les expand vectors.les
  echo 'define twice($x) { $x * 2 }; twice(a + b)' | les expand -")]
    Expand(ExpandArgs),

    /// Print a file in another syntax, expanding nothing
    #[command(after_help = "\
Examples:
  les convert shapes.les --to les3
  echo 'a + b * c' | les convert - --to json")]
    Convert(ConvertArgs),

    /// Report errors and warnings, and write nothing
    #[command(after_help = "\
Examples:
  les check src
  les check main.les --to c --message-format short")]
    Check(CheckArgs),

    /// Find code by pattern, in Rust or LES files
    #[command(after_help = "\
Examples:
  les search '$x.unwrap()'
  les search 'println!($(.._))' src --check    Fail if there is one
  les search --rules lints.rs --json")]
    Search(SearchArgs),

    /// Change code by pattern, and no other byte
    #[command(after_help = "\
Examples:
  les rewrite '$a.len() == 0' '$a.is_empty()'        Print a diff
  les rewrite 'try!($e)' '$e?' src --write           Change the files
  les rewrite 'dbg!($(.._));' '' --write             Delete statements
  les rewrite --rules rules.rs --check               Fail if anything would change")]
    Rewrite(RewriteArgs),

    /// Format files in place
    #[command(after_help = "\
Examples:
  les fmt src
  les fmt src --check    Fail if a file is not formatted
  les fmt -              Format standard input to standard output")]
    Fmt(FmtArgs),

    /// List the standard macros, or explain one
    #[command(after_help = "\
Examples:
  les macros
  les macros unroll")]
    Macros {
        /// A macro's name; its `#` may be left out
        name: Option<String>,
    },

    /// Serve an editor, over standard input and output
    #[command(after_help = "\
Examples:
  les lsp
  les lsp --to c --macros shared.les    Check code as `les check` does with these options")]
    Lsp(LspArgs),

    /// Print the completion script for a shell
    #[command(after_help = "\
Example:
  les completions bash > ~/.local/share/bash-completion/completions/les")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub(super) struct TranspileArgs {
    #[command(flatten)]
    pub(super) program: CheckArgs,

    /// The file to write, or the folder for several inputs [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,

    /// Write nothing, and fail if OUT is not up to date
    #[arg(long, requires = "output", conflicts_with = "depfile")]
    pub(super) check: bool,

    /// Keep running, and transpile again when a file changes
    #[arg(long)]
    pub(super) watch: bool,

    /// Write the files that each output is made from, as Make and Ninja read them
    #[arg(long, value_name = "FILE", requires = "output")]
    pub(super) depfile: Option<PathBuf>,

    /// C: write a `.h` for the `@[pub]` items too. It alone goes to standard output, or to an OUT
    /// that ends in `.h`
    #[arg(long)]
    pub(super) header: bool,

    /// C: start each name that the library exports with this
    #[arg(long, value_name = "NAME", value_parser = parse_prefix)]
    pub(super) prefix: Option<String>,

    /// C#: write a whole file, with a public class in this namespace
    #[arg(long, value_name = "A.B", value_parser = parse_namespace)]
    pub(super) namespace: Option<String>,

    /// C and C#: make compilers and debuggers point into the LES source
    #[arg(long)]
    pub(super) line_directives: bool,
}

#[derive(Args)]
pub(super) struct CheckArgs {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    pub(super) inputs: Vec<PathBuf>,

    /// The language to write
    #[arg(long, value_name = "TARGET", default_value = "rust", ignore_case = true, value_parser = target())]
    pub(super) to: Target,

    #[command(flatten)]
    of_crate: CrateArgs,

    #[command(flatten)]
    pub(crate) expansion: Expansion,
}

#[derive(Args)]
pub(super) struct RunArgs {
    #[command(flatten)]
    pub(super) build: BuildArgs,

    /// Arguments for the program
    #[arg(last = true)]
    pub(super) args: Vec<OsString>,
}

#[derive(Args)]
pub(super) struct TestArgs {
    #[command(flatten)]
    pub(super) build: BuildArgs,

    /// Run only the tests whose paths hold this
    pub(super) filter: Option<String>,
}

#[derive(Args)]
pub(super) struct BuildArgs {
    /// The program, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(super) file: PathBuf,

    /// The language to compile it as
    #[arg(long, value_name = "TARGET", default_value = "rust", ignore_case = true, value_parser = target())]
    pub(super) to: Target,

    /// Compile with optimisations
    #[arg(long)]
    pub(super) release: bool,

    #[command(flatten)]
    pub(super) of_crate: CrateArgs,

    #[command(flatten)]
    pub(crate) expansion: Expansion,
}

#[derive(Args)]
pub(super) struct CrateArgs {
    /// The edition of Rust that the input is written in
    #[arg(long, value_name = "YEAR", default_value = "2024", value_parser = edition())]
    pub(super) edition: Edition,

    /// Set an option for `cfg`, as for rustc: NAME, or NAME="VALUE"
    #[arg(long, value_name = "SPEC", value_parser = parse_cfg)]
    pub(super) cfg: Vec<String>,
}

#[derive(Args)]
pub(super) struct ExpandArgs {
    /// A file, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(super) file: PathBuf,

    /// The syntax to print
    #[arg(long, value_name = "SYNTAX", default_value = "les2", ignore_case = true)]
    pub(super) to: Shown,

    /// Apply the prelude too, which gives the trees that a back end gets
    #[arg(long)]
    pub(super) lower: bool,

    /// Show each step on standard error: the macro, its place, and the code before and after
    #[arg(long)]
    pub(super) trace: bool,

    #[command(flatten)]
    pub(crate) expansion: Expansion,
}

#[derive(Args)]
pub(super) struct ConvertArgs {
    /// A file, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(super) file: PathBuf,

    /// The syntax to print
    #[arg(long, value_name = "SYNTAX", ignore_case = true)]
    pub(super) to: Printed,

    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(super) struct FmtArgs {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    pub(super) inputs: Vec<PathBuf>,

    /// Change nothing, and fail if a file is not formatted
    #[arg(long)]
    pub(super) check: bool,

    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(crate) struct LspArgs {
    /// The language to check programs for [default: csharp under LeMP's prelude, or else rust]
    #[arg(long, value_name = "TARGET", ignore_case = true, value_parser = target())]
    pub(crate) to: Option<Target>,

    #[command(flatten)]
    pub(crate) expansion: Expansion,

    /// Some editors pass this to every server.
    #[arg(long, hide = true)]
    stdio: bool,
}

#[derive(Args)]
pub(crate) struct Reading {
    /// The language of the input [default: by its extension, or else les2]
    #[arg(long, value_name = "LANGUAGE", ignore_case = true, value_parser = language())]
    pub(crate) from: Option<Language>,

    /// Change a limit: file-size, nesting, expansion-depth, expansion-size, range-length, digits,
    /// messages, steps, memory, call-depth or instances
    #[arg(long = "limit", value_name = "NAME=VALUE", value_parser = parse_limit)]
    limits: Vec<(Limit, usize)>,
}

#[derive(Args)]
pub(crate) struct Expansion {
    /// Expand this file first, for its macros
    #[arg(long = "macros", value_name = "FILE")]
    pub(super) macro_files: Vec<PathBuf>,

    /// Set a variable for `$NAME` and `#get(NAME)`; NAME alone sets it to true
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = parse_variable)]
    variables: Vec<(String, String)>,

    #[command(flatten)]
    pub(crate) reading: Reading,
}

/// The syntaxes that have a printer.
#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Printed {
    Les2,
    Les3,
    Sexpr,
    Json,
}

impl From<Printed> for Syntax {
    fn from(printed: Printed) -> Syntax {
        match printed {
            Printed::Les2 => Syntax::Les2,
            Printed::Les3 => Syntax::Les3,
            Printed::Sexpr => Syntax::Sexpr,
            Printed::Json => Syntax::Json,
        }
    }
}

/// What expanded code can be shown as.
#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Shown {
    Les2,
    Les3,
    Sexpr,
    Json,
    Rust,
}

impl Shown {
    /// None for Rust, which only the back end writes.
    pub(super) fn syntax(self) -> Option<Syntax> {
        match self {
            Shown::Les2 => Some(Syntax::Les2),
            Shown::Les3 => Some(Syntax::Les3),
            Shown::Sexpr => Some(Syntax::Sexpr),
            Shown::Json => Some(Syntax::Json),
            Shown::Rust => None,
        }
    }
}

impl Reading {
    pub(crate) fn transpiler(&self) -> Transpiler {
        let transpiler = self.from.into_iter().fold(Transpiler::new(), Transpiler::with_language);
        self.limits.iter().fold(transpiler, |it, &(limit, value)| it.with_limit(limit, value))
    }
}

impl Expansion {
    pub(crate) fn transpiler(&self) -> Transpiler {
        let transpiler = self.reading.transpiler();
        let transpiler = self.macro_files.iter().fold(transpiler, Transpiler::with_macro_file);
        self.variables.iter().fold(transpiler, |it, (name, value)| it.with_variable(name, value))
    }
}

impl CheckArgs {
    pub(crate) fn transpiler(&self) -> Transpiler {
        self.of_crate.applied_to(self.expansion.transpiler().with_target(self.to))
    }
}

impl BuildArgs {
    pub(super) fn transpiler(&self) -> Transpiler {
        let mut transpiler =
            self.of_crate.applied_to(self.expansion.transpiler().with_target(self.to));
        transpiler.settings.of_crate.cfg.extend((!self.release).then(|| "debug_assertions".into()));
        transpiler.settings.source_map = true;
        transpiler
    }
}

impl CrateArgs {
    fn applied_to(&self, mut transpiler: Transpiler) -> Transpiler {
        transpiler.settings.of_crate.edition = self.edition;
        transpiler.settings.of_crate.cfg.clone_from(&self.cfg);
        transpiler
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn the_commands_are_consistent_and_name_every_limit() {
        let mut cli = Cli::command();
        cli.clone().debug_assert();
        let help = cli.find_subcommand_mut("check").unwrap().render_help().to_string();
        assert!(Limit::ALL.iter().all(|limit| help.contains(limit.name())), "{help}");
    }
}
