//! Attributes, docs and visibility.

use les_core::internal::{Style, Sym, carry};
use les_core::{Builder, Comment, Literal, Node};

use super::{Code, Role, text};
use crate::check::comptime::host::{Answer, Host};
use crate::check::comptime::plain::{Plain, unplaced};
use crate::check::eval::Data;
use crate::expand::surface::callee;

/// The `a` of `a`, `a = 1` and `a(b)`.
pub(crate) fn key_of(attribute: Node<'_>) -> Option<Node<'_>> {
    let key = match attribute.args_of(Sym::Assign) {
        Some(&[key, _]) => key,
        _ => attribute.target().unwrap_or(attribute),
    };
    key.as_id().is_some_and(|name| !name.is_operator() && !name.is_special()).then_some(key)
}

fn is_visibility(attribute: Node<'_>) -> bool {
    attribute.sym() == Sym::Pub || attribute.head() == Sym::Pub
}

/// Whether Rust writes `attribute` as a keyword or a clause.
fn is_modifier(attribute: Node<'_>) -> bool {
    use Sym::*;
    let is_special = attribute.as_id().or(callee(attribute)).is_some_and(|it| it.is_special());
    is_special && !matches!(attribute.head(), RawText | CoreTokens)
        || matches!(attribute.sym(), InParens | Pub | Const | Async | Unsafe | Extern)
        || matches!(attribute.head(), Pub | Extern | Generic | Where)
}

/// The text of a doc comment.
fn doc<'a>(comment: &Comment<'a>) -> Option<&'a str> {
    let mark = if comment.is_block() { '*' } else { '/' };
    comment.text().strip_prefix(mark).filter(|text| comment.leads() && !text.starts_with(mark))
}

fn attributes<'a>(builder: &Builder<'a>, node: Node<'a>) -> Vec<Node<'a>> {
    let plain = Plain { builder, span: node.span() };
    let doc = |text| {
        let text = builder.literal(Literal::Str(text)).with_span(plain.span);
        plain.operation(Sym::Assign, &[Sym::Doc.at(plain.span), text]).add_style(Style::ENDS_LINE)
    };
    let docs = node.comments().iter().filter_map(self::doc).map(doc);
    docs.chain(node.attrs().iter().copied().filter(|&it| !is_modifier(it))).collect()
}

/// The values under `path` among `attributes`.
fn find<'a>(builder: &Builder<'a>, attributes: &[Node<'a>], path: &str, found: &mut Vec<Node<'a>>) {
    let (name, rest) = path.split_once('.').map_or((path, None), |(name, rest)| (name, Some(rest)));
    let is_named = |it: &&Node<'a>| {
        key_of(**it).and_then(Node::as_id).is_some_and(|key| key.unescaped() == name)
    };
    for &attribute in attributes.iter().filter(is_named) {
        let plain = Plain { builder, span: attribute.span() };
        match (rest, attribute.args_of(Sym::Assign)) {
            (None, Some(&[_, value])) => found.push(unplaced(value)),
            (None, _) if attribute.is_call() => found.push(plain.tuple(attribute.args())),
            (None, _) => found.push(Sym::True.at(plain.span)),
            (Some(rest), None) => find(builder, attribute.args(), rest, found),
            (Some(_), Some(_)) => {}
        }
    }
}

impl<'a> Host<'a, '_, '_> {
    pub(super) fn about_attributes(
        &mut self,
        name: &str,
        code: Code<'a>,
        args: &[Data],
    ) -> Option<Answer> {
        let (builder, node) = (self.builder(), code.node);
        let made = match (name, args) {
            ("has" | "get" | "all", [path]) => return Some(self.option(name, code, text(path))),
            ("attrs", _) => {
                let all = attributes(builder, node);
                return Some(
                    self.hand_all(all.into_iter().map(|it| code.part(it, Role::Attribute))),
                );
            }
            ("docs", _) => {
                let mut docs = Vec::new();
                find(builder, &attributes(builder, node), "doc", &mut docs);
                let lines =
                    docs.iter().filter_map(|doc| doc.as_str()).flat_map(|doc| doc.split('\n'));
                return Some(Ok(Data::Items(
                    lines.map(|line| Data::Text(line.to_owned())).collect(),
                )));
            }
            ("vis", _) => {
                let visibility = node.real_attrs().find(|&it| is_visibility(it)).map(unplaced);
                code.part(carry::splice(builder, visibility.as_slice()), Role::Any)
            }
            ("with_attrs", [attrs]) => {
                let new = match self.codes(attrs) {
                    Ok(new) => new,
                    Err(error) => return Some(Err(error.into())),
                };
                let new = new
                    .iter()
                    .flat_map(Code::pieces)
                    .map(|&it| unplaced(it).add_style(Style::ENDS_LINE));
                let attrs: Vec<_> =
                    new.chain(node.attrs().iter().copied().filter(|&it| is_modifier(it))).collect();
                let comments: Vec<_> =
                    node.comments().iter().copied().filter(|it| doc(it).is_none()).collect();
                Code {
                    node: builder.with_comments(builder.with_attrs(node, &attrs), &comments),
                    ..code
                }
            }
            _ => return None,
        };
        Some(Ok(self.hand(made)))
    }

    fn option(&mut self, method: &str, code: Code<'a>, path: &str) -> Answer {
        let (builder, mut found) = (self.session.cx.builder(), Vec::new());
        if !self.session.state.plans.asked.has(path) {
            self.session.state.plans.asked.add(builder.alloc_str(path));
        }
        match (code.node.args_of(Sym::Tuple), code.role) {
            // What `get` has given for `#[a(x, y)]`.
            (Some(arguments), Role::Any) => find(builder, arguments, path, &mut found),
            _ if code.node.is_rich() => {
                find(builder, &attributes(builder, code.node), path, &mut found)
            }
            _ => {}
        }
        let mut found = found.into_iter().map(|it| code.part(it, Role::Any));
        match method {
            "has" => Ok(Data::Bool(found.next().is_some())),
            "get" => Ok(Data::option(found.next().map(|code| self.hand(code)))),
            _ => self.hand_all(found),
        }
    }
}
