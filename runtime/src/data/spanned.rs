//! `Spanned` as serde sees it: a struct of `value` and `span`.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::span::Spanned;

/// The reader knows a `Spanned` by this address, which no other struct's fields can have.
pub(super) static FIELDS: [&str; 2] = ["value", "span"];

impl<T: Serialize> Serialize for Spanned<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Spanned", FIELDS.len())?;
        fields.serialize_field("value", &self.value)?;
        fields.serialize_field("span", &self.span)?;
        fields.end()
    }
}

/// From a [`Value`](crate::data::Value), this is a `T` with that value's place. From anything else,
/// it is what `Serialize` has written.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Spanned<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("Spanned", &FIELDS, Fields(PhantomData))
    }
}

struct Fields<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for Fields<T> {
    type Value = Spanned<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value with its span (serde drops spans in `flatten` and in tagged or untagged enums)")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Spanned<T>, A::Error> {
        let value = items.next_element()?.ok_or_else(|| de::Error::invalid_length(0, &self))?;
        let span = items.next_element()?.ok_or_else(|| de::Error::invalid_length(1, &self))?;
        Ok(Spanned { value, span })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Spanned<T>, A::Error> {
        let (mut value, mut span) = (None, None);
        while let Some(key) = entries.next_key::<alloc::string::String>()? {
            match key.as_str() {
                "value" => value = Some(entries.next_value()?),
                "span" => span = Some(entries.next_value()?),
                _ => _ = entries.next_value::<IgnoredAny>()?,
            }
        }
        let both = value.zip(span).map(|(value, span)| Spanned { value, span });
        both.ok_or_else(|| de::Error::invalid_type(de::Unexpected::Map, &self))
    }
}
