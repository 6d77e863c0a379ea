//! The options of `les search` and `les rewrite`. The comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use les_core::Diagnostic;

use crate::drivers::cli::args::Reading;
use crate::drivers::cli::errors;
use crate::emit::patch::{Dialect, Kind, Options, Purpose};
use crate::pipeline::Language;

#[derive(Args)]
pub(crate) struct SearchArgs {
    /// Code in which `$x` stands for any one node, and `$(..xs)` for a run of them
    #[arg(allow_hyphen_values = true, required_unless_present = "rules")]
    pattern: Option<OsString>,

    #[command(flatten)]
    shared: Shared,
}

#[derive(Args)]
pub(crate) struct RewriteArgs {
    /// Code in which `$x` stands for any one node, and `$(..xs)` for a run of them
    #[arg(allow_hyphen_values = true, required_unless_present = "rules")]
    pattern: Option<OsString>,

    /// What takes its place; '' deletes a statement or an item
    #[arg(allow_hyphen_values = true, required_unless_present = "rules")]
    template: Option<OsString>,

    /// Change the files, rather than print a diff
    #[arg(long, conflicts_with = "check")]
    write: bool,

    /// Import this in each module that has a site
    #[arg(long = "use", value_name = "PATH")]
    uses: Vec<String>,

    #[command(flatten)]
    shared: Shared,
}

#[derive(Args)]
pub(super) struct Shared {
    /// Files, folders, or - for standard input [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Take the rules from this file, rather than from the arguments
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    rules: Option<PathBuf>,

    /// Fail if anything matches (search) or would change (rewrite)
    #[arg(long)]
    pub(super) check: bool,

    /// Pass over these files in folders
    #[arg(long, value_name = "GLOB")]
    pub(super) exclude: Vec<String>,

    /// The only kind of node to match
    #[arg(long = "as", value_name = "KIND")]
    kind: Option<Only>,

    /// Print one JSON object for each match
    #[arg(long)]
    pub(super) json: bool,

    /// Take only the matches for which this Rust expression over the captures is true
    #[arg(long = "if", value_name = "CONDITION", allow_hyphen_values = true)]
    condition: Option<String>,

    #[command(flatten)]
    pub(super) reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum Only {
    Expr,
    Type,
    Pattern,
    /// Items and statements
    #[value(alias = "statement")]
    Item,
}

/// Either command, with its arguments sorted out.
pub(crate) struct Call<'a> {
    pub(super) given: Given<'a>,
    pub(super) paths: Vec<&'a Path>,
    pub(super) options: Options,
    pub(super) shared: &'a Shared,
}

#[derive(Clone, Copy)]
pub(super) enum Given<'a> {
    One(&'a str, Option<&'a str>),
    File(&'a Path),
}

impl SearchArgs {
    pub(crate) fn call(&self) -> Result<Call<'_>, Diagnostic> {
        self.shared.call([&self.pattern, &None], Purpose::Search, &[])
    }
}

impl RewriteArgs {
    pub(crate) fn call(&self) -> Result<Call<'_>, Diagnostic> {
        let purpose = if self.write { Purpose::Write } else { Purpose::Preview };
        self.shared.call([&self.pattern, &self.template], purpose, &self.uses)
    }
}

impl Shared {
    /// With a file of rules, the `first` arguments are paths too.
    fn call<'a>(
        &'a self,
        first: [&'a Option<OsString>; 2],
        purpose: Purpose,
        uses: &[String],
    ) -> Result<Call<'a>, Diagnostic> {
        // Code may start with `-`, so these have not been checked for misspelt options.
        let is_option = |word: &&str| {
            word.strip_prefix("--")
                .is_some_and(|name| name.starts_with(|c: char| c.is_ascii_lowercase()))
        };
        if let Some(word) =
            first.into_iter().flatten().filter_map(|word| word.to_str()).find(is_option)
        {
            return Err(errors::no_such_option(word));
        }
        let mut paths: Vec<_> = self.paths.iter().map(PathBuf::as_path).collect();
        let given = if let Some(file) = &self.rules {
            paths.splice(..0, first.into_iter().flatten().map(Path::new));
            Given::File(file)
        } else {
            let [pattern, template] = first.map(|word| {
                word.as_ref()
                    .map(|word| word.to_str().ok_or_else(errors::rule_is_no_text))
                    .transpose()
            });
            Given::One(pattern?.unwrap_or_default(), template?)
        };
        if paths.is_empty() {
            paths.push(Path::new("."));
        }
        let dialect = match self.reading.from {
            None if paths.iter().all(|path| Language::of_path(path) == Some(Language::Les2)) => {
                Dialect::Les
            }
            None | Some(Language::Rust) => Dialect::Rust,
            Some(Language::Les2) => Dialect::Les,
            Some(_) => return Err(errors::cannot_search_language()),
        };
        let only = self.kind.map(|kind| match kind {
            Only::Expr => Kind::Expression,
            Only::Type => Kind::Type,
            Only::Pattern => Kind::Pattern,
            Only::Item => Kind::Statements,
        });
        let limits = self.reading.transpiler().settings.limits;
        let options = Options {
            dialect,
            purpose,
            only,
            uses: uses.to_vec(),
            condition: self.condition.clone(),
            has_details: self.json,
            limits,
        };
        Ok(Call { given, paths, options, shared: self })
    }
}
