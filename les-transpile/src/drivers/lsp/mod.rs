//! `les lsp`: the language server. It keeps nothing but the open texts, and reads one anew for each
//! question, which is fast enough and cannot go stale.

mod abilities;
mod diagnostics;
mod document;
mod macros;
mod outline;
mod text;
mod tokens;
mod uri;
mod wire;

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

use lsp_types as lsp;
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use serde_json::{Value, json};

use self::abilities::Abilities;
use self::document::Document;
use self::uri::Key;
use self::wire::{Answer, Code, Inbox, Incoming};
use crate::pipeline::Target;
use crate::transpiler::Transpiler;

/// What the command line has said.
pub(super) struct Options {
    pub(super) transpiler: Transpiler,
    /// What to check programs for, if not what each one asks for.
    pub(super) target: Option<Target>,
}

/// Gives the exit code that the protocol asks for, unless it broke off.
pub(super) fn serve(options: &Options) -> io::Result<ExitCode> {
    let (abilities, documents, unchecked) = Default::default();
    let inbox = Inbox::open()?;
    match (Server { options, inbox, phase: Phase::New, abilities, documents, unchecked }).run()? {
        Phase::ShutDown => Ok(ExitCode::SUCCESS),
        Phase::Serving => Ok(ExitCode::FAILURE),
        Phase::New => Err(io::Error::other("it never began")),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    New,
    Serving,
    ShutDown,
}

struct Server<'a> {
    options: &'a Options,
    inbox: Inbox,
    phase: Phase,
    abilities: Abilities,
    documents: BTreeMap<Key, Document>,
    /// The documents whose diagnostics are out of date.
    unchecked: BTreeSet<Key>,
}

fn capabilities() -> lsp::ServerCapabilities {
    let sync = lsp::TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(lsp::TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let tokens = lsp::SemanticTokensOptions {
        legend: lsp::SemanticTokensLegend {
            token_types: tokens::LEGEND.into(),
            token_modifiers: Vec::new(),
        },
        full: Some(lsp::SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    lsp::ServerCapabilities {
        text_document_sync: Some(sync.into()),
        code_action_provider: Some(true.into()),
        definition_provider: Some(lsp::OneOf::Left(true)),
        document_formatting_provider: Some(lsp::OneOf::Left(true)),
        document_symbol_provider: Some(lsp::OneOf::Left(true)),
        hover_provider: Some(true.into()),
        semantic_tokens_provider: Some(tokens.into()),
        ..Default::default()
    }
}

/// One document's fault of ours must not end the session.
fn guarded<R>(work: impl FnOnce() -> R) -> Option<R> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}

impl Server<'_> {
    /// Gives the phase in which the editor left.
    fn run(mut self) -> io::Result<Phase> {
        loop {
            // While changes keep coming, checking them one by one would be wasted.
            while self.inbox.waiting().next().is_none()
                && let Some(key) = self.unchecked.first()
            {
                self.check(&key.clone())?;
            }
            match self.inbox.next()? {
                None => return Ok(self.phase),
                Some(Incoming::Note { method, .. }) if method == told::Exit::METHOD => {
                    return Ok(self.phase);
                }
                Some(Incoming::Note { method, params }) => self.take_note(&method, params)?,
                Some(Incoming::Request { id, method, params }) => {
                    let answer = self.take_request(&id, &method, params)?;
                    wire::answer(id, answer)?;
                }
                Some(Incoming::Malformed { id, code, why }) => wire::answer(id, Err((code, why)))?,
            }
        }
    }

    /// Whether a notification of this kind is waiting, of which `is_it` holds.
    fn awaits(&mut self, kind: &str, is_it: impl Fn(&Value) -> bool) -> bool {
        /// Looking further would make a flood of requests quadratic.
        const LOOKAHEAD: usize = 200;
        self.inbox.waiting().take(LOOKAHEAD).any(|message| {
            matches!(message, Incoming::Note { method, params } if method == kind && is_it(params))
        })
    }

    fn take_request(&mut self, id: &Value, method: &str, params: Value) -> io::Result<Answer> {
        let refuse = |code, why: &str| Ok(Err((code, why.into())));
        match (self.phase, method == asked::Initialize::METHOD) {
            (Phase::New, true) => {
                (self.phase, self.abilities) = (Phase::Serving, Abilities::of(&params));
                let about = json!({ "name": "les", "version": env!("CARGO_PKG_VERSION") });
                return Ok(Ok(json!({ "capabilities": capabilities(), "serverInfo": about })));
            }
            (Phase::New, false) => return refuse(Code::NotInitialized, "`initialize` comes first"),
            (Phase::Serving, true) => {
                return refuse(Code::InvalidRequest, "`initialize` comes once");
            }
            (Phase::ShutDown, _) => {
                return refuse(Code::InvalidRequest, "the server has shut down");
            }
            (Phase::Serving, false) => {}
        }
        let shuts_down = method == asked::Shutdown::METHOD;
        if !shuts_down && self.awaits(told::Cancel::METHOD, |params| params["id"] == *id) {
            return refuse(Code::Cancelled, "the editor took the request back");
        }
        // What the editor shows should agree with what it is about to be told, unless it has typed on.
        for key in self.unchecked.clone() {
            let is_about_it = |params: &Value| Key::of(params).as_ref() == Some(&key);
            if !self.awaits(told::DidChangeTextDocument::METHOD, is_about_it) {
                self.check(&key)?;
            }
        }
        if shuts_down {
            self.phase = Phase::ShutDown;
            return Ok(Ok(Value::Null));
        }
        guarded(|| self.answer(method, params))
            .map_or_else(|| refuse(Code::InternalError, "les failed on this text"), Ok)
    }

    /// A notification that makes no sense gets no answer, so it is passed over.
    fn take_note(&mut self, method: &str, params: Value) -> io::Result<()> {
        match (method, Key::of(&params)) {
            _ if self.phase != Phase::Serving => {}
            (told::DidOpenTextDocument::METHOD, Some(key)) => {
                if let Some(document) = Document::new(params, self.options) {
                    self.documents.insert(key.clone(), document);
                    self.unchecked.insert(key);
                }
            }
            (told::DidChangeTextDocument::METHOD, Some(key)) => {
                if let Some(document) = self.documents.get_mut(&key) {
                    document.change(&params);
                    self.unchecked.insert(key);
                }
            }
            (told::DidCloseTextDocument::METHOD, Some(key)) => {
                if let Some(document) = self.documents.remove(&key) {
                    publish(&document.uri, Vec::new(), None)?;
                }
            }
            (told::DidSaveTextDocument::METHOD | told::DidChangeWatchedFiles::METHOD, _) => {
                // Any other document may include the file.
                self.documents.values_mut().for_each(|document| drop(document.messages.take()));
                self.unchecked.extend(self.documents.keys().cloned());
            }
            _ => {}
        }
        Ok(())
    }

    fn check(&mut self, key: &Key) -> io::Result<()> {
        self.unchecked.remove(key);
        let Some(document) = self.documents.get(key) else { return Ok(()) };
        let found = guarded(|| diagnostics::of(document, &self.abilities)).unwrap_or_default();
        publish(&document.uri, found, document.version)
    }

    fn answer(&self, method: &str, params: Value) -> Answer {
        let abilities = &self.abilities;
        match method {
            asked::CodeActionRequest::METHOD => self
                .about::<asked::CodeActionRequest>(params, |document, params| {
                    Some(diagnostics::quick_fixes(document, &params, abilities))
                }),
            asked::Formatting::METHOD => {
                self.about::<asked::Formatting>(params, |document, _| document.formatted())
            }
            asked::DocumentSymbolRequest::METHOD => self
                .about::<asked::DocumentSymbolRequest>(params, |document, _| {
                    Some(outline::response(document, abilities))
                }),
            asked::HoverRequest::METHOD => {
                self.about::<asked::HoverRequest>(params, |document, params| {
                    let position = params.text_document_position_params.position;
                    let hover = macros::hover(document, position)?;
                    Some(if abilities.wants_markdown() { hover } else { as_plain_text(hover) })
                })
            }
            asked::GotoDefinition::METHOD => {
                self.about::<asked::GotoDefinition>(params, |document, params| {
                    let position = params.text_document_position_params.position;
                    Some(macros::definitions(document, position).into())
                })
            }
            asked::SemanticTokensFullRequest::METHOD => self
                .about::<asked::SemanticTokensFullRequest>(params, |document, _| {
                    Some(lsp::SemanticTokens { result_id: None, data: tokens::of(document) }.into())
                }),
            other => Err((Code::MethodNotFound, format!("les does not answer `{other}`"))),
        }
    }

    /// Answers a question about a document; with `null`, if that is not open.
    fn about<R: asked::Request>(
        &self,
        mut params: Value,
        answer: impl FnOnce(&Document, R::Params) -> R::Result,
    ) -> Answer {
        let document = Key::of(&params).and_then(|key| self.documents.get(&key));
        if let Some(uri @ Value::String(_)) = params.pointer_mut("/textDocument/uri") {
            *uri = json!(uri::own());
        }
        let params = serde_json::from_value(params)
            .map_err(|error| (Code::InvalidParams, error.to_string()))?;
        let Some(document) = document else { return Ok(Value::Null) };
        let mut result = json!(answer(document, params));
        uri::respell(&mut result, &document.uri);
        Ok(result)
    }
}

fn publish(uri: &str, diagnostics: Vec<lsp::Diagnostic>, version: Option<i64>) -> io::Result<()> {
    let mut params = json!({ "uri": uri, "diagnostics": diagnostics });
    if let Some(version) = version {
        params["version"] = version.into();
    }
    uri::respell(&mut params, uri);
    wire::tell(told::PublishDiagnostics::METHOD, params)
}

/// Without its fences, our Markdown reads well as it is.
fn as_plain_text(mut hover: lsp::Hover) -> lsp::Hover {
    if let lsp::HoverContents::Markup(contents) = &mut hover.contents {
        let lines = contents.value.split_inclusive('\n').filter(|line| !line.starts_with("```"));
        *contents = lsp::MarkupContent { kind: lsp::MarkupKind::PlainText, value: lines.collect() };
    }
    hover
}
