//! What a document declares, as it is written.

use les_core::internal::Sym;
use les_core::{Builder, Node};
use lsp_types::{DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation, SymbolKind};

use super::abilities::Abilities;
use super::document::{Document, Parsed};
use super::uri;
use crate::expand::surface::{Item, ItemKind, callee, declared_name};

/// Editors read the outline as JSON, with limits on its depth.
const DEEPEST: usize = 16;

pub(super) struct Declaration<'a> {
    pub(super) name: Node<'a>,
    /// None for a field or a variant.
    word: Option<&'a str>,
    kind: SymbolKind,
}

pub(super) fn declaration<'a>(builder: &Builder<'a>, node: Node<'a>) -> Option<Declaration<'a>> {
    let word = callee(node)?.as_str().trim_start_matches('#');
    let item = Item::of(node);
    let kind = match (item.map(|item| item.kind), word) {
        (Some(ItemKind::Function), _) | (None, "def" | "define") => SymbolKind::FUNCTION,
        (Some(ItemKind::Struct | ItemKind::Union), _) => SymbolKind::STRUCT,
        (Some(ItemKind::Enum), _) => SymbolKind::ENUM,
        (Some(ItemKind::Trait), _) | (None, "interface") => SymbolKind::INTERFACE,
        (Some(ItemKind::Impl), _) => SymbolKind::OBJECT,
        (Some(ItemKind::Module), _) | (None, "namespace") => SymbolKind::MODULE,
        (Some(ItemKind::Const | ItemKind::Static), _) => SymbolKind::CONSTANT,
        (Some(ItemKind::Alias), _) => SymbolKind::TYPE_PARAMETER,
        (None, "class") => SymbolKind::CLASS,
        (None, "prop") => SymbolKind::PROPERTY,
        (None, "cons") => SymbolKind::CONSTRUCTOR,
        _ => return None,
    };
    let name = item.and_then(|item| item.name(builder)).or(node.args().first().copied())?;
    Some(Declaration { name: name_in(builder, name)?, word: Some(word), kind })
}

/// `f` in `f!T(x)::R` and in the pattern `$x.f()`.
fn name_in<'a>(builder: &Builder<'a>, written: Node<'a>) -> Option<Node<'a>> {
    let name = declared_name(builder, written)?;
    name.args_of(Sym::Dot).map_or(Some(name), |sides| sides.last().copied())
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
fn symbols<'a>(
    document: &Document,
    parsed: &Parsed<'a>,
    nodes: &[Node<'a>],
    member: Option<SymbolKind>,
    depth: usize,
) -> Vec<DocumentSymbol> {
    let mut found = Vec::new();
    if depth >= DEEPEST {
        return found;
    }
    for &node in nodes {
        let body =
            node.args().last().and_then(|last| last.args_of(Sym::Braces)).unwrap_or_default();
        let as_member = || {
            Some(Declaration { name: name_in(&parsed.builder, node)?, word: None, kind: member? })
        };
        let declared = declaration(&parsed.builder, node).or_else(as_member);
        let places = declared
            .as_ref()
            .and_then(|it| parsed.bytes(node.span()).zip(parsed.bytes(it.name.span())));
        let (Some(Declaration { word, kind, .. }), Some((whole, mut name))) = (declared, places)
        else {
            found.extend(symbols(document, parsed, body, None, depth + 1));
            continue;
        };
        if let (Some("impl"), [.., last, _]) = (word, node.args()) {
            name = whole.start..parsed.bytes(last.span()).map_or(name.end, |last| last.end);
        }
        let member = match word {
            Some("struct" | "union") => Some(SymbolKind::FIELD),
            Some("enum") => Some(SymbolKind::ENUM_MEMBER),
            _ => None,
        };
        let title = parsed.source.text().get(name.clone()).unwrap_or_default().trim();
        #[allow(deprecated, reason = "the struct has such a field")]
        found.extend(
            (!title.is_empty()).then(|| DocumentSymbol {
                name: title.into(),
                detail: word.map(String::from),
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
