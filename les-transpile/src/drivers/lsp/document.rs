//! An open text, and the ways to read it.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::{Path, PathBuf};

use les_core::{Arena, Builder, Limits, Node, Source, Span};
use lsp_types as lsp;
use serde_json::Value;

use super::Options;
use super::text::Text;
use super::uri;
use crate::message::Message;
use crate::pipeline::{Input, Job, Language, Target};
use crate::transpiler::Transpiler;

pub(super) struct Document {
    /// As the editor spells it.
    pub(super) uri: String,
    pub(super) version: Option<i64>,
    pub(super) text: Text,
    /// For a text that is no file yet, a name in the working directory.
    path: PathBuf,
    pub(super) transpiler: Transpiler,
    pub(super) target: Option<Target>,
    /// What checking has found, for as long as that holds.
    pub(super) messages: OnceCell<Vec<Message>>,
}

/// The trees of a document, as far as its errors allow.
pub(super) struct Parsed<'a> {
    pub(super) builder: Builder<'a>,
    pub(super) source: Source<'a>,
    pub(super) trees: Vec<Node<'a>>,
    pub(super) loose_comments: Vec<les_core::Comment<'a>>,
}

impl Parsed<'_> {
    /// The bytes of the document that `span` stands for; `None` if it is no place in it.
    pub(super) fn bytes(&self, span: Span) -> Option<Range<usize>> {
        let whole = self.source.span(0..self.source.text().len());
        let offset = |at: u32| (at - whole.start()) as usize;
        (!span.is_none() && whole.contains(span)).then(|| offset(span.start())..offset(span.end()))
    }
}

impl Document {
    /// From the parameters of `didOpen`.
    pub(super) fn new(mut params: Value, options: &Options) -> Option<Self> {
        let item = params.get_mut("textDocument")?;
        let Value::String(text) = item.get_mut("text")?.take() else { return None };
        let uri = item["uri"].as_str()?.to_owned();
        let path = uri::path_of(&uri).unwrap_or_else(|| "untitled".into());
        let by_name = Language::of_path(&path).filter(|&language| language != Language::Json);
        let by_editor = (item["languageId"] == "les3").then_some(Language::Les3);
        let language =
            options.transpiler.settings.language.or(by_name).or(by_editor).unwrap_or_default();
        Some(Document {
            uri,
            version: item["version"].as_i64(),
            text: Text::new(text),
            path,
            transpiler: options.transpiler.clone().with_language(language),
            target: options.target,
            messages: OnceCell::new(),
        })
    }

    /// Takes the parameters of `didChange`, leniently: after a lost edit, every later one would be misplaced.
    pub(super) fn change(&mut self, params: &Value) {
        let number = |value: &Value| value.as_f64().unwrap_or_default() as u32;
        let position =
            |at: &Value| lsp::Position::new(number(&at["line"]), number(&at["character"]));
        self.version = params["textDocument"]["version"].as_i64();
        self.messages.take();
        for change in params["contentChanges"].as_array().into_iter().flatten() {
            match (change["text"].as_str(), &change["range"]) {
                (None, _) => {}
                (Some(text), Value::Null) => self.text = Text::new(text.into()),
                (Some(text), range) => {
                    let range = lsp::Range::new(position(&range["start"]), position(&range["end"]));
                    self.text.replace(range, text);
                }
            }
        }
    }

    pub(super) fn input(&self) -> Input<'_> {
        Input::text(self.text.as_str()).with_path(&self.path)
    }

    /// Runs `read` on the trees, in a job that has read nothing else.
    pub(super) fn parse<R: Default>(
        &self,
        read: impl for<'j> FnOnce(&mut Job<'j>, &Parsed<'j>) -> R,
    ) -> R {
        let (arena, name, settings) =
            (Arena::new(), self.path.to_string_lossy(), &self.transpiler.settings);
        let mut job = Job::new(settings, &arena);
        job.dependencies.push(self.path.clone());
        let syntax = settings.language.and_then(Language::syntax);
        let (Some(syntax), Ok(source)) = (syntax, job.sources.add(&name, self.text.as_str()))
        else {
            return R::default();
        };
        let parsed = les_core::parse(&arena, source, syntax, &settings.limits);
        let loose_comments = parsed.loose_comments().to_vec();
        read(
            &mut job,
            &Parsed {
                builder: arena.builder(),
                source,
                trees: parsed.into_parts().0,
                loose_comments,
            },
        )
    }

    pub(super) fn is_named(&self, file: &str) -> bool {
        self.path.to_string_lossy() == file
    }

    /// A place in this document, or in a file that it has brought in.
    pub(super) fn locate(&self, file: &str, bytes: Range<usize>) -> Option<lsp::Location> {
        if self.is_named(file) {
            return Some(lsp::Location::new(uri::own(), self.text.range(bytes)));
        }
        let contents = Input::file(Path::new(file)).load(&Limits::default()).ok()?;
        let decoded = les_core::decode(&contents, Default::default()).ok()?;
        // An editor does not show a byte-order mark.
        let shown = decoded.trim_start_matches('\u{feff}');
        let [start, end] =
            [bytes.start, bytes.end].map(|at| at.saturating_sub(decoded.len() - shown.len()));
        Some(lsp::Location::new(
            uri::of(Path::new(file))?,
            Text::new(shown.into()).range(start..end),
        ))
    }

    /// `None` while the text has errors. Otherwise whole lines are replaced, and only those that change.
    pub(super) fn formatted(&self) -> Option<Vec<lsp::TextEdit>> {
        let (old, new) =
            (self.text.as_str(), self.transpiler.format(self.input()).ok()?.into_text());
        let diff = similar::TextDiff::configure()
            .timeout(std::time::Duration::from_secs(1))
            .diff_lines(old, &new);
        let start_of =
            |line: usize| self.text.position(self.text.offset(lsp::Position::new(line as u32, 0)));
        let (mut edits, mut old_line, mut new_line) = (Vec::new(), 0, 0);
        for run in diff.ops().chunk_by(|a, b| {
            (a.tag() == similar::DiffTag::Equal) == (b.tag() == similar::DiffTag::Equal)
        }) {
            let old_end = old_line + run.iter().map(|op| op.old_range().len()).sum::<usize>();
            let new_end = new_line + run.iter().map(|op| op.new_range().len()).sum::<usize>();
            if run[0].tag() != similar::DiffTag::Equal {
                let range = lsp::Range::new(start_of(old_line), start_of(old_end));
                edits
                    .push(lsp::TextEdit::new(range, diff.new_slices()[new_line..new_end].concat()));
            }
            (old_line, new_line) = (old_end, new_end);
        }
        Some(edits)
    }
}
