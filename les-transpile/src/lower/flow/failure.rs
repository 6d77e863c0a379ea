//! `Option` and `Result`: `?` in the rest of a handler, `on_error`, and `??`.

use les_core::Node;
use les_core::internal::Sym;

use super::build::ABSENT;
use super::{Flow, Position, errors};
use crate::lower::forms::{Handler, last_name};

/// Stable Rust has no way to take apart whatever `?` takes. `Rest` is what `?` converts. Raw text is
/// indented only at its start, so each line becomes a statement, and ends as one.
const SPLIT_TRAIT: &str = "#[allow(dead_code)]
trait Split { type Value; type Rest;
    fn split(self) -> ::core::result::Result<Self::Value, Self::Rest>;
    fn has_failed(&self) -> bool; }
impl<T> Split for ::core::option::Option<T> { type Value = T;
    type Rest = ::core::option::Option<::core::convert::Infallible>;
    fn split(self) -> ::core::result::Result<T, Self::Rest> { self.ok_or(None) }
    fn has_failed(&self) -> bool { self.is_none() } }
impl<T, E> Split for ::core::result::Result<T, E> { type Value = T;
    type Rest = ::core::result::Result<::core::convert::Infallible, E>;
    fn split(self) -> ::core::result::Result<T, Self::Rest> { self.map_err(Err) }
    fn has_failed(&self) -> bool { self.is_err() } }";

/// What the name of the function's result type shows it to be.
#[derive(Clone, Copy, PartialEq)]
enum Carrier {
    Option,
    Result,
    Unknown,
}

impl<'a> Flow<'a, '_> {
    fn carrier(&self) -> Carrier {
        match self.frame.result.and_then(last_name).map(|name| name.as_str()) {
            Some("Option") => Carrier::Option,
            Some("Result") => Carrier::Result,
            _ => Carrier::Unknown,
        }
    }

    /// `Split::method(argument)`
    fn split_call(&mut self, method: &str, argument: Node<'a>) -> Node<'a> {
        let name = self.frame.split_trait.unwrap_or_else(|| self.fresh("Split", argument));
        self.frame.split_trait = Some(name);
        self.call_of(
            self.form(Sym::ColonColon, &[name, self.id(method, argument)], argument),
            &[argument],
        )
    }

    /// `body`, that of the frame, with the trait if it uses it.
    pub(super) fn with_split_trait(&mut self, body: Node<'a>) -> Node<'a> {
        let Some(name) = self.frame.split_trait.take().and_then(Node::as_id) else { return body };
        let raw = |line: &str| {
            self.form(
                Sym::RawText,
                &[self.builder.str(&line.replace("Split", name.as_str()))],
                body,
            )
        };
        self.starting_with(&SPLIT_TRAIT.lines().map(raw).collect::<Vec<_>>(), body)
    }

    /// The arm that takes the value out of `variant`.
    fn value_arm(
        &mut self,
        variant: &str,
        at: Node<'a>,
        position: Position,
    ) -> (Node<'a>, Node<'a>) {
        // It is seen only by its own arm, so it need not be fresh.
        let (name, nothing) = (self.id("value", at), self.form(Sym::Braces, &[], at));
        let (pattern, body) = if position.has_value {
            (name, name)
        } else {
            (Sym::Underscore.at(at.span()), nothing)
        };
        (self.variant(variant, pattern), body)
    }

    /// `operand?` as a `match`, whose `return` a handler can take.
    pub(super) fn open_try(
        &mut self,
        node: Node<'a>,
        operand: Node<'a>,
        position: Position,
    ) -> Node<'a> {
        let (mut subject, carrier) = (self.value(operand), self.carrier());
        let error = self.id("error", node);
        let (pattern, result) = match carrier {
            Carrier::Option => (self.id("None", node), self.id("None", node)),
            Carrier::Result => {
                let from = self.form(
                    Sym::ColonColon,
                    &[self.id("From", node), self.id("from", node)],
                    node,
                );
                (self.variant("Err", error), self.variant("Err", self.call_of(from, &[error])))
            }
            // In a closure of its own, `?` converts the error as it would have.
            Carrier::Unknown => {
                subject = self.split_call("split", subject);
                let body = self.match_of(self.form(Sym::CoreTry, &[error], node), &[], node);
                let closure = self.form(
                    Sym::CoreClosure,
                    &[self.form(Sym::Hash, &[], node), ABSENT, body],
                    node,
                );
                (self.variant("Err", error), self.call_of(closure, &[]))
            }
        };
        let success = self.value_arm(
            if carrier == Carrier::Option { "Some" } else { "Ok" },
            node,
            Position::VALUE,
        );
        let opened = self.match_of(
            subject,
            &[success, (pattern, self.form(Sym::CoreReturn, &[result], node))],
            node,
        );
        // Only while the arms have one type can Rust infer that of `Err(e)?;`.
        if position.has_value {
            opened
        } else {
            self.form(Sym::Braces, &[self.form(Sym::CoreDiscard, &[opened], node)], node)
        }
    }

    /// The body of `on_error`, behind the test whether `result` is a failure.
    pub(super) fn if_failed(&mut self, result: Option<Node<'a>>, handler: Handler<'a>) -> Node<'a> {
        let (at, carrier) = (handler.body, self.carrier());
        let is_plain = |ty: Node<'_>| {
            (Sym::I8 as u16..=Sym::Str as u16).contains(&(ty.sym() as u16))
                || matches!(ty.head(), Sym::Tuple | Sym::BitAnd)
        };
        let Some(result) = result.filter(|_| !self.frame.result.is_some_and(is_plain)) else {
            self.diagnostics.push(errors::cannot_fail(at));
            return at;
        };
        let borrowed = self.form(Sym::BitAnd, &[result], at);
        let test = match (handler.name, carrier) {
            (Some(name), _) => {
                self.diagnostics
                    .extend((carrier == Carrier::Option).then(|| errors::no_error_to_name(name)));
                self.let_statement(self.variant("Err", name), borrowed)
            }
            (None, Carrier::Option) => self.method(result, "is_none", &[]),
            (None, Carrier::Result) => self.method(result, "is_err", &[]),
            (None, Carrier::Unknown) => self.split_call("has_failed", borrowed),
        };
        let choice = self.form(Sym::CoreIf, &[test, self.builder.with_attrs(at, &[])], at);
        self.builder.with_attrs(choice, at.attrs())
    }

    /// `option ?? other`
    pub(super) fn or_else(
        &mut self,
        node: Node<'a>,
        option: Node<'a>,
        other: Node<'a>,
        position: Position,
    ) -> Node<'a> {
        let (option, other) = (self.value(option), self.node(other, position));
        let arms = [self.value_arm("Some", node, position), (self.id("None", node), other)];
        self.match_of(option, &arms, node)
    }
}
