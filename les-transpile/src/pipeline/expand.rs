//! The stage that runs the macros, and the engine's way to files.

use std::mem;
use std::path::{Path, PathBuf};

use les_core::internal::Sym;
use les_core::{Arena, Builder, Capture, Diagnostic, Literal, Node, Sources, Span};

use super::job::{Loaded, Staged};
use super::{Input, Job, Language, Settings, Target, errors};
#[cfg(feature = "comptime")]
use crate::check::comptime::Comptime;
#[cfg(feature = "comptime")]
use crate::emit::rust::show_line;
use crate::expand::engine::{Context, Expanded, Files, Native, Prelude, Provider, Setup};
use crate::expand::standard;
use crate::lower::flow::with_in_operator_claimed;

/// What the expanded trees are for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// To be shown as they are.
    Showing,
    /// To become a program, in which a `$name` has no meaning.
    Lowering,
}

impl<'a> Job<'a> {
    /// Expands the macro files, and then `trees`.
    pub(crate) fn expand(
        &mut self,
        trees: Vec<Node<'a>>,
        purpose: Purpose,
    ) -> Staged<Vec<Node<'a>>> {
        let settings = self.settings;
        let mut libraries = Vec::new();
        for path in &settings.macro_files {
            self.dependencies.push(path.clone());
            libraries.push(self.read_file(path)?);
        }
        let is_for_csharp = settings.target == Target::CSharp && purpose == Purpose::Lowering;
        let before = is_for_csharp.then(|| (self.sources.clone(), self.dependencies.clone()));
        let prelude = if is_for_csharp { Prelude::OursUnlessAsked } else { Prelude::Ours };
        let (mut expanded, mut rest) = self.run_engine(&libraries, &trees, purpose, prelude);
        // LeMP's prelude changes how every path is grouped, so the macros start over.
        if let Some(before) = before
            && rest.imports_lemp_prelude
        {
            (self.sources, self.dependencies) = before;
            (expanded, rest) = self.run_engine(&libraries, &trees, purpose, Prelude::Lemp);
        }
        (self.sources, self.dependencies) = (rest.sources, rest.dependencies);
        (self.imports_lemp_prelude, self.trace) = (rest.imports_lemp_prelude, rest.trace);
        self.sightings = rest.sightings;
        self.accept(expanded.to_vec(), rest.diagnostics)
    }

    /// Expands `trees`, those of a whole file, and writes them in the target language.
    pub(crate) fn transpile(&mut self, trees: Vec<Node<'a>>) -> Staged<String> {
        // The directive of LESv3's C# prelude was once ignored, so a file that works without it still does.
        #[cfg(feature = "portable")]
        if self.settings.target == Target::CSharp
            && let Some(as_csharp) = crate::emit::lemp::under_les3_prelude(self.arena, &trees)
        {
            let before =
                (self.sources.clone(), self.dependencies.clone(), self.diagnostics.clone());
            return self.expand_and_translate(trees).or_else(|_| {
                (self.sources, self.dependencies, self.diagnostics) = before;
                self.expand_and_translate(as_csharp)
            });
        }
        self.expand_and_translate(trees)
    }

    fn expand_and_translate(&mut self, trees: Vec<Node<'a>>) -> Staged<String> {
        let trees = self.expand(trees, Purpose::Lowering)?;
        self.translate(with_in_operator_claimed(self.arena, trees, &self.sources))
    }

    fn run_engine(
        &mut self,
        libraries: &[Vec<Node<'a>>],
        trees: &[Node<'a>],
        purpose: Purpose,
        prelude: Prelude,
    ) -> (&'a [Node<'a>], Expanded<'a>) {
        let mut cx = self.start_engine(prelude);
        for library in libraries {
            if let Some(&stray) = cx.expand_input(library).first() {
                cx.report(errors::code_in_macro_file(stray));
            }
        }
        let expanded = cx.expand_input(trees);
        if purpose == Purpose::Lowering {
            cx.refuse_unset_variables(expanded);
        }
        (expanded, cx.finish())
    }

    pub(super) fn start_engine(&mut self, prelude: Prelude) -> Context<'a> {
        let settings = self.settings;
        let setup = Setup {
            limits: &settings.limits,
            files: settings,
            prelude,
            forwarded: self.forwarded,
            traces: settings.trace,
            show_rust: crate::emit::rust::unexpanded::show,
            focus: self.focus,
        };
        let (sources, dependencies) =
            (mem::take(&mut self.sources), mem::take(&mut self.dependencies));
        #[cfg(all(feature = "tokens", feature = "comptime"))]
        if let Some(library) = self.library {
            let mut cx = Context::thaw(&library.engine, self.arena, setup, sources, &dependencies);
            cx.set_evaluator(Comptime::new(show_line, library.plans.clone()));
            return cx;
        }
        let mut cx = Context::new(self.arena, setup, sources, &dependencies);
        #[cfg(feature = "comptime")]
        cx.set_evaluator(Comptime::new(show_line, Default::default()));
        standard::natives().for_each(|native| cx.add_native(native));
        for (name, run) in &settings.macros.0 {
            cx.add_native(Native { name, run: &**run, provider: Provider::User });
        }
        for (name, value) in &settings.variables {
            cx.set_variable(name, Capture::One(literal_or_string(cx.builder(), value)));
        }
        cx
    }

    fn load_file(&mut self, path: &Path) -> Staged<Loaded<'a>> {
        // Plain JSON is LESv2, and far more common than trees in their JSON form.
        let language = Language::of_path(path).filter(|&language| language != Language::Json);
        let builder = self.arena.builder();
        let bytes = self.settings.bytes(path).or_else(|error| self.refuse(error))?;
        self.decode(
            builder.alloc_str(&path.to_string_lossy()),
            builder.alloc_bytes(&bytes),
            language.unwrap_or_default(),
        )
    }

    pub(crate) fn read_file(&mut self, path: &Path) -> Staged<Vec<Node<'a>>> {
        let (loaded, of_input) = (self.load_file(path)?, mem::take(&mut self.loose_comments));
        let mut trees = self.read(loaded)?;
        trees.retain(|&tree| !crate::read::rust::is_shebang(tree));
        // The engine hands the comments of an empty splice on to its neighbour.
        trees.extend(self.with_loose_comments(self.arena.builder().form(
            Sym::Splice,
            &[],
            Span::NONE,
        )));
        self.loose_comments = of_input;
        Ok(trees)
    }
}

fn literal_or_string<'a>(builder: &Builder<'a>, text: &str) -> Node<'a> {
    let text = match text {
        "true" => "@true",
        "false" => "@false",
        _ => text,
    };
    let is_named = text.starts_with('@');
    let is_value = |node: &Node<'_>| {
        node.as_literal().is_some_and(|it| is_named || has_value(it)) && !node.is_rich()
    };
    builder.parse(text).ok().filter(is_value).unwrap_or_else(|| builder.str(text))
}

/// LES takes any word that starts with a digit for a number, such as the hashes `3f2a9c1` and `7e12345`.
fn has_value(literal: Literal<'_>) -> bool {
    const SUFFIXES: &str = "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64";
    match literal {
        Literal::Custom { marker, .. } => match marker.as_str().strip_prefix('_') {
            Some(suffix) => {
                SUFFIXES.split(' ').any(|known| known == suffix.trim_start_matches('_'))
            }
            None => true,
        },
        Literal::F32(value) => value.is_finite(),
        Literal::F64(value) => value.is_finite(),
        _ => true,
    }
}

impl Settings {
    /// Runs the stages that load a file, on the sources of another job.
    fn with_job<'a, T>(
        &'a self,
        arena: &'a Arena,
        sources: &mut Sources<'a>,
        stages: impl FnOnce(&mut Job<'a>) -> Staged<T>,
    ) -> Result<T, Vec<Diagnostic>> {
        let mut job = Job::new(self, arena);
        job.sources = mem::take(sources);
        let result = stages(&mut job);
        *sources = job.sources;
        result.map_err(|_| job.diagnostics)
    }
}

impl Files for Settings {
    fn bytes(&self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        let input = Input::file(path);
        #[cfg(all(feature = "tokens", feature = "comptime"))]
        if let Some(super::Store::Embedded(files)) = self.store.as_deref() {
            let file = files.iter().find(|(name, _)| Path::new(name) == path);
            return file.map(|(_, bytes)| bytes.to_vec()).ok_or_else(|| errors::not_embedded(path));
        }
        let bytes =
            input.load(&self.limits).map_err(|error| errors::unreadable(&input.name(), &error))?;
        if bytes.len() > self.limits.get(les_core::Limit::FileSize) {
            return Err(errors::too_large(&input.name(), &self.limits));
        }
        #[cfg(all(feature = "tokens", feature = "comptime"))]
        self.store.iter().for_each(|store| store.record(path, &bytes));
        Ok(bytes.into_owned())
    }

    fn text<'a>(
        &'a self,
        path: &Path,
        arena: &'a Arena,
        sources: &mut Sources<'a>,
    ) -> Result<&'a str, Vec<Diagnostic>> {
        Ok(self.with_job(arena, sources, |job| job.load_file(path))?.source.text())
    }

    fn trees<'a>(
        &'a self,
        path: &Path,
        arena: &'a Arena,
        sources: &mut Sources<'a>,
    ) -> Result<Vec<Node<'a>>, Vec<Diagnostic>> {
        self.with_job(arena, sources, |job| job.read_file(path))
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }
}
