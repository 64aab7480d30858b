//! Looking into a grammar, and into a parse.

pub mod trace;
