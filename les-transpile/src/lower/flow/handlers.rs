//! `on_finally`, `on_return`, `on_error` and `#saveAndRestore`.
//!
//! The rest of the block goes into one labelled block for each kind of exit that it has, and a copy
//! of the handler follows each. A guard with `Drop` would borrow what the rest changes, and a closure
//! would stop `break` and `.await`.
//!
//! ```text
//! let value = 'end: {
//!     let result = 'ret: { let value = { REST }; break 'end value };
//!     HANDLER; return result
//! };
//! HANDLER; value
//! ```

use les_core::internal::{Style, Sym, any_node};
use les_core::{Node, Placement};

use super::build::ABSENT;
use super::exits::Jump;
use super::{Flow, Position, errors, is_loop};
use crate::lower::forms::{Expr, FlowForm, Handler, Item, Occasion, diverges};

/// One way in which the rest is left, and the block whose end it now leads to.
struct Exit<'a> {
    /// `None` for the end of the rest.
    jump: Option<Jump<'a>>,
    label: Option<Node<'a>>,
    has_value: bool,
    /// Whether the function is left this way.
    is_return: bool,
}

impl<'a> Flow<'a, '_> {
    /// What `statement` and the `rest` of its block become, if it takes the rest.
    pub(super) fn with_rest(
        &mut self,
        statement: Node<'a>,
        rest: &[Node<'a>],
        position: Position,
    ) -> Option<Vec<Node<'a>>> {
        let form = match Expr::of(statement) {
            Expr::Discard(inner) | Expr::Value(inner) => inner,
            _ => statement,
        };
        let (mut code, handler) = match FlowForm::of(form)? {
            FlowForm::Handler(handler) => (Vec::new(), self.expanded_handler(handler, statement)),
            FlowForm::SaveAndRestore(change) => self.save_and_restore(statement, change),
            _ => return None,
        };
        // The whole block can see an item, the handler too.
        let is_item = |it: &Node<'a>| {
            Item::of(*it).is_some_and(|item| !matches!(item, Item::Let(_) | Item::Var(_)))
        };
        let (items, rest): (Vec<_>, Vec<_>) = rest.iter().copied().partition(is_item);
        self.frame.handlers += 1;
        let rest = self.statements(&rest, position);
        self.frame.handlers -= 1;
        code.extend(self.guarded(self.form(Sym::Braces, &rest, statement), handler, position));
        let comments = statement.comments().iter().map(|it| it.with_placement(Placement::Above));
        if let Some(first) = code.first_mut() {
            let comments: Vec<_> = comments.chain(first.comments().iter().copied()).collect();
            *first = self
                .builder
                .with_comments(*first, &comments)
                .add_style(statement.style().only(Style::PLACE));
        }
        Some(items.into_iter().map(|item| self.value(item)).chain(code).collect())
    }

    fn expanded_handler(&mut self, handler: Handler<'a>, statement: Node<'a>) -> Handler<'a> {
        self.map_exits(handler.body, &mut |this, jump, _, node| {
            if jump != Jump::Return || handler.occasion == Occasion::Finally {
                this.diagnostics.push(errors::jump_from_handler(node, statement, handler.occasion));
            }
            node
        });
        let body = self.node(handler.body, Position::EFFECT);
        let attributes: Vec<_> = statement.real_attrs().chain(body.real_attrs()).collect();
        Handler { body: self.builder.with_attrs(body, &attributes), ..handler }
    }

    /// The statements that run `rest`, and `handler` wherever it is due.
    fn guarded(
        &mut self,
        rest: Node<'a>,
        mut handler: Handler<'a>,
        position: Position,
    ) -> Vec<Node<'a>> {
        let is_endless = diverges(rest);
        let may_not_end = self.may_not_end(rest);
        let end = Exit {
            jump: None,
            label: None,
            has_value: position.has_value,
            is_return: position.is_last,
        };
        let mut exits = vec![end];
        let rest = self.map_exits(rest, &mut |this, jump, value, node| {
            this.redirected(&mut exits, handler.occasion, jump, value, node)
        });
        let end = exits.remove(0);
        let has_end = !is_endless || end.label.is_some() || exits.is_empty();
        let is_due = |exit: &Exit<'a>| exit.is_return || handler.occasion == Occasion::Finally;
        let copies =
            exits.iter().chain(has_end.then_some(&end)).filter(|exit| is_due(exit)).count();
        if copies == 0 {
            self.diagnostics.push(errors::never_runs(handler.body));
            return vec![rest];
        }
        // What one copy assigns, only the code behind another may read.
        if copies > 1 && any_node(handler.body, &mut assigns_a_variable) {
            handler.body = self.allowing("unused_assignments", handler.body);
        }
        if exits.is_empty() {
            let is_unreachable = may_not_end && end.label.is_none();
            return self.followed_by_handler(rest.args(), &end, handler, is_unreachable);
        }
        let end =
            Exit { label: end.label.or_else(|| has_end.then(|| self.fresh("end", rest))), ..end };
        let mut code = match end.label.filter(|_| !is_endless) {
            Some(label) => self.leaving(rest, label, &end, may_not_end),
            None => rest.args().to_vec(),
        };
        for exit in exits.iter().chain(has_end.then_some(&end)) {
            code = self.followed_by_handler(&code, exit, handler, false);
        }
        code
    }

    /// What takes the place of `node`, a jump that leaves the rest. The first of `exits` is its end.
    fn redirected(
        &mut self,
        exits: &mut Vec<Exit<'a>>,
        occasion: Occasion,
        jump: Jump<'a>,
        value: Option<Node<'a>>,
        node: Node<'a>,
    ) -> Node<'a> {
        // Inside a labelled block, Rust takes no jump without a label.
        let jump = match jump {
            Jump::Break(None) => Jump::Break(self.label_of_loop(node)),
            Jump::Continue(None) => Jump::Continue(self.label_of_loop(node)),
            labelled => labelled,
        };
        let is_return = jump == Jump::Return;
        if !is_return && occasion != Occasion::Finally {
            return self.jump(jump, value, node);
        }
        let is_end = is_return && exits[0].is_return;
        let known =
            if is_end { Some(0) } else { exits.iter().position(|exit| exit.jump == Some(jump)) };
        let index = known.unwrap_or_else(|| {
            let has_value = is_return && self.frame.gives_value;
            exits.push(Exit { jump: Some(jump), label: None, has_value, is_return });
            exits.len() - 1
        });
        let stem = match jump {
            Jump::Return => "ret",
            Jump::Break(_) => "stop",
            Jump::Continue(_) => "next",
        };
        let exit = &mut exits[index];
        exit.has_value |= !is_return && value.is_some();
        let label = Jump::Break(Some(*exit.label.get_or_insert_with(|| self.fresh(stem, node))));
        match value {
            Some(unit) if !exit.has_value => {
                self.form(Sym::Braces, &[unit, self.jump(label, None, node)], node)
            }
            // rustc finds `break 'a {…}` easy to misread.
            Some(block) if block.head() == Sym::Braces || is_loop(block) => {
                let (name, ty) = (self.fresh("value", node), self.type_of(exit));
                let statements = [
                    self.binding(Sym::CoreLet, name, ty, block),
                    self.jump(label, Some(name), node),
                ];
                self.form(Sym::Braces, &statements, node)
            }
            _ => self.jump(label, value, node),
        }
    }

    fn label_of_loop(&mut self, jump: Node<'a>) -> Option<Node<'a>> {
        match self.frame.loops.last() {
            Some(Some(label)) => Some(*label),
            Some(None) => {
                let label = Some(self.fresh("outer", jump));
                *self.frame.loops.last_mut()? = label;
                label
            }
            None => {
                self.diagnostics.push(errors::loop_out_of_sight(jump));
                None
            }
        }
    }

    fn jump(&self, jump: Jump<'a>, value: Option<Node<'a>>, at: Node<'a>) -> Node<'a> {
        match jump {
            Jump::Return => self.form(Sym::CoreReturn, value.as_slice(), at),
            Jump::Break(label) => self.form(
                Sym::CoreBreak,
                &[&[label.unwrap_or(ABSENT)], value.as_slice()].concat(),
                at,
            ),
            Jump::Continue(label) => self.form(Sym::CoreContinue, label.as_slice(), at),
        }
    }

    /// The statements of `rest`, and then a jump to the end of the block `label`.
    fn leaving(
        &mut self,
        rest: Node<'a>,
        label: Node<'a>,
        end: &Exit<'a>,
        may_not_end: bool,
    ) -> Vec<Node<'a>> {
        let value =
            end.has_value.then(|| self.fresh(if may_not_end { "_value" } else { "value" }, rest));
        let mut code = match value {
            Some(value) => vec![self.binding(Sym::CoreLet, value, self.type_of(end), rest)],
            None => without_last_unit(rest.args()).to_vec(),
        };
        let jump = self.jump(Jump::Break(Some(label)), value, rest);
        code.push(if may_not_end { self.allowing("unreachable_code", jump) } else { jump });
        code
    }

    /// The declared type of what leaves by `exit`, if a variable can have it.
    fn type_of(&self, exit: &Exit<'a>) -> Option<Node<'a>> {
        let is_unnameable = |ty: &Node<'a>| {
            ty.as_id().is_some_and(|name| name == "!")
                || any_node(*ty, &mut |part| part.head() == Sym::CoreImplTrait)
        };
        self.frame.result.filter(|ty| exit.is_return && !is_unnameable(ty))
    }

    /// `code` in the block that `exit` leaves; then the handler, if it is due; then the exit itself.
    fn followed_by_handler(
        &mut self,
        code: &[Node<'a>],
        exit: &Exit<'a>,
        handler: Handler<'a>,
        is_unreachable: bool,
    ) -> Vec<Node<'a>> {
        let at = handler.body;
        let block = self.form(Sym::Braces, code, at);
        let block =
            exit.label.map_or(block, |label| self.form(Sym::CoreLabeled, &[label, block], at));
        let is_due = exit.is_return || handler.occasion == Occasion::Finally;
        let name = handler.name.filter(|_| is_due && handler.occasion == Occasion::Return);
        let is_conditional =
            handler.occasion == Occasion::Error || at.real_attrs().any(|it| it.calls("cfg"));
        let goes_on = !is_due || is_conditional || !diverges(at);
        let stem = match (goes_on && !is_unreachable, exit.is_return) {
            (false, _) => "_result",
            (_, true) => "result",
            (_, false) => "value",
        };
        let named = name.filter(|name| name.sym() != Sym::Underscore);
        let value = exit.has_value.then(|| named.unwrap_or_else(|| self.fresh(stem, at)));
        let head = if named.is_some() { Sym::CoreVar } else { Sym::CoreLet };
        let mut code =
            vec![value.map_or(block, |value| self.binding(head, value, self.type_of(exit), block))];
        let body = match (handler.occasion, value, named) {
            _ if !is_due => None,
            (Occasion::Error, ..) => Some(self.if_failed(value, handler)),
            (_, None, Some(name)) => Some(
                self.starting_with(&[self.let_statement(name, self.form(Sym::Tuple, &[], at))], at),
            ),
            _ => Some(at),
        };
        match body {
            Some(body) if is_unreachable => code.push(self.allowing("unreachable_code", body)),
            Some(body) if can_be_opened(body) => code.extend(without_last_unit(body.args())),
            _ => code.extend(body),
        }
        let onward = exit.jump.map(|jump| self.jump(jump, value, at)).or(value);
        match onward.filter(|_| goes_on) {
            Some(jump)
                if is_due && exit.jump.is_some() && !is_conditional && self.may_not_end(at) =>
            {
                code.push(self.allowing("unreachable_code", jump));
            }
            onward => code.extend(onward),
        }
        code
    }
}

fn assigns_a_variable(node: Node<'_>) -> bool {
    matches!(Expr::of(node), Expr::Assign(..) | Expr::PreStep(..) | Expr::PostStep(..))
}

/// Whether the statements of `body` mean the same without its braces.
fn can_be_opened(body: Node<'_>) -> bool {
    let declares = |&statement: &Node<'_>| {
        Item::of(statement).is_some() || matches!(statement.head(), Sym::RawText | Sym::CoreValue)
    };
    body.head() == Sym::Braces && !body.is_rich() && !body.args().iter().any(declares)
}

fn without_last_unit<'n, 'a>(statements: &'n [Node<'a>]) -> &'n [Node<'a>] {
    match statements {
        [others @ .., last] if matches!(last.args_of(Sym::Tuple), Some([])) && !last.is_rich() => {
            others
        }
        _ => statements,
    }
}
