//! JSON, JSON5, TOML and INI as [`pleach::data`], so that each loads any `Deserialize` type.
//!
//! ```
//! use pleach::data::Format;
//! use pleach_examples::{ini::Ini, json::Json, toml::Toml};
//!
//! #[derive(Debug, PartialEq, serde::Deserialize)]
//! struct Listen {
//!     port: u16,
//! }
//!
//! assert_eq!(Json::load(r#"{"port": 80}"#), Ok(Listen { port: 80 }));
//! assert_eq!(Ini::load("port = 80"), Ok(Listen { port: 80 }));
//! assert_eq!(Toml::load::<Listen>("port = -1").unwrap_err().column(), 8);
//! ```
//!
//! | Format | Loads |
//! | --- | --- |
//! | JSON, JSON5 | an integer exactly, up to 128 bits |
//! | TOML | a date or a time as a string, in the form of RFC 3339 |
//! | INI | each value as untyped text, and each section as a map, beside the settings before the first |

mod ini;
mod json;
mod toml;

use pleach::Span;

/// The place of a text, less its byte order mark and the white space around it.
fn whole(text: &str) -> Span {
    let rest = text.trim_start_matches('\u{feff}').trim_start();
    let start = text.len() - rest.len();
    (start..start + rest.trim_end().len()).into()
}
