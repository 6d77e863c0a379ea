//! `??=` and `#saveAndRestore`, which use a place twice and evaluate it once.

use les_core::Node;
use les_core::internal::{Sym, any_node, deep};

use super::{Flow, errors};
use crate::lower::forms::{Expr, Handler, Occasion, UnaryOp, mentions};

/// The variable or the path that `place` is a part of, unless it starts with a call or the like.
pub(super) fn root_of(mut place: Node<'_>) -> Option<Node<'_>> {
    loop {
        place = match Expr::of(place) {
            Expr::Member(base, _) | Expr::Index(base, _) | Expr::Unary(UnaryOp::Deref, base) => {
                base
            }
            Expr::Name(_) | Expr::Path => return Some(place),
            _ => return None,
        }
    }
}

/// Whether evaluating `code` may use or change `place`.
pub(super) fn may_touch<'a>(code: Node<'a>, place: Node<'a>) -> bool {
    match root_of(place).and_then(Node::as_id) {
        Some(name) => mentions(code, name),
        None => any_node(code, &mut |part| part.is_call()),
    }
}

impl<'a> Flow<'a, '_> {
    /// `place` with each index in a variable, whose declaration goes to `setup`.
    fn pinned(&mut self, place: Node<'a>, setup: &mut Vec<Node<'a>>) -> Node<'a> {
        let (Expr::Member(base, _) | Expr::Index(base, _) | Expr::Unary(UnaryOp::Deref, base)) =
            Expr::of(place)
        else {
            return place;
        };
        let mut args = place.args().to_vec();
        args[0] = deep(|| self.pinned(base, setup));
        if let Expr::Index(_, index) = Expr::of(place)
            && index.as_literal().is_none()
        {
            args[1] = self.fresh("index", index);
            setup.push(self.let_statement(args[1], index));
        }
        self.builder.with_args(place, &args)
    }

    /// `place ??= value`
    pub(super) fn or_assign(
        &mut self,
        node: Node<'a>,
        place: Node<'a>,
        value: Node<'a>,
    ) -> Node<'a> {
        let (place, value, mut setup) = (self.value(place), self.value(value), Vec::new());
        // A reference would keep `value` from using the rest of the place's variable.
        let place = if root_of(place).is_some() {
            self.pinned(place, &mut setup)
        } else {
            let slot = self.fresh("slot", place);
            setup.push(self.let_statement(slot, self.form(Sym::CoreRefMut, &[place], place)));
            self.form(Sym::Mul, &[slot], place)
        };
        let store = self.form(Sym::Assign, &[place, self.variant("Some", value)], node);
        let parts = [self.method(place, "is_none", &[]), self.form(Sym::Braces, &[store], node)];
        self.behind(setup, self.form(Sym::CoreIf, &parts, node))
    }

    /// What `#saveAndRestore(change)` does at once, and the handler that undoes it.
    pub(super) fn save_and_restore(
        &mut self,
        statement: Node<'a>,
        change: Node<'a>,
    ) -> (Vec<Node<'a>>, Handler<'a>) {
        self.diagnostics.extend(statement.real_attrs().next().map(errors::attribute_on_save));
        let (place, value) = match Expr::of(change) {
            Expr::Assign(None, place, value) => (self.value(place), Some(self.value(value))),
            _ => (self.value(change), None),
        };
        if !matches!(
            Expr::of(place),
            Expr::Name(_)
                | Expr::Path
                | Expr::Member(..)
                | Expr::Index(..)
                | Expr::Unary(UnaryOp::Deref, _)
        ) {
            self.diagnostics.push(errors::not_a_place(place));
        }
        let mut setup = Vec::new();
        let place = self.pinned(place, &mut setup);
        let saved = match value {
            Some(mut value) => {
                if may_touch(value, place) {
                    let new = self.fresh("new", value);
                    setup.push(self.let_statement(new, value));
                    value = new;
                }
                let borrowed = self.form(Sym::CoreRefMut, &[place], place);
                self.call_of(self.path(&["mem", "replace"], statement), &[borrowed, value])
            }
            None => {
                let borrowed = self.form(Sym::BitAnd, &[place], place);
                self.call_of(self.path(&["clone", "Clone", "clone"], statement), &[borrowed])
            }
        };
        let old = self.fresh("old", statement);
        setup.push(self.let_statement(old, saved));
        let mut body =
            self.form(Sym::Braces, &[self.form(Sym::Assign, &[place, old], statement)], statement);
        if !place.is_call() {
            body = self.allowing("unused_assignments", body);
        }
        (setup, Handler { occasion: Occasion::Finally, name: None, body })
    }
}
