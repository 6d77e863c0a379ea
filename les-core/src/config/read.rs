//! Trees as values of serde's data model. The wanted type settles what a tree means.

use serde::de::value::StringDeserializer;
use serde::de::{Deserializer, Error, Unexpected, Visitor};
use serde::forward_to_deserialize_any;

use super::access::{Fields, Items, Variant, no_field_left};
use super::entries::{self, Entry, called_name, pair, trimmed};
use super::{ConfigError, code};
use crate::tree::{Style, Sym};
use crate::{Arena, Kind, Literal, Node, Span};

/// The recursion is the visitor's, which cannot move to a new stack.
const DEEPEST: usize = 500;

#[derive(Clone, Copy)]
pub(super) enum Shape<'t> {
    File(&'t [Node<'t>]),
    Node(Node<'t>),
    /// The key of a map, where JSON writes numbers as strings.
    Key(Node<'t>),
    /// A name that stands alone as a statement.
    Flag(Node<'t>),
    /// A call, and those of its arguments that make the value.
    Arguments(Node<'t>, &'t [Node<'t>]),
    /// One or more statements that call one name.
    Calls(&'t [Node<'t>]),
}

impl<'t> Shape<'t> {
    fn of_call(call: Node<'t>) -> Self {
        Shape::Arguments(call, call.args())
    }
}

/// What a value is when no type says. Boxed, to keep the frames of the recursion small.
enum Guess<'t> {
    List(Box<Items<'t>>),
    Record(Box<Fields<'t>>),
    Scalar,
}

#[derive(Clone, Copy)]
pub(super) struct Value<'t> {
    pub(super) shape: Shape<'t>,
    depth: usize,
    /// An unknown field may be passed over, but not a value that has no name.
    pub(super) is_unnamed: bool,
}

impl<'t> Value<'t> {
    pub(super) fn top(shape: Shape<'t>) -> Self {
        Value { shape, depth: 0, is_unnamed: false }
    }

    pub(super) fn inner(self, shape: Shape<'t>) -> Result<Self, ConfigError> {
        let inner = Value { shape, depth: self.depth + 1, is_unnamed: false };
        if self.depth > DEEPEST {
            let message =
                format!("this nests too deeply: a configuration may have {DEEPEST} levels");
            return Err(ConfigError::new(inner.span(), message));
        }
        Ok(inner)
    }

    pub(super) fn span(self) -> Span {
        match self.shape {
            Shape::File(nodes) | Shape::Calls(nodes) => {
                nodes.first().map_or(Span::NONE, |node| node.span())
            }
            Shape::Node(node)
            | Shape::Key(node)
            | Shape::Flag(node)
            | Shape::Arguments(node, _) => node.span(),
        }
    }

    /// The shape, for a type that one statement must give.
    fn once(self) -> Result<Shape<'t>, ConfigError> {
        match self.shape {
            Shape::Calls(&[call]) => Ok(Shape::of_call(call)),
            Shape::Calls([_, again, ..]) => {
                Err(ConfigError::new(again, "this is given more than once"))
            }
            shape => Ok(shape),
        }
    }

    /// The one tree that is this value, if there is just one.
    pub(super) fn node(self) -> Option<Node<'t>> {
        match self.once().ok()? {
            Shape::Node(node) | Shape::Key(node) => Some(node),
            Shape::File(&[node]) | Shape::Arguments(_, &[node]) if pair(node).is_none() => {
                Some(node)
            }
            _ => None,
        }
    }

    fn entries(self) -> Result<Option<Vec<Entry<'t>>>, ConfigError> {
        Ok(Some(match self.once()? {
            Shape::File(&[node]) | Shape::Node(node) | Shape::Key(node)
                if node.head() == Sym::Braces =>
            {
                entries::of_statements(node.args())?
            }
            Shape::File(statements) => entries::of_statements(statements)?,
            Shape::Arguments(call, args) => entries::of_arguments(call, args)?,
            Shape::Node(call) | Shape::Key(call) if called_name(call).is_some() => {
                entries::of_arguments(call, call.args())?
            }
            Shape::Flag(_) => Vec::new(),
            _ => return Ok(None),
        }))
    }

    /// Reads a value that is no list and no map, naming what was found if it is one.
    fn scalar<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ConfigError> {
        let Some(node) = self.node() else {
            return match self.once()? {
                Shape::Flag(_) => visitor.visit_bool(true),
                Shape::Arguments(_, []) => visitor.visit_unit(),
                Shape::File([]) => {
                    Err(Error::invalid_type(Unexpected::Other("an empty file"), &visitor))
                }
                _ => Err(Error::invalid_type(Unexpected::Other("several values"), &visitor)),
            };
        };
        match (node.kind(), node.head()) {
            (Kind::Literal(value), _) => literal(node, value, visitor),
            (Kind::Id(name), _) => match name.as_str() {
                "" => Err(Error::custom("a value is missing here")),
                word @ ("true" | "false") => visitor.visit_bool(word == "true"),
                "null" => visitor.visit_unit(),
                word => visitor.visit_str(word),
            },
            (_, Sym::Tuple) if node.args().is_empty() => visitor.visit_unit(),
            (_, Sym::Array | Sym::Tuple) => Err(Error::invalid_type(Unexpected::Seq, &visitor)),
            (_, Sym::Braces) => Err(Error::invalid_type(Unexpected::Map, &visitor)),
            _ => Err(Error::invalid_type(Unexpected::Other("an expression"), &visitor)),
        }
        .map_err(|error: ConfigError| error.at(node.span()))
    }

    fn integer<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ConfigError> {
        let digits = match (self.node().and_then(Node::as_literal), self.shape) {
            (Some(Literal::Str(digits)), Shape::Key(_)) | (Some(Literal::BigInt(digits)), _) => {
                digits
            }
            (Some(Literal::I32(0)), _) => "0",
            _ => "",
        };
        match (digits.parse::<i128>(), digits.parse()) {
            (Ok(value), _) => visit_integer(value, visitor),
            (_, Ok(value)) => visitor.visit_u128(value),
            _ => self.scalar(visitor),
        }
    }

    fn visit_items<'de, V: Visitor<'de>>(
        self,
        items: &'t [Node<'t>],
        visitor: V,
    ) -> Result<V::Value, ConfigError> {
        Items::new(self, trimmed(items), Shape::Node).visit(visitor)
    }

    fn visit_calls<'de, V: Visitor<'de>>(
        self,
        calls: &'t [Node<'t>],
        visitor: V,
    ) -> Result<V::Value, ConfigError> {
        Items::new(self, calls, Shape::of_call).visit(visitor)
    }

    fn guess(self) -> Result<Guess<'t>, ConfigError> {
        let list = |items, shape| Guess::List(Box::new(Items::new(self, trimmed(items), shape)));
        let record = |entries| Guess::Record(Box::new(Fields::new(self, entries, Some(&[]))));
        Ok(match (self.shape, self.node()) {
            (Shape::Calls(calls @ [_, _, ..]), _) => list(calls, Shape::of_call as fn(_) -> _),
            (_, Some(node)) if is_list(node) => list(node.args(), Shape::Node),
            (_, Some(node)) if node.head() == Sym::Braces => {
                record(entries::of_statements(node.args())?)
            }
            (_, Some(call)) if called_name(call).is_some() => {
                record(vec![Entry::Calls(call.parts()[0], vec![call])])
            }
            (Shape::Flag(_), _) | (_, Some(_)) => Guess::Scalar,
            _ => {
                let entries = self.entries()?.unwrap_or_default();
                let are_unnamed = entries.iter().all(|entry| matches!(entry, Entry::Positional(_)));
                match self.once()? {
                    Shape::Arguments(_, args @ [_, ..])
                        if are_unnamed && entries.len() == args.len() =>
                    {
                        list(args, Shape::Node)
                    }
                    _ => record(entries),
                }
            }
        })
    }

    /// `server "a" {…}; server "b" {…}`, as a map from the first argument of each to the rest.
    fn labelled_calls(self) -> Option<Vec<Entry<'t>>> {
        let Shape::Calls(calls) = self.shape else { return None };
        let is_label = |node: &Node<'_>| !node.is_call();
        calls
            .iter()
            .map(|&call| {
                call.args()
                    .first()
                    .copied()
                    .filter(is_label)
                    .map(|label| Entry::Labelled(label, call))
            })
            .collect()
    }
}

fn is_list(node: Node<'_>) -> bool {
    matches!(node.head(), Sym::Array | Sym::Tuple)
}

fn visit_integer<'de, V: Visitor<'de>>(value: i128, visitor: V) -> Result<V::Value, ConfigError> {
    match (u64::try_from(value), i64::try_from(value)) {
        (Ok(value), _) => visitor.visit_u64(value),
        (_, Ok(value)) => visitor.visit_i64(value),
        _ => visitor.visit_i128(value),
    }
}

fn literal<'de, V: Visitor<'de>>(
    node: Node<'_>,
    value: Literal<'_>,
    visitor: V,
) -> Result<V::Value, ConfigError> {
    match (value, value.as_integer()) {
        // Readers of JSON keep the sign, and take what no 64 bits hold as a float.
        (_, Some(0)) if node.spelling().is_some_and(|spelling| spelling.text == "-0") => {
            visitor.visit_f64(-0.0)
        }
        (Literal::BigInt(digits), value) if value.and_then(Literal::smallest).is_none() => {
            visitor.visit_f64(digits.parse().map_err(ConfigError::custom)?)
        }
        (_, Some(value)) => visit_integer(value, visitor),
        (Literal::F32(value), _) => visitor.visit_f32(value),
        (Literal::F64(value), _) => visitor.visit_f64(value),
        (Literal::Str(text) | Literal::Symbol(text) | Literal::Tokens(text), _) => {
            visitor.visit_str(text)
        }
        (Literal::Char(c), _) => visitor.visit_char(c),
        (Literal::Bytes(bytes), _) => visitor.visit_bytes(bytes),
        (Literal::Bool(value), _) => visitor.visit_bool(value),
        (Literal::Null | Literal::Void, _) => visitor.visit_unit(),
        _ => Err(Error::invalid_type(
            Unexpected::Other(&format!("the marked literal `{}`", node.bare())),
            &visitor,
        )),
    }
}

macro_rules! forward {
    ($reader:ident: $($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ConfigError> {
            self.$reader(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Value<'_> {
    type Error = ConfigError;

    forward!(integer: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128);
    forward!(integer: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128);
    forward!(scalar: deserialize_f32 deserialize_f64 deserialize_char deserialize_unit);
    forward!(deserialize_str: deserialize_string deserialize_identifier);
    forward_to_deserialize_any!(bytes byte_buf);

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ConfigError> {
        match self.guess()? {
            Guess::List(mut items) => items.visit(visitor),
            Guess::Record(mut fields) => fields.visit(visitor),
            Guess::Scalar => self.deserialize_str(visitor),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ConfigError> {
        match (self.shape, self.node().and_then(Node::as_str).map(str::parse)) {
            (Shape::Key(_), Some(Ok(value))) => visitor.visit_bool(value),
            _ => self.scalar(visitor),
        }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ConfigError> {
        match (self.shape, self.node().and_then(Node::as_id)) {
            (Shape::Key(_), Some(name)) => visitor.visit_str(name.as_str()),
            _ => self.scalar(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ConfigError> {
        let is_null = |node: Node<'_>| {
            node.as_literal() == Some(Literal::Null)
                || node.as_id().is_some_and(|name| name == "null")
        };
        if self.node().is_some_and(is_null) {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, ConfigError> {
        self.scalar(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &str,
        visitor: V,
    ) -> Result<V::Value, ConfigError> {
        if name != code::CODE {
            return visitor.visit_newtype_struct(self);
        }
        let arena = Arena::new();
        let build = arena.builder();
        let tree = match self.once()? {
            Shape::File(&[node]) | Shape::Arguments(_, &[node]) => node,
            Shape::File(statements) | Shape::Calls(statements) => {
                build.form(Sym::Braces, statements, Span::NONE)
            }
            Shape::Node(node)
            | Shape::Key(node)
            | Shape::Flag(node)
            | Shape::Arguments(node, _) => node,
        };
        let attrs: Vec<_> = tree.real_attrs().collect();
        let tree =
            build.with_attrs(tree.bare(), &attrs).with_style(tree.style().without(Style::PLACE));
        visitor.visit_newtype_struct(StringDeserializer::new(code::text_of(tree)?))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ConfigError> {
        match (self.shape, self.node()) {
            (Shape::Calls(calls), _) => self.visit_calls(calls, visitor),
            (_, Some(node)) if is_list(node) => self.visit_items(node.args(), visitor),
            (Shape::File([only]), _)
                if only.head() == Sym::Braces || only.as_literal().is_some() =>
            {
                self.scalar(visitor)
            }
            (Shape::File(items) | Shape::Arguments(_, items), _) => {
                self.visit_items(items, visitor)
            }
            _ => self.scalar(visitor),
        }
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, ConfigError> {
        let shape = match self.once()? {
            Shape::Node(call) if called_name(call).is_some() => Shape::of_call(call),
            shape => shape,
        };
        Value { shape, ..self }.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, ConfigError> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ConfigError> {
        match self.labelled_calls().map_or_else(|| self.entries(), |entries| Ok(Some(entries)))? {
            Some(entries) => Fields::new(self, entries, None).visit(visitor),
            None => self.scalar(visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, ConfigError> {
        if let Shape::Node(list) | Shape::File(&[list]) = self.shape
            && is_list(list)
        {
            return self.visit_items(list.args(), visitor);
        }
        match self.entries()? {
            Some(entries) => Fields::new(self, entries, Some(names)).visit(visitor),
            None => self.scalar(visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, ConfigError> {
        let (name, payload) = match (self.once()?, self.node()) {
            (_, Some(node)) if !node.is_call() => (node, None),
            (_, Some(call)) if called_name(call).is_some() => {
                (call.parts()[0], Some(Shape::of_call(call)))
            }
            (Shape::Arguments(call, [name, rest @ ..]), _) if !name.is_call() => {
                (*name, Some(Shape::Arguments(call, rest)))
            }
            _ => match self.entries()?.as_deref() {
                Some(&[Entry::Pair(name, value)]) => (name, Some(Shape::Node(value))),
                _ => {
                    return Err(Error::invalid_type(
                        Unexpected::Other("something other than one variant"),
                        &visitor,
                    ));
                }
            },
        };
        visitor.visit_enum(Variant { outer: self, name, payload })
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ConfigError> {
        if self.is_unnamed { Err(no_field_left()) } else { visitor.visit_unit() }
    }
}
