//! Transpiling a folder from a crate's `build.rs`.

use std::borrow::Cow;
use std::env;
use std::fmt::Write;
use std::path::Path;

use crate::message::printable;
use crate::pipeline::{Output, Target};
use crate::read::rust::lexer;
use crate::read::rust::tokens::Documents;
use les_core::{Diagnostic, Severity, Span};

use crate::drivers::files::{self, Guard};
use crate::message::Message;
use crate::pipeline::Error;
use crate::transpiler::Transpiler;

impl Transpiler {
    /// For `build.rs`: transpiles a file, or each source file under a folder, into `OUT_DIR`.
    ///
    /// `les/net/codes.les` becomes `net/codes.rs`. Cargo is told what to watch, and shows the
    /// warnings. A comment ends each line of Rust with the place that it comes from, which rustc then
    /// shows with its errors. Return the error from `main`, and Cargo shows every message.
    ///
    /// ```no_run
    /// fn main() -> Result<(), les_transpile::Error> {
    ///     les_transpile::Transpiler::new().build("les")
    /// }
    /// ```
    #[allow(clippy::needless_doctest_main)]
    pub fn build(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let Some(out_dir) = env::var_os("OUT_DIR") else {
            let error = Diagnostic::error(Span::NONE, "`OUT_DIR` is not set")
                .with_help("call `build` from a build script, or use `transpile_file`");
            return Err(Error::of_build(vec![error.into()], Vec::new()));
        };
        let (folder, out_dir, settings) = (folder.as_ref(), Path::new(&out_dir), &self.settings);
        let mut found = files::find_sources(&[folder.to_owned()], settings.language, Some(out_dir));
        found.drop_libraries(&settings.macro_files);
        let outputs = files::mirror(&mut found, out_dir, settings.target.extension());

        let mut transpiler = self.clone();
        transpiler.settings.source_map = settings.target == Target::Rust;
        let guard = Guard::new(&found.files);
        let mut messages: Vec<Message> =
            found.problems.iter().cloned().map(Message::from).collect();
        let mut read = vec![folder.to_owned()];
        for (file, path) in found.files.iter().zip(&outputs) {
            match transpiler.transpile_file(&file.path) {
                Ok(output) => {
                    let text =
                        files::with_banner(with_places(&output).into_owned(), &file.relative);
                    let written = guard.check(path, output.dependencies());
                    let written =
                        written.and_then(|()| files::write_if_changed(path, text.as_bytes()));
                    messages.extend(
                        output.warnings().iter().cloned().chain(written.err().map(Message::from)),
                    );
                    read.extend_from_slice(output.dependencies());
                }
                Err(error) => {
                    messages.extend_from_slice(error.messages());
                    read.extend_from_slice(error.dependencies());
                }
            }
        }

        read.sort();
        read.dedup();
        // A line break in a name would end the instruction, and start another.
        let names =
            read.iter().map(|path| path.to_string_lossy()).filter(|name| !name.contains('\n'));
        names.for_each(|name| println!("cargo::rerun-if-changed={name}"));
        if messages.iter().any(|message| message.severity() == Severity::Error) {
            return Err(Error::of_build(messages, read));
        }
        for warning in messages {
            warning.to_string().lines().for_each(|line| println!("cargo::warning={line}"));
        }
        Ok(())
    }
}

/// The text of `output`, with `// les/stock.les:8` behind each line that can take a comment.
fn with_places(output: &Output) -> Cow<'_, str> {
    let code = output.text();
    let (Some(map), Ok(table)) = (&output.source_map, lexer::lex_file(code)) else {
        return code.into();
    };
    let (tokens, origins) = (table.tokens(), map.origins());
    let package = env::current_dir().unwrap_or_default();
    let (mut text, mut start) = (String::new(), 0);
    for line in code.split_terminator('\n') {
        let end = start + line.len();
        let last = tokens[..tokens.partition_point(|token| (token.start as usize) < end)].last();
        let first = origins.get(origins.partition_point(|origin| (origin.offset as usize) < start));
        let remarks = table.remarks();
        let remark =
            remarks[..remarks.partition_point(|remark| (remark.start as usize) < end)].last();
        // The line may end inside a string, or in a comment that is documentation.
        let ends_in_code = last
            .is_some_and(|token| (start + 1..=end).contains(&(token.end as usize)))
            && remark.is_none_or(|remark| {
                (remark.end as usize) < end
                    || remark.end as usize == end && Documents::of(&code[remark.bytes()]).is_none()
            });
        text += line;
        if let Some(origin) = first.filter(|origin| ends_in_code && (origin.offset as usize) < end)
        {
            let file = Path::new(origin.file);
            let file =
                file.strip_prefix(&package).unwrap_or(file).to_string_lossy().replace('\\', "/");
            _ = write!(text, " // {}:{}", printable(&file), origin.line);
        }
        text.push('\n');
        start = end + 1;
    }
    text.into()
}
