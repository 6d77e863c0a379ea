//! What a file declares. A standard macro yields to a function of its name, and a rule leaves a field alone.

use les_core::internal::{Sym, deep};
use les_core::{Arena, Builder, Name, Node};
use rustc_hash::FxHashSet;

use crate::expand::surface::{Declares, Field, Item, ItemKind, Position};

#[derive(Clone, Default)]
pub(super) struct Declared<'a> {
    /// Free functions and imports.
    pub(super) functions: FxHashSet<Name<'a>>,
    pub(super) fields: FxHashSet<Name<'a>>,
}

impl<'a> Declared<'a> {
    /// Only statements are searched.
    pub(super) fn of(arena: &'a Arena, statements: &[Node<'a>]) -> Self {
        let mut search = Search { builder: arena.builder(), found: Declared::default() };
        search.statements(statements);
        search.found
    }

    pub(super) fn extend(&mut self, other: Self) {
        self.functions.extend(other.functions);
        self.fields.extend(other.fields);
    }
}

struct Search<'a> {
    builder: Builder<'a>,
    found: Declared<'a>,
}

impl<'a> Search<'a> {
    fn statements(&mut self, statements: &[Node<'a>]) {
        for &statement in statements {
            match Item::of(statement) {
                Some(item) if item.kind == ItemKind::Use => self.imports(statement.args()),
                Some(item) if item.has_methods() => {
                    for &member in item.contents().unwrap_or_default() {
                        self.blocks_in(member);
                    }
                }
                Some(item) if item.kind == ItemKind::Function => {
                    self.function(item);
                    self.blocks_in(statement);
                }
                Some(item) if item.kind == ItemKind::Enum => {
                    item.contents()
                        .unwrap_or_default()
                        .iter()
                        .for_each(|&variant| self.fields(variant));
                }
                Some(item) if matches!(item.kind, ItemKind::Struct | ItemKind::Union) => {
                    self.fields(statement)
                }
                _ if statement.head() == Sym::Braces => deep(|| self.statements(statement.args())),
                _ => self.blocks_in(statement),
            }
        }
    }

    fn function(&mut self, item: Item<'a>) {
        // In `fn concatId(get_, x) { … }`, a macro makes the name.
        let is_parameter =
            |&it: &Node<'a>| Position::Declaration(Declares::Parameter).is_filled_by(it);
        let name = match item.signature(&self.builder) {
            Some(signature) => {
                signature.name().filter(|_| signature.head.args().iter().all(is_parameter))
            }
            None => item.name(&self.builder),
        };
        self.found.functions.extend(name.and_then(Node::as_id));
    }

    fn fields(&mut self, holder: Node<'a>) {
        let fields = Field::all_of(&self.builder, holder).unwrap_or_default();
        self.found.fields.extend(fields.into_iter().filter_map(|field| field.name?.as_id()));
    }

    #[inline]
    fn blocks_in(&mut self, statement: Node<'a>) {
        for block in statement.args().iter().filter_map(|arg| arg.args_of(Sym::Braces)) {
            deep(|| self.statements(block));
        }
    }

    fn imports(&mut self, trees: &[Node<'a>]) {
        for &tree in trees {
            match (tree.head(), tree.args()) {
                (Sym::Braces, group) => deep(|| self.imports(group)),
                (_, &[.., last]) => deep(|| self.imports(&[last])),
                _ => self.found.functions.extend(tree.as_id()),
            }
        }
    }
}
