//! `les lsp`: the language server. It keeps nothing but the open texts, and reads one anew for each
//! question, which is fast enough and cannot go stale.

mod diagnostics;
mod document;
mod macros;
mod outline;
mod text;
mod tokens;

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{self as lsp, Uri};
use serde_json::{Value, json};

use self::document::Document;
use crate::drivers::cli::args::LspArgs;
use crate::drivers::cli::console::Console;
use crate::drivers::cli::errors;

/// Gives the exit code that the protocol asks for, unless it broke off.
pub(super) fn serve(args: &LspArgs, console: &mut Console) -> Option<ExitCode> {
    let (connection, threads) = Connection::stdio();
    let (documents, unchecked) = Default::default();
    let ended = Server { args, connection, documents, unchecked }.run();
    let ended = ended.and_then(|was_orderly| Ok(threads.join().map(|()| was_orderly)?));
    let was_orderly = ended.map_err(|error| console.trouble(errors::editor_lost(&error))).ok()?;
    Some(if was_orderly { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

struct Server<'a> {
    args: &'a LspArgs,
    connection: Connection,
    /// By their URIs.
    documents: BTreeMap<String, Document>,
    /// The documents whose diagnostics are out of date.
    unchecked: BTreeSet<String>,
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
    /// Tells whether the editor asked for a shutdown before it left.
    fn run(mut self) -> Result<bool, Box<dyn Error>> {
        let (id, _) = self.connection.initialize_start()?;
        let about = json!({ "name": "les", "version": env!("CARGO_PKG_VERSION") });
        self.connection.initialize_finish(
            id,
            json!({ "capabilities": capabilities(), "serverInfo": about }),
        )?;
        let mut is_shut_down = false;
        loop {
            // While changes keep coming, checking them one by one would be wasted.
            let message = match self.connection.receiver.try_recv() {
                Ok(message) => Some(message),
                Err(_) if !self.unchecked.is_empty() => {
                    self.check_one()?;
                    continue;
                }
                Err(_) => self.connection.receiver.recv().ok(),
            };
            match message {
                None => return Ok(is_shut_down),
                Some(Message::Notification(note)) if note.method == told::Exit::METHOD => {
                    return Ok(is_shut_down);
                }
                Some(Message::Notification(note)) => self.take_note(note)?,
                Some(Message::Request(request)) => {
                    // What the editor shows should agree with what it is about to be told.
                    while !self.unchecked.is_empty() {
                        self.check_one()?;
                    }
                    let (id, ends) =
                        (request.id.clone(), request.method == asked::Shutdown::METHOD);
                    let answer = if is_shut_down {
                        Err((ErrorCode::InvalidRequest, "the server has shut down".into()))
                    } else {
                        guarded(|| self.answer(request)).unwrap_or(Err((
                            ErrorCode::InternalError,
                            "les failed on this text".into(),
                        )))
                    };
                    is_shut_down |= ends;
                    self.connection.sender.send(Message::Response(match answer {
                        Ok(result) => Response::new_ok(id, result),
                        Err((code, why)) => Response::new_err(id, code as i32, why),
                    }))?;
                }
                Some(Message::Response(_)) => {}
            }
        }
    }

    /// A notification that makes no sense gets no answer, so it is passed over.
    fn take_note(&mut self, note: Notification) -> Result<(), Box<dyn Error>> {
        fn params<N: told::Notification>(note: &Notification) -> Option<N::Params> {
            (note.method == N::METHOD).then(|| serde_json::from_value(note.params.clone()).ok())?
        }
        if let Some(opened) = params::<told::DidOpenTextDocument>(&note) {
            let key = opened.text_document.uri.to_string();
            self.documents.insert(key.clone(), Document::new(opened.text_document, self.args));
            self.unchecked.insert(key);
        } else if let Some(changed) = params::<told::DidChangeTextDocument>(&note)
            && let Some(document) = self.documents.get_mut(changed.text_document.uri.as_str())
        {
            document.change(changed.text_document.version, changed.content_changes);
            self.unchecked.insert(changed.text_document.uri.to_string());
        } else if let Some(closed) = params::<told::DidCloseTextDocument>(&note) {
            self.documents.remove(closed.text_document.uri.as_str());
            self.publish(closed.text_document.uri, Vec::new(), None)?;
        } else if matches!(
            &*note.method,
            told::DidSaveTextDocument::METHOD | told::DidChangeWatchedFiles::METHOD
        ) {
            // Any other document may include the file.
            self.unchecked.extend(self.documents.keys().cloned());
        }
        Ok(())
    }

    fn check_one(&mut self) -> Result<(), Box<dyn Error>> {
        let Some(document) = self.unchecked.pop_first().and_then(|key| self.documents.get(&key))
        else {
            return Ok(());
        };
        let found = guarded(|| diagnostics::of(document)).unwrap_or_default();
        self.publish(document.uri.clone(), found, Some(document.version))
    }

    fn publish(
        &self,
        uri: Uri,
        diagnostics: Vec<lsp::Diagnostic>,
        version: Option<i32>,
    ) -> Result<(), Box<dyn Error>> {
        let params = lsp::PublishDiagnosticsParams { uri, diagnostics, version };
        let note = Notification::new(told::PublishDiagnostics::METHOD.into(), params);
        Ok(self.connection.sender.send(note.into())?)
    }

    fn answer(&self, request: Request) -> Result<Value, (ErrorCode, String)> {
        match &*request.method {
            asked::Shutdown::METHOD => Ok(Value::Null),
            asked::CodeActionRequest::METHOD => self
                .about::<asked::CodeActionRequest>(request, |document, params| {
                    Some(diagnostics::quick_fixes(document, params.range))
                }),
            asked::Formatting::METHOD => {
                self.about::<asked::Formatting>(request, |document, _| document.formatted())
            }
            asked::DocumentSymbolRequest::METHOD => self
                .about::<asked::DocumentSymbolRequest>(request, |document, _| {
                    Some(outline::of(document).into())
                }),
            asked::HoverRequest::METHOD => {
                self.about::<asked::HoverRequest>(request, |document, params| {
                    macros::hover(document, params.text_document_position_params.position)
                })
            }
            asked::GotoDefinition::METHOD => {
                self.about::<asked::GotoDefinition>(request, |document, params| {
                    Some(
                        macros::definitions(
                            document,
                            params.text_document_position_params.position,
                        )
                        .into(),
                    )
                })
            }
            asked::SemanticTokensFullRequest::METHOD => self
                .about::<asked::SemanticTokensFullRequest>(request, |document, _| {
                    Some(lsp::SemanticTokens { result_id: None, data: tokens::of(document) }.into())
                }),
            other => Err((ErrorCode::MethodNotFound, format!("les does not answer `{other}`"))),
        }
    }

    /// Answers a question about a document; with `null`, if that is not open.
    fn about<R: asked::Request>(
        &self,
        request: Request,
        answer: impl FnOnce(&Document, R::Params) -> R::Result,
    ) -> Result<Value, (ErrorCode, String)> {
        let document =
            request.params["textDocument"]["uri"].as_str().and_then(|uri| self.documents.get(uri));
        let params = serde_json::from_value(request.params)
            .map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
        Ok(json!(document.map(|document| answer(document, params))))
    }
}
