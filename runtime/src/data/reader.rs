//! The `Deserializer`: one value, and the ways into its lists, maps and variants.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::ToString;
use core::{iter, slice};

use serde::de::value::SeqDeserializer;
use serde::de::{self, DeserializeSeed, Deserializer, Error as _, Visitor};

use super::fault::Fault;
use super::number::Number;
use super::offers::Offers;
use super::untyped::Want;
use super::value::{Kind, MAX_DEPTH, Value};
use super::wording::{self, Step};
use super::{spanned, untyped};

/// How many options and newtypes may stand around one value. A type can have no end of them.
const MAX_WRAPPERS: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Reader<'v, 'de> {
    value: &'v Value<'de>,
    /// The last key on the way to it.
    under: Option<&'v Value<'de>>,
    offers: &'v Offers,
    /// Whether it is inside a value that is offered as [`Want::Either`].
    is_guessing: bool,
    depth: usize,
    wrappers: usize,
    is_key: bool,
}

impl<'v, 'de> Reader<'v, 'de> {
    pub fn new(value: &'v Value<'de>, offers: &'v Offers) -> Self {
        Reader {
            value,
            under: None,
            offers,
            is_guessing: false,
            depth: 0,
            wrappers: 0,
            is_key: false,
        }
    }

    /// Gives its place to any error of `read`.
    pub fn run<T>(self, read: impl FnOnce(Self) -> Result<T, Fault>) -> Result<T, Fault> {
        let outcome = if self.depth > MAX_DEPTH { Err(Fault::too_deep()) } else { read(self) };
        outcome.map_err(|fault| fault.at(self.value))
    }

    fn inner(self, value: &'v Value<'de>) -> Self {
        Reader { value, depth: self.depth + 1, wrappers: 0, is_key: false, ..self }
    }

    fn key(self, key: &'v Value<'de>) -> Self {
        Reader { is_key: true, ..self.inner(key) }
    }

    fn entry(self, key: &'v Value<'de>, value: &'v Value<'de>) -> Self {
        Reader { under: Some(key), ..self.inner(value) }
    }

    fn wrapped(self) -> Result<Self, Fault> {
        match self.wrappers < MAX_WRAPPERS {
            true => Ok(Reader { wrappers: self.wrappers + 1, ..self }),
            false => Err(Fault::custom("the type contains itself with no list or map in between")),
        }
    }

    fn untyped(self) -> Option<&'v str> {
        let is_untyped = self.is_key || matches!(self.value.kind, Kind::Text(_));
        self.value.as_str().filter(|_| is_untyped)
    }

    fn is_nothing(self) -> bool {
        self.value.kind == Kind::Null || self.untyped() == Some("")
    }

    fn number(self, parse: fn(&str) -> Option<Number>) -> Option<Number> {
        match self.value.kind {
            Kind::Number(number) => Some(number),
            _ => self.untyped().and_then(parse),
        }
    }

    fn mismatch(self, wanted: impl core::fmt::Display) -> Fault {
        Fault::mismatch(wanted, wording::described(&self.value.kind))
    }

    /// Hands over the value as it is, for the visitor to take or refuse.
    fn plain<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match &self.value.kind {
            Kind::Null => visitor.visit_unit(),
            Kind::Bool(truth) => visitor.visit_bool(*truth),
            Kind::Number(number) => number.visit(visitor),
            Kind::String(text) | Kind::Text(text) => match text {
                Cow::Borrowed(text) => visitor.visit_borrowed_str(text),
                Cow::Owned(text) => visitor.visit_str(text),
            },
            Kind::List(items) => self.list(items, visitor),
            Kind::Map(entries) => {
                visitor.visit_map(Entries { map: self, rest: entries.iter(), current: None })
            }
        }
    }

    fn list<V: Visitor<'de>>(self, all: &'v [Value<'de>], visitor: V) -> Result<V::Value, Fault> {
        let mut items = Items { list: self, rest: all.iter().enumerate() };
        let loaded = visitor.visit_seq(&mut items)?;
        match items.rest.next() {
            None => Ok(loaded),
            Some((taken, extra)) => {
                let wanted = format!("a list of {taken}");
                Err(Fault::invalid_length(all.len(), &wanted.as_str()).at(extra))
            }
        }
    }
}

macro_rules! forward {
    ($target:ident: $($method:ident($($ignored:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $(_: $ignored,)* visitor: V) -> Result<V::Value, Fault> {
            self.$target(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Reader<'_, 'de> {
    type Error = Fault;

    forward! { plain:
        deserialize_char() deserialize_str() deserialize_string() deserialize_bytes()
        deserialize_byte_buf() deserialize_seq() deserialize_tuple(usize) deserialize_map()
        deserialize_tuple_struct(&'static str, usize)
    }
    forward! { deserialize_i128:
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
    }
    forward! { deserialize_unit: deserialize_unit_struct(&'static str) }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        let want = self.offers.get(self.value, self.under);
        let want = want.or(self.is_guessing.then_some(Want::Either));
        if let (Kind::Text(text), false) = (&self.value.kind, self.is_key) {
            self.offers.is_needed.set(true);
            if let Some(kind) = want.and_then(|want| want.read(text)) {
                return Reader::new(&Value::new(kind, self.value.span), self.offers).plain(visitor);
            }
        }
        Reader { is_guessing: want == Some(Want::Either), ..self }.plain(visitor)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.untyped().and_then(untyped::truth) {
            Some(truth) => visitor.visit_bool(truth),
            None => self.plain(visitor),
        }
    }

    fn deserialize_i128<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.number(untyped::integer) {
            Some(number) => number.visit(visitor),
            None => self.plain(visitor),
        }
    }

    #[expect(clippy::cast_possible_truncation, reason = "the cast is what is being tested")]
    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.number(untyped::float).map(Number::to_f64) {
            Some(wide) if wide.is_finite() && (wide as f32).is_infinite() => {
                Err(self.mismatch(format!("a number from {:e} to {:e}", f32::MIN, f32::MAX)))
            }
            _ => self.deserialize_f64(visitor),
        }
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.number(untyped::float) {
            Some(number) => visitor.visit_f64(number.to_f64()),
            None => self.plain(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        if self.is_nothing() { visitor.visit_none() } else { visitor.visit_some(self.wrapped()?) }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        if self.is_nothing() { visitor.visit_unit() } else { self.plain(visitor) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        visitor.visit_newtype_struct(self.wrapped()?)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        match self.value.kind {
            _ if core::ptr::eq(fields, spanned::FIELDS.as_slice()) => {
                visitor.visit_seq(WithSpan { reader: self.wrapped()?, taken: 0 })
            }
            Kind::Map(_) => self.plain(visitor).map_err(|own| own.with_slip(self.value, fields)),
            // serde would fill the fields from a list, in their order, which no file means.
            _ => Err(self.mismatch("a map")),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        match self.value.entries() {
            [(name, data)] => visitor
                .visit_enum(Variant { name: self.key(name), data: Some(self.entry(name, data)) }),
            _ if self.value.as_str().is_some() => {
                visitor.visit_enum(Variant { name: self, data: None })
            }
            [] => Err(self.mismatch("a variant's name").with_help(wording::advice("", variants))),
            [_, (extra, _), ..] => {
                Err(Fault::custom("expected only one key, the name of a variant").at(extra))
            }
        }
    }

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.value.kind {
            // serde would take a number for the position of a field.
            Kind::Number(number) => visitor.visit_str(&number.to_string()),
            _ => self.plain(visitor),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        visitor.visit_unit()
    }
}

struct Items<'v, 'de> {
    list: Reader<'v, 'de>,
    rest: iter::Enumerate<slice::Iter<'v, Value<'de>>>,
}

impl<'de> de::SeqAccess<'de> for Items<'_, 'de> {
    type Error = Fault;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Fault> {
        let Some((index, item)) = self.rest.next() else { return Ok(None) };
        let outcome = self.list.inner(item).run(|item| seed.deserialize(item));
        outcome.map(Some).map_err(|fault| fault.under(Step::Index(index)))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

struct Entries<'v, 'de> {
    map: Reader<'v, 'de>,
    rest: slice::Iter<'v, (Value<'de>, Value<'de>)>,
    current: Option<&'v (Value<'de>, Value<'de>)>,
}

impl<'de> de::MapAccess<'de> for Entries<'_, 'de> {
    type Error = Fault;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Fault> {
        self.current = self.rest.next();
        self.current.map(|(key, _)| self.map.key(key).run(|key| seed.deserialize(key))).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Fault> {
        let Some((key, value)) = self.current.take() else {
            return Err(Fault::custom("a `Deserialize` has asked for a value before its key"));
        };
        let outcome = self.map.entry(key, value).run(|value| seed.deserialize(value));
        outcome.map_err(|fault| fault.under(Step::Key(key)))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

/// A bare name, or the only entry of a map.
struct Variant<'v, 'de> {
    name: Reader<'v, 'de>,
    data: Option<Reader<'v, 'de>>,
}

impl<'v, 'de> Variant<'v, 'de> {
    fn read<T>(self, read: impl FnOnce(Reader<'v, 'de>) -> Result<T, Fault>) -> Result<T, Fault> {
        let Some(data) = self.data else {
            let help = "write a map, with this name as its only key";
            return Err(Fault::custom("this variant needs a value").with_help(help));
        };
        data.run(read).map_err(|fault| fault.under(Step::Key(self.name.value)))
    }
}

impl<'de> de::EnumAccess<'de> for Variant<'_, 'de> {
    type Error = Fault;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Fault> {
        Ok((self.name.run(|name| seed.deserialize(name))?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'_, 'de> {
    type Error = Fault;

    fn unit_variant(self) -> Result<(), Fault> {
        if self.data.is_none() { Ok(()) } else { self.read(de::Deserialize::deserialize) }
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Fault> {
        self.read(|data| seed.deserialize(data))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Fault> {
        self.read(|data| data.plain(visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        self.read(|data| data.deserialize_struct("", fields, visitor))
    }
}

/// The two fields of a `Spanned`.
struct WithSpan<'v, 'de> {
    reader: Reader<'v, 'de>,
    taken: u8,
}

impl<'de> de::SeqAccess<'de> for WithSpan<'_, 'de> {
    type Error = Fault;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Fault> {
        let range = self.reader.value.span.range();
        self.taken += 1;
        match self.taken {
            1 => seed.deserialize(self.reader).map(Some),
            _ => seed
                .deserialize(SeqDeserializer::new([range.start, range.end].into_iter()))
                .map(Some),
        }
    }
}
