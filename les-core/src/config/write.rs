//! Values of serde's data model as trees.

use serde::ser::{self, Serialize, Serializer};

use super::{ConfigError, code};
use crate::operator::Dialect;
use crate::print::is_word;
use crate::tree::{Notation, Style, Sym};
use crate::{Builder, Literal, Node, Span};

type Written<'a> = Result<Node<'a>, ConfigError>;

#[derive(Clone, Copy)]
pub(super) struct Writer<'b, 'a>(pub(super) &'b Builder<'a>);

impl<'b, 'a> Writer<'b, 'a> {
    /// The name of a field or a variant: without quotes where that reads the same.
    fn name(self, text: &str) -> Node<'a> {
        let is_plain = is_word(text, Dialect::V2)
            && !matches!(text, "true" | "false" | "null")
            && !text.starts_with('#');
        if is_plain { self.0.id(text) } else { self.0.str(text) }
    }

    fn pair(self, key: Node<'a>, value: Node<'a>) -> Node<'a> {
        // Only code holds operators that are looser than `=`, or can have attributes.
        let is_loose = value.head() == Sym::Pipe
            || value.style().notation() == Notation::Super
            || !value.attrs().is_empty();
        self.0.form(
            Sym::Assign,
            &[key, if is_loose { self.0.parenthesized(value) } else { value }],
            Span::NONE,
        )
    }

    /// `Name(args)`, or `{ "odd name" = whole }`.
    fn variant(self, name: &str, args: &[Node<'a>], whole: Node<'a>) -> Node<'a> {
        match self.name(name) {
            name if name.as_id().is_some() => self.0.call(name, args).with_style(Style::CALL),
            name => self.0.form(Sym::Braces, &[self.pair(name, whole)], Span::NONE),
        }
    }

    fn list(
        self,
        brackets: Sym,
        variant: Option<&'static str>,
    ) -> Result<List<'b, 'a>, ConfigError> {
        Ok(List { writer: self, brackets, variant, items: Vec::new() })
    }
}

macro_rules! integers {
    ($($method:ident: $ty:ty),*) => {$(
        fn $method(self, value: $ty) -> Written<'a> {
            Ok(self.0.int(value.into()))
        }
    )*};
}

impl<'b, 'a> Serializer for Writer<'b, 'a> {
    type Ok = Node<'a>;
    type Error = ConfigError;
    type SerializeSeq = List<'b, 'a>;
    type SerializeTuple = List<'b, 'a>;
    type SerializeTupleStruct = List<'b, 'a>;
    type SerializeTupleVariant = List<'b, 'a>;
    type SerializeMap = List<'b, 'a>;
    type SerializeStruct = List<'b, 'a>;
    type SerializeStructVariant = List<'b, 'a>;

    integers!(serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64, serialize_i128: i128);
    integers!(serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64);

    fn serialize_u128(self, value: u128) -> Written<'a> {
        let big = |_| self.0.literal(Literal::BigInt(self.0.alloc_str(&value.to_string())));
        Ok(i128::try_from(value).map_or_else(big, |value| self.0.int(value)))
    }

    fn serialize_bool(self, value: bool) -> Written<'a> {
        Ok(if value { Sym::True } else { Sym::False }.at(Span::NONE))
    }

    fn serialize_f32(self, value: f32) -> Written<'a> {
        let short = value.to_string().parse().ok().filter(|&short: &f64| short as f32 == value);
        self.serialize_f64(short.unwrap_or(value.into()))
    }

    fn serialize_f64(self, value: f64) -> Written<'a> {
        Ok(self.0.literal(Literal::F64(value)))
    }

    fn serialize_char(self, value: char) -> Written<'a> {
        Ok(self.0.literal(Literal::Char(value)))
    }

    fn serialize_str(self, value: &str) -> Written<'a> {
        Ok(self.0.str(value))
    }

    fn serialize_bytes(self, value: &[u8]) -> Written<'a> {
        Ok(self.0.literal(Literal::Bytes(self.0.alloc_bytes(value))))
    }

    fn serialize_none(self) -> Written<'a> {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Written<'a> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Written<'a> {
        Ok(self.0.id("null"))
    }

    fn serialize_unit_struct(self, _: &str) -> Written<'a> {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Written<'a> {
        Ok(self.name(variant))
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, name: &str, value: &T) -> Written<'a> {
        let node = value.serialize(self)?;
        match node.as_str() {
            Some(text) if name == code::CODE => {
                self.0.parse(text).map_err(|fault| ConfigError::of(&fault))
            }
            _ => Ok(node),
        }
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &str,
        value: &T,
    ) -> Written<'a> {
        let value = value.serialize(self)?;
        Ok(self.variant(variant, &[value], value))
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<List<'b, 'a>, ConfigError> {
        self.list(Sym::Array, None)
    }

    fn serialize_tuple(self, _: usize) -> Result<List<'b, 'a>, ConfigError> {
        self.list(Sym::Array, None)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<List<'b, 'a>, ConfigError> {
        self.list(Sym::Array, None)
    }

    fn serialize_tuple_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<List<'b, 'a>, ConfigError> {
        self.list(Sym::Array, Some(variant))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<List<'b, 'a>, ConfigError> {
        self.list(Sym::Braces, None)
    }

    fn serialize_struct(self, _: &str, _: usize) -> Result<List<'b, 'a>, ConfigError> {
        self.list(Sym::Braces, None)
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<List<'b, 'a>, ConfigError> {
        self.list(Sym::Braces, Some(variant))
    }
}

pub(super) struct List<'b, 'a> {
    writer: Writer<'b, 'a>,
    brackets: Sym,
    variant: Option<&'static str>,
    items: Vec<Node<'a>>,
}

impl<'a> List<'_, 'a> {
    fn push<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), ConfigError> {
        let index = self.items.len();
        self.items.push(
            value.serialize(self.writer).map_err(|error| error.within(&format!("[{index}]")))?,
        );
        Ok(())
    }

    fn push_pair<T: Serialize + ?Sized>(
        &mut self,
        key: Node<'a>,
        value: &T,
    ) -> Result<(), ConfigError> {
        let value = value.serialize(self.writer).map_err(|error| error.within(&key.to_string()))?;
        self.items.push(self.writer.pair(key, value));
        Ok(())
    }

    fn finish(self) -> Written<'a> {
        let whole = self.writer.0.form(self.brackets, &self.items, Span::NONE);
        Ok(self.variant.map_or(whole, |name| self.writer.variant(name, &self.items, whole)))
    }
}

macro_rules! lists {
    ($($kind:ident { $method:ident($($key:ident)?) })*) => {$(
        impl<'a> ser::$kind for List<'_, 'a> {
            type Ok = Node<'a>;
            type Error = ConfigError;

            fn $method<T: Serialize + ?Sized>(&mut self, $($key: &'static str,)? value: &T) -> Result<(), ConfigError> {
                lists!(@push self, value $(, $key)?)
            }

            fn end(self) -> Written<'a> {
                self.finish()
            }
        }
    )*};
    (@push $list:ident, $value:ident) => { $list.push($value) };
    (@push $list:ident, $value:ident, $key:ident) => { $list.push_pair($list.writer.name($key), $value) };
}

lists! {
    SerializeSeq { serialize_element() }
    SerializeTuple { serialize_element() }
    SerializeTupleStruct { serialize_field() }
    SerializeTupleVariant { serialize_field() }
    SerializeStruct { serialize_field(key) }
    SerializeStructVariant { serialize_field(key) }
}

impl<'a> ser::SerializeMap for List<'_, 'a> {
    type Ok = Node<'a>;
    type Error = ConfigError;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), ConfigError> {
        self.push(key)
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), ConfigError> {
        let Some(key) = self.items.pop() else {
            return Err(ser::Error::custom("a value came before its key"));
        };
        self.push_pair(key.as_str().map_or(key, |text| self.writer.name(text)), value)
    }

    fn end(self) -> Written<'a> {
        self.finish()
    }
}
