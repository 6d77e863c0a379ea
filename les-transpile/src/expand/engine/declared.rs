//! The functions that a file declares or imports, to which standard macros of the same name yield.

use les_core::internal::{Sym, deep};
use les_core::{Arena, Builder, Name, Node};

use crate::expand::surface::{Declares, Item, ItemKind, Position};

/// The name of each free function and import. Only statements are searched.
pub(super) fn functions<'a>(arena: &'a Arena, statements: &[Node<'a>]) -> Vec<Name<'a>> {
    let mut search = Search { builder: arena.builder(), found: Vec::new() };
    search.statements(statements);
    search.found
}

struct Search<'a> {
    builder: Builder<'a>,
    found: Vec<Name<'a>>,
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
        self.found.extend(name.and_then(Node::as_id));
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
                _ => self.found.extend(tree.as_id()),
            }
        }
    }
}
