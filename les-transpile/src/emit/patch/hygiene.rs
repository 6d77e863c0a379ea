//! A variable or a label that a template binds must not take the place of one of the user's.

use std::ops::Range;

use les_core::Node;
use les_core::internal::Sym;

use super::code::Code;
use super::context::{Context, Slot};
use super::standing::{Standing, is_variable};
use crate::expand::surface::{Position, format};

/// The end of a scope that goes on behind the template.
const BEYOND: usize = usize::MAX;

#[derive(Default)]
pub(super) struct Variables<'a> {
    /// Each binding of a name, with the bytes of the template in which it is seen.
    scopes: Vec<(&'a str, Range<usize>)>,
    mentions: Vec<Mention<'a>>,
}

pub(super) struct Mention<'a> {
    /// A label has its tick.
    pub(super) name: &'a str,
    pub(super) bytes: Range<usize>,
    /// Whether it names a field too, as in `S { x }`.
    pub(super) is_shorthand: bool,
    is_binding: bool,
}

impl<'a> Variables<'a> {
    /// Looks at one node of the template, at the end of `way`.
    pub(super) fn note(&mut self, code: &Code<'a>, node: Node<'a>, way: &[Standing<'a>]) {
        let (standing, bytes) = (way[way.len() - 1], code.inner(node));
        let name = &code.text[bytes.clone()];
        let is_in_macro =
            way.iter().filter_map(|it| it.step).any(|step| step.parent.head() == Sym::Of);
        if node.as_str().is_some() && is_in_macro {
            for (at, name) in format::names(name) {
                let bytes = bytes.start + at..bytes.start + at + name.len();
                self.mentions.push(Mention { name, bytes, is_shorthand: false, is_binding: false });
            }
        }
        if node.as_id().is_none() {
            return;
        }
        let scope = match standing.position.settled(node) {
            Position::Pattern if is_variable(node) => Some(scope(code, bytes.end, way)),
            Position::Label => standing
                .step
                .filter(|step| step.parent.head() == Sym::Colon)
                .map(|step| code.bytes(step.parent)),
            Position::Statement | Position::Expression | Position::Body => None,
            _ => return,
        };
        let is_shorthand = Context::free().child(code, standing).slot == Slot::Shorthand;
        self.mentions.push(Mention { name, bytes, is_shorthand, is_binding: scope.is_some() });
        self.scopes.extend(scope.map(|scope| (name, scope)));
    }

    /// A name that the pattern spells out is the user's own.
    pub(super) fn finish(&mut self, pattern: &str) {
        self.scopes.retain(|(name, _)| !has_word(pattern, name));
        let is_seen = |mention: &Mention<'_>, scopes: &[(&str, Range<usize>)]| {
            scopes.iter().any(|(name, scope)| {
                *name == mention.name
                    && (mention.is_binding || scope.contains(&mention.bytes.start))
            })
        };
        self.mentions.retain(|mention| is_seen(mention, &self.scopes));
    }

    /// The places of the names that would hide one of the user's. `holes` are the captures' places
    /// in the template with their nodes, and `later` the statements behind the site.
    pub(super) fn clashing(
        &self,
        code: &Code<'_>,
        holes: &[(usize, &[Node<'_>])],
        later: &[Node<'_>],
    ) -> impl Iterator<Item = &Mention<'a>> {
        let clashes = |(name, scope): &&(&str, Range<usize>)| {
            let inside = holes.iter().filter(|(at, _)| scope.contains(at)).map(|(_, nodes)| *nodes);
            inside
                .chain((scope.end == BEYOND).then_some(later))
                .any(|nodes| mentions(code, nodes, name))
        };
        let names: Vec<_> = self.scopes.iter().filter(clashes).map(|(name, _)| *name).collect();
        self.mentions.iter().filter(move |mention| names.contains(&mention.name))
    }
}

/// Where the variable is seen whose name ends at `end`.
fn scope(code: &Code<'_>, end: usize, way: &[Standing<'_>]) -> Range<usize> {
    let mut steps = way.iter().rev().filter_map(|standing| standing.step);
    let is_owner = |position| {
        matches!(
            position,
            Position::Statement | Position::Expression | Position::Body | Position::Arm
        )
    };
    let Some(owner) = steps.find(|step| is_owner(step.position)).map(|step| step.parent) else {
        return end..end;
    };
    match (owner.head(), owner.args()) {
        (Sym::Let | Sym::Var | Sym::Declare, _) => {
            let holder =
                steps.find(|step| matches!(step.parent.head(), Sym::Braces | Sym::If | Sym::While));
            code.bytes(owner).end..holder.map_or(BEYOND, |step| code.bytes(step.parent).end)
        }
        (Sym::For, &[_, _, _, body]) => code.bytes(body),
        _ => end..code.bytes(owner).end,
    }
}

/// Whether a variable or a label `name` may be meant anywhere in `nodes`.
fn mentions(code: &Code<'_>, nodes: &[Node<'_>], name: &str) -> bool {
    let mut waiting: Vec<_> =
        nodes.iter().copied().filter(|&node| code.text[code.bytes(node)].contains(name)).collect();
    while let Some(node) = waiting.pop() {
        let text = &code.text[code.inner(node)];
        match (node.head(), node.args()) {
            (Sym::RawText, _) if has_word(text, name) => return true,
            (Sym::Dot, &[receiver, _]) => waiting.push(receiver),
            (Sym::ColonColon, _) => {}
            _ if node.as_id().is_some() && text == name => return true,
            _ if node.as_str().is_some() && format::names(text).any(|(_, used)| used == name) => {
                return true;
            }
            _ => waiting.extend(node.parts()),
        }
    }
    false
}

/// Whether `word` stands in `text` as a name of its own: no capture and no member.
pub(super) fn has_word(text: &str, word: &str) -> bool {
    text.match_indices(word).any(|(at, _)| {
        let before = &text[..at];
        !before.ends_with(|c| format::is_in_name(c) || c == '$')
            && !before.ends_with("$(..")
            && (!before.ends_with('.') || before.ends_with(".."))
            && !text[at + word.len()..].starts_with(format::is_in_name)
    })
}

/// A name like `name` that none of `texts` holds.
pub(super) fn fresh(name: &str, texts: [&str; 2]) -> String {
    let mut candidates = (1..).map(|number: u64| format!("{name}_{number}"));
    candidates
        .find(|candidate| !texts.iter().any(|text| has_word(text, candidate)))
        .unwrap_or_default()
}
