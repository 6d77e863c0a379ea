//! A file of macros, at work on a Rust item or on the arguments of a call.
//!
//! rustc asks for one derive at a time, and an editor's macro server lives for days. So the last few
//! files stay loaded, and each use makes sure that they have not changed.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use les_core::internal::{Provenance, Sym, carry};
use les_core::{Arena, Diagnostic, Literal, Node};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;

use super::TOKENS;
use super::errors::Faults;
use super::run::Run;
use super::transcript::Transcript;
use crate::emit::Setting;
use crate::pipeline::{Checking, Language, Library, Purpose, Settings, Staged, Store};
use crate::read::rust::Holds;

const MOST_LOADED: usize = 16;
const ITEM: &str = "<item>";
const ARGUMENTS: &str = "<arguments>";

/// The most recently used last.
static LOADED: Mutex<Vec<Arc<Generator>>> = Mutex::new(Vec::new());

pub(super) struct Generator {
    path: PathBuf,
    /// The files whose change must rebuild the user's crate.
    pub(super) files: Vec<PathBuf>,
    store: Arc<Store>,
    loaded: Loaded,
}

self_cell::self_cell!(
    struct Loaded {
        owner: (Settings, Arena),
        #[covariant]
        dependent: Library,
    }
);

/// The calls to be made of a generator's macros.
pub(super) enum Calls {
    /// `a, b(c)`, as the user has written them behind the file's name.
    Written(TokenStream),
    /// The name of an exported macro, and what its user has passed.
    Exported(&'static str, Arguments),
}

pub(super) enum Arguments {
    OfAttribute(TokenStream),
    OfCall(TokenStream),
    Unread(TokenStream),
}

impl Generator {
    /// The file at `path`, which is among the `embedded` ones if there are any. Its errors are shown at `place`.
    pub(super) fn get(
        path: &Path,
        embedded: Option<&'static [(&'static str, &'static [u8])]>,
        place: Span,
    ) -> Result<Arc<Generator>, Faults> {
        let loaded = || LOADED.lock().unwrap_or_else(PoisonError::into_inner);
        let is_wanted = |it: &Arc<Generator>| {
            it.path == path && matches!(*it.store, Store::Embedded(_)) == embedded.is_some()
        };
        let known = loaded().extract_if(.., |it| is_wanted(it)).last();
        let generator = match known.filter(|known| known.store.is_current()) {
            Some(known) => known,
            None => Arc::new(Generator::load(path, embedded, Checking::WhenRun, place)?),
        };
        let mut loaded = loaded();
        if loaded.len() >= MOST_LOADED {
            loaded.remove(0);
        }
        loaded.push(Arc::clone(&generator));
        Ok(generator)
    }

    pub(super) fn load(
        path: &Path,
        embedded: Option<&'static [(&'static str, &'static [u8])]>,
        checking: Checking,
        place: Span,
    ) -> Result<Generator, Faults> {
        let store =
            Arc::new(embedded.map_or_else(|| Store::Recorded(Mutex::default()), Store::Embedded));
        let settings = Settings { store: Some(Arc::clone(&store)), ..Settings::default() };
        let mut files = Vec::new();
        let loaded = Loaded::try_new((settings, Arena::new()), |(settings, arena)| {
            let mut run = Run::new(settings, arena, place);
            let library = run.job.load_library(path, checking);
            files.extend(run.job.dependencies.drain(..).filter(|_| embedded.is_none()));
            run.finish(library)
        })?;
        Ok(Generator { path: path.to_owned(), files, store, loaded })
    }

    pub(super) fn library(&self) -> &Library<'_> {
        self.loaded.borrow_dependent()
    }

    /// The attributes that the macro `name` says it reads.
    pub(super) fn helpers(&self, name: &str) -> Vec<String> {
        let names = self.library().macros(name).flat_map(|definition| definition.helpers());
        names.map(|name| name.as_str().to_owned()).collect()
    }

    fn is_embedded(&self) -> bool {
        matches!(*self.store, Store::Embedded(_))
    }

    fn settings(&self) -> Settings {
        Settings {
            store: self.is_embedded().then(|| Arc::clone(&self.store)),
            ..Settings::default()
        }
    }

    fn start<'a>(&'a self, settings: &'a Settings, arena: &'a Arena, place: Span) -> Run<'a> {
        let mut run = Run::new(settings, arena, place);
        run.job.start_from(self.library());
        run.job.dependencies.clone_from(&self.files);
        run
    }

    /// `item` after the file's macros.
    pub(super) fn rewrite(&self, item: TokenStream, place: Span) -> Result<TokenStream, Faults> {
        let (transcript, settings, arena) =
            (Transcript::of_rust(item), self.settings(), Arena::new());
        let mut run = self.start(&settings, &arena, place);
        let tree = read(&mut run, ITEM, &transcript, Provenance::Rust);
        let trees = tree.and_then(|tree| run.job.expand(vec![tree], Purpose::Lowering));
        run.translate(trees, Setting::Statements)
    }

    /// What the calls give. Any `item` is the first argument of each.
    pub(super) fn call(
        &self,
        calls: Calls,
        item: Option<TokenStream>,
        place: Span,
    ) -> Result<TokenStream, Faults> {
        let is_les = Language::of_path(&self.path) != Some(Language::Rust);
        let in_attribute = |list: &TokenStream| {
            Transcript::of_rust(quote!(
                #[f(#list)]
                struct S;
            ))
        };
        let (mut names, arguments) = match &calls {
            Calls::Written(list) if is_les => (
                Transcript::of_les(
                    TokenTree::from(Group::new(Delimiter::Bracket, list.clone())).into(),
                ),
                None,
            ),
            Calls::Written(list) => (in_attribute(list), None),
            Calls::Exported(name, arguments) => {
                let arguments = match arguments {
                    Arguments::OfAttribute(list) => in_attribute(list),
                    Arguments::OfCall(list) => Transcript::of_rust(quote!(f(#list))),
                    Arguments::Unread(tokens) => Transcript::of_rust(quote!({ #tokens })),
                };
                (Transcript::of_rust(name.parse().unwrap_or_default()), Some(arguments))
            }
        };
        // What a generator writes takes these spans. Lints then pass over it, as with any derive.
        names
            .pieces
            .iter_mut()
            .for_each(|piece| piece.span = piece.span.resolved_at(Span::call_site()));
        let setting = if item.is_some() { Setting::Statements } else { Setting::Rust };
        let (item, settings, arena) =
            (item.map(Transcript::of_rust), self.settings(), Arena::new());
        let mut run = self.start(&settings, &arena, place);
        let mut expand = || {
            let written = match (&calls, &arguments) {
                (Calls::Exported(_, kind), Some(arguments)) => {
                    let name = read(&mut run, TOKENS, &names, Provenance::Rust)?;
                    let arguments = read_arguments(&mut run, arguments, kind)?;
                    vec![arena.builder().call(name, &arguments).with_span(name.span())]
                }
                _ if is_les => {
                    let source = run.add_tokens(TOKENS, &names)?;
                    run.read(source)?.first().map_or(Vec::new(), |list| list.args().to_vec())
                }
                _ => attribute_arguments(read(&mut run, TOKENS, &names, Provenance::Rust)?),
            };
            // The item is data: no call in it, such as a helper attribute, is meant for a macro.
            let item = item
                .as_ref()
                .map(|item| read(&mut run, ITEM, item, Provenance::Data))
                .transpose()?;
            self.expand_calls(&mut run, &written, item)
        };
        let trees = expand();
        run.job.dependencies.retain(|_| !self.is_embedded());
        run.translate(trees, setting)
    }

    fn expand_calls<'a>(
        &self,
        run: &mut Run<'a>,
        written: &[Node<'a>],
        item: Option<Node<'a>>,
    ) -> Staged<Vec<Node<'a>>> {
        let builder = run.job.arena.builder();
        let with_item =
            |&call: &Node<'a>| builder.with_args(call, &[item.as_slice(), call.args()].concat());
        let calls: Vec<_> = written.iter().map(with_item).collect();
        let trees = run.job.expand(calls.clone(), Purpose::Lowering)?;
        let is_left = |call: &&Node<'a>| {
            trees.iter().any(|tree| tree.span() == call.span() && tree.target() == call.target())
        };
        let errors =
            calls.iter().filter(is_left).map(|call| self.no_match(*call, item.is_some())).collect();
        run.job.accept(trees, errors)
    }

    fn no_match(&self, call: Node<'_>, has_item: bool) -> Diagnostic {
        let name = call.target().unwrap_or(call);
        let what = if has_item { "this item and these arguments" } else { "these arguments" };
        if self.is_embedded() {
            let mut patterns = self.library().macros(name.as_id().map_or("", |name| name.as_str()));
            let error = Diagnostic::error(call, format!("`{name}` does not take {what}"));
            return patterns
                .by_ref()
                .fold(error, |error, it| error.with_label(it.pattern.tree(), "it takes this"));
        }
        let path = self.path.strip_prefix(super::crate_root()).unwrap_or(&self.path).display();
        Diagnostic::error(call, format!("{path} has no macro `{name}` that takes {what}"))
            .with_help(format!("its first argument is the item: `define {name}($item) {{ … }};`"))
    }
}

/// All that `transcript` holds, as one tree.
fn read<'a>(
    run: &mut Run<'a>,
    name: &str,
    transcript: &'a Transcript,
    provenance: Provenance,
) -> Staged<Node<'a>> {
    let source = run.add_tokens(name, transcript)?;
    let trees = run.job.read_rust(source, Holds::Statements, provenance)?;
    Ok(carry::splice(&run.job.arena.builder(), &trees))
}

/// The `…` of `#[f(…)] struct S;`.
fn attribute_arguments(item: Node<'_>) -> Vec<Node<'_>> {
    item.attrs().first().map_or(Vec::new(), |attribute| attribute.args().to_vec())
}

fn read_arguments<'a>(
    run: &mut Run<'a>,
    transcript: &'a Transcript,
    kind: &Arguments,
) -> Staged<Vec<Node<'a>>> {
    if !matches!(kind, Arguments::Unread(_)) {
        let tree = read(run, ARGUMENTS, transcript, Provenance::Data)?;
        let is_attribute = matches!(kind, Arguments::OfAttribute(_));
        return Ok(if is_attribute { attribute_arguments(tree) } else { tree.args().to_vec() });
    }
    let (source, builder) = (run.add_tokens(ARGUMENTS, transcript)?, run.job.arena.builder());
    run.job.sources.set_provenance(source, Provenance::Data);
    let span = source.span(0..source.text().len());
    Ok(vec![builder.form(
        Sym::RawText,
        &[builder.literal(Literal::Str(source.text())).with_span(span)],
        span,
    )])
}
