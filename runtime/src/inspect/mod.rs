//! Looking into a grammar, and into a parse.

pub mod reflect;
pub mod trace;
