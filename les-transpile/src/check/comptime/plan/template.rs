//! The forms of a template, as statements.

use std::sync::Arc;

use les_core::internal::{Style, Sym, Variable, deep};
use les_core::{Node, Span};

use super::waiting::first_waiting_part;
use super::{Hole, ITEMS, Origin, Place, Planner, Stencil, Stopped};
use crate::check::comptime::code::variables;
use crate::check::comptime::plain::{Plain, ended, unplaced};
use crate::expand::engine::is_declaration;
use crate::expand::engine::now::{Filling, Level, Owner};
use crate::expand::surface::{Form, Item, Position};

type Planned<'a> = Result<Node<'a>, Stopped>;

/// A stencil that is being made, and the statements that fill it.
pub(super) struct Sheet<'a> {
    pub(super) frame: usize,
    holes: Vec<Hole<'a>>,
    pub(super) code: Vec<Node<'a>>,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Template,
    /// Any `$name` here is a variable of the code around it.
    Quote,
    /// The user's own code behind a `$let`. Forms that need no variable are left for the walk.
    Rest,
    /// Behind something that the later forms may depend on, so that they all wait for the walk.
    Late,
}

impl<'a> Planner<'a, '_, '_> {
    /// The body of the function.
    pub(super) fn root(&mut self, filling: Filling<'a, '_>) -> Planned<'a> {
        let template = filling.template;
        let (kind, position) = match filling.owner {
            Owner::Nobody => (Kind::Rest, filling.position),
            _ => (Kind::Template, Position::Statement),
        };
        // LES writes statements and the elements of a list alike.
        let are_statements = matches!(filling.owner, Owner::Definition(it) if it.traits.is_positional)
            && !self.session.cx.sources().is_rust(template.span())
            && template.args().len() > 1;
        let template = if are_statements { template.add_style(Style::EXACT) } else { template };
        self.quote(template, kind, position)
    }

    /// A block whose value is `template` as `Code`.
    pub(super) fn quote(
        &mut self,
        template: Node<'a>,
        kind: Kind,
        position: Position,
    ) -> Planned<'a> {
        let (frame, mut code) = self.stencil(template, kind, position)?;
        let plain = self.at(template);
        code.push(plain.host("quoted", &[self.frame(frame, template.span())]));
        Ok(plain.block(&code))
    }

    pub(super) fn frame(&self, frame: usize, place: Span) -> Node<'a> {
        self.at(place).id(&format!("les_frame_{frame}"))
    }

    /// The number of a frame for `body`, and the statements that open and fill it.
    fn stencil(
        &mut self,
        body: Node<'a>,
        kind: Kind,
        position: Position,
    ) -> Result<(usize, Vec<Node<'a>>), Stopped> {
        self.count += 1;
        let mut sheet = Sheet { frame: self.count, holes: Vec::new(), code: Vec::new(), kind };
        let is_exact = body.style().has(Style::EXACT);
        let position = if is_exact && kind != Kind::Rest { Position::Statement } else { position };
        let elements =
            self.list(&mut sheet, body.args(), true, &mut |this, sheet, _, element| {
                this.part(sheet, element, position, true)
            })?;
        let has_statements = has_statements(body);
        let body = self.builder.with_args(body.bare(), &elements);
        let stencils = &mut self.session.state.plans.stencils;
        stencils.push(Arc::new(Stencil { body, holes: sheet.holes, has_statements }));
        let (number, plain) = (stencils.len() - 1, self.at(body));
        let open = plain.host("open", &[plain.number(number)]);
        sheet.code.insert(0, ended(plain.bind(self.frame(sheet.frame, body.span()), open)));
        Ok((sheet.frame, sheet.code))
    }

    /// A list is the scope of its `$let`s and its items.
    fn list(
        &mut self,
        sheet: &mut Sheet<'a>,
        list: &[Node<'a>],
        has_items: bool,
        each: &mut impl FnMut(&mut Self, &mut Sheet<'a>, usize, Node<'a>) -> Planned<'a>,
    ) -> Result<Vec<Node<'a>>, Stopped> {
        let (locals, start) = (self.locals.len(), sheet.code.len());
        let parts = list.iter().enumerate().map(|(index, &part)| each(self, sheet, index, part));
        let parts = parts.collect::<Result<Vec<_>, _>>()?;
        if sheet.code.len() == start {
            return Ok(parts);
        }
        let items = list
            .iter()
            .filter(|&&item| has_items && sheet.kind != Kind::Quote && is_declaration(item));
        let items: Vec<_> = items.map(|&item| (item, false)).collect();
        if self.locals.len() > locals || !items.is_empty() {
            let mut code = sheet.code.split_off(start);
            let plain = self.at(code[0]);
            if !items.is_empty() {
                code.insert(0, plain.call(plain.id(ITEMS), &[plain.number(self.levels.len())]));
            }
            sheet.code.push(ended(plain.block(&code)));
            self.levels.extend((!items.is_empty()).then_some(Level { module: None, items }));
        }
        self.locals.truncate(locals);
        Ok(parts)
    }

    /// `node` with holes in the place of its forms.
    fn part(
        &mut self,
        sheet: &mut Sheet<'a>,
        node: Node<'a>,
        position: Position,
        is_top: bool,
    ) -> Planned<'a> {
        if !node.is_call() && !node.is_rich() {
            return Ok(node);
        }
        let part = self.call_or_form(sheet, node, position, is_top)?;
        self.note_if_unmade(node);
        if sheet.kind == Kind::Rest && node.calls("#includeFile") {
            sheet.kind = Kind::Late;
        }
        Ok(part)
    }

    fn call_or_form(
        &mut self,
        sheet: &mut Sheet<'a>,
        node: Node<'a>,
        position: Position,
        is_top: bool,
    ) -> Planned<'a> {
        deep(|| {
            // A `where` clause is an attribute, but is written behind the rest of the header.
            let is_late = |attr: &Node<'a>| attr.head() == Sym::Where;
            let mut attrs = node.attrs().to_vec();
            for attr in attrs.iter_mut().filter(|attr| !is_late(attr)) {
                *attr = self.part(sheet, *attr, Position::Attribute, false)?;
            }
            let mut finish_attrs = |this: &mut Self, sheet: &mut Sheet<'a>| {
                for attr in attrs.iter_mut().filter(|attr| is_late(attr)) {
                    *attr = this.part(sheet, *attr, Position::Attribute, false)?;
                }
                Ok(())
            };
            let inside = if node.head() == Sym::Dollar {
                let place = match position.settled(node) {
                    _ if is_top => Place::Top,
                    Position::Expression | Position::Body => Place::Expression,
                    _ => Place::Other,
                };
                self.dollar(sheet, node, position, place)?
            } else {
                self.call(sheet, node, position, &mut finish_attrs)?
            };
            Ok(if node.is_rich() { self.with_new_attrs(inside, &attrs) } else { inside })
        })
    }

    pub(super) fn with_new_attrs(&self, node: Node<'a>, attrs: &[Node<'a>]) -> Node<'a> {
        if are_same(attrs, node.attrs()) { node } else { self.builder.with_attrs(node, attrs) }
    }

    pub(super) fn with_new_parts(&self, node: Node<'a>, parts: &[Node<'a>]) -> Node<'a> {
        if are_same(parts, node.parts()) {
            return node;
        }
        self.builder.with_contents(node, self.builder.call(parts[0], &parts[1..]))
    }

    fn call(
        &mut self,
        sheet: &mut Sheet<'a>,
        node: Node<'a>,
        position: Position,
        before_last: &mut (dyn FnMut(&mut Self, &mut Sheet<'a>) -> Result<(), Stopped> + Send),
    ) -> Planned<'a> {
        if node.calls("#limit") {
            self.session.with_engine(|cx| cx.expand(node))?;
        }
        let holds_statements =
            node.head() == Sym::Braces && node.style().has(Style::EXACT) || node.calls("#withRest");
        let (positions, count) = (position.parts(node), node.parts().len());
        let waits_from = first_waiting_part(node);
        let has_members = Item::of(node).is_some_and(Item::has_methods);
        let has_items = node.head() == Sym::Braces && position != Position::Word;
        let parts =
            self.list(sheet, node.parts(), has_items, &mut |this, sheet, index, part| {
                if index + 1 == count {
                    before_last(this, sheet)?;
                }
                let position = match positions.at(index) {
                    _ if index >= waits_from => return this.waiting_part(sheet, node, part),
                    _ if index == 1 && waits_from != usize::MAX && waits_from + 1 == count => {
                        let outer = this.hide_captures_of(part);
                        let pattern = this.part(sheet, part, Position::Unknown, false);
                        this.inner_captures.truncate(outer);
                        return pattern;
                    }
                    _ if holds_statements => Position::Statement,
                    _ if has_members && part.head() == Sym::Braces => {
                        return this.members(sheet, part);
                    }
                    position => position,
                };
                this.part(sheet, part, position, false)
            })?;
        Ok(self.with_new_parts(node, &parts))
    }

    fn members(&mut self, sheet: &mut Sheet<'a>, block: Node<'a>) -> Planned<'a> {
        let parts = self.list(sheet, block.parts(), false, &mut |this, sheet, _, member| {
            this.part(sheet, member, Position::Statement, false)
        })?;
        Ok(self.with_new_parts(block, &parts))
    }

    /// A new hole in the place of `node`, and the arguments by which the host knows it.
    pub(super) fn hole(
        &self,
        sheet: &mut Sheet<'a>,
        node: Node<'a>,
        place: Place,
    ) -> (Node<'a>, [Node<'a>; 2]) {
        let (index, plain) = (sheet.holes.len(), self.at(node));
        let name = self.builder.name(&format!("#{index}"));
        sheet.holes.push(Hole { name, span: node.span(), place });
        let hole = plain.operation(Sym::Dollar, &[Node::from_name(name)]);
        let address = [self.frame(sheet.frame, node.span()), plain.number(index)];
        (self.builder.with_contents(node, hole), address)
    }

    /// A hole that `$name` or `$(..name)` fills.
    pub(super) fn put_variable(
        &mut self,
        sheet: &mut Sheet<'a>,
        node: Node<'a>,
        variable: Variable<'a>,
        place: Place,
    ) -> Node<'a> {
        let (hole, [frame, index]) = self.hole(sheet, node, place);
        let (plain, name) = (self.at(node), self.variable(variable.name, node.span()));
        let is_run = match self.local(variable.name).map(|local| local.origin) {
            Some(Origin::Capture { is_run }) => is_run,
            _ => variable.is_run,
        };
        let put = || plain.host("put", &[frame, index, plain.reference(name)]);
        sheet.code.push(ended(if is_run {
            put_each_of(plain, name, [frame, index])
        } else {
            put()
        }));
        hole
    }

    fn dollar(
        &mut self,
        sheet: &mut Sheet<'a>,
        node: Node<'a>,
        position: Position,
        place: Place,
    ) -> Planned<'a> {
        let is_late = sheet.kind == Kind::Late;
        if let Some(variable) = Variable::of(node) {
            let is_known = self.local(variable.name).is_some()
                || sheet.kind == Kind::Quote && variable.name != "_";
            return match is_known && !self.inner_captures.contains(&variable.name) {
                true if is_late => self.waiting_part(sheet, node, node),
                true => Ok(self.put_variable(sheet, node, variable, place)),
                _ => Ok(node),
            };
        }
        let Some(form) = Form::of(node) else { return Ok(node) };
        let is_first = sheet.holes.is_empty();
        let is_early = sheet.kind != Kind::Quote && self.names_something_unmade(node);
        if is_late || is_early {
            // The variables of a `$let` that waits hide those of this template.
            let waiting = self.waiting_part(sheet, node, node)?;
            if let Form::Let(statement) = form {
                self.forget(&variables(Position::Statement, statement));
                sheet.kind = Kind::Late;
            }
            return Ok(waiting);
        }
        let is_free = !matches!(form, Form::Let(_)) && self.locals_in(node).is_empty();
        if sheet.kind == Kind::Rest && is_free && !is_first {
            return Ok(node);
        }
        let (hole, address) = self.hole(sheet, node, place);
        let (outer, stores) = (self.locals.len(), self.restore(sheet, node.args()[0]));
        let restored = outer..self.locals.len();
        let statement = self.form(sheet, form, position, address)?;
        let statements = statement.args_of(Sym::Splice).unwrap_or(std::slice::from_ref(&statement));
        sheet.code.extend(statements.iter().map(|&statement| ended(statement)));
        sheet.code.extend(stores);
        self.locals.drain(restored);
        Ok(hole)
    }

    fn form(
        &mut self,
        sheet: &Sheet<'a>,
        form: Form<'a>,
        position: Position,
        address: [Node<'a>; 2],
    ) -> Planned<'a> {
        let [frame, index] = address;
        let kind = if sheet.kind == Kind::Quote { Kind::Quote } else { Kind::Template };
        let body = |this: &mut Self, body: Node<'a>| {
            let (inner, mut code) = this.stencil(body, kind, position)?;
            let inner = this.frame(inner, body.span());
            code.push(ended(this.at(body).host("close", &[inner, frame, index])));
            Ok(this.at(body).block(&code))
        };
        let outer = self.locals.len();
        Ok(match form {
            Form::Value(block) => {
                let block = self.code(block.bare())?;
                let is_rust = block.style().has(Style::EXACT);
                let (last, mut code) = match block.args().split_last() {
                    Some((&last, before)) if has_value(last, is_rust) => (last, before.to_vec()),
                    _ => return Ok(block),
                };
                let plain = self.at(last);
                code.push(ended(plain.host("put", &[frame, index, plain.reference(last)])));
                self.builder.with_args(block, &code)
            }
            Form::Each(items) => {
                // `$(..NAME)` has become `$(..{NAME})`.
                let items = match self.code(items)? {
                    block if block.head() == Sym::Braces && block.args().len() == 1 => {
                        block.args()[0]
                    }
                    items => items,
                };
                let plain = self.at(items);
                let is_range = |it: Node<'_>| {
                    matches!(it.head(), Sym::DotDot | Sym::DotDotDot) || it.sym() == Sym::Rest
                };
                // A place is only borrowed.
                let items = match (items.head(), items.args()) {
                    (Sym::Index, &[_, at]) if is_range(at) => plain.reference(items),
                    (Sym::Mul, [_]) => plain.reference(items),
                    (Sym::Dot | Sym::Index, _) => return Ok(put_each_of(plain, items, address)),
                    _ if !items.is_call() => return Ok(put_each_of(plain, items, address)),
                    _ => unplaced(items),
                };
                plain.host("put_each", &[frame, index, items])
            }
            Form::Let(statement) => {
                let block = self.code(self.at(statement).block(&[ended(statement.bare())]))?;
                self.declare_all(Position::Statement, statement, Origin::Let, sheet.frame);
                self.builder.form(Sym::Splice, block.args(), statement.span())
            }
            Form::For(phrase) => {
                let &[pattern, word, items, template] = phrase.args() else { return Ok(phrase) };
                let (pattern, items) = (self.code(pattern)?, self.code(items)?);
                self.declare_all(Position::Pattern, pattern, Origin::Pattern, sheet.frame);
                let parts = [pattern, word, items, body(self, template)?];
                self.locals.truncate(outer);
                self.at(phrase).phrase(Sym::For, &parts)
            }
            Form::If(phrase) => {
                let mut parts = phrase.args().to_vec();
                let last = parts.len() - 1;
                for (at, part) in parts.iter_mut().enumerate() {
                    if at % 4 == 1 || at == last {
                        *part = body(self, *part)?;
                        self.locals.truncate(outer);
                    } else if at % 4 == 0 {
                        let test = *part;
                        *part = self.condition(test)?;
                        self.declare_all(Position::Expression, *part, Origin::Pattern, sheet.frame);
                    }
                }
                self.at(phrase).phrase(Sym::If, &parts)
            }
        })
    }

    fn declare_all(&mut self, position: Position, node: Node<'a>, origin: Origin, frame: usize) {
        let is_var = node.head() == Sym::Var;
        for (variable, is_mutable) in variables(position, node) {
            if let Some(name) = variable.as_id() {
                self.declare(name, origin, is_mutable || is_var, frame);
            }
        }
    }

    fn forget(&mut self, hidden: &[(Node<'a>, bool)]) {
        let unused = self.builder.name("#hidden");
        for local in &mut self.locals {
            if hidden.iter().any(|(name, _)| name.as_id() == Some(local.name)) {
                local.name = unused;
            }
        }
    }
}

/// Puts in the items of `place`, which is only borrowed.
fn put_each_of<'a>(plain: Plain<'a, '_>, place: Node<'a>, address: [Node<'a>; 2]) -> Node<'a> {
    let import = plain.phrase(Sym::Use, &[plain.path("std::template::PutCopy")]);
    let items = plain.host("Borrowed", &[plain.reference(place)]);
    let method = plain.operation(Sym::Dot, &[items, plain.id("put_each")]);
    plain.block(&[ended(import), ended(plain.call(method, &address))])
}

fn are_same(new: &[Node<'_>], old: &[Node<'_>]) -> bool {
    new.len() == old.len() && new.iter().zip(old).all(|(new, &old)| new.is(old))
}

/// Whether the last statement of a block is its value.
fn has_value(last: Node<'_>, is_rust: bool) -> bool {
    let is_statement = is_declaration(last) || matches!(last.head(), Sym::Let | Sym::Var);
    !is_statement && last.sym() != Sym::Missing && !(is_rust && last.style().has(Style::TERMINATED))
}

fn has_statements(body: Node<'_>) -> bool {
    let is_exact = body.style().has(Style::EXACT);
    let is_let = |node: &&Node<'_>| matches!(Form::of(**node), Some(Form::Let(_)));
    let is_statement = |&node: &Node<'_>| {
        Item::of(node).is_some()
            || matches!(node.head(), Sym::Let | Sym::Var)
            || is_exact && node.style().has(Style::TERMINATED)
    };
    let elements = || body.args().iter().filter(|node| !is_let(node));
    elements().any(is_statement) || is_exact && elements().count() > 1
}
