//! The options of the pipeline, and the ways to run it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use les_core::{Diagnostic, Limit, Node, Syntax};

use crate::expand::engine::{Context, Macro, Outcome};
use crate::pipeline::{Error, Input, Job, Language, Output, Purpose, Settings, Target};

/// Turns LES into Rust, C or C#.
///
/// A transpiler holds only options, so one can serve many inputs, and many threads at once.
///
/// ```
/// let transpiler = les_transpile::Transpiler::new();
/// let error = transpiler.transpile_str("f(1,\n  2").unwrap_err();
/// assert!(error.to_string().starts_with("<input>:1:2: error: "));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Transpiler {
    pub(crate) settings: Settings,
}

impl Transpiler {
    /// A transpiler to Rust, with the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the language to write.
    #[must_use]
    pub fn with_target(mut self, target: Target) -> Self {
        self.settings.target = target;
        self
    }

    /// Reads every input as `language`, whatever its extension.
    #[must_use]
    pub fn with_language(mut self, language: Language) -> Self {
        self.settings.language = Some(language);
        self
    }

    /// Raises or lowers a limit.
    #[must_use]
    pub fn with_limit(mut self, limit: Limit, value: usize) -> Self {
        self.settings.limits = self.settings.limits.with(limit, value);
        self
    }

    /// Expands this file before each input, so that the input can use its macros.
    #[must_use]
    pub fn with_macro_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.settings.macro_files.push(path.into());
        self
    }

    /// Sets a variable, as `#set name = value` does. A value that is no LES literal is a string.
    #[must_use]
    pub fn with_variable(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.settings.variables.push((name.into(), value.into()));
        self
    }

    /// Adds a macro for calls of `name`. It is tried before a standard macro of that name, and after
    /// those that the input defines.
    ///
    /// ```
    /// use les_transpile::{Diagnostic, Transpiler};
    ///
    /// let transpiler = Transpiler::new().with_macro("shout", |cx, call| {
    ///     let text = call.args().first().and_then(|arg| arg.as_str());
    ///     let text = text.ok_or_else(|| Diagnostic::error(call, "`shout` takes a string"))?;
    ///     Ok(cx.builder().str(&text.to_uppercase()).into())
    /// });
    /// let rust = transpiler.transpile_str(r#"const HI: &str = shout("hi");"#)?;
    /// assert!(rust.text().ends_with("const HI: &str = \"HI\";\n"));
    /// # Ok::<(), les_transpile::Error>(())
    /// ```
    #[must_use]
    pub fn with_macro<F>(self, name: impl Into<String>, expand: F) -> Self
    where
        F: for<'a> Fn(&mut Context<'a>, Node<'a>) -> Result<Outcome<'a>, Diagnostic>,
        F: Send + Sync + 'static,
    {
        self.with_macro_impl(name, expand)
    }

    /// [`Transpiler::with_macro`], for a type of your own that implements [`Macro`].
    #[must_use]
    pub fn with_macro_impl(
        mut self,
        name: impl Into<String>,
        implementation: impl Macro + 'static,
    ) -> Self {
        self.settings.macros.0.push((name.into(), Arc::new(implementation)));
        self
    }

    /// Records each step of the macros, for [`Output::trace`] and [`Error::trace`].
    #[must_use]
    pub fn with_trace(mut self, enabled: bool) -> Self {
        self.settings.trace = enabled;
        self
    }

    /// Writes `#line` directives into C and C#, so that compilers and debuggers show the LES source.
    #[must_use]
    pub fn with_line_directives(mut self, enabled: bool) -> Self {
        self.settings.line_directives = enabled;
        self
    }

    /// Transpiles a text. Files that it includes are relative to the working directory.
    pub fn transpile_str(&self, text: &str) -> Result<Output, Error> {
        self.transpile(Input::text(text))
    }

    /// Transpiles a file.
    pub fn transpile_file(&self, path: impl AsRef<Path>) -> Result<Output, Error> {
        self.transpile(Input::file(path.as_ref()))
    }

    /// Reads an input, expands its macros, and writes it in the target language.
    pub fn transpile(&self, input: Input<'_>) -> Result<Output, Error> {
        Job::run(&self.settings, input, |job, source| {
            let trees = job.read(source)?;
            job.transpile(trees)
        })
    }

    /// Writes the C header that declares an input's `@[pub]` items, whatever the target is.
    #[cfg(feature = "portable")]
    pub fn c_header(&self, input: Input<'_>) -> Result<Output, Error> {
        let (target, c_part) = (Target::C, crate::emit::Part::Header);
        Transpiler { settings: Settings { target, c_part, ..self.settings.clone() } }
            .transpile(input)
    }

    /// Prints the trees of an input after its macros.
    pub fn expand(&self, input: Input<'_>, syntax: Syntax) -> Result<Output, Error> {
        Job::run(&self.settings, input, |job, source| {
            let trees = job.read(source)?;
            let trees = job.expand(trees, Purpose::Showing)?;
            job.print(&job.as_les(&trees), syntax)
        })
    }

    /// Prints the trees of an input after its macros and the prelude, as a back end gets them.
    pub fn lower(&self, input: Input<'_>, syntax: Syntax) -> Result<Output, Error> {
        Job::run(&self.settings, input, |job, source| {
            let trees = job.read(source)?;
            let trees = job.expand(trees, Purpose::Lowering)?;
            let trees = job.lower(trees)?;
            job.print(&trees, syntax)
        })
    }

    /// Prints the trees of an input as they are written.
    pub fn convert(&self, input: Input<'_>, syntax: Syntax) -> Result<Output, Error> {
        Job::run(&self.settings, input, |job, source| {
            let trees = job.read_as_written(source)?;
            job.print(&trees, syntax)
        })
    }

    /// Lays an input out in the standard way, in its own syntax.
    pub fn format(&self, input: Input<'_>) -> Result<Output, Error> {
        Job::run(&self.settings, input, |job, source| job.format(source))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_and_results_cross_threads() {
        fn shared<T: Send + Sync + 'static>() {}
        shared::<(Transpiler, Output, Error)>();
    }
}
