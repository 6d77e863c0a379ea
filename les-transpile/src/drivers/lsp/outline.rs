//! What a document declares, as it is written.

use les_core::Node;
use les_core::internal::Sym;
use lsp_types::{DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation, SymbolKind};

use super::abilities::Abilities;
use super::document::{Document, Parsed};
use super::uri;

/// Editors read the outline as JSON, with limits on its depth.
const DEEPEST: usize = 16;

pub(super) struct Declaration<'a> {
    pub(super) name: Node<'a>,
    word: &'a str,
    kind: SymbolKind,
}

pub(super) fn declaration(node: Node<'_>) -> Option<Declaration<'_>> {
    let word = node.target()?.as_id()?.as_str().trim_start_matches('#');
    let kind = match word {
        "fn" | "def" | "define" => SymbolKind::FUNCTION,
        "struct" | "union" => SymbolKind::STRUCT,
        "class" => SymbolKind::CLASS,
        "enum" => SymbolKind::ENUM,
        "trait" | "interface" => SymbolKind::INTERFACE,
        "impl" => SymbolKind::OBJECT,
        "mod" | "namespace" => SymbolKind::MODULE,
        "const" | "static" => SymbolKind::CONSTANT,
        "type" => SymbolKind::TYPE_PARAMETER,
        "prop" => SymbolKind::PROPERTY,
        "cons" => SymbolKind::CONSTRUCTOR,
        _ => return None,
    };
    Some(Declaration { name: name_in(*node.args().first()?), word, kind })
}

/// `f` in `f!T(x)::R`, and likewise.
fn name_in(mut written: Node<'_>) -> Node<'_> {
    loop {
        written = match (written.head(), written.parts()) {
            (
                Sym::ColonColon | Sym::Colon | Sym::Arrow | Sym::Lambda | Sym::Assign | Sym::Of,
                &[_, first, _, ..],
            ) => first,
            (Sym::Dot, &[_, _, last]) => last,
            (Sym::Dollar, _) | (_, []) => return written,
            (_, &[target, ..]) => target,
        };
    }
}

pub(super) fn response(document: &Document, abilities: &Abilities) -> DocumentSymbolResponse {
    let mut nested = document.parse(|_, parsed| symbols(document, parsed, &parsed.trees, None, 0));
    keep_to_known_kinds(&mut nested, abilities);
    if abilities.nests_symbols() {
        return nested.into();
    }
    let mut flat = Vec::new();
    flatten(nested, None, &mut flat);
    flat.into()
}

fn keep_to_known_kinds(symbols: &mut [DocumentSymbol], abilities: &Abilities) {
    for symbol in symbols {
        symbol.kind = abilities.symbol_kind(symbol.kind);
        keep_to_known_kinds(symbol.children.as_deref_mut().unwrap_or_default(), abilities);
    }
}

fn flatten(
    symbols: Vec<DocumentSymbol>,
    container: Option<&str>,
    flat: &mut Vec<SymbolInformation>,
) {
    for DocumentSymbol { name, kind, range, children, .. } in symbols {
        #[allow(deprecated, reason = "the struct has such a field")]
        flat.push(SymbolInformation {
            name: name.clone(),
            kind,
            tags: None,
            deprecated: None,
            location: Location::new(uri::own(), range),
            container_name: container.map(str::to_owned),
        });
        flatten(children.unwrap_or_default(), Some(&name), flat);
    }
}

/// Each of `nodes` is a `member` of that kind, unless it declares something else.
fn symbols(
    document: &Document,
    parsed: &Parsed<'_>,
    nodes: &[Node<'_>],
    member: Option<SymbolKind>,
    depth: usize,
) -> Vec<DocumentSymbol> {
    let mut found = Vec::new();
    for &node in nodes.iter().filter(|_| depth < DEEPEST) {
        let body =
            node.args().last().and_then(|last| last.args_of(Sym::Braces)).unwrap_or_default();
        let as_member = || Some(Declaration { name: name_in(node), word: "", kind: member? });
        let declared = declaration(node).or_else(as_member);
        let places = declared
            .as_ref()
            .and_then(|it| parsed.bytes(node.span()).zip(parsed.bytes(it.name.span())));
        let (Some(Declaration { word, kind, .. }), Some((whole, mut name))) = (declared, places)
        else {
            found.extend(symbols(document, parsed, body, None, depth + 1));
            continue;
        };
        if let ("impl", [.., last, _]) = (word, node.args()) {
            name = whole.start..parsed.bytes(last.span()).map_or(name.end, |last| last.end);
        }
        let member = match word {
            "struct" | "union" => Some(SymbolKind::FIELD),
            "enum" => Some(SymbolKind::ENUM_MEMBER),
            _ => None,
        };
        let title = parsed.source.text().get(name.clone()).unwrap_or_default().trim();
        #[allow(deprecated, reason = "the struct has such a field")]
        found.extend(
            (!title.is_empty()).then(|| DocumentSymbol {
                name: title.into(),
                detail: Some(word.into()).filter(|_| !word.is_empty()),
                kind,
                tags: None,
                deprecated: None,
                range: document.text.range(whole.start.min(name.start)..whole.end.max(name.end)),
                selection_range: document.text.range(name),
                children: Some(symbols(document, parsed, body, member, depth + 1))
                    .filter(|it| !it.is_empty()),
            }),
        );
    }
    found
}
