//! What the editor has said that it can take.

use lsp_types::SymbolKind;
use serde_json::{Value, json};

/// The editor's capabilities for `textDocument`. One that states none is taken to have them all.
#[derive(Default)]
pub(super) struct Abilities(Value);

impl Abilities {
    pub(super) fn of(initialize: &Value) -> Self {
        Abilities(initialize["capabilities"]["textDocument"].clone())
    }

    fn has(&self, feature: &str, ability: &str) -> bool {
        self.0.is_null() || !matches!(self.0[feature][ability], Value::Null | Value::Bool(false))
    }

    pub(super) fn nests_symbols(&self) -> bool {
        self.has("documentSymbol", "hierarchicalDocumentSymbolSupport")
    }

    /// Otherwise it takes only commands, of which we have none.
    pub(super) fn takes_edits_as_actions(&self) -> bool {
        self.has("codeAction", "codeActionLiteralSupport")
    }

    pub(super) fn takes_preferred_actions(&self) -> bool {
        self.has("codeAction", "isPreferredSupport")
    }

    pub(super) fn takes_related_places(&self) -> bool {
        self.has("publishDiagnostics", "relatedInformation")
    }

    /// The formats come in the order that the editor likes them.
    pub(super) fn wants_markdown(&self) -> bool {
        self.0["hover"]["contentFormat"][0] != "plaintext"
    }

    /// `kind`, or the nearest that the first version of the protocol has.
    pub(super) fn symbol_kind(&self, kind: SymbolKind) -> SymbolKind {
        let listed = self.0["documentSymbol"]["symbolKind"]["valueSet"].as_array();
        match kind {
            _ if self.0.is_null() || listed.is_some_and(|all| all.contains(&json!(kind))) => kind,
            SymbolKind::STRUCT | SymbolKind::OBJECT | SymbolKind::TYPE_PARAMETER => {
                SymbolKind::CLASS
            }
            SymbolKind::ENUM_MEMBER => SymbolKind::CONSTANT,
            _ => kind,
        }
    }
}
