//! JSON and JSON5, whose trees have one shape.

use pleach::data::{Format, Kind, Number, Value};
use pleach::{Error, Parse, Span};

use super::whole;
use crate::as_json::ToJson;
use crate::json::Json;
use crate::json5::{File, Json5, Key};

impl Format for Json<'_> {
    fn read(text: &str) -> Result<Value<'_>, Error> {
        Ok(Json::parse(text)?.data(whole(text), Some(text)))
    }
}

impl Format for Json5<'_> {
    fn read(text: &str) -> Result<Value<'_>, Error> {
        let File(root) = File::parse(text)?;
        Ok(root.data(root.span, Some(text)))
    }
}

macro_rules! map_tree {
    ($tree:ident, |$key:pat_param| $name:expr) => {
        impl<'a> $tree<'a> {
            /// Without the `text`, every number is the tree's `f64`.
            fn data(&self, span: Span, text: Option<&str>) -> Value<'a> {
                let kind = match self {
                    $tree::Null => Kind::Null,
                    $tree::Bool(truth) => Kind::Bool(*truth),
                    $tree::Number(rounded) => {
                        let exact = text.and_then(|text| integer(&text[span.range()]));
                        Kind::Number(exact.unwrap_or((*rounded).into()))
                    }
                    $tree::String(string) => Kind::String(string.0.clone()),
                    // A plain loop needs far less stack for each level than `collect` does.
                    $tree::Array(items) => {
                        let mut list = Vec::with_capacity(items.len());
                        for item in items {
                            list.push(item.data(item.span, text));
                        }
                        Kind::List(list)
                    }
                    $tree::Object(members) => {
                        let mut map = Vec::with_capacity(members.len());
                        for member in members {
                            let $key = &member.key.value;
                            let key = Value::new(Kind::String($name.clone()), member.key.span);
                            map.push((key, member.value.data(member.value.span, text)));
                        }
                        Kind::Map(map)
                    }
                };
                Value::new(kind, span)
            }
        }

        impl ToJson for $tree<'_> {
            fn shown(&self) -> Value<'_> {
                self.data(Span::default(), None)
            }
        }
    };
}

map_tree!(Json, |key| key.0);
map_tree!(Json5, |(Key::Quoted(crate::json5::Str(name)) | Key::Bare(name))| name);

/// The exact value of a number with no fraction or exponent. Only a float can keep the sign of `-0`.
fn integer(written: &str) -> Option<Number> {
    let unsigned = written.trim_start_matches(['+', '-']);
    let size = match unsigned.split_once(['x', 'X']) {
        Some((_, digits)) => u128::from_str_radix(digits, 16).ok()?,
        None => unsigned.parse().ok()?,
    };
    match written.starts_with('-') {
        true => 0_i128.checked_sub_unsigned(size).filter(|&own| own != 0).map(Number::from),
        false => Some(size.into()),
    }
}
