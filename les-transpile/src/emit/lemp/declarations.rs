//! Types, members and their attributes.

use les_core::Node;
use les_core::internal::Sym;

use super::{MODIFIERS, Writer, errors, head, word};
use crate::emit::c_family::curly::{Code, Line, Make, comments_above, comments_behind};

/// The modifiers that are not words of the prelude.
const MORE_MODIFIERS: [&str; 10] =
    ["abstract", "sealed", "new", "params", "async", "volatile", "event", "this", "in", "yield"];

fn modifier(attribute: Node<'_>) -> Option<&str> {
    let name = word(attribute);
    let bare = name.strip_prefix('#').unwrap_or(name);
    match name {
        "pub" => Some("public"),
        "priv" => Some("private"),
        "prot" => Some("protected"),
        "virt" => Some("virtual"),
        _ => (MODIFIERS.contains(&bare) || MORE_MODIFIERS.contains(&bare)).then_some(bare),
    }
}

impl<'a> Writer<'a> {
    /// A node's attributes in brackets, and its modifiers, each with a space behind it.
    pub(super) fn attributes(&mut self, node: Node<'a>) -> (Vec<Code<'a>>, String) {
        let (mut attributes, mut modifiers) = (Vec::new(), String::new());
        for attribute in node.real_attrs() {
            match modifier(attribute) {
                Some(keyword) => modifiers.extend([keyword, " "]),
                None if word(attribute) == "#filePrivate" || attribute.sym() == Sym::Missing => {}
                None => {
                    let code = self.expr(attribute.bare());
                    attributes.push(self.row(&["[".into(), code, "]".into()]));
                }
            }
            self.comments.extend(attribute.comments());
        }
        (attributes, modifiers)
    }

    /// `rest` is what follows `node` in its list, which a namespace without a block takes.
    pub(super) fn declaration(
        &mut self,
        node: Node<'a>,
        modifiers: Code<'a>,
        rest: &[Node<'a>],
    ) -> Option<Line<'a>> {
        let mut parts = Vec::new();
        let whole = |this: &Self, parts: &[Code<'a>]| this.row(parts).at(node.span());
        let body = match (head(node), node.args()) {
            ("#import", &[name]) | ("#alias", &[name, _]) => {
                parts = vec!["using ".into(), modifiers, self.expr(name)];
                None
            }
            ("#namespace", [name, _, body @ ..]) => {
                let parts = ["namespace ".into(), self.expr(*name)];
                let members = self.file(body.first().map_or(rest, |body| body.args()));
                return Some(self.braced(whole(self, &parts), &members));
            }
            (kind @ ("#class" | "#struct" | "#interface" | "#enum"), &[name, bases, body]) => {
                parts.extend([modifiers, kind[1..].into(), " ".into(), self.expr(name)]);
                for (index, base) in self.exprs(bases.args()).into_iter().enumerate() {
                    parts.extend([if index == 0 { " : " } else { ", " }.into(), base]);
                }
                let members = if kind == "#enum" { self.variants(body) } else { self.body(body) };
                return Some(self.braced(whole(self, &parts), &members));
            }
            ("#trait", _) => {
                return Some(self.fail(errors::inexpressible(node, "a trait")).statement());
            }
            ("#fn", [result, name, params, body @ ..]) => {
                let result =
                    if result.sym() == Sym::Missing { "void".into() } else { self.expr(*result) };
                let name = match word(*name) {
                    "main" => "Main".into(),
                    sign if sign.starts_with('\'') => {
                        self.row(&["operator ".into(), sign[1..].into()])
                    }
                    _ => self.expr(*name),
                };
                let params = self.exprs(params.args());
                parts.extend([modifiers, result, " ".into(), self.call(name, &params)]);
                body.first().copied()
            }
            ("#cons", &[_, name, params, body]) => {
                let (name, params) = (self.expr(name), self.exprs(params.args()));
                parts.extend([modifiers, self.call(name, &params)]);
                if let [first, others @ ..] = body.args()
                    && matches!(head(*first), "#base" | "#this")
                {
                    parts.extend([" : ".into(), self.expr(*first)]);
                    let lines = self.statements(others, "");
                    return Some(self.braced(whole(self, &parts), &lines));
                }
                Some(body)
            }
            ("#property", &[ty, name, params, body, ref value @ ..]) => {
                let value = value.first().map(|&value| self.assigned(value));
                let value = value.map(|value| self.row(&[" = ".into(), value, ";".into()]));
                parts.extend([modifiers, self.expr(ty), " ".into(), self.expr(name)]);
                if params.is_call() {
                    let params = self.exprs(params.args());
                    parts.push(self.list("[", &params, "]"));
                }
                if body.head() == Sym::Braces && body.args().iter().all(|it| it.as_id().is_some()) {
                    parts.push(" {".into());
                    self.exprs(body.args())
                        .into_iter()
                        .for_each(|it| parts.extend([" ".into(), it, ";".into()]));
                    parts.push(" }".into());
                    parts.extend(value);
                    return Some(Line::Simple(whole(self, &parts), ""));
                }
                if let Some(value) = value {
                    let lines = self.body(body);
                    return Some(self.braced_before(whole(self, &parts), &lines, value));
                }
                Some(body)
            }
            ("#accessor", &[name, value]) => {
                parts.extend([modifiers, word(name).into()]);
                Some(value)
            }
            (accessor @ ("get" | "set" | "add" | "remove"), &[body])
                if body.head() == Sym::Braces =>
            {
                parts.extend([modifiers, accessor.into()]);
                Some(body)
            }
            _ => return None,
        };
        Some(match body {
            Some(block) if block.head() == Sym::Braces => {
                let lines = self.body(block);
                self.braced(whole(self, &parts), &lines)
            }
            _ => {
                parts.extend(body.into_iter().flat_map(|value| [" => ".into(), self.expr(value)]));
                whole(self, &parts).statement()
            }
        })
    }

    fn variants(&mut self, body: Node<'a>) -> Vec<Line<'a>> {
        let mut lines = Vec::new();
        for &variant in body.args() {
            lines.extend(comments_above(variant));
            if variant.sym() != Sym::Missing {
                lines.extend(
                    self.attributes(variant).0.into_iter().map(|code| Line::Simple(code, "")),
                );
                lines.push(Line::Simple(self.bare_expr(variant), ","));
            }
            lines.extend(comments_behind(variant));
        }
        lines
    }
}
