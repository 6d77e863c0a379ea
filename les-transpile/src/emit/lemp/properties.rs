//! The properties of LESv3, as `#property(T, name, #(params…)|_, {accessors}, value?)`.

use les_core::Node;
use les_core::internal::Sym;

use super::les3::ACCESSOR;
use super::macros::Macros;
use super::{head, word};

impl<'a> Macros<'a> {
    /// What follows `.prop`: `P: T`, and then any `{ .get {…}; .set e; .init e }` and `initially e`.
    pub(super) fn property_with_accessors(&self, parts: &[Node<'a>]) -> Option<Node<'a>> {
        let (&declared, mut rest) = parts.split_first()?;
        let mut value = None;
        if let [others @ .., last] = rest
            && let ("#initially", &[initial]) = (head(*last), last.args())
        {
            (rest, value) = (others, Some(initial));
        }
        let members = match *rest {
            [] if value.is_none() => return self.property(declared, None),
            [] => &[],
            [block] => block.args_of(Sym::Braces)?,
            _ => return None,
        };
        let mut accessors = Vec::new();
        for &member in members {
            let (name, body) = match (head(member), member.args()) {
                ("#init", &[initial]) if value.is_none() => {
                    value = Some(initial);
                    continue;
                }
                ("'=>", &[name, body]) if matches!(word(name), "get" | "set") => {
                    (word(name), Some(body))
                }
                (name, body @ ([] | [_])) if name.ends_with(ACCESSOR) => {
                    (&name[..3], body.first().copied())
                }
                _ => {
                    accessors.push(member);
                    continue;
                }
            };
            accessors.push(
                self.builder()
                    .in_place_of(member, self.accessor(name, body).with_span(member.span())),
            );
        }
        if accessors.is_empty() {
            accessors.push(self.id("get"));
        }
        let property = self.property(
            declared,
            Some(self.builder().form(Sym::Braces, &accessors, declared.span())),
        )?;
        Some(self.builder().with_args(property, &[property.args(), value.as_slice()].concat()))
    }

    /// `P: T get e set {…}`, which is `(P: T) get (e set {…})`.
    pub(super) fn property_of_operators(&self, node: Node<'a>) -> Option<Node<'a>> {
        let &[declared, body] = node.args() else { return None };
        let first = &head(node)[1..];
        let mut accessors = match (head(body), body.args()) {
            (second @ ("'get" | "'set"), &[body, other]) if second[1..] != *first => {
                vec![(first, body), (&second[1..], other)]
            }
            _ => vec![(first, body)],
        };
        accessors.sort_by_key(|&(name, _)| name);
        let accessor = |(name, body): (&str, Node<'a>)| {
            self.accessor(name, Some(body).filter(|it| it.sym() != Sym::Underscore))
        };
        let accessors: Vec<_> = accessors.into_iter().map(accessor).collect();
        self.property(declared, Some(self.builder().form(Sym::Braces, &accessors, node.span())))
    }

    fn accessor(&self, name: &str, body: Option<Node<'a>>) -> Node<'a> {
        match body {
            None => self.id(name),
            Some(block) if block.head() == Sym::Braces => self.form(name, &[block]),
            Some(value) => self.form("#accessor", &[self.id(name), value]),
        }
    }
}
