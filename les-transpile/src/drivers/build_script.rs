//! Transpiling a folder from a crate's `build.rs`.

use std::env;
use std::path::Path;

use les_core::{Diagnostic, Severity, Span};

use crate::drivers::files::{self, Guard};
use crate::message::Message;
use crate::pipeline::Error;
use crate::transpiler::Transpiler;

impl Transpiler {
    /// For `build.rs`: transpiles a file, or each source file under a folder, into `OUT_DIR`.
    ///
    /// `les/net/codes.les` becomes `net/codes.rs`. Cargo is told what to watch, and shows the
    /// warnings. Return the error from `main`, and Cargo shows every message.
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

        let guard = Guard::new(&found.files);
        let mut messages: Vec<Message> =
            found.problems.iter().cloned().map(Message::from).collect();
        let mut read = vec![folder.to_owned()];
        for (file, path) in found.files.iter().zip(&outputs) {
            match self.transpile_file(&file.path) {
                Ok(output) => {
                    let text = files::with_banner(output.text().to_owned(), &file.relative);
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
