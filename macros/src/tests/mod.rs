//! Tests of the whole compiler, whose grammars are written in Rust.

mod description;
mod examples;
mod hiding;
mod mutation;
mod rescans;
mod snapshots;
