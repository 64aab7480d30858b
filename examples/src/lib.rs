//! Real grammars to read and to borrow from. The `pleach-demo` binary runs them on files.
//!
//! | Module | Shows |
//! | --- | --- |
//! | [`json`] | tokens, separated lists and conversions |
//! | [`calc`] | precedence levels, spans, and a walk over the tree |
//! | [`lua`] | a whole language: mutual left recursion, reserved words, `@keep` and `@same` |
//! | [`java`] | a large language: fifteen levels, contextual keywords, casts against brackets |

pub mod calc;
pub mod data;
pub mod java;
pub mod json;
pub mod lua;
