//! Grammars as data, and seeded samples of grammars, patterns and texts.
//!
//! The build script includes this module too, so it depends on nothing outside it.

mod grammar;
mod patterns;
mod random;
mod rng;
mod source;
mod texts;
mod values;

pub use grammar::{Context, Expr, Fixity, Grammar, Operator, Repeat, Rule, Shape, Variant, agrees};
pub use patterns::{PATTERN_ALPHABET, pattern};
pub use rng::Rng;
pub use source::Source;
pub use texts::{all_strings, mutate};
