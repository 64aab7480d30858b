//! Tests of the whole compiler, whose grammars are written in Rust.

mod hiding;
mod mutation;
mod rescans;
