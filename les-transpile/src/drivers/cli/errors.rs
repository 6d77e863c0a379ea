use std::path::Path;

use les_core::{Diagnostic, Span};

use crate::pipeline::Language;

fn error(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Span::NONE, message)
}

pub(super) fn needs_output_folder() -> Diagnostic {
    error("a folder or several files need a folder to go to").with_help("add `-o FOLDER`")
}

pub(super) fn needs_output_file() -> Diagnostic {
    error("`--check` and `--depfile` need an output file, not standard output")
        .with_help("write `-o FILE`")
}

pub(super) fn stdin_into_folder() -> Diagnostic {
    error("standard input has no name to give its output in a folder")
        .with_help("transpile it by itself, with `-o FILE`")
}

pub(super) fn not_a_folder(path: &Path) -> Diagnostic {
    error(format!("{} is a file, but a folder or several files need a folder", path.display()))
}

pub(super) fn not_for_target(option: &str, targets: &str) -> Diagnostic {
    error(format!("`{option}` has no meaning for this target")).with_help(format!("add {targets}"))
}

pub(super) fn watching_stdin() -> Diagnostic {
    error("cannot watch standard input").with_help("name a file or a folder")
}

pub(super) fn cannot_watch(cause: &notify::Error) -> Diagnostic {
    error(format!("cannot watch for changes: {cause}"))
}

pub(super) fn out_of_date(output: &Path, input: &Path) -> Diagnostic {
    let state = if output.exists() { "out of date" } else { "missing" };
    error(format!("{}, the output of {}, is {state}", output.display(), input.display()))
        .with_help("run the same command without `--check`")
}

pub(super) fn not_formatted(name: &str) -> Diagnostic {
    error(format!("{name} is not formatted")).with_help("run `les fmt` without `--check`")
}

pub(super) fn not_in_depfile(path: &Path, character: char) -> Diagnostic {
    error(format!("a depfile cannot name {path:?}, because of the {character:?} in it"))
        .with_help("rename the file")
}

pub(super) fn misread_in_depfile(path: &Path, misreading: &str) -> Diagnostic {
    let message = format!("the depfile names {}, but {misreading}", path.display());
    Diagnostic::warning(Span::NONE, message)
        .with_help("rename the file, or that tool may build too often or too seldom")
}

pub(super) fn depfile_is_output(path: &Path) -> Diagnostic {
    error(format!("{} cannot be both an output and the depfile", path.display()))
}

#[cfg(target_os = "linux")]
pub(super) fn out_of_memory() -> Diagnostic {
    error("there is not enough memory for this input")
        .with_help("split the input, give `les` more memory, or lower `--limit expansion-size`")
}

pub(super) fn missing_tool(name: &str, advice: &str) -> Diagnostic {
    error(format!("cannot find `{name}`, which `les run` needs for this target")).with_help(advice)
}

pub(super) fn compiler_failed(name: &str, said: &str) -> Diagnostic {
    said.lines().take(40).fold(error(format!("`{name}` failed")), Diagnostic::with_note)
}

pub(super) fn no_main(name: &str) -> Diagnostic {
    error(format!("{name} has no `main` function to run")).with_help("add `fn main() { … };`")
}

pub(super) fn killed(signal: i32) -> Diagnostic {
    error(format!("the program was ended by signal {signal}"))
}

pub(super) fn no_such_macro(name: &str, similar: Option<&str>) -> Diagnostic {
    let help =
        similar.map_or("`les macros` lists them".into(), |it| format!("did you mean `{it}`?"));
    error(format!("there is no standard macro `{name}`")).with_help(help)
}

pub(crate) fn editor_lost(cause: &dyn std::fmt::Display) -> Diagnostic {
    Diagnostic::error(Span::NONE, format!("the conversation with the editor broke off: {cause}"))
        .with_help("`les lsp` is for an editor to start; it speaks the Language Server Protocol")
}

pub(super) fn no_such_option(word: &str) -> Diagnostic {
    error(format!("there is no option `{word}`")).with_help("`--help` lists them")
}

pub(super) fn rule_is_no_text() -> Diagnostic {
    error("the pattern or the template is not UTF-8")
}

pub(super) fn cannot_search_language() -> Diagnostic {
    error("only Rust and LESv2 can be searched").with_help("write `--from rust` or `--from les2`")
}

pub(super) fn bad_glob(cause: &ignore::Error) -> Diagnostic {
    error(format!("`--exclude` takes a glob: {cause}"))
}

/// A line of `.gitignore` that makes no sense is passed over, as git does.
pub(super) fn cannot_walk(cause: &ignore::Error) -> Diagnostic {
    let new = if cause.is_io() { Diagnostic::error } else { Diagnostic::warning };
    let cause = cause.to_string();
    new(Span::NONE, format!("cannot read {}", cause.split(" (os error").next().unwrap_or_default()))
}

pub(super) fn nothing_to_search(folder: &Path, language: Language) -> Diagnostic {
    let (extension, help) = match language {
        Language::Rust => ("rs", "for LES files, add `--from les2`"),
        _ => ("les", "for Rust files, leave out `--from`"),
    };
    Diagnostic::warning(
        Span::NONE,
        format!("{} holds no .{extension} file that is not ignored", folder.display()),
    )
    .with_help(help)
}
