//! From a grammar as it is written to its program. This crate is internal to `pleach`, and any
//! version may change it.
//!
//! The macro calls [`compile`] on its tokens. The machine calls `text::load`, which finds the same
//! tokens in a text, or else reads that as a PEG. No other crate reads attributes.

#![allow(
    missing_docs,
    clippy::missing_errors_doc,
    clippy::must_use_candidate,
    reason = "only pleach's own crates call it, and they pin its version"
)]

mod aliases;
mod associated;
mod attributes;
mod cfg;
mod compile;
mod constants;
mod declarations;
#[cfg(test)]
mod documented;
mod fields;
mod foreign;
mod guesses;
mod items;
mod names;
mod notation;
mod options;
mod parts;
mod paths;
mod reading;
mod resolve;
mod rules;
mod scopes;
mod score;
mod spelled;
mod strip;
mod syntax;
#[cfg(feature = "text")]
pub mod text;
mod tokens;
mod types;

pub use compile::{Compiled, Deferred, Mistake, compile};
pub use guesses::{Guess, Guesses};
pub use items::Shell;
pub use reading::{Question, Reading, Topic, read};
pub use syntax::{RustGrammar, Syntax};
