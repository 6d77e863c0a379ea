//! Handing the parts of a list, a record or a variant to a visitor, and noting the path on an error.

use serde::de::value::{StrDeserializer, U64Deserializer};
use serde::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::ConfigError;
use super::entries::Entry;
use super::read::{Shape, Value};
use crate::Node;

/// Reads `shape`, a part of `outer`, with `read`. An error gets the place and `step` of that part.
fn part<'t, T>(
    outer: Value<'t>,
    shape: Shape<'t>,
    step: impl FnOnce() -> String,
    read: impl FnOnce(Value<'t>) -> Result<T, ConfigError>,
) -> Result<T, ConfigError> {
    let value = outer.inner(shape)?;
    read(value).map_err(|error| error.at(value.span()).within(&step()))
}

pub(super) fn no_field_left() -> ConfigError {
    Error::custom("no field is left for this value; write `name = value`")
}

/// How a path names a key.
fn step_of(key: Node<'_>) -> String {
    key.as_str()
        .or(key.as_id().map(|name| name.as_str()))
        .map_or_else(|| key.bare().to_string(), str::to_owned)
}

pub(super) struct Items<'t> {
    outer: Value<'t>,
    items: &'t [Node<'t>],
    shape: fn(Node<'t>) -> Shape<'t>,
    next: usize,
}

impl<'t> Items<'t> {
    pub(super) fn new(
        outer: Value<'t>,
        items: &'t [Node<'t>],
        shape: fn(Node<'t>) -> Shape<'t>,
    ) -> Self {
        Items { outer, items, shape, next: 0 }
    }

    pub(super) fn visit<'de, V: Visitor<'de>>(
        &mut self,
        visitor: V,
    ) -> Result<V::Value, ConfigError> {
        let value = visitor.visit_seq(&mut *self)?;
        match self.items.get(self.next) {
            Some(surplus) => {
                Err(ConfigError::new(surplus, format!("expected {} items, found more", self.next)))
            }
            None => Ok(value),
        }
    }
}

impl<'de> SeqAccess<'de> for Items<'_> {
    type Error = ConfigError;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, ConfigError> {
        let index = self.next;
        let Some(&item) = self.items.get(index) else { return Ok(None) };
        self.next += 1;
        part(
            self.outer,
            (self.shape)(item),
            || format!("[{index}]"),
            |value| seed.deserialize(value),
        )
        .map(Some)
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.items.len() - self.next)
    }
}

pub(super) struct Fields<'t> {
    outer: Value<'t>,
    entries: Vec<Entry<'t>>,
    /// The fields that unnamed arguments fill in turn. If empty, those are numbered; a map takes none.
    names: Option<&'static [&'static str]>,
    next: usize,
    unnamed: usize,
    /// The entry whose key has been read, and not yet its value.
    waiting: Option<Node<'t>>,
}

impl<'t> Fields<'t> {
    pub(super) fn new(
        outer: Value<'t>,
        entries: Vec<Entry<'t>>,
        names: Option<&'static [&'static str]>,
    ) -> Self {
        Fields { outer, entries, names, next: 0, unnamed: 0, waiting: None }
    }

    pub(super) fn visit<'de, V: Visitor<'de>>(
        &mut self,
        visitor: V,
    ) -> Result<V::Value, ConfigError> {
        let result = visitor.visit_map(&mut *self);
        result.map_err(|error| error.at(self.waiting.map_or(self.outer.span(), Node::span)))
    }
}

impl<'de> MapAccess<'de> for Fields<'_> {
    type Error = ConfigError;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, ConfigError> {
        let Some(entry) = self.entries.get(self.next) else { return Ok(None) };
        let (Entry::Positional(key)
        | Entry::Pair(key, _)
        | Entry::Labelled(key, _)
        | Entry::Flag(key)
        | Entry::Calls(key, _)) = *entry;
        self.waiting = Some(key);
        let key = match (entry, self.names) {
            (Entry::Positional(_), Some([])) => {
                seed.deserialize(StrDeserializer::new(&self.unnamed.to_string()))
            }
            // By number, since `names` also lists aliases.
            (Entry::Positional(_), Some(names)) if self.unnamed < names.len() => {
                seed.deserialize(U64Deserializer::new(self.unnamed as u64))
            }
            (Entry::Positional(_), _) => Err(no_field_left()),
            _ => seed.deserialize(self.outer.inner(Shape::Key(key))?),
        };
        key.map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<S::Value, ConfigError> {
        let Some(key) = self.waiting.take() else {
            return Err(Error::custom("a value was asked for before its key"));
        };
        let (entry, number) = (&self.entries[self.next], self.unnamed);
        self.next += 1;
        let is_unnamed = matches!(entry, Entry::Positional(_));
        self.unnamed += usize::from(is_unnamed);
        let shape = match entry {
            &Entry::Positional(value) | &Entry::Pair(_, value) => Shape::Node(value),
            &Entry::Labelled(_, call) => Shape::Arguments(call, &call.args()[1..]),
            &Entry::Flag(name) => Shape::Flag(name),
            Entry::Calls(_, calls) => Shape::Calls(calls),
        };
        let step = || match (entry, self.names.unwrap_or_default().get(number)) {
            (Entry::Positional(_), Some(name)) => (*name).to_owned(),
            (Entry::Positional(_), None) => number.to_string(),
            _ => step_of(key),
        };
        part(self.outer, shape, step, |mut value| {
            value.is_unnamed = is_unnamed;
            seed.deserialize(value)
        })
    }
}

pub(super) struct Variant<'t> {
    pub(super) outer: Value<'t>,
    pub(super) name: Node<'t>,
    pub(super) payload: Option<Shape<'t>>,
}

impl<'t> Variant<'t> {
    fn read<T>(
        self,
        read: impl FnOnce(Value<'t>) -> Result<T, ConfigError>,
    ) -> Result<T, ConfigError> {
        part(
            self.outer,
            self.payload.unwrap_or(Shape::Arguments(self.name, &[])),
            || step_of(self.name),
            read,
        )
    }
}

impl<'de> EnumAccess<'de> for Variant<'_> {
    type Error = ConfigError;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Self), ConfigError> {
        let name = seed.deserialize(self.outer.inner(Shape::Key(self.name))?);
        Ok((name.map_err(|error| error.at(self.name.span()))?, self))
    }
}

impl<'de> VariantAccess<'de> for Variant<'_> {
    type Error = ConfigError;

    fn unit_variant(self) -> Result<(), ConfigError> {
        self.read(serde::Deserialize::deserialize)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<S::Value, ConfigError> {
        self.read(|value| seed.deserialize(value))
    }

    fn tuple_variant<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, ConfigError> {
        self.read(|value| value.deserialize_tuple(length, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, ConfigError> {
        self.read(|value| value.deserialize_struct("", names, visitor))
    }
}
