//! Real grammars to read and to borrow from. The `pleach-demo` binary runs them on files.
//!
//! | Module | Shows |
//! | --- | --- |
//! | [`json`] | tokens, separated lists and conversions |
//! | [`calc`] | precedence levels, spans, and a walk over the tree |
//! | [`toml`] | lines, `#[via]` and `#[check]`, and errors for the rules beyond syntax |
//! | [`lua`] | a whole language: mutual left recursion, reserved words, `@keep` and `@same` |
//! | [`java`] | a large language: fifteen levels, contextual keywords, casts against brackets |
//! | [`protobuf`] | a schema language: keywords as names, escapes, and a layout with its own indent |
//! | [`json5`] | comments as trivia, Unicode classes, and errors placed inside a token |
//! | [`ini`] | a format of lines, and maps that refuse a repeated key |
//! | [`loading`] | JSON, JSON5, TOML and INI as `pleach::data`, from which serde loads any type |
//! | [`server`] | an application's own structs: `@any_order`, defaults, checks and ready-made pieces |
//! | [`systemd`] | typed settings among unknown ones, repeated keys and continued lines |
//! | [`nginx`] | typed settings among unknown ones, in nested blocks |
//! | [`python`] | indentation, and line breaks inside brackets |
//! | [`typedef`] | a state of scopes that decides what a statement is |
//! | [`xml`] | closing tags that repeat their names, by `@same` |
//! | [`netstring`] | lengths read from the input, by `@scan` |
//! | [`operators`] | levels and associativity that the input declares |
//! | [`template`] | another grammar, embedded unchanged |
//! | [`sql`] | a logos lexer, and operators of several words |

pub mod as_json;
pub mod calc;
mod escaping;
pub mod ini;
pub mod java;
pub mod json;
pub mod json5;
#[cfg(feature = "languages")]
pub mod languages;
pub mod loading;
pub mod lua;
pub mod netstring;
pub mod nginx;
pub mod operators;
pub mod protobuf;
pub mod python;
pub mod server;
pub mod sql;
pub mod systemd;
pub mod template;
pub mod toml;
pub mod typedef;
pub mod xml;
