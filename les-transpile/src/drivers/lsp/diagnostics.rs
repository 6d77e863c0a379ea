//! Errors and warnings, and their hints as quick fixes.

use les_core::internal::Sym;
use les_core::{Node, Severity, Syntax};
use lsp_types as lsp;

use super::abilities::Abilities;
use super::document::Document;
use super::uri;
use crate::expand::standard::is_macro_name;
use crate::message::{Message, Place};
use crate::pipeline::Target;

pub(super) fn of(document: &Document, abilities: &Abilities) -> Vec<lsp::Diagnostic> {
    messages(document).iter().map(|message| diagnostic(document, message, abilities)).collect()
}

/// The mends for the messages that touch the lines that are asked about.
pub(super) fn quick_fixes(
    document: &Document,
    asked: &lsp::CodeActionParams,
    abilities: &Abilities,
) -> lsp::CodeActionResponse {
    let wanted = [lsp::CodeActionKind::QUICKFIX, lsp::CodeActionKind::EMPTY];
    let is_wanted = asked
        .context
        .only
        .as_ref()
        .is_none_or(|kinds| kinds.iter().any(|kind| wanted.contains(kind)));
    if !is_wanted || !abilities.takes_edits_as_actions() {
        return Vec::new();
    }
    let range = asked.range;
    let fix = |message: &Message| {
        let edit = |(place, text): (&Place, &str)| {
            document
                .is_named(place.file_name())
                .then(|| lsp::TextEdit::new(document.text.range(place.bytes()), text.into()))
        };
        let (edits, diagnostic) = (
            message.edits().map(edit).collect::<Option<Vec<_>>>()?,
            diagnostic(document, message, abilities),
        );
        let is_near =
            |it: lsp::Range| it.start.line <= range.end.line && range.start.line <= it.end.line;
        let is_wanted = is_near(diagnostic.range) || edits.iter().any(|edit| is_near(edit.range));
        let help = message.help().unwrap_or("mend this");
        (is_wanted && !edits.is_empty()).then(|| lsp::CodeAction {
            title: help
                .chars()
                .take(1)
                .flat_map(char::to_uppercase)
                .chain(help.chars().skip(1))
                .collect(),
            kind: Some(lsp::CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![diagnostic]),
            edit: Some(lsp::WorkspaceEdit::new([(uri::own(), edits)].into())),
            is_preferred: abilities.takes_preferred_actions().then_some(true),
            ..Default::default()
        })
    };
    messages(document).iter().filter_map(fix).map(Into::into).collect()
}

/// Whether a statement shows that its file is a program, and not data such as a configuration.
fn is_code(tree: &Node<'_>) -> bool {
    let name = tree.target().and_then(Node::as_id).map_or("", |name| name.as_str());
    use Sym::*;
    name.starts_with('#')
        || is_macro_name(name) && !name.starts_with('\'')
        || matches!(
            tree.head(),
            Fn | Struct | Enum | Impl | Trait | Const | Static | Mod | Use | Pub
        )
        || matches!(tree.head(), Var | Let | If | While | For | Loop | Match)
}

fn asks_for_csharp(tree: &Node<'_>) -> bool {
    (tree.calls("#importMacros") || tree.calls("import_macros"))
        && tree
            .args()
            .iter()
            .any(|it| matches!(&*it.bare().to_string(), "LeMP.Prelude.Les" | "LeMP.les2.to.ecs"))
}

fn messages(document: &Document) -> &[Message] {
    document.messages.get_or_init(|| check(document))
}

fn check(document: &Document) -> Vec<Message> {
    let (is_program, is_csharp) = document.parse(|_, parsed| {
        (parsed.trees.iter().any(is_code), parsed.trees.iter().any(asks_for_csharp))
    });
    let target = document.target.unwrap_or(if is_csharp { Target::CSharp } else { Target::Rust });
    let result = if is_program || !document.transpiler.settings.macro_files.is_empty() {
        document.transpiler.clone().with_target(target).transpile(document.input())
    } else {
        document.transpiler.convert(document.input(), Syntax::Json)
    };
    result.as_ref().map_or_else(|error| error.messages(), |output| output.warnings()).to_vec()
}

fn diagnostic(document: &Document, message: &Message, abilities: &Abilities) -> lsp::Diagnostic {
    let mut text = message.text().to_owned();
    let own = message.place().map(|place| (place, "the fault is here"));
    let is_here = |(place, _): &(&Place, &str)| document.is_named(place.file_name());
    let mut places: Vec<_> = own.into_iter().chain(message.labels()).collect();
    // A fault in an included file is shown at the nearest thing that this document has.
    let shown = places.iter().position(is_here).map(|at| places.remove(at).0);
    if let Some(elsewhere) = own.filter(|own| !is_here(own)) {
        text = format!("{}: {text}", elsewhere.0);
    }
    if !abilities.takes_related_places() {
        text.extend(places.drain(..).map(|(place, remark)| format!("\n{place}: {remark}")));
    }
    text.extend(message.notes().map(|note| format!("\nnote: {note}")));
    text.extend(message.help().map(|help| format!("\nhelp: {help}")));
    text.extend(message.corrected_lines().map(|(_, line)| format!("\n    {}", line.trim())));
    let related = places.into_iter().filter_map(|(place, remark)| {
        let location = document.locate(place.file_name(), place.bytes())?;
        Some(lsp::DiagnosticRelatedInformation { location, message: remark.into() })
    });
    let is_error = message.severity() == Severity::Error;
    lsp::Diagnostic {
        range: document.text.range(shown.map_or(0..0, Place::bytes)),
        severity: Some(if is_error {
            lsp::DiagnosticSeverity::ERROR
        } else {
            lsp::DiagnosticSeverity::WARNING
        }),
        source: Some("les".into()),
        message: text,
        related_information: Some(related.collect()).filter(|all: &Vec<_>| !all.is_empty()),
        ..Default::default()
    }
}
