//! The stages, and the state that they share while one input passes through them.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use les_core::internal::{Provenance, Sym, explain_habits, print_with, settle_comments};
use les_core::{Arena, Comment, Diagnostic, Limit, Node, Placement, Source, Sources, Span, Syntax};
use rustc_hash::FxHashSet;

use super::language::Reader;
use super::output::Fault;
use super::{Error, Input, Language, Output, Settings, errors};
use crate::emit::{FileOptions, Mark};
use crate::expand::engine::Sighting;
use crate::lower::prelude;
use crate::message::{Message, Resolver, SourceMap};
use crate::read::rust::Holds;
use crate::read::{self, canonical};

/// A stage found errors and has reported them, so later stages do not run.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stopped;

pub(crate) type Staged<T> = Result<T, Stopped>;

pub(crate) struct Job<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) arena: &'a Arena,
    pub(crate) sources: Sources<'a>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) dependencies: Vec<PathBuf>,
    /// Whether the input has asked for LeMP's prelude, which only C# honours.
    pub(crate) imports_lemp_prelude: bool,
    /// The names that stand for Rust which `macro_rules!` has forwarded, each with its tree.
    pub(crate) forwarded: &'a [(les_core::Name<'a>, Node<'a>)],
    /// The macros that the engine starts with.
    #[cfg(all(feature = "tokens", feature = "comptime"))]
    pub(super) library: Option<&'a super::Library<'a>>,
    pub(super) trace: String,
    /// The place whose calls an editor asks about, and what expanding has found there.
    pub(crate) focus: Option<Span>,
    pub(crate) sightings: Vec<Sighting>,
    /// The comments of an input that holds nothing else.
    pub(super) loose_comments: Vec<Comment<'a>>,
    #[cfg(feature = "portable")]
    pub(super) tests: Vec<crate::check::input::Test>,
    fault: Fault,
    marks: Vec<Mark>,
}

/// A text that is among a job's sources, and how to read it.
#[derive(Clone, Copy)]
pub(crate) struct Loaded<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) language: Language,
}

impl<'a> Job<'a> {
    pub(crate) fn new(settings: &'a Settings, arena: &'a Arena) -> Self {
        let (sources, diagnostics, dependencies, marks) = Default::default();
        let (imports_lemp_prelude, trace, focus, sightings) = Default::default();
        Job {
            settings,
            arena,
            sources,
            diagnostics,
            dependencies,
            imports_lemp_prelude,
            forwarded: &[],
            #[cfg(all(feature = "tokens", feature = "comptime"))]
            library: None,
            trace,
            focus,
            sightings,
            loose_comments: Vec::new(),
            #[cfg(feature = "portable")]
            tests: Vec::new(),
            fault: Fault::Code,
            marks,
        }
    }

    /// Loads `input` and hands it to `stages`, in a job and an arena of its own.
    pub(crate) fn run(
        settings: &Settings,
        input: Input<'_>,
        stages: impl for<'j> FnOnce(&mut Job<'j>, Loaded<'j>) -> Staged<String>,
    ) -> Result<Output, Error> {
        let (name, arena) = (input.name(), Arena::new());
        let bytes = input.load(&settings.limits);
        let mut job = Job::new(settings, &arena);
        job.dependencies.extend(input.path().map(Path::to_owned));
        let language = settings.language.or(input.path().and_then(Language::of_path));
        let text = match &bytes {
            Err(error) => job.refuse(errors::unreadable(&name, error)),
            Ok(_) if language == Some(Language::Json) && settings.language.is_none() => {
                job.refuse(errors::ambiguous_json(&name))
            }
            Ok(bytes) => job
                .decode(&name, bytes, language.unwrap_or_default())
                .and_then(|loaded| stages(&mut job, loaded)),
        };
        job.finish(text)
    }

    /// Adds a file's bytes to the sources, as text.
    pub(crate) fn decode(
        &mut self,
        name: &'a str,
        bytes: &'a [u8],
        language: Language,
    ) -> Staged<Loaded<'a>> {
        if bytes.len() > self.settings.limits.get(Limit::FileSize) {
            return self.fail(errors::too_large(name, &self.settings.limits));
        }
        let decoded = les_core::decode(bytes, language.syntax().unwrap_or_default());
        let text = match &decoded {
            Ok(Cow::Borrowed(text)) => text,
            Ok(Cow::Owned(text)) => self.arena.builder().alloc_str(text),
            Err(error) => self.arena.builder().alloc_str(error.lossy_text()),
        };
        // These two know no line that ends in CR alone, so their first comment would be endless.
        let has_bare_returns =
            matches!(language, Language::Rust | Language::Gura) && !text.contains('\n');
        let text = if has_bare_returns && text.contains('\r') {
            self.arena.builder().alloc_str(&text.replace('\r', "\n"))
        } else {
            text
        };
        let source = self.sources.add(name, text).or_else(|error| self.fail(error))?;
        match decoded {
            Ok(_) => Ok(Loaded { source, language }),
            Err(error) => self.fail(error.diagnostic(source)),
        }
    }

    /// The canonical trees of a text.
    pub(crate) fn read(&mut self, loaded: Loaded<'a>) -> Staged<Vec<Node<'a>>> {
        if let Reader::Own(read) = loaded.language.reader() {
            let (trees, errors) =
                read(self.arena, loaded.source, &mut self.sources, &self.settings.limits);
            return self.accept(trees, errors);
        }
        let (mut trees, has_inner_comments) = self.parse(loaded)?;
        if has_inner_comments {
            trees = settle_comments(self.arena.builder(), loaded.source, &trees);
        }
        Ok(canonical::of_file(self.arena, trees, loaded.source))
    }

    /// The trees of a text as it is written, or as it would be written in LES.
    pub(crate) fn read_as_written(&mut self, loaded: Loaded<'a>) -> Staged<Vec<Node<'a>>> {
        if loaded.language.syntax().is_none() {
            let trees = self.read(loaded)?;
            return Ok(self.as_les(&trees));
        }
        Ok(self.parse(loaded)?.0)
    }

    /// The trees of a text in one of Loyc's syntaxes, and whether they have inner comments.
    fn parse(&mut self, loaded: Loaded<'a>) -> Staged<(Vec<Node<'a>>, bool)> {
        let syntax = loaded.language.syntax().unwrap_or_default();
        if syntax == Syntax::Les2
            && let Some(read) = read::parts::read(self.arena, loaded.source, &self.settings.limits)
        {
            return Ok(read);
        }
        let parsed = les_core::parse(self.arena, loaded.source, syntax, &self.settings.limits);
        self.loose_comments = parsed.loose_comments().to_vec();
        let has_inner_comments = parsed.has_inner_comments();
        let (trees, diagnostics) = parsed.into_parts();
        self.accept((trees, has_inner_comments), diagnostics)
    }

    /// The trees of a Rust text, which are canonical as they come.
    #[cfg_attr(not(feature = "tokens"), allow(dead_code))]
    pub(crate) fn read_rust(
        &mut self,
        source: Source<'a>,
        holds: Holds,
        provenance: Provenance,
    ) -> Staged<Vec<Node<'a>>> {
        self.sources.set_provenance(source, provenance);
        let (trees, errors) = read::rust::read(self.arena, source, holds, &self.settings.limits);
        self.accept(trees, errors)
    }

    pub(crate) fn lower(&mut self, trees: Vec<Node<'a>>) -> Staged<Vec<Node<'a>>> {
        let lowered = prelude::lower(self.arena, &trees, &self.sources);
        self.accept(lowered.trees, lowered.diagnostics)
    }

    /// `carrier` with the loose comments above it, if there are any.
    pub(super) fn with_loose_comments(&self, carrier: Node<'a>) -> Option<Node<'a>> {
        let above: Vec<_> = self
            .loose_comments
            .iter()
            .map(|it| it.with_placement(Placement::Above).with_gap(false))
            .collect();
        (!above.is_empty()).then(|| self.arena.builder().with_comments(carrier, &above))
    }

    /// Lowers expanded trees and writes them in the target language.
    pub(crate) fn translate(&mut self, mut trees: Vec<Node<'a>>) -> Staged<String> {
        trees.extend(self.with_loose_comments(Sym::Missing.at(Span::NONE)));
        let Settings { source_map: marks, line_directives, target, c_part: part, .. } =
            *self.settings;
        let Some(back_end) = target.back_end() else {
            return self.refuse(errors::needs_portable());
        };
        #[cfg(feature = "portable")]
        let trees = self.prepare_for_checking(trees)?;
        let (sources, imports_lemp_prelude) = (&self.sources, self.imports_lemp_prelude);
        let Settings { limits, of_crate, .. } = self.settings;
        let options = FileOptions {
            sources,
            limits,
            of_crate,
            marks,
            line_directives,
            part,
            imports_lemp_prelude,
        };
        let emitted = back_end(self.arena, &trees, &options);
        self.marks = emitted.marks;
        let diagnostics = self.with_habits_explained(emitted.diagnostics);
        self.accept(emitted.text, diagnostics)
    }

    /// `faults`, in which those that come from writing Rust in a LESv2 file have their mends.
    fn with_habits_explained(&self, mut faults: Vec<Diagnostic>) -> Vec<Diagnostic> {
        for (index, source) in self.sources.texts().enumerate() {
            let chosen = self.settings.language.filter(|_| index == 0);
            let language = chosen.or_else(|| Language::of_path(Path::new(source.name())));
            if language.unwrap_or_default() == Language::Les2 {
                faults = explain_habits(source, faults, |span| self.sources.spelling(span));
            }
        }
        faults
    }

    pub(crate) fn print(&mut self, trees: &[Node<'a>], syntax: Syntax) -> Staged<String> {
        print_with(trees, &self.loose_comments, syntax).or_else(|error| self.fail(error))
    }

    pub(crate) fn format(&mut self, loaded: Loaded<'a>) -> Staged<String> {
        let Some(syntax) = loaded.language.syntax() else {
            return self.refuse(errors::cannot_format_rust(loaded.source.name()));
        };
        les_core::format(loaded.source, syntax, &self.settings.limits)
            .or_else(|diagnostics| self.accept(String::new(), diagnostics))
    }

    /// Takes a stage's diagnostics, and passes its result on unless one of them is an error.
    pub(crate) fn accept<T>(&mut self, result: T, diagnostics: Vec<Diagnostic>) -> Staged<T> {
        let has_errors = diagnostics.iter().any(Diagnostic::is_error);
        self.diagnostics.extend(diagnostics);
        if has_errors { Err(Stopped) } else { Ok(result) }
    }

    pub(crate) fn fail<T>(&mut self, error: Diagnostic) -> Staged<T> {
        self.diagnostics.push(error);
        Err(Stopped)
    }

    /// Stops for a reason that lies outside the user's code.
    pub(crate) fn refuse<T>(&mut self, error: Diagnostic) -> Staged<T> {
        self.fault = Fault::Setup;
        self.fail(error)
    }

    pub(crate) fn finish(self, text: Staged<String>) -> Result<Output, Error> {
        let messages = self.messages();
        let Job { settings, sources, mut dependencies, trace, fault, marks, .. } = self;
        let mut seen = FxHashSet::default();
        dependencies.retain(|path| seen.insert(path.clone()));
        match text {
            Ok(text) => {
                let source_map = settings.source_map.then(|| SourceMap::new(sources, marks));
                Ok(Output {
                    text,
                    warnings: messages,
                    dependencies,
                    trace,
                    source_map,
                    #[cfg(feature = "cli")]
                    tests: self.tests,
                })
            }
            Err(Stopped) => Err(Error { messages, dependencies, trace, fault }),
        }
    }

    /// The diagnostics so far, each once, and no more than the limit; warnings are the first to go.
    pub(crate) fn messages(&self) -> Vec<Message> {
        let mut resolver = Resolver::new(&self.sources);
        let mut seen = FxHashSet::default();
        let mut distinct: Vec<_> = (self.diagnostics.iter())
            .filter(|d| {
                seen.insert((
                    resolver.blamed(d.span()),
                    self.sources.spelling(d.span()),
                    d.message(),
                ))
            })
            .collect();
        let limits = &self.settings.limits;
        let most = limits.get(Limit::Messages).max(1);
        let notice = (distinct.len() > most).then(|| errors::too_many_messages(limits));
        if notice.is_some() {
            distinct.sort_by_key(|diagnostic| !diagnostic.is_error());
            distinct.truncate(most);
        }
        distinct.into_iter().chain(&notice).map(|d| resolver.resolve(d)).collect()
    }
}
