//! Templates inside a template: those of an inner `define`, an `unroll` and the like.
//!
//! Their forms run later, in a function of their own. So the value of each outer variable that such a
//! form names is kept, and the form gets an attribute `#kept(name, number)` by which to find it.

use les_core::internal::{Sym, Variable, any_node, deep};
use les_core::{Name, Node};

use super::template::{Kind, Sheet};
use super::{Local, Origin, Place, Planner, Stopped, captures_of};
use crate::check::comptime::code::each_binder;
use crate::check::comptime::plain::ended;
use crate::expand::surface::format::FormatCall;
use crate::expand::surface::{Form, Item, ItemKind, Position, callee};

const KEPT: &str = "#kept";

/// The index of the first part of `call` whose forms wait.
pub(super) fn first_waiting_part(call: Node<'_>) -> usize {
    let last = call.args().len();
    let has_body = call.args().last().is_some_and(|body| body.head() == Sym::Braces);
    match callee(call).map_or("", |name| name.as_str()) {
        "#comptime" => 1,
        "#define" | "#unroll" | "##unroll" => last,
        "define" | "unroll" if has_body => last,
        "#static_if" | "static_if" | "#matchCode" | "matchCode" | "##switch" => 2,
        "#replace" | "#replacePP" | "replacePP" => 1,
        "replace" if call.args().first().is_some_and(|rule| rule.head() == Sym::Lambda) => 1,
        _ => usize::MAX,
    }
}

/// Calls `found` with each name in `node`, those in format strings too.
pub(crate) fn names_in<'a>(node: Node<'a>, found: &mut (impl FnMut(&'a str) + Send)) {
    any_node(node, &mut |node| {
        if let Some(name) = node.as_id() {
            found(name.unescaped());
        } else if let Some(text) = FormatCall::of(node).and_then(|it| it.string().as_str()) {
            crate::expand::surface::format::names(text).for_each(|(_, name)| found(name));
        } else if let Some(text) = node.args_of(Sym::RawText).and_then(|it| it.first()?.as_str()) {
            text.split(|c: char| !c.is_alphanumeric() && c != '_').for_each(&mut *found);
        }
        false
    });
}

/// Calls `found` with each name that the code of `node` may mean as a variable.
fn uses<'a>(node: Node<'a>, is_code: bool, found: &mut (impl FnMut(&'a str) + Send)) {
    if let Some(variable) = Variable::of(node) {
        return found(variable.name.unescaped());
    }
    if is_code && (!node.is_call() || node.head() == Sym::Of && FormatCall::of(node).is_some()) {
        return names_in(node, found);
    }
    deep(|| {
        node.attrs().iter().for_each(|&attr| uses(attr, false, found));
        match (Form::of(node), node.head(), node.parts()) {
            (Some(Form::Value(code) | Form::Each(code) | Form::Let(code)), ..) => {
                uses(code, true, found)
            }
            (Some(Form::For(phrase) | Form::If(phrase)), ..) => {
                phrase.args().iter().for_each(|&part| uses(part, part.head() != Sym::Braces, found))
            }
            (_, Sym::Dot, &[_, left, _]) if is_code => uses(left, true, found),
            (_, head, parts) => {
                parts.iter().for_each(|&part| uses(part, is_code && head != Sym::CoreQuote, found))
            }
        }
    });
}

impl<'a> Planner<'a, '_, '_> {
    /// The variables in scope that `form` names.
    pub(super) fn locals_in(&self, form: Node<'a>) -> Vec<Local<'a>> {
        let mut names = Vec::new();
        uses(form, false, &mut |name| names.push(name));
        names.sort_unstable();
        names.dedup();
        names.into_iter().filter_map(|name| self.local(self.builder.name(name))).collect()
    }

    /// Notes the name of a macro that this template defines, or of an item that needs one of its variables.
    pub(super) fn note_if_unmade(&mut self, node: Node<'a>) {
        let name = match (Item::of(node), node.args()) {
            (Some(item), _)
                if item.kind == ItemKind::Function
                    && !node.attrs().iter().any(|it| it.sym() == Sym::Const) =>
            {
                None
            }
            (Some(item), _) => {
                let is_variable =
                    |local: &Local<'a>| !matches!(local.origin, Origin::Capture { .. });
                item.name(&self.builder).filter(|_| self.locals_in(node).iter().any(is_variable))
            }
            (_, &[pattern, _]) if node.calls("#define") || node.calls("define") => {
                Some(pattern.target().unwrap_or(pattern))
            }
            _ => None,
        };
        self.unmade.extend(name.and_then(Node::as_id).map(Name::unescaped));
    }

    /// Whether the code of `form` names something that exists only once this template is filled.
    pub(super) fn names_something_unmade(&self, form: Node<'a>) -> bool {
        let (unmade, mut is_found) = (&self.unmade, false);
        if !unmade.is_empty() {
            uses(form, false, &mut |name| is_found |= unmade.contains(&name));
        }
        is_found
    }

    /// `part` of `call`, with holes for the outer variables and nothing else.
    pub(super) fn waiting_part(
        &mut self,
        sheet: &mut Sheet<'a>,
        call: Node<'a>,
        part: Node<'a>,
    ) -> Result<Node<'a>, Stopped> {
        if call.head() == Sym::CoreComptime && matches!(sheet.kind, Kind::Rest | Kind::Late) {
            return Ok(part);
        }
        let mut own = Vec::new();
        let is_comptime = call.head() == Sym::CoreComptime;
        any_node(call, &mut |node| {
            let code = match Form::of(node) {
                Some(Form::For(code) | Form::If(code) | Form::Let(code)) => Some(code),
                Some(Form::Value(code) | Form::Each(code)) => Some(code),
                None => Some(node).filter(|node| node.head() == Sym::CoreComptime),
            };
            let bound = code.into_iter().flat_map(bound_by_code);
            own.extend(bound.filter(|_| call.head() != Sym::Dollar || !node.is(call)));
            false
        });
        let pattern = call.args().first().filter(|_| !is_comptime && call.head() != Sym::Dollar);
        let outer = pattern.map_or(self.inner_captures.len(), |&it| self.hide_captures_of(it));
        own.extend(self.inner_captures.drain(outer..));
        let mut waiting = Waiting { own, keeps: !is_comptime, has_kept_mutable: false };
        let part = self.waiting(sheet, part, &mut waiting);
        if waiting.has_kept_mutable && sheet.kind == Kind::Rest {
            sheet.kind = Kind::Late;
        }
        Ok(part)
    }

    /// Notes the captures of an inner macro's `pattern`, and tells how many there were before. They hide
    /// a `$let`. Any other variable fills the pattern too, as a capture always has.
    pub(super) fn hide_captures_of(&mut self, pattern: Node<'a>) -> usize {
        let outer = self.inner_captures.len();
        for Variable { name, .. } in own_captures(pattern) {
            if self.local(name).is_none_or(|local| local.origin == Origin::Let) {
                self.inner_captures.push(name);
            }
        }
        outer
    }

    fn waiting(
        &mut self,
        sheet: &mut Sheet<'a>,
        node: Node<'a>,
        waiting: &mut Waiting<'a>,
    ) -> Node<'a> {
        if !node.is_call() && !node.is_rich() {
            return node;
        }
        let attrs: Vec<_> =
            node.attrs().iter().map(|&it| deep(|| self.waiting(sheet, it, waiting))).collect();
        let mut node = self.with_new_attrs(node, &attrs);
        // A macro further in has captures of its own too.
        let outer_own = waiting.own.len();
        if let Some(&pattern) =
            node.args().first().filter(|_| first_waiting_part(node) == node.args().len())
        {
            let outer = self.hide_captures_of(pattern);
            waiting.own.extend(self.inner_captures.drain(outer..));
        }
        if let Some(variable) = Variable::of(node) {
            let local = self.local(variable.name);
            let is_outer = local.is_some() || sheet.kind == Kind::Quote && variable.name != "_";
            if !is_outer || waiting.own.contains(&variable.name) {
                return node;
            }
            if !waiting.keeps || !local.is_some_and(|local| local.is_mutable) {
                return self.put_variable(sheet, node, variable, Place::Other);
            }
            // Its value is the one that it will have then.
            let plain = self.at(node);
            let block = plain.block(&[self.variable(variable.name, node.span())]);
            let operand =
                if variable.is_run { plain.operation(Sym::DotDot, &[block]) } else { block };
            node = self.builder.with_args(node, &[operand]);
        }
        let keeps = waiting.keeps && Form::of(node).is_some();
        let locals = if keeps { self.locals_in(node) } else { Vec::new() };
        let outer = waiting.keeps;
        waiting.keeps &= !keeps;
        let mut parts: Vec<_> =
            node.parts().iter().map(|&part| deep(|| self.waiting(sheet, part, waiting))).collect();
        waiting.keeps = outer;
        waiting.own.truncate(outer_own);
        if !locals.is_empty() {
            waiting.has_kept_mutable |= locals.iter().any(|local| local.is_mutable);
            let mut attrs = parts[1].attrs().to_vec();
            attrs.extend(locals.into_iter().map(|local| self.keep(sheet, local, node)));
            parts[1] = self.builder.with_attrs(parts[1], &attrs);
        }
        self.with_new_parts(node, &parts)
    }

    /// The attribute by which `form` will find the value of `local`, or a hole for that.
    fn keep(&mut self, sheet: &mut Sheet<'a>, local: Local<'a>, form: Node<'a>) -> Node<'a> {
        let (plain, name) = (self.at(form), self.variable(local.name, form.span()));
        let number = if let Origin::Kept(number) = local.origin {
            plain.number(number)
        } else {
            let (hole, [frame, index]) = self.hole(sheet, name, Place::Other);
            let owner =
                self.frame(if local.frame == 0 { sheet.frame } else { local.frame }, form.span());
            let args = [frame, index, owner, plain.number(local.serial), plain.reference(name)];
            sheet.code.push(ended(plain.host("keep", &args)));
            hole
        };
        let name =
            if local.is_mutable { plain.call(Sym::Mut.at(form.span()), &[name]) } else { name };
        plain.call(plain.id(KEPT), &[name, number])
    }

    /// Declares the variables that an outer template has kept for the form of `code`. Gives the
    /// statements that hand their changes back.
    pub(super) fn restore(&mut self, sheet: &mut Sheet<'a>, code: Node<'a>) -> Vec<Node<'a>> {
        let mut stores = Vec::new();
        for attr in code.attrs().iter().rev().filter(|attr| attr.calls(KEPT)) {
            let &[pattern, number] = attr.args() else { continue };
            let variable = pattern.args().first().copied().unwrap_or(pattern);
            let index = number.as_integer().and_then(|number| usize::try_from(number).ok());
            let kept =
                index.and_then(|index| Some((index, self.session.state.plans.kept.get(index)?.ty)));
            let name = variable.as_id().filter(|&name| self.local(name).is_none());
            let (Some(name), Some((index, ty))) = (name, kept) else { continue };
            let plain = self.at(attr);
            let typed = plain.operation(Sym::Assign, &[ty, plain.host("kept", &[number])]);
            let declaration = plain.operation(Sym::Colon, &[pattern, typed]);
            sheet.code.push(ended(plain.phrase(Sym::Let, &[declaration])));
            if pattern.is_call() {
                stores.push(ended(plain.host("store", &[number, plain.reference(variable)])));
            }
            self.declare(name, Origin::Kept(index), pattern.is_call(), sheet.frame);
        }
        stores
    }
}

struct Waiting<'a> {
    /// The names that mean something else here.
    own: Vec<Name<'a>>,
    /// False inside a form, since the outermost has all that it needs.
    keeps: bool,
    has_kept_mutable: bool,
}

/// The captures of a macro's pattern. Its name is none.
fn own_captures(pattern: Node<'_>) -> Vec<Variable<'_>> {
    match pattern.target() {
        Some(name) if name.head() == Sym::Dollar => {
            pattern.args().iter().flat_map(|&it| captures_of(it)).collect()
        }
        _ => captures_of(pattern),
    }
}

/// The variables that `code` binds anywhere, those of its `quote` patterns too.
fn bound_by_code(code: Node<'_>) -> Vec<Name<'_>> {
    let heads = match code.head() {
        Sym::For => vec![(Position::Pattern, code.args()[0])],
        Sym::If => code.args().iter().step_by(4).map(|&it| (Position::Expression, it)).collect(),
        _ => vec![(Position::Statement, code)],
    };
    let mut names = Vec::new();
    for (position, head) in heads {
        each_binder(position, head, &mut |node, _| match node.as_id() {
            Some(name) => names.push(name),
            None => names.extend(captures_of(node).iter().map(|variable| variable.name)),
        });
    }
    names
}
