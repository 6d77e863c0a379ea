//! Code that runs now becomes plain Rust: its captures are put in, its macros run, and its `quote`s call the host.

use les_core::internal::{Notation, Sym, Variable, any_node, carry, deep};
use les_core::{Diagnostic, Node};

use super::template::Kind;
use super::{Origin, Planner, Stopped};
use crate::expand::surface::{Item, Position, callee};

/// The template of `quote {…}`.
pub(super) fn quoted(node: Node<'_>) -> Option<Node<'_>> {
    let &[template] = node.args() else { return None };
    let is_quote = node.head() == Sym::CoreQuote
        || node.style().notation() == Notation::Super
            && callee(node).is_some_and(|it| it == "quote");
    (is_quote && template.head() == Sym::Braces).then_some(template)
}

impl<'a> Planner<'a, '_, '_> {
    /// An expression, a pattern, a block or an item.
    pub(crate) fn code(&mut self, node: Node<'a>) -> Result<Node<'a>, Stopped> {
        let expanded = self.expanded(node)?;
        self.without_quotes(expanded)
    }

    /// The test of an `$if`.
    pub(super) fn condition(&mut self, test: Node<'a>) -> Result<Node<'a>, Stopped> {
        let expanded = self.expanded(test)?;
        self.test(expanded)
    }

    pub(crate) fn expanded(&mut self, node: Node<'a>) -> Result<Node<'a>, Stopped> {
        let mut filled = Vec::new();
        self.push_filled(node, &mut filled)?;
        let expanded = self.session.with_engine(|cx| cx.expand_code(&filled))?;
        let mut unset = None;
        expanded.iter().for_each(|&tree| find_unset(tree, &mut unset));
        if let Some((node, name)) = unset {
            let error = self.session.cx.unset_error(node, name);
            return Err(self.session.fail(error));
        }
        Ok(carry::splice(&self.builder, expanded))
    }

    /// Pushes `node` with the captures in the place of their `$name`s.
    fn push_filled(&mut self, node: Node<'a>, out: &mut Vec<Node<'a>>) -> Result<(), Stopped> {
        if let Some(template) = quoted(node) {
            let quote = self.at(node).call(Sym::CoreQuote.at(node.span()), &[template]);
            out.push(self.builder.with_contents(node, quote));
            return Ok(());
        }
        if let Some(ty) = self.self_type.filter(|_| node.sym() == Sym::SelfType) {
            out.push(self.builder.in_place_of(node, ty));
            return Ok(());
        }
        let variable = Variable::of(node);
        match variable.and_then(|variable| self.local(variable.name)) {
            Some(local) if matches!(local.origin, Origin::Capture { .. }) => {
                self.is_for_one_call = true;
                let mut captures = self.captures.ok_or(Stopped)?.iter();
                let capture = captures.find(|(name, _)| *name == local.name).ok_or(Stopped)?;
                capture.1.nodes().iter().for_each(|&tree| self.session.cx.charge(tree));
                out.extend(carry::spread(&self.builder, node, capture.1.nodes()));
            }
            Some(local) => {
                out.push(self.builder.in_place_of(node, self.variable(local.name, node.span())))
            }
            None => {
                // It may be a variable that `#set` changes.
                self.is_for_one_call |= variable.is_some();
                let mut parts = Vec::with_capacity(node.parts().len());
                let outer = self.self_type;
                self.self_type = outer.filter(|_| Item::of(node).is_none());
                for &part in node.parts() {
                    deep(|| self.push_filled(part, &mut parts))?;
                }
                self.self_type = outer;
                let is_whole = !parts.is_empty() || !node.is_call();
                out.extend(is_whole.then(|| self.with_new_parts(node, &parts)));
            }
        }
        Ok(())
    }

    pub(crate) fn without_quotes(&mut self, node: Node<'a>) -> Result<Node<'a>, Stopped> {
        if !any_node(node, &mut |it| it.head() == Sym::CoreQuote) {
            return Ok(node);
        }
        self.translated(node)
    }

    pub(super) fn translated(&mut self, node: Node<'a>) -> Result<Node<'a>, Stopped> {
        if !node.is_call() {
            return Ok(node);
        }
        deep(|| {
            if let Some(template) = quoted(node) {
                let block = self.quote(template, Kind::Quote, Position::Statement)?;
                return Ok(self.builder.in_place_of(node, block.with_span(node.span())));
            }
            if let Some(call) = self.question_of_rule(node)? {
                return Ok(self.builder.in_place_of(node, call));
            }
            let mut parts = Vec::with_capacity(node.parts().len());
            let (head, last) = (node.head(), node.args().len());
            for (index, &part) in node.parts().iter().enumerate() {
                match (head, index) {
                    (_, 0) => parts.push(self.translated(part)?),
                    (Sym::If, _) if index % 4 == 1 && index < last => parts.push(self.test(part)?),
                    (Sym::While, 1) => parts.push(self.test(part)?),
                    (Sym::Match, 2) => parts.push(self.arms(part)?),
                    (Sym::Of, 3) if is_matches(node) => parts.push(self.guarded(part)?.0),
                    (Sym::Braces, _) if part.head() == Sym::Let => {
                        self.push_let(part, &mut parts)?
                    }
                    _ => parts.push(self.translated(part)?),
                }
            }
            Ok(self.with_new_parts(node, &parts))
        })
    }

    /// `inside(quote {…})` and `contains(x, quote {…})`, which only the rules of `les rewrite` have.
    fn question_of_rule(&mut self, call: Node<'a>) -> Result<Option<Node<'a>>, Stopped> {
        if self.session.state.surroundings.is_none() {
            return Ok(None);
        }
        let name = callee(call).map_or("", |name| name.as_str());
        let quote = call.args().last().copied().filter(|&last| quoted(last).is_some());
        Ok(match (name, call.args(), quote) {
            ("inside", [_], Some(quote)) => {
                let plain = self.at(call);
                Some(plain.host("inside", &[plain.number(quote.span().start() as usize)]))
            }
            ("contains", &[subject, _], Some(quote)) => {
                let (subject, site) = (self.translated(subject)?, self.site(&[quote])?);
                let plain = self.at(call);
                let is_single = |name| {
                    self.local(name)
                        .is_some_and(|it| it.origin == Origin::Capture { is_run: false })
                };
                let bound = site.captures.iter().enumerate().filter(|(_, it)| is_single(it.name));
                let pair = |(index, it): (usize, &Variable<'a>)| {
                    plain.tuple(&[plain.number(index), self.variable(it.name, call.span())])
                };
                let bound = plain.operation(Sym::Array, &bound.map(pair).collect::<Vec<_>>());
                let args =
                    [plain.number(site.number), plain.reference(subject), plain.reference(bound)];
                Some(plain.host("contains", &args))
            }
            ("inside", [_], None) | ("contains", [_, _], None) => {
                let message =
                    format!("`{name}` takes its pattern as a `quote {{ … }}`, written in the call");
                return Err(self.session.fail(Diagnostic::error(call, message)));
            }
            _ => None,
        })
    }
}

fn is_matches(call: Node<'_>) -> bool {
    call.args().len() == 3 && call.args()[0].as_id().is_some_and(|name| name == "matches")
}

fn find_unset<'a>(node: Node<'a>, found: &mut Option<(Node<'a>, les_core::Name<'a>)>) {
    match Variable::of(node) {
        Some(variable) => _ = found.get_or_insert((node, variable.name)),
        None if node.head() == Sym::CoreQuote => {}
        None => node.parts().iter().for_each(|&part| deep(|| find_unset(part, found))),
    }
}
