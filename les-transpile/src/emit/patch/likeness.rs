//! Shows the matcher a file's nodes as a pattern means them.
//!
//! Trees say both less and more than a pattern does. `f(a)`, `-a` and `S { a }` are all calls, yet
//! `$f($x)` means only the first; `fn f()` means `pub fn f<T>()` too.

use les_core::internal::{Notation, Style, Sym, Variable};
use les_core::{Builder, Node};

use super::code::Code;
use super::rule::Form;
use super::standing::{Standing, has_own_brackets, is_declaration, is_macro_call, unwrapped};
use crate::expand::surface::{Item, Position, last_name};
use crate::read::rust::ends_at_its_brace;

pub(super) struct Likeness<'l, 'a> {
    pub(super) builder: &'l Builder<'a>,
    pub(super) code: &'l Code<'a>,
    pub(super) form: &'l Form<'a>,
    /// Each part of the pattern that has been tried, with the node that it was tried on.
    pub(super) pairs: &'l mut Vec<(Node<'a>, Node<'a>)>,
}

impl<'a> Likeness<'_, 'a> {
    /// `node` in the shape of the part `wanted` of the pattern. `None` if it is something else.
    pub(super) fn view(&mut self, wanted: Node<'a>, node: Node<'a>) -> Option<Node<'a>> {
        let Some(standing) = self.form.standing(wanted) else { return Some(node) };
        let is_capture = Variable::of(wanted).is_some();
        let mut seen =
            if is_capture || wanted.head() == node.head() { node } else { unwrapped(node) };
        if standing.position == Position::Name && wanted.head() != Sym::Of {
            seen = self.without_generics(wanted, seen);
        }
        if standing.position == Position::Statement && !self.ends_alike(wanted, seen) {
            return None;
        }
        if is_capture {
            let is_missing_visibility =
                standing.position == Position::Attribute && seen.head() == Sym::Splice;
            if !is_missing_visibility && !standing.captures(self.code, seen) {
                return None;
            }
        } else if wanted.is_call() {
            // `ref x` and `x @ y` are calls only in a tree.
            if Variable::of(wanted.parts()[0]).is_some()
                && seen.is_call()
                && standing.position.parts(seen).at(0) == Position::Word
            {
                return None;
            }
            seen = self.reshaped(wanted, seen)?;
        } else if wanted.as_literal().is_some()
            && self.code.is_rust()
            && wanted.style().has(Style::SUFFIXED) != seen.style().has(Style::SUFFIXED)
        {
            return None;
        }
        self.pairs.push((wanted, seen));
        if is_capture && wanted.real_attrs().next().is_none() {
            Some(seen)
        } else {
            self.with_mentioned_attributes(wanted, seen)
        }
    }

    /// What a pattern does not mention is tolerated only where a rewrite can keep it.
    fn tolerates_at(&self, wanted: Node<'a>) -> bool {
        self.form.template.is_none()
            || self.form.roots.iter().any(|root| root.span() == wanted.span())
    }

    fn without_generics(&self, wanted: Node<'a>, name: Node<'a>) -> Node<'a> {
        let first_name =
            Item::of(self.form.roots[0]).and_then(|item| item.generic_name(self.builder));
        let is_tolerated =
            self.form.template.is_none() || first_name.is_some_and(|it| it.span() == wanted.span());
        match name.args_of(Sym::Of) {
            Some(&[bare, ..]) if is_tolerated && self.code.is_rust() => bare,
            _ => name,
        }
    }

    /// A `;` decides whether an expression is a block's value.
    fn ends_alike(&self, wanted: Node<'a>, statement: Node<'a>) -> bool {
        let (wants, has) =
            (self.form.code.has_semicolon(wanted), self.code.has_semicolon(statement));
        match Variable::of(wanted) {
            _ if !self.code.is_rust() => true,
            Some(_) if wants => has && Item::of(statement).is_none(),
            // A name that was captured before is no statement.
            Some(Variable { name, .. }) => {
                !has || name == "_" || self.form.capture(name).is_some_and(|it| it.is(wanted))
            }
            None => wants == has || is_declaration(statement) || ends_at_its_brace(statement),
        }
    }

    fn reshaped(&self, wanted: Node<'a>, node: Node<'a>) -> Option<Node<'a>> {
        let builder = self.builder;
        let with_parts =
            |target, args: &[Node<'a>]| builder.with_contents(node, builder.call(target, args));
        if !node.is_call() {
            return self.code.as_negation(builder, node).filter(|_| wanted.head() == Sym::Sub);
        }
        if !self.code.is_rust() {
            return Some(node);
        }
        let (target, args) = (node.parts()[0], node.args());
        if is_macro_call(wanted) || is_macro_call(node) {
            return (is_macro_call(wanted) && is_macro_call(node))
                .then(|| self.in_brackets_of(wanted, node));
        }
        let is_struct = |code: &Code<'_>, node: Node<'_>| {
            node.style().notation() == Notation::Call
                && code.next_byte(code.bytes(node.parts()[0]).end) == b'{'
        };
        match (wanted.head(), node.head()) {
            (Sym::Of | Sym::CoreGeneric, Sym::Of | Sym::CoreGeneric) => {
                return Some(with_parts(wanted.parts()[0], args));
            }
            (Sym::CoreConstruct, Sym::CoreConstruct) => {}
            (Sym::CoreConstruct, _) if is_struct(self.code, node) => {
                return Some(with_parts(wanted.parts()[0], node.parts()));
            }
            (Sym::Lambda, Sym::Lambda) if self.code.byte(self.code.bytes(target).start) == b'|' => {
                return Some(with_parts(
                    target,
                    &[self.parameters_like(wanted.args()[0], args[0])?, args[1]],
                ));
            }
            (Sym::If, Sym::If) if args.len() > wanted.args().len() && wanted.args().len() >= 4 => {
                let last = wanted.args().len() - 1;
                Variable::of(wanted.args()[last])
                    .filter(|_| wanted.args()[last - 1].sym() == Sym::Else)?;
                return Some(with_parts(
                    target,
                    &[&args[..last], &[self.code.rest_of_chain(builder, node, last)]].concat(),
                ));
            }
            (Sym::Dot, Sym::Dot)
                if wanted.style().has(Style::FIELD) != node.style().has(Style::FIELD) =>
            {
                return None;
            }
            _ if is_struct(&self.form.code, wanted) != is_struct(self.code, node) => return None,
            _ => {}
        }
        (wanted.style().notation() == node.style().notation()).then_some(node)
    }

    /// A macro does not learn which brackets it is called with.
    fn in_brackets_of(&self, wanted: Node<'a>, call: Node<'a>) -> Node<'a> {
        let builder = self.builder;
        let (path, rest) = (call.args()[0], &call.args()[1..]);
        let mut args = if has_own_brackets(call) { rest[0].args() } else { rest }.to_vec();
        args.retain(|&arg| {
            arg.head() != Sym::RawText
                || self.code.next(self.code.bytes(arg).start) < self.code.bytes(arg).end
        });
        if has_own_brackets(wanted) {
            let brackets = wanted.args()[1];
            let list = builder.call(brackets.parts()[0], &args).with_style(brackets.style());
            args = vec![list.with_span(call.parts()[0].span())];
        }
        args.insert(0, path);
        builder.with_contents(call, builder.call(call.parts()[0], &args))
    }

    /// A closure's only parameter may or may not stand in a tuple.
    fn parameters_like(&self, wanted: Node<'a>, parameters: Node<'a>) -> Option<Node<'a>> {
        match (wanted.head() == Sym::Tuple, parameters.args_of(Sym::Tuple)) {
            (true, None) => Some(
                self.builder
                    .form(Sym::Tuple, &[parameters], parameters.span())
                    .with_style(wanted.style()),
            ),
            (false, Some(&[only])) => Some(only),
            (false, Some(_)) => None,
            _ => Some(parameters),
        }
    }

    fn with_mentioned_attributes(&self, wanted: Node<'a>, node: Node<'a>) -> Option<Node<'a>> {
        let (count, has_wishes) = (node.real_attrs().count(), wanted.real_attrs().next().is_some());
        if count == 0 && !has_wishes {
            return Some(node);
        }
        let mentioned = mentioned(self.builder, (&self.form.code, wanted), (self.code, node))?;
        // The `unsafe` of `unsafe fn(u8)` is a part of that type.
        let is_apart = |attr: Node<'_>| {
            !self.code.bytes(node).contains(&self.code.bytes(attr).start) || is_declaration(node)
        };
        let is_tolerated = self.tolerates_at(wanted) && node.real_attrs().all(is_apart);
        (is_tolerated || mentioned.len() >= count)
            .then(|| self.builder.with_attrs(node, &mentioned))
    }
}

/// For each attribute or modifier of the pattern, the one of the node that it is about.
pub(super) fn mentioned<'a>(
    builder: &Builder<'a>,
    (own, wanted): (&Code<'_>, Node<'a>),
    (code, node): (&Code<'_>, Node<'a>),
) -> Option<Vec<Node<'a>>> {
    let mut left: Vec<_> = node.real_attrs().collect();
    let each = wanted.real_attrs().map(|wish| {
        let is_about_it = |attr: &Node<'_>| match (Variable::of(wish), own.is_modifier(wish)) {
            (Some(_), true) => attribute_name(*attr) == Some("pub"),
            (Some(_), false) => !code.is_modifier(*attr),
            (None, is_modifier) => {
                attribute_name(*attr) == attribute_name(wish)
                    && is_modifier == code.is_modifier(*attr)
            }
        };
        let equal = left.iter().position(|attr| *attr == wish);
        match equal.or_else(|| left.iter().position(is_about_it)) {
            Some(index) => Some(left.remove(index)),
            // `$v fn` takes a private function too.
            None => (Variable::of(wish).is_some() && own.is_modifier(wish))
                .then(|| builder.form(Sym::Splice, &[], node.span().at_start())),
        }
    });
    each.collect()
}

pub(super) fn attribute_name(attr: Node<'_>) -> Option<&str> {
    let path = attr.args_of(Sym::Assign).map_or(attr.target(), |sides| sides.first().copied());
    Some(last_name(attr).or_else(|| last_name(path?))?.as_str())
}

/// Whether each run has taken only what a single capture in its place would.
pub(super) fn runs_are_whole(
    code: &Code<'_>,
    form: &Form<'_>,
    captures: &les_core::Captures<'_>,
) -> bool {
    form.captures.iter().filter(|(_, node)| Variable::is_run(*node)).all(|&(name, node)| {
        let nodes = captures.run(name.as_str()).unwrap_or_default();
        let takes = |standing: Standing<'_>| {
            nodes.iter().all(|&item| item.sym() == Sym::Rest || standing.captures(code, item))
        };
        form.standing(node).is_none_or(takes)
    })
}
