//! Handlers as `try` statements, and as code before each `return`.

use les_core::Node;
use les_core::internal::{Map, Sym, deep};

use super::{Flow, is_plain};
use crate::emit::lemp::{ABSENT, head, word};

impl<'a> Flow<'a, '_> {
    pub(super) fn with_rest(
        &mut self,
        statement: Node<'a>,
        rest: &[Node<'a>],
        is_last: bool,
    ) -> Option<Vec<Node<'a>>> {
        let keyword = head(statement).trim_start_matches('#');
        let (mut code, name, body) = match *statement.args() {
            [change] if keyword == "saveAndRestore" => {
                let (code, restore) = self.save(change);
                (code, None, restore)
            }
            [body] if body.head() == Sym::Braces => (Vec::new(), None, self.node(body, false)),
            [name, body] if body.head() == Sym::Braces && keyword != "on_finally" => {
                (Vec::new(), Some(name), self.node(body, false))
            }
            _ => return None,
        };
        let rest = self.statements(rest, is_last);
        let block = self.form("'{}", &rest, statement);
        let clause = match keyword {
            "on_return" => return self.before_each_return(block, name, body, is_last),
            "on_finally" | "saveAndRestore" => self.form("#finally", &[body], statement),
            _ => {
                let caught = name.map_or(ABSENT, |name| match name.as_id() {
                    Some(_) => self.form(
                        "#var",
                        &[self.path(&["System", "Exception"], name), name.bare()],
                        name,
                    ),
                    None => name,
                });
                let onward = (!keyword.ends_with("_catch") && !ends_in_a_jump(body))
                    .then(|| self.form("#throw", &[], statement));
                let body = self.builder.with_args(body, &[body.args(), onward.as_slice()].concat());
                self.form("#catch", &[caught, ABSENT, body], statement)
            }
        };
        code.push(self.form("#try", &[block, clause], statement));
        Some(code)
    }

    /// What `#saveAndRestore(change)` does at once, and the block that undoes it.
    fn save(&mut self, change: Node<'a>) -> (Vec<Node<'a>>, Node<'a>) {
        let (change, mut code) = (self.node(change, false), Vec::new());
        let (place, value) = match change.args_of(Sym::Assign) {
            Some(&[place, value]) => (place, Some(value)),
            _ => (change, None),
        };
        let place = self.map_parts(place, |this, index, part| {
            let is_index = place.head() == Sym::Index && index > 1 && part.as_literal().is_none();
            if !is_index && (index != 1 || is_plain(part) || part.head() == Sym::Index) {
                return part;
            }
            let name = this.fresh(if is_index { "index" } else { "owner" });
            code.push(this.variable(ABSENT, name, part));
            name
        });
        let old = self.fresh("old");
        code.push(self.variable(ABSENT, old, place));
        code.extend(value.map(|value| self.form("'=", &[place, value], change)));
        (code, self.form("'{}", &[self.form("'=", &[place, old], change)], change))
    }

    /// The statements of `rest`, with `handler` before each `return` and at the end of a `void` body.
    fn before_each_return(
        &mut self,
        rest: Node<'a>,
        name: Option<Node<'a>>,
        handler: Node<'a>,
        is_last: bool,
    ) -> Option<Vec<Node<'a>>> {
        let (ty, name) = match name.map(|name| (name, head(name), name.args())) {
            None => (self.result, self.fresh("result")),
            Some((_, "#var", &[ty, name])) => (ty, name),
            Some((name, ..)) => (self.result, name.as_id().map(|_| name.bare())?),
        };
        let mut has_value = false;
        let new = self.returns(rest, &mut |this, jump| {
            let value = jump.args().first().copied();
            has_value |= value.is_some();
            let declaration = value
                .filter(|value| value.bare() != name)
                .map(|value| this.variable(ty, name, value));
            let onward = (!ends_in_a_jump(handler))
                .then(|| this.form("#return", value.map(|_| name).as_slice(), jump));
            let code: Vec<_> = declaration.into_iter().chain([handler]).chain(onward).collect();
            this.builder.in_place_of(jump, this.form("'{}", &code, jump))
        });
        let is_void =
            word(self.result) == "#void" || self.result.sym() == Sym::Missing && !has_value;
        let at_end = (is_last && is_void && !ends_in_a_jump(rest)).then_some(handler);
        Some([new.args(), at_end.as_slice()].concat())
    }

    fn returns(
        &mut self,
        node: Node<'a>,
        replace: &mut (dyn FnMut(&Self, Node<'a>) -> Node<'a> + Send),
    ) -> Node<'a> {
        match head(node) {
            "#return" => replace(self, node),
            "#fn" | "'=>" => node,
            _ => self.map_parts(node, |this, _, part| deep(|| this.returns(part, replace))),
        }
    }
}

fn ends_in_a_jump(block: Node<'_>) -> bool {
    block.args().last().is_some_and(|&last| {
        matches!(head(last), "#return" | "#throw")
            || last.head() == Sym::Braces && deep(|| ends_in_a_jump(last))
    })
}
